/* The 'SVG ' table. In a document, ^ marks the finding. */
#include "tests/support/svg_builder.h"
#include "tests/support/tokens.h"
#include "tests/tables/rows.h"

#include <stdio.h>

#define IN(content) SVG_START "<g id='glyph1'>" content "</g></svg>"
#define SHEET(css) IN("^<style>" css "</style>")
#define DOCTYPE                                                                                    \
    "<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' "                                              \
    "'http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd'"
#define XHTML "'http://www.w3.org/1999/xhtml'"
#define PNG "data:image/png;base64,iVBORw0KGgoAAAAN"
#define RECORD "svgDocumentList.documentRecords[0]"

typedef struct {
    const char *text;
    rule_id rule, also;
} document_row;

static bytes document_of(const char *text) {
    bytes document = {0};
    tokens_put(&document, TOKENS_TEXT, text, NULL);
    return document;
}

static check_result check_table(bytes table) {
    table_set set = whole_font(false);
    tables_put(&set, "SVG ", table);
    bytes font = sfnt_build(&set);
    const check_result result = check_font(font, NULL);
    bytes_free(&font);
    tables_release(&set);
    return result;
}

/* As it stands, in every wrapping, and then gzipped. Takes over the document. */
static void expect_document(const char *label, bytes document, rule_id rule, rule_id also) {
    check_result result = check_table(svg_table(gzipped(bytes_span(document)), 1));
    if (rule == RULE_NONE) {
        assert_true(also != RULE_NONE || result_verdict(&result) == VERDICT_PASS);
    } else {
        const finding *found = expect_among(label, &result, rule, document.mark);
        assert_string_equal(result.streams[found->stream].kind, "gzip");
    }
    result_free(&result);
    expect_table("SVG ", svg_table(document, 1),
                 (table_row){label, rule, RECORD ".svgDoc", WITH_CFF, also});
}

static void expect_documents(const document_row *rows, size_t count) {
    for (const document_row *row = rows; row < rows + count; row++) {
        expect_document(row->text, document_of(row->text), row->rule, row->also);
    }
}

/* ---- The index ---- */

/* 82 bytes that have glyphs 1 and 2. */
#define TWO                                                                                        \
    "'<svg' 20 'xmlns' 3d '\"http://www.w3.org/2000/svg\"><g' 20 'id' 3d '\"glyph1\"/><g' 20 "     \
    "'id' 3d '\"glyph2\"/></svg>' 2020 2020"
#define HEADER "0000 0000000a 00000000 "

