/* The state of name resolution, and what its files offer each other. Private to this folder.
 *
 * Declarations are met in order and bound in regions. A Place says what is visible: a chain of
 * regions, each up to some part and some moment, and the with and use clauses of the unit. Since a
 * Place can be saved, a generic is copied and resolved again at the place of its declaration. */
#ifndef TDN_PARSER_NAMES_RESOLVER_H
#define TDN_PARSER_NAMES_RESOLVER_H

#include "base/map.h"
#include "base/memory.h"
#include "parser/names/query.h"

typedef enum { PART_FORMAL, PART_VISIBLE, PART_PRIVATE, PART_BODY } Part;

/* When and in which part a name or a use clause was added to its region. */
typedef struct {
    uint32_t moment;
    Part part;
} Birth;

typedef struct Binding {
    Entity *entity;
    struct Binding *next; /* the homonym declared before it */
    Birth birth;
} Binding;

typedef struct Use {
    struct Region *package; /* or else `type` */
    Type *type;
    bool is_all; /* `use all type`; or of a formal package, whose formals are visible too */
    Birth birth;
    struct Use *next;
} Use;

typedef struct {
    Symbol name; /* plus 1, so that a zeroed slot is free */
    Binding *latest;
} Homonyms;

enum { NAME_FILTER_WORDS = 2 };

/* A declarative region (RM 8.1); a spec and its body share one. */
typedef struct Region {
    uint32_t last_search; /* keeps a lookup from searching it twice */
    bool may_adopt;       /* of an instance of a library package, which may have generic children */
    bool is_open_ended;   /* something missing may declare more names in it */
    uint64_t names[NAME_FILTER_WORDS]; /* has a bit for each symbol bound in it; many share one */
    Homonyms *table;                   /* open addressing; it doubles in the arena */
    uint32_t name_count, capacity;
    Entity *owner;
    Use *uses;
    struct Region *limited_view;
} Region;

typedef struct Scope {
    struct Scope *outer;
    Region *region;
    Part part;        /* the last that is visible, and where declarations go */
    uint32_t horizon; /* what was born later is not visible */
} Scope;

/* The context clauses that apply to one compilation unit, inherited ones included. */
typedef struct {
    uint32_t id;
    EntityList withs;
    Use *uses;
} Context;

typedef struct {
    Scope *scope;
    Context *context;
    Symbol unit;        /* the full name of the compilation unit */
    Instance *instance; /* in whose copy we are */
    Type *result;       /* what a return statement returns */
    Type *target;       /* the subtype of @ */
    bool in_generic;
    bool is_predefined;
    bool is_quiet; /* what need not be Ada names draws no warning */
} Place;

typedef struct Generic {
    Entity *entity;
    Node *declaration; /* NULL until its end */
    Node *body;
    Place at_declaration, at_body;
} Generic;

/* What a name in a generic meant. */
typedef struct {
    Span span;
    Entity *entity;
} Choice;

/* Where and when a body was resolved, so that parts of it can be again. */
typedef struct {
    Node *body;
    Place place;             /* in its own region */
    uint32_t begin, end;     /* moments */
    uint32_t missing_units;  /* by its end */
    bool sees_unknown_names; /* around it */
} Site;

typedef struct LibraryUnit LibraryUnit;
typedef VECTOR(LibraryUnit *) LibraryUnits;

struct LibraryUnit {
    uint32_t index;
    Symbol name;
    Entity *entity;
    LibraryUnit *parent;
    const Unit *spec; /* the body, if a subprogram has no other */
    const Unit *body; /* NULL until it is resolved */
    Context *context; /* of the spec */
    LibraryUnits spec_needs, body_needs;
    bool is_spec_started, is_body_started;
};

/* An aspect is resolved at the end of its list of declarations (RM 13.1.1(11)). */
typedef struct {
    Entity *entity;
    Aspect *aspect; /* NULL once resolved */
    Place place;
} PendingAspect;

/* The types of Standard that the rules name, and those that stand for a class of types. */
typedef struct {
    Entity *package;
    Type *boolean, *integer, *string, *wide_string, *wide_wide_string, *character, *duration;
    Type *universal_integer, *universal_real, *universal_fixed;
    Type *any_boolean, *any_character, *any_composite, *any_access;
    Type *any;     /* fits everything, as a raise expression does */
    Type *unknown; /* likewise, because something is missing */
    Type *none;    /* of a procedure call */
} Standard;

