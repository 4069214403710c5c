/* The lookups of GSUB and GPOS, and the choice of a subtable by their type. */
#include "layout/layout.h"

enum {
    IGNORE_A_GLYPH_CLASS = 0x000E,
    USE_MARK_FILTERING_SET = 0x0010,
    MARK_ATTACHMENT_CLASS_FILTER = 0xFF00,
};

/* The types of GPOS follow those of GSUB, so that one choice serves both. */
enum { NO_TYPE = 0, GPOS_TYPES = REVERSE_SUBSTITUTION, EXTENSION_POSITIONING = 9 };

static int64_t last_type(const walk *w) {
    const layout_state *state = w->state;
    return state->substitutes ? REVERSE_SUBSTITUTION : EXTENSION_POSITIONING;
}

static bool is_extension(const walk *w, int64_t type) {
    const layout_state *state = w->state;
    return type == (state->substitutes ? EXTENSION_SUBSTITUTION : EXTENSION_POSITIONING);
}

static int64_t choice_of(const walk *w, int64_t type) {
    const layout_state *state = w->state;
    if (type < 1 || type > last_type(w)) {
        return NO_TYPE;
    }
    return state->substitutes ? type : GPOS_TYPES + type;
}

extern const shape Subtable_shape;

CHECKED_SHAPE(ExtensionFormat1, check_extension,
    U16(format),
    U16(extensionLookupType),
    WITH(is_extension(w, extensionLookupType) ? NO_TYPE : choice_of(w, extensionLookupType),
         OFFSET32(extensionOffset, Subtable)));

FORMATS(Extension,
    FORMAT(1, ExtensionFormat1));

CHOICE(Subtable,
    FORMAT(SINGLE_SUBSTITUTION, SingleSubst),
    FORMAT(MULTIPLE_SUBSTITUTION, MultipleSubst),
    FORMAT(ALTERNATE_SUBSTITUTION, AlternateSubst),
    FORMAT(LIGATURE_SUBSTITUTION, LigatureSubst),
    FORMAT(CONTEXT_SUBSTITUTION, SequenceContext),
    FORMAT(CHAINED_SUBSTITUTION, ChainedSequenceContext),
    FORMAT(EXTENSION_SUBSTITUTION, Extension),
    FORMAT(REVERSE_SUBSTITUTION, ReverseChainSingleSubst),
    FORMAT(GPOS_TYPES + 1, SinglePos),
    FORMAT(GPOS_TYPES + 2, PairPos),
    FORMAT(GPOS_TYPES + 3, CursivePos),
    FORMAT(GPOS_TYPES + 4, MarkBasePos),
    FORMAT(GPOS_TYPES + 5, MarkLigPos),
    FORMAT(GPOS_TYPES + 6, MarkMarkPos),
    FORMAT(GPOS_TYPES + 7, SequenceContext),
    FORMAT(GPOS_TYPES + 8, ChainedSequenceContext),
    FORMAT(GPOS_TYPES + EXTENSION_POSITIONING, Extension));

CHECKED_SHAPE(Lookup, check_lookup,
    U16(lookupType),
    BITS16(lookupFlag, RESERVED_BITS(0x00E0)),
    U16(subTableCount),
    WITH(choice_of(w, lookupType), ARRAY(subTableCount, OFFSET16(subtableOffsets, Subtable))),
    IF(lookupFlag & USE_MARK_FILTERING_SET, U16(markFilteringSet)));

CHECKED_SHAPE(LookupList, note_lookups,
    U16(lookupCount),
    ARRAY(lookupCount, OFFSET16(lookupOffsets, Lookup)));

static void check_extension(walk *w, const ExtensionFormat1 *t) {
    const int64_t type = t->extensionLookupType.value;
    if (choice_of(w, type) == NO_TYPE) {
        walk_stop(w, walk_spot(w, &t->extensionLookupType), RULE_LAYOUT_LOOKUP_TYPE, last_type(w));
    } else if (is_extension(w, type)) {
        walk_stop(w, walk_spot(w, &t->extensionLookupType), RULE_LAYOUT_EXTENSION_NESTED, 0);
    }
    w->summary = t->extensionOffset.summary;
}

