<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-knarr">
    <comment>Knarr document</comment>
    <sub-class-of type="application/json"/>
    <icon name="knarr"/>
    <glob pattern="*.knarr"/>
  </mime-type>
  <!-- shared-mime-info 2.2 has no type for STEP, so file managers take it for text. -->
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <sub-class-of type="text/plain"/>
    <magic priority="50">
      <match type="string" offset="0" value="ISO-10303-21;"/>
    </magic>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
  </mime-type>
</mime-info>
