#include "reports/sarif/fingerprint.h"

#include <sha2.h>
#include <stdlib.h>

static void hash_text(SHA2_CTX *state, const char *text) {
    SHA256Update(state, (const uint8_t *)text, strlen(text) + 1);
}

/* The table and the field stay out: an alert from a release that gave neither must keep its hash.
 */
static uint64_t hash_finding(SHA2_CTX state, const report_view *view, const view_finding *found) {
    const cJSON *glyph = field(found->json, "glyph");
    const figure id = plain(field_count(glyph, "id"));
    hash_text(&state, found->rule);
    hash_text(&state, field_text(view_font_of(view, found->json), "name"));
    /* A name outlasts an id when glyphs are added. */
    hash_text(&state, glyph && !field(glyph, "name") ? id.text : field_text(glyph, "name"));
    uint8_t digest[SHA256_DIGEST_LENGTH];
    SHA256Final(digest, &state);
    const span bytes = span_of(digest, sizeof digest);
    return (uint64_t)span_be(bytes, 0, 4) << 32 | span_be(bytes, 4, 4);
}

static int by_position(const void *left, const void *right) {
    const fingerprint *a = left;
    const fingerprint *b = right;
    return (a->position > b->position) - (a->position < b->position);
}

static int by_hash(const void *left, const void *right) {
    const fingerprint *a = left;
    const fingerprint *b = right;
    if (a->hash == b->hash) {
        return by_position(a, b);
    }
    return a->hash < b->hash ? -1 : 1;
}

fingerprint *fingerprints_of(const report_view *view, const char *uri) {
    const size_t count = view->finding_count;
    fingerprint *all = calloc(count + 1, sizeof *all);
    if (!all) {
        return NULL;
    }
    SHA2_CTX of_file;
    SHA256Init(&of_file);
    hash_text(&of_file, uri);
    for (size_t i = 0; i < count; i++) {
        all[i] = (fingerprint){.hash = hash_finding(of_file, view, &view->findings[i]),
                               .position = view->findings[i].position};
    }
    qsort(all, count, sizeof *all, by_hash);
    for (size_t i = 0; i < count; i++) {
        all[i].ordinal = i > 0 && all[i - 1].hash == all[i].hash ? all[i - 1].ordinal + 1 : 1;
    }
    qsort(all, count, sizeof *all, by_position);
    return all;
}
