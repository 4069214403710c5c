#include "harnesses/mutator/fields.h"
#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/tables.h"

static font_table *find_outlines(table_set *set) {
    for (font_table *table = set->tables; table < set->tables + set->count; table++) {
        if (table->tag == tag_of("CFF ") || table->tag == tag_of("CFF2")) {
            return table;
        }
    }
    return NULL;
}

static uint32_t new_tag(edit_state *e) {
    static const char *const others[] = {"CFF2", "fvar", "DSIG", "glyf", "loca", "HVAR", "meta"};
    /* Random bytes stop the check of almost any other table. */
    static const char *const without_checker[] = {"FFTM", "morx", "Silf", "VARC"};
    if (one_in(e, 3)) {
        return tag_of(PICK(e, without_checker));
    }
    return one_in(e, 2) ? tag_of(PICK(e, others)) : known_tag(below(e, KNOWN_TAGS));
}

static void add_table(edit_state *e, table_set *set) {
    if (set->count == MAX_TABLES) {
        return;
    }
    const span data = set->count && one_in(e, 2) ? set->tables[below(e, set->count)].data
                                                 : repeat(e, span_of("\0\1\0", 4), below(e, 16));
    const font_table added = {.tag = new_tag(e), .data = data};
    size_t at = set->count++;
    for (; at > 0 && set->tables[at - 1].tag > added.tag; at--) {
        set->tables[at] = set->tables[at - 1];
    }
    set->tables[at] = added;
}

static void edit_content(edit_state *e, const table_set *set, font_table *table) {
    const table_fields fields = one_in(e, 4) ? (table_fields){0} : fields_find(e, set, table);
    table->data = fields.count ? fields_edit(e, &fields) : edit_bytes(e, table->data);
}

static void edit_table(edit_state *e, table_set *set, font_table *table) {
    switch (below(e, 16)) {
    case 0:
        memmove(table, table + 1, (size_t)(set->tables + --set->count - table) * sizeof *table);
        break;
    case 1:
        table->tag = new_tag(e);
        break;
    case 2:
        set->wrap = WRAP_WOFF2; /* which alone has transforms */
        table->transform = (uint32_t)below(e, 4);
        break;
    default:
        edit_content(e, set, table);
    }
}

static void edit_wrapping(edit_state *e, table_set *set) {
    static const char metadata[] = "<?xml version=\"1.0\"?><metadata version=\"1.0\"/>";
    static const uint32_t flavors[] = {0x4F54544F, 0x00010000, 0x74727565, 0x74797031};
    const size_t kind = below(e, 5);
    /* Only a web font has a place for metadata and private data. */
    if (kind >= 3 && set->wrap == WRAP_SFNT) {
        set->wrap = one_in(e, 2) ? WRAP_WOFF : WRAP_WOFF2;
    }
    switch (kind) {
    case 0:
        set->wrap = (wrapping)((set->wrap + 1 + below(e, 2)) % 3);
        break;
    case 1:
        set->members = below(e, 5);
        break;
    case 2:
        set->flavor = PICK(e, flavors);
        break;
    case 3:
        set->metadata = set->metadata.len ? edit_bytes(e, set->metadata) : span_text(metadata);
        break;
    default:
        set->private_data = edit_bytes(e, set->private_data);
    }
}

span edit_loose_tables(edit_state *e, span data) {
    table_set set;
    tables_take_loose(data, &set);
    if (!set.count || one_in(e, 32)) {
        add_table(e, &set);
    } else {
        edit_content(e, &set, &set.tables[below(e, set.count)]);
    }
    return tables_lay_out(e, &set);
}

span edit_container(edit_state *e, span data) {
    table_set set;
    if (!tables_take_apart(e, data, &set)) {
        return span_text("");
    }
    font_table *outlines = find_outlines(&set);
    const size_t kind = below(e, 8);
    if (kind < 2 && outlines) {
        const span edited = edit_cff(e, outlines->data);
        outlines->data = edited.len ? edited : edit_bytes(e, outlines->data);
    } else if (kind < 6 && set.count) {
        edit_table(e, &set, &set.tables[below(e, set.count)]);
    } else if (kind == 6) {
        add_table(e, &set);
    } else if (e->steps) {
        set.members = set.members && one_in(e, 2) ? set.members - 1 : (set.members + 1) % 5;
    } else {
        edit_wrapping(e, &set);
    }
    return tables_lay_out(e, &set);
}
