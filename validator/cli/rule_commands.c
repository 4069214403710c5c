/* `rules` and `explain`: the catalogue as text, JSON and Markdown. */
#include "cli/commands.h"

#include "cli/console.h"
#include "cli/destination.h"
#include "cli/help.h"
#include "policy/settings.h"
#include "reports/describe.h"
#include "reports/json_put.h"
#include "sanitize/changes.h"

#include <errno.h>
#include <unistd.h>

static const struct {
    const char *meaning, *effect;
} classes[CLASS_COUNT] = {
    [CLASS_UNSAFE] = {"A reader that trusts the font could leave its buffers or loop, two readers "
                      "could disagree on what the bytes are, or a limit of cffguard is exceeded.",
                      "fails every profile"},
    [CLASS_VIOLATION] = {"The font breaks a requirement of its specification, without endangering "
                         "a reader.",
                         "fails strict, passes gate, and fails web if it is refused"},
    [CLASS_PORTABILITY] = {"The font is legal, but a major reader refuses or misreads it.",
                           "passes strict and gate, and fails web if it is refused"},
    [CLASS_ADVICE] = {"The font ignores a recommendation, uses something deprecated, or is "
                      "suspicious but legal.",
                      "passes strict and gate, and fails web if it is refused"},
};

static bool put_json(FILE *out) {
    for (rule_id id = RULE_NONE + 1; id < RULE_LISTED_END; id++) {
        const rule_info rule = rule_get(id);
        const char *const fields[][2] = {
            {"id", rule.id},     {"class", rule_class_name(rule.class)},
            {"spec", rule.spec}, {"message", rule.message},
            {"why", rule.why},   {"fix", rule.fix}};
        json_writer w = {0};
        cJSON *object = cJSON_CreateObject();
        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            json_put_string(&w, object, fields[i][0], fields[i][1]);
        }
        json_put_readers(&w, object, rule_refusers(id));
        char *line = w.failed ? NULL : cJSON_PrintUnformatted(object);
        cJSON_Delete(object);
        if (!line) {
            return false;
        }
        fprintf(out, "%s\n%s", id == RULE_NONE + 1 ? "[" : ",", line);
        cJSON_free(line);
    }
    fputs("\n]\n", out);
    return true;
}

static bool put_text(FILE *out) {
    int id_width = 0;
    for (rule_id id = RULE_NONE + 1; id < RULE_LISTED_END; id++) {
        const int len = (int)strlen(rule_get(id).id);
        id_width = len > id_width ? len : id_width;
    }
    for (rule_id id = RULE_NONE + 1; id < RULE_LISTED_END; id++) {
        const rule_info rule = rule_get(id);
        fprintf(out, "%-*s %-11s %s\n", id_width, rule.id, rule_class_name(rule.class), rule.spec);
    }
    return true;
}

/* Such as "by OTS, in GSUB GPOS; otherwise by Firefox and OTS". Empty if nobody refuses. */
static phrase describe_refusals(rule_id id) {
    const refusal_list list = rule_refusals(id);
    phrase p = {0};
    for (size_t i = 0; i < list.count; i++) {
        const refusal_case *each = &list.cases[i];
        const bool conditional = *each->in || *each->about || each->at_least || each->drops_axes;
        phrase_next(&p, conditional ? "; " : "; otherwise ");
        phrase_add(&p, "by %s", each->readers ? describe_readers(each->readers).text : "none");
        phrase_add(&p, "%s%s", *each->in ? " in " : "", each->in);
        phrase_add(&p, "%s%s", *each->about ? " for " : "", each->about);
        phrase_add(&p, "%s", each->drops_axes ? " if another table needs the axes" : "");
        if (each->at_least) {
            phrase_add(&p, " from %s", plain(each->at_least).text);
        }
    }
    return p;
}

static void put_cell(FILE *out, const char *text) {
    for (; *text; text++) {
        if (strchr("\\|*_`<[", *text)) {
            fputc('\\', out);
        }
        fputc(*text, out);
    }
}

static span area_of(rule_id id) {
    return span_of(rule_get(id).id, strcspn(rule_get(id).id, "."));
}

static bool opens_area(rule_id id) {
    rule_id first = RULE_NONE + 1;
    while (!span_equal(area_of(first), area_of(id))) {
        first++;
    }
    return first == id;
}

static void put_area(FILE *out, rule_id first) {
    fprintf(out, "\n## %.*s\n\n", (int)area_of(first).len, rule_get(first).id);
    fputs("| Rule | Class | Clause | Finding | Why it matters | Fix | Refused |\n"
          "|---|---|---|---|---|---|---|\n",
          out);
    for (rule_id id = first; id < RULE_LISTED_END; id++) {
        const rule_info rule = rule_get(id);
        if (!span_equal(area_of(id), area_of(first))) {
            continue;
        }
        const phrase refused = describe_refusals(id);
        const char *const cells[] = {
            rule_class_name(rule.class), rule.spec, rule.message, rule.why, rule.fix, refused.text};
        fprintf(out, "| `%s`", rule.id);
        for (size_t i = 0; i < COUNT_OF(cells); i++) {
            fputs(" | ", out);
            put_cell(out, cells[i]);
        }
        fputs(" |\n", out);
    }
}

