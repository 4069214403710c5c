#include "container/woff.h"
#include "container/woff2_directory.h"
#include "container/woff2_transforms.h"

enum { HEADER_SIZE = 48, LEAST_ENTRY_SIZE = 2, PACKED_SIZE_AT = 20 };

static const woff_format woff2 = {.header_size = HEADER_SIZE,
                                  .least_entry_size = LEAST_ENTRY_SIZE,
                                  .codec = CODEC_BROTLI,
                                  .stage = STAGE_WOFF2,
                                  .unpadded = RULE_WOFF2_UNPADDED};

/* TrueType tables are rebuilt to a size that only the decoder knows. */
static void check_sfnt_size(const woff_file *w) {
    for (size_t i = 0; i < w->count; i++) {
        if (w->tables[i].transformed) {
            return;
        }
    }
    const uint32_t declared = span_be(w->file, WOFF_SFNT_SIZE_AT, 4);
    const uint64_t size = woff_sfnt_size(w);
    if (declared != size) {
        scan_report(w->s, (fault){.rule = RULE_WOFF2_SFNT_SIZE,
                                  .offset = w->file.origin + WOFF_SFNT_SIZE_AT,
                                  .found = declared,
                                  .limit = (double)size});
    }
}

/* A length that the data has not borne out has its own finding. */
static double unpacked_size(const woff_file *w) {
    uint64_t size = woff_sfnt_size(w);
    for (size_t i = 0; i < w->count; i++) {
        size -= w->tables[i].readable ? 0 : padded_to_4(w->tables[i].length);
    }
    return (double)size;
}

/* The limits of browsers and OTS. Only now are the sizes of transformed tables known. */
static void check_web_limits(const woff_file *w) {
    enum { MOST_RATIO = 100, MOST_DECLARED = 128 << 20, MOST_UNPACKED = 30 << 20 };
    const sfnt_table *last = &w->tables[w->count - 1];
    const double file = (double)w->file.len;
    const double declared = span_be(w->file, WOFF_SFNT_SIZE_AT, 4);
    const size_t at = w->file.origin + WOFF_SFNT_SIZE_AT;
    if (declared < file && !w->list.partial) {
        const double packed = span_be(w->file, PACKED_SIZE_AT, 4);
        scan_report(w->s, (fault){RULE_WOFF2_SFNT_SIZE_TOO_SMALL, at, declared,
                                  declared < packed ? packed : file,
                                  .subject = span_text(declared < packed ? "the compressed tables"
                                                                         : "the file")});
    }
    const fault limits[] = {
        {RULE_WOFF2_TOO_LARGE, at, declared, MOST_DECLARED, .subject = span_text("totalSfntSize")},
        {RULE_WOFF2_TOO_LARGE, at, unpacked_size(w), MOST_UNPACKED,
         .subject = span_text("the unpacked font")},
        {RULE_WOFF2_RATIO, w->file.origin + PACKED_SIZE_AT, (double)(last->offset + last->stored),
         .limit = MOST_RATIO * file},
    };
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        if (limits[i].found > limits[i].limit) {
            scan_report(w->s, limits[i]);
        }
    }
}

static void accept_tables(woff_file *w, uint64_t size) {
    scan *s = w->s;
    const uint32_t outer = scan_open_stream(s, "brotli", (span){0}, size);
    const uint32_t stream = s->place.stream;
    s->place.stream = outer;
    for (size_t i = 0; i < w->count; i++) {
        sfnt_table *table = &w->tables[i];
        table->readable = !table->transformed;
        table->stream = stream;
        table_observe(s, table, "table", table->stored);
    }
}

/* One wrong length shifts every later table, so they are all readable or none is. */
static bool unpack(woff_file *w, span packed, span label) {
    const sfnt_table *last = &w->tables[w->count - 1];
    unpacker *u = unpacker_new(w->s, CODEC_BROTLI, last->offset + last->stored);
    if (!u) {
        return false;
    }
    scan_observe_structure(w->s, (structure_event){.kind = "compressed tables",
                                                   .number = NO_ID,
                                                   .offset = packed.origin,
                                                   .len = packed.len});
    const unpack_outcome outcome = unpack_tables(u, packed, w->tables, w->count);
    unpacker_free(u);
    if (!woff_judge(w->s, outcome, packed, label, packed.origin)) {
        return false;
    }
    accept_tables(w, outcome.produced);
    return true;
}

