/* XML that is slow or large in expat, and SVG whose references multiply. All of it is packed in
 * WOFF2, whose private data earns it work. */
#include "tests/gate/worst/cases.h"
#include "tests/support/svg_builder.h"
#include "tests/support/tokens.h"

#include <stdlib.h>

#define METADATA "<metadata version='1.0'>"

/* `repeated` is pieces with | between them. Every second one is repeated, each with its number for
 * a %zu, until together they are `first` times as large as the file. */
static bytes document(const worst_case *self, size_t size) {
    size_t pieces = 1;
    for (const char *at = self->repeated; *at; at++) {
        pieces += *at == '|';
    }
    const size_t share =
        (size_t)(strtod(self->first, NULL) * (double)size) / (pieces < 2 ? 1 : pieces / 2);
    bytes out = {0};
    const char *rest = self->repeated;
    for (size_t i = 0; i < pieces; i++) {
        const size_t len = strcspn(rest, "|");
        const char *piece = text("%.*s", (int)len, rest);
        const size_t each = len + (strstr(piece, "%zu") ? 3 : 0);
        bytes_put_text(&out, i % 2 ? text_series(piece, 0, share / each) : piece);
        rest += len + 1;
    }
    return out;
}

static bytes metadata(const worst_case *self, size_t size) {
    table_set set = tables_truetype();
    const bytes font = woff2_build(&set, (web_blocks){.metadata = text_keep(document(self, size))});
    tables_release(&set);
    bytes aligned = padded(font, (font.len + 3) / 4 * 4);
    return with_private_data(aligned, aligned.len + 8 < size ? size : aligned.len + 12);
}

static bytes font_with(bytes table, size_t glyphs, size_t size) {
    table_set set = tables_truetype();
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, (uint32_t)glyphs, 2);
    bytes_fill(&tables_find(&set, "loca")->data, 0, 2 * (glyphs - 2));
    bytes_fill(&tables_find(&set, "hmtx")->data, 0, 2 * (glyphs - 2));
    tables_put(&set, "SVG ", table);
    return woff2_of_size(set, size);
}

static bytes svg(const worst_case *self, size_t size) {
    return font_with(svg_table(document(self, size), 1), 2, size);
}

/* Every record has the one document. With `overlap`, each takes one byte less of it than the last.
 */
static bytes records(const worst_case *self, size_t size, bool overlap) {
    const size_t count = at_most(MOST_ITEMS - 1, size / 16);
    bytes table = svg_table(document(self, size), count);
    for (size_t i = 0, at = 20; overlap && i < count; i++, at += 12) {
        bytes_set_be(&table, at, span_be(bytes_span(table), at, 4) - (uint32_t)i, 4);
    }
    return font_with(table, count + 1, size);
}

static bytes shared(const worst_case *self, size_t size) {
    return records(self, size, false);
}

static bytes overlapping(const worst_case *self, size_t size) {
    return records(self, size, true);
}

static bytes gzip_bomb(const worst_case *self, size_t size) {
    bytes plain = document(self, size);
    const bytes packed = gzipped(bytes_span(plain));
    bytes_free(&plain);
    return font_with(svg_table(packed, 1), 2, size);
}

/* Deflate blocks that each bring their own code tables, and then end. */
static bytes empty_blocks(const worst_case *self, size_t size) {
    const size_t count = size * strtoul(self->first, NULL, 10) / (strlen(self->repeated) / 2);
    const bytes packed = tokens_hex(text("1f8b 08 00*7 %s*%zu 0300 00*8", self->repeated, count));
    return font_with(svg_table(packed, 1), 2, size);
}

const worst_case xml_cases[] = {
    {"xml-long-name", "pass", metadata, "16", "<|a|/>"},
    {"xml-long-comment", "pass", metadata, "20", METADATA "<!--|-\xC3\xA9|--></metadata>"},
    {"xml-long-value", "pass", metadata, "18", "<a b='|\t|'/>"},
    {"xml-line-breaks", "limit.work", metadata, "16", METADATA "|\n|</metadata>"},
    {"xml-references", "pass", metadata, "16", "<a b='|&#9;|'/>"},
    {"xml-many-attributes", "limit.work", metadata, "16", "<a| a%zu=''|/>"},
    {"xml-many-names", "limit.work", metadata, "16", "<a>|<a%zu/>|</a>"},
    {"xml-many-elements", "limit.work", metadata, "12", METADATA "|<a/>|</metadata>"},
    {"xml-many-prefixes", "limit.work", metadata, "20", "<a| xmlns:a%zu='b'|/>"},
    {"xml-long-namespace", "pass", metadata, "4", "<a xmlns:b='|c|'| b:a%zu=''|/>"},
    {"xml-declarations", "pass", metadata, "16",
     "<!DOCTYPE a [|<!ATTLIST a b%zu CDATA ''>|]><a>|<a/>|</a>"},
    {"xml-deep", "pass", metadata, "16", "|<a>|"},
    {"svg-many-elements", "limit.work", svg, "8", SVG_START "|<f/>|</svg>"},
    {"svg-many-attributes", "limit.work", svg, "16", SVG_START "|<g a='' b='' c='' e=''/>|</svg>"},
    {"svg-many-ids", "limit.work", svg, "12", SVG_START "|<g id='%zu'/>|</svg>"},
    {"svg-many-uses", "pass", svg, "6", SVG_START "|<g id='%zu'/>||<use href='#%zu'/>|</svg>"},
    {"svg-repeated-ids", "limit.work", svg, "1", SVG_START "|<g id='a'/>||<use href='#a'/>|</svg>"},
    {"svg-many-classes", "limit.work", svg, "4", SVG_START "<g class='|a |'/></svg>"},
    {"svg-many-words", "pass", svg, "12", SVG_START "<g a='|a |'/></svg>"},
    {"svg-many-values", "limit.work", svg, "12", SVG_START "<style>|:a|</style></svg>"},
    {"svg-many-functions", "limit.work", svg, "12", SVG_START "<style>|a(|</style></svg>"},
    {"svg-rules-for-all", "limit.work", svg, "1",
     SVG_START "<style>|*{a:url(#%zu)}|</style>|<g id='%zu'/>|</svg>"},
    {"svg-inherited-paint", "limit.work", svg, "1",
     SVG_START "<g fill='|url(#%zu)|'>|<pattern id='%zu'/>|</g></svg>"},
    {"svg-long-image", "pass", svg, "18",
     SVG_START "<image href='data:image/jpeg;base64,/9j/|a0+B|'/></svg>"},
    {"svg-shared-document", "pass", shared, "1", SVG_START "|<g id='glyph%zu'/>|</svg>"},
    {"svg-overlapping-documents", "limit.work", overlapping, "0.1", SVG_START "</svg>| |"},
    {"svg-gzip-bomb", "limit.work", gzip_bomb, "32", SVG_START "| |</svg>"},
    {"svg-gzip-empty-blocks", "limit.work", empty_blocks, "16",
     "04e081000000000010fc5f83003c10000000000082ff6b108007020000000040f07f0d02f040000000000008feaf4"
     "1001e080000000000c1ff3508c003010000000020f8bf06017820000000000004ffd720000f040000000080e0ff1"
     "a"},
    {0},
};
