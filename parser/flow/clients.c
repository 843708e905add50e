/* The clients of a library. They keep one variable for each type, which gives every actual of that
 * type and takes every result. */
#include "parser/flow/clients.h"

#include "parser/flow/calls/calls.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"

/* A client may convert within a derivation class. */
static Type *class_of(Type *type) {
    while (type && type->base->parent && !type->base->parent->base->is_interface &&
           !(type->base->parent->base->entity && type->base->parent->base->entity->is_predefined))
        type = type->base->parent;
    return type ? type->base : NULL;
}

static const Expr *client_variable(Flow *flow, Type *type) {
    Type *class = class_of(type);
    const Expr *variable = map_get_pointer(&flow->clients, pointer_key(class));
    if (variable)
        return variable;
    bool holds = holds_access(flow, class) || class->is_tagged;
    variable = new_temporary(flow, holds);
    map_put_pointer(&flow->clients, pointer_key(class), (void *)variable);
    /* What a client's own pointers designate. */
    if (visible_kind(class) == TYPE_ACCESS) {
        update(flow, variable, address_of(flow, client_variable(flow, class->element)));
    } else if (holds && visible_kind(class) != TYPE_TASK) {
        const Expr *memory = new_temporary(flow, true);
        update(flow, memory, address_within(flow, memory));
        update(flow, variable, address_within(flow, memory));
    }
    return variable;
}

static void complete_call(Flow *flow, const Entity *subprogram, Invocation *call) {
    uint32_t count = subprogram->parameters.count;
    for (uint32_t i = 0; i < count && count <= call->count; i++) {
        Type *type = subprogram->parameters.items[i]->type;
        call->arguments[call->count - count + i] = (Value){client_variable(flow, type), type, NULL};
    }
    if (subprogram->family)
        call->index = blend(flow, NULL, NULL);
    if (call->target->kind == ENTITY_ENTRY && callee_kind(flow, call->target) != CALLEE_MISSING) {
        EntryId entry = entry_id(flow, call->target);
        flow->program->entries.items[entry].is_open = true;
    }
    const Expr *result = invoke(flow, call);
    if (result)
        update(flow, client_variable(flow, subprogram->type), result);
    flow->frame.temporaries.count = 0;
}

void call_as_client(Flow *flow, Entity *subprogram) {
    Invocation call = prepare_call_to(flow, subprogram);
    complete_call(flow, subprogram, &call);
}

typedef struct {
    StepId choice;
    const Expr *whim;
} Clients;

static void begin_use(Flow *flow, const Clients *clients) {
    merge(flow, new_exit(flow, clients->choice, ALTERNATIVE_NONE, clients->whim));
}

static void end_use(Flow *flow, const Clients *clients) { continue_at(flow, clients->choice); }

static void use_operations(Flow *flow, const Clients *clients, Object object) {
    const Node *definition = object.type->base->definition;
    TypeKind kind = type_kind(object.type);
    if (!definition || (kind != TYPE_TASK && kind != TYPE_PROTECTED) ||
        (definition->kind != NODE_TASK_DECLARATION &&
         definition->kind != NODE_PROTECTED_DECLARATION))
        return;
    FOR_EACH_NODE (item, definition->specification.visible) {
        Entity *operation = item->entity;
        if (item->kind == NODE_PRAGMA || !operation || !is_callable(operation))
            continue;
        begin_use(flow, clients);
        Invocation call = {.target = operation,
                           .object = object.place,
                           .arguments =
                               ARENA_ARRAY(&flow->scratch, Value, operation->parameters.count),
                           .count = operation->parameters.count};
        complete_call(flow, operation, &call);
        end_use(flow, clients);
    }
}

/* Declaring, copying and finalizing an object of the type. */
static void use_type(Flow *flow, const Clients *clients, Entity *entity) {
    Type *type = entity->type;
    if (!type || is_scalar(type) || is_pointer(type))
        return;
    begin_use(flow, clients);
    Object object = {client_variable(flow, type), type};
    Activation activation = new_activation(NO_SPAN);
    flow->frame.birth =
        (Birth){&activation, LIBRARY_MASTER, simple_name(flow, entity), entity->span};
    initialize_by_default(flow, object);
    activate(flow, &activation);
    flow->frame.birth.activation = NULL;
    Exits uncopied = has_trait(flow, type, TRAIT_MUTABLE) ? maybe(flow, NULL) : (Exits){0};
    adjust(flow, object);
    merge(flow, uncopied);
    end_use(flow, clients);
    if (has_trait(flow, type, TRAIT_FINALIZED)) {
        begin_use(flow, clients);
        finalize(flow, object);
        end_use(flow, clients);
    }
    use_operations(flow, clients, object);
}

static void use_object(Flow *flow, const Clients *clients, Entity *object) {
    const Expr *place = object && object->type ? bound_place(flow, object) : NULL;
    if (!place || place->is_fixed)
        return;
    use_operations(
        flow, clients,
        (Object){is_single_task(object) ? address_of(flow, place) : place, object->type});
    bool is_written = object->kind == ENTITY_VARIABLE && is_place(place);
    if (!object->declaration || object->declaration->kind != NODE_OBJECT_DECLARATION)
        return;
    begin_use(flow, clients);
    const Expr *variable = client_variable(flow, object->type);
    update(flow, variable, place);
    if (is_written)
        update(flow, place, variable);
    end_use(flow, clients);
}

static void use_entity(Flow *flow, const Clients *clients, Entity *entity);

/* Of a private part, clients reach only the primitives, by dispatching. */
static void use_declarations(Flow *flow, const Clients *clients, const Node *list,
                             bool is_visible) {
    for (const Node *item = list; item; item = item->next) {
        Entity *entity = item->entity;
        if (!entity || item->kind == NODE_PRAGMA || item->kind > NODE_INSTANTIATION ||
            item->kind == NODE_GENERIC_DECLARATION || !(is_visible || entity->controlling))
            continue;
        if (item->kind == NODE_OBJECT_DECLARATION)
            FOR_EACH_NODE (name, item->object.names)
                use_object(flow, clients, name->entity);
        else if (entity->kind == ENTITY_VARIABLE)
            use_object(flow, clients, entity);
        else if (entity->kind == ENTITY_TYPE && item->kind != NODE_SUBTYPE_DECLARATION)
            use_type(flow, clients, entity);
        else
            use_entity(flow, clients, entity);
    }
}

static void use_entity(Flow *flow, const Clients *clients, Entity *entity) {
    const Node *specification = package_specification(entity);
    if (specification && !entity->is_predefined) {
        use_declarations(flow, clients, specification->specification.visible, true);
        use_declarations(flow, clients, specification->specification.private_part, false);
    }
    if (!is_callable(entity) || entity->is_abstract)
        return;
    Entity *target = call_to(entity, &flow->scratch).target;
    CalleeKind kind = target ? callee_kind(flow, target) : CALLEE_SOURCE;
    /* Calling what we lack would show nothing of the inputs. */
    if (kind != CALLEE_SOURCE && kind != CALLEE_TASK_ENTRY)
        return;
    begin_use(flow, clients);
    call_as_client(flow, entity);
    end_use(flow, clients);
}

void lower_clients(Flow *flow, const Entities *units) {
    Clients clients = {emit_fork(flow, (Step){.kind = STEP_BRANCH}), blend(flow, NULL, NULL)};
    FOR_EACH (EntityRef, unit, *units)
        use_entity(flow, &clients, *unit);
    merge(flow, new_exit(flow, clients.choice, ALTERNATIVE_NONE, NULL));
}
