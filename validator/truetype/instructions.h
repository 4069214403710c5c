/* Reads a TrueType program once from start to end, without running it. It follows the numbers that
 * the program pushes until a call or a branch hides them, and judges the operands that it knows. */
#ifndef CFFGUARD_TRUETYPE_INSTRUCTIONS_H
#define CFFGUARD_TRUETYPE_INSTRUCTIONS_H

#include "truetype/opcodes.h"
#include "truetype/truetype.h"

typedef struct {
    span code;
    bool in_glyph;
    bool observed;             /* the observer wants its tokens */
    bool only_definitions;     /* note what it defines, and report nothing */
    bool has_all_functions;    /* no later program can define one that it calls */
    uint32_t points, contours; /* of the glyph, with its phantom points; NO_ID if unknown */
} instruction_program;

typedef struct instruction_reader instruction_reader;

/* NULL once the scan has halted. A program adds what it defines to the font's facts. */
instruction_reader *instructions_open(walk *w);
void instructions_close(scan *s, instruction_reader *r);

void instructions_check(instruction_reader *r, const instruction_program *program);

bool instruction_is_defined(const program_definitions *definitions, uint32_t opcode);

#endif
