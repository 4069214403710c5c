/* PDF files that cost the reader or the font parsers the most. */
#include "tests/gate/worst/cases.h"
#include "tests/support/cff_builder.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

enum { CATALOG = 1, PAGES, PAGE, FONT, DESCRIPTOR, PROGRAM, OBJECT_STREAM, FIRST_FREE };
enum { XREF_ENTRY = 9, PIECE = 1 << 16 };

static void deflate_into(bytes *out, z_stream *packer, span plain, int flush) {
    const size_t room = deflateBound(packer, plain.len) + 64;
    bytes_fill(out, 0, room);
    packer->next_in = plain.bytes;
    packer->avail_in = (uInt)plain.len;
    packer->next_out = out->data + out->len - room;
    packer->avail_out = (uInt)room;
    if (deflate(packer, flush) < 0) {
        abort();
    }
    out->len -= packer->avail_out;
}

/* `head`, about `size` bytes of `unit`, and `tail`. One flushed piece is compressed, and copied. */
static bytes deflated(span head, span unit, size_t size, span tail) {
    z_stream packer = {0};
    bytes out = {0};
    bytes piece = {0};
    bytes packed = {0};
    while (unit.len && piece.len < PIECE) {
        bytes_put(&piece, unit.bytes, unit.len);
    }
    if (deflateInit(&packer, Z_DEFAULT_COMPRESSION) != Z_OK) {
        abort();
    }
    deflate_into(&out, &packer, head, Z_FULL_FLUSH);
    uLong sum = packer.adler;
    if (piece.len) {
        deflate_into(&packed, &packer, bytes_span(piece), Z_FULL_FLUSH);
    }
    const uLong piece_sum = adler32(1, piece.data, (uInt)piece.len);
    for (size_t done = 0; piece.len && done < size; done += piece.len) {
        bytes_put(&out, packed.data, packed.len);
        sum = adler32_combine(sum, piece_sum, (z_off_t)piece.len);
    }
    deflate_into(&out, &packer, tail, Z_FINISH);
    bytes_set_be(&out, out.len - 4,
                 (uint32_t)(tail.len ? adler32(sum, tail.bytes, (uInt)tail.len) : sum), 4);
    deflateEnd(&packer);
    bytes_free(&piece);
    bytes_free(&packed);
    return out;
}

static bytes deflated_whole(bytes plain) {
    const bytes packed = deflated(bytes_span(plain), (span){0}, 0, (span){0});
    bytes_free(&plain);
    return packed;
}

/* Objects are numbered in the order in which they are put. */
typedef struct {
    bytes file, xref;
} document;

static size_t add_entry(document *d, uint32_t type, size_t place, size_t index) {
    bytes_put_be(&d->xref, type, 1);
    bytes_put_be(&d->xref, (uint32_t)place, 4);
    bytes_put_be(&d->xref, (uint32_t)index, 4);
    return d->xref.len / XREF_ENTRY - 1;
}

static void put_object(document *d, const char *body) {
    bytes_put_text(&d->file,
                   text("%zu 0 obj\n%s\nendobj\n", add_entry(d, 1, d->file.len, 0), body));
}

static void write_stream(bytes *file, size_t number, const char *entries, bytes packed) {
    bytes_put_text(file, text("%zu 0 obj\n<<%s/Filter/FlateDecode/Length %zu>>\nstream\n", number,
                              entries, packed.len));
    bytes_absorb(file, packed);
    bytes_put_text(file, "\nendstream\nendobj\n");
}

static void put_stream(document *d, const char *entries, bytes packed) {
    write_stream(&d->file, add_entry(d, 1, d->file.len, 0), entries, packed);
}

/* One page with one font, whose program is `packed`. */
static document begin(const char *more_kids, bool type1, bytes packed) {
    document d = {0};
    bytes_put_text(&d.file, "%PDF-1.7\n");
    add_entry(&d, 0, 0, 0);
    put_object(&d, "<</Type/Catalog/Pages 2 0 R>>");
    put_object(&d, text("<</Type/Pages/Kids[3 0 R %s]/Count 1>>", more_kids));
    put_object(&d, "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Resources<</Font<</F 4 0 R>>>>>>");
    put_object(&d, "<</Type/Font/Subtype/Type1/BaseFont/Test/FontDescriptor 5 0 R>>");
    put_object(&d, type1 ? "<</Type/FontDescriptor/FontName/Test/FontFile 6 0 R>>"
                         : "<</Type/FontDescriptor/FontName/Test/FontFile3 6 0 R>>");
    put_stream(&d, type1 ? "" : "/Subtype/Type1C", packed);
    return d;
}

static document begin_plain(const char *more_kids) {
    return begin(more_kids, false, deflated_whole(CFF(.names = "Test")));
}

static bytes finish(document d, size_t size) {
    enum { TRAILER_ROOM = 300 };
    bytes trial = deflated(bytes_span(d.xref), (span){0}, 0, (span){0});
    const size_t used = d.file.len + trial.len + TRAILER_ROOM;
    bytes_free(&trial);
    bytes_fill(&d.file, '\n', size > used ? size - used : 0);
    const size_t start = d.file.len;
    const size_t number = add_entry(&d, 1, start, 0);
    write_stream(&d.file, number, text("/Type/XRef/W[1 4 4]/Size %zu/Root 1 0 R", number + 1),
                 deflated_whole(d.xref));
    bytes_put_text(&d.file, text("startxref\n%zu\n%%%%EOF\n", start));
    return d.file;
}

