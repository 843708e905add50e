/* Entry calls and their queues (RM 9.5.3), alike for tasks and protected objects.
 *
 * A server signals a part of the call that is named after the target. So a caller that merely waits
 * depends only on those who serve that target, and one that may withdraw on any server. */
#include "taskdep/deadlock/machine/parts.h"

Datum call_address(Machine *machine, InstanceId caller, uint32_t level) {
    Datum *address = &machine->instances.items[caller].calls[level];
    if (!*address)
        *address = root_address(machine, ROOT_CALL, caller, level, 0);
    return *address;
}

InstanceId caller_of(const Machine *machine, Datum call) {
    return datum_word(&machine->data, call, 1);
}

Call read_call(const Machine *machine, Datum call) {
    return UNPACK(machine, Call, peek(machine, call));
}

void write_call(Machine *machine, Datum address, Call call) {
    poke(machine, address, PACK(machine, call));
}

static void signal_caller(Machine *machine, Datum address, Call call) {
    touch_quietly(machine, part_address(&machine->data, address, call.target), ACCESS_SIGNAL);
    if (caller_of(machine, address) != machine->self && !present_action(machine))
        machine->has_acted = true;
}

/* ---- Queues ---- */

Datum queue_address(Machine *machine, Datum target, uint32_t entry) {
    return part_address(&machine->data, root_address(machine, ROOT_QUEUE, target, 0, 0),
                        integer_datum(&machine->data, entry));
}

IdList queued_calls(const Machine *machine, Datum queue) {
    return datum_words(&machine->data, peek(machine, queue));
}

uint32_t count_calls(Machine *machine, Datum target, uint32_t entry, Datum index) {
    uint32_t count = 0;
    FOR_EACH_ID (address, queued_calls(machine, queue_address(machine, target, entry))) {
        Call call = read_call(machine, address);
        count += call.index == index && !(call.flags & CALL_CONDITIONAL);
    }
    return count;
}

/* The queues of a protected object are touched only under its lock. To take the first call of a
 * queue commutes with adding one. */
static void change_queue(Machine *machine, Datum address, Call call, bool is_added) {
    Datum queue = queue_address(machine, call.target, call.entry);
    if (!(call.flags & CALL_PROTECTED) &&
        (is_added || bitset_has(machine->is_withdrawn, call.entry)))
        touch(machine, queue, ACCESS_WRITE);
    IdVector calls = {0};
    FOR_EACH_ID (other, queued_calls(machine, queue))
        if (other != address)
            PUSH(&calls, other);
    if (is_added)
        PUSH(&calls, address);
    poke(machine, queue,
         calls.count ? make_datum(&machine->data, DATUM_TUPLE, calls.items, calls.count) : 0);
    VECTOR_FREE(&calls);
}

void enqueue(Machine *machine, Datum address, Call call) {
    call.stage = CALL_QUEUED;
    write_call(machine, address, call);
    change_queue(machine, address, call, true);
}

void dequeue(Machine *machine, Datum address) {
    change_queue(machine, address, read_call(machine, address), false);
}

/* ---- The server's side ---- */

bool acts_for(Machine *machine, InstanceId caller) {
    for (uint32_t depth = 0; depth < machine->control.frame_count; depth++) {
        const Frame *frame = &machine->control.frames[depth];
        StepId accept = is_action(frame) ? NONE : machine->model->paths->accept[frame->step];
        Datum call =
            accept == NONE
                ? frame->call
                : peek(machine, root_address(machine, ROOT_NOTE, accept, machine->self, depth));
        if (call && !(frame->flags & FRAME_REQUEUED) && caller_of(machine, call) == caller &&
            !(read_call(machine, call).flags & CALL_TRIGGER))
            return true;
    }
    return false;
}

void accept_call(Machine *machine, Datum address) {
    Call call = read_call(machine, address);
    if (call.stage == CALL_QUEUED)
        dequeue(machine, address);
    call.stage = CALL_ACCEPTED;
    call.arguments = DATUM_UNSET;
    write_call(machine, address, call);
    signal_caller(machine, address, call);
}

