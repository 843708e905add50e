/* The roles of the tasks in a terminal component. */
#include "taskdep/deadlock/search/endings.h"

#include "base/bitset.h"

typedef struct {
    Exploration *graph;
    const Program *program;
    Ending ending;
    uint32_t *waiter_of; /* by instance, or NONE */
    bool has_work, is_main_busy;
} Judge;

/* ---- Loops. The steps of one lie together, from its head to its last jump back. ---- */

static Round enclosing_loop(const Program *program, Round inner) {
    const Body *body = body_at(program, step_at(program, inner.first)->body);
    Round loop = {NONE, 0, 0};
    for (StepId id = inner.last; id < body->start + body->step_count; id++)
        FOR_EACH (const Successor, next, step_at(program, id)->successors)
            if (next->step <= inner.first && next->step >= loop.first &&
                step_at(program, id)->kind != STEP_CATCH)
                loop = (Round){inner.depth, next->step, id};
    return loop;
}

/* A test of constants, as in `while True`, is no way out, nor is a terminate alternative. */
static bool has_way_out(const Program *program, Round loop) {
    for (StepId id = loop.first; id <= loop.last; id++) {
        const Step *step = step_at(program, id);
        const Successor *first = step->successors.items;
        if (step->kind == STEP_RAISE && step->handler - loop.first > loop.last - loop.first)
            return true;
        if (step->kind == STEP_TERMINATE || (step->kind == STEP_BRANCH && step->successors.count &&
                                             first->condition && first->condition->is_fixed))
            continue;
        FOR_EACH (const Successor, next, step->successors)
            if (next->step < loop.first || next->step > loop.last)
                return true;
    }
    return false;
}

/* The head of a plain loop is no statement. */
static StepId first_statement(const Program *program, Round loop) {
    StepId id = loop.first;
    while (id < loop.last && step_at(program, id)->statement == NONE)
        id++;
    return id;
}

bool is_server(const Model *model, const Waiter *waiter) {
    StepId step = waiter->hold.step;
    if (waiter->role == ROLE_POLLING || waiter->hold.kind != HOLD_OFFER ||
        model->paths->accept[step] != NONE)
        return false;
    if (waiter->hold.can_terminate)
        return true;
    Round loop = enclosing_loop(model->program, (Round){0, step, step});
    while (loop.depth != NONE && step_at(model->program, loop.first)->flags & STEP_BOUNDED_LOOP)
        loop = enclosing_loop(model->program, (Round){0, loop.first - 1, loop.last});
    return loop.depth != NONE;
}

/* Where a task that moves for ever could stop, or NONE. A server's loop is left when its clients
 * say so, and one without a way out is taken as meant while tasks work together. */
static StepId find_poll(Judge *judge, InstanceId id, Round round, bool serves) {
    const Machine *machine = judge->graph->machine;
    Round loop = round.depth == NONE ? round : enclosing_loop(judge->program, round);
    uint32_t depth = 0;
    StepId trigger = instance_trigger(machine, id, &depth);
    if (loop.depth == NONE)
        return NONE;
    if (trigger != NONE && (depth < loop.depth || (depth == loop.depth && trigger < loop.first)))
        return trigger;
    if (serves)
        return NONE;
    if (has_way_out(judge->program, loop))
        return first_statement(judge->program, loop);
    bool is_aborted =
        bitset_has(judge->graph->model->is_aborted, instance_origin(machine, id).body);
    if (!is_aborted && (judge->has_work || judge->is_main_busy))
        return NONE;
    judge->ending.is_doubtful = true;
    return first_statement(judge->program, loop);
}

/* ---- Those that wait ---- */

/* Nothing follows the master but the ends of other masters. */
static bool is_last_wait(const Judge *judge, InstanceId id) {
    const Program *program = judge->program;
    IdVector steps = {0};
    instance_steps(judge->graph->machine, id, &steps);
    bool is_last = true;
    for (uint32_t depth = id == ENVIRONMENT_INSTANCE; is_last && depth < steps.count; depth++)
        for (const Step *step = step_at(program, steps.items[depth]);
             is_last && step->successors.count;) {
            const Step *next = step_at(program, step->successors.items[0].step);
            is_last =
                next > step && (next->statement == NONE ||
                                program->statements.items[next->statement].kind == STATEMENT_END);
            step = next;
        }
    VECTOR_FREE(&steps);
    return is_last;
}

