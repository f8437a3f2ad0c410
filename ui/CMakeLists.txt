set(CMAKE_AUTOMOC ON)

# What both programs need to draw and to write files.
daha_library(daha_report render report)
target_link_libraries(daha_report PUBLIC daha_search daha_io Qt6::Widgets Qt6::Svg PRIVATE Qt6::Charts)
target_precompile_headers(daha_report PRIVATE <QApplication> <QLabel> <QPainter> <QMessageBox> <functional> <map> <span> <stop_token>)
set_source_files_properties(report/startup.cpp PROPERTIES COMPILE_DEFINITIONS DAHA_VERSION="${PROJECT_VERSION}")

daha_library(daha_window dialogs document grid pages panels widgets window)
target_link_libraries(daha_window PUBLIC daha_report)
target_precompile_headers(daha_window PRIVATE <QApplication> <QLabel> <QPainter> <QMessageBox> <QPushButton> <QBoxLayout>
    <QTableView> <QUndoStack> <QThread> <QTimer> <functional> <map> <span> <stop_token>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS ${resources}/docs/* ${resources}/examples/* ${resources}/icons/*)
qt_add_resources(daha_window resources PREFIX / BASE ${resources} FILES ${embedded})
