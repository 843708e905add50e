/* The parts of the library that block, name or start tasks (RM A.18.27, C.3, C.7, D.10, D.15).
 * Their counters are exact, so that a search of schedules can follow them. */
#include "parser/flow/bodies.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/scopes.h"
#include "parser/flow/predefined/effects.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/types/variants.h"

/* A waiter would have to sleep through this many releases of a barrier to miss its own. */
enum { GENERATIONS = 4 };

static const Expr *hidden(Flow *flow, const Expr *object, const char *name, bool holds_access) {
    return component_of(flow, object, hidden_component(flow, name), holds_access);
}

static const Expr *plus(Flow *flow, const Expr *value, int64_t amount) {
    return operation(flow, OP_ADD, value, integer(flow, amount));
}

static void add_write(Assignments *writes, const Expr *target, const Expr *value) {
    PUSH(writes, (Assignment){target, value, false});
}

static bool is_queue(const Flow *flow, const Type *type) {
    return type_kind(type) == TYPE_PROTECTED && is_container(flow, type);
}

void initialize_library_object(Flow *flow, Object object) {
    const Expr *place = object.place, *zero = integer(flow, 0);
    if (is_library_type(flow, object.type, "suspension_object")) {
        assign(flow, place, zero);
    } else if (is_library_type(flow, object.type, "synchronous_barrier")) {
        assign(flow, hidden(flow, place, "arrived", false), zero);
        assign(flow, hidden(flow, place, "generation", false), zero);
    } else if (is_library_type(flow, object.type, "generator")) {
        assign(flow, place, new_heap_object(flow, flow->frame.birth.name, flow->frame.birth.span));
    } else if (is_queue(flow, object.type)) {
        assign(flow, hidden(flow, place, "length", false), zero);
    }
}

const Expr *describe_suspension(Flow *flow, Effect *effect) {
    const Expr *object = as_place(flow, argument_at(effect, 0));
    if (is_among(effect->name, "current_state"))
        return object;
    if (is_among(effect->name, "set_true set_false")) {
        assign(flow, object, integer(flow, is_among(effect->name, "set_true")));
        return NULL;
    }
    add_write(&effect->writes, object, integer(flow, 0));
    emit_assignments(flow, (Step){.kind = STEP_WAIT, .operand = object}, &effect->writes);
    return NULL;
}

const Expr *describe_barrier(Flow *flow, Effect *effect) {
    const EntityList *discriminants = &formal_at(effect, 0)->type->base->discriminants;
    if (effect->call->count != 2 || !discriminants->count)
        return describe_value(flow, effect);
    const Expr *barrier = as_place(flow, argument_at(effect, 0));
    const Expr *arrived = hidden(flow, barrier, "arrived", false);
    const Expr *generation = hidden(flow, barrier, "generation", false);
    const Expr *threshold = component_place(flow, barrier, discriminants->items[0]);
    const Expr *is_last = operation(flow, OP_GREATER_EQUAL, plus(flow, arrived, 1), threshold);
    const Expr *next =
        operation(flow, OP_MOD, plus(flow, generation, 1), integer(flow, GENERATIONS));
    const Expr *joined = new_temporary(flow, false);
    add_write(&effect->writes, joined, generation);
    add_write(&effect->writes, as_place(flow, argument_at(effect, 1)), is_last);
    add_write(&effect->writes, generation, conditional(flow, is_last, next, generation));
    add_write(&effect->writes, arrived,
              conditional(flow, is_last, integer(flow, 0), plus(flow, arrived, 1)));
    emit_assignments(flow, (Step){.kind = STEP_ACTION}, &effect->writes);
    emit(flow,
         (Step){.kind = STEP_WAIT, .operand = operation(flow, OP_NOT_EQUAL, generation, joined)});
    return NULL;
}

static const Expr *has_room(Flow *flow, const Invocation *call, const Expr *length) {
    FOR_EACH (EntityRef, discriminant, owning_type(call->target)->base->discriminants)
        if (has_name(flow, *discriminant, "capacity"))
            return operation(flow, OP_LESS, length,
                             component_place(flow, call->object, *discriminant));
    return integer(flow, 1);
}

/* An operation of another protected type of the library is unknown code. */
static const Expr *run_other_operation(Flow *flow, const Invocation *call) {
    Effect effect = {.call = (Invocation *)call, .name = ""};
    if (call->target->kind == ENTITY_ENTRY) {
        emit(flow, (Step){.kind = STEP_WAIT, .operand = summary(flow, call->object, NULL)});
        effect.flags = STEP_UNKNOWN_CODE;
    }
    read_arguments(flow, &effect);
    exprs_add(&effect.inputs, call->object);
    const Expr *value = take_inputs(flow, &effect);
    if (call->target->kind != ENTITY_FUNCTION)
        PUSH(&effect.writes, (Assignment){call->object, value, true});
    return finish_effect(flow, &effect, value);
}

const Expr *run_queue_operation(Flow *flow, const Invocation *call) {
    const Entity *callee = call->target;
    const Expr *length = hidden(flow, call->object, "length", false);
    if (!is_queue(flow, owning_type(callee)) ||
        !is_among(symbol_text(flow->symbols, callee->name), "enqueue dequeue current_use"))
        return run_other_operation(flow, call);
    if (callee->kind == ENTITY_FUNCTION)
        return length;
    const Expr *element = call->arguments[0].expr;
    const Expr *items = hidden(flow, call->object, "items", element->holds_access);
    bool is_added = has_name(flow, callee, "enqueue");
    const Expr *barrier = is_added ? has_room(flow, call, length)
                                   : operation(flow, OP_GREATER, length, integer(flow, 0));
    emit(flow, (Step){.kind = STEP_WAIT, .operand = barrier});
    assign(flow, length, plus(flow, length, is_added ? 1 : -1));
    Effect effect = {.call = (Invocation *)call, .name = ""};
    exprs_add(&effect.inputs, items);
    exprs_add(&effect.inputs, is_added ? element : length);
    const Expr *value = take_inputs(flow, &effect);
    update(flow, items, value);
    if (!is_added)
        assign(flow, element, value);
    return NULL;
}

