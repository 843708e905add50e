/* Finds the variables that two tasks may touch, then the steps that keep clear of them. */
#include "taskdep/deadlock/solitary.h"

#include "base/map.h"
#include "base/memory.h"
#include "taskdep/pdg/path.h"

typedef struct {
    const Paths *paths;
    const Step *step; /* the one being read */
    bool *is_shared;  /* by variable */
    IdVector newly_shared;
    PairVector passed_as; /* from a variable to the formals that may be that very object */
    Map foreign;          /* from a body and an owner to the answer of is_foreign */
} Sharing;

typedef bool ExprTest(Sharing *sharing, const Expr *expr);

static bool any_part(Sharing *sharing, const Expr *expr, ExprTest *test) {
    if (!expr)
        return false;
    bool found = test(sharing, expr);
    for (uint32_t i = 0; i < expr->count && !found; i++)
        found = any_part(sharing, expr->operands[i], test);
    return found;
}

static bool any_expr(Sharing *sharing, const Step *step, ExprTest *test) {
    sharing->step = step;
    bool found = any_part(sharing, step->operand, test) || any_part(sharing, step->index, test);
    FOR_EACH (const Successor, next, step->successors)
        found = found || any_part(sharing, next->condition, test);
    FOR_EACH (const Assignment, assignment, step->assignments)
        found = found || any_part(sharing, assignment->target, test) ||
                any_part(sharing, assignment->value, test);
    FOR_EACH (const Parameter, parameter, step->parameters)
        found = found || any_part(sharing, parameter->expr, test);
    return found;
}

static void share(Sharing *sharing, VariableId id) {
    VariableKind kind = sharing->paths->program->variables.items[id].kind;
    if (sharing->is_shared[id] || kind == VARIABLE_CONSTANT || kind == VARIABLE_STATE)
        return;
    sharing->is_shared[id] = true;
    PUSH(&sharing->newly_shared, id);
}

/* True if `body` may be run by a task that does not run `owner`. */
static bool is_foreign(Sharing *sharing, BodyId body, BodyId owner) {
    uint32_t answer = map_get(&sharing->foreign, pair_key(body, owner));
    if (answer == NONE) {
        IdList users = net_tasks_of(sharing->paths->net, body);
        IdList owners = net_tasks_of(sharing->paths->net, owner);
        answer = false;
        FOR_EACH_ID (user, users)
            answer |= ids_find(owners, user) == NONE;
        map_put(&sharing->foreign, pair_key(body, owner), answer);
    }
    return answer;
}

/* Finds nothing, so that every part is visited. */
static bool note_sharing(Sharing *sharing, const Expr *expr) {
    if (expr->kind == EXPR_ADDRESS && selection_base(expr->operands[0])->kind == EXPR_VARIABLE)
        share(sharing, selection_base(expr->operands[0])->id);
    if (expr->kind != EXPR_VARIABLE)
        return false;
    const Variable *variable = &sharing->paths->program->variables.items[expr->id];
    BodyId body = sharing->step->body;
    BodyId owner = variable->owner == NONE ? ENVIRONMENT_BODY : variable->owner;
    if (variable->is_atomic || (owner != body && is_foreign(sharing, body, owner)))
        share(sharing, expr->id);
    return false;
}

static void pass_parameters(Sharing *sharing, const Step *call, const Body *callee) {
    /* A protected object is the caller's alone during the call. */
    for (uint32_t i = is_protected_body(callee); i < callee->formals.count; i++) {
        const Parameter *formal = &callee->formals.items[i];
        if (!formal->by_reference || i >= call->parameters.count)
            continue;
        const Expr *actual = selection_base(call->parameters.items[i].expr);
        if (actual->kind == EXPR_VARIABLE)
            PUSH(&sharing->passed_as, (Pair){actual->id, selection_base(formal->expr)->id});
        else if (is_place(actual))
            share(sharing, selection_base(formal->expr)->id);
    }
}

static void find_shared_variables(Sharing *sharing) {
    const Program *program = sharing->paths->program;
    FOR_EACH_ID (id, ids_view(&sharing->paths->steps)) {
        const Step *step = step_at(program, id);
        any_expr(sharing, step, note_sharing);
        FOR_EACH (const Parameter, formal, step->parameters)
            if (step->kind == STEP_ACCEPT && formal->by_reference)
                share(sharing, selection_base(formal->expr)->id);
        IdList callees =
            step->kind == STEP_CALL ? net_callees(sharing->paths->net, id) : (IdList){0};
        FOR_EACH_ID (callee, callees)
            pass_parameters(sharing, step, body_at(program, callee));
    }
    Relation passed_as = relation_take(program->variables.count, &sharing->passed_as);
    while (sharing->newly_shared.count)
        FOR_EACH_ID (formal, related(&passed_as, POP(&sharing->newly_shared)))
            share(sharing, formal);
    relation_free(&passed_as);
}

/* What a task's own value designates is its discriminants, which are constant. */
static bool is_own_task(const Program *program, const Expr *expr) {
    const Body *body = body_of_instance(program, expr);
    return body && body->kind == BODY_TASK;
}

static bool sees_others(Sharing *sharing, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_VARIABLE:
        return sharing->is_shared[expr->id];
    case EXPR_DEREFERENCE:
        return !is_own_task(sharing->paths->program, expr->operands[0]);
    case EXPR_REACHABLE:
    case EXPR_COUNT:
    case EXPR_TERMINATED:
    case EXPR_CALLABLE:
        return true;
    default:
        return false;
    }
}

static bool is_solitary_but_for_calls(Sharing *sharing, StepId id) {
    const Step *step = step_at(sharing->paths->program, id);
    return sharing->paths->wait[id] == WAIT_NONE && step->kind != STEP_DELAY &&
           step->kind != STEP_SELECT && !any_expr(sharing, step, sees_others);
}

/* By number in Paths.recursion. */
static bool *find_sociable_bodies(const Paths *paths, const bool *is_solitary) {
    uint32_t count = paths->program->bodies.count;
    bool *is_sociable = ALLOCATE(bool, count);
    FOR_EACH_ID (step, ids_view(&paths->steps))
        is_sociable[paths->recursion[step_at(paths->program, step)->body]] |= !is_solitary[step];
    Relation groups = relation_group(count, paths->recursion, sizeof(uint32_t), count);
    for (uint32_t group = 0; group < count; group++)
        FOR_EACH_ID (body, related(&groups, group))
            FOR_EACH_ID (callee, related(&paths->calls, body))
                is_sociable[group] |= is_sociable[paths->recursion[callee]];
    relation_free(&groups);
    return is_sociable;
}

bool *find_solitary_steps(const Paths *paths) {
    const Program *program = paths->program;
    Sharing sharing = {.paths = paths, .is_shared = ALLOCATE(bool, program->variables.count)};
    find_shared_variables(&sharing);
    bool *is_solitary = ALLOCATE(bool, program->steps.count);
    FOR_EACH_ID (step, ids_view(&paths->steps))
        is_solitary[step] = is_solitary_but_for_calls(&sharing, step);
    bool *is_sociable = find_sociable_bodies(paths, is_solitary);
    FOR_EACH_ID (step, ids_view(&paths->steps)) {
        if (step_at(program, step)->kind != STEP_CALL)
            continue;
        FOR_EACH_ID (callee, net_callees(paths->net, step))
            is_solitary[step] &= !is_sociable[paths->recursion[callee]];
    }
    free(is_sociable);
    free(sharing.is_shared);
    VECTOR_FREE(&sharing.newly_shared);
    map_free(&sharing.foreign);
    return is_solitary;
}
