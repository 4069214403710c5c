#include "harnesses/support/font_copy.h"

#include "harnesses/mutator/cff_parts.h"
#include "harnesses/support/harness.h"

#include <stdlib.h>

static cff_index isolate_index(cff_index index) {
    const span old = index.whole;
    index.whole = fuzz_isolate(old);
    if (index.count > 0) {
        index.offsets.bytes = index.whole.bytes + (index.offsets.bytes - old.bytes);
        index.data.bytes = index.whole.bytes + (index.data.bytes - old.bytes);
    }
    return index;
}

static const cs_subrs *copy_subrs(font_copy *copy, size_t place, const cs_subrs *subrs) {
    if (!subrs) {
        return NULL;
    }
    /* An INDEX that is absent has no bytes to copy. */
    if (subrs->index.count > 0) {
        copy->subrs[place].index = isolate_index(subrs->index);
        copy->subr_count += subrs->index.count;
    }
    return &copy->subrs[place];
}

static void copy_privates(font_copy *copy, const cs_font *font) {
    for (size_t i = 0; i < font->private_count; i++) {
        size_t first = 0;
        while (font->privates[first].subrs != font->privates[i].subrs) {
            first++;
        }
        copy->privates[i] = font->privates[i];
        copy->privates[i].subrs = first < i ? copy->privates[first].subrs
                                            : copy_subrs(copy, 1 + i, font->privates[i].subrs);
    }
}

static void choose_glyphs(font_copy *copy, const cs_font *font, const bool *wanted) {
    list items = {.items = fuzz_calloc(font->glyphs.count, sizeof(span))};
    copy->private_of_glyph = fuzz_calloc(font->glyphs.count, sizeof(uint16_t));
    for (uint32_t glyph = 0; glyph < font->glyphs.count; glyph++) {
        if (wanted[glyph]) {
            copy->private_of_glyph[items.count] =
                font->private_of_glyph ? font->private_of_glyph[glyph] : 0;
            items.items[items.count++] = index_item(&font->glyphs, glyph);
        }
    }
    bytes laid_out = {0};
    put_index(&laid_out, items, font->cff2 ? 4 : 2, font->glyphs.off_size);
    free(items.items);

    const scan_config config = {.limits = scan_default_limits()};
    scan s;
    scan_begin(&s, &config, laid_out.len);
    cursor c = {.in = fuzz_isolate(bytes_span(laid_out))};
    REQUIRE(index_read(&s, &c, font->cff2, "INDEX", &copy->font.glyphs), "a copy can be read");
    scan_finish(&s);
    result_free(&s.result);
    bytes_free(&laid_out);
    copy->font.private_of_glyph = copy->private_of_glyph;
}

font_copy font_copy_make(const cs_font *font, const bool *wanted) {
    font_copy copy = {.font = *font,
                      .subrs = fuzz_calloc(1 + (size_t)font->private_count, sizeof(cs_subrs)),
                      .privates = fuzz_calloc(font->private_count, sizeof(cs_private))};
    copy.font.global = copy_subrs(&copy, 0, font->global);
    copy.font.privates = copy.privates;
    copy_privates(&copy, font);
    uint8_t *marks = copy.reached = fuzz_calloc(copy.subr_count, 1);
    for (size_t i = 0; i <= font->private_count; i++) {
        copy.subrs[i].reached = marks;
        marks += copy.subrs[i].index.count;
    }
    if (wanted) {
        /* The names would no longer fit. */
        static const cff_charset no_names = {0};
        copy.font.charset = &no_names;
        choose_glyphs(&copy, font, wanted);
    } else {
        copy.font.glyphs = isolate_index(font->glyphs);
    }
    return copy;
}

void font_copy_free(font_copy *copy) {
    for (size_t i = 0; i <= copy->font.private_count; i++) {
        if (copy->subrs[i].index.count > 0) {
            fuzz_release(copy->subrs[i].index.whole);
        }
    }
    fuzz_release(copy->font.glyphs.whole);
    free(copy->subrs);
    free(copy->privates);
    free(copy->private_of_glyph);
    free(copy->reached);
}
