/* The effects of the predefined library (RM Annex A), which is described and not analysed. */
#ifndef TDN_PARSER_FLOW_PREDEFINED_PREDEFINED_H
#define TDN_PARSER_FLOW_PREDEFINED_PREDEFINED_H

#include "parser/flow/calls/calls.h"

/* ---- predefined.c ---- */

/* Returns the result of a function, or NULL. */
const Expr *call_library(Flow *flow, Invocation *call);
/* True of a subprogram that the compiler provides, such as a shift. */
bool is_intrinsic(Flow *flow, const Entity *subprogram);
/* The value of a constant of the library, or the place of one of its variables. */
const Expr *library_object(Flow *flow, Entity *object);

/* ---- containers.c ---- */

/* The place of an element, if the call indexes a container of the library; else NULL. */
const Expr *lower_element(Flow *flow, const Node *node);

/* ---- files.c ---- */

/* The stream attribute "read", "write", "input" or "output". `item` is NULL for 'Input. */
const Expr *transfer_on_stream(Flow *flow, const char *attribute, Type *type, Value stream,
                               const Value *item);
/* Once all is lowered: sends default output to the files that Set_Output was given. */
void redirect_output(Flow *flow);
/* Once all is lowered: if the program reads a clock, what it reads depends on its delays, of
 * which those before `first` have been seen to. */
void let_delays_move_clock(Flow *flow, StepId first);

/* ---- tasking.c ---- */

/* Gives a suspension object, barrier, queue or generator its first state. */
void initialize_library_object(Flow *flow, Object object);
/* In the body that stands for the operation. Returns its result, or NULL. */
const Expr *run_queue_operation(Flow *flow, const Invocation *call);
/* Starts a task for each Attach_Handler of the protected object. */
void attach_handlers(Flow *flow, Object object);
/* A value that may be any task. */
const Expr *any_task(Flow *flow);
/* Once all is lowered: if any_task was asked for, each creation adds its task to that. */
void record_tasks(Flow *flow);

#endif
