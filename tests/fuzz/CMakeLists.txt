if(CMAKE_BUILD_TYPE STREQUAL "Fuzz")
    add_executable(daha-fuzz parsers_fuzz.cpp)
    target_link_options(daha-fuzz PRIVATE -fsanitize=fuzzer)
else()
    # Without libFuzzer there is nothing to link, but the code is still compiled and linted.
    add_library(daha-fuzz OBJECT parsers_fuzz.cpp)
endif()
target_link_libraries(daha-fuzz PRIVATE daha_io daha_schedule PkgConfig::Zip)
