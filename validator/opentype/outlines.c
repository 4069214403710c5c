/* A font's outlines, and what CFF and CFF2 demand of its other tables. */
#include "bitmaps/bitmaps.h"
#include "design_space/design_space.h"
#include "opentype/font.h"
#include "tables/tables.h"

#include <math.h>

/* A name costs more in the report than in the file, and fonts can share one. */
enum { WORK_PER_NAME_BYTE = 16 };

typedef struct {
    cff_facts facts;
    verdict_marks marks;
} checked_program;

/* What holds for a 'CFF ' table whichever fonts share it. */
static void check_cff_table(scan *s, const sfnt_table *cff, const cff_facts *facts) {
    if (facts->names != NO_ID && facts->names > 1) {
        table_report(s, cff,
                     (fault){.rule = RULE_OPENTYPE_CFF_FONT_COUNT,
                             .offset = facts->names_at,
                             .found = facts->names});
    }
    /* CFF itself refuses any type but 1 and 2. */
    if (facts->top_dict_read && facts->charstring_type == 1) {
        table_report(s, cff,
                     (fault){.rule = RULE_OPENTYPE_CHARSTRING_TYPE,
                             .offset = facts->charstring_type_at,
                             .found = facts->charstring_type});
    }
}

/* Checks the table unless an earlier font has, and makes a record of this font current. */
static const cff_facts *open_program(scan *s, sfnt_table *table) {
    checked_program *checked = table->checked;
    if (checked) {
        scan_open_shared_font(s, checked->facts.font);
        scan_add_marks(s, checked->marks);
        return &checked->facts;
    }
    checked = table->checked = scan_alloc(s, 1, sizeof *checked);
    if (!checked) {
        return NULL;
    }
    const verdict_marks before = s->marks;
    const scan_place outer = s->place;
    s->place.stream = table->stream;
    s->place.table = table_tag(table);
    s->usage = table->usage;
    (table_is(table, "CFF ") ? cff_check : cff2_check)(s, table->data, &checked->facts);
    s->usage = NULL;
    table->unread |= scan_marks_since(s, before).gaps > 0;
    s->place = outer;
    s->place.font = checked->facts.font;
    if (s->place.font == NO_ID) {
        return NULL;
    }
    if (table_is(table, "CFF ")) {
        check_cff_table(s, table, &checked->facts);
    }
    checked->marks = scan_marks_since(s, before);
    return &checked->facts;
}

static void finish_record(opentype_font *font) {
    scan *s = font->s;
    if (s->place.font == NO_ID) {
        return;
    }
    if (font->record == NO_ID) {
        font->record = s->place.font;
    }
    if (!font->facts.kind.cff) {
        name_name_font(s, face_table(font->face, "name"));
    }
    const uint64_t name_len = s->result.fonts[s->place.font].name.len;
    if (!scan_charge(s, name_len * WORK_PER_NAME_BYTE, font->face->version_at)) {
        s->place.font = NO_ID;
    }
}

static void check_compact(opentype_font *font, sfnt_table *table) {
    scan *s = font->s;
    compact_outlines *outlines = &font->compact[font->compact_count++];
    sfnt_table *first = table->same_as ? table->same_as : table;
    s->place.font = NO_ID;
    if (table->readable) {
        outlines->facts = open_program(s, first);
    } else {
        scan_open_font(s, table_is(table, "CFF ") ? "cff" : "cff2", (span){0});
        scan_cut(s, STAGE_COMPACT_FONT);
        scan_cut(s, STAGE_SFNT_WITH_COMPACT);
    }
    outlines->table = table;
    outlines->record = s->place.font;
    font->facts.kind.has_variation_store |= outlines->facts && outlines->facts->has_variation_store;
    if (outlines->facts && font->compact_count == 1) {
        font->facts.kind.charstrings = outlines->facts->glyphs;
        font->facts.kind.cff_name = table_is(table, "CFF ") ? outlines->facts->name : (span){0};
    }
    finish_record(font);
}

bool outlines_are_optional(const opentype_font *font) {
    return font->s->config->scope == SCOPE_ALL && !font->facts.kind.in_pdf &&
           bitmaps_can_stand_alone(font->face);
}

/* TrueType, bitmaps, or no glyphs that we know. */
static void open_other_font(opentype_font *font) {
    scan *s = font->s;
    scan_open_font(s, font->facts.kind.truetype ? "truetype" : "sfnt", (span){0});
    scan_count_glyphs(s, maxp_glyphs(face_table(font->face, "maxp")));
    if (!font->facts.kind.truetype && !outlines_are_optional(font)) {
        scan_leave_unchecked(
            s, "the font has no 'CFF ', CFF2 or glyf table, so no outlines were checked");
    }
    finish_record(font);
}

