/* Hands libFuzzer the structure-aware mutator. The build sets FUZZ_SHAPE for each target. */
#include "harnesses/mutator/mutator.h"

#include <stdlib.h>

/* Weak, because a build for another engine may link this file without libFuzzer. */
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    /* Laying a font out mends its offsets, so bad ones have to come from plain mutations. */
    const bool structured = seed % 3 != 0 && !getenv("CFFGUARD_FUZZ_NO_MUTATOR");
    const mutation wanted = {.shape = FUZZ_SHAPE, .seed = seed, .mutate_bytes = LLVMFuzzerMutate};
    const size_t mutated = structured ? mutate(wanted, data, size, room) : 0;
    return mutated ? mutated : LLVMFuzzerMutate(data, size, room);
}
