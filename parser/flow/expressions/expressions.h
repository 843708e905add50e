/* Lowers names and expressions (RM 4). Whatever has an effect is emitted as steps, and what is
 * returned has none. */
#ifndef TDN_PARSER_FLOW_EXPRESSIONS_EXPRESSIONS_H
#define TDN_PARSER_FLOW_EXPRESSIONS_EXPRESSIONS_H

#include "parser/flow/graph/steps.h"
#include "parser/flow/types/checks.h"

/* ---- values.c ---- */

/* A place if the node names an object. */
const Expr *lower_value(Flow *flow, const Node *node);
Value lower_operand(Flow *flow, const Node *node);
/* With the checks of the subtype that it is assigned to. */
const Expr *lower_as(Flow *flow, const Node *node, Type *subtype);
/* Also ends the life of its temporaries, as before a branch. */
const Expr *lower_condition(Flow *flow, const Node *node);
/* False only if evaluating it conditionally needs no branch: it calls, allocates and raises
 * nothing, but by checks. */
bool has_effects(Flow *flow, const Node *node);
/* Without its parentheses and qualifications. */
const Node *unqualified(const Node *node);
/* The value of an unchecked conversion, whose access values may be taken for anything. */
const Expr *reinterpret(Flow *flow, Value value, Type *to);

/* ---- names.c ---- */

const Expr *lower_name(Flow *flow, const Node *name);
/* The place to assign: the view conversions of elementary values are left out. */
Value lower_variable(Flow *flow, const Node *name);
/* Dereferences an access value. The result is a place, or a task. */
Value lower_prefix(Flow *flow, const Node *prefix);
Value designated_by(Flow *flow, Value pointer);
/* The same place, whatever later happens to its indices and pointers. */
const Expr *freeze_place(Flow *flow, const Expr *place, Span span);
/* The object that the enclosing declaration or body of its type means; for a task, the record that
 * it designates. NULL if there is none. */
const Expr *current_instance(const Flow *flow, const Type *type);
/* The task value that designates `record`. */
const Expr *task_of(Flow *flow, const Expr *record);
bool is_single_task(const Entity *object);

/* ---- operators.c ---- */

const Expr *lower_operator(Flow *flow, const Node *node);
/* A predefined operator. `right.expr` is NULL for a unary one. */
const Expr *apply_operator(Flow *flow, Operator op, Value left, Value right, Type *result);

/* ---- conditionals.c ---- */

const Expr *lower_short_circuit(Flow *flow, const Node *node);
const Expr *lower_conditional(Flow *flow, const Node *node);
const Expr *lower_membership(Flow *flow, const Node *node);
/* `value` must be small enough to share. */
const Expr *matches_choices(Flow *flow, Value value, const Node *choices);
/* Emits the branch of a case. Returns the edges to its ALTERNATIVEs, in the scratch arena. */
Exits *branch_on_case(Flow *flow, const Node *node);

/* ---- aggregates.c ---- */

const Expr *lower_aggregate(Flow *flow, const Node *aggregate);
/* Builds it in the object itself (RM 7.6(17.1)). */
void build_aggregate(Flow *flow, Object object, const Node *aggregate);

/* ---- attributes.c ---- */

const Expr *lower_attribute(Flow *flow, const Node *node);
/* A call of the attribute subprogram. */
const Expr *apply_attribute(Flow *flow, const Node *attribute, Value *arguments, uint32_t count,
                            Type *result);
/* Prefix'Range. Dimensions count from 0. */
Range prefix_range(Flow *flow, const Node *prefix, uint32_t dimension);
bool attribute_has_effects(Flow *flow, const Node *attribute);

/* ---- iteration.c ---- */

/* Of an ITERATOR or PROCEDURAL_ITERATOR; end_loop closes it. */
Loop begin_iteration(Flow *flow, const Node *iterator);
const Expr *lower_quantified(Flow *flow, const Node *node);
/* Prefix'Reduce (Reducer, Initial) */
const Expr *lower_reduction(Flow *flow, const Node *apply);

#endif
