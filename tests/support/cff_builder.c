#include "tests/support/cff_builder.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_FONTS = 4, MAX_PRIVATES = 300 };

typedef enum {
    AT_NAMES,
    AT_TOP,
    AT_STRINGS,
    AT_GLOBAL_SUBRS,
    AT_TAIL,
    AT_END,
    AT_ENCODING, /* from here on, each font has its own */
    AT_CHARSET,
    AT_FD_SELECT,
    AT_STORE,
    AT_GLYPHS,
    AT_FONT_DICTS,
    AT_PRIVATE, /* and from here on, each Private DICT */
    AT_PRIVATE_SIZE,
    AT_SUBRS,
    PLACE_COUNT
} place;

static const char *const place_names[PLACE_COUNT] = {
    "names",  "top",        "strings", "global_subrs", "tail",
    "end",    "encoding",   "charset", "fd_select",    "store",
    "glyphs", "font_dicts", "private", "private_size", "subrs"};

/* Offsets have a fixed width, so a second pass can write the places that the first one found. */
typedef struct {
    bytes out;
    size_t places[MAX_FONTS][MAX_PRIVATES][PLACE_COUNT];
    const cff_recipe *recipe; /* of the current font */
    size_t font, dict, count_width;
} builder;

typedef struct {
    bytes data, ends;
    uint32_t count;
} index_parts;

static _Noreturn void bad_recipe(const char *what) {
    fprintf(stderr, "bad font recipe: %s\n", what);
    abort();
}

static const char *or_else(const char *text, const char *fallback) {
    return text ? text : fallback;
}

static void put_place(const void *context, bytes *out, const char *token) {
    const builder *b = context;
    const bool first = strncmp(token, "first.", 6) == 0;
    const char *name = first ? token + 6 : token;
    const size_t len = strcspn(name, ":+-");
    char *rest = NULL;
    const size_t dict = name[len] == ':' ? strtoul(name + len + 1, &rest, 10) : b->dict;
    const long shift = strtol(rest ? rest : name + len, NULL, 10);
    for (place p = 0; p < PLACE_COUNT && dict < MAX_PRIVATES; p++) {
        if (strlen(place_names[p]) == len && memcmp(place_names[p], name, len) == 0) {
            const size_t font = first || p < AT_ENCODING ? 0 : b->font;
            bytes_put_be(out, 29, 1);
            bytes_put_be(
                out, (uint32_t)((long)b->places[font][p < AT_PRIVATE ? 0 : dict][p] + shift), 4);
            return;
        }
    }
    bad_recipe(token);
}

static void begin(builder *b, place p) {
    b->places[p < AT_ENCODING ? 0 : b->font][p < AT_PRIVATE ? 0 : b->dict][p] = b->out.len;
}

/* A copy of the next item, to be freed. `*list` becomes NULL after the last one. */
static char *take_item(const char **list) {
    const char *item = or_else(*list, "");
    const size_t len = strcspn(item, "|");
    *list = item[len] ? item + len + 1 : NULL;
    char *copy = strndup(item, len);
    if (!copy) {
        bad_recipe("out of memory");
    }
    return copy;
}

static void index_end_item(index_parts *parts) {
    bytes_put_be(&parts->ends, (uint32_t)parts->data.len + 1, 4);
    parts->count++;
}

static void put_index(bytes *out, index_parts parts, size_t count_width) {
    bytes_put_be(out, parts.count, count_width);
    size_t width = 1;
    while ((parts.data.len + 1) >> (8 * width)) {
        width++;
    }
    if (parts.count) {
        bytes_put_be(out, (uint32_t)width, 1);
        bytes_put_be(out, 1, width);
    }
    for (size_t i = 0; i < parts.count; i++) {
        bytes_put(out, parts.ends.data + 4 * (i + 1) - width, width);
    }
    bytes_absorb(out, parts.data);
    bytes_free(&parts.ends);
}

/* Deals with a leading "^:" or "=". Returns the items that are left to put, or NULL. */
static const char *open_list(bytes *out, const char *list) {
    if (list[0] == '=') {
        tokens_put(out, TOKENS_HEX, list + 1, NULL);
        return NULL;
    }
    if (strncmp(list, "^:", 2) == 0) {
        bytes_mark(out);
        return list + 2 + (list[2] == ' ');
    }
    return list;
}

