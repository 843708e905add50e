/* What the descriptions of the library's subprograms share: every output is made from every input,
 * and the modes of the parameters say which is which. */
#include "parser/flow/predefined/effects.h"

#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"

typedef VECTOR(Callback) Callbacks;

const Expr *operating_system(Flow *flow) { return named_state(flow, "operating system", false); }

void read_argument(Flow *flow, Effect *effect, uint32_t position) {
    const Entity *formal = formal_at(effect, position);
    Value argument = effect->call->arguments[position];
    if (formal->mode != FORMAL_OUT) {
        bool is_subprogram = visible_kind(formal->type) == TYPE_SUBPROGRAM_ACCESS;
        exprs_add(&effect->inputs,
                  is_subprogram ? summary(flow, argument.expr, NULL) : argument.expr);
    } else if (visible_kind(formal->type) == TYPE_ARRAY) {
        Range range = array_range(flow, argument, 0);
        exprs_add(&effect->inputs, summary(flow, range.low, range.high));
    }
}

void read_arguments(Flow *flow, Effect *effect) {
    for (uint32_t i = 0; i < effect->call->count; i++)
        read_argument(flow, effect, i);
}

static bool is_own_subprogram(Flow *flow, Entity *formal) {
    Call call = call_to(formal, &flow->scratch);
    if (!call.target || call.dispatching)
        return true;
    CalleeKind kind = callee_kind(flow, call.target);
    return kind == CALLEE_SOURCE || kind == CALLEE_MISSING || kind == CALLEE_TASK_ENTRY;
}

/* The plainest queries call no formal subprogram, and only searches and comparisons call "=". */
static bool may_call(const Flow *flow, const Effect *effect, const Entity *formal) {
    if (is_among(effect->name,
                 "length is_empty has_element clear capacity first last next previous "
                 "first_index last_index first_element last_element key"))
        return false;
    return !has_name(flow, formal, "\"=\"") ||
           !is_among(effect->name, "append prepend insert delete delete_first delete_last element "
                                   "replace_element replace include exclude iterate swap sort");
}

static void gather_generic_actuals(Flow *flow, Effect *effect, Callbacks *callbacks) {
    for (const Entity *unit = enclosing_instance(effect->call->target); unit && unit->is_predefined;
         unit = enclosing_instance(unit->instance->generic->scope))
        FOR_EACH (EntityRef, formal, unit->instance->formals) {
            if (is_object(*formal))
                exprs_add(&effect->inputs, bound_place(flow, *formal));
            else if (is_callable(*formal) && may_call(flow, effect, *formal) &&
                     is_own_subprogram(flow, *formal))
                PUSH(callbacks, (Callback){.subprogram = *formal});
        }
}

/* A pointer that is an element of a container is only stored. */
static void gather_given_subprograms(Effect *effect, Callbacks *callbacks) {
    for (uint32_t i = 0; i < effect->call->count; i++) {
        const Type *type = formal_at(effect, i)->type;
        if (visible_kind(type) != TYPE_SUBPROGRAM_ACCESS || !type->base->profile ||
            (type->base->entity && !type->base->entity->is_predefined) ||
            (type->base->definition && has_flag(type->base->definition, FLAG_PROTECTED)))
            continue;
        if (argument_at(effect, i)->holds_access && formal_at(effect, i)->mode == FORMAL_IN)
            PUSH(callbacks,
                 (Callback){.subprogram = type->base->profile, .pointer = argument_at(effect, i)});
    }
}

const Expr *take_inputs(Flow *flow, Effect *effect) {
    Callbacks callbacks = {0};
    gather_generic_actuals(flow, effect, &callbacks);
    gather_given_subprograms(effect, &callbacks);
    const Expr *value = blend_all(flow, &effect->inputs);
    if (!callbacks.count)
        return as_shallow(flow, value);
    const Expr *work = new_work(flow, blend(flow, value, effect->handle), true);
    Loop loop = begin_loop(flow, summary(flow, work, NULL));
    FOR_EACH (Callback, callback, callbacks) {
        Exits left_out = callbacks.count > 1 ? maybe(flow, work) : (Exits){0};
        call_loosely(flow, callback, work);
        merge(flow, left_out);
    }
    end_loop(flow, &loop);
    VECTOR_FREE(&callbacks);
    return blend(flow, work, NULL);
}

/* A cursor, a reference or an iterator. */
static bool is_handle(const Flow *flow, const Type *type) {
    const Entity *entity = type ? type->base->entity : NULL;
    return entity && entity->is_predefined &&
           is_among(symbol_text(flow->symbols, entity->name),
                    "cursor reference_type constant_reference_type forward_iterator "
                    "reversible_iterator parallel_iterator parallel_reversible_iterator");
}

static const Expr *output_value(Flow *flow, Effect *effect, Type *type, const Expr *value) {
    if (!holds_access(flow, type))
        return summary(flow, value, NULL);
    if (effect->handle && is_handle(flow, type))
        return blend(flow, effect->handle, summary(flow, value, NULL));
    if (!effect->allocates)
        return value;
    const Entity *callee = effect->call->target;
    const Expr *made =
        new_heap_object(flow, simple_name(flow, callee), flow->frame.statement->span);
    PUSH(&effect->writes, (Assignment){variable_expr(flow, made->id, true), value, true});
    return blend(flow, value, made);
}

const Expr *finish_effect(Flow *flow, Effect *effect, const Expr *value) {
    const Entity *callee = effect->call->target;
    bool is_reference = callee->kind == ENTITY_FUNCTION && is_handle(flow, callee->type);
    for (uint32_t i = 0; i < effect->call->count && !is_reference; i++) {
        const Entity *formal = formal_at(effect, i);
        const Expr *place = argument_at(effect, i);
        if (formal->mode == FORMAL_IN || !is_place(place))
            continue;
        const Expr *given = output_value(flow, effect, formal->type, value);
        if (visible_kind(formal->type) == TYPE_ARRAY)
            place = slice_of(flow, place, NULL);
        bool is_view = formal->type && formal->type->base->is_tagged && formal->mode == FORMAL_OUT;
        PUSH(&effect->writes, (Assignment){place, given, is_view});
    }
    const Expr *result = NULL;
    if (callee->kind == ENTITY_FUNCTION) {
        const Expr *given = output_value(flow, effect, callee->type, value);
        result = new_temporary(flow, given->holds_access);
        PUSH(&effect->writes, (Assignment){result, given, false});
    }
    const Expr *read = effect->flags || !effect->writes.count ? summary(flow, value, NULL) : NULL;
    emit_assignments(flow, (Step){.kind = STEP_ACTION, .flags = effect->flags, .operand = read},
                     &effect->writes);
    return result;
}

const Expr *describe_value(Flow *flow, Effect *effect) {
    read_arguments(flow, effect);
    return finish_effect(flow, effect, take_inputs(flow, effect));
}
