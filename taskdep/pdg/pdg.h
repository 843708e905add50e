/* The sequential stage: the dependences within each task, through its calls. */
#ifndef TDN_TASKDEP_PDG_PDG_H
#define TDN_TASKDEP_PDG_PDG_H

#include "taskdep/pdg/effects.h"
#include "taskdep/pdg/flow.h"
#include "taskdep/pdg/graph.h"

/* The vertices of a step besides its transfers. All but the first may be NONE. */
typedef struct {
    VertexId reached;
    VertexId decision; /* which way it goes on; at a body's end, whether an exception leaves */
    VertexId served;   /* its wait ends, or its call comes back */
} StepVertices;

typedef struct Summary Summary;

/* Holds pointers into itself, so it must not move. */
typedef struct {
    const Program *program;
    Pointers pointers;
    CallGraph calls;
    Exceptions exceptions;
    Flow flow;
    Places places;
    Transfers transfers;
    Effects effects;
    Relation transfers_at;  /* by step */
    const uint64_t *is_run; /* by body: some task may run it */
    Graph graph;
    StepVertices *vertices;
    Region *body_regions; /* by body: all but the edges of its calls */
    Region *link_regions;
    VECTOR(Summary) summaries; /* by body */
    bool reads_occurrences;    /* some handler has a choice parameter */
} Pdg;

/* The stage has three parts, since the second and third need to know about tasks. */
void pdg_find_calls(Pdg *pdg, const Program *program);
void pdg_find_effects(Pdg *pdg, const uint64_t *runs_once, const uint64_t *is_reentrant,
                      uint32_t spare_roots);
/* Borrows `is_run`. */
void pdg_build_graph(Pdg *pdg, const uint64_t *is_run, const uint64_t *is_shared);
void pdg_free(Pdg *pdg);

/* The variables that a write through an access value surely overwrites. In a library the
 * clients have objects that we do not see. */
uint64_t *find_single_objects(const Pdg *pdg, const uint64_t *runs_once,
                              const uint64_t *is_reentrant);
/* Whether one of its handlers has a choice parameter. */
bool body_reads_occurrences(const Program *program, const Body *body);

static inline const Transfer *transfer_at(const Pdg *pdg, uint32_t id) {
    return &pdg->transfers.list.items[id];
}

static inline bool is_temporary(const Pdg *pdg, PlaceId cell) {
    const Variable *variable = cell == NONE ? NULL : place_variable(&pdg->places, cell);
    return variable && variable->kind == VARIABLE_TEMPORARY;
}

/* NONE for a hub and for a step that users do not see. */
static inline StatementId vertex_statement(const Pdg *pdg, VertexId vertex) {
    StepId step = pdg->graph.steps.items[vertex];
    return step == NONE ? NONE : step_at(pdg->program, step)->statement;
}

/* Whether some task may get to a step. */
bool step_may_run(const Pdg *pdg, StepId step);
/* Adds an edge between frames, unless it makes code that runs depend on code that does not. */
void add_far_edge(Pdg *pdg, Edge edge);

#endif
