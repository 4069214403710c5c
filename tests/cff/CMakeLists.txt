target_sources(test_support PRIVATE ../support/tokens.c ../support/cff_builder.c)

add_executable(print_standard_tables print_standard_tables.c)
target_link_libraries(print_standard_tables PRIVATE cffguard_internal)
cffguard_script_test(standard_tables test_standard_tables.py)
