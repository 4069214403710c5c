if(NOT CFFGUARD_COMMAND)
    return()
endif()

# Objects, so that the tests can link the same command with faults injected.
add_library(cffguard_cli OBJECT
    arguments.c check_command.c console.c destination.c heap.c help.c input.c inspect_command.c
    listing.c main.c mapping.c name_list.c output.c pipeline.c progress.c report_command.c
    rule_commands.c syntax.c walk.c)
target_link_libraries(cffguard_cli PUBLIC cffguard_render cffguard_pdf_launcher cffguard_internal)

add_executable(cffguard_command)
set_target_properties(cffguard_command PROPERTIES OUTPUT_NAME cffguard)
target_link_libraries(cffguard_command PRIVATE cffguard_cli)
