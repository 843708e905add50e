/* The sequential steps, and exceptions (RM 11.4). */
#include "taskdep/deadlock/machine/parts.h"

void jump_to(Machine *machine, StepId step) {
    Frame *frame = top_frame(machine);
    StepId next = machine->model->next_kept[step];
    if (next == NONE) {
        leave_model(machine, "a loop has no way out");
        return;
    }
    Round round = {machine->control.frame_count - 1, step < next ? step : next,
                   step > frame->step ? step : frame->step};
    if (round.first <= frame->step || next < step)
        machine->move.round = outer_round(machine->move.round, round);
    frame->step = next;
    frame->flags &= ~FRAME_WAITING;
}

void go_on(Machine *machine) {
    const Step *step = present_step(machine);
    if (step->successors.count)
        jump_to(machine, step->successors.items[0].step);
    else
        leave_model(machine, "a step has no successor");
}

void note_blocking(Machine *machine) {
    const Frame *action = present_action(machine);
    if (action)
        record_deed(machine, DEED_BLOCKS, step_at(machine->program, action[1].step)->body);
}

/* ---- Exceptions. NONE stands for any but an abort. ---- */

static bool catches(Machine *machine, const Step *catch, ExceptionId *exception) {
    if (!catch->caught.count)
        return *exception != EXCEPTION_ABORT || catch->flags & STEP_CLEANUP;
    FOR_EACH_ID (named, catch->caught)
        if (named != EXCEPTION_ABORT &&
            (named == *exception || (*exception == NONE && guess(machine, 2) == 0))) {
            *exception = named;
            return true;
        }
    return false;
}

/* What leaves a rendezvous, an entry body or an activation goes on to another task. */
bool has_handler(const Machine *machine) {
    const Program *program = machine->program;
    for (uint32_t depth = machine->control.frame_count; depth-- > 0;) {
        const Frame *frame = &machine->control.frames[depth];
        if (machine->model->paths->accept[frame->step] != NONE ||
            (frame->call && caller_of(machine, frame->call) != machine->self))
            return true;
        for (StepId at = step_at(program, frame->step)->handler; at != NONE;
             at = step_at(program, at)->handler) {
            const Step *catch = step_at(program, at);
            if (catch->caught.count ? catch->caught.items[0] != EXCEPTION_ABORT
                                    : !(catch->flags & STEP_CLEANUP))
                return true;
        }
    }
    return peek(machine, task_root(machine, machine->self, ROOT_STAGE));
}

static bool handle_in_frame(Machine *machine, ExceptionId exception) {
    const Program *program = machine->program;
    for (StepId at = present_step(machine)->handler; at != NONE;
         at = step_at(program, at)->handler) {
        if (exception == EXCEPTION_ABORT && catch_abort(machine, at))
            return true;
        if (!catches(machine, step_at(program, at), &exception))
            continue;
        if (bitset_has(machine->has_note, at))
            poke(machine, note_address(machine, at), PACK(machine, exception));
        top_frame(machine)->origin =
            step_at(program, at)->flags & STEP_CLEANUP ? top_frame(machine)->step : 0;
        top_frame(machine)->step = at;
        top_frame(machine)->flags &= ~FRAME_WAITING;
        return true;
    }
    return false;
}

void raise_exception(Machine *machine, ExceptionId exception) {
    while (!handle_in_frame(machine, exception)) {
        Frame *frame = top_frame(machine);
        if (frame->call) {
            fail_protected_body(machine, exception);
            return;
        }
        if (machine->control.frame_count == 1) {
            frame->step = body_at(machine->program, present_step(machine)->body)->end;
            frame->flags = exception == EXCEPTION_ABORT ? 0 : FRAME_FAILED;
            return;
        }
        leave_frame(machine);
    }
}

static void raise_anew(Machine *machine, ExceptionId exception) {
    record_deed(machine, DEED_RAISES, exception);
    raise_exception(machine, exception);
}

static void run_raise(Machine *machine) {
    ExceptionId exception = present_step(machine)->id;
    if (exception != EXCEPTION_ABORT) {
        raise_anew(machine, exception);
        return;
    }
    /* It is a call that ends the whole program. */
    touch(machine, task_root(machine, ENVIRONMENT_INSTANCE, ROOT_DONE), ACCESS_WRITE);
    poke(machine, task_root(machine, ENVIRONMENT_INSTANCE, ROOT_DONE), SET);
    machine->control.frame_count = 0;
}

static void run_reraise(Machine *machine) {
    StepId catch = present_step(machine)->id;
    Datum note = note_address(machine, catch), caught = peek(machine, note);
    if (step_at(machine->program, catch)->flags & STEP_CLEANUP)
        poke(machine, note, DATUM_UNSET);
    raise_exception(machine, caught ? UNPACK(machine, ExceptionId, caught) : NONE);
}

