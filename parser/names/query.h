/* Questions about resolved trees. Names given as text are in lower case; an operator has its
 * quotation marks. Results belong to the program unless an arena is passed. */
#ifndef TDN_PARSER_NAMES_QUERY_H
#define TDN_PARSER_NAMES_QUERY_H

#include "parser/names/program.h"

/* Calls */

typedef struct {
    Entity *formal;  /* of `Call.target`, or of the profile if the call is indirect */
    Node *value;     /* NULL only in an illegal call */
    bool is_default; /* `value` is the default expression, shared by all such calls */
} Actual;

typedef struct {
    Entity *named; /* the view that the call names; the profile if it is through a pointer */
    /* What runs unless the call dispatches: `ultimate_entity (named)`. It may be a literal, have an
     * `op`, or be a renaming of an attribute or of something unknown, whose name is its `value`.
     * A formal `is null` has no `value`. NULL if the call is indirect. */
    Entity *target;
    /* These three may come from the declaration of a renaming. */
    Node *pointer; /* the access-to-subprogram value of an indirect call */
    Node *object;  /* the task or protected object, or a pointer to it; NULL in an internal call */
    Node *index;   /* of the member of an entry family */
    /* If the call dispatches, the primitive to give to `dispatch_targets`. */
    Entity *dispatching;
    bool is_negated;  /* "/=" by way of "=" */
    bool is_indexing; /* user-defined (RM 4.1.6): the first actual is the container */
    /* One for each formal, in order. The prefix of a prefixed call is the first; it is implicitly
     * dereferenced, or its 'Access taken, if just one of it and the formal has an access type. */
    Actual *actuals;
    uint32_t count;
    /* Other subprograms that fit as well, because a missing unit hides the type of an operand. */
    EntityList rivals;
} Call;

/* Of a node that is READ_CALL. The name in a requeue statement is READ_CALL too, with no values. */
Call call_of(Resolution *program, const Node *node, Arena *arena);
/* A call of `subprogram` whose actuals are yet to be given, as through its 'Access. */
Call call_to(Entity *subprogram, Arena *arena);

/* Follows renamings, generic actuals, inheritance and overriding to the entity that really runs or
 * is meant. Objects and types are their own. */
Entity *ultimate_entity(Entity *entity);

/* The ultimate entities, each once and none abstract, that a dispatching call may run among the
 * types resolved so far. Their parameters correspond by position, but an entry or protected
 * subprogram that implements an interface lacks the first, which is its object. */
EntityList dispatch_targets(Entity *primitive, Arena *arena);

/* The ultimate entity of the type's primitive "initialize", "adjust" or "finalize" (one parameter)
 * or "\"=\"" (two of the type); of any other name, the first. NULL if there is none.
 * `primitive_view` gives the primitive itself, for `dispatch_targets`. */
Entity *primitive_named(Resolution *program, const Type *type, const char *name);
Entity *primitive_view(Resolution *program, const Type *type, const char *name);

/* Expressions */

/* If the node stands for `node.D.all` by the Implicit_Dereference of its type (RM 4.1.5), the
 * discriminant D; the node's `type` is then the designated one. Otherwise NULL. */
Entity *implicit_reference(const Resolution *program, const Node *node);

typedef struct {
    Entity *component; /* or discriminant */
    Node *value;       /* a BOX for the default. Several components may share one */
} ComponentValue;

typedef struct {
    ComponentValue *items;
    uint32_t count;
} ComponentValues;

/* Of a record, extension or record delta aggregate; empty for any other. */
ComponentValues aggregate_components(const Resolution *program, const Node *aggregate);

typedef enum {
    ITERATE_UNKNOWN,
    ITERATE_RANGE,     /* for I in 1 .. 9 */
    ITERATE_ARRAY,     /* for E of A; A may be a pointer */
    ITERATE_ITERATOR,  /* for C in Iterate (V) */
    ITERATE_CONTAINER, /* for E of V; E stands for V (Cursor) */
} IterationKind;

typedef struct {
    IterationKind kind;
    /* The ultimate entities of all that the loop may call by itself: the default iterator, First,
     * Next, Has_Element, the indexing functions and so on. */
    EntityList subprograms;
} Iteration;

/* Of an ITERATOR. */
Iteration iteration_of(Resolution *program, const Node *iterator, Arena *arena);

/* The value of an integer expression, or the position of an enumeration value, if it is static or
 * a constant initialised so, and fits. */
bool static_value(const Resolution *program, const Node *expression, int64_t *value);

typedef struct {
    int64_t low, high;
} Bounds;

/* Of a discrete range, or of a choice other than OTHERS, which may be a single value. */
bool static_range(const Resolution *program, const Node *range, Bounds *bounds);
/* Of a discrete subtype. A predicate is ignored. The modulus is the `high` of the base, plus 1. */
bool static_bounds(const Resolution *program, const Type *type, Bounds *bounds);
/* Of one dimension, from 0, of a constrained array subtype. */
bool static_index_bounds(const Resolution *program, const Type *array, uint32_t dimension,
                         Bounds *bounds);

/* Types and entities */

/* The nearest constraint of the subtype, of those it is a subtype of, or of its ancestors. */
Node *type_constraint(const Type *type);
/* True if `type` is `ancestor`, is derived from it or implements it. Subtypes do not matter. */
bool is_descendant(const Type *type, const Type *ancestor);
/* True if it is, or is derived from, a type that has a partial view. */
bool has_partial_view(const Type *type);
/* True if it descends from Ada.Finalization.Controlled or Limited_Controlled. */
bool is_controlled(const Resolution *program, const Type *type);

/* The first aspect of that name, or NULL; `next` leads to others, of any name. An aspect that is
 * given as False is absent. A pragma in a task or protected definition belongs to the type's
 * entity, and Attach_Handler to the handler. */
const Aspect *aspect_of(const Resolution *program, const Entity *entity, const char *name);
/* Also searches the subtypes and ancestors that it comes from. */
const Aspect *type_aspect(const Resolution *program, const Type *type, const char *name);

/* Folded, without Standard: "ada.text_io.put_line". For what lies in an instance the name goes
 * through the generic: "ada.containers.vectors.append". */
char *expanded_name(const Resolution *program, const Entity *entity, Arena *arena);

#endif
