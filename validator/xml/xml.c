#include "xml/xml.h"

#include <expat.h>
#include <limits.h>

enum {
    WORK_PER_BYTE = 1,
    WORK_PER_ELEMENT = 16,
    WORK_PER_ATTRIBUTE = 8,
    WORK_PER_PIECE = 4,
    WORK_PER_FINDING = 16,
    /* expat stores all of a tag before it calls back, so only its allocations can meter that. */
    WORK_PER_ALLOCATION = 128,
    BYTES_ALLOCATED_PER_WORK = 4,
};

typedef struct {
    scan *s;
    span document;
    const xml_handler *handler;
    const xml_rules *rules;
    XML_Parser parser;
    size_t depth;
    bool has_external_dtd;
    fault ending; /* its rule is set once a callback has ended the reading */
} reading;

/* expat passes no context to its allocator. This is set only while xml_read() runs. */
static _Thread_local const reading *current;

static void *resize(void *block, size_t size) {
    const uint64_t work = WORK_PER_ALLOCATION + size / BYTES_ALLOCATED_PER_WORK;
    return scan_charge(current->s, work, current->document.origin)
               ? scan_resize(current->s, block, size, 1)
               : NULL;
}

static void *allocate(size_t size) {
    return resize(NULL, size);
}

static void release(void *block) {
    scan_free(current->s, block);
}

/* ---- The markup behind a callback ---- */

/* From the current token, or the fault, to the end of the document. */
static span rest_of(const reading *r) {
    span rest = span_head(r->document, 0);
    const XML_Index at = XML_GetCurrentByteIndex(r->parser);
    return at >= 0 && span_from(r->document, (uint64_t)at, &rest) ? rest : span_head(rest, 0);
}

static span placed(const char *text, size_t offset) {
    span view = span_text(text);
    view.origin = offset;
    return view;
}

static void end_with(reading *r, rule_id rule, size_t offset, const char *subject) {
    r->ending = (fault){
        .rule = rule, .offset = offset, .limit = XML_MOST_DEPTH, .subject = span_text(subject)};
    XML_StopParser(r->parser, XML_FALSE);
}

/* expat may still call back after it was told to stop. */
static bool goes_on(reading *r, uint64_t work) {
    if (r->ending.rule == RULE_NONE && scan_charge(r->s, work, r->document.origin)) {
        return true;
    }
    XML_StopParser(r->parser, XML_FALSE);
    return false;
}

/* Moves past the next `code`, or to the end. */
static void pass(cursor *in, uint32_t code) {
    const span rest = text_after(in->in, in->pos);
    const uint8_t *found = rest.len ? memchr(rest.bytes, (int)code, rest.len) : NULL;
    in->pos += found ? (size_t)(found - rest.bytes) + 1 : rest.len;
}

static void pass_spaces(cursor *in) {
    while (text_is_space(text_at(in->in, in->pos))) {
        in->pos++;
    }
}

bool xml_next_attribute(xml_tag *tag, span *name, span *value) {
    if (!tag->attributes[0]) {
        return false;
    }
    cursor *in = &tag->markup;
    pass_spaces(in);
    *name = placed(tag->attributes[0], cur_offset(in));
    *value = placed(tag->attributes[1], cur_offset(in));
    tag->attributes += 2;
    pass(in, '=');
    pass_spaces(in);
    uint32_t quote = 0;
    if (cur_read_be(in, 1, &quote)) {
        pass(in, quote);
    }
    return true;
}

static void end_at_entity(reading *r, size_t offset) {
    end_with(r, r->rules->malformed, offset, XML_ErrorString(XML_ERROR_UNDEFINED_ENTITY));
}

/* Where a DTD might define an entity, expat drops it from an attribute without a word. */
static void refuse_entities(reading *r, span markup) {
    static const char known[][6] = {"#", "amp;", "lt;", "gt;", "quot;", "apos;"};
    cursor in = {markup, 0};
    for (pass(&in, '&'); cur_left(&in) > 0 && goes_on(r, WORK_PER_PIECE); pass(&in, '&')) {
        size_t i = 0;
        while (i < COUNT_OF(known) &&
               !span_starts_with(text_after(markup, in.pos), span_text(known[i]))) {
            i++;
        }
        if (i == COUNT_OF(known)) {
            end_at_entity(r, cur_offset(&in) - 1);
        }
    }
}

/* ---- Callbacks ---- */

static void on_start(void *context, const char *name, const char **attributes) {
    reading *r = context;
    const span markup = span_head(rest_of(r), (size_t)XML_GetCurrentByteCount(r->parser));
    const uint64_t count = (uint64_t)XML_GetSpecifiedAttributeCount(r->parser) / 2;
    if (r->depth == XML_MOST_DEPTH) {
        end_with(r, r->rules->too_deep, markup.origin, "");
    } else if (r->has_external_dtd) {
        refuse_entities(r, markup);
    }
    if (goes_on(r, WORK_PER_ELEMENT + count * WORK_PER_ATTRIBUTE)) {
        const span own = placed(name, markup.origin);
        const cursor after_name = {markup, span_head(markup, 1 + own.len).len};
        r->handler->start(r->handler->context, (xml_tag){own, r->depth++, attributes, after_name});
    }
}

