/* The framing of DSIG. Signatures are not parsed or verified: that needs a trust store. */
#include "tables/tables.h"

enum { BLOCK_HEADER_SIZE = 8 };

/* The context is the record's format. Nothing is known of any but the first. */
CHECKED_SHAPE(SignatureBlock, check_block,
    IF(context == 1, U16(reserved1, RESERVED)),
    IF(context == 1, U16(reserved2, RESERVED)),
    IF(context == 1, U32(signatureLength)),
    IF(context == 1, ARRAY(signatureLength, U8(signature))));

CHECKED_SHAPE(SignatureRecord, check_record,
    U32(format, IS(1, RULE_TABLE_FORMAT)),
    U32(length),
    WITH(format == 1, OFFSET32(signatureBlockOffset, SignatureBlock)));

SHAPE(DsigHeader,
    U32(version, IS(1, RULE_TABLE_VERSION)),
    U16(numSignatures),
    BITS16(flags, RESERVED_BITS(0x00FE)),
    ARRAY(numSignatures, RECORD(signatureRecords, SignatureRecord)));

static void check_block(walk *w, const SignatureBlock *t) {
    w->summary = BLOCK_HEADER_SIZE + t->signatureLength.value;
}

static void check_record(walk *w, const SignatureRecord *t) {
    const field_value *offset = &t->signatureBlockOffset;
    span block;
    if (offset->summary != NO_SUMMARY &&
        walk_take(w, (uint64_t)offset->value, walk_spot(w, offset), walk_spot(w, &t->length),
                  RULE_TABLE_OFFSET_OUT_OF_BOUNDS, &block) &&
        t->format.value == 1 && t->length.value != offset->summary) {
        walk_report(w, &t->length, RULE_DSIG_LENGTH, offset->summary);
    }
}

void dsig_check(walk *w) {
    w->harmless_damage = RULE_DSIG_DAMAGED;
    walk_table(w, &DsigHeader_shape);
}
