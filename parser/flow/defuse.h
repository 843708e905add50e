/* The define-use graph: all that taskdep/ knows of a program.
 *
 * A body is a control-flow graph of steps. A step makes at most one call or tasking operation,
 * and its expressions have no side effects, so one source statement may become several steps.
 * The places in those expressions say what it defines and uses; taskdep/pdg follows their
 * dereferences. Everything is an index into the Program's arrays, or lives in its arena. */
#ifndef TDN_PARSER_FLOW_DEFUSE_H
#define TDN_PARSER_FLOW_DEFUSE_H

#include "base/source.h"

typedef uint32_t VariableId, ComponentId, StatementId, StepId, BodyId, EntryId, ExceptionId;

/* ---- Places and values ---- */

typedef enum {
    VARIABLE_OBJECT,
    VARIABLE_CONSTANT,  /* given its value once, by its declaration; no formal or loop parameter */
    VARIABLE_TEMPORARY, /* carries a value between steps; never shown */
    VARIABLE_HEAP,      /* all the objects that one allocator makes */
    VARIABLE_STATE,     /* the hidden state of a file, a library package or unknown code */
} VariableKind;

typedef struct {
    const char *name; /* as declared, not expanded */
    Span span;
    BodyId owner; /* whose frame holds it; NONE at library level and on the heap */
    VariableKind kind;
    bool is_atomic; /* or it synchronises its users, as a protected object does */
} Variable;

/* A component has one id in all the types that inherit it. */
typedef struct {
    const char *name;
    uint32_t siblings; /* how many components its record has in all; 0 if that varies */
    bool is_atomic;
} Component;

/* Hidden components, at the start of Program.components. Assigning a whole object sets them. */
enum { COMPONENT_BOUNDS, COMPONENT_TAG, RESERVED_COMPONENTS };

typedef enum {
    /* Places. As values they stand for what they hold. */
    EXPR_VARIABLE,    /* id */
    EXPR_COMPONENT,   /* id of operands[0] */
    EXPR_ELEMENT,     /* operands[0] at index operands[1]; one level for each dimension */
    EXPR_SLICE,       /* elements of operands[0], perhaps slid; other operands choose them */
    EXPR_PART,        /* anything in operands[0], seen as any type; other operands choose it */
    EXPR_DEREFERENCE, /* what the access value operands[0] designates */
    EXPR_REACHABLE,   /* all that any chain of access values from operands[0] designates */
    /* Values. Discrete ones are position numbers, and Booleans 0 or 1. */
    EXPR_INTEGER,     /* value */
    EXPR_NULL,        /* the null access value */
    EXPR_OPERATION,   /* `operation` on discrete or access operands */
    EXPR_CONDITIONAL, /* if operands[0] then operands[1] else operands[2] */
    EXPR_OPAQUE,      /* made somehow from its operands; may hold any access value that they do */
    EXPR_AGGREGATE,   /* operands are EXPR_FIELD or EXPR_ITEM; any other may supply every part */
    EXPR_FIELD,       /* in an aggregate: component id is operands[0] */
    EXPR_ITEM,        /* in an aggregate: element `value`, or all others, is operands[0] */
    EXPR_ADDRESS,     /* designates the place operands[0] */
    EXPR_NEW,         /* designates a new object of the heap variable id */
    EXPR_SUBPROGRAM,  /* designates body id */
    EXPR_COUNT,       /* 'Count of entry id; operands[0], if any, is the family index */
    EXPR_TERMINATED,  /* of the task operands[0] */
    EXPR_CALLABLE,    /* of the task operands[0] */
} ExprKind;

/* On mathematical integers: modular arithmetic is spelled with an explicit OP_MOD. */
typedef enum {
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MOD,
    OP_REM,
    OP_POWER,
    OP_MINIMUM,
    OP_MAXIMUM,
    OP_NEGATE,
    OP_ABS,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_NOT, /* Boolean only */
    OP_AND, /* bitwise, and so also Boolean */
    OP_OR,
    OP_XOR,
} Operation;

