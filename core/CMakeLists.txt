daha_library(daha_model model)
target_link_libraries(daha_model PRIVATE Boost::headers TBB::tbb)

daha_library(daha_objective objective)
target_link_libraries(daha_objective PUBLIC daha_model PRIVATE Boost::headers)

daha_library(daha_analysis analysis)
target_link_libraries(daha_analysis PUBLIC daha_model PRIVATE Boost::headers)

daha_library(daha_schedule schedule)
target_link_libraries(daha_schedule PUBLIC daha_analysis PRIVATE Boost::headers)

daha_library(daha_search search search/balanced search/clusters search/dense search/genetic search/enhanced
    search/levelling search/local search/proof)
target_link_libraries(daha_search PUBLIC daha_objective daha_analysis daha_schedule
    PRIVATE Boost::headers PkgConfig::Highway ${GLPK_LIBRARY})
target_include_directories(daha_search SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})

# Highway's kernels include their own file again.
set_source_files_properties(search/dense/swap_delta_kernels.cpp search/local/feedback_annealer.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

daha_library(daha_io io io/text io/tables io/recognition io/formats io/formats/dsm_editor
    io/formats/gantt_project io/formats/mpp io/formats/mspdi io/formats/planner io/formats/primavera io/write_back)
# Windows' macros in the one, and the names of the column roles in the other, would spill into the rest of a batch.
set_source_files_properties(io/text/code_pages.cpp io/recognition/evidence.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(daha_io PUBLIC daha_model Qt6::Core PRIVATE PkgConfig::Zip PkgConfig::Uchardet)

daha_library(daha_opening opening update)
target_link_libraries(daha_opening PUBLIC daha_io daha_schedule)
