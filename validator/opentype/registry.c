/* Runs the checker of each table of a font, and lists the tables that are left unchecked. */
#include "bitmaps/bitmaps.h"
#include "colour/colour.h"
#include "design_space/design_space.h"
#include "opentype/checkers.h"
#include "opentype/font.h"
#include "tables/tables.h"
#include "truetype/truetype.h"

static const table_checker *checker_named(const char *tag) {
    return checker_of(span_be(span_text(tag), 0, 4));
}

bool registry_knows(uint32_t tag) {
    return checker_of(tag) != NULL;
}

/* ---- Running a checker ---- */

enum { WORK_PER_CHECK = 64 };

/* All that a check depends on, besides its table. */
typedef struct {
    font_counts counts;
    uint64_t serials[MOST_READ]; /* of the checks whose facts it reads; 0 where there was none */
    span name_ids; /* in the place of name's serial: each font of a collection has its own names */
} check_inputs;

/* One font's way through the registry. */
typedef struct {
    font_facts *facts;
    uint64_t serials[CHECKER_COUNT];
} font_progress;

/* What a table's check gave, for the next font that has the table. */
typedef struct {
    check_inputs inputs;
    verdict_marks marks;
    uint64_t serial; /* the work so far, which no two checks have in common */
    bool in_part;
    unsigned char facts[];
} checked_table;

/* The rules of a variation store are also CFF2's, so they lie outside the stage TABLES. */
static bool may_hold_store(const scan *s, const table_checker *checker) {
    bool reads_axes = false;
    for (size_t i = 0; i < MOST_READ; i++) {
        reads_axes |= strcmp(checker->reads[i], "fvar") == 0;
    }
    return reads_axes && checker->check != stat_check && s->config->scope == SCOPE_ALL;
}

static void cut_stages(scan *s, const table_checker *checker) {
    if (may_hold_store(s, checker)) {
        scan_cut(s, STAGE_VARIATION_STORE);
    }
    scan_cut(s, checker->stage);
    scan_cut(s, STAGE_WALKER);
    if (checker->postscript_stage) {
        scan_cut(s, checker->postscript_stage);
    }
}

static checked_table *check_anew(scan *s, const table_checker *checker, sfnt_table *table,
                                 font_facts *facts) {
    const verdict_marks before = s->marks;
    walk w = {.s = s, .table = table, .facts = facts};
    if (table_charge(s, table, WORK_PER_CHECK)) {
        s->usage = table->usage;
        checker->check(&w);
        s->usage = NULL;
    }
    table->unread |= w.cut;
    if (w.cut) {
        cut_stages(s, checker);
    }
    scan_free(s, table->checked_data);
    table->checked_data = w.kept;
    if (!table->checked) {
        table->checked = scan_alloc(s, 1, sizeof(checked_table) + checker->facts_size);
    }
    checked_table *checked = table->checked;
    if (checked) {
        checked->marks = scan_marks_since(s, before);
        checked->in_part = w.in_part;
        checked->serial = s->result.work;
        memcpy(checked->facts, (unsigned char *)facts + checker->facts_at, checker->facts_size);
    }
    return checked;
}

static check_inputs inputs_of(const table_checker *checker, const font_progress *font) {
    check_inputs inputs = {.counts = font->facts->counts};
    for (size_t i = 0; i < MOST_READ && checker->reads[i][0]; i++) {
        const table_checker *source = checker_named(checker->reads[i]);
        if (source->check == name_check) {
            inputs.name_ids = font->facts->name.ids;
        } else {
            inputs.serials[i] = font->serials[source - checkers];
        }
    }
    return inputs;
}

static bool still_holds(const scan *s, const table_checker *checker, const check_inputs *then,
                        const check_inputs *now) {
    const bool reads = checker->reads[0][0] && s->config->scope == SCOPE_ALL;
    const bool alone = !checker->needs && !checker->truetype && !reads;
    return alone || (memcmp(&then->counts, &now->counts, sizeof now->counts) == 0 &&
                     memcmp(then->serials, now->serials, sizeof now->serials) == 0 &&
                     span_equal(then->name_ids, now->name_ids));
}