struct Resolution {
    Library *library;
    const Sources *sources;
    SymbolTable *symbols;
    Diagnostics *diagnostics;
    Arena arena;
    Standard standard;
    Symbol operators[OPERATOR_COUNT];
    Map attribute_rules, aspect_rules, pragma_rules; /* from a symbol to a row of their table */

    Map withed; /* (context, entity) */
    uint32_t moment, searches, contexts, instances;
    Place place;
    VECTOR(Entity *) found; /* by the last lookup, innermost first */
    VECTOR(PendingAspect) pending;
    Arena scratch; /* operands and meanings */
    uint32_t open_declare_expressions;

    Map units_by_name, units_by_entity;
    LibraryUnits units;
    uint32_t next_waiting; /* the specs before it are resolved */
    VECTOR(const Unit *) order;

    Map choices;     /* from the position of a name in a generic to the entity that it meant */
    Map references;  /* from a node to its implicit reference */
    Map aggregates;  /* from a node to its ComponentValues */
    Map dispatching; /* the calls known to dispatch */
    Map rivals;      /* from a call to the EntityList of what it might equally have meant */
    Map reported;    /* positions */
    ProgramCounts counts;

    /* For revision/. */
    uint32_t horizon; /* what was born later is not yet declared */
    VECTOR(Entity *) entities;
    VECTOR(Node *) copies; /* all the trees that are not the library's */
    VECTOR(Site) sites;
    VECTOR(Choice) choice_list;
    VECTOR(Span) unresolved; /* what has been warned of */
};

static inline uint64_t position_key(Span span) { return pair_key(span.file, span.begin); }

static inline bool is_same_declaration(const Entity *a, const Entity *b) {
    return position_key(a->span) == position_key(b->span);
}

/* entities.c */

Entity *new_entity(Resolution *r, EntityKind kind, const Node *name);
/* It gets an id of its own. */
Entity *copy_entity(Resolution *r, const Entity *original);
/* As tree_copy. */
Node *copy_tree(Resolution *r, const Node *node);
/* The entity of a defining name, which a library unit, instance or limited view may have made. */
Entity *define(Resolution *r, EntityKind kind, Node *name, Node *declaration);
/* Makes it visible from here on. */
void declare(Resolution *r, Entity *entity);
/* Marks a name as that of a completion. */
void complete(Entity *entity, Node *name, Node *declaration);
void append_entity(Arena *arena, EntityList *list, Entity *entity);
void append_type(Arena *arena, TypeList *list, Type *type);
/* For a subprogram that has no text. */
void add_parameter(Resolution *r, Entity *function, const char *name, Type *type);
/* One step towards the ultimate entity, or NULL. */
Entity *next_view(const Entity *entity);
bool leads_to(const Entity *view, const Entity *goal);
/* Makes an operator symbol of a string literal that stands where a name must. */
Node *as_name(Node *node);
/* The last identifier, operator symbol or character of a name. */
Node *final_name(Node *name);
bool is_named(const Resolution *r, Symbol symbol, const char *text);
/* Warns once for each position. */
void warn_unresolved(Resolution *r, Span span, const char *problem);

/* scope.c */

Region *new_region(Resolution *r, Entity *owner);
Region *region_of(Resolution *r, Entity *entity);
void enter_region(Resolution *r, Region *region, Part part);
void leave_region(Resolution *r);
void declare_statement_name(Resolution *r, Entity *entity);
/* Enters the region of a new ENTITY_BLOCK for `node`, whose name may be NULL. */
void enter_block(Resolution *r, Node *node, Node *name);
/* A copy of the place that later declarations do not change. */
Place save_place(Resolution *r, Place place);
void bind_entity(Resolution *r, Region *region, Entity *entity, Part part);
void unbind_entity(Region *region, const Entity *entity);
/* All homonyms in the region, visible or not, the latest first. */
Binding *bindings_of(Resolution *r, Region *region, Symbol name);
/* The scope of the region if we are within it, or NULL. */
Scope *open_scope(const Resolution *r, const Region *region);
bool sees_private_part(const Resolution *r, const Region *region);
/* These two fill `found`. */
void look_up(Resolution *r, Symbol name);
void look_up_in(Resolution *r, Region *region, Symbol name);
/* True if something missing may have made more names visible here. */
bool sees_unknown_names(const Resolution *r);
/* Adds to `uses`, which are those of the current region or context. */
void resolve_use_clause(Resolution *r, Node *clause, Use **uses);

/* types.c */

enum { NO_FIT = -1 };

