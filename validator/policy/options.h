/* Everything that a caller can set: how to scan, and which findings fail. */
#ifndef CFFGUARD_POLICY_OPTIONS_H
#define CFFGUARD_POLICY_OPTIONS_H

#include "core/scan.h"

typedef enum { PROFILE_STRICT, PROFILE_GATE, PROFILE_WEB } profile_id;

typedef enum { OVERRIDE_NONE, OVERRIDE_ALLOW, OVERRIDE_DENY } rule_override;

/* A rule's own override beats its class's, which beats the profile. */
typedef struct {
    scan_config scan;
    profile_id profile;
    rule_override class_overrides[CLASS_COUNT];
    rule_override rule_overrides[RULE_COUNT];
    uint64_t pdf_seconds; /* for the command's PDF reader; 0 leaves it its default */
} check_options;

void options_init(check_options *options, profile_id profile);

/* Brings the decisions in `scan` up to date. Call it after changing the profile or an override. */
void options_resolve(check_options *options);

rule_override options_override(const check_options *options, rule_id rule);
const char *profile_name(profile_id profile);
const char *scope_name(check_scope scope);

#endif
