#include "tests/support/wrapping.h"

#include "cff/cff.h"
#include "policy/options.h"

static cff_facts facts_of(span program) {
    check_options options;
    options_init(&options, PROFILE_GATE);
    /* The glyphs need not run for their number to be known. */
    options.scan.limits.glyph_work = 1;
    options.scan.engine = ENGINE_EXACT;
    cff_facts facts = {0};
    scan s;
    scan_begin(&s, &options.scan, program.len);
    (span_be(program, 0, 1) == 2 ? cff2_check : cff_check)(&s, program, &facts);
    scan_finish(&s);
    result_free(&s.result);
    return facts;
}

/* Each axis runs from -1 to 1, and there are no named instances. */
static bytes fvar_with(uint32_t axes) {
    bytes fvar = {0};
    bytes_put_hex(&fvar, "00010000 0010 0002");
    bytes_put_be(&fvar, axes, 2);
    bytes_put_hex(&fvar, "0014 0000");
    bytes_put_be(&fvar, 4 + 4 * axes, 2);
    for (uint32_t axis = 0; axis < axes; axis++) {
        for (uint32_t rest = axis, letter = 0; letter < 4; letter++, rest /= 26) {
            bytes_put_be(&fvar, 'A' + rest % 26, 1);
        }
        bytes_put_hex(&fvar, "ffff0000 00000000 00010000 0000 0100");
    }
    return fvar;
}

table_set tables_to_suit(span program) {
    const cff_facts facts = facts_of(program);
    bytes copy = {0};
    bytes_put(&copy, program.bytes, program.len);
    table_set set = tables_around(copy, facts.glyphs <= UINT16_MAX ? facts.glyphs : 1);
    if (facts.has_variation_store) {
        tables_put(&set, "fvar", fvar_with(facts.axes == NO_ID ? 1 : facts.axes));
    }
    return set;
}

bytes opentype_to_suit(span program) {
    table_set set = tables_to_suit(program);
    const bytes font = sfnt_build(&set);
    tables_release(&set);
    return font;
}
