/* Small bodies for what must be called through a pointer or a tag but has no body of that shape: an
 * entry, an operation of one protected object, a subprogram of the library, a missing body. */
#include "parser/flow/bodies.h"
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/contracts.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/scopes.h"
#include "parser/flow/predefined/predefined.h"

/* The library's specs are not part of the net. */
static Span wrapper_span(const Entity *entity) {
    return entity->is_predefined || !entity->declaration || entity->span.file == NONE
               ? NO_SPAN
               : entity->declaration->span;
}

/* Fills the last arguments of the call with new formals. */
static void pass_formals(Flow *flow, const Entity *profile, Value *arguments, uint32_t count) {
    uint32_t own = profile->parameters.count;
    for (uint32_t i = 0; i < own; i++) {
        Entity *formal = profile->parameters.items[i];
        Parameter made =
            parameter_for(formal, new_temporary(flow, holds_access(flow, formal->type)));
        add_formal(flow, made.expr, made.mode, made.by_reference);
        if (own <= count)
            arguments[count - own + i] = (Value){made.expr, formal->type, NULL};
    }
}

static void add_result(Flow *flow, const Entity *profile) {
    if (profile->kind != ENTITY_FUNCTION && profile->kind != ENTITY_LITERAL)
        return;
    const Expr *place = new_temporary(flow, holds_access(flow, profile->type));
    Parameter result = result_parameter(flow, profile->type, place);
    add_formal(flow, place, result.mode, result.by_reference);
    flow->frame.result = (Object){place, profile->type};
}

static void set_result(Flow *flow, const Expr *value) {
    if (value && flow->frame.result.place)
        assign(flow, flow->frame.result.place, value);
    else
        use(flow, NULL);
}

/* `work->type` is the access type through which a dispatching call passes the object, if it does.
 */
static void add_object_formals(Flow *flow, const Work *work, Invocation *call) {
    Type *owner = owning_type(call->target);
    if (!owner)
        return;
    bool is_place = type_kind(owner) == TYPE_PROTECTED && !work->type;
    bool is_written = is_place && call->target->kind != ENTITY_FUNCTION;
    call->object = new_temporary(flow, !is_place || holds_access(flow, owner));
    add_formal(flow, call->object, is_written ? MODE_IN_OUT : MODE_IN, is_place);
    if (work->type)
        call->object = dereference(flow, call->object, true);
    if (call->target->family) {
        call->index = new_temporary(flow, false);
        add_formal(flow, call->index, MODE_IN, false);
    }
}

/* A contract holds of a body that we lack as of any other. */
static void run_missing(Flow *flow, Invocation *call) {
    for (uint32_t i = 0; i < call->count; i++)
        bind_object(flow, call->target->parameters.items[i], call->arguments[i].expr);
    Object outer = flow->frame.instance;
    Type *owner = owning_type(call->target);
    if (owner && type_kind(owner) == TYPE_PROTECTED)
        flow->frame.instance = (Object){call->object, owner};
    check_preconditions(flow, call->target);
    set_result(flow, call_missing(flow, call));
    check_postconditions(flow, call->target);
    flow->frame.instance = outer;
}

void lower_wrapper(Flow *flow, const Work *work) {
    Entity *target = work->entity;
    Invocation call = {.target = target, .count = target->parameters.count};
    call.arguments = ARENA_ARRAY(&flow->scratch, Value, call.count);
    add_object_formals(flow, work, &call);
    pass_formals(flow, target, call.arguments, call.count);
    add_result(flow, target);
    OpenBody body;
    open_synthetic_body(flow, &body, wrapper_span(target));
    CalleeKind kind = work->type ? CALLEE_SOURCE : callee_kind(flow, target);
    if (kind == CALLEE_MISSING)
        run_missing(flow, &call);
    else
        set_result(flow,
                   kind == CALLEE_QUEUE ? run_queue_operation(flow, &call) : invoke(flow, &call));
    close_synthetic_body(flow, &body);
}

BodyId dispatch_body(Flow *flow, const Entity *primitive, Entity *target) {
    Type *first = primitive->parameters.count ? primitive->parameters.items[0]->type : NULL;
    if (!owning_type(target) || visible_kind(first) != TYPE_ACCESS)
        return subprogram_body(flow, target);
    uint64_t key = pair_key(2, target->id);
    if (needed_body(flow, &flow->bodies, key) == NONE) {
        Work work = {.lower = lower_wrapper, .entity = target, .type = first};
        map_put(&flow->bodies, key,
                add_synthetic_body(flow, BODY_SUBPROGRAM, target, "'Access", work));
    }
    return map_get(&flow->bodies, key);
}

/* Calls the view `work->entity`, of the protected object `work->subject` if there is one. */
static void lower_view(Flow *flow, const Work *work) {
    Entity *view = work->entity;
    uint32_t count = view->parameters.count;
    Value *formals = ARENA_ARRAY(&flow->scratch, Value, count);
    pass_formals(flow, view, formals, count);
    add_result(flow, view);
    OpenBody body;
    open_synthetic_body(flow, &body, wrapper_span(view));
    Invocation call = prepare_call_to(flow, view);
    for (uint32_t i = 0; i < count && count <= call.count; i++)
        call.arguments[call.count - count + i] = formals[i];
    if (work->subject)
        call.object = work->subject;
    set_result(flow, invoke(flow, &call));
    close_synthetic_body(flow, &body);
}

/* A place that means the object from any body, and in any task. */
static const Expr *publish(Flow *flow, const Expr *object) {
    if (object->kind == EXPR_VARIABLE && flow->program->variables.items[object->id].owner == NONE)
        return object;
    Variable variable = {"protected object", NO_SPAN, NONE, VARIABLE_STATE, true};
    const Expr *pointer = new_variable(flow, variable, true);
    update(flow, pointer, address_of(flow, object));
    return dereference(flow, pointer, object->holds_access);
}

const Expr *designate(Flow *flow, Entity *subprogram, const Expr *object) {
    Call call = call_to(subprogram, &flow->scratch);
    const Type *owner = call.target ? owning_type(call.target) : NULL;
    if (call.target && !owner && !call.is_negated && !call.dispatching &&
        call.count == subprogram->parameters.count)
        return expr_with_id(flow, EXPR_SUBPROGRAM, subprogram_body(flow, call.target), NULL);
    if (owner && type_kind(owner) == TYPE_PROTECTED && !object && !call.object)
        object = current_instance(flow, owner);
    Work work = {.lower = lower_view, .entity = subprogram};
    if (object && owner)
        work.subject = publish(flow, as_place(flow, object));
    Body made = {.kind = BODY_SUBPROGRAM, .parent = flow->frame.owner};
    BodyId body = add_body(flow, named_body(flow, made, subprogram, "'Access"), work);
    return expr_with_id(flow, EXPR_SUBPROGRAM, body, NULL);
}

const Expr *designate_subprogram(Flow *flow, const Node *name) {
    const Expr *object = NULL;
    if (name->reading == READ_OPERATION)
        object = lower_prefix(flow, name->selected.prefix).expr;
    return designate(flow, name->entity, object);
}
