/* When an abort takes effect (RM 9.8), and the asynchronous select (RM 9.7.4).
 *
 * An abort is taken before the next step at which it is not deferred, and then travels like an
 * exception that only cleanups and the select that it is meant for can catch. */
#include "taskdep/deadlock/machine/parts.h"

static bool is_delay(const Machine *machine, const Ask *ask) {
    return step_at(machine->program, ask->step)->kind == STEP_DELAY;
}

static StepId abortable_start(const Machine *machine, const Ask *ask) {
    const Step *select = step_at(machine->program, map_get(&machine->select_of, ask->step));
    return LAST(&select->successors).step;
}

void begin_abortable_part(Machine *machine) {
    Ask *ask = &machine->control.asks[machine->control.ask_count - 1];
    ask->kind = ASK_RUNNING;
    machine->has_acted = true;
    jump_to(machine, abortable_start(machine, ask));
}

void begin_delay_trigger(Machine *machine, StepId trigger) {
    Control *control = &machine->control;
    if (control->ask_count == MAX_ASKS || step_at(machine->program, trigger)->kind != STEP_DELAY) {
        leave_model(machine, "asynchronous selects nest too deeply");
        return;
    }
    note_blocking(machine);
    control->asks[control->ask_count++] = (Ask){ASK_TRIGGER, trigger, control->frame_count - 1, 0};
    begin_abortable_part(machine);
}

bool choose_expiry(Machine *machine) {
    for (uint32_t i = 0; i < machine->control.ask_count; i++) {
        Ask *ask = &machine->control.asks[i];
        if (ask->kind == ASK_RUNNING && is_delay(machine, ask) && choose_way(machine, 2) == 1) {
            ask->kind = ASK_EXPIRED;
            return true;
        }
    }
    return false;
}

bool is_in_abortable_part(const Machine *machine) {
    for (uint32_t i = 0; i < machine->control.ask_count; i++)
        if (machine->control.asks[i].kind >= ASK_RUNNING)
            return true;
    return false;
}

static bool has_fired(Machine *machine, uint32_t level) {
    const Ask *ask = &machine->control.asks[level];
    if (ask->kind != ASK_RUNNING || is_delay(machine, ask))
        return ask->kind == ASK_EXPIRED;
    Datum address = call_address(machine, machine->self, level);
    touch_quietly(machine, address, ACCESS_READ);
    Call call = read_call(machine, address);
    return call.stage == CALL_DONE || call.stage == CALL_FAILED || is_target_closed(machine, call);
}

static bool is_abnormal(Machine *machine) {
    Datum abnormal = task_root(machine, machine->self, ROOT_ABNORMAL);
    if (machine->instances.items[machine->self].is_victim)
        touch_quietly(machine, abnormal, ACCESS_READ);
    return peek(machine, abnormal);
}

/* The outermost trigger that has fired, or NONE. */
static uint32_t fired_level(Machine *machine) {
    uint32_t fired = NONE;
    for (uint32_t level = machine->control.ask_count; level-- > 0;)
        if (has_fired(machine, level))
            fired = level;
    return fired;
}

bool is_abort_pending(Machine *machine) {
    bool has_trigger = fired_level(machine) != NONE;
    return is_abnormal(machine) || has_trigger;
}

/* The steps that leave a master or a rendezvous are not covered by its own cleanup. */
static bool is_closing(const Program *program, const Step *step) {
    if (step->kind == STEP_END || step->kind == STEP_ACCEPT_END || step->kind == STEP_CATCH ||
        step->kind == STEP_RERAISE || step->kind == STEP_AWAIT)
        return true;
    StatementKind kind =
        step->statement == NONE ? STATEMENT_NULL : program->statements.items[step->statement].kind;
    return kind == STATEMENT_END || kind == STATEMENT_ACCEPT_END;
}

bool is_abort_deferred(const Machine *machine, uint32_t depth) {
    for (uint32_t i = depth; i < machine->control.frame_count; i++) {
        const Frame *frame = &machine->control.frames[i];
        const Step *step = step_at(machine->program, frame->step);
        if (is_action(frame) || is_closing(machine->program, step) ||
            (i > depth && bitset_has(machine->defers_abort, step->body)))
            return true;
    }
    return false;
}

bool is_abort_due(Machine *machine) {
    uint32_t level = fired_level(machine);
    if (is_abnormal(machine) && !is_abort_deferred(machine, 0))
        return true;
    return level != NONE && !is_abort_deferred(machine, machine->control.asks[level].depth);
}

static void go_to_trigger(Machine *machine, Ask *ask) {
    Frame *frame = top_frame(machine);
    frame->step = ask->step;
    frame->flags |= FRAME_WAITING;
    ask->kind = ASK_TRIGGER;
    if (!is_delay(machine, ask))
        return;
    drop_ask(machine);
    go_on(machine);
}

/* The catch is a step of its own, so that the selects inside it are settled first. */
bool catch_abort(Machine *machine, StepId catch) {
    uint32_t level = fired_level(machine);
    if (level == NONE || (is_abnormal(machine) && !is_abort_deferred(machine, 0)))
        return false;
    const Ask *ask = &machine->control.asks[level];
    if (ask->depth + 1 != machine->control.frame_count ||
        map_get(&machine->catch_of, ask->step) != catch)
        return false;
    top_frame(machine)->step = catch;
    top_frame(machine)->flags &= ~FRAME_WAITING;
    return true;
}

static void withdraw_trigger(Machine *machine, uint32_t level) {
    Datum address = call_address(machine, machine->self, level);
    Call call = read_call(machine, address);
    if (call.stage == CALL_ACCEPTED || call.flags & CALL_FIXED)
        hold_for_reply(machine, address);
    else if (withdraw_call(machine))
        drop_ask(machine);
}

bool settle_trigger(Machine *machine) {
    Control *control = &machine->control;
    if (!control->ask_count)
        return false;
    uint32_t level = control->ask_count - 1;
    Ask *ask = &control->asks[level];
    if (ask->kind < ASK_RUNNING || ask->depth + 1 < control->frame_count)
        return false;
    const Frame *frame = top_frame(machine);
    StepId catch = map_get(&machine->catch_of, ask->step);
    bool has_frame = ask->depth + 1 == control->frame_count;
    if (has_frame && frame->step >= abortable_start(machine, ask) && frame->step < catch)
        return false;
    bool is_propagating = !has_frame || frame->flags & FRAME_FAILED ||
                          (present_step(machine)->kind == STEP_CATCH && frame->step != catch);
    touch(machine, call_address(machine, machine->self, level), ACCESS_WRITE);
    if (!has_fired(machine, level)) {
        if (is_delay(machine, ask))
            drop_ask(machine);
        else
            withdraw_trigger(machine, level);
    } else if (!is_propagating) {
        record_deed(machine, DEED_TRIGGERED, NONE);
        go_to_trigger(machine, ask);
    } else {
        Datum address = call_address(machine, machine->self, level);
        if (!is_delay(machine, ask) && read_call(machine, address).stage == CALL_QUEUED)
            dequeue(machine, address);
        drop_ask(machine);
    }
    return true;
}
