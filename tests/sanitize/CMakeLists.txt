add_library(sanitize_copies STATIC copies.c)
target_link_libraries(sanitize_copies PUBLIC table_rows writer_support)

foreach(name collections drops mends payloads)
    cffguard_test(sanitize_${name} test_${name}.c LIBRARIES sanitize_copies)
endforeach()
cffguard_script_test(sanitize_command test_command.py)

# It needs nothing of the validator's, so it builds quickly on its own.
find_package(Freetype REQUIRED)
cffguard_require(HARFBUZZ harfbuzz/hb-draw.h harfbuzz libharfbuzz-dev)
add_executable(compare_fonts compare_fonts.c same_shaping.c
    ../support/bytes.c ../support/freetype_library.c ../support/same_drawing.c)
target_include_directories(compare_fonts PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/validator)
target_link_libraries(compare_fonts PRIVATE Freetype::Freetype ${HARFBUZZ_LIBRARY})
add_custom_target(compare_programs DEPENDS cffguard_command compare_fonts)
cffguard_script_test(sanitize_real_copies test_real_copies.py)
cffguard_script_test(sanitize_mutant_copies test_mutant_copies.py)
