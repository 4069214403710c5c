#include "core/refusers.h"
#include "core/storage.h"

/* Bounds a report of many fonts. The first place of each rule is kept beyond it. */
enum { MAX_FINDINGS = 10000 };

static void mark_incomplete(scan *s) {
    s->result.incomplete = true;
    s->marks.gaps++;
    if (s->place.font != NO_ID) {
        s->result.fonts[s->place.font].unchecked = true;
    }
}

void scan_cut(scan *s, stage_id stage) {
    mark_incomplete(s);
    if (s->cut_with_all_below[stage]) {
        return;
    }
    s->cut_with_all_below[stage] = true;
    /* Parents are declared before their children. */
    for (stage_id below = stage; below < STAGE_COUNT; below++) {
        if (!s->result.stage_cut[below] && stage_within(below, stage)) {
            s->result.stage_cut[below] = true;
        }
    }
}

void scan_skip(scan *s, stage_id stage) {
    if (s->result.stage_skipped[stage]) {
        return;
    }
    for (stage_id below = stage; below < STAGE_COUNT; below++) {
        s->result.stage_skipped[below] |= stage_within(below, stage);
    }
}

bool scan_enter_if(scan *s, stage_id stage, bool known) {
    (known ? scan_enter : scan_skip)(s, stage);
    return known;
}

void scan_halt(scan *s) {
    if (!s->halted) {
        s->halted = true;
        scan_cut(s, STAGE_ALL);
    }
}

static finding *newest_of(const scan *s, rule_id rule) {
    return s->runs[rule].last ? &s->result.findings[s->runs[rule].last - 1] : NULL;
}

static bool in_current_table(const scan *s, const finding *kept) {
    return kept->font == s->place.font && kept->table == s->place.table &&
           (kept->embedding == s->place.embedding || s->place.caps_across_embeddings);
}

/* A fault that brings a new reader is kept beyond the cap, which could otherwise hide a failure. */
static bool is_capped(const scan *s, rule_id rule, reader_set refusers) {
    const finding *newest = newest_of(s, rule);
    return newest && !(refusers & ~s->runs[rule].refusers) &&
           (s->result.finding_count >= MAX_FINDINGS ||
            (in_current_table(s, newest) && s->runs[rule].kept >= s->config->limits.locations));
}

bool scan_rule_is_capped(const scan *s, rule_id rule) {
    return is_capped(s, rule, s->not_for_web ? BY_NONE : rule_refusers(rule));
}

static bool policy_fails(const scan *s, rule_id rule, reader_set refusers) {
    return s->config->fails[rule] || (s->config->fails_if_refused[rule] && (refusers & BY_WEB));
}

static void tally(scan *s, rule_id rule, uint64_t occurrences, bool fails) {
    s->result.occurrences[rule] += occurrences;
    if (!fails) {
        return;
    }
    s->result.failed = true;
    s->marks.failures++;
    if (s->place.font != NO_ID) {
        s->result.fonts[s->place.font].failed = true;
    }
    if (s->config->fail_fast) {
        scan_halt(s);
    }
}

static void count_capped(scan *s, rule_id rule, uint64_t occurrences, bool fails) {
    finding *newest = newest_of(s, rule);
    if (newest && !s->halted) {
        newest->count += occurrences;
        newest->omitted += occurrences;
        tally(s, rule, occurrences, fails);
    }
}

void scan_count_capped(scan *s, rule_id rule, uint64_t occurrences) {
    count_capped(s, rule, occurrences, policy_fails(s, rule, s->runs[rule].refusers));
}

/* Something missing at the very end is reported at the last byte, so that offsets can be read. */
static uint64_t offset_in_stream(const scan *s, size_t offset) {
    const uint32_t stream = s->place.stream;
    const uint64_t size = stream == NO_ID ? s->result.size : s->result.streams[stream].size;
    return offset == size && size > 0 ? size - 1 : offset;
}

static char *keep_field(scan *s, const field_step *field) {
    const size_t room = field_path_write(field, NULL, 0) + 1;
    char *path = field ? storage_resize(s, NULL, room) : NULL;
    if (path) {
        field_path_write(field, path, room);
    }
    return path;
}

static void keep(scan *s, const fault *raised, reader_set refusers, bool fails) {
    check_result *result = &s->result;
    finding *findings = storage_grow(s, result->findings, result->finding_count, &s->finding_room,
                                     sizeof *findings);
    if (!findings) {
        return;
    }
    result->findings = findings;
    const finding *newest = newest_of(s, raised->rule);
    const uint32_t kept = newest && in_current_table(s, newest) ? s->runs[raised->rule].kept : 0;
    const bool same_run = kept || result->finding_count >= MAX_FINDINGS;
    const reader_set earlier = same_run ? s->runs[raised->rule].refusers : BY_NONE;
    const scan_place *place = &s->place;
    findings[result->finding_count++] = (finding){
        .rule = raised->rule,
        .offset = offset_in_stream(s, raised->offset),
        .count = 1,
        .stream = place->stream,
        .embedding = place->embedding,
        .font = place->font,
        .glyph = place->glyph,
        .glyph_name = storage_keep(s, place->glyph_name),
        .subject = storage_keep(s, raised->subject),
        .chain = place->chain,
        .table = place->table,
        .field = keep_field(s, place->field),
        .found = raised->found,
        .limit = raised->limit,
        .refused_by = refusers,
        .fails = fails,
    };
    s->runs[raised->rule].last = (uint32_t)result->finding_count;
    s->runs[raised->rule].kept = kept + 1;
    s->runs[raised->rule].refusers = earlier | refusers;
    tally(s, raised->rule, 1, fails);
}

void scan_report(scan *s, fault raised) {
    if (s->halted) {
        return;
    }
    const reader_set refusers = s->not_for_web ? BY_NONE : refusers_of(&s->place, &raised);
    const bool fails = policy_fails(s, raised.rule, refusers);
    const observer *listener = s->config->observer;
    if (listener && listener->fault) {
        listener->fault(listener->context, &s->place, &raised, fails);
    }
    if (s->reviser) {
        s->reviser->fault(s->reviser->context, &s->place, &raised, fails);
    }
    if (is_capped(s, raised.rule, refusers)) {
        count_capped(s, raised.rule, 1, fails);
    } else {
        keep(s, &raised, refusers, fails);
    }
}

void scan_not_for_web(scan *s) {
    if (s->config->for_web) {
        scan_report(
            s, (fault){.rule = RULE_INPUT_NOT_FOR_WEB, .subject = span_text(s->result.format)});
    }
    s->not_for_web = true;
}

bool scan_stop(scan *s, fault raised) {
    scan_report(s, raised);
    s->result.stage_cut[rule_get(raised.rule).stage] = true;
    mark_incomplete(s);
    return false;
}

void scan_leave_unchecked(scan *s, const char *reason) {
    check_result *result = &s->result;
    s->marks.gaps++;
    if (s->place.font != NO_ID) {
        result->fonts[s->place.font].unchecked = true;
    }
    for (size_t i = 0; i < result->reason_count; i++) {
        if (strcmp(result->reasons[i], reason) == 0) {
            return;
        }
    }
    if (result->reason_count < MAX_REASONS) {
        result->reasons[result->reason_count++] = reason;
    }
}