/* False if the checker passed over some of the table. */
static bool run(scan *s, const table_checker *checker, sfnt_table *table, font_progress *font) {
    checked_table *checked = table->checked;
    const check_inputs inputs = inputs_of(checker, font);
    if (checked && still_holds(s, checker, &checked->inputs, &inputs)) {
        memcpy((unsigned char *)font->facts + checker->facts_at, checked->facts,
               checker->facts_size);
        scan_add_marks(s, checked->marks);
    } else {
        checked = check_anew(s, checker, table, font->facts);
    }
    if (checked) {
        checked->inputs = inputs;
        font->serials[checker - checkers] = checked->serial;
    }
    return checked && !checked->in_part;
}

static bool has_needs(const table_checker *checker, const font_facts *facts) {
    const font_counts *counts = &facts->counts;
    const bool has_values = counts->control_values != NO_ID && counts->control_values > 0;
    const unsigned known =
        (counts->glyphs == NO_ID ? 0 : NEEDS_GLYPHS) |
        (counts->h_metrics == NO_ID ? 0 : NEEDS_H_METRICS) |
        (counts->v_metrics == NO_ID ? 0 : NEEDS_V_METRICS) |
        (counts->loca_format == NO_ID ? 0 : NEEDS_LOCA_FORMAT) |
        (facts->loca.table ? NEEDS_LOCA : 0) | (facts->glyf.points ? NEEDS_OUTLINES : 0) |
        (counts->axes == NO_ID ? 0 : NEEDS_AXES) | (has_values ? NEEDS_CONTROL_VALUES : 0);
    return (checker->needs & ~known) == 0;
}

static bool is_in_scope(const scan *s, const table_checker *checker, const font_kind *kind) {
    if (checker->truetype && (!kind->truetype || s->config->skip_truetype)) {
        return false;
    }
    if (checker->shapes_text && kind->in_pdf) {
        return false;
    }
    const bool demanded =
        checker->check == fvar_check ? kind->has_variation_store : kind->cff || kind->cff2;
    return s->config->scope == SCOPE_ALL || (checker->postscript_stage && demanded);
}

static void enter_stages(scan *s, const table_checker *checker) {
    scan_enter(s, STAGE_SFNT_TABLE_HEADERS);
    if (checker->postscript_stage) {
        scan_enter(s, checker->postscript_stage);
    }
    if (s->config->scope == SCOPE_ALL) {
        scan_enter(s, STAGE_WALKER);
        scan_enter(s, checker->stage);
    } else {
        scan_skip(s, STAGE_WALKER);
        if (stage_within(checker->stage, STAGE_TABLES)) {
            scan_skip(s, checker->stage);
        }
    }
}

static void skip_stages(scan *s, const table_checker *checker) {
    if (may_hold_store(s, checker)) {
        scan_skip(s, STAGE_VARIATION_STORE);
    }
    scan_skip(s, checker->stage);
    scan_skip(s, STAGE_WALKER);
    if (checker->check == glyf_check) {
        scan_skip(s, STAGE_INSTRUCTIONS);
    }
    if (checker->postscript_stage) {
        scan_skip(s, STAGE_SFNT_TABLE_HEADERS);
        scan_skip(s, checker->postscript_stage);
    }
}