static void index_of_documents(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = HEADER "0001 0001 0002 0000000e 00000052 " TWO},
        {.edits = HEADER "0002 0001 0001 0000001a 00000052 0002 0002 0000001a 00000052 " TWO},
        {.edits = "^0001 0000000a 00000000 0001 0001 0002 0000000e 00000052 " TWO,
         RULE_TABLE_VERSION,
         "version"},
        {.edits = "0000 0000000a ^00000001 0001 0001 0002 0000000e 00000052 " TWO,
         RULE_TABLE_RESERVED,
         "reserved"},
        {.edits = "0000 ^00000000 00000000", RULE_TABLE_OFFSET_NULL, "svgDocumentListOffset"},
        {.edits = HEADER "^0000", RULE_SVG_EMPTY, "svgDocumentList.numEntries"},
        {.edits = HEADER "^0001 0001 0001",
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         "svgDocumentList.numEntries"},
        {.edits = HEADER "0001 0001 0001 0000000e ^00000000",
         RULE_SVG_EMPTY,
         RECORD ".svgDocLength"},
        {.edits = HEADER "0001 0001 0001 ^00000000 00000004",
         RULE_TABLE_OFFSET_NULL,
         RECORD ".svgDocOffset"},
        {.edits = HEADER "0001 0001 0002 0000000e ^00000053 " TWO,
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         RECORD ".svgDocLength"},
        {.edits = HEADER "0001 0001 0002 ^fffffff8 00000052 " TWO,
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         RECORD ".svgDocOffset"},
        {.edits = HEADER "0001 0002 ^0001 0000000e 00000052 " TWO,
         RULE_SVG_RANGE_INVERTED,
         RECORD ".endGlyphID"},
        {.edits = HEADER "0001 ^0001 0007 0000000e 00000052 " TWO,
         RULE_SVG_GLYPH_MISSING,
         RECORD ".startGlyphID"},
        {HEADER "0001 0001 ^0008 0000000e 00000052 " TWO, RULE_TABLE_GLYPH_OUT_OF_RANGE,
         RECORD ".endGlyphID", .also = RULE_SVG_GLYPH_MISSING},
        {.edits = HEADER "0002 0001 0002 0000001a 00000052 ^0002 0002 0000001a 00000052 " TWO,
         RULE_TABLE_UNSORTED,
         "svgDocumentList.documentRecords[1].startGlyphID"},
        /* The glyphs of one document do not count for the next, nor is a part of it the same one.
         */
        {.edits = HEADER "0002 0001 0001 0000001a 00000052 ^0002 0002 0000006c 00000029 " TWO
                         " '<svg' 20 'xmlns' 3d '\"http://www.w3.org/2000/svg\"/>'",
         RULE_SVG_GLYPH_MISSING,
         "svgDocumentList.documentRecords[1].startGlyphID"},
        {.edits =
             HEADER "0002 0001 0001 0000001a 00000052 0002 0002 0000001a 00000053 " TWO " ^'<'",
         RULE_SVG_MALFORMED,
         "svgDocumentList.documentRecords[1].svgDoc"},
    };
    expect_rows("SVG ", rows, COUNT_OF(rows));
}

static void glyph_ids(void **state) {
    (void)state;
    static const char *const others[] = {"id='glyph01'",    "id='Glyph1'",         "id='glyph1 '",
                                         "id='glyph'",      "id='glyphA'",         "ID='glyph1'",
                                         "id='glyph65537'", "id='glyph4294967297'"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        char text[200];
        snprintf(text, sizeof text, SVG_START "<g %s/></svg>", others[i]);
        expect_table("SVG ", marked(svg_table(document_of(text), 1), 12),
                     (table_row){text, RULE_SVG_GLYPH_MISSING, .field = RECORD ".startGlyphID"});
    }
}

static void a_shared_document_is_read_once(void **state) {
    (void)state;
    check_result result = check_table(svg_table(gzipped(span_text(IN("<script/>"))), GLYPHS - 1));
    assert_int_equal(result.stream_count, 1);
    assert_int_equal(result.occurrences[RULE_SVG_SCRIPT], 1);
    assert_int_equal(result.occurrences[RULE_SVG_GLYPH_MISSING], GLYPHS - 2);
    result_free(&result);
}

static void expect_bad_gzip(const char *label, bytes packed) {
    expect_table("SVG ", svg_table(marked(packed, 0), 1),
                 (table_row){label, RULE_SVG_GZIP_CORRUPT, .field = RECORD ".svgDoc"});
}

static void gzip(void **state) {
    (void)state;
    bytes packed = gzipped(span_text(IN("")));
    expect_table("SVG ", svg_table(copy_of(packed), 1), (table_row){.edits = "whole"});
    expect_bad_gzip("method", edited(packed, 2, 7, 1));
    expect_bad_gzip("CRC", edited(packed, packed.len - 8, 0, 4));
    expect_bad_gzip("declared shorter", edited(packed, packed.len - 4, 1, 1));
    expect_bad_gzip("declared huge", edited(packed, packed.len - 1, 0xFF, 1));
    expect_bad_gzip("signature alone", tokens_hex("1f8b"));
    bytes two = copy_of(packed);
    bytes_absorb(&two, copy_of(packed));
    expect_bad_gzip("two members", two);
    packed.len--;
    expect_bad_gzip("cut", packed);

    bytes long_text = document_of(SVG_START "<g id='glyph1'/>");
    for (uint32_t i = 0, seed = 1; i < 400000; i++, seed = seed * 75 % 65537) {
        bytes_put_be(&long_text, 'a' + seed % 26, 1);
    }
    bytes_absorb(&long_text, document_of("^<script/></svg>"));
    expect_document("many blocks", long_text, RULE_SVG_SCRIPT, RULE_NONE);

    bytes spaces = tokens_hex("20*2000000");
    packed = gzipped(bytes_span(spaces));
    check_result result = check_table(svg_table(edited(packed, packed.len - 1, 0x7F, 1), 1));
    assert_int_equal(result.occurrences[RULE_LIMIT_DECODED_SIZE], 1);
    result_free(&result);
    bytes_free(&packed);
    bytes_free(&spaces);
}

