/* A breadth-first search that is made for visiting most of a large graph. Each vertex has a rank,
 * 0 until it is reached, and is searched from whenever its rank rises. */
#ifndef TDN_TASKDEP_PDG_SWEEP_H
#define TDN_TASKDEP_PDG_SWEEP_H

#include "taskdep/pdg/graph.h"

enum { HIGHEST_RANK = 2 };

typedef struct {
    Adjacency graph;
    /* The rank that an arc gives, by that of the vertex which it leaves and by its sort. */
    uint8_t rules[HIGHEST_RANK + 1][ARC_SORTS];
    uint8_t *ranks;
    VertexId *queue; /* each vertex as often as its rank rose */
    size_t done, queued;
} Sweep;

/* With rules that take no arc. */
Sweep sweep_new(const Graph *graph, bool forward);
void sweep_free(Sweep *sweep);
/* Has every arc hand on rank 1. */
void sweep_take_all(Sweep *sweep);

static inline void sweep_raise(Sweep *sweep, VertexId vertex, uint8_t rank) {
    if (rank <= sweep->ranks[vertex])
        return;
    sweep->ranks[vertex] = rank;
    sweep->queue[sweep->queued++] = vertex;
}

void sweep_run(Sweep *sweep);

#endif
