#include "harnesses/support/properties.h"

#include "harnesses/support/harness.h"

#include <locale.h>
#include <stdlib.h>
#include <wchar.h>

static bool is_none_or_below(uint32_t id, size_t count) {
    return id == NO_ID || id < count;
}

static void require_placed(const check_result *result, const finding *found) {
    REQUIRE(is_none_or_below(found->stream, result->stream_count) &&
                is_none_or_below(found->font, result->font_count) &&
                is_none_or_below(found->embedding, result->embedding_count) &&
                found->chain.depth <= MAX_CALL_DEPTH,
            "a finding names a place that exists");
    REQUIRE(!found->field || found->table, "a finding that names a field names its table");
    const uint64_t size =
        found->stream == NO_ID ? result->size : result->streams[found->stream].size;
    REQUIRE(found->offset < size || found->offset == 0, "an offset lies inside its stream");
}

static void require_counts_add_up(const check_result *result) {
    uint64_t counts[RULE_COUNT] = {0};
    for (size_t i = 0; i < result->finding_count; i++) {
        const finding *found = &result->findings[i];
        REQUIRE(found->rule > RULE_NONE && found->rule < RULE_COUNT, "a finding has a rule");
        REQUIRE(found->omitted < found->count, "a finding counts itself");
        require_placed(result, found);
        counts[found->rule] += found->count;
    }
    REQUIRE(memcmp(counts, result->occurrences, sizeof counts) == 0,
            "the counts of the findings add up to the occurrences");
}

static void require_explained_verdict(const check_result *result, const scan_config *config) {
    bool fails = false;
    bool unsafe = false;
    for (size_t i = 0; i < result->finding_count; i++) {
        const rule_id rule = result->findings[i].rule;
        fails |= result->findings[i].fails;
        unsafe |= rule_get(rule).class == CLASS_UNSAFE;
    }
    REQUIRE(result->failed == fails, "an input fails exactly if one of its findings does");
    const bool halted_by_caller = result->out_of_memory || (config->fail_fast && fails);
    REQUIRE(!result->incomplete || unsafe || result->reason_count || halted_by_caller,
            "an incomplete check has an unsafe finding or a reason");
}

static void require_nothing_left_out(const check_result *result) {
    for (size_t i = 0; i < result->font_count; i++) {
        const font_record *font = &result->fonts[i];
        REQUIRE(font->absent || result_font_verdict(result, font) == VERDICT_PASS,
                "every font of an input that passes has passed");
    }
    for (stage_id stage = STAGE_ALL; stage < STAGE_COUNT; stage++) {
        REQUIRE(!result->stage_cut[stage], "an input that passes was checked to the end");
    }
}

void require_sound_result(const check_result *result, const scan_config *config) {
    REQUIRE(result->work <= result->work_limit, "work stays within the budget");
    require_counts_add_up(result);
    require_explained_verdict(result, config);
    for (size_t i = 0; i < result->stream_count; i++) {
        REQUIRE(is_none_or_below(result->streams[i].parent, i), "a stream follows its parent");
    }
    if (result_verdict(result) == VERDICT_PASS) {
        require_nothing_left_out(result);
    }
}

static bool same_text(kept_text a, kept_text b) {
    if (!a.bytes || !b.bytes) {
        return a.bytes == b.bytes;
    }
    return a.cut == b.cut && span_equal(span_of(a.bytes, a.len), span_of(b.bytes, b.len));
}

static bool same_number(double a, double b) {
    return a == b || (a != a && b != b);
}

static bool same_chain(const call_chain *a, const call_chain *b) {
    bool same = a->depth == b->depth;
    for (size_t i = 0; same && i < a->depth; i++) {
        same = a->calls[i].index == b->calls[i].index && a->calls[i].global == b->calls[i].global;
    }
    return same;
}

