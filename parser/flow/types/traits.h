/* What the lowering needs to know of a type, whatever parts it is made of.
 *
 * The private types of the predefined library are judged by their names and never by their full
 * views, so that the net is the same whichever specs describe the library. */
#ifndef TDN_PARSER_FLOW_TYPES_TRAITS_H
#define TDN_PARSER_FLOW_TYPES_TRAITS_H

#include "parser/flow/flow.h"

typedef enum {
    TRAIT_ACCESS = 1 << 0,      /* may hold an access value, an address or a task */
    TRAIT_TASK = 1 << 1,        /* may hold a task */
    TRAIT_LIMITED = 1 << 2,     /* is built in place */
    TRAIT_INITIALIZED = 1 << 3, /* default initialization does something */
    TRAIT_INDIVIDUAL = 1 << 4,  /* and does not give every object the same value */
    TRAIT_ADJUSTED = 1 << 5,
    TRAIT_FINALIZED = 1 << 6,
    TRAIT_EQUALITY = 1 << 7, /* predefined equality may call the program's own "=" */
    TRAIT_ATOMIC = 1 << 8,
    TRAIT_MUTABLE = TRAIT_LIMITED | TRAIT_ADJUSTED | TRAIT_FINALIZED, /* even in a constant */
} Trait;

/* True if it has any of them. A NULL type is unknown. */
bool has_trait(Flow *flow, Type *type, uint32_t traits);

static inline bool holds_access(Flow *flow, Type *type) {
    return has_trait(flow, type, TRAIT_ACCESS);
}

/* As type_kind, but TYPE_PRIVATE for a private type of the library and those derived from it
 * without an extension. */
TypeKind modelled_kind(const Type *type);

/* These four take NULL for an unknown type. */
static inline TypeKind visible_kind(const Type *type) {
    return type ? modelled_kind(type) : TYPE_UNKNOWN;
}

static inline bool is_discrete(const Type *type) {
    TypeKind kind = visible_kind(type);
    return kind >= TYPE_ENUMERATION && kind <= TYPE_MODULAR;
}

static inline bool is_scalar(const Type *type) {
    TypeKind kind = visible_kind(type);
    return kind >= TYPE_ENUMERATION && kind <= TYPE_FIXED;
}

static inline bool is_pointer(const Type *type) {
    TypeKind kind = visible_kind(type);
    return kind == TYPE_ACCESS || kind == TYPE_SUBPROGRAM_ACCESS || kind == TYPE_ANY_ACCESS;
}

/* True if all its objects have just the components that it lists. */
bool has_fixed_shape(Flow *flow, Type *type);

/* True if it is, or descends from, a private type of the library that is among `names`. */
bool is_library_type(const Flow *flow, const Type *type, const char *names);
bool is_container(const Flow *flow, const Type *type);
/* False for the components of the library's private types. */
bool is_modelled(const Entity *component);

/* Calls `visit` for the types of its components, its elements, or what a container of it holds. */
void visit_part_types(Flow *flow, Type *type, void (*visit)(Flow *, Type *, void *), void *context);
/* The program's own primitive of that name, unless it is a null procedure; or NULL. */
Entity *own_primitive(Flow *flow, const Type *type, const char *name);
/* The program's own subprograms that an operation on the whole may call for the type and its parts:
 * those of the primitive "\"=\"", or of an aspect such as "write". The caller frees the vector. */
Entities part_operations(Flow *flow, Type *type, const char *name);

/* The type from which all the derivations of this one start. */
static inline const Type *root_type(const Type *type) {
    while (type->base->parent)
        type = type->base->parent;
    return type->base;
}

#endif
