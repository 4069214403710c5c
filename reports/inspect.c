#include "reports/inspect.h"

#include "check.h"
#include "reports/ci_markers.h"
#include "reports/evidence/events.h"
#include "reports/evidence/kept_answer.h"
#include "reports/inspect_parts.h"
#include "reports/inspect_tables.h"

enum { MOST_LINES = 500000 };

static void announce_font(const inspection *in, uint32_t id) {
    const font_record *font = &in->result->fonts[id];
    char name[TEXT_ROOM];
    display_text(font->name, name);
    inked(in->t, INK_GREEN, "font %u \"%s\"", id, name);
    fprintf(in->t.out, ": %s", format_title(font->format));
    if (font->glyphs != NO_ID) {
        fprintf(in->t.out, ", %s", counted(font->glyphs, "glyph").text);
    }
    if (font->embedding != NO_ID) {
        const embedding_record *pdf = &in->result->embeddings[font->embedding];
        fprintf(in->t.out, ", object %u %u", pdf->object, pdf->generation);
    }
    if (font->same_as != NO_ID) {
        fprintf(in->t.out, ", the same outlines as font %u", font->same_as);
    }
    fprintf(in->t.out, "%s\n", font->absent ? ", not embedded" : "");
}

void inspect_announce(inspection *in, const scan_place *place) {
    if (place->stream != in->stream && place->stream < in->result->stream_count) {
        char name[MESSAGE_ROOM];
        word_stream(in->result, place->stream, name);
        inked(in->t, INK_GREEN, "stream %s", name);
        fprintf(in->t.out, ": %s once decoded, in which the offsets below count\n",
                counted(in->result->streams[place->stream].size, "byte").text);
    } else if (place->stream != in->stream) {
        inked(in->t, INK_GREEN, "the file itself");
        fputc('\n', in->t.out);
    }
    if (place->font != in->font && place->font < in->result->font_count) {
        announce_font(in, place->font);
    }
    in->stream = place->stream;
    in->font = place->font == NO_ID ? in->font : place->font;
}

bool inspect_findings(const inspection *in, const check_result *shown, bool with_verdict) {
    input_report report = {.json = json_report(shown, in->options, ""),
                           .verdict = result_verdict(shown)};
    report_view view;
    const bool opened = report.json && view_open(&report, &view);
    if (opened) {
        fputc('\n', in->t.out);
        text_findings(in->t, &view);
        if (with_verdict) {
            text_verdict(in->t, &view);
        }
        view_close(&view);
    }
    report_free(&report);
    return opened;
}

typedef struct {
    inspection *in;
    uint64_t lines;
    uint32_t fonts_announced;
    table_listing tables;
} structure_listing;

/* Fonts that share outlines or are not embedded have no structures to bring them up. */
static void announce_fonts_before(structure_listing *listing, size_t end) {
    for (; listing->fonts_announced < end; listing->fonts_announced++) {
        announce_font(listing->in, listing->fonts_announced);
        listing->in->font = listing->fonts_announced;
    }
}

/* Prints the headings that the event needs. False if it is left out. */
static bool begin_event(structure_listing *listing, const scan_place *place) {
    const inspection *in = listing->in;
    if (!place->field || place->stream != in->stream) {
        table_listing_end(&listing->tables);
    }
    if (place->field && !table_listing_admits(&listing->tables, place)) {
        return false;
    }
    if (++listing->lines > MOST_LINES) {
        return false;
    }
    if (place->font < in->result->font_count) {
        announce_fonts_before(listing, place->font + 1);
    }
    inspect_announce(listing->in, place);
    return true;
}

static void on_structure(void *context, const scan_place *place, const structure_event *event) {
    structure_listing *listing = context;
    const terminal t = listing->in->t;
    if (!begin_event(listing, place)) {
        return;
    }
    if (place->field) {
        table_listing_subtable(&listing->tables, place, event);
    } else {
        inked(t, INK_BLUE, "%*zu | ", GUTTER, event->offset);
        inked(t, INK_BOLD, "%s", describe_structure_event(event).text);
    }
    fprintf(t.out, ": %s", counted(event->len, "byte").text);
    if (event->len) {
        fprintf(t.out, ", %zu to %zu", event->offset, event->offset + event->len - 1);
    }
    fputc('\n', t.out);
}

static void on_entry(void *context, const scan_place *place, const entry_event *event) {
    structure_listing *listing = context;
    if (!begin_event(listing, place)) {
        return;
    }
    if (place->field) {
        table_listing_field(&listing->tables, place, event);
    } else {
        inked(listing->in->t, INK_BLUE, "%*zu | ", GUTTER, event->offset);
        fprintf(listing->in->t.out, "    %s\n", describe_entry_event(event).text);
    }
}

bool inspect_structures(inspection *in) {
    structure_listing listing = {.in = in, .tables = {.t = in->t}};
    const observer listener = {.context = &listing, .structure = on_structure, .entry = on_entry};
    inked(in->t, INK_GREEN, "%s", format_title(in->result->format));
    fprintf(in->t.out, ": %s\n", counted(in->result->size, "byte").text);
    const bool complete = replay(&in->options->scan, in->input, &listener);
    table_listing_end(&listing.tables);
    announce_fonts_before(&listing, in->result->font_count);
    if (listing.lines > MOST_LINES) {
        fprintf(in->t.out, "%s left out\n", counted(listing.lines - MOST_LINES, "more line").text);
    }
    return complete && inspect_findings(in, in->result, true);
}

inspect_outcome inspect_input(const check_options *options, span input, const char *glyph,
                              FILE *out, bool colour) {
    marker_filter filter = {.out = out, .escape = ESCAPE_TEXT};
    FILE *filtered = marker_filter_open(&filter);
    if (!filtered) {
        return (inspect_outcome){.verdict = VERDICT_ERROR};
    }
    check_options keeping = *options;
    kept_answer pdf;
    kept_answer_attach(&pdf, &keeping.scan);
    check_result result;
    check_input(&keeping.scan, input, &result);
    inspection in = {{filtered, colour}, &keeping, input, &result, NO_ID, NO_ID};
    bool found = true;
    const bool complete = glyph ? inspect_glyph(&in, glyph, &found) : inspect_structures(&in);
    const inspect_outcome outcome = {complete ? result_verdict(&result) : VERDICT_ERROR,
                                     complete && !found};
    kept_answer_free(&pdf);
    result_free(&result);
    fclose(filtered);
    return outcome;
}
