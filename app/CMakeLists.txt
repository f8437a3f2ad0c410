add_executable(daha cluster_command.cpp command_main.cpp command_steps.cpp commands.cpp console.cpp
    impact_command.cpp invocation.cpp results_json.cpp results_text.cpp update_results.cpp)
target_link_libraries(daha PRIVATE daha_report)
target_compile_options(daha PRIVATE ${lightly_optimised})

add_executable(daha-sequencer WIN32 window_main.cpp)
target_link_libraries(daha-sequencer PRIVATE daha_window)