/* ---- Documents ---- */

static void prolog(void **state) {
    (void)state;
    static const document_row rows[] = {
        {.text = "\xEF\xBB\xBF<?xml version='1.0' encoding='utf-8'?><!-- <script/> -->" DOCTYPE
                 ">" IN("<?xpacket?>")},
        {.text = DOCTYPE "[]>" IN("<title>&amp;\xC3\xA9</title>")},
        {.text = "<!DOCTYPE svg SYSTEM 'https://www.w3.org/TR/SVG/DTD/svg10.dtd'>" IN("")},
        {.text = "<!DOCTYPE svg SYSTEM 'file:///a.dtd'^>" IN(""), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = "<!DOCTYPE svg SYSTEM 'http://www.w3.org/a.dtd'^>" IN(""),
         RULE_SVG_REFERENCE_EXTERNAL},
        {.text = DOCTYPE "[^<!ENTITY a 'b'>]>" IN(""), RULE_SVG_DECLARATIONS},
        {.text = "<!DOCTYPE svg[\n^<!ATTLIST g onload CDATA 'a'>]>" IN(""), RULE_SVG_DECLARATIONS},
        {.text = DOCTYPE ">" IN("<use href='^&a;#b'/>"), RULE_SVG_MALFORMED},
        {.text = IN("</^a>"), RULE_SVG_MALFORMED},
        {.text = IN("") "^<script/>", RULE_SVG_MALFORMED},
        {.text = IN("^\xC0\xBC"), RULE_SVG_MALFORMED},
        {.text = "^<?xml-stylesheet href='#a'?>" IN(""), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = "^<?xslt-param a?>" IN(""), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = "^<?xml version='1.0' encoding='iso-8859-1'?>" IN(""), RULE_SVG_ENCODING_DECLARED},
        {.text = "^<?xml version='1.0' encoding='iso-8859-1'?>" IN("\xC3\xA9"), RULE_SVG_ENCODING},
        {.text = "^<?xml version='1.0' encoding='UTF-7'?>" IN("+ADw-script/+AD4-"),
         RULE_SVG_ENCODING},
        {.text = "^<svg id='glyph1'/>", RULE_SVG_ROOT},
        {.text = "^<g xmlns='http://www.w3.org/2000/svg' id='glyph1'/>", RULE_SVG_ROOT},
        {.text = "<svg xmlns='http://www.w3.org/2000/svg' id='glyph1'><g id='a'/><use "
                 "^xlink:href='#a'/></svg>",
         RULE_SVG_XLINK_UNDECLARED},
        {.text = IN("<g ^xmlns:a='b'/>"), RULE_SVG_NAMESPACE_OTHER},
    };
    expect_documents(rows, COUNT_OF(rows));
    expect_document("UTF-16LE", tokens_hex("^3c00 6100 2f00 3e00"), RULE_SVG_ENCODING, RULE_NONE);
    expect_document("UTF-16BE", tokens_hex("^003c 0061 002f 003e"), RULE_SVG_ENCODING, RULE_NONE);
}

