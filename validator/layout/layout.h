/* The layout tables, and the formats that they have in common. */
#ifndef CFFGUARD_LAYOUT_LAYOUT_H
#define CFFGUARD_LAYOUT_LAYOUT_H

#include "layout/calls.h"

void gdef_check(walk *w);
void gsub_check(walk *w);
void gpos_check(walk *w);
void merg_check(walk *w);
void base_check(walk *w);
void jstf_check(walk *w);
void math_check(walk *w);
void kern_check(walk *w);
void kern_agree(scan *s, const sfnt_table *table, font_facts *facts);

/* Of a count or an offset that may be 0, but not for OTS. */
#define NOT_ZERO_FOR_OTS RANGE(1, UINT16_MAX, RULE_LAYOUT_EMPTY_PART)

/* The `state` of a walk that reaches any of the shapes below. */
typedef struct {
    const item_store *store; /* into which a VariationIndex points */
    bool store_unknown;      /* the table that holds it is damaged */
    bool substitutes;        /* its lookups are of GSUB's types, and not of GPOS's */

    /* Indexes into the two lists are held against these. NO_ID if the list cannot be read. */
    uint32_t lookups, features;
    size_t lookup_list, feature_list; /* where they start */
    call_graph calls;
} layout_state;

/* A state whose store is GDEF's. */
layout_state layout_state_of(const font_facts *facts);

/* walk_table() with this state, which it then releases. */
void layout_walk(walk *w, const shape *root, layout_state *state);

/* Tags of scripts, languages, features and baselines. */
void layout_check_tags(const column *tags);

/* Each item must be below `count`, unless that is NO_ID. */
void layout_check_indexes(const column *indexes, uint32_t count, rule_id rule);

/* The `count` glyphs from `first` on must exist. */
void layout_check_glyph_run(const walk *w, const field_value *first, const field_value *count,
                            rule_id rule);

/* The summary of a Coverage is the number of items that it indexes, and that of a ClassDef is its
 * greatest class. Device is also the VariationIndex table. */
extern const shape Coverage_shape, ClassDef_shape, Device_shape;

/* Holds an array of `count` items against the Coverage that indexes it. It is silent if either has
 * NO_SUMMARY. */
void coverage_check_count(const walk *w, const field_value *coverage, int64_t count);

/* The glyphs of the Coverage at `at`, for a second reading. A list has a range for each glyph. */
typedef struct {
    uint32_t first, last, index;
} glyph_range;
uint32_t coverage_range_count(const walk *w, size_t at);
glyph_range coverage_range(const walk *w, size_t at, uint32_t number);

/* The first and last glyph of the ClassDef at `at`. False if it is empty. */
bool class_def_extent(const walk *w, size_t at, glyph_range *out);

/* ---- Between the files of GSUB and GPOS ---- */

/* Around the glyphs that the Coverage or ClassDef at `at` names. */
glyph_bounds glyph_set_bounds(const walk *w, size_t at, bool is_class_def);

enum {
    SINGLE_SUBSTITUTION = 1,
    MULTIPLE_SUBSTITUTION,
    ALTERNATE_SUBSTITUTION,
    LIGATURE_SUBSTITUTION,
    CONTEXT_SUBSTITUTION,
    CHAINED_SUBSTITUTION,
    EXTENSION_SUBSTITUTION,
    REVERSE_SUBSTITUTION,
};

extern const shape ScriptList_shape, FeatureList_shape, Feature_shape, FeatureVariations_shape,
    LookupList_shape, Lookup_shape;

/* The context of a Feature table that has this tag. */
int64_t feature_kind(int64_t tag);

/* The type of the Lookup table at `at`, past any extension. */
uint32_t lookup_type_at(const walk *w, size_t at);

/* The type of a lookup of GSUB, past any extension. 0 if it cannot be read. */
uint32_t substitution_type(const walk *w, uint32_t lookup);

/* The subtables of lookups. The summary of each is its node in the call graph. */
extern const shape SingleSubst_shape, MultipleSubst_shape, AlternateSubst_shape,
    LigatureSubst_shape, ReverseChainSingleSubst_shape, SequenceContext_shape,
    ChainedSequenceContext_shape, SinglePos_shape, PairPos_shape, CursivePos_shape,
    MarkBasePos_shape, MarkLigPos_shape, MarkMarkPos_shape;

#endif
