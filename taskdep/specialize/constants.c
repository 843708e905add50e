/* The worklist. It starts from the hope that nothing runs. A step that reads what nothing has
 * written yet, or calls what has not yet returned, is put aside; when nothing else is left, it goes
 * on with unknown values. Any step may raise any exception, so a failed check hides no code. */
#include "taskdep/specialize/states.h"

#include "base/bitset.h"

typedef struct {
    IdVector steps;
    uint32_t next;
} Queue;

typedef struct {
    Constants *constants;
    const Program *program;
    const Usage *usage;
    Data *data;
    Queue work, idle_reads, idle_calls;
    uint64_t *is_queued, *is_forced;
} Solver;

/* Places and their new values, all worked out before any is written. */
typedef struct {
    VariableId root;
    Datum place, value;
} Write;

typedef VECTOR(Write) Writes;

static StepId dequeue(Queue *queue) {
    if (queue->next < queue->steps.count)
        return queue->steps.items[queue->next++];
    queue->next = queue->steps.count = 0;
    return NONE;
}

static void revisit(Solver *solver, StepId step) {
    if (is_reached(solver->constants, step) && bitset_add(solver->is_queued, step))
        PUSH(&solver->work.steps, step);
}

static void reach(Solver *solver, StepId step, Datum state) {
    Datum old = solver->constants->states[step];
    solver->constants->states[step] = common_state(solver->data, old, state);
    if (solver->constants->states[step] != old)
        revisit(solver, step);
}

static void summarize(Solver *solver, VariableId variable, Datum value) {
    if (variable == NONE)
        return;
    Datum old = solver->constants->summaries[variable];
    solver->constants->summaries[variable] = common_value(solver->data, old, value);
    if (solver->constants->summaries[variable] != old)
        FOR_EACH_ID (reader, related(&solver->usage->readers, variable))
            revisit(solver, reader);
}

/* ---- Writes ---- */

static void plan_write(Solver *solver, Writes *writes, const Expr *target, Datum value) {
    VariableId root = place_root(target);
    if (root != NONE && !solver->usage->variables[root].is_aliased)
        PUSH(writes, (Write){root, locate(&solver->constants->store, target), value});
}

static Datum whole_after(Data *data, Datum whole, Write write) {
    if (datum_kind(data, write.place) == DATUM_WITHIN)
        write = (Write){write.root, datum_word(data, write.place, 0), DATUM_UNKNOWN};
    if (!is_address(data, write.place))
        return DATUM_UNKNOWN;
    whole = with_datum_at(data, whole, write.place, write.value);
    return whole == DATUM_UNSET ? DATUM_UNKNOWN : whole;
}

/* Changes the present state. */
static void make_writes(Solver *solver, BodyId writer, const Writes *writes) {
    Constants *constants = solver->constants;
    FOR_EACH (const Write, write, *writes) {
        Datum whole = whole_after(solver->data, present_value(constants, write->root), *write);
        summarize(solver, write->root, whole);
        if (keeps_value(solver->usage, write->root, writer))
            constants->present = state_with(solver->data, constants->present, write->root, whole);
    }
}

static Datum without(Solver *solver, Datum state, const Expr *place) {
    return state_with(solver->data, state, place_root(place), DATUM_UNKNOWN);
}

/* ---- Calls ---- */

static const Link *link_at(const Solver *solver, LinkId id) {
    return &solver->usage->pdg.calls.links.items[id];
}

/* An entry body may run at another time, and units may be elaborated in another order. */
static bool runs_in_line(const Solver *solver, const Link *link) {
    BodyKind kind = body_at(solver->program, step_at(solver->program, link->port)->body)->kind;
    return step_at(solver->program, link->step)->kind == STEP_CALL &&
           (kind == BODY_SUBPROGRAM || kind == BODY_PROTECTED_SUBPROGRAM);
}

/* Whether the callee, if it names the variable, surely means the caller's very object. */
static bool is_passed(const Solver *solver, const Step *call, BodyId callee, VariableId variable) {
    BodyId owner = solver->program->variables.items[variable].owner, outer = callee;
    if (owner == NONE)
        return true;
    if (call->operand && bitset_has(solver->usage->tasks.is_reentrant, owner))
        return false;
    do
        outer = body_at(solver->program, outer)->parent;
    while (outer != NONE && outer != owner);
    return outer == owner;
}

/* A new task takes along what its creator has done writing. */
static Datum callee_state(Solver *solver, const Link *link) {
    const Step *call = step_at(solver->program, link->step);
    if (call->kind != STEP_CREATE && !runs_in_line(solver, link))
        return empty_state(solver->data);
    Datum state = solver->constants->states[link->step];
    IdList words = datum_words(solver->data, state);
    for (uint32_t i = 0; i < words.count; i += 2)
        if (!is_passed(solver, call, step_at(solver->program, link->port)->body, words.items[i]) ||
            (call->kind == STEP_CREATE && !is_settled(solver->usage, words.items[i], link->step)))
            state = state_with(solver->data, state, words.items[i], DATUM_UNKNOWN);
    return state;
}

