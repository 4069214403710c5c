/* Gives head a new box where its own is inside out. */
#include "sanitize/steps.h"

#include <math.h>

enum { BOX_AT = 36, BOX_SIZE = 8 };

static int32_t edge_of(span head, size_t edge) {
    return signed_16(span_be(head, BOX_AT + 2 * edge, 2));
}

bool head_box_is_inverted(const copy_font *font) {
    const span head = font_data(font, "head");
    return edge_of(head, 2) < edge_of(head, 0) || edge_of(head, 3) < edge_of(head, 1);
}

/* For TrueType the box starts empty, and the next review says what the glyphs need. */
void head_set_box(font_copy *c, copy_font *font) {
    const copy_table *head = font_table(font, "head");
    if (!head || !cause_is_set(&head->review.untidy) || head->draft.data.len < BOX_AT + BOX_SIZE) {
        return;
    }
    const copy_table *cff = font_table(font, font_table(font, "CFF ") ? "CFF " : "CFF2");
    const byte_block block = copy_block_of(c, head->draft.data);
    for (size_t edge = 0; block.bytes && edge < 4; edge++) {
        const double drawn = cff ? cff->review.drawn[edge] : 0;
        const double whole =
            fmin(fmax(edge < 2 ? floor(drawn) : ceil(drawn), INT16_MIN), INT16_MAX);
        store_be(block.bytes + BOX_AT + 2 * edge, 2, (uint32_t)(int32_t)whole);
    }
    copy_table *mended = copy_put(c, font, "head", block);
    if (mended) {
        mended->derived = true;
        copy_note(c, DEED_SET, "head", &head->review.untidy, 1);
    }
}