static void on_end(void *context, const char *name) {
    reading *r = context;
    (void)name;
    if (goes_on(r, 0)) {
        r->handler->end(r->handler->context, --r->depth);
    }
}

static void on_text(void *context, const char *text, int len) {
    reading *r = context;
    if (goes_on(r, WORK_PER_PIECE)) {
        r->handler->text(r->handler->context,
                         (span){(const uint8_t *)text, (size_t)len, rest_of(r).origin});
    }
}

static void on_instruction(void *context, const char *target, const char *data) {
    reading *r = context;
    (void)data;
    if (goes_on(r, WORK_PER_PIECE) && r->handler->instruction) {
        r->handler->instruction(r->handler->context, placed(target, rest_of(r).origin));
    }
}

static void on_declaration(void *context, const char *version, const char *encoding, int alone) {
    reading *r = context;
    (void)version;
    (void)alone;
    if (encoding && !text_is_like(span_text(encoding), "utf-8")) {
        r->handler->encoding(r->handler->context, placed(encoding, rest_of(r).origin));
    }
}

/* Called at the '[' of the internal subset, or else at the '>'. No declaration is ever read:
 * besides entities, they can give every element attributes that the document does not show. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset) {
    reading *r = context;
    (void)name;
    (void)public_id;
    cursor in = {rest_of(r), 0};
    r->has_external_dtd = system_id != NULL;
    if (system_id && r->handler->external_dtd) {
        r->handler->external_dtd(r->handler->context, placed(system_id, cur_offset(&in)));
    }
    if (has_subset) {
        pass(&in, '[');
        pass_spaces(&in);
        if (text_at(in.in, in.pos) != ']') {
            end_with(r, r->rules->declarations, cur_offset(&in), "");
        }
    }
}

static void on_skipped_entity(void *context, const char *name, int is_parameter) {
    reading *r = context;
    (void)name;
    (void)is_parameter;
    end_at_entity(r, rest_of(r).origin);
}

/* ---- A document ---- */

/* expat goes by these bytes, whichever encoding it is told to use. */
static bool is_utf16(span document) {
    const uint32_t start = span_be(document, 0, 2);
    return document.len >= 2 &&
           (start == 0xFEFF || start == 0xFFFE || start >> 8 == 0 || (start & 0xFF) == 0);
}

/* The hash tables keep their random salt, so that no input can fill them with collisions. Neither
 * a callback nor an allocation depends on it. The document goes in whole, since expat 2.5 reads an
 * unfinished token again with each further piece. */
static void parse(reading *r) {
    XML_Parser parser = r->parser;
    XML_SetUserData(parser, r);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetProcessingInstructionHandler(parser, on_instruction);
    XML_SetXmlDeclHandler(parser, on_declaration);
    XML_SetStartDoctypeDeclHandler(parser, on_doctype);
    XML_SetSkippedEntityHandler(parser, on_skipped_entity);
    const char *bytes = (const char *)r->document.bytes;
    if (XML_Parse(parser, bytes, (int)r->document.len, XML_TRUE) == XML_STATUS_OK ||
        r->ending.rule != RULE_NONE || r->s->halted) {
        return;
    }
    const enum XML_Error error = XML_GetErrorCode(parser);
    if (error == XML_ERROR_NO_MEMORY) {
        scan_out_of_memory(r->s);
    } else {
        end_with(r, r->rules->malformed, rest_of(r).origin, XML_ErrorString(error));
    }
}

bool xml_read(scan *s, span document, const xml_handler *handler, const xml_rules *rules) {
    static const XML_Memory_Handling_Suite memory = {allocate, resize, release};
    reading r = {.s = s, .document = document, .handler = handler, .rules = rules};
    if (is_utf16(document)) {
        r.ending = (fault){
            .rule = rules->utf16, .offset = document.origin, .subject = span_text("UTF-16")};
    } else if (document.len > INT_MAX) {
        scan_out_of_memory(s);
    } else if (scan_charge(s, (uint64_t)document.len * WORK_PER_BYTE, document.origin)) {
        const reading *outer = current; /* an observer may check another font */
        current = &r;
        r.parser = XML_ParserCreate_MM("UTF-8", &memory, NULL);
        if (r.parser) {
            parse(&r);
            XML_ParserFree(r.parser);
        }
        current = outer;
    }
    if (r.ending.rule != RULE_NONE) {
        scan_report(s, r.ending);
    }
    return r.ending.rule == RULE_NONE && !s->halted;
}

void xml_report(scan *s, rule_id rule, span text) {
    if (scan_charge(s, WORK_PER_FINDING, text.origin)) {
        scan_report(s, (fault){.rule = rule, .offset = text.origin, .subject = text});
    }
}
