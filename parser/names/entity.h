/* What names denote: entities and types, and the annotations that resolution leaves on the tree.
 * All of it belongs to the Resolution, and is read-only outside this folder.
 *
 * A declaration and its completion are one Entity: spec and body (and their formals), partial and
 * full view, deferred and full constant. Every defining name has its `entity` set, and so have
 * declaration nodes (the first name's), bodies, blocks, loops and accept statements (the entry). */
#ifndef TDN_PARSER_NAMES_ENTITY_H
#define TDN_PARSER_NAMES_ENTITY_H

#include "parser/syntax/tree.h"

typedef struct Entity Entity;
typedef struct Type Type;

typedef struct {
    Entity **items;
    uint32_t count, capacity;
} EntityList;

typedef struct {
    Type **items;
    uint32_t count, capacity;
} TypeList;

/* Node.reading of a name or expression. Node.type is the subtype of its value or the subtype that
 * it denotes, and is never NULL for either; a discrete range has the type of its bounds. An
 * operator or attribute gives the first subtype, whose constraint its value need not satisfy. Where
 * the prefix of a component, index, slice, entry, prefixed call or array attribute has an access
 * type, it is implicitly dereferenced. See also `implicit_reference`. */
typedef enum {
    READ_NOTHING,          /* not a name or operation: a literal, aggregate, allocator and so on */
    READ_UNKNOWN,          /* unresolved. Its prefix and arguments are resolved if they can be */
    READ_OBJECT,           /* direct or expanded name of `entity`, an object or named number. Inside
                              its own type, a discriminant or protected component too */
    READ_LITERAL,          /* the enumeration literal `entity`; a character may have none */
    READ_TYPE,             /* a subtype mark, T'Class and T'Base too */
    READ_CURRENT_INSTANCE, /* the name of a type, standing for the object (RM 8.6(17)) */
    READ_ENTITY,           /* names any other `entity` without calling it: a package, an exception,
                              the callee in a call with arguments, the prefix of 'Access */
    READ_COMPONENT,        /* SELECTED: the component or discriminant `entity` of the prefix */
    READ_OPERATION,        /* SELECTED: entry or protected subprogram `entity` of the prefix */
    READ_PREFIXED_VIEW,    /* SELECTED: subprogram `entity`, with the prefix as its first actual */
    READ_FAMILY_MEMBER,    /* APPLY: a member of the entry family `entity` that the prefix names */
    READ_DEREFERENCE,      /* P.all */
    READ_INDEX,
    READ_SLICE,
    READ_CONVERSION,
    READ_ATTRIBUTE, /* an ATTRIBUTE, or an APPLY of one to its arguments: T'Image (X), A'Last (2) */
    READ_OPERATOR,  /* UNARY or BINARY: a predefined operator or short-circuit form */
    READ_CALL       /* see `call_of`. An APPLY, UNARY or BINARY; with no arguments an IDENTIFIER,
                       SELECTED or DEREFERENCE; also user-defined indexing and `T.Family (I)` */
} Reading;

typedef enum {
    ENTITY_UNKNOWN, /* a missing unit, or an instance or renaming of something unknown */
    /* Objects */
    ENTITY_VARIABLE, /* a single task or protected object too */
    ENTITY_CONSTANT, /* also a handler's choice parameter, and a generic `in` object */
    ENTITY_NUMBER,
    ENTITY_PARAMETER,
    ENTITY_LOOP_PARAMETER, /* of any ITERATOR, the index of an entry body too */
    ENTITY_RENAMING,       /* of the object `value`; also a generic `in out` object */
    ENTITY_COMPONENT,      /* of a record or protected type */
    ENTITY_DISCRIMINANT,
    /* Overloadable */
    ENTITY_LITERAL,
    ENTITY_FUNCTION,
    ENTITY_PROCEDURE,
    ENTITY_ENTRY,
    /* Others */
    ENTITY_TYPE, /* or subtype */
    ENTITY_PACKAGE,
    ENTITY_EXCEPTION,
    ENTITY_LABEL,
    ENTITY_BLOCK /* a block or loop, named or not, or any other construct that declares names */
} EntityKind;

