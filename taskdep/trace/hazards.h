/* Where a probe beside a statement could not tell what the statement itself accesses. */
#ifndef TDN_TASKDEP_TRACE_HAZARDS_H
#define TDN_TASKDEP_TRACE_HAZARDS_H

#include "taskdep/net/net.h"

/* Positions within statements, each a file and an offset, sorted. */
typedef VECTOR(uint64_t) Hazards;

/* The statements with a racy index or pointer, and those in which a call may change what another
 * part of the statement uses. */
Hazards find_hazards(Net *net);
bool is_hazardous(const Hazards *hazards, Span span);
void hazards_free(Hazards *hazards);

/* The leader cells that two tasks may touch at once, one of them writing, and not both within a
 * protected operation of that object. The caller frees the set. */
uint64_t *find_racy_cells(const Net *net);

#endif
