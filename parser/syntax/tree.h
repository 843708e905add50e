/* The syntax tree. Every construct is a Node: a kind, a span and a few child slots. Each slot holds
 * NULL or a list linked by `next`; a slot with a singular name holds at most one node.
 *
 * A node lives in an arena and is only as long as its kind needs. So read only the member of the
 * union that NODE_KINDS names for its kind, and never copy a Node by value.
 *
 * Depth is at most MAX_NESTING, but for one case: A + B + C + ... leans left without limit, so
 * follow `binary.left` in a loop. Pragmas may stand in any list of declarations, statements,
 * components, variants, alternatives, handlers, generic formals or context items. */
#ifndef TDN_PARSER_SYNTAX_TREE_H
#define TDN_PARSER_SYNTAX_TREE_H

#include "base/source.h"
#include "base/symbol.h"

enum { MAX_NESTING = 10000 };

/* X(kind, the member of Node that holds its children); `leaf` has none. Words used below:
 *   defining name   IDENTIFIER or OPERATOR_SYMBOL; SELECTED for a child unit
 *   subtype         a name, or a SUBTYPE_INDICATION if it has a constraint or `not null`
 *   discrete range  RANGE, a subtype, or a name such as A'Range and A'Range (2)
 *   choice          an expression, a discrete range or OTHERS */
