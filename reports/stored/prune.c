#include "reports/stored/prune.h"

/* Every key that a format or shape_check() asks for. */
static const char *const known_keys[] = {
    "allow",
    "allowed",
    "box",
    "bytes",
    "calls",
    "class",
    "continues",
    "count",
    "counts",
    "cut",
    "deny",
    "depth",
    "edition",
    "embedded",
    "enters",
    "entry",
    "error",
    "evidence",
    "excerpt",
    "failed",
    "fails",
    "field",
    "findings",
    "font",
    "fonts",
    "format",
    "generation",
    "glyph",
    "glyphs",
    "hex",
    "id",
    "index",
    "input",
    "length",
    "limits",
    "lines",
    "map",
    "map_omitted",
    "marks",
    "matrix",
    "message",
    "name",
    "not_applicable",
    "not_checked",
    "not_reached",
    "object",
    "offset",
    "outlines",
    "pages",
    "passed",
    "path",
    "pdf",
    "profile",
    "reasons",
    "refused_by",
    "rule",
    "same_as",
    "schema",
    "settings",
    "sha256",
    "size",
    "spec",
    "stack",
    "stream",
    "structure",
    "structures",
    "subrs",
    "table",
    "token",
    "tokens",
    "tokens_before",
    "tool",
    "unchecked",
    "verdict",
    "version",
};

enum {
    UNKNOWN_KEY = COUNT_OF(known_keys),
    MOST_REPEATS = 2, /* enough for shape_check() to see that a key is repeated */
    MOST_UNKNOWN_SHOWN = 64,
    /* The bytes that a value, and a key or short string, take in a tree. */
    VALUE_COST = 80,
    STRING_COST = 32,
    /* The densest list that cffguard writes at any length is that of table tags. The tokens of
     * excerpts are denser, but few enough for the allowance. */
    COST_PER_BYTE = (VALUE_COST + STRING_COST) / (sizeof "\"abcd\"," - 1),
    COST_ALLOWANCE = 8 << 20,
};

/* An array or object that is open. */
typedef struct {
    char closer;
    bool kept, has_items;
    bool shows_any_key;
    const char *packed; /* where its content starts, if it is to become a string */
    uint8_t seen[UNKNOWN_KEY + 1];
} level;

/* `out` never overtakes `next`. */
typedef struct {
    const char *next;
    char *out;
    uint64_t cost;
    level levels[DEEPEST_JSON];
    size_t depth;
} pruner;

static bool take(pruner *p, char wanted) {
    p->next += strspn(p->next, " ");
    const bool taken = *p->next == wanted;
    p->next += taken;
    return taken;
}

static void emit(pruner *p, const void *text, size_t len) {
    memmove(p->out, text, len);
    p->out += len;
}

/* A string, number or word; empty if there is none. Scrubbing has checked the first two. */
static span take_scalar(pruner *p) {
    static const char *const words[] = {"true", "false", "null"};
    const char *start = p->next += strspn(p->next, " ");
    if (take(p, '"')) {
        while (*(p->next += strcspn(p->next, "\"\\")) == '\\') {
            p->next += 2;
        }
        p->next++;
    } else if (*start == '-' || (*start >= '0' && *start <= '9')) {
        p->next += strspn(start, "0123456789+-.eE");
    }
    for (size_t i = 0; p->next == start && i < COUNT_OF(words); i++) {
        p->next += strncmp(start, words[i], strlen(words[i])) == 0 ? strlen(words[i]) : 0;
    }
    return span_of(start, (size_t)(p->next - start));
}

static size_t find_key(span quoted) {
    const span name = span_of(quoted.bytes + 1, quoted.len - 2);
    size_t key = 0;
    while (key < UNKNOWN_KEY && !span_equal(name, span_text(known_keys[key]))) {
        key++;
    }
    return key;
}

static bool keeps_member(level *object, size_t key) {
    const int most_unknown = object->shows_any_key ? MOST_UNKNOWN_SHOWN : 0;
    const bool kept = object->seen[key] < (key == UNKNOWN_KEY ? most_unknown : MOST_REPEATS);
    object->seen[key] += kept;
    return kept;
}

static void open_level(pruner *p, char opener, const char *key, bool kept) {
    const bool packs = kept && opener == '[' && strcmp(key, "pages") == 0 &&
                       p->next[strspn(p->next, "0123456789, ")] == ']';
    p->levels[p->depth++] = (level){
        .closer = opener == '{' ? '}' : ']',
        .kept = kept && !packs,
        .shows_any_key = strcmp(key, "counts") == 0 || strcmp(key, "settings") == 0 ||
                         strcmp(key, "limits") == 0,
        .packed = packs ? p->next : NULL,
    };
    emit(p, packs ? "\"" : &opener, kept);
}

/* False if the innermost level goes on. */
static bool close_level(pruner *p) {
    const level *innermost = &p->levels[p->depth - 1];
    if (!take(p, innermost->closer)) {
        return false;
    }
    if (innermost->packed) {
        emit(p, innermost->packed, (size_t)(p->next - 1 - innermost->packed));
        emit(p, "\"", 1);
    }
    emit(p, &innermost->closer, innermost->kept);
    p->depth--;
    return true;
}

/* A scalar, or the bracket that opens a level. */
static bool take_value(pruner *p, const char *key, bool kept) {
    if (take(p, '{') || take(p, '[')) {
        open_level(p, p->next[-1], key, kept);
        return true;
    }
    const span scalar = take_scalar(p);
    if (kept) {
        p->cost += span_be(scalar, 0, 1) == '"' ? STRING_COST : 0;
        emit(p, scalar.bytes, scalar.len);
    }
    return scalar.len > 0;
}

/* The next item of an array, or member of an object. */
static bool take_item(pruner *p, level *parent) {
    span quoted = {0};
    size_t key = UNKNOWN_KEY;
    bool kept = parent->kept;
    if (parent->closer == '}') {
        quoted = take_scalar(p);
        if (span_be(quoted, 0, 1) != '"' || !take(p, ':')) {
            return false;
        }
        key = kept ? find_key(quoted) : UNKNOWN_KEY;
        kept = kept && keeps_member(parent, key);
    }
    if (kept) {
        emit(p, ",", parent->has_items);
        parent->has_items = true;
        p->cost += VALUE_COST;
    }
    if (kept && quoted.len) {
        emit(p, quoted.bytes, quoted.len);
        emit(p, ":", 1);
        p->cost += STRING_COST;
    }
    return take_value(p, key == UNKNOWN_KEY ? "" : known_keys[key], kept);
}

const char *prune_line(scrub_output *safe) {
    pruner p = {.next = safe->text, .out = safe->text};
    bool sound = take_value(&p, "", true);
    for (bool opened = true; sound && p.depth > 0;) {
        const size_t depth = p.depth;
        sound =
            close_level(&p) || ((opened || take(&p, ',')) && take_item(&p, &p.levels[depth - 1]));
        opened = p.depth > depth;
    }
    if (!sound) {
        return "this is not valid JSON";
    }
    if (p.cost > COST_ALLOWANCE + (uint64_t)COST_PER_BYTE * safe->len) {
        return "the line holds more values than a report of its length can";
    }
    safe->len = (size_t)(p.out - safe->text);
    return NULL;
}
