/* The findings sink: the one object that a parser writes to, and that meters its work and memory.
 * A scan halts on an exceeded limit, a failed allocation or fail-fast; from then on it records no
 * findings and every charge fails, so parsers unwind by their ordinary error paths. */
#ifndef CFFGUARD_CORE_SCAN_H
#define CFFGUARD_CORE_SCAN_H

#include "core/revision.h"

typedef struct {
    uint64_t input_size;
    uint64_t decoded_size;
    uint64_t work; /* the allowance before any is earned by size */
    uint64_t glyph_work;
    uint64_t memory;
    uint64_t locations; /* kept per rule, table and font */
} scan_limits;

typedef enum { EDITION_2003, EDITION_1998 } cff_edition;

/* SCOPE_POSTSCRIPT is the outlines, their container, and what they demand of other tables. */
typedef enum { SCOPE_ALL, SCOPE_POSTSCRIPT } check_scope;

/* All give the same report; tests hold them to it. */
typedef enum { ENGINE_FASTEST, ENGINE_AVX2, ENGINE_PORTABLE, ENGINE_EXACT } glyph_engine;

/* Fetches font programs out of a PDF. The command supplies it; see pdf/pdf.h. */
typedef struct pdf_reader pdf_reader;

typedef struct {
    scan_limits limits;
    cff_edition edition;
    glyph_engine engine;
    unsigned threads;        /* for the glyphs of one large font */
    size_t bytes_per_thread; /* the least that is worth a thread; 0 for the default */
    check_scope scope;
    bool require_checked;    /* a table that is not checked keeps its font from passing */
    bool allow_fontless_pdf; /* a PDF that embeds no font passes */
    bool skip_truetype, fail_fast;
    bool for_web; /* an input in a format that browsers never load is a finding */
    /* The policy's decisions; parsers never look at them. */
    bool fails[RULE_COUNT];
    bool fails_if_refused[RULE_COUNT]; /* by one of BY_WEB */
    const observer *observer;
    const pdf_reader *pdf_reader;
    /* Stands in for realloc() if set. Its blocks are released with free(). */
    void *(*reallocate)(void *context, void *block, size_t size);
    void *allocator_context;
} scan_config;

typedef struct {
    uint64_t failures, gaps;
} verdict_marks;

typedef struct {
    const scan_config *config;
    scan_place place;
    check_result result;
    bool halted;
    verdict_marks marks;

    /* Set by a caller that copies the font. The map is that of the table under check. */
    const reviser *reviser;
    usage_map *usage;

    /* Private to core/. */
    uint64_t decoded, memory, trial_work;
    bool not_for_web;
    bool cut_with_all_below[STAGE_COUNT];
    size_t finding_room, font_room, stream_room, embedding_room, table_room;
    struct {
        uint32_t last;       /* 1 + the index of the rule's newest finding */
        uint32_t kept;       /* of the rule, in that finding's table and font */
        reader_set refusers; /* of those findings together */
    } runs[RULE_COUNT];
} scan;

scan_limits scan_default_limits(void);

/* After scan_finish() the caller owns s->result and releases it with result_free(). */
void scan_begin(scan *s, const scan_config *config, uint64_t input_size);
void scan_finish(scan *s);

/* ---- Findings ---- */

/* Records a fault after which checking goes on as if it were not there. */
void scan_report(scan *s, fault raised);

/* Records a fault that leaves bytes unchecked, so that allowing it never gives a pass. Cuts the
 * rule's stage. Returns false, for `return scan_stop(...)`. */
bool scan_stop(scan *s, fault raised);

/* Once the cap leaves a rule's further places out, counting them is all there is to do. */
bool scan_rule_is_capped(const scan *s, rule_id rule);
void scan_count_capped(scan *s, rule_id rule, uint64_t occurrences);

/* The input is in a format that browsers never load, so no fault in it is why they refuse it. */
void scan_not_for_web(scan *s);

/* The stage's rules apply to this input and are being checked. */
static inline void scan_enter(scan *s, stage_id stage) {
    s->result.stage_ran[stage] = true;
}

/* A fault keeps this stage, and all below it, from seeing bytes that it should check. */
void scan_cut(scan *s, stage_id stage);

/* This stage and all below it apply to the input, but are left out. It does not touch the verdict.
 */
void scan_skip(scan *s, stage_id stage);

