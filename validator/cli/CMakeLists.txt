if(NOT CFFGUARD_COMMAND)
    return()
endif()

# Objects, so that the tests can link the same command with faults injected.
add_library(cffguard_cli OBJECT
    arguments.c check_command.c console.c destination.c heap.c help.c input.c inspect_command.c
    listing.c main.c name_list.c output.c pipeline.c progress.c report_command.c
    rule_commands.c sanitize_command.c syntax.c system.c walk.c)
# Both work without the extensions too.
cffguard_allow_extensions(heap.c system.c)
# For mkostemp() of POSIX.1-2024.
cffguard_allow_extensions(output.c)
target_link_libraries(cffguard_cli PUBLIC cffguard_render cffguard_pdf_launcher cffguard_internal)

add_executable(cffguard_command)
set_target_properties(cffguard_command PROPERTIES OUTPUT_NAME cffguard)
target_link_libraries(cffguard_command PRIVATE cffguard_cli)

# A short table of relocations saves page faults at each start.
include(CheckLinkerFlag)
check_linker_flag(C LINKER:--fatal-warnings,-z,pack-relative-relocs CFFGUARD_PACKS_RELOCATIONS)
if(CFFGUARD_PACKS_RELOCATIONS AND NOT CFFGUARD_SANITIZE)
    target_link_options(cffguard_command PRIVATE LINKER:-z,pack-relative-relocs)
endif()

# It has a folder of its own, so that it never hides the real one from a PATH with cffguard on it.
add_executable(cffguard_ots ots_main.c console.c heap.c input.c output.c system.c)
set_target_properties(cffguard_ots PROPERTIES
    OUTPUT_NAME ots-sanitize RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/ots-front-end)
target_link_libraries(cffguard_ots PRIVATE cffguard_render)
