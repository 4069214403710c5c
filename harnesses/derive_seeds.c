/* Makes inputs for every target out of whole fonts, as OUT/TARGET/HASH. Those that the engines
 * would cut short go to OUT/large/TARGET/HASH. A target that shares the seeds of another gets no
 * folder of its own. */
#include "check.h"
#include "harnesses/mutator/cff_parts.h"
#include "harnesses/mutator/type1_parts.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"
#include "pdf/wire.h"
#include "reports/report.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { LARGEST_MUTATED = 16384, LARGEST = 1 << 20 };

typedef struct {
    edit_state e;
    const char *out;
} deriver;

static void save(deriver *d, const char *target, span input) {
    char path[4096];
    const char *large = input.len > LARGEST_MUTATED ? "large/" : "";
    snprintf(path, sizeof path, "%s/%s", d->out, large);
    mkdir(path, 0777);
    snprintf(path, sizeof path, "%s/%s%s", d->out, large, target);
    mkdir(path, 0777);
    snprintf(path, sizeof path, "%s/%s%s/%08x", d->out, large, target, fuzz_hash(input));
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(input.bytes, 1, input.len, file) != input.len || fclose(file) != 0) {
        perror(path);
        exit(2);
    }
}

static void save_part(deriver *d, const char *target, fuzz_settings settings, span part) {
    bytes out = {0};
    bytes_put_be(&out, settings.flags << 24 | settings.small % 256 << 16 | settings.count % 65536,
                 SETTINGS_SIZE);
    put(&out, part);
    save(d, target, keep(&d->e, out));
}

static list items_of(cff_parts *font, part_kind kind) {
    const cff_part *part = cff_find_part(font, kind);
    return part ? part->items : (list){0};
}

static span join_indexes(deriver *d, const list *lists, size_t count, bool cff2, span tail) {
    bytes out = {0};
    for (size_t i = 0; i < count; i++) {
        put_index(&out, lists[i], cff2 ? 4 : 2, 1);
    }
    put(&out, tail);
    return keep(&d->e, out);
}

static void derive_from_part(deriver *d, cff_parts *font, const cff_part *part,
                             fuzz_settings settings) {
    static const char *const targets[PART_KIND_COUNT] = {
        [PART_TOP_DICTS] = "top_dict",   [PART_FONT_DICTS] = "top_dict",
        [PART_PRIVATE] = "private_dict", [PART_ENCODING] = "encoding",
        [PART_FD_SELECT] = "fd_select",  [PART_STORE] = "variation_store"};
    const list strings = items_of(font, PART_STRINGS);
    if (part_is_index(font, part->kind)) {
        save_part(d, "index", settings,
                  join_indexes(d, &part->items, 1, font->cff2, span_text("")));
    }
    for (size_t i = 0; i < part->items.count && i < 2; i++) {
        const span item = part->items.items[i];
        if (part->kind == PART_CHARSET) {
            save_part(d, "charset", settings, join_indexes(d, &strings, 1, false, item));
        } else if (targets[part->kind]) {
            save_part(d, targets[part->kind], settings, item);
        }
        if (part->kind == PART_TOP_DICTS || part->kind == PART_PRIVATE) {
            save_part(d, "number", settings, item);
        }
    }
}

static void derive_from_cff(deriver *d, span data) {
    cff_parts font;
    if (!cff_take_apart(&d->e, data, &font)) {
        return;
    }
    const list programs[] = {items_of(&font, PART_GLOBAL_SUBRS), items_of(&font, PART_LOCAL_SUBRS),
                             items_of(&font, PART_CHARSTRINGS)};
    const list store = items_of(&font, PART_STORE);
    const size_t font_dicts = items_of(&font, PART_FONT_DICTS).count;
    fuzz_settings settings = {.flags =
                                  (font.cff2 ? FUZZ_CFF2 : 0) | (font_dicts ? FUZZ_CID_KEYED : 0),
                              .small = font_dicts ? (uint32_t)font_dicts - 1 : 0,
                              .count = (uint32_t)programs[2].count};
    for (size_t i = 0; i < font.count; i++) {
        derive_from_part(d, &font, &font.parts[i], settings);
    }
    save_part(
        d, font.cff2 ? "cff2_charstrings" : "type2_charstrings", settings,
        join_indexes(d, programs, 3, font.cff2, store.count ? store.items[0] : span_text("")));
}

static void derive_from_type1(deriver *d, span data) {
    type1_parts font;
    type1_take_apart(&d->e, data, &font);
    const list programs[] = {{0}, font.subrs.programs, font.glyphs.programs};
    const fuzz_settings settings = {.flags =
                                        end_of(data, "/WeightVector") ? FUZZ_MULTIPLE_MASTER : 0};
    save_part(d, "type1_charstrings", settings, join_indexes(d, programs, 3, false, span_text("")));
    save(d, "type1_framing", data);

    const size_t call = strlen("currentfile eexec");
    const span clear = span_head(font.clear, font.clear.len < call ? 0 : font.clear.len - call);
    font.framing = FRAME_NO_EEXEC;
    save(d, "type1_text", replace(&d->e, type1_lay_out(&d->e, &font), 0, 0, clear));
}

