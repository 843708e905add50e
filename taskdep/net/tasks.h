/* The tasks of a program: who creates them, which code they run, and whether there are many. */
#ifndef TDN_TASKDEP_NET_TASKS_H
#define TDN_TASKDEP_NET_TASKS_H

#include "taskdep/net/net.h"
#include "taskdep/pdg/pdg.h"

/* Who runs a step, if not one task. */
#define MANY_TASKS NONE
#define NO_TASK (NONE - 1)

typedef struct {
    VECTOR(Task) list;
    TaskId *of_body;  /* the task whose body it is, or NONE */
    Relation runners; /* from a body to the tasks that may run it */
    TaskId *step_runners;
    IdVector tasking_steps;
    /* Sets of bodies. */
    uint64_t *is_run, *runs_once, *is_reentrant;
    uint64_t *runs_aside;
    /* To creations. The last key holds the tasks that functions return. */
    Relation of_master, of_group;
    Relation entry_calls, entry_accepts; /* from an entry to steps */
} Tasks;

Tasks find_tasks(const Pdg *pdg);
void tasks_free(Tasks *tasks);

/* The one task that runs a body, of which there is one at a time; otherwise NONE. */
TaskId sole_runner(const Tasks *tasks, BodyId body);
/* Whether a step may run for a requeued call, beside the task that took the call. */
bool is_run_aside(const Pdg *pdg, const Tasks *tasks, StepId id);
/* Appends the task bodies that a step activates, awaits or aborts, once each. */
void partner_tasks(const Pdg *pdg, const Tasks *tasks, StepId id, IdVector *bodies);

#endif
