/* `inspect --glyph`: the tokens of one glyph in the order in which they run, after its fields if it
 * is a TrueType glyph. */
#include "reports/evidence/events.h"
#include "reports/evidence/trace.h"
#include "reports/inspect_parts.h"
#include "reports/inspect_tables.h"

#include <stdlib.h>

enum { MOST_TOKENS = 200000, MOST_FAULTS = 100 };

typedef struct {
    inspection *in;
    const char *name; /* NULL if the glyph is asked for by id */
    span unshown;     /* the name with its \xNN undone */
    uint64_t id;
    json_writer w;
    bool found, running;
    bool truetype, headed; /* of the running glyph; its tokens have their heading */
    uint32_t table;        /* that holds it; gvar and loca also speak of glyphs */
    table_listing fields;
    uint64_t token_count;
    size_t printed; /* tokens at the start of the trace that are kept only for context */
    trace tokens;
    /* Taken as they are raised, because the result caps each rule's places. */
    finding faults[MOST_FAULTS];
    uint8_t texts[MOST_FAULTS][2][MAX_KEPT_TEXT];
    size_t fault_count;
    uint64_t faults_left_out;
} glyph_listing;

/* A name matches as it is stored, and as reports show it. */
static bool is_wanted(const glyph_listing *g, const scan_place *place) {
    if (!g->name || place->glyph == NO_ID) {
        return !g->name && place->glyph == g->id;
    }
    return place->glyph_name.bytes && (span_equal(place->glyph_name, span_text(g->name)) ||
                                       span_equal(place->glyph_name, g->unshown));
}

static void print_tokens(glyph_listing *g, size_t end) {
    table_listing_end(&g->fields);
    if (g->running && !g->headed && (end > 0 || !g->truetype)) {
        inked(g->in->t, INK_BLUE, "%*s | stack\n", GUTTER, "offset");
        g->headed = true;
    }
    cJSON *lines = cJSON_CreateArray();
    trace_put_lines(&g->w, &g->tokens, g->printed, end, lines);
    text_listing(g->in->t, first_item(lines), SIZE_MAX, INK_RED, "");
    cJSON_Delete(lines);
}

static void end_glyph(glyph_listing *g) {
    print_tokens(g, g->tokens.count);
    g->tokens.count = g->printed = 0;
    g->running = false;
}

static bool on_glyph(void *context, const scan_place *place) {
    glyph_listing *g = context;
    if (g->running) {
        end_glyph(g);
    }
    if (!is_wanted(g, place)) {
        return false;
    }
    const terminal t = g->in->t;
    phrase title = {0};
    phrase_add(&title, "glyph %u", place->glyph);
    if (place->glyph_name.bytes) {
        phrase_add(&title, " \"");
        phrase_bytes(&title, place->glyph_name);
        phrase_add(&title, "\"");
    }
    fputs(g->found ? "\n" : "", t.out);
    inspect_announce(g->in, place);
    inked(t, INK_BOLD, "%s\n", title.text);
    g->found = g->running = true;
    g->truetype = g->headed = false;
    g->table = place->table;
    return true;
}

static void on_glyph_bytes(void *context, span bytes) {
    glyph_listing *g = context;
    const terminal t = g->in->t;
    g->truetype = true;
    inked(t, INK_BLUE, "%*zu | ", GUTTER, bytes.origin);
    fprintf(t.out, "%s\n", bytes.len ? counted(bytes.len, "byte").text : "0 bytes: no outline");
}

static void on_entry(void *context, const scan_place *place, const entry_event *event) {
    glyph_listing *g = context;
    if (g->running && g->truetype && place->table == g->table && place->field &&
        is_wanted(g, place) && ++g->token_count <= MOST_TOKENS) {
        table_listing_field(&g->fields, place, event);
    }
}

