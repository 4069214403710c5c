#include "cli/syntax.h"

#define EXIT_STATUS                                                                                \
    "Exit status, the first of these that any input has:\n"                                        \
    "  2  error      bad usage, an unreadable file, a failed write, no memory\n"                   \
    "  1  fail       a finding fails the profile\n"                                                \
    "  3  unchecked  no font, or a part that had to be checked and was not\n"                      \
    "  0  pass       every font was checked, and nothing fails\n"

static const command_syntax commands[COMMAND_COUNT] = {
    [COMMAND_CHECK] = {"check", "FILE|DIR|- ...", "validate fonts, and the fonts in PDFs",
                       "A SIZE is a whole number, alone or with K, M or G (powers of 1024).\n"
                       "The classes are unsafe, violation, portability and advice.\n\n" EXIT_STATUS
                       "\nExamples:\n"
                       "  cffguard check Font.otf\n"
                       "  cffguard check --profile gate --max-input-size 20M - < upload.woff2\n"
                       "  cffguard check --allow violation --deny portability Font.otf\n"
                       "  cffguard check --format html -o audit.html fonts/\n"
                       "  find . -name '*.pdf' -print0 | cffguard check --files-from - --null\n"},
    [COMMAND_SANITIZE] =
        {"sanitize", "-o FILE|- FILE|-", "write a clean copy of a font, and list every change",
         "The copy holds only bytes that were checked, and is checked again before it is\n"
         "written. The report goes to standard output, or with -o - to standard error.\n"
         "The exit status is 0 if the copy was written. Otherwise nothing is written,\n"
         "and it is 1 for a faulty font, 3 for an input that is no OpenType, WOFF or\n"
         "WOFF2 font, and 2 for an error.\n\n"
         "Examples:\n"
         "  cffguard sanitize -o clean.woff2 upload.woff2\n"
         "  cffguard sanitize --to woff2 --drop-hints -o Font.woff2 Font.otf\n"
         "  cffguard sanitize --keep morx,kerx -o clean.otf - < Font.otf\n"},
    [COMMAND_REPORT] = {"report", "RESULTS.jsonl|- ...",
                        "merge stored JSON reports into any format",
                        "Store reports with 'check --evidence' for the full HTML report.\n"
                        "The exit status is that of 'check' for the stored verdicts, or 2 if a\n"
                        "line is damaged.\n\n"
                        "Examples:\n"
                        "  cffguard check --evidence -o monday.jsonl fonts/\n"
                        "  cffguard report --format html -o audit.html monday.jsonl more.jsonl\n"},
    [COMMAND_INSPECT] = {"inspect", "FILE|-",
                         "list a font's structures, or disassemble one of its glyphs",
                         "A broken font is listed as far as it can be read. The exit status is 0\n"
                         "then too; it is 3 for an input that 'check' leaves unchecked.\n\n"
                         "Examples:\n"
                         "  cffguard inspect Font.otf\n"
                         "  cffguard inspect --glyph Aacute Font.otf\n"
                         "  cffguard inspect --glyph 42 Font.otf\n"},
    [COMMAND_EXPLAIN] = {"explain", "RULE|CLASS ...",
                         "say what a rule means, why it matters and how to fix the font",
                         "Examples:\n"
                         "  cffguard explain charstring.stack-overflow\n"
                         "  cffguard explain portability\n"},
    [COMMAND_RULES] = {"rules", "", "list every rule",
                       "Examples:\n"
                       "  cffguard rules --format text | grep '^charset'\n"
                       "  cffguard rules --format json > rules.json\n"},
};

enum {
    CHECK = 1 << COMMAND_CHECK,
    SANITIZE = 1 << COMMAND_SANITIZE,
    REPORT = 1 << COMMAND_REPORT,
    INSPECT = 1 << COMMAND_INSPECT,
    EXPLAIN = 1 << COMMAND_EXPLAIN,
    RULES = 1 << COMMAND_RULES,
    READERS = CHECK | INSPECT,
    JUDGES = READERS | SANITIZE,
    ALL = CHECK | SANITIZE | REPORT | INSPECT | EXPLAIN | RULES,
};

static const char policy[] = "What fails";
static const char copy[] = "The copy";
static const char output[] = "Output";
static const char batches[] = "Batches";
static const char limits[] = "Limits, for each input";

