/* Drafts of built fonts, and the promises that hold for all of them. */
#ifndef CFFGUARD_TESTS_WRITER_DRAFTS_H
#define CFFGUARD_TESTS_WRITER_DRAFTS_H

#include "tests/support/expect.h"
#include "tests/support/sfnt_builder.h"
#include "tests/writer/read_back.h"

/* A TrueType font with these glyphs, each in hex, and nothing between them. */
table_set font_of_glyphs(const char *const *glyphs, size_t count, bool long_loca);

/* One set makes a font, and more make a collection that shares equal tables. Releases the sets. */
read_draft *draft_of(table_set *sets, size_t count);

span table_in(const read_draft *read, size_t font, const char *tag);

/* Writes the draft and reads it back. The container has no findings, and what was read writes to
 * the same bytes. The caller frees `file`, if it asks for it. */
read_draft *round_trip(const read_draft *before, wrapping_id wrapping, bytes *file);

#endif