static void active_content(void **state) {
    (void)state;
    static const document_row rows[] = {
        {.text = IN("^<script/>"), RULE_SVG_SCRIPT},
        {.text = IN("<metadata>^<ScRiPt>a</ScRiPt></metadata>"), RULE_SVG_SCRIPT},
        {.text = IN("^<s:script xmlns:s='http://www.w3.org/2000/svg'/>"),
         RULE_SVG_SCRIPT,
         RULE_SVG_NAMESPACE_OTHER},
        {.text = IN("^<handler/>"), RULE_SVG_SCRIPT},
        {.text = IN("<g opacity='1' on='a' only_selected='b'/>")},
        {.text = IN("<g a='b' ^onload='a'/>"), RULE_SVG_EVENT},
        {.text = IN("<g ^a:OnClick='a'/>"), RULE_SVG_EVENT},
        {.text = IN("<set ^attributeName='onload'/>"), RULE_SVG_EVENT, RULE_SVG_OPTIONAL},
        {.text = IN("^<foreignObject/>"), RULE_SVG_FOREIGN},
        {.text = IN("^<iframe srcdoc='a'/>"), RULE_SVG_FOREIGN},
        {.text = IN("<g xmlns:h=" XHTML "><g xmlns:h=" XHTML "/><i:p/></g>"),
         RULE_NONE,
         RULE_SVG_NAMESPACE_OTHER},
        {.text = IN("^<h:p xmlns:h='http://www.w3.org/1999/x&#104;tml'/>"),
         RULE_SVG_FOREIGN,
         RULE_SVG_NAMESPACE_OTHER},
        {.text = IN("<p ^xmlns=" XHTML "/>"), RULE_SVG_FOREIGN, RULE_SVG_NAMESPACE_OTHER},
        {.text = IN("<g ^xmlns:abcdefghijklmnopq=" XHTML "/>"),
         RULE_SVG_FOREIGN,
         RULE_SVG_NAMESPACE_OTHER},
        {.text = IN("<g xmlns:a=" XHTML " xmlns:b=" XHTML " xmlns:c=" XHTML " xmlns:d=" XHTML
                    " xmlns:e=" XHTML " xmlns:f=" XHTML " xmlns:g=" XHTML " xmlns:h=" XHTML
                    " ^xmlns:i=" XHTML "/>"),
         RULE_SVG_FOREIGN,
         RULE_SVG_NAMESPACE_OTHER},
        {.text = IN("<style>u^<style>x</style>rl(a)</style>"), RULE_SVG_FOREIGN, RULE_SVG_OPTIONAL},
    };
    expect_documents(rows, COUNT_OF(rows));
}

static void capabilities(void **state) {
    (void)state;
    static const document_row rows[] = {
        {.text = IN("<g result='highlight' data-name='image(1)' a:label='url(b)' a:id='src()' "
                    "fill='var(--color0, red)' transform='scale(1e3)'/>")},
        {.text = IN("^<text/>"), RULE_SVG_RESTRICTED},
        {.text = IN("^<a href='#glyph1'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<g ^xlink:title='a'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<g ^contentStyleType='a'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<rect ^width='1.5em'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<rect ^x='-2ex'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<g ^fill='rgba(0,0,0,0)'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<g ^fill='red icc-color(a,1)'/>"), RULE_SVG_RESTRICTED},
        {.text = IN("<stop ^stop-color='ButtonFace'/>"), RULE_SVG_RESTRICTED},
        {.text = SHEET(".menu{fill: Menu}"), RULE_SVG_RESTRICTED, RULE_SVG_OPTIONAL},
        {.text = SHEET("@color-profile{}"), RULE_SVG_RESTRICTED, RULE_SVG_OPTIONAL},
        {.text = IN("^<pattern/>"), RULE_SVG_OPTIONAL},
        {.text = IN("^<svg/>"), RULE_SVG_OPTIONAL},
        {.text = IN("<g ^style='fill:red'/>"), RULE_SVG_OPTIONAL},
        {.text = IN("<g id='a' xml:id='a'/>")},
        {.text = IN("<g id='a'/><g ^id='a'/>"), RULE_SVG_ID_REPEATED},
        {.text = IN("<use ^href='#a'/>"), RULE_SVG_REFERENCE_MISSING},
    };
    expect_documents(rows, COUNT_OF(rows));
}

