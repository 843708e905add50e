/* The steps of pdg_build_graph. Private to taskdep/pdg. */
#ifndef TDN_TASKDEP_PDG_BODY_GRAPH_H
#define TDN_TASKDEP_PDG_BODY_GRAPH_H

#include "taskdep/pdg/pdg.h"

/* The vertices and edges of one body are adjacent. */
typedef struct {
    VertexId first_vertex, end_vertex;
    uint32_t first_edge, end_edge;
} BodyExtent;

/* What the steps that a step controls depend on. */
VertexId branch_vertex(const Pdg *pdg, StepId id);
/* Whether a step is one of the calls that a library's clients make. Which they make next is their
 * affair, and does not depend on how the last one went. */
bool is_client_step(const Pdg *pdg, StepId step);
void add_control_dependences(Pdg *pdg, const Body *body);
/* `numbers` is scratch space by cell, all NONE before and after. */
void add_data_dependences(Pdg *pdg, const Body *body, uint32_t *numbers);
/* Call, parameter and summary edges. */
void add_call_dependences(Pdg *pdg, const BodyExtent *extents);

#endif
