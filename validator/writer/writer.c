#include "writer/writer.h"

#include "writer/plan.h"

/* Compressing is slow, and a few bytes of input can ask for many copies of a glyf. So what could
 * not be checked again is refused first. */
static bool within_decoded_size(const plan *p) {
    return plan_sfnt_size(p) <= p->s->config->limits.decoded_size ||
           scan_charge_decoded(p->s, UINT64_MAX, 0);
}

bool writer_wrap(scan *s, const draft *fonts, wrapping_id wrapping, byte_block *out) {
    buffer file = {.s = s};
    plan p;
    if (plan_make(&p, s, fonts, wrapping == WRAPPING_WOFF2)) {
        if (wrapping == WRAPPING_SFNT) {
            write_sfnt(&p, &file);
        } else if (within_decoded_size(&p)) {
            (wrapping == WRAPPING_WOFF ? write_woff : write_woff2)(&p, &file);
        }
    }
    const bool written = plan_fits(&p, "bytes", file.len, UINT32_MAX) && !s->halted;
    plan_free(&p);
    if (!written) {
        scan_free(s, file.bytes);
    }
    *out = written ? (byte_block){file.bytes, file.len} : (byte_block){0};
    return written;
}
