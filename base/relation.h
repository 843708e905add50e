/* A fixed relation from 0 .. count - 1 to lists of indices, packed in two arrays, and the graph
 * algorithms on it. None of them recurses. */
#ifndef TDN_BASE_RELATION_H
#define TDN_BASE_RELATION_H

#include "base/vector.h"

typedef struct {
    uint32_t from, to;
} Pair;

typedef VECTOR(Pair) PairVector;

typedef struct {
    uint32_t count;
    uint32_t *starts, *items;
} Relation;

/* Each list keeps the order of the pairs. */
Relation relation_of(uint32_t count, const PairVector *pairs);
Relation relation_reversed(uint32_t count, const PairVector *pairs);
/* As relation_of, and frees the pairs. */
Relation relation_take(uint32_t count, PairVector *pairs);
/* Groups the indices of an array of records by a key that lies at `first_key` in the first
 * record. Those whose key is NONE are left out. */
Relation relation_group(uint32_t count, const uint32_t *first_key, size_t stride, uint32_t records);
/* Adds the keys of another after its own, with `offset` added to their items. Frees the other. */
void relation_append(Relation *relation, Relation more, uint32_t offset);
void relation_free(Relation *relation);

#define GROUP_BY(keys, vector, field)                                                              \
    relation_group((keys), (vector).items ? &(vector).items[0].field : NULL,                       \
                   sizeof(*(vector).items), (vector).count)

static inline IdList related(const Relation *relation, uint32_t key) {
    uint32_t start = relation->starts[key];
    return (IdList){relation->items + start, relation->starts[key + 1] - start};
}

static inline bool is_same_list(IdList left, IdList right) {
    bool is_same = left.count == right.count;
    for (uint32_t i = 0; is_same && i < left.count; i++)
        is_same = left.items[i] == right.items[i];
    return is_same;
}

/* Visits the indices of a list by value. */
#define FOR_EACH_ID(id, ...)                                                                       \
    for (IdList id##_rest = (__VA_ARGS__); id##_rest.count; id##_rest.count = 0)                   \
        for (uint32_t id; id##_rest.count && (id = *id##_rest.items, true);                        \
             id##_rest.items++, id##_rest.count--)

/* The caller frees the arrays that these return. */

/* Numbers the nodes as a depth-first search finishes them, taking roots in order. An edge closes
 * a cycle exactly when it does not lead to a lower number. */
uint32_t *postorder_numbers(const Relation *graph);
/* Numbers the strongly connected components so that no edge leads to a higher number (Tarjan). */
uint32_t *strong_components(const Relation *graph, uint32_t *count);
/* The set of nodes that lie on a cycle. */
uint64_t *cyclic_nodes(const Relation *graph);
/* `rows` has a bit set of `words` words for each node. Adds to each the rows of all that it
 * reaches. */
void gather_reachable(const Relation *graph, uint64_t *rows, size_t words);
/* Adds to `set` all that `root` reaches without passing a member. */
void mark_reachable(const Relation *graph, uint32_t root, uint64_t *set);
/* Each node's immediate dominator: NONE for the root and for what it does not reach
 * (Lengauer and Tarjan, O(m log n)). */
uint32_t *immediate_dominators(const Relation *successors, const Relation *predecessors,
                               uint32_t root);

#endif
