/* Checks a define-use graph against what parser/flow/defuse.h promises. */
#include "tests/unit/well_formed.h"

#include <stdio.h>

typedef struct {
    const Program *program;
    const Step *step;
    uint32_t faults;
} Checker;

static void require(Checker *checker, bool holds, const char *promise) {
    if (holds)
        return;
    const Program *program = checker->program;
    const Body *body = &program->bodies.items[checker->step->body];
    StatementId statement = checker->step->statement;
    Span span = statement == NONE ? body->span : program->statements.items[statement].span;
    if (span.file != NONE)
        fprintf(stderr, "%s:%u: ", source_path(program->sources, span.file),
                span_line(program->sources, span));
    fprintf(stderr, "in %s: expected that %s\n", body->name, promise);
    checker->faults++;
}

static bool is_in_scope(const Checker *checker, VariableId variable) {
    const Program *program = checker->program;
    BodyId owner = program->variables.items[variable].owner, body = checker->step->body;
    while (owner != NONE && body != NONE && body != owner)
        body = program->bodies.items[body].parent;
    return body != NONE;
}

static void check_expr(Checker *checker, const Expr *expr) {
    if (!expr)
        return;
    bool has_prefix =
        (expr->kind >= EXPR_COMPONENT && expr->kind <= EXPR_PART) || expr->kind == EXPR_ADDRESS;
    require(checker, expr->depth < UINT8_MAX, "expressions are shallow");
    require(checker, !has_prefix || is_place(expr->operands[0]), "a prefix is a place");
    if (expr->kind == EXPR_VARIABLE)
        require(checker, is_in_scope(checker, expr->id), "a variable is in scope");
    for (uint32_t i = 0; i < expr->count; i++)
        check_expr(checker, expr->operands[i]);
}

static void check_actuals(Checker *checker, ParameterList formals) {
    ParameterList actuals = checker->step->parameters;
    require(checker, actuals.count == formals.count, "each formal has an actual");
    for (uint32_t i = 0; i < actuals.count && i < formals.count; i++)
        require(checker, actuals.items[i].mode == MODE_IN || is_place(actuals.items[i].expr),
                "an actual that goes out is a place");
}

static bool is_in_body(const Checker *checker, StepId id) {
    const Program *program = checker->program;
    return id < program->steps.count && program->steps.items[id].body == checker->step->body;
}

static void check_edges(Checker *checker) {
    const Step *step = checker->step, *steps = checker->program->steps.items;
    bool is_last = step->kind == STEP_END || step->kind == STEP_RAISE || step->kind == STEP_RERAISE;
    bool is_fork = step->kind == STEP_BRANCH || step->kind == STEP_SELECT;
    require(checker, is_fork ? step->successors.count > 0 : step->successors.count == !is_last,
            "a step has the successors of its kind");
    FOR_EACH (Successor, successor, step->successors) {
        require(checker, is_in_body(checker, successor->step), "a successor is in the body");
        check_expr(checker, successor->condition);
    }
    if (step->kind == STEP_JUMP || step->kind == STEP_RAISE)
        require(checker, is_in_body(checker, step->fallthrough), "a jump falls through");
    if (step->handler != NONE)
        require(checker,
                is_in_body(checker, step->handler) && steps[step->handler].kind == STEP_CATCH,
                "a handler is a catch");
}

static void check_step(Checker *checker) {
    const Program *program = checker->program;
    const Step *step = checker->step;
    check_edges(checker);
    check_expr(checker, step->operand);
    check_expr(checker, step->index);
    FOR_EACH (Assignment, assignment, step->assignments) {
        require(checker, is_place(assignment->target), "a target is a place");
        check_expr(checker, assignment->target);
        check_expr(checker, assignment->value);
    }
    FOR_EACH (Parameter, parameter, step->parameters)
        check_expr(checker, parameter->expr);
    for (uint32_t i = 0; step->kind == STEP_CALL && i < step->callees.count; i++)
        check_actuals(checker, program->bodies.items[step->callees.items[i]].formals);
    if (step->statement != NONE)
        require(checker, program->statements.items[step->statement].body == step->body,
                "a statement is in one body");
}

uint32_t count_faults(const Program *program) {
    Checker checker = {.program = program};
    for (StepId id = 0; id < program->steps.count; id++) {
        checker.step = &program->steps.items[id];
        const Body *body = &program->bodies.items[checker.step->body];
        require(&checker, id - body->start < body->step_count, "a body's steps lie together");
        check_step(&checker);
    }
    return checker.faults;
}
