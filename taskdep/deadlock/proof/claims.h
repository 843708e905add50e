/* The proof that waits end, as a graph of claims. An arc leads from a claim to one that it rests
 * on, so the graph also says who waits for whom. A claim is proved when no path from it leads to
 * a doubt or round a cycle. manual/candidates.md gives the argument. */
#ifndef TDN_TASKDEP_DEADLOCK_PROOF_CLAIMS_H
#define TDN_TASKDEP_DEADLOCK_PROOF_CLAIMS_H

#include "taskdep/deadlock/loops.h"
#include "taskdep/deadlock/report.h"

typedef enum {
    /* Of a step. */
    CLAIM_PASSES,   /* it ends; of a requeue, the requeued call ends */
    CLAIM_LEAVES,   /* the loop that it heads, or its recursion, ends */
                    /* Of a body. */
    CLAIM_RUNS,     /* all its steps end, but for offers, requeues and a task's last await */
    CLAIM_FORWARDS, /* the calls that it requeues end */
    CLAIM_UNLOCKS,  /* the actions of the protected unit whose first operation this is end */
    /* Of a task body, for all its tasks. */
    CLAIM_STARTS,     /* the creator gets as far as activating it */
    CLAIM_ELABORATES, /* its activation ends */
    CLAIM_ENDS,       /* it terminates, or comes to rest at a terminate alternative */
    CLAIM_SETTLES,    /* as a server it makes no call that could come back to it */
    /* Of a task entry. */
    CLAIM_SERVES, /* a rendezvous that has begun ends */
    /* Of the first creation of an activation group: the steps up to the activation end. */
    CLAIM_ACTIVATES,
    /* Only claims that are in doubt rest on these, so they show cycles and prove nothing. */
    CLAIM_REACHED,  /* of a step: what comes before it ends */
    CLAIM_CALLED,   /* of an entry: its first call in each body is reached */
    CLAIM_ACCEPTED, /* of an entry: its first offer is reached */
    CLAIM_KIND_COUNT
} ClaimKind;

typedef uint32_t ClaimId;

/* It owns its arrays and borrows the paths. */
typedef struct {
    const Paths *paths;
    ClaimId first[CLAIM_KIND_COUNT + 1];
    Relation rests_on;
    VECTOR(Doubt) doubts;
    uint32_t *doubt; /* by claim: an index into `doubts`, or NONE */
} Claims;

Claims claims_make(const Paths *paths, const Loops *loops);
void claims_free(Claims *claims);

/* The claim that a step passes has the number of the step. */
static inline ClaimId claim_of(const Claims *claims, ClaimKind kind, uint32_t subject) {
    return claims->first[kind] + subject;
}

static inline bool is_claim_of(const Claims *claims, ClaimId claim, ClaimKind kind) {
    return claim >= claims->first[kind] && claim < claims->first[kind + 1];
}

/* Keeps the more specific of two doubts. */
void claims_doubt(Claims *claims, ClaimId id, Doubt doubt);

#endif
