/* What is known before the program runs: static values, and how often a step can run. */
#ifndef TDN_TASKDEP_SKELETON_COUNTS_H
#define TDN_TASKDEP_SKELETON_COUNTS_H

#include "taskdep/net/net.h"

/* Counts stop here, which stands for any more. */
enum { COUNTLESS = 200 };

typedef struct {
    int64_t low, high;
} Interval;

typedef struct {
    const Program *program;
    const Expr **first_value; /* by variable */
    uint8_t *writes;          /* by variable: 0, 1, or 2 for more */
    StepId *counted_loop;     /* by variable: the loop that it counts for, or NONE */
    uint32_t *rounds;         /* by step: how often in one run of its body */
    uint32_t *body_runs;
    uint64_t *is_loop_head, *is_short_loop; /* the latter has fewer rounds than COUNTLESS */
} Counts;

Counts find_counts(const Net *net);
void counts_free(Counts *counts);

bool static_number(const Counts *counts, const Expr *expr, int64_t *value);
/* The values that the parameter of a loop with static bounds takes. */
bool counter_extent(const Counts *counts, const Expr *counter, Interval *extent);
/* At most how often a step runs, in all tasks together. */
uint32_t step_runs(const Counts *counts, StepId step);

#endif