static void put_list(bytes *out, token_notation notation, const char *list, size_t count_width,
                     const token_resolver *resolver) {
    list = open_list(out, list);
    if (!list) {
        return;
    }
    index_parts parts = {0};
    for (const char *rest = *list ? list : NULL; rest;) {
        char *item = take_item(&rest);
        char *text = notation == TOKENS_TEXT ? item : item + strspn(item, " ");
        unsigned long times = 1;
        if (text[0] == '[' && text[1] >= '0' && text[1] <= '9') {
            times = strtoul(text + 1, &text, 10);
            text++;
        }
        bytes unit = {0};
        tokens_put(&unit, notation, text, resolver);
        for (; times > 1; times--) {
            bytes_put(&parts.data, unit.data, unit.len);
            index_end_item(&parts);
        }
        bytes_absorb(&parts.data, unit);
        index_end_item(&parts);
        free(item);
    }
    put_index(out, parts, count_width);
}

bytes cff_build_index(token_notation notation, const char *list, size_t count_width) {
    bytes out = {0};
    put_list(&out, notation, list, count_width, NULL);
    return out;
}

static void put_list_at(builder *b, place p, token_notation notation, const char *list) {
    begin(b, p);
    put_list(&b->out, notation, list, b->count_width, &(token_resolver){put_place, b});
}

static void put_hex_at(builder *b, place p, const char *hex) {
    begin(b, p);
    tokens_put(&b->out, TOKENS_HEX, or_else(hex, ""), NULL);
}

static void put_dict(const builder *b, bytes *out, const char *text) {
    tokens_put(out, TOKENS_DICT, text, &(token_resolver){put_place, b});
}

static bool names_key(const char *text, const char *key) {
    for (const char *found = text; (found = strstr(found, key)) != NULL; found++) {
        if (found == text || found[-1] != '@') {
            return true;
        }
    }
    return false;
}

/* Puts `entry`, whose last word is its key, unless the recipe deals with that key. */
static void link_if(bool wanted, const builder *b, bytes *out, const char *own, const char *entry) {
    const char *key = strrchr(entry, ' ') + 1;
    if (wanted && !names_key(own, key) && !names_key(or_else(b->recipe->omit, ""), key)) {
        put_dict(b, out, entry);
    }
}

static void put_top_dict(const builder *b, bytes *out) {
    const cff_recipe *r = b->recipe;
    const char *own = or_else(r->top, "");
    const bool has_font_dicts = r->cid || r->cff2;
    link_if(r->cid, b, out, own, "391 392 0 ROS");
    put_dict(b, out, own);
    link_if(r->encoding, b, out, own, "@encoding Encoding");
    link_if(r->charset || r->cid, b, out, own, "@charset charset");
    link_if(r->fd_select || r->cid, b, out, own, "@fd_select FDSelect");
    link_if(r->store, b, out, own, "@store vstore");
    link_if(true, b, out, own, "@glyphs CharStrings");
    link_if(has_font_dicts || r->font_dicts, b, out, own, "@font_dicts FDArray");
    link_if(!has_font_dicts, b, out, own, "@private_size @private Private");
}

static void put_top_index(builder *b, const cff_recipe *first) {
    if (first->top_index) {
        put_list_at(b, AT_TOP, TOKENS_DICT, first->top_index);
        return;
    }
    begin(b, AT_TOP);
    index_parts parts = {0};
    for (b->recipe = first; b->recipe; b->recipe = b->recipe->next, b->font++) {
        if (b->font == MAX_FONTS) {
            bad_recipe("too many fonts");
        }
        put_top_dict(b, &parts.data);
        index_end_item(&parts);
    }
    b->font = 0;
    put_index(&b->out, parts, b->count_width);
}

/* Returns how many Private DICTs the font needs. */
static size_t put_font_dicts(builder *b) {
    const cff_recipe *r = b->recipe;
    begin(b, AT_FONT_DICTS);
    const bool wanted = r->cid || r->cff2 || r->font_dicts;
    const char *rest = wanted ? open_list(&b->out, or_else(r->font_dicts, "")) : NULL;
    if (!rest) {
        return 1;
    }
    index_parts parts = {0};
    for (b->dict = 0; rest; b->dict++) {
        char *own = take_item(&rest);
        put_dict(b, &parts.data, own);
        const bool empty =
            r->cff2 && b->dict < MAX_PRIVATES && b->places[0][b->dict][AT_PRIVATE_SIZE] == 0;
        link_if(true, b, &parts.data, own,
                empty ? "long:0 long:0 Private" : "@private_size @private Private");
        index_end_item(&parts);
        free(own);
    }
    put_index(&b->out, parts, b->count_width);
    return parts.count;
}

