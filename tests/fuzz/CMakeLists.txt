if(CMAKE_BUILD_TYPE STREQUAL "Fuzz")
    add_executable(daha-fuzz parsers_fuzz.cpp)
    target_link_options(daha-fuzz PRIVATE -fsanitize=fuzzer)
else()
    # Without libFuzzer there is nothing to link, but the code is still compiled and linted.
    add_library(daha-fuzz OBJECT EXCLUDE_FROM_ALL parsers_fuzz.cpp)
endif()
target_link_libraries(daha-fuzz PRIVATE daha_io daha_schedule PkgConfig::Zip)

# The tests' own maker of .mpp files, without the rest of their support, which needs the window.
add_library(daha_mpp_maker OBJECT EXCLUDE_FROM_ALL
    ../support/compound_files.cpp ../support/mpp_files.cpp ../support/mpp_sample.cpp)
target_link_libraries(daha_mpp_maker PUBLIC daha_io)
target_link_libraries(daha-fuzz PRIVATE daha_mpp_maker)
target_compile_options(daha_mpp_maker PUBLIC ${unoptimised_if_checked})
add_executable(daha-mpp-seeds EXCLUDE_FROM_ALL mpp_seeds.cpp)
target_link_libraries(daha-mpp-seeds PRIVATE daha_mpp_maker)
add_dependencies(daha-fuzz daha-mpp-seeds)