static bool same_field(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static void require_same_fault(const finding *a, const finding *b, const char *property) {
    REQUIRE(a->rule == b->rule, property);
    REQUIRE(a->table == b->table && same_field(a->field, b->field), property);
    REQUIRE(a->count == b->count && a->omitted == b->omitted, property);
    REQUIRE(a->font == b->font && a->embedding == b->embedding && a->glyph == b->glyph, property);
    REQUIRE(same_text(a->glyph_name, b->glyph_name) && same_text(a->subject, b->subject), property);
    REQUIRE(same_chain(&a->chain, &b->chain), property);
    REQUIRE(same_number(a->found, b->found) && same_number(a->limit, b->limit), property);
}

static bool same_font(const font_record *a, const font_record *b) {
    return strcmp(a->format, b->format) == 0 && same_text(a->name, b->name) &&
           a->glyphs == b->glyphs && a->same_as == b->same_as && a->unchecked == b->unchecked;
}

void require_same_findings(const check_result *a, const check_result *b, const char *property) {
    for (size_t i = 0; i < a->finding_count && i < b->finding_count; i++) {
        const finding *first = &a->findings[i];
        const finding *second = &b->findings[i];
        require_same_fault(first, second, property);
        REQUIRE(first->offset == second->offset && first->stream == second->stream, property);
    }
    REQUIRE(a->finding_count == b->finding_count, property);
    REQUIRE(a->font_count == b->font_count, property);
    for (size_t i = 0; i < a->font_count; i++) {
        REQUIRE(same_font(&a->fonts[i], &b->fonts[i]), property);
    }
    REQUIRE(a->work == b->work, property);
    REQUIRE(a->incomplete == b->incomplete && a->reason_count == b->reason_count, property);
    REQUIRE(memcmp(a->stage_ran, b->stage_ran, sizeof a->stage_ran) == 0, property);
    REQUIRE(memcmp(a->stage_cut, b->stage_cut, sizeof a->stage_cut) == 0, property);
}

/* Moves `next` past the finding. NULL after the last. */
static const finding *next_in_table(const check_result *result, size_t *next) {
    while (*next < result->finding_count) {
        const finding *found = &result->findings[(*next)++];
        if (found->table) {
            return found;
        }
    }
    return NULL;
}

void require_same_table_findings(const check_result *a, const check_result *b,
                                 const char *property) {
    for (size_t next_a = 0, next_b = 0;;) {
        const finding *first = next_in_table(a, &next_a);
        const finding *second = next_in_table(b, &next_b);
        if (!first || !second) {
            REQUIRE(first == second, property);
            return;
        }
        require_same_fault(first, second, property);
    }
}

bool has_finding_of(const check_result *result, rule_class class) {
    bool found = false;
    for (size_t i = 0; i < result->finding_count; i++) {
        found |= rule_get(result->findings[i].rule).class == class;
    }
    return found;
}

bool exceeds_a_limit(const check_result *result) {
    bool exceeds = false;
    for (size_t i = 0; i < result->finding_count; i++) {
        exceeds |= strncmp(rule_get(result->findings[i].rule).id, "limit.", 6) == 0;
    }
    return exceeds;
}

/* The C library decodes, so that a mistake in the reports' own decoder is not made twice. */
void require_showable(span text, const char *allowed) {
    static locale_t utf8;
    utf8 = utf8 ? utf8 : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    REQUIRE(utf8, "the C.UTF-8 locale is installed");
    locale_t before = uselocale(utf8);
    for (size_t at = 0, len = 0; at < text.len; at += len) {
        wchar_t code = text.bytes[at];
        len = code < 0x80
                  ? 1
                  : mbrtowc(&code, (const char *)text.bytes + at, text.len - at, &(mbstate_t){0});
        REQUIRE(len <= 4 && code <= 0x10FFFF, "a report is valid UTF-8");
        const bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
        REQUIRE(!control || (code && strchr(allowed, code)), "a report has no control characters");
    }
    uselocale(before);
}

cJSON *require_json_parses_back(const cJSON *report, const check_result *result) {
    char *line = cJSON_PrintUnformatted(report);
    REQUIRE(line, "a result has a JSON report");
    require_showable(span_text(line), "");
    cJSON *parsed = cJSON_ParseWithOpts(line, NULL, true);
    cJSON_free(line);
    REQUIRE(parsed, "the JSON parses back");
    const char *said = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(parsed, "verdict"));
    REQUIRE(said && strcmp(said, verdict_name(result_verdict(result))) == 0,
            "the JSON gives the result's verdict");
    return parsed;
}
