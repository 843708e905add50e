/* Constraints: their elaboration, what they read, and the checks of conversions.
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

/* The constraint on the discriminants of the type, or NULL. */
const Node *discriminant_constraint(const Type *type);
/* True if the value is known to have the bounds that its subtype gives. */
bool has_subtype_bounds(Value array);
/* Bounds between which a discrete value surely lies. */
bool value_bounds(Flow *flow, Value value, Bounds *bounds);

/* Makes the checks of an implicit conversion, and slides an array. */
const Expr *convert(Flow *flow, Value value, Type *to);

#endif
