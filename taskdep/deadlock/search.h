/* The search of schedules, which decides the first stage's candidates. manual/deadlock.md gives the
 * method and its assumptions. */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_H

#include "base/progress.h"
#include "taskdep/deadlock/report.h"

enum { DEFAULT_MAX_STATES = 1000000 };

typedef struct {
    uint32_t max_states; /* 0 leaves the candidates as they are */
    bool is_exhaustive;  /* no partial-order reduction */
    Progress *progress;  /* may be NULL; the caller hides it afterwards */
} SearchOptions;

/* Runs both stages. */
DeadlockReport find_deadlocks(const Net *net, SearchOptions options);

#endif
