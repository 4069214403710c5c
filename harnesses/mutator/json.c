#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/step.h"

#include <cjson/cJSON.h>
#include <stdlib.h>

static cJSON *new_value(edit_state *e) {
    static const char *const values[] = {
        "null",        "true",          "[]",       "{}",         "[[]]",
        "[{}]",        "[1,2]",         "\"\"",     "\"<fuzz>\"", "\"\\u001b\"",
        "\"\\uffff\"", "\"]]>&\\\"\"",  "0.5",      "-1",         "1e300",
        "4294967296",  "1e19",          "\"fail\"", "\"pass\"",   "\"error\"",
        "\"unsafe\"",  "\"limit.work\""};
    return one_in(e, 3) ? cJSON_CreateNumber(telling_number(e)) : cJSON_Parse(PICK(e, values));
}

static cJSON *edit_string(edit_state *e, const char *text) {
    const span edited = edit_bytes(e, span_text(text));
    return cJSON_CreateString(memcpy(edit_alloc(e, edited.len), edited.bytes, edited.len));
}

static cJSON *pick_child(edit_state *e, const cJSON *parent) {
    return cJSON_GetArrayItem(parent, (int)below(e, (size_t)cJSON_GetArraySize(parent)));
}

static void edit_member(edit_state *e, cJSON *parent, cJSON *member) {
    const size_t kind = below(e, 6);
    if (kind == 0) {
        cJSON_Delete(cJSON_DetachItemViaPointer(parent, member));
    } else if (kind == 1) {
        cJSON_AddItemToArray(parent, cJSON_Duplicate(member, true));
    } else {
        cJSON *value =
            kind < 4 && cJSON_IsString(member) ? edit_string(e, member->valuestring) : new_value(e);
        value->string = member->string;
        member->string = NULL;
        cJSON_ReplaceItemViaPointer(parent, member, value);
    }
}

span edit_json(edit_state *e, span text) {
    if (e->steps) {
        return step_text(e, text);
    }
    cJSON *root = cJSON_ParseWithLength((const char *)text.bytes, text.len);
    cJSON *parent = root;
    cJSON *member = pick_child(e, parent);
    /* Prefers the deeper members, which are most of a document. */
    for (size_t tries = 0; tries < 3 && member && !member->child; tries++) {
        member = pick_child(e, parent);
    }
    while (member && member->child && !one_in(e, 6)) {
        parent = member;
        member = pick_child(e, parent);
    }
    bytes out = {0};
    if (member) {
        edit_member(e, parent, member);
        char *line = cJSON_PrintUnformatted(root);
        bytes_put_text(&out, line);
        free(line);
    }
    cJSON_Delete(root);
    return keep(e, out);
}
