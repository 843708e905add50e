/* The algorithms of relation.h that rest on a depth-first search. */
#include "base/bitset.h"
#include "base/relation.h"

typedef struct {
    uint32_t *number; /* by node, in the order of discovery; NONE if not reached */
    uint32_t *parent; /* by node */
    IdVector preorder, postorder;
} Search;

static void search_from(const Relation *graph, uint32_t root, Search *search, PairVector *path) {
    search->number[root] = search->preorder.count;
    PUSH(&search->preorder, root);
    PUSH(path, (Pair){root, graph->starts[root]});
    while (path->count) {
        Pair *top = &LAST(path);
        if (top->to == graph->starts[top->from + 1]) {
            PUSH(&search->postorder, top->from);
            path->count--;
            continue;
        }
        uint32_t next = graph->items[top->to++];
        if (search->number[next] != NONE)
            continue;
        search->parent[next] = top->from;
        search->number[next] = search->preorder.count;
        PUSH(&search->preorder, next);
        PUSH(path, (Pair){next, graph->starts[next]});
    }
}

/* From `root`, or with NONE from every node in turn. */
static Search search_graph(const Relation *graph, uint32_t root) {
    Search search = {.number = allocate_ids(graph->count), .parent = allocate_ids(graph->count)};
    PairVector path = {0};
    VECTOR_RESERVE(&search.preorder, graph->count);
    VECTOR_RESERVE(&search.postorder, graph->count);
    VECTOR_RESERVE(&path, graph->count);
    for (uint32_t node = 0; node < graph->count; node++)
        if ((root == NONE || root == node) && search.number[node] == NONE)
            search_from(graph, node, &search, &path);
    VECTOR_FREE(&path);
    return search;
}

static void search_free(Search *search) {
    free(search->number);
    free(search->parent);
    VECTOR_FREE(&search->preorder);
    VECTOR_FREE(&search->postorder);
}

uint32_t *postorder_numbers(const Relation *graph) {
    Search search = search_graph(graph, NONE);
    uint32_t *numbers = allocate_ids(graph->count);
    for (uint32_t i = 0; i < search.postorder.count; i++)
        numbers[search.postorder.items[i]] = i;
    search_free(&search);
    return numbers;
}

/* Replays the search in the order in which it finished the nodes. The open nodes that were
 * discovered after a component's root are on top of the stack when that root finishes. */
uint32_t *strong_components(const Relation *graph, uint32_t *count) {
    Search search = search_graph(graph, NONE);
    uint32_t *component = allocate_ids(graph->count), *low = allocate_ids(graph->count);
    IdVector open = {0};
    *count = 0;
    FOR_EACH_ID (node, ids_view(&search.postorder)) {
        low[node] = search.number[node];
        FOR_EACH_ID (next, related(graph, node)) {
            uint32_t reach = low[next] == NONE ? search.number[next] : low[next];
            if (component[next] == NONE && reach < low[node])
                low[node] = reach;
        }
        PUSH(&open, node);
        if (low[node] < search.number[node])
            continue;
        while (open.count && search.number[LAST(&open)] >= search.number[node])
            component[POP(&open)] = *count;
        ++*count;
    }
    VECTOR_FREE(&open);
    free(low);
    search_free(&search);
    return component;
}

uint64_t *cyclic_nodes(const Relation *graph) {
    uint32_t count = 0, *component = strong_components(graph, &count);
    uint64_t *cyclic = bitset_new(graph->count);
    for (uint32_t node = 0; node < graph->count; node++)
        FOR_EACH_ID (next, related(graph, node))
            if (component[next] == component[node])
                bitset_add(cyclic, node);
    free(component);
    return cyclic;
}

void gather_reachable(const Relation *graph, uint64_t *rows, size_t words) {
    uint32_t count = 0, *component = strong_components(graph, &count);
    Relation members = relation_group(count, component, sizeof *component, graph->count);
    for (uint32_t i = 0; i < count; i++) {
        IdList nodes = related(&members, i);
        uint64_t *row = rows + nodes.items[0] * words;
        FOR_EACH_ID (node, nodes)
            FOR_EACH_ID (next, related(graph, node))
                bitset_unite(row, rows + next * words, words);
        FOR_EACH_ID (node, (IdList){nodes.items + 1, nodes.count - 1})
            bitset_unite(rows + node * words, row, words);
    }
    free(component);
    relation_free(&members);
}

/* Lengauer and Tarjan's forest. Everything in it goes by the order of discovery. */
typedef struct {
    uint32_t semi, ancestor, best, dominator, bucket, next_in_bucket;
} ForestNode;

static uint32_t least_semidominator(ForestNode *forest, uint32_t node, IdVector *path) {
    if (forest[node].ancestor == NONE)
        return node;
    for (uint32_t at = node; forest[forest[at].ancestor].ancestor != NONE; at = forest[at].ancestor)
        PUSH(path, at);
    while (path->count) {
        ForestNode *below = &forest[POP(path)], *above = &forest[below->ancestor];
        if (forest[above->best].semi < forest[below->best].semi)
            below->best = above->best;
        below->ancestor = above->ancestor;
    }
    return forest[node].best;
}

static void find_semidominators(const Search *search, const Relation *predecessors,
                                ForestNode *forest) {
    IdVector path = {0};
    for (uint32_t at = search->preorder.count; at-- > 1;) {
        uint32_t node = search->preorder.items[at], parent = search->number[search->parent[node]];
        FOR_EACH_ID (before, related(predecessors, node)) {
            if (search->number[before] == NONE)
                continue;
            uint32_t semi = forest[least_semidominator(forest, search->number[before], &path)].semi;
            if (semi < forest[at].semi)
                forest[at].semi = semi;
        }
        forest[at].next_in_bucket = forest[forest[at].semi].bucket;
        forest[forest[at].semi].bucket = at;
        forest[at].ancestor = parent;
        for (uint32_t v = forest[parent].bucket; v != NONE; v = forest[v].next_in_bucket) {
            uint32_t least = least_semidominator(forest, v, &path);
            forest[v].dominator = forest[least].semi < forest[v].semi ? least : parent;
        }
        forest[parent].bucket = NONE;
    }
    VECTOR_FREE(&path);
}

uint32_t *immediate_dominators(const Relation *successors, const Relation *predecessors,
                               uint32_t root) {
    Search search = search_graph(successors, root);
    ForestNode *forest = ALLOCATE(ForestNode, search.preorder.count);
    for (uint32_t at = 0; at < search.preorder.count; at++)
        forest[at] = (ForestNode){at, NONE, at, 0, NONE, NONE};
    find_semidominators(&search, predecessors, forest);
    uint32_t *dominators = allocate_ids(successors->count);
    for (uint32_t at = 1; at < search.preorder.count; at++) {
        if (forest[at].dominator != forest[at].semi)
            forest[at].dominator = forest[forest[at].dominator].dominator;
        dominators[search.preorder.items[at]] = search.preorder.items[forest[at].dominator];
    }
    free(forest);
    search_free(&search);
    return dominators;
}
