/* Protected actions (RM 9.5.1, 9.5.3). An action is a frame that holds the lock. The body that was
 * called runs above it, and then the bodies of the queued calls whose barriers have opened. */
#include "taskdep/deadlock/machine/parts.h"

const Frame *present_action(const Machine *machine) {
    for (uint32_t i = machine->control.frame_count; i-- > 0;)
        if (is_action(&machine->control.frames[i]))
            return &machine->control.frames[i];
    return NULL;
}

bool is_guarded(const Machine *machine, Datum address) {
    for (uint32_t i = machine->control.frame_count; i-- > 0;) {
        const Frame *frame = &machine->control.frames[i];
        if (is_action(frame) && is_inside(&machine->data, address, frame->held))
            return true;
    }
    return false;
}

static Datum lock_address(Machine *machine, Datum object) {
    return root_address(machine, ROOT_LOCK, object, 0, 0);
}

bool begin_action(Machine *machine, Datum object, uint32_t flags) {
    Datum lock = lock_address(machine, object), holder = peek(machine, lock);
    touch(machine, lock, ACCESS_WRITE);
    if (holder) {
        hold(machine, HOLD_LOCK);
        PUSH(&machine->move.hold.awaited, UNPACK(machine, InstanceId, holder));
        return false;
    }
    poke(machine, lock, PACK(machine, machine->self));
    return push_frame(machine,
                      (Frame){.step = top_frame(machine)->step, .flags = flags, .held = object});
}

static bool enter_operation(Machine *machine, Datum address, uint32_t flags) {
    Call call = read_call(machine, address);
    if (!enter_body(machine, call.entry, call.outer, call.arguments))
        return false;
    top_frame(machine)->call = address;
    top_frame(machine)->flags = call.flags & CALL_SUBPROGRAM ? 0 : flags | FRAME_BARRIER;
    return true;
}

/* An element whose index is not known may be any. */
static Datum locate_object(Machine *machine, const Expr *object) {
    Data *data = &machine->data;
    Datum place = locate(&machine->store, object);
    if (datum_kind(data, place) != DATUM_WITHIN || object->kind != EXPR_ELEMENT)
        return place;
    Datum array = locate(&machine->store, object->operands[0]);
    Datum elements = is_address(data, array) ? peek(machine, array) : DATUM_UNSET;
    if (datum_kind(data, elements) != DATUM_COMPOSITE || datum_words(data, elements).count < 3)
        return place;
    uint32_t taken = guess(machine, datum_words(data, elements).count / 2);
    return part_address(data, array, datum_word(data, elements, 1 + 2 * taken));
}

static Datum with_object(Machine *machine, Datum arguments, Datum object) {
    IdVector words = {0};
    PUSH(&words, make_datum(&machine->data, DATUM_ALIAS, &object, 1));
    IdList given = datum_words(&machine->data, arguments);
    if (given.count)
        ids_append(&words, (IdList){given.items + 1, given.count - 1});
    arguments = make_datum(&machine->data, DATUM_TUPLE, words.items, words.count);
    VECTOR_FREE(&words);
    return arguments;
}

static bool holds_lock(Machine *machine, Datum object) {
    Datum holder = peek(machine, lock_address(machine, object));
    return holder && UNPACK(machine, InstanceId, holder) == machine->self;
}

void run_protected_call(Machine *machine, BodyId callee) {
    const Step *step = present_step(machine);
    const Body *body = body_at(machine->program, callee);
    Datum object = locate_object(machine, step->parameters.items[0].expr);
    if (!is_address(&machine->data, object)) {
        leave_model(machine, "the protected object that is called is not known");
        return;
    }
    bool is_entry = body->kind == BODY_PROTECTED_ENTRY, is_requeue = step->flags & STEP_REQUEUE;
    if (is_entry && !is_requeue)
        note_blocking(machine);
    Call call = {.flags = CALL_PROTECTED | (is_entry ? 0 : CALL_SUBPROGRAM),
                 .target = object,
                 .entry = callee,
                 .outer = outer_scope(machine, callee)};
    Datum address = begin_call(machine, &call);
    if (!address)
        return;
    call.arguments = with_object(machine, call.arguments, object);
    write_call(machine, address, call);
    if (is_requeue && ids_find(ids_view(&machine->objects), object) == NONE) {
        PUSH(&machine->objects, object);
        ids_sort_unique(&machine->objects);
        machine->has_learnt = true;
    }
    if (is_requeue && holds_lock(machine, object)) {
        enqueue(machine, address, call);
        return;
    }
    if (!is_entry)
        record_deed(machine, DEED_LOCKS, callee);
    if (begin_action(machine, object, body->formals.items[0].mode == MODE_IN ? FRAME_READ_ONLY : 0))
        enter_operation(machine, address, FRAME_ARRIVAL);
    else
        machine->move.hold.entry = callee;
}

/* ---- Barriers ---- */

static const Expr *barrier_condition(const Step *wait) {
    return wait->passes ? wait->passes : wait->operand;
}