#define NODE_KINDS(X)                                                                              \
    /* Names */                                                                                    \
    X(IDENTIFIER, leaf)        /* symbol: folded */                                                \
    X(OPERATOR_SYMBOL, leaf)   /* symbol: folded, with its quotation marks */                      \
    X(CHARACTER_LITERAL, leaf) /* symbol: not folded, with its apostrophes */                      \
    X(TARGET_NAME, leaf)       /* @ */                                                             \
    X(SELECTED, selected)      /* P.S; symbol: the selector's */                                   \
    X(ATTRIBUTE, selected)     /* P'S; symbol: the selector's. P'S (A) is an APPLY of this */      \
    X(DEREFERENCE, selected)   /* P.all; no selector */                                            \
    X(APPLY, apply)            /* F (X): a call, an index, a slice or a conversion */              \
    X(QUALIFIED, qualified)                                                                        \
    /* Expressions */                                                                              \
    X(INTEGER_LITERAL, leaf)                                                                       \
    X(REAL_LITERAL, leaf)                                                                          \
    X(STRING_LITERAL, leaf) /* symbol: set if it spells an operator, as a generic actual may */    \
    X(NULL_LITERAL, leaf)                                                                          \
    X(UNARY, unary)                                                                                \
    X(BINARY, binary)         /* `and then` and `or else` too */                                   \
    X(MEMBERSHIP, membership) /* FLAG_NOT */                                                       \
    X(PARENTHESIZED, unary)                                                                        \
    X(AGGREGATE, aggregate) /* FLAG_BRACKETS; FLAG_DELTA; FLAG_PARALLEL in a reduction */          \
    X(ALLOCATOR, allocator)                                                                        \
    X(IF_EXPRESSION, conditional)                                                                  \
    X(CASE_EXPRESSION, cases)                                                                      \
    X(QUANTIFIED_EXPRESSION, iterated) /* FLAG_ALL, or else `some` */                              \
    X(DECLARE_EXPRESSION, declare_expression)                                                      \
    X(RAISE_EXPRESSION, raise)                                                                     \
    /* Parts of expressions */                                                                     \
    X(ASSOCIATION, association)                                                                    \
    X(ITERATED_ASSOCIATION, iterated)                                                              \
    X(ITERATOR, iterator) /* FLAG_OF, FLAG_REVERSE */                                              \
    X(RANGE, range)                                                                                \
    X(OTHERS, leaf)                                                                                \
    X(BOX, leaf) /* <> */                                                                          \
    /* Subtypes */                                                                                 \
    X(SUBTYPE_INDICATION, indication) /* FLAG_NOT_NULL */                                          \
    X(COMPOSITE_CONSTRAINT, list)     /* of ASSOCIATIONs: index ranges or discriminants */         \
    X(REAL_CONSTRAINT, real)                                                                       \
    /* Type definitions. In a formal type a BOX stands for each bound, modulus, delta or digits */ \
    X(ENUMERATION_TYPE, list) /* of IDENTIFIERs and CHARACTER_LITERALs */                          \
    X(INTEGER_TYPE, unary)    /* operand: a RANGE */                                               \
    X(MODULAR_TYPE, unary)    /* operand: the modulus */                                           \
    X(REAL_TYPE, real)                                                                             \
    X(DISCRETE_TYPE, leaf)         /* the formal (<>) */                                           \
    X(ARRAY_TYPE, array)           /* FLAG_ALIASED */                                              \
    X(RECORD_TYPE, list)           /* of components; FLAG_ABSTRACT, FLAG_TAGGED, FLAG_LIMITED */   \
    X(PRIVATE_TYPE, leaf)          /* FLAG_ABSTRACT, FLAG_TAGGED, FLAG_LIMITED */                  \
    X(DERIVED_TYPE, derived)       /* FLAG_ABSTRACT, FLAG_LIMITED, FLAG_SYNCHRONIZED */            \
    X(INTERFACE_TYPE, list)        /* of names; FLAG_LIMITED, _SYNCHRONIZED, _TASK, _PROTECTED */  \
    X(ACCESS_TO_OBJECT, unary)     /* operand: a subtype; FLAG_ALL, _CONSTANT, _NOT_NULL */        \
    X(ACCESS_TO_SUBPROGRAM, unary) /* operand: a PROFILE; FLAG_PROTECTED, FLAG_NOT_NULL */         \
    X(VARIANT_PART, cases)         /* stands among the components */                               \
    X(PROFILE, profile)                                                                            \
    /* Declarations. `declaration` reads the names and aspects of any of them */                   \
    X(OBJECT_DECLARATION, object)    /* FLAG_CONSTANT, FLAG_ALIASED */                             \
    X(NUMBER_DECLARATION, object)    /* no subtype */                                              \
    X(OBJECT_RENAMING, object)       /* value: what is renamed; the subtype may be absent */       \
    X(EXCEPTION_DECLARATION, object) /* no subtype or value */                                     \
    X(EXCEPTION_RENAMING, object)    /* value: what is renamed */                                  \
    X(COMPONENT_DECLARATION, object) /* FLAG_ALIASED */                                            \
    X(DISCRIMINANT, object)                                                                        \
    X(PARAMETER, object)     /* FLAG_IN, FLAG_OUT as written; FLAG_ALIASED */                      \
    X(FORMAL_OBJECT, object) /* FLAG_IN, FLAG_OUT as written */                                    \
    X(TYPE_DECLARATION, type_declaration)                                                          \
    X(FORMAL_TYPE, type_declaration)                                                               \
    X(SUBTYPE_DECLARATION, type_declaration) /* definition: a subtype */                           \
    /* A subprogram has FLAG_FUNCTION or not, and may have FLAG_OVERRIDING */                      \
    X(SUBPROGRAM_DECLARATION, subprogram) /* FLAG_ABSTRACT */                                      \
    X(NULL_PROCEDURE, subprogram)                                                                  \
    X(EXPRESSION_FUNCTION, subprogram) /* value: the result */                                     \
    X(SUBPROGRAM_RENAMING, subprogram) /* value: what is renamed */                                \
    X(FORMAL_SUBPROGRAM, subprogram)   /* value: the default name, BOX or NULL_LITERAL */          \
    X(ENTRY_DECLARATION, entry)                                                                    \
    X(PACKAGE_DECLARATION, specification)                                                          \
    X(TASK_DECLARATION, specification)      /* FLAG_TYPE, or else a single task */                 \
    X(PROTECTED_DECLARATION, specification) /* FLAG_TYPE, or else a single object */               \
    X(GENERIC_DECLARATION, generic)                                                                \
    /* FLAG_PACKAGE, FLAG_FUNCTION, or else of a procedure */                                      \
    X(INSTANTIATION, instance)                                                                     \
    X(FORMAL_PACKAGE, instance)   /* (<>) is one positional association whose value is a BOX */    \
    X(PACKAGE_RENAMING, instance) /* no actuals */                                                 \
    X(GENERIC_RENAMING, instance) /* no actuals */                                                 \
    /* A stub has FLAG_SEPARATE, and only its name, aspects and profile */                         \
    X(SUBPROGRAM_BODY, body)                                                                       \
    X(PACKAGE_BODY, body)                                                                          \
    X(TASK_BODY, body)                                                                             \
    X(PROTECTED_BODY, body)                                                                        \
    X(ENTRY_BODY, body)                                                                            \
    /* Clauses */                                                                                  \
    X(COMPILATION_UNIT, unit)        /* FLAG_PRIVATE */                                            \
    X(WITH_CLAUSE, list)             /* of names; FLAG_LIMITED, FLAG_PRIVATE */                    \
    X(USE_CLAUSE, list)              /* of names; FLAG_TYPE, FLAG_ALL */                           \
    X(PRAGMA, pragma)                /* symbol: its name's */                                      \
    X(ASPECT, clause)                /* symbol: its name's, which for Pre'Class is that of Pre */  \
    X(REPRESENTATION_CLAUSE, clause) /* for T'Size use 8; for Enumeration use (1, 2); */           \
    X(AT_CLAUSE, clause)             /* for X use at Address; */                                   \
    X(RECORD_REPRESENTATION, record_representation)                                                \
    X(COMPONENT_CLAUSE, component_clause)                                                          \
    /* Statements. A simple statement's span includes its semicolon */                             \
    X(LABEL, jump) /* <<Name>>, an item of the list before the statement that it labels */         \
    X(NULL_STATEMENT, leaf)                                                                        \
    X(ASSIGNMENT, assignment)                                                                      \
    X(CALL_STATEMENT, unary) /* operand: a name; a QUALIFIED one in a code statement */            \
    X(EXIT_STATEMENT, jump)                                                                        \
    X(GOTO_STATEMENT, jump)                                                                        \
    X(RETURN_STATEMENT, unary) /* operand: the result, if any */                                   \
    X(RAISE_STATEMENT, raise)                                                                      \
    X(DELAY_STATEMENT, unary)   /* FLAG_UNTIL */                                                   \
    X(REQUEUE_STATEMENT, unary) /* FLAG_ABORT */                                                   \
    X(ABORT_STATEMENT, list)    /* of names */                                                     \
    X(TERMINATE_STATEMENT, leaf)                                                                   \
    X(IF_STATEMENT, conditional)                                                                   \
    X(CASE_STATEMENT, cases)                                                                       \
    X(LOOP_STATEMENT, loop) /* FLAG_PARALLEL */                                                    \
    X(BLOCK_STATEMENT, block)                                                                      \
    X(PARALLEL_BLOCK, parallel_block)                                                              \
    X(EXTENDED_RETURN, extended_return)                                                            \
    X(ACCEPT_STATEMENT, accept)                                                                    \
    X(SELECT_STATEMENT, select)                                                                    \
    /* Parts of statements */                                                                      \
    X(BRANCH, branch)                                                                              \
    X(ALTERNATIVE, alternative)                                                                    \
    X(HANDLED_STATEMENTS, handled)                                                                 \
    X(HANDLER, handler)                                                                            \
    X(WHILE_SCHEME, unary) /* operand: the condition */                                            \
    X(PROCEDURAL_ITERATOR, procedural_iterator)                                                    \
    X(END, jump) /* `end;`, `end Name;`, `end loop Name;` and so on, with the semicolon */

