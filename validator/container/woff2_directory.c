#include "container/woff2_directory.h"

#include "container/woff2_number.h"

enum { HMTX_TRANSFORM = 1, LEAST_MEMBER_SIZE = 5 };

static const char known_tags[TAG_SPELLED_OUT][5] = {
    "cmap", "head", "hhea", "hmtx", "maxp", "name", "OS/2", "post", "cvt ", "fpgm", "glyf",
    "loca", "prep", "CFF ", "VORG", "EBDT", "EBLC", "gasp", "hdmx", "kern", "LTSH", "PCLT",
    "VDMX", "vhea", "vmtx", "BASE", "GDEF", "GPOS", "GSUB", "EBSC", "JSTF", "MATH", "CBDT",
    "CBLC", "COLR", "CPAL", "SVG ", "sbix", "acnt", "avar", "bdat", "bloc", "bsln", "cvar",
    "fdsc", "feat", "fmtx", "fvar", "gvar", "hsty", "just", "lcar", "mort", "morx", "opbd",
    "prop", "trak", "Zapf", "Silf", "Glat", "Gloc", "Feat", "Sill",
};

uint32_t woff2_tag_index(uint32_t tag) {
    uint32_t index = 0;
    while (index < TAG_SPELLED_OUT && span_be(span_of(known_tags[index], 4), 0, 4) != tag) {
        index++;
    }
    return index;
}

static bool tables_truncated(woff_file *w) {
    return woff_truncated(w, "table directory", span_end(w->file));
}

static bool collection_truncated(woff_file *w) {
    return woff_truncated(w, "collection directory", span_end(w->file));
}

static bool read_base128(woff_file *w, cursor *in, uint32_t *out) {
    const size_t at = cur_offset(in);
    uint64_t value = 0;
    uint32_t byte = 0x80;
    for (size_t i = 0; i < 5 && byte & 0x80; i++) {
        if (!cur_read_be(in, 1, &byte)) {
            return tables_truncated(w);
        }
        if (i == 0 && byte == 0x80) {
            return woff_lose(w, (fault){.rule = RULE_WOFF2_NUMBER_LEADING_ZERO, .offset = at});
        }
        value = value << 7 | (byte & 0x7F);
    }
    if (byte & 0x80 || value > UINT32_MAX) {
        return woff_lose(w, (fault){.rule = RULE_WOFF2_NUMBER_TOO_LARGE, .offset = at});
    }
    *out = (uint32_t)value;
    return true;
}

static bool read_tag(woff_file *w, cursor *in, uint32_t index, size_t entry_at, sfnt_table *table) {
    if (index != TAG_SPELLED_OUT) {
        table_set_tag(w->s, table, span_text(known_tags[index]), entry_at);
        return true;
    }
    span tag;
    if (!cur_take(in, 4, &tag)) {
        return tables_truncated(w);
    }
    table_set_tag(w->s, table, tag, tag.origin);
    const uint32_t known = woff2_tag_index(table_tag(table));
    if (known != TAG_SPELLED_OUT) {
        scan_report(w->s, (fault){.rule = RULE_WOFF2_TAG_SPELLED_OUT,
                                  .offset = tag.origin,
                                  .found = known,
                                  .subject = table_label(table)});
    }
    return true;
}

/* False if the table has no such transform. */
static bool set_transform(sfnt_table *table, uint32_t transform) {
    if (table_is(table, "glyf") || table_is(table, "loca")) {
        table->transformed = transform == 0;
        return table->transformed || transform == GLYF_NULL_TRANSFORM;
    }
    table->transformed = table_is(table, "hmtx") && transform == HMTX_TRANSFORM;
    return table->transformed || transform == 0;
}

