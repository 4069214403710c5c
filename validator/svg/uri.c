#include "svg/uri.h"

/* Readers differ in whether they decode escapes, read XPointers, and stop at quotes or spaces.
 * Some try a reference that they cannot resolve as the path of a file. */
static bool is_plain_id(span id) {
    for (size_t i = 0; i < id.len; i++) {
        const uint32_t code = text_at(id, i);
        if (code <= ' ' || (code < 0x80 && !text_is_letter(code) && !text_is_digit(code) &&
                            strchr("\"#%'()*/;\\{}", (int)code))) {
            return false;
        }
    }
    return id.len > 0;
}

static bool is_base64_of(span data, const char *start) {
    for (size_t i = 0; i < data.len; i++) {
        const uint32_t code = text_at(data, i);
        const bool valid = text_is_letter(code) || text_is_digit(code) || code == '+' ||
                           code == '/' || code == '=';
        if (!text_is_space(code) && (!valid || (*start && code != (uint8_t)*start++))) {
            return false;
        }
    }
    return !*start;
}

/* Some readers go by the type and others by the content, so both must say the same. Photoshop
 * writes "img/png". */
static bool is_allowed_image(span uri) {
    static const struct {
        char header[24], signature[12];
    } images[] = {{"data:image/png;base64,", "iVBORw0KGg"},
                  {"data:img/png;base64,", "iVBORw0KGg"},
                  {"data:image/jpeg;base64,", "/9j/"},
                  {"data:image/jpg;base64,", "/9j/"}};
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        if (text_starts_like(uri, images[i].header)) {
            return is_base64_of(text_after(uri, strlen(images[i].header)), images[i].signature);
        }
    }
    return false;
}

bool uri_check(scan *s, span uri, uri_kinds allowed, span *id) {
    uri = text_trim(uri);
    *id = text_after(uri, 1);
    if (allowed != URI_IMAGE && text_at(uri, 0) == '#') {
        if (is_plain_id(*id)) {
            return true;
        }
        xml_report(s, RULE_SVG_REFERENCE_AMBIGUOUS, uri);
    } else if (!text_starts_like(uri, "data:")) {
        xml_report(s, RULE_SVG_REFERENCE_EXTERNAL, uri);
    } else if (allowed == URI_ELEMENT || !is_allowed_image(uri)) {
        xml_report(s, RULE_SVG_DATA_URI, span_head(uri, 40));
    }
    return false;
}

bool uri_is_svg_dtd(span uri) {
    static const char files[][52] = {
        "Graphics/SVG/1.1/DTD/svg11.dtd",         "Graphics/SVG/1.1/DTD/svg11-flat.dtd",
        "Graphics/SVG/1.1/DTD/svg11-basic.dtd",   "Graphics/SVG/1.1/DTD/svg11-tiny.dtd",
        "TR/2001/REC-SVG-20010904/DTD/svg10.dtd", "TR/SVG/DTD/svg10.dtd"};
    const char *site = text_at(uri, 4) == 's' ? "https://www.w3.org/" : "http://www.w3.org/";
    for (size_t i = 0; text_starts_like(uri, site) && i < COUNT_OF(files); i++) {
        if (text_is(text_after(uri, strlen(site)), files[i])) {
            return true;
        }
    }
    return false;
}
