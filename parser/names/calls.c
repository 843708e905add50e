/* Describes a resolved call: what runs, on which object, with which actuals. */
#include "parser/names/resolver.h"

static bool names_callee(const Node *prefix) {
    switch (prefix->reading) {
    case READ_ENTITY:
    case READ_OPERATION:
    case READ_PREFIXED_VIEW:
    case READ_FAMILY_MEMBER:
        return true;
    case READ_DEREFERENCE:
        return prefix->entity != NULL;
    default:
        return false;
    }
}

/* Notes the object, index or pointer that the name of a callee holds. Returns the prefix of a
 * prefixed view, or NULL. */
static Node *note_name(Call *call, const Node *name) {
    if (name->kind == NODE_APPLY && name->entity && name->entity->family) {
        call->index = name->apply.arguments->association.value;
        name = name->apply.prefix;
    }
    if (name->kind == NODE_DEREFERENCE && name->entity)
        call->pointer = name->selected.prefix;
    if (name->kind != NODE_SELECTED)
        return NULL;
    if (name->selected.selector->reading == READ_OPERATION)
        call->object = name->selected.prefix;
    return name->selected.selector->reading == READ_PREFIXED_VIEW ? name->selected.prefix : NULL;
}

static void set_actual(Call *call, uint32_t position, Node *value) {
    if (value && position < call->count)
        call->actuals[position] = (Actual){call->actuals[position].formal, value, false};
}

static void note_arguments(Call *call, const Node *node) {
    const Node *prefix = node->apply.prefix;
    if (names_callee(prefix)) {
        set_actual(call, 0, note_name(call, prefix));
    } else if (call->named->name) {
        call->is_indexing = true;
        set_actual(call, 0, node->apply.prefix);
    } else {
        call->pointer = node->apply.prefix;
    }
    FOR_EACH_NODE (association, node->apply.arguments)
        if (association->entity)
            set_actual(call, association->entity->position, association->association.value);
}

static Call start_call(Entity *named, Arena *arena) {
    Call call = {.named = named, .count = named->parameters.count};
    call.actuals = ARENA_ARRAY(arena, Actual, call.count);
    for (uint32_t i = 0; i < call.count; i++) {
        Entity *formal = named->parameters.items[i];
        call.actuals[i] = (Actual){formal, formal->value, formal->value != NULL};
    }
    return call;
}

Call written_call(const Node *node, Arena *arena) {
    Call call = start_call(node->entity, arena);
    if (node->kind == NODE_UNARY) {
        set_actual(&call, 0, node->unary.operand);
    } else if (node->kind == NODE_BINARY) {
        set_actual(&call, 0, node->binary.left);
        set_actual(&call, 1, node->binary.right);
    } else if (node->kind == NODE_APPLY &&
               (!node->entity->family || node->apply.prefix->reading == READ_FAMILY_MEMBER)) {
        note_arguments(&call, node);
    } else {
        set_actual(&call, 0, note_name(&call, node));
    }
    return call;
}

static void prepend_actual(Call *call, Node *value, Entity *formal, Arena *arena) {
    Actual *actuals = ARENA_ARRAY(arena, Actual, call->count + 1);
    actuals[0] = (Actual){formal, value, false};
    for (uint32_t i = 0; i < call->count; i++)
        actuals[i + 1] = call->actuals[i];
    call->actuals = actuals;
    call->count++;
}

/* Follows the views of the callee to the one that runs. `program` may be NULL. */
static void follow_views(const Resolution *program, const Node *node, Call *call, Arena *arena) {
    Entity *view = call->named;
    for (;; view = next_view(view)) {
        if (program && !call->dispatching && dispatches_on(program, node, call, view))
            call->dispatching = view;
        call->is_negated ^= view->is_negation && !view->is_inherited;
        Node *prefix = view->value && !view->overrider ? note_name(call, view->value) : NULL;
        if (prefix && view->alias && view->alias->parameters.count)
            prepend_actual(call, prefix, view->alias->parameters.items[0], arena);
        if (!next_view(view))
            break;
    }
    call->target = call->pointer ? NULL : view;
    if (!call->dispatching && call->count == view->parameters.count + 1) {
        /* An entry or protected subprogram, called as the operation that it implements. */
        call->object = call->actuals++->value;
        call->count--;
    }
    if (call->count == view->parameters.count)
        for (uint32_t i = 0; i < call->count; i++)
            call->actuals[i].formal = view->parameters.items[i];
}

Call call_of(Resolution *program, const Node *node, Arena *arena) {
    Call call = written_call(node, arena);
    follow_views(program, node, &call, arena);
    const EntityList *rivals = map_get_pointer(&program->rivals, pointer_key(node));
    if (rivals)
        call.rivals = *rivals;
    return call;
}

Call call_to(Entity *subprogram, Arena *arena) {
    Call call = start_call(subprogram, arena);
    follow_views(NULL, NULL, &call, arena);
    return call;
}
