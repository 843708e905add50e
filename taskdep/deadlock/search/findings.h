/* Turns what an exploration found into findings. */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_FINDINGS_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_FINDINGS_H

#include "taskdep/deadlock/search/explore.h"

/* The report does not borrow from the exploration. */
DeadlockReport report_exploration(Exploration *exploration);

#endif