static bool put_markdown(FILE *out) {
    fprintf(out,
            "# Rules\n\n`cffguard rules --format markdown` writes this page from the %d rules in "
            "`rules/`.\nA finding fills in the {found}, {limit} and {subject} of its message; :x "
            "means\nhexadecimal.\n"
            "It cites the clause for its own format and key, which `cffguard explain` lists.\n"
            "The last column says which programs [refuse a font](web.md) for the finding.\n\n"
            "| Class | Meaning | Profiles |\n|---|---|---|\n",
            RULE_LISTED_END - 1);
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        fprintf(out, "| %s | %s | %s |\n", rule_class_name((rule_class)i), classes[i].meaning,
                classes[i].effect);
    }
    for (rule_id id = RULE_NONE + 1; id < RULE_LISTED_END; id++) {
        if (opens_area(id)) {
            put_area(out, id);
        }
    }
    return true;
}

verdict command_rules(arguments *given) {
    static const char *const formats[] = {"json", "text", "markdown", NULL};
    static bool (*const writers[])(FILE *) = {put_json, put_text, put_markdown};
    if (given->operand_count) {
        say("rules lists them all and takes no argument; for one, use 'cffguard explain %s'",
            shown(given->operands[0]).text);
        return VERDICT_ERROR;
    }
    const char *usual = !given->output && isatty(STDOUT_FILENO) ? "text" : "json";
    problem why;
    size_t format = 0;
    if (!setting_choose("format", formats, given->format ? given->format : usual, &format, &why)) {
        say("%s", why.text);
        return VERDICT_ERROR;
    }
    output out;
    return destination_open_output(&out, given) &&
                   output_close(&out, writers[format](out.stream) ? 0 : ENOMEM)
               ? VERDICT_PASS
               : VERDICT_ERROR;
}

static void put_field(FILE *out, const char *label, const char *text) {
    enum { LABEL_WIDTH = 9 };
    fprintf(out, "  %-*s", LABEL_WIDTH, label);
    help_wrap(out, 2 + LABEL_WIDTH, text);
}

static void put_special_cases(FILE *out, rule_id id) {
    for (const rule_clause *each = NULL; (each = rule_next_clause(id, each));) {
        fprintf(out, "           %s, for %s%s\n", each->spec, each->format, each->subject);
    }
    for (rule_id variant = RULE_LISTED_END; variant < RULE_COUNT; variant++) {
        const rule_info rule = rule_get(variant);
        if (rule_listed_as(variant) == id) {
            fprintf(out, "           %s, under which its class is %s\n", rule.spec,
                    rule_class_name(rule.class));
        }
    }
}

static void explain(FILE *out, const char *name) {
    rule_class class = CLASS_UNSAFE;
    const rule_id id = rule_class_find(name, &class) ? RULE_NONE : rule_find(name);
    const rule_info rule = rule_get(id);
    class = rule.id ? rule.class : class;
    fprintf(out, console_wants_colour(out) ? "\033[1m%s\033[0m\n" : "%s\n", name);
    if (ground_find(name)) {
        put_field(out, "Class", "none; it is a reason that only sanitize gives");
        put_field(out, "Reason", ground_get(ground_find(name)).message);
        put_field(out, "Why", ground_get(ground_find(name)).why);
        return;
    }
    fprintf(out, "  Class    %s: %s\n", rule_class_name(class), classes[class].effect);
    if (!rule.id) {
        put_field(out, "Meaning", classes[class].meaning);
        return;
    }
    put_field(out, "Clause", rule.spec);
    put_special_cases(out, id);
    put_field(out, "Finding", rule.message);
    put_field(out, "Why", rule.why);
    put_field(out, "Fix", rule.fix);
    if (rule_refusers(id)) {
        put_field(out, "Refused", describe_refusals(id).text);
    }
}

verdict command_explain(arguments *given) {
    if (given->operand_count == 0) {
        say("explain needs a rule id; 'cffguard rules' lists them");
        return VERDICT_ERROR;
    }
    for (size_t i = 0; i < given->operand_count; i++) {
        problem why;
        if (!ground_find(given->operands[i]) &&
            !setting_knows_rule_or_class(given->operands[i], &why)) {
            say("%s", why.text);
            return VERDICT_ERROR;
        }
    }
    output out;
    if (!output_open(&out, NULL)) {
        return VERDICT_ERROR;
    }
    for (size_t i = 0; i < given->operand_count; i++) {
        fputs(i ? "\n" : "", out.stream);
        explain(out.stream, given->operands[i]);
    }
    return output_close(&out, 0) ? VERDICT_PASS : VERDICT_ERROR;
}