typedef enum { FORMAL_IN, FORMAL_IN_OUT, FORMAL_OUT } FormalMode;

/* Given by an aspect specification, a pragma or a representation clause alike. */
typedef struct Aspect {
    Symbol name;        /* folded; Precondition is "pre", Interface "import", Shared "atomic" */
    bool is_class_wide; /* Pre'Class */
    Node *value;        /* resolved; NULL if none is given */
    Node *source;       /* the ASPECT, PRAGMA or clause */
    struct Aspect *next;
} Aspect;

struct Entity {
    EntityKind kind;
    uint32_t id; /* dense from 0 */
    Symbol name; /* folded, and simple even for a child unit; NO_SYMBOL if anonymous */
    Span span;   /* the first defining name; the generic's in an instance; NO_SPAN in Standard */
    /* What immediately encloses it; for a child unit its parent. For a component, entry or
     * protected subprogram the entity of its type. NULL for Standard alone. */
    Entity *scope;
    /* The declaration; for a constant or type the full one. For an instance, the declaration in its
     * own copy of the generic. */
    Node *declaration;
    Type *type; /* of an object or literal; a function's result; what a (sub)type denotes */
    /* The initial or default value; what is renamed; the actual of a generic formal. */
    Node *value;
    /* What a renaming of a package, subprogram, generic or exception denotes, or a generic formal
     * in an instance; the parent's subprogram or literal for an inherited one; the parent's
     * discriminant that a new discriminant constrains. See `ultimate_entity`. */
    Entity *alias;
    EntityList parameters; /* of a subprogram or entry */
    Type *family;          /* the index subtype of an entry family */
    Aspect *aspects;
    struct Instance *instance; /* if it is an instance */
    uint32_t position;         /* of a parameter or literal, from 0 */
    FormalMode mode;
    Operator op; /* not OPERATOR_NONE for a function that stands for a predefined operator */
    bool is_predefined : 1; /* declared by a predefined unit, or by an instance of one */
    bool is_library_unit : 1;
    bool is_generic : 1; /* a generic unit: nothing in it runs */
    bool is_formal : 1;  /* a generic formal */
    bool is_abstract : 1;
    bool is_aliased : 1;
    bool is_inherited : 1;
    bool is_negation : 1; /* the "/=" that comes with the "=" in `alias` (RM 6.6) */

    /* The rest is the resolver's own. */
    bool is_bound : 1;      /* its declaration has been met */
    bool is_private : 1;    /* declared in a private part or body */
    bool is_hidden : 1;     /* inherited, but never declared (RM 7.3.1(6)) */
    bool is_evaluating : 1; /* guards against a constant defined by itself */
    bool is_evaluated : 1, is_static : 1;
    int64_t static_value;
    Node *body;
    struct Region *region;
    struct Generic *generic;
    Type *controlling;  /* the tagged type of which it is a primitive */
    Entity *overrider;  /* of an inherited subprogram of a tagged type */
    Entity *overridden; /* the inherited subprogram that it overrides */
    EntityList heirs;   /* the subprograms inherited from it */
};

typedef struct Instance {
    Entity *generic;
    Node *instantiation; /* whose `entity` is the instance; each ASSOCIATION's is its formal */
    /* The instance's own entities for the formals, in order. An object has its actual or default in
     * `value`, a type in `type`, a package in `alias`. A subprogram is a renaming. */
    EntityList formals;

    /* The rest is the resolver's own. */
    bool is_body_requested, is_in_generic;
    Entity *parent;             /* the instance of the generic's parent unit (RM 10.1.1(19)) */
    struct Instance *enclosing; /* in whose copy the instantiation stands */
    size_t copied;              /* if it is outermost, the bytes of all the copies in it */
} Instance;