typedef enum {
#define X(kind, member) NODE_##kind,
    NODE_KINDS(X)
#undef X
} NodeKind;

/* Most flags record the reserved word of the same name. */
typedef enum {
    FLAG_ABORT = 1 << 0,
    FLAG_ABSTRACT = 1 << 1,
    FLAG_ALIASED = 1 << 2,
    FLAG_ALL = 1 << 3,
    FLAG_BRACKETS = 1 << 4,
    FLAG_CONSTANT = 1 << 5,
    FLAG_DELTA = 1 << 6,
    FLAG_FUNCTION = 1 << 7,
    FLAG_IN = 1 << 8,
    FLAG_LIMITED = 1 << 9,
    FLAG_NOT = 1 << 10, /* `not in`, `not overriding` */
    FLAG_NOT_NULL = 1 << 11,
    FLAG_OF = 1 << 12,
    FLAG_OUT = 1 << 13,
    FLAG_OVERRIDING = 1 << 14,
    FLAG_PACKAGE = 1 << 15,
    FLAG_PARALLEL = 1 << 16,
    FLAG_PRIVATE = 1 << 17,
    FLAG_PROTECTED = 1 << 18,
    FLAG_REVERSE = 1 << 19,
    FLAG_SEPARATE = 1 << 20,
    FLAG_SYNCHRONIZED = 1 << 21,
    FLAG_TAGGED = 1 << 22,
    FLAG_TASK = 1 << 23,
    FLAG_TYPE = 1 << 24,
    FLAG_UNTIL = 1 << 25,
} NodeFlag;

