/* Which steps are a task's own affair. A solitary step has no tasking operation, no delay, no
 * variable that another task may touch and no dereference, and calls only solitary code. */
#ifndef TDN_TASKDEP_DEADLOCK_SOLITARY_H
#define TDN_TASKDEP_DEADLOCK_SOLITARY_H

#include "taskdep/deadlock/paths.h"

/* By step. The caller frees it. */
bool *find_solitary_steps(const Paths *paths);

#endif