static void addresses(void **state) {
    (void)state;
    static const document_row rows[] = {
        {.text = IN("<g id='a-1:\xC3\xA9'/><use xlink:href=' #a-1:\xC3\xA9 '/>")},
        {.text = IN("<use ^xlink:href='a.svg#b'/>"), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = IN("<use ^x:HREF='&#104;ttp://a'/>"), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = IN("<use ^href=''/>"), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = IN("<image ^src='//a'/>"), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = IN("<a ^href='javascript:a'/>"), RULE_SVG_REFERENCE_EXTERNAL, RULE_SVG_RESTRICTED},
        {.text = IN("<g ^xml:base='a'/>"), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = IN("<g id='a'/><image ^href='#a'/>"), RULE_SVG_REFERENCE_EXTERNAL},
        {.text = IN("<feImage ^href='#/../a'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<image ^href='" PNG "+=/../a'/>"), RULE_SVG_DATA_URI},
        {.text = IN("<use ^href='#'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<use ^href='#glyph%31'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<use ^href='#gly&#9;ph1'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<use ^href='#xpointer(/)'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<g ^mask='url(#\\61)'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<g ^fill='/*url(#a*/url(b)'/>"), RULE_SVG_REFERENCE_AMBIGUOUS},
        {.text = IN("<image href='" PNG "'/><feImage href='DATA:image/jpeg;base64,\n/9j/4A'/>")},
        {.text = IN("<use ^href='" PNG "'/>"), RULE_SVG_DATA_URI},
        {.text = IN("<image ^fill='url(" PNG ")'/>"), RULE_SVG_DATA_URI},
        {.text = IN("<image ^href='data:image/svg+xml;base64,iVBORw0KGgo'/>"), RULE_SVG_DATA_URI},
        {.text = IN("<image ^href='data:image/png;base64,PHN2Zy8+'/>"), RULE_SVG_DATA_URI},
        {.text = IN("<image ^href='data:image/png;base64,iVBOR'/>"), RULE_SVG_DATA_URI},
        {.text = IN("<animate attributeName='opacity' href='#glyph1' values='0;1'/>"),
         RULE_NONE,
         RULE_SVG_OPTIONAL},
        {.text = IN("<set ^attributeName=' x:href ' to='#a'/>"),
         RULE_SVG_REFERENCE_ANIMATED,
         RULE_SVG_OPTIONAL},
        {.text = IN("<set ^attributeName='class' to='a'/>"),
         RULE_SVG_REFERENCE_ANIMATED,
         RULE_SVG_OPTIONAL},
        {.text = IN("<set attributeName='fill' ^to='url(a)'/>"),
         RULE_SVG_REFERENCE_EXTERNAL,
         RULE_SVG_OPTIONAL},
    };
    expect_documents(rows, COUNT_OF(rows));
}

static void addresses_in_css(void **state) {
    (void)state;
    static const char *const values[] = {"url(a)",
                                         "URL( \"a\" )",
                                         "url (a)",
                                         "url()",
                                         "url(a",
                                         "&#117;rl(a)",
                                         "\\75rl(a)",
                                         "u\\000072l(a)",
                                         "\\55 \\52&#13;&#10;\\4c(a)",
                                         "\\u\\r\\l(a)",
                                         "/*\\*/url(a)",
                                         "\"\\\"url(a)",
                                         "url(\"#a)",
                                         "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaurl(a)",
                                         "\\20ac\\75rl(a)",
                                         "-webkit-image-set(\"a\" 1x)",
                                         "src(var(--a))",
                                         "attr(a)",
                                         "-moz-element(#a)",
                                         "expression(a)",
                                         "@import\"a\"",
                                         "@\\49mport \"a\"\\"};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        char text[400];
        snprintf(text, sizeof text, IN("<g ^any='%s'/>"), values[i]);
        expect_document(text, document_of(text), RULE_SVG_REFERENCE_EXTERNAL, RULE_NONE);
        snprintf(text, sizeof text, SHEET("%s"), values[i]);
        expect_document(text, document_of(text), RULE_SVG_REFERENCE_EXTERNAL, RULE_SVG_OPTIONAL);
    }
    static const document_row rows[] = {
        {.text = SHEET("a{b:u<!-- -->r<![CDATA[l(]]>a)}"),
         RULE_SVG_REFERENCE_EXTERNAL,
         RULE_SVG_OPTIONAL},
        {.text = IN("<path ^d='url(a)'/>"), RULE_SVG_REFERENCE_EXTERNAL},
    };
    expect_documents(rows, COUNT_OF(rows));
}