/* OPERATOR_PLUS and OPERATOR_MINUS are unary in a UNARY node. */
typedef enum {
    OPERATOR_NONE,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_XOR,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_PLUS,
    OPERATOR_MINUS,
    OPERATOR_CONCATENATE,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_MOD,
    OPERATOR_REM,
    OPERATOR_POWER,
    OPERATOR_ABS,
    OPERATOR_NOT,
    OPERATOR_AND_THEN,
    OPERATOR_OR_ELSE,
    OPERATOR_COUNT
} Operator;

enum { MAX_SLOTS = 8 };

typedef struct Node Node;
struct Node {
    uint8_t kind;    /* a NodeKind */
    uint8_t op;      /* an Operator, in UNARY and BINARY */
    uint8_t reading; /* how name resolution read the node; 0 until then */
    uint32_t flags;
    Span span; /* from its first token to its last */
    union {
        Symbol symbol;           /* where NODE_KINDS says so */
        uint32_t operator_begin; /* UNARY and BINARY: see operator_span */
        uint32_t header_end;     /* see header_span */
    };
    Node *next;
    struct Entity *entity; /* these two are NULL until name resolution fills them */
    struct Type *type;
    /* clang-format off */
    union {
        Node *slots[MAX_SLOTS];
        char leaf;
        struct { Node *items; } list;
        struct { Node *operand; } unary;
        struct { Node *left, *right; } binary;
        /* selector: an IDENTIFIER, OPERATOR_SYMBOL or CHARACTER_LITERAL. */
        struct { Node *prefix, *selector; } selected;
        /* arguments: ASSOCIATIONs. */
        struct { Node *prefix, *arguments; } apply;
        /* operand: PARENTHESIZED or AGGREGATE. */
        struct { Node *mark, *operand; } qualified;
        struct { Node *operand, *choices; } membership;
        /* base: what precedes `with` or `with delta`. (null record) has no associations. */
        struct { Node *base, *associations, *chunk, *aspects; } aggregate;
        /* operand: a subtype or a QUALIFIED. */
        struct { Node *subpool, *operand; } allocator;
        struct { Node *declarations, *value; } declare_expression;
        struct { Node *exception, *message; } raise;
        /* A positional one has no choices. value: an expression, a discrete range or a BOX. */
        struct { Node *choices, *value; } association;
        /* for iterator [use key] => value */
        struct { Node *iterator, *key, *value; } iterated;
        /* name [: subtype] in|of domain [when filter]. domain: a discrete range or a name; in an
         * array aggregate a list of choices. Also the index of an entry body, and of a chunk. */
        struct { Node *name, *subtype, *domain, *filter, *aspects; } iterator;
        /* for (parameters) of call [when filter]. The PARAMETERs may have no subtype. */
        struct { Node *parameters, *call, *filter; } procedural_iterator;
        struct { Node *low, *high; } range;

