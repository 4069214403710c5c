/* The transformed glyf, loca and hmtx tables of WOFF 2.0. The container runs alone here, so that
 * what the rebuilt glyphs hold makes no difference. */
#include "container/woff.h"
#include "reports/wording.h"
#include "tests/container/samples.h"
#include "tests/support/transformed.h"

enum { GLYF, LOCA, HMTX, HANDED_TABLES };

/* What the last font was handed. */
static struct {
    bytes data;
    bool readable;
    uint32_t stream;
} handed[HANDED_TABLES];

static bool wants_nothing(uint32_t tag) {
    (void)tag;
    return false;
}

static uint32_t note_tables(scan *s, const sfnt_face *face, void *context) {
    (void)context;
    static const char tags[HANDED_TABLES][5] = {"glyf", "loca", "hmtx"};
    for (size_t i = 0; i < HANDED_TABLES; i++) {
        const sfnt_table *table = face_table(face, tags[i]);
        handed[i].data.len = 0;
        handed[i].readable = table && table->readable;
        if (handed[i].readable) {
            assert_false(table->transformed);
            bytes_put(&handed[i].data, table->data.bytes, table->data.len);
            handed[i].stream = table->stream;
        }
    }
    const uint32_t font = scan_open_font(s, "truetype", (span){0});
    s->place.font = NO_ID;
    return font;
}

/* Frees the font. The whole check runs too, which makes it a seed for the fuzzers. */
static check_result unwrap_with(bytes font, const check_options *options) {
    check_result whole = check_font(font, options);
    result_free(&whole);
    scan s;
    scan_begin(&s, &options->scan, font.len);
    woff2_unwrap(&s, bytes_span(font),
                 &(face_reader){.wants = wants_nothing, .check_face = note_tables});
    scan_finish(&s);
    bytes_free(&font);
    return s.result;
}

static check_result unwrap(table_set *sets, size_t count) {
    const check_options options = skipping_truetype();
    return unwrap_with(count > 1 ? woff2_collection_build(sets, count)
                                 : woff2_build(sets, (web_blocks){0}),
                       &options);
}

static bool is_unsafe(rule_id rule) {
    return rule != RULE_NONE && rule_get(rule).class == CLASS_UNSAFE;
}

/* The rule has the only finding, or RULE_NONE none. Frees the result. */
static void expect_alone(const char *label, check_result result, rule_id rule, size_t offset) {
    expect_only(label, &result, rule, offset);
    /* Many of these fonts have only empty glyphs, or long runs of the same. */
    const uint64_t *met = result.occurrences;
    assert_int_equal(count_findings(&result) - met[RULE_SFNT_TABLE_EMPTY] - met[RULE_WOFF2_RATIO],
                     rule != RULE_NONE);
    result_free(&result);
}

/* The same for the marked byte of a table, in the Brotli stream. */
static void expect_in_table(const char *label, table_set *set, const char *tag, rule_id rule,
                            const char *field, uint32_t glyph) {
    const check_result result = unwrap(set, 1);
    const test_table *table = tables_find(set, tag);
    const size_t offset = table->data_at + table->data.mark;
    const finding *found = expect_only(label, &result, rule, offset);
    if (found) {
        assert_string_equal(result.streams[found->stream].kind, "brotli");
        assert_int_equal(found->table, span_be(span_text(tag), 0, 4));
        assert_string_equal(found->field ? found->field : "", field ? field : "");
        assert_int_equal(found->glyph, glyph);
        assert_int_equal(result.fonts[0].failed, rule_get(rule).class <= CLASS_VIOLATION);
    }
    expect_alone(label, result, rule, offset);
}

static void expect_handed(size_t table, const char *hex) {
    bytes wanted = tokens_hex(hex);
    assert_true(handed[table].readable);
    assert_int_equal(handed[table].data.len, wanted.len);
    assert_true(span_equal(bytes_span(handed[table].data), bytes_span(wanted)));
    bytes_free(&wanted);
}

static void set_field(table_set *set, const char *tag, size_t at, uint32_t value) {
    bytes_set_be(&tables_find(set, tag)->data, at, value, 2);
}

enum { MAXP_GLYPHS = 4, HEAD_LOCA_FORMAT = 50, HHEA_METRICS = 34 };

/* An empty glyph, and then one contour. */
#define SIMPLE .contours = "0000 0001"
#define COMPOSITE .contours = "0000 ffff", .box_bitmap = "40000000"
#define BOX "0001 0002 0003 0004"