/* False if any of the table is left unread. */
static bool check_table(scan *s, const table_checker *checker, sfnt_table *table,
                        font_progress *font) {
    font_facts *facts = font->facts;
    if (!is_in_scope(s, checker, &facts->kind)) {
        skip_stages(s, checker);
        return false;
    }
    if (!table->readable) {
        cut_stages(s, checker);
        return false;
    }
    /* Most readers take an empty table for a missing one, and can do without most tables. A PDF
     * viewer can do without more of them. */
    const bool read_if_empty = checker->read_if_empty && !facts->kind.in_pdf;
    if (table->length == 0 && !checker->postscript_stage && !checker->truetype && !read_if_empty) {
        skip_stages(s, checker);
        table_report_length(s, table, RULE_TABLE_WITHOUT_FIELDS, 0);
        return false;
    }
    if (!has_needs(checker, facts)) {
        skip_stages(s, checker);
        if (facts->counts.glyphs == NO_ID && s->config->scope == SCOPE_ALL) {
            scan_leave_unchecked(s, "the number of glyphs is not known, so the tables that hold "
                                    "glyph IDs were not checked");
        }
        return false;
    }
    enter_stages(s, checker);
    const bool whole = run(s, checker, table->same_as ? table->same_as : table, font);
    if (checker->agree) {
        checker->agree(s, table, facts);
    }
    /* All that can be said of a version 0.5 maxp lies within SCOPE_POSTSCRIPT. */
    const bool all_rules = s->config->scope == SCOPE_ALL ||
                           (table_is(table, "maxp") && facts->maxp.version.value == MAXP_COMPACT);
    return all_rules && whole;
}

/* ---- What is left ---- */

static void leave_unchecked(scan *s, sfnt_table *table) {
    table->unread = true;
    scan_list_table(s, table_tag(table));
    const table_checker *checker = checker_of(table_tag(table));
    const bool skipped = s->config->skip_truetype && checker && checker->truetype;
    if (table_is(table, "glyf") && !skipped) {
        scan_leave_unchecked(
            s, s->config->scope == SCOPE_ALL
                   ? "the TrueType outlines could not be checked, because a table that they need "
                     "is missing or damaged"
                   : "TrueType outlines are not checked; --skip-truetype lets them pass");
    } else if (s->config->require_checked && !skipped) {
        scan_leave_unchecked(s, "some tables were not checked, and --require-checked is on");
    }
}

void registry_check_tables(opentype_font *font) {
    scan *s = font->s;
    font_facts *facts = &font->facts;
    const uint32_t drawn = facts->kind.charstrings;
    memset(&facts->counts, 0xFF, sizeof facts->counts);
    facts->counts.glyphs = facts->counts.fewest_glyphs = drawn;
    facts->counts.control_values = face_table(font->face, "cvt ") ? NO_ID : 0;
    font_progress progress = {.facts = facts};
    for (size_t i = 0; i < CHECKER_COUNT; i++) {
        sfnt_table *table = face_table(font->face, checkers[i].tag);
        if (table && !bitmaps_pass_placeholder(s, font->face, facts, table) &&
            (s->halted || !check_table(s, &checkers[i], table, &progress))) {
            leave_unchecked(s, table);
        }
    }
    vertical_check_pair(s, face_table(font->face, "vhea"), face_table(font->face, "vmtx"));
    colour_check_pair(s, face_table(font->face, "COLR"), face_table(font->face, "CPAL"));
    tuples_check_required_tables(s, font->face);
    variable_font_check(s, font->face, facts);
    bitmaps_check_required_tables(s, font->face);
    for (size_t i = 0; i < font->face->count; i++) {
        sfnt_table *table = font->face->tables[i];
        if (!registry_knows(table_tag(table)) && !table_is(table, "CFF ") &&
            !table_is(table, "CFF2")) {
            leave_unchecked(s, table);
        }
    }
}

void registry_check_signature(scan *s, sfnt_table *signature) {
    font_facts facts = {0};
    font_progress progress = {.facts = &facts};
    if (signature->readable) {
        table_observe(s, signature, "table", signature->length);
    }
    if (s->halted || !check_table(s, checker_of(table_tag(signature)), signature, &progress)) {
        leave_unchecked(s, signature);
    }
}
