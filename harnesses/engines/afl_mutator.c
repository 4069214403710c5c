/* The structure-aware mutator as a plug-in for AFL++, which runs its own stages beside it.
 * CFFGUARD_FUZZ_SHAPE names the target's shape. */
#include "harnesses/mutator/mutator.h"

#include <stdlib.h>

#define EXPORTED __attribute__((visibility("default")))

enum { ROOM = 1 << 20 };

typedef struct {
    mutation next;
    uint8_t out[ROOM];
} plug_in;

EXPORTED void *afl_custom_init(void *afl, unsigned seed);
EXPORTED size_t afl_custom_fuzz(void *state, const uint8_t *data, size_t size, uint8_t **out,
                                const uint8_t *other, size_t other_size, size_t room);
EXPORTED void afl_custom_deinit(void *state);

void *afl_custom_init(void *afl, unsigned seed) {
    (void)afl;
    const char *shape = getenv("CFFGUARD_FUZZ_SHAPE");
    plug_in *self = malloc(sizeof *self);
    if (!self) {
        abort();
    }
    self->next = (mutation){.shape = shape ? shape : "font", .seed = (uint64_t)seed << 32};
    return self;
}

size_t afl_custom_fuzz(void *state, const uint8_t *data, size_t size, uint8_t **out,
                       const uint8_t *other, size_t other_size, size_t room) {
    (void)other;
    (void)other_size;
    plug_in *self = state;
    room = room < ROOM ? room : ROOM;
    size = size < room ? size : room;
    *out = memcpy(self->out, data, size);
    /* AFL++ does not stack a plug-in's mutations as libFuzzer does. */
    size_t mutated = 0;
    for (uint64_t rounds = 1 + self->next.seed % 4; rounds > 0; rounds--) {
        self->next.seed += 5;
        const size_t len = mutate(self->next, self->out, mutated ? mutated : size, room);
        mutated = len ? len : mutated;
    }
    self->next.seed += mutated % 4;
    return mutated;
}

void afl_custom_deinit(void *state) {
    free(state);
}
