# What is installed, and the Debian package made of it.
include(GNUInstallDirs)
set(here ${CMAKE_CURRENT_LIST_DIR})
set(CMAKE_INSTALL_DOCDIR ${CMAKE_INSTALL_DATADIR}/doc/knarr)

install(TARGETS knarr knarr-cli knarr-kernel knarr-typeset knarr-trace)
install(FILES ${here}/knarr.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${here}/knarr.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${here}/knarr.1 ${here}/knarr-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES resources/icons/knarr.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(DIRECTORY resources/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/knarr)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME knarr)
set(CPACK_PACKAGE_CONTACT "The Knarr project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "solid modeler in which you draw the object")
set(CPACK_PACKAGE_DESCRIPTION "Sketch edges, and Knarr works out the faces. Constraints make the sketch exact,
and each dimension shows how far it may go and what stops it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so the linker's list lacks them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, libgl1-mesa-dri, fonts-dejavu-core")
# Without the first, a Wayland desktop runs Knarr through XWayland; the second gives GNOME its own file dialogs.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS qt6-wayland)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS qt6-gtk-platformtheme)
include(CPack)
