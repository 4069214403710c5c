/* The chunks and the header of a PNG image. Its pixels are not decoded. */
#include "bitmaps/strike.h"

#include <zlib.h>

enum {
    CHUNK_FRAME = 12, /* length, type and CRC */
    CONTENT_AT = 8,
    WORK_PER_CHUNK = 64,
    MOST_SIDE = 32767,
    MOST_PIXELS = 64 << 20,
    MOST_PACKED_BYTES = 64 << 10,
    MOST_DEFLATE_RATIO = 1032,
    COLOUR_PALETTE = 1,
    COLOUR_USED = 2,
    COLOUR_ALPHA = 4,
    INDEXED = COLOUR_PALETTE | COLOUR_USED,
};

/* The chunks up to SRGB are those that CBDT allows. For those from SBIT on, the table below gives
 * the greatest length that they have in any image. */
typedef enum {
    IHDR,
    PLTE,
    IDAT,
    IEND,
    TRNS,
    SRGB,
    GAMA,
    CHRM,
    PHYS,
    TIME,
    SBIT,
    BKGD,
    HIST,
    OTHER
} chunk_kind;

#define BIT(kind) (1U << (kind))
#define ANY_LENGTH UINT32_MAX

static const struct {
    char type[5];
    uint32_t length;
    unsigned before; /* the chunks that it must not follow */
} chunks[OTHER] = {
    [IHDR] = {"IHDR", 13, BIT(IHDR)},
    [PLTE] = {"PLTE", ANY_LENGTH, BIT(PLTE) | BIT(IDAT)},
    [IDAT] = {"IDAT", ANY_LENGTH, 0},
    [IEND] = {"IEND", 0, 0},
    [TRNS] = {"tRNS", ANY_LENGTH, BIT(TRNS) | BIT(IDAT)},
    [SRGB] = {"sRGB", 1, BIT(SRGB) | BIT(PLTE) | BIT(IDAT)},
    [GAMA] = {"gAMA", 4, BIT(GAMA) | BIT(PLTE) | BIT(IDAT)},
    [CHRM] = {"cHRM", 32, BIT(CHRM) | BIT(PLTE) | BIT(IDAT)},
    [PHYS] = {"pHYs", 9, BIT(PHYS) | BIT(IDAT)},
    [TIME] = {"tIME", 7, BIT(TIME)},
    [SBIT] = {"sBIT", 4, BIT(SBIT) | BIT(PLTE) | BIT(IDAT)},
    [BKGD] = {"bKGD", 6, BIT(BKGD) | BIT(IDAT)},
    [HIST] = {"hIST", 512, BIT(HIST) | BIT(IDAT)},
};

typedef struct {
    walk *w;
    const pixel_size *metrics;

    /* The chunk that is being read. */
    uint32_t number;
    size_t at; /* in the table */
    span type, content;

    unsigned seen; /* a bit for each kind */
    chunk_kind previous;
    uint32_t depth, colour, palette_size;
    uint64_t pixel_bytes, compressed_bytes;
    uint64_t packed_bytes; /* of text and profiles */
} png_reader;

static spot chunk_field(const png_reader *png, const char *name, size_t at, uint64_t value) {
    return (spot){.table = png->w->table,
                  .name = "chunks",
                  .member = name,
                  .index = png->number,
                  .at = png->at + at,
                  .value = (int64_t)value};
}

static void report_type(const png_reader *png, rule_id rule) {
    spot_report_text(png->w->s, chunk_field(png, "type", 4, 0), rule, 0, png->type);
}

/* ---- IHDR ---- */

static spot header_field(const png_reader *png, const char *name, size_t at, size_t width) {
    return chunk_field(png, name, CONTENT_AT + at, span_be(png->content, at, width));
}

static bool check_side(const png_reader *png, spot side, uint32_t expected) {
    if (side.value < 1 || side.value > MOST_SIDE) {
        spot_report(png->w->s, side, RULE_PNG_SIZE_RANGE, 0);
        return false;
    }
    if (png->metrics && side.value != expected) {
        spot_report(png->w->s, side, RULE_PNG_SIZE_MISMATCH, expected);
        return false;
    }
    return true;
}

