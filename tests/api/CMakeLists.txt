cffguard_test(api test_api.c)
cffguard_test(allocation test_allocation.c ../support/failing_malloc.c)
cffguard_script_test(upload_server test_upload_server.py)

# These two each build the project once more.
cffguard_script_test(installed test_installed.py)
cffguard_script_test(fetched test_fetched.py)
set_tests_properties(installed fetched PROPERTIES COST 100)

# Those tests build these as a user would. Here they get the warnings and the linter.
enable_language(CXX)
add_library(test_consumers OBJECT
    ${PROJECT_SOURCE_DIR}/examples/c/check_font.c consumer/threads.cpp)
target_compile_features(test_consumers PRIVATE cxx_std_11)
