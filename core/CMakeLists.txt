daha_library(daha_model model)
target_link_libraries(daha_model PRIVATE TBB::tbb)

daha_library(daha_objective objective)
target_link_libraries(daha_objective PUBLIC daha_model)

daha_library(daha_analysis analysis)
target_link_libraries(daha_analysis PUBLIC daha_model)

daha_library(daha_search search)
target_link_libraries(daha_search PUBLIC daha_objective daha_analysis PRIVATE PkgConfig::Highway ${GLPK_LIBRARY})
target_include_directories(daha_search SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})

# Highway's kernels include their own file again.
set_source_files_properties(search/dense_descent.cpp search/feedback_annealer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

daha_library(daha_io io)
target_link_libraries(daha_io PUBLIC daha_model Qt6::Core PRIVATE PkgConfig::Zip PkgConfig::XlsxWriter PkgConfig::Uchardet)

