/* Frames, subprogram calls and parameters (RM 6.4). Arguments, results and their targets travel as
 * tuples, in the same way for entries as for subprograms. */
#include "taskdep/deadlock/machine/parts.h"

#include "taskdep/deadlock/wording.h"

/* A profile with more parameters is beyond the model. */
enum { MAX_PARAMETERS = 256 };

typedef struct {
    Datum items[MAX_PARAMETERS];
    uint32_t count;
} Tuple;

static void add_item(Machine *machine, Tuple *tuple, Datum item) {
    if (tuple->count < MAX_PARAMETERS)
        tuple->items[tuple->count++] = item;
    else
        leave_model(machine, "a call has too many parameters");
}

static Datum end_tuple(Machine *machine, const Tuple *tuple) {
    return tuple->count ? make_datum(&machine->data, DATUM_TUPLE, tuple->items, tuple->count)
                        : DATUM_UNSET;
}

/* ---- Parameters ---- */

static bool is_copied_back(const Parameter *parameter) {
    return parameter->mode != MODE_IN && !parameter->by_reference;
}

Datum pass_arguments(Machine *machine, const Step *call) {
    Tuple tuple;
    tuple.count = 0;
    FOR_EACH (const Parameter, actual, call->parameters) {
        Datum datum = DATUM_UNKNOWN;
        if (call->flags & STEP_ANY_PROFILE)
            break;
        const ArrayActual *array =
            array_actual(machine->model, top_frame(machine)->step, tuple.count);
        if (array) {
            Datum view[] = {locate(&machine->store, array->array),
                            evaluate(&machine->store, array->low),
                            evaluate(&machine->store, array->high)};
            datum = make_datum(&machine->data, DATUM_ALIAS, view, 3);
        } else if (actual->by_reference && is_place(actual->expr)) {
            Datum place = locate(&machine->store, actual->expr);
            datum = make_datum(&machine->data, DATUM_ALIAS, &place, 1);
        } else if (actual->mode != MODE_OUT || call->flags & STEP_REQUEUE) {
            datum = evaluate(&machine->store, actual->expr);
        }
        add_item(machine, &tuple, datum);
    }
    return end_tuple(machine, &tuple);
}

Datum result_targets(Machine *machine, const Step *call) {
    Tuple tuple;
    tuple.count = 0;
    FOR_EACH (const Parameter, actual, call->parameters)
        if (is_copied_back(actual))
            add_item(machine, &tuple,
                     is_tracked_place(machine->model, actual->expr)
                         ? locate(&machine->store, actual->expr)
                         : DATUM_NOWHERE);
    return end_tuple(machine, &tuple);
}

void bind_formals(Machine *machine, ParameterList formals, Datum arguments) {
    Data *data = &machine->data;
    IdList given = datum_words(data, arguments);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Parameter *formal = &formals.items[i];
        if (formal->expr->kind != EXPR_VARIABLE || !is_tracked_place(machine->model, formal->expr))
            continue;
        Datum datum = i < given.count ? given.items[i] : DATUM_UNKNOWN;
        if (i >= given.count && formal->by_reference)
            datum = make_datum(data, DATUM_ALIAS, &datum, 1);
        else if (datum_kind(data, datum) == DATUM_ALIAS && !formal->by_reference)
            datum = load_place(&machine->store, datum_word(data, datum, 0));
        poke(machine,
             root_address(machine, ROOT_VARIABLE, formal->expr->id, machine->self,
                          machine->control.frame_count - 1),
             datum == DATUM_UNKNOWN ? DATUM_UNSET : datum);
    }
}

Datum collect_results(Machine *machine, ParameterList formals) {
    Tuple tuple;
    tuple.count = 0;
    FOR_EACH (const Parameter, formal, formals)
        if (is_copied_back(formal))
            add_item(machine, &tuple, evaluate(&machine->store, formal->expr));
    return end_tuple(machine, &tuple);
}

void deliver_results(Machine *machine, Datum targets, Datum results) {
    IdList places = datum_words(&machine->data, targets);
    IdList given = datum_words(&machine->data, results);
    for (uint32_t i = 0; i < places.count; i++)
        write_place(machine, places.items[i],
                    given.count == places.count ? given.items[i] : DATUM_UNKNOWN, NULL);
}

/* ---- Frames ---- */

Datum outer_scope(Machine *machine, BodyId body) {
    BodyId parent = body_at(machine->program, body)->parent;
    return parent == NONE ? DATUM_UNSET : find_scope(machine, parent);
}

bool push_frame(Machine *machine, Frame frame) {
    Control *control = &machine->control;
    if (control->frame_count == MAX_FRAMES) {
        leave_model(machine, "calls nest too deeply");
        return false;
    }
    control->frames[control->frame_count++] = frame;
    return true;
}

bool enter_body(Machine *machine, BodyId body, Datum outer, Datum arguments) {
    const Body *callee = body_at(machine->program, body);
    Scope scope = {body, machine->self, machine->control.frame_count, outer};
    StepId first = machine->model->next_kept[callee->start];
    if (first == NONE)
        leave_model(machine, "a loop has no way out");
    if (first == NONE ||
        !push_frame(machine, (Frame){.step = first, .scope = PACK(machine, scope)}))
        return false;
    bind_formals(machine, callee->formals, arguments);
    return true;
}

