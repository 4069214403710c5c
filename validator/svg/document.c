/* Some readers ignore namespaces or letter case, so a name is judged by its local part, in any
 * case. Only what a document must have is matched exactly. */
#include "svg/document.h"

#include "svg/css.h"
#include "svg/drawing.h"
#include "svg/uri.h"

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"
#define XLINK_NAMESPACE "http://www.w3.org/1999/xlink"

enum { MOST_ACTIVE_PREFIXES = 8, LONGEST_PREFIX = 16, WORK_PER_ATTRIBUTE = 8 };

/* What an element makes of its href, its other attributes or its text. */
typedef enum {
    ROLE_PLAIN,
    ROLE_USE,
    ROLE_IMAGE,
    ROLE_FILTER_IMAGE,
    ROLE_LINK,
    ROLE_ANIMATION,
    ROLE_STYLE
} element_role;

typedef struct {
    char name[18];
    rule_id rule;
    element_role role;
    node_kind kind;
} element_type;

/* The last row stands for all other elements. */
static const element_type element_types[] = {
    {"path", .kind = NODE_PLAIN},
    {"g", .kind = NODE_PLAIN},
    {"use", .role = ROLE_USE},
    {"stop", .kind = NODE_PLAIN},
    {"lineargradient", .kind = NODE_GRADIENT},
    {"radialgradient", .kind = NODE_GRADIENT},
    {"clippath", .kind = NODE_EFFECT},
    {"image", .role = ROLE_IMAGE},
    {"feimage", .role = ROLE_FILTER_IMAGE},

    {"style", RULE_SVG_OPTIONAL, .role = ROLE_STYLE},
    {"filter", RULE_SVG_OPTIONAL, .kind = NODE_EFFECT},
    {"mask", RULE_SVG_OPTIONAL, .kind = NODE_MASK},
    {"marker", RULE_SVG_OPTIONAL, .kind = NODE_MARKER},
    {"pattern", .rule = RULE_SVG_OPTIONAL},
    {"symbol", .rule = RULE_SVG_OPTIONAL},
    {"cursor", .rule = RULE_SVG_OPTIONAL},
    {"set", RULE_SVG_OPTIONAL, .role = ROLE_ANIMATION},
    {"animate", RULE_SVG_OPTIONAL, .role = ROLE_ANIMATION},
    {"animatecolor", RULE_SVG_OPTIONAL, .role = ROLE_ANIMATION},
    {"animatemotion", RULE_SVG_OPTIONAL, .role = ROLE_ANIMATION},
    {"animatetransform", RULE_SVG_OPTIONAL, .role = ROLE_ANIMATION},

    {"a", RULE_SVG_RESTRICTED, .role = ROLE_LINK},
    {"text", .rule = RULE_SVG_RESTRICTED},
    {"tspan", .rule = RULE_SVG_RESTRICTED},
    {"tref", .rule = RULE_SVG_RESTRICTED},
    {"textpath", .rule = RULE_SVG_RESTRICTED},
    {"altglyph", .rule = RULE_SVG_RESTRICTED},
    {"altglyphdef", .rule = RULE_SVG_RESTRICTED},
    {"font", .rule = RULE_SVG_RESTRICTED},
    {"font-face", .rule = RULE_SVG_RESTRICTED},
    {"glyph", .rule = RULE_SVG_RESTRICTED},
    {"switch", .rule = RULE_SVG_RESTRICTED},
    {"view", .rule = RULE_SVG_RESTRICTED},
    {"color-profile", .rule = RULE_SVG_RESTRICTED},

    {"script", .rule = RULE_SVG_SCRIPT},
    {"handler", .rule = RULE_SVG_SCRIPT},
    {"listener", .rule = RULE_SVG_SCRIPT},
    {"foreignobject", .rule = RULE_SVG_FOREIGN},
    {"iframe", .rule = RULE_SVG_FOREIGN},
    {"embed", .rule = RULE_SVG_FOREIGN},
    {"object", .rule = RULE_SVG_FOREIGN},
    {"img", .rule = RULE_SVG_FOREIGN},
    {"video", .rule = RULE_SVG_FOREIGN},
    {"audio", .rule = RULE_SVG_FOREIGN},
    {"link", .rule = RULE_SVG_FOREIGN},
    {"meta", .rule = RULE_SVG_FOREIGN},
    {"base", .rule = RULE_SVG_FOREIGN},
    {"form", .rule = RULE_SVG_FOREIGN},
    {"body", .rule = RULE_SVG_FOREIGN},
    {"", .kind = NODE_PLAIN},
};

