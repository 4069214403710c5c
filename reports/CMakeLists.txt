target_sources(cffguard_objects PRIVATE json.c json_put.c sanitized.c wording.c)

if(NOT CFFGUARD_COMMAND)
    return()
endif()

file(READ html/report.css style_hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," style_bytes "${style_hex}")
configure_file(html/style.c.in style.c @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS html/report.css)

# Everything else belongs to the command alone, so that libcffguard does not need libmd.
cffguard_require(MD sha2.h md libmd-dev)
cffguard_require_version(MD md 1.0.0)
add_library(cffguard_render STATIC
    report.c render.c fields.c phrase.c view.c describe.c overview.c spool.c markup.c ci_markers.c
    text.c text_changes.c text_excerpt.c junit.c inspect.c inspect_glyph.c inspect_tables.c
    relay.c
    sarif/sarif.c sarif/uri.c sarif/fingerprint.c
    evidence/evidence.c evidence/events.c evidence/excerpts.c evidence/trace.c evidence/outline.c
    evidence/byte_map.c evidence/kept_answer.c
    html/html.c html/input.c html/findings.c html/excerpt.c html/map.c html/matrix.c
    html/overview.c ${CMAKE_CURRENT_BINARY_DIR}/style.c
    stored/reader.c stored/line.c stored/scrub.c stored/prune.c stored/shape.c)
# For fopencookie(), and for mkostemp() of POSIX.1-2024.
cffguard_allow_extensions(relay.c spool.c)
target_include_directories(cffguard_render SYSTEM PRIVATE ${MD_INCLUDE_DIR})
target_link_libraries(cffguard_render PUBLIC cffguard_internal PRIVATE ${MD_LIBRARY})
