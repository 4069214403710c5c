#include "reports/describe.h"

const char *format_title(const char *format) {
    static const char *const titles[][2] = {
        {"cff", "CFF"},           {"cff2", "CFF2"},
        {"type1", "Type 1"},      {"truetype", "TrueType"},
        {"opentype", "OpenType"}, {"collection", "OpenType collection"},
        {"woff", "WOFF"},         {"woff2", "WOFF2"},
        {"pdf", "PDF"},           {"fontset", "PostScript FontSet"},
        {"type3", "Type 3"},      {"unknown", "unknown format"},
    };
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        if (strcmp(format, titles[i][0]) == 0) {
            return titles[i][1];
        }
    }
    return format;
}

phrase describe_offset(const cJSON *found) {
    phrase p = {0};
    phrase_add(&p, "offset %s", plain(field_count(found, "offset")).text);
    if (field(found, "stream")) {
        phrase_add(&p, " of stream %s", field_text(found, "stream"));
    }
    return p;
}

phrase describe_glyph(const cJSON *found) {
    phrase p = {0};
    const cJSON *glyph = field(found, "glyph");
    if (glyph) {
        phrase_add(&p, "glyph %s", plain(field_count(glyph, "id")).text);
    }
    if (field(glyph, "name")) {
        phrase_add(&p, " \"%s\"", field_text(glyph, "name"));
    }
    return p;
}

phrase describe_table(const cJSON *found) {
    phrase p = {0};
    if (field(found, "table")) {
        phrase_add(&p, "table '%s'", field_text(found, "table"));
    }
    return p;
}

phrase describe_embedding(const cJSON *pdf) {
    enum { RANGES_SHOWN = 3 };
    phrase p = {0};
    if (pdf) {
        phrase_add(&p, "object %s %s", plain(field_count(pdf, "object")).text,
                   plain(field_count(pdf, "generation")).text);
    }
    phrase ranges = {0};
    const uint64_t pages = phrase_pages(&ranges, field(pdf, "pages"), RANGES_SHOWN);
    if (pages) {
        phrase_add(&p, " (page%s %s)", pages == 1 ? "" : "s", ranges.text);
    }
    return p;
}

phrase describe_readers(reader_set readers) {
    static const char *const titles[READER_COUNT] = {"Chrome", "Firefox", "OTS", "FreeType"};
    phrase p = {0};
    for (unsigned i = 0; i < READER_COUNT; i++) {
        if (readers >> i & 1) {
            phrase_next(&p, readers >> i == 1 ? " and " : ", ");
            phrase_add(&p, "%s", titles[i]);
        }
    }
    return p;
}

static void add_part(phrase *p, const phrase part) {
    if (part.len) {
        phrase_next(p, ", ");
        phrase_add(p, "%s", part.text);
    }
}

static phrase describe_font(const report_view *view, const cJSON *found, bool always) {
    phrase p = {0};
    const cJSON *font = view_font_of(view, found);
    const char *name = font ? field_text(font, "name") : field_text(field(found, "pdf"), "font");
    if (font && view->font_count > 1) {
        phrase_add(&p, "font %s", plain(field_count(found, "font")).text);
    }
    if (*name && (always || p.len || !font)) {
        phrase_add(&p, "%s \"%s\"", p.len ? "" : "font", name);
    }
    return p;
}

phrase describe_place(const report_view *view, const cJSON *found, bool always_font) {
    phrase p = describe_embedding(field(found, "pdf"));
    add_part(&p, describe_font(view, found, always_font));
    add_part(&p, describe_table(found));
    add_part(&p, describe_glyph(found));
    FOR_EACH(call, field(found, "calls")) {
        phrase_next(&p, " > ");
        phrase_add(&p, "%s subr %s", field_text(call, "subrs"),
                   plain(field_count(call, "index")).text);
    }
    add_part(&p, describe_offset(found));
    /* Last, since a deep path can be long enough to be cut. */
    if (field(found, "field")) {
        phrase_add(&p, ", field %s", field_text(found, "field"));
    }
    return p;
}

const char *class_label(const char *class, uint64_t count) {
    return count != 1 && strcmp(class, "violation") == 0 ? "violations" : class;
}

phrase describe_counts(const report_view *view) {
    phrase p = {0};
    FOR_EACH(count, field(view->json, "counts")) {
        if (item_count(count) && count->string) {
            phrase_next(&p, ", ");
            phrase_add(&p, "%s %s", grouped(item_count(count)).text,
                       class_label(count->string, item_count(count)));
        }
    }
    return p;
}

