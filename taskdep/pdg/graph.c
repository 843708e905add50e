#include "taskdep/pdg/graph.h"

#include "base/bitset.h"

VertexId add_vertex(Graph *graph, StepId step) {
    PUSH(&graph->steps, step);
    return graph->steps.count - 1;
}

void add_edge(Graph *graph, Edge edge) { PUSH(&graph->edges, edge); }

void depend(Graph *graph, VertexId node, VertexId on, EdgeKind kind, Passage passage,
            unsigned flags) {
    add_edge(graph, (Edge){node, on, NONE, (uint8_t)kind, (uint8_t)passage, (uint8_t)flags});
}

void graph_index(Graph *graph) {
    relation_free(&graph->dependences);
    relation_free(&graph->dependents);
    graph->dependences = GROUP_BY(graph->steps.count, graph->edges, node);
    graph->dependents = GROUP_BY(graph->steps.count, graph->edges, on);
}

void graph_prune(Graph *graph, uint64_t *needed) {
    Relation dependences = GROUP_BY(graph->steps.count, graph->edges, node);
    IdVector stack = {0};
    for (VertexId vertex = 0; vertex < graph->steps.count; vertex++)
        if (bitset_has(needed, vertex))
            PUSH(&stack, vertex);
    while (stack.count) {
        FOR_EACH_ID (edge, related(&dependences, POP(&stack)))
            if (bitset_add(needed, graph->edges.items[edge].on))
                PUSH(&stack, graph->edges.items[edge].on);
    }
    EdgeVector kept = {ALLOCATE(Edge, graph->edges.count), 0, graph->edges.count};
    for (VertexId vertex = 0; vertex < graph->steps.count; vertex++)
        if (bitset_has(needed, vertex))
            FOR_EACH_ID (edge, related(&dependences, vertex))
                kept.items[kept.count++] = graph->edges.items[edge];
    VECTOR_FREE(&graph->edges);
    graph->edges = kept;
    VECTOR_FREE(&stack);
    relation_free(&dependences);
}

void graph_free(Graph *graph) {
    VECTOR_FREE(&graph->steps);
    VECTOR_FREE(&graph->edges);
    relation_free(&graph->dependences);
    relation_free(&graph->dependents);
}