static void check_encoder(const woff_file *w) {
    enum { HEAD_FLAGS_AT = 16, TRANSFORMED_LOSSLESSLY = 1 << 11 };
    for (const sfnt_table *table = w->tables; table < w->tables + w->count; table++) {
        span flags;
        if (table_is(table, "DSIG")) {
            scan_report(w->s, (fault){.rule = RULE_WOFF2_SIGNATURE_KEPT, .offset = table->tag_at});
        } else if (table_is(table, "head") && span_slice(table->data, HEAD_FLAGS_AT, 2, &flags) &&
                   !(span_be(flags, 0, 2) & TRANSFORMED_LOSSLESSLY)) {
            scan_report(w->s, (fault){.rule = RULE_WOFF2_HEAD_FLAG, .offset = table->tag_at});
        }
    }
}

static void read_table_data(woff_file *w, woff2_transforms *transforms, size_t start) {
    const size_t size_at = w->file.origin + PACKED_SIZE_AT;
    bool readable = false;
    const file_block block = {.label = span_text("table data"),
                              .offset = start,
                              .len = span_be(w->file, PACKED_SIZE_AT, 4),
                              .offset_at = size_at,
                              .length_at = size_at,
                              .padded = true,
                              .readable = &readable};
    blocks_add(&w->list, block);
    woff_check_blocks(w, start);
    span packed;
    if (!readable || !span_slice(w->file, block.offset, block.len, &packed)) {
        scan_cut(w->s, STAGE_WOFF_UNPACKING);
    } else if (unpack(w, packed, block.label)) {
        woff2_transforms_unpacked(transforms);
        if (woff_enter_if_all(w, STAGE_WOFF2_ENCODER)) {
            check_encoder(w);
        }
    }
}

static void check_unused_tables(const woff_file *w, const woff2_collection *collection) {
    bool *used = scan_alloc(w->s, w->count, sizeof *used);
    bool all_known = used != NULL;
    for (size_t i = 0; all_known && i < collection->count; i++) {
        const woff2_member *member = &collection->members[i];
        all_known = member->tables != NULL;
        for (size_t j = 0; all_known && j < member->count; j++) {
            used[member->tables[j] - w->tables] = true;
        }
    }
    for (size_t i = 0; all_known && i < w->count; i++) {
        if (!used[i]) {
            scan_report(w->s, (fault){.rule = RULE_WOFF2_TABLE_UNUSED,
                                      .offset = w->tables[i].tag_at,
                                      .subject = table_label(&w->tables[i])});
        }
    }
    scan_free(w->s, used);
}

static void check_collection(woff_file *w, woff2_transforms *transforms, cursor *in) {
    woff2_collection collection = {0};
    if (woff2_read_collection(w, in, &collection)) {
        check_unused_tables(w, &collection);
        read_table_data(w, transforms, in->pos);
        for (size_t i = 0; i < collection.count && !w->s->halted; i++) {
            const woff2_member *member = &collection.members[i];
            const sfnt_face face = {.version = member->flavor,
                                    .version_at = member->flavor_at,
                                    .count_at = member->count_at,
                                    .in_collection = true,
                                    .tables = member->tables,
                                    .count = member->count};
            if (member->tables) {
                woff2_transforms_hand_over(transforms, face);
            }
        }
    }
    woff2_collection_free(w->s, &collection);
}

static void check_single_font(woff_file *w, woff2_transforms *transforms, const cursor *in) {
    check_sfnt_size(w);
    woff_check_flavor(w);
    read_table_data(w, transforms, in->pos);
    if (face_take_all(w->s, &w->face, w->tables, w->count)) {
        woff2_transforms_hand_over(transforms, w->face);
    }
}

void woff2_unwrap(scan *s, span input, const face_reader *reader) {
    woff_file w;
    cursor in = {input, HEADER_SIZE};
    if (woff_open(&w, s, input, &woff2, reader) && woff2_read_tables(&w, &in)) {
        woff2_transforms transforms;
        const bool ready = woff2_transforms_open(&transforms, &w);
        if (ready && w.face.version == SFNT_TTCF) {
            check_collection(&w, &transforms, &in);
        } else if (ready) {
            check_single_font(&w, &transforms, &in);
        }
        woff2_transforms_close(&transforms);
        const bool unpacked = w.tables[0].stream != NO_ID;
        if (unpacked && woff_enter_if_all(&w, STAGE_WEB_WOFF2)) {
            check_web_limits(&w);
        }
    }
    woff_close(&w);
}
