#include "opentype/opentype.h"

#include "container/sfnt.h"
#include "container/woff.h"
#include "opentype/font.h"

static bool wants(uint32_t tag) {
    return tag == SFNT_TAG('C', 'F', 'F', ' ') || tag == SFNT_TAG('C', 'F', 'F', '2') ||
           registry_knows(tag);
}

/* Readers pass over the records of empty and damaged tables. */
static uint64_t room_of(const sfnt_face *face, const sfnt_table *table) {
    uint64_t room = UINT64_MAX;
    for (size_t i = 0; table && i < face->count; i++) {
        const sfnt_table *other = face->tables[i];
        if (other->readable && other->length > 0 && other->offset > table->offset &&
            other->offset - table->offset < room) {
            room = other->offset - table->offset;
        }
    }
    return room;
}

static font_kind kind_of(const sfnt_face *face, bool in_pdf) {
    return (font_kind){.cff = face_table(face, "CFF ") != NULL,
                       .cff2 = face_table(face, "CFF2") != NULL,
                       .truetype = face_table(face, "glyf") != NULL,
                       .variable = face_table(face, "fvar") != NULL,
                       .in_collection = face->in_collection,
                       .in_pdf = in_pdf,
                       .has_vhea = face_table(face, "vhea") != NULL,
                       .has_vmtx = face_table(face, "vmtx") != NULL,
                       .has_gdef = face_table(face, "GDEF") && face_table(face, "GDEF")->length > 0,
                       .charstrings = NO_ID,
                       .loca_room = in_pdf ? room_of(face, face_table(face, "loca")) : 0};
}

static void note_facts(sfnt_facts *facts, const opentype_font *font) {
    const font_kind *kind = &font->facts.kind;
    const cff_facts *cff = kind->cff ? font->compact[0].facts : NULL;
    facts->font = font->record;
    facts->directory_read = true;
    facts->has_cff = kind->cff;
    facts->has_cff2 = kind->cff2;
    facts->has_glyf = kind->truetype;
    facts->needs_cvt = font->facts.definitions.lacks_value;
    facts->needs_fpgm = font->facts.definitions.lacks_function;
    facts->cff_read = cff && cff->top_dict_read;
    facts->cid_keyed = cff && cff->cid_keyed;
    for (size_t i = 0; i < font->face->count && facts->tag_count < COUNT_OF(facts->tags); i++) {
        const uint32_t tag = table_tag(font->face->tables[i]);
        if (facts->tag_count == 0 || facts->tags[facts->tag_count - 1] != tag) {
            facts->tags[facts->tag_count++] = tag;
        }
    }
}

static uint32_t check_face(scan *s, const sfnt_face *face, void *context) {
    sfnt_facts *embedding = context;
    opentype_font font = {
        .s = s, .face = face, .record = NO_ID, .facts = {.kind = kind_of(face, embedding != NULL)}};
    outlines_check(&font);
    s->place.font = font.record;
    s->place.axes_needed_by = web_axes_needed_by(&font);
    registry_check_tables(&font);
    outlines_check_against_tables(&font);
    s->place.font = font.record;
    directory_check(&font);
    web_check_font(&font);
    s->place.axes_needed_by = BY_NONE;
    s->place.font = NO_ID;
    if (embedding && !embedding->directory_read && !s->halted) {
        note_facts(embedding, &font);
    }
    return font.record;
}

const face_reader opentype_reader = {wants, check_face, registry_check_signature, NULL};

void sfnt_check(scan *s, span input) {
    sfnt_unwrap(s, input, &opentype_reader);
}

void woff_check(scan *s, span input) {
    woff_unwrap(s, input, &opentype_reader);
}

void woff2_check(scan *s, span input) {
    woff2_unwrap(s, input, &opentype_reader);
}

void sfnt_check_embedded(scan *s, span input, sfnt_facts *facts) {
    *facts = (sfnt_facts){.font = NO_ID, .collection = span_be(input, 0, 4) == SFNT_TTCF};
    face_reader noting = opentype_reader;
    noting.context = facts;
    sfnt_unwrap(s, input, &noting);
}