/* A scalar `out` formal starts with no value. */
static void enter_port(Solver *solver, const Link *link) {
    bool is_blind = step_at(solver->program, link->step)->flags & STEP_ANY_PROFILE;
    ParameterList formals = port_formals(solver->program, link->port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Expr *actual = is_blind ? NULL : link_actual(solver->program, *link, i);
        if (formals.items[i].mode & MODE_IN)
            summarize(solver, place_root(formals.items[i].expr),
                      actual ? value_before(solver->constants, link->step, actual) : DATUM_UNKNOWN);
    }
    if (step_at(solver->program, link->port)->kind == STEP_START)
        reach(solver, link->port, callee_state(solver, link));
}

/* The caller's state without what a callee may write, or with that as `end` leaves it. */
static Datum state_after(Solver *solver, Datum state, const Link *link, StepId end) {
    if (step_at(solver->program, link->step)->kind != STEP_CALL)
        return state;
    BodyId callee = step_at(solver->program, link->port)->body;
    IdList words = datum_words(solver->data, state);
    for (uint32_t i = 0; i < words.count; i += 2)
        if (call_may_change(solver->usage, callee, words.items[i]))
            state = state_with(solver->data, state, words.items[i], DATUM_UNKNOWN);
    if (end == NONE || !runs_in_line(solver, link))
        return state;
    words = datum_words(solver->data, solver->constants->states[end]);
    for (uint32_t i = 0; i < words.count; i += 2)
        if (call_may_change(solver->usage, callee, words.items[i]))
            state = state_with(solver->data, state, words.items[i], words.items[i + 1]);
    return state;
}

/* What an exception leaves of the state. */
static Datum interrupted_state(Solver *solver, StepId id) {
    const Step *step = step_at(solver->program, id);
    Datum state = solver->constants->states[id];
    FOR_EACH (const Assignment, assignment, step->assignments)
        state = without(solver, state, assignment->target);
    FOR_EACH (const Parameter, parameter, step->parameters)
        if (parameter->mode & MODE_OUT || step->kind == STEP_ACCEPT)
            state = without(solver, state, parameter->expr);
    FOR_EACH_ID (link, related(&solver->usage->pdg.calls.from_step, id))
        state = state_after(solver, state, link_at(solver, link), NONE);
    return state;
}

static bool lacks_value(const Solver *solver, StepId step) {
    if (bitset_has(solver->is_forced, step))
        return false;
    FOR_EACH_ID (variable, related(&solver->usage->reads, step))
        if (solver->constants->summaries[variable] == NONE)
            return true;
    return false;
}

static bool has_returned(const Solver *solver, StepId end) {
    return is_reached(solver->constants, end) && !lacks_value(solver, end);
}

/* What the partners hand back for one actual. */
static Datum returned_value(Solver *solver, StepId id, uint32_t position) {
    const CallGraph *calls = &solver->usage->pdg.calls;
    Datum value = NONE;
    if (step_at(solver->program, id)->flags & (STEP_ANY_PROFILE | STEP_REQUEUE))
        return DATUM_UNKNOWN;
    FOR_EACH_ID (link, related(&calls->from_step, id)) {
        StepId port = link_at(solver, link)->port;
        ParameterList formals = port_formals(solver->program, port);
        if (position >= formals.count || !(formals.items[position].mode & MODE_OUT))
            return DATUM_UNKNOWN;
        FOR_EACH_ID (end, related(&calls->port_ends, port))
            if (has_returned(solver, end))
                value = common_value(
                    solver->data, value,
                    value_before(solver->constants, end, formals.items[position].expr));
    }
    return value == NONE ? DATUM_UNKNOWN : value;
}

/* The state before the actuals are written; NONE if the call has not come back yet. */
static Datum make_call(Solver *solver, StepId id, Writes *writes) {
    const CallGraph *calls = &solver->usage->pdg.calls;
    const Step *step = step_at(solver->program, id);
    Datum before = solver->constants->states[id], after = NONE;
    FOR_EACH_ID (link, related(&calls->from_step, id)) {
        enter_port(solver, link_at(solver, link));
        FOR_EACH_ID (end, related(&calls->port_ends, link_at(solver, link)->port))
            if (has_returned(solver, end))
                after = common_state(solver->data, after,
                                     state_after(solver, before, link_at(solver, link), end));
    }
    bool has_results = step->kind == STEP_CALL;
    FOR_EACH (const Parameter, actual, step->parameters)
        has_results |= !!(actual->mode & MODE_OUT);
    if (after == NONE && has_results && !bitset_has(solver->is_forced, id))
        return NONE;
    for (uint32_t i = 0; i < step->parameters.count; i++) {
        if (!(step->parameters.items[i].mode & MODE_OUT))
            continue;
        Datum value = returned_value(solver, id, i);
        solver->constants->present = before;
        plan_write(solver, writes, step->parameters.items[i].expr, value);
    }
    return after == NONE ? interrupted_state(solver, id) : after;
}