/* ---- Following references ---- */

#define PATTERN(attributes) "<pattern id='p'><rect " attributes "/></pattern>"

static void cycles(void **state) {
    (void)state;
    static const char *const cyclic[] = {
        IN("<use ^href='#glyph1'/>"),
        IN("<use id='a' ^href='#a'/>"),
        IN("<use id='a' href='#b'/><use xml:id=' b' ^x:href='#a'/>"),
        IN("<use href='#b'/><g id='a'><use id='b' ^href='#a'/></g>"),
        IN("<g id='a'/><g id='a'><use ^href='#a'/></g>"),
        IN("<linearGradient id='a' href='#b'/><linearGradient id='b' ^href='#a'/>"),
        IN("<clipPath id='a' ^clip-path='url(#a)'/>"),
        IN("<filter id='a'><feImage ^href='#glyph1'/></filter>"),
        IN(PATTERN("^style='fill:url(\"#p\")'")),
        IN("<g ^fill='url(#p)'>" PATTERN("") "</g>"),
        IN("<stop ^fill='url(#p)'>" PATTERN("") "</stop>"),
        IN("<g ^mask='url(#m)'><mask id='m' mask='inherit'/></g>"),
        IN("<g ^style='--a:url(#c)'><clipPath id='c' clip-path='var(--a)'/></g>"),
        IN("^<style>.a, .b{fill:url(#p)}</style>" PATTERN("class=' c b'")),
        IN(PATTERN("id='r'") "^<style>.a{}#r{fill:url(#p)}</style>"),
        IN("^<style>rect{fill:url(#p)}</style>" PATTERN("")),
        IN("^<style>.a rect{fill:url(#p)}</style>" PATTERN("")),
        IN("^<style>.\\62{fill:url(#p)}</style>" PATTERN("class='b'")),
        IN("^<style>.b{/*}.a{*/fill:url(#p)}</style>" PATTERN("class='b'")),
        IN("^<style>.b{a:(}.a{);fill:url(#p)}</style>" PATTERN("class='b'")),
        IN(PATTERN("id='r'") "<set href='#r' attributeName='fill' ^to='url(#p)'/>"),
    };
    static const char *const sound[] = {
        IN("<use href='#a'/><use href='#a'/><g id='a'/>"),
        IN("<g fill='url(#a)'><linearGradient id='a'><stop/></linearGradient></g>"),
        IN("<g mask='url(#m)' clip-path='url(#c)' fill='var(--color0)'><mask "
           "id='m'><g/></mask><clipPath id='c'/></g>"),
        IN("<style>*{fill:url(#a)}</style><linearGradient id='a'><stop/></linearGradient>"),
        IN("<style>.a,#b{stroke:rgb(0,0,0);fill:url(#p)}</style><rect class='a'/>" PATTERN(
            "class='b' id='a'")),
    };
    for (size_t i = 0; i < COUNT_OF(cyclic); i++) {
        bytes document = document_of(cyclic[i]);
        check_result result = check_table(svg_table(gzipped(bytes_span(document)), 1));
        expect_among(cyclic[i], &result, RULE_SVG_REFERENCE_CYCLE, document.mark);
        result_free(&result);
        bytes_free(&document);
    }
    expect_document(cyclic[0], document_of(cyclic[0]), RULE_SVG_REFERENCE_CYCLE, RULE_NONE);
    for (size_t i = 0; i < COUNT_OF(sound); i++) {
        expect_document(sound[i], document_of(sound[i]), RULE_NONE, RULE_SVG_OPTIONAL);
    }
}

static void repeat(bytes *out, const char *text, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bytes_put_text(out, text);
    }
}

