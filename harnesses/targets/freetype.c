/* FreeType reads every font that passes the gate with no portability finding. If a PostScript
 * font passes strict as well, FreeType, HarfBuzz and our two readers draw the same outlines. */
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"
#include "tests/support/agreement.h"
#include "tests/support/freetype_reader.h"
#include "tests/support/wrapping.h"

#include <stdio.h>

static void require_read(freetype_refusal refusal, const char *format, const char *wrapping) {
    if (refusal.step) {
        char property[128];
        snprintf(property, sizeof property, "FreeType %s (%s, %s)", refusal.step, format, wrapping);
        fprintf(stderr, "FreeType gave error 0x%02x at glyph %ld\n", refusal.error, refusal.glyph);
        fuzz_fail(property, "a font that passes the gate with no portability finding");
    }
}

/* Each axis at one of the quarters from -1 to 1, but not at 0. */
static font_instance instance_for(span input) {
    font_instance instance;
    uint32_t choice = fuzz_hash(input);
    for (size_t axis = 0; axis < INSTANCE_AXES; axis++, choice /= 8) {
        instance.axes[axis] = (1 + choice % 4) / (choice & 4U ? 4.0 : -4.0);
    }
    return instance;
}

static void require_same_outlines(span font, const char *format) {
    const font_instance instance = instance_for(font);
    const agreement found = readers_agree(font, &instance);
    if (found.reader) {
        char property[128];
        snprintf(property, sizeof property, "%s draws what the trusting reader does (%s%s)",
                 found.reader, format, found.varied ? ", varied" : "");
        fuzz_fail(property, "a font that passes strict with no portability finding");
    }
}

/* A violation passes the gate even if it says that FreeType refuses the font. */
static bool names_freetype(const check_result *result) {
    reader_set named = BY_NONE;
    for (size_t i = 0; i < result->finding_count; i++) {
        named |= result->findings[i].refused_by;
    }
    return named & BY_FREETYPE;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = span_of(data, size);
    check_options options = fuzz_options((fuzz_subject){0}, size);
    options.profile = PROFILE_GATE;
    options.class_overrides[CLASS_PORTABILITY] = OVERRIDE_DENY;
    /* FreeType also reads tables that we do not know, and a pass says nothing about those. */
    options.scan.require_checked = true;
    /* Enough for a glyph to outgrow FreeType's outlines. */
    options.scan.limits.work = options.scan.limits.glyph_work = 100000;
    options_resolve(&options);
    check_result result = fuzz_run((fuzz_subject){0}, &options, input);
    const bool passes = result_verdict(&result) == VERDICT_PASS;
    const bool conforms = passes && !has_finding_of(&result, CLASS_VIOLATION);
    const char *format = result.format;
    const bool truetype = passes && !names_freetype(&result) && strcmp(format, "opentype") == 0 &&
                          result.font_count == 1 && strcmp(result.fonts[0].format, "truetype") == 0;
    result_free(&result);

    if (truetype) {
        require_read(freetype_read_unhinted(input), "truetype", "in OpenType");
    }
    const bool cff = strcmp(format, "cff") == 0;
    const bool type1 = strcmp(format, "type1") == 0;
    if (passes && (cff || type1)) {
        require_read(freetype_read(input), format, "bare");
    }
    if (conforms && type1) {
        require_same_outlines(input, format);
    }
    if (passes && (cff || strcmp(format, "cff2") == 0)) {
        bytes wrapped = opentype_to_suit(input);
        require_read(freetype_read(bytes_span(wrapped)), format, "in OpenType");
        if (conforms) {
            require_same_outlines(bytes_span(wrapped), format);
        }
        bytes_free(&wrapped);
    }
    return 0;
}