/* ---- Steps ---- */

static void go_on(Solver *solver, StepId id, Datum after) {
    const Step *step = step_at(solver->program, id);
    uint32_t *way = &solver->constants->ways[id];
    for (uint32_t i = 0; i < step->successors.count; i++) {
        Truth truth = truth_before(solver->constants, id, step->successors.items[i].condition);
        if (truth == TRUTH_FALSE)
            continue;
        *way = *way == NONE || *way == i ? i : SEVERAL_WAYS;
        reach(solver, step->successors.items[i].step, after);
        if (truth == TRUTH_TRUE && step->kind == STEP_BRANCH)
            return;
    }
}

static void return_to_callers(Solver *solver, const Step *end) {
    StepId port = end->kind == STEP_END ? body_at(solver->program, end->body)->start : end->id;
    FOR_EACH_ID (link, related(&solver->usage->pdg.calls.to_port, port))
        revisit(solver, link_at(solver, link)->step);
}

static void visit(Solver *solver, StepId id) {
    Constants *constants = solver->constants;
    const Step *step = step_at(solver->program, id);
    if (lacks_value(solver, id)) {
        PUSH(&solver->idle_reads.steps, id);
        return;
    }
    if (step->handler != NONE)
        reach(solver, step->handler, interrupted_state(solver, id));
    if (step->kind == STEP_END || step->kind == STEP_ACCEPT_END)
        return_to_callers(solver, step);
    Writes writes = {0};
    Datum after = constants->states[id];
    if (step->kind == STEP_ACCEPT)
        after = interrupted_state(solver, id);
    else if (step->kind == STEP_CALL || step->kind == STEP_ENTRY_CALL || step->kind == STEP_CREATE)
        after = make_call(solver, id, &writes);
    if (after == NONE) {
        PUSH(&solver->idle_calls.steps, id);
        return;
    }
    bool fails =
        step->kind != STEP_WAIT && truth_before(constants, id, step->passes) == TRUTH_FALSE;
    FOR_EACH (const Assignment, assignment, step->assignments) {
        Datum value = value_before(constants, id, assignment->value);
        plan_write(solver, &writes, assignment->target,
                   fails || assignment->is_partial ? DATUM_UNKNOWN : value);
    }
    constants->present = after;
    make_writes(solver, step->body, &writes);
    go_on(solver, id, constants->present);
    VECTOR_FREE(&writes);
}

static StepId next_to_visit(Solver *solver) {
    StepId id = dequeue(&solver->work);
    if (id != NONE) {
        bitset_remove(solver->is_queued, id);
        return id;
    }
    id = dequeue(&solver->idle_reads);
    if (id == NONE)
        id = dequeue(&solver->idle_calls);
    if (id != NONE)
        bitset_add(solver->is_forced, id);
    return id;
}

/* The environment runs; clients and interrupts call open entries with any values. */
static void open_ports(Solver *solver, bool has_hidden_callers) {
    const Program *program = solver->program;
    reach(solver, body_at(program, ENVIRONMENT_BODY)->start, empty_state(solver->data));
    for (StepId id = 0; id < program->steps.count; id++) {
        const Step *step = step_at(program, id);
        if (!has_hidden_callers &&
            !(step->kind == STEP_ACCEPT && program->entries.items[step->id].is_open))
            continue;
        ParameterList formals = port_formals(program, id);
        FOR_EACH (const Parameter, formal, formals)
            summarize(solver, place_root(formal->expr), DATUM_UNKNOWN);
        if (step->kind == STEP_START)
            reach(solver, id, empty_state(solver->data));
    }
}

Constants *propagate_constants(const Usage *usage, bool has_hidden_callers) {
    Constants *constants = constants_new(usage);
    Solver solver = {.constants = constants,
                     .program = usage->program,
                     .usage = usage,
                     .data = &constants->data,
                     .is_queued = bitset_new(usage->program->steps.count),
                     .is_forced = bitset_new(usage->program->steps.count)};
    open_ports(&solver, has_hidden_callers);
    for (StepId id; (id = next_to_visit(&solver)) != NONE;)
        visit(&solver, id);
    VECTOR_FREE(&solver.work.steps);
    VECTOR_FREE(&solver.idle_reads.steps);
    VECTOR_FREE(&solver.idle_calls.steps);
    free(solver.is_queued);
    free(solver.is_forced);
    return constants;
}