/* Enters a stage whose facts are known, and skips it otherwise. Returns `known`. */
bool scan_enter_if(scan *s, stage_id stage, bool known);

/* The input, and the current font if any, cannot pass. `reason` is a string constant. */
void scan_leave_unchecked(scan *s, const char *reason);

/* Lists an sfnt table whose content is not checked. It does not touch the verdict. */
void scan_list_table(scan *s, uint32_t tag);

/* ---- Fonts, streams and embeddings ---- */

/* Adds a font and makes it current; set place.font to leave it or to come back. `name.bytes` is
 * NULL for a font without one. Returns NO_ID once the scan has run out of memory. */
uint32_t scan_open_font(scan *s, const char *format, span name);

/* Adds a font over the same outlines as `original`. */
uint32_t scan_open_shared_font(scan *s, uint32_t original);

/* These act on the current font, and do nothing without one. */
void scan_name_font(scan *s, span name);
void scan_count_glyphs(scan *s, uint32_t glyphs);
void scan_mark_font_absent(scan *s);
void scan_inherit_verdict(scan *s, uint32_t original); /* it draws with that font's glyphs */

/* What has counted against verdicts so far. The check of a table that fonts share runs once: the
 * difference that it made is then held against each of the others. */
MUST_USE verdict_marks scan_marks_since(const scan *s, verdict_marks before);
void scan_add_marks(scan *s, verdict_marks marks);

/* Makes offsets count in a decoded stream of `size` bytes, inside the current one. Returns the
 * stream to put back in place.stream afterwards. `kind` is a string constant. */
uint32_t scan_open_stream(scan *s, const char *kind, span label, uint64_t size);

/* Fonts and findings carry this PDF object until place.embedding is set to NO_ID. */
void scan_open_embedding(scan *s, uint32_t object, uint32_t generation, span font_name,
                         const uint32_t *pages, size_t page_count);

/* ---- Budgets. `offset` is where an exceeded limit is reported. ---- */

/* Charges bytes interpreted or examined. */
MUST_USE bool scan_charge(scan *s, uint64_t work, size_t offset);
uint64_t scan_work_left(const scan *s);

/* Work that is not charged, since it must not change a report: that of a fast path. The whole input
 * may take a quarter of its work limit in this way, and whoever does it must stop by then. */
void scan_count_trial_work(scan *s, uint64_t work);
uint64_t scan_trial_work_left(const scan *s);

/* The limit on work once decoding has earned all that it can. */
uint64_t scan_most_work(const scan *s);

/* Reports that not even that would do. Returns false. */
bool scan_refuse_work(scan *s, size_t offset);

/* Charges decompressed bytes as they are produced. They also earn work. */
MUST_USE bool scan_charge_decoded(scan *s, uint64_t size, size_t offset);
uint64_t scan_decoded_left(const scan *s);

/* Zeroed memory, or NULL with the scan halted. Release it with scan_free(). */
MUST_USE void *scan_alloc(scan *s, size_t count, size_t size);

/* As realloc(): new bytes are not cleared, and after NULL the old block is still the caller's. */
MUST_USE void *scan_resize(scan *s, void *block, size_t count, size_t size);
void scan_free(scan *s, void *block);
uint64_t scan_memory_left(const scan *s);

/* Grows a scan_resize() array, by doubling, until `*room` exceeds `used`. */
MUST_USE void *scan_grow(scan *s, void *array, size_t used, size_t *room, size_t size);

/* A library's own allocation failed. */
void scan_out_of_memory(scan *s);

/* ---- For a copy of the font, which keeps only the bytes that its parser has marked ---- */

static inline void scan_use_range(const scan *s, size_t offset, uint64_t len) {
    if (s->usage) {
        usage_mark(s->usage, offset, len);
    }
}

static inline void scan_use(const scan *s, span part) {
    scan_use_range(s, part.origin, part.len);
}

/* ---- Events for the observer; without one they do nothing ---- */

void scan_observe_structure(scan *s, structure_event event);
void scan_observe_entry(scan *s, entry_event event);
void scan_observe_field(scan *s, const char *name, size_t offset, double value);
bool scan_observer_wants_glyph(scan *s);
void scan_observe_glyph_bytes(scan *s, span bytes);
bool scan_observer_wants_program(scan *s);
void scan_observe_token(scan *s, token_event event);
void scan_observe_path(scan *s, path_event event);

#endif