static void end_call(Machine *machine, Datum address, Call call) {
    machine->is_visible |= call.flags & CALL_TRIGGER && !(call.flags & CALL_PROTECTED);
    write_call(machine, address, call);
    signal_caller(machine, address, call);
}

/* After a requeue on an entry without parameters, the results are those from before. */
void finish_call(Machine *machine, Datum address, Datum results) {
    Call call = read_call(machine, address);
    end_call(
        machine, address,
        (Call){CALL_DONE, call.flags, call.target, .results = results ? results : call.results});
}

void fail_call(Machine *machine, Datum address, ExceptionId exception) {
    Call call = read_call(machine, address);
    if (call.stage == CALL_QUEUED)
        dequeue(machine, address);
    end_call(machine, address,
             (Call){CALL_FAILED, call.flags, call.target, .exception = exception});
}

/* ---- The caller's side ---- */

static const Step *select_around(Machine *machine, StepId first) {
    StepId select = map_get(&machine->select_of, first);
    return select == NONE ? NULL : step_at(machine->program, select);
}

/* RM 9.5.4: the call that the innermost accept or entry body serves goes elsewhere. */
static Datum begin_requeue(Machine *machine, Call *call) {
    Frame *frame = top_frame(machine);
    const Step *step = present_step(machine);
    StepId accept = machine->model->paths->accept[frame->step];
    Datum address = accept == NONE ? frame->call : peek(machine, note_address(machine, accept));
    if (!address) {
        leave_model(machine, "a call from outside the program is requeued");
        return DATUM_UNSET;
    }
    record_deed(machine, DEED_REQUEUES, NONE);
    Call before = read_call(machine, address);
    call->results =
        collect_results(machine, accept == NONE ? body_at(machine->program, step->body)->formals
                                                : step_at(machine->program, accept)->parameters);
    if (!call->results)
        call->results = before.results;
    call->flags |= (before.flags & (CALL_TRIGGER | CALL_DEFERRED)) |
                   (step->flags & STEP_WITH_ABORT ? 0 : CALL_FIXED);
    signal_caller(machine, address, before);
    if (accept == NONE)
        frame->flags |= FRAME_REQUEUED;
    else
        poke(machine, note_address(machine, accept), DATUM_UNSET);
    return address;
}

static Datum begin_own_call(Machine *machine, Call *call) {
    Control *control = &machine->control;
    if (control->ask_count == MAX_ASKS) {
        leave_model(machine, "calls nest too deeply");
        return DATUM_UNSET;
    }
    Ask ask = {ASK_SIMPLE, top_frame(machine)->step, control->frame_count - 1,
               result_targets(machine, present_step(machine))};
    const Step *select = select_around(machine, ask.step);
    Alternative other = select ? LAST(&select->successors).alternative : ALTERNATIVE_NONE;
    if (select)
        ask.kind = other == ALTERNATIVE_ABORTABLE ? ASK_TRIGGER : ASK_TIMED;
    call->flags |= (other == ALTERNATIVE_ELSE ? CALL_CONDITIONAL : 0) |
                   (other == ALTERNATIVE_ABORTABLE ? CALL_TRIGGER : 0) |
                   (is_abort_deferred(machine, 0) ? CALL_DEFERRED : 0);
    control->asks[control->ask_count++] = ask;
    return call_address(machine, machine->self, control->ask_count - 1);
}

Datum begin_call(Machine *machine, Call *call) {
    const Step *step = present_step(machine);
    call->stage = CALL_ACCEPTED;
    call->index = step->index ? evaluate(&machine->store, step->index) : DATUM_UNSET;
    call->arguments = pass_arguments(machine, step);
    if (call->index == DATUM_UNKNOWN) {
        leave_model(machine, "the index of an entry family is not known");
        return DATUM_UNSET;
    }
    Datum address =
        step->flags & STEP_REQUEUE ? begin_requeue(machine, call) : begin_own_call(machine, call);
    top_frame(machine)->flags |= FRAME_WAITING;
    if (address)
        write_call(machine, address, *call);
    return address;
}

void drop_ask(Machine *machine) {
    poke(machine, call_address(machine, machine->self, --machine->control.ask_count), DATUM_UNSET);
}

