/* Tables of fonts with what each must give. Every row is a test of its own, named by its line, and
 * runs under every glyph engine. The arguments after the rule are the fields of a cff_recipe. */
#ifndef CFFGUARD_TESTS_CFF_ROWS_H
#define CFFGUARD_TESTS_CFF_ROWS_H

#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"

typedef enum { ROW_CLEAN, ROW_SILENT, ROW_FINDS, ROW_MEASURES, ROW_AMONG } row_kind;

typedef struct {
    const char *label;
    row_kind kind;
    rule_id rule, other;
    double found, limit;
    cff_recipe font;
} font_row;

#define ROW_QUOTE(line) #line
#define ROW_LABEL(line) __FILE__ ":" ROW_QUOTE(line)
#define ROW(kind, rule, other, found, limit, ...)                                                  \
    {                                                                                              \
        ROW_LABEL(__LINE__), kind, rule, other, found, limit, {                                    \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

/* No finding of any class. */
#define CLEAN(...) ROW(ROW_CLEAN, RULE_NONE, RULE_NONE, 0, 0, __VA_ARGS__)

/* Passes `strict`, without a finding of this rule. */
#define SILENT(rule, ...) ROW(ROW_SILENT, RULE_##rule, RULE_NONE, 0, 0, __VA_ARGS__)

/* The rule fires once, at the mark, and nothing else fails `strict`. */
#define FINDS(rule, ...) ROW(ROW_FINDS, RULE_##rule, RULE_NONE, 0, 0, __VA_ARGS__)

/* The same, with these values in the finding. */
#define MEASURES(rule, found, limit, ...)                                                          \
    ROW(ROW_MEASURES, RULE_##rule, RULE_NONE, found, limit, __VA_ARGS__)

/* A font with two faults: the first rule fires at the mark, the second anywhere, and no third. */
#define BOTH(rule, other, ...) ROW(ROW_AMONG, RULE_##rule, RULE_##other, 0, 0, __VA_ARGS__)

/* A further font of a FontSet. */
#define NEXT(...) .next = (&(const cff_recipe){__VA_ARGS__})

/* Returns the number of rows that failed. */
int rows_run(const char *name, const font_row *rows, size_t count, cff_edition edition);

#define RUN_ROWS(rows) rows_run(#rows, rows, COUNT_OF(rows), EDITION_2003)
#define RUN_ROWS_1998(rows) rows_run(#rows, rows, COUNT_OF(rows), EDITION_1998)

#endif
