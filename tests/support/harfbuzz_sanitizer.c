/* HarfBuzz has no call for this, and its has_data() calls cannot tell a dropped table from one
 * without content. But it holds on to a table's bytes only if they pass. So we lend it a copy,
 * make it look, and see whether it has given the bytes back or changed them. */
#include "tests/support/harfbuzz_sanitizer.h"

#include <harfbuzz/hb-ot.h>

typedef struct {
    uint32_t tag;
    bytes table;
    size_t lent, returned;
} loan;

static void take_back(void *context) {
    ((loan *)context)->returned++;
}

static hb_blob_t *lend(hb_face_t *face, hb_tag_t tag, void *context) {
    (void)face;
    loan *l = context;
    if (tag != l->tag || l->table.len == 0) {
        return hb_blob_get_empty();
    }
    l->lent++;
    return hb_blob_create((const char *)l->table.data, (unsigned)l->table.len,
                          HB_MEMORY_MODE_WRITABLE, l, take_back);
}

/* Only the shaper reads kern, and it reads GDEF, GSUB and GPOS too. */
static void shape_nothing(hb_font_t *font) {
    const hb_segment_properties_t properties = {.direction = HB_DIRECTION_LTR};
    hb_shape_plan_destroy(hb_shape_plan_create(hb_font_get_face(font), &properties, NULL, 0, NULL));
}

static void look_at_every_table(hb_face_t *face, hb_font_t *font) {
    shape_nothing(font);
    hb_ot_layout_has_glyph_classes(face);
    hb_ot_layout_get_baseline(font, HB_OT_LAYOUT_BASELINE_TAG_ROMAN, HB_DIRECTION_LTR,
                              HB_OT_TAG_DEFAULT_SCRIPT, HB_OT_TAG_DEFAULT_LANGUAGE, NULL);
    hb_ot_math_has_data(face);
    hb_ot_color_has_layers(face);
    hb_ot_color_has_palettes(face);
    hb_ot_color_has_png(face);
    hb_ot_color_has_svg(face);
    hb_ot_var_normalize_variations(face, NULL, 0, NULL, 0); /* fvar and avar */
    hb_ot_metrics_get_variation(font, HB_OT_METRICS_TAG_X_HEIGHT);
    hb_style_get_value(font, HB_STYLE_TAG_WEIGHT); /* STAT */
    hb_font_get_glyph_h_advance(font, 0);          /* HVAR */
    hb_font_get_glyph_v_advance(font, 0);          /* VVAR */
}

harfbuzz_answer harfbuzz_sanitize(uint32_t tag, span table, uint32_t glyphs) {
    loan l = {.tag = tag};
    bytes_put(&l.table, table.bytes, table.len);
    hb_face_t *face = hb_face_create_for_tables(lend, &l, NULL);
    hb_face_set_glyph_count(face, glyphs);
    hb_font_t *font = hb_font_create(face);
    look_at_every_table(face, font);
    harfbuzz_answer answer = l.lent ? HARFBUZZ_DROPS : HARFBUZZ_IGNORES;
    if (l.returned < l.lent) {
        answer = span_equal(table, bytes_span(l.table)) ? HARFBUZZ_KEEPS : HARFBUZZ_MENDS;
    }
    hb_font_destroy(font);
    hb_face_destroy(face);
    bytes_free(&l.table);
    return answer;
}
