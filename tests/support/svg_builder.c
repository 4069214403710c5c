#include "tests/support/svg_builder.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

bytes gzipped(span plain) {
    z_stream stream = {.next_in = plain.bytes, .avail_in = (uInt)plain.len};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) !=
        Z_OK) {
        abort();
    }
    bytes out = {0};
    bytes_fill(&out, 0, deflateBound(&stream, plain.len));
    stream.next_out = out.data;
    stream.avail_out = (uInt)out.len;
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END) {
        abort();
    }
    out.len = stream.total_out;
    deflateEnd(&stream);
    return out;
}

bytes svg_table(bytes document, size_t records) {
    bytes table = {0};
    bytes_put_hex(&table, "0000 0000000a 00000000");
    bytes_put_be(&table, (uint32_t)records, 2);
    for (uint32_t glyph = 1; glyph <= records; glyph++) {
        bytes_put_be(&table, glyph << 16 | glyph, 4);
        bytes_put_be(&table, (uint32_t)(2 + 12 * records), 4);
        bytes_put_be(&table, (uint32_t)document.len, 4);
    }
    bytes_absorb(&table, document);
    return table;
}
