/* A task's own write does not reach its later read if another task surely overwrites it in
 * between, as when a worker fills in a result that its master had cleared. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

enum { MOST_WORK = 1000000 };

typedef struct {
    Net *net;
    IdVector stack, kept;
    uint32_t work;
} Pruner;

static bool is_lost(const Net *net, VertexId definition, StepId reader, PlaceId cell) {
    const Pdg *pdg = &net->pdg;
    StepId writer = pdg->graph.steps.items[definition];
    return step_at(pdg->program, writer)->kind == STEP_ACTION &&
           is_overwritten(&net->ordering, writer, reader, cell);
}

/* Gathers the definitions behind an edge that still count. True if one does not. */
static bool find_survivors(Pruner *pruner, const Edge *edge) {
    const Graph *graph = &pruner->net->pdg.graph;
    Map seen = {0};
    bool has_lost = false;
    pruner->kept.count = 0;
    PUSH(&pruner->stack, edge->on);
    for (; pruner->stack.count; pruner->work++) {
        VertexId vertex = POP(&pruner->stack);
        if (!map_add(&seen, vertex))
            continue;
        if (graph->steps.items[vertex] == NONE)
            FOR_EACH_ID (id, related(&graph->dependences, vertex))
                PUSH(&pruner->stack, graph->edges.items[id].on);
        else if (is_lost(pruner->net, vertex, graph->steps.items[edge->node], edge->cell))
            has_lost = true;
        else
            PUSH(&pruner->kept, vertex);
    }
    map_free(&seen);
    return has_lost;
}

static void prune_reader(Pruner *pruner, VertexId reader, PlaceId cell) {
    Graph *graph = &pruner->net->pdg.graph;
    FOR_EACH_ID (id, related(&graph->dependences, reader)) {
        Edge edge = graph->edges.items[id];
        if (edge.cell != cell || edge.kind != EDGE_DATA || edge.passage != PASSAGE_LOCAL ||
            pruner->work > MOST_WORK || !find_survivors(pruner, &edge))
            continue;
        graph->edges.items[id].flags |= EDGE_IMPOSSIBLE;
        FOR_EACH_ID (definition, ids_view(&pruner->kept)) {
            edge.on = definition;
            add_edge(graph, edge);
        }
    }
}

void drop_overwritten_data(Net *net) {
    const Pdg *pdg = &net->pdg;
    if (!net->ordering.is_known)
        return;
    Pruner pruner = {.net = net};
    graph_index(&net->pdg.graph);
    for (PlaceId cell = 0; cell < pdg->places.places.count; cell++)
        if (bitset_has(net->is_shared, cell))
            FOR_EACH_ID (reader, related(&pdg->effects.readers, cell))
                if (transfer_at(pdg, reader)->kind != TRANSFER_FORMAL_OUT &&
                    !is_run_aside(pdg, &net->tasks, transfer_at(pdg, reader)->step))
                    prune_reader(&pruner, transfer_at(pdg, reader)->vertex, cell);
    VECTOR_FREE(&pruner.stack);
    VECTOR_FREE(&pruner.kept);
}
