/* Calls (RM 6.4), of whatever kind of subprogram or entry. */
#ifndef TDN_PARSER_FLOW_CALLS_CALLS_H
#define TDN_PARSER_FLOW_CALLS_CALLS_H

#include "parser/flow/flow.h"

/* A call whose operands have been evaluated. */
typedef struct {
    Entity *target;      /* the ultimate entity, or the profile of an indirect call */
    Entity *dispatching; /* the primitive, if the call dispatches */
    const Expr *pointer; /* of an indirect call */
    const Expr *object;  /* the task, or the place of the protected object */
    const Expr *index;   /* of an entry family */
    Value *arguments;    /* one for each formal, in the scratch arena */
    uint32_t count;
    EntityList rivals;       /* what it may call instead, in an incomplete program */
    const Expr *destination; /* where to build the result; may be NULL */
    uint32_t flags;          /* for its step */
    bool is_negated;
} Invocation;

typedef enum {
    CALLEE_SOURCE,     /* has a body */
    CALLEE_MISSING,    /* should have one, or is imported or abstract */
    CALLEE_QUEUE,      /* a protected operation of the library */
    CALLEE_TASK_ENTRY, /* this and those below are lowered where they are called */
    CALLEE_LIBRARY,
    CALLEE_LITERAL,
    CALLEE_OPERATOR,
    CALLEE_ATTRIBUTE,
    CALLEE_NULL,
} CalleeKind;

/* Of an ultimate entity. */
CalleeKind callee_kind(Flow *flow, Entity *callee);
/* The task or protected type that it is an operation of, or NULL. */
Type *owning_type(const Entity *callee);
/* How `expr` is passed to, or as, that formal. */
Parameter parameter_for(const Entity *formal, const Expr *expr);
Parameter result_parameter(Flow *flow, Type *type, const Expr *place);

/* The statement that evaluates the default of a parameter or generic formal. */
OpenStatement default_statement(const Entity *formal, const Node *value);
Invocation prepare_call(Flow *flow, const Node *node);
/* A call of the subprogram, whose last `parameters.count` arguments are yet to be given. */
Invocation prepare_call_to(Flow *flow, Entity *subprogram);
/* Returns the result of a function, or NULL. */
const Expr *invoke(Flow *flow, Invocation *call);
/* prepare_call, then invoke. The result is never NULL. */
const Expr *lower_call(Flow *flow, const Node *node);
/* `step` is a STEP_CALL without its callee. */
void emit_call_of(Flow *flow, BodyId callee, Step step);
/* Calls a procedure that has one parameter. */
void call_on(Flow *flow, Entity *procedure, Object object);
/* Evaluates the object, index or pointer in a subprogram renaming (RM 8.5.4(6)). */
void elaborate_subprogram_renaming(Flow *flow, Entity *renaming);

/* ---- callbacks.c: calls that the library or the language makes ---- */

typedef struct {
    Entity *subprogram;  /* or the profile of `pointer` */
    const Expr *pointer; /* may be NULL */
    Value given;         /* passed to any formal of its type, if `expr` is not NULL */
} Callback;

/* A temporary that starts as `value`, and stands for all the data of some loose calls. */
const Expr *new_work(Flow *flow, const Expr *value, bool holds_access);
/* Any part of `work` may be each actual, and may take the results. */
void call_loosely(Flow *flow, const Callback *callback, const Expr *work);
/* Calls the `part_operations` of the type any number of times. Returns a value made from `data` and
 * their results. */
const Expr *call_part_operations(Flow *flow, Type *type, const char *name, const Expr *data);
/* Calls "allocate" or "deallocate", if the access type has a pool of the program's own. */
void call_storage_pool(Flow *flow, Type *access, const char *name);

/* ---- wrappers.c: bodies for what has none ---- */

/* The value of Name'Access. */
const Expr *designate_subprogram(Flow *flow, const Node *name);
/* `object`, which may be NULL, is the protected object that a call acts on. */
const Expr *designate(Flow *flow, Entity *subprogram, const Expr *object);
/* Lowers a body for the ultimate entity `work->entity`. An operation of a task or protected object
 * takes that first. */
void lower_wrapper(Flow *flow, const Work *work);
/* The body that a dispatching call of `primitive` runs for one of its dispatch_targets. */
BodyId dispatch_body(Flow *flow, const Entity *primitive, Entity *target);

#endif
