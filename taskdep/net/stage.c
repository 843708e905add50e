/* The last stage: the edges between tasks, and the indices that questions use. It leaves the edges
 * of the sequential stage as they are, so it can be taken back and done again. */
#include "base/bitset.h"
#include "base/parallel.h"
#include "taskdep/net/parts.h"

static bool is_mere_passing(const Pdg *pdg, const Transfer *transfer) {
    if (transfer->is_global)
        return transfer->kind != TRANSFER_ACTUAL_OUT ||
               step_at(pdg->program, transfer->step)->statement == NONE;
    return transfer->kind == TRANSFER_FORMAL_IN || transfer->referents;
}

/* A value that a callee never reads, or overwrites first, is not passed after all. */
static void prune_unused_inputs(Pdg *pdg) {
    uint64_t *needed = bitset_new(pdg->graph.steps.count);
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++)
        needed[vertex / 64] |= (uint64_t)(pdg->graph.steps.items[vertex] != NONE) << vertex % 64;
    FOR_EACH (const Transfer, transfer, pdg->transfers.list)
        if (is_mere_passing(pdg, transfer))
            bitset_remove(needed, transfer->vertex);
    graph_prune(&pdg->graph, needed);
    free(needed);
}

static void index_edges(void *net) {
    graph_index(&((Net *)net)->pdg.graph);
    prune_unused_inputs(&((Net *)net)->pdg);
}

static void index_statements(void *context) {
    Net *net = context;
    const Pdg *pdg = &net->pdg;
    show_vertices(net);
    uint32_t count = pdg->graph.steps.count, statements = pdg->program->statements.count;
    net->statement_vertices = relation_group(statements, net->shown_as, sizeof(StatementId), count);
    net->statement_steps = GROUP_BY(statements, pdg->program->steps, statement);
}

static void index_net(Net *net) {
    run_both((Chore){index_edges, net}, (Chore){index_statements, net},
             net->pdg.program->steps.count);
}

static void drop_indices(Net *net) {
    relation_free(&net->statement_steps);
    relation_free(&net->statement_vertices);
    free(net->shown_as);
    free(net->hub_visits);
    free(net->keeps_value);
    net->shown_as = NULL;
    net->hub_visits = NULL;
    net->keeps_value = NULL;
}

void join_tasks(Net *net, bool defers_timing) {
    Pdg *pdg = &net->pdg;
    net->sequential_end = graph_mark(&pdg->graph);
    add_rendezvous_communication(net);
    add_synchronization(net);
    net->ordering = find_ordering(pdg, net->sequential_end, &net->tasks, net->is_shared);
    drop_overwritten_data(net);
    add_shared_communication(net);
    net->edge_count = pdg->graph.edges.count - pdg->graph.retired;
    net->lacks_timing = defers_timing;
    if (!defers_timing)
        add_timing(pdg, &net->unordered);
    index_net(net);
}

void complete_timing(Net *net) {
    if (!net->lacks_timing)
        return;
    net->lacks_timing = false;
    add_timing(&net->pdg, &net->unordered);
    drop_indices(net);
    hide_pools(net);
    index_net(net);
}

void part_tasks(Net *net) {
    Graph *graph = &net->pdg.graph;
    graph_take_back(graph, net->sequential_end);
    if (net->ordering.is_known)
        FOR_EACH (Edge, edge, graph->edges)
            edge->flags &= (uint8_t)~EDGE_IMPOSSIBLE;
    drop_indices(net);
    ordering_free(&net->ordering);
    free(net->unordered.transfers);
    free(net->unordered.cells);
    VECTOR_FREE(&net->crowded_hubs);
    net->ordering = (Ordering){0};
    net->unordered = (Unordered){0};
    net->unordered_cells = 0;
}
