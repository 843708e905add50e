/* Keeps the objects of one task type apart, though they share a body. A path that enters the body
 * by a call on one object may not leave it by a call on another. As in chronology.h, each type has
 * a search of its own, and the rule reads the same in both directions. */
#ifndef TDN_TASKDEP_SLICE_IDENTITY_H
#define TDN_TASKDEP_SLICE_IDENTITY_H

#include "taskdep/slice/search.h"

/* Whether the objects of this task are told apart. */
bool has_identities(const Net *net, TaskId task);
/* The objects that an entry call may address, as a set of the task's creations. */
uint32_t addressed_objects(const Net *net, TaskId task, StepId call);
/* The entry call at one end of an edge whose other end serves it in `task`, or NONE. */
StepId rendezvous_call(const Net *net, TaskId task, const Edge *edge);
/* The vertices reached without mixing the objects of `task`. The caller frees the set. */
uint64_t *search_by_identity(const Net *net, const Search *search, const Seeds *seeds, TaskId task);

#endif
