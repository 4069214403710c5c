#include "tests/type1/rows.h"

#include <stdio.h>

/* What the observer was told, as text. Only the glyph B is watched. */
typedef struct {
    bytes structures, entries, tokens, path;
} record;

static void put_number(bytes *out, double value) {
    char text[32];
    snprintf(text, sizeof text, "%g ", value);
    bytes_put_text(out, text);
}

static void on_structure(void *context, const scan_place *place, const structure_event *event) {
    bytes *out = &((record *)context)->structures;
    bytes_put_text(out, event->kind);
    char rest[32];
    snprintf(rest, sizeof rest, "%s %zu, ", place->stream == NO_ID ? "" : "*", event->len);
    bytes_put_text(out, rest);
}

static void on_entry(void *context, const scan_place *place, const entry_event *event) {
    bytes *out = &((record *)context)->entries;
    (void)place;
    bytes_put(out, event->key.bytes, event->key.len);
    bytes_put_text(out, "=");
    for (size_t i = 0; i < event->value_count; i++) {
        put_number(out, event->values[i]);
    }
    bytes_put(out, event->text.bytes, event->text.len);
    bytes_put_text(out, ";");
}

static bool wants_b(void *context, const scan_place *place) {
    (void)context;
    return span_equal(place->glyph_name, span_text("B"));
}

static void on_token(void *context, const scan_place *place, const token_event *event) {
    bytes *out = &((record *)context)->tokens;
    bytes_fill(out, '>', place->chain.depth);
    if (event->kind == TOKEN_NUMBER) {
        put_number(out, event->value);
    } else {
        bytes_put_text(out, event->name ? event->name : "?");
        bytes_put_text(out, "/");
        put_number(out, (double)event->stack_depth);
    }
}

static void on_path(void *context, const scan_place *place, const path_event *event) {
    bytes *out = &((record *)context)->path;
    (void)place;
    bytes_put(out, &"MLC"[event->verb], 1);
    for (size_t i = 0; i < (event->verb == PATH_CURVE ? 3 : 1); i++) {
        put_number(out, event->x[i]);
        put_number(out, event->y[i]);
    }
}

static record watch(type1_edits edits) {
    record seen = {.path = {0}};
    const observer listener = {.context = &seen,
                               .structure = on_structure,
                               .entry = on_entry,
                               .wants_glyph = wants_b,
                               .token = on_token,
                               .path = on_path};
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.observer = &listener;
    bytes font = type1_build(edits, FORM_PFA).file;
    check_result result = check_font(font, &options);
    result_free(&result);
    bytes_free(&font);
    bytes_fill(&seen.structures, 0, 1);
    bytes_fill(&seen.entries, 0, 1);
    bytes_fill(&seen.tokens, 0, 1);
    bytes_fill(&seen.path, 0, 1);
    return seen;
}

static void forget(record *seen) {
    bytes_free(&seen->structures);
    bytes_free(&seen->entries);
    bytes_free(&seen->tokens);
    bytes_free(&seen->path);
}

static void test_structures_and_entries(void **state) {
    (void)state;
    record seen = watch((type1_edits){{NULL}});
    assert_string_equal(seen.structures.data,
                        "Clear text 328, FontInfo 62, Font dictionary 101, Encoding 30, Font "
                        "dictionary 52, Encrypted text 1351, Private* 232, OtherSubrs* 34, Trailer "
                        "532, CharStrings* 128, Subrs* 129, ");
    assert_non_null(strstr((const char *)seen.entries.data, "FullName=Sample;FontName=Sample;"));
    assert_non_null(strstr((const char *)seen.entries.data, "BlueValues=-10 0 700 710 ;"));
    forget(&seen);
}

static void test_tokens(void **state) {
    (void)state;
    record seen = watch((type1_edits){{BODY("4 callsubr -1131 #02")}});
    assert_string_equal(seen.tokens.data,
                        "0 500 hsbw/2 4 callsubr/1 >0 >20 >hstem/2 >return/0 -1131 ?/1 ");
    forget(&seen);
}

static void test_flex_is_drawn(void **state) {
    (void)state;
    /* The example of section 8.3. */
    record seen = watch((type1_edits){
        {BODY("100 -10 rmoveto 1 callsubr 50 0 rmoveto 2 callsubr -35 0 rmoveto 2 callsubr "
              "10 10 rmoveto 2 callsubr 25 hmoveto 2 callsubr 25 0 rmoveto 2 callsubr "
              "10 -10 rmoveto 2 callsubr 15 0 rmoveto 2 callsubr 50 200 -10 0 callsubr "
              "5 vlineto closepath")}});
    assert_string_equal(seen.path.data,
                        "M100 -10 C115 -10 125 0 150 0 C175 0 185 -10 200 -10 L200 -5 ");
    forget(&seen);
}

static void test_seac_is_drawn(void **state) {
    (void)state;
    record seen = watch((type1_edits){{GLYPH("10 600 hsbw 20 100 200 65 194 seac")}});
    assert_string_equal(seen.path.data, "M10 5 L10 12 M110 206 L110 214 ");
    assert_string_equal(seen.tokens.data, "10 600 hsbw/2 20 100 200 65 194 seac/5 ");
    forget(&seen);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_structures_and_entries),
        cmocka_unit_test(test_tokens),
        cmocka_unit_test(test_flex_is_drawn),
        cmocka_unit_test(test_seac_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
