/* Parses the answer of a pdf_reader (see pdf/wire.h), which is as untrusted as the PDF. */
#ifndef CFFGUARD_PDF_CHANNEL_H
#define CFFGUARD_PDF_CHANNEL_H

#include "core/span.h"
#include "pdf/wire.h"

typedef struct {
    uint32_t object, generation;
    size_t offset; /* in the input file */
    span name;
    span pages; /* four bytes each, from 1, ascending */
} pdf_place;

typedef struct {
    pdf_place place;
    pdf_font_type type;
    pdf_file_key key;
    uint32_t key_count;
    span base_font, font_name;
} pdf_dictionary;

typedef struct {
    pdf_length_state state;
    int64_t value;
} pdf_length;

/* `in` is the part of the answer that is left to read; `document` bounds its offsets. */
typedef struct {
    cursor in;
    span document;
} pdf_channel;

typedef struct {
    pdf_place place;
    span subtype;
    pdf_length lengths[PDF_PART_COUNT];
    pdf_stream_state state;
    span trouble;
    span stored; /* the stream's bytes in the input file */
    span data;   /* decoded; its offsets count from 0 */
    uint32_t dictionary_count;
    pdf_channel dictionaries; /* for pdf_channel_dictionary() */
} pdf_program;

typedef struct {
    pdf_record_kind kind;
    union {
        struct {
            pdf_note kind;
            pdf_place place;
            span text;
        } note;
        pdf_dictionary font;
        pdf_program program;
    };
} pdf_record;

/* True if the whole answer is well formed; `out` is then at its first record. If not, `out->in.pos`
 * is as far as it could be read. */
MUST_USE bool pdf_channel_open(span answer, span document, pdf_channel *out);

MUST_USE bool pdf_channel_record(pdf_channel *c, pdf_record *out);
MUST_USE bool pdf_channel_dictionary(pdf_channel *c, pdf_dictionary *out);

#endif
