/* A font stream: what it holds, against what is declared for it. */
#include "cff/cff.h"
#include "opentype/opentype.h"
#include "pdf/embedding.h"

/* A large stream is decoded twice, and then copied. */
enum { WORK_PER_STREAM_BYTE = 2 };

/* What the bytes turned out to be. `kinds` is empty for a format that PDF has no key for. */
typedef struct {
    program_kinds kinds;
    const char *description;
    uint32_t font;
} content;

typedef struct {
    const pdf_program *program;
    span data;
    bool keys[PDF_KEY_COUNT]; /* by which descriptors refer to it */
    program_kinds declared;   /* by any of them */
    bool simple_truetype;     /* a TrueType font dictionary uses it */
} font_stream;

static program_kinds kinds_of_subtype(span subtype) {
    if (span_equal(subtype, span_text("Type1C"))) {
        return PROGRAM_NAMED_CFF;
    }
    if (span_equal(subtype, span_text("CIDFontType0C"))) {
        return PROGRAM_CID_CFF;
    }
    return span_equal(subtype, span_text("OpenType")) ? PROGRAM_SFNT : 0;
}

static program_kinds kinds_declared(const pdf_program *program, pdf_file_key key) {
    if (key != PDF_KEY_FONT_FILE3) {
        return key == PDF_KEY_FONT_FILE ? PROGRAM_TYPE1 : PROGRAM_SFNT_GLYF;
    }
    const program_kinds named = kinds_of_subtype(program->subtype);
    return named ? named : PROGRAM_CFF | PROGRAM_SFNT;
}

/* ---- The formats. Each leaves its first font current. ---- */

static content check_type1(scan *s, const font_stream *stream) {
    type1_facts facts = {.font = NO_ID};
    type1_check_embedded(s, stream->data, &facts);
    s->place.font = facts.font;
    scan_enter(s, STAGE_PDF_TYPE1);
    if (facts.pfb) {
        scan_report(s, (fault){.rule = RULE_PDF_PFB_HEADERS, .offset = stream->data.origin});
    }
    if (facts.hex_eexec) {
        scan_report(s, (fault){.rule = RULE_PDF_EEXEC_HEX, .offset = facts.encrypted_at});
    }
    if (stream->keys[PDF_KEY_FONT_FILE]) {
        pdf_check_type1_lengths(s, stream->program, stream->data, &facts);
    }
    return (content){PROGRAM_TYPE1, "Type 1, which needs FontFile", facts.font};
}

static content check_cff(scan *s, const font_stream *stream) {
    cff_facts facts = {.font = NO_ID, .names = NO_ID};
    cff_check(s, stream->data, &facts);
    s->place.font = facts.font;
    scan_enter(s, STAGE_PDF_CFF);
    if (facts.names != NO_ID && facts.names > 1) {
        scan_report(s, (fault){.rule = RULE_PDF_CFF_SEVERAL_FONTS,
                               .offset = facts.names_at,
                               .found = facts.names,
                               .limit = 1});
    }
    if (stream->keys[PDF_KEY_FONT_FILE3]) {
        pdf_check_no_lengths(s, stream->program);
    }
    const program_kinds keying = facts.cid_keyed ? PROGRAM_CID_CFF : PROGRAM_NAMED_CFF;
    return (content){facts.top_dict_read ? keying : PROGRAM_CFF,
                     "bare CFF, which needs FontFile3 with Subtype Type1C or CIDFontType0C",
                     facts.font};
}

static content check_cff2(scan *s, const font_stream *stream) {
    cff_facts facts = {.font = NO_ID};
    cff2_check(s, stream->data, &facts);
    s->place.font = facts.font;
    return (content){0, "bare CFF2, which a PDF cannot embed", facts.font};
}

static void require_table(scan *s, span data, const sfnt_facts *facts, const char *name) {
    enum { NUM_TABLES_AT = 4 };
    const span tag = span_text(name);
    for (size_t i = 0; i < facts->tag_count; i++) {
        if (facts->tags[i] == span_be(tag, 0, 4)) {
            return;
        }
    }
    scan_report(s, (fault){.rule = RULE_PDF_TABLE_MISSING,
                           .offset = data.origin + NUM_TABLES_AT,
                           .subject = tag});
}

static void check_tables(scan *s, const font_stream *stream, const sfnt_facts *facts) {
    static const char *const beside_glyf[] = {"head", "hhea", "hmtx", "loca", "maxp"};
    for (size_t i = 0; facts->has_glyf && i < COUNT_OF(beside_glyf); i++) {
        require_table(s, stream->data, facts, beside_glyf[i]);
    }
    if (facts->has_cff || (facts->has_glyf && stream->simple_truetype)) {
        require_table(s, stream->data, facts, "cmap");
    }
    if (facts->needs_cvt) {
        require_table(s, stream->data, facts, "cvt ");
    }
    if (facts->needs_fpgm) {
        require_table(s, stream->data, facts, "fpgm");
    }
    if (facts->has_cff2) {
        scan_report(s, (fault){.rule = RULE_PDF_CFF2_EMBEDDED, .offset = stream->data.origin});
    }
    if (!facts->has_glyf && !facts->has_cff && !facts->has_cff2) {
        const bool postscript = span_starts_with(stream->data, span_text("OTTO"));
        require_table(s, stream->data, facts, postscript ? "CFF " : "glyf");
    }
}

