#include "harnesses/mutator/cff_parts.h"
#include "harnesses/mutator/charstring.h"
#include "harnesses/mutator/dict.h"
#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/step.h"
#include "harnesses/mutator/type1_parts.h"

#include <stdio.h>
#include <stdlib.h>

span edit_font(edit_state *e, span data) {
    switch (span_be(data, 0, 1)) {
    case 1:
    case 2:
        return edit_cff(e, data);
    case 0:
    case 'O':
    case 't':
    case 'w':
        return edit_container(e, data);
    default:
        return end_of(span_head(data, 64), "FontSet") ? edit_fontset(e, data) : edit_type1(e, data);
    }
}

static span edit_mostly_glyphs(edit_state *e, span data) {
    e->only_glyphs = !one_in(e, 4);
    return edit_font(e, data);
}

static span edit_top_dict(edit_state *e, span data) {
    return edit_dict(e, data, KEYS_TOP);
}

static span edit_private_dict(edit_state *e, span data) {
    return edit_dict(e, data, KEYS_PRIVATE);
}

static span edit_any_dict(edit_state *e, span data) {
    return edit_dict(e, data, KEYS_ANY);
}

/* Three INDEXes: global subroutines, local subroutines and glyphs. A VariationStore may follow. */
static span edit_program_indexes(edit_state *e, span data, dialect_id dialect) {
    const size_t count_size = dialect == DIALECT_CFF2 ? 4 : 2;
    list lists[3] = {0};
    cursor c = {data, 0};
    for (size_t i = 0; i < COUNT_OF(lists) && take_index(e, &c, count_size, &lists[i]); i++) {
    }
    list *glyphs = &lists[2];
    if (!glyphs->count || one_in(e, 40)) {
        const span glyph =
            glyphs->count ? glyphs->items[below(e, glyphs->count)] : span_text("\x0e");
        list_append(e, glyphs, glyph, 1);
    } else if (one_in(e, 30)) {
        list *shortened = &PICK(e, lists);
        list_remove(shortened, below(e, shortened->count));
    } else {
        edit_programs(e, &(program_set){.dialect = dialect,
                                        .glyphs = glyphs,
                                        .local_subrs = &lists[1],
                                        .global_subrs = dialect == DIALECT_TYPE1 ? NULL : &lists[0],
                                        .regions = dialect == DIALECT_CFF2 ? below(e, 4) : 0});
    }
    bytes out = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        put_index(&out, lists[i], count_size, 1);
    }
    put(&out, clip_from(data, dialect == DIALECT_CFF2 ? c.pos : data.len));
    return keep(e, out);
}

static span edit_type1_programs(edit_state *e, span data) {
    return edit_program_indexes(e, data, DIALECT_TYPE1);
}

static span edit_type2_programs(edit_state *e, span data) {
    return edit_program_indexes(e, data, DIALECT_TYPE2);
}

static span edit_cff2_programs(edit_state *e, span data) {
    return edit_program_indexes(e, data, DIALECT_CFF2);
}

static const struct {
    const char *name;
    size_t settings_size;
    span (*edit)(edit_state *e, span data);
} shapes[] = {
    {"bytes", 0, NULL},
    {"font", 0, edit_font},
    {"font_glyphs", 0, edit_mostly_glyphs},
    {"postscript", 0, edit_postscript},
    {"pdf_answer", 0, edit_pdf_answer},
    {"tables", 0, edit_loose_tables},
    {"json", 0, edit_json},
    {"dict", SETTINGS_SIZE, edit_any_dict},
    {"top_dict", SETTINGS_SIZE, edit_top_dict},
    {"private_dict", SETTINGS_SIZE, edit_private_dict},
    {"type1_programs", SETTINGS_SIZE, edit_type1_programs},
    {"type2_programs", SETTINGS_SIZE, edit_type2_programs},
    {"cff2_programs", SETTINGS_SIZE, edit_cff2_programs},
};

static size_t find_shape(const char *name) {
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if (strcmp(shapes[i].name, name) == 0) {
            return i;
        }
    }
    fprintf(stderr, "the mutator knows no shape named '%s'\n", name);
    abort();
}

size_t mutate(mutation wanted, uint8_t *data, size_t size, size_t room) {
    const size_t shape = find_shape(wanted.shape);
    edit_state e = {.random = wanted.seed, .mutate_bytes = wanted.mutate_bytes};
    e.steps = one_in(&e, 3) || wanted.steps;
    /* Laying out mends offsets and lengths and keeps the settings, so these are stepped in place.
     */
    const bool in_place = e.steps && (!shapes[shape].edit || one_in(&e, 5));
    span (*edit)(edit_state * e, span data) = in_place ? step_bytes : shapes[shape].edit;
    const size_t kept = in_place ? 0 : shapes[shape].settings_size;
    if (!edit || size < kept || room < kept) {
        return 0;
    }
    const span edited = edit(&e, span_of(data + kept, size - kept));
    const bool fits = edited.len && edited.len <= room - kept;
    if (fits) {
        memmove(data + kept, edited.bytes, edited.len);
    }
    edit_state_free(&e);
    return fits ? kept + edited.len : 0;
}
