/* Indexes the edges by vertex with a counting sort, and prunes, appends and retires them. */
#include "taskdep/pdg/graph.h"

#include "base/bitset.h"
#include "taskdep/pdg/sweep.h"

#include <string.h>

static Arc arc_to(VertexId vertex, const Edge *edge) {
    unsigned never = EDGE_IMPOSSIBLE | EDGE_SHORTCUT;
    return vertex * ARC_SORTS + edge->passage * 4U +
           (edge->flags & (never | EDGE_IF_ALL_ENDS) ? ARC_BARRED_BY_DEFAULT : 0) +
           (edge->flags & (never | EDGE_IF_MAY_HANG) ? ARC_BARRED_IF_ALL_ENDS : 0);
}

/* Has room for the edges, and in starts[vertex + 2] a place to count those of each vertex. */
static Adjacency adjacency_new(uint32_t vertices, uint32_t edges) {
    if (vertices > UINT32_MAX / ARC_SORTS)
        out_of_memory();
    return (Adjacency){{vertices, ALLOCATE(uint32_t, (size_t)vertices + 2),
                        reallocate(NULL, edges, sizeof(uint32_t))},
                       reallocate(NULL, edges, sizeof(Arc))};
}

static void sum_counts(Adjacency *adjacency) {
    for (uint32_t vertex = 0; vertex < adjacency->edges.count; vertex++)
        adjacency->edges.starts[vertex + 2] += adjacency->edges.starts[vertex + 1];
}

static void place_edge(const Adjacency *adjacency, VertexId vertex, uint32_t edge, Arc arc) {
    uint32_t slot = adjacency->edges.starts[vertex + 1]++;
    adjacency->edges.items[slot] = edge;
    adjacency->arcs[slot] = arc;
}

static void drop_index(Graph *graph) {
    relation_free(&graph->dependences);
    free(graph->arcs);
    if (graph->dependents) {
        relation_free(&graph->dependents->edges);
        free(graph->dependents->arcs);
    }
    free(graph->dependents);
}

void graph_index(Graph *graph) {
    drop_index(graph);
    Adjacency index = adjacency_new(graph->steps.count, graph->edges.count);
    const Edge *edges = graph->edges.items;
    uint32_t count = graph->edges.count;
    for (uint32_t id = 0; id < count; id++)
        if (edges[id].node != NONE)
            index.edges.starts[edges[id].node + 2]++;
    sum_counts(&index);
    for (uint32_t id = 0; id < count; id++)
        if (edges[id].node != NONE)
            place_edge(&index, edges[id].node, id, arc_to(edges[id].on, &edges[id]));
    graph->dependences = index.edges;
    graph->arcs = index.arcs;
    graph->dependents = ALLOCATE(Adjacency, 1);
}

static Adjacency reverse(const Graph *graph) {
    const Relation *from = &graph->dependences;
    Adjacency index = adjacency_new(from->count, graph_edges(graph).count);
    for (uint32_t slot = 0; slot < graph_edges(graph).count; slot++)
        index.edges.starts[arc_vertex(graph->arcs[slot]) + 2]++;
    sum_counts(&index);
    for (VertexId vertex = 0; vertex < from->count; vertex++)
        for (uint32_t slot = from->starts[vertex]; slot < from->starts[vertex + 1]; slot++)
            place_edge(&index, arc_vertex(graph->arcs[slot]), from->items[slot],
                       vertex * ARC_SORTS + graph->arcs[slot] % ARC_SORTS);
    return index;
}

Adjacency graph_adjacency(const Graph *graph, bool forward) {
    if (!forward)
        return (Adjacency){graph->dependences, graph->arcs};
    if (!graph->dependents->arcs)
        *graph->dependents = reverse(graph);
    return *graph->dependents;
}

IdList graph_dependents(const Graph *graph, VertexId vertex) {
    Adjacency dependents = graph_adjacency(graph, true);
    return related(&dependents.edges, vertex);
}

/* Most vertices are needed from the start, and their arcs can be taken in one pass. */
static Sweep sweep_needed(const Graph *graph, const uint64_t *needed) {
    const uint32_t *starts = graph->dependences.starts;
    Sweep sweep = sweep_new(graph, false);
    sweep_take_all(&sweep);
    for (VertexId vertex = 0; vertex < graph->dependences.count; vertex++) {
        if (!bitset_has(needed, vertex))
            continue;
        VertexId first = vertex;
        while (vertex < graph->dependences.count && bitset_has(needed, vertex))
            sweep.ranks[vertex++] = 1;
        for (uint32_t slot = starts[first]; slot < starts[vertex]; slot++)
            sweep.ranks[arc_vertex(graph->arcs[slot])] = 1;
    }
    for (VertexId vertex = 0; vertex < graph->dependences.count; vertex++) {
        sweep.queue[sweep.queued] = vertex;
        sweep.queued += sweep.ranks[vertex] & !bitset_has(needed, vertex);
    }
    sweep_run(&sweep);
    return sweep;
}

void graph_prune(Graph *graph, const uint64_t *needed) {
    Relation *index = &graph->dependences;
    Sweep sweep = sweep_needed(graph, needed);
    uint32_t dropped = 0;
    for (VertexId vertex = 0; vertex < index->count; vertex++) {
        uint32_t first = index->starts[vertex];
        for (; vertex < index->count && sweep.ranks[vertex]; vertex++)
            index->starts[vertex] -= dropped;
        uint32_t end = index->starts[vertex];
        memmove(index->items + first - dropped, index->items + first,
                (end - first) * sizeof(uint32_t));
        memmove(graph->arcs + first - dropped, graph->arcs + first, (end - first) * sizeof(Arc));
        index->starts[vertex] -= dropped;
        if (vertex < index->count)
            dropped += index->starts[vertex + 1] - end;
        if (vertex + 1 == index->count)
            index->starts[index->count] -= dropped;
    }
    sweep_free(&sweep);
}

void graph_append(Graph *graph, const Graph *part) {
    VertexId offset = graph->steps.count;
    ids_append(&graph->steps, ids_view(&part->steps));
    FOR_EACH (const Edge, edge, part->edges) {
        add_edge(graph, *edge);
        LAST(&graph->edges).node += offset;
        LAST(&graph->edges).on += offset;
    }
}

void graph_retire(Graph *graph, IdRange edges) {
    for (uint32_t id = edges.first; id < edges.end; id++)
        graph->edges.items[id].node = NONE;
    graph->retired += edges.end - edges.first;
}

void graph_free(Graph *graph) {
    VECTOR_FREE(&graph->steps);
    VECTOR_FREE(&graph->edges);
    drop_index(graph);
}
