#include "type1/glyphs.h"

#include "cff_base/standard.h"
#include "type1/tables.h"

enum { STANDARD_SUBRS = 4, DEFAULT_BLUE_SHIFT = 7 };
enum { RETURN = 11, ESCAPE = 12, TWO_BYTE_NUMBER = 247, LONG_NUMBER = 255 };

typedef struct {
    scan *s;
    const type1_outlines *outlines;
    type1_font *font;
    type1_table glyphs[OUTLINE_SETS];
    /* The set in use. */
    type1_table subrs[OUTLINE_SETS];
    size_t subr_set, glyph_set;
    bool mixed; /* the two are not meant for each other */
    type1_usage usage;
} outline_check;

static type1_entry *subr_in_use(const outline_check *o, uint32_t index) {
    const type1_table *table = &o->subrs[o->subr_set];
    type1_entry *entry = type1_find_subr(table, index);
    return entry || !table->group || !table->group->continues ? entry
                                                              : type1_find_subr(o->subrs, index);
}

static bool fetch_subr(void *context, uint32_t index, span *out) {
    type1_entry *entry = subr_in_use(context, index);
    if (entry) {
        entry->called = true;
        *out = entry->code;
    }
    return entry;
}

static span standard_name(uint8_t code) {
    return standard_string(standard_encoding_sid(code));
}

static bool fetch_component(void *context, uint8_t code, span *out) {
    outline_check *o = context;
    const type1_entry *entry =
        type1_find_glyph(o->s, &o->glyphs[o->glyph_set], standard_name(code));
    if (!entry && o->glyph_set && o->glyphs[o->glyph_set].group->continues) {
        entry = type1_find_glyph(o->s, &o->glyphs[0], standard_name(code));
    }
    if (entry && entry->ambiguous && !o->mixed) {
        scan_stop(o->s, (fault){.rule = RULE_TYPE1_COMPONENT_REDEFINED,
                                .offset = entry->offset,
                                .subject = entry->name});
    }
    if (entry) {
        *out = entry->code;
    }
    return entry;
}

static bool encodes_as_standard(void *context, uint8_t code) {
    const type1_font *font = ((const outline_check *)context)->font;
    return font->encoding != ENCODING_CUSTOM ||
           span_equal(font->encoded[code], standard_name(code));
}

static bool bounding_box_is_empty(const type1_font *font) {
    cursor c = {.in = font->values[KEY_FONT_BBOX].text};
    double box[4];
    size_t count = 0;
    return ps_read_numbers(&c, box, 4, &count) && count == 4 && box[0] == 0 && box[1] == 0 &&
           box[2] == 0 && box[3] == 0;
}

/* Leaves out the glyphs that `replaced` holds too. */
static void run_glyphs(outline_check *o, const type1_group *group, const type1_table *replaced) {
    scan *s = o->s;
    const type1_group *subrs = o->subrs[o->subr_set].group;
    const hint_entry *shift = &o->font->hints.entries[HINT_BLUE_SHIFT];
    const type1_context context = {.host = {.context = o,
                                            .subr_count = subrs ? subrs->declared : 0,
                                            .subr = fetch_subr,
                                            .standard_glyph = fetch_component},
                                   .masters = o->outlines->masters,
                                   .storage_size = o->font->storage_size,
                                   .hints = &o->font->hints,
                                   .blue_shift =
                                       shift->count ? shift->values[0] : DEFAULT_BLUE_SHIFT,
                                   .encodes_as_standard = encodes_as_standard,
                                   .bounding_box_empty = bounding_box_is_empty(o->font),
                                   .partial = !o->outlines->whole,
                                   .mixed = o->mixed};
    for (size_t i = 0; i < group->count && !s->halted; i++) {
        const type1_entry *entry = &group->entries[i];
        s->place.glyph = (uint32_t)i;
        s->place.glyph_name = entry->name;
        if (entry->code.bytes && !(replaced && type1_find_glyph(s, replaced, entry->name))) {
            type1_check_charstring(s, &context, entry->code, &o->usage);
        }
    }
    s->place.glyph = NO_ID;
    s->place.glyph_name = (span){0};
}

