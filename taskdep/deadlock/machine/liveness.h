/* Which local variables will be read again. Forgetting the others makes more states equal. */
#ifndef TDN_TASKDEP_DEADLOCK_MACHINE_LIVENESS_H
#define TDN_TASKDEP_DEADLOCK_MACHINE_LIVENESS_H

#include "taskdep/deadlock/model.h"

/* It owns its arrays. */
typedef struct {
    /* From a body to at most 64 of its tracked variables, which only it names, and only by name. */
    Relation variables;
    uint64_t *live; /* by step: a bit for each of those */
} Liveness;

Liveness liveness_find(const Model *model);
void liveness_free(Liveness *liveness);

#endif
