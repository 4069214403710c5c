/* getopt_long() would accept any abbreviation, and each new flag would then break some script. */
#include "cli/arguments.h"

#include "cli/input.h"
#include "cli/walk.h"
#include "policy/document.h"
#include "policy/nearest.h"
#include "policy/policy.h"
#include "policy/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    command_id command;
    char **next;
    bool flags_ended;
    arguments *out;
    check_options listed;    /* what --allow and --deny have named */
    unsigned standard_input; /* how many things are to be read from it */
    problem *why;
} parser;

/* A flag with its value, or an operand if `flag` is NULL. */
typedef struct {
    const flag_syntax *flag;
    char *value;
} item;

command_id arguments_command(const char *word, problem *why) {
    nearest search = {.typed = word};
    for (command_id command = 0; command < COMMAND_COUNT; command++) {
        if (strcmp(syntax_command(command)->name, word) == 0) {
            return command;
        }
        nearest_offer(&search, syntax_command(command)->name);
    }
    nearest_offer(&search, "--help");
    nearest_offer(&search, "--version");
    if (path_promises_font(word) || (!search.best && access(word, F_OK) == 0)) {
        problem_set(why, "a command comes first; did you mean 'cffguard check %s'?",
                    shown(word).text);
    } else if (word[0] == '-' && !search.best) {
        problem_set(why, "a command comes before '%s', as in 'cffguard check'", shown(word).text);
    } else {
        nearest_refuse(&search, word[0] == '-' ? "option" : "command",
                       "use check, sanitize, report, inspect, explain or rules", why);
    }
    return COMMAND_COUNT;
}

static bool is_spelled(const flag_syntax *flag, const char *name) {
    return strcmp(flag->name, name) == 0 || (flag->letter && strcmp(flag->letter, name) == 0);
}

static const flag_syntax *find_flag(command_id command, const char *name) {
    for (size_t i = 0; syntax_flag(i); i++) {
        if (syntax_accepts(command, syntax_flag(i)) && is_spelled(syntax_flag(i), name)) {
            return syntax_flag(i);
        }
    }
    return NULL;
}

static bool refuse_flag(const parser *p, const char *name) {
    const char *command = syntax_command(p->command)->name;
    for (command_id other = 0; other < COMMAND_COUNT; other++) {
        if (find_flag(other, name)) {
            return problem_set(p->why, "%s is an option of '%s', not of '%s'", name,
                               syntax_command(other)->name, command);
        }
    }
    nearest search = {.typed = name};
    for (size_t i = 0; syntax_flag(i); i++) {
        if (syntax_accepts(p->command, syntax_flag(i))) {
            nearest_offer(&search, syntax_flag(i)->name);
        }
    }
    char help[64];
    snprintf(help, sizeof help, "'cffguard %s --help' lists them", command);
    return nearest_refuse(&search, "option", help, p->why);
}

/* "-output" is a slip for "--output", not -o with the value "utput". */
static bool lacks_a_dash(const parser *p, const char *word) {
    char doubled[32];
    snprintf(doubled, sizeof doubled, "-%.*s", (int)strcspn(word, "="), word);
    return find_flag(p->command, doubled) != NULL;
}

/* Takes "--name value", "--name=value", "-n value" or "-nvalue". */
static bool read_flag(parser *p, char *word, item *out) {
    char name[MAX_KEPT_TEXT];
    const bool is_long = word[1] == '-' || lacks_a_dash(p, word);
    const size_t len = is_long ? strcspn(word, "=") : 2;
    snprintf(name, sizeof name, "%.*s", (int)len, word);
    out->flag = find_flag(p->command, name);
    if (!out->flag) {
        return refuse_flag(p, is_long || !word[len] ? name : word);
    }
    out->value = word[len] ? word + len + (word[len] == '=') : NULL;
    if (!out->flag->value) {
        return !out->value || problem_set(p->why, "%s takes no value", name);
    }
    if (!out->value && *p->next && strncmp(*p->next, "--", 2) != 0) {
        out->value = *p->next++;
    }
    return (out->value && *out->value) ||
           problem_set(p->why, "%s needs a value: %s %s", name, name, out->flag->value);
}

/* Returns true with `out` empty for "--". */
static bool read_item(parser *p, item *out) {
    char *word = *p->next++;
    *out = (item){0};
    if (p->flags_ended || word[0] != '-' || word[1] == '\0') {
        out->value = word;
        return true;
    }
    p->flags_ended = strcmp(word, "--") == 0;
    return p->flags_ended || read_flag(p, word, out);
}

static bool load_policy(parser *p, const char *path) {
    input file;
    problem refusal;
    const char *cause = input_open(&file, path, LARGEST_DOCUMENT, false);
    if (!cause) {
        const bool loaded = policy_load(&p->out->options, file.content, &refusal);
        cause = input_close(&file);
        cause = cause || loaded ? cause : refusal.text;
    }
    return !cause || problem_set(p->why, "policy %s: %s", shown(path).text, cause);
}

