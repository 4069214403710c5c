/* Which checker reads which table, what it needs first, and what is left unchecked. */
#include "opentype/font.h"
#include "tables/tables.h"

enum { NEEDS_GLYPHS = 1, NEEDS_H_METRICS = 2, NEEDS_V_METRICS = 4 };

typedef struct {
    char tag[5];
    stage_id stage;

    /* Reads the table, once for all the fonts that share it, and writes its part of the facts. */
    void (*check)(walk *w);
    size_t facts_at, facts_size;

    /* Holds those facts against the tables before it, for each font, in constant time. */
    void (*agree)(scan *s, const sfnt_table *table, font_facts *facts);

    unsigned needs;            /* counts that earlier tables give */
    stage_id postscript_stage; /* its rules under SCOPE_POSTSCRIPT, if it has any */
    bool in_part;              /* so it is still listed as unchecked */
    bool read_if_empty;        /* by readers that go to its offset and ignore its length */
} table_checker;

#define FACTS(part) offsetof(font_facts, part), sizeof(((font_facts *)NULL)->part)
#define NO_FACTS 0, 0

/* A table comes after those whose facts it uses. */
static const table_checker checkers[] = {
    {"head", STAGE_HEAD, head_check, FACTS(head), head_agree, .postscript_stage = STAGE_SFNT_HEAD},
    {"maxp", STAGE_MAXP, maxp_check, FACTS(maxp), maxp_agree, .postscript_stage = STAGE_SFNT_MAXP},
    {"hhea", STAGE_METRICS, hhea_check, FACTS(hhea), hhea_agree,
     .postscript_stage = STAGE_SFNT_METRICS},
    {"hmtx", STAGE_METRICS, hmtx_check, FACTS(hmtx), hmtx_agree, .needs = NEEDS_H_METRICS,
     .postscript_stage = STAGE_SFNT_METRICS},
    {"vhea", STAGE_VERTICAL, vhea_check, FACTS(vhea), .agree = vhea_agree},
    {"vmtx", STAGE_VERTICAL, vmtx_check, FACTS(vmtx), vmtx_agree, .needs = NEEDS_V_METRICS},
    {"VORG", STAGE_VORG, vorg_check, NO_FACTS, vorg_agree, .needs = NEEDS_GLYPHS},
    {"cmap", STAGE_CMAP, cmap_check, FACTS(cmap), .needs = NEEDS_GLYPHS, .read_if_empty = true},
    {"name", STAGE_NAME, name_check, FACTS(name), .agree = name_agree, .read_if_empty = true},
    {"OS/2", STAGE_OS2, os2_check, FACTS(os2), .agree = os2_agree, .read_if_empty = true},
    {"post", STAGE_POST, post_check, FACTS(post), post_agree, .needs = NEEDS_GLYPHS,
     .read_if_empty = true},
    {"gasp", STAGE_GASP, .check = gasp_check},
    {"meta", STAGE_META, .check = meta_check, .read_if_empty = true},
    {"DSIG", STAGE_DSIG, .check = dsig_check},
    {"fvar", STAGE_SFNT_TABLE_HEADERS, fvar_check, FACTS(fvar),
     .postscript_stage = STAGE_SFNT_TABLE_HEADERS, .in_part = true},
};

static const table_checker *checker_of(uint32_t tag) {
    for (size_t i = 0; i < COUNT_OF(checkers); i++) {
        if (span_be(span_text(checkers[i].tag), 0, 4) == tag) {
            return &checkers[i];
        }
    }
    return NULL;
}

bool registry_knows(uint32_t tag) {
    return checker_of(tag) != NULL;
}

/* ---- Running a checker ---- */

/* What a table's check gave, for the next font that has the table. */
typedef struct {
    font_counts counts;
    verdict_marks marks;
    unsigned char facts[];
} checked_table;

static void cut_stages(scan *s, const table_checker *checker) {
    scan_cut(s, checker->stage);
    scan_cut(s, STAGE_WALKER);
    if (checker->postscript_stage) {
        scan_cut(s, checker->postscript_stage);
    }
}