static bool read_entry(woff_file *w, cursor *in, sfnt_table *table) {
    const size_t entry_at = cur_offset(in);
    uint32_t flags = 0;
    if (!cur_read_be(in, 1, &flags)) {
        return tables_truncated(w);
    }
    if (!read_tag(w, in, flags & TAG_SPELLED_OUT, entry_at, table)) {
        return false;
    }
    if (!set_transform(table, flags >> TRANSFORM_SHIFT)) {
        return woff_lose(w, (fault){.rule = RULE_WOFF2_TRANSFORM_UNKNOWN,
                                    .offset = entry_at,
                                    .found = flags >> TRANSFORM_SHIFT,
                                    .subject = table_label(table)});
    }
    const size_t length_at = cur_offset(in);
    if (!read_base128(w, in, &table->stored)) {
        return false;
    }
    table_set_length(w->s, table, table->stored, length_at);
    const size_t stored_at = cur_offset(in);
    if (table->transformed && !read_base128(w, in, &table->stored)) {
        return false;
    }
    if (table->transformed && table_is(table, "loca") && table->stored != 0) {
        scan_report(w->s, (fault){.rule = RULE_WOFF2_LOCA_NOT_EMPTY,
                                  .offset = stored_at,
                                  .found = table->stored});
    }
    return true;
}

static void observe_since(scan *s, const char *kind, const cursor *in, size_t start) {
    const span bytes = cur_since(in, start);
    scan_observe_structure(
        s,
        (structure_event){.kind = kind, .number = NO_ID, .offset = bytes.origin, .len = bytes.len});
}

bool woff2_read_tables(woff_file *w, cursor *in) {
    const size_t start = in->pos;
    uint64_t offset = 0;
    for (size_t i = 0; i < w->count; i++) {
        if (!read_entry(w, in, &w->tables[i])) {
            return false;
        }
        w->tables[i].offset = offset;
        offset += w->tables[i].stored;
    }
    observe_since(w->s, "Table directory", in, start);
    for (size_t i = 0; i < w->count; i++) {
        table_observe_record(w->s, &w->tables[i]);
    }
    return true;
}

static bool read_indexes(woff_file *w, cursor *in, woff2_member *member) {
    bool in_range = true;
    for (size_t i = 0; i < member->count; i++) {
        const size_t at = cur_offset(in);
        uint32_t index = 0;
        if (!woff2_read_255(in, &index)) {
            return collection_truncated(w);
        }
        if (index < w->count) {
            member->tables[i] = &w->tables[index];
        } else {
            in_range = scan_stop(w->s, (fault){.rule = RULE_WOFF2_TABLE_INDEX,
                                               .offset = at,
                                               .found = index,
                                               .limit = (double)w->count});
        }
    }
    if (!in_range) {
        face_lost(w->s);
        scan_free(w->s, member->tables);
        member->tables = NULL;
    }
    return true;
}

static bool read_member(woff_file *w, cursor *in, woff2_member *member) {
    uint32_t count = 0;
    member->count_at = cur_offset(in);
    if (!woff2_read_255(in, &count)) {
        return collection_truncated(w);
    }
    member->flavor_at = cur_offset(in);
    if (!cur_read_be(in, 4, &member->flavor) || count > cur_left(in)) {
        return collection_truncated(w);
    }
    if (!tables_charge(w->s, count, member->count_at)) {
        return false;
    }
    member->tables = scan_alloc(w->s, count, sizeof(sfnt_table *));
    member->count = count;
    return member->tables && read_indexes(w, in, member);
}

bool woff2_read_collection(woff_file *w, cursor *in, woff2_collection *out) {
    scan *s = w->s;
    const size_t start = in->pos;
    const size_t version_at = cur_offset(in);
    uint32_t version = 0;
    uint32_t count = 0;
    scan_enter(s, STAGE_WOFF2_COLLECTION);
    if (!cur_read_be(in, 4, &version) || !woff2_read_255(in, &count) ||
        (size_t)count * LEAST_MEMBER_SIZE > cur_left(in)) {
        return collection_truncated(w);
    }
    collection_check_version(s, version, version_at);
    if (!collection_check_count(s, count, version_at + 4)) {
        scan_cut(s, STAGE_WOFF);
        return face_lost(s);
    }
    out->members = scan_alloc(s, count, sizeof *out->members);
    if (!out->members) {
        return false;
    }
    while (out->count < count) {
        if (!read_member(w, in, &out->members[out->count++])) {
            return false;
        }
    }
    observe_since(s, "Collection directory", in, start);
    scan_observe_field(s, "majorVersion", version_at, version >> 16);
    scan_observe_field(s, "numFonts", version_at + 4, count);
    return true;
}

void woff2_collection_free(scan *s, woff2_collection *collection) {
    for (size_t i = 0; i < collection->count; i++) {
        scan_free(s, collection->members[i].tables);
    }
    scan_free(s, collection->members);
}
