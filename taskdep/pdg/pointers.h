/* What each access value of a program may designate, and with that, whom each step calls. */
#ifndef TDN_TASKDEP_PDG_POINTERS_H
#define TDN_TASKDEP_PDG_POINTERS_H

#include "base/map.h"
#include "taskdep/pdg/links.h"
#include "taskdep/pdg/points_to.h"

typedef struct {
    PointsTo *solver;
    Map locations;          /* by expression */
    Map task_records;       /* from a variable to a list in `task_bodies` */
    PairVector task_bodies; /* a body and the next of its list */
} Pointers;

/* Appends all the program's links to `links`. */
Pointers analyse_pointers(const Program *program, LinkVector *links);
void pointers_free(Pointers *pointers);

/* The locations that an EXPR_DEREFERENCE or EXPR_REACHABLE may be. */
IdList dereference_targets(const Pointers *pointers, const Expr *place);
/* The locations that the place of a mention, or a task operand, may designate. */
IdList value_targets(const Pointers *pointers, const Expr *value);
/* Appends the bodies that a task value may run. */
void task_bodies_of(const Pointers *pointers, const Program *program, const Expr *task,
                    IdVector *bodies);

#endif
