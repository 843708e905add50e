/* Which calls dispatch, and where to (RM 3.9.2); finding primitives by name. */
#include "parser/names/operand.h"

#include <string.h>

static const Node *stripped(const Node *node) {
    while (node->kind == NODE_PARENTHESIZED || node->kind == NODE_QUALIFIED)
        node = node->kind == NODE_QUALIFIED ? node->qualified.operand : node->unary.operand;
    return node;
}

static bool is_controlled_by(Type *operand, const Type *type) {
    operand = operand_type(operand);
    return operand->base == type && !operand->is_class_wide;
}

static bool has_controlling_result(const Node *node) {
    const Entity *function = node->reading == READ_CALL ? node->entity : NULL;
    return function && function->type && function->controlling &&
           is_controlled_by(function->type, function->controlling);
}

static bool is_marked(const Resolution *r, const Node *call) {
    return map_get(&r->dispatching, pointer_key(call)) != NONE;
}

static bool is_dynamically_tagged(const Resolution *r, const Node *node) {
    if (!node->type)
        return false;
    if (node->kind == NODE_ATTRIBUTE && node->reading == READ_ATTRIBUTE &&
        type_kind(node->type) == TYPE_ACCESS && node->selected.prefix->type)
        return node->selected.prefix->type->is_class_wide;
    const Type *type =
        type_kind(node->type) == TYPE_ACCESS ? node->type->base->element : node->type;
    const Node *inner = stripped(node);
    return type->is_class_wide || (has_controlling_result(inner) && is_marked(r, inner));
}

bool dispatches_on(const Resolution *r, const Node *node, const Call *call, const Entity *view) {
    if (!view->controlling || call->count != view->parameters.count)
        return false;
    for (uint32_t i = 0; i < call->count; i++)
        if (call->actuals[i].value && !call->actuals[i].is_default &&
            is_controlled_by(view->parameters.items[i]->type, view->controlling) &&
            is_dynamically_tagged(r, call->actuals[i].value))
            return true;
    return view->is_abstract ? !view->overrider : is_marked(r, node);
}

static void dispatch_operands(Resolution *r, const Call *call) {
    for (uint32_t i = 0; i < call->count; i++)
        if (call->actuals[i].value &&
            is_controlled_by(call->actuals[i].formal->type, call->named->controlling))
            dispatch_on_result(r, call->actuals[i].value);
}

void dispatch_on_result(Resolution *r, const Node *expression) {
    const Node *node = stripped(expression);
    if (!has_controlling_result(node) || is_marked(r, node))
        return;
    Call call = written_call(node, &r->scratch);
    for (uint32_t i = 0; i < call.count; i++)
        if (call.actuals[i].value &&
            is_controlled_by(call.actuals[i].formal->type, call.named->controlling) &&
            !has_controlling_result(stripped(call.actuals[i].value)))
            return;
    map_put(&r->dispatching, pointer_key(node), 0);
    dispatch_operands(r, &call);
}

void note_dispatching(Resolution *r, Node *node) {
    if (!node->entity->controlling)
        return;
    Call call = written_call(node, &r->scratch);
    if (!dispatches_on(r, node, &call, call.named))
        return;
    map_put(&r->dispatching, pointer_key(node), 0);
    dispatch_operands(r, &call);
}

EntityList dispatch_targets(Entity *primitive, Arena *arena) {
    EntityList targets = {0};
    VECTOR(Entity *) views = {0};
    Map seen = {0};
    PUSH(&views, primitive);
    for (uint32_t i = 0; i < views.count; i++) {
        Entity *view = views.items[i], *target = ultimate_entity(view);
        if (!map_add(&seen, pair_key(0, view->id)))
            continue;
        if (!target->is_abstract && map_add(&seen, pair_key(1, target->id)))
            append_entity(arena, &targets, target);
        if (view->overrider)
            PUSH(&views, view->overrider);
        FOR_EACH (Entity *, heir, view->heirs)
            PUSH(&views, *heir);
    }
    VECTOR_FREE(&views);
    map_free(&seen);
    return targets;
}

static bool has_expected_profile(const Entity *primitive, const Type *type, const char *name) {
    const EntityList *formals = &primitive->parameters;
    if (strcmp(name, "\"=\"") == 0)
        return formals->count == 2 && formals->items[0]->type->base == type &&
               formals->items[1]->type->base == type;
    if (strcmp(name, "initialize") == 0 || strcmp(name, "adjust") == 0 ||
        strcmp(name, "finalize") == 0)
        return formals->count == 1 && !primitive->type && formals->items[0]->type->base == type;
    return true;
}

Entity *primitive_view(Resolution *program, const Type *type, const char *name) {
    Symbol symbol = symbol_of(program->symbols, name);
    FOR_EACH (Entity *, primitive, type->base->primitives)
        if ((*primitive)->name == symbol && has_expected_profile(*primitive, type->base, name))
            return *primitive;
    return NULL;
}

Entity *primitive_named(Resolution *program, const Type *type, const char *name) {
    return ultimate_entity(primitive_view(program, type, name));
}

bool is_controlled(const Resolution *program, const Type *type) {
    for (; type && type->base->is_tagged; type = type->base->parent) {
        const Entity *entity = type->base->entity;
        const Entity *package = entity ? entity->scope : NULL;
        if (package && package->is_library_unit &&
            is_named(program, package->name, "finalization") &&
            is_named(program, package->scope->name, "ada"))
            return true;
    }
    return false;
}
