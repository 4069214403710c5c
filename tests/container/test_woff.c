/* What both versions of WOFF share, and the table directory of WOFF 1.0. */
#include "tests/container/samples.h"

static const char XML[] = "<?xml version=\"1.0\"?><metadata version=\"1.0\"/>";

static const struct {
    bytes (*build)(table_set *set, web_blocks blocks);
    size_t header_size, metadata_at, private_at;
} versions[] = {{woff_build, 44, 24, 36}, {woff2_build, 48, 28, 40}};

static table_set set;

static int make_set(void **state) {
    (void)state;
    set = sample_cff();
    return 0;
}

static int release_set(void **state) {
    (void)state;
    tables_release(&set);
    return 0;
}

static bytes sealed(bytes font) {
    woff_seal(&font);
    return font;
}

static bytes added_to(bytes font, size_t at, int32_t amount) {
    return edited(font, at, word_at(font, at) + (uint32_t)amount, 4);
}

static bytes extended(bytes font, uint8_t value, size_t count, size_t mark) {
    bytes longer = copy_of(font);
    bytes_fill(&longer, value, count);
    return marked(sealed(longer), mark);
}

static void header(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        bytes font = versions[i].build(&set, (web_blocks){0});
        expect_font("any font version", edited(font, versions[i].metadata_at - 4, 0x12345678, 4),
                    RULE_NONE);
        expect_font("longer", added_to(font, 8, 1), RULE_WOFF_LENGTH);
        expect_font("shorter", added_to(font, 8, -4), RULE_WOFF_LENGTH);
        expect_font("reserved", edited(font, 14, 1, 2), RULE_WOFF_RESERVED);
        expect_font("no tables", edited(font, 12, 0, 2), RULE_SFNT_NO_TABLES);
        expect_font("too many tables", edited(font, 12, 0xFFFF, 2), RULE_WOFF_TRUNCATED);
        expect_font("sfnt size", added_to(font, 16, 4),
                    i ? RULE_WOFF2_SFNT_SIZE : RULE_WOFF_SFNT_SIZE);
        expect_font("sfnt size", added_to(font, 16, -1),
                    i ? RULE_WOFF2_SFNT_SIZE : RULE_WOFF_SFNT_SIZE);
        expect_font("stray byte", extended(font, 0, 1, font.len), RULE_WOFF_STRAY_BYTES);
        font.len = versions[i].header_size - 1;
        expect_font("header cut", marked(font, font.len - 1), RULE_WOFF_TRUNCATED);
    }
}

static void absent_blocks(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        const size_t metadata = versions[i].metadata_at;
        bytes font = versions[i].build(&set, (web_blocks){0});
        expect_font("metaOffset", edited(font, metadata, (uint32_t)font.len, 4),
                    RULE_WOFF_ABSENT_BLOCK);
        expect_font("metaOrigLength", edited(font, metadata + 8, 1, 4), RULE_WOFF_ABSENT_BLOCK);
        expect_font("privOffset", edited(font, versions[i].private_at, UINT32_MAX, 4),
                    RULE_WOFF_ABSENT_BLOCK);
        expect_font("metaLength", marked(edited(font, metadata + 4, 1, 4), metadata),
                    RULE_WOFF_OVERLAP);
        bytes_free(&font);
    }
}

static void metadata(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        const size_t at = versions[i].metadata_at;
        bytes font = versions[i].build(&set, (web_blocks){.metadata = XML});
        const size_t start = word_at(font, at);
        expect_font("whole", copy_of(font), RULE_NONE);
        expect_font("past the end", added_to(font, at + 4, 1), RULE_WOFF_OUT_OF_BOUNDS);
        expect_font("on the tables", added_to(font, at, -4), RULE_WOFF_OVERLAP);
        expect_font("shorter", added_to(font, at + 8, -1), RULE_WOFF_METADATA_LENGTH);
        expect_font("longer", added_to(font, at + 8, 1), RULE_WOFF_METADATA_LENGTH);
        expect_font("huge", edited(font, at + 8, UINT32_MAX, 4), RULE_WOFF_METADATA_LENGTH);
        bytes cut = marked(added_to(font, at + 4, -1), start);
        cut.len--;
        expect_font("cut", sealed(cut), RULE_WOFF_METADATA_CORRUPT);
        bytes_set_be(&font, at + 4, word_at(font, at + 4) + 1, 4);
        expect_font("trailing byte", extended(font, 0, 1, start), RULE_WOFF_METADATA_CORRUPT);
        bytes_free(&font);
    }
}

