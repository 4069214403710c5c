#include "container/woff2_transforms.h"

#include "container/woff2_glyf.h"
#include "container/woff2_hmtx.h"

enum { MAXP_GLYPHS_AT = 4, HEAD_LOCA_FORMAT_AT = 50, HHEA_METRICS_AT = 34 };

typedef enum { NOT_TRANSFORMED, NOT_UNPACKED, WAITING, FAULTY, REBUILT } transform_state;

typedef struct transform {
    transform_state state;
    verdict_marks marks; /* what its findings count against each font that has it */
    glyf_header glyf;
    struct {
        uint32_t flags;
        bool met; /* by an earlier font */
        hmtx_source source;
    } hmtx;
} transform;

/* One font's turn. A table that it lacks is NULL. */
typedef struct {
    scan *s;
    const woff2_transforms *all;
    const sfnt_face *face;
    sfnt_table *glyf, *loca, *hmtx;
    bool rebuilt_glyf;       /* in this turn, and not for an earlier font */
    verdict_marks inherited; /* from findings that came before this turn */
} font_turn;

static transform *transform_of(const woff2_transforms *t, const sfnt_table *table) {
    return &t->of_table[table - t->file->tables];
}

static bool was_transformed(const font_turn *f, const sfnt_table *table) {
    return table && transform_of(f->all, table)->state != NOT_TRANSFORMED;
}

static void inherit(font_turn *f, const transform *t) {
    f->inherited.failures += t->marks.failures;
    f->inherited.gaps += t->marks.gaps;
}

/* NO_ID if the table is missing or too short, which the font's reader reports. */
static uint32_t field_of(const font_turn *f, const char *tag, size_t at) {
    const sfnt_table *table = face_table(f->face, tag);
    span field;
    return table && table->readable && span_slice(table->data, at, 2, &field) ? span_be(field, 0, 2)
                                                                              : NO_ID;
}

/* ---- glyf and loca ---- */

static bool is_unpaired(const font_turn *f) {
    if (!f->loca) {
        return was_transformed(f, f->glyf) && f->s->config->scope == SCOPE_ALL;
    }
    return !f->glyf || was_transformed(f, f->glyf) != was_transformed(f, f->loca) ||
           (f->face->in_collection && f->loca != f->glyf + 1);
}

static bool rebuild_glyf(font_turn *f) {
    scan *s = f->s;
    transform *t = transform_of(f->all, f->glyf);
    if (t->state == WAITING) {
        const verdict_marks before = s->marks;
        t->state = woff2_rebuild_glyf(s, f->glyf, f->loca, &t->glyf) ? REBUILT : FAULTY;
        t->marks = scan_marks_since(s, before);
        f->rebuilt_glyf = true;
    } else {
        inherit(f, t);
    }
    return t->state == REBUILT &&
           woff2_glyf_suits(s, f->glyf, &t->glyf, field_of(f, "maxp", MAXP_GLYPHS_AT),
                            field_of(f, "head", HEAD_LOCA_FORMAT_AT));
}

static void prepare_glyf(font_turn *f) {
    const bool paired = f->glyf && f->loca && !is_unpaired(f);
    const bool transformed = was_transformed(f, f->glyf) || was_transformed(f, f->loca);
    if (paired && f->loca < f->glyf) {
        scan_report(f->s, (fault){.rule = transformed ? RULE_WOFF2_TRANSFORMED_LOCA_FIRST
                                                      : RULE_WOFF2_LOCA_BEFORE_GLYF,
                                  .offset = f->loca->tag_at});
    }
    if (!transformed) {
        return;
    }
    const bool usable = paired && rebuild_glyf(f);
    if (!usable) {
        scan_cut(f->s, STAGE_WOFF2_GLYF);
    }
    sfnt_table *const pair[] = {f->glyf, f->loca};
    for (size_t i = 0; i < COUNT_OF(pair); i++) {
        if (was_transformed(f, pair[i])) {
            pair[i]->readable = usable;
        }
    }
}

/* ---- hmtx ---- */

/* False if another table's fault leaves it unknown. Like the decoders, it takes the word of a
 * transformed glyf over that of maxp and head. */
static bool find_hmtx_source(const font_turn *f, hmtx_source *out) {
    if (!f->glyf || !f->loca || !f->glyf->readable || !f->loca->readable) {
        return false;
    }
    glyf_header header = {.glyphs = field_of(f, "maxp", MAXP_GLYPHS_AT),
                          .index_format = field_of(f, "head", HEAD_LOCA_FORMAT_AT)};
    if (was_transformed(f, f->glyf)) {
        header = transform_of(f->all, f->glyf)->glyf;
    }
    *out = (hmtx_source){.glyf = f->glyf,
                         .loca = f->loca,
                         .long_offsets = header.index_format != 0,
                         .glyphs = header.glyphs,
                         .metrics = field_of(f, "hhea", HHEA_METRICS_AT)};
    return header.glyphs != NO_ID && header.index_format != NO_ID && out->metrics > 0 &&
           out->metrics <= out->glyphs;
}

/* The reference decoder takes a single font's tables in the order of the directory, and those of a
 * collection's font in the order of their tags. */
