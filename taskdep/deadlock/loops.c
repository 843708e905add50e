/* Judges each natural loop by walking back from its back arcs to its head, in time proportional
 * to the steps times the depth of nesting. An endless run goes round some loop for ever without
 * leaving it, so it is enough to judge each loop alone. */
#include "taskdep/deadlock/loops.h"

#include "base/memory.h"
#include "taskdep/deadlock/solitary.h"

typedef enum { STOP_NOWHERE, STOP_AT_OFFERS, STOP_AT_UNTIMED_OFFERS } Stop;

typedef struct {
    const Paths *paths;
    bool *is_solitary;
    IdVector members; /* of the latest walk */
    bool *is_member;
} Walk;

static bool stops_at(const Paths *paths, StepId from, StepId to, Stop stop) {
    const Program *program = paths->program;
    if (stop == STOP_NOWHERE || paths->wait[from] != WAIT_OFFER || paths->accept[from] != NONE)
        return false;
    /* A guard that fails a check leaves its select before anything is offered. */
    if (step_at(program, from)->flags & STEP_CHECKS && step_at(program, to)->kind == STEP_CATCH)
        return false;
    return stop == STOP_AT_OFFERS || !offer_at(program, from).is_timed;
}

static void walk_back(Walk *walk, StepId from, StepId to, Stop stop) {
    if (walk->is_member[from] || !is_reachable(walk->paths, from) ||
        stops_at(walk->paths, from, to, stop))
        return;
    walk->is_member[from] = true;
    PUSH(&walk->members, from);
}

/* True if control can go round from `head` to `head` without meeting a stop. */
static bool goes_round(Walk *walk, StepId head, Stop stop) {
    while (walk->members.count)
        walk->is_member[POP(&walk->members)] = false;
    FOR_EACH_ID (from, related(&walk->paths->previous, head))
        if (is_back_arc(walk->paths, from, head))
            walk_back(walk, from, head, stop);
    for (uint32_t i = 0; i < walk->members.count; i++) {
        StepId to = walk->members.items[i];
        if (to != head)
            FOR_EACH_ID (from, related(&walk->paths->previous, to))
                walk_back(walk, from, to, stop);
    }
    return walk->is_member[head];
}

/* A test of constants, as in `while True`, is no exit. */
static bool has_exit(const Walk *walk, const Step *step) {
    bool leaves = false;
    FOR_EACH (const Successor, next, step->successors) {
        if (next->condition && next->condition->is_fixed)
            return false;
        leaves |= !walk->is_member[next->step];
    }
    return leaves;
}

static bool is_lasting(const Program *program, const Expr *place) {
    return place->kind != EXPR_VARIABLE ||
           program->variables.items[place->id].kind != VARIABLE_TEMPORARY;
}

static bool changes_something(const Paths *paths, StepId id) {
    const Step *step = step_at(paths->program, id);
    FOR_EACH (const Assignment, assignment, step->assignments)
        if (is_lasting(paths->program, assignment->target))
            return true;
    FOR_EACH (const Parameter, parameter, step->parameters)
        if (parameter->mode & MODE_OUT && is_lasting(paths->program, parameter->expr))
            return true;
    return step->kind == STEP_ENTRY_CALL ||
           (step->kind == STEP_CALL && paths->wait[id] != WAIT_PROTECTED);
}

typedef struct {
    bool is_solitary, has_exit, changes, pauses;
} Traits;

static Traits traits_of(const Walk *walk) {
    Traits traits = {.is_solitary = true};
    FOR_EACH_ID (member, ids_view(&walk->members)) {
        const Step *step = step_at(walk->paths->program, member);
        traits.is_solitary &= walk->is_solitary[member];
        traits.has_exit |= has_exit(walk, step);
        traits.changes |= changes_something(walk->paths, member);
        traits.pauses |= step->kind == STEP_DELAY || step->kind == STEP_SELECT;
    }
    return traits;
}

/* The head of a plain loop is no statement, so the first statement inside stands for it. */
static StepId first_statement(const Walk *walk, StepId head) {
    const Paths *paths = walk->paths;
    StepId first = NONE;
    FOR_EACH_ID (member, ids_view(&walk->members))
        if (step_at(paths->program, member)->statement != NONE &&
            paths->postorder[member] <= paths->postorder[head] &&
            (first == NONE || paths->postorder[member] > paths->postorder[first]))
            first = member;
    return first == NONE ? head : first;
}

static void judge_loop(Walk *walk, StepId head, Loops *loops) {
    const Step *step = step_at(walk->paths->program, head);
    if (step->flags & STEP_BOUNDED_LOOP || !goes_round(walk, head, STOP_NOWHERE))
        return;
    Traits traits = traits_of(walk);
    if (traits.is_solitary && traits.has_exit && traits.changes)
        return;
    StepId shown = first_statement(walk, head);
    if (goes_round(walk, head, STOP_AT_OFFERS)) {
        loops->endless[head] = shown;
        if (traits.has_exit && (traits.pauses || !traits.changes))
            PUSH(&loops->polls, shown);
    } else if (goes_round(walk, head, STOP_AT_UNTIMED_OFFERS)) {
        loops->restless[step->body] = shown;
    }
}

static bool is_recursive_call(const Paths *paths, StepId id) {
    const Step *step = step_at(paths->program, id);
    if (step->kind != STEP_CALL || step->flags & STEP_REQUEUE)
        return false;
    FOR_EACH_ID (callee, net_callees(paths->net, id))
        if (paths->recursion[callee] == paths->recursion[step->body])
            return true;
    return false;
}

Loops loops_find(const Paths *paths) {
    const Program *program = paths->program;
    Loops loops = {allocate_ids(program->steps.count), allocate_ids(program->bodies.count), {0}};
    Walk walk = {paths, find_solitary_steps(paths), {0}, ALLOCATE(bool, program->steps.count)};
    FOR_EACH_ID (step, ids_view(&paths->steps)) {
        if (!walk.is_solitary[step] && is_recursive_call(paths, step))
            loops.endless[step] = step;
        if (is_reachable(paths, step))
            judge_loop(&walk, step, &loops);
    }
    free(walk.is_solitary);
    free(walk.is_member);
    VECTOR_FREE(&walk.members);
    return loops;
}

void loops_free(Loops *loops) {
    free(loops->endless);
    free(loops->restless);
    VECTOR_FREE(&loops->polls);
}
