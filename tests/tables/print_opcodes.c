/* Prints the instruction set, for test_opcodes.py. */
#include "truetype/opcodes.h"

#include <stdio.h>
#include <string.h>

int main(void) {
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        const opcode_info *info = &truetype_opcodes[opcode];
        if (info->action != DOES_UNDEFINED) {
            printf("%u %s %zu %u %s\n", opcode, info->name, strlen(info->operands), info->results,
                   info->action == DOES_NO_MORE ? "plain" : "special");
        }
    }
    return 0;
}
