add_library(sanitize_copies STATIC copies.c)
target_link_libraries(sanitize_copies PUBLIC table_rows writer_support)

foreach(name collections drops mends payloads)
    cffguard_test(sanitize_${name} test_${name}.c LIBRARIES sanitize_copies)
endforeach()
cffguard_script_test(sanitize_command test_command.py)
