/* Conditional constant propagation (Wegman and Zadeck) through calls and rendezvous. A body is
 * analysed once, for all its calls together.
 *
 * Each variable has a summary: what all the values that are ever written to it have in common.
 * That holds under any schedule. Each step also has a state, which says more of the variables that
 * no other task can change there. */
#ifndef TDN_TASKDEP_SPECIALIZE_CONSTANTS_H
#define TDN_TASKDEP_SPECIALIZE_CONSTANTS_H

#include "taskdep/evaluate/evaluate.h"
#include "taskdep/specialize/usage.h"

typedef struct {
    const Program *program;
    const Usage *usage;
    Data data;
    Store store;      /* reads `present` and the summaries */
    Datum present;    /* a state */
    Datum *summaries; /* by variable; NONE until it is written */
    Datum *states;    /* by step, before it: a tuple of variables and values; NONE if unreached */
    uint32_t *ways;   /* as in Knowledge */
    uint64_t *components;
} Constants;

/* Borrows `usage`. */
Constants *propagate_constants(const Usage *usage, bool has_hidden_callers);
void constants_free(Constants *constants);

static inline bool is_reached(const Constants *constants, StepId step) {
    return constants->states[step] != NONE;
}

/* Of a step that is reached. */
Datum value_before(Constants *constants, StepId step, const Expr *expr);
Truth truth_before(Constants *constants, StepId step, const Expr *condition);

#endif
