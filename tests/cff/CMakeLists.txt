target_sources(test_support PRIVATE ../support/tokens.c ../support/subtables.c ../support/cff_builder.c)

add_executable(print_standard_tables print_standard_tables.c)
target_link_libraries(print_standard_tables PRIVATE cffguard_internal)
cffguard_script_test(standard_tables test_standard_tables.py)

target_sources(test_support PRIVATE rows.c samples.c)
foreach(topic front dict private glyph_names font_kinds 1998 cff2 values places edges robustness)
    cffguard_test(cff_${topic} test_${topic}.c)
endforeach()

# A locale with a decimal comma, made here so that none has to be installed.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_test(NAME comma_locale COMMAND localedef -i de_DE -f ISO-8859-1 ${locales}/de_DE)
set_tests_properties(comma_locale PROPERTIES FIXTURES_SETUP comma_locale)
set_property(TEST cff_values APPEND PROPERTY FIXTURES_REQUIRED comma_locale)
target_compile_definitions(test_cff_values PRIVATE LOCALE_FOLDER="${locales}")