static void add_waiter(Judge *judge, InstanceId id) {
    const Move *move = first_move(judge->graph->machine, id);
    if (move->hold.kind == HOLD_UNSTARTED)
        return;
    Waiter waiter = {id, ROLE_STUCK, move->hold, NONE};
    waiter.hold.awaited = (IdVector){0};
    ids_append(&waiter.hold.awaited, ids_view(&move->hold.awaited));
    if (move->accesses.count &&
        (move->hold.kind == HOLD_BARRIER || move->hold.kind == HOLD_SUSPENSION))
        waiter.object = LAST(&move->accesses).slot;
    if (judge->ending.others_run && (is_server(judge->graph->model, &waiter) ||
                                     (waiter.hold.kind == HOLD_MASTER && is_last_wait(judge, id))))
        waiter.role = ROLE_IDLE;
    judge->waiter_of[id] = judge->ending.waiters.count;
    PUSH(&judge->ending.waiters, waiter);
}

static Waiter *waiter_for(const Judge *judge, InstanceId id) {
    uint32_t position = judge->waiter_of[id];
    return position == NONE ? NULL : &judge->ending.waiters.items[position];
}

static bool may_call_entries(const Judge *judge, InstanceId id, IdList entries) {
    const Net *net = judge->graph->model->paths->net;
    BodyId body = instance_origin(judge->graph->machine, id).body;
    FOR_EACH_ID (entry, entries)
        FOR_EACH_ID (call, net_entry_calls(net, entry))
            if (ids_meet(net_tasks_of(net, body),
                         net_tasks_of(net, step_at(judge->program, call)->body)))
                return true;
    return false;
}

/* Those who wait for no task in particular wait for the stuck ones that could release them. */
static void add_releasers(const Judge *judge, Waiter *waiter) {
    IdVector entries = {0};
    if (waiter->hold.kind == HOLD_OFFER)
        offered_entries(judge->program, waiter->hold.step, false, &entries);
    IdList users = slot_users(&judge->graph->chooser.footprints, waiter->object);
    FOR_EACH (const Waiter, other, judge->ending.waiters) {
        if (other == waiter || other->role == ROLE_POLLING || other->hold.kind == HOLD_MASTER ||
            (other->object == waiter->object && waiter->object != NONE))
            continue;
        bool could_release = may_call_entries(judge, other->instance, ids_view(&entries));
        FOR_EACH_ID (user, users)
            could_release |= user == other->instance;
        if (could_release)
            PUSH(&waiter->hold.awaited, other->instance);
    }
    VECTOR_FREE(&entries);
}

/* A caller and the task that offers something else are a mismatch, not a cycle. */
static bool mark_cycles(Judge *judge) {
    PairVector arcs = {0};
    FOR_EACH (const Waiter, waiter, judge->ending.waiters)
        FOR_EACH_ID (id, ids_view(&waiter->hold.awaited)) {
            const Waiter *other = waiter_for(judge, id);
            bool is_mismatch = other && waiter->hold.kind == HOLD_OFFER &&
                               other->hold.kind == HOLD_CALL &&
                               other->hold.awaited.items[0] == waiter->instance;
            if (other && !is_mismatch && waiter->role != ROLE_IDLE && !waiter->hold.can_terminate)
                PUSH(&arcs, (Pair){judge->waiter_of[waiter->instance], judge->waiter_of[id]});
        }
    Relation waits_for = relation_take(judge->ending.waiters.count, &arcs);
    uint64_t *is_cyclic = cyclic_nodes(&waits_for);
    bool has_cycle = false;
    for (uint32_t i = 0; i < judge->ending.waiters.count; i++)
        if (bitset_has(is_cyclic, i)) {
            judge->ending.waiters.items[i].role = ROLE_IN_CYCLE;
            has_cycle = true;
        }
    free(is_cyclic);
    relation_free(&waits_for);
    return has_cycle;
}