/* A check that cannot be decided is taken to pass, unless a handler waits for it. */
static bool fails_check(Machine *machine) {
    const Step *step = present_step(machine);
    uint32_t any = STEP_LIBRARY_RAISES | STEP_UNKNOWN_CODE;
    uint32_t checks = step->flags & (STEP_CHECKS | STEP_CHECKS_PROGRAM | any);
    if (!checks)
        return false;
    if (checks & STEP_UNKNOWN_CODE)
        record_deed(machine, DEED_UNKNOWN, NONE);
    Truth passes = step->passes ? decide(&machine->store, step->passes) : TRUTH_UNKNOWN;
    ExceptionId exception = EXCEPTION_CONSTRAINT;
    if (checks == STEP_CHECKS_PROGRAM && !step->passes) { /* the end of a function */
        exception = EXCEPTION_PROGRAM;
    } else if (passes != TRUTH_FALSE) {
        if (passes == TRUTH_TRUE || !is_check_caught(machine->model, top_frame(machine)->step) ||
            !has_handler(machine))
            return false;
        if (abandon_pure_call(machine))
            return true;
        if (guess(machine, 2) == 0)
            return false;
        exception = checks == STEP_CHECKS           ? EXCEPTION_CONSTRAINT
                    : checks == STEP_CHECKS_PROGRAM ? EXCEPTION_PROGRAM
                                                    : NONE;
    }
    raise_anew(machine, exception);
    return true;
}

/* ---- Assignments and branches ---- */

/* What is first stored in a hidden state is all that it holds. */
static Datum merged(Machine *machine, const Expr *target, Datum place, Datum datum) {
    bool is_state = target->kind == EXPR_VARIABLE &&
                    machine->program->variables.items[target->id].kind == VARIABLE_STATE;
    if (load_place(&machine->store, place) == datum)
        return datum;
    bool is_first = is_state && is_address(&machine->data, place) && !peek(machine, place);
    return is_first && is_address(&machine->data, datum) ? datum : DATUM_UNKNOWN;
}

/* All read before any writes, so the later ones are made by recursion. */
static void assign_from(Machine *machine, const Step *step, uint32_t position) {
    while (position < step->assignments.count &&
           !is_tracked_place(machine->model, step->assignments.items[position].target))
        position++;
    if (position == step->assignments.count)
        return;
    const Assignment *assignment = &step->assignments.items[position];
    Datum place = locate(&machine->store, assignment->target);
    Datum datum = evaluate(&machine->store, assignment->value);
    assign_from(machine, step, position + 1);
    if (assignment->is_partial)
        datum = merged(machine, assignment->target, place, datum);
    if (is_seen_place(machine, place) && step->statement != NONE &&
        machine->program->statements.items[step->statement].kind == STATEMENT_ASSIGNMENT)
        record_deed(machine, DEED_WRITES, NONE);
    write_place(machine, place, datum, assignment->target);
}

/* Another task may come between the read and the write of `X := X + 1`. */
static bool split_update(Machine *machine, const Step *step) {
    const Assignment *only = step->assignments.items;
    if (step->assignments.count != 1 || only->is_partial || only->value->kind != EXPR_OPERATION ||
        !is_tracked_place(machine->model, only->target))
        return false;
    Frame *frame = top_frame(machine);
    Datum place = locate(&machine->store, only->target);
    if (frame->flags & FRAME_WAITING) {
        record_deed(machine, DEED_WRITES, NONE);
        write_place(machine, place, frame->held, only->target);
        frame->held = DATUM_UNSET;
        go_on(machine);
        return true;
    }
    if (!is_seen_place(machine, place))
        return false;
    frame->held = evaluate(&machine->store, only->value);
    frame->flags |= FRAME_WAITING;
    return true;
}

static void run_plain(Machine *machine) {
    assign_from(machine, present_step(machine), 0);
    go_on(machine);
}

static void run_assignments(Machine *machine) {
    bool has_begun = top_frame(machine)->flags & FRAME_WAITING;
    machine->is_visible |= is_in_abortable_part(machine);
    if ((has_begun || !fails_check(machine)) && !split_update(machine, present_step(machine)))
        run_plain(machine);
}

/* The clients of a library and the source of an interrupt never stop for good. */
static uint32_t open_ways(Machine *machine, const Step *step) {
    const Body *body = body_at(machine->program, step->body);
    bool is_outside = body->kind == BODY_HANDLER
                          ? top_frame(machine)->step == body->start + 2
                          : body->kind == BODY_ENVIRONMENT && machine->program->is_library &&
                                top_frame(machine)->step == body->statements;
    if (!is_outside || step->successors.count < 2)
        return step->successors.count;
    record_deed(machine, DEED_GUESSES, NONE);
    return step->successors.count - 1;
}