static uint32_t extended_type(const walk *w, size_t extension) {
    return span_be(w->table->data, extension + 2 * MEMBER(ExtensionFormat1, extensionLookupType),
                   2);
}

static void check_extended_types(walk *w, const Lookup *t) {
    const column offsets = walk_items(w, &t->subtableOffsets);
    int64_t first = NO_TYPE;
    for (uint32_t i = 0; i < offsets.count; i++) {
        if (walk_summary(w, &t->subtableOffsets, i) == NO_SUMMARY) {
            continue;
        }
        spot where = column_spot(&offsets, i);
        where.value = extended_type(w, w->base + (size_t)where.value);
        first = first == NO_TYPE ? where.value : first;
        if (where.value != first) {
            spot_report(w->s, where, RULE_LAYOUT_EXTENSION_TYPES_MIXED, first);
        }
    }
}

static void check_against_gdef(walk *w, const Lookup *t) {
    const font_facts *facts = w->facts;
    const int64_t flag = t->lookupFlag.value;
    if (!scan_enter_if(w->s, STAGE_LAYOUT_WITH_GDEF, facts->gdef.read || !facts->kind.has_gdef)) {
        return;
    }
    if ((flag & IGNORE_A_GLYPH_CLASS && !facts->gdef.has_glyph_classes) ||
        (flag & MARK_ATTACHMENT_CLASS_FILTER && !facts->gdef.has_mark_classes)) {
        walk_report(w, &t->lookupFlag, RULE_LAYOUT_FLAG_NEEDS_CLASSES, 0);
    }
    if (t->markFilteringSet.field && t->markFilteringSet.value >= facts->gdef.mark_sets) {
        walk_report(w, &t->markFilteringSet, RULE_LAYOUT_MARK_SET_INDEX, facts->gdef.mark_sets);
    }
}

static void check_lookup(walk *w, const Lookup *t) {
    if (choice_of(w, t->lookupType.value) == NO_TYPE) {
        walk_stop(w, walk_spot(w, &t->lookupType), RULE_LAYOUT_LOOKUP_TYPE, last_type(w));
    } else if (is_extension(w, t->lookupType.value)) {
        check_extended_types(w, t);
    }
    check_against_gdef(w, t);
    w->summary = calls_add_choice(w, &((layout_state *)w->state)->calls, &t->subtableOffsets);
}

static void note_lookups(walk *w, const LookupList *t) {
    enum { MOST_SUBTABLES = 16383 }; /* that HarfBuzz reads */
    const column offsets = walk_items(w, &t->lookupOffsets);
    spot total = walk_spot(w, &t->lookupCount);
    total.value = 0;
    for (uint32_t i = 0; i < offsets.count; i++) {
        const size_t count = w->base + column_at(&offsets, i) + 2 * MEMBER(Lookup, subTableCount);
        if (walk_summary(w, &t->lookupOffsets, i) != NO_SUMMARY) {
            total.value += span_be(w->table->data, count, 2);
        }
    }
    if (total.value > MOST_SUBTABLES) {
        spot_report(w->s, total, RULE_LAYOUT_TOO_MANY_SUBTABLES, MOST_SUBTABLES);
    }
    calls_name_lookups(w, &((layout_state *)w->state)->calls, &t->lookupOffsets);
}

uint32_t lookup_type_at(const walk *w, size_t at) {
    const span data = w->table->data;
    const uint32_t type = span_be(data, at, 2);
    return is_extension(w, type) && span_be(data, at + 2 * MEMBER(Lookup, subTableCount), 2) > 0
               ? extended_type(w, at + span_be(data, at + 2 * MEMBER(Lookup, subtableOffsets), 2))
               : type;
}

uint32_t substitution_type(const walk *w, uint32_t lookup) {
    const layout_state *state = w->state;
    const span data = w->table->data;
    if (state->lookups == NO_ID || lookup >= state->lookups) {
        return NO_TYPE;
    }
    const size_t list = state->lookup_list;
    return lookup_type_at(w, list + span_be(data, list + 2 + 2 * (size_t)lookup, 2));
}
