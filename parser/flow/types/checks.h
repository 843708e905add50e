/* The language-defined checks of subtypes. */
#ifndef TDN_PARSER_FLOW_TYPES_CHECKS_H
#define TDN_PARSER_FLOW_TYPES_CHECKS_H

#include "parser/flow/types/subtypes.h"

/* Bounds between which a discrete value surely lies. */
bool value_bounds(Flow *flow, Value value, Bounds *bounds);
/* Makes the checks of an implicit conversion, and slides an array. */
const Expr *convert(Flow *flow, Value value, Type *to);
/* RM 3.2.2(11): the constraint of an elaborated SUBTYPE_INDICATION must suit its subtype mark. */
void check_compatibility(Flow *flow, const Node *indication);

#endif
