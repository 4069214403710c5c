#include "container/woff_metadata.h"

#include "xml/xml.h"

typedef enum {
    METADATA,
    UNIQUEID,
    VENDOR,
    CREDITS,
    CREDIT,
    DESCRIPTION,
    LICENSE,
    COPYRIGHT,
    TRADEMARK,
    LICENSEE,
    EXTENSION,
    ITEM,
    NAME,
    VALUE,
    TEXT,
    DIV,
    SPAN,
    ELEMENT_COUNT,
    DOCUMENT = ELEMENT_COUNT,
    UNKNOWN, /* nothing inside it is judged */
} element_id;

typedef enum {
    VERSION,
    ID,
    NAMED,
    URL,
    ROLE,
    DIR,
    CLASS,
    XML_LANG,
    LANG,
    ATTRIBUTE_COUNT
} attribute_id;

static const char attribute_names[ATTRIBUTE_COUNT][9] = {
    "version", "id", "name", "url", "role", "dir", "class", "xml:lang", "lang"};

#define ONE(id) (1U << (id))
#define STYLED (ONE(DIR) | ONE(CLASS))
#define LOCALIZED (STYLED | ONE(XML_LANG) | ONE(LANG))

/* Each number is a set of attributes or of elements. */
static const struct {
    char name[12];
    unsigned required, optional;
    unsigned at_most_one, any_number, at_least_one;
    bool has_text;
} schema[] = {
    [DOCUMENT] = {"", .at_most_one = ONE(METADATA)},
    [METADATA] = {"metadata", .required = ONE(VERSION),
                  .at_most_one = ONE(UNIQUEID) | ONE(VENDOR) | ONE(CREDITS) | ONE(DESCRIPTION) |
                                 ONE(LICENSE) | ONE(COPYRIGHT) | ONE(TRADEMARK) | ONE(LICENSEE),
                  .any_number = ONE(EXTENSION)},
    [UNIQUEID] = {"uniqueid", .required = ONE(ID)},
    [VENDOR] = {"vendor", .required = ONE(NAMED), .optional = ONE(URL) | STYLED},
    [CREDITS] = {"credits", .at_least_one = ONE(CREDIT)},
    [CREDIT] = {"credit", .required = ONE(NAMED), .optional = ONE(URL) | ONE(ROLE) | STYLED},
    [DESCRIPTION] = {"description", .optional = ONE(URL), .at_least_one = ONE(TEXT)},
    [LICENSE] = {"license", .optional = ONE(URL) | ONE(ID), .any_number = ONE(TEXT)},
    [COPYRIGHT] = {"copyright", .at_least_one = ONE(TEXT)},
    [TRADEMARK] = {"trademark", .at_least_one = ONE(TEXT)},
    [LICENSEE] = {"licensee", .required = ONE(NAMED), .optional = STYLED},
    [EXTENSION] = {"extension", .optional = ONE(ID), .any_number = ONE(NAME),
                   .at_least_one = ONE(ITEM)},
    [ITEM] = {"item", .optional = ONE(ID), .at_least_one = ONE(NAME) | ONE(VALUE)},
    [NAME] = {"name", .optional = LOCALIZED, .has_text = true},
    [VALUE] = {"value", .optional = LOCALIZED, .has_text = true},
    [TEXT] = {"text", .optional = LOCALIZED, .any_number = ONE(DIV) | ONE(SPAN), .has_text = true},
    [DIV] = {"div", .optional = STYLED, .any_number = ONE(DIV) | ONE(SPAN), .has_text = true},
    [SPAN] = {"span", .optional = STYLED, .any_number = ONE(SPAN), .has_text = true},
    [UNKNOWN] = {"", .has_text = true},
};

typedef struct {
    element_id id;
    unsigned children; /* those seen so far */
    bool had_text;
    size_t offset;
} open_element;

typedef struct {
    scan *s;
    open_element open[1 + XML_MOST_DEPTH]; /* the document comes first */
    size_t top;
} metadata;

static void report_name(const metadata *m, rule_id rule, const char *name, size_t offset) {
    xml_report(m->s, rule, (span){(const uint8_t *)name, strlen(name), offset});
}

/* The form that all tags of BCP 47 have. XML also allows an empty one. */
static bool is_language(span tag) {
    enum { LONGEST_SUBTAG = 8 };
    size_t start = 0;
    for (size_t i = 0; i < tag.len; i++) {
        const uint32_t code = text_at(tag, i);
        if (code == '-' && i > start && i + 1 < tag.len) {
            start = i + 1;
        } else if (i - start == LONGEST_SUBTAG ||
                   !(text_is_letter(code) || (start > 0 && text_is_digit(code)))) {
            return false;
        }
    }
    return true;
}

