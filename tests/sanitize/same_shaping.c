#include "tests/sanitize/same_shaping.h"

#include "tests/support/bytes.h"
#include "tests/support/dice.h"

#include <harfbuzz/hb-ot.h>
#include <stdlib.h>

enum { LINE = 64, LEAST_SHUFFLED = 1024, MOST_FEATURES = 512, MOST_AXES = 64, HALF_AXIS = 0x2000 };

typedef struct {
    hb_font_t *fonts[2];
    hb_buffer_t *buffers[2];
    hb_feature_t features[MOST_FEATURES];
    unsigned feature_count;
    shaping_difference *found;
} shaper;

/* A text is an array of code points in `bytes`. */
static void append(bytes *text, hb_codepoint_t code) {
    bytes_put(text, &code, sizeof code);
}

static size_t length_of(bytes text) {
    return text.len / sizeof(hb_codepoint_t);
}

static const hb_codepoint_t *codes_of(bytes text) {
    return (const hb_codepoint_t *)(const void *)text.data;
}

static hb_codepoint_t any_of(dice *d, bytes text) {
    return codes_of(text)[dice_below(d, (int)length_of(text))];
}

static void tally_line(hb_buffer_t *const buffers[2], shaping_tally *tally) {
    const unsigned count = hb_buffer_get_length(buffers[0]);
    const hb_glyph_info_t *glyphs[2];
    const hb_glyph_position_t *places[2];
    for (size_t side = 0; side < 2; side++) {
        glyphs[side] = hb_buffer_get_glyph_infos(buffers[side], NULL);
        places[side] = hb_buffer_get_glyph_positions(buffers[side], NULL);
    }
    tally->glyphs += count;
    bool same = count == hb_buffer_get_length(buffers[1]);
    for (unsigned i = 0; same && i < count; i++) {
        same = glyphs[0][i].codepoint == glyphs[1][i].codepoint &&
               glyphs[0][i].cluster == glyphs[1][i].cluster &&
               places[0][i].x_advance == places[1][i].x_advance &&
               places[0][i].y_advance == places[1][i].y_advance;
    }
    tally->changed += !same;
    for (unsigned i = 0; same && i < count; i++) {
        const long across = labs((long)places[0][i].x_offset - places[1][i].x_offset);
        const long up = labs((long)places[0][i].y_offset - places[1][i].y_offset);
        const long move = across > up ? across : up;
        tally->moved += move > 0;
        tally->furthest = move > tally->furthest ? move : tally->furthest;
    }
}

static void set_line(shaper *s, const hb_codepoint_t *line, int length, hb_script_t script,
                     bool vertical, unsigned feature_count) {
    for (size_t side = 0; side < 2; side++) {
        hb_buffer_t *buffer = s->buffers[side];
        hb_buffer_clear_contents(buffer);
        hb_buffer_add_codepoints(buffer, line, length, 0, length);
        hb_buffer_set_script(buffer, script);
        hb_buffer_set_direction(buffer, vertical ? HB_DIRECTION_TTB : HB_DIRECTION_INVALID);
        hb_buffer_guess_segment_properties(buffer);
        hb_shape(s->fonts[side], buffer, s->features, feature_count);
    }
    tally_line(s->buffers, vertical ? &s->found->vertical : &s->found->horizontal);
}

static void set_text(shaper *s, bytes text, hb_script_t script) {
    for (size_t at = 0; at < length_of(text); at += LINE) {
        const int length = length_of(text) - at < LINE ? (int)(length_of(text) - at) : LINE;
        for (int vertical = 0; vertical < 2; vertical++) {
            set_line(s, codes_of(text) + at, length, script, vertical, 0);
            if (s->feature_count > 0) {
                set_line(s, codes_of(text) + at, length, script, vertical, s->feature_count);
            }
        }
    }
}

static hb_script_t script_of(hb_codepoint_t code) {
    return hb_unicode_script(hb_unicode_funcs_get_default(), code);
}

