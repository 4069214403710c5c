#include "harnesses/support/reach.h"

static bool reached[RULE_COUNT];

/* Rules that come from a table share their code. A function for each makes a new rule new
 * coverage, so that either engine keeps the input that raised it. */
#define STAGE(name, parent)
#define RULE(name, ...)                                                                            \
    static void note_##name(void) {                                                                \
        reached[RULE_##name] = true;                                                               \
    }
#include "rules/all.def"

static void (*const notes[RULE_COUNT])(void) = {
#define STAGE(name, parent)
#define RULE(name, ...) [RULE_##name] = note_##name,
#include "rules/all.def"
};

void reach_note(rule_id rule) {
    notes[rule]();
}

bool reach_has(rule_id rule) {
    return reached[rule];
}