/* False if the fields give the other chunks no meaning. */
static bool check_header(png_reader *png) {
    /* For each colour type, the sum of its bit depths, and the samples of a pixel. */
    static const struct {
        uint8_t depths, samples;
    } colours[] = {{31, 1}, {0, 0}, {24, 3}, {15, 1}, {24, 2}, {0, 0}, {24, 4}};
    const spot width = header_field(png, "width", 0, 4);
    const spot height = header_field(png, "height", 4, 4);
    const spot depth = header_field(png, "bitDepth", 8, 1);
    const spot colour = header_field(png, "colourType", 9, 1);
    const spot methods[] = {header_field(png, "compressionMethod", 10, 1),
                            header_field(png, "filterMethod", 11, 1),
                            header_field(png, "interlaceMethod", 12, 1)};
    png->depth = (uint32_t)depth.value;
    png->colour = (uint32_t)colour.value;

    const pixel_size expected = png->metrics ? *png->metrics : (pixel_size){0};
    bool sized = check_side(png, width, expected.width);
    sized &= check_side(png, height, expected.height);
    spot pixels = width;
    pixels.value = sized ? width.value * height.value : 0;
    if (pixels.value > MOST_PIXELS) {
        spot_report(png->w->s, pixels, RULE_PNG_TOO_MANY_PIXELS, MOST_PIXELS);
        pixels.value = 0;
    }
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        if (methods[i].value > (i + 1 == COUNT_OF(methods))) {
            spot_report(png->w->s, methods[i], RULE_PNG_HEADER_FIELD, 0);
        }
    }
    if (png->colour >= COUNT_OF(colours) || !colours[png->colour].samples) {
        return walk_stop(png->w, colour, RULE_PNG_HEADER_FIELD, 0);
    }
    if (!(png->depth & colours[png->colour].depths) || png->depth & (png->depth - 1)) {
        return walk_stop(png->w, depth, RULE_PNG_HEADER_FIELD, 0);
    }
    png->pixel_bytes = (uint64_t)pixels.value * png->depth * colours[png->colour].samples / 8;
    return true;
}

/* ---- Chunks ---- */

static chunk_kind kind_of(span type) {
    chunk_kind kind = IHDR;
    while (kind < OTHER && !span_equal(type, span_of(chunks[kind].type, 4))) {
        kind++;
    }
    return kind;
}

/* Four letters, of which a small first one lets a decoder pass over the chunk. */
static bool is_ancillary(span type) {
    for (size_t i = 0; i < type.len; i++) {
        const uint32_t letter = span_be(type, i, 1) | (i > 0 ? 0x20 : 0);
        if (letter < 'a' || letter > 'z') {
            return false;
        }
    }
    return true;
}

static bool is_in_place(const png_reader *png, chunk_kind kind) {
    const bool lacks_palette = png->colour == INDEXED && !(png->seen & BIT(PLTE));
    if (png->seen & chunks[kind].before) {
        return false;
    }
    switch (kind) {
    case PLTE:
        return png->colour & COLOUR_USED;
    case IDAT:
        return !lacks_palette && (png->previous == IDAT || !(png->seen & BIT(IDAT)));
    case IEND:
        return png->seen & BIT(IDAT);
    case TRNS:
        return !lacks_palette && !(png->colour & COLOUR_ALPHA);
    case BKGD:
        return !lacks_palette;
    case HIST:
        return png->seen & BIT(PLTE);
    default:
        return true;
    }
}

static bool has_its_length(const png_reader *png, chunk_kind kind) {
    const size_t len = png->content.len;
    if (kind == PLTE) {
        const size_t most = png->colour == INDEXED ? (size_t)1 << png->depth : 256;
        return len > 0 && len % 3 == 0 && len / 3 <= most;
    }
    if (kind == TRNS && png->colour == INDEXED) {
        return len <= (png->seen & BIT(PLTE) ? png->palette_size : 256);
    }
    if (kind == TRNS) {
        return png->colour & COLOUR_ALPHA || len == (png->colour & COLOUR_USED ? 6 : 2);
    }
    return chunks[kind].length == ANY_LENGTH || len == chunks[kind].length ||
           (kind >= SBIT && len < chunks[kind].length);
}

static bool has_sound_depths(const png_reader *png) {
    const size_t channels = (png->colour & COLOUR_USED ? 3 : 1) + (png->colour & COLOUR_ALPHA) / 4;
    const uint32_t most = png->colour == INDEXED ? 8 : png->depth;
    bool sound = png->content.len == channels;
    for (size_t i = 0; sound && i < channels; i++) {
        const uint32_t bits = span_be(png->content, i, 1);
        sound = bits > 0 && bits <= most;
    }
    return sound;
}

/* For a chunk that is in its place, and no longer than its type allows. */
static bool has_sound_content(const png_reader *png, chunk_kind kind) {
    enum { LAST_RENDERING_INTENT = 3 };
    const size_t len = png->content.len;
    switch (kind) {
    case SRGB:
        return span_be(png->content, 0, 1) <= LAST_RENDERING_INTENT;
    case SBIT:
        return has_sound_depths(png);
    case BKGD:
        if (png->colour == INDEXED) {
            return len == 1 && span_be(png->content, 0, 1) < png->palette_size;
        }
        return len == (png->colour & COLOUR_USED ? 6 : 2);
    case HIST:
        return len == 2 * (size_t)png->palette_size;
    default:
        return true;
    }
}

static bool is_packed(const png_reader *png) {
    if (!span_equal(png->type, span_text("iTXt"))) {
        return span_equal(png->type, span_text("zTXt")) || span_equal(png->type, span_text("iCCP"));
    }
    /* Its compression flag follows the 0 that ends the keyword. */
    for (size_t i = 0; i + 1 < png->content.len; i++) {
        if (span_be(png->content, i, 1) == 0) {
            return span_be(png->content, i + 1, 1) != 0;
        }
    }
    return false;
}