        /* constraint: a RANGE, a range attribute, a COMPOSITE_CONSTRAINT, a REAL_CONSTRAINT, or
         * a BOX for `range <>`. */
        struct { Node *mark, *constraint; } indication;
        struct { Node *delta, *digits, *range; } real;
        /* indices: discrete ranges. component: a subtype or an ACCESS_TO_*. */
        struct { Node *indices, *component; } array;
        /* extension: a RECORD_TYPE, or a PRIVATE_TYPE for `with private`. */
        struct { Node *parent, *interfaces, *extension; } derived;
        /* result: a subtype or an ACCESS_TO_*. Present even where it is empty. */
        struct { Node *parameters, *result; } profile;

        struct { Node *names, *aspects; } declaration;
        /* subtype: also an ACCESS_TO_* or ARRAY_TYPE. value: the initial or default one. */
        struct { Node *names, *aspects, *subtype, *value; } object;
        /* discriminants: DISCRIMINANTs, or a BOX. An incomplete type has no definition, and may
         * have FLAG_TAGGED. default_subtype: a formal's `or use`. */
        struct { Node *name, *aspects, *discriminants, *definition,
                      *default_subtype; } type_declaration;
        struct { Node *name, *aspects, *profile, *value; } subprogram;
        /* family: a discrete range. */
        struct { Node *name, *aspects, *profile, *family; } entry;
        /* FLAG_PRIVATE if it has a private part. `task T;` has no end. */
        struct { Node *name, *aspects, *visible, *private_part, *end, *discriminants,
                      *interfaces; } specification;
        /* unit: a PACKAGE_DECLARATION or SUBPROGRAM_DECLARATION, which holds the name and aspects;
         * `declaration` does not apply. */
        struct { Node *formals, *unit; } generic;
        /* original: the generic, or what is renamed. actuals: ASSOCIATIONs. */
        struct { Node *name, *aspects, *original, *actuals; } instance;
        /* handled: HANDLED_STATEMENTS. Only entries have a family, an ITERATOR, and a barrier. */
        struct { Node *name, *aspects, *profile, *family, *barrier, *declarations, *handled,
                      *end; } body;

        /* context: with and use clauses and pragmas. parent: a subunit's. pragmas: those after the
         * item. A file of pragmas alone gives one unit without an item. */
        struct { Node *context, *parent, *item, *pragmas; } unit;
        /* arguments: ASSOCIATIONs. */
        struct { Node *name, *arguments; } pragma;
        /* `Global => (in A; out B)` has an AGGREGATE of positional associations flagged with their
         * modes, in which OTHERS stands for `all` and `synchronized`. */
        struct { Node *name, *value; } clause;
        /* alignment: `at mod`. clauses: COMPONENT_CLAUSEs. */
        struct { Node *name, *alignment, *clauses; } record_representation;
        struct { Node *name, *position, *bits; } component_clause;

