#include "reports/evidence/excerpts.h"

#include "reports/describe.h"
#include "reports/evidence/events.h"
#include "walker/shape.h"

#include <stdlib.h>

enum {
    KEPT_WHEN_FULL = 1024,
    LONGEST_LINE = 64,
    LONGEST_PUSH = 255,
    /* After this many, no further glyph is traced. Only runaway glyphs come near it. */
    MOST_TOKENS_TRACED = 1 << 20,
};

/* The first of each rule, then those that fail, then the rest. */
void excerpts_choose(excerpts *e, const check_result *result, cJSON *report) {
    const cJSON *items = field(report, "findings");
    for (int round = 0; round < 3; round++) {
        bool seen[RULE_COUNT] = {0};
        cJSON *item = items->child;
        for (size_t i = 0; i < result->finding_count; i++, item = item->next) {
            const finding *found = &result->findings[i];
            const int turn = seen[found->rule] ? 2 - found->fails : 0;
            seen[found->rule] = true;
            if (turn == round && (round == 0 || e->site_count < MOST_EXCERPTS)) {
                e->sites[e->site_count++] =
                    (excerpt_site){.found = found, .item = item, .structure_len = SIZE_MAX};
                e->glyph_filter[found->glyph % FILTER_SIZE] = true;
                e->offset_filter[found->offset % FILTER_SIZE] = true;
            }
        }
    }
}

static cJSON *excerpt_of(excerpts *e, excerpt_site *site) {
    if (!site->excerpt) {
        site->excerpt = json_put_object(e->w, site->item, "excerpt");
    }
    return site->excerpt;
}

static void set_text(excerpts *e, excerpt_site *site, const char *key, const char *text) {
    cJSON_DeleteItemFromObjectCaseSensitive(excerpt_of(e, site), key);
    json_put_string(e->w, site->excerpt, key, text);
}

static bool lies_in(const excerpt_site *site, const scan_place *place, size_t offset,
                    uint64_t len) {
    const finding *found = site->found;
    return found->stream == place->stream && found->offset >= offset &&
           found->offset - offset < len;
}

bool excerpts_on_structure(excerpts *e, const scan_place *place, const structure_event *event) {
    bool holds_finding = false;
    phrase name;
    for (size_t i = 0; i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        if (!lies_in(site, place, event->offset, event->len)) {
            continue;
        }
        if (!holds_finding) {
            name = describe_structure_event(event);
        }
        holds_finding = true;
        if (event->len < site->structure_len) {
            site->structure_len = event->len;
            set_text(e, site, "structure", name.text);
        }
    }
    return holds_finding;
}

/* A finding at a number, alone or in an array, marks all of its bytes. */
static void measure_field(excerpts *e, const scan_place *place, const entry_event *event) {
    const size_t width = event->description->width;
    const uint64_t len = (uint64_t)width * (event->array ? event->count : 1);
    for (size_t i = 0; width && i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        if (site->found->field && lies_in(site, place, event->offset, len) &&
            (site->found->offset - event->offset) % width == 0) {
            site->field_width = width;
        }
    }
}

void excerpts_on_entry(excerpts *e, const scan_place *place, const entry_event *event) {
    const bool may_start_site = e->offset_filter[event->offset % FILTER_SIZE];
    if (event->description && (may_start_site || event->array)) {
        measure_field(e, place, event);
    }
    /* An array of records shows no values, and its first member starts at the same byte. */
    if (!may_start_site || (event->array && !event->value_count)) {
        return;
    }
    for (size_t i = 0; i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        if (site->found->offset == event->offset && site->found->stream == place->stream &&
            !field(site->excerpt, "entry")) {
            set_text(e, site, "entry", describe_entry_event(event).text);
        }
    }
}

static bool awaits_lines(const excerpts *e, const excerpt_site *site) {
    const finding *found = site->found;
    return found->glyph == e->glyph && found->font == e->font && !site->has_lines &&
           (e->glyph != NO_ID || found->table == e->table);
}

bool excerpts_begin_glyph(excerpts *e, const scan_place *place) {
    bool wanted = false;
    e->font = place->font;
    e->glyph = place->glyph;
    e->table = place->table;
    for (size_t i = 0; e->glyph_filter[e->glyph % FILTER_SIZE] && i < e->site_count; i++) {
        wanted |= awaits_lines(e, &e->sites[i]);
    }
    if (wanted && !e->tokens) {
        e->tokens = malloc(sizeof *e->tokens);
        e->w->failed |= !e->tokens;
    }
    e->tracing = wanted && e->tokens && e->traced <= MOST_TOKENS_TRACED;
    if (!e->tracing) {
        return false;
    }
    e->tokens->count = 0;
    e->dropped = 0;
    return true;
}

/* With a whole line, unless the marked token's own is too long. */
static size_t end_of_context(const trace *t, size_t marked, size_t after) {
    if (t->count - marked <= after) {
        return t->count;
    }
    const size_t line = trace_line_start(t, marked + after, after);
    return line > marked ? line : marked + after;
}

/* `marked` is SIZE_MAX when the fault lies in no token, as a missing endchar does: the lines then
 * end where the glyph stopped. */
