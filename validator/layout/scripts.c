/* The scripts and language systems of GSUB and GPOS. */
#include "layout/layout.h"

enum { NO_REQUIRED_FEATURE = 0xFFFF, DEFAULT_SCRIPT = SFNT_TAG('D', 'F', 'L', 'T') };

CHECKED_SHAPE(LangSys, check_language,
    U16(lookupOrderOffset, RESERVED),
    U16(requiredFeatureIndex),
    U16(featureIndexCount),
    ARRAY(featureIndexCount, U16(featureIndices)));

/* OTS never reads a default language system, so one that is both is judged in both roles. */
SHAPE(LangSysRecord,
    TAG(langSysTag, ASCENDING),
    WITH(true, OFFSET16(langSysOffset, LangSys)));

CHECKED_SHAPE(Script, check_script,
    OFFSET16(defaultLangSysOffset, LangSys, NULLABLE),
    U16(langSysCount),
    ARRAY(langSysCount, RECORD(langSysRecords, LangSysRecord)));

SHAPE(ScriptRecord,
    TAG(scriptTag, ASCENDING),
    WITH(scriptTag == DEFAULT_SCRIPT, OFFSET16(scriptOffset, Script)));

CHECKED_SHAPE(ScriptList, check_scripts,
    U16(scriptCount),
    ARRAY(scriptCount, RECORD(scriptRecords, ScriptRecord)));

static void check_language(walk *w, const LangSys *t) {
    const uint32_t features = ((const layout_state *)w->state)->features;
    const int64_t required = t->requiredFeatureIndex.value;
    if (required == 0 && features == 0) {
        walk_report(w, &t->requiredFeatureIndex, RULE_LAYOUT_REQUIRED_FEATURE_ZERO, 0);
    } else if (required != NO_REQUIRED_FEATURE && required >= features) {
        walk_report(w, &t->requiredFeatureIndex, RULE_LAYOUT_FEATURE_INDEX, features);
    }
    if (w->context && features > 0 && t->featureIndexCount.value > features) {
        walk_report(w, &t->featureIndexCount, RULE_LAYOUT_FEATURES_REPEATED, features);
    }
    const column indexes = walk_items(w, &t->featureIndices);
    layout_check_indexes(&indexes, features, RULE_LAYOUT_FEATURE_INDEX);
}

static void check_script(walk *w, const Script *t) {
    const bool is_default = w->context;
    if (is_default && t->defaultLangSysOffset.value == 0) {
        walk_report(w, &t->defaultLangSysOffset, RULE_LAYOUT_NO_DEFAULT_LANGUAGE, 0);
    }
    const column tags = walk_column(w, &t->langSysRecords, MEMBER(LangSysRecord, langSysTag));
    layout_check_tags(&tags);
}

static void check_scripts(walk *w, const ScriptList *t) {
    const column tags = walk_column(w, &t->scriptRecords, MEMBER(ScriptRecord, scriptTag));
    layout_check_tags(&tags);
}