void leave_frame(Machine *machine) {
    BodyId body = present_step(machine)->body;
    uint32_t depth = machine->control.frame_count - 1;
    IdList locals = related(&machine->locals, body);
    machine->work += locals.count / 4;
    finalize_queues(machine);
    FOR_EACH_ID (variable, locals)
        poke(machine, root_address(machine, ROOT_VARIABLE, variable, machine->self, depth), 0);
    FOR_EACH_ID (owner, related(&machine->notes, body))
        poke(machine, note_address(machine, owner), DATUM_UNSET);
    machine->control.frame_count--;
}

void forget_dead_variables(Machine *machine) {
    for (uint32_t depth = 0; depth < machine->control.frame_count; depth++) {
        const Frame *frame = &machine->control.frames[depth];
        if (is_action(frame))
            continue;
        uint64_t live = machine->liveness.live[frame->step];
        FOR_EACH_ID (variable, related(&machine->liveness.variables,
                                       step_at(machine->program, frame->step)->body)) {
            if (!(live & 1))
                poke(machine, root_address(machine, ROOT_VARIABLE, variable, machine->self, depth),
                     DATUM_UNSET);
            live >>= 1;
        }
    }
}

/* ---- Calls ---- */

/* NONE if it is code that we lack. */
static BodyId choose_callee(Machine *machine, const Step *step, Datum *outer) {
    IdList callees = net_callees(machine->model->paths->net, top_frame(machine)->step);
    Datum pointer = step->callees.count || !step->operand
                        ? DATUM_UNKNOWN
                        : evaluate(&machine->store, step->operand);
    if (datum_kind(&machine->data, pointer) == DATUM_SUBPROGRAM) {
        *outer = datum_word(&machine->data, pointer, 1);
        return datum_word(&machine->data, pointer, 0);
    }
    if (!callees.count)
        return NONE;
    BodyId callee = callees.items[guess(machine, callees.count)];
    *outer = outer_scope(machine, callee);
    return callee;
}

static bool is_pure_frame(const Machine *machine, uint32_t depth) {
    const Frame *frame = &machine->control.frames[depth];
    return depth > 0 && !is_action(frame) && !frame->call &&
           bitset_has(machine->model->is_pure, step_at(machine->program, frame->step)->body);
}

static bool has_tracked_result(const Machine *machine, const Frame *frame) {
    FOR_EACH_ID (target, datum_words(&machine->data, frame->targets))
        if (target != DATUM_NOWHERE)
            return true;
    return false;
}

static bool is_recursive_frame(const Machine *machine, uint32_t depth) {
    const Frame *frames = machine->control.frames;
    BodyId body = step_at(machine->program, frames[depth].step)->body;
    for (uint32_t i = 0; i < depth; i++)
        if (step_at(machine->program, frames[i].step)->body == body)
            return true;
    return false;
}

bool abandon_pure_call(Machine *machine) {
    uint32_t outermost = NONE;
    for (uint32_t depth = machine->control.frame_count - 1; is_pure_frame(machine, depth); depth--)
        if (!has_tracked_result(machine, &machine->control.frames[depth]) ||
            is_recursive_frame(machine, depth))
            outermost = depth;
    if (outermost == NONE)
        return false;
    Datum targets = machine->control.frames[outermost].targets;
    while (machine->control.frame_count > outermost)
        leave_frame(machine);
    if (may_callee_raise(machine->model->paths->net, top_frame(machine)->step) &&
        has_handler(machine) && guess(machine, 2) == 1) {
        record_deed(machine, DEED_RAISES, NONE);
        raise_exception(machine, NONE);
        return true;
    }
    deliver_results(machine, targets, DATUM_UNSET);
    go_on(machine);
    return true;
}

void run_call(Machine *machine) {
    const Step *step = present_step(machine);
    if (top_frame(machine)->flags & FRAME_WAITING) { /* a requeue, whose action is over */
        go_on(machine);
        return;
    }
    Datum outer = DATUM_UNSET;
    BodyId callee = choose_callee(machine, step, &outer);
    if (callee == NONE) {
        record_deed(machine, DEED_UNKNOWN, NONE);
        deliver_results(machine, result_targets(machine, step), DATUM_UNSET);
        go_on(machine);
        return;
    }
    const Body *body = body_at(machine->program, callee);
    if (body->kind == BODY_PROTECTED_ENTRY ||
        (is_protected_body(body) && !is_internal_call(machine->program, step))) {
        run_protected_call(machine, callee);
        return;
    }
    if (step->flags & (STEP_REQUEUE | STEP_SELECTED) &&
        !has_source(machine->program, body->start + 1)) {
        leave_model(machine, "a select or a requeue reaches its entry through an interface");
        return;
    }
    if (machine->control.frame_count > MAX_FRAMES / 2 && abandon_pure_call(machine))
        return;
    Datum arguments = pass_arguments(machine, step);
    Datum targets = result_targets(machine, step);
    if (enter_body(machine, callee, outer, arguments))
        top_frame(machine)->targets = targets;
}

void run_return(Machine *machine) {
    Frame frame = *top_frame(machine);
    if (machine->control.frame_count == 1) {
        terminate_task(machine);
        return;
    }
    const Body *body = body_at(machine->program, present_step(machine)->body);
    Datum results = collect_results(machine, body->formals);
    leave_frame(machine);
    if (!frame.call) {
        deliver_results(machine, frame.targets, results);
        go_on(machine);
    } else if (!(frame.flags & FRAME_REQUEUED)) {
        finish_call(machine, frame.call, results);
    }
}