/* The chain is listed from its end or from its start, and lies `links` + 2 deep. */
static bytes chain(size_t links, bool backwards) {
    bytes out = document_of(backwards ? "^" SVG_START : SVG_START);
    bytes_put_text(&out, "<g id='glyph1'/>");
    for (size_t i = 0; i <= links; i++) {
        const size_t link = backwards ? links - i : i;
        char use[80];
        snprintf(use, sizeof use, link < links ? "<use id='a%zu' href='#a%zu'/>" : "<g id='a%zu'/>",
                 link, link + 1);
        if (!backwards && link == links) {
            bytes_mark(&out);
        }
        bytes_put_text(&out, use);
    }
    bytes_put_text(&out, "</svg>");
    return out;
}

static void depth(void **state) {
    (void)state;
    for (size_t beyond = 0; beyond <= 1; beyond++) {
        const rule_id rule = beyond ? RULE_SVG_TOO_DEEP : RULE_NONE;
        bytes nested = document_of(SVG_START);
        repeat(&nested, "<g>", 254 + beyond);
        bytes_absorb(&nested, document_of("^<g id='glyph1'/>"));
        repeat(&nested, "</g>", 254 + beyond);
        bytes_put_text(&nested, "</svg>");
        expect_document("groups", nested, rule, RULE_NONE);
        expect_document("forwards", chain(254 + beyond, false), rule, RULE_NONE);
        expect_document("backwards", chain(254 + beyond, true), rule, RULE_NONE);
    }
}

/* `target` holds `size` elements, and `user` holds `count` copies of `item`. */
static void expect_product(const char *target, size_t size, const char *user, const char *item,
                           size_t count, bool too_large) {
    char text[200];
    snprintf(text, sizeof text, SVG_START "<%s id='a'>", target);
    bytes out = document_of(text);
    repeat(&out, "<g/>", size - 1);
    snprintf(text, sizeof text, "</%s>^<g %s>", target, user);
    bytes_absorb(&out, document_of(text));
    repeat(&out, item, count);
    bytes_put_text(&out, strstr(user, "glyph1") ? "</g></svg>" : "</g><g id='glyph1'/></svg>");
    expect_document(user, out, too_large ? RULE_SVG_EXPANSION : RULE_NONE, RULE_SVG_OPTIONAL);
}

static void expansion(void **state) {
    (void)state;
    static const char use[] = "<use href='#a'/>";
    /* 1 + 31 * (1 + 3258) is 101,030, and the limit 100,000 + 32 * 32. */
    expect_product("g", 3257, "id='glyph1'", use, 31, false);
    expect_product("g", 3258, "id='glyph1'", use, 31, true);
    expect_product("g", 3258, "id='b'", use, 1200, false);
    expect_product("g", 3258, "id='b'", use, 1300, true);
    expect_product("mask", 1000, "id='glyph1' mask='url(#a)'", "<g/>", 200, false);
    expect_product("mask", 1000, "id='glyph1' mask='url(#a)'", "<g mask='inherit'/>", 200, true);
    expect_product("pattern", 1000, "id='glyph1' fill='url(#a)'", "<g/>", 100, false);
    expect_product("pattern", 1000, "id='glyph1' fill='url(#a)'", "<g/>", 110, true);
    static const char path[] =
        "<path d='M0 0h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1h1'/>";
    expect_product("marker", 1000, "id='glyph1' marker-mid='url(#a)'", path, 1, false);
    expect_product("marker", 1000, "id='glyph1' marker-mid='url(#a)'", path, 2, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(index_of_documents),
        cmocka_unit_test(glyph_ids),
        cmocka_unit_test(a_shared_document_is_read_once),
        cmocka_unit_test(gzip),
        cmocka_unit_test(prolog),
        cmocka_unit_test(active_content),
        cmocka_unit_test(capabilities),
        cmocka_unit_test(addresses),
        cmocka_unit_test(addresses_in_css),
        cmocka_unit_test(cycles),
        cmocka_unit_test(depth),
        cmocka_unit_test(expansion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
