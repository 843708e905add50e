/* Makes expressions, in the program's arena. Operands that are said to be optional may be NULL. */
#ifndef TDN_PARSER_FLOW_GRAPH_EXPR_H
#define TDN_PARSER_FLOW_GRAPH_EXPR_H

#include "parser/flow/flow.h"

/* Of a kind that has an id and at most one operand. */
const Expr *expr_with_id(Flow *flow, ExprKind kind, uint32_t id, const Expr *operand);
const Expr *variable_expr(Flow *flow, VariableId variable, bool holds_access);
/* A copy of `expr` that is known to be made only of static constants. */
const Expr *as_fixed(Flow *flow, const Expr *expr);

const Expr *component_of(Flow *flow, const Expr *record, ComponentId id, bool holds_access);
/* `position`, which is optional, is the value of a static index. */
const Expr *element_of(Flow *flow, const Expr *array, const Expr *index, const int64_t *position,
                       bool holds_access);
/* `choice` is optional in these two. */
const Expr *slice_of(Flow *flow, const Expr *array, const Expr *choice);
const Expr *part_of(Flow *flow, const Expr *whole, const Expr *choice, bool holds_access);
const Expr *dereference(Flow *flow, const Expr *pointer, bool holds_access);
const Expr *reachable_from(Flow *flow, const Expr *value);
const Expr *address_of(Flow *flow, const Expr *place);
/* Designates anything in `place`. */
const Expr *address_within(Flow *flow, const Expr *place);

const Expr *integer(Flow *flow, int64_t value);
const Expr *null_value(Flow *flow);
/* Folds integers. `right` is NULL for a unary operation. */
const Expr *operation(Flow *flow, Operation op, const Expr *left, const Expr *right);
/* The disjunction of the operands, as a balanced tree. Frees the vector. */
const Expr *any_of(Flow *flow, Exprs *operands);
const Expr *conditional(Flow *flow, const Expr *condition, const Expr *yes, const Expr *no);

/* A value made somehow from two optional operands; it may hold any access value that they do. */
const Expr *blend(Flow *flow, const Expr *first, const Expr *second);
/* Likewise, but it holds no access value. */
const Expr *summary(Flow *flow, const Expr *first, const Expr *second);
/* The low or the high bound in the COMPONENT_BOUNDS of an array of one dimension. */
const Expr *bound_in(Flow *flow, const Expr *bounds, bool is_high);
/* These free the vector. */
const Expr *blend_all(Flow *flow, Exprs *operands);
const Expr *aggregate_of(Flow *flow, Exprs *parts);
/* Without a position it stands for all the other elements. */
const Expr *item_of(Flow *flow, const int64_t *position, const Expr *value);

/* Appends an optional expression. */
void exprs_add(Exprs *exprs, const Expr *expr);
/* True of a literal, whose value depends on nothing. */
bool reads_nothing(const Expr *expr);
bool reads_variables(const Expr *expr);

#endif
