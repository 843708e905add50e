/* When the tasks of each body are alive, in terms of their creator's steps. This keeps apart what
 * net/ordering.h cannot: the rounds of a loop around a master. It also works at any size. */
#ifndef TDN_TASKDEP_RACES_LIFETIMES_H
#define TDN_TASKDEP_RACES_LIFETIMES_H

#include "taskdep/net/parts.h"

typedef struct {
    const Net *net;
    struct Life *lives; /* by task; each is worked out when first needed */
    BodyId *master_bodies;
} Lifetimes;

Lifetimes lifetimes_new(const Net *net);
void lifetimes_free(Lifetimes *lifetimes);

/* `top` is a task of which only one object matters, since the variable in question is its own. A
 * library's clients count as one task. */

/* Whether at most one such task is alive at a time. */
bool is_single(Lifetimes *lifetimes, TaskId task, TaskId top);
/* Whether masters and activation keep two different tasks from being at these steps at once. */
bool are_kept_apart(Lifetimes *lifetimes, Site left, Site right, TaskId top);

#endif
