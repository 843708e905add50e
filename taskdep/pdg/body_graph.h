/* The graph of each body by itself. */
#ifndef TDN_TASKDEP_PDG_BODY_GRAPH_H
#define TDN_TASKDEP_PDG_BODY_GRAPH_H

#include "taskdep/pdg/pdg.h"

/* What the steps that a step controls depend on. */
VertexId branch_vertex(const Pdg *pdg, StepId id);
/* Whether a step is one of the calls that a library's clients make. Which they make next is their
 * affair, and does not depend on how the last one went. */
bool is_client_step(const Pdg *pdg, StepId step);
void add_control_dependences(Pdg *pdg, const Body *body);
/* `numbers` is scratch space by cell, all NONE before and after. */
void add_data_dependences(Pdg *pdg, const Body *body, uint32_t *numbers);
/* Its vertices, and both of the above. */
void add_body_graph(Pdg *pdg, BodyId id, uint32_t *numbers);
void add_body_graphs(Pdg *pdg);

#endif
