/* cffguard: validates CFF, CFF2, Type 1 and TrueType fonts, bare or in OpenType, WOFF and WOFF2.
 * It checks every table of OpenType, and makes clean copies of fonts.
 *
 * No function prints, exits or does I/O. Any number of threads may share options that none of
 * them is changing, and any result. */
#ifndef CFFGUARD_H
#define CFFGUARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define CFFGUARD_API __attribute__((visibility("default")))
#define CFFGUARD_MUST_USE __attribute__((warn_unused_result))
#else
#define CFFGUARD_API
#define CFFGUARD_MUST_USE
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cffguard_options cffguard_options;
typedef struct cffguard_result cffguard_result;

/* The values are the command's exit statuses. Accept a font on CFFGUARD_PASS alone. */
typedef enum {
    CFFGUARD_PASS = 0,
    CFFGUARD_FAIL = 1,
    CFFGUARD_ERROR = 2,
    CFFGUARD_UNCHECKED = 3
} cffguard_verdict;

/* Programs that refuse fonts. Later releases can add bits. */
typedef enum {
    CFFGUARD_CHROME = 1,
    CFFGUARD_FIREFOX = 2,
    CFFGUARD_OTS = 4,
    CFFGUARD_FREETYPE = 8
} cffguard_reader;

/* Only the library makes these, so later releases can add fields at the end. Strings are valid
 * UTF-8 without control characters, but may hold markup from the font. */
typedef struct {
    const char *rule;       /* "charstring.stack-overflow" */
    const char *rule_class; /* "unsafe", "violation", "portability" or "advice" */
    const char *message;
    const char *spec;       /* document and clause */
    const char *stream;     /* the decoded stream in which `offset` counts; NULL for the input */
    const char *glyph_name; /* NULL if there is none */
    uint64_t offset;
    uint64_t count; /* occurrences that this finding stands for */
    int32_t font;   /* index into the report's fonts, or -1 */
    int32_t glyph;  /* glyph id, or -1 */
    bool fails;
    bool allowed;        /* named, or its class, by "allow" */
    const char *table;   /* the tag of the OpenType table, such as "cmap" or "CFF "; or NULL */
    const char *field;   /* the path in that table, such as "nameRecord[2].length"; or NULL */
    uint32_t refused_by; /* the cffguard_reader bits of those that refuse the font for this */
} cffguard_finding;

/* One kind of change in one table of a clean copy. Later releases can add fields at the end. */
typedef struct {
    const char *action;      /* "mended", "added", "removed", "dropped", "zeroed" or "converted" */
    const char *description; /* "dropped the table" */
    const char *table;       /* its tag, or NULL for the container */
    const char *rule;        /* the reason: a rule id, or an id that starts with "sanitize." */
    const char *message;     /* that reason in words */
    const char *effect;      /* what text loses by it, or NULL if text looks the same */
    uint64_t count;          /* of places; of bytes for "zeroed" */
} cffguard_change;

/* Such as "0.1.0". */
CFFGUARD_API const char *cffguard_version(void);

/* The strict profile with the default limits. NULL without memory. */
CFFGUARD_API CFFGUARD_MUST_USE cffguard_options *cffguard_options_new(void);
CFFGUARD_API void cffguard_options_free(cffguard_options *options);

/* The three setters return false and change nothing if they refuse, or if `options` is NULL.
 * A name is the command's flag without its dashes:
 *
 *   profile                    "strict", "gate" or "web"
 *   edition                    "2003" or "1998"
 *   allow, deny                one rule id or class; calls add up
 *   scope                      "all" or "postscript"
 *   require-checked, skip-truetype, allow-fontless-pdf, fail-fast
 *                              "true" or "false"
 *   to                         "sfnt", "woff" or "woff2", for cffguard_sanitize()
 *   keep, drop                 one table tag, for cffguard_sanitize(); calls add up
 *   drop-hints                 "true" or "false", for cffguard_sanitize()
 *   max-input-size, max-decoded-size, max-work, max-glyph-work, max-memory, max-locations
 *                              a whole number, alone or with K, M or G */
CFFGUARD_API CFFGUARD_MUST_USE bool cffguard_options_set(cffguard_options *options,
                                                         const char *name, const char *value);

/* Sets a "max-" option from a number. */
CFFGUARD_API CFFGUARD_MUST_USE bool cffguard_options_set_limit(cffguard_options *options,
                                                               const char *name, uint64_t value);

/* Sets what the content of a policy file names. */
CFFGUARD_API CFFGUARD_MUST_USE bool cffguard_options_load_policy(cffguard_options *options,
                                                                 const void *policy, size_t size);

/* Why the last setter refused, or "" if it did not. Never NULL; lasts until the next setter. */
CFFGUARD_API const char *cffguard_options_error(const cffguard_options *options);

/* NULL options are the defaults. The result refers to neither `options` nor `data`. It is NULL
 * if memory ran out or `data` is NULL with a size; the functions below take that as an error. */
CFFGUARD_API CFFGUARD_MUST_USE cffguard_result *cffguard_check(const cffguard_options *options,
                                                               const void *data, size_t size);

/* Makes a clean copy of an OpenType font, a collection, WOFF or WOFF2. The profile is "web" unless
 * the options set one. After CFFGUARD_PASS the result holds the copy, its changes and the findings
 * that remain in it. Otherwise it holds no copy, and the findings are those of the input. */
CFFGUARD_API CFFGUARD_MUST_USE cffguard_result *cffguard_sanitize(const cffguard_options *options,
                                                                  const void *data, size_t size);
CFFGUARD_API void cffguard_result_free(cffguard_result *result);

CFFGUARD_API cffguard_verdict cffguard_result_verdict(const cffguard_result *result);

/* In the order of the report; NULL past the last. It lasts as long as the result. */
CFFGUARD_API const cffguard_finding *cffguard_result_finding(const cffguard_result *result,
                                                             size_t index);

/* The clean copy, or NULL with a size of 0 if there is none. It lasts as long as the result. */
CFFGUARD_API const void *cffguard_result_font(const cffguard_result *result, size_t *size);

/* NULL past the last. It lasts as long as the result. */
CFFGUARD_API const cffguard_change *cffguard_result_change(const cffguard_result *result,
                                                           size_t index);

/* Why cffguard_sanitize() made no copy, or NULL if it made one or was not called. */
CFFGUARD_API const char *cffguard_result_refusal(const cffguard_result *result);

/* The report that the command prints, without a line end, or NULL without memory. `path` is what
 * it calls the input; NULL gives "-". Release it with cffguard_json_free(). */
CFFGUARD_API CFFGUARD_MUST_USE char *cffguard_result_json(const cffguard_result *result,
                                                          const char *path);
CFFGUARD_API void cffguard_json_free(char *json);

#ifdef __cplusplus
}
#endif

#endif
