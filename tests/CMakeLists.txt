add_compile_definitions(_GNU_SOURCE)
cffguard_require(CMOCKA cmocka.h cmocka libcmocka-dev)
# Debian's own interpreter, which sees the python3-* packages.
find_program(CFFGUARD_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(CFFGUARD_PYTHON python3 REQUIRED)

set(RULE_LOG ${CMAKE_CURRENT_BINARY_DIR}/rules-asserted.log)

# Tests that need packages beyond the build's, or fonts from npm, are given them by `./run test`.
set(CFFGUARD_DOWNLOADS ${PROJECT_SOURCE_DIR}/build/downloads CACHE PATH "Fonts fetched from npm")

function(cffguard_register name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set(environment
        CFFGUARD=$<TARGET_FILE:cffguard_command>
        CFFGUARD_SOURCE=${PROJECT_SOURCE_DIR}
        CFFGUARD_BUILD=${PROJECT_BINARY_DIR}
        CFFGUARD_DOWNLOADS=${CFFGUARD_DOWNLOADS}
        CFFGUARD_RULE_LOG=${RULE_LOG}
        PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support
        PYTHONDONTWRITEBYTECODE=1
        # By default a sanitizer exits with 1, which is also the verdict "fail".
        ASAN_OPTIONS=exitcode=99
        UBSAN_OPTIONS=exitcode=99)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endfunction()

# cffguard_test(NAME SOURCE... [LIBRARIES LIBRARY...]): a cmocka program.
function(cffguard_test name)
    cmake_parse_arguments(PARSE_ARGV 1 test "" "" LIBRARIES)
    add_executable(test_${name} ${test_UNPARSED_ARGUMENTS})
    target_link_libraries(test_${name} PRIVATE ${test_LIBRARIES} test_support)
    cffguard_register(${name} test_${name})
    set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED rule_log)
    set_property(GLOBAL APPEND PROPERTY CFFGUARD_RULE_TESTS ${name})
endfunction()

# cffguard_script_test(NAME FILE): a Python unittest module that drives the command.
function(cffguard_script_test name file)
    cffguard_register(${name} ${CFFGUARD_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/${file})
    set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED rule_log)
    set_property(GLOBAL APPEND PROPERTY CFFGUARD_RULE_TESTS ${name})
endfunction()

add_library(test_support STATIC support/bytes.c support/expect.c support/guard.c)
target_link_libraries(test_support PUBLIC cffguard_internal ${CMOCKA_LIBRARY})

foreach(folder core variations cff charstring container damage writer tables sanitize type1 pdf reports cli api gate fonts web bench)
    add_subdirectory(${folder})
endforeach()

# Runs last, and fails if a rule of the catalogue was asserted by no test of this run.
add_test(NAME rule_log_reset COMMAND ${CMAKE_COMMAND} -E rm -f ${RULE_LOG})
set_tests_properties(rule_log_reset PROPERTIES FIXTURES_SETUP rule_log)
add_executable(test_every_rule every_rule.c)
target_link_libraries(test_every_rule PRIVATE test_support)
cffguard_register(every_rule test_every_rule)
get_property(rule_tests GLOBAL PROPERTY CFFGUARD_RULE_TESTS)
set_tests_properties(every_rule PROPERTIES DEPENDS "${rule_tests}")
