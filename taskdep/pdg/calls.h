/* The edges between calls and their callees: call, parameter and summary edges. */
#ifndef TDN_TASKDEP_PDG_CALLS_H
#define TDN_TASKDEP_PDG_CALLS_H

#include "taskdep/pdg/summary.h"

/* Scratch space for joining the calls of one graph. */
typedef struct {
    Pdg *pdg;
    VertexId *actual_of;    /* by cell, direction and sort of port, for the link in hand */
    uint32_t *first_actual; /* by link: the head of its list in `actuals` */
    PairVector actuals;     /* a transfer and the next of its list */
    IdVector at_ports;
    uint64_t *is_stale; /* by body */
} CallJoiner;

CallJoiner call_joiner_new(Pdg *pdg);
void call_joiner_free(CallJoiner *joiner);

/* Adds the edges of one step's calls, by the summaries that its callees have now. */
void join_call(CallJoiner *joiner, StepId step);
void retire_call(Pdg *pdg, StepId step);
/* Joins all the calls of bodies that call each other, and finds their summaries as a fixed point.
 * Their other callees have theirs. */
void join_group(CallJoiner *joiner, IdList group);

#endif
