#include "reports/inspect_tables.h"

#include "reports/evidence/events.h"

enum { MOST_EVENTS = 20000, INDENT = 4, DEEPEST_INDENT = 8, LINE_WIDTH = 120 };

static void end_line(table_listing *listing) {
    if (listing->open_width) {
        fputc('\n', listing->t.out);
        listing->open_width = 0;
    }
}

void table_listing_end(table_listing *listing) {
    end_line(listing);
    if (listing->events > MOST_EVENTS) {
        char tag[TAG_ROOM];
        display_tag(listing->table, tag);
        inked(listing->t, INK_BLUE, "%*s | ", GUTTER, "");
        fprintf(listing->t.out, "%*s%s more fields and subtables of '%s' left out\n", INDENT, "",
                grouped(listing->events - MOST_EVENTS).text, tag);
    }
    listing->events = 0;
}

bool table_listing_admits(table_listing *listing, const scan_place *place) {
    if (place->table != listing->table) {
        table_listing_end(listing);
        listing->table = place->table;
    }
    return ++listing->events <= MOST_EVENTS;
}

/* The path to `last` from the subtable that holds it. */
static phrase local_path(const field_step *last) {
    const field_step *done = last->outer;
    while (done && !done->followed) {
        done = done->outer;
    }
    phrase path = {0};
    while (done != last) {
        const field_step *step = last;
        while (step->outer != done) {
            step = step->outer;
        }
        phrase_next(&path, ".");
        phrase_add(&path, "%s", step->name);
        if (step->index != NO_ID) {
            phrase_add(&path, "[%u]", step->index);
        }
        done = step;
    }
    return path;
}

/* Returns the width of the indentation. */
static size_t start_line(table_listing *listing, const field_step *last, size_t offset) {
    int depth = 1;
    for (const field_step *step = last->outer; step && depth < DEEPEST_INDENT; step = step->outer) {
        depth += step->followed;
    }
    end_line(listing);
    inked(listing->t, INK_BLUE, "%*zu | ", GUTTER, offset);
    fprintf(listing->t.out, "%*s", depth * INDENT, "");
    return (size_t)depth * INDENT;
}

void table_listing_subtable(table_listing *listing, const scan_place *place,
                            const structure_event *event) {
    start_line(listing, place->field, event->offset);
    fprintf(listing->t.out, "%s -> ", local_path(place->field).text);
    inked(listing->t, INK_BOLD, "%s", event->kind);
}

void table_listing_field(table_listing *listing, const scan_place *place,
                         const entry_event *event) {
    const field_step *last = place->field;
    const phrase value = describe_entry_value(event);
    FILE *out = listing->t.out;
    if (!event->description || event->array || !last->outer || last->outer->followed) {
        start_line(listing, last, event->offset);
        fprintf(out, "%s%s\n", local_path(last).text, value.text);
        return;
    }
    const phrase record = local_path(last->outer);
    const size_t width = strlen(", ") + strlen(last->name) + value.len;
    if (listing->open_width && listing->open_width + width <= LINE_WIDTH &&
        strcmp(record.text, listing->open_record.text) == 0) {
        fputs(", ", out);
    } else {
        listing->open_width = start_line(listing, last, event->offset) + record.len;
        listing->open_record = record;
        fprintf(out, "%s: ", record.text);
    }
    fprintf(out, "%s%s", last->name, value.text);
    listing->open_width += width;
}
