/* Font dictionaries and their descriptors. */
#include "pdf/embedding.h"

enum { SUBSET_TAG_LETTERS = 6 };

/* Object streams hold a font or a page in a byte or two, and each is an entry of the report. */
enum { WORK_PER_PLACE = 2048, WORK_PER_PAGE = 64 };

static const struct {
    program_kinds takes;
    const char *wanted;
    const char *format; /* listed for a font without a program */
} font_types[PDF_FONT_TYPE_COUNT] = {
    [PDF_FONT_NONE] = {PROGRAM_ANY, "", "unknown"},
    [PDF_FONT_TYPE1] = {PROGRAM_TYPE1 | PROGRAM_NAMED_CFF | PROGRAM_SFNT_NAMED_CFF,
                        "Type1 takes Type 1, or name-keyed CFF (bare or in OpenType)", "type1"},
    [PDF_FONT_MM_TYPE1] = {PROGRAM_TYPE1 | PROGRAM_NAMED_CFF,
                           "MMType1 takes Type 1 or bare name-keyed CFF", "type1"},
    [PDF_FONT_TRUETYPE] = {PROGRAM_SFNT_GLYF, "TrueType takes glyf outlines", "truetype"},
    [PDF_FONT_CID_TYPE0] = {PROGRAM_CID_CFF | PROGRAM_SFNT_CFF,
                            "CIDFontType0 takes CID-keyed CFF, or OpenType with CFF", "cff"},
    [PDF_FONT_CID_TYPE2] = {PROGRAM_SFNT_GLYF, "CIDFontType2 takes glyf outlines", "truetype"},
    [PDF_FONT_TYPE0] = {0, "Type0 takes no program; its descendant does", "unknown"},
    [PDF_FONT_TYPE3] = {0, "Type3 takes no program", "type3"},
    [PDF_FONT_OTHER] = {0, "its Subtype is missing or is no font type", "unknown"},
};

static const char *const key_names[PDF_KEY_COUNT] = {"", "FontFile", "FontFile2", "FontFile3"};

bool pdf_enter_place(scan *s, const pdf_place *place) {
    const size_t count = place->pages.len / 4;
    s->place.embedding = NO_ID;
    if (!scan_charge(s, WORK_PER_PLACE + (uint64_t)count * WORK_PER_PAGE, place->offset)) {
        return false;
    }
    uint32_t *pages = scan_alloc(s, count, sizeof *pages);
    if (!pages) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        pages[i] = span_be(place->pages, i * 4, 4);
    }
    scan_open_embedding(s, place->object, place->generation,
                        place->name.len ? place->name : (span){0}, pages, count);
    scan_free(s, pages);
    return !s->halted;
}

static bool is_current(const scan *s, const pdf_place *place) {
    if (s->place.embedding == NO_ID) {
        return false;
    }
    const embedding_record *current = &s->result.embeddings[s->place.embedding];
    return current->object == place->object && current->generation == place->generation;
}

void pdf_report_at(scan *s, const pdf_place *place, fault raised) {
    const scan_place before = s->place;
    s->place.caps_across_embeddings = true;
    s->place.stream = NO_ID;
    raised.offset = place->offset;
    /* A place that no finding will name is not worth an entry of the report. */
    if (scan_rule_is_capped(s, raised.rule)) {
        scan_count_capped(s, raised.rule, 1);
    } else if (place->object == 0 || is_current(s, place) || pdf_enter_place(s, place)) {
        scan_report(s, raised);
    }
    s->place = before;
}

static bool is_capital(uint32_t byte) {
    return byte >= 'A' && byte <= 'Z';
}

static bool is_alphanumeric(uint32_t byte) {
    return is_capital(byte) || (byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9');
}

static bool all_are(span text, bool (*test)(uint32_t byte)) {
    for (size_t i = 0; i < text.len; i++) {
        if (!test(span_be(text, i, 1))) {
            return false;
        }
    }
    return true;
}

/* What was meant as a subset tag, or nothing. Some families have a plus sign in their name
 * (M+1p, RoundedM+), so one counts only after six letters or digits, or after a run of capitals. */
static span subset_tag(span name) {
    enum { FEWEST_CAPITALS = 3, MOST_CAPITALS = 8 };
    size_t plus = 0;
    if (!span_find(span_head(name, MOST_CAPITALS + 1), span_text("+"), &plus)) {
        return span_head(name, 0);
    }
    const span tag = span_head(name, plus);
    const bool meant = plus == SUBSET_TAG_LETTERS
                           ? all_are(tag, is_alphanumeric)
                           : plus >= FEWEST_CAPITALS && all_are(tag, is_capital);
    return span_head(name, meant ? plus : 0);
}

static bool is_malformed(span tag) {
    return tag.len && (tag.len != SUBSET_TAG_LETTERS || !all_are(tag, is_capital));
}

static void check_subset_tags(scan *s, const pdf_dictionary *dictionary) {
    const span base_tag = subset_tag(dictionary->base_font);
    const span name_tag = subset_tag(dictionary->font_name);
    if (is_malformed(base_tag) || is_malformed(name_tag)) {
        const span name = is_malformed(base_tag) ? dictionary->base_font : dictionary->font_name;
        pdf_report_at(s, &dictionary->place,
                      (fault){.rule = RULE_PDF_SUBSET_PREFIX_MALFORMED, .subject = name});
    } else if (dictionary->base_font.len && dictionary->font_name.len &&
               !span_equal(base_tag, name_tag)) {
        pdf_report_at(
            s, &dictionary->place,
            (fault){.rule = RULE_PDF_SUBSET_PREFIX_MISMATCH, .subject = dictionary->font_name});
    }
}

void pdf_check_dictionary(scan *s, const pdf_dictionary *dictionary, program_kinds kinds) {
    scan_enter(s, STAGE_PDF_FONT);
    if (!(font_types[dictionary->type].takes & kinds)) {
        pdf_report_at(s, &dictionary->place,
                      (fault){.rule = RULE_PDF_FONT_TYPE_MISMATCH,
                              .subject = span_text(font_types[dictionary->type].wanted)});
    }
    if (dictionary->key_count > 1) {
        pdf_report_at(s, &dictionary->place,
                      (fault){.rule = RULE_PDF_FONT_FILES_SEVERAL,
                              .found = dictionary->key_count,
                              .limit = 1});
    }
    check_subset_tags(s, dictionary);
}

void pdf_check_bare_font(scan *s, const pdf_dictionary *font) {
    if (!pdf_enter_place(s, &font->place)) {
        return;
    }
    scan_enter(s, STAGE_PDF_FONT);
    scan_open_font(s, font_types[font->type].format, font->place.name);
    if (font->type == PDF_FONT_TYPE3) {
        scan_leave_unchecked(s, "the glyphs of a Type 3 font are PDF drawing commands, which are "
                                "not checked");
        return;
    }
    scan_mark_font_absent(s);
    pdf_report_at(s, &font->place,
                  font->key == PDF_KEY_NONE ? (fault){.rule = RULE_PDF_FONT_NOT_EMBEDDED}
                                            : (fault){.rule = RULE_PDF_FONT_FILE_NOT_STREAM,
                                                      .subject = span_text(key_names[font->key])});
}
