/* Gives the program's entities their ids in the graph, each when it is first asked for. */
#ifndef TDN_PARSER_FLOW_GRAPH_CATALOG_H
#define TDN_PARSER_FLOW_GRAPH_CATALOG_H

#include "parser/flow/flow.h"

/* ---- Names, in the program's arena ---- */

const char *source_text(Flow *flow, Span span);
/* As it was declared. */
const char *simple_name(Flow *flow, const Entity *entity);
const char *full_spelling(Flow *flow, const Entity *entity);
/* `name` is in lower case. */
bool has_name(const Flow *flow, const Entity *entity, const char *name);
/* True if `word` is one of `words`, which single blanks separate. */
bool is_among(const char *word, const char *words);

/* ---- Variables ---- */

const Expr *new_variable(Flow *flow, Variable variable, bool holds_access);
/* The heap variable of an allocator, as the EXPR_NEW that makes one of its objects. */
const Expr *new_heap_object(Flow *flow, const char *name, Span span);
/* Whether tasks may share its objects: atomic and protected types, and arrays of them. */
bool is_atomic_type(Flow *flow, Type *type);
/* A constant of the present declarative region that holds `value`, unless that is fixed. */
const Expr *hidden_constant(Flow *flow, const Expr *value, Span span);

/* Makes the object's variable in the present body, and returns its place. */
const Expr *declare_object(Flow *flow, Entity *object);
/* From now on the object's name stands for `place`. */
void bind_object(Flow *flow, const Entity *object, const Expr *place);
/* NULL if it has been neither declared nor bound. */
const Expr *bound_place(const Flow *flow, const Entity *object);
/* Its place, which is made at library level if there is none yet. */
const Expr *object_place(Flow *flow, Entity *object);

/* The hidden state of that name. */
const Expr *named_state(Flow *flow, const char *name, bool holds_access);
/* The hidden state of the instance, or else of the library unit, that holds the entity. */
const Expr *unit_state(Flow *flow, const Entity *entity);

/* ---- Other ids ---- */

ComponentId component_id(Flow *flow, const Entity *component);
/* A component of a library type, which no program can name. */
ComponentId hidden_component(Flow *flow, const char *name);
EntryId entry_id(Flow *flow, Entity *entry);
/* Of the exception that a name denotes. */
ExceptionId exception_id(Flow *flow, const Node *name);
/* Makes the components and exceptions whose ids defuse.h fixes. */
void reserve_ids(Flow *flow);

/* ---- Enclosing entities ---- */

/* The entity itself or the nearest around it that is an instance, or NULL. */
const Entity *enclosing_instance(const Entity *entity);
const Entity *enclosing_unit(const Entity *entity);

/* A default or a bound is lowered where it is needed, and may need itself. False, and then not to
 * be ended, if it is being expanded already, or after the error that too much is. */
bool begin_expansion(Flow *flow, const Node *definition);
static inline void end_expansion(Flow *flow) { flow->expansions.count--; }

#endif
