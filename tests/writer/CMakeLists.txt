add_library(writer_support STATIC read_back.c drafts.c)
target_link_libraries(writer_support PUBLIC test_support)

add_executable(rewrap rewrap.c)
target_link_libraries(rewrap PRIVATE writer_support)

foreach(name containers glyf limits)
    cffguard_test(writer_${name} test_${name}.c LIBRARIES writer_support)
endforeach()
cffguard_script_test(writer_decoders test_decoders.py)