static void check_truetype_length(scan *s, const font_stream *stream) {
    const pdf_length length = stream->program->lengths[0];
    if (length.state != PDF_LENGTH_INTEGER) {
        pdf_report_at(s, &stream->program->place,
                      (fault){.rule = RULE_PDF_TRUETYPE_LENGTH_MISSING});
    } else if (length.value != (int64_t)stream->data.len) {
        pdf_report_at(s, &stream->program->place,
                      (fault){.rule = RULE_PDF_TRUETYPE_LENGTH,
                              .found = (double)length.value,
                              .limit = (double)stream->data.len});
    }
}

static program_kinds kinds_of_sfnt(const sfnt_facts *facts) {
    program_kinds kinds = facts->has_glyf ? PROGRAM_SFNT_GLYF : 0;
    if (facts->has_cff && facts->cff_read) {
        kinds |= facts->cid_keyed ? PROGRAM_SFNT_CID_CFF : PROGRAM_SFNT_NAMED_CFF;
    } else if (facts->has_cff || facts->has_cff2) {
        kinds |= PROGRAM_SFNT_CFF;
    }
    return kinds ? kinds : PROGRAM_SFNT;
}

static content check_sfnt(scan *s, const font_stream *stream) {
    sfnt_facts facts = {.font = NO_ID};
    sfnt_check_embedded(s, stream->data, &facts);
    s->place.font = facts.font;
    if (facts.font == NO_ID) {
        facts.font = scan_open_font(s, "unknown", stream->program->place.name);
        scan_cut(s, STAGE_PDF_SFNT);
    }
    if (facts.collection) {
        return (content){0, "a font collection, which a PDF cannot embed", facts.font};
    }
    scan_enter(s, STAGE_PDF_SFNT);
    if (facts.directory_read) {
        check_tables(s, stream, &facts);
    } else {
        scan_cut(s, STAGE_PDF_SFNT);
    }
    if (stream->keys[PDF_KEY_FONT_FILE2] && !facts.has_cff) {
        check_truetype_length(s, stream);
    } else if (stream->keys[PDF_KEY_FONT_FILE3] && facts.has_cff) {
        pdf_check_no_lengths(s, stream->program);
    }
    return (content){kinds_of_sfnt(&facts),
                     facts.has_glyf
                         ? "TrueType, which needs FontFile2, or FontFile3 with Subtype OpenType"
                         : "OpenType, which needs FontFile3 with Subtype OpenType",
                     facts.font};
}

/* Lists a font for bytes that no parser will see. */
static content give_up(scan *s, const pdf_program *program, fault raised) {
    const uint32_t font = scan_open_font(s, "unknown", program->place.name);
    scan_stop(s, raised);
    scan_cut(s, STAGE_PDF_PROGRAM);
    return (content){PROGRAM_ANY, "", font};
}

static bool is_sfnt(span data) {
    static const char signatures[][4] = {
        {'O', 'T', 'T', 'O'}, {0, 1, 0, 0}, {'t', 'r', 'u', 'e'}, {'t', 't', 'c', 'f'}};
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (span_starts_with(data, span_of(signatures[i], sizeof signatures[i]))) {
            return true;
        }
    }
    return false;
}

/* Producers also embed Type 1 programs whose first comment is unusual or gone. */
static bool may_be_type1(const font_stream *stream) {
    enum { LONGEST_CLEAR_PART = 16 * 1024 };
    const span head = span_head(stream->data, LONGEST_CLEAR_PART);
    size_t unused = 0;
    return (stream->declared & PROGRAM_TYPE1) && (span_starts_with(head, span_text("%!")) ||
                                                  span_find(head, span_text("eexec"), &unused));
}

static content check_content(scan *s, const font_stream *stream) {
    const span data = stream->data;
    if (span_starts_with(data, span_text("\1"))) {
        return check_cff(s, stream);
    }
    if (span_starts_with(data, span_text("\2"))) {
        return check_cff2(s, stream);
    }
    if (is_sfnt(data)) {
        return check_sfnt(s, stream);
    }
    if (type1_recognise(data) || may_be_type1(stream)) {
        return check_type1(s, stream);
    }
    return give_up(s, stream->program,
                   (fault){.rule = RULE_PDF_PROGRAM_UNRECOGNISED, .offset = data.origin});
}

/* Where the file holds the program as it is, offsets count in the file. */
static void locate_data(scan *s, font_stream *stream) {
    const pdf_program *program = stream->program;
    stream->data = program->data;
    if (span_equal(program->data, program->stored)) {
        stream->data.origin = program->stored.origin;
        return;
    }
    uint8_t digits[10];
    size_t first = sizeof digits;
    for (uint32_t rest = program->place.object; rest || first == sizeof digits; rest /= 10) {
        digits[--first] = (uint8_t)('0' + rest % 10);
    }
    scan_open_stream(s, "pdf-object", span_of(digits + first, sizeof digits - first),
                     program->data.len);
}