/* `first` times the file's size, and within the limit on decoded bytes. */
static size_t inflated_size(const worst_case *self, size_t size) {
    return at_most(size * strtoul(self->first, NULL, 10), 250000000);
}

static bytes embedded_case(const worst_case *self, size_t size) {
    const bytes font = worst_build(self->repeated, inflated_size(self, size));
    const bool type1 = font.data[0] == '%';
    return finish(begin("", type1, deflated_whole(font)), size);
}

static bytes padded_font(const worst_case *self, size_t size) {
    bytes font = CFF(.names = "Test");
    const bytes packed =
        deflated(bytes_span(font), span_text(self->repeated), inflated_size(self, size), (span){0});
    bytes_free(&font);
    return finish(begin("", false, packed), size);
}

static bytes type1_flood(const worst_case *self, size_t size) {
    const span head = span_text("%!PS-AdobeFont-1.0: Test\n/Private 9 dict dup begin\n"
                                "/CharStrings 9 dict dup begin\n");
    const bool glyphs = self->repeated[0] == '/';
    const bytes packed =
        deflated(glyphs ? head : span_head(head, strlen("%!PS-AdobeFont-1.0: Test\n")),
                 span_text(self->repeated), inflated_size(self, size), (span){0});
    return finish(begin("", true, packed), size);
}

/* One object in an object stream: an array of `repeated`. */
static bytes long_object(const worst_case *self, size_t size) {
    document d = begin_plain("");
    put_stream(&d, "/Type/ObjStm/N 1/First 4",
               deflated(span_text("8 0 ["), span_text(self->repeated), inflated_size(self, size),
                        span_text("]")));
    add_entry(&d, 2, OBJECT_STREAM, 0);
    return finish(d, size);
}

/* Many objects of an object stream, which all are the same bytes. */
static void put_shared_objects(document *d, size_t count, const char *body) {
    const char *pairs = text_series("%zu 0 ", FIRST_FREE, count);
    put_stream(d, text("/Type/ObjStm/N %zu/First %zu", count, strlen(pairs)),
               deflated(span_text(pairs), (span){0}, 0, span_text(body)));
    for (size_t i = 0; i < count; i++) {
        add_entry(d, 2, OBJECT_STREAM, 0);
    }
}

static bytes many_objects(const worst_case *self, size_t size) {
    document d = begin_plain("");
    put_shared_objects(&d, size / strtoul(self->first, NULL, 10), self->repeated);
    return finish(d, size);
}

static bytes overlapping_objects(const worst_case *self, size_t size) {
    document d = begin_plain("");
    put_shared_objects(&d, size / 8, text("[%s]", text_series(self->repeated, 0, size)));
    return finish(d, size);
}

static bytes many_pages(const worst_case *self, size_t size) {
    const size_t pages = size / 16;
    document d = begin_plain(text_series("%zu 0 R ", FIRST_FREE, pages));
    put_shared_objects(&d, pages, self->repeated);
    return finish(d, size);
}

static bytes free_entries(const worst_case *self, size_t size) {
    document d = begin_plain("");
    bytes_fill(&d.xref, 0, inflated_size(self, size) / XREF_ENTRY * XREF_ENTRY);
    return finish(d, size);
}

static bytes without_xref(const worst_case *self, size_t size) {
    document d = begin_plain("");
    bytes_put_text(&d.file, text_series(self->repeated, FIRST_FREE, size / 20));
    bytes_put_text(&d.file, "trailer\n<</Root 1 0 R>>\n");
    bytes_free(&d.xref);
    return d.file;
}

const worst_case pdf_cases[] = {
    {"pdf-bare-operators", "limit.work", embedded_case, "4", "cff-bare-operators"},
    {"pdf-many-fonts", "seac.code", embedded_case, "2", "cff-many-faulty-fonts"},
    {"pdf-empty-glyphs", "limit.work", embedded_case, "20", "cff2-empty-glyphs"},
    {"pdf-type1-unpredictable", "limit.work", embedded_case, "1", "type1-unpredictable"},
    {"pdf-bomb", "limit.work", padded_font, "250", "x"},
    {"pdf-padded-font", "pass", padded_font, "40", "x"},
    {"pdf-type1-tokens", "limit.work", type1_flood, "8", "a[b]"},
    {"pdf-type1-keys", "limit.work", type1_flood, "12", "1/StdHW[1]def/Weight()def "},
    {"pdf-type1-comments", "type1.truncated", type1_flood, "40", "%\n"},
    {"pdf-type1-glyphs", "limit.work", type1_flood, "10", "/ 0 -| |-"},
    {"pdf-long-array", "reader", long_object, "100", "0 "},
    {"pdf-long-space", "reader", long_object, "100", " "},
    {"pdf-many-objects", "reader", many_objects, "3", "0 "},
    {"pdf-many-font-dictionaries", "reader", many_objects, "16",
     "<</Type/Font/Subtype/Type1/BaseFont/A>>"},
    {"pdf-overlapping-objects", "reader", overlapping_objects, NULL, " "},
    {"pdf-many-pages", "reader", many_pages, NULL,
     "<</Type/Page/Parent 2 0 R/Resources<</Font<</F 4 0 R>>>>>>"},
    {"pdf-free-entries", "reader", free_entries, "100", NULL},
    {"pdf-without-xref", "reader", without_xref, NULL, "%zu 0 obj [(\n"},
    {0},
};
