#include "layout/stages.h"

#include "core/span.h"

enum { TAG_SIZE = 4, ENTRY_SIZE = 5 };

#define EARLY "rvrn;ltra ltrm rtla rtlm frac numr dnom rand"

static const char named_tags[] = EARLY " stch ccmp locl isol fina fin2 fin3 medi med2 init rlig "
                                       "calt rclt nukt akhn rphf rkrf pref blwf abvf half pstf "
                                       "vatu cjct cfar ";

/* A semicolon ends a stage, and one more has all the other features. After the plan of a single
 * stage come those of HarfBuzz: for simple scripts, Arabic, Indic, Khmer, Myanmar, and the rest. */
static const char *const plans[STAGE_PLANS] = {
    "",
    "rvrn;",
    EARLY " stch;ccmp locl;isol;fina;fin2;fin3;medi;med2;init;rlig;calt rclt;",
    EARLY ";ccmp locl;nukt;akhn;rphf;rkrf;pref;blwf;abvf;half;pstf;vatu;cjct;",
    EARLY ";ccmp locl pref blwf abvf pstf cfar;",
    EARLY ";ccmp locl;rphf;pref;blwf;pstf;",
    EARLY ";ccmp locl nukt akhn;rphf;pref;rkrf abvf blwf half pstf vatu cjct;isol init medi fina;",
};

uint32_t stages_tag_number(int64_t tag) {
    const span tags = span_text(named_tags);
    for (size_t at = 0; at < tags.len; at += ENTRY_SIZE) {
        if (span_be(tags, at, TAG_SIZE) == tag) {
            return (uint32_t)(1 + at / ENTRY_SIZE);
        }
    }
    return 0;
}

stage_plan stages_plan(size_t number) {
    const span text = span_text(plans[number]);
    stage_plan plan = {0};
    tag_set named = 0;
    for (size_t at = 0; at < text.len; at += ENTRY_SIZE) {
        const tag_set tag = (tag_set)1 << stages_tag_number(span_be(text, at, TAG_SIZE));
        named |= tag;
        plan.stages[plan.count] |= tag;
        plan.count += span_be(text, at + TAG_SIZE, 1) == ';';
    }
    plan.stages[plan.count++] = ~named;
    return plan;
}