static bool suits(attribute_id id, span value) {
    switch (id) {
    case VERSION:
        return text_is(value, "1.0");
    case DIR:
        return text_is(value, "ltr") || text_is(value, "rtl");
    case XML_LANG:
    case LANG:
        return is_language(value);
    default:
        return true;
    }
}

/* It is no attribute to XML, but a default namespace would give the elements other names. */
static bool is_idle_namespace(span name, span value) {
    return span_starts_with(name, span_text("xmlns:")) || (text_is(name, "xmlns") && !value.len);
}

static void check_attributes(const metadata *m, element_id element, xml_tag tag) {
    unsigned missing = schema[element].required;
    for (span name, value; xml_next_attribute(&tag, &name, &value);) {
        attribute_id id = VERSION;
        while (id < ATTRIBUTE_COUNT && !text_is(name, attribute_names[id])) {
            id++;
        }
        missing &= ~ONE(id);
        if (ONE(id) & (schema[element].required | schema[element].optional)) {
            if (!suits(id, text_trim(value))) {
                xml_report(m->s, RULE_WOFF_METADATA_VALUE, name);
            }
        } else if (!is_idle_namespace(name, value)) {
            xml_report(m->s, RULE_WOFF_METADATA_ATTRIBUTE_UNKNOWN, name);
        }
    }
    for (attribute_id id = VERSION; missing && id < ATTRIBUTE_COUNT; id++) {
        if (missing & ONE(id)) {
            report_name(m, RULE_WOFF_METADATA_ATTRIBUTE_MISSING, attribute_names[id],
                        tag.name.origin);
        }
    }
}

static element_id admit(const metadata *m, open_element *parent, span name) {
    const unsigned once = schema[parent->id].at_most_one;
    const unsigned allowed = once | schema[parent->id].any_number | schema[parent->id].at_least_one;
    for (element_id id = METADATA; id < ELEMENT_COUNT; id++) {
        if (allowed & ONE(id) && text_is(name, schema[id].name)) {
            if (parent->children & once & ONE(id)) {
                xml_report(m->s, RULE_WOFF_METADATA_ELEMENT_REPEATED, name);
            }
            parent->children |= ONE(id);
            return id;
        }
    }
    xml_report(m->s, RULE_WOFF_METADATA_ELEMENT_UNKNOWN, name);
    return UNKNOWN;
}

static void on_start(void *context, xml_tag tag) {
    metadata *m = context;
    open_element *parent = &m->open[tag.depth];
    const element_id id = parent->id == UNKNOWN ? UNKNOWN : admit(m, parent, tag.name);
    m->top = tag.depth + 1;
    m->open[m->top] = (open_element){.id = id, .offset = tag.name.origin};
    if (id != UNKNOWN) {
        check_attributes(m, id, tag);
    }
}

static void on_end(void *context, size_t depth) {
    metadata *m = context;
    const open_element *element = &m->open[depth + 1];
    const unsigned missing = schema[element->id].at_least_one & ~element->children;
    for (element_id id = METADATA; missing && id < ELEMENT_COUNT; id++) {
        if (missing & ONE(id)) {
            report_name(m, RULE_WOFF_METADATA_ELEMENT_MISSING, schema[id].name, element->offset);
        }
    }
    m->top = depth;
}

static void on_text(void *context, span piece) {
    metadata *m = context;
    open_element *element = &m->open[m->top];
    if (!schema[element->id].has_text && !element->had_text && text_trim(piece).len > 0) {
        element->had_text = true;
        report_name(m, RULE_WOFF_METADATA_TEXT, schema[element->id].name, piece.origin);
    }
}

static void on_encoding(void *context, span name) {
    const metadata *m = context;
    xml_report(m->s, RULE_WOFF_METADATA_ENCODING, name);
}

void woff_metadata_check(scan *s, span xml) {
    static const xml_rules rules = {.malformed = RULE_WOFF_METADATA_MALFORMED,
                                    .utf16 = RULE_WOFF_METADATA_ENCODING,
                                    .declarations = RULE_WOFF_METADATA_DECLARATIONS,
                                    .too_deep = RULE_WOFF_METADATA_TOO_DEEP};
    metadata m = {.s = s, .open = {{.id = DOCUMENT}}};
    const xml_handler handler = {&m, on_start, on_end, on_text, .encoding = on_encoding};
    scan_enter(s, STAGE_WOFF_METADATA_XML);
    /* Readers ignore invalid metadata whole, so what is left unread is no gap in the check. */
    scan_enter_if(s, STAGE_WOFF_METADATA_SCHEMA, xml_read(s, xml, &handler, &rules));
}
