/* The ways in which control passes among the steps that may run. */
#ifndef TDN_TASKDEP_DEADLOCK_PATHS_H
#define TDN_TASKDEP_DEADLOCK_PATHS_H

#include "base/relation.h"
#include "taskdep/deadlock/waits.h"

/* It owns its arrays and borrows the net. */
typedef struct {
    const Net *net;
    const Program *program;
    IdVector steps;          /* of the bodies that may run */
    Relation next, previous; /* within a body, exceptions included */
    Relation calls;          /* from body to body; a requeue is no call */
    Relation sites;          /* from a body to the steps that call it or requeue on it */
    /* By step. */
    WaitKind *wait;
    uint32_t *postorder;
    StepId *accept; /* the innermost STEP_ACCEPT whose body holds it, or NONE */
    /* By body. */
    uint32_t *recursion; /* one number for those that call each other; callees come first */
    BodyId *action;      /* a protected operation in whose action it may run, or NONE */
} Paths;

Paths paths_find(const Net *net);
void paths_free(Paths *paths);

static inline bool is_reachable(const Paths *paths, StepId step) {
    const Program *program = paths->program;
    return paths->postorder[step] <=
           paths->postorder[body_at(program, step_at(program, step)->body)->start];
}

/* Every cycle has such an arc, and it leads to the head of a loop. */
static inline bool is_back_arc(const Paths *paths, StepId from, StepId to) {
    return paths->postorder[from] <= paths->postorder[to];
}

#endif
