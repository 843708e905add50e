/* Calls of task entries, accept statements and selective accepts (RM 9.5.2, 9.7.1).
 *
 * A task may be slow to reach its accept, so a caller never finds it waiting: every call is queued,
 * and the acceptor takes it. A conditional call that is taken counts as made at that moment. */
#include "taskdep/deadlock/machine/parts.h"

/* An open alternative. An offer is a tuple of these. */
typedef struct {
    StepId step;
    Datum index;
} Opening;

typedef struct {
    const Opening *items;
    uint32_t count;
} Openings;

/* ---- Calling ---- */

/* A task that is not known may be any that accepts the entry. */
static InstanceId called_task(Machine *machine, const Step *step) {
    InstanceId called = instance_at(machine, evaluate(&machine->store, step->operand));
    if (called != NONE)
        return called;
    BodyId body = machine->program->entries.items[step->id].body;
    IdVector fitting = {0};
    for (InstanceId id = 0; id < machine->instances.count; id++)
        if (machine->instances.items[id].origin.body == body && exists(machine, id))
            PUSH(&fitting, id);
    record_deed(machine, DEED_GUESSES, NONE);
    called = fitting.count ? fitting.items[choose_way(machine, fitting.count)] : NONE;
    VECTOR_FREE(&fitting);
    return called;
}

void run_entry_call(Machine *machine) {
    const Step *step = present_step(machine);
    InstanceId called = called_task(machine, step);
    if (called == NONE) {
        leave_model(machine, "the task that is called is not known");
        return;
    }
    Call call = {.target = machine->instances.items[called].identity, .entry = step->id};
    if (!(step->flags & STEP_REQUEUE)) {
        note_blocking(machine);
        record_deed(machine, DEED_CALLS, called);
    }
    Datum address = begin_call(machine, &call);
    if (!address)
        return;
    if (is_closed(machine, called))
        refuse_call(machine, address);
    else
        enqueue(machine, address, call);
    if (step->flags & STEP_REQUEUE)
        go_on(machine);
}

/* ---- Accepting ---- */

static Openings openings_of(const Machine *machine, InstanceId instance) {
    IdList words =
        datum_words(&machine->data, peek(machine, task_root(machine, instance, ROOT_OFFER)));
    return (Openings){(const Opening *)words.items, words.count / 2};
}

static void add_opening(Machine *machine, IdVector *words, StepId id) {
    const Step *step = step_at(machine->program, id);
    Datum index = step->index ? evaluate(&machine->store, step->index) : DATUM_UNSET;
    if (index == DATUM_UNKNOWN)
        leave_model(machine, "the index of an entry family is not known");
    ids_append(words, (IdList){(uint32_t[]){id, index}, 2});
}

static bool has_else_part(const Step *step) {
    return step->kind == STEP_SELECT && LAST(&step->successors).alternative == ALTERNATIVE_ELSE;
}

static void make_offer(Machine *machine) {
    const Step *step = present_step(machine);
    IdVector words = {0};
    if (step->kind == STEP_ACCEPT)
        add_opening(machine, &words, top_frame(machine)->step);
    FOR_EACH (const Successor, next, step->successors)
        if (step->kind == STEP_SELECT && next->alternative != ALTERNATIVE_ELSE &&
            holds(machine, next->condition))
            add_opening(machine, &words, next->step);
    if (words.count || has_else_part(step)) {
        poke(machine, task_root(machine, machine->self, ROOT_OFFER),
             make_datum(&machine->data, DATUM_TUPLE, words.items, words.count));
        top_frame(machine)->flags |= FRAME_WAITING;
    } else {
        record_deed(machine, DEED_RAISES, EXCEPTION_PROGRAM);
        raise_exception(machine, EXCEPTION_PROGRAM);
    }
    VECTOR_FREE(&words);
}

/* The first call that an opening can take, of those that are conditional or of the others. */
static Datum first_call(Machine *machine, InstanceId server, Opening opening, uint32_t kind) {
    const Step *step = step_at(machine->program, opening.step);
    if (step->kind != STEP_ACCEPT)
        return DATUM_UNSET;
    Datum queue = queue_address(machine, machine->instances.items[server].identity, step->id);
    FOR_EACH_ID (address, queued_calls(machine, queue)) {
        Call call = read_call(machine, address);
        if (call.index == opening.index && (call.flags & CALL_CONDITIONAL) == kind)
            return address;
    }
    return DATUM_UNSET;
}

static StepId opening_of_kind(const Machine *machine, Openings openings, StepKind kind) {
    FOR_EACH (const Opening, opening, openings)
        if (step_at(machine->program, opening->step)->kind == kind)
            return opening->step;
    return NONE;
}

bool is_at_rest(Machine *machine, InstanceId instance) {
    Openings openings = openings_of(machine, instance);
    FOR_EACH (const Opening, opening, openings)
        if (first_call(machine, instance, *opening, 0))
            return false;
    return opening_of_kind(machine, openings, STEP_TERMINATE) != NONE &&
           !peek(machine, task_root(machine, instance, ROOT_ABNORMAL));
}

/* What an interrupt calls has no caller. */
static void begin_rendezvous(Machine *machine, StepId accept, Datum address) {
    top_frame(machine)->step = accept;
    record_deed(machine, DEED_ACCEPTS, address ? caller_of(machine, address) : NONE);
    bind_formals(machine, present_step(machine)->parameters,
                 address ? read_call(machine, address).arguments : DATUM_UNSET);
    poke(machine, note_address(machine, accept), address);
    if (address)
        accept_call(machine, address);
    else
        record_deed(machine, DEED_GUESSES, NONE);
    go_on(machine);
}

