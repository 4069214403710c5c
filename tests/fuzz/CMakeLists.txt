foreach(name mutator mutator_fields)
    add_executable(test_${name} test_${name}.c)
    target_link_libraries(test_${name} PRIVATE fuzz_mutator test_support)
    cffguard_register(${name} test_${name})
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ${small_quarantine})
endforeach()
cffguard_register(fuzz_runner ${CFFGUARD_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_runner.py)
cffguard_register(plant ${CFFGUARD_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_plant.py)
set_property(TEST plant APPEND PROPERTY ENVIRONMENT CC=${CMAKE_C_COMPILER})

foreach(name trusting trusting_bitmaps trusting_colour trusting_design_space
        trusting_layout trusting_tables trusting_typesetting
             trusting_truetype trusting_tuples)
    add_executable(test_${name} test_${name}.c limits.c)
    target_link_libraries(test_${name} PRIVATE fuzz_trusting test_support)
    # Without AddressSanitizer nothing stops the trusting reader.
    if(CFFGUARD_SANITIZE MATCHES address)
        cffguard_register(${name} test_${name})
    endif()
endforeach()

add_executable(compare_readers compare_readers.c)
target_link_libraries(compare_readers PRIVATE fuzz_readers)
cffguard_register(real_outlines ${CFFGUARD_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_real_outlines.py)

foreach(name agreement harfbuzz_sanitizer)
    add_executable(test_${name} test_${name}.c)
    target_link_libraries(test_${name} PRIVATE fuzz_readers test_support)
    cffguard_register(${name} test_${name})
endforeach()
