/* The chain of dependences that explains why a statement is in a slice. */
#include "base/bitset.h"
#include "taskdep/slice/search.h"

/* The vertices of the slice's own statements, and the hubs. */
static uint64_t *vertices_within(const Pdg *pdg, const IdVector *slice) {
    uint64_t *allowed = bitset_new(pdg->graph.steps.count);
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++) {
        StatementId statement = vertex_statement(pdg, vertex);
        if (statement == NONE || ids_find(ids_view(slice), statement) != NONE)
            bitset_add(allowed, vertex);
    }
    return allowed;
}

static State first_among(const IdVector *order, const Seeds *goals) {
    IdVector sorted = {0};
    ids_append(&sorted, ids_view(&goals->vertices));
    ids_sort_unique(&sorted);
    State first = NONE;
    for (uint32_t i = 0; i < order->count && first == NONE; i++)
        if (ids_find(ids_view(&sorted), order->items[i] / 2) != NONE)
            first = order->items[i];
    VECTOR_FREE(&sorted);
    return first;
}

/* `edges` runs from the goal back to the criterion. */
static Chain chain_of(const Pdg *pdg, IdVector *edges, State goal) {
    const Edge *all = pdg->graph.edges.items, *leaving = NULL;
    Chain chain = {0};
    PUSH(&chain, (ChainLink){vertex_statement(pdg, edges->count ? all[LAST(edges)].node : goal / 2),
                             EDGE_CONTROL, NONE});
    while (edges->count) {
        const Edge *edge = &all[POP(edges)];
        if (vertex_statement(pdg, edge->node) != NONE)
            leaving = edge;
        StatementId on = vertex_statement(pdg, edge->on);
        if (on == NONE || !leaving ||
            (on == LAST(&chain).statement && leaving->kind != EDGE_SUMMARY))
            continue;
        bool is_selected = leaving->kind == EDGE_CONTROL && edge->kind == EDGE_SELECTION;
        PUSH(&chain, (ChainLink){on, is_selected ? EDGE_SELECTION : leaving->kind,
                                 shown_place(pdg, leaving)});
    }
    return chain;
}

Chain explain_dependence(Net *net, const Criterion *node, const Criterion *on,
                         SliceOptions options) {
    const Pdg *pdg = &net->pdg;
    Seeds seeds = {0}, goals = {0};
    options.forward = true;
    find_seeds(net, on, options, &goals);
    options.forward = false;
    find_seeds(net, node, options, &seeds);
    IdVector slice = slice_net(net, node, 1, options), order = {0}, edges = {0};
    uint64_t *allowed = vertices_within(pdg, &slice);
    Search search = {pdg,
                     options,
                     allowed,
                     .takes_shortcuts = is_restricted(options),
                     .counts_statements = true,
                     .trail = ALLOCATE(Pair, (size_t)pdg->graph.steps.count * 2),
                     .order = &order};
    free(search_graph(&search, &seeds));
    State goal = first_among(&order, &goals);
    for (State at = goal; at != NONE && search.trail[at].from != NONE; at = search.trail[at].to)
        PUSH(&edges, search.trail[at].from);
    Chain chain = goal == NONE ? (Chain){0} : chain_of(pdg, &edges, goal);
    free(search.trail);
    free(allowed);
    VECTOR_FREE(&slice);
    VECTOR_FREE(&order);
    VECTOR_FREE(&edges);
    seeds_free(&seeds);
    seeds_free(&goals);
    return chain;
}
