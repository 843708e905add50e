/* The life of an object: initialization (RM 3.3.1), allocation (RM 4.8), the creation of its tasks
 * (RM 9.2), adjustment and finalization (RM 7.6). */
#ifndef TDN_PARSER_FLOW_TYPES_LIFETIME_H
#define TDN_PARSER_FLOW_TYPES_LIFETIME_H

#include "parser/flow/flow.h"

/* ---- initialization.c. New tasks belong where Frame.birth says ---- */

void initialize_by_default(Flow *flow, Object object);
void initialize_with(Flow *flow, Object object, const Node *value);
/* Of an extension aggregate. The discriminants that it has `given` keep their values. */
void initialize_ancestor(Flow *flow, Object record, Type *ancestor, ComponentValues given);
/* Gives a component of `record` its default. */
void initialize_component(Flow *flow, Object record, Entity *component);
/* `task.place` is the variable that holds its discriminants. */
void create_single_task(Flow *flow, Object task);
const Expr *lower_allocator(Flow *flow, const Node *allocator);
/* Makes the innermost scope the master of what the type's allocators create. */
void elaborate_access_type(Flow *flow, Type *access);
/* The steps of `visit` run once for each element. */
void for_each_element(Flow *flow, Object array, void (*visit)(Flow *flow, Object element));

/* ---- finalization.c. These emit nothing for a type that is not controlled ---- */

void adjust(Flow *flow, Object object);
/* Adjusts a copy of `source`; one of a new object may be left out (RM 7.6(17.1)). */
void adjust_copy(Flow *flow, Object object, const Node *source);
void finalize(Flow *flow, Object object);
/* `collection` is of an access type, and designates all that it has allocated. */
void finalize_collection(Flow *flow, Object collection);
/* The anonymous object is finalized, perhaps, by the next finalize_temporaries. */
void note_temporary(Flow *flow, Object object);
void finalize_temporaries(Flow *flow);

#endif
