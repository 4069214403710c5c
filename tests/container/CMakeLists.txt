target_sources(test_support PRIVATE ../support/sfnt_builder.c ../support/transformed.c
               ../support/svg_builder.c ../support/variable_builder.c)

add_library(container_samples STATIC samples.c)
target_link_libraries(container_samples PUBLIC test_support)

foreach(name checksum sfnt collection woff woff2 metadata transforms edges hostile)
    cffguard_test(container_${name} test_${name}.c LIBRARIES container_samples)
endforeach()
cffguard_script_test(container_fonts test_fonts.py)
cffguard_script_test(container_bombs test_bombs.py)

add_executable(unwrap_woff2 unwrap_woff2.c)
target_link_libraries(unwrap_woff2 PRIVATE test_support)
cffguard_script_test(container_rebuilt test_rebuilt.py)
