file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(daha-bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(daha-bench PRIVATE daha_test_support)
if(NOT MSVC AND NOT CMAKE_BUILD_TYPE STREQUAL "Checked")
    # The rivals are in here, and must be as well optimised as the product when they are timed.
    set_source_files_properties(nsga.cpp solvers.cpp PROPERTIES COMPILE_OPTIONS -O3)
endif()
add_dependencies(daha-bench daha)
