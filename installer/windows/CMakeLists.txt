foreach(program daha daha-sequencer)
    configure_file(program.rc.in ${program}.rc @ONLY)
    target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}.rc)
endforeach()

install(FILES $<TARGET_FILE:Qt6::QWindowsIntegrationPlugin> DESTINATION bin/platforms)
install(FILES $<TARGET_FILE:Qt6::QSvgPlugin> DESTINATION bin/imageformats)
install(FILES $<TARGET_FILE:Qt6::QSvgIconPlugin> DESTINATION bin/iconengines)
foreach(style Qt6::QWindowsVistaStylePlugin Qt6::QModernWindowsStylePlugin) # renamed in Qt 6.7
    if(TARGET ${style})
        install(FILES $<TARGET_FILE:${style}> DESTINATION bin/styles)
    endif()
endforeach()

list(GET CMAKE_PREFIX_PATH 0 prefix)
install(DIRECTORY ${prefix}/share/licenses/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences)
set(dll_folders ${prefix}/bin ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
configure_file(copy_dlls.cmake.in copy_dlls.cmake @ONLY)
install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/copy_dlls.cmake)

set(CPACK_GENERATOR NSIS ZIP)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME ${PROJECT_NAME}-${PROJECT_VERSION}-win64)
set(CPACK_DAHA_ICON ${PROJECT_SOURCE_DIR}/installer/windows/daha-sequencer.ico)
# CPack's own template asks for administrator rights.
set(CMAKE_MODULE_PATH ${CMAKE_CURRENT_SOURCE_DIR})
include(CPack)
