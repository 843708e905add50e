/* The data flow behind ordering.h, and private to it.
 *
 * Each fact, once true, stays true. So a task keeps the facts that hold on all ways to a node, and
 * gains those of its partner at each activation, rendezvous and wait for termination. */
#ifndef TDN_TASKDEP_NET_FACTS_H
#define TDN_TASKDEP_NET_FACTS_H

#include "taskdep/net/ordering.h"
#include "taskdep/net/timeline.h"

/* The numbers of the facts. A site's own number says that it will never run again. */
static inline uint32_t overwritten_fact(const Ordering *ordering, uint32_t write) {
    return ordering->sites.count + write;
}

/* Nothing makes it true, so it holds only where no task ever comes. */
static inline uint32_t unreachable_fact(const Ordering *ordering) {
    return overwritten_fact(ordering, ordering->writes.count);
}

static inline uint32_t created_fact(const Ordering *ordering, TaskId task) {
    return unreachable_fact(ordering) + 1 + 2 * task;
}

static inline uint32_t activated_fact(const Ordering *ordering, TaskId task) {
    return created_fact(ordering, task) + 1;
}

typedef struct {
    const Pdg *pdg;
    const Tasks *tasks;
    const Ordering *ordering;
    const Timeline *timeline;
    const uint32_t *site_of; /* by moment, or NONE */
    const uint64_t *pending; /* by node: the sites that its task may yet run */
} FactProblem;

/* A row for each node of the timeline, which the caller frees. NULL if that takes too long. */
uint64_t *solve_facts(const FactProblem *problem);

#endif
