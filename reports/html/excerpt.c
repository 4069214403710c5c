/* The evidence of one finding: a glyph beside its disassembly, or a few bytes. */
#include "reports/evidence/outline.h"

#include "core/real.h"
#include "reports/evidence/excerpts.h"
#include "reports/html/parts.h"

enum { LINES_BEFORE = 12, LINES_IN_ALL = 18 };

/* Every excerpt searches the outlines, so the search ends where a true report's list must. */
enum { MOST_OUTLINES = MOST_EXCERPTS + RULE_COUNT };

static const cJSON *outline_of(const report_view *view, const cJSON *found) {
    const uint64_t font = field_count(found, "font");
    const uint64_t glyph = field_count(field(found, "glyph"), "id");
    const cJSON *item = first_item(field(view->evidence, "outlines"));
    for (size_t seen = 0; item && seen < MOST_OUTLINES; item = item->next, seen++) {
        if (field_count(item, "glyph") == glyph && field_count(item, "font") == font) {
            const char *path = field_text(item, "path");
            const size_t len = strnlen(path, OUTLINE_ROOM);
            return len < OUTLINE_ROOM && strspn(path, "MLCZ0123456789 .-+e") == len ? item : NULL;
        }
    }
    return NULL;
}

/* The view is a square around the outline and its origin, with y turned upward. */
static void write_drawing(FILE *out, const cJSON *drawn, const cJSON *found) {
    double box[4] = {0};
    const cJSON *edge = first_item(field(drawn, "box"));
    for (size_t i = 0; edge && i < COUNT_OF(box); edge = edge->next, i++) {
        const double value = real_min(real_max(item_number(edge), -1e9), 1e9);
        box[i] = i < 2 ? real_min(value, 0) : real_max(value, 0);
    }
    const double side = real_max(real_max(box[2] - box[0], box[3] - box[1]), 1) * 1.16;
    const figure left = decimal((box[0] + box[2] - side) / 2);
    const figure top = decimal(-(box[1] + box[3] + side) / 2);
    const figure size = decimal(side);
    const phrase glyph = describe_glyph(found);
    markup(out,
           "<figure><svg role=img aria-label=\"Outline of %s\" viewBox=\"%s %s %s %s\">"
           "<path class=axes d=\"M%s 0h%sM0 %sv%s\"/>"
           "<path class=outline transform=\"scale(1 -1)\" d=\"%s\"/></svg>"
           "<figcaption>%s%s</figcaption></figure>\n",
           glyph.text, left.text, top.text, size.text, size.text, left.text, size.text, top.text,
           size.text, field_text(drawn, "path"), glyph.text,
           field_flag(drawn, "cut") ? ", its first part" : "");
}

static void write_line(FILE *out, const cJSON *line) {
    static const char spaces[2 * MAX_CALL_DEPTH + 1] = "                    ";
    const uint64_t depth = field_count(line, "depth");
    const char *indent = spaces + 2 * (depth < MAX_CALL_DEPTH ? MAX_CALL_DEPTH - depth : 0);
    if (field(line, "enters")) {
        markup(out, "<tr><td><td><td class=muted>%s%s:", indent, field_text(line, "enters"));
    }
    const cJSON *mark = first_item(field(line, "marks"));
    markup(out, "<tr%s><td>%s<td>%s<td>%s", mark ? " class=marked" : "",
           plain(field_count(line, "offset")).text, describe_stack(line).text, indent);
    uint64_t index = 0;
    FOR_EACH(token, field(line, "tokens")) {
        const char *space = token->next ? " " : "";
        if (mark && item_count(mark) == index++) {
            markup(out, "<mark>%s</mark>%s", item_text(token), space);
        } else {
            markup(out, "%s%s", item_text(token), space);
        }
    }
}

static const char *code_title(const cJSON *found) {
    const char *table = field_text(found, "table");
    const bool truetype =
        strcmp(table, "glyf") == 0 || strcmp(table, "fpgm") == 0 || strcmp(table, "prep") == 0;
    return truetype ? "Instruction" : "Charstring";
}

static void write_listing(FILE *out, const cJSON *excerpt, const char *title) {
    const cJSON *first = first_item(field(excerpt, "lines"));
    const cJSON *line = first;
    size_t before = 0;
    for (const cJSON *ahead = line; ahead->next && !field(ahead, "marks"); ahead = ahead->next) {
        line = before++ < LINES_BEFORE ? line : line->next;
    }
    markup(out, "<table class=code><thead><tr><th>Offset<th>Stack<th>%s<tbody>", title);
    if (line != first || field(excerpt, "tokens_before")) {
        markup(out, "<tr><td><td><td class=muted>&hellip;");
    }
    for (size_t shown = 0; line && shown < LINES_IN_ALL; line = line->next, shown++) {
        write_line(out, line);
    }
    if (line || field_flag(excerpt, "continues")) {
        markup(out, "<tr><td><td><td class=muted>&hellip;");
    }
    markup(out, "</table>\n");
}

static void write_bytes(FILE *out, const hex_row *row) {
    markup(out, "<tr><td>%s<td class=bytes>", plain(row->offset).text);
    for (size_t i = 0; i < row->len; i++) {
        char hex[4];
        snprintf(hex, sizeof hex, "%02x", row->values[i]);
        if (row_marks(row, i)) {
            markup(out, "<mark>%s</mark> ", hex);
        } else {
            markup(out, "%s ", hex);
        }
    }
    markup(out, "<td class=muted>%s", row->ascii);
}

void html_excerpt(const html_input *in, const cJSON *found) {
    FILE *out = in->out;
    const cJSON *excerpt = field(found, "excerpt");
    const cJSON *drawn = field(found, "glyph") ? outline_of(in->view, found) : NULL;
    markup(out, "<div class=excerpt>");
    if (drawn) {
        write_drawing(out, drawn, found);
    }
    markup(out, "<div>");
    if (first_item(field(excerpt, "lines"))) {
        write_listing(out, excerpt, code_title(found));
    } else if (field(excerpt, "structure") || field(excerpt, "entry")) {
        markup(out, "<p><code>%s</code></p>", describe_structure(excerpt).text);
    }
    hex_row row;
    if (excerpt_row(found, 0, &row)) {
        markup(out, "<table class=code>");
        for (size_t i = 0; excerpt_row(found, i, &row); i++) {
            write_bytes(out, &row);
        }
        markup(out, "</table>");
    }
    markup(out, "</div></div>\n");
}
