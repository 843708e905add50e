/* Code that we lack: a missing unit or body, an imported subprogram, an unresolved name. It reads
 * and may write all that it is given and a hidden state, and may call what it was ever given. */
#ifndef TDN_PARSER_FLOW_CALLS_UNKNOWN_H
#define TDN_PARSER_FLOW_CALLS_UNKNOWN_H

#include "parser/flow/calls/calls.h"

/* A name or operator that may be a call. With `as_variable` the result is a place through which it
 * can be assigned. */
const Expr *lower_unknown(Flow *flow, const Node *node, bool as_variable);
/* Of a generic that is not known. */
void instantiate_unknown(Flow *flow, const Node *instantiation);
/* The effect of a missing, imported or abstract subprogram. Returns its result. */
const Expr *call_missing(Flow *flow, const Invocation *call);
/* The effect of the missing body of a task or package. */
void run_missing_body(Flow *flow, Entity *entity);
/* The place of an imported or exported object, which other languages may change. */
const Expr *external_place(Flow *flow, const Entity *object);

#endif
