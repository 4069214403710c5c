#include "harnesses/mutator/edit_state.h"

#include "harnesses/mutator/step.h"

#include <stdlib.h>

static void *own(edit_state *e, void *block) {
    if (!block) {
        abort();
    }
    bytes_put(&e->blocks, &block, sizeof block);
    return block;
}

void edit_state_free(edit_state *e) {
    for (size_t at = 0; at < e->blocks.len; at += sizeof(void *)) {
        void *block = NULL;
        memcpy(&block, e->blocks.data + at, sizeof block);
        free(block);
    }
    bytes_free(&e->blocks);
}

void *edit_alloc(edit_state *e, size_t size) {
    return own(e, calloc(size + 1, 1));
}

span keep(edit_state *e, bytes finished) {
    return finished.data ? span_of(own(e, finished.data), finished.len) : span_text("");
}

/* SplitMix64, which gives unrelated numbers for consecutive seeds. */
size_t below(edit_state *e, size_t bound) {
    uint64_t z = e->random += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return bound ? (size_t)((z ^ (z >> 31)) % bound) : 0;
}

bool one_in(edit_state *e, size_t chances) {
    return below(e, chances) == 0;
}

int32_t telling_number(edit_state *e) {
    static const int32_t limits[] = {10,   16,   20,   24,    32,    48,    64,    96,
                                     107,  128,  149,  256,   391,   513,   1000,  1131,
                                     1240, 2000, 4096, 32000, 32767, 64999, 65535, 1 << 24};
    const int32_t sign = one_in(e, 4) ? -1 : 1;
    switch (below(e, 8)) {
    case 0:
    case 1:
        return sign * (PICK(e, limits) + (int32_t)below(e, 3) - 1);
    case 2:
        return one_in(e, 8) ? sign * INT32_MAX : sign * (int32_t)below(e, 1200);
    case 3:
    case 4:
        return sign * (int32_t)below(e, 108);
    default:
        return sign * (int32_t)below(e, 6);
    }
}

span clip_from(span in, uint64_t start) {
    return span_from(in, start < in.len ? start : in.len, &in) ? in : span_text("");
}

span clip(span in, uint64_t start, uint64_t len) {
    return span_head(clip_from(in, start), (size_t)len);
}

void put(bytes *out, span piece) {
    bytes_put(out, piece.bytes, piece.len);
}

span replace(edit_state *e, span in, size_t at, size_t removed, span inserted) {
    bytes out = {0};
    put(&out, span_head(in, at));
    put(&out, inserted);
    put(&out, clip_from(in, (uint64_t)at + removed));
    return keep(e, out);
}

span repeat(edit_state *e, span piece, size_t times) {
    enum { MOST = 1 << 15 };
    bytes out = {0};
    for (size_t i = 0; i < times && out.len < MOST; i++) {
        put(&out, piece);
    }
    return keep(e, out);
}

static span edit_bytes_by_engine(edit_state *e, span in) {
    const size_t room = in.len + 64;
    uint8_t *copy = edit_alloc(e, room);
    if (in.len) {
        memcpy(copy, in.bytes, in.len);
    }
    return span_of(copy, e->mutate_bytes(copy, in.len, room));
}

span edit_bytes(edit_state *e, span in) {
    if (e->steps) {
        return step_bytes(e, in);
    }
    if (e->mutate_bytes && !one_in(e, 4)) {
        return edit_bytes_by_engine(e, in);
    }
    const size_t at = below(e, in.len + 1);
    const size_t width = 1 + below(e, 2);
    bytes field = {0};
    bytes_put_be(&field, one_in(e, 2) ? (uint32_t)telling_number(e) : (uint32_t)below(e, 1 << 16),
                 width);
    const span value = keep(e, field);
    switch (below(e, 8)) {
    case 0:
        return span_head(in, at);
    case 1:
        return replace(e, in, at, width, span_text(""));
    case 2:
        return replace(e, in, at, 0, value);
    case 3:
        return replace(e, in, at, 0, repeat(e, clip(in, at, 1 + below(e, 8)), 1 + below(e, 70)));
    default:
        return replace(e, in, at, width, value);
    }
}

list split_text(edit_state *e, span text, const char *separators) {
    list pieces = list_with_room(e, text.len);
    for (size_t start = 0, at = 1; at <= text.len; at++) {
        if (at == text.len || strchr(separators, (int)span_be(text, at - 1, 1))) {
            pieces.items[pieces.count++] = clip(text, start, at - start);
            start = at;
        }
    }
    return pieces;
}

size_t piece_start(span in, list pieces, size_t i) {
    return i < pieces.count ? pieces.items[i].origin - in.origin : in.len;
}

span shuffle_pieces(edit_state *e, span in, list pieces) {
    const size_t first = below(e, pieces.count);
    const size_t at = piece_start(in, pieces, first);
    const size_t len = piece_start(in, pieces, first + 1 + below(e, 1 + below(e, 6))) - at;
    const size_t elsewhere = piece_start(in, pieces, below(e, pieces.count + 1));
    const span run = clip(in, at, len);
    const span without = replace(e, in, at, len, span_text(""));
    switch (below(e, 6)) {
    case 0:
        return replace(e, in, elsewhere, 0, run);
    case 1:
        return replace(e, without, elsewhere >= at + len ? elsewhere - len : elsewhere, 0, run);
    case 2:
        return replace(e, in, at, 0, repeat(e, run, 1 + below(e, one_in(e, 8) ? 520 : 50)));
    default:
        return without;
    }
}

list list_with_room(edit_state *e, size_t room) {
    return (list){.items = own(e, malloc((room + 1) * sizeof(span)))};
}

void list_append(edit_state *e, list *l, span item, size_t times) {
    list grown = list_with_room(e, l->count + times);
    for (; grown.count < l->count + times; grown.count++) {
        grown.items[grown.count] = grown.count < l->count ? l->items[grown.count] : item;
    }
    *l = grown;
}

void list_remove(list *l, size_t i) {
    if (i < l->count) {
        memmove(l->items + i, l->items + i + 1, (--l->count - i) * sizeof(span));
    }
}
