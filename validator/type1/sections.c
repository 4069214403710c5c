/* Tells the observer which stretch of the text the coming entries belong to. */
#include "type1/reader.h"

static bool opens_section(const ps_token *token) {
    const type1_key key = token->kind == PS_LITERAL ? type1_key_find(token->text) : KEY_COUNT;
    return key != KEY_COUNT && type1_key_info(key)->type == TYPE_CONTAINER;
}

static bool closes_section(const reader *r, type1_key key, const ps_token *token) {
    if (key == KEY_ENCODING || key == KEY_OTHER_SUBRS) {
        return ps_is_name(token, "def") || reader_role(r, token) == ROLE_DEFINE;
    }
    return (key == KEY_FONT_INFO || key == KEY_BLEND) && ps_is_name(token, "end");
}

/* No section reaches into the next, so all this looking ahead reads the text once. */
static size_t find_end(const reader *r, type1_key key) {
    cursor ahead = r->c;
    size_t end = cur_offset(&ahead);
    for (size_t depth = 0;; end = cur_offset(&ahead)) {
        const ps_token token = ps_next(&ahead);
        if (token.kind <= PS_TOO_LONG || opens_section(&token) ||
            (depth == 0 && ps_is_name(&token, "currentfile"))) {
            return end;
        }
        depth += token.kind == PS_OPEN_PROCEDURE;
        depth -= depth && token.kind == PS_CLOSE_PROCEDURE;
        if (depth == 0 && closes_section(r, key, &token)) {
            return cur_offset(&ahead);
        }
    }
}

static void announce(reader *r, const char *kind, type1_key key, size_t offset) {
    r->section_end = find_end(r, key);
    scan_observe_structure(
        r->s, (structure_event){
                  .kind = kind, .number = NO_ID, .offset = offset, .len = r->section_end - offset});
}

void reader_open_section(reader *r, type1_key key, size_t offset) {
    if (r->s->config->observer) {
        announce(r, type1_key_info(key)->name, key, offset);
    }
}

void reader_resume_section(reader *r, size_t offset) {
    if (r->s->config->observer && offset >= r->section_end) {
        announce(r, r->font->values[KEY_PRIVATE].present ? "Private" : "Font dictionary",
                 KEY_PRIVATE, offset);
    }
}