/* Expressions may be shared. They nest no deeper than a few hundred levels. */
typedef struct Expr {
    uint8_t kind;          /* ExprKind */
    uint8_t operation;     /* Operation */
    uint8_t depth;         /* of its tree, up to 255 */
    bool holds_access : 1; /* the value, or a part of it, may be an access value, address or task */
    bool is_static : 1;    /* of EXPR_ELEMENT and EXPR_ITEM: `value` is the index */
    bool is_bound : 1;     /* of EXPR_OPAQUE: element `value`, 0 or 1, of a COMPONENT_BOUNDS */
    bool is_fixed : 1;     /* made only of literals and static constants */
    uint32_t count;
    union {
        int64_t value;
        uint32_t id;
    };
    const struct Expr *operands[];
} Expr;

static inline bool is_place(const Expr *expr) { return expr->kind <= EXPR_REACHABLE; }

/* The parts of a composite value keep their components and static indices, so an array whose
 * bounds may differ from its target's is wrapped in EXPR_SLICE. */
typedef struct {
    const Expr *target, *value;
    bool is_partial; /* some of the old value may remain */
} Assignment;

typedef enum { MODE_IN = 1, MODE_OUT = 2, MODE_IN_OUT = 3 } Mode;

/* An actual or a formal. A formal, and an actual whose mode includes out, is a place. A
 * function's result is a last out parameter. */
typedef struct {
    const Expr *expr;
    Mode mode;
    bool by_reference; /* it is composite or aliased, so may be the caller's very object */
} Parameter;

typedef struct {
    Parameter *items;
    uint32_t count;
} ParameterList;

/* ---- Statements: the nodes that users see ---- */

typedef enum {
    STATEMENT_START, /* of a body */
    STATEMENT_END,   /* of a body, or of a block that waits for tasks or finalizes objects */
    STATEMENT_BEGIN, /* where tasks are activated */
    STATEMENT_DECLARATION,
    STATEMENT_ASSIGNMENT,
    STATEMENT_NULL,
    STATEMENT_CALL,
    STATEMENT_IF, /* and elsif */
    STATEMENT_CASE,
    STATEMENT_LOOP, /* a while or for scheme */
    STATEMENT_EXIT,
    STATEMENT_GOTO,
    STATEMENT_RETURN,
    STATEMENT_RAISE,
    STATEMENT_HANDLER,
    STATEMENT_ASSERTION, /* a contract or an executable pragma */
    STATEMENT_ENTRY_CALL,
    STATEMENT_ACCEPT,
    STATEMENT_ACCEPT_END,
    STATEMENT_SELECT,
    STATEMENT_GUARD,
    STATEMENT_BARRIER,
    STATEMENT_DELAY,
    STATEMENT_TERMINATE,
    STATEMENT_ABORT,
    STATEMENT_REQUEUE,
    STATEMENT_POOL, /* no statement: net_build adds these where many dependences meet */
    STATEMENT_KIND_COUNT
} StatementKind;

typedef struct {
    StatementKind kind;
    Span span; /* of a compound statement or a body, only its heading */
    BodyId body;
    const char *label; /* of a pool; otherwise NULL */
} Statement;

/* A name of an object as it was written, for slicing criteria and aliases. A.B.C also mentions
 * A.B and A; a declaration mentions what it declares. */
typedef struct {
    Span span;
    StatementId statement;
    const Expr *place;
} Mention;

/* ---- Steps ---- */

