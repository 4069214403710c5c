#include "pdf/pdf.h"

#include "pdf/embedding.h"
#include "pdf/reader.h"

/* The reader's answer as it comes in. It is judged only once it is whole, so that a report never
 * depends on how far a reader got before it died. */
typedef struct {
    scan *scan;
    uint8_t *bytes;
    size_t len, room;
    uint64_t most;
    bool too_long;
} answer;

static bool is_digit(uint32_t byte) {
    return byte >= '0' && byte <= '9';
}

/* Viewers accept a header anywhere in the first kilobyte. A zero byte before it means an archive
 * with a PDF inside, though, and a header without a version is only text about PDF. */
static bool find_header(span input, size_t *at) {
    enum { HEADER_WINDOW = 1024 };
    const span header = span_text("%PDF-");
    size_t unused = 0;
    if (!span_find(span_head(input, HEADER_WINDOW + header.len - 1), header, at)) {
        return false;
    }
    return *at == 0 || (is_digit(span_be(input, *at + header.len, 1)) &&
                        !span_find(span_head(input, *at), span_of("", 1), &unused));
}

bool pdf_recognise(span input) {
    size_t at = 0;
    return find_header(input, &at);
}

static bool collect(void *sink, span bytes) {
    answer *a = sink;
    a->too_long |= bytes.len > a->most - a->len;
    if (a->too_long || a->scan->halted) {
        return false;
    }
    if (bytes.len > a->room - a->len) {
        const size_t needed = a->len + bytes.len;
        const size_t room = needed + needed / 4;
        uint8_t *grown = scan_resize(a->scan, a->bytes, room, 1);
        if (!grown) {
            return false;
        }
        a->bytes = grown;
        a->room = room;
    }
    if (bytes.len) {
        memcpy(a->bytes + a->len, bytes.bytes, bytes.len);
        a->len += bytes.len;
    }
    return true;
}

static uint64_t reader_memory(const scan *s, span document) {
    const uint64_t limit = s->config->limits.memory;
    return document.len < PDF_SMALL_DOCUMENT ? limit / 4 : limit;
}

static void refuse(scan *s, fault raised) {
    scan_stop(s, raised);
    scan_cut(s, STAGE_ALL);
}

static void leave_locked(scan *s, const char *needed, const char *reason) {
    scan_report(s, (fault){.rule = RULE_PDF_LOCKED, .subject = span_text(needed)});
    scan_leave_unchecked(s, reason);
    scan_cut(s, STAGE_ALL);
}

static void report_note(scan *s, pdf_note kind, const pdf_place *place, span text) {
    switch (kind) {
    case PDF_NOTE_IRREGULAR:
        pdf_report_at(s, place, (fault){.rule = RULE_PDF_SYNTAX_IRREGULAR, .subject = text});
        break;
    case PDF_NOTE_REPAIRED:
        pdf_report_at(s, place, (fault){.rule = RULE_PDF_REPAIRED, .subject = text});
        break;
    case PDF_NOTE_UNLISTED:
        pdf_report_at(s, place, (fault){.rule = RULE_PDF_OBJECT_UNLISTED, .found = place->object});
        scan_cut(s, STAGE_PDF_FONT);
        break;
    case PDF_NOTE_AMBIGUOUS:
        pdf_report_at(
            s, place,
            (fault){.rule = RULE_PDF_REFERENCE_AMBIGUOUS, .found = place->object, .subject = text});
        scan_cut(s, STAGE_PDF_FONT);
        break;
    case PDF_NOTE_PASSWORD:
        leave_locked(s, "a password", "the PDF needs a password");
        break;
    case PDF_NOTE_OTHER_ENCRYPTION:
        leave_locked(s, "a certificate or a plug-in",
                     "the PDF is encrypted in a way that cffguard cannot undo");
        break;
    default:
        refuse(s, (fault){.rule = RULE_PDF_UNREADABLE, .offset = place->offset, .subject = text});
    }
}

