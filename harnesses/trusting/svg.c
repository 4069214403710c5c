#include "harnesses/trusting/svg.h"

#include <expat.h>
#include <string.h>
#include <strings.h>
#define ZLIB_CONST
#include <zlib.h>

#define SVG "http://www.w3.org/2000/svg "
#define XHTML "http://www.w3.org/1999/xhtml "

enum { MOST_DEPTH = 256 };

typedef struct {
    const char *id, *use;
    size_t depth;
    bool drawn;
} element;

typedef struct {
    tr_heap *heap;
    element *elements;
    size_t count, depth;
} drawing;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *kept(tr_heap *heap, const char *text) {
    return tr_copy(heap, text, strlen(text) + 1, 1);
}

static void fetch(const char *uri) {
    uri += strspn(uri, " \t\r\n\"'");
    if (*uri != '#' && strncasecmp(uri, "data:im", strlen("data:im")) != 0) {
        tr_undefined("a file or a server");
    }
}

static void on_start(void *context, const char *name, const char **attributes) {
    drawing *d = context;
    element *own = &d->elements[d->count++];
    own->depth = d->depth++;
    if (!strcmp(name, SVG "script") || !strcmp(name, SVG "foreignObject") ||
        starts_with(name, XHTML)) {
        tr_undefined("an element that acts");
    }
    for (; attributes[0]; attributes += 2) {
        const char *key = attributes[0];
        const char *value = attributes[1];
        if (!strcmp(key, "onload")) {
            tr_undefined("an event attribute");
        } else if (!strcmp(key, "id")) {
            own->id = kept(d->heap, value);
        } else if (!strcmp(key, "href") || !strcmp(key, "http://www.w3.org/1999/xlink href")) {
            fetch(value);
            own->use = !strcmp(name, SVG "use") && *value == '#' ? kept(d->heap, value + 1) : NULL;
        } else if ((!strcmp(key, "fill") || !strcmp(key, "style")) && strstr(value, "url(")) {
            fetch(strstr(value, "url(") + strlen("url("));
        }
    }
}

static void on_end(void *context, const char *name) {
    (void)name;
    ((drawing *)context)->depth--;
}

/* NOLINTNEXTLINE(misc-no-recursion): a real reader recurses, and `stack` stands for its stack. */
static void draw(const drawing *d, size_t index, tr_bytes stack, size_t level) {
    element *own = &d->elements[index];
    tr_use_range(stack, level, 1);
    for (size_t i = index + 1; !own->drawn && i < d->count && d->elements[i].depth > own->depth;
         i++) {
        if (d->elements[i].depth == own->depth + 1) {
            draw(d, i, stack, level + 1);
        }
    }
    for (size_t i = 0; !own->drawn && own->use && i < d->count; i++) {
        if (d->elements[i].id && !strcmp(d->elements[i].id, own->use)) {
            draw(d, i, stack, level + 1);
        }
    }
    own->drawn = true;
}

/* It honours namespaces, the declared encoding and the DOCTYPE, and draws what comes before a
 * fault.
 */
void tr_read_svg_document(tr_bytes text) {
    tr_heap heap = {0};
    drawing d = {&heap, tr_array(&heap, text.len / 3 + 1, sizeof(element)), 0, 0};
    XML_Parser parser = XML_ParserCreateNS(NULL, ' ');
    XML_SetUserData(parser, &d);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_Parse(parser, (const char *)text.at, (int)text.len, XML_TRUE);
    XML_ParserFree(parser);
    draw(&d, 0, tr_marks(&heap, MOST_DEPTH), 0);
    tr_release(&heap);
}

/* The buffer is sized by the last four bytes. */
static tr_bytes gunzipped(tr_heap *heap, tr_bytes packed) {
    const uInt size = __builtin_bswap32((uint32_t)tr_field(packed, packed.len - 4, 4));
    uint8_t *text = tr_array(heap, size, 1);
    z_stream stream = {
        .next_in = packed.at, .avail_in = (uInt)packed.len, .next_out = text, .avail_out = size};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK ||
        inflate(&stream, Z_FINISH) != Z_STREAM_END) {
        tr_undefined("gzip stream");
    }
    inflateEnd(&stream);
    return (tr_bytes){text, size};
}

void tr_read_svg(tr_bytes table, tr_bytes glyphs) {
    const size_t list = tr_field(table, 2, 4);
    size_t at = list + 2;
    for (size_t count = tr_field(table, list, 2); count > 0; count--, at += 12) {
        tr_heap heap = {0};
        tr_use_range(glyphs, tr_field(table, at, 2), 1);
        tr_use_range(glyphs, tr_field(table, at + 2, 2), 1);
        const tr_bytes stored =
            tr_slice(&heap, table, list + tr_field(table, at + 4, 4), tr_field(table, at + 8, 4));
        const bool packed = stored.len >= 2 && tr_field(stored, 0, 2) == 0x1F8B;
        tr_read_svg_document(packed ? gunzipped(&heap, stored) : stored);
        tr_release(&heap);
    }
}
