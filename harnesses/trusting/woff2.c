#include "harnesses/trusting/woff2.h"

#include "harnesses/trusting/face.h"
#include "harnesses/trusting/woff2_transforms.h"

#include <brotli/decode.h>
#include <string.h>

enum { FLAVOR_AT = 4, TABLE_COUNT_AT = 12, STORED_SIZE_AT = 20, HEADER_SIZE = 48 };
enum { SPELLED_TAG = 63, NULL_GLYF_TRANSFORM = 3 };

/* The known tags, as far as this reader needs them, and one for all others. */
static const char known_tags[] = "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORG"
                                 "EBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSC"
                                 "JSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdsc"
                                 "featfmtxfvargvar????";

static size_t read_base_128(const uint8_t **at) {
    size_t value = 0;
    uint32_t byte = 0;
    do {
        byte = tr_read(at, 1);
        value = value << 7 | (byte & 0x7FU);
    } while (byte & 0x80U);
    return value;
}

/* Leaves the table's data for later, but for its length. */
static tr_face_table read_entry(const uint8_t **at) {
    const size_t others = sizeof known_tags / 4 - 1;
    const size_t flags = tr_read(at, 1);
    const size_t known = flags & SPELLED_TAG;
    tr_face_table table = {.tag =
                               (const uint8_t *)known_tags + 4 * (known < others ? known : others)};
    if (known == SPELLED_TAG) {
        table.tag = *at;
        *at += 4;
    }
    const bool outlines = memcmp(table.tag, "glyf", 4) == 0 || memcmp(table.tag, "loca", 4) == 0;
    table.data.len = read_base_128(at);
    table.transformed = flags >> 6 != (outlines ? NULL_GLYF_TRANSFORM : 0);
    if (table.transformed) {
        table.data.len = read_base_128(at);
    }
    return table;
}

static void unpack(tr_heap *heap, tr_bytes stored, tr_face all) {
    size_t size = 0;
    for (size_t i = 0; i < all.count; i++) {
        size += all.tables[i].data.len;
    }
    uint8_t *decoded = tr_array(heap, size, 1);
    if (BrotliDecoderDecompress(stored.len, stored.at, &size, decoded) !=
        BROTLI_DECODER_RESULT_SUCCESS) {
        tr_undefined("Brotli stream");
    }
    const uint8_t *at = tr_copy(heap, decoded, size, 1);
    for (size_t i = 0; i < all.count; i++) {
        tr_face_table *table = &all.tables[i];
        table->data = tr_copy_bytes(heap, at, table->data.len);
        at += table->data.len;
    }
}

static bool is_transformed(const tr_face_table *table) {
    return table && table->transformed;
}

/* The face's tables are its own, so it can put the rebuilt ones in their place. */
static void read_face(tr_face face, const tr_pen *pen) {
    enum { METRIC_COUNT_AT = 34 };
    tr_heap heap = {0};
    tr_face_table *glyf = tr_find_table(face, "glyf");
    tr_face_table *hmtx = tr_find_table(face, "hmtx");
    tr_outlines rebuilt = {0};
    if (is_transformed(glyf)) {
        rebuilt = tr_rebuild_glyf(&heap, glyf->data);
        glyf->data = rebuilt.glyf;
        tr_find_table(face, "loca")->data = rebuilt.loca;
    }
    if (is_transformed(hmtx)) {
        hmtx->data =
            tr_rebuild_hmtx(&heap, hmtx->data, rebuilt.loca.at ? rebuilt : tr_face_outlines(face),
                            tr_field(tr_find_table(face, "hhea")->data, METRIC_COUNT_AT, 2));
    }
    tr_read_face(face, pen);
    tr_release(&heap);
}

/* Moves past the collection directory. With `all` unpacked, it also reads the fonts. */
static void read_collection(tr_heap *heap, const uint8_t **at, const tr_face *all,
                            const tr_pen *pen) {
    *at += 4; /* the version */
    for (size_t fonts = tr_read_255_uint16(at); fonts; fonts--) {
        tr_face face = {.count = tr_read_255_uint16(at)};
        face.tables = tr_array(heap, face.count, sizeof *face.tables);
        *at += 4; /* the flavor */
        for (size_t i = 0; i < face.count; i++) {
            const size_t index = tr_read_255_uint16(at);
            face.tables[i] = all ? all->tables[index] : face.tables[i];
        }
        if (all) {
            read_face(face, pen);
        }
    }
}

void tr_read_woff2(tr_bytes file, const tr_pen *pen) {
    tr_heap heap = {0};
    const bool is_collection = memcmp(file.at + FLAVOR_AT, "ttcf", 4) == 0;
    const uint8_t *at = file.at + STORED_SIZE_AT;
    const size_t stored_size = tr_read(&at, 4);
    at = file.at + TABLE_COUNT_AT;
    tr_face all = {.count = tr_read(&at, 2)};
    all.tables = tr_array(&heap, all.count, sizeof *all.tables);
    at = file.at + HEADER_SIZE;
    for (size_t i = 0; i < all.count; i++) {
        all.tables[i] = read_entry(&at);
    }
    const uint8_t *collection = at;
    if (is_collection) {
        read_collection(&heap, &at, NULL, NULL);
    }
    unpack(&heap, tr_copy_bytes(&heap, at, stored_size), all);
    if (is_collection) {
        read_collection(&heap, &collection, &all, pen);
    } else {
        read_face(all, pen);
    }
    tr_release(&heap);
}