static void check_records(scan *s, pdf_channel *channel) {
    bool embeds = false;
    bool read_whole = true;
    pdf_record record;
    while (!s->halted && pdf_channel_record(channel, &record)) {
        if (record.kind == PDF_RECORD_NOTE) {
            read_whole &= record.note.kind == PDF_NOTE_IRREGULAR;
            report_note(s, record.note.kind, &record.note.place, record.note.text);
        } else if (record.kind == PDF_RECORD_FONT) {
            embeds |= record.font.type == PDF_FONT_TYPE3;
            pdf_check_bare_font(s, &record.font);
        } else if (record.kind == PDF_RECORD_PROGRAM) {
            embeds = true;
            pdf_check_program(s, &record.program);
        }
        s->place.font = s->place.embedding = NO_ID;
    }
    if (embeds || s->result.incomplete) {
        return;
    }
    if (!s->config->allow_fontless_pdf) {
        scan_leave_unchecked(s, "the PDF embeds no font");
    } else if (!read_whole) {
        scan_leave_unchecked(s, "no embedded font was found, but the PDF could not be read whole");
    }
}

static void check_answer(scan *s, const answer *a, span document) {
    pdf_channel channel;
    if (!pdf_channel_open(span_of(a->bytes, a->len), document, &channel)) {
        refuse(s, (fault){.rule = RULE_PDF_READER_ANSWER_INVALID, .found = (double)channel.in.pos});
        return;
    }
    /* The font parsers name the input after what they find. */
    const char *format = s->result.format;
    check_records(s, &channel);
    s->result.format = format;
}

static void read_and_check(scan *s, const pdf_reader *reader, span document, size_t header_at) {
    answer a = {.scan = s};
    const uint64_t allowed = scan_decoded_left(s);
    const uint64_t affordable = pdf_affordable_size(s);
    const pdf_request request = {.document = document,
                                 .header_at = header_at,
                                 .decoded_size = allowed < affordable ? allowed : affordable,
                                 .memory = reader_memory(s, document),
                                 .deliver = collect,
                                 .sink = &a};
    if (__builtin_add_overflow(request.decoded_size, request.memory / 8, &a.most)) {
        a.most = UINT64_MAX;
    }
    const pdf_read_outcome outcome = reader->read(reader->context, &request);
    if (outcome.status == PDF_READ_NO_MEMORY) {
        scan_out_of_memory(s);
    } else if (outcome.status == PDF_READ_UNAVAILABLE) {
        scan_leave_unchecked(s, outcome.reason);
    } else {
        scan_enter(s, STAGE_PDF);
        if (outcome.status == PDF_READ_OVER_MEMORY || a.too_long) {
            refuse(s, (fault){.rule = RULE_LIMIT_PDF_MEMORY, .limit = (double)request.memory});
        } else if (outcome.status == PDF_READ_TIMED_OUT) {
            refuse(s, (fault){.rule = RULE_LIMIT_PDF_TIME, .limit = (double)outcome.seconds});
        } else if (outcome.status == PDF_READ_CRASHED) {
            refuse(s,
                   (fault){.rule = RULE_PDF_READER_CRASHED, .subject = span_text(outcome.reason)});
        } else {
            check_answer(s, &a, document);
        }
    }
    scan_free(s, a.bytes);
}

void pdf_check(scan *s, span input) {
    const pdf_reader *reader = s->config->pdf_reader;
    size_t header_at = 0;
    span document = input;
    if (!reader) {
        scan_leave_unchecked(s, "the PDF was not read: only the cffguard command reads PDF, in a "
                                "confined child process");
        return;
    }
    if (find_header(input, &header_at) && header_at && span_from(input, header_at, &document)) {
        scan_report(s, (fault){.rule = RULE_PDF_HEADER_DISPLACED, .found = (double)header_at});
    }
    read_and_check(s, reader, document, header_at);
}
