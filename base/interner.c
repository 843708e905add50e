/* An open hash table of sequence numbers, at most half full. */
#include "base/interner.h"

#include <string.h>

enum { FIRST_CAPACITY = 256 };

static uint32_t hash_words(const uint32_t *words, uint32_t count) {
    uint64_t hash = count;
    for (uint32_t i = 0; i < count; i++) {
        hash = (hash + words[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 29;
    }
    return (uint32_t)(hash >> 32);
}

static void grow(Interner *interner) {
    free(interner->slots);
    interner->capacity = interner->capacity ? 2 * interner->capacity : FIRST_CAPACITY;
    interner->slots = allocate_ids(interner->capacity);
    uint32_t mask = interner->capacity - 1;
    for (uint32_t id = 0; id < interner->sequences.count; id++) {
        uint32_t at = interner->sequences.items[id].hash & mask;
        while (interner->slots[at] != NONE)
            at = (at + 1) & mask;
        interner->slots[at] = id;
    }
}

uint32_t intern_words(Interner *interner, const uint32_t *words, uint32_t count) {
    if (interner->sequences.count >= interner->capacity / 2)
        grow(interner);
    uint32_t hash = hash_words(words, count), mask = interner->capacity - 1, at = hash & mask;
    size_t size = count * sizeof *words;
    for (; interner->slots[at] != NONE; at = (at + 1) & mask) {
        const Interned *known = &interner->sequences.items[interner->slots[at]];
        if (known->hash == hash && known->count == count &&
            (!count || memcmp(known->words, words, size) == 0))
            return interner->slots[at];
    }
    const uint32_t *copy = count ? arena_copy(&interner->arena, words, size) : NULL;
    interner->slots[at] = interner->sequences.count;
    PUSH(&interner->sequences, (Interned){copy, count, hash});
    return interner->slots[at];
}

void interner_free(Interner *interner) {
    arena_free(&interner->arena);
    VECTOR_FREE(&interner->sequences);
    free(interner->slots);
    *interner = (Interner){0};
}
