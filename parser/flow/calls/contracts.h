/* Assertions (RM 11.4.2): contracts, predicates, invariants and pragmas. Whether they are enabled
 * is not asked: each may be evaluated, and may then raise Assertion_Error. */
#ifndef TDN_PARSER_FLOW_CALLS_CONTRACTS_H
#define TDN_PARSER_FLOW_CALLS_CONTRACTS_H

#include "parser/flow/flow.h"

/* In the subprogram's own body, once its formals are declared. This also saves each 'Old. */
void check_preconditions(Flow *flow, Entity *subprogram);
/* With the invariants of its parameters and result. */
void check_postconditions(Flow *flow, Entity *subprogram);
/* The invariant and initial condition of an object that got its default. */
void check_initial_value(Flow *flow, Object object);

bool has_predicates(const Flow *flow, const Type *subtype);
void check_predicates(Flow *flow, const Expr *value, Type *subtype);
/* True if `match` is, and the value satisfies the predicates of the subtype. */
const Expr *with_predicates(Flow *flow, const Expr *match, const Expr *value, Type *subtype);

/* Emits nothing for a pragma that is not executed. */
void lower_pragma(Flow *flow, const Node *pragma);

#endif