static void pass_barrier(Machine *machine) {
    Frame *frame = top_frame(machine);
    if (frame->flags & FRAME_ARRIVAL)
        record_deed(machine, DEED_ENTERS, present_step(machine)->body);
    else
        record_deed(machine, DEED_SERVES, caller_of(machine, frame->call));
    accept_call(machine, frame->call);
    frame->flags = 0;
    frame[-1].tried = frame[-1].first = 0;
    go_on(machine);
}

void run_barrier(Machine *machine) {
    if (holds(machine, barrier_condition(present_step(machine)))) {
        pass_barrier(machine);
        return;
    }
    Frame frame = *top_frame(machine);
    Call call = read_call(machine, frame.call);
    leave_frame(machine);
    if (!(frame.flags & FRAME_ARRIVAL)) {
        top_frame(machine)->tried++;
    } else if (call.flags & CALL_CONDITIONAL) {
        write_call(machine, frame.call, (Call){.stage = CALL_CANCELLED});
    } else {
        record_deed(machine, DEED_QUEUES, call.entry);
        enqueue(machine, frame.call, call);
    }
}

/* Appends the calls in all the queues of an object. */
static void list_queued(Machine *machine, Datum object, IdVector *calls) {
    IdList queues =
        datum_words(&machine->data, peek(machine, root_address(machine, ROOT_QUEUE, object, 0, 0)));
    for (uint32_t i = 2; i < queues.count; i += 2)
        ids_append(calls, datum_words(&machine->data, queues.items[i]));
}

/* RM 9.5.3(7): an exception in a barrier goes to all callers as Program_Error. */
void fail_protected_body(Machine *machine, ExceptionId exception) {
    Frame frame = *top_frame(machine);
    leave_frame(machine);
    if (!(frame.flags & FRAME_REQUEUED))
        fail_call(machine, frame.call, frame.flags & FRAME_BARRIER ? EXCEPTION_PROGRAM : exception);
    if (!(frame.flags & FRAME_BARRIER))
        return;
    IdVector calls = {0};
    list_queued(machine, top_frame(machine)->held, &calls);
    FOR_EACH_ID (call, ids_view(&calls))
        fail_call(machine, call, EXCEPTION_PROGRAM);
    VECTOR_FREE(&calls);
}

/* Only a requeue brings a call from a task that outlives the object. */
void finalize_queues(Machine *machine) {
    FOR_EACH_ID (object, ids_view(&machine->objects)) {
        const uint32_t *root =
            datum_words(&machine->data, address_root(&machine->data, object)).items;
        if (root[0] != ROOT_VARIABLE || root[2] != machine->self ||
            root[3] != machine->control.frame_count - 1 ||
            machine->program->variables.items[root[1]].owner != present_step(machine)->body)
            continue;
        touch(machine, lock_address(machine, object), ACCESS_WRITE);
        IdVector calls = {0};
        list_queued(machine, object, &calls);
        FOR_EACH_ID (call, ids_view(&calls))
            fail_call(machine, call, EXCEPTION_PROGRAM);
        VECTOR_FREE(&calls);
    }
}

/* A barrier that has no steps before it can be looked at in passing. */
static bool is_surely_shut(Machine *machine, Datum address) {
    if (!enter_operation(machine, address, 0))
        return true;
    const Step *step = present_step(machine);
    bool is_shut =
        step->kind == STEP_WAIT && decide(&machine->store, barrier_condition(step)) == TRUTH_FALSE;
    leave_frame(machine);
    return is_shut;
}

/* Keeps the first call of each entry, or member of a family, whose barrier may be open. */
static void keep_candidates(Machine *machine, IdVector *calls) {
    IdVector kept = {0};
    for (uint32_t i = 0; i < calls->count; i++) {
        Call call = read_call(machine, calls->items[i]);
        bool is_first = true;
        for (uint32_t earlier = i; is_first && earlier-- > 0;) {
            Call other = read_call(machine, calls->items[earlier]);
            is_first = other.entry != call.entry || other.index != call.index;
        }
        if (is_first && !is_surely_shut(machine, calls->items[i]))
            PUSH(&kept, calls->items[i]);
    }
    VECTOR_FREE(calls);
    *calls = kept;
}

/* RM 9.5.3(17): any open entry may be served first. */
void run_action(Machine *machine) {
    Frame *action = top_frame(machine);
    IdVector calls = {0};
    if (!(action->flags & FRAME_READ_ONLY))
        list_queued(machine, action->held, &calls);
    keep_candidates(machine, &calls);
    if (action->tried < calls.count) {
        if (!action->tried)
            action->first = choose_way(machine, calls.count);
        enter_operation(machine, calls.items[(action->first + action->tried) % calls.count], 0);
    } else {
        touch_quietly(machine, lock_address(machine, action->held), ACCESS_WRITE);
        poke(machine, lock_address(machine, action->held), DATUM_UNSET);
        machine->has_acted = true;
        machine->control.frame_count--;
    }
    VECTOR_FREE(&calls);
}
