/* Picks the findings that get an excerpt, and cuts each from the events of a second run. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_EXCERPTS_H
#define CFFGUARD_REPORTS_EVIDENCE_EXCERPTS_H

#include "reports/evidence/trace.h"

/* The first finding of every rule gets one, even beyond this number. */
enum { MOST_EXCERPTS = 100, FILTER_SIZE = 4096 };

typedef struct {
    const finding *found;
    cJSON *item; /* its entry in the report */
    cJSON *excerpt;
    size_t structure_len; /* of the smallest that holds it so far */
    size_t field_width;   /* of the table's field that starts there, or 0 */
    size_t raised_after;  /* how many tokens of the trace had run by then */
    bool raised, has_lines, has_bytes;
} excerpt_site;

/* Start from a zeroed one. */
typedef struct {
    json_writer *w;
    size_t before, after; /* tokens of context */
    excerpt_site sites[MOST_EXCERPTS + RULE_COUNT];
    size_t site_count;
    /* Most events concern no site; these say so without a search. */
    bool glyph_filter[FILTER_SIZE], offset_filter[FILTER_SIZE];
    uint32_t font, glyph; /* whose tokens the trace holds */
    uint32_t table;       /* which tells fpgm from prep, since they have no glyph */
    bool tracing;
    uint64_t dropped; /* tokens that ran before those */
    uint64_t traced;  /* tokens of all glyphs */
    trace *tokens;
} excerpts;

void excerpts_choose(excerpts *e, const check_result *result, cJSON *report);

/* True if a chosen finding lies in the structure. */
bool excerpts_on_structure(excerpts *e, const scan_place *place, const structure_event *event);
void excerpts_on_entry(excerpts *e, const scan_place *place, const entry_event *event);

/* True if a chosen finding lies in the glyph, or in fpgm or prep if the place has no glyph. Its
 * tokens and faults are then expected. */
bool excerpts_begin_glyph(excerpts *e, const scan_place *place);
void excerpts_on_glyph_bytes(excerpts *e, span bytes);
void excerpts_on_token(excerpts *e, const scan_place *place, const token_event *event);
void excerpts_on_fault(excerpts *e, const scan_place *place, rule_id rule, size_t offset);
void excerpts_end_glyph(excerpts *e);

/* Shows bytes for findings that got no tokens, and releases what `e` holds. */
void excerpts_finish(excerpts *e, span input);

#endif
