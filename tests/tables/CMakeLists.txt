target_sources(test_support PRIVATE ../support/bitmap_builder.c)
add_library(table_rows STATIC rows.c)
target_link_libraries(table_rows PUBLIC container_samples)

foreach(name bitmaps cmap colour colour_bitmaps design_space font glyf gvar instructions layout lookups metrics metrics_variations name post registry small svg typesetting walker)
    cffguard_test(tables_${name} test_${name}.c LIBRARIES table_rows)
endforeach()
cffguard_script_test(tables_real_bitmaps test_real_bitmaps.py)
cffguard_script_test(tables_real_fonts test_real_fonts.py)

add_executable(print_opcodes print_opcodes.c)
target_link_libraries(print_opcodes PRIVATE cffguard_internal)
cffguard_script_test(tables_opcodes test_opcodes.py)
