/* Growing vectors; sorting and searching lists of indices. */
#include "base/vector.h"

#include "base/memory.h"

#include <string.h>

enum { FIRST_CAPACITY = 4, INSERTION_SORT_LIMIT = 48 };

void *vector_grow(void *items, uint32_t *capacity, size_t size) {
    if (*capacity > UINT32_MAX / 2)
        out_of_memory();
    *capacity = *capacity ? *capacity * 2 : FIRST_CAPACITY;
    return reallocate(items, *capacity, size);
}

void *vector_reserve(void *items, uint32_t *capacity, size_t size, size_t wanted) {
    if (items && wanted <= *capacity)
        return items;
    *capacity = wanted > UINT32_MAX ? UINT32_MAX : (uint32_t)wanted;
    return reallocate(items, *capacity, size);
}

void ids_append(IdVector *ids, IdList more) {
    FOR_EACH (const uint32_t, id, more)
        PUSH(ids, *id);
}

/* By one byte at a time, as far as the ids have any. */
static void radix_sort(uint32_t *ids, uint32_t count) {
    uint32_t *spare = reallocate(NULL, count, sizeof *ids), *from = ids, *to = spare, bits = 0;
    for (uint32_t i = 0; i < count; i++)
        bits |= ids[i];
    for (unsigned shift = 0; shift < 32 && bits >> shift; shift += 8) {
        uint32_t starts[UINT8_MAX + 2] = {0}, *sorted = to;
        for (uint32_t i = 0; i < count; i++)
            starts[(from[i] >> shift & UINT8_MAX) + 1]++;
        for (unsigned byte = 0; byte < UINT8_MAX; byte++)
            starts[byte + 1] += starts[byte];
        for (uint32_t i = 0; i < count; i++)
            to[starts[from[i] >> shift & UINT8_MAX]++] = from[i];
        to = from;
        from = sorted;
    }
    if (from != ids)
        memcpy(ids, from, count * sizeof *ids);
    free(spare);
}

static void insertion_sort(uint32_t *ids, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        uint32_t id = ids[i], hole = i;
        for (; hole > 0 && ids[hole - 1] > id; hole--)
            ids[hole] = ids[hole - 1];
        ids[hole] = id;
    }
}

void ids_sort_unique(IdVector *ids) {
    if (ids->count < 2)
        return;
    if (ids->count <= INSERTION_SORT_LIMIT)
        insertion_sort(ids->items, ids->count);
    else
        radix_sort(ids->items, ids->count);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < ids->count; i++)
        if (ids->items[i] != ids->items[kept - 1])
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

uint32_t ids_find(IdList sorted, uint32_t id) {
    uint32_t low = 0, high = sorted.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (sorted.items[middle] < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low < sorted.count && sorted.items[low] == id ? low : NONE;
}

bool ids_meet(IdList any, IdList sorted) {
    FOR_EACH (const uint32_t, id, any)
        if (ids_find(sorted, *id) != NONE)
            return true;
    return false;
}

uint32_t *allocate_ids(size_t count) {
    uint32_t *ids = reallocate(NULL, count, sizeof(uint32_t));
    memset(ids, 0xff, count * sizeof(uint32_t));
    return ids;
}
