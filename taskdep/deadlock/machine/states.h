/* Stores many states that differ little. A state is a tree of three levels whose nodes are
 * interned, so a new one costs about three nodes (tree compression: Laarman and others, 2011). */
#ifndef TDN_TASKDEP_DEADLOCK_MACHINE_STATES_H
#define TDN_TASKDEP_DEADLOCK_MACHINE_STATES_H

#include "taskdep/deadlock/machine/machine.h"

/* A zeroed store has no slots. It owns all that it holds. */
typedef struct {
    Interner nodes, roots;
    IdVector slots;          /* the present state, which users may change if they change it back */
    IdVector chunks, groups; /* its nodes */
} States;

/* Makes room for slots, which are DATUM_UNSET in all states so far. */
void states_reserve(States *states, uint32_t count);
/* Forgets all states. All slots are then unset. */
void states_clear(States *states);
void states_free(States *states);

void states_enter(States *states, StateId state);
/* Makes the changes, and returns the state that is then present. */
StateId states_change(States *states, const Change *changes, uint32_t count);

#endif
