/* What the search of schedules can tell the search for races. */
#ifndef TDN_TASKDEP_DEADLOCK_MEETINGS_H
#define TDN_TASKDEP_DEADLOCK_MEETINGS_H

#include "base/relation.h"
#include "taskdep/deadlock/search.h"

/* Adds to `may_meet` the position of each pair of steps at which two tasks can stand at once.
 * False if that is not known: the budget ran out, or unknown code or a library's clients may run.
 */
bool find_meetings(const Net *net, const PairVector *steps, SearchOptions options,
                   uint64_t *may_meet);

#endif
