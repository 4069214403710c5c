# Each target is targets/NAME.c, built as bin/fuzz_NAME.
#
#   cffguard_fuzz_target(NAME
#       SHAPE shape              how the mutator reads an input; see mutator/mutator.c
#       DICTIONARIES name...     from dictionaries/
#       INPUTS folder...         under corpus/, besides seeds/NAME and regressions/NAME
#       LIBRARIES library...)    list their Debian packages in tests/fuzz/packages.txt
set(CFFGUARD_FUZZ_ENGINE "" CACHE STRING
    "Build the fuzz targets: the engine's link flags, such as -fsanitize=fuzzer, or 'replay'")
if(NOT CFFGUARD_FUZZ_ENGINE AND NOT CFFGUARD_TESTS)
    return()
endif()
include(machinery.cmake)

# The parts of CFF and CFF2.
cffguard_fuzz_target(index SHAPE bytes DICTIONARIES cff)
cffguard_fuzz_target(number SHAPE dict DICTIONARIES cff)
cffguard_fuzz_target(top_dict SHAPE top_dict DICTIONARIES cff)
cffguard_fuzz_target(private_dict SHAPE private_dict DICTIONARIES cff)
cffguard_fuzz_target(charset SHAPE bytes DICTIONARIES cff)
cffguard_fuzz_target(encoding SHAPE bytes)
cffguard_fuzz_target(fd_select SHAPE bytes)
cffguard_fuzz_target(variation_store SHAPE bytes DICTIONARIES cff)
cffguard_fuzz_target(type2_charstrings SHAPE type2_programs DICTIONARIES cff)
cffguard_fuzz_target(cff2_charstrings SHAPE cff2_programs DICTIONARIES cff)

# The parts of Type 1.
cffguard_fuzz_target(type1_framing SHAPE bytes DICTIONARIES postscript)
cffguard_fuzz_target(type1_text SHAPE font DICTIONARIES postscript)
cffguard_fuzz_target(type1_charstrings SHAPE type1_programs DICTIONARIES cff)

# The tables of OpenType.
cffguard_fuzz_target(cmap SHAPE tables DICTIONARIES tables)
cffguard_fuzz_target(name SHAPE tables DICTIONARIES tables)
cffguard_fuzz_target(post SHAPE tables DICTIONARIES tables)
cffguard_fuzz_target(metrics SHAPE tables DICTIONARIES sfnt tables)
cffguard_fuzz_target(small_tables SHAPE tables DICTIONARIES sfnt tables)
cffguard_fuzz_target(colour SHAPE tables DICTIONARIES tables)
cffguard_fuzz_target(glyf SHAPE tables DICTIONARIES truetype)
cffguard_fuzz_target(instructions SHAPE tables DICTIONARIES truetype INPUTS seeds/glyf)
cffguard_fuzz_target(layout SHAPE tables DICTIONARIES layout)
cffguard_fuzz_target(typesetting SHAPE tables DICTIONARIES layout)
cffguard_fuzz_target(tuples SHAPE tables DICTIONARIES tables)
cffguard_fuzz_target(bitmaps SHAPE tables DICTIONARIES tables bitmaps)
cffguard_fuzz_target(design_space SHAPE tables DICTIONARIES sfnt tables)
cffguard_fuzz_target(svg SHAPE tables DICTIONARIES tables svg)

# XML.
cffguard_fuzz_target(svg_document SHAPE bytes DICTIONARIES xml svg)
cffguard_fuzz_target(woff_metadata SHAPE bytes DICTIONARIES xml metadata)

