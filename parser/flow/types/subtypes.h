/* Constraints: their elaboration, and what they read.
 *
 * A constrained array object does not store its bounds. They come from its subtype, and are added
 * to its value where it is converted to an unconstrained one. */
#ifndef TDN_PARSER_FLOW_TYPES_SUBTYPES_H
#define TDN_PARSER_FLOW_TYPES_SUBTYPES_H

#include "parser/flow/types/traits.h"

typedef struct {
    const Expr *low, *high;
} Range;

/* Evaluates the constraints in a subtype, discrete range or type definition, which is optional. */
void elaborate_definition(Flow *flow, const Node *definition);
/* Keeps `value` as what the node means from now on. */
void remember_value(Flow *flow, const Node *node, const Expr *value);
/* NULL if there is none. */
const Expr *remembered_value(const Flow *flow, const Node *node);
/* An expression of a constraint, as it was elaborated; a per-object one is evaluated now. */
const Expr *frozen_value(Flow *flow, const Node *node);
/* Likewise a discrete range. */
Range frozen_range(Flow *flow, const Node *range);
/* True of what the type being elaborated leaves for each object to evaluate (RM 3.8(18)). */
bool is_put_off(const Flow *flow, const Node *node);

/* True of a choice or argument that is a discrete range and not a value. */
bool is_range(const Flow *flow, const Node *node);
/* Evaluates a discrete range now. */
Range lower_range(Flow *flow, const Node *range);
Range subtype_range(Flow *flow, Type *scalar);
/* NULL if it does not fit in 64 bits. */
const Expr *modulus_of(Flow *flow, Type *modular);
/* `array.expr` is NULL for a subtype. Dimensions count from 0. */
Range array_range(Flow *flow, Value array, uint32_t dimension);
const Expr *within(Flow *flow, const Expr *value, Range range);
/* All that the constraint of the value's subtype reads; NULL if nothing. */
const Expr *constraint_reads(Flow *flow, Value value);

/* The nearest range constraint, past any that gives only digits or a delta; or NULL. */
const Node *range_constraint(const Flow *flow, const Type *scalar);
/* The list of its index ranges, or NULL if it is not a constrained array. */
const Node *index_constraint(const Type *array);
/* The constraint on the discriminants of the type, or NULL. */
const Node *discriminant_constraint(const Type *type);
/* True if the value is known to have the bounds that its subtype gives. */
bool has_subtype_bounds(Value array);

#endif
