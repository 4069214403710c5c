find_package(Freetype REQUIRED)

add_executable(bench_stopwatch stopwatch.c)

add_executable(bench_freetype freetype_load.c)
target_link_libraries(bench_freetype PRIVATE Freetype::Freetype)

add_executable(bench_brotli brotli_alone.c)
target_include_directories(bench_brotli SYSTEM PRIVATE ${BROTLI_INCLUDE_DIR})
target_link_libraries(bench_brotli PRIVATE ${BROTLI_LIBRARY})

add_custom_target(bench_programs DEPENDS cffguard_command bench_stopwatch bench_freetype bench_brotli worst_cases)