Type *new_type(Resolution *r, TypeKind kind);
Type *new_subtype(Resolution *r, Type *parent, Node *constraint);
Type *class_wide_type(Resolution *r, Type *type);
Type *anonymous_access(Resolution *r, Type *designated);
/* Stands for every one-dimensional array of such components. */
Type *any_array_of(Resolution *r, Type *element);
/* TYPE_PRIVATE where the full view is not visible. */
TypeKind view_kind(const Resolution *r, const Type *type);
/* The designated subtype of an access type; any other type is its own. */
Type *dereferenced(const Resolution *r, Type *type);
/* True of the types that stand for a class: universal ones, those of aggregates and so on. */
bool is_wildcard(const Type *type);
bool is_boolean(const Resolution *r, const Type *type);
/* Among its own `interfaces`. */
bool has_interface(const Type *type, const Type *progenitor);
bool has_unknown_ancestor(const Type *type);
/* NO_FIT, or the cost of using `actual` where `expected` is expected; NULL expects any. */
int fit(const Resolution *r, const Type *expected, const Type *actual);
/* The more specific of two types that fit each other, or NULL. */
Type *common_type(Resolution *r, Type *a, Type *b);
/* An unknown type is the same as any. Either may be NULL. */
bool is_same_type(const Type *a, const Type *b);
/* Type conformance (RM 6.3.1), leaving out the first `skipped` parameters of `b`. */
bool conforms(const Entity *a, const Entity *b, uint32_t skipped);
/* The designated subtype if the type is an anonymous access type, else the type. */
Type *operand_type(Type *type);
/* True if a parameter or the result is of the specific type, or points to it. */
bool operates_on(const Entity *subprogram, const Type *type);

/* standard.c */

void declare_standard(Resolution *r);
/* A type of a predefined unit. If the program does not name the unit, `any` will do. */
Type *predefined_type(Resolution *r, const char *unit, const char *name);

/* declarations.c */

void resolve_declarations(Resolution *r, Node *list);
void resolve_declaration(Resolution *r, Node *node, Entity *previous);
void declare_objects(Resolution *r, Node *node, EntityKind kind);
/* Returns the subtype of the renaming. `mark` may be NULL. */
Type *resolve_renamed_object(Resolution *r, Node *name, Type *mark);
/* The visible and private parts, in the current region. */
void resolve_specification(Resolution *r, Node *node);
/* The latest entity of that name in the current region, or NULL. */
Entity *local_entity(Resolution *r, Node *name);

/* type_declarations.c */

/* Of a subtype, or of an anonymous access or array type. */
Type *resolve_subtype(Resolution *r, Node *node);
void resolve_type_declaration(Resolution *r, Node *node);
void resolve_subtype_declaration(Resolution *r, Node *node);
void resolve_synchronized_declaration(Resolution *r, Node *node);

/* containment.c */

/* Once a type is defined: a part by which it would hold itself gets the unknown type. */
void forbid_self_containment(Resolution *r, Type *type);

/* inheritance.c */

void derive_structure(Resolution *r, Type *type, Type *parent);
void inherit_primitives(Resolution *r, Type *type, Type *ancestor);
/* Declares for the actual type the operations that a formal derived type has (RM 12.5.1(21)). */
void declare_formal_primitives(Resolution *r, Type *actual, Type *ancestor);
/* Makes a subprogram, about to be declared, a primitive or overriding if it is. */
void note_primitive(Resolution *r, Entity *subprogram);
/* Finds the entries and protected subprograms that implement interfaces (RM 9.1(9.2)). */
void note_implementers(Resolution *r, Type *type);

/* subprograms.c */

void resolve_profile(Resolution *r, Node *profile, Entity *subprogram);
/* Resolves a profile that repeats that of `subprogram`, whose parameters it gets. */
void resolve_conforming_profile(Resolution *r, Node *profile, Entity *subprogram);
/* The entity that a declaration, body or renaming declares or completes. */
Entity *declare_subprogram(Resolution *r, Node *node, Node *profile);
/* The same, but a new one is not yet introduced. */
Entity *specify_subprogram(Resolution *r, Node *node, Node *profile);
/* Declares a new subprogram, which may be primitive, and the "/=" that may come with it. */
void introduce_subprogram(Resolution *r, Entity *subprogram);
void resolve_subprogram_declaration(Resolution *r, Node *node);
void resolve_entry_declaration(Resolution *r, Node *node);
/* The entry in `region` that an accept statement or entry body belongs to. */
Entity *matching_entry(Resolution *r, Region *region, Node *name, Node *profile);
/* Makes `renaming` a view of what `name` denotes with its profile. */
void rename_subprogram(Resolution *r, Entity *renaming, Node *name);