typedef enum {
    STEP_START,
    STEP_END,    /* the normal end of the body */
    STEP_ACTION, /* reads `operand` and makes its assignments, or does nothing */
    STEP_BRANCH, /* takes the first successor whose condition holds or is NULL */
    STEP_JUMP,   /* exit, goto or return */
    /* Calls one of `callees`, chosen by `operand`; with none, the body that `operand`
     * designates. A protected operation takes its object as the first parameter, and an entry
     * its family index as the second. */
    STEP_CALL,
    STEP_RAISE,   /* raises exception id, or with NONE any; reads `operand` */
    STEP_RERAISE, /* raises again what the STEP_CATCH id caught */
    /* Entered only by an exception in `caught`, or by any if that is empty. Other exceptions go
     * on to `handler`. Its assignments define the choice parameter. */
    STEP_CATCH,
    /* The steps of tasking, from here on. */
    STEP_CREATE,     /* makes the task `operand`, as creation id describes */
    STEP_ACTIVATE,   /* activates the created tasks of group id, and waits for that */
    STEP_AWAIT,      /* waits until the tasks of master id have terminated */
    STEP_ENTRY_CALL, /* calls entry id of the task `operand`, and waits */
    STEP_ACCEPT,     /* waits for a call of entry id; `parameters` are the formals */
    STEP_ACCEPT_END, /* ends the rendezvous that the STEP_ACCEPT id began */
    /* Waits until `operand` holds, then makes its assignments: an entry barrier, a suspension
     * object, or another blocking operation of the library. */
    STEP_WAIT,
    STEP_SELECT,    /* chooses among the successors whose condition holds or is NULL */
    STEP_DELAY,     /* reads `operand` */
    STEP_TERMINATE, /* a terminate alternative */
    STEP_ABORT,     /* aborts the task `operand` */
} StepKind;

enum {
    STEP_CHECKS = 1 << 0,         /* a check may raise Constraint_Error */
    STEP_CHECKS_PROGRAM = 1 << 1, /* a check may raise Program_Error */
    STEP_LIBRARY_RAISES = 1 << 2, /* may raise any exception of the predefined library */
    STEP_UNKNOWN_CODE = 1 << 3,   /* runs code that we lack: may raise anything, or block */
    STEP_BOUNDED_LOOP = 1 << 4,   /* heads a loop that surely ends; only its back edges count */
    /* A STEP_CATCH that is no handler: it leads through finalization to a STEP_RERAISE, and also
     * takes EXCEPTION_ABORT. A STEP_ACCEPT_END on that way passes the exception to the caller. */
    STEP_CLEANUP = 1 << 5,
    STEP_REQUEUE = 1 << 6,    /* a call made for the present caller; the task itself goes on */
    STEP_WITH_ABORT = 1 << 7, /* of a requeue */
    /* A call by unknown code of anything that `operand` leads to. Its one parameter stands for
     * every formal. */
    STEP_ANY_PROFILE = 1 << 8,
    STEP_ADOPTS = 1 << 9,    /* activates or awaits also the creations whose id is NONE */
    STEP_SELECTED = 1 << 10, /* the accept, call or delay that begins an alternative */
};

/* The first four lead straight to their STEP_SELECTED step or STEP_TERMINATE, so what those need
 * is evaluated before the select. An abortable part has as its handler a STEP_CATCH of
 * EXCEPTION_ABORT, which leads to the trigger's step. */
typedef enum {
    ALTERNATIVE_NONE,
    ALTERNATIVE_ACCEPT,
    ALTERNATIVE_CALL,
    ALTERNATIVE_DELAY,
    ALTERNATIVE_TERMINATE,
    ALTERNATIVE_ELSE,
    ALTERNATIVE_ABORTABLE,
} Alternative;

typedef struct {
    StepId step;
    Alternative alternative;
    const Expr *condition;
} Successor;

typedef struct {
    StepKind kind;
    uint32_t flags;
    uint32_t id; /* see StepKind */
    BodyId body;
    StatementId statement; /* NONE for a mere join, and in bodies that have no source */
    StepId handler;        /* the STEP_CATCH tried first; NONE leaves the body */
    StepId since; /* of a cleanup: it is left out for an exception from an earlier step; or 0 */
    StepId fallthrough; /* of a jump or raise: what would run if it were removed; else NONE */
    /* The text that it runs for: its statement's, but for a default, a contract or a single task
     * that of the statement or declaration which brings it about. May be NO_SPAN. */
    Span origin;
    const Expr *operand; /* or NULL */
    const Expr *index;   /* of an entry family, or NULL */
    /* Holds if its checks pass, as far as that can be said; of a barrier, the condition as its own
     * steps leave it. It adds no dependence. NULL says nothing. */
    const Expr *passes;
    struct {
        Successor *items;
        uint32_t count;
    } successors;
    struct {
        Assignment *items; /* all read before any writes */
        uint32_t count;
    } assignments;
    ParameterList parameters;
    union {
        IdList callees;
        IdList caught;
    };
} Step;