static void check_standard_subrs(outline_check *o) {
    static const span wanted[STANDARD_SUBRS] = {
        PS_TEXT("\x8e\x8b\x0c\x10\x0c\x11\x0c\x11\x0c\x21\x0b"), PS_TEXT("\x8b\x8c\x0c\x10\x0b"),
        PS_TEXT("\x8b\x8d\x0c\x10\x0b"), PS_TEXT("\x0b")};
    const type1_group *group = o->subrs[o->subr_set].group;
    for (uint32_t index = 0; index < STANDARD_SUBRS; index++) {
        const type1_entry *entry = subr_in_use(o, index);
        if (!entry || !span_equal(entry->code, wanted[index])) {
            const type1_group *place = group ? group : o->glyphs[0].group;
            scan_report(o->s, (fault){.rule = RULE_TYPE1_STANDARD_SUBRS,
                                      .offset = entry ? entry->offset : place->offset,
                                      .found = index});
            return;
        }
    }
}

static bool ends_with_return(span code) {
    uint32_t last = 0;
    for (size_t at = 0; at < code.len; at++) {
        last = span_be(code, at, 1);
        at += last == LONG_NUMBER ? 4 : (size_t)(last == ESCAPE || last >= TWO_BYTE_NUMBER);
    }
    return last == RETURN;
}

/* Subsetters empty the subroutines that they do not need, so those are not worth a word. */
static void check_uncalled(scan *s, const type1_table *table) {
    const type1_entry *first = NULL;
    size_t count = 0;
    for (uint32_t index = 0; index < table->size; index++) {
        const type1_entry *entry = type1_find_subr(table, index);
        if (!entry || entry->called || entry->code.len == 0) {
            continue;
        }
        if (!ends_with_return(entry->code)) {
            scan_report(s, (fault){.rule = RULE_TYPE1_UNCALLED_SUBR_UNFINISHED,
                                   .offset = entry->offset,
                                   .found = index});
        }
        if (index > STANDARD_SUBRS && entry->code.len > 1) {
            first = count++ ? first : entry;
        }
    }
    if (first) {
        scan_report(s, (fault){.rule = RULE_TYPE1_SUBRS_UNCALLED,
                               .offset = first->offset,
                               .found = (double)count});
    }
}

static void run_mixed(const outline_check *o, size_t glyph_set, size_t subr_set) {
    outline_check trial = *o; /* what these glyphs use says nothing about the font */
    trial.mixed = true;
    trial.glyph_set = glyph_set;
    trial.subr_set = subr_set;
    run_glyphs(&trial, o->glyphs[glyph_set].group, NULL);
}

/* Ghostscript's PDF reader keeps the first glyphs and the last Subrs. FreeType keeps the first
 * Subrs, and every glyph up to the end of the first CharStrings. */
static void run_as_scanners_do(const outline_check *o) {
    run_mixed(o, 0, 1);
    if (o->glyphs[1].group->continues) {
        run_mixed(o, 1, 0);
    }
}

/* The sets of a hybrid font pair up in order. */
static void run_with(outline_check *o, type1_groups *subrs) {
    const size_t glyph_sets = o->font->glyphs.count;
    bool indexed = true;
    for (size_t i = 0; i < subrs->count && indexed; i++) {
        indexed = type1_index_subrs(o->s, o->outlines, &subrs->groups[i], &o->subrs[i]);
    }
    for (size_t set = 0; indexed && glyph_sets && (set < glyph_sets || set < subrs->count); set++) {
        o->subr_set = set < subrs->count ? set : 0;
        o->glyph_set = set < glyph_sets ? set : 0;
        o->usage.standard_subrs = false;
        const type1_table *glyphs = &o->glyphs[o->glyph_set];
        run_glyphs(o, glyphs->group, NULL);
        if (glyphs->group->continues && o->subr_set) {
            run_glyphs(o, o->glyphs[0].group, glyphs);
        }
        if (o->usage.standard_subrs) {
            check_standard_subrs(o);
        }
    }
    if (indexed && glyph_sets && o->outlines->whole && !o->usage.abandoned) {
        for (size_t i = 0; i < OUTLINE_SETS; i++) {
            check_uncalled(o->s, &o->subrs[i]);
        }
        if (glyph_sets == OUTLINE_SETS && subrs->count == OUTLINE_SETS) {
            run_as_scanners_do(o);
        }
    }
    for (size_t i = 0; i < OUTLINE_SETS; i++) {
        scan_free(o->s, o->subrs[i].slots);
        o->subrs[i] = (type1_table){.size = 0};
    }
}