typedef struct {
    scan *s;
    span text;
    svg_glyphs *glyphs;
    svg_graph graph;
    const element_type *element; /* the last that started */
    bool has_svg, has_xlink;     /* the root declares these namespaces */

    /* Those that were ever bound to a language that acts, in whatever scope. */
    char active_prefixes[MOST_ACTIVE_PREFIXES][LONGEST_PREFIX + 1];
    size_t active_count;

    bool in_style;
    size_t style_depth, style_offset;
    text_pool style;
} document;

static span local_part(span name) {
    size_t start = name.len;
    while (start > 0 && text_at(name, start - 1) != ':') {
        start--;
    }
    return text_after(name, start);
}

/* ---- Namespaces ---- */

static bool is_active_namespace(span uri) {
    static const char starts[][36] = {
        "http://www.w3.org/1999/xhtml",    "http://www.w3.org/1998/math/",
        "http://www.w3.org/1999/xsl/",     "http://www.w3.org/2001/xinclude",
        "http://www.w3.org/2003/xinclude", "http://www.w3.org/2001/xml-events",
        "http://www.w3.org/2002/xforms",   "http://www.mozilla.org/"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (text_starts_like(uri, starts[i])) {
            return true;
        }
    }
    return false;
}

static bool has_active_prefix(const document *d, span prefix) {
    for (size_t i = 0; i < d->active_count; i++) {
        if (text_is(prefix, d->active_prefixes[i])) {
            return true;
        }
    }
    return false;
}

/* Editors declare such namespaces without using them, so the finding waits for an element. */
static void note_active_prefix(document *d, span prefix, span uri) {
    if (has_active_prefix(d, prefix)) {
        return;
    }
    if (prefix.len == 0 || prefix.len > LONGEST_PREFIX || d->active_count == MOST_ACTIVE_PREFIXES) {
        xml_report(d->s, RULE_SVG_FOREIGN, uri);
    } else {
        memcpy(d->active_prefixes[d->active_count++], prefix.bytes, prefix.len);
    }
}

static void check_namespace(document *d, span name, span uri, bool in_root) {
    const bool svg = text_is(name, "xmlns") && text_is(uri, SVG_NAMESPACE);
    const bool xlink = text_is(name, "xmlns:xlink") && text_is(uri, XLINK_NAMESPACE);
    d->has_svg |= in_root && svg;
    d->has_xlink |= in_root && xlink;
    if (!in_root || !(svg || xlink)) {
        xml_report(d->s, RULE_SVG_NAMESPACE_OTHER, name);
    }
    if (is_active_namespace(text_trim(uri))) {
        note_active_prefix(d, text_after(name, strlen("xmlns:")), uri);
    }
}

/* ---- Attributes ---- */

static bool is_event(span local) {
    size_t letters = 0;
    while (text_is_letter(text_at(local, letters))) {
        letters++;
    }
    return letters == local.len && local.len > 2 && text_starts_like(local, "on");
}

static bool is_reference(span local) {
    return text_is_like(local, "href") || text_is_like(local, "src");
}

/* "glyph" and a decimal number without leading zeros. */
static void note_glyph(document *d, span id) {
    enum { MOST_DIGITS = 5 };
    const span digits = text_after(id, strlen("glyph"));
    bool valid = span_starts_with(id, span_text("glyph")) && digits.len > 0 &&
                 digits.len <= MOST_DIGITS && (digits.len == 1 || text_at(digits, 0) != '0');
    uint32_t glyph = 0;
    for (size_t i = 0; valid && i < digits.len; i++) {
        valid = text_is_digit(text_at(digits, i));
        glyph = glyph * 10 + (text_at(digits, i) & 0xF);
    }
    if (valid && glyph < d->glyphs->count) {
        d->glyphs->found_in[glyph] = d->glyphs->document;
    }
}

static void check_id(document *d, span name, span id) {
    graph_add_id(&d->graph, text_trim(id));
    if (text_is(name, "id")) {
        note_glyph(d, id);
    }
}

