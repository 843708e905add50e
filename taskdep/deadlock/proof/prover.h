/* What the rules of the proof share. For this folder only. */
#ifndef TDN_TASKDEP_DEADLOCK_PROOF_PROVER_H
#define TDN_TASKDEP_DEADLOCK_PROOF_PROVER_H

#include "base/map.h"
#include "taskdep/deadlock/proof/claims.h"

typedef struct {
    Claims claims;
    PairVector arcs;
    const Net *net;
    const Program *program;
    const Paths *paths;
    const Loops *loops;
    /* By body. */
    BodyId *unit;          /* the first operation of its protected unit */
    StepId *barrier;       /* unless it is always open */
    uint32_t *offers;      /* how many of its offers a caller may be left waiting at */
    bool *is_server;       /* it has a terminate alternative */
    bool *may_not_start;   /* we lose track of a task before its activation */
    uint32_t *acceptances; /* by entry: how many of those offers surely accept it */
    Map walked;            /* of a claim and a step or body that it has dealt with */
    Map activator;         /* from a group to the body that activates it */
    IdVector ids;          /* scratch */
} Prover;

/* Bodies that call each other share the claim that they run. */
static inline ClaimId claim(const Prover *prover, ClaimKind kind, uint32_t subject) {
    uint32_t shared = kind == CLAIM_RUNS ? prover->paths->recursion[subject] : subject;
    return claim_of(&prover->claims, kind, shared);
}

static inline void rest(Prover *prover, ClaimId from, ClaimKind kind, uint32_t subject) {
    PUSH(&prover->arcs, (Pair){from, claim(prover, kind, subject)});
}

static inline void rest_on_step(Prover *prover, ClaimId from, StepId step) {
    rest(prover, from, CLAIM_PASSES, step);
    if (prover->loops->endless[step] != NONE)
        rest(prover, from, CLAIM_LEAVES, step);
}

static inline void doubt_loop(Prover *prover, ClaimId id, StepId loop) {
    claims_doubt(&prover->claims, id, (Doubt){FINDING_ENDLESS, loop, loop});
}

static inline bool is_last_wait_of_task(const Prover *prover, const Step *step) {
    return body_at(prover->program, step->body)->kind == BODY_TASK &&
           is_final_await(prover->program, step);
}

/* States the claims that each task starts, elaborates and ends. */
void prove_lifetimes(Prover *prover);

#endif
