<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-knarr">
    <comment>Knarr document</comment>
    <sub-class-of type="application/json"/>
    <icon name="knarr"/>
    <glob pattern="*.knarr"/>
  </mime-type>
</mime-info>