static uint32_t settings_of_tables(const table_set *font) {
    uint32_t settings = 0;
    for (const font_table *table = font->tables; table < font->tables + font->count; table++) {
        const uint32_t flags = (table->tag == tag_of("CFF2") ? FUZZ_CFF2 : 0) |
                               (table->tag == tag_of("fvar") ? FUZZ_VARIABLE : 0) |
                               (table->tag == tag_of("glyf") ? FUZZ_TRUETYPE : 0);
        settings |= flags << 24 | (table->tag == tag_of("maxp") ? span_be(table->data, 4, 2) : 0);
    }
    return settings;
}

/* A family with several tables is saved once for each, to the same file. */
static void derive_from_tables(deriver *d, span data) {
    table_set font;
    const size_t count = tables_take_apart(&d->e, data, &font) ? font.count : 0;
    for (size_t i = 0; i < count; i++) {
        const char *family = table_family(font.tables[i].tag);
        table_set members = {.wrap = WRAP_LOOSE, .settings = settings_of_tables(&font)};
        for (const font_table *table = font.tables; family && table < font.tables + count;
             table++) {
            if (table_in_family(table->tag, family)) {
                members.tables[members.count++] = *table;
            }
        }
        if (members.count) {
            save(d, family, tables_lay_out(&d->e, &members));
        }
    }
}

/* The metadata of a web font, and the first SVG document if it is not compressed. */
static void derive_xml(deriver *d, span data) {
    table_set font;
    if (!tables_take_apart(&d->e, data, &font)) {
        return;
    }
    if (font.metadata.len) {
        save(d, "woff_metadata", font.metadata);
    }
    for (const font_table *table = font.tables; table < font.tables + font.count; table++) {
        const span index = clip_from(table->data, span_be(table->data, 2, 4));
        const span document = clip(index, span_be(index, 6, 4), span_be(index, 10, 4));
        if (table->tag == tag_of("SVG ") && span_be(document, 0, 1) == '<') {
            save(d, "svg_document", document);
        }
    }
}

/* The answer for a PDF that embeds the font once, in object 1. */
static void derive_pdf_answer(deriver *d, span font, pdf_file_key key, const char *subtype) {
    static const char place[] = "00000001 00000000 0000000000000009 0000 00000001 00000001";
    bytes out = {0};
    bytes_put_text(&out, PDF_WIRE_MAGIC "P");
    bytes_put_hex(&out, place);
    bytes_put_be(&out, (uint32_t)strlen(subtype), 2);
    bytes_put_text(&out, subtype);
    bytes_fill(&out, 0, 9 * PDF_PART_COUNT + 3 + 16);
    bytes_put_be(&out, (uint32_t)font.len, 4);
    put(&out, font);
    bytes_put_be(&out, 1, 4);
    bytes_put_hex(&out, place);
    bytes_put_be(&out, PDF_FONT_TYPE1 << 16 | key << 8 | 1, 3);
    bytes_put_hex(&out, "0001 41 0001 41");
    bytes_put_text(&out, "E");
    save(d, "pdf", keep(&d->e, out));
}

static void derive_stored_report(deriver *d, span font) {
    const check_options options = fuzz_options((fuzz_subject){0}, font.len);
    input_report report;
    if (report_check(&options, font, "a", (evidence_level)(fuzz_hash(font) % 3), &report)) {
        save(d, "stored_report", span_text(report.line));
        report_free(&report);
    }
}

static void derive(deriver *d, span font) {
    const check_options options = fuzz_options((fuzz_subject){0}, font.len);
    check_result result;
    check_input(&options.scan, font, &result);
    const char *format = result.format;
    result_free(&result);

    const bool sfnt = !strcmp(format, "opentype") || !strcmp(format, "collection");
    save(d, sfnt ? "sfnt" : format, font);
    save(d, "any_format", font);
    derive_stored_report(d, font);
    derive_xml(d, font);
    if (!strncmp(format, "cff", 3)) {
        derive_from_cff(d, font);
        derive_pdf_answer(d, font, PDF_KEY_FONT_FILE3, "Type1C");
    } else if (!strcmp(format, "type1")) {
        save(d, "fast_path", font);
        derive_from_type1(d, font);
        derive_pdf_answer(d, font, PDF_KEY_FONT_FILE, "");
    } else if (sfnt) {
        derive_from_tables(d, font);
        derive_pdf_answer(d, font, PDF_KEY_FONT_FILE3, "OpenType");
    }
}

int main(int argc, char **argv) {
    DIR *fonts = argc == 3 ? opendir(argv[2]) : NULL;
    if (!fonts) {
        fprintf(stderr, "usage: %s OUT FOLDER_OF_FONTS\n", argv[0]);
        return 2;
    }
    for (const struct dirent *entry; (entry = readdir(fonts));) {
        char path[4096];
        struct stat facts;
        snprintf(path, sizeof path, "%s/%s", argv[2], entry->d_name);
        if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && facts.st_size <= LARGEST) {
            deriver d = {.out = argv[1]};
            const span font = keep(&d.e, bytes_read_file(path));
            if (span_starts_with(font, span_text(PDF_WIRE_MAGIC))) {
                save(&d, "pdf", font);
            } else {
                derive(&d, font);
            }
            edit_state_free(&d.e);
        }
    }
    closedir(fonts);
    return 0;
}
