/* Joins each use in a flow graph to the definitions that reach it. Where several do, they meet in
 * a hub, placed as static single assignment places its phi functions (Cytron and others), so the
 * edges are about as many as the uses. */
#ifndef TDN_TASKDEP_PDG_REACHING_H
#define TDN_TASKDEP_PDG_REACHING_H

#include "taskdep/pdg/graph.h"

/* Variables are numbered from 0 for each flow graph. */
typedef struct {
    uint32_t node, variable;
    VertexId vertex;
    bool is_sure;
    uint8_t flags; /* for the edges that lead to it */
} Definition;

typedef enum { SEES_BEFORE, SEES_AFTER, SEES_ALL } Sight;

typedef struct {
    uint32_t node, variable;
    Sight sight; /* the definitions before its node, after it, or anywhere */
    Edge edge;   /* all but its `on` */
} Use;

typedef struct {
    uint32_t node_count, variable_count; /* node 0 is the entry */
    /* Where exceptions leave. What was defined at the entry need not get there, since the caller
     * has an edge of its own for that. */
    uint32_t raise_node;
    PairVector flow;
    VECTOR(Definition) definitions;
    VECTOR(Use) uses;
} DataFlow;

void join_uses(const DataFlow *problem, Graph *graph);

#endif
