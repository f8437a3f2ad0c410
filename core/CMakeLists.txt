daha_library(daha_model model)
target_link_libraries(daha_model PRIVATE TBB::tbb)

daha_library(daha_objective objective)
target_link_libraries(daha_objective PUBLIC daha_model)

daha_library(daha_analysis analysis)
target_link_libraries(daha_analysis PUBLIC daha_model)

daha_library(daha_search search)
target_link_libraries(daha_search PUBLIC daha_objective daha_analysis PRIVATE PkgConfig::Highway PkgConfig::Clp)

daha_library(daha_io io)
target_link_libraries(daha_io PUBLIC daha_model Qt6::Core PRIVATE PkgConfig::Zip PkgConfig::XlsxWriter PkgConfig::Uchardet)
target_precompile_headers(daha_io PRIVATE <QRegularExpression> <algorithm> <functional> <map> <set> <span> <stop_token>)
