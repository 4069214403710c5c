/* The byte map: a bar for the file and for each decoded stream, with the findings pinned on it. */
#include "reports/html/parts.h"

#include "core/real.h"

enum { MOST_SPACES = 40, SPACES_IN_BATCH = 4, MOST_PINS = 400, MOST_ROWS = 30, PINS_IN_ROW = 6 };
enum { SUBTABLES_OF_TABLE = 6, MOST_SUBTABLES = 60 };

typedef struct {
    uint64_t offset;
    size_t group;
} pin;

/* The file, or a decoded stream. */
typedef struct {
    const html_input *in;
    uint64_t size;
    pin pins[MOST_PINS];
    size_t pin_count;
} byte_space;

figure percent(uint64_t part, uint64_t whole) {
    figure out = decimal(whole ? 100 * real_min((double)part / (double)whole, 1) : 0);
    memcpy(out.text + strlen(out.text), "%", sizeof "%");
    return out;
}

static void gather_pins(byte_space *space, const char *stream) {
    const report_view *view = space->in->view;
    for (size_t i = 0; i < view->group_count; i++) {
        for (size_t j = 0; j < view->groups[i].finding_count && space->pin_count < MOST_PINS; j++) {
            const cJSON *found = view->groups[i].findings[j].json;
            if (strcmp(field_text(found, "stream"), stream) == 0) {
                space->pins[space->pin_count++] = (pin){field_count(found, "offset"), i};
            }
        }
    }
}

static bool holds(uint64_t offset, uint64_t len, const pin *p) {
    return p->offset >= offset && p->offset - offset < len;
}

static void write_block(const byte_space *space, uint64_t offset, uint64_t len) {
    const uint64_t visible = space->size / 300;
    markup(space->in->out, "<rect x=\"%s\" width=\"%s\" y=3 height=10 />",
           percent(offset, space->size).text,
           percent(len > visible ? len : visible, space->size).text);
}

/* Last to first, so that failures are drawn on top. */
static void write_pins(const byte_space *space, uint64_t offset, uint64_t len) {
    for (size_t i = space->pin_count; i > 0; i--) {
        const pin *p = &space->pins[i - 1];
        if (holds(offset, len, p)) {
            const figure x = percent(2 * p->offset + 1, 2 * space->size);
            markup(space->in->out, "<line class=%s x1=\"%s\" x2=\"%s\" y2=16 />",
                   level_name(space->in->view->groups[p->group].level), x.text, x.text);
        }
    }
}

static void write_row(const byte_space *space, const char *kind, const char *name, uint64_t offset,
                      uint64_t len) {
    FILE *out = space->in->out;
    markup(out,
           "<tr class=%s><td class=name>%s<td class=number>%s<td class=number>%s"
           "<td><svg aria-hidden=true>",
           kind, name, plain(offset).text, grouped(len).text);
    write_block(space, offset, len);
    write_pins(space, offset, len);
    markup(out, "</svg><td>");
    size_t last = SIZE_MAX;
    for (size_t i = 0, shown = 0; i < space->pin_count && shown <= PINS_IN_ROW; i++) {
        const pin *p = &space->pins[i];
        if (holds(offset, len, p) && p->group != last) {
            last = p->group;
            if (shown++ < PINS_IN_ROW) {
                html_group_badge(space->in, last);
            } else {
                markup(out, "&hellip;");
            }
        }
    }
    markup(out, "\n");
}

static bool holds_a_pin(const byte_space *space, uint64_t offset, uint64_t len) {
    for (size_t i = 0; i < space->pin_count; i++) {
        if (holds(offset, len, &space->pins[i])) {
            return true;
        }
    }
    return false;
}

/* A table and its header can be the same bytes. */
static bool repeats(const cJSON *structure, const cJSON *earlier) {
    return earlier && field_count(structure, "offset") == field_count(earlier, "offset") &&
           field_count(structure, "length") == field_count(earlier, "length");
}

