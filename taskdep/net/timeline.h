/* One flow graph for each task, with the callees that matter copied in at each call, so that a
 * subprogram called twice does not look like a loop. */
#ifndef TDN_TASKDEP_NET_TIMELINE_H
#define TDN_TASKDEP_NET_TIMELINE_H

#include "taskdep/net/tasks.h"

/* A copy of a step. It has two nodes, for its beginning and its end. */
typedef struct {
    StepId step; /* NONE after a body's last step: see `raise_node` */
    TaskId task;
} Moment;

static inline uint32_t begin_node(uint32_t moment) { return 2 * moment; }
static inline uint32_t end_node(uint32_t moment) { return 2 * moment + 1; }

typedef struct {
    VECTOR(Moment) moments;
    IdVector first_moment; /* by task: that of its body's start */
    PairVector flow;
    /* From within a callee to the end of its call, even if it never gets there: while the callee
     * runs, the call is not over. */
    PairVector enclosures;
} Timeline;

/* Copies the callees that lead to a step in `matters`. False if that takes too many moments. */
bool build_timeline(const Pdg *pdg, const Tasks *tasks, const uint64_t *matters,
                    Timeline *timeline);
void timeline_free(Timeline *timeline);

/* The moment of a step of a task's own body. */
uint32_t task_moment(const Pdg *pdg, const Tasks *tasks, const Timeline *timeline, TaskId task,
                     StepId step);
/* Where an exception leaves the copy of `body` that begins at moment `first`. */
static inline uint32_t raise_node(const Body *body, uint32_t first) {
    return begin_node(first + body->step_count);
}

#endif