static bool apply_list(parser *p, const setting *which, const char *list) {
    do {
        char name[MAX_KEPT_TEXT];
        list += strspn(list, " ");
        const size_t len = strcspn(list, ",");
        snprintf(name, sizeof name, "%.*s", (int)len, list);
        if (!setting_apply_listed(which, &p->out->options, &p->listed, name, p->why)) {
            return false;
        }
        list += len;
    } while (*list++);
    return true;
}

static bool apply_setting(parser *p, const item *given) {
    const setting *which = setting_find(given->flag->name + strlen("--"));
    if (!given->value) {
        return setting_apply(which, &p->out->options, "true", p->why);
    }
    return which->kind == SETTING_RULES || which->kind == SETTING_TAGS
               ? apply_list(p, which, given->value)
               : setting_apply(which, &p->out->options, given->value, p->why);
}

static bool apply_jobs(parser *p, const char *value) {
    char *end = NULL;
    const long jobs = strtol(value, &end, 10);
    if (*end || jobs < 1) {
        return problem_set(p->why, "-j takes a number of threads from 1 up, not '%s'",
                           shown(value).text);
    }
    p->out->jobs = jobs < MOST_JOBS ? (unsigned)jobs : MOST_JOBS;
    return true;
}

/* For flags whose earlier value must not be dropped without a word. */
static bool set_once(parser *p, const item *given, const char **field) {
    if (*field) {
        return problem_set(p->why, "%s may be given only once", given->flag->name);
    }
    *field = given->value;
    return true;
}

static bool apply(parser *p, const item *given) {
    arguments *out = p->out;
    switch (given->flag->id) {
    case FLAG_SETTING:
        return apply_setting(p, given);
    case FLAG_JOBS:
        return given->value && apply_jobs(p, given->value);
    case FLAG_OUTPUT:
        return set_once(p, given, &out->output);
    case FLAG_FILES_FROM:
        return set_once(p, given, &out->files_from);
    case FLAG_GLYPH:
        return set_once(p, given, &out->glyph);
    case FLAG_FORMAT:
        out->format = given->value;
        break;
    case FLAG_EVIDENCE:
        out->evidence = true;
        break;
    case FLAG_NULL:
        out->null_separated = true;
        break;
    case FLAG_NO_PROGRESS:
        out->no_progress = true;
        break;
    case FLAG_POLICY:
        out->policy = given->value;
        break;
    case FLAG_HELP:
        break;
    }
    return true;
}

/* Finds mistakes of form, and --help, before anything is read. */
static bool survey(parser *p, const item *given) {
    const flag_syntax *flag = given->flag;
    const bool is_read = !flag || flag->id == FLAG_POLICY || flag->id == FLAG_FILES_FROM;
    p->out->help |= flag && flag->id == FLAG_HELP;
    p->standard_input += is_read && given->value && strcmp(given->value, "-") == 0;
    return p->standard_input < 2 || problem_set(p->why, "standard input can be read only once");
}

/* Policy files come first, so that flags override them wherever they stand. */
static bool take_policy(parser *p, const item *given) {
    return !given->flag || given->flag->id != FLAG_POLICY || load_policy(p, given->value);
}

static bool take_rest(parser *p, const item *given) {
    if (given->flag) {
        return apply(p, given);
    }
    if (given->value) {
        p->out->operands[p->out->operand_count++] = given->value;
    }
    return true;
}

static bool pass_over(parser *p, char **words, bool (*visit)(parser *p, const item *given)) {
    p->flags_ended = false;
    for (p->next = words; *p->next && !p->out->help;) {
        item given;
        if (!read_item(p, &given) || !visit(p, &given)) {
            return false;
        }
    }
    return true;
}

static bool choose_engine(scan_config *config, problem *why) {
    static const char *const names[] = {[ENGINE_FASTEST] = "fastest",
                                        [ENGINE_AVX2] = "avx2",
                                        [ENGINE_PORTABLE] = "portable",
                                        [ENGINE_EXACT] = "exact",
                                        NULL};
    const char *name = getenv("CFFGUARD_ENGINE");
    size_t index = ENGINE_FASTEST;
    if (name && *name && !setting_choose("CFFGUARD_ENGINE", names, name, &index, why)) {
        return false;
    }
    config->engine = (glyph_engine)index;
    return true;
}

bool arguments_parse(command_id command, char **words, arguments *out, problem *why) {
    *out = (arguments){.operands = words};
    options_init(&out->options, PROFILE_STRICT);
    parser p = {.command = command, .out = out, .why = why};
    if (!pass_over(&p, words, survey) || !pass_over(&p, words, take_policy) ||
        !pass_over(&p, words, take_rest) || !choose_engine(&out->options.scan, why)) {
        return false;
    }
    out->reads_standard_input = p.standard_input > 0;
    const uint64_t seconds = out->options.pdf_seconds;
    out->options.scan.pdf_reader =
        pdf_launcher_init(&out->launcher, seconds ? seconds : PDF_DEFAULT_SECONDS);
    return true;
}