static void run_branch(Machine *machine) {
    const Step *step = present_step(machine);
    if (fails_check(machine))
        return;
    uint32_t count = open_ways(machine, step), way = 0;
    const StepId *next_kept = machine->model->next_kept;
    const Successor *ways = step->successors.items;
    bool is_moot = count == 2 && next_kept[ways[0].step] == next_kept[ways[1].step];
    for (; !is_moot && way + 1 < count; way++) {
        Truth truth = decide(&machine->store, ways[way].condition);
        if (truth == TRUTH_UNKNOWN && abandon_pure_call(machine))
            return;
        if (truth == TRUTH_TRUE || (truth == TRUTH_UNKNOWN && guess(machine, 2) == 0))
            break;
    }
    jump_to(machine, ways[way].step);
}

/* ---- Waits that need no partner ---- */

/* A delay may take any time, so it matters only as a point at which to be aborted. */
static void run_delay(Machine *machine) {
    note_blocking(machine);
    machine->is_visible |=
        machine->instances.items[machine->self].is_victim || is_in_abortable_part(machine);
    run_plain(machine);
}

/* What is not known may also stay shut for good. */
static void run_wait(Machine *machine) {
    Frame *frame = top_frame(machine);
    if (frame->flags & FRAME_BARRIER) {
        run_barrier(machine);
        return;
    }
    note_blocking(machine);
    Truth truth = frame->flags & FRAME_WAITING
                      ? TRUTH_FALSE
                      : decide(&machine->store, present_step(machine)->operand);
    if (truth == TRUTH_FALSE) {
        hold(machine, HOLD_SUSPENSION);
    } else if (truth == TRUTH_UNKNOWN && guess(machine, 2) == 1) {
        frame->flags |= FRAME_WAITING;
    } else {
        record_deed(machine, DEED_PASSES, NONE);
        run_plain(machine);
    }
}

static void run_select(Machine *machine) {
    const Step *step = present_step(machine);
    const Successor *first = step->successors.items;
    if (first->alternative == ALTERNATIVE_CALL)
        jump_to(machine, first->step);
    else if (LAST(&step->successors).alternative == ALTERNATIVE_ABORTABLE)
        begin_delay_trigger(machine, first->step);
    else
        run_offer(machine);
}

static void (*const runners[])(Machine *machine) = {
    [STEP_START] = run_plain,
    [STEP_END] = run_return,
    [STEP_ACTION] = run_assignments,
    [STEP_BRANCH] = run_branch,
    [STEP_JUMP] = run_plain,
    [STEP_CALL] = run_call,
    [STEP_RAISE] = run_raise,
    [STEP_RERAISE] = run_reraise,
    [STEP_CATCH] = run_plain,
    [STEP_CREATE] = run_create,
    [STEP_ACTIVATE] = run_activate,
    [STEP_AWAIT] = run_await,
    [STEP_ENTRY_CALL] = run_entry_call,
    [STEP_ACCEPT] = run_offer,
    [STEP_ACCEPT_END] = run_accept_end,
    [STEP_WAIT] = run_wait,
    [STEP_SELECT] = run_select,
    [STEP_DELAY] = run_delay,
    [STEP_TERMINATE] = run_plain,
    [STEP_ABORT] = run_abort,
};

/* RM 7.6.1(4): only what has been initialized is finalized. */
static bool skip_unborn(Machine *machine) {
    const Frame *frame = top_frame(machine);
    StepId id = frame->step;
    while (step_at(machine->program, id)->since > frame->origin)
        id++;
    if (id == frame->step)
        return false;
    jump_to(machine, id);
    return true;
}

static bool awaits_reply(const Machine *machine) {
    const Control *control = &machine->control;
    const Ask *ask = control->ask_count ? &control->asks[control->ask_count - 1] : NULL;
    return ask && ask->kind < ASK_RUNNING && ask->depth + 1 == control->frame_count;
}

void run_step(Machine *machine) {
    machine->work++;
    if (is_action(top_frame(machine))) {
        run_action(machine);
    } else if (awaits_reply(machine)) {
        await_reply(machine);
    } else if (settle_trigger(machine)) {
        return;
    } else if (is_abort_due(machine)) {
        poke(machine, task_root(machine, machine->self, ROOT_OFFER), DATUM_UNSET);
        top_frame(machine)->held = DATUM_UNSET;
        raise_exception(machine, EXCEPTION_ABORT);
    } else if (!announce_stage(machine) && !skip_unborn(machine)) {
        runners[present_step(machine)->kind](machine);
    }
}
