/* Who reads and writes each variable, and so how closely its value can be followed. */
#ifndef TDN_TASKDEP_SPECIALIZE_USAGE_H
#define TDN_TASKDEP_SPECIALIZE_USAGE_H

#include "taskdep/net/tasks.h"
#include "taskdep/specialize/knowledge.h"

typedef struct {
    uint32_t writes;     /* how many places write it */
    TaskId writer, user; /* the one task that writes it, and that touches it; else SEVERAL_WAYS */
    uint32_t column;     /* in Usage.changes, or NONE */
    /* Of its writes: the last step, and the one that a search of the flow finishes first. */
    StepId last_write;
    uint32_t lowest_postorder;
    bool is_aliased : 1; /* it may change without being named, so nothing is known of it */
    bool is_formal : 1;
    bool is_written_afar : 1, is_read_afar : 1; /* by a body that does not own it */
} VariableUse;

/* It holds a Pdg, so it must not move. */
typedef struct {
    const Program *program;
    Pdg pdg; /* its first part */
    Tasks tasks;
    VariableUse *variables;
    Relation reads, readers; /* from a step to variables, and back */
    uint64_t *changes;       /* a row for each body: the variables that a call of it may write */
    size_t words;
} Usage;

void find_usage(Usage *usage, const Program *program, const Doubts *doubts);
void usage_free(Usage *usage);

/* The variable that a place lies in; NONE if an access value leads to it. */
VariableId place_root(const Expr *place);

/* Whether what a body writes stays in the variable until the same task writes it again. */
bool keeps_value(const Usage *usage, VariableId variable, BodyId writer);
/* Whether a variable of the step's own body is written no more once that step is reached. */
bool is_settled(const Usage *usage, VariableId variable, StepId step);
/* Of a variable that keeps values: whether a call of `callee` may write the caller's. */
bool call_may_change(const Usage *usage, BodyId callee, VariableId variable);

#endif
