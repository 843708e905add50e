/* A backward data flow, body by body. Any step may go to its handler. */
#include "taskdep/deadlock/machine/liveness.h"

#include "base/bitset.h"

enum { MOST_VARIABLES = 64 };

typedef struct {
    const Model *model;
    uint64_t *is_pinned; /* by variable: it is never forgotten */
    uint32_t *bit;       /* by variable, or NONE */
    BodyId body;         /* of the step in hand */
    uint64_t reads;
} Analysis;

static void visit_all(Analysis *analysis, StepId id, void (*visit)(void *, const Expr *)) {
    const Step *step = step_at(analysis->model->program, id);
    analysis->body = step->body;
    visit_step_expressions(step, visit, analysis);
    if (step->passes)
        visit(analysis, step->passes);
    for (uint32_t i = 0; i < step->parameters.count; i++) {
        const ArrayActual *array = array_actual(analysis->model, id, i);
        if (array) {
            visit(analysis, array->low);
            visit(analysis, array->high);
        }
    }
}

static void pin_outer(void *context, const Expr *expr) {
    Analysis *analysis = context;
    if (expr->kind == EXPR_VARIABLE &&
        analysis->model->program->variables.items[expr->id].owner != analysis->body)
        bitset_add(analysis->is_pinned, expr->id);
    for (uint32_t i = 0; i < expr->count; i++)
        pin_outer(context, expr->operands[i]);
}

/* Results are read when the body or the rendezvous ends. */
static void pin_formals(Analysis *analysis, ParameterList formals) {
    FOR_EACH (const Parameter, formal, formals)
        if (formal->expr->kind == EXPR_VARIABLE &&
            (formal->mode != MODE_IN || formal->by_reference))
            bitset_add(analysis->is_pinned, formal->expr->id);
}

static void add_reads(void *context, const Expr *expr) {
    Analysis *analysis = context;
    if (expr->kind == EXPR_VARIABLE && analysis->bit[expr->id] != NONE)
        analysis->reads |= (uint64_t)1 << analysis->bit[expr->id];
    for (uint32_t i = 0; i < expr->count; i++)
        add_reads(context, expr->operands[i]);
}

static uint64_t bit_of_whole(const Analysis *analysis, const Expr *place) {
    bool has_bit = place->kind == EXPR_VARIABLE && analysis->bit[place->id] != NONE;
    return has_bit ? (uint64_t)1 << analysis->bit[place->id] : 0;
}

/* Returns what the step overwrites, and leaves what it reads in `analysis->reads`. */
static uint64_t find_effect(Analysis *analysis, StepId id) {
    const Step *step = step_at(analysis->model->program, id);
    uint64_t written = 0;
    analysis->reads = 0;
    visit_all(analysis, id, add_reads);
    uint64_t named = analysis->reads;
    analysis->reads = 0;
    FOR_EACH (const Assignment, assignment, step->assignments) {
        uint64_t whole = assignment->is_partial ? 0 : bit_of_whole(analysis, assignment->target);
        written |= whole;
        add_reads(analysis, assignment->value);
        if (!whole)
            add_reads(analysis, assignment->target);
    }
    FOR_EACH (const Parameter, actual, step->parameters) {
        bool is_result = actual->mode == MODE_OUT && !actual->by_reference &&
                         !(step->flags & (STEP_SELECTED | STEP_REQUEUE));
        uint64_t whole = is_result ? bit_of_whole(analysis, actual->expr) : 0;
        written |= whole;
        if (!whole)
            add_reads(analysis, actual->expr);
    }
    const Expr *others[] = {step->operand, step->index, step->passes};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i])
            add_reads(analysis, others[i]);
    analysis->reads |= named & ~written;
    return written;
}

/* A task leaves a timed call, or an abortable part, by ways that are no arcs. */
static void solve_body(Analysis *analysis, const Body *body, uint64_t *live) {
    const Program *program = analysis->model->program;
    uint64_t *written = ALLOCATE(uint64_t, body->step_count), always = 0;
    for (uint32_t i = 0; i < body->step_count; i++) {
        written[i] = find_effect(analysis, body->start + i);
        live[body->start + i] = analysis->reads;
    }
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (StepId id = body->start + body->step_count; id-- > body->start;) {
            const Step *step = step_at(program, id);
            uint64_t found = live[id] | always | (step->handler == NONE ? 0 : live[step->handler]);
            FOR_EACH (const Successor, next, step->successors) {
                found |= live[next->step] & ~written[id - body->start];
                if (next->alternative == ALTERNATIVE_ABORTABLE)
                    always |= found;
            }
            if (step->kind == STEP_SELECT &&
                step->successors.items[0].alternative == ALTERNATIVE_CALL)
                live[step->successors.items[0].step] |= found;
            has_grown |= found != live[id];
            live[id] = found;
        }
    }
    free(written);
}

Liveness liveness_find(const Model *model) {
    const Program *program = model->program;
    Analysis analysis = {model, bitset_new(program->variables.count),
                         allocate_ids(program->variables.count), NONE, 0};
    FOR_EACH_ID (id, ids_view(&model->paths->steps)) {
        visit_all(&analysis, id, pin_outer);
        pin_formals(&analysis, port_formals(program, id));
    }
    uint32_t *counts = ALLOCATE(uint32_t, program->bodies.count);
    PairVector owned = {0};
    for (VariableId id = 0; id < program->variables.count; id++) {
        BodyId owner = program->variables.items[id].owner;
        if (owner == NONE || !bitset_has(model->is_tracked, id) ||
            bitset_has(model->is_designated, id) || bitset_has(analysis.is_pinned, id) ||
            counts[owner] == MOST_VARIABLES)
            continue;
        analysis.bit[id] = counts[owner]++;
        PUSH(&owned, (Pair){owner, id});
    }
    Liveness liveness = {relation_take(program->bodies.count, &owned),
                         ALLOCATE(uint64_t, program->steps.count)};
    for (BodyId body = 0; body < program->bodies.count; body++)
        if (counts[body])
            solve_body(&analysis, body_at(program, body), liveness.live);
    free(counts);
    free(analysis.is_pinned);
    free(analysis.bit);
    return liveness;
}

void liveness_free(Liveness *liveness) {
    relation_free(&liveness->variables);
    free(liveness->live);
}