static table_set with_glyf(glyf_streams streams) {
    table_set set = tables_truetype();
    tables_transform_glyf(&set, streams);
    return set;
}

/* The second glyph is one point, at x = 7. */
static table_set with_point(void) {
    return with_glyf((glyf_streams){SIMPLE, .points = "01", .flags = "0b", .glyphs = "07 00"});
}

static void swap(table_set *set, const char *one, const char *other) {
    test_table *a = tables_find(set, one);
    test_table *b = tables_find(set, other);
    const test_table moved = *a;
    *a = *b;
    *b = moved;
}

/* ---- glyf and loca ---- */

static void rebuilt_glyphs(void **state) {
    (void)state;
    static const struct {
        glyf_streams streams;
        const char *glyf;
    } rows[] = {
        {{0}, ""},
        {{SIMPLE, .points = "03", .flags = "0b 81 7c", .glyphs = "0a 14 0100 0005 02",
          .instructions = "b000"},
         "0001 ff0a 0000 000a 0014 0002 0002 b000 33 34 05 0a ff00 14 05"},
        {{SIMPLE, .points = "01", .flags = "00", .glyphs = "00 00", .box_bitmap = "40000000",
          .boxes = BOX},
         "0001 " BOX " 0000 0000 31 00"},
        {{SIMPLE, .points = "fd0102", .flags = "00*258", .glyphs = "00*259"},
         "0001 00*8 0101 0000 39 ff 39 01 0000"},
        {{SIMPLE, .points = "ff04", .flags = "00*257", .glyphs = "00*258"},
         "0001 00*8 0100 0000 39 ff 31 000000"},
        {{.contours = "0000 0002", .points = "fe00 00", .flags = "00*506", .glyphs = "00*507"},
         "0002 00*8 01f9 01f9 0000 39 ff 39 f9"},
        {{"0000 0001 0002 0000", SIMPLE, .points = "03", .flags = "00*3", .glyphs = "00*4",
          .tail = "40"},
         "0001 00*8 0002 0000 71 39 01 000000"},
        {{"0000 0001 0002 0000", SIMPLE, .points = "03", .flags = "00*3", .glyphs = "00*4",
          .tail = "80"},
         "0001 00*8 0002 0000 39 02"},
        {{COMPOSITE, .composites = "0002 0000 0506", .boxes = BOX}, "ffff " BOX " 0002 0000 0506"},
        {{COMPOSITE, .composites = "0129 11*8 0060 22*8 00a0 33*12 00c8 44*6", .boxes = BOX,
          .glyphs = "01", .instructions = "4b"},
         "ffff " BOX " 0129 11*8 0060 22*8 00a0 33*12 00c8 44*6 0001 4b 00"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = with_glyf(rows[i].streams);
        const check_result result = unwrap(&set, 1);
        expect_handed(GLYF, rows[i].glyf);
        assert_int_equal(handed[LOCA].data.len, 6);
        assert_int_equal(word_at(handed[LOCA].data, 2), handed[GLYF].data.len / 2);
        char name[MESSAGE_ROOM];
        word_stream(&result, handed[GLYF].stream, name);
        assert_string_equal(name, "brotli/rebuilt:glyf");
        expect_alone(rows[i].glyf, result, RULE_NONE, 0);
        tables_release(&set);
    }
}

static void faulty_streams(void **state) {
    (void)state;
    static const struct {
        rule_id rule;
        uint32_t glyph;
        const char *field;
        glyf_streams streams;
    } rows[] = {
        {RULE_WOFF2_GLYF_RESERVED, NO_ID, "reserved", {.header = "^ 0001 0000 0002 0000"}},
        {RULE_WOFF2_GLYF_OPTIONS, NO_ID, "optionFlags", {.header = "0000 ^ 0002 0002 0000"}},
        {RULE_WOFF2_TRANSFORMED_TOO_SHORT,
         NO_ID,
         "overlapSimpleBitmap",
         {.header = "0000 ^ 0001 0002 0000"}},
        {RULE_WOFF2_TRANSFORMED_TOO_LONG, NO_ID, NULL, {.tail = "^ 00"}},
        {RULE_WOFF2_TRANSFORMED_TOO_LONG, NO_ID, NULL, {"0000 0001 0002 0000", .tail = "00 ^ 00"}},
        {RULE_WOFF2_TOO_FEW_GLYPHS,
         NO_ID,
         "numGlyphs",
         {"0000 0000 ^ 0001 0000", .contours = "0000"}},
        {RULE_WOFF2_TOO_MANY_GLYPHS,
         NO_ID,
         "numGlyphs",
         {"0000 0000 ^ 0003 0000", .contours = "00*6"}},
        {RULE_WOFF2_INDEX_FORMAT, NO_ID, "indexFormat", {.header = "0000 0000 0002 ^ 0001"}},

        {RULE_WOFF2_STREAM_EXHAUSTED, NO_ID, "bboxStream", {.box_bitmap = "^ 000000"}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "nContourStream",
         {"0000 0000 0002 0000", .contours = "0000 ^ 00"}},
        {RULE_WOFF2_STREAM_EXHAUSTED, 1, "nPointsStream", {SIMPLE, .points = "^ fd00"}},
        {RULE_WOFF2_STREAM_EXHAUSTED, 1, "nPointsStream", {SIMPLE, .points = "^ ff"}},
        {RULE_WOFF2_STREAM_EXHAUSTED, 1, "flagStream", {SIMPLE, .points = "02", .flags = "^ 00"}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "glyphStream",
         {SIMPLE, .points = "02", .flags = "00 7c", .glyphs = "00 ^ 000000"}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "glyphStream",
         {SIMPLE, .points = "01", .flags = "54", .glyphs = "00 ^ 00"}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "instructionStream",
         {SIMPLE, .points = "01", .flags = "00", .glyphs = "00 02", .instructions = "^ 4b"}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "bboxStream",
         {SIMPLE, .points = "01", .flags = "00", .glyphs = "00 00", .box_bitmap = "40000000",
          .boxes = "^ 00*7"}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "compositeStream",
         {COMPOSITE, .composites = "0020 0000 0000 ^ 0081 00*13", .boxes = BOX}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "glyphStream",
         {COMPOSITE, .glyphs = "^ fe", .composites = "0100 0000 0000", .boxes = BOX}},
        {RULE_WOFF2_STREAM_EXHAUSTED,
         1,
         "bboxStream",
         {COMPOSITE, .composites = "0000 0000 0000", .boxes = "^ 00*7"}},

        {RULE_WOFF2_STREAM_UNUSED,
         NO_ID,
         "nContourStream",
         {"0000 0000 0002 0000", .contours = "0000 0000 ^ 00"}},
        {RULE_WOFF2_STREAM_UNUSED, NO_ID, "bboxStream", {.boxes = "^ 00"}},
        {RULE_WOFF2_STREAM_UNUSED, NO_ID, "instructionStream", {.instructions = "^ 00"}},

        {RULE_WOFF2_CONTOUR_COUNT, 1, "nContourStream", {.contours = "0000 ^ fffe"}},
        {RULE_WOFF2_CONTOUR_COUNT, 0, "nContourStream", {.contours = "^ 8000 0000"}},
        {RULE_WOFF2_FIRST_CONTOUR_EMPTY, 1, "nPointsStream", {SIMPLE, .points = "^ 00"}},
        {RULE_NONE,
         0,
         NULL,
         {.contours = "0000 0002",
          .points = "fdffff 01",
          .flags = "00*65536",
          .glyphs = "00*65537"}},
        {RULE_WOFF2_TOO_MANY_POINTS,
         1,
         "nPointsStream",
         {.contours = "0000 0002", .points = "fdffff ^ 02"}},
        {RULE_NONE, 0, NULL, {SIMPLE, .points = "01", .flags = "7d", .glyphs = "7fff 8000 00"}},
        {RULE_WOFF2_DELTA_OVERFLOW,
         1,
         "glyphStream",
         {SIMPLE, .points = "01", .flags = "7d", .glyphs = "^ 8000 8001 00"}},
        {RULE_WOFF2_DELTA_OVERFLOW,
         1,
         "glyphStream",
         {SIMPLE, .points = "01", .flags = "7d", .glyphs = "7fff ^ 8001 00"}},
        {RULE_WOFF2_BOX_MISSING,
         1,
         "bboxBitmap",
         {.contours = "0000 ffff", .composites = "00*6", .box_bitmap = "^ 00000000"}},
        {RULE_WOFF2_BOX_OF_EMPTY_GLYPH,
         1,
         "bboxBitmap",
         {.box_bitmap = "^ 40000000", .boxes = BOX}},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = with_glyf(rows[i].streams);
        expect_in_table(rows[i].field ? rows[i].field : "glyf", &set, "glyf", rows[i].rule,
                        rows[i].field, rows[i].glyph);
        assert_int_equal(handed[GLYF].readable, !is_unsafe(rows[i].rule));
        assert_int_equal(handed[LOCA].readable, !is_unsafe(rows[i].rule));
        tables_release(&set);
    }
}

static void sizes_of_the_streams(void **state) {
    (void)state;
    enum { FIRST_SIZE_AT = 8, LAST_SIZE_AT = 32, HEADER_SIZE = 36 };
    table_set set = with_glyf((glyf_streams){0});
    test_table *glyf = tables_find(&set, "glyf");
    glyf->data.mark = LAST_SIZE_AT;
    bytes_set_be(&glyf->data, LAST_SIZE_AT, 1, 4);
    expect_in_table("one more", &set, "glyf", RULE_WOFF2_TRANSFORMED_TOO_SHORT, "instructionStream",
                    NO_ID);
    glyf->data.mark = FIRST_SIZE_AT;
    bytes_set_be(&glyf->data, FIRST_SIZE_AT, UINT32_MAX, 4);
    expect_in_table("4 GiB", &set, "glyf", RULE_WOFF2_TRANSFORMED_TOO_SHORT, "nContourStream",
                    NO_ID);
    glyf->data.len = HEADER_SIZE - 1;
    const check_result result = unwrap(&set, 1);
    expect_alone("header", result, RULE_WOFF2_TRANSFORMED_TOO_SHORT, glyf->length_at);
    tables_release(&set);
}

static void reach_of_loca(void **state) {
    (void)state;
    /* Each glyph has 15 bytes besides its instructions. */
    glyf_streams streams = {.header = "0000 0000 0002 ^ 0000",
                            .contours = "0001 0001",
                            .points = "01 01",
                            .flags = "00 00",
                            .glyphs = "00 fdfff1 00 fdffed",
                            .instructions = "00*131038"};
    table_set set = with_glyf(streams);
    expect_in_table("131068", &set, "glyf", RULE_NONE, NULL, 0);
    expect_handed(LOCA, "0000 8000 fffe");
    tables_release(&set);

    streams.glyphs = "00 fdfff1 00 fdffee";
    streams.instructions = "00*131039";
    set = with_glyf(streams);
    expect_in_table("131072", &set, "glyf", RULE_WOFF2_SHORT_LOCA_OVERFLOW, "indexFormat", 1);
    tables_release(&set);

    streams.header = "0000 0000 0002 0001";
    set = with_glyf(streams);
    set_field(&set, "head", HEAD_LOCA_FORMAT, 1);
    expect_in_table("long", &set, "glyf", RULE_NONE, NULL, 0);
    expect_handed(LOCA, "00000000 00010000 00020000");
    tables_release(&set);
}

static void declared_lengths(void **state) {
    (void)state;
    enum { LIMIT = 256 << 20 };
    static const struct {
        const char *tag;
        uint32_t length;
        rule_id rule;
    } rows[] = {
        {"loca", 5, RULE_WOFF2_REBUILT_LENGTH},
        {"loca", 6, RULE_NONE},
        {"loca", 7, RULE_WOFF2_REBUILT_LENGTH},
        {"loca", UINT32_MAX, RULE_WOFF2_REBUILT_LENGTH},
        {"glyf", 1, RULE_NONE},
        {"glyf", LIMIT, RULE_NONE},
        {"glyf", LIMIT + 1, RULE_LIMIT_DECODED_SIZE},
        {"glyf", UINT32_MAX, RULE_LIMIT_DECODED_SIZE},
        {"hmtx", 5, RULE_WOFF2_REBUILT_LENGTH},
        {"hmtx", 8, RULE_NONE},
        {"hmtx", 9, RULE_WOFF2_HMTX_DECLARED_LONG},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = with_point();
        tables_transform_hmtx(&set, "03 01f4");
        test_table *table = tables_find(&set, rows[i].tag);
        table->original_length = rows[i].length;
        const check_result result = unwrap(&set, 1);
        expect_alone(rows[i].tag, result, rows[i].rule, table->length_at);
        tables_release(&set);
    }
}

static void limits_count_what_is_rebuilt(void **state) {
    (void)state;
    table_set set = with_point();
    tables_transform_hmtx(&set, "03 01f4");
    check_result result = unwrap(&set, 1);
    uint64_t decoded = 0;
    assert_int_equal(result.stream_count, 4);
    for (size_t i = 0; i < result.stream_count; i++) {
        decoded += result.streams[i].size;
    }
    const size_t at = tables_find(&set, "hmtx")->length_at;
    check_options options = skipping_truetype();
    options.scan.limits.decoded_size = decoded;
    expect_alone("all", unwrap_with(woff2_build(&set, (web_blocks){0}), &options), RULE_NONE, 0);
    options.scan.limits.decoded_size--;
    expect_alone("one less", unwrap_with(woff2_build(&set, (web_blocks){0}), &options),
                 RULE_LIMIT_DECODED_SIZE, at);
    result_free(&result);
    tables_release(&set);
}

static void order_and_pairs(void **state) {
    (void)state;
    for (int transformed = 0; transformed <= 1; transformed++) {
        table_set set = transformed ? with_point() : tables_truetype();
        swap(&set, "glyf", "loca");
        const check_result result = unwrap(&set, 1);
        expect_alone("loca first", result,
                     transformed ? RULE_WOFF2_TRANSFORMED_LOCA_FIRST : RULE_WOFF2_LOCA_BEFORE_GLYF,
                     tables_find(&set, "loca")->tag_at);
        tables_release(&set);
    }
    table_set set = with_point();
    tables_drop(&set, "loca");
    const check_result result = unwrap(&set, 1);
    expect_alone("no loca", result, RULE_WOFF2_GLYF_LOCA_UNPAIRED,
                 tables_find(&set, "glyf")->tag_at);
    assert_false(handed[GLYF].readable);
    tables_release(&set);
}

/* ---- hmtx ---- */

static void rebuilt_metrics(void **state) {
    (void)state;
    static const struct {
        uint32_t metrics;
        const char *transformed, *rebuilt;
    } rows[] = {
        {1, "01 01f4 fffe", "01f4 0000 fffe"},
        {1, "02 01f4 fffd", "01f4 fffd 0007"},
        {1, "03 01f4", "01f4 0000 0007"},
        {2, "01 01f4 0258", "01f4 0000 0258 0007"},
        {2, "02 01f4 0258 0001 0002", "01f4 0001 0258 0002"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = with_point();
        set_field(&set, "hhea", HHEA_METRICS, rows[i].metrics);
        tables_transform_hmtx(&set, rows[i].transformed)->original_length = 4 + 2 * rows[i].metrics;
        expect_in_table(rows[i].transformed, &set, "hmtx", RULE_NONE, NULL, 0);
        expect_handed(HMTX, rows[i].rebuilt);
        tables_release(&set);
    }
}

static void faulty_metrics(void **state) {
    (void)state;
    static const struct {
        const char *hmtx, *field;
        rule_id rule;
    } rows[] = {
        {"^ 00 01f4 0000 0000", "Flags", RULE_WOFF2_HMTX_FLAGS},
        {"^ 04 01f4 0000 0000", "Flags", RULE_WOFF2_HMTX_FLAGS},
        {"^ 83 01f4", "Flags", RULE_WOFF2_HMTX_FLAGS},
        {"03 ^ 01", "advanceWidth", RULE_WOFF2_TRANSFORMED_TOO_SHORT},
        {"02 01f4 ^ 00", "lsb", RULE_WOFF2_TRANSFORMED_TOO_SHORT},
        {"01 01 ^ f4", "leftSideBearing", RULE_WOFF2_TRANSFORMED_TOO_SHORT},
        {"03 01f4 ^ 00", NULL, RULE_WOFF2_TRANSFORMED_TOO_LONG},
    };
    table_set set = with_point();
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        tables_transform_hmtx(&set, rows[i].hmtx);
        expect_in_table(rows[i].hmtx, &set, "hmtx", rows[i].rule, rows[i].field, NO_ID);
        assert_int_equal(handed[HMTX].readable, !is_unsafe(rows[i].rule));
    }
    const test_table *hmtx = tables_transform_hmtx(&set, "");
    const check_result result = unwrap(&set, 1);
    expect_alone("no flags", result, RULE_WOFF2_HMTX_FLAGS, hmtx->length_at);
    tables_release(&set);
}

/* The fault is hhea's, and its checker reports it. */
static void metrics_without_a_count(void **state) {
    (void)state;
    const check_options options = skipping_truetype();
    for (uint32_t metrics = 0; metrics <= 3; metrics += 3) {
        table_set set = with_glyf((glyf_streams){0});
        tables_transform_hmtx(&set, "03 01f4");
        set_field(&set, "hhea", HHEA_METRICS, metrics);
        const bytes font = woff2_build(&set, (web_blocks){0});
        expect_font_with("count", marked(font, tables_find(&set, "hhea")->data_at + HHEA_METRICS),
                         &options, RULE_HHEA_METRIC_COUNT);
        tables_release(&set);
    }
}

static void metrics_from_plain_glyphs(void **state) {
    (void)state;
    static const struct {
        const char *glyf, *loca;
        uint32_t format;
        rule_id rule;
    } rows[] = {
        {"0001 0009", "0000 0000 0002", 0, RULE_NONE},
        {"0001 0009", "00000000 00000000 00000004", 1, RULE_NONE},
        {"0001 00", "0000 ^ 0000 0002", 0, RULE_WOFF2_HMTX_GLYPH_MISSING},
        {"0001 0009", "0000 0000 00", 0, RULE_WOFF2_HMTX_GLYPH_MISSING},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = tables_truetype();
        tables_put_hex(&set, "glyf", rows[i].glyf)->transform = 3;
        test_table *loca = tables_put_hex(&set, "loca", rows[i].loca);
        loca->transform = 3;
        set_field(&set, "head", HEAD_LOCA_FORMAT, rows[i].format);
        const test_table *hmtx = tables_transform_hmtx(&set, "03 01f4");
        check_result result = unwrap(&set, 1);
        expect_among("plain", &result, RULE_WOFF2_HMTX_SOURCE_LATE, hmtx->tag_at);
        expect_only(rows[i].loca, &result, rows[i].rule,
                    loca->data.marked ? loca->data_at + loca->data.mark : loca->length_at);
        if (rows[i].rule == RULE_NONE) {
            expect_handed(HMTX, "01f4 0000 0009");
        }
        result_free(&result);
        tables_release(&set);
    }
}

static void metrics_before_their_source(void **state) {
    (void)state;
    static const char *const earlier[] = {"cmap", "hhea"};
    for (size_t i = 0; i < COUNT_OF(earlier); i++) {
        table_set set = with_point();
        tables_transform_hmtx(&set, "03 01f4");
        swap(&set, earlier[i], "hmtx");
        const check_result result = unwrap(&set, 1);
        expect_alone(earlier[i], result, RULE_WOFF2_HMTX_SOURCE_LATE,
                     tables_find(&set, "hmtx")->tag_at);
        expect_handed(HMTX, "01f4 0000 0007");
        tables_release(&set);
    }
}

/* ---- Collections ---- */

static void two_fonts(table_set sets[2], glyf_streams first, glyf_streams second) {
    sets[0] = with_glyf(first);
    sets[1] = with_glyf(second);
    tables_transform_hmtx(&sets[0], "03 01f4");
    tables_transform_hmtx(&sets[1], "03 01f4");
}

/* Releases the fonts. The finding is at the table's marked byte, or else at its entry. */
static void expect_pair(table_set sets[2], const char *tag, rule_id rule, verdict first,
                        verdict second) {
    const check_result result = unwrap(sets, 2);
    const test_table *table = tables_find(&sets[1], tag);
    assert_int_equal(result_font_verdict(&result, &result.fonts[0]), first);
    assert_int_equal(result_font_verdict(&result, &result.fonts[1]), second);
    expect_alone(tag, result, rule,
                 table->data.marked ? table->data_at + table->data.mark : table->tag_at);
    tables_release(&sets[0]);
    tables_release(&sets[1]);
}

static void shared_glyphs(void **state) {
    (void)state;
    table_set sets[2];
    const glyf_streams plain = {.header = "0000 0000 ^ 0002 0000"};
    two_fonts(sets, plain, plain);
    check_result result = unwrap(sets, 2);
    assert_int_equal(result.stream_count, 4);
    result_free(&result);
    expect_pair(sets, "glyf", RULE_NONE, VERDICT_PASS, VERDICT_PASS);

    for (size_t odd = 0; odd < 2; odd++) {
        two_fonts(sets, plain, plain);
        set_field(&sets[odd], "maxp", MAXP_GLYPHS, 3);
        expect_pair(sets, "glyf", RULE_WOFF2_TOO_FEW_GLYPHS, odd ? VERDICT_PASS : VERDICT_FAIL,
                    odd ? VERDICT_FAIL : VERDICT_PASS);
        assert_int_equal(handed[GLYF].readable, !odd);
    }
    const glyf_streams faulty = {.contours = "0000 ^ fffe"};
    two_fonts(sets, faulty, faulty);
    expect_pair(sets, "glyf", RULE_WOFF2_CONTOUR_COUNT, VERDICT_FAIL, VERDICT_FAIL);
}

static void shared_metrics(void **state) {
    (void)state;
    table_set sets[2];
    const glyf_streams empty = {0};
    two_fonts(sets, empty,
              (glyf_streams){SIMPLE, .points = "01", .flags = "01", .glyphs = "07 00"});
    expect_pair(sets, "hmtx", RULE_NONE, VERDICT_PASS, VERDICT_PASS);
    two_fonts(sets, empty,
              (glyf_streams){SIMPLE, .points = "01", .flags = "0b", .glyphs = "07 00"});
    expect_pair(sets, "hmtx", RULE_WOFF2_HMTX_SHARED_BEARINGS, VERDICT_PASS, VERDICT_FAIL);
    expect_handed(HMTX, "01f4 0000 0000");

    two_fonts(sets, empty, empty);
    set_field(&sets[1], "hhea", HHEA_METRICS, 2);
    expect_pair(sets, "hmtx", RULE_WOFF2_HMTX_SHARED_COUNTS, VERDICT_PASS, VERDICT_FAIL);
    assert_false(handed[HMTX].readable);
    two_fonts(sets, empty, (glyf_streams){.contours = "00*6"});
    set_field(&sets[1], "maxp", MAXP_GLYPHS, 3);
    expect_pair(sets, "hmtx", RULE_WOFF2_HMTX_SHARED_COUNTS, VERDICT_PASS, VERDICT_FAIL);

    two_fonts(sets, empty, empty);
    tables_transform_hmtx(&sets[1], "03 0258");
    expect_pair(sets, "hmtx", RULE_WOFF2_HMTX_SOURCE_LATE, VERDICT_PASS, VERDICT_PASS);
    expect_handed(HMTX, "0258 0000 0000");
    two_fonts(sets, empty, empty);
    tables_transform_hmtx(&sets[0], "03 ^ 01");
    tables_transform_hmtx(&sets[1], "03 ^ 01");
    expect_pair(sets, "hmtx", RULE_WOFF2_TRANSFORMED_TOO_SHORT, VERDICT_FAIL, VERDICT_FAIL);
}

/* ---- The options ---- */

static void scopes(void **state) {
    (void)state;
    check_options options = skipping_truetype();
    table_set set = with_glyf((glyf_streams){0});
    tables_transform_hmtx(&set, "03 01f4");
    expect_font_with("whole", woff2_build(&set, (web_blocks){0}), &options, RULE_NONE);

    test_table *glyf = tables_find(&set, "glyf");
    test_table *loca = tables_find(&set, "loca");
    glyf->original_length = loca->original_length = UINT32_MAX;
    const bytes font = woff2_build(&set, (web_blocks){0});
    expect_font_with("8 GiB", marked(copy_of(font), loca->length_at), &options,
                     RULE_WOFF2_REBUILT_LENGTH);
    options.scan.scope = SCOPE_POSTSCRIPT;
    expect_font_with("not rebuilt", font, &options, RULE_NONE);
    tables_release(&set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rebuilt_glyphs),
        cmocka_unit_test(faulty_streams),
        cmocka_unit_test(sizes_of_the_streams),
        cmocka_unit_test(reach_of_loca),
        cmocka_unit_test(declared_lengths),
        cmocka_unit_test(limits_count_what_is_rebuilt),
        cmocka_unit_test(order_and_pairs),
        cmocka_unit_test(rebuilt_metrics),
        cmocka_unit_test(faulty_metrics),
        cmocka_unit_test(metrics_without_a_count),
        cmocka_unit_test(metrics_from_plain_glyphs),
        cmocka_unit_test(metrics_before_their_source),
        cmocka_unit_test(shared_glyphs),
        cmocka_unit_test(shared_metrics),
        cmocka_unit_test(scopes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
