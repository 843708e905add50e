/* Where the ordering cannot say which of two accesses to a shared variable comes first, the waits
 * before them do: a semaphore, say. So these waits explain a value even if all are served.
 *
 * A twin of a vertex stands for when it happens. It depends on each wait before it, by the edges
 * that a slice ignores when it assumes termination. Other slices have those waits already. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

typedef struct {
    Pdg *pdg;
    VertexId *twin; /* by vertex, or NONE */
    IdVector pending;
    Relation waits; /* from a vertex to the edges that pass time */
} Builder;

static void depend_on_twin(Builder *builder, VertexId node, VertexId on, Passage passage) {
    Graph *graph = &builder->pdg->graph;
    if (builder->twin[on] == NONE) {
        builder->twin[on] = add_vertex(graph, graph->steps.items[on]);
        PUSH(&builder->pending, on);
    }
    depend(graph, node, builder->twin[on], EDGE_READY, passage, EDGE_IF_ALL_ENDS);
}

static bool passes_time(const Edge *edge) {
    EdgeKinds kinds = 1U << EDGE_READY | 1U << EDGE_SYNC | 1U << EDGE_CALL | 1U << EDGE_ACTIVATION;
    return kinds & 1U << edge->kind && edge->cell == NONE &&
           !(edge->flags & (EDGE_SHORTCUT | EDGE_IF_ALL_ENDS));
}

static void join_twin(Builder *builder, VertexId vertex) {
    Pdg *pdg = builder->pdg;
    VertexId twin = builder->twin[vertex];
    StepId step = pdg->graph.steps.items[vertex];
    if (step != NONE && vertex == pdg->vertices[step].served) {
        depend(&pdg->graph, twin, vertex, EDGE_READY, PASSAGE_LOCAL, EDGE_IF_ALL_ENDS);
        depend_on_twin(builder, twin, pdg->vertices[step].reached, PASSAGE_LOCAL);
    }
    FOR_EACH_ID (id, related(&builder->waits, vertex)) {
        Edge edge = pdg->graph.edges.items[id];
        depend_on_twin(builder, twin, edge.on, edge.passage);
    }
}

static Relation index_waits(const Graph *graph) {
    PairVector pairs = {0};
    for (uint32_t id = 0; id < graph->edges.count; id++)
        if (passes_time(&graph->edges.items[id]) && graph->edges.items[id].node != NONE)
            PUSH(&pairs, (Pair){graph->edges.items[id].node, id});
    return relation_take(graph->steps.count, &pairs);
}

/* A slice that has gone down into a callee finds the caller's waits by the globals passed. */
static bool passes_unordered(const Pdg *pdg, const Transfer *transfer, const uint64_t *cells) {
    if (transfer->is_global && transfer->kind == TRANSFER_ACTUAL_IN)
        FOR_EACH_ID (cell, transfer_cells(&pdg->transfers, transfer->uses))
            if (bitset_has(cells, cell))
                return true;
    return false;
}

void add_timing(Pdg *pdg, const Unordered *unordered) {
    Builder builder = {.pdg = pdg, .twin = allocate_ids(pdg->graph.steps.count)};
    for (uint32_t id = 0; id < pdg->transfers.list.count; id++) {
        const Transfer *transfer = transfer_at(pdg, id);
        if (transfer->kind != TRANSFER_FORMAL_OUT &&
            (bitset_has(unordered->transfers, id) ||
             passes_unordered(pdg, transfer, unordered->cells)))
            depend_on_twin(&builder, transfer->vertex, pdg->vertices[transfer->step].reached,
                           PASSAGE_LOCAL);
    }
    if (builder.pending.count)
        builder.waits = index_waits(&pdg->graph);
    while (builder.pending.count)
        join_twin(&builder, POP(&builder.pending));
    free(builder.twin);
    relation_free(&builder.waits);
    VECTOR_FREE(&builder.pending);
}
