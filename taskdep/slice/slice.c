/* A slice is a search that respects calls (Horwitz, Reps and Binkley): once it has gone down into
 * a callee it may not go up again, since summary edges have crossed the call already. An edge into
 * another task forgets the calls so far, and lifts that ban (Nanda and Ramesh). The search is
 * breadth first, by statements passed, and linear in the edges that it meets. */
#include "base/bitset.h"
#include "taskdep/slice/seeds.h"

/* A state of the search is a vertex times two, plus this bit. */
enum { HAS_DESCENDED = 1 };

typedef struct {
    const Pdg *pdg;
    SliceOptions options;
    uint64_t *visited; /* by state */
    IdVector now, later;
} Search;

static void visit(Search *search, const Edge *edge, uint32_t state) {
    const Pdg *pdg = search->pdg;
    bool forward = search->options.forward;
    if (edge->flags & EDGE_IF_ALL_ENDS)
        return;
    uint32_t phase = state & HAS_DESCENDED;
    if (edge->passage == (forward ? PASSAGE_TO_CALLEE : PASSAGE_TO_CALLER) && phase)
        return;
    if (edge->passage == (forward ? PASSAGE_TO_CALLER : PASSAGE_TO_CALLEE))
        phase = HAS_DESCENDED;
    else if (edge->passage == PASSAGE_ACROSS)
        phase = 0;
    StatementId statement = vertex_statement(pdg, edge->node);
    bool is_dependence = statement != NONE && edge->kind != EDGE_SUMMARY &&
                         statement != vertex_statement(pdg, edge->on);
    if (is_dependence && !(search->options.edges & 1U << edge->kind))
        return;
    uint32_t next = (forward ? edge->node : edge->on) * 2 + phase;
    if (!bitset_has(search->visited, next))
        PUSH(is_dependence && search->options.depth != NONE ? &search->later : &search->now, next);
}

static void search_level(Search *search) {
    const Graph *graph = &search->pdg->graph;
    const Relation *edges = search->options.forward ? &graph->dependents : &graph->dependences;
    while (search->now.count) {
        uint32_t state = POP(&search->now);
        if (!bitset_add(search->visited, state))
            continue;
        bitset_add(search->visited, state | HAS_DESCENDED);
        FOR_EACH_ID (edge, related(edges, state / 2))
            visit(search, &graph->edges.items[edge], state);
    }
}

IdVector slice_net(Net *net, const Criterion *criteria, uint32_t count, SliceOptions options) {
    const Pdg *pdg = &net->pdg;
    Search search = {pdg, options, bitset_new((size_t)pdg->graph.steps.count * 2), {0}, {0}};
    Seeds seeds = {0};
    IdVector statements = {0};
    for (uint32_t i = 0; i < count; i++) {
        find_seeds(net, &criteria[i], options.forward, &seeds);
        ids_append(&statements, ids_view(&criteria[i].statements));
    }
    FOR_EACH_ID (vertex, ids_view(&seeds.vertices))
        PUSH(&search.now, vertex * 2);
    FOR_EACH_ID (edge, ids_view(&seeds.edges))
        visit(&search, &pdg->graph.edges.items[edge], 0);
    for (uint32_t depth = 0; depth <= options.depth && search.now.count + search.later.count;
         depth++) {
        search_level(&search);
        IdVector done = search.now;
        search.now = search.later;
        search.later = done;
    }
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++)
        if (bitset_has(search.visited, vertex * 2 + HAS_DESCENDED) &&
            vertex_statement(pdg, vertex) != NONE)
            PUSH(&statements, vertex_statement(pdg, vertex));
    ids_sort_unique(&statements);
    seeds_free(&seeds);
    VECTOR_FREE(&search.now);
    VECTOR_FREE(&search.later);
    free(search.visited);
    return statements;
}