/* libpng unpacks and keeps text and profiles, though no font reader asks for them. */
static void check_other_chunk(png_reader *png) {
    if (span_be(png->type, 2, 1) >= 'a') {
        report_type(png, RULE_PNG_CHUNK_RESERVED);
    }
    const bool was_within = png->packed_bytes <= MOST_PACKED_BYTES;
    png->packed_bytes += is_packed(png) ? png->content.len : 0;
    if (was_within && png->packed_bytes > MOST_PACKED_BYTES) {
        spot_report(png->w->s, chunk_field(png, "length", 0, png->packed_bytes),
                    RULE_PNG_PACKED_TOO_LONG, MOST_PACKED_BYTES);
    }
}

/* False if nothing after it can be judged. */
static bool check_chunk(png_reader *png, chunk_kind kind) {
    if (kind == OTHER && !is_ancillary(png->type)) {
        report_type(png, RULE_PNG_CHUNK_UNKNOWN);
        return false;
    }
    const bool in_place = png->number == 0 ? kind == IHDR : kind == OTHER || is_in_place(png, kind);
    if (!in_place && (kind <= IEND || png->number == 0)) {
        report_type(png, RULE_PNG_CRITICAL_ORDER);
        return false;
    }
    const unsigned after_palette = BIT(TRNS) | BIT(BKGD);
    if (kind > SRGB && png->metrics) {
        report_type(png, RULE_PNG_CHUNK_NOT_ALLOWED);
    } else if (kind == OTHER) {
        report_type(png, RULE_PNG_CHUNK_UNCHECKED);
    } else if (!in_place || (kind == PLTE && png->seen & after_palette && png->colour != INDEXED)) {
        report_type(png, RULE_PNG_ANCILLARY_ORDER);
    }
    if (kind == OTHER) {
        check_other_chunk(png);
    } else if (!has_its_length(png, kind)) {
        spot_report_text(png->w->s, chunk_field(png, "length", 0, png->content.len),
                         RULE_PNG_CHUNK_LENGTH, 0, png->type);
        return false;
    } else if (in_place && !has_sound_content(png, kind)) {
        report_type(png, RULE_PNG_CHUNK_CONTENT);
    }
    png->seen |= BIT(kind);
    png->previous = kind;
    png->palette_size = kind == PLTE ? (uint32_t)png->content.len / 3 : png->palette_size;
    png->compressed_bytes += kind == IDAT ? png->content.len : 0;
    return kind != IHDR || check_header(png);
}

static bool take_chunk(png_reader *png, cursor *in) {
    walk *w = png->w;
    const size_t left = cur_left(in);
    png->at = cur_offset(in) - w->table->data.origin;
    uint32_t length = 0;
    uint32_t stored = 0;
    if (!cur_read_be(in, 4, &length) || !cur_take(in, 4, &png->type) ||
        !cur_take(in, length, &png->content) || !cur_read_be(in, 4, &stored)) {
        spot where = chunk_field(png, "length", 0, (uint64_t)length + CHUNK_FRAME);
        where.at -= left == 0; /* the image's last byte, where none is left to blame */
        return walk_stop(w, where, RULE_PNG_TRUNCATED, (int64_t)left);
    }
    if (!walk_charge(w, (uint64_t)length + WORK_PER_CHUNK)) {
        return false;
    }
    /* The content follows the type. */
    const uLong crc = crc32_z(0, png->type.bytes, png->type.len + png->content.len);
    if (crc != stored) {
        spot_report(w->s, chunk_field(png, "crc", CONTENT_AT + (size_t)length, stored),
                    RULE_PNG_CRC, (int64_t)crc);
    }
    return true;
}

static void check_chunks(png_reader *png, cursor in) {
    walk *w = png->w;
    for (;; png->number++) {
        if (!take_chunk(png, &in) || !check_chunk(png, kind_of(png->type))) {
            w->cut |= !w->s->halted;
            return;
        }
        if (png->previous == IEND) {
            break;
        }
    }
    const uint64_t least = png->pixel_bytes / MOST_DEFLATE_RATIO + 1;
    if (png->compressed_bytes < least) {
        spot_report(w->s, chunk_field(png, NULL, 0, png->compressed_bytes), RULE_PNG_DATA_TOO_SHORT,
                    (int64_t)least);
    }
    scan_use(w->s, cur_since(&in, 0));
    image_check_unused(w, png->at + CHUNK_FRAME, cur_left(&in));
}

void png_check(walk *w, span data, const pixel_size *metrics) {
    const span signature = span_text("\x89PNG\r\n\x1a\n");
    scan_place *place = &w->s->place;
    const field_step step = {.outer = place->field, .name = "data", .index = NO_ID};
    scan_enter(w->s, STAGE_PNG);
    place->field = &step;
    if (span_starts_with(data, signature)) {
        png_reader png = {.w = w, .metrics = metrics};
        check_chunks(&png, (cursor){data, signature.len});
    } else {
        const size_t at = data.origin - w->table->data.origin - (data.len == 0);
        walk_stop(w, (spot){.table = w->table, .at = at}, RULE_PNG_SIGNATURE, 0);
    }
    place->field = step.outer;
}
