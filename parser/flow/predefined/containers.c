/* Ada.Containers (RM A.18). A container is one value, which only a call that takes it `in out`
 * changes. A cursor, reference or iterator designates it. */
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/effects.h"
#include "parser/flow/types/lifetime.h"

/* Not an element that happens to be a cursor or container itself. */
static bool is_element(const Flow *flow, const Entity *formal) {
    return is_among(symbol_text(flow->symbols, formal->name), "new_item item key element");
}

static bool is_cursor(const Flow *flow, const Entity *formal) {
    const Entity *type = formal->type ? formal->type->base->entity : NULL;
    return !is_element(flow, formal) && type && type->is_predefined &&
           (has_name(flow, type, "cursor") || formal->type->base->is_interface);
}

static void read_operands(Flow *flow, Effect *effect) {
    Exprs designated = {0};
    for (uint32_t i = 0; i < effect->call->count; i++) {
        const Entity *formal = formal_at(effect, i);
        const Expr *argument = argument_at(effect, i);
        if (is_cursor(flow, formal)) {
            if (formal->mode == FORMAL_OUT)
                continue;
            exprs_add(&designated, argument);
            exprs_add(&effect->inputs,
                      part_of(flow, dereference(flow, argument, true), NULL, true));
            continue;
        }
        read_argument(flow, effect, i);
        if (is_container(flow, formal->type) && !is_element(flow, formal) && is_place(argument))
            exprs_add(&designated, address_within(flow, argument));
    }
    effect->handle = blend_all(flow, &designated);
}

/* Storing and dropping elements adjusts and finalizes them. */
static void control_elements(Flow *flow, Object object) {
    if (!has_trait(flow, object.type, TRAIT_ADJUSTED | TRAIT_FINALIZED) || !is_place(object.place))
        return;
    Loop loop = begin_loop(flow, summary(flow, object.place, NULL));
    Exits kept = maybe(flow, object.place);
    finalize(flow, object);
    merge(flow, kept);
    Exits uncopied = maybe(flow, object.place);
    adjust(flow, object);
    merge(flow, uncopied);
    end_loop(flow, &loop);
}

const Expr *describe_container(Flow *flow, Effect *effect) {
    const Invocation *call = effect->call;
    read_operands(flow, effect);
    const Expr *result = finish_effect(flow, effect, take_inputs(flow, effect));
    for (uint32_t i = 0; i < call->count; i++)
        if (formal_at(effect, i)->mode != FORMAL_IN && !result)
            control_elements(flow, (Object){argument_at(effect, i), formal_at(effect, i)->type});
    Type *type = call->target->type;
    if (result && type &&
        !(type->base->entity && type->base->entity->is_predefined && !is_container(flow, type)))
        control_elements(flow, (Object){result, type});
    return result;
}

const Expr *lower_element(Flow *flow, const Node *node) {
    Call named = call_of(flow->names, node, &flow->scratch);
    if (!named.target || !named.target->is_predefined || !named.count ||
        !is_container(flow, named.actuals[0].formal->type))
        return NULL;
    Invocation call = prepare_call(flow, node);
    Effect effect = {.call = &call, .name = symbol_text(flow->symbols, call.target->name)};
    const Expr *container = as_place(flow, argument_at(&effect, 0));
    bool is_keyed = call.count > 1 && has_name(flow, formal_at(&effect, 1), "key");
    for (uint32_t i = is_keyed ? 0 : 1; i < call.count; i++)
        read_argument(flow, &effect, i);
    const Expr *keys = is_keyed ? take_inputs(flow, &effect) : blend_all(flow, &effect.inputs);
    const Expr *choice = summary(flow, keys, NULL);
    check(flow, choice, container);
    return part_of(flow, container, choice, holds_access(flow, node->type));
}
