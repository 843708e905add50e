/* Appends steps to the body being lowered. Each new step takes over the open edges. */
#ifndef TDN_PARSER_FLOW_GRAPH_STEPS_H
#define TDN_PARSER_FLOW_GRAPH_STEPS_H

#include "parser/flow/graph/expr.h"

typedef VECTOR(Assignment) Assignments;

/* ---- Statements ---- */

static inline bool is_within(Span inner, Span outer) {
    return inner.file == outer.file && inner.begin >= outer.begin && inner.end <= outer.end;
}

/* With NO_SPAN its steps belong to no statement. */
OpenStatement new_statement(StatementKind kind, Span span);
/* Statements nest, and one may be entered any number of times. */
void enter_statement(Flow *flow, OpenStatement *statement);
void leave_statement(Flow *flow);
/* Makes the present statement exist, though its steps come later. */
void keep_statement(Flow *flow);
/* Dropped if the name lies outside the present statement, or that gets no step. */
void mention(Flow *flow, Span span, const Expr *place);

/* ---- Checks ---- */

/* The next step may raise Constraint_Error, as two optional values decide. */
void check(Flow *flow, const Expr *first, const Expr *second);
/* Likewise, where the check passes exactly if `passes` holds. */
void check_that(Flow *flow, const Expr *passes, const Expr *first, const Expr *second);
void check_not_null(Flow *flow, const Expr *pointer);
/* Likewise Program_Error, by an accessibility check. */
void check_accessibility(Flow *flow, const Expr *value);
/* The checks between these two calls are made only where `condition` holds. NULL always does. The
 * first returns the outer guard, which the second takes. */
const Expr *begin_guard(Flow *flow, const Expr *condition);
void end_guard(Flow *flow, const Expr *condition, const Expr *outer);
void drop_checks(Flow *flow);

/* ---- Steps ---- */

static inline Step *step_at(const Flow *flow, StepId id) { return &flow->program->steps.items[id]; }

/* The id that the next step will have. */
StepId next_step(Flow *flow);
/* Leaves one edge open from the step. Its body, statement and edges are filled in here. */
StepId emit(Flow *flow, Step step);
/* Leaves no edge open. */
StepId emit_fork(Flow *flow, Step step);
/* Leaves open only the edge to its `fallthrough`. */
void emit_raise(Flow *flow, Step step);
/* Frees the vector. */
StepId emit_assignments(Flow *flow, Step step, Assignments *assignments);
/* A step of no statement, to which later edges can lead. */
StepId emit_join(Flow *flow);
void assign(Flow *flow, const Expr *target, const Expr *value);
/* An assignment that may leave some of the old value. */
void update(Flow *flow, const Expr *target, const Expr *value);
/* Likewise in an earlier step, which has no assignment yet. */
void add_late_update(Flow *flow, StepId step, const Expr *target, const Expr *value);
/* A step that only reads. */
void use(Flow *flow, const Expr *value);

/* ---- Edges ---- */

Exits new_exit(Flow *flow, StepId from, Alternative alternative, const Expr *condition);
Exits new_fallthrough(Flow *flow, StepId from);
/* Removes the open edges, and returns them. */
Exits take_exits(Flow *flow);
void append_exits(Flow *flow, Exits *into, Exits more);
/* False if the open edges are only those of jumps that fall through. */
bool can_go_on(const Flow *flow);
/* Opens these edges too. */
void merge(Flow *flow, Exits exits);
/* Leads the open edges to an earlier step. */
void continue_at(Flow *flow, StepId step);
/* Leaves open the edge on which `condition` holds, and returns the other. */
Exits branch(Flow *flow, const Expr *condition);
/* Likewise for a choice that is not tracked, which reads the optional `cause`. */
Exits maybe(Flow *flow, const Expr *cause);
/* Gives `catch` as their handler to those of the steps first .. limit - 1 that have none. */
void cover(Flow *flow, StepId first, StepId limit, StepId catch);
/* Gives the steps of the finished body their successors. */
void store_edges(Flow *flow, const Body *body);

/* ---- Loops that surely end ---- */

typedef struct {
    StepId head;
    Exits done, skipped; /* `skipped` leads on to the next round */
    const Expr *counter; /* or NULL */
    int stride;
} Loop;

/* Repeats while `condition` holds. */
Loop begin_loop(Flow *flow, const Expr *condition);
/* Gives `counter` each value from `low` to `high`. */
Loop begin_counting(Flow *flow, const Expr *counter, const Expr *low, const Expr *high,
                    bool is_reverse);
/* Goes on with this round only if `condition` holds. */
void filter_loop(Flow *flow, Loop *loop, const Expr *condition);
void end_loop(Flow *flow, Loop *loop);

/* ---- Temporaries ---- */

const Expr *new_temporary(Flow *flow, bool holds_access);
/* The value that it has now, whatever later steps do. */
const Expr *snapshot(Flow *flow, const Expr *value);
/* A place that holds the value. */
const Expr *as_place(Flow *flow, const Expr *value);
/* The same value, small enough to be an operand many times over. */
const Expr *as_operand(Flow *flow, const Expr *value);
/* The same value, shallow enough to be nested further. */
const Expr *as_shallow(Flow *flow, const Expr *value);

#endif
