set(resources ${PROJECT_SOURCE_DIR}/resources)
install(TARGETS daha daha-sequencer)
install(DIRECTORY ${resources}/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/daha-sequencer)
install(DIRECTORY ${resources}/docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/manual)
install(FILES ${resources}/docs/licences.md DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()

install(FILES daha-sequencer.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES daha-sequencer.mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME daha-sequencer.xml)
install(FILES app.daha.sequencer.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES ${resources}/icons/daha-sequencer.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
foreach(page daha.1 daha-sequencer.1)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
    execute_process(COMMAND gzip -9nc ${CMAKE_CURRENT_SOURCE_DIR}/${page} OUTPUT_FILE ${CMAKE_CURRENT_BINARY_DIR}/${page}.gz)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "DaHA Sequencer maintainers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION "Opens a project plan or matrix, finds an order of its activities with less
rework, explains it and simulates its duration and cost. Has a desktop app
and a command.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION misc)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plugins and fonts are loaded at run time, so no scan of the programs finds them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, hicolor-icon-theme, shared-mime-info")
include(CPack)
