/* The ways through an explored graph: how sure and how short they are, and how they read. */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_SCHEDULES_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_SCHEDULES_H

#include "taskdep/deadlock/search/explore.h"

typedef VECTOR(Event) EventVector;

/* Shortest ways from the first state, those without guesses before all others. It owns its arrays
 * and borrows the rest; its texts live in `arena`. */
typedef struct {
    Exploration *graph;
    Arena *arena;
    uint32_t *arc_into;  /* by state */
    uint32_t *rank;      /* by state: lower is better; NONE if there is no way */
    uint32_t sure_count; /* the ranks below it need no guess */
    const char **names;  /* by instance */
} Routes;

Routes routes_find(Exploration *graph, Arena *arena);
void routes_free(Routes *routes);

/* Whether some schedule reaches a fault, whatever the values that are not tracked. */
bool is_fault_certain(const Routes *routes, uint32_t fault);
/* Appends the events on the way to a state, and then those of `last_arc` unless it is NONE. */
void tell_schedule(const Routes *routes, StateId state, uint32_t last_arc, EventVector *events);
Event make_event(const Routes *routes, InstanceId instance, StepId step, const char *text);
IdList instance_tasks(const Routes *routes, InstanceId instance);

#endif