typedef enum {
    TYPE_UNKNOWN,
    TYPE_INCOMPLETE, /* whose completion has not been seen */
    TYPE_PRIVATE,    /* likewise; or a formal type in a generic unit */
    TYPE_ENUMERATION,
    TYPE_INTEGER,
    TYPE_MODULAR,
    TYPE_FLOAT,
    TYPE_FIXED,
    TYPE_ARRAY,
    TYPE_RECORD, /* interfaces too */
    TYPE_ACCESS,
    TYPE_SUBPROGRAM_ACCESS,
    TYPE_TASK,
    TYPE_PROTECTED,
    /* The type of an aggregate or `null` whose context gives it none */
    TYPE_ANY_COMPOSITE,
    TYPE_ANY_ACCESS
} TypeKind;

/* A type or subtype. A private or incomplete type is completed in place, so this is always the full
 * view. A derived type repeats its parent's structure with the very same component, discriminant
 * and entry entities. */
struct Type {
    Type *base;     /* the type of a subtype; the specific type of T'Class; else itself */
    Entity *entity; /* NULL if anonymous, but the object for a single task or protected object */
    /* The subtype that a subtype constrains; the parent subtype of a derived type. */
    Type *parent;
    /* Its own: a RANGE, range attribute, COMPOSITE_CONSTRAINT or REAL_CONSTRAINT; the ARRAY_TYPE of
     * a constrained array. In a discriminant constraint each ASSOCIATION's `entity` is the (first)
     * discriminant. See `type_constraint`. */
    Node *constraint;
    bool is_class_wide : 1;
    bool excludes_null : 1;

    /* READ ALL THAT FOLLOWS THROUGH `base`. */
    bool is_tagged : 1;
    bool is_interface : 1;
    bool is_limited : 1;      /* declared so, or derived from such a type */
    bool is_synchronized : 1; /* a task, protected or synchronized interface */
    bool is_universal : 1;    /* of a literal or named number, whose context gives it no other */
    bool is_character : 1;
    bool is_anonymous_access : 1;
    TypeKind kind;
    Node *definition;         /* the full type definition, or the TASK_ or PROTECTED_DECLARATION */
    EntityList discriminants; /* each default is the entity's `value` */
    EntityList components;    /* inherited ones first, of all variants, without discriminants */
    EntityList operations;    /* entries and protected subprograms */
    EntityList literals;      /* empty for the character types of Standard */
    EntityList primitives;    /* inherited ones too */
    TypeList indices;
    TypeList interfaces; /* all that its own progenitors are or implement */
    Type *element;       /* the component subtype of an array; the designated subtype */
    Entity *profile;     /* of an access-to-subprogram type: an anonymous subprogram */

    /* The rest is the resolver's own. */
    bool is_held;            /* some type has a part of this one */
    struct Region *home;     /* where it is declared */
    struct Region *members;  /* its own discriminants, components and operations */
    struct Region *revealer; /* the package whose private part gives its structure */
    Type *visible_parent;    /* the ancestor that a private extension names */
    Type *class_wide, *any_array;
    Entity *reference; /* the discriminant that Implicit_Dereference names */
    int64_t low, high; /* the range of a subtype of Standard, if low < high */
};

static inline TypeKind type_kind(const Type *type) { return type->base->kind; }

static inline bool is_discrete_type(const Type *type) {
    return type && type_kind(type) >= TYPE_ENUMERATION && type_kind(type) <= TYPE_MODULAR;
}

static inline bool is_object(const Entity *entity) {
    return entity->kind >= ENTITY_VARIABLE && entity->kind <= ENTITY_DISCRIMINANT;
}

static inline bool is_overloadable(const Entity *entity) {
    return entity->kind >= ENTITY_LITERAL && entity->kind <= ENTITY_ENTRY;
}

static inline bool is_callable(const Entity *entity) {
    return entity->kind >= ENTITY_FUNCTION && entity->kind <= ENTITY_ENTRY;
}

#endif
