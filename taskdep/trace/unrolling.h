/* The dependence graph unrolled along a history, while it is being built.
 *
 * Each occurrence of a probe has a node for each vertex of the steps that it times. A frame has
 * those of its body's other steps, one for all the times that they ran in it. What has no frame
 * either has two nodes for the whole run: one of them is entered from a call, and as in a static
 * slice does not lead back to other calls. */
#ifndef TDN_TASKDEP_TRACE_UNROLLING_H
#define TDN_TASKDEP_TRACE_UNROLLING_H

#include "taskdep/trace/history.h"

typedef uint32_t NodeId;

typedef struct {
    Recorded *recorded;
    const Pdg *pdg;
    History history;
    RunGraph *graph;
    ProbeId *groups;     /* by vertex: the probe whose occurrences have a node for it, or 0 */
    uint32_t *positions; /* by vertex: among those of its group */
    NodeId *first_nodes; /* by occurrence */
    Map latest;          /* from a frame and a probe to the latest occurrence so far */
    Map joins;           /* see all_until */
    /* What is being linked. */
    OccurrenceId occurrence; /* NONE for a node of the whole run */
    VertexId vertex;
    NodeId node;
    bool is_seeded;
} Unrolling;

static inline const Occurrence *occurrence_of(const Unrolling *unrolling, OccurrenceId id) {
    return &unrolling->history.occurrences.items[id];
}

static inline StepId step_of_vertex(const Unrolling *unrolling, VertexId vertex) {
    return unrolling->pdg->graph.steps.items[vertex];
}

static inline StepKind kind_of_vertex(const Unrolling *unrolling, VertexId vertex) {
    return step_at(unrolling->pdg->program, step_of_vertex(unrolling, vertex))->kind;
}

/* Whether it belongs to an occurrence of a statement. */
static inline bool is_timed(const Unrolling *unrolling, VertexId vertex) {
    return unrolling->recorded->run->timed_probes[step_of_vertex(unrolling, vertex)];
}

static inline NodeId timeless_node(VertexId vertex, bool has_descended) {
    return 1 + 2 * vertex + has_descended;
}

/* ---- unrolling.c. Each makes the present node depend on a vertex. ---- */

void link_node(Unrolling *unrolling, NodeId on);
void link_occurrence(Unrolling *unrolling, VertexId on, OccurrenceId occurrence);
/* In that occurrence and all earlier ones of its frame. */
void link_in_frame(Unrolling *unrolling, VertexId on, OccurrenceId last);
/* Wherever it began before `end`. */
void link_before(Unrolling *unrolling, VertexId on, OccurrenceId end);

/* ---- links.c ---- */

/* Links the present node to sources that are alike. */
void link_sources(Unrolling *unrolling, const Source *sources, uint32_t count);

#endif
