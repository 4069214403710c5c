/* A shaper applies the features of GSUB in stages, and the lookups of each stage in the order of
 * their list. Its plan, which depends on the script, says which features each stage has. */
#ifndef CFFGUARD_LAYOUT_STAGES_H
#define CFFGUARD_LAYOUT_STAGES_H

#include <stddef.h>
#include <stdint.h>

/* A bit for each tag, by its number. All tags that no plan names share the number 0. */
typedef uint64_t tag_set;
uint32_t stages_tag_number(int64_t tag);

enum { STAGE_PLANS = 7, MOST_STAGES = 16 };

typedef struct {
    tag_set stages[MOST_STAGES];
    size_t count;
} stage_plan;

stage_plan stages_plan(size_t number);

#endif
