#include "sanitize/changes.h"

#include "sanitize/tags.h"

/* A directory can hold thousands of unknown or empty tables. Those beyond this many are listed as
 * one. */
enum { MOST_UNKNOWN_TABLES = 256 };

static const ground_info grounds[GROUND_COUNT] = {
    [GROUND_REQUESTED] = {"sanitize.requested", "{subject} asks for it",
                          "An option asked for this change."},
    [GROUND_UNCHECKED_TABLE] =
        {"sanitize.unchecked-table", "cffguard does not check all of '{subject}'",
         "A clean copy holds only bytes that were checked. --keep TAG copies a table unchanged."},
    [GROUND_UNREFERENCED_BYTES] = {"sanitize.unreferenced-bytes",
                                   "nothing that was checked refers to them",
                                   "No reader needs such bytes, so they could hide anything."},
    [GROUND_DEPENDENT_TABLE] =
        {"sanitize.dependent-table", "it cannot work without '{subject}'",
         "A table that needs a dropped one would give wrong results on its own."},
    [GROUND_SIGNATURE] = {"sanitize.signature", "a signature does not hold for a copy",
                          "A signature covers the exact bytes of the original file, and its "
                          "content is not checked."},
    [GROUND_WOFF_METADATA] = {"sanitize.woff-metadata", "the WOFF metadata is no part of the font",
                              "Browsers ignore the metadata block. If the font's licence demands "
                              "it, serve the original."},
    [GROUND_WOFF_PRIVATE_DATA] = {"sanitize.woff-private-data",
                                  "WOFF private data cannot be checked",
                                  "The private block may hold any bytes at all."},
    [GROUND_NOT_SFNT] =
        {"sanitize.format-unsupported",
         "only OpenType fonts, collections, WOFF and WOFF2 can be sanitized",
         "Bare CFF, Type 1 and PDF can be checked, but no clean copy is made of them."},
    [GROUND_NO_OUTLINES] = {"sanitize.not-fully-checked", "the copy could not be checked in full",
                            "A font without outlines or bitmaps that cffguard checks cannot pass."},
    [GROUND_COLLECTION_IN_WOFF] = {"sanitize.collection-in-woff",
                                   "WOFF cannot hold a collection; use --to sfnt or --to woff2",
                                   "Only WOFF2 has a form for collections."},
    [GROUND_NO_SUCH_FONT] = {"sanitize.no-such-font", "the collection has no font with that index",
                             "The fonts of a collection are numbered from 0."},
    [GROUND_ESSENTIAL_TABLE] =
        {"sanitize.essential-table",
         "--drop cannot take '{subject}', since the font does not work without it",
         "The outlines, cmap, head, hhea, hmtx and maxp cannot be derived from anything else."},
    [GROUND_HINTS_KEPT] =
        {"sanitize.hints-kept",
         "--drop-hints must change glyf and loca, so --keep cannot name them",
         "The instructions of a glyph lie in glyf, and removing them moves the glyphs."},
    [GROUND_UNSETTLED] =
        {"sanitize.too-many-faults", "each repair uncovers further faults",
         "The font is checked again after each set of repairs. The number of these checks and "
         "their work are limited, so that no font can stall the tool."},
};

static const deed_info deeds[DEED_COUNT] = {
    [DEED_REWRAPPED] = {"mended", "wrote the container anew"},
    [DEED_CONVERTED] = {"converted", "wrote another container"},
    [DEED_LEFT_OUT] = {"dropped", "left out a block of the container"},
    [DEED_SET] = {"mended", "set the right value"},
    [DEED_TRIMMED] = {"mended", "cut the table to its right length"},
    [DEED_SORTED] = {"mended", "sorted the records"},
    [DEED_BOX_SET] = {"mended", "set the box of the points, and moved the side bearings with it"},
    [DEED_CHUNK_REMOVED] = {"removed", "removed a PNG chunk"},
    [DEED_COLOUR_SPACE_REMOVED] = {"removed", "removed a PNG chunk that gives the colour space"},
    [DEED_RECORDS_REMOVED] = {"removed", "removed the records that cannot be read"},
    [DEED_NAMES_REMOVED] = {"removed", "removed glyph names"},
    [DEED_COMPLETED] = {"mended", "gave the table the fields of a defined version"},
    [DEED_LANGUAGE_ADDED] = {"mended", "added a default language system without features"},
    [DEED_PROGRAMS_REMOVED] = {"removed", "removed the instructions of the glyphs"},
    [DEED_VARIATIONS_UNLINKED] = {"removed", "removed the variations"},
    [DEED_DERIVED] = {"added", "derived the table from the rest of the font"},
    [DEED_DROPPED] = {"dropped", "dropped the table"},
    [DEED_BLANKED] = {"zeroed", "blanked unused bytes"},
};

