/* Judges a terminal component: who is stuck in it, on whom, and who merely idles. */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_ENDINGS_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_ENDINGS_H

#include "taskdep/deadlock/search/explore.h"

/* In falling order of blame. */
typedef enum {
    ROLE_IN_CYCLE,
    ROLE_STUCK,
    ROLE_POLLING, /* it moves, but never leaves a loop that has a way out */
    ROLE_BYSTANDER,
    ROLE_IDLE, /* while others run on, it waits for work or for the end of the program */
} Role;

typedef struct {
    InstanceId instance;
    Role role;
    Hold hold;       /* of one that polls, only the step */
    uint32_t object; /* the slot that it waits to see changed, or NONE */
} Waiter;

/* It owns its arrays. */
typedef struct {
    VECTOR(Waiter) waiters;
    bool others_run;
    bool is_doubtful; /* those that poll may be meant to: they do work, or have no way out */
    IdVector fault;   /* the steps of those before ROLE_BYSTANDER, sorted; none if all is well */
} Ending;

Ending judge_ending(Exploration *exploration, IdList states);
void ending_free(Ending *ending);

/* It waits for calls in a loop that is not bounded, outside any rendezvous. */
bool is_server(const Model *model, const Waiter *waiter);

#endif