static void metadata_is_padded_only_before_private_data(void **state) {
    (void)state;
    static const char *const texts[] = {XML, "<metadata version='1.0'/>",
                                        "<metadata version='1.0' />"};
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        size_t tried = 0;
        for (size_t j = 0; j < COUNT_OF(texts); j++) {
            bytes font = versions[i].build(&set, (web_blocks){.metadata = texts[j]});
            if (font.len % 4 != 0) {
                expect_font("padded", extended(font, 0, 4 - font.len % 4, font.len),
                            RULE_WOFF_METADATA_PADDED);
                expect_font("followed", versions[i].build(&set, (web_blocks){texts[j], "1"}),
                            RULE_NONE);
                tried++;
            }
            bytes_free(&font);
        }
        assert_true(tried > 0);
    }
}

/* Each is checked under --scope all, and not under --scope postscript. */
static void expect_only_in_full_scope(const char *label, bytes font, rule_id rule) {
    check_options narrow = skipping_truetype();
    narrow.scan.scope = SCOPE_POSTSCRIPT;
    expect_font_with(label, copy_of(font), &narrow, RULE_NONE);
    expect_font(label, font, rule);
}

static void flavor(void **state) {
    (void)state;
    table_set truetype = tables_truetype();
    memcpy(set.version, truetype.version, 4);
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        expect_only_in_full_scope("CFF", marked(versions[i].build(&set, (web_blocks){0}), 4),
                                  RULE_WOFF_FLAVOR);
        expect_font("TrueType", versions[i].build(&truetype, (web_blocks){0}), RULE_NONE);
    }
    tables_release(&truetype);
}

static void font_checksum(void **state) {
    (void)state;
    tables_put_hex(&set, "zzza", "01020304");
    const test_table *last = tables_put_hex(&set, "zzzb", "05060708 09");
    bytes font = woff_build(&set, (web_blocks){0});
    expect_font("as it was made", copy_of(font), RULE_NONE);
    const size_t start = last[-1].data_at;
    memcpy(font.data + start, "\5\6\7\10\11\0\0\0\1\2\3\4", 12);
    bytes_set_be(&font, last->tag_at + 4, (uint32_t)start, 4);
    bytes_set_be(&font, last[-1].tag_at + 4, (uint32_t)start + 8, 4);
    expect_only_in_full_scope("in another order",
                              marked(font, tables_find(&set, "head")->data_at + 8),
                              RULE_WOFF_FONT_CHECKSUM);
}

static void duties_of_a_woff2_encoder(void **state) {
    (void)state;
    const test_table *signature = tables_put_hex(&set, "DSIG", "00000001 0000 0000");
    bytes_set_be(&tables_find(&set, "head")->data, 16, 0x0003, 2);
    bytes font = woff2_build(&set, (web_blocks){0});
    expect_font("signed", marked(copy_of(font), signature->tag_at), RULE_WOFF2_SIGNATURE_KEPT);
    expect_font("bit clear", marked(font, tables_find(&set, "head")->tag_at), RULE_WOFF2_HEAD_FLAG);
    tables_drop(&set, "DSIG");
    bytes_set_be(&tables_find(&set, "head")->data, 16, 0x0803, 2);
    expect_font_without("unsigned", woff2_build(&set, (web_blocks){0}), RULE_WOFF2_SIGNATURE_KEPT);
    expect_font_without("bit set", woff2_build(&set, (web_blocks){0}), RULE_WOFF2_HEAD_FLAG);
}

static void private_data(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        const size_t at = versions[i].private_at;
        bytes font =
            versions[i].build(&set, (web_blocks){.metadata = XML, .private_data = "12345"});
        expect_font("whole", copy_of(font), RULE_NONE);
        expect_font("padded", extended(font, 0, 3, font.len), RULE_WOFF_PRIVATE_DATA_PADDED);
        expect_font("stray", extended(font, 0, 4, font.len + 3), RULE_WOFF_STRAY_BYTES);
        expect_font("past the end", added_to(font, at + 4, 1), RULE_WOFF_OUT_OF_BOUNDS);
        bytes moved = added_to(font, at, 1);
        insert_bytes(&moved, word_at(font, at), 0, 1);
        expect_font_among("misaligned", sealed(moved), RULE_WOFF_MISALIGNED);
        bytes_free(&font);

        font = versions[i].build(&set, (web_blocks){.metadata = XML});
        const uint32_t start = word_at(font, versions[i].metadata_at);
        insert_bytes(&font, start, 'p', 4);
        bytes_set_be(&font, versions[i].metadata_at, start + 4, 4);
        bytes_set_be(&font, at, start, 4);
        bytes_set_be(&font, at + 4, 4, 4);
        expect_font("before the metadata", marked(sealed(font), at), RULE_WOFF_BLOCK_ORDER);
    }
}