static void check_hmtx_order(const font_turn *f) {
    const bool by_directory = !f->face->in_collection;
    const bool glyf_late = !f->rebuilt_glyf || (by_directory && f->glyf > f->hmtx);
    if (glyf_late || (by_directory && face_table(f->face, "hhea") > f->hmtx)) {
        scan_report(f->s, (fault){.rule = RULE_WOFF2_HMTX_SOURCE_LATE,
                                  .offset = f->hmtx->tag_at,
                                  .subject = span_text(glyf_late ? "glyf" : "hhea")});
    }
}

static bool rebuild_hmtx(font_turn *f) {
    scan *s = f->s;
    transform *t = transform_of(f->all, f->hmtx);
    hmtx_source source;
    const bool first = !t->hmtx.met;
    t->hmtx.met = true;
    scan_enter(s, STAGE_WOFF2_HMTX);
    inherit(f, t);
    if (!find_hmtx_source(f, &source)) {
        return false;
    }
    if (t->state != WAITING) {
        return t->state == REBUILT &&
               woff2_hmtx_suits(s, f->hmtx, t->hmtx.flags, &t->hmtx.source, &source);
    }
    if (first) {
        check_hmtx_order(f);
    }
    const verdict_marks before = s->marks;
    t->hmtx.source = source;
    t->state = woff2_rebuild_hmtx(s, f->hmtx, t->hmtx.flags, &source) ? REBUILT : FAULTY;
    t->marks = scan_marks_since(s, before);
    return t->state == REBUILT;
}

static void prepare_hmtx(font_turn *f) {
    if (!was_transformed(f, f->hmtx)) {
        return;
    }
    f->hmtx->readable = rebuild_hmtx(f);
    if (!f->hmtx->readable) {
        scan_cut(f->s, STAGE_WOFF2_HMTX);
    }
}

/* ---- A font ---- */

static void prepare_tables(font_turn *f) {
    scan_enter(f->s, STAGE_WOFF2_TRUETYPE);
    if (scan_enter_if(f->s, STAGE_WOFF2_TRANSFORMS, f->s->config->scope == SCOPE_ALL)) {
        prepare_glyf(f);
        prepare_hmtx(f);
    }
}

static void check_pairing(const font_turn *f) {
    if (is_unpaired(f)) {
        const sfnt_table *blamed = f->loca ? f->loca : f->glyf;
        scan_report(f->s,
                    (fault){.rule = RULE_WOFF2_GLYF_LOCA_UNPAIRED,
                            .offset = f->face->in_collection ? f->face->count_at : blamed->tag_at});
    }
    if (was_transformed(f, f->hmtx) && !f->glyf) {
        scan_stop(f->s, (fault){.rule = RULE_WOFF2_HMTX_WITHOUT_GLYF, .offset = f->hmtx->tag_at});
    }
}

void woff2_transforms_hand_over(woff2_transforms *t, sfnt_face face) {
    scan *s = t->file->s;
    face_sort(&face);
    font_turn f = {.s = s,
                   .all = t,
                   .face = &face,
                   .glyf = face_table(&face, "glyf"),
                   .loca = face_table(&face, "loca"),
                   .hmtx = face_table(&face, "hmtx")};
    const verdict_marks before = s->marks;
    if (!s->halted && (f.glyf || f.loca || was_transformed(&f, f.hmtx))) {
        prepare_tables(&f);
    }
    /* The font gets its record only when it is handed over. */
    const verdict_marks marks = scan_marks_since(s, before);
    s->place.font = face_hand_over(s, t->file->reader, face);
    scan_add_marks(s, marks);
    scan_add_marks(s, f.inherited);
    check_pairing(&f);
    s->place.font = NO_ID;
}

/* ---- The file ---- */

bool woff2_transforms_open(woff2_transforms *t, woff_file *w) {
    *t = (woff2_transforms){w, scan_alloc(w->s, w->count, sizeof *t->of_table)};
    woff_choose_tables(w);
    bool rebuilds = false;
    for (size_t i = 0; t->of_table && i < w->count; i++) {
        t->of_table[i].state = w->tables[i].transformed ? NOT_UNPACKED : NOT_TRANSFORMED;
        rebuilds |= w->tables[i].transformed && w->s->config->scope == SCOPE_ALL;
    }
    for (sfnt_table *table = w->tables; rebuilds && table < w->tables + w->count; table++) {
        table->wanted |= table_is(table, "glyf") || table_is(table, "loca") ||
                         table_is(table, "hhea") || table_is(table, "maxp");
    }
    return t->of_table != NULL;
}

void woff2_transforms_unpacked(woff2_transforms *t) {
    scan *s = t->file->s;
    for (size_t i = 0; i < t->file->count; i++) {
        sfnt_table *table = &t->file->tables[i];
        transform *own = &t->of_table[i];
        own->state = table->transformed ? WAITING : NOT_TRANSFORMED;
        if (table->transformed && table_is(table, "hmtx")) {
            const verdict_marks before = s->marks;
            own->hmtx.flags = woff2_hmtx_flags(s, table);
            own->state = own->hmtx.flags ? WAITING : FAULTY;
            own->marks = scan_marks_since(s, before);
        }
    }
}

void woff2_transforms_close(woff2_transforms *t) {
    scan_free(t->file->s, t->of_table);
}
