/* 'cvt ', fpgm and prep: the values and programs that all glyphs share. */
#include "truetype/instructions.h"

SHAPE(ControlValueTable,
    ARRAY(rest / 2, FWORD(values)));

/* These three tables may be empty. Such a table has no place in the file, so nothing in it is
 * announced. */
void cvt_check(walk *w) {
    if (w->table->length % 2 != 0) {
        table_report_length(w->s, w->table, RULE_CVT_LENGTH_ODD, 0);
    }
    w->reach = w->table->length;
    if (w->table->length > 0) {
        walk_table(w, &ControlValueTable_shape);
    }
}

void cvt_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)s;
    facts->counts.control_values = table->length / 2;
}

/* A function may call one that is defined further on, so the definitions are gathered first. */
static void check_program(walk *w, bool has_all_functions) {
    const scan_place outer = walk_enter(w);
    if (w->table->length > 0) {
        table_observe(w->s, w->table, "Program", w->table->length);
    }
    scan_use(w->s, w->table->data);
    instruction_reader *r = instructions_open(w);
    instruction_program program = {.code = w->table->data,
                                   .only_definitions = true,
                                   .has_all_functions = has_all_functions,
                                   .points = NO_ID,
                                   .contours = NO_ID};
    if (r) {
        instructions_check(r, &program);
        program.only_definitions = false;
        program.observed = scan_observer_wants_program(w->s);
        instructions_check(r, &program);
    }
    instructions_close(w->s, r);
    w->reach = w->table->length;
    walk_leave(w, outer);
}

void fpgm_check(walk *w) {
    check_program(w, false);
}

void prep_check(walk *w) {
    check_program(w, true);
}