static void check_classes(document *d, span list) {
    for (list = text_trim(list); list.len > 0 && !d->s->halted;) {
        size_t len = 0;
        while (len < list.len && !text_is_space(text_at(list, len))) {
            len++;
        }
        graph_add_link(&d->graph, LINK_CLASS, span_head(list, len));
        list = text_trim(text_after(list, len));
    }
}

static void check_href(document *d, span name, span value) {
    const element_role role = d->element->role;
    if (text_is(name, "xlink:href") && !d->has_xlink) {
        xml_report(d->s, RULE_SVG_XLINK_UNDECLARED, name);
    }
    const uri_kinds allowed = role == ROLE_IMAGE          ? URI_IMAGE
                              : role == ROLE_FILTER_IMAGE ? URI_EITHER
                                                          : URI_ELEMENT;
    span id;
    if (uri_check(d->s, value, allowed, &id) && role != ROLE_LINK && role != ROLE_ANIMATION) {
        graph_add_link(&d->graph, role == ROLE_USE ? LINK_USE : LINK_HREF, id);
    }
}

static void check_animated(const document *d, span attribute) {
    const span local = local_part(attribute);
    if (is_event(local)) {
        xml_report(d->s, RULE_SVG_EVENT, attribute);
    } else if (is_reference(local) || text_is_like(local, "base") || text_is_like(local, "id") ||
               text_is_like(local, "class")) {
        xml_report(d->s, RULE_SVG_REFERENCE_ANIMATED, attribute);
    }
}

/* Editors keep the names of layers in these. */
static bool is_label(span local) {
    return text_is_like(local, "id") || text_is_like(local, "label") ||
           text_starts_like(local, "data-");
}

static rule_id capability_rule(span name) {
    if (text_starts_like(name, "xlink:") || text_is_like(name, "contentstyletype") ||
        text_is_like(name, "color-profile")) {
        return RULE_SVG_RESTRICTED;
    }
    return text_is_like(name, "style") || text_is_like(name, "cursor") ||
                   text_is_like(name, "zoomandpan") || text_is_like(name, "enable-background")
               ? RULE_SVG_OPTIONAL
               : RULE_NONE;
}

/* Any other attribute may be a property, whose value is CSS. */
static void check_property(document *d, span name, span local, span value) {
    const rule_id rule = capability_rule(name);
    if (rule != RULE_NONE) {
        xml_report(d->s, rule, name);
    }
    if (text_is_like(local, "d") || text_is_like(local, "points")) {
        graph_add_path_data(&d->graph, value.len);
        if (!memchr(value.bytes, '(', value.len)) {
            return;
        }
    }
    const bool colour = text_is(local, "fill") || text_is(local, "stroke") ||
                        text_is(text_after(local, local.len < 5 ? 0 : local.len - 5), "color");
    css_check(&d->graph, value,
              d->element->role == ROLE_ANIMATION ? CSS_ANIMATED
              : colour                           ? CSS_COLOUR
                                                 : CSS_ATTRIBUTE);
}

static void check_attribute(document *d, span name, span value) {
    const span local = local_part(name);
    if (is_event(local)) {
        xml_report(d->s, RULE_SVG_EVENT, name);
    } else if (is_reference(local)) {
        check_href(d, name, value);
    } else if (text_is_like(name, "xml:base")) {
        xml_report(d->s, RULE_SVG_REFERENCE_EXTERNAL, value);
    } else if (text_is_like(name, "id") || text_is_like(name, "xml:id")) {
        check_id(d, name, value);
    } else if (text_is_like(local, "class")) {
        check_classes(d, value);
    } else if (text_is_like(local, "attributename")) {
        check_animated(d, text_trim(value));
    } else if (!is_label(local)) {
        check_property(d, name, local, value);
    }
}

static bool is_namespace(span name) {
    return text_is_like(name, "xmlns") || text_starts_like(name, "xmlns:");
}

/* ---- Elements ---- */

static const element_type *type_of(span local) {
    const element_type *type = element_types;
    const char first = (char)(text_lower(text_at(local, 0)) & 0x7F);
    while (type->name[0] && !(type->name[0] == first && text_is_like(local, type->name))) {
        type++;
    }
    return type;
}

