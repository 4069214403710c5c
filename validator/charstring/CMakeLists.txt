target_sources(cffguard_objects PRIVATE
    arithmetic.c blend.c flow.c glyphs.c machine.c operators.c outline.c program.c seac.c
    stems.c subrs.c variation_store.c
    fast/avx2.c fast/avx512.c fast/portable.c fast/setup.c fast/tables.c fast/workers.c)

# Unrolled loops and jump tables make these slower.
set_source_files_properties(fast/avx2.c fast/avx512.c fast/portable.c
    TARGET_DIRECTORY cffguard_objects PROPERTIES COMPILE_FLAGS "$<$<CONFIG:Release>:-O2 -fno-jump-tables>")

cffguard_compile_for(AVX2 fast/avx2.c)
cffguard_compile_for(AVX512 fast/avx512.c)
