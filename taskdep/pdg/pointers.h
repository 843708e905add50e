/* What each access value of a program may designate, and with that, whom each step calls. */
#ifndef TDN_TASKDEP_PDG_POINTERS_H
#define TDN_TASKDEP_PDG_POINTERS_H

#include "base/map.h"
#include "taskdep/pdg/links.h"
#include "taskdep/pdg/points_to.h"

/* The targets that have been looked up. */
typedef struct {
    Map by_expression;
    Arena arena;
} Answers;

typedef struct {
    Answers *answers;
    PointsTo *solver;
    Map questions;          /* from a key to its location */
    LocationId *origins;    /* by formal: what it stands for, if its address is taken; or NONE */
    Map task_records;       /* from a variable to a list in `task_bodies` */
    PairVector task_bodies; /* a body and the next of its list */
} Pointers;

/* Appends all the program's links to `links`. */
Pointers analyse_pointers(const Program *program, IdList bodies, LinkVector *links);
void pointers_free(Pointers *pointers);

bool may_hold_access(const Expr *value);
/* Whether it is a plain name whose every part may designate all that has escaped, and only that. */
bool holds_anything(const Pointers *pointers, const Expr *value);
/* The same for expressions that differ only in literals and operators. */
uint64_t expr_key(const Expr *expr);

/* A question is an expression whose targets may be asked for, and that needs constraints of its own
 * for that. Most do not. */
typedef struct {
    void (*visit)(void *context, const Expr *question);
    void *context;
} Asker;

void visit_step_questions(const Step *step, Asker asker);
void visit_mention_questions(const Mention *mention, Asker asker);

/* The locations that an EXPR_DEREFERENCE or EXPR_REACHABLE may be. */
IdList dereference_targets(const Pointers *pointers, const Expr *place);
/* The locations that the place of a mention, or a task operand, may designate. */
IdList value_targets(const Pointers *pointers, const Expr *value);
/* Appends the bodies that a task value may run. */
void task_bodies_of(const Pointers *pointers, const Program *program, const Expr *task,
                    IdVector *bodies);

#endif