static bool is_held_by_another(const Judge *judge, const Waiter *waiter) {
    if (waiter->hold.kind == HOLD_OFFER)
        return waiter->hold.can_terminate;
    if (waiter->hold.kind == HOLD_BARRIER || waiter->hold.kind == HOLD_SUSPENSION)
        return false;
    FOR_EACH_ID (id, ids_view(&waiter->hold.awaited)) {
        const Waiter *other = waiter_for(judge, id);
        if (other && other->role != ROLE_IDLE &&
            (other->role != ROLE_POLLING || waiter->hold.kind == HOLD_MASTER) &&
            (waiter->hold.kind != HOLD_CALL || other->hold.kind != HOLD_OFFER))
            return true;
    }
    return false;
}

static void assign_roles(Judge *judge) {
    Ending *ending = &judge->ending;
    bool is_wrong = false;
    FOR_EACH (const Waiter, waiter, ending->waiters)
        is_wrong |= waiter->role != ROLE_IDLE;
    if (!is_wrong)
        return;
    FOR_EACH (Waiter, waiter, ending->waiters)
        if (waiter->role == ROLE_STUCK && !waiter->hold.awaited.count)
            add_releasers(judge, waiter);
    bool has_cycle = mark_cycles(judge);
    FOR_EACH (Waiter, waiter, ending->waiters) {
        if (waiter->role == ROLE_STUCK && (has_cycle || is_held_by_another(judge, waiter)))
            waiter->role = ROLE_BYSTANDER;
        if (waiter->role < ROLE_BYSTANDER)
            PUSH(&ending->fault, waiter->hold.step);
    }
    FOR_EACH (Waiter, waiter, ending->waiters)
        if (!ending->fault.count && waiter->role == ROLE_BYSTANDER) {
            waiter->role = ROLE_STUCK;
            PUSH(&ending->fault, waiter->hold.step);
        }
    ids_sort_unique(&ending->fault);
}

/* Other clients could release one that waits, and whoever waits with it. */
static bool is_client_held(const Judge *judge) {
    const Waiter *client = waiter_for(judge, ENVIRONMENT_INSTANCE);
    if (!judge->program->is_library || !client)
        return false;
    IdVector steps = {0};
    instance_steps(judge->graph->machine, ENVIRONMENT_INSTANCE, &steps);
    bool is_elaborated = steps.items[0] >= body_at(judge->program, ENVIRONMENT_BODY)->statements;
    bool has_no_calls = steps.count == 1 && client->hold.kind == HOLD_MASTER;
    VECTOR_FREE(&steps);
    return is_elaborated && !has_no_calls;
}

typedef struct {
    Round round;
    bool moves, serves;
} Activity;

Ending judge_ending(Exploration *exploration, IdList states) {
    Machine *machine = exploration->machine;
    uint32_t count = instance_count(machine);
    Judge judge = {exploration, exploration->model->program, .waiter_of = allocate_ids(count)};
    Activity *activities = ALLOCATE(Activity, count);
    judge.ending.others_run = judge.program->is_library;
    FOR_EACH_ID (state, states)
        FOR_EACH_ARC(arc, exploration, state) {
            Activity *activity = &activities[arc->task];
            *activity =
                (Activity){activity->moves ? outer_round(activity->round, arc->round) : arc->round,
                           true, activity->serves || arc->serves};
            judge.has_work |= arc->works;
            judge.ending.others_run |= !is_outsider(exploration, arc->task);
        }
    judge.is_main_busy = activities[ENVIRONMENT_INSTANCE].moves || judge.program->is_library;
    judge.ending.is_doubtful = judge.has_work;
    enter_state(machine, states.items[0]);
    for (InstanceId id = 0; id < count; id++) {
        if (!is_alive(machine, id))
            continue;
        if (!activities[id].moves) {
            add_waiter(&judge, id);
            continue;
        }
        StepId poll = find_poll(&judge, id, activities[id].round, activities[id].serves);
        if (poll != NONE && !is_outsider(exploration, id)) {
            judge.waiter_of[id] = judge.ending.waiters.count;
            PUSH(&judge.ending.waiters, (Waiter){id, ROLE_POLLING, {.step = poll}, NONE});
        }
    }
    if (!is_client_held(&judge))
        assign_roles(&judge);
    free(activities);
    free(judge.waiter_of);
    return judge.ending;
}

void ending_free(Ending *ending) {
    FOR_EACH (Waiter, waiter, ending->waiters)
        VECTOR_FREE(&waiter->hold.awaited);
    VECTOR_FREE(&ending->waiters);
    VECTOR_FREE(&ending->fault);
}
