#include "container/checksum.h"

#include "core/cpu.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

/* The kernels take whole blocks. */
enum { BLOCK = 128 };

static uint32_t sum_bytes(const uint8_t *bytes, size_t len, uint64_t position) {
    uint32_t sum = 0;
    for (size_t i = 0; i < len; i++) {
        sum += (uint32_t)bytes[i] << (24 - 8 * ((position + i) % 4));
    }
    return sum;
}

/* Adds up columns of bytes, which compilers vectorise without a byte shuffle. */
static uint32_t sum_blocks_portable(const uint8_t *bytes, size_t blocks) {
    enum { COLUMNS = 32, MOST_ROWS = 256 }; /* more rows could overflow a column */
    uint32_t sum = 0;
    for (size_t rows_left = blocks * (BLOCK / COLUMNS); rows_left > 0;) {
        const size_t rows = rows_left < MOST_ROWS ? rows_left : MOST_ROWS;
        uint16_t columns[COLUMNS] = {0};
        for (size_t row = 0; row < rows; row++, bytes += COLUMNS) {
            for (size_t i = 0; i < COLUMNS; i++) {
                columns[i] = (uint16_t)(columns[i] + bytes[i]);
            }
        }
        for (size_t i = 0; i < COLUMNS; i++) {
            sum += (uint32_t)columns[i] << (24 - 8 * (i % 4));
        }
        rows_left -= rows;
    }
    return sum;
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static inline __m256i load_words(const uint8_t *bytes) {
    const __m256i swap = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
    return _mm256_shuffle_epi8(_mm256_loadu_si256((const void *)bytes), swap);
}

__attribute__((target("avx2"))) static uint32_t sum_blocks_avx2(const uint8_t *bytes,
                                                                size_t blocks) {
    __m256i sums = _mm256_setzero_si256();
    for (; blocks > 0; blocks--, bytes += BLOCK) {
        const __m256i low = _mm256_add_epi32(load_words(bytes), load_words(bytes + 32));
        const __m256i high = _mm256_add_epi32(load_words(bytes + 64), load_words(bytes + 96));
        sums = _mm256_add_epi32(sums, _mm256_add_epi32(low, high));
    }
    uint32_t lanes[8];
    memcpy(lanes, &sums, sizeof lanes);
    uint32_t sum = 0;
    for (size_t i = 0; i < COUNT_OF(lanes); i++) {
        sum += lanes[i];
    }
    return sum;
}
#endif

static uint32_t sum_blocks(const uint8_t *bytes, size_t blocks, glyph_engine engine) {
#if defined(__x86_64__)
    if (cpu_vectors(engine) >= VECTORS_AVX2) {
        return sum_blocks_avx2(bytes, blocks);
    }
#endif
    (void)engine;
    return sum_blocks_portable(bytes, blocks);
}

uint32_t checksum_of(span part, uint64_t position, glyph_engine engine) {
    const size_t lead = (4 - position % 4) % 4;
    if (part.len < lead + BLOCK) {
        return sum_bytes(part.bytes, part.len, position);
    }
    const size_t blocks = (part.len - lead) / BLOCK;
    const size_t tail = lead + blocks * BLOCK;
    return sum_bytes(part.bytes, lead, position) + sum_blocks(part.bytes + lead, blocks, engine) +
           sum_bytes(part.bytes + tail, part.len - tail, 0);
}
