/* Tells what a planted bug does, by checking each input with the bug off and on. It knows no rule
 * and no property: it compares the two JSON reports under `gate`.
 *
 *   plant_judge survey SITES LIST
 *     For each path in LIST, prints a letter for each site: the first variant with a tie there
 *     (from A), or else the first that runs it (from a), or else a dot.
 *   plant_judge try SITE MUTATIONS LIST
 *     Each line of LIST is such a letter and a path. Tries those inputs, then mutations of them.
 *     Leaves the files "changed" and "wrong-pass" if it finds such inputs. After a crash the input
 *     is in "planted" if the bug was on, and that file is empty otherwise. */
#include "harnesses/mutator/edit_state.h"
#include "harnesses/plant/switch.h"
#include "pdf/reader.h"
#include "pdf/wire.h"
#include "reports/report.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The cheapest first. */
static const struct {
    glyph_engine engine;
    cff_edition edition;
    unsigned threads;
    evidence_level evidence;
} variants[] = {
    {.engine = ENGINE_EXACT},
    {.engine = ENGINE_EXACT, .edition = EDITION_1998},
    {.engine = ENGINE_FASTEST},
    {.engine = ENGINE_AVX2},
    {.engine = ENGINE_PORTABLE},
    {.engine = ENGINE_FASTEST, .threads = 3},
    {.engine = ENGINE_EXACT, .evidence = EVIDENCE_FULL},
};

enum { LARGEST_MUTATED = 16384, POOL_SIZE = 512 };

typedef struct {
    bytes input;
    size_t variant;
} trial;

/* When it is full, a new trial takes the place of a random one. */
typedef struct {
    trial trials[POOL_SIZE];
    size_t count;
} pool;

typedef struct {
    int site;
    int planted_file;
    bool changed, wrong_pass;
    pool tying, running;
    edit_state dice;
} hearing;

static void require(bool condition, const char *what) {
    if (!condition) {
        perror(what);
        _exit(2);
    }
}

static bool is_pdf_answer(bytes input) {
    return span_starts_with(bytes_span(input), span_text(PDF_WIRE_MAGIC));
}

static pdf_read_outcome deliver_answer(const void *answer, const pdf_request *request) {
    request->deliver(request->sink, *(const span *)answer);
    return (pdf_read_outcome){.status = PDF_READ_FINISHED};
}

static input_report check(trial t) {
    static const uint8_t document[8192] = "%PDF-1.7\n";
    static check_options gate;
    if (gate.profile != PROFILE_GATE) {
        options_init(&gate, PROFILE_GATE);
        gate.scan.limits.work = gate.scan.limits.glyph_work = 1 << 17;
        gate.scan.limits.decoded_size = 1 << 22;
        gate.scan.bytes_per_thread = 1;
    }
    /* In a block of exactly its size, so that AddressSanitizer sees an overread. */
    uint8_t *block = malloc(t.input.len);
    require(block, "malloc");
    const span input = span_of(memcpy(block, t.input.data, t.input.len), t.input.len);
    const pdf_reader reader = {deliver_answer, &input};
    const bool answer = is_pdf_answer(t.input);
    check_options options = gate;
    options.scan.engine = variants[t.variant].engine;
    options.scan.edition = variants[t.variant].edition;
    options.scan.threads = variants[t.variant].threads;
    options.scan.pdf_reader = answer ? &reader : NULL;
    input_report report;
    require(report_check(&options, answer ? span_of(document, sizeof document) : input, NULL,
                         variants[t.variant].evidence, &report),
            "report");
    free(block);
    return report;
}

static void survey(const char *path, size_t sites) {
    char letters[PLANT_MOST_SITES];
    memset(letters, '.', sites);
    trial t = {.input = bytes_read_file(path)};
    for (; t.input.len && t.variant < COUNT_OF(variants); t.variant++) {
        memset(plant_counts, 0, sites * sizeof *plant_counts);
        input_report report = check(t);
        report_free(&report);
        for (size_t site = 0; site < sites; site++) {
            if (plant_counts[site].ties && !isupper(letters[site])) {
                letters[site] = (char)('A' + t.variant);
            } else if (plant_counts[site].runs && letters[site] == '.') {
                letters[site] = (char)('a' + t.variant);
            }
        }
    }
    printf("%.*s\n", (int)sites, letters);
    fflush(stdout);
    bytes_free(&t.input);
}

