cffguard_test(gate_advisories test_advisories.c LIBRARIES table_rows)

find_package(Freetype REQUIRED)
cffguard_test(gate_readers test_readers.c ../support/freetype_reader.c ../support/outlines.c
    ../support/freetype_library.c
              ../support/wrapping.c LIBRARIES Freetype::Freetype m)

add_executable(worst_cases
    worst/design_space.c
    worst/charstrings.c worst/containers.c worst/layout.c worst/main.c worst/pdf.c worst/structures.c
    worst/tables.c worst/text.c worst/transforms.c worst/truetype.c worst/type1.c
    worst/bitmaps.c worst/colour.c worst/typesetting.c
    worst/variations.c worst/xml.c)
target_link_libraries(worst_cases PRIVATE test_support)
cffguard_script_test(gate_worst_cases test_worst_cases.py)