static void check_element(document *d, xml_tag tag) {
    const span local = local_part(tag.name);
    d->element = type_of(local);
    rule_id rule = d->element->rule;
    /* Readers differ in whether the text of an element inside a style sheet belongs to it. */
    if (rule != RULE_SVG_SCRIPT &&
        (d->in_style ||
         (local.len < tag.name.len &&
          has_active_prefix(d, span_head(tag.name, tag.name.len - local.len - 1))))) {
        rule = RULE_SVG_FOREIGN;
    } else if (tag.depth > 0 && text_is_like(local, "svg")) {
        rule = RULE_SVG_OPTIONAL;
    }
    if (rule != RULE_NONE) {
        xml_report(d->s, rule, tag.name);
    }
    if (tag.depth == 0 && !(d->has_svg && text_is(tag.name, "svg"))) {
        xml_report(d->s, RULE_SVG_ROOT, tag.name);
    }
    if (d->element->role == ROLE_STYLE && !d->in_style) {
        d->in_style = true;
        d->style_depth = tag.depth;
        d->style_offset = tag.name.origin;
        d->style.len = 0;
    }
}

static void on_start(void *context, xml_tag tag) {
    document *d = context;
    span name;
    span value;
    /* A declaration holds for the whole tag, wherever it stands. */
    for (xml_tag ahead = tag; xml_next_attribute(&ahead, &name, &value);) {
        if (is_namespace(name)) {
            check_namespace(d, name, value, tag.depth == 0);
        }
    }
    check_element(d, tag);
    if (!graph_open(&d->graph, d->element->kind, tag.name.origin)) {
        return;
    }
    while (xml_next_attribute(&tag, &name, &value) &&
           scan_charge(d->s, WORK_PER_ATTRIBUTE, name.origin)) {
        if (!is_namespace(name)) {
            check_attribute(d, name, value);
        }
    }
}

static void on_end(void *context, size_t depth) {
    document *d = context;
    if (d->in_style && depth == d->style_depth) {
        d->in_style = false;
        css_check(&d->graph, (span){d->style.bytes, d->style.len, d->style_offset}, CSS_SHEET);
    }
    graph_close(&d->graph);
}

static void on_text(void *context, span piece) {
    document *d = context;
    if (d->in_style) {
        text_pool_add(d->s, &d->style, piece);
    }
}

/* ---- The prolog ---- */

/* Illustrator can declare Latin-1. As long as the text is ASCII, all readers see the same. */
static void on_encoding(void *context, span name) {
    const document *d = context;
    bool harmless = text_is_like(name, "iso-8859-1") || text_is_like(name, "us-ascii") ||
                    text_is_like(name, "windows-1252");
    for (size_t i = 0; harmless && i < d->text.len; i++) {
        harmless = text_at(d->text, i) < 0x80;
    }
    xml_report(d->s, harmless ? RULE_SVG_ENCODING_DECLARED : RULE_SVG_ENCODING, name);
}

static void on_instruction(void *context, span target) {
    const document *d = context;
    if (text_starts_like(target, "xml-") || text_starts_like(target, "xsl")) {
        xml_report(d->s, RULE_SVG_REFERENCE_EXTERNAL, target);
    }
}

static void on_external_dtd(void *context, span system_id) {
    const document *d = context;
    if (!uri_is_svg_dtd(system_id)) {
        xml_report(d->s, RULE_SVG_REFERENCE_EXTERNAL, system_id);
    }
}

bool svg_document_check(scan *s, span text, svg_glyphs *glyphs) {
    static const xml_rules rules = {.malformed = RULE_SVG_MALFORMED,
                                    .utf16 = RULE_SVG_ENCODING,
                                    .declarations = RULE_SVG_DECLARATIONS,
                                    .too_deep = RULE_SVG_TOO_DEEP};
    document d = {.s = s, .text = text, .glyphs = glyphs, .graph = graph_new(s)};
    const xml_handler handler = {&d,          on_start,       on_end,         on_text,
                                 on_encoding, on_instruction, on_external_dtd};
    const bool whole =
        xml_read(s, text, &handler, &rules) && graph_resolve(&d.graph) && drawing_check(&d.graph);
    scan_free(s, d.style.bytes);
    graph_free(&d.graph);
    return whole;
}
