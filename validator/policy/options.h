/* Everything that a caller can set: how to scan, and which findings fail. */
#ifndef CFFGUARD_POLICY_OPTIONS_H
#define CFFGUARD_POLICY_OPTIONS_H

#include "core/scan.h"

typedef enum { PROFILE_STRICT, PROFILE_GATE, PROFILE_WEB } profile_id;

typedef enum { OVERRIDE_NONE, OVERRIDE_ALLOW, OVERRIDE_DENY } rule_override;

enum { MOST_LISTED_TAGS = 32 };

typedef struct {
    uint32_t tags[MOST_LISTED_TAGS];
    size_t count;
} tag_list;

typedef enum { CONTAINER_SAME, CONTAINER_SFNT, CONTAINER_WOFF, CONTAINER_WOFF2 } container_choice;

/* What only a clean copy depends on. */
typedef struct {
    container_choice container;
    bool drop_hints;
    tag_list keep, drop;
    uint32_t member; /* the one font to take out of a collection, or NO_ID for all */
} copy_options;

/* A rule's own override beats its class's, which beats the profile. */
typedef struct {
    scan_config scan;
    copy_options copy;
    profile_id profile;
    bool profile_chosen; /* by a setting; otherwise sanitizing has a default of its own */
    rule_override class_overrides[CLASS_COUNT];
    rule_override rule_overrides[RULE_COUNT];
    uint64_t pdf_seconds; /* for the command's PDF reader; 0 leaves it its default */
} check_options;

void options_init(check_options *options, profile_id profile);

/* Brings the decisions in `scan` up to date. Call it after changing the profile or an override. */
void options_resolve(check_options *options);

rule_override options_override(const check_options *options, rule_id rule);
bool tag_list_has(const tag_list *list, uint32_t tag);
const char *profile_name(profile_id profile);
const char *scope_name(check_scope scope);

#endif
