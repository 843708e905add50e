/* The loops and recursive calls that may keep a task going for ever.
 *
 * A bounded loop ends. So, by assumption, do solitary recursion and a solitary loop that has an
 * exit and changes something. Any other loop is endless, unless each of its rounds passes an offer
 * (WAIT_OFFER) outside any accept body: then it is a server's loop. */
#ifndef TDN_TASKDEP_DEADLOCK_LOOPS_H
#define TDN_TASKDEP_DEADLOCK_LOOPS_H

#include "taskdep/deadlock/paths.h"

/* Each loop is given as the step that users know it by. It owns its arrays. */
typedef struct {
    StepId *endless;  /* by step: NONE but at the head of an endless loop or a recursive call */
    StepId *restless; /* by task body: NONE, or a server's loop that goes round without calls */
    IdVector polls;   /* the endless loops that have an exit, and pause or change nothing */
} Loops;

Loops loops_find(const Paths *paths);
void loops_free(Loops *loops);

#endif
