/* Overload resolution (RM 8.6), in two passes. `analyse` goes bottom-up and lists every meaning
 * that a construct can have; `settle` goes top-down, picks the one that fits the expected type and
 * writes it on the tree. Where several fit, the cheapest wins and then the first, and since lookups
 * list the innermost declaration first, that is also how homographs hide each other. Private to
 * this folder. */
#ifndef TDN_PARSER_NAMES_OPERAND_H
#define TDN_PARSER_NAMES_OPERAND_H

#include "parser/names/resolver.h"

enum {
    COST_PREDEFINED = 8, /* a user's operator hides the predefined one */
    COST_INVISIBLE = 64  /* taken only if nothing else will do */
};

typedef struct Meaning {
    struct Meaning *next;
    Reading reading;
    Reading callee; /* of a parameterless call: how its name is read */
    int cost;
    Entity *entity;
    Type *type;                /* NULL if it only names an entity */
    struct Meaning *alike;     /* a call of the same type and cost that was dropped for it */
    struct Meaning *from;      /* the meaning of the prefix */
    Type *left, *right;        /* the operand types of a predefined operator */
    Entity *reference;         /* the discriminant by which it is implicitly dereferenced */
    Entity *variable_indexing; /* to be called instead of `entity` where a variable is needed */
} Meaning;

typedef struct Operand {
    Node *node;
    Meaning *meanings, *last; /* never none after `analyse` */
    struct Operand *prefix;   /* or the left operand; NULL if it is settled already */
    struct Operand *right;
    struct Operand **arguments; /* or the branches of a conditional expression */
    uint32_t count;
    Scope *scope; /* of a declare expression */
    bool is_range, is_variable;
    /* Of a left operand that is itself BINARY, so that chains need no recursion. */
    struct Operand *whole;
} Operand;

#define FOR_EACH_MEANING(meaning, operand)                                                         \
    for (Meaning *meaning = (operand)->meanings; meaning; meaning = meaning->next)

static inline bool is_value(const Meaning *meaning) {
    return meaning->type && meaning->reading != READ_TYPE;
}

static inline bool is_unknown(const Operand *operand) {
    return operand->meanings->reading == READ_UNKNOWN;
}

/* meanings.c */

Operand *new_operand(Resolution *r, Node *node);
Meaning *add_meaning(Resolution *r, Operand *operand, Meaning meaning);
/* Also adds what it stands for by Implicit_Dereference. */
void add_value(Resolution *r, Operand *operand, Meaning meaning);
/* Makes an operand without meanings unknown, with a warning at `span` if there is a `problem`. */
void give_up(Resolution *r, Operand *operand, Span span, const char *problem);
bool has_unknown_type(const Resolution *r, const Operand *operand);
/* The best value that fits, or NULL; for a range, a subtype will do. `cost` may be NULL. */
Meaning *best_meaning(const Resolution *r, const Operand *operand, const Type *expected, int *cost);
/* The first meaning with that reading, or NULL. */
Meaning *meaning_read_as(const Operand *operand, Reading reading);
/* What a name meant in the generic, if we are in an instance; else NULL. A predefined operator is
 * recorded as package Standard. */
const Entity *generic_choice(const Resolution *r, Span name);
void record_choice(Resolution *r, Span name, Entity *entity);
/* Drops from `found` what the name did not mean in the generic. */
void keep_generic_choice(Resolution *r, Span name);

/* expressions.c */

Operand *analyse(Resolution *r, Node *node);
/* As `best_meaning`, but never NULL: it may warn, and give an unknown meaning. */
Meaning *some_meaning(Resolution *r, Operand *operand, const Type *expected);
Type *settle(Resolution *r, Operand *operand, Type *expected);
void settle_as(Resolution *r, Operand *operand, Meaning *meaning, Type *expected);
/* The type to write on a node whose meaning has type `type`. */
Type *concrete_type(const Resolution *r, Type *type, Type *expected);
Type *settle_discrete_range(Resolution *r, Operand *operand, Type *expected);

/* names.c */

void analyse_direct_name(Resolution *r, Operand *operand);
void analyse_selected(Resolution *r, Operand *operand);
void analyse_dereference(Resolution *r, Operand *operand);
/* Adds the meanings of a name of `entity`, which is read as `reading` if it is callable. */
void add_entity(Resolution *r, Operand *operand, Entity *entity, Reading reading, Meaning *from,
                int cost);
void settle_name(Resolution *r, Operand *operand, Meaning *meaning);
void settle_prefix(Resolution *r, Operand *operand, Meaning *meaning);

/* selection.c */

/* The meanings of `prefix.selector` for one meaning of the prefix, which is a value. */
void add_selections(Resolution *r, Operand *operand, Meaning *prefix);
/* The component or discriminant, visible if possible; or NULL. */
Entity *component_named(Resolution *r, const Type *type, const Node *name);
/* Fills `found` with the subprograms that an object of the type can prefix (RM 4.1.3(9.2)). */
void look_up_prefixed(Resolution *r, Type *type, Symbol name);

/* applications.c */

void analyse_apply(Resolution *r, Operand *operand);
void settle_apply(Resolution *r, Operand *operand, Meaning *meaning, Type *expected);

/* operators.c */

void analyse_operation(Resolution *r, Operand *operand);
void settle_operation(Resolution *r, Operand *operand, Meaning *meaning, Type *expected);
/* `left` is NULL for a unary operator. Call it before adding the user's operators. */
void add_predefined_operators(Resolution *r, Operand *operand, Operator op, Operand *left,
                              Operand *right);
/* The types to expect of the operands of a predefined operator. */
void operand_types(const Resolution *r, const Meaning *meaning, Type *expected, Type **left,
                   Type **right);
/* OPERATOR_NONE if the symbol is no operator's. */
Operator operator_named(const Resolution *r, Symbol symbol);
/* A function that stands for a predefined operator; `left` is NULL for a unary one. */
Entity *predefined_operator(Resolution *r, Operator op, Type *left, Type *right, Type *result);

/* attributes.c */

void index_attributes(Resolution *r);
void analyse_attribute(Resolution *r, Operand *operand);
/* Analyses the prefix of an APPLY, and the whole too if that is an attribute that takes arguments.
 */
bool analyse_attribute_call(Resolution *r, Operand *operand);

/* aggregates.c and record_aggregates.c */

void resolve_aggregate(Resolution *r, Node *node, Type *type);
void resolve_record_aggregate(Resolution *r, Node *node, Type *type);

/* dispatching.c */

/* Notes whether a call dispatches, once its actuals are settled. */
void note_dispatching(Resolution *r, Node *node);
/* Lets the context choose the tag of a tag-indeterminate expression (RM 3.9.2(17)). */
void dispatch_on_result(Resolution *r, const Node *expression);

#endif