static void run(scan *s, const table_checker *checker, sfnt_table *table, font_facts *facts) {
    unsigned char *part = (unsigned char *)facts + checker->facts_at;
    checked_table *checked = table->checked;
    if (checked &&
        (!checker->needs || memcmp(&checked->counts, &facts->counts, sizeof facts->counts) == 0)) {
        memcpy(part, checked->facts, checker->facts_size);
        scan_add_marks(s, checked->marks);
        return;
    }
    const verdict_marks before = s->marks;
    walk w = {.s = s, .table = table, .facts = facts};
    checker->check(&w);
    if (w.cut) {
        cut_stages(s, checker);
    }
    if (!checked) {
        checked = table->checked = scan_alloc(s, 1, sizeof *checked + checker->facts_size);
    }
    if (checked) {
        checked->counts = facts->counts;
        checked->marks = scan_marks_since(s, before);
        memcpy(checked->facts, part, checker->facts_size);
    }
}

static bool has_needs(const table_checker *checker, const font_counts *counts) {
    const unsigned known = (counts->glyphs == NO_ID ? 0 : NEEDS_GLYPHS) |
                           (counts->h_metrics == NO_ID ? 0 : NEEDS_H_METRICS) |
                           (counts->v_metrics == NO_ID ? 0 : NEEDS_V_METRICS);
    return (checker->needs & ~known) == 0;
}

static bool is_in_scope(const scan *s, const table_checker *checker, const font_kind *kind) {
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
    scan_skip(s, checker->stage);
    scan_skip(s, STAGE_WALKER);
    if (checker->postscript_stage) {
        scan_skip(s, STAGE_SFNT_TABLE_HEADERS);
        scan_skip(s, checker->postscript_stage);
    }
}

/* False if any of the table is left unread. */
static bool check_table(scan *s, const table_checker *checker, sfnt_table *table,
                        font_facts *facts) {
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
    if (table->length == 0 && !checker->postscript_stage && !read_if_empty) {
        skip_stages(s, checker);
        table_report_length(s, table, RULE_TABLE_WITHOUT_FIELDS, 0);
        return false;
    }
    if (!has_needs(checker, &facts->counts)) {
        skip_stages(s, checker);
        if (facts->counts.glyphs == NO_ID && s->config->scope == SCOPE_ALL) {
            scan_leave_unchecked(s, "the number of glyphs is not known, so the tables that hold "
                                    "glyph IDs were not checked");
        }
        return false;
    }
    enter_stages(s, checker);
    run(s, checker, table->same_as ? table->same_as : table, facts);
    if (checker->agree) {
        checker->agree(s, table, facts);
    }
    /* All that can be said of a version 0.5 maxp lies within SCOPE_POSTSCRIPT. */
    const bool all_rules = s->config->scope == SCOPE_ALL ||
                           (table_is(table, "maxp") && facts->maxp.version.value == MAXP_COMPACT);
    return all_rules && !checker->in_part && !table->transformed;
}

/* ---- What is left ---- */

static bool is_truetype_program(const sfnt_table *table) {
    return table_is(table, "glyf") || table_is(table, "loca") || table_is(table, "cvt ") ||
           table_is(table, "fpgm") || table_is(table, "prep");
}

static void leave_unchecked(scan *s, const sfnt_table *table) {
    scan_list_table(s, table_tag(table));
    if (s->config->require_checked && !(s->config->skip_truetype && is_truetype_program(table))) {
        scan_leave_unchecked(s, "some tables were not checked, and --require-checked is on");
    }
}

void registry_check_tables(opentype_font *font) {
    scan *s = font->s;
    font_facts *facts = &font->facts;
    const uint32_t drawn = facts->kind.charstrings;
    facts->counts = (font_counts){drawn, drawn, NO_ID, NO_ID};
    for (size_t i = 0; i < COUNT_OF(checkers); i++) {
        sfnt_table *table = face_table(font->face, checkers[i].tag);
        if (table && (s->halted || !check_table(s, &checkers[i], table, facts))) {
            leave_unchecked(s, table);
        }
    }
    vertical_check_pair(s, face_table(font->face, "vhea"), face_table(font->face, "vmtx"));
    for (size_t i = 0; i < font->face->count; i++) {
        const sfnt_table *table = font->face->tables[i];
        if (!registry_knows(table_tag(table)) && !table_is(table, "CFF ") &&
            !table_is(table, "CFF2")) {
            leave_unchecked(s, table);
        }
    }
}

void registry_check_signature(scan *s, sfnt_table *signature) {
    font_facts facts = {0};
    if (signature->readable) {
        table_observe(s, signature, "table", signature->length);
    }
    if (s->halted || !check_table(s, checker_of(table_tag(signature)), signature, &facts)) {
        leave_unchecked(s, signature);
    }
}
