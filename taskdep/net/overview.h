/* The net from afar: tasks and protected units, and what joins them. */
#ifndef TDN_TASKDEP_NET_OVERVIEW_H
#define TDN_TASKDEP_NET_OVERVIEW_H

#include "taskdep/net/net.h"

/* A task, or all the objects of a protected type. Actor N is task N; the protected units follow. */
typedef struct {
    const char *name; /* expanded */
    BodyId body;      /* the task's, or that of the first protected operation */
    bool is_protected;
    VECTOR(const char *) entries; /* and protected subprograms; not expanded */
} Actor;

/* One reason why `actor` depends on `on`. By kind:
 *   EDGE_SYNC        it calls the task entry `label`
 *   EDGE_COMM        it reads the variable `label`, which the other writes
 *   EDGE_CALL        it calls the protected operation `label`
 *   EDGE_ACTIVATION  it is created by the other, as the object `label` */
typedef struct {
    uint32_t actor, on;
    EdgeKind kind;
    const char *label;
    uint32_t count; /* of the statements that do so */
} Tie;

/* Owns its lists and texts, and borrows from the net. */
typedef struct {
    const Net *net;
    VECTOR(Actor) actors;
    VECTOR(Tie) ties;       /* by actor, on, kind and label */
    uint32_t *protected_by; /* by body: the actor of which it is an operation, or NONE */
    Arena arena;
} Overview;

/* With the ties of these kinds that touch one of `tasks`, which is sorted, or empty for all. */
Overview overview_of(const Net *net, EdgeKinds kinds, IdList tasks);
void overview_free(Overview *overview);

#endif