static void check_names(outline_check *o) {
    scan *s = o->s;
    for (size_t i = 0; i < o->font->glyphs.count; i++) {
        const type1_group *group = o->glyphs[i].group;
        if (!group->continues && !type1_find_glyph(s, &o->glyphs[i], span_text(".notdef"))) {
            scan_report(
                s, (fault){.rule = group->count ? RULE_TYPE1_NOTDEF_MISSING : RULE_TYPE1_NO_GLYPHS,
                           .offset = group->offset});
        }
    }
    for (size_t code = 0; code < ENCODING_SIZE && o->font->encoding == ENCODING_CUSTOM; code++) {
        const span name = o->font->encoded[code];
        if (name.bytes && !span_equal(name, span_text(".notdef")) && o->font->glyphs.count &&
            !type1_find_glyph(s, &o->glyphs[0], name)) {
            const type1_value place = {.stream = o->font->values[KEY_ENCODING].stream,
                                       .text = name};
            type1_report_value(s, &place,
                               (fault){.rule = RULE_TYPE1_ENCODING_GLYPH_ABSENT,
                                       .found = (double)code,
                                       .subject = name});
            break;
        }
    }
}

/* The entry that shows that the font needs a design space, or NULL. */
static const type1_value *first_to_blend(const outline_check *o) {
    const type1_font *font = o->font;
    if (o->usage.blends || font->values[KEY_BLEND].present) {
        return &font->values[o->usage.blends ? KEY_WEIGHT_VECTOR : KEY_BLEND];
    }
    for (type1_key key = 0; key < KEY_COUNT; key++) {
        if (font->blended[key].present) {
            return &font->blended[key];
        }
    }
    return NULL;
}

static void check_usage(const outline_check *o) {
    const type1_value *values = o->font->values;
    const type1_value *place = &values[KEY_CHAR_STRINGS];
    if (o->usage.other_subrs && !values[KEY_OTHER_SUBRS].present) {
        type1_report_value(o->s, place, (fault){.rule = RULE_TYPE1_OTHER_SUBRS_MISSING});
    }
    const type1_value *blending = o->outlines->masters.refused ? first_to_blend(o) : NULL;
    if (blending) {
        type1_report_value(o->s, blending, (fault){.rule = RULE_MASTERS_SPACE_REFUSED});
    }
    if (o->usage.counters && values[HINT_LANGUAGE_GROUP].number != 1) {
        type1_report_value(o->s, place, (fault){.rule = RULE_TYPE1_COUNTERS_UNUSED});
    }
}

void type1_check_outlines(scan *s, const type1_outlines *outlines) {
    type1_program *program = outlines->program;
    outline_check o = {.s = s, .outlines = outlines, .font = type1_outline_font(program)};
    type1_groups *glyphs = &o.font->glyphs;
    bool indexed = true;
    if (glyphs->count) {
        scan_enter(s, STAGE_TYPE1_OUTLINES);
        scan_count_glyphs(s, (uint32_t)glyphs->groups[0].count);
    }
    for (size_t i = 0; i < glyphs->count && indexed; i++) {
        indexed = type1_index_glyphs(s, outlines, &glyphs->groups[i], &o.glyphs[i]);
    }
    if (indexed) {
        if (outlines->whole) {
            check_names(&o);
        }
        run_with(&o, &o.font->subrs);
        /* A synthetic font draws the base font's glyphs with subroutines of its own. */
        if (program->synthetic && program->own.subrs.count) {
            run_with(&o, &program->own.subrs);
        }
        check_usage(&o);
    }
    for (size_t i = 0; i < OUTLINE_SETS; i++) {
        scan_free(s, o.glyphs[i].slots);
    }
}
