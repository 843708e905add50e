/* For keys that stand for something larger. */
#ifndef TDN_BASE_HASH_H
#define TDN_BASE_HASH_H

#include <stdint.h>

/* The finalizer of SplitMix64. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

#endif
