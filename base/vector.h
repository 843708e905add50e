/* Growable arrays on the heap. A zeroed vector is empty; growing one moves its items. */
#ifndef TDN_BASE_VECTOR_H
#define TDN_BASE_VECTOR_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* The index that refers to nothing. */
#define NONE UINT32_MAX

#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

void *vector_grow(void *items, uint32_t *capacity, size_t size) __attribute__((returns_nonnull));

void *vector_reserve(void *items, uint32_t *capacity, size_t size, size_t wanted)
    __attribute__((returns_nonnull));

/* Makes room for so many items in all, which saves the copying as it grows. */
#define VECTOR_RESERVE(vector, wanted)                                                             \
    ((vector)->items =                                                                             \
         vector_reserve((vector)->items, &(vector)->capacity, sizeof(*(vector)->items), (wanted)))

/* Appends a value, whose evaluation must not grow the same vector. */
#define PUSH(vector, ...)                                                                          \
    do {                                                                                           \
        if ((vector)->count == (vector)->capacity)                                                 \
            (vector)->items =                                                                      \
                vector_grow((vector)->items, &(vector)->capacity, sizeof(*(vector)->items));       \
        (vector)->items[(vector)->count] = (__VA_ARGS__);                                          \
        (vector)->count++;                                                                         \
    } while (0)

#define POP(vector) ((vector)->items[--(vector)->count])
#define LAST(vector) ((vector)->items[(vector)->count - 1])

#define VECTOR_FREE(vector)                                                                        \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

/* Visits anything with `items` and `count` by pointer. The loop must not grow it. */
#define FOR_EACH(Type, item, list)                                                                 \
    for (__typeof__(Type) *item = (list).items, *item##_end = item ? item + (list).count : NULL;   \
         item != item##_end; item++)

typedef VECTOR(uint32_t) IdVector;

/* A view of indices that someone else owns. */
typedef struct {
    const uint32_t *items;
    uint32_t count;
} IdList;

static inline IdList ids_view(const IdVector *ids) { return (IdList){ids->items, ids->count}; }

/* The indices from `first` up to, and without, `end`. */
typedef struct {
    uint32_t first, end;
} IdRange;

static inline bool range_holds(IdRange range, uint32_t id) {
    return id - range.first < range.end - range.first;
}

void ids_append(IdVector *ids, IdList more);
void ids_sort_unique(IdVector *ids);
/* The position of `id` in a sorted list, or NONE. */
uint32_t ids_find(IdList sorted, uint32_t id);
/* Whether the lists have a member in common. */
bool ids_meet(IdList any, IdList sorted);
/* An array of `count` times NONE. The caller frees it. */
uint32_t *allocate_ids(size_t count) __attribute__((returns_nonnull));

#endif