/* The length that only MOST_ROWS structures exceed or reach, subtables aside. */
static uint64_t least_length_shown(const cJSON *structures) {
    uint64_t largest[MOST_ROWS] = {0};
    const cJSON *last = NULL;
    FOR_EACH(structure, structures) {
        const bool counts = !field(structure, "field") && !repeats(structure, last);
        uint64_t len = counts ? field_count(structure, "length") : 0;
        last = structure;
        for (size_t i = 0; i < MOST_ROWS; i++) {
            const uint64_t displaced = len > largest[i] ? largest[i] : len;
            largest[i] = len > largest[i] ? len : largest[i];
            len = displaced;
        }
    }
    return largest[MOST_ROWS - 1];
}

typedef struct {
    uint64_t least_length;
    size_t structures, subtables;
    size_t in_table[2]; /* subtables since the last other structure: without a pin, and with one */
} row_budget;

/* Subtables have rows of their own to spend, so that they never cost a later table its row. */
static bool earns_row(row_budget *budget, bool is_subtable, uint64_t len, bool pinned) {
    if (is_subtable) {
        return budget->in_table[pinned]++ < SUBTABLES_OF_TABLE &&
               budget->subtables++ < MOST_SUBTABLES;
    }
    budget->in_table[false] = budget->in_table[true] = 0;
    return (pinned || len >= budget->least_length) && budget->structures++ < (size_t)3 * MOST_ROWS;
}

/* Returns how many structures it left out. */
static uint64_t write_structures(const byte_space *space, const cJSON *structures) {
    static const char *const levels[] = {"in1", "in2", "in3"};
    uint64_t ends[COUNT_OF(levels)] = {0};
    row_budget budget = {.least_length = least_length_shown(structures)};
    uint64_t left_out = 0;
    const cJSON *last = NULL;
    FOR_EACH(structure, structures) {
        const uint64_t offset = field_count(structure, "offset");
        const uint64_t len = field_count(structure, "length");
        if (repeats(structure, last)) {
            continue;
        }
        if (!earns_row(&budget, field(structure, "field") != NULL, len,
                       holds_a_pin(space, offset, len))) {
            left_out++;
            continue;
        }
        last = structure;
        size_t level = 0;
        while (level + 1 < COUNT_OF(levels) && offset < ends[level] &&
               offset + len <= ends[level]) {
            level++;
        }
        ends[level] = offset + len;
        write_row(space, levels[level], field_text(structure, "name"), offset, len);
    }
    return left_out;
}

void html_byte_map(const html_input *in) {
    const cJSON *map = field(in->view->evidence, "map");
    if (!first_item(map) || (in->view->font_count == 0 && in->view->group_count == 0)) {
        return;
    }
    html_heading(in, "map", "Byte map");
    markup(in->out,
           "<table class=map><thead><tr><th>Structure<th class=number>Offset"
           "<th class=number>Bytes<th>Place<th>%s<tbody>\n",
           in->view->group_count ? "Findings" : "");
    uint64_t left_out = field_count(in->view->evidence, "map_omitted");
    size_t seen = 0;
    size_t shown = 0;
    FOR_EACH(item, map) {
        if (seen++ >= MOST_SPACES) {
            left_out += field_size(item, "structures");
            continue;
        }
        byte_space space = {.in = in, .size = field_count(item, "size")};
        gather_pins(&space, field_text(item, "stream"));
        if (in->number && (space.pin_count == 0 || shown++ >= SPACES_IN_BATCH)) {
            continue;
        }
        phrase name = {0};
        phrase_add(&name, "%s%s", field(item, "stream") ? "Stream " : "The file",
                   field_text(item, "stream"));
        write_row(&space, "space", name.text, 0, space.size);
        left_out += in->number ? 0 : write_structures(&space, field(item, "structures"));
    }
    markup(in->out, "</table>\n");
    if (left_out && in->number == 0) {
        markup(in->out, "<p class=muted>Not shown: %s. See <code>cffguard inspect</code>.</p>\n",
               counted(left_out, "other structure").text);
    }
}
