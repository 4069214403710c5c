/* What a check found, as plain data. The scan writes it; policy and reports read it. */
#ifndef CFFGUARD_CORE_RESULT_H
#define CFFGUARD_CORE_RESULT_H

#include "core/span.h"
#include "rules/refusals.h"

/* Stands for "none" wherever a font, glyph, stream or embedding is numbered. */
#define NO_ID UINT32_MAX

enum {
    MAX_CALL_DEPTH = 10,
    MAX_KEPT_TEXT = 256, /* longer names are cut, and shown as cut */
    MAX_REASONS = 8,
};

/* Untrusted bytes that the result owns. `bytes` is NULL when there are none to show. */
typedef struct {
    uint8_t *bytes;
    uint16_t len;
    bool cut;
} kept_text;

typedef struct {
    uint32_t depth;
    struct {
        uint32_t index; /* with the bias added */
        bool global;
    } calls[MAX_CALL_DEPTH];
} call_chain;

/* Compressed or encrypted data after decoding. Named "KIND", "KIND:LABEL" or "PARENT/KIND". */
typedef struct {
    const char *kind;
    kept_text label;
    uint32_t parent;
    uint64_t size;
} stream_record;

/* The PDF object through which a font is embedded. */
typedef struct {
    uint32_t object, generation;
    kept_text font_name;
    uint32_t *pages; /* from 1, ascending */
    size_t page_count;
} embedding_record;

typedef struct {
    const char *format; /* "cff", "cff2", "type1", "truetype", ... */
    kept_text name;
    uint32_t glyphs;    /* NO_ID if unknown */
    uint32_t same_as;   /* the earlier font whose outlines it shares */
    uint32_t embedding; /* index into embeddings */
    bool absent;        /* a PDF names it without embedding it */
    bool failed, unchecked;
} font_record;

typedef struct {
    rule_id rule;
    uint64_t offset;
    uint64_t count;   /* occurrences that this entry stands for, the omitted ones included */
    uint64_t omitted; /* those at other places, which the cap left out */
    uint32_t stream, embedding, font, glyph;
    kept_text glyph_name, subject;
    call_chain chain;
    uint32_t table; /* the tag of the sfnt table that it lies in, or 0 */
    char *field;    /* the path to it in that table, or NULL */
    double found, limit;
    reader_set refused_by;
    bool fails; /* under the policy of the check */
} finding;

typedef struct {
    const char *format; /* of the input: "cff", "opentype", "woff2", "pdf", "unknown", ... */
    uint64_t size;
    uint64_t work, work_limit;

    finding *findings;
    size_t finding_count;
    font_record *fonts;
    size_t font_count;
    stream_record *streams;
    size_t stream_count;
    embedding_record *embeddings;
    size_t embedding_count;
    uint32_t *unchecked_tables; /* tags, ascending and distinct */
    size_t unchecked_table_count;
    const char *reasons[MAX_REASONS]; /* why the input cannot pass as it is */
    size_t reason_count;

    uint64_t occurrences[RULE_COUNT];
    bool stage_ran[STAGE_COUNT];
    bool stage_cut[STAGE_COUNT];     /* a fault or a limit kept it from seeing everything */
    bool stage_skipped[STAGE_COUNT]; /* it applies, but is out of scope or lacks its facts */
    bool failed, incomplete, not_a_font, out_of_memory;
} check_result;

typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_ERROR, VERDICT_UNCHECKED } verdict;

typedef enum {
    RULE_PASSED,
    RULE_FAILED,
    RULE_NOT_APPLICABLE,
    RULE_NOT_REACHED,
    RULE_NOT_CHECKED
} rule_outcome;

verdict result_verdict(const check_result *result);
verdict result_font_verdict(const check_result *result, const font_record *font);
const char *verdict_name(verdict value);
rule_outcome result_rule_outcome(const check_result *result, rule_id rule);

/* The clause that holds for this finding, in its font's format. A string constant. */
const char *result_finding_spec(const check_result *result, const finding *found);

void result_free(check_result *result);

#endif
