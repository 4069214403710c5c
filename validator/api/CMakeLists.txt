# libcffguard, shared and static. Both show nothing but the functions of cffguard.h.
target_sources(cffguard_objects PRIVATE api_options.c api_result.c)

# Raised only if a program built against an earlier release would break.
set(abi_version 0)

add_library(cffguard_shared SHARED $<TARGET_OBJECTS:cffguard_objects>)
set_target_properties(cffguard_shared PROPERTIES
    EXPORT_NAME cffguard
    SOVERSION ${abi_version}
    VERSION ${abi_version}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH}
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_libraries(cffguard_shared PRIVATE $<BUILD_INTERFACE:cffguard_dependencies>)
target_link_options(cffguard_shared PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

# Hidden symbols of an archive still clash with a program's own, so the objects are merged into
# one, in which they can be made local.
set(merged ${CMAKE_CURRENT_BINARY_DIR}/cffguard$<CONFIG>.o)
add_custom_command(OUTPUT ${merged}
    COMMAND ${CMAKE_LINKER} -r -o ${merged} $<TARGET_OBJECTS:cffguard_objects>
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${merged}
    DEPENDS cffguard_objects $<TARGET_OBJECTS:cffguard_objects>
    COMMENT "Merging the objects of libcffguard.a"
    COMMAND_EXPAND_LISTS VERBATIM)
set_target_properties(cffguard_objects PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
add_library(cffguard_static STATIC ${merged})
set_target_properties(cffguard_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)
target_link_libraries(cffguard_static INTERFACE
    $<BUILD_INTERFACE:$<LINK_ONLY:cffguard_dependencies>>
    "$<INSTALL_INTERFACE:${CFFGUARD_LINKED_LIBRARIES}>")

foreach(library cffguard_shared cffguard_static)
    set_target_properties(${library} PROPERTIES
        OUTPUT_NAME cffguard
        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    target_include_directories(${library} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/validator/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(cffguard::cffguard ALIAS cffguard_shared)
add_library(cffguard::static ALIAS cffguard_static)
