set(CMAKE_AUTOMOC ON)

# What both programs need to draw and to write files.
daha_library(daha_report rendering export)
target_link_libraries(daha_report PUBLIC daha_search daha_opening Qt6::Widgets Qt6::Svg PRIVATE Qt6::Charts)
target_compile_options(daha_report PUBLIC ${unoptimised_if_checked})
if(CMAKE_BUILD_TYPE STREQUAL "Checked")
    # The linker keeps the first copy of each inline function that it meets, so it must meet the optimised ones first.
    set(optimised daha_search daha_schedule daha_model daha_io)
    list(TRANSFORM optimised REPLACE ".+" "$<TARGET_FILE:\\0>")
    list(JOIN optimised "," optimised)
    target_link_options(daha_report INTERFACE "LINKER:--whole-archive,${optimised},--no-whole-archive")
endif()
target_compile_definitions(daha_report PRIVATE DAHA_VERSION="${PROJECT_VERSION}")

daha_library(daha_window dialogs document grid pages panels widgets window)
target_link_libraries(daha_window PUBLIC daha_report)
target_compile_options(daha_window PRIVATE ${lightly_optimised})

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS ${resources}/docs/* ${resources}/examples/* ${resources}/icons/*)
qt_add_resources(daha_window resources PREFIX / BASE ${resources} FILES ${embedded})
