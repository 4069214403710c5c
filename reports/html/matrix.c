/* The conformance matrix: every rule by specification and clause, with what became of it. */
#include "reports/html/parts.h"

#include <stdlib.h>

/* A rule's `spec` starts with one of these. The last takes the rules of other versions. */
static const struct {
    const char *prefix, *title;
} documents[] = {
    {"TN 5176 ", "Adobe TN 5176: The Compact Font Format"},
    {"TN 5176:1998 ", "Adobe TN 5176, edition of 1998"},
    {"TN 5177 ", "Adobe TN 5177: The Type 2 Charstring Format"},
    {"CFF2 ", "CFF2"},
    {"Type 1 Font Format ", "Adobe Type 1 Font Format"},
    {"TN 5015 ", "Adobe TN 5015: Type 1 Font Format Supplement"},
    {"TN 5040 ", "Adobe TN 5040: Downloadable PostScript Fonts"},
    {"OpenType ", "OpenType"},
    {"TrueType Reference Manual", "Apple's TrueType Reference Manual"},
    {"PNG ", "PNG"},
    {"WOFF 1.0 ", "WOFF 1.0"},
    {"WOFF 2.0 ", "WOFF 2.0"},
    {"ISO 32000 ", "ISO 32000: PDF"},
    {"cffguard ", "cffguard's own rules"},
    {"", "Other rules"},
};

static const rule_outcome columns[] = {RULE_PASSED, RULE_FAILED, RULE_NOT_REACHED, RULE_NOT_CHECKED,
                                       RULE_NOT_APPLICABLE};
static const char *const outcome_titles[] = {"passed", "failed", "not applicable", "not reached",
                                             "not checked"};

typedef struct {
    const rule_tally *rule;
    size_t document;
    const char *clause;
    rule_outcome outcome; /* the worst over all inputs */
} matrix_row;

typedef struct {
    matrix_row rows[MOST_TALLIES];
    size_t count;
    uint64_t totals[COUNT_OF(documents)][OUTCOME_COUNT];
    uint64_t sizes[COUNT_OF(documents)];
    bool of_many;
} matrix;

static int is_appendix(const char *clause) {
    return strncmp(clause, "Appendix", strlen("Appendix")) == 0;
}

/* A longer run of digits is a larger number, so that 5.9 comes before 5.10. */
static int compare_clauses(const char *a, const char *b) {
    static const char digits[] = "0123456789";
    for (;; a++, b++) {
        const size_t a_run = strspn(a, digits);
        const size_t b_run = strspn(b, digits);
        if (a_run && b_run && a_run != b_run) {
            return a_run < b_run ? -1 : 1;
        }
        if (*a != *b || !*a) {
            return (unsigned char)*a - (unsigned char)*b;
        }
    }
}

static int by_clause(const void *left, const void *right) {
    const matrix_row *a = left;
    const matrix_row *b = right;
    if (a->document != b->document) {
        return a->document < b->document ? -1 : 1;
    }
    int order = is_appendix(a->clause) - is_appendix(b->clause);
    order = order ? order : compare_clauses(a->clause, b->clause);
    return order ? order : strcmp(a->rule->id, b->rule->id);
}

/* A rule that CFF2 shares with CFF stands under CFF2 if every font has that format. */
static const char *spec_of(const rule_tally *rule, bool only_cff2) {
    const rule_id id = only_cff2 ? rule_find(rule->id) : RULE_NONE;
    for (const rule_clause *each = NULL; (each = rule_next_clause(id, each));) {
        if (strcmp(each->format, "cff2") == 0) {
            return each->spec;
        }
    }
    return rule->info.id ? rule->info.spec : "";
}

static void add_row(matrix *m, const rule_tally *rule, const char *spec) {
    static const rule_outcome worst_first[] = {RULE_FAILED, RULE_NOT_REACHED, RULE_NOT_CHECKED,
                                               RULE_PASSED, RULE_NOT_APPLICABLE};
    size_t document = 0;
    while (!span_starts_with(span_text(spec), span_text(documents[document].prefix))) {
        document++;
    }
    for (size_t i = 0; i < COUNT_OF(worst_first); i++) {
        if (rule->outcomes[worst_first[i]]) {
            m->rows[m->count++] = (matrix_row){
                rule, document, spec + strlen(documents[document].prefix), worst_first[i]};
            m->totals[document][worst_first[i]]++;
            m->sizes[document]++;
            return;
        }
    }
}

static void write_outcome_heads(FILE *out) {
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        markup(out, "<th class=\"number sentence\">%s", outcome_titles[columns[i]]);
    }
}