static void put_lines(excerpts *e, excerpt_site *site, size_t marked) {
    trace *t = e->tokens;
    const size_t middle = marked == SIZE_MAX ? site->raised_after - 1 : marked;
    const size_t first =
        trace_line_start(t, middle > e->before ? middle - e->before : 0,
                         token_is_truetype(t->tokens) ? LONGEST_PUSH : LONGEST_LINE);
    const size_t end = marked == SIZE_MAX ? middle + 1 : end_of_context(t, marked, e->after);
    if (marked != SIZE_MAX) {
        const traced_token *token = &t->tokens[marked];
        char hex[2 * TOKEN_BYTES + 1];
        hex_digits(span_head(span_of(token->bytes, token->len), TOKEN_BYTES), hex);
        json_put_string(e->w, excerpt_of(e, site), "token", hex);
        t->tokens[marked].marked = true;
    }
    cJSON *excerpt = excerpt_of(e, site);
    trace_put_lines(e->w, t, first, end, json_put_array(e->w, excerpt, "lines"));
    t->tokens[middle].marked = false;
    if (e->dropped + first) {
        json_put_number(e->w, excerpt, "tokens_before", (double)(e->dropped + first));
    }
    if (end < t->count) {
        json_put_bool(e->w, excerpt, "continues", true);
    }
    cJSON_DeleteItemFromObjectCaseSensitive(excerpt, "bytes");
    site->has_lines = true;
}

/* A finding that was not raised while the glyph ran can still name one of its tokens. */
static void cut_excerpts(excerpts *e, bool glyph_ended) {
    for (size_t i = 0; i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        if (!awaits_lines(e, site) || !(site->raised || glyph_ended)) {
            continue;
        }
        const size_t end = site->raised ? site->raised_after : e->tokens->count;
        const size_t marked = trace_find(e->tokens, end, site->found->offset);
        /* A TrueType glyph is also named by findings in other tables, whose offsets can count in
         * another stream. Only a charstring can be at fault for where it stops. */
        if (end > 0 && (token_is_truetype(e->tokens->tokens)
                            ? marked != SIZE_MAX && site->found->table == e->table
                            : marked != SIZE_MAX || site->raised)) {
            put_lines(e, site, marked);
        }
        site->raised = false;
    }
}

void excerpts_on_token(excerpts *e, const scan_place *place, const token_event *event) {
    if (!e->tracing) {
        return;
    }
    if (e->tokens->count == TRACE_ROOM) {
        cut_excerpts(e, false);
        trace_drop(e->tokens, TRACE_ROOM - KEPT_WHEN_FULL);
        e->dropped += TRACE_ROOM - KEPT_WHEN_FULL;
    }
    trace_add(e->tokens, place, event);
    e->traced++;
}

void excerpts_on_fault(excerpts *e, const scan_place *place, rule_id rule, size_t offset) {
    if (!e->tracing || place->glyph != e->glyph) {
        return;
    }
    for (size_t i = 0; i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        /* A fault just past the last byte is reported at that byte. */
        const bool here = offset >= site->found->offset && offset - site->found->offset <= 1;
        if (site->found->rule == rule && here && !site->raised && awaits_lines(e, site)) {
            site->raised = true;
            site->raised_after = e->tokens->count;
            return;
        }
    }
}

void excerpts_end_glyph(excerpts *e) {
    if (e->tracing) {
        cut_excerpts(e, true);
        e->tracing = false;
    }
}

/* Two rows, with the byte away from their ends where the input allows. */
static void put_bytes(excerpts *e, excerpt_site *site, span input) {
    enum { SHOWN = 2 * BYTES_PER_ROW, MARGIN = BYTES_PER_ROW / 2 };
    const uint64_t offset = site->found->offset;
    const uint64_t row = (offset > MARGIN ? offset - MARGIN : 0) / BYTES_PER_ROW * BYTES_PER_ROW;
    const uint64_t start = row > input.origin ? row : input.origin;
    span rest;
    if (offset >= start && offset - input.origin < input.len &&
        span_from(input, start - input.origin, &rest)) {
        char hex[2 * SHOWN + 1];
        hex_digits(span_head(rest, SHOWN), hex);
        cJSON *bytes = json_put_object(e->w, excerpt_of(e, site), "bytes");
        json_put_number(e->w, bytes, "offset", (double)start);
        json_put_string(e->w, bytes, "hex", hex);
        site->has_bytes = true;
    }
}

/* A decoded stream is gone by the end of the run, so its bytes are taken while they are shown. */
void excerpts_on_glyph_bytes(excerpts *e, span bytes) {
    for (size_t i = 0; i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        if (awaits_lines(e, site) && !site->has_bytes && site->found->stream != NO_ID &&
            site->found->table == e->table) {
            put_bytes(e, site, bytes);
        }
    }
}

void excerpts_finish(excerpts *e, span input) {
    for (size_t i = 0; i < e->site_count; i++) {
        excerpt_site *site = &e->sites[i];
        if (site->field_width) {
            json_put_number(e->w, excerpt_of(e, site), "length", (double)site->field_width);
        }
        if (!site->has_lines && site->found->stream == NO_ID) {
            put_bytes(e, site, input);
        }
    }
    free(e->tokens);
    e->tokens = NULL;
}
