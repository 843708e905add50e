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
    Map formal_ins, formal_outs; /* from a step and a cell to a vertex */
    bool reads_occurrences;      /* some handler has a choice parameter */
} Pdg;

/* The stage has three parts, since the second and third need to know about tasks. */
void pdg_find_calls(Pdg *pdg, const Program *program);
void pdg_find_effects(Pdg *pdg, const uint64_t *runs_once, const uint64_t *is_reentrant);
/* Borrows `is_run`. */
void pdg_build_graph(Pdg *pdg, const uint64_t *is_run, const uint64_t *is_shared);
void pdg_free(Pdg *pdg);

static inline const Transfer *transfer_at(const Pdg *pdg, uint32_t id) {
    return &pdg->transfers.list.items[id];
}

/* NONE for a hub and for a step that users do not see. */
StatementId vertex_statement(const Pdg *pdg, VertexId vertex);
/* Whether some task may get to a step. */
bool step_may_run(const Pdg *pdg, StepId step);
/* Adds an edge between frames, unless it makes code that runs depend on code that does not. */
void add_far_edge(Pdg *pdg, Edge edge);
/* The formal of one link that an actual is bound to, for each of the port's ends; appends them. */
void bound_formals(const Pdg *pdg, const Transfer *actual, Link link, IdVector *formals);

#endif
