/* The dependence graph that slices walk. It is finer than the net: a step has a vertex for being
 * reached, one for what it decides, one for its wait being served, and one for each value that it
 * transfers. So waiting for a statement does not depend on its operands. */
#ifndef TDN_TASKDEP_PDG_GRAPH_H
#define TDN_TASKDEP_PDG_GRAPH_H

#include "base/relation.h"
#include "parser/flow/defuse.h"
#include "taskdep/pdg/edge_kind.h"

typedef uint32_t VertexId;

/* How an edge crosses between frames, which decides what a slice may do after it. */
typedef enum {
    PASSAGE_LOCAL,
    PASSAGE_TO_CALLER,
    PASSAGE_TO_CALLEE,
    PASSAGE_ACROSS, /* to another task, or through a pool: the calling context is lost */
} Passage;

enum {
    EDGE_INTERNAL = 1 << 0,    /* joins the vertices of one statement, and is not shown */
    EDGE_IF_MAY_HANG = 1 << 1, /* exists only because a loop or a wait may not end */
    EDGE_IF_ALL_ENDS = 1 << 2, /* stands in for those where everything is taken to end */
    EDGE_SHORTCUT = 1 << 3,    /* the paper's edge for what a longer path says more exactly */
    EDGE_IMPOSSIBLE = 1 << 4,  /* no schedule has it; kept to compare with the paper's method */
};

typedef struct {
    VertexId node, on;
    uint32_t cell;   /* whose value it carries, or NONE */
    uint8_t kind;    /* EdgeKind */
    uint8_t passage; /* Passage */
    uint8_t flags;
} Edge;

typedef VECTOR(Edge) EdgeVector;

/* All that the search of a whole slice needs of an edge, in a quarter of its size: the vertex at
 * its far end, then its passage, then the two bits below. */
typedef uint32_t Arc;
enum { ARC_BARRED_BY_DEFAULT = 1, ARC_BARRED_IF_ALL_ENDS = 2, ARC_SORTS = 16 };

static inline VertexId arc_vertex(Arc arc) { return arc / ARC_SORTS; }
static inline Passage arc_passage(Arc arc) { return (Passage)(arc % ARC_SORTS / 4); }

/* The edges at each vertex, and in the same order their arcs. */
typedef struct {
    Relation edges;
    Arc *arcs;
} Adjacency;

typedef struct {
    /* By vertex. A hub has the step NONE: it stands for all that it depends on, and a path through
     * hubs has the kind of its first edge. */
    IdVector steps;
    EdgeVector edges; /* one that is retired has the node NONE */
    uint32_t retired;
    Relation dependences; /* from a vertex to edges, once graph_index has run */
    Arc *arcs;
    Adjacency *dependents;
} Graph;

/* Vertices and edges that were added together. */
typedef struct {
    IdRange vertices, edges;
} Region;

static inline VertexId add_vertex(Graph *graph, StepId step) {
    PUSH(&graph->steps, step);
    return graph->steps.count - 1;
}

static inline void add_edge(Graph *graph, Edge edge) { PUSH(&graph->edges, edge); }

/* An edge that carries no value. */
static inline void depend(Graph *graph, VertexId node, VertexId on, EdgeKind kind, Passage passage,
                          unsigned flags) {
    add_edge(graph, (Edge){node, on, NONE, (uint8_t)kind, (uint8_t)passage, (uint8_t)flags});
}

/* The empty region at the graph's present end. */
static inline Region graph_mark(const Graph *graph) {
    return (Region){{graph->steps.count, graph->steps.count},
                    {graph->edges.count, graph->edges.count}};
}

static inline Region graph_since(const Graph *graph, Region mark) {
    return (Region){{mark.vertices.first, graph->steps.count},
                    {mark.edges.first, graph->edges.count}};
}

static inline void graph_take_back(Graph *graph, Region mark) {
    graph->steps.count = mark.vertices.first;
    graph->edges.count = mark.edges.first;
}

/* Copies in a graph whose vertices are numbered from 0. */
void graph_append(Graph *graph, const Graph *part);
void graph_retire(Graph *graph, IdRange edges);
void graph_index(Graph *graph);
/* Drops from the index the edges of every vertex outside `needed` that none in it depends on. */
void graph_prune(Graph *graph, const uint64_t *needed);

static inline IdList graph_edges(const Graph *graph) {
    return (IdList){graph->dependences.items, graph->dependences.starts[graph->dependences.count]};
}

/* The indexed edges by the vertex that they lead from or, forward, to. The latter are sorted when
 * first asked for. */
Adjacency graph_adjacency(const Graph *graph, bool forward);
IdList graph_dependents(const Graph *graph, VertexId vertex);
void graph_free(Graph *graph);

#endif