static void metadata_before_a_table(void **state) {
    (void)state;
    const test_table *last = tables_put_hex(&set, "zzzz", "01020304");
    bytes font = woff_build(&set, (web_blocks){.metadata = XML});
    const uint32_t length = word_at(font, 28);
    memmove(font.data + last->data_at, font.data + last->data_at + 4, length);
    font.len -= 4;
    bytes_fill(&font, 0, (4 - length % 4) % 4);
    bytes_set_be(&font, 24, (uint32_t)last->data_at, 4);
    bytes_set_be(&font, last->tag_at + 4, (uint32_t)font.len, 4);
    bytes_put_hex(&font, "01020304");
    expect_font("order", marked(sealed(font), 24), RULE_WOFF_BLOCK_ORDER);
}

static void table_layout(void **state) {
    (void)state;
    const test_table *last = tables_put_hex(&set, "zzzz", "01");
    bytes font = woff_build(&set, (web_blocks){0});
    const test_table *maxp = tables_find(&set, "maxp");
    expect_font("past the end", edited(font, last->tag_at + 4, (uint32_t)font.len, 4),
                RULE_WOFF_OUT_OF_BOUNDS);
    expect_font("in the directory", edited(font, last->tag_at + 4, 44, 4), RULE_WOFF_OVERLAP);
    expect_font("shared whole",
                edited(font, maxp->tag_at + 4, (uint32_t)tables_find(&set, "hmtx")->data_at, 4),
                RULE_WOFF_OVERLAP);
    expect_font("padding", edited(font, font.len - 1, 1, 1), RULE_WOFF_PADDING_NOT_ZERO);
    expect_font("larger packed", added_to(font, maxp->tag_at + 8, 1), RULE_WOFF_COMPRESSED_LARGER);
    expect_font("stored checksum", added_to(font, maxp->tag_at + 16, 1), RULE_SFNT_TABLE_CHECKSUM);
    expect_font("packed checksum", added_to(font, tables_find(&set, "head")->tag_at + 16, 1),
                RULE_SFNT_TABLE_CHECKSUM);
    expect_font_among("order", edited(font, last->tag_at, 'a', 1), RULE_SFNT_TABLES_UNSORTED);

    bytes early = added_to(font, maxp->tag_at + 4, -2);
    memmove(early.data + maxp->data_at - 2, early.data + maxp->data_at, 8);
    expect_font_among("misaligned", early, RULE_WOFF_MISALIGNED);
    font.len--;
    expect_font("unpadded", marked(sealed(font), font.len - 1), RULE_WOFF_LAST_TABLE_UNPADDED);
}

static void table_data(void **state) {
    (void)state;
    bytes zeros = {0};
    bytes_fill(&zeros, 0, 199998);
    const test_table *last = tables_put(&set, "zzzz", zeros);
    bytes font = woff_build(&set, (web_blocks){0});
    const size_t start = word_at(font, last->tag_at + 4);
    const size_t end = start + word_at(font, last->tag_at + 8);
    expect_font("whole", copy_of(font), RULE_NONE);
    expect_font("declared longer", added_to(font, last->length_at, 1), RULE_WOFF_DATA_TOO_SHORT);
    expect_font("declared shorter", added_to(font, last->length_at, -1), RULE_WOFF_DATA_TOO_LONG);
    expect_font("not zlib", edited(font, start, 0, 1), RULE_WOFF_DATA_CORRUPT);
    expect_font("preset dictionary", edited(font, start, 0x7820, 2), RULE_WOFF_DATA_CORRUPT);
    expect_font("Adler sum", marked(added_to(font, end - 4, 1), start), RULE_WOFF_DATA_CORRUPT);

    bytes cut = marked(added_to(font, last->tag_at + 8, -4), start);
    memset(cut.data + end - 4, 0, 4);
    cut.len -= 4;
    expect_font("cut", sealed(cut), RULE_WOFF_DATA_CORRUPT);
    bytes_set_be(&font, last->tag_at + 8, (uint32_t)(end - start) + 4, 4);
    expect_font("trailing", extended(font, 0, 4, end), RULE_WOFF_DATA_TRAILING);
    bytes_free(&font);
}

static void a_table_of_many_chunks_is_kept_and_summed(void **state) {
    (void)state;
    tables_release(&set);
    set = tables_around(CFF(.glyphs = "[6] 1 2 rmoveto (3 4 rlineto)*20000 endchar"), 6);
    expect_font("WOFF", woff_build(&set, (web_blocks){0}), RULE_NONE);
    expect_font("WOFF2", woff2_build(&set, (web_blocks){0}), RULE_NONE);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, make_set, release_set)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(header),
        TEST(absent_blocks),
        TEST(metadata),
        TEST(metadata_is_padded_only_before_private_data),
        TEST(flavor),
        TEST(font_checksum),
        TEST(duties_of_a_woff2_encoder),
        TEST(private_data),
        TEST(metadata_before_a_table),
        TEST(table_layout),
        TEST(table_data),
        TEST(a_table_of_many_chunks_is_kept_and_summed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
