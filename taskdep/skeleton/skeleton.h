/* A program sliced down to its tasking and the data that steers it, with a bound on its tasks and
 * objects: what a model checker with static memory needs. */
#ifndef TDN_TASKDEP_SKELETON_SKELETON_H
#define TDN_TASKDEP_SKELETON_SKELETON_H

#include "taskdep/skeleton/shapes.h"

/* Holds pointers into itself, so it must not move. */
typedef struct {
    const Net *net;
    const Program *program;
    Counts counts;
    Shapes shapes;
    /* Sets of variables. */
    uint64_t *is_needed;
    uint64_t *is_reference; /* a formal that stands for its actual */
    uint64_t *is_shared;    /* another task may write it, or read it */
    /* Sets of steps. */
    uint64_t *is_kept;
    uint64_t *may_fail; /* by a check that some handler can catch */
    StepId *next_kept;  /* by step: the first kept step from it on; NONE if it never gets to one */
    /* Sets of bodies. */
    uint64_t *is_kept_body, *is_recursive;
    uint64_t *is_summarized; /* recursive, but it only computes: its results are unknown */
    bool has_aborts, has_timed_calls;
    bool has_grown;
} Skeleton;

void skeleton_build(Skeleton *skeleton, const Net *net);
void skeleton_free(Skeleton *skeleton);

/* Whether writing to a place can change a value that is tracked. */
bool is_tracked_target(Skeleton *skeleton, const Expr *place);

#endif
