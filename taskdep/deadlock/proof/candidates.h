/* The quick first stage of the search for deadlocks: every wait that is not proved to end, grouped
 * by cause. It takes time nearly linear in the size of the program. */
#ifndef TDN_TASKDEP_DEADLOCK_PROOF_CANDIDATES_H
#define TDN_TASKDEP_DEADLOCK_PROOF_CANDIDATES_H

#include "taskdep/deadlock/report.h"

/* Every finding is `possible`. The verdict `free` is a proof that no wait can last. */
DeadlockReport find_deadlock_candidates(const Net *net);

#endif