void outlines_check(opentype_font *font) {
    if (!font->facts.kind.cff && !font->facts.kind.cff2) {
        open_other_font(font);
        return;
    }
    static const char tags[][5] = {"CFF ", "CFF2", "glyf"};
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        sfnt_table *table = face_table(font->face, tags[i]);
        if (table && font->compact_count > 0) {
            scan_report(font->s, (fault){.rule = RULE_OPENTYPE_SEVERAL_OUTLINES,
                                         .offset = table->tag_at,
                                         .subject = table_label(table)});
        }
        if (table && !table_is(table, "glyf") && !font->s->halted) {
            check_compact(font, table);
        }
    }
}

/* Browsers put every web font through OTS. */
static void check_sanitizer_takes(scan *s, const compact_outlines *outlines) {
    const cff_facts *facts = outlines->facts;
    if (facts->glyphs == 1) {
        table_report(s, outlines->table,
                     (fault){.rule = RULE_OPENTYPE_NOTDEF_ONLY, .offset = facts->glyphs_at});
    }
    if (facts->supplements_at) {
        table_report(
            s, outlines->table,
            (fault){.rule = RULE_OPENTYPE_ENCODING_SUPPLEMENTS, .offset = facts->supplements_at});
    }
}

static void check_scale(scan *s, const compact_outlines *outlines, spot units, rule_id rule) {
    const cff_facts *facts = outlines->facts;
    /* The Font DICTs of a CID-keyed font have matrices of their own. */
    if (!facts->scale_known || facts->cid_keyed || units.value < LEAST_UNITS_PER_EM ||
        units.value > MOST_UNITS_PER_EM) {
        return;
    }
    /* A real number holds few reciprocals exactly: it has to round to the right em. */
    if (fabs(facts->scale * (double)units.value - 1) < 0.5 * facts->scale) {
        return;
    }
    const field_step field = {.name = units.name, .index = NO_ID};
    s->place.field = facts->has_matrix ? NULL : &field;
    table_report(s, facts->has_matrix ? outlines->table : units.table,
                 (fault){.rule = rule,
                         .offset = facts->has_matrix ? facts->matrix_at
                                                     : units.table->data.origin + units.at,
                         .found = facts->scale,
                         .limit = (double)units.value});
    s->place.field = NULL;
}

static void check_axes(const opentype_font *font, const compact_outlines *outlines) {
    scan *s = font->s;
    const spot axes = font->facts.fvar.axes;
    const uint32_t regions_have = outlines->facts->axes;
    scan_enter(s, STAGE_SFNT_AXES);
    if (!font->facts.kind.variable) {
        scan_report(s, (fault){.rule = RULE_FVAR_MISSING, .offset = font->face->count_at});
    } else if (!axes.table) {
        scan_cut(s, STAGE_SFNT_AXES);
    } else if (regions_have != NO_ID && regions_have != axes.value) {
        table_report(s, outlines->table,
                     (fault){.rule = RULE_FVAR_AXIS_COUNT,
                             .offset = outlines->facts->axes_at,
                             .found = regions_have,
                             .limit = (double)axes.value});
    } else {
        fvar_check_axes_fit(s, &font->facts);
    }
}

static void check_cff2_demands(const opentype_font *font, const compact_outlines *outlines) {
    scan *s = font->s;
    spot formats[] = {font->facts.head.loca_format, font->facts.head.data_format};
    formats[0].tolerated = formats[0].value == 1;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].value != 0) {
            spot_report(s, formats[i], RULE_HEAD_FORMAT_NOT_ZERO, 0);
        }
    }
    const sfnt_table *gvar = face_table(font->face, "gvar");
    if (gvar) {
        scan_report(s, (fault){.rule = RULE_OPENTYPE_GVAR_WITH_CFF2, .offset = gvar->tag_at});
    }
    if (outlines->facts->has_variation_store) {
        check_axes(font, outlines);
    }
}

static void check_demands(const opentype_font *font, const compact_outlines *outlines) {
    scan *s = font->s;
    const bool cff2 = table_is(outlines->table, "CFF2");
    const stage_id stage = cff2 ? STAGE_SFNT_WITH_CFF2 : STAGE_SFNT_WITH_CFF;
    s->place.font = outlines->record;
    scan_enter(s, STAGE_SFNT_WITH_COMPACT);
    scan_enter(s, stage);
    if (!outlines->facts->top_dict_read) {
        scan_cut(s, stage);
    }
    if (font->face->version != SFNT_OTTO) {
        scan_report(s,
                    (fault){.rule = cff2 ? RULE_OPENTYPE_CFF2_VERSION : RULE_OPENTYPE_CFF_VERSION,
                            .offset = font->face->version_at});
    }
    if (!font->facts.kind.in_pdf) {
        check_sanitizer_takes(s, outlines);
    }
    check_scale(s, outlines, font->facts.head.units_per_em,
                cff2 ? RULE_OPENTYPE_CFF2_SCALE : RULE_OPENTYPE_CFF_SCALE);
    if (cff2) {
        check_cff2_demands(font, outlines);
    }
}

void outlines_check_against_tables(const opentype_font *font) {
    for (size_t i = 0; i < font->compact_count; i++) {
        if (font->compact[i].facts) {
            check_demands(font, &font->compact[i]);
        }
    }
}
