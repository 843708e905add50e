/* Builds the reduced graph of states, and finds its terminal components: the sets of states that a
 * program never leaves once it is in them. A task that has no move in one waits for ever. */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_EXPLORE_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_EXPLORE_H

#include "taskdep/deadlock/search.h"
#include "taskdep/deadlock/search/stubborn.h"

typedef struct {
    StateId from, to; /* `to` is NONE if the move is beyond the model */
    InstanceId task;
    uint32_t way;
    uint32_t next; /* of the same state, or NONE; those of one task are together */
    Round round;
    bool is_guess;
    bool is_foreign; /* unknown code, an interrupt or a library's client has a part in it */
    bool serves;     /* it accepts a call */
    bool works; /* it is a rendezvous, a release or a protected action that may change something */
} Arc;

typedef struct {
    uint32_t first_arc;
    uint32_t order;    /* in which the search came to it; 0 if it has not */
    StateId component; /* its first state, once it is complete; else NONE */
    uint32_t fault;    /* what is wrong in its terminal component, or NONE */
} Node;

/* A deed that is reported wherever it is done. */
typedef struct {
    Deed deed;
    IdVector arcs;
} Incident;

/* It owns all but the model, which it borrows. The first state is 0. */
typedef struct {
    const Model *model;
    Machine *machine;
    Chooser chooser;
    VECTOR(Node) nodes;
    VECTOR(Arc) arcs;
    Interner faults; /* each is the steps at which tasks are stuck */
    VECTOR(Incident) incidents;
    Map incident_of;
    uint32_t spent;       /* states, over all passes */
    bool is_complete;     /* the graph has all terminal components, and no others */
    const char *obstacle; /* the first thing met that is beyond the model, or NULL */
    StepId obstacle_step;
} Exploration;

/* Calls `visit`, unless it is NULL, once the machine has entered each state. */
typedef struct {
    void (*visit)(void *context, const Machine *machine);
    void *context;
} Observer;

Exploration explore(const Model *model, MachineOptions limits, SearchOptions options,
                    Observer observer);
void exploration_free(Exploration *exploration);

/* An interrupt's source, or the clients of a library. */
bool is_outsider(const Exploration *exploration, InstanceId instance);

#define FOR_EACH_ARC(arc, exploration, state)                                                      \
    for (const Arc *arc = arc_at((exploration), (exploration)->nodes.items[(state)].first_arc);    \
         arc; arc = arc_at((exploration), arc->next))

static inline const Arc *arc_at(const Exploration *exploration, uint32_t id) {
    return id == NONE ? NULL : &exploration->arcs.items[id];
}

#endif
