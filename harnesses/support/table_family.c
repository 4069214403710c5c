#include "harnesses/support/table_family.h"

#include "harnesses/mutator/loose_tables.h"
#include "harnesses/trusting/face.h"

/* Each list is a run of four-letter tags. */
typedef struct {
    const char *name;
    const char *own;      /* a font with one of these gives the target a seed */
    const char *borrowed; /* from other families, for their facts */
    bool outlines;        /* the font is TrueType, and only maxp counts its glyphs */
} family;

/* The last takes every table that no other owns. */
static const family families[] = {
    {"cmap", "cmap", "", false},
    {"name", "name", "", false},
    {"post", "post", "", false},
    {"metrics", "maxphheahmtxvheavmtxVORG", "", false},
    {"glyf", "locaglyf", "headmaxp", true},
    {"instructions", "cvt fpgmprep", "headmaxplocaglyf", true},
    {"tuples", "gvarcvar", "headmaxplocaglyffvarcvt ", true},
    {"design_space", "fvaravarSTATHVARVVARMVAR", "nameOS/2postgasp", false},
    {"layout", "GDEFGSUBGPOS", "fvarname", false},
    {"typesetting", "kernBASEJSTFMATH", "fvarGDEFGSUBGPOS", false},
    {"colour", "COLRCPAL", "", false},
    {"bitmaps", "EBLCEBDTEBSCCBLCCBDTsbix", "", false},
    {"svg", "SVG ", "", false},
    {"harfbuzz", "", "nameGDEFGSUBGPOSBASEMATHkernCOLRCPALCBLCCBDTsbixSVG fvaravarHVARVVARMVARSTAT",
     false},
    {"small_tables", "", "", false},
};

static const family *chosen;

static bool is_among(uint32_t tag, const char *tags) {
    for (; *tags; tags += 4) {
        if (span_be(span_of(tags, 4), 0, 4) == tag) {
            return true;
        }
    }
    return false;
}

static const family *family_named(const char *name) {
    const family *found = families;
    while (strcmp(found->name, name) != 0) {
        found++;
        REQUIRE(found < families + COUNT_OF(families), "a target names a family of tables");
    }
    return found;
}

const char *table_family(uint32_t tag) {
    const family *owner = families;
    while (owner + 1 < families + COUNT_OF(families) && !is_among(tag, owner->own)) {
        owner++;
    }
    return is_among(tag, "CFF CFF2") ? NULL : owner->name;
}

bool table_in_family(uint32_t tag, const char *name) {
    const char *owner = table_family(tag);
    return (owner && strcmp(owner, name) == 0) || is_among(tag, family_named(name)->borrowed);
}

bool table_family_take(span input, table_set *set) {
    tables_take_loose(input, set);
    const size_t all = set->glyphs ? set->count : 0;
    set->count = 0;
    for (size_t i = 0; i < all; i++) {
        if (table_in_family(set->tables[i].tag, chosen->name)) {
            set->tables[set->count++] = set->tables[i];
        }
    }
    return set->count > 0;
}

static font_kind kind_of(const table_set *set) {
    const uint32_t flags = set->settings >> 24;
    const bool truetype = flags & FUZZ_TRUETYPE || chosen->outlines;
    bool counted_by_maxp = chosen->outlines;
    for (size_t i = 0; i < set->count; i++) {
        counted_by_maxp |= truetype && set->tables[i].tag == tag_of("maxp");
    }
    return (font_kind){.cff = !truetype && !(flags & FUZZ_CFF2),
                       .cff2 = !truetype && flags & FUZZ_CFF2,
                       .truetype = truetype,
                       .variable = flags & FUZZ_VARIABLE,
                       .charstrings = counted_by_maxp ? NO_ID : set->glyphs};
}

static void parse(scan *s, span input) {
    table_set set;
    if (!table_family_take(input, &set)) {
        return;
    }
    for (size_t i = 0; i < set.count; i++) {
        set.tables[i].data = fuzz_isolate(set.tables[i].data);
    }
    loose_tables_check(s, &set, kind_of(&set));
    for (size_t i = 0; i < set.count; i++) {
        fuzz_release(set.tables[i].data);
    }
}

static void trust(tr_heap *heap, span input) {
    table_set set;
    if (!table_family_take(input, &set)) {
        return;
    }
    const tr_face face = {tr_array(heap, set.count, sizeof *face.tables), set.count};
    for (size_t i = 0; i < set.count; i++) {
        const span data = set.tables[i].data;
        face.tables[i] = (tr_face_table){.tag = data.bytes - LOOSE_ENTRY_SIZE,
                                         .data = tr_copy_bytes(heap, data.bytes, data.len)};
    }
    if (chosen->outlines) {
        tr_read_face_outlines(face);
        tr_read_face_variations(face);
    } else {
        const font_kind kind = kind_of(&set);
        tr_read_tables(face, kind.charstrings, kind.truetype);
    }
}

fuzz_subject table_family_subject(const char *name) {
    chosen = family_named(name);
    return (fuzz_subject){.parse = parse, .trust_part = trust};
}

int fuzz_table_family(const char *name, const uint8_t *data, size_t size) {
    return fuzz_parser(table_family_subject(name), data, size);
}