phrase describe_contents(const report_view *view) {
    phrase p = {0};
    const cJSON *font = view->font_count == 1 ? view->fonts->json : NULL;
    const char *format = field_text(font, "format");
    if (*format && strcmp(format, view->format) != 0 && strcmp(format, "unknown") != 0) {
        phrase_add(&p, "%s in ", format_title(format));
    }
    phrase_add(&p, "%s", format_title(view->format));
    if (*field_text(font, "name")) {
        phrase_add(&p, ", \"%s\"", field_text(font, "name"));
    }
    if (field_count(font, "glyphs")) {
        phrase_add(&p, ", %s", counted(field_count(font, "glyphs"), "glyph").text);
    }
    if (view->font_count > 1 || (!font && view->verdict == VERDICT_PASS)) {
        phrase_add(&p, ", %s", counted(view->font_count, "font").text);
    }
    return p;
}

phrase describe_reasons(const report_view *view) {
    phrase p = {0};
    phrase_add(&p, "%s", field_text(view->json, "error"));
    FOR_EACH(reason, field(view->json, "reasons")) {
        phrase_next(&p, "; ");
        phrase_add(&p, "%s", item_text(reason));
    }
    return p;
}

static void add_option(phrase *p, const char *prefix, const cJSON *setting, const cJSON *value) {
    phrase_next(p, " ");
    const size_t start = p->len;
    phrase_add(p, "--%s%s", prefix, setting->string ? setting->string : "");
    for (size_t i = start; i < p->len; i++) {
        if (p->text[i] == '_') {
            p->text[i] = '-';
        }
    }
    if (!cJSON_IsBool(value)) {
        const figure number = decimal(item_number(value));
        phrase_add(p, " %s", cJSON_IsString(value) ? item_text(value) : number.text);
    }
}

phrase describe_settings(const cJSON *report) {
    phrase p = {0};
    FOR_EACH(setting, field(report, "settings")) {
        if (!setting->child) {
            add_option(&p, "", setting, setting);
        }
        FOR_EACH(value, setting) {
            const bool limit = cJSON_IsObject(setting);
            add_option(&p, limit ? "max-" : "", limit ? value : setting, value);
        }
    }
    return p;
}

phrase describe_stack(const cJSON *line) {
    phrase p = {0};
    phrase_add(&p, "%s%s", plain(field_count(line, "stack")).text,
               field_flag(line, "stack_hidden") ? "+" : "");
    return p;
}

phrase describe_structure(const cJSON *excerpt) {
    phrase p = {0};
    if (field(excerpt, "structure")) {
        phrase_add(&p, "in %s", field_text(excerpt, "structure"));
    }
    if (field(excerpt, "entry")) {
        phrase_next(&p, ": ");
        phrase_add(&p, "%s", field_text(excerpt, "entry"));
    }
    return p;
}

uint64_t finding_length(const cJSON *found) {
    const cJSON *excerpt = field(found, "excerpt");
    const uint64_t token = strlen(field_text(excerpt, "token")) / 2;
    const uint64_t length = token ? token : field_count(excerpt, "length");
    return length ? length : 1;
}

static void mark_row(const cJSON *found, hex_row *row) {
    const uint64_t offset = field_count(found, "offset");
    const uint64_t length = finding_length(found);
    for (size_t i = row->len; i-- > 0;) {
        if (row->offset + i >= offset && row->offset + i - offset < length) {
            row->first_marked = i;
            row->marked++;
        }
    }
}

bool excerpt_row(const cJSON *found, size_t index, hex_row *out) {
    enum { MOST_DIGITS = 8 * 2 * BYTES_PER_ROW };
    const cJSON *bytes = field(field(found, "excerpt"), "bytes");
    const char *hex = field_text(bytes, "hex");
    const size_t digits = strnlen(hex, MOST_DIGITS);
    *out = (hex_row){.offset = field_count(bytes, "offset") + index * BYTES_PER_ROW};
    for (size_t at = index * 2 * BYTES_PER_ROW; at + 1 < digits && out->len < BYTES_PER_ROW;
         at += 2) {
        const int high = hex_value(hex[at]);
        const int low = hex_value(hex[at + 1]);
        if (high < 0 || low < 0) {
            return false;
        }
        const int value = high * 16 + low;
        out->values[out->len] = (uint8_t)value;
        out->ascii[out->len++] = (char)(value >= ' ' && value <= '~' ? value : '.');
    }
    mark_row(found, out);
    return out->len > 0;
}
