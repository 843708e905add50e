/* The calls that the library or the language makes of the program's own subprograms, where it is
 * not known how often or with what. One temporary stands for all the data that they exchange. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"

const Expr *new_work(Flow *flow, const Expr *value, bool holds_access) {
    const Expr *work = new_temporary(flow, holds_access || value->holds_access);
    assign(flow, work, blend(flow, value, NULL));
    return work;
}

static bool are_related(const Type *first, const Type *second) {
    return first && second && (is_descendant(first, second) || is_descendant(second, first));
}

static const Expr *loose_actual(Flow *flow, const Callback *callback, const Entity *formal,
                                const Expr *work) {
    const Value *given = &callback->given;
    if (given->expr && are_related(formal->type, given->type))
        return given->expr;
    if (given->expr && visible_kind(formal->type) == TYPE_ACCESS &&
        are_related(formal->type->base->element, given->type))
        return address_of(flow, as_place(flow, given->expr));
    return part_of(flow, work, NULL, holds_access(flow, formal->type));
}

void call_loosely(Flow *flow, const Callback *callback, const Expr *work) {
    Entity *subprogram = callback->subprogram;
    uint32_t count = subprogram->parameters.count;
    Invocation call = {.target = subprogram, .pointer = callback->pointer, .count = count};
    if (callback->pointer)
        call.arguments = ARENA_ARRAY(&flow->scratch, Value, count);
    else
        call = prepare_call_to(flow, subprogram);
    for (uint32_t i = 0; i < count && count <= call.count; i++) {
        const Entity *formal = subprogram->parameters.items[i];
        call.arguments[call.count - count + i] =
            (Value){loose_actual(flow, callback, formal, work), formal->type, NULL};
    }
    const Expr *result = invoke(flow, &call);
    if (result)
        update(flow, work, blend(flow, result, NULL));
}

const Expr *call_part_operations(Flow *flow, Type *type, const char *name, const Expr *data) {
    Entities operations = part_operations(flow, type, name);
    if (!operations.count)
        return data;
    const Expr *work = new_work(flow, data, true);
    Loop loop = begin_loop(flow, summary(flow, work, NULL));
    FOR_EACH (EntityRef, subprogram, operations) {
        Exits left_out = operations.count > 1 ? maybe(flow, work) : (Exits){0};
        call_loosely(flow, &(Callback){.subprogram = *subprogram}, work);
        merge(flow, left_out);
    }
    end_loop(flow, &loop);
    VECTOR_FREE(&operations);
    return work;
}

void call_storage_pool(Flow *flow, Type *access, const char *name) {
    const Aspect *aspect = access ? type_aspect(flow->names, access, "storage_pool") : NULL;
    const Node *pool = aspect ? aspect->value : NULL;
    Entity *operation = pool && pool->type ? primitive_named(flow->names, pool->type, name) : NULL;
    if (!operation || (operation->is_predefined && !operation->is_abstract) ||
        !begin_expansion(flow, pool))
        return;
    Value given = lower_variable(flow, pool);
    end_expansion(flow);
    call_loosely(flow, &(Callback){.subprogram = operation, .given = given},
                 new_work(flow, blend(flow, NULL, NULL), true));
}