static content check_stream(scan *s, font_stream *stream) {
    const pdf_program *program = stream->program;
    const fault trouble = {.rule = program->state == PDF_STREAM_DAMAGED
                                       ? RULE_PDF_STREAM_DAMAGED
                                       : RULE_PDF_STREAM_UNDECODABLE,
                           .offset = program->place.offset,
                           .subject = program->trouble};
    if (program->state == PDF_STREAM_UNDECODABLE ||
        (program->state == PDF_STREAM_DAMAGED && program->data.len == 0)) {
        return give_up(s, program, trouble);
    }
    if (program->data.len == 0) {
        return give_up(s, program,
                       (fault){.rule = RULE_PDF_PROGRAM_EMPTY, .offset = program->place.offset});
    }
    locate_data(s, stream);
    const content found = check_content(s, stream);
    s->place.stream = NO_ID;
    if (program->state == PDF_STREAM_DAMAGED) {
        scan_report(s, trouble);
    }
    if (found.font != NO_ID && s->result.fonts[found.font].name.len == 0) {
        scan_name_font(s, program->place.name);
    }
    return found;
}

/* ---- What is declared ---- */

static void check_key(scan *s, const pdf_program *program, pdf_file_key key, content found) {
    if (key == PDF_KEY_FONT_FILE3 && !kinds_of_subtype(program->subtype)) {
        const rule_id rule =
            program->subtype.len ? RULE_PDF_SUBTYPE_UNKNOWN : RULE_PDF_SUBTYPE_MISSING;
        pdf_report_at(s, &program->place, (fault){.rule = rule, .subject = program->subtype});
    }
    const program_kinds declared = kinds_declared(program, key);
    if (declared & found.kinds) {
        return;
    }
    fault raised = {.rule = RULE_PDF_PROGRAM_FORMAT_MISMATCH,
                    .subject = span_text(found.description)};
    if ((declared & PROGRAM_CFF) && (found.kinds & PROGRAM_CFF)) {
        raised.rule = RULE_PDF_CFF_KEYING_MISMATCH;
        raised.subject = span_text(found.kinds == PROGRAM_CID_CFF ? "CID-keyed" : "name-keyed");
    }
    pdf_report_at(s, &program->place, raised);
}

static void check_dictionaries(scan *s, const pdf_program *program, content found) {
    pdf_channel rest = program->dictionaries;
    for (pdf_dictionary each; !s->halted && pdf_channel_dictionary(&rest, &each);) {
        const program_kinds declared = kinds_declared(program, each.key);
        const program_kinds agreed = declared & found.kinds;
        /* Once key and bytes are reported to disagree, the dictionary may side with either. */
        pdf_check_dictionary(s, &each, agreed ? agreed : declared | found.kinds);
    }
}

uint64_t pdf_affordable_size(const scan *s) {
    return scan_most_work(s) / WORK_PER_STREAM_BYTE;
}

static bool charge_stream(scan *s, const pdf_program *program) {
    const size_t at = program->place.offset;
    const size_t size = program->data.len;
    const bool cut_off = program->state == PDF_STREAM_TOO_LARGE;
    if (!cut_off && size <= scan_decoded_left(s)) {
        return scan_charge_decoded(s, size, at) &&
               scan_charge(s, (uint64_t)size * WORK_PER_STREAM_BYTE, at);
    }
    scan_open_font(s, "unknown", program->place.name);
    scan_cut(s, STAGE_PDF_PROGRAM);
    /* The reader was stopped at the lower of the two limits. */
    if (cut_off && pdf_affordable_size(s) < s->config->limits.decoded_size) {
        return scan_refuse_work(s, at);
    }
    return scan_charge_decoded(s, cut_off ? UINT64_MAX : size, at) && !cut_off;
}

void pdf_check_program(scan *s, const pdf_program *program) {
    if (!pdf_enter_place(s, &program->place) || !charge_stream(s, program)) {
        return;
    }
    scan_enter(s, STAGE_PDF_PROGRAM);
    scan_observe_structure(s, (structure_event){.kind = "Font stream",
                                                .label = program->place.name,
                                                .number = program->place.object,
                                                .offset = program->stored.origin,
                                                .len = program->stored.len});
    font_stream stream = {.program = program};
    pdf_channel rest = program->dictionaries;
    for (pdf_dictionary each; pdf_channel_dictionary(&rest, &each);) {
        stream.keys[each.key] = true;
        stream.simple_truetype |= each.type == PDF_FONT_TRUETYPE;
        stream.declared |= kinds_declared(program, each.key);
    }
    const content found = check_stream(s, &stream);
    for (pdf_file_key key = PDF_KEY_FONT_FILE; key < PDF_KEY_COUNT; key++) {
        if (stream.keys[key]) {
            check_key(s, program, key, found);
        }
    }
    check_dictionaries(s, program, found);
}