/* ---- Task identities ---- */

const Expr *any_task(Flow *flow) {
    note_fact(flow, FACT_NAMES_ANY_TASK);
    flow->any_task = named_state(flow, "any task", true);
    return blend(flow, flow->any_task, NULL);
}

void record_tasks(Flow *flow) {
    FOR_EACH (Creation, creation, flow->program->creations)
        if (flow->any_task && flow->program->bodies.items[creation->task].kind == BODY_TASK)
            add_late_update(flow, creation->step, flow->any_task,
                            step_at(flow, creation->step)->operand);
}

const Expr *describe_task_identity(Flow *flow, Effect *effect) {
    if (is_among(effect->name, "current_task")) {
        const Work *work = &flow->work.items[flow->frame.body];
        bool is_task = flow->program->bodies.items[flow->frame.body].kind == BODY_TASK;
        return is_task && work->self.place ? task_of(flow, work->self.place) : any_task(flow);
    }
    if (is_among(effect->name, "is_terminated is_callable"))
        return expr_with_id(flow,
                            is_among(effect->name, "is_callable") ? EXPR_CALLABLE : EXPR_TERMINATED,
                            0, argument_at(effect, 0));
    if (!is_among(effect->name, "abort_task"))
        return describe_value(flow, effect);
    emit(flow, (Step){.kind = STEP_ABORT, .operand = argument_at(effect, 0)});
    return NULL;
}

/* ---- Handlers ---- */

static void lower_handler(Flow *flow, const Work *work) {
    const Expr *site = work->subject;
    OpenBody body;
    add_formal(flow, new_temporary(flow, true), MODE_IN, false);
    open_synthetic_body(flow, &body, NO_SPAN);
    StepId head = emit_join(flow);
    Exits stopped = maybe(flow, NULL);
    Callback callback = {work->entity, hidden(flow, site, "handler", true), {0}};
    if (work->type)
        callback.given =
            (Value){dereference(flow, hidden(flow, site, "event", true), true), work->type, NULL};
    call_loosely(flow, &callback, new_work(flow, hidden(flow, site, "data", true), true));
    continue_at(flow, head);
    merge(flow, stopped);
    close_synthetic_body(flow, &body);
}

/* No master waits for the task. `event` is what the handler is given, and may have no place. */
static void start_handler(Flow *flow, Callback handler, Object event, const Expr *data) {
    Span span = flow->frame.statement->span;
    const char *name =
        handler.subprogram->name ? full_spelling(flow, handler.subprogram) : "handler";
    const Expr *site = new_variable(flow, (Variable){name, span, NONE, VARIABLE_STATE, true}, true);
    update(flow, hidden(flow, site, "handler", true), handler.pointer);
    update(flow, hidden(flow, site, "data", true), data);
    if (event.place)
        update(flow, hidden(flow, site, "event", true), address_of(flow, event.place));
    const char *unit = flow->program->bodies.items[flow->frame.body].unit;
    Body body = {.kind = BODY_HANDLER, .name = name, .unit = unit, .span = span, .parent = NONE};
    Work work = {lower_handler, handler.subprogram, event.type, site, {0}};
    Activation activation = new_activation(NO_SPAN);
    Creation creation = {name,
                         span,
                         add_body(flow, body, work),
                         NONE,
                         ++flow->masters,
                         activation_group(flow, &activation)};
    const Expr *task = snapshot(flow, new_heap_object(flow, name, span));
    creation.step = emit(
        flow, (Step){.kind = STEP_CREATE, .id = flow->program->creations.count, .operand = task});
    add_creation(flow, creation);
    activate(flow, &activation);
}

void start_given_handlers(Flow *flow, const Effect *effect) {
    Object event = {0};
    Exprs data = {0};
    for (uint32_t i = 0; i < effect->call->count; i++) {
        const Entity *formal = formal_at(effect, i);
        const Expr *argument = argument_at(effect, i);
        if (visible_kind(formal->type) != TYPE_SUBPROGRAM_ACCESS) {
            if (i == 0 && formal->mode == FORMAL_IN_OUT && is_place(argument))
                event = (Object){argument, formal->type};
            else if (formal->mode != FORMAL_OUT)
                exprs_add(&data, argument);
            continue;
        }
        const Type *type = formal->type->base;
        if (formal->mode == FORMAL_IN && argument->holds_access && type->profile &&
            type->definition && has_flag(type->definition, FLAG_PROTECTED))
            start_handler(flow, (Callback){type->profile, argument, {0}}, event,
                          blend_all(flow, &data));
    }
    VECTOR_FREE(&data);
}

void attach_handlers(Flow *flow, Object object) {
    FOR_EACH (EntityRef, operation, object.type->base->operations)
        if ((*operation)->aspects && aspect_of(flow->names, *operation, "attach_handler"))
            start_handler(flow,
                          (Callback){*operation, designate(flow, *operation, object.place), {0}},
                          (Object){0}, no_value(flow));
}