/* Where nothing is timed and nothing withdrawn, a new call can only add a way to go on. */
static void look_at_queues(Machine *machine, Openings openings) {
    bool is_timed = has_else_part(present_step(machine)) ||
                    opening_of_kind(machine, openings, STEP_DELAY) != NONE;
    FOR_EACH (const Opening, opening, openings) {
        const Step *step = step_at(machine->program, opening->step);
        is_timed |=
            step->kind == STEP_ACCEPT && (bitset_has(machine->is_withdrawn, step->id) ||
                                          machine->program->entries.items[step->id].is_open);
    }
    machine->is_visible = true;
    FOR_EACH (const Opening, opening, openings) {
        const Step *step = step_at(machine->program, opening->step);
        if (step->kind != STEP_ACCEPT)
            continue;
        Datum queue =
            queue_address(machine, machine->instances.items[machine->self].identity, step->id);
        if (is_timed)
            touch(machine, queue, ACCESS_READ);
        else if (!first_call(machine, machine->self, *opening, 0))
            await_change(machine, queue);
    }
}

/* The pairs of a step and a call, or DATUM_UNSET, with which the task can go on. */
static void find_ways(Machine *machine, Openings openings, PairVector *ways) {
    FOR_EACH (const Opening, opening, openings) {
        Datum call = first_call(machine, machine->self, *opening, 0);
        if (call)
            PUSH(ways, (Pair){opening->step, call});
    }
    if (ways->count)
        return;
    const Step *offer = present_step(machine);
    if (has_else_part(offer))
        PUSH(ways, (Pair){LAST(&offer->successors).step, NONE});
    FOR_EACH (const Opening, opening, openings) {
        const Step *step = step_at(machine->program, opening->step);
        Datum call = first_call(machine, machine->self, *opening, CALL_CONDITIONAL);
        if (step->kind == STEP_DELAY)
            PUSH(ways, (Pair){opening->step, NONE});
        else if (call && !has_else_part(offer))
            PUSH(ways, (Pair){opening->step, call});
        else if (step->kind == STEP_ACCEPT && !machine->program->is_library &&
                 machine->program->entries.items[step->id].is_open)
            PUSH(ways, (Pair){opening->step, DATUM_UNSET});
    }
}

/* Which of several delays is the shortest is not tracked. */
static void leave_by_time(Machine *machine, const PairVector *ways, StepId taken) {
    record_deed(machine, DEED_GIVES_UP, NONE);
    FOR_EACH (const Pair, way, *ways)
        if (way->to == NONE && way->from != taken)
            record_deed(machine, DEED_GUESSES, NONE);
    jump_to(machine, taken);
}

void run_offer(Machine *machine) {
    if (!(top_frame(machine)->flags & FRAME_WAITING)) {
        make_offer(machine);
        return;
    }
    Openings openings = openings_of(machine, machine->self);
    Datum offer = task_root(machine, machine->self, ROOT_OFFER);
    Datum released = task_root(machine, machine->self, ROOT_RELEASED);
    StepId terminate = opening_of_kind(machine, openings, STEP_TERMINATE);
    if (peek(machine, released)) {
        poke(machine, offer, DATUM_UNSET);
        jump_to(machine, terminate);
        return;
    }
    PairVector ways = {0};
    look_at_queues(machine, openings);
    find_ways(machine, openings, &ways);
    if (ways.count) {
        Pair way = ways.items[choose_way(machine, ways.count)];
        poke(machine, offer, DATUM_UNSET);
        if (way.to == NONE)
            leave_by_time(machine, &ways, way.from);
        else
            begin_rendezvous(machine, way.from, way.to);
    } else {
        hold(machine, HOLD_OFFER);
        machine->move.hold.can_terminate = terminate != NONE;
        if (terminate != NONE)
            await_change(machine, released);
    }
    VECTOR_FREE(&ways);
}

/* RM 9.5.2(24), 9.8: the caller gets the exception too, or Tasking_Error for an abort. */
static ExceptionId exception_in_flight(Machine *machine, const Step *end) {
    StepId catch = step_at(machine->program, end->successors.items[0].step)->id;
    ExceptionId exception =
        UNPACK(machine, ExceptionId, peek(machine, note_address(machine, catch)));
    return exception == EXCEPTION_ABORT ? EXCEPTION_TASKING : exception;
}

void run_accept_end(Machine *machine) {
    const Step *step = present_step(machine), *accept = step_at(machine->program, step->id);
    Datum note = note_address(machine, step->id), address = peek(machine, note);
    bool has_body = step->id + 1 != top_frame(machine)->step;
    machine->is_visible |= has_body && machine->instances.items[machine->self].is_victim;
    if (address && step->flags & STEP_CLEANUP)
        fail_call(machine, address, exception_in_flight(machine, step));
    else if (address && has_body && peek(machine, task_root(machine, machine->self, ROOT_ABNORMAL)))
        fail_call(machine, address, EXCEPTION_TASKING);
    else if (address)
        finish_call(machine, address, collect_results(machine, accept->parameters));
    poke(machine, note, DATUM_UNSET);
    bind_formals(machine, accept->parameters, DATUM_UNSET);
    go_on(machine);
}
