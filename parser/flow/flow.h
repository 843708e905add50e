/* The state that all of the lowering shares.
 *
 * Bodies are lowered one at a time in the order of their ids, and a body gets its id after its
 * parent. So whatever a body can name has been declared by the time it is lowered. */
#ifndef TDN_PARSER_FLOW_FLOW_H
#define TDN_PARSER_FLOW_FLOW_H

#include "base/map.h"
#include "parser/flow/defuse.h"
#include "parser/names/query.h"

typedef struct Flow Flow;

typedef const Expr *ExprRef;
typedef Entity *EntityRef;
typedef Type *TypeRef;
typedef VECTOR(ExprRef) Exprs;
typedef VECTOR(EntityRef) Entities;

/* An object and its subtype. */
typedef struct {
    const Expr *place;
    Type *type;
} Object;

/* A lowered operand. `node` is NULL if it was not written. */
typedef struct {
    const Expr *expr;
    Type *type;
    const Node *node;
} Value;

/* How to lower a body when its turn comes. */
typedef struct Work {
    void (*lower)(Flow *flow, const struct Work *work);
    Entity *entity;
    Type *type;
    const Expr *subject;
    Object self; /* the task or protected object whose body it is, once it is lowered */
} Work;

/* Edges that lead nowhere yet, as a list through Frame.edges. A zeroed one is empty. */
typedef struct {
    uint32_t first, last;
} Exits;

typedef struct {
    StepId from;
    Successor to;
    uint32_t next; /* in its Exits */
    bool is_fallthrough;
} Edge;

/* A statement comes to exist with its first step. */
typedef struct OpenStatement {
    StatementKind kind;
    Span span;
    Span origin; /* the span of the outermost open statement that has one */
    StatementId id;
    uint32_t first_mention; /* in Frame.mentions */
    struct OpenStatement *outer;
} OpenStatement;

/* The tasks that one `begin` or allocator activates. */
typedef struct {
    uint32_t group; /* NONE until it has a task */
    bool adopts;    /* a function may return one */
    OpenStatement begin;
} Activation;

/* Where the tasks in an object belong. Without an activation the object is being returned. */
typedef struct {
    Activation *activation;
    uint32_t master; /* NONE for that of the innermost scope */
    const char *name;
    Span span;
} Birth;

/* The body being lowered. */
typedef struct {
    BodyId body;
    BodyId owner; /* of the objects that it declares */
    VECTOR(Edge) edges;
    Exits open; /* the edges into the next step */
    OpenStatement *statement;
    VECTOR(Mention) mentions; /* of open statements that have no step yet */
    const Expr *passes;       /* the condition of the checks that are waiting */
    const Expr *guard;        /* under which checks are made at present, or NULL */
    uint32_t check_flags;     /* checks that the next step must make */
    Exprs checked;            /* what they read */
    VECTOR(Parameter) formals;
    VECTOR(Object) temporaries; /* controlled values to finalize at the end of the statement */
    struct Scope *scope;
    struct Label *end, *loop_exit;
    struct Service *service; /* the innermost accept statement or entry body */
    Activation *activation;
    Birth birth;
    StepId catch;            /* of the innermost handler */
    Object result;           /* of a function */
    bool in_contract;        /* where further contracts are not evaluated */
    Object instance;         /* what the type's name and its discriminants mean in a declaration */
    const Expr *target;      /* what @ means */
    const Node *known_node;  /* a left operand that is already lowered */
    const Expr *known_value; /* and its value */
} Frame;

struct Flow {
    Program *program;
    Resolution *names;
    const Sources *sources;
    SymbolTable *symbols;
    Diagnostics *diagnostics;
    struct Journal *journal; /* NULL unless bodies may be lowered again */
    Arena scratch;
    Frame frame;
    VECTOR(Work) work; /* by BodyId */
    BodyId next_work;
    uint32_t masters, groups;
    bool has_controlled; /* the program may declare a controlled type */

    Exprs places;                                                /* by entity */
    Map components, entries, exceptions, bodies, states, labels; /* by entity or name */
    Map traits, type_masters, collections, control_bodies;       /* by type */
    Map frozen;       /* by node: the value that it had when it was elaborated */
    Map variants;     /* by component */
    Map activations;  /* by package: the tasks that its body's `begin` activates */
    Map attributes;   /* by name */
    Map descriptions; /* by subprogram of the library */
    Map clients;      /* by type: the variable in which a library's clients keep its values */
    Map input_files, warned, instantiated, known_types, known_bodies; /* sets */

    VECTOR(const Node *) expansions; /* see begin_expansion */
    uint32_t expanded;               /* within the outermost of them; NONE past the limit */

    Map call_set_keys;
    VECTOR(struct CallSet *) call_sets;
    VECTOR(TypeRef) tagged_types;   /* those elaborated so far */
    VECTOR(Object) library_objects; /* to finalize when the environment ends */
    Entities generics;              /* those that the inputs declare at library level */
    Entities uncalled;        /* the bodies of the inputs, to lower even if nothing calls them */
    Entities exported;        /* the subprograms that other languages can call */
    IdVector default_outputs; /* the steps that write to Current_Output */
    const Expr *redirected_output; /* the file given to Set_Output, or NULL if it is not called */
    const Expr *clock;             /* or NULL if none is read */
    const Expr *any_task;          /* holds every task, or is NULL if nothing asks */
};

#endif
