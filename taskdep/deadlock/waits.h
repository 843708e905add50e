/* What a single step waits for, read off the define-use graph. */
#ifndef TDN_TASKDEP_DEADLOCK_WAITS_H
#define TDN_TASKDEP_DEADLOCK_WAITS_H

#include "taskdep/net/net.h"
#include "taskdep/pdg/links.h"

typedef enum {
    WAIT_NONE,
    WAIT_ENTRY_CALL, /* of a task */
    WAIT_PROTECTED,  /* for the lock of a protected object, and perhaps for a barrier */
    WAIT_OFFER,      /* a selective accept, or an accept outside any select */
    WAIT_ACTIVATION,
    WAIT_MASTER,
    WAIT_SUSPENSION,
    WAIT_UNKNOWN,
} WaitKind;

/* A barrier is no wait of its own: the calls of its entry wait for it. */
WaitKind wait_kind(const Net *net, StepId id);

/* The ways out of a WAIT_OFFER that no guard can close. */
typedef struct {
    bool is_timed; /* a delay alternative or an else part */
    bool can_terminate;
    bool has_open_entry; /* one that is called from outside the program */
} Offer;

Offer offer_at(const Program *program, StepId id);
/* Replaces `entries` with those that a WAIT_OFFER may accept, once each. With `surely`, only those
 * of which it accepts any call: no guard, no family. */
void offered_entries(const Program *program, StepId id, bool surely, IdVector *entries);

static inline bool is_always_true(const Expr *condition) {
    return !condition || (condition->kind == EXPR_INTEGER && condition->value != 0);
}

static inline bool may_run(const Net *net, BodyId body) { return net_tasks_of(net, body).count; }

static inline bool is_tasking(const Step *step) {
    return step->kind >= STEP_CREATE && step->kind != STEP_DELAY;
}

/* The task body or protected operation whose current instance a name is, or NULL. */
const Body *body_of_instance(const Program *program, const Expr *name);
bool may_callee_raise(const Net *net, StepId call);
bool is_barrier(const Program *program, const Step *step);
/* A call of a protected operation on the object whose lock the caller holds (RM 9.5). */
bool is_internal_call(const Program *program, const Step *call);
/* As RM 9.5.1 defines it, but for calls of subprograms. */
bool is_potentially_blocking(const Net *net, StepId id);
/* A wait of a body for the tasks that it declares. A task has completed by then. */
bool is_final_await(const Program *program, const Step *step);

#endif