static const flag_syntax flags[] = {
    {"--profile", NULL, "strict|gate|web", FLAG_SETTING, READERS, policy,
     "strict (default) fails unsafe findings and violations; gate fails only unsafe ones; "
     "web also fails what Chrome, Firefox or ots-sanitize refuses"},
    {"--profile", NULL, "strict|gate|web", FLAG_SETTING, SANITIZE, policy,
     "what the copy must pass; with web (default) it is safe, and Chrome, Firefox and OTS load it"},
    {"--edition", NULL, "2003|1998", FLAG_SETTING, JUDGES, policy,
     "edition of the CFF specification (2003)"},
    {"--policy", NULL, "FILE", FLAG_POLICY, JUDGES, policy,
     "read settings from a JSON file; flags override it"},
    {"--allow", NULL, "RULE|CLASS", FLAG_SETTING, JUDGES, policy,
     "report it without failing; repeat the flag or separate names with commas"},
    {"--deny", NULL, "RULE|CLASS", FLAG_SETTING, JUDGES, policy, "fail on it"},
    {"--scope", NULL, "all|postscript", FLAG_SETTING, READERS, policy,
     "all (default) checks every table that cffguard knows; postscript checks only PostScript "
     "outlines, their container and what they demand of other tables"},
    {"--require-checked", NULL, NULL, FLAG_SETTING, READERS, policy,
     "a font with a table that was not checked is unchecked, never a pass"},
    {"--skip-truetype", NULL, NULL, FLAG_SETTING, READERS, policy,
     "let TrueType outlines and their instructions pass unread"},
    {"--allow-fontless-pdf", NULL, NULL, FLAG_SETTING, READERS, policy,
     "a PDF that embeds no font passes, instead of being unchecked"},
    {"--fail-fast", NULL, NULL, FLAG_SETTING, CHECK, policy,
     "stop each input at its first failing finding"},

    {"--to", NULL, "sfnt|woff|woff2", FLAG_SETTING, SANITIZE, copy,
     "the container to write (that of the input)"},
    {"--drop-hints", NULL, NULL, FLAG_SETTING, SANITIZE, copy,
     "remove the TrueType programs, which cannot be vetted in full"},
    {"--keep", NULL, "TAG", FLAG_SETTING, SANITIZE, copy,
     "copy this table byte for byte, even if it is not checked; repeat the flag or separate tags "
     "with commas"},
    {"--drop", NULL, "TAG", FLAG_SETTING, SANITIZE, copy,
     "leave out this table and what depends on it"},

    {"--glyph", NULL, "NAME|GID", FLAG_GLYPH, INSPECT, output,
     "disassemble this glyph through its subroutines; /12 is the glyph named 12"},
    {"--format", NULL, "FORMAT", FLAG_FORMAT, CHECK | REPORT, output,
     "json, text, html, sarif or junit (text on a terminal, json otherwise)"},
    {"--format", NULL, "FORMAT", FLAG_FORMAT, RULES, output,
     "json, text or markdown (text on a terminal, json otherwise)"},
    {"--format", NULL, "FORMAT", FLAG_FORMAT, SANITIZE, output,
     "json or text, for the report (text on a terminal, json otherwise)"},
    {"--output", "-o", "FILE", FLAG_OUTPUT, SANITIZE, output,
     "write the copy to FILE, and replace it atomically"},
    {"--output", "-o", "FILE", FLAG_OUTPUT, ALL & ~(EXPLAIN | SANITIZE), output,
     "write to FILE, and replace it atomically"},
    {"--evidence", NULL, NULL, FLAG_EVIDENCE, CHECK, output,
     "add the SHA-256, conformance matrix and excerpts"},
    {"--help", "-h", NULL, FLAG_HELP, ALL, output, "show this help"},

    {"--jobs", "-j", "N", FLAG_JOBS, CHECK, batches, "use N threads (one for each core)"},
    {"--files-from", NULL, "FILE", FLAG_FILES_FROM, CHECK, batches,
     "also check the paths in FILE, one on each line"},
    {"--null", "-0", NULL, FLAG_NULL, CHECK, batches,
     "those paths end with NUL, as from find -print0"},
    {"--no-progress", NULL, NULL, FLAG_NO_PROGRESS, CHECK, batches,
     "show no progress bar on a terminal"},

    {"--max-input-size", NULL, "SIZE", FLAG_SETTING, JUDGES, limits, "bytes of input (256M)"},
    {"--max-decoded-size", NULL, "SIZE", FLAG_SETTING, JUDGES, limits,
     "bytes after decompression (256M)"},
    {"--max-work", NULL, "SIZE", FLAG_SETTING, JUDGES, limits,
     "bytes interpreted, examined or unpacked, on top of 16 to 24 for each byte of input (64M)"},
    {"--max-glyph-work", NULL, "SIZE", FLAG_SETTING, JUDGES, limits,
     "bytes interpreted for one glyph (2M)"},
    {"--max-memory", NULL, "SIZE", FLAG_SETTING, JUDGES, limits, "working memory (1G)"},
    {"--max-locations", NULL, "N", FLAG_SETTING, JUDGES, limits,
     "places listed for each rule in each table of a font (10)"},
    {"--max-pdf-seconds", NULL, "N", FLAG_SETTING, READERS, limits,
     "time to take the fonts out of a PDF (20)"},
};

const command_syntax *syntax_command(command_id command) {
    return &commands[command];
}

const flag_syntax *syntax_flag(size_t index) {
    return index < COUNT_OF(flags) ? &flags[index] : NULL;
}