/* ---- Bodies, entries, exceptions and tasks ---- */

typedef enum {
    BODY_ENVIRONMENT, /* elaborates the library units, then calls the main or acts as clients */
    BODY_TASK,        /* its one formal holds the task itself */
    BODY_HANDLER,     /* a task that stands for interrupts or timers calling their handler */
    BODY_SUBPROGRAM,
    BODY_PACKAGE, /* the elaboration of a library package */
    BODY_PROTECTED_SUBPROGRAM,
    BODY_PROTECTED_ENTRY,
} BodyKind;

typedef struct {
    BodyKind kind;
    const char *name; /* expanded; the environment bears the main subprogram's */
    const char *unit; /* the library unit that holds it */
    Span span;
    BodyId parent; /* the enclosing body, or NONE */
    ParameterList formals;
    StepId start, end;
    uint32_t step_count; /* its steps are start .. start + step_count - 1 */
    StepId statements;   /* the first step after its declarations and activations */
    bool is_family;      /* of a protected entry */
} Body;

typedef struct {
    const char *name; /* expanded */
    Span span;
    BodyId body;  /* the task body that accepts it, or the entry body; NONE if that is missing */
    bool is_open; /* a library's clients or an interrupt may call it */
} Entry;

/* At the start of Program.exceptions. `others` does not catch EXCEPTION_ABORT. */
enum {
    EXCEPTION_CONSTRAINT,
    EXCEPTION_PROGRAM,
    EXCEPTION_STORAGE,
    EXCEPTION_TASKING,
    EXCEPTION_ABORT,
    RESERVED_EXCEPTIONS
};

typedef struct {
    const char *name;
    bool is_predefined;
} Exception;

/* A task value designates a record that holds the task's discriminants: a heap object, or for a
 * single task a variable. Masters and activation groups are numbered by the lowering; both are
 * NONE for a task that a function returns. */
typedef struct {
    const char *name; /* of the object, or the allocator's text */
    Span span;
    BodyId task;
    StepId step;
    uint32_t master, group;
} Creation;

/* An array of one dimension that is passed for an unconstrained formal. It adds no dependence. */
typedef struct {
    StepId step;
    uint32_t position; /* among the step's parameters */
    const Expr *array, *low, *high;
} ArrayActual;

enum { ENVIRONMENT_BODY = 0 };

/* Owns all that it refers to but `sources`. */
typedef struct {
    const Sources *sources;
    Arena arena;
    VECTOR(Variable) variables;
    VECTOR(Component) components;
    VECTOR(Statement) statements;
    VECTOR(Mention) mentions;
    VECTOR(Step) steps;
    VECTOR(Body) bodies;
    VECTOR(Entry) entries;
    VECTOR(Exception) exceptions;
    VECTOR(Creation) creations;
    VECTOR(ArrayActual) array_actuals; /* by step */
    bool is_library;                   /* there is no main subprogram */
} Program;

/* A body that has been lowered again, after an edit. */
typedef struct {
    BodyId body;
    Body former; /* names the steps that the body had */
} Revision;

typedef VECTOR(Revision) Revisions;

/* Frees what it holds, and leaves it empty. */
void program_free(Program *program);
/* On one line. */
const char *statement_text(const Program *program, StatementId id, Arena *arena);
/* As JSON spells it: "start", "entry-call". */
const char *statement_kind_name(StatementKind kind);

#endif
