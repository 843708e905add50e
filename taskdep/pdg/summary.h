/* Which inputs of a body each of its outputs depends on (Horwitz, Reps and Binkley). */
#ifndef TDN_TASKDEP_PDG_SUMMARY_H
#define TDN_TASKDEP_PDG_SUMMARY_H

#include "taskdep/pdg/body_graph.h"

/* A vertex of a call and the callee's vertex that it stands for. */
typedef struct {
    LinkId link;
    VertexId actual, formal;
} Binding;

typedef VECTOR(Binding) BindingVector;

/* Adds the summary edges of every call, to a fixed point through recursion. */
void add_summary_edges(Pdg *pdg, const BodyExtent *extents, const BindingVector *bindings);

#endif
