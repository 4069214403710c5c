#include "reports/stored/shape.h"

#include "reports/phrase.h"

#include <math.h>

/* Renderers repeat some strings for each finding, so their length is held to what cffguard can
 * write, with room to spare. */
enum { LONGEST_NAME = 4 * MESSAGE_ROOM, LONGEST_PATH = 1 << 16 };

typedef enum { A_NAME, A_PATH, A_COUNT, A_FLAG, AN_OBJECT, AN_ARRAY } member_kind;

typedef struct {
    const char *key; /* NULL ends a table */
    member_kind kind;
    bool optional;
} member;

static const member report_members[] = {
    {"schema", A_COUNT, false},  {"tool", AN_OBJECT, false},    {"profile", A_NAME, false},
    {"input", AN_OBJECT, false}, {"verdict", A_NAME, false},    {"counts", AN_OBJECT, false},
    {"fonts", AN_ARRAY, false},  {"findings", AN_ARRAY, false}, {"unchecked", AN_ARRAY, false},
    {"reasons", AN_ARRAY, true}, {"settings", AN_OBJECT, true}, {"evidence", AN_OBJECT, true},
    {NULL, A_NAME, false},
};

static const member input_members[] = {
    {"path", A_PATH, false},
    {"size", A_COUNT, false},
    {"format", A_NAME, false},
    {NULL, A_NAME, false},
};

static const member font_members[] = {
    {"name", A_NAME, false},    {"format", A_NAME, false}, {"glyphs", A_COUNT, false},
    {"verdict", A_NAME, false}, {NULL, A_NAME, false},
};

static const member finding_members[] = {
    {"rule", A_NAME, false},    {"class", A_NAME, false},       {"fails", A_FLAG, false},
    {"count", A_COUNT, false},  {"message", A_NAME, false},     {"spec", A_NAME, false},
    {"offset", A_COUNT, false}, {"stream", A_NAME, true},       {"font", A_COUNT, true},
    {"glyph", AN_OBJECT, true}, {"calls", AN_ARRAY, true},      {"table", A_NAME, true},
    {"field", A_PATH, true},    {"refused_by", AN_ARRAY, true}, {NULL, A_NAME, false},
};

static bool has_kind(const cJSON *item, member_kind kind) {
    const double number = item->valuedouble;
    switch (kind) {
    case A_COUNT:
        return cJSON_IsNumber(item) && isfinite(number) && number >= 0 && number == floor(number);
    case A_FLAG:
        return cJSON_IsBool(item);
    case AN_OBJECT:
        return cJSON_IsObject(item);
    case AN_ARRAY:
        return cJSON_IsArray(item);
    default:
        return cJSON_IsString(item) &&
               strlen(item->valuestring) <= (kind == A_PATH ? LONGEST_PATH : LONGEST_NAME);
    }
}

/* Readers differ on which of two members with one key counts. */
static bool is_repeated(const cJSON *item) {
    for (const cJSON *later = item->next; later; later = later->next) {
        if (strcmp(later->string, item->string) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_members(const cJSON *object, const char *name, const member *members,
                        stored_problem *problem) {
    static const char *const kinds[] = {"a short string", "a string of up to 64 KiB",
                                        "a whole number", "true or false",
                                        "an object",      "an array"};
    for (; members->key; members++) {
        const cJSON *item = field(object, members->key);
        if (!item && !members->optional) {
            snprintf(problem->text, sizeof problem->text, "%s has no \"%s\"", name, members->key);
            return false;
        }
        if (item && (!has_kind(item, members->kind) || is_repeated(item))) {
            snprintf(problem->text, sizeof problem->text, "\"%s\" of %s must be %s, given once",
                     members->key, name, kinds[members->kind]);
            return false;
        }
    }
    return true;
}

static bool refuse(stored_problem *problem, const char *text) {
    snprintf(problem->text, sizeof problem->text, "%s", text);
    return false;
}

static bool has_known_schema(const cJSON *report, stored_problem *problem) {
    const uint64_t schema = field_count(report, "schema");
    if (schema > REPORT_SCHEMA) {
        snprintf(problem->text, sizeof problem->text,
                 "the report has schema %s and this version reads up to %d; use a newer cffguard",
                 plain(schema).text, REPORT_SCHEMA);
        return false;
    }
    return schema > 0 || refuse(problem, "this is no cffguard report: it has no \"schema\" number");
}

bool shape_check(const cJSON *report, verdict *out, stored_problem *problem) {
    if (!has_known_schema(report, problem) ||
        !has_members(report, "the report", report_members, problem) ||
        !has_members(field(report, "input"), "the input", input_members, problem)) {
        return false;
    }
    FOR_EACH(font, field(report, "fonts")) {
        if (!has_members(font, "a font", font_members, problem)) {
            return false;
        }
    }
    bool fails = false;
    FOR_EACH(found, field(report, "findings")) {
        if (!has_members(found, "a finding", finding_members, problem)) {
            return false;
        }
        fails |= field_flag(found, "fails");
    }
    for (verdict each = VERDICT_PASS; each <= VERDICT_UNCHECKED; each++) {
        if (strcmp(field_text(report, "verdict"), verdict_name(each)) == 0) {
            *out = each;
            return !fails || each == VERDICT_FAIL || each == VERDICT_ERROR ||
                   refuse(problem, "a finding fails, but the verdict is not \"fail\"");
        }
    }
    return refuse(problem, "the verdict is none of pass, fail, error and unchecked");
}
