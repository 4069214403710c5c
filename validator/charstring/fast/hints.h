/* The steps by which a glyph's hints are read, with their values, to find where they end. They
 * judge no path: at anything that they do not know, all since the last hint counts as path. */
#ifndef CFFGUARD_CHARSTRING_FAST_HINTS_H
#define CFFGUARD_CHARSTRING_FAST_HINTS_H

#include "charstring/fast/kernels.h"

/* Pushes numbers, and says what comes after them. */
FAST_INLINE hint_step read_numbers(const prover *p, bool cff2, hint_reader *h) {
    const uint8_t *end = h->code.end;
    const uint8_t *next = h->code.next;
    const size_t depth = h->depth;
    const number_run run = decode_run(&p->tokens, next, (size_t)(end - next), &h->values[depth]);
    next += run.size;
    h->code.next = next;
    h->depth = depth + run.count;
    h->literals += run.count;
    h->lead = *next;
    if (UNLIKELY(depth + run.count > (cff2 ? HINT_STACK_ROOM : TYPE_2_STACK_LIMIT)) ||
        UNLIKELY(cff2 ? next > end : next >= end)) {
        return NEXT_PATH;
    }
    const hint_step step = p->tokens.hint_steps[*next];
    return cff2 && next == end ? NEXT_RETURN : step;
}

/* The stack is empty, and the path could begin here. */
FAST_INLINE void mark_path(listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    h->path[0] = h->callers[0];
    for (size_t i = 1; UNLIKELY(i < h->level); i++) {
        h->path[i] = h->callers[i];
    }
    h->path[h->level].next = h->code.next;
    h->path[h->level].end = h->code.end;
    glyph->open_calls = h->level;
    glyph->work = h->work;
    glyph->regions = h->regions;
    glyph->regions_settled = h->regions_settled;
    h->depth = h->literals = h->borrowed = h->blended = 0;
    h->may_be_negative = false;
}

/* Each of the following takes one step, and says whether to read on. */

FAST_INLINE bool read_wide_number(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    const uint8_t *token = h->code.next;
    const uint32_t integer = -(uint32_t)(h->lead == NUMBER_SHORT);
    const size_t length = 5 - (integer & 2);
    (void)p;
    if (UNLIKELY((size_t)(h->code.end - token) < length)) {
        return false;
    }
    h->values[h->depth++] = signed_32(span_be(span_of(token + 1, 4), 0, 4) & ~(integer & 0xFFFF));
    /* A call that takes a negative one is a finding. */
    const uint32_t literal = integer & -(uint32_t)(token[1] < 0x80);
    h->literals = (h->literals + 1) & literal;
    h->borrowed &= literal;
    h->code.next += length;
    return true;
}

FAST_INLINE bool declare_stems(listed_glyph *glyph, size_t first, bool vertical) {
    const hint_reader *h = &glyph->hints;
    stem_bits *stems = &glyph->stems;
    const size_t count = h->depth - first;
    if (UNLIKELY(count == 0) || UNLIKELY(count % 2) || UNLIKELY(h->mask_count > 0) ||
        (!vertical && UNLIKELY(stems->count > stems->horizontal)) || UNLIKELY(h->may_be_negative) ||
        UNLIKELY(stems->count + count / 2 > FAST_STEM_LIMIT) ||
        UNLIKELY(!place_stems(stems, h->values + first, count / 2))) {
        return false;
    }
    stems->count += count / 2;
    stems->horizontal += count / 2 * !vertical;
    stems->mask_size = (stems->count + 7) / 8;
    return true;
}

FAST_INLINE size_t width_operands(const listed_glyph *glyph) {
    return glyph->hints.depth % 2 & !glyph->width_taken;
}

FAST_INLINE bool read_stems(prover *p, listed_glyph *glyph) {
    const uint8_t code = glyph->hints.lead;
    const bool plain = (code == OP_HSTEM) | (code == OP_VSTEM);
    (void)p;
    glyph->hints.code.next++;
    if (UNLIKELY(plain & glyph->stems.hm) ||
        !declare_stems(glyph, width_operands(glyph), (code == OP_VSTEM) | (code == OP_VSTEMHM))) {
        return false;
    }
    glyph->stems.plain |= plain;
    glyph->stems.hm |= !plain;
    glyph->width_taken = true;
    mark_path(glyph);
    return true;
}

FAST_INLINE bool has_lone_stem(const stem_bits *stems) {
    return stems->horizontal == 1 || stems->count - stems->horizontal == 1;
}

/* No hint can follow a hintmask. */
FAST_INLINE bool read_mask(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    stem_bits *stems = &glyph->stems;
    const size_t first = width_operands(glyph);
    const bool implies_stems = h->depth > first;
    const bool implies_alone = implies_stems & (stems->horizontal == 0);
    const bool counter = h->lead == OP_CNTRMASK;
    h->code.next++;
    if (implies_stems && !declare_stems(glyph, first, true)) {
        return false;
    }
    if (UNLIKELY(stems->count == 0 || stems->mask_size > (size_t)(h->code.end - h->code.next) ||
                 h->mask_count == COUNT_OF(h->masks) ||
                 (p->plan->cff2 && (implies_alone || (counter && has_lone_stem(stems)))))) {
        return false;
    }
    stems->flaws |= (uint32_t)implies_alone << FLAW_IMPLICIT_VSTEM_ALONE;
    h->masks[h->mask_count++] = load_first_byte_highest(h->code.next);
    h->code.next += stems->mask_size;
    glyph->masked = !counter;
    glyph->width_taken = true;
    mark_path(glyph);
    return counter;
}

