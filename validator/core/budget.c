#include "core/storage.h"

#define MEBI ((uint64_t)1 << 20)

enum {
    WORK_PER_DECODED_BYTE = 16,
    /* Without this ceiling, padding that compresses to nothing would buy minutes of work. */
    MOST_WORK_PER_INPUT_BYTE = 24,
};

scan_limits scan_default_limits(void) {
    return (scan_limits){.input_size = 256 * MEBI,
                         .decoded_size = 256 * MEBI,
                         .work = 64 * MEBI,
                         .glyph_work = 2 * MEBI,
                         .memory = 1024 * MEBI,
                         .locations = 10};
}

static uint64_t saturating_sum(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

static uint64_t saturating_product(uint64_t a, uint64_t factor) {
    return a > UINT64_MAX / factor ? UINT64_MAX : a * factor;
}

static void update_work_limit(scan *s) {
    const uint64_t size = s->result.size;
    const uint64_t decoded = s->decoded > size ? s->decoded : size;
    const uint64_t earned = saturating_product(decoded, WORK_PER_DECODED_BYTE);
    const uint64_t ceiling = saturating_product(size, MOST_WORK_PER_INPUT_BYTE);
    s->result.work_limit =
        saturating_sum(s->config->limits.work, earned < ceiling ? earned : ceiling);
}

void scan_begin(scan *s, const scan_config *config, uint64_t input_size) {
    *s = (scan){.config = config,
                .place = {.stream = NO_ID, .embedding = NO_ID, .font = NO_ID, .glyph = NO_ID},
                .result = {.format = "unknown", .size = input_size}};
    update_work_limit(s);
    scan_enter(s, STAGE_INPUT);
}

static bool exceed(scan *s, rule_id rule, uint64_t limit, size_t offset) {
    scan_stop(s, (fault){.rule = rule, .offset = offset, .limit = (double)limit});
    scan_halt(s);
    return false;
}

uint64_t scan_work_left(const scan *s) {
    return s->halted ? 0 : s->result.work_limit - s->result.work;
}

void scan_count_trial_work(scan *s, uint64_t work) {
    s->trial_work = saturating_sum(s->trial_work, work);
}

uint64_t scan_trial_work_left(const scan *s) {
    const uint64_t limit = s->result.work_limit / 4;
    const uint64_t left = s->trial_work < limit ? limit - s->trial_work : 0;
    return left < scan_work_left(s) ? left : scan_work_left(s);
}

uint64_t scan_most_work(const scan *s) {
    return saturating_sum(s->config->limits.work,
                          saturating_product(s->result.size, MOST_WORK_PER_INPUT_BYTE));
}

bool scan_refuse_work(scan *s, size_t offset) {
    return exceed(s, RULE_LIMIT_WORK, scan_most_work(s), offset);
}

bool scan_charge(scan *s, uint64_t work, size_t offset) {
    if (s->halted || work > scan_work_left(s)) {
        return exceed(s, RULE_LIMIT_WORK, s->result.work_limit, offset);
    }
    s->result.work += work;
    return true;
}

uint64_t scan_decoded_left(const scan *s) {
    return s->config->limits.decoded_size - s->decoded;
}

bool scan_charge_decoded(scan *s, uint64_t size, size_t offset) {
    if (s->halted || size > scan_decoded_left(s)) {
        return exceed(s, RULE_LIMIT_DECODED_SIZE, s->config->limits.decoded_size, offset);
    }
    s->decoded += size;
    update_work_limit(s);
    return true;
}
