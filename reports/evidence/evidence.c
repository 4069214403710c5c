#include "reports/evidence/evidence.h"

#include "reports/evidence/byte_map.h"
#include "reports/evidence/events.h"
#include "reports/evidence/excerpts.h"
#include "reports/evidence/outline.h"
#include "reports/overview.h"

#include <sha2.h>
#include <stdlib.h>

typedef struct {
    json_writer w;
    excerpts excerpts;
    byte_map map;
    outline outline;
    cJSON *outlines; /* NULL unless the evidence is full */
} collector;

static void on_structure(void *context, const scan_place *place, const structure_event *event) {
    collector *c = context;
    const bool holds_finding = excerpts_on_structure(&c->excerpts, place, event);
    if (c->outlines) {
        byte_map_add(&c->w, &c->map, place, event, holds_finding);
    }
}

static void on_entry(void *context, const scan_place *place, const entry_event *event) {
    excerpts_on_entry(&((collector *)context)->excerpts, place, event);
}

static void on_token(void *context, const scan_place *place, const token_event *event) {
    excerpts_on_token(&((collector *)context)->excerpts, place, event);
}

static void on_fault(void *context, const scan_place *place, const fault *raised, bool fails) {
    (void)fails;
    excerpts_on_fault(&((collector *)context)->excerpts, place, raised->rule, raised->offset);
}

static void on_glyph_bytes(void *context, span bytes) {
    excerpts_on_glyph_bytes(&((collector *)context)->excerpts, bytes);
}

static void on_path(void *context, const scan_place *place, const path_event *event) {
    (void)place;
    outline_add(&((collector *)context)->outline, event);
}

static void end_glyph(collector *c) {
    if (strpbrk(c->outline.path, "LC")) {
        cJSON *item = json_put_object(&c->w, c->outlines, NULL);
        json_put_number(&c->w, item, "font", c->excerpts.font);
        json_put_number(&c->w, item, "glyph", c->excerpts.glyph);
        cJSON *box = json_put_array(&c->w, item, "box");
        for (size_t i = 0; i < COUNT_OF(c->outline.box); i++) {
            json_put_number(&c->w, box, NULL, c->outline.box[i]);
        }
        json_put_string(&c->w, item, "path", c->outline.path);
        if (c->outline.cut) {
            json_put_bool(&c->w, item, "cut", true);
        }
    }
    outline_clear(&c->outline);
    excerpts_end_glyph(&c->excerpts);
}

static bool on_glyph(void *context, const scan_place *place) {
    collector *c = context;
    end_glyph(c);
    return excerpts_begin_glyph(&c->excerpts, place);
}

static void put_digest(json_writer *w, span input, cJSON *evidence) {
    SHA2_CTX digest;
    char hex[SHA256_DIGEST_STRING_LENGTH];
    SHA256Init(&digest);
    if (input.len) {
        SHA256Update(&digest, input.bytes, input.len);
    }
    json_put_string(w, evidence, "sha256", SHA256End(&digest, hex));
}

static void put_matrix(json_writer *w, const check_result *result, cJSON *evidence) {
    cJSON *matrix = json_put_object(w, evidence, "matrix");
    cJSON *lists[OUTCOME_COUNT];
    for (rule_outcome outcome = RULE_PASSED; outcome <= RULE_NOT_CHECKED; outcome++) {
        lists[outcome] = json_put_array(w, matrix, outcome_key(outcome));
    }
    for (rule_id rule = RULE_NONE + 1; rule < RULE_LISTED_END; rule++) {
        json_put(w, lists[result_rule_outcome(result, rule)], NULL,
                 cJSON_CreateStringReference(rule_get(rule).id));
    }
}

bool evidence_add(cJSON *report, const check_result *result, const scan_config *config, span input,
                  evidence_level level) {
    const bool full = level == EVIDENCE_FULL;
    if (!full && result->finding_count == 0) {
        return true;
    }
    collector *c = calloc(1, sizeof *c);
    if (!c) {
        return false;
    }
    /* An oversized input was refused unread; the caller may not even have all of it. */
    const bool was_read = input.len <= config->limits.input_size;
    cJSON *evidence = full ? json_put_object(&c->w, report, "evidence") : NULL;
    if (full) {
        if (was_read) {
            put_digest(&c->w, input, evidence);
        }
        put_matrix(&c->w, result, evidence);
        c->outlines = json_put_array(&c->w, evidence, "outlines");
    }
    c->excerpts.w = &c->w;
    c->excerpts.before = full ? 100 : 48;
    c->excerpts.after = full ? 60 : 32;
    excerpts_choose(&c->excerpts, result, report);
    const observer listener = {.context = c,
                               .structure = on_structure,
                               .entry = on_entry,
                               .wants_glyph = on_glyph,
                               .glyph_bytes = on_glyph_bytes,
                               .wants_program = on_glyph,
                               .token = on_token,
                               .path = full ? on_path : NULL,
                               .fault = on_fault};
    const bool replayed = replay(config, input, &listener);
    end_glyph(c);
    excerpts_finish(&c->excerpts, span_head(input, was_read ? input.len : 0));
    if (full) {
        byte_map_put(&c->w, &c->map, result, evidence);
    }
    const bool complete = replayed && !c->w.failed;
    byte_map_free(&c->map);
    free(c);
    return complete;
}
