/* Numbers sequences of words densely from 0, so that equal sequences get equal numbers. */
#ifndef TDN_BASE_INTERNER_H
#define TDN_BASE_INTERNER_H

#include "base/arena.h"
#include "base/vector.h"

typedef struct {
    const uint32_t *words;
    uint32_t count, hash;
} Interned;

/* A zeroed interner is empty. It owns copies of the words, which never move. */
typedef struct {
    Arena arena;
    VECTOR(Interned) sequences;
    uint32_t *slots;
    uint32_t capacity;
} Interner;

uint32_t intern_words(Interner *interner, const uint32_t *words, uint32_t count);
void interner_free(Interner *interner);

static inline IdList interned_words(const Interner *interner, uint32_t id) {
    const Interned *sequence = &interner->sequences.items[id];
    return (IdList){sequence->words, sequence->count};
}

#endif