static const struct {
    const char *tags; /* four characters each */
    const char *effect;
} losses[] = {
    {"GSUB", "ligatures, alternates and contextual forms are lost; scripts such as Arabic and "
             "Devanagari become unreadable"},
    {"GPOS", "kerning and the placing of accents and other marks are lost"},
    {"GDEF", "marks may be placed wrongly, and the caret positions in ligatures are lost"},
    {"kernkerx", "the kerning in this table is lost"},
    {"morxmortSilf",
     "the ligatures and contextual forms that Apple's shaper or Graphite makes are lost"},
    {"trak", "Apple's systems no longer adjust the spacing to the size"},
    {"fvar", "the font is no longer variable; only its default instance is left"},
    {"avar", "positions between the ends of an axis look different"},
    {"HVARVVAR", "advances may no longer follow the axes"},
    {"MVAR", "line spacing and other metrics no longer follow the axes"},
    {"cvar", "the hints no longer follow the axes"},
    {"gasp", "small text may be smoothed and hinted differently"},
    {"VARC", "the glyphs that are made of variable components are lost"},
    {"COLRCBDTsbixSVG ", "the colour glyphs in this table are lost"},
    {"CPAL", "glyphs can no longer take their colours from the font's palettes"},
    {"EBDTbdat", "the bitmap glyphs are lost"},
    {"MATH", "formulas can no longer be laid out"},
    {"vmtxVORG", "vertical text falls back to default metrics"},
    {"BASE", "scripts fall back to their default baselines"},
    {"JSTF", "the font's own rules for justification are lost"},
};

ground_info ground_get(ground_id ground) {
    return grounds[ground];
}

ground_id ground_find(const char *id) {
    for (ground_id ground = GROUND_NONE + 1; ground < GROUND_COUNT; ground++) {
        if (strcmp(grounds[ground].id, id) == 0) {
            return ground;
        }
    }
    return GROUND_NONE;
}

deed_info deed_get(deed_id deed) {
    return deeds[deed];
}

cause cause_of_ground(ground_id ground, span subject) {
    cause why = {.ground = ground, .glyph = NO_ID};
    why.subject_len = (uint16_t)span_head(subject, sizeof why.subject).len;
    if (why.subject_len > 0) {
        memcpy(why.subject, subject.bytes, why.subject_len);
    }
    return why;
}

cause cause_about_table(ground_id ground, uint32_t tag) {
    uint8_t text[4];
    store_be(text, sizeof text, tag);
    return cause_of_ground(ground, span_of(text, sizeof text));
}

cause cause_of_fault(const scan_place *place, const fault *raised) {
    cause why = cause_of_ground(GROUND_NONE, raised->subject);
    why.rule = raised->rule;
    why.table = place->table;
    why.glyph = place->glyph;
    why.found = raised->found;
    why.limit = raised->limit;
    field_path_write(place->field, why.field, sizeof why.field);
    return why;
}

cause cause_of_finding(const finding *found) {
    const field_step whole_path = {.name = found->field, .index = NO_ID};
    return cause_of_fault(&(scan_place){.table = found->table,
                                        .glyph = found->glyph,
                                        .field = found->field ? &whole_path : NULL},
                          &(fault){.rule = found->rule,
                                   .found = found->found,
                                   .limit = found->limit,
                                   .subject = span_of(found->subject.bytes, found->subject.len)});
}

static change *find(const change_list *list, deed_id deed, uint32_t table, const cause *why) {
    for (size_t i = list->count; i > 0; i--) {
        change *made = &list->items[i - 1];
        if (made->deed == deed && made->table == table && made->why.rule == why->rule &&
            made->why.ground == why->ground) {
            return made;
        }
    }
    return NULL;
}

void changes_add(scan *s, change_list *list, deed_id deed, uint32_t table, const cause *why,
                 uint64_t count) {
    change next = {deed, table, count, *why};
    change *made = find(list, deed, table, why);
    const bool any_tag =
        why->ground == GROUND_UNCHECKED_TABLE || why->rule == RULE_SFNT_TABLE_EMPTY;
    if (!made && list->count >= MOST_UNKNOWN_TABLES && any_tag && !change_effect(&next)) {
        next.table = 0;
        made = find(list, deed, 0, why);
    }
    if (made) {
        made->count += count;
        return;
    }
    change *grown = scan_grow(s, list->items, list->count, &list->room, sizeof *grown);
    if (grown) {
        list->items = grown;
        grown[list->count++] = next;
    }
}

const char *change_effect(const change *made) {
    if (made->deed == DEED_PROGRAMS_REMOVED) {
        return "small text may look less sharp on screens of low resolution, and the few Chinese "
               "fonts that assemble their glyphs by instructions fall apart";
    }
    if (made->deed == DEED_BOX_SET) {
        return "where the font gives no position for a mark or for vertical text, shapers go by "
               "the box, and may place these glyphs differently";
    }
    if (made->deed == DEED_COLOUR_SPACE_REMOVED) {
        return "the colours of the images may shift on systems that manage colour";
    }
    if (made->deed == DEED_SORTED && tag_is_among(made->table, "cmapkernGSUBGPOSVORG")) {
        return "records that some readers did not find now take effect";
    }
    const bool lost = made->deed == DEED_DROPPED && made->why.rule != RULE_SFNT_TABLE_EMPTY;
    for (size_t i = 0; lost && i < COUNT_OF(losses); i++) {
        if (tag_is_among(made->table, losses[i].tags)) {
            return losses[i].effect;
        }
    }
    return NULL;
}