# Whole fonts and containers.
cffguard_fuzz_target(cff SHAPE font DICTIONARIES cff INPUTS cases)
cffguard_fuzz_target(cff_1998 SHAPE font DICTIONARIES cff INPUTS seeds/cff)
cffguard_fuzz_target(cff2 SHAPE font DICTIONARIES cff)
cffguard_fuzz_target(type1 SHAPE font DICTIONARIES postscript)
cffguard_fuzz_target(fontset SHAPE font DICTIONARIES postscript)
cffguard_fuzz_target(sfnt SHAPE font DICTIONARIES sfnt tables)
cffguard_fuzz_target(woff SHAPE font DICTIONARIES sfnt tables)
cffguard_fuzz_target(woff2 SHAPE font DICTIONARIES sfnt tables)
cffguard_fuzz_target(woff2_transforms SHAPE font DICTIONARIES sfnt INPUTS seeds/woff2)
cffguard_fuzz_target(pdf SHAPE pdf_answer DICTIONARIES pdf)
cffguard_fuzz_target(damage SHAPE bytes DICTIONARIES sfnt)
cffguard_fuzz_target(any_format SHAPE font DICTIONARIES cff sfnt postscript INPUTS cases)

# The engines against each other.
cffguard_fuzz_target(fast_path SHAPE font_glyphs DICTIONARIES cff
    INPUTS cases seeds/cff seeds/cff2)
target_link_options(fuzz_fast_path PRIVATE LINKER:--wrap=fast_prove_glyphs)

# Against other readers. HarfBuzz draws from version 4 on.
find_package(Freetype REQUIRED)
cffguard_require(HARFBUZZ harfbuzz/hb-draw.h harfbuzz libharfbuzz-dev)
add_library(fuzz_readers STATIC
    ../tests/support/agreement.c ../tests/support/freetype_reader.c
    ../tests/support/harfbuzz_reader.c ../tests/support/harfbuzz_sanitizer.c
    ../tests/support/outlines.c ../tests/support/own_readers.c
    ../tests/support/freetype_library.c ../tests/support/same_drawing.c
    ../tests/support/sfnt_builder.c ../tests/support/wrapping.c)
target_link_libraries(fuzz_readers PUBLIC fuzz_support Freetype::Freetype ${HARFBUZZ_LIBRARY} m)
if(has_engine)
    # Checksums wrap, and the wrapping of a font is nothing to explore.
    target_compile_options(fuzz_readers PRIVATE -fno-sanitize=all)
endif()
cffguard_fuzz_target(freetype SHAPE font DICTIONARIES cff postscript truetype
                     INPUTS cases seeds/cff seeds/cff2 seeds/type1 seeds/sfnt
                     LIBRARIES fuzz_readers)
cffguard_fuzz_target(harfbuzz SHAPE tables DICTIONARIES tables layout
                     INPUTS seeds/layout seeds/colour seeds/bitmaps seeds/design_space seeds/svg
                            seeds/typesetting
                            seeds/small_tables
                     LIBRARIES fuzz_readers)

# What surrounds the parsers.
cffguard_fuzz_target(sanitize SHAPE font DICTIONARIES sfnt tables INPUTS seeds/sfnt
                     LIBRARIES fuzz_readers)
cffguard_fuzz_target(api SHAPE font DICTIONARIES cff sfnt postscript INPUTS seeds/any_format)
cffguard_fuzz_target(policy SHAPE json DICTIONARIES json policy)
cffguard_fuzz_target(report SHAPE font DICTIONARIES cff markup INPUTS seeds/any_format
    LIBRARIES fuzz_rendering)
cffguard_fuzz_target(inspect SHAPE font DICTIONARIES cff markup INPUTS seeds/any_format
    LIBRARIES cffguard_render)
cffguard_fuzz_target(stored_report SHAPE json DICTIONARIES json markup LIBRARIES fuzz_rendering)

cffguard_write_fuzz_manifest()
add_subdirectory(plant)
if(CFFGUARD_TESTS)
    include(rule_seeds.cmake)
    add_subdirectory(${PROJECT_SOURCE_DIR}/tests/fuzz ${PROJECT_BINARY_DIR}/tests/fuzz)
endif()