static void write_outcome_counts(FILE *out, const uint64_t counts[OUTCOME_COUNT]) {
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        const uint64_t count = counts[columns[i]];
        markup(out, "<td class=\"number %s\">%s", count ? outcome_key(columns[i]) : "none",
               grouped(count).text);
    }
}

static void write_summary(FILE *out, const matrix *m) {
    markup(out, "<table><thead><tr><th>Rules by specification");
    write_outcome_heads(out);
    markup(out, "<tbody>\n");
    for (size_t i = 0; i < COUNT_OF(documents); i++) {
        if (m->sizes[i]) {
            markup(out, "<tr><td><a href=\"#document-%s\">%s</a>", plain(i).text,
                   documents[i].title);
            write_outcome_counts(out, m->totals[i]);
            markup(out, "\n");
        }
    }
    markup(out, "</table>\n");
}

static void write_row(FILE *out, const matrix *m, const matrix_row *row, bool new_clause) {
    const rule_tally *rule = row->rule;
    markup(out, "<tr%s><td>%s<td><code>%s</code><td>%s", new_clause ? " class=clause" : "",
           new_clause ? row->clause : "", rule->id,
           rule->info.id || rule->inputs ? rule_class_name(rule->class) : "");
    if (m->of_many) {
        write_outcome_counts(out, rule->outcomes);
    } else {
        markup(out, "<td class=\"outcome %s\">%s", outcome_key(row->outcome),
               outcome_titles[row->outcome]);
        if (row->outcome == RULE_FAILED && rule->failed_inputs == 0) {
            markup(out, "<small>, not enforced</small>");
        }
    }
    markup(out, "\n");
}

/* A specification that does not apply is folded to one line. */
static void write_document(FILE *out, const matrix *m, const matrix_row *rows) {
    const size_t document = rows->document;
    const bool applies = m->totals[document][RULE_NOT_APPLICABLE] < m->sizes[document];
    markup(out,
           "<details class=document id=document-%s%s><summary>%s <small>%s%s</small></summary>\n"
           "<table class=matrix><thead><tr><th>Clause<th>Rule<th>Class",
           plain(document).text, applies ? " open" : "", documents[document].title,
           counted(m->sizes[document], "rule").text, applies ? "" : ", not applicable");
    if (m->of_many) {
        write_outcome_heads(out);
    } else {
        markup(out, "<th>Outcome");
    }
    markup(out, "<tbody>\n");
    for (size_t i = 0; i < m->sizes[document]; i++) {
        write_row(out, m, &rows[i], i == 0 || strcmp(rows[i].clause, rows[i - 1].clause) != 0);
    }
    markup(out, "</table></details>\n");
}

void html_matrix(FILE *out, const overview *all) {
    markup(out, "<h2 id=matrix>Conformance matrix</h2>\n");
    if (all->with_matrix == 0) {
        markup(out, "<p class=notice>The stored reports do not say which rules ran. Make them with "
                    "<code>cffguard check --evidence</code> to get the matrix, the SHA-256, the "
                    "byte map and the glyphs.</p>\n");
        return;
    }
    matrix m = {.of_many = all->inputs > 1};
    for (size_t i = 0; i < all->rule_count; i++) {
        add_row(&m, &all->rules[i],
                spec_of(&all->rules[i], all->fonts > 0 && all->cff2_fonts == all->fonts));
    }
    qsort(m.rows, m.count, sizeof *m.rows, by_clause);
    markup(out, "<p>A rule has <i>passed</i> if it ran to the end and found nothing, and "
                "<i>failed</i> if it has a finding, whether or not that fails the profile. It was "
                "<i>not reached</i> if a fault or a limit stopped it short. It was <i>not "
                "checked</i> if it applies but was left out, because of the scope or because its "
                "table needs another that is missing or broken. It is <i>not applicable</i> if the "
                "input holds nothing for it.</p>\n");
    if (m.of_many) {
        markup(out, "<p>The first table counts each rule under its worst outcome in any input. The "
                    "others count inputs.</p>\n");
    }
    if (all->with_matrix < all->inputs) {
        markup(out,
               "<p class=notice>It leaves out %s that could not be read or had no evidence "
               "stored.</p>\n",
               counted(all->inputs - all->with_matrix, "input").text);
    }
    write_summary(out, &m);
    for (size_t i = 0; i < m.count; i += (size_t)m.sizes[m.rows[i].document]) {
        write_document(out, &m, &m.rows[i]);
    }
}
