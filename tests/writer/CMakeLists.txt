add_library(writer_support STATIC read_back.c)
target_link_libraries(writer_support PUBLIC test_support)

add_executable(rewrap rewrap.c)
target_link_libraries(rewrap PRIVATE writer_support)
