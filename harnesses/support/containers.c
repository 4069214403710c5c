#include "harnesses/support/containers.h"

#include "harnesses/mutator/tables.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"

/* The containers differ in how they refuse a repeated tag, and WOFF2 ties loca to glyf. */
static bool suits_every_container(const table_set *set) {
    bool glyf = false;
    bool loca = false;
    for (size_t i = 0; i < set->count; i++) {
        if (i > 0 && set->tables[i - 1].tag >= set->tables[i].tag) {
            return false;
        }
        glyf |= set->tables[i].tag == tag_of("glyf");
        loca |= set->tables[i].tag == tag_of("loca");
    }
    return glyf == loca && (set->flavor == tag_of("OTTO") || set->flavor == 0x00010000);
}

static check_result check_as(edit_state *e, table_set set, wrapping wrap,
                             const check_options *options) {
    set.wrap = wrap;
    return fuzz_run((fuzz_subject){0}, options, tables_lay_out(e, &set));
}

void require_same_in_every_container(span file, const check_options *options) {
    edit_state e = {0};
    table_set set;
    if (tables_take_apart(&e, file, &set) && suits_every_container(&set)) {
        set.members = 0;
        for (size_t i = 0; i < set.count; i++) {
            set.tables[i].transform = null_transform(set.tables[i].tag);
        }
        check_result plain = check_as(&e, set, WRAP_SFNT, options);
        for (wrapping wrap = WRAP_WOFF; wrap <= WRAP_WOFF2; wrap++) {
            check_result packed = check_as(&e, set, wrap, options);
            /* The work that a file may take depends on its size. */
            if (!exceeds_a_limit(&plain) && !exceeds_a_limit(&packed)) {
                require_same_table_findings(&plain, &packed,
                                            "a table has the same findings in every container");
            }
            result_free(&packed);
        }
        result_free(&plain);
    }
    edit_state_free(&e);
}
