/* Which vector instructions may be used. */
#ifndef CFFGUARD_CORE_CPU_H
#define CFFGUARD_CORE_CPU_H

#include "core/scan.h"

typedef enum { VECTORS_NONE, VECTORS_AVX2, VECTORS_AVX512 } vector_set;

/* The widest that the engine allows and the processor has. */
static inline vector_set cpu_vectors(glyph_engine engine) {
#ifdef __x86_64__
    if (engine <= ENGINE_AVX2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2")) {
        const bool wider = __builtin_cpu_supports("avx512bw") &&
                           __builtin_cpu_supports("avx512vbmi") &&
                           __builtin_cpu_supports("avx512vbmi2");
        return wider && engine == ENGINE_FASTEST ? VECTORS_AVX512 : VECTORS_AVX2;
    }
#endif
    (void)engine;
    return VECTORS_NONE;
}

#endif