        struct { Node *target, *value; } assignment;
        /* Only an exit has a condition. */
        struct { Node *name, *condition; } jump;
        /* branches: one BRANCH for `if`, each `elsif` and `else`. An expression has no end. */
        struct { Node *branches, *end; } conditional;
        /* `else` has no condition. body: statements, or an expression. */
        struct { Node *condition, *body; } branch;
        /* alternatives: ALTERNATIVEs. An expression has no end. */
        struct { Node *selector, *alternatives, *end; } cases;
        /* body: statements, components or an expression. */
        struct { Node *choices, *body; } alternative;
        /* scheme: a WHILE_SCHEME, ITERATOR or PROCEDURAL_ITERATOR. chunk: that of `parallel`, an
         * expression or an ITERATOR. */
        struct { Node *name, *scheme, *statements, *end, *chunk, *aspects; } loop;
        struct { Node *name, *declarations, *handled, *end; } block;
        /* branches: BRANCHes without conditions. */
        struct { Node *branches, *end, *chunk, *aspects; } parallel_block;
        /* object: an OBJECT_DECLARATION. Without `do` there is no handled and no end. */
        struct { Node *object, *handled, *end; } extended_return;
        /* Without `do` there is no handled and no end. */
        struct { Node *name, *index, *profile, *handled, *end; } accept;
        /* All four forms. alternatives: BRANCHes whose condition is the guard, and whose body
         * begins, after any pragmas, with the accept, delay, terminate or call. else_part and
         * abortable (`then abort`): a BRANCH. */
        struct { Node *alternatives, *else_part, *abortable, *end; } select;
        /* Its span starts at `begin` or `do`. handlers: HANDLERs. */
        struct { Node *statements, *handlers; } handled;
        /* when [parameter :] choices => statements */
        struct { Node *parameter, *choices, *statements; } handler;
    };
    /* clang-format on */
};

#define FOR_EACH_NODE(item, list) for (Node *item = (list); item; item = item->next)

static inline bool has_flag(const Node *node, NodeFlag flag) { return node->flags & flag; }

static inline const Node *unparenthesized(const Node *node) {
    while (node->kind == NODE_PARENTHESIZED)
        node = node->unary.operand;
    return node;
}

/* A node with empty slots. */
Node *node_new(Arena *arena, NodeKind kind, Span span) __attribute__((returns_nonnull));
/* How many of `slots` the kind has. They are not always in the order of the text. */
uint32_t node_slot_count(NodeKind kind);
/* "IF_STATEMENT" */
const char *node_kind_name(NodeKind kind);
uint32_t node_list_length(const Node *list);

/* A deep copy of `node` without its siblings, and without what name resolution filled in. */
Node *tree_copy(Arena *arena, const Node *node);

/* Visits `node` and all below it, parents first, at any depth without recursion. Returning false
 * skips a node's children. */
void tree_walk(Node *node, bool (*visit)(Node *node, void *context), void *context);

/* The opening of a compound construct, from its first token:
 *   BRANCH                    `if C then`, `elsif C then`, `else`, `then abort`. In a select it
 *                             leaves out `select` and `or`: `when C =>`, or empty with no guard
 *   IF_*                      that of the first branch
 *   CASE_*, VARIANT_PART      `case X is`
 *   ALTERNATIVE, HANDLER      `when Choices =>`
 *   LOOP_STATEMENT            `[Name :] [Scheme] loop`
 *   BLOCK_STATEMENT           `[Name :] declare`, or `[Name :] begin`
 *   PARALLEL_BLOCK            `parallel do`
 *   SELECT_STATEMENT          `select`
 *   ACCEPT_STATEMENT          `accept E (...)`, without `do` or the semicolon
 *   EXTENDED_RETURN           `return X : T := V`, likewise
 *   HANDLED_STATEMENTS        `begin` or `do`
 *   *_BODY, `specification`s  up to and with `is`; all of a stub or of `task T;`
 * For any other node, its whole span. */
Span header_span(const Node *node);
/* True if `header_end` says where that ends. */
bool has_own_header(const Node *node);
/* The operator of a UNARY or BINARY node; the first word of `and then` and `or else`. */
Span operator_span(const Node *node);
/* As an OPERATOR_SYMBOL's symbol is spelled, with the quotation marks. */
const char *operator_designator(Operator op);

/* The defining name of a declaration, generic or compilation unit; the first if it has several.
 * NULL for other nodes. */
Node *declared_name(const Node *node);

#endif
