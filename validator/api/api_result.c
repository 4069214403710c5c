#include "api/handles.h"

#include "check.h"
#include "reports/sanitized.h"

#include <stdlib.h>

_Static_assert((int)CFFGUARD_PASS == VERDICT_PASS && (int)CFFGUARD_FAIL == VERDICT_FAIL &&
                   (int)CFFGUARD_ERROR == VERDICT_ERROR &&
                   (int)CFFGUARD_UNCHECKED == VERDICT_UNCHECKED,
               "the public verdicts are the internal ones");

typedef struct {
    cffguard_finding view;
    char *texts; /* the message, stream, table and glyph name that the view points to */
} worded_finding;

typedef struct {
    cffguard_change view;
    char table[TAG_ROOM], message[MESSAGE_ROOM];
} worded_change;

typedef struct {
    sanitized made;
    worded_change *changes;
    char refusal[MESSAGE_ROOM];
} worded_copy;

/* Findings are worded at once, so that a result never changes and threads can share it. */
struct cffguard_result {
    check_options settings;
    check_result found; /* with a copy, it is only borrowed from that */
    worded_finding *findings;
    worded_copy *copy; /* only from cffguard_sanitize() */
};

static int32_t public_id(uint32_t id) {
    return id == NO_ID ? -1 : (int32_t)id;
}

_Static_assert((int)CFFGUARD_CHROME == BY_CHROME && (int)CFFGUARD_FIREFOX == BY_FIREFOX &&
                   (int)CFFGUARD_OTS == BY_OTS && (int)CFFGUARD_FREETYPE == BY_FREETYPE,
               "a reader_set is handed out as it is");

static bool word_finding(const cffguard_result *result, const finding *found, worded_finding *out) {
    char texts[2 * MESSAGE_ROOM + TAG_ROOM + TEXT_ROOM];
    word_message(found, texts);
    const size_t stream_at = strlen(texts) + 1;
    word_stream(&result->found, found->stream, texts + stream_at);
    const size_t table_at = stream_at + strlen(texts + stream_at) + 1;
    display_tag(found->table, texts + table_at);
    const size_t name_at = table_at + strlen(texts + table_at) + 1;
    display_text(found->glyph_name, texts + name_at);
    const size_t size = name_at + strlen(texts + name_at) + 1;
    out->texts = malloc(size);
    if (!out->texts) {
        return false;
    }
    memcpy(out->texts, texts, size);
    const rule_info rule = rule_get(found->rule);
    const bool named = found->glyph != NO_ID && found->glyph_name.bytes;
    out->view = (cffguard_finding){
        .rule = rule.id,
        .rule_class = rule_class_name(rule.class),
        .message = out->texts,
        .spec = result_finding_spec(&result->found, found),
        .stream = found->stream == NO_ID ? NULL : out->texts + stream_at,
        .glyph_name = named ? out->texts + name_at : NULL,
        .offset = found->offset,
        .count = found->count,
        .font = public_id(found->font),
        .glyph = public_id(found->glyph),
        .fails = found->fails,
        .allowed = options_override(&result->settings, found->rule) == OVERRIDE_ALLOW,
        .table = found->table ? out->texts + table_at : NULL,
        .field = found->field,
        .refused_by = found->refused_by,
    };
    return true;
}

static bool word_findings(cffguard_result *result) {
    const size_t count = result->found.finding_count;
    result->findings = count ? calloc(count, sizeof *result->findings) : NULL;
    for (size_t i = 0; i < count; i++) {
        if (!result->findings ||
            !word_finding(result, &result->found.findings[i], &result->findings[i])) {
            return false;
        }
    }
    return true;
}

static cffguard_result *new_result(const cffguard_options *options, const void *data, size_t size) {
    cffguard_result *result = data || size == 0 ? calloc(1, sizeof *result) : NULL;
    if (result && options) {
        result->settings = options->settings;
    } else if (result) {
        options_init(&result->settings, PROFILE_STRICT);
    }
    return result;
}