/* Leaves a blended width to the exact interpreter unless it is plainly never negative. */
FAST_INLINE bool read_blend(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    const size_t each = h->regions;
    const int32_t top = h->literals > 0 ? h->values[h->depth - 1] : -1;
    const size_t count = (size_t)(top / FIXED_ONE);
    (void)p;
    if (each == NO_REGIONS || each == 0 || top < FIXED_ONE ||
        count * (each + 1) + 1 > h->depth - h->blended) {
        return false;
    }
    const size_t first = h->depth - 1 - count * (each + 1);
    for (size_t slot = first | 1; slot < first + count; slot += 2) {
        const int32_t *deltas = &h->values[first + count + (slot - first) * each];
        int64_t least = h->values[slot];
        for (size_t i = 0; i < each; i++) {
            least += deltas[i] < 0 ? deltas[i] : 0;
        }
        h->may_be_negative |= least < 0;
    }
    h->depth = h->blended = first + count;
    h->literals = h->borrowed = 0;
    h->regions_settled = true;
    h->code.next++;
    return true;
}

/* It marks no path: unless hints follow, it is better left in its subroutine's summary. */
FAST_INLINE bool read_vsindex(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    if (h->regions_settled || h->depth != 1 || h->literals == 0 || h->values[0] < 0) {
        return false;
    }
    h->regions = count_regions(p->plan, (uint32_t)(h->values[0] / FIXED_ONE));
    h->regions_settled = true;
    h->depth = h->literals = h->borrowed = 0;
    h->code.next++;
    return h->regions != NO_REGIONS;
}

/* Pops the number, and says whether the subroutine may hold hints or their operands. With a number
 * from another charstring, one could call itself and yet return, which CFF2 forbids. */
FAST_INLINE bool read_call(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    const code_table *table = glyph->subrs[h->lead == OP_CALLGSUBR];
    if (UNLIKELY(h->literals <= h->borrowed || h->level == MAX_CALL_DEPTH)) {
        return false;
    }
    h->literals--;
    h->code.next++;
    h->callee = (uint32_t)(h->values[--h->depth] / FIXED_ONE + table->bias);
    if (UNLIKELY(h->callee >= table->index.count)) {
        return false;
    }
    const uint8_t first = load_summary(p, table->first_slot + h->callee).first;
    return (first == 0) | (first == CODE_NONE) | (first == OP_HINTMASK);
}

FAST_INLINE bool enter_subr_of_hints(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    const code_table *table = glyph->subrs[h->lead == OP_CALLGSUBR];
    p->reached[table->first_slot + h->callee] = 1;
    h->callers[h->level++] = h->code;
    h->borrowed = h->literals;
    if (UNLIKELY(!open_item(p, table, h->callee, &h->code))) {
        return false;
    }
    __builtin_prefetch(h->code.next);
    __builtin_prefetch(h->code.next + BLOCK - 1);
    h->work += (size_t)(h->code.end - h->code.next);
    return true;
}

FAST_INLINE bool only_returns(stretch code, bool cff2) {
    return cff2 ? code.next == code.end : code.end - code.next == 1 && *code.next == OP_RETURN;
}

FAST_INLINE bool read_return(prover *p, listed_glyph *glyph) {
    hint_reader *h = &glyph->hints;
    if (h->level == 0 || !only_returns(h->code, p->plan->cff2)) {
        return false;
    }
    h->code = h->callers[--h->level];
    h->borrowed = h->literals;
    return true;
}

/* False if the glyph is left to the exact interpreter. */
FAST_INLINE bool hints_begin(prover *p, uint32_t number, listed_glyph *glyph) {
    const proof_plan *plan = p->plan;
    const cs_font *font = plan->font;
    const uint32_t selected = font->private_of_glyph ? font->private_of_glyph[number] : 0;
    hint_reader *h = &glyph->hints;
    if (selected >= font->private_count || !open_item(p, plan->glyphs, number, &h->code)) {
        return false;
    }
    glyph->number = number;
    use_locals(plan, glyph, plan->locals_of[selected]);
    h->regions = count_regions(plan, font->privates[selected].vsindex);
    glyph->call_work = 0;
    glyph->call_moved = 0;
    glyph->deepest_call = MAX_CALL_DEPTH;
    glyph->width_taken = plan->cff2;
    glyph->masked = glyph->needs_walk = h->regions_settled = false;
    memset(&glyph->stems, 0, offsetof(stem_bits, lows));
    h->level = h->mask_count = 0;
    h->work = GLYPH_COST + (size_t)(h->code.end - h->code.next);
    mark_path(glyph);
    return true;
}

#endif