bool is_target_closed(Machine *machine, Call call) {
    if (call.stage != CALL_QUEUED || call.flags & CALL_PROTECTED)
        return false;
    Datum closed = task_root(machine, instance_at(machine, call.target), ROOT_CLOSED);
    touch_quietly(machine, closed, ACCESS_READ);
    return peek(machine, closed) || !exists(machine, instance_at(machine, call.target));
}

/* RM 9.5.3(20): to withdraw from a protected object is a protected action. */
bool withdraw_call(Machine *machine) {
    Datum address = call_address(machine, machine->self, machine->control.ask_count - 1);
    Call call = read_call(machine, address);
    if (call.flags & CALL_PROTECTED && !begin_action(machine, call.target, 0))
        return false;
    if (call.stage == CALL_QUEUED)
        dequeue(machine, address);
    write_call(machine, address, (Call){.stage = CALL_CANCELLED});
    return true;
}

void hold_for_reply(Machine *machine, Datum address) {
    Call call = read_call(machine, address);
    await_change(machine, part_address(&machine->data, address, call.target));
    if (call.flags & CALL_PROTECTED) {
        hold(machine, HOLD_BARRIER);
        await_change(machine, root_address(machine, ROOT_LOCK, call.target, 0, 0));
    } else {
        hold(machine, call.stage == CALL_QUEUED ? HOLD_CALL : HOLD_RENDEZVOUS);
        PUSH(&machine->move.hold.awaited, instance_at(machine, call.target));
    }
    machine->move.hold.entry = call.entry;
}

static void take_reply(Machine *machine, Ask ask, Call call) {
    if (ask.kind != ASK_TRIGGER && present_step(machine)->kind == STEP_ENTRY_CALL &&
        !(call.flags & (CALL_PROTECTED | CALL_UNSERVED)) && call.stage != CALL_CANCELLED &&
        machine->move.server == NONE && !machine->has_acted)
        machine->move.server = instance_at(machine, call.target);
    /* Were the next call part of this move, a task before its first call and before a later one
     * would be in different states. */
    machine->has_acted = true;
    drop_ask(machine);
    if (call.stage == CALL_FAILED) {
        raise_exception(machine, call.exception);
    } else if (call.stage == CALL_DONE) {
        deliver_results(machine, ask.targets, call.results);
        go_on(machine);
    } else if (ask.kind == ASK_TIMED && !is_abort_due(machine)) {
        record_deed(machine, DEED_GIVES_UP, NONE);
        jump_to(machine, LAST(&select_around(machine, ask.step)->successors).step);
    } else {
        raise_exception(machine, EXCEPTION_ABORT);
    }
}

void refuse_call(Machine *machine, Datum address) {
    Call call = read_call(machine, address);
    record_deed(machine, DEED_MEETS_DEAD, instance_at(machine, call.target));
    call.flags |= CALL_UNSERVED;
    write_call(machine, address, call);
    fail_call(machine, address, EXCEPTION_TASKING);
}

void await_reply(Machine *machine) {
    uint32_t level = machine->control.ask_count - 1;
    Ask ask = machine->control.asks[level];
    Datum address = call_address(machine, machine->self, level);
    Call call = read_call(machine, address);
    bool is_entry = !(call.flags & CALL_SUBPROGRAM);
    if (is_entry && (ask.kind != ASK_SIMPLE || is_in_abortable_part(machine) ||
                     machine->instances.items[machine->self].is_victim))
        touch(machine, address, ACCESS_WRITE);
    bool is_leaving = is_abort_due(machine);
    bool can_withdraw = call.stage == CALL_QUEUED && !(call.flags & CALL_FIXED);
    bool must_serve = call.stage == CALL_CANCELLED && call.target;
    if (call.stage >= CALL_DONE && !must_serve)
        take_reply(machine, ask, call);
    else if (is_target_closed(machine, call))
        refuse_call(machine, address);
    else if (must_serve || (can_withdraw && (is_leaving || ask.kind == ASK_TIMED)))
        withdraw_call(machine);
    else if (can_withdraw && ask.kind == ASK_TRIGGER)
        begin_abortable_part(machine);
    else
        hold_for_reply(machine, address);
}
