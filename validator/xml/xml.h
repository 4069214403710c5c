/* Reads one XML document in UTF-8 with expat, under the scan's limits on work and memory.
 *
 * It expands only character references and the five predefined entities, and fetches nothing.
 * Names keep their prefixes: to resolve them, expat would copy a namespace's URI for each use. */
#ifndef CFFGUARD_XML_XML_H
#define CFFGUARD_XML_XML_H

#include "core/scan.h"
#include "xml/text.h"

enum { XML_MOST_DEPTH = 256 };

/* All text lasts only for the call. Its origin is the offset of the markup that it came from. */
typedef struct {
    span name;
    size_t depth; /* 0 for the root */

    /* Private to xml.c. */
    const char **attributes;
    cursor markup;
} xml_tag;

/* Steps through the attributes. Both views have the offset of the name. */
MUST_USE bool xml_next_attribute(xml_tag *tag, span *name, span *value);

typedef struct {
    void *context;
    void (*start)(void *context, xml_tag tag);
    void (*end)(void *context, size_t depth);
    void (*text)(void *context, span piece);

    /* The declaration names another encoding. The document is read as UTF-8 all the same. */
    void (*encoding)(void *context, span name);

    /* These may be NULL. */
    void (*instruction)(void *context, span target);
    void (*external_dtd)(void *context, span system_id);
} xml_handler;

/* The caller's rule for each fault that ends the reading. */
typedef struct {
    rule_id malformed, utf16, declarations, too_deep;
} xml_rules;

/* True if the document was read to its end. Otherwise a finding says why, or the scan has halted.
 */
MUST_USE bool xml_read(scan *s, span document, const xml_handler *handler, const xml_rules *rules);

/* Charges for a finding and reports it at the text's origin, with the text as its subject. */
void xml_report(scan *s, rule_id rule, span text);

#endif
