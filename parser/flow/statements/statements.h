/* Lowers declarations and statements (RM 3, 5, 9, 11). */
#ifndef TDN_PARSER_FLOW_STATEMENTS_STATEMENTS_H
#define TDN_PARSER_FLOW_STATEMENTS_STATEMENTS_H

#include "parser/flow/graph/scopes.h"

/* An accept statement or entry body: what `return` and `requeue` complete. */
typedef struct Service {
    Label *end;
    EntityList formals;
} Service;

/* ---- statements.c ---- */

void lower_statements(Flow *flow, const Node *statements);
/* HANDLED_STATEMENTS, which begin by the activation if that is not NULL. */
void lower_handled(Flow *flow, const Node *handled, Activation *activation, bool is_body);
/* A declarative part and the statements after it, in the present scope. */
void lower_region(Flow *flow, const Node *declarations, const Node *handled, bool is_body);
/* A raise statement or expression, within the present statement. */
void lower_raise(Flow *flow, const Node *node);
/* Makes `value` the result of the present function. */
void give_result(Flow *flow, const Node *value);
/* Leaves a statement that must have a step, once its temporaries are finalized. */
void finish_statement(Flow *flow);

/* ---- assignment.c ---- */

void lower_assignment(Flow *flow, const Node *node);

/* ---- declarations.c ---- */

void elaborate_declarations(Flow *flow, const Node *declarations);
/* One item, without its siblings. */
void elaborate_declaration(Flow *flow, const Node *node);
/* The spec and body of a generic that nothing instantiates, as if it were an instance. */
void elaborate_template(Flow *flow, Entity *generic);
/* Of a package, instance or generic package; else NULL. */
const Node *package_specification(const Entity *package);
/* The parameters of a PROFILE, which are declared already. */
void mention_formals(Flow *flow, const Node *profile);

/* ---- objects.c: within the present statement ---- */

/* The declaration or renaming of objects or numbers; any other item is passed over. */
void elaborate_object(Flow *flow, const Node *declaration);
/* Declares one object and gives it its first value; `value` may be NULL. */
void create_object(Flow *flow, Entity *object, const Node *value);
void rename_object(Flow *flow, const Entity *renaming, const Node *renamed);
/* Evaluates an address that its object's declaration could not. */
void elaborate_address_clause(Flow *flow, const Node *clause);

/* ---- tasking.c ---- */

/* An accept, delay or call statement. */
void lower_wait(Flow *flow, const Node *node);
void lower_select(Flow *flow, const Node *node);
/* Within the present statement. */
void lower_requeue(Flow *flow, const Node *node);
void lower_abort(Flow *flow, const Node *node);

#endif
