/* What the descriptions of the library's subprograms share. */
#ifndef TDN_PARSER_FLOW_PREDEFINED_EFFECTS_H
#define TDN_PARSER_FLOW_PREDEFINED_EFFECTS_H

#include "parser/flow/graph/steps.h"
#include "parser/flow/predefined/predefined.h"

typedef struct {
    Invocation *call;
    const char *name;   /* of the subprogram, simple and folded */
    Exprs inputs;       /* all that it reads */
    Assignments writes; /* what it changes besides its parameters */
    const Expr *handle; /* what a cursor or reference that it gives designates; may be NULL */
    uint32_t flags;     /* of its step */
    bool allocates;     /* an access value that it gives may be new */
} Effect;

/* Returns the result of a function, or NULL. */
typedef const Expr *Description(Flow *flow, Effect *effect);

static inline const Entity *formal_at(const Effect *effect, uint32_t position) {
    return effect->call->target->parameters.items[position];
}

static inline const Expr *argument_at(const Effect *effect, uint32_t position) {
    return effect->call->arguments[position].expr;
}

/* The pointer that no object answers to, or a value that depends on nothing. */
static inline const Expr *no_value(Flow *flow) { return blend(flow, NULL, NULL); }

/* Adds an argument to the inputs, unless it brings nothing in. */
void read_argument(Flow *flow, Effect *effect, uint32_t position);
void read_arguments(Flow *flow, Effect *effect);
/* Makes one value of the inputs, after the calls of the subprograms that the call was given. */
const Expr *take_inputs(Flow *flow, Effect *effect);
/* Emits the step, in which the parameters that go out and the result are made from `value`. */
const Expr *finish_effect(Flow *flow, Effect *effect, const Expr *value);
const Expr *operating_system(Flow *flow);

/* Reads its arguments, and writes those that go out. */
Description describe_value;
Description describe_container;
Description describe_file;
Description describe_suspension;
Description describe_barrier;
Description describe_task_identity;
/* Starts a task that calls each protected procedure that the call was given. */
void start_given_handlers(Flow *flow, const Effect *effect);

#endif