static void on_token(void *context, const scan_place *place, const token_event *event) {
    glyph_listing *g = context;
    if (++g->token_count > MOST_TOKENS) {
        return;
    }
    if (g->tokens.count == TRACE_ROOM) {
        const size_t end = trace_line_start(&g->tokens, TRACE_ROOM - 1, TRACE_ROOM / 2);
        print_tokens(g, end);
        trace_drop(&g->tokens, end - 1);
        g->printed = 1;
    }
    trace_add(&g->tokens, place, event);
}

static kept_text keep(span text, uint8_t room[MAX_KEPT_TEXT]) {
    const span head = span_head(text, MAX_KEPT_TEXT);
    if (head.len) {
        memcpy(room, head.bytes, head.len);
    }
    return (kept_text){text.bytes ? room : NULL, (uint16_t)head.len, head.len < text.len};
}

static uint32_t if_below(uint32_t id, size_t count) {
    return id < count ? id : NO_ID;
}

static void on_fault(void *context, const scan_place *place, const fault *raised, bool fails) {
    glyph_listing *g = context;
    if (!is_wanted(g, place)) {
        return;
    }
    if (g->fault_count == MOST_FAULTS) {
        g->faults_left_out++;
        return;
    }
    const size_t marked = trace_find(&g->tokens, g->tokens.count, raised->offset);
    if (marked != SIZE_MAX && (!g->truetype || place->table == g->table) &&
        g->token_count <= MOST_TOKENS) {
        g->tokens.tokens[marked].marked = true;
    }
    const check_result *result = g->in->result;
    const size_t at = g->fault_count++;
    g->faults[at] = (finding){.rule = raised->rule,
                              .offset = raised->offset,
                              .count = 1,
                              .fails = fails,
                              .stream = if_below(place->stream, result->stream_count),
                              .embedding = if_below(place->embedding, result->embedding_count),
                              .font = if_below(place->font, result->font_count),
                              .glyph = place->glyph,
                              .glyph_name = keep(place->glyph_name, g->texts[at][0]),
                              .subject = keep(raised->subject, g->texts[at][1]),
                              .chain = place->chain,
                              .table = place->table,
                              .found = raised->found,
                              .limit = raised->limit};
}

/* If the glyph never ran, the input's findings are what can explain that. */
static bool print_findings(glyph_listing *g) {
    check_result shown = *g->in->result;
    if (!g->found) {
        return !shown.incomplete || inspect_findings(g->in, &shown, false);
    }
    if (g->token_count > MOST_TOKENS) {
        fprintf(g->in->t.out, "%s left out\n",
                counted(g->token_count - MOST_TOKENS, "more token").text);
    }
    shown.findings = g->faults;
    shown.finding_count = g->fault_count;
    const bool printed = g->fault_count == 0 || inspect_findings(g->in, &shown, false);
    if (g->faults_left_out) {
        fprintf(g->in->t.out, "%s left out\n", counted(g->faults_left_out, "more finding").text);
    }
    return printed;
}

bool inspect_glyph(inspection *in, const char *glyph, bool *found) {
    glyph_listing *g = calloc(1, sizeof *g);
    if (!g) {
        return false;
    }
    g->in = in;
    g->fields.t = in->t;
    char unshown[TEXT_ROOM];
    if (*glyph && glyph[strspn(glyph, "0123456789")] == '\0') {
        g->id = strtoull(glyph, NULL, 10);
        g->id = g->id < NO_ID ? g->id : UINT64_MAX;
    } else {
        g->name = glyph + (*glyph == '/');
        g->unshown = span_of(unshown, unshow_bytes(g->name, unshown, sizeof unshown));
    }
    const observer listener = {.context = g,
                               .entry = on_entry,
                               .wants_glyph = on_glyph,
                               .glyph_bytes = on_glyph_bytes,
                               .token = on_token,
                               .fault = on_fault};
    bool complete = replay(&in->options->scan, in->input, &listener);
    end_glyph(g);
    complete = complete && !g->w.failed && print_findings(g);
    *found = g->found;
    free(g);
    return complete;
}
