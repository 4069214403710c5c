/* The channel from the PDF child, and the embedding checks. The input is the child's answer. */
#include "pdf/pdf.h"
#include "harnesses/support/harness.h"
#include "pdf/channel.h"
#include "pdf/reader.h"

enum { DOCUMENT_SIZE = 8192, DISPLACED_HEADER = PDF_READ_OVER_MEMORY + 1 };

static span answer;

/* A first byte that is a pdf_read_status says how the reader ends. */
static pdf_read_outcome play_reader(const void *context, const pdf_request *request) {
    (void)context;
    const uint32_t first = span_be(answer, 0, 1);
    const bool is_status = first <= PDF_READ_OVER_MEMORY && first != PDF_READ_NO_MEMORY;
    span rest = answer;
    for (size_t len = 1; request->deliver(request->sink, span_head(rest, len)); len *= 16) {
        if (!span_from(rest, len, &rest)) {
            break;
        }
    }
    return (pdf_read_outcome){
        .status = is_status ? first : PDF_READ_FINISHED, .reason = "a reason", .seconds = 1};
}

static void parse(scan *s, span input) {
    static const uint8_t plain[DOCUMENT_SIZE] = "%PDF-1.7\n";
    static const uint8_t displaced[DOCUMENT_SIZE] = "\n%PDF-1.7\n";
    const span document =
        span_of(span_be(input, 0, 1) == DISPLACED_HEADER ? displaced : plain, DOCUMENT_SIZE);
    /* The library reads a copy with room to spare, in which an overread would go unseen. */
    pdf_channel channel;
    REQUIRE(!pdf_channel_open(input, document, &channel) || channel.in.pos < input.len,
            "an open channel has a record to read");
    answer = input;
    pdf_check(s, document);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const pdf_reader reader = {.read = play_reader};
    return fuzz_parser(
        (fuzz_subject){.parse = parse, .pdf_reader = &reader, .file_size = DOCUMENT_SIZE}, data,
        size);
}