static bool is_mark(hb_codepoint_t code) {
    const hb_unicode_general_category_t category =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
    return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

static void set_script(shaper *s, const hb_set_t *mapped, hb_script_t script) {
    bytes letters = {0};
    bytes marks = {0};
    for (hb_codepoint_t code = HB_SET_VALUE_INVALID; hb_set_next(mapped, &code);) {
        const hb_script_t own = script_of(code);
        if (own == script) {
            append(&letters, code);
        }
        if ((own == script || own == HB_SCRIPT_INHERITED) && is_mark(code)) {
            append(&marks, code);
        }
    }
    dice d = {1};
    bytes text = {0};
    bytes_put(&text, letters.data, letters.len);
    for (size_t i = 0; marks.len > 0 && i < length_of(letters); i++) {
        append(&text, codes_of(letters)[i]);
        append(&text, any_of(&d, marks));
    }
    for (size_t i = 0; i < LEAST_SHUFFLED && i < length_of(letters) * length_of(letters); i++) {
        append(&text, dice_one_in(&d, 8) ? ' ' : any_of(&d, letters));
    }
    set_text(s, text, script);
    bytes_free(&text);
    bytes_free(&letters);
    bytes_free(&marks);
}

static void set_variation_sequences(shaper *s, hb_face_t *face) {
    hb_set_t *selectors = hb_set_create();
    hb_set_t *bases = hb_set_create();
    bytes text = {0};
    hb_face_collect_variation_selectors(face, selectors);
    for (hb_codepoint_t selector = HB_SET_VALUE_INVALID; hb_set_next(selectors, &selector);) {
        hb_set_clear(bases);
        hb_face_collect_variation_unicodes(face, selector, bases);
        for (hb_codepoint_t base = HB_SET_VALUE_INVALID; hb_set_next(bases, &base);) {
            append(&text, base);
            append(&text, selector);
        }
    }
    set_text(s, text, HB_SCRIPT_COMMON);
    bytes_free(&text);
    hb_set_destroy(bases);
    hb_set_destroy(selectors);
}

static void set_all_text(shaper *s, hb_face_t *face) {
    hb_set_t *mapped = hb_set_create();
    hb_set_t *scripts = hb_set_create();
    hb_face_collect_unicodes(face, mapped);
    for (hb_codepoint_t code = HB_SET_VALUE_INVALID; hb_set_next(mapped, &code);) {
        hb_set_add(scripts, script_of(code));
    }
    for (hb_codepoint_t script = HB_SET_VALUE_INVALID; hb_set_next(scripts, &script);) {
        set_script(s, mapped, (hb_script_t)script);
    }
    set_variation_sequences(s, face);
    hb_set_destroy(scripts);
    hb_set_destroy(mapped);
}

static void find_features(shaper *s, hb_face_t *face) {
    const hb_tag_t tables[] = {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};
    hb_set_t *tags = hb_set_create();
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        hb_tag_t tag = 0;
        for (unsigned at = 0, one = 1;
             at < hb_ot_layout_table_get_feature_tags(face, tables[i], at, &one, &tag); at++) {
            hb_set_add(tags, tag);
        }
    }
    for (hb_tag_t tag = HB_SET_VALUE_INVALID;
         s->feature_count < MOST_FEATURES && hb_set_next(tags, &tag);) {
        s->features[s->feature_count++] =
            (hb_feature_t){tag, 1, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
    }
    hb_set_destroy(tags);
}

void shaping_compare(hb_face_t *original, hb_face_t *copy, shaping_difference *found) {
    shaper s = {.fonts = {hb_font_create(original), hb_font_create(copy)},
                .buffers = {hb_buffer_create(), hb_buffer_create()},
                .found = found};
    find_features(&s, original);
    set_all_text(&s, original);
    const unsigned axes = hb_ot_var_get_axis_count(original);
    if (axes > 0) {
        int coordinates[MOST_AXES];
        for (size_t i = 0; i < MOST_AXES; i++) {
            coordinates[i] = HALF_AXIS;
        }
        for (size_t side = 0; side < 2; side++) {
            hb_font_set_var_coords_normalized(s.fonts[side], coordinates,
                                              axes < MOST_AXES ? axes : MOST_AXES);
        }
        set_all_text(&s, original);
    }
    for (size_t side = 0; side < 2; side++) {
        hb_buffer_destroy(s.buffers[side]);
        hb_font_destroy(s.fonts[side]);
    }
}