/* bodies.c */

void resolve_body(Resolution *r, Node *node);
/* What follows `is`, in the region of `entity`. */
void resolve_body_of(Resolution *r, Entity *entity, Node *body);

/* generics.c */

void resolve_generic_declaration(Resolution *r, Node *node);
void declare_formal(Resolution *r, Node *formal);
/* What follows the formals, in the region of the generic or instance. */
void resolve_generic_unit(Resolution *r, Entity *entity, Node *unit);

/* instances.c */

void resolve_instantiation(Resolution *r, Node *node);
void instantiate_body(Resolution *r, Entity *instance);

/* aspects.c and pragmas.c; index_names is in attributes.c */

/* Maps the symbol of each of the blank-separated names to `row`. */
void index_names(Resolution *r, Map *index, const char *names, uint32_t row);
void index_aspects(Resolution *r);
void index_pragmas(Resolution *r);
void note_aspects(Resolution *r, Entity *entity, Node *aspects);
/* Its value is resolved later. */
void add_aspect(Resolution *r, Entity *entity, Aspect aspect);
/* Resolves the pending aspects from `first` on. */
void resolve_pending_aspects(Resolution *r, uint32_t first);
/* As type_aspect, but its value is resolved now if it was pending. */
const Aspect *resolved_type_aspect(Resolution *r, const Type *type, const char *name);
/* The value of one component of an aspect such as Iterable, or NULL. */
Node *aspect_component(const Resolution *r, const Aspect *aspect, const char *name);
void resolve_representation(Resolution *r, Node *clause);
/* `previous` is what the declaration before it declares, or NULL. */
void resolve_pragma(Resolution *r, Node *node, Entity *previous);

/* statements.c and iterators.c */

void resolve_statements(Resolution *r, Node *list);
void resolve_handlers(Resolution *r, Node *list);
void resolve_handled_statements(Resolution *r, Node *handled);
/* Of a parallel construct; it may declare its parameter in the current region. */
void resolve_chunk(Resolution *r, Node *chunk);
/* Declares the loop parameter in the current region. `index` is an array aggregate's, or NULL. */
void resolve_iterator(Resolution *r, Node *iterator, Type *index);
void resolve_procedural_iterator(Resolution *r, Node *iterator);

/* expressions.c and names.c; tidy_scratch is in meanings.c */

/* These return the type; `expected` may be NULL. */
Type *resolve_expression(Resolution *r, Node *node, Type *expected);
Type *resolve_variable(Resolution *r, Node *node, Type *expected);
Type *resolve_discrete_range(Resolution *r, Node *node, Type *expected);
/* Of a case statement or expression. */
Type *resolve_selector(Resolution *r, Node *node);
void resolve_raise(Resolution *r, Node *node);
void resolve_choices(Resolution *r, Node *choices, Type *expected);
Type *resolve_subtype_mark(Resolution *r, Node *name);
/* Of a name that is not evaluated; the innermost if it is overloaded. NULL if it is unknown. */
Entity *resolve_entity_name(Resolution *r, Node *name);
/* The same, but it prefers a generic unit. */
Entity *resolve_generic_name(Resolution *r, Node *name);
/* Marks a name as that of `entity`. */
void refer(Node *name, Entity *entity);
/* The same, and each prefix as the name of what encloses it. */
void refer_expanded(Node *name, Entity *entity);
/* Frees the operands of past expressions. */
void tidy_scratch(Resolution *r);

/* static.c */

/* Remembers its value if it is a static constant, so that chains of constants are never deep. */
void evaluate_constant(const Resolution *r, Entity *object);

/* calls.c and dispatching.c */

/* The call as it is written: the formals are those of `named`, and no renaming is followed. */
Call written_call(const Node *node, Arena *arena);
/* Whether the call dispatches, if its callee is seen as `view`. */
bool dispatches_on(const Resolution *r, const Node *node, const Call *call, const Entity *view);

/* units.c and elaboration.c */

void resolve_inputs(Resolution *r, Extent extent);
void resolve_library_body(Resolution *r, LibraryUnit *unit);
/* Resolves the proper body of a stub, if there is one. */
void resolve_subunit(Resolution *r, Node *stub, Entity *entity);
void order_units(Resolution *r);

#endif
