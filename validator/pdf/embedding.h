/* The rules on how a font is embedded (ISO 32000 9.9), shared by the files that hold them. */
#ifndef CFFGUARD_PDF_EMBEDDING_H
#define CFFGUARD_PDF_EMBEDDING_H

#include "core/scan.h"
#include "pdf/channel.h"
#include "type1/type1.h"

/* The font programs of Table 126. A set of them is what a key declares, what a font dictionary
 * takes, or what the bytes may be for all that could be read. */
enum {
    PROGRAM_TYPE1 = 1 << 0,
    PROGRAM_NAMED_CFF = 1 << 1,
    PROGRAM_CID_CFF = 1 << 2,
    PROGRAM_SFNT_GLYF = 1 << 3,
    PROGRAM_SFNT_NAMED_CFF = 1 << 4,
    PROGRAM_SFNT_CID_CFF = 1 << 5,
    PROGRAM_CFF = PROGRAM_NAMED_CFF | PROGRAM_CID_CFF,
    PROGRAM_SFNT_CFF = PROGRAM_SFNT_NAMED_CFF | PROGRAM_SFNT_CID_CFF,
    PROGRAM_SFNT = PROGRAM_SFNT_GLYF | PROGRAM_SFNT_CFF,
    PROGRAM_ANY = PROGRAM_TYPE1 | PROGRAM_CFF | PROGRAM_SFNT,
};
typedef unsigned program_kinds;

/* Checks the program and every dictionary that uses it. */
void pdf_check_program(scan *s, const pdf_program *program);

/* Lists a font that has no program. */
void pdf_check_bare_font(scan *s, const pdf_dictionary *font);

/* Holds a dictionary against the current font, whose program is one of `kinds`. */
void pdf_check_dictionary(scan *s, const pdf_dictionary *dictionary, program_kinds kinds);

/* Holds Length1, Length2 and Length3 against the parts of the current font, which is `data`. */
void pdf_check_type1_lengths(scan *s, const pdf_program *program, span data,
                             const type1_facts *facts);
void pdf_check_no_lengths(scan *s, const pdf_program *program);

/* Makes fonts and findings name the place's object. False once the scan has halted. */
MUST_USE bool pdf_enter_place(scan *s, const pdf_place *place);

/* Raises a finding at the start of the place's object, naming that object. */
void pdf_report_at(scan *s, const pdf_place *place, fault raised);

/* The most decoded bytes of font streams that the limit on work could pay for. */
uint64_t pdf_affordable_size(const scan *s);

#endif
