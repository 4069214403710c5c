#include "container/woff.h"
#include "container/woff2_directory.h"

enum { HEADER_SIZE = 48, LEAST_ENTRY_SIZE = 2, PACKED_SIZE_AT = 20, MOST_HMTX_FLAGS = 3 };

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

static void check_hmtx_flags(scan *s, const sfnt_table *hmtx) {
    const uint32_t flags = span_be(hmtx->data, 0, 1);
    const fault raised = {.rule = RULE_WOFF2_HMTX_FLAGS,
                          .offset = hmtx->data.len ? hmtx->data.origin : hmtx->length_at,
                          .found = flags};
    if (hmtx->data.len == 0) {
        scan_report(s, raised);
    } else if (flags == 0 || flags > MOST_HMTX_FLAGS) {
        table_report(s, hmtx, raised);
    }
}

static void accept_tables(woff_file *w, uint64_t size) {
    scan *s = w->s;
    const uint32_t outer = scan_open_stream(s, "brotli", (span){0}, size);
    const uint32_t stream = s->place.stream;
    s->place.stream = outer;
    for (size_t i = 0; i < w->count; i++) {
        sfnt_table *table = &w->tables[i];
        table->readable = true;
        table->stream = stream;
        table_observe(s, table, "table", table->stored);
        if (table->transformed && table_is(table, "hmtx")) {
            check_hmtx_flags(s, table);
        }
    }
}

/* One wrong length shifts every later table, so they are all readable or none is. */
static void unpack(woff_file *w, span packed, span label) {
    const sfnt_table *last = &w->tables[w->count - 1];
    unpacker *u = unpacker_new(w->s, CODEC_BROTLI, last->offset + last->stored);
    if (!u) {
        return;
    }
    scan_observe_structure(w->s, (structure_event){.kind = "compressed tables",
                                                   .number = NO_ID,
                                                   .offset = packed.origin,
                                                   .len = packed.len});
    woff_choose_tables(w);
    const unpack_outcome outcome = unpack_tables(u, packed, w->tables, w->count);
    unpacker_free(u);
    if (woff_judge(w->s, outcome, packed, label, packed.origin)) {
        accept_tables(w, outcome.produced);
    }
}

static void read_table_data(woff_file *w, size_t start) {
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
    if (readable && span_slice(w->file, block.offset, block.len, &packed)) {
        unpack(w, packed, block.label);
    } else {
        scan_cut(w->s, STAGE_WOFF_UNPACKING);
    }
}

static void check_transforms(scan *s, const sfnt_face *face, uint32_t font) {
    const sfnt_table *glyf = face_table(face, "glyf");
    const sfnt_table *loca = face_table(face, "loca");
    const sfnt_table *hmtx = face_table(face, "hmtx");
    const bool hmtx_transformed = hmtx && hmtx->transformed;
    if (!glyf && !loca && !hmtx_transformed) {
        return;
    }
    scan_enter(s, STAGE_WOFF2_TRUETYPE);
    s->place.font = font;
    if (loca && (!glyf || glyf->transformed != loca->transformed ||
                 (face->in_collection && loca != glyf + 1))) {
        scan_report(s, (fault){.rule = RULE_WOFF2_GLYF_LOCA_UNPAIRED,
                               .offset = face->in_collection ? face->count_at : loca->tag_at});
    }
    if (hmtx_transformed && !glyf) {
        scan_stop(s, (fault){.rule = RULE_WOFF2_HMTX_WITHOUT_GLYF, .offset = hmtx->tag_at});
    }
    s->place.font = NO_ID;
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

static void check_collection(woff_file *w, cursor *in) {
    woff2_collection collection = {0};
    if (woff2_read_collection(w, in, &collection)) {
        check_unused_tables(w, &collection);
        read_table_data(w, in->pos);
        for (size_t i = 0; i < collection.count && !w->s->halted; i++) {
            const woff2_member *member = &collection.members[i];
            const sfnt_face face = {.version = member->flavor,
                                    .version_at = member->flavor_at,
                                    .count_at = member->count_at,
                                    .in_collection = true,
                                    .tables = member->tables,
                                    .count = member->count};
            if (member->tables) {
                check_transforms(w->s, &face, face_hand_over(w->s, w->reader, face));
            }
        }
    }
    woff2_collection_free(w->s, &collection);
}

static void check_single_font(woff_file *w, const cursor *in) {
    check_sfnt_size(w);
    read_table_data(w, in->pos);
    const uint32_t font = face_hand_over_all(w->s, w->reader, &w->face, w->tables, w->count);
    check_transforms(w->s, &w->face, font);
}

void woff2_unwrap(scan *s, span input, const face_reader *reader) {
    woff_file w;
    cursor in = {input, HEADER_SIZE};
    if (woff_open(&w, s, input, &woff2, reader) && woff2_read_tables(&w, &in)) {
        if (w.face.version == SFNT_TTCF) {
            check_collection(&w, &in);
        } else {
            check_single_font(&w, &in);
        }
    }
    woff_close(&w);
}