static void save(const char *name, bytes input) {
    FILE *file = fopen(name, "wb");
    require(file && fwrite(input.data, 1, input.len, file) == input.len && !fclose(file), name);
}

static void compare(hearing *h, trial t, const input_report *original) {
    require(pwrite(h->planted_file, t.input.data, t.input.len, 0) == (ssize_t)t.input.len, "write");
    plant_active = h->site;
    input_report planted = check(t);
    plant_active = PLANT_NONE;
    require(ftruncate(h->planted_file, 0) == 0, "truncate");
    if (!h->changed && strcmp(original->line, planted.line) != 0) {
        h->changed = true;
        save("changed", t.input);
    }
    if (original->verdict != VERDICT_PASS && planted.verdict == VERDICT_PASS) {
        h->wrong_pass = true;
        save("wrong-pass", t.input);
    }
    report_free(&planted);
}

/* Takes over the trial's input. */
static void hear(hearing *h, trial t) {
    plant_counts[h->site] = (plant_count){0};
    input_report original = check(t);
    const plant_count count = plant_counts[h->site];
    if (count.ties) {
        compare(h, t, &original);
    }
    /* A wrong pass is most often one step away from a right one. */
    const bool promising = original.verdict == VERDICT_PASS || one_in(&h->dice, 4);
    report_free(&original);
    pool *into = count.ties ? &h->tying : &h->running;
    if (!count.runs || t.input.len > LARGEST_MUTATED || (into->count == POOL_SIZE && !promising)) {
        bytes_free(&t.input);
        return;
    }
    trial *slot =
        &into->trials[into->count < POOL_SIZE ? into->count++ : below(&h->dice, POOL_SIZE)];
    bytes_free(&slot->input);
    *slot = t;
}

static void hear_mutation(hearing *h) {
    static uint8_t room[LARGEST_MUTATED];
    const bool tying = h->tying.count && (!h->running.count || !one_in(&h->dice, 3));
    const pool *from = tying ? &h->tying : &h->running;
    const trial parent = from->trials[below(&h->dice, from->count)];
    const mutation wanted = {.shape = is_pdf_answer(parent.input) ? "pdf_answer" : "font",
                             .seed = below(&h->dice, SIZE_MAX),
                             .steps = one_in(&h->dice, 2)};
    memcpy(room, parent.input.data, parent.input.len);
    const size_t len = mutate(wanted, room, parent.input.len, sizeof room);
    if (len) {
        trial t = {.variant = parent.variant};
        bytes_put(&t.input, room, len);
        hear(h, t);
    }
}

static bool next_line(FILE *lines, char line[4096]) {
    if (!fgets(line, 4096, lines)) {
        return false;
    }
    line[strcspn(line, "\n")] = '\0';
    return true;
}

static void try_site(int site, size_t mutations, FILE *lines) {
    static hearing h;
    h.site = site;
    h.planted_file = open("planted", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    require(h.planted_file >= 0, "planted");
    for (char line[4096]; !h.wrong_pass && next_line(lines, line);) {
        hear(&h, (trial){bytes_read_file(line + 1), (size_t)(tolower(line[0]) - 'a')});
    }
    for (; !h.wrong_pass && mutations > 0 && h.tying.count + h.running.count > 0; mutations--) {
        hear_mutation(&h);
    }
}

int main(int argc, char **argv) {
    const bool surveys = argc == 4 && strcmp(argv[1], "survey") == 0;
    const bool tries = argc == 5 && strcmp(argv[1], "try") == 0;
    const size_t number = surveys || tries ? strtoul(argv[2], NULL, 10) : SIZE_MAX;
    if (number >= PLANT_MOST_SITES) {
        fprintf(stderr, "usage: %s survey SITES LIST | try SITE MUTATIONS LIST\n", argv[0]);
        return 2;
    }
    FILE *lines = fopen(argv[argc - 1], "r");
    require(lines, argv[argc - 1]);
    if (tries) {
        try_site((int)number, strtoul(argv[3], NULL, 10), lines);
    }
    for (char line[4096]; surveys && next_line(lines, line);) {
        survey(line, number);
    }
    fclose(lines);
    return 0;
}
