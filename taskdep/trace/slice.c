/* A slice of a run is what the static slice and the graphs of all methods up to the chosen one have
 * in common. So each method's slice lies within the one before it. */
#include "base/bitset.h"
#include "taskdep/slice/search.h"
#include "taskdep/trace/recorded.h"

typedef struct {
    const Run *run;
    Net *net;
    SliceOptions options;
    /* Each is empty if the slice does not go that way. */
    Seeds forward, backward;
    Map seeded;
    IdVector statements, criterion;
} Slicer;

static void keep_reached(Slicer *slicer, const RunGraph *graph, const Seeds *seeds, bool forward) {
    const Pdg *pdg = &slicer->net->pdg;
    uint32_t count = graph->vertices.count;
    Relation edges =
        forward ? relation_reversed(count, &graph->edges) : relation_of(count, &graph->edges);
    uint64_t *nodes = bitset_new(count), *is_seed = bitset_new(pdg->graph.steps.count);
    uint64_t *vertices = bitset_new(pdg->graph.steps.count);
    FOR_EACH_ID (vertex, ids_view(&seeds->vertices))
        bitset_add(is_seed, vertex);
    for (uint32_t node = 0; node < count; node++) {
        VertexId vertex = graph->vertices.items[node];
        if (!bitset_has(nodes, node) &&
            (node == SEED_NODE ? !forward : vertex != NONE && bitset_has(is_seed, vertex)))
            mark_reachable(&edges, node, nodes);
    }
    for (uint32_t node = 0; node < count; node++)
        if (bitset_has(nodes, node) && graph->vertices.items[node] != NONE)
            bitset_add(vertices, graph->vertices.items[node]);
    IdVector reached = {0};
    ids_append(&reached, ids_view(&slicer->criterion));
    add_statements_of(pdg, vertices, &reached);
    keep_common(&slicer->statements, &reached);
    VECTOR_FREE(&reached);
    relation_free(&edges);
    free(nodes);
    free(is_seed);
    free(vertices);
}

static void cut_down(Slicer *slicer, RunGraph *graph, bool is_usable) {
    if (is_usable && slicer->forward.vertices.count)
        keep_reached(slicer, graph, &slicer->forward, true);
    if (is_usable && slicer->backward.vertices.count)
        keep_reached(slicer, graph, &slicer->backward, false);
    VECTOR_FREE(&graph->vertices);
    VECTOR_FREE(&graph->edges);
}

/* The static search may pass the raises that were not reached: see is_outcome in sources.c. */
static uint64_t *passable_vertices(const Net *net, const uint64_t *has_run) {
    const Pdg *pdg = &net->pdg;
    uint64_t *passable = bitset_new(pdg->graph.steps.count);
    bitset_unite(passable, has_run, bitset_words(pdg->graph.steps.count));
    IdVector stack = {0};
    FOR_EACH (const Body, body, pdg->program->bodies)
        if (bitset_has(has_run, pdg->vertices[body->end].decision))
            PUSH(&stack, pdg->vertices[body->end].decision);
    while (stack.count) {
        FOR_EACH_ID (id, related(&pdg->graph.dependences, POP(&stack))) {
            const Edge *edge = &pdg->graph.edges.items[id];
            if ((edge->kind == EDGE_CONTROL || edge->kind == EDGE_SELECTION) &&
                bitset_add(passable, edge->on))
                PUSH(&stack, edge->on);
        }
    }
    VECTOR_FREE(&stack);
    return passable;
}

static void add_criterion(Slicer *slicer, const Criterion *criterion, bool forward,
                          const uint64_t *has_run) {
    const Pdg *pdg = &slicer->net->pdg;
    Seeds *seeds = forward ? &slicer->forward : &slicer->backward;
    find_seeds(slicer->net, criterion, (SliceOptions){.forward = forward}, seeds);
    FOR_EACH_ID (statement, ids_view(&criterion->statements))
        FOR_EACH_ID (step, related(&slicer->net->statement_steps, statement))
            if (bitset_has(has_run, pdg->vertices[step].reached))
                PUSH(&slicer->criterion, statement);
    FOR_EACH_ID (id, ids_view(&seeds->edges))
        map_add(&slicer->seeded,
                pair_key(pdg->graph.edges.items[id].node, pdg->graph.edges.items[id].cell));
}

/* Returns the finest method that could be applied. */
static Method apply_methods(Slicer *slicer, const uint64_t *has_run, Method method) {
    unsigned barred = EDGE_IMPOSSIBLE | EDGE_SHORTCUT |
                      (slicer->options.assume_termination ? EDGE_IF_MAY_HANG : EDGE_IF_ALL_ENDS);
    Recorded recorded = find_recorded(slicer->run, slicer->net, has_run, METHOD_STATEMENT_MARK);
    RunGraph graph = graph_of_statements(&recorded, barred, &slicer->seeded);
    cut_down(slicer, &graph, true);
    if (method >= METHOD_D3) {
        recorded_free(&recorded);
        recorded = find_recorded(slicer->run, slicer->net, has_run, method);
        graph = graph_of_statements(&recorded, barred, &slicer->seeded);
        cut_down(slicer, &graph, true);
    }
    if (method == METHOD_DYNAMIC) {
        bool fits = graph_of_occurrences(&recorded, &slicer->seeded, &graph);
        cut_down(slicer, &graph, fits);
        method = fits ? method : METHOD_D3;
    }
    recorded_free(&recorded);
    return method;
}

RunSlice slice_run(const Run *run, Net *net, const Criterion *criteria, uint32_t count,
                   const Criterion *sink, SliceOptions options, Method method) {
    Slicer slicer = {.run = run, .net = net, .options = options};
    uint64_t *has_run = vertices_that_ran(run, net, method),
             *passable = passable_vertices(net, has_run);
    options.within = passable;
    slicer.statements = sink ? chop_net(net, criteria, count, sink, options)
                             : slice_net(net, criteria, count, options);
    for (uint32_t i = 0; i < count; i++)
        add_criterion(&slicer, &criteria[i], sink || options.forward, has_run);
    RunSlice slice = {.is_reached = slicer.criterion.count};
    if (sink)
        add_criterion(&slicer, sink, false, has_run);
    ids_sort_unique(&slicer.criterion);
    if (!slicer.forward.vertices.count && !slicer.backward.vertices.count)
        keep_common(&slicer.statements, &slicer.criterion);
    slice.method = apply_methods(&slicer, has_run, method);
    slice.statements = slicer.statements;
    seeds_free(&slicer.forward);
    seeds_free(&slicer.backward);
    map_free(&slicer.seeded);
    VECTOR_FREE(&slicer.criterion);
    free(has_run);
    free(passable);
    return slice;
}
