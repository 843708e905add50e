/* Discriminants, and the variants that they choose (RM 3.8.1). */
#ifndef TDN_PARSER_FLOW_TYPES_VARIANTS_H
#define TDN_PARSER_FLOW_TYPES_VARIANTS_H

#include "parser/flow/flow.h"

/* `record` is what a task value designates, or any other object with components. */
const Expr *component_place(Flow *flow, const Expr *record, const Entity *component);
/* Whether the record has the component; NULL if it is in no variant. */
const Expr *variant_condition(Flow *flow, const Expr *record, const Entity *component);
/* RM 4.1.3(15): checks that it has. */
void check_variant(Flow *flow, const Expr *record, const Entity *component);
/* Reads all the discriminants of the value; NULL if it has none. */
const Expr *discriminant_reads(Flow *flow, Value value);

#endif