cffguard_result *cffguard_check(const cffguard_options *options, const void *data, size_t size) {
    cffguard_result *result = new_result(options, data, size);
    if (!result) {
        return NULL;
    }
    check_input(&result->settings.scan, span_of(data, size), &result->found);
    if (result->found.out_of_memory || !word_findings(result)) {
        cffguard_result_free(result);
        return NULL;
    }
    return result;
}

static bool word_copy(worded_copy *copy) {
    const change_list *list = &copy->made.changes;
    if (copy->made.verdict != VERDICT_PASS) {
        word_cause(&copy->made.refusal, copy->refusal);
    }
    copy->changes = list->count ? calloc(list->count, sizeof *copy->changes) : NULL;
    for (size_t i = 0; copy->changes && i < list->count; i++) {
        const change *made = &list->items[i];
        worded_change *out = &copy->changes[i];
        display_tag(made->table, out->table);
        word_cause(&made->why, out->message);
        out->view = (cffguard_change){.action = deed_get(made->deed).action,
                                      .description = deed_get(made->deed).text,
                                      .table = made->table ? out->table : NULL,
                                      .rule = cause_id(&made->why),
                                      .message = out->message,
                                      .effect = change_effect(made),
                                      .count = made->count};
    }
    return copy->changes || list->count == 0;
}

cffguard_result *cffguard_sanitize(const cffguard_options *options, const void *data, size_t size) {
    cffguard_result *result = new_result(options, data, size);
    worded_copy *copy = result ? calloc(1, sizeof *copy) : NULL;
    if (!copy) {
        free(result);
        return NULL;
    }
    sanitize_input(&result->settings, span_of(data, size), &copy->made);
    result->copy = copy;
    result->found = copy->made.checked;
    if (result->found.out_of_memory || !word_findings(result) || !word_copy(copy)) {
        cffguard_result_free(result);
        return NULL;
    }
    return result;
}

void cffguard_result_free(cffguard_result *result) {
    if (!result) {
        return;
    }
    for (size_t i = 0; result->findings && i < result->found.finding_count; i++) {
        free(result->findings[i].texts);
    }
    free(result->findings);
    if (result->copy) {
        sanitized_free(&result->copy->made);
        free(result->copy->changes);
        free(result->copy);
    } else {
        result_free(&result->found);
    }
    free(result);
}

cffguard_verdict cffguard_result_verdict(const cffguard_result *result) {
    if (!result) {
        return CFFGUARD_ERROR;
    }
    return (cffguard_verdict)(result->copy ? result->copy->made.verdict
                                           : result_verdict(&result->found));
}

const void *cffguard_result_font(const cffguard_result *result, size_t *size) {
    const byte_block font = result && result->copy ? result->copy->made.output : (byte_block){0};
    if (size) {
        *size = font.len;
    }
    return font.bytes;
}

const cffguard_change *cffguard_result_change(const cffguard_result *result, size_t index) {
    const worded_copy *copy = result ? result->copy : NULL;
    return copy && index < copy->made.changes.count ? &copy->changes[index].view : NULL;
}

const char *cffguard_result_refusal(const cffguard_result *result) {
    return result && result->copy && result->copy->refusal[0] ? result->copy->refusal : NULL;
}

const cffguard_finding *cffguard_result_finding(const cffguard_result *result, size_t index) {
    return result && index < result->found.finding_count ? &result->findings[index].view : NULL;
}

char *cffguard_result_json(const cffguard_result *result, const char *path) {
    if (!result) {
        return NULL;
    }
    cJSON *report = result->copy ? json_sanitized(&result->copy->made, path)
                                 : json_report(&result->found, &result->settings, path);
    char *line = report ? cJSON_PrintUnformatted(report) : NULL;
    cJSON_Delete(report);
    return line;
}

void cffguard_json_free(char *json) {
    if (json) {
        cJSON_free(json);
    }
}
