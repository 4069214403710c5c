/* The fast paths and the threads, against the exact interpreter: whole reports, and each proof. */
#include "harnesses/support/harness.h"
#include "harnesses/support/proofs.h"
#include "harnesses/support/properties.h"

/* A FontSet or a collection can hold hundreds. */
enum { MOST_AUDITED_FONTS = 3, THREADS = 3 };

static size_t audits_left, proofs_checked;

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*,readability-identifier-naming): the linker's names
glyph_proof *__real_fast_prove_glyphs(scan *s, const cs_font *font);
glyph_proof *__wrap_fast_prove_glyphs(scan *s, const cs_font *font);

/* The linker sends the parser here, which is how the audit gets a font's charstrings. */
glyph_proof *__wrap_fast_prove_glyphs(scan *s, const cs_font *font) {
    if (audits_left > 0) {
        audits_left--;
        proofs_checked +=
            require_true_proofs(__real_fast_prove_glyphs, font, *s->config, s->result.size);
    }
    return __real_fast_prove_glyphs(s, font);
}
// NOLINTEND(*-reserved-identifier,cert-dcl*,readability-identifier-naming)

static check_result run(check_options options, span input, glyph_engine engine) {
    options.scan.engine = engine;
    options.scan.bytes_per_thread = 1;
    audits_left = engine == ENGINE_EXACT ? MOST_AUDITED_FONTS : 0;
    return fuzz_run((fuzz_subject){0}, &options, input);
}

static void compare(const check_options *options, span input, uint32_t choice) {
    static const char *const properties[ENGINE_EXACT] = {
        [ENGINE_FASTEST] = "the fastest engine agrees with the exact one",
        [ENGINE_AVX2] = "the AVX2 engine agrees with the exact one",
        [ENGINE_PORTABLE] = "the portable engine agrees with the exact one",
    };
    check_result exact = run(*options, input, ENGINE_EXACT);
    for (glyph_engine engine = ENGINE_FASTEST; engine < ENGINE_EXACT; engine++) {
        if (fuzz_is_thorough() || engine == choice % ENGINE_EXACT) {
            check_result rival = run(*options, input, engine);
            require_same_findings(&exact, &rival, properties[engine]);
            REQUIRE(result_verdict(&exact) == result_verdict(&rival), properties[engine]);
            result_free(&rival);
        }
    }
    result_free(&exact);
}

/* If these options kept the fast path from running, every comparison would hold for nothing. */
static void require_fast_path_runs(void) {
    static const char font[] = "\1\0\4\1"
                               "\0\1\1\1\2A"
                               "\0\1\1\1\3\240\21"
                               "\0\0\0\0"
                               "\0\1\1\1\2\16";
    const span input = span_of(font, sizeof font - 1);
    proofs_checked = 0;
    check_result result = run(fuzz_options((fuzz_subject){0}, input.len), input, ENGINE_EXACT);
    result_free(&result);
    REQUIRE(proofs_checked > 0, "the harness reaches the fast path");
}

typedef enum { PLAIN, THREADED, CRAMPED, VARIANT_COUNT } variant;

static check_options options_for(variant kind, size_t size, uint32_t choice) {
    check_options options = fuzz_options((fuzz_subject){0}, size);
    options.scan.threads = kind == THREADED ? THREADS : 1;
    /* A proof with flaws is used only once their rules are capped. */
    options.scan.limits.locations = choice & 1 ? 1 : options.scan.limits.locations;
    /* The engines must also give up and stop at the same place. */
    if (kind == CRAMPED) {
        options.scan.limits.work = 0;
        options.scan.fail_fast = choice >> 1 & 1;
        if (choice >> 2 & 1) {
            options.scan.limits.glyph_work = 1 + (choice >> 3) % 128;
        }
    }
    return options;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        require_fast_path_runs();
    }
    const span input = fuzz_isolate(span_of(data, size));
    const uint32_t choice = fuzz_hash(input);
    /* Starting threads costs more than all the rest. */
    const variant chosen = choice % 16 == 0 ? THREADED : choice % 16 <= 2 ? CRAMPED : PLAIN;
    for (variant kind = PLAIN; kind < VARIANT_COUNT; kind++) {
        if (fuzz_is_thorough() || kind == chosen) {
            const check_options options = options_for(kind, size, choice >> 4);
            compare(&options, input, choice >> 16);
        }
    }
    fuzz_release(input);
    return 0;
}
