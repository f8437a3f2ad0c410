find_package(Qt6 REQUIRED COMPONENTS Test)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

daha_library(daha_test_support support)
target_link_libraries(daha_test_support PUBLIC daha_window Qt6::Test TBB::tbb)
target_compile_definitions(daha_test_support PRIVATE DAHA_TEST_FILES="${CMAKE_CURRENT_SOURCE_DIR}/data"
    DAHA_COMMAND="$<TARGET_FILE:daha>")
# It replaces operator new, which the compiler must not see paired with other code.
set_source_files_properties(support/scarce_memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(WIN32)
    # Windows' macros would spill into the rest of the batch.
    set_source_files_properties(support/system.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
if(NOT MSVC)
    # Tests spend their time in the product's code, and compile several times faster unoptimised.
    target_compile_options(daha_test_support PUBLIC -O0 $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
endif()

# All the test classes are in one program: `daha-tests CLASS [FUNCTION...]` runs one of them.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
add_executable(daha-tests main.cpp ${sources})
target_link_libraries(daha-tests PRIVATE daha_test_support Boost::headers PkgConfig::Highway PkgConfig::Zip)
add_dependencies(daha-tests daha)

# AUTOMOC would read Qt's headers again for each test, which takes ten times as long. Without them moc knows no macro,
# so a test for one system has its #ifdef inside the function, and skips elsewhere.
set(moc_folder ${CMAKE_CURRENT_BINARY_DIR}/tests_autogen)
target_include_directories(daha-tests PRIVATE ${moc_folder})
foreach(source IN LISTS sources)
    cmake_path(GET source STEM stem)
    qt_generate_moc(${source} ${moc_folder}/${stem}.moc)
    target_sources(daha-tests PRIVATE ${moc_folder}/${stem}.moc)
endforeach()

foreach(source IN LISTS sources)
    file(STRINGS ${source} registration REGEX "^DAHA_TEST")
    string(REGEX MATCH "[A-Za-z0-9]+Test" class "${registration}")
    string(REGEX MATCH "^[a-z]+" layer ${source})
    add_test(NAME ${class} COMMAND daha-tests ${class})
    set_tests_properties(${class} PROPERTIES LABELS ${layer} ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 600)
endforeach()

add_subdirectory(bench)
add_subdirectory(fuzz)
add_subdirectory(screenshots)