static void put_privates(builder *b, size_t count) {
    const char *rest = b->recipe->private_dict;
    const char *const subrs[] = {b->recipe->subrs, b->recipe->second_subrs};
    for (b->dict = 0; b->dict < count && b->dict < MAX_PRIVATES; b->dict++) {
        size_t *places = b->places[b->font][b->dict];
        const char *own_subrs = b->dict < COUNT_OF(subrs) ? subrs[b->dict] : NULL;
        char *own = take_item(&rest);
        begin(b, AT_PRIVATE);
        put_dict(b, &b->out, own);
        link_if(own_subrs, b, &b->out, own, "@subrs Subrs");
        free(own);
        places[AT_PRIVATE_SIZE] = places[AT_SUBRS] = b->out.len - places[AT_PRIVATE];
        if (own_subrs) {
            put_list(&b->out, TOKENS_CHARSTRING, own_subrs, b->count_width, NULL);
        }
    }
    b->dict = 0;
}

static bytes build_glyphs(const builder *b) {
    const cff_recipe *r = b->recipe;
    if (r->glyphs) {
        return cff_build_index(TOKENS_CHARSTRING, r->glyphs, b->count_width);
    }
    const char *empty = r->cff2 ? "" : "endchar";
    const char *const texts[] = {empty, or_else(r->glyph, empty)};
    index_parts parts = {0};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        tokens_put(&parts.data, TOKENS_CHARSTRING, texts[i], NULL);
        index_end_item(&parts);
    }
    bytes out = {0};
    put_index(&out, parts, b->count_width);
    return out;
}

static void put_font(builder *b) {
    const cff_recipe *r = b->recipe;
    const bytes glyphs = build_glyphs(b);
    const unsigned count = glyphs.len < 2 ? 0 : (unsigned)(glyphs.data[0] << 8 | glyphs.data[1]);
    char identity[32] = "00";
    char one_range[32];
    if (count > 1) {
        snprintf(identity, sizeof identity, "02 0001 %04x", count - 2);
    }
    snprintf(one_range, sizeof one_range, "03 0001 0000 00 %04x", count);
    put_hex_at(b, AT_ENCODING, r->encoding);
    put_hex_at(b, AT_CHARSET, or_else(r->charset, r->cid ? identity : ""));
    put_hex_at(b, AT_FD_SELECT, or_else(r->fd_select, r->cid ? one_range : ""));
    put_hex_at(b, AT_STORE, r->store);
    begin(b, AT_GLYPHS);
    bytes_absorb(&b->out, glyphs);
    put_privates(b, put_font_dicts(b));
}

static void put_cff_front(builder *b, const cff_recipe *r) {
    static const char *const default_names[MAX_FONTS] = {"Test", "A|B", "A|B|C", "A|B|C|D"};
    size_t others = 0;
    for (const cff_recipe *font = r->next; font && others < MAX_FONTS - 1; font = font->next) {
        others++;
    }
    tokens_put(&b->out, TOKENS_HEX, or_else(r->header, "01 00 04 04"), NULL);
    put_list_at(b, AT_NAMES, TOKENS_TEXT, or_else(r->names, default_names[others]));
    put_top_index(b, r);
    put_list_at(b, AT_STRINGS, TOKENS_TEXT, or_else(r->strings, r->cid ? "Adobe|Identity" : ""));
}

/* A header of three bytes, or none, is given its topDictLength. */
static void put_cff2_front(builder *b, const cff_recipe *r) {
    bytes top = {0};
    put_top_dict(b, &top);
    tokens_put(&b->out, TOKENS_HEX, or_else(r->header, "02 00 05"), NULL);
    if (b->out.len == 3) {
        bytes_put_be(&b->out, (uint32_t)top.len, 2);
    }
    begin(b, AT_TOP);
    bytes_absorb(&b->out, top);
}

static void put_everything(builder *b, const cff_recipe *first) {
    b->recipe = first;
    b->font = 0;
    (first->cff2 ? put_cff2_front : put_cff_front)(b, first);
    put_list_at(b, AT_GLOBAL_SUBRS, TOKENS_CHARSTRING, or_else(first->global_subrs, ""));
    for (b->recipe = first; b->recipe && b->font < MAX_FONTS; b->recipe = b->recipe->next) {
        put_font(b);
        b->font++;
    }
    put_hex_at(b, AT_TAIL, first->tail);
    begin(b, AT_END);
}

bytes cff_build(const cff_recipe *recipe) {
    builder *b = calloc(1, sizeof *b);
    if (!b) {
        bad_recipe("out of memory");
    }
    b->count_width = recipe->cff2 ? 4 : 2;
    put_everything(b, recipe);
    bytes_free(&b->out);
    put_everything(b, recipe);
    const bytes font = b->out;
    free(b);
    return font;
}
