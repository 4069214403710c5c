/* The PDF reader's answer is kept for a second run, up to the reader's limit on memory. */
#include "reports/evidence/kept_answer.h"
#include "tests/support/expect.h"

enum { PIECE = 1000, ANSWER = 100 * PIECE, PATTERN = 251 };

static unsigned reads;

static pdf_read_outcome read_pattern(const void *context, const pdf_request *request) {
    (void)context;
    reads++;
    for (size_t at = 0; at < ANSWER; at += PIECE) {
        uint8_t piece[PIECE];
        for (size_t i = 0; i < PIECE; i++) {
            piece[i] = (uint8_t)((at + i) % PATTERN);
        }
        if (!request->deliver(request->sink, span_of(piece, PIECE))) {
            return (pdf_read_outcome){.status = PDF_READ_FINISHED};
        }
    }
    return (pdf_read_outcome){.status = PDF_READ_TIMED_OUT, .seconds = 7};
}

typedef struct {
    size_t len, most;
    bool refused;
} receiver;

static bool receive(void *sink, span piece) {
    receiver *r = sink;
    assert_false(r->refused);
    assert_true(piece.len <= PDF_PIECE_SIZE);
    for (size_t i = 0; i < piece.len; i++) {
        assert_int_equal(span_be(piece, i, 1), r->len++ % PATTERN);
    }
    r->refused = r->len > r->most;
    return !r->refused;
}

static void test_two_runs(void **state) {
    (void)state;
    static const struct {
        uint64_t memory;
        size_t wanted;
        unsigned reads;
    } rows[] = {
        {ANSWER, ANSWER, 1},     {ANSWER - 1, ANSWER, 2}, {1, ANSWER, 2},
        {UINT64_MAX, ANSWER, 1}, {ANSWER, PIECE, 1},      {ANSWER / 2, PIECE, 2},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const pdf_reader source = {.read = read_pattern};
        scan_config config = {.pdf_reader = &source};
        kept_answer kept;
        kept_answer_attach(&kept, &config);
        reads = 0;
        for (int run = 0; run < 2; run++) {
            receiver r = {.most = rows[i].wanted};
            const pdf_request request = {.memory = rows[i].memory, .deliver = receive, .sink = &r};
            const pdf_read_outcome outcome =
                config.pdf_reader->read(config.pdf_reader->context, &request);
            const bool whole = rows[i].wanted == ANSWER;
            assert_true(whole ? r.len == ANSWER : r.refused);
            assert_int_equal(outcome.status, whole ? PDF_READ_TIMED_OUT : PDF_READ_FINISHED);
            assert_int_equal(outcome.seconds, whole ? 7 : 0);
            assert_true(kept.room <= rows[i].memory);
        }
        assert_int_equal(reads, rows[i].reads);
        kept_answer_free(&kept);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_two_runs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
