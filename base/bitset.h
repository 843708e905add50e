/* Fixed-size sets of small integers, as plain arrays of words. */
#ifndef TDN_BASE_BITSET_H
#define TDN_BASE_BITSET_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

static inline size_t bitset_words(size_t bits) { return (bits + 63) / 64; }

/* An empty set. The caller frees it. */
static inline uint64_t *bitset_new(size_t bits) { return ALLOCATE(uint64_t, bitset_words(bits)); }

static inline bool bitset_has(const uint64_t *set, uint32_t bit) {
    return set[bit / 64] >> (bit % 64) & 1;
}

/* True if the bit is new. */
static inline bool bitset_add(uint64_t *set, uint32_t bit) {
    bool is_new = !bitset_has(set, bit);
    set[bit / 64] |= (uint64_t)1 << (bit % 64);
    return is_new;
}

static inline void bitset_remove(uint64_t *set, uint32_t bit) {
    set[bit / 64] &= ~((uint64_t)1 << (bit % 64));
}

static inline size_t bitset_count(const uint64_t *set, size_t words) {
    size_t count = 0;
    for (size_t i = 0; i < words; i++)
        count += (size_t)__builtin_popcountll(set[i]);
    return count;
}

/* True if `into` grew. */
static inline bool bitset_unite(uint64_t *into, const uint64_t *from, size_t words) {
    uint64_t gained = 0;
    for (size_t i = 0; i < words; i++) {
        gained |= from[i] & ~into[i];
        into[i] |= from[i];
    }
    return gained != 0;
}

#endif
