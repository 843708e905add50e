/* Packs relations by a counting sort. The depth-first algorithms are in depth_first.c. */
#include "base/relation.h"

#include "base/bitset.h"

static uint32_t field_at(const uint32_t *first, size_t stride, uint32_t record) {
    return *(const uint32_t *)((const char *)first + stride * record);
}

/* A counting sort. Without values, each record stands for its own index. */
static Relation pack(uint32_t count, const uint32_t *keys, const uint32_t *values, size_t stride,
                     uint32_t records) {
    Relation relation = {count, ALLOCATE(uint32_t, (size_t)count + 2),
                         reallocate(NULL, records, sizeof(uint32_t))};
    for (uint32_t i = 0; i < records; i++)
        if (field_at(keys, stride, i) != NONE)
            relation.starts[field_at(keys, stride, i) + 2]++;
    for (uint32_t key = 0; key < count; key++)
        relation.starts[key + 2] += relation.starts[key + 1];
    for (uint32_t i = 0; i < records; i++) {
        uint32_t key = field_at(keys, stride, i);
        if (key != NONE)
            relation.items[relation.starts[key + 1]++] = values ? field_at(values, stride, i) : i;
    }
    return relation;
}

Relation relation_group(uint32_t count, const uint32_t *first_key, size_t stride,
                        uint32_t records) {
    return pack(count, first_key, NULL, stride, first_key ? records : 0);
}

Relation relation_of(uint32_t count, const PairVector *pairs) {
    if (!pairs->count)
        return pack(count, NULL, NULL, 0, 0);
    return pack(count, &pairs->items->from, &pairs->items->to, sizeof(Pair), pairs->count);
}

Relation relation_reversed(uint32_t count, const PairVector *pairs) {
    if (!pairs->count)
        return pack(count, NULL, NULL, 0, 0);
    return pack(count, &pairs->items->to, &pairs->items->from, sizeof(Pair), pairs->count);
}

Relation relation_take(uint32_t count, PairVector *pairs) {
    Relation relation = relation_of(count, pairs);
    VECTOR_FREE(pairs);
    return relation;
}

void relation_append(Relation *relation, Relation more, uint32_t offset) {
    if (!relation->starts && !offset) {
        *relation = more;
        return;
    }
    uint32_t keys = relation->count, items = relation->starts ? relation->starts[keys] : 0;
    relation->count += more.count;
    relation->starts = reallocate(relation->starts, (size_t)relation->count + 2, sizeof(uint32_t));
    relation->items =
        reallocate(relation->items, (size_t)items + more.starts[more.count], sizeof(uint32_t));
    for (uint32_t key = 0; key <= more.count; key++)
        relation->starts[keys + key] = items + more.starts[key];
    for (uint32_t i = 0; i < more.starts[more.count]; i++)
        relation->items[items + i] = more.items[i] + offset;
    relation_free(&more);
}

void relation_free(Relation *relation) {
    free(relation->starts);
    free(relation->items);
    *relation = (Relation){0};
}

void mark_reachable(const Relation *graph, uint32_t root, uint64_t *set) {
    IdVector stack = {0};
    if (bitset_add(set, root))
        PUSH(&stack, root);
    while (stack.count) {
        FOR_EACH_ID (next, related(graph, POP(&stack)))
            if (bitset_add(set, next))
                PUSH(&stack, next);
    }
    VECTOR_FREE(&stack);
}
