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

typedef struct {
    /* By vertex. A hub has the step NONE: it stands for all that it depends on, and a path through
     * hubs has the kind of its first edge. */
    IdVector steps;
    EdgeVector edges;
    Relation dependences, dependents; /* from a vertex to edges, once graph_index has run */
} Graph;

VertexId add_vertex(Graph *graph, StepId step);
void add_edge(Graph *graph, Edge edge);
/* An edge that carries no value. */
void depend(Graph *graph, VertexId node, VertexId on, EdgeKind kind, Passage passage,
            unsigned flags);
void graph_index(Graph *graph);
/* Drops the edges of every vertex outside `needed` that none in it depends on. Sorts the
 * others by their node, so that searches read memory in order. */
void graph_prune(Graph *graph, uint64_t *needed);
void graph_free(Graph *graph);

#endif
