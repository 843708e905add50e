/* Refuses paths that leave a task and come back to it at a time that cannot be (Krinke).
 *
 * Tracking the time of all tasks at once is exponential. So each task is tracked in a search of
 * its own, in which every state carries the set of that task's sites that may come next on the
 * path; a slice keeps what all those searches reach. The rule reads the same in both directions. */
#ifndef TDN_TASKDEP_SLICE_CHRONOLOGY_H
#define TDN_TASKDEP_SLICE_CHRONOLOGY_H

#include "taskdep/slice/search.h"
#include "taskdep/slice/tables.h"

/* Whether the time of this task is tracked. */
bool has_chronology(const Net *net, TaskId task);
/* The vertices reached without going back in the time of `task`. The caller frees the set. */
uint64_t *search_in_time(const Net *net, const Search *search, const Seeds *seeds, TaskId task);
/* What that search knows of the task. The caller frees its lists. */
TimeTable time_table(const Net *net, TaskId task);

#endif
