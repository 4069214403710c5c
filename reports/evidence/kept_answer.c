#include "reports/evidence/kept_answer.h"

#include <stdlib.h>

typedef struct {
    kept_answer *kept;
    const pdf_request *request;
    bool passing_on;
} recording;

void kept_answer_free(kept_answer *kept) {
    free(kept->bytes);
    *kept = (kept_answer){.reader = kept->reader, .source = kept->source};
}

static bool append(kept_answer *kept, span bytes, uint64_t most) {
    if (bytes.len > most - kept->len) {
        return false;
    }
    if (bytes.len > kept->room - kept->len) {
        const size_t needed = kept->len + bytes.len;
        const size_t room = needed / 4 < most - needed ? needed + needed / 4 : (size_t)most;
        uint8_t *grown = realloc(kept->bytes, room);
        if (!grown) {
            return false;
        }
        kept->bytes = grown;
        kept->room = room;
    }
    if (bytes.len) {
        memcpy(kept->bytes + kept->len, bytes.bytes, bytes.len);
        kept->len += bytes.len;
    }
    return true;
}

/* In pieces as from the child, since the receiver's use of memory depends on their size. */
static bool hand_over(const kept_answer *kept, const pdf_request *request) {
    bool taken = true;
    for (size_t at = 0; taken && at < kept->len; at += PDF_PIECE_SIZE) {
        const span rest = span_of(kept->bytes + at, kept->len - at);
        taken = request->deliver(request->sink, span_head(rest, PDF_PIECE_SIZE));
    }
    return taken;
}

static bool record(void *sink, span bytes) {
    recording *r = sink;
    if (!r->passing_on && append(r->kept, bytes, r->request->memory)) {
        return true;
    }
    r->passing_on = true;
    const bool taken = hand_over(r->kept, r->request);
    kept_answer_free(r->kept);
    return taken && r->request->deliver(r->request->sink, bytes);
}

static pdf_read_outcome read_once(const void *context, const pdf_request *request) {
    kept_answer *kept = (kept_answer *)context;
    if (!kept->whole) {
        recording r = {.kept = kept, .request = request};
        pdf_request recorded = *request;
        recorded.deliver = record;
        recorded.sink = &r;
        kept->outcome = kept->source->read(kept->source->context, &recorded);
        kept->whole = !r.passing_on;
    }
    /* A reader stops at a refusal, and never learns what would have gone wrong later. */
    return hand_over(kept, request) ? kept->outcome
                                    : (pdf_read_outcome){.status = PDF_READ_FINISHED};
}

void kept_answer_attach(kept_answer *kept, scan_config *config) {
    *kept =
        (kept_answer){.reader = {.read = read_once, .context = kept}, .source = config->pdf_reader};
    if (config->pdf_reader) {
        config->pdf_reader = &kept->reader;
    }
}
