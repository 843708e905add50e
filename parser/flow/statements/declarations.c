/* The elaboration of declarations (RM 3.11). A nested package or instance is elaborated in line. */
#include "parser/flow/calls/contracts.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"

void mention_formals(Flow *flow, const Node *profile) {
    FOR_EACH_NODE (parameter, profile ? profile->profile.parameters : NULL)
        FOR_EACH_NODE (name, parameter->object.names)
            if (name->entity && bound_place(flow, name->entity))
                mention(flow, name->span, bound_place(flow, name->entity));
}

/* ---- Types ---- */

static void elaborate_members(Flow *flow, const Node *members) {
    for (const Node *member = members; member; member = member->next) {
        if (member->kind == NODE_DISCRIMINANT || member->kind == NODE_COMPONENT_DECLARATION)
            elaborate_definition(flow, member->object.subtype);
        else if (member->kind == NODE_ENTRY_DECLARATION)
            elaborate_definition(flow, member->entry.family);
    }
}

static void note_tagged(Flow *flow, Type *type) {
    if (!type->base->is_tagged && !type->base->interfaces.count)
        return;
    note_fact(flow, FACT_EXTENDS_LISTS);
    if (map_add(&flow->known_types, pointer_key(type->base)))
        PUSH(&flow->tagged_types, type->base);
}

static void elaborate_type(Flow *flow, const Node *node) {
    Type *type = node->entity->type;
    const Node *definition = node->type_declaration.definition;
    if (!type || !definition)
        return;
    Object outer = flow->frame.instance;
    if (node->kind == NODE_TYPE_DECLARATION &&
        (type->base->discriminants.count || type_kind(type) == TYPE_RECORD))
        flow->frame.instance = (Object){NULL, type};
    elaborate_members(flow, node->type_declaration.discriminants);
    elaborate_definition(flow, definition);
    flow->frame.instance = outer;
    if (definition->kind == NODE_ACCESS_TO_OBJECT)
        elaborate_access_type(flow, type);
    note_tagged(flow, type);
}

/* It comes into being at its declaration, but is shown at the `begin` that activates it. */
static void declare_single_task(Flow *flow, Entity *task) {
    Activation *activation = flow->frame.activation;
    Birth outer = flow->frame.birth;
    flow->frame.birth = (Birth){activation, NONE, simple_name(flow, task), task->span};
    enter_statement(flow, &activation->begin);
    create_single_task(flow, (Object){declare_object(flow, task), task->type});
    leave_statement(flow);
    flow->frame.birth = outer;
}

static void elaborate_synchronized(Flow *flow, const Node *node) {
    Entity *entity = node->entity;
    if (!entity->type)
        return;
    Object outer = flow->frame.instance;
    flow->frame.instance = (Object){NULL, entity->type};
    elaborate_members(flow, node->specification.discriminants);
    elaborate_members(flow, node->specification.visible);
    elaborate_members(flow, node->specification.private_part);
    flow->frame.instance = outer;
    note_tagged(flow, entity->type);
    if (has_flag(node, FLAG_TYPE))
        return;
    if (node->kind == NODE_TASK_DECLARATION)
        declare_single_task(flow, entity);
    else
        create_object(flow, entity, NULL);
}

/* ---- Packages and instances ---- */

const Node *package_specification(const Entity *package) {
    const Node *declaration = package->declaration;
    if (declaration && declaration->kind == NODE_GENERIC_DECLARATION)
        declaration = declaration->generic.unit;
    return declaration && declaration->kind == NODE_PACKAGE_DECLARATION ? declaration : NULL;
}

static Span begin_of(const Node *body) {
    return body->body.handled ? header_span(body->body.handled) : body->body.end->span;
}

/* RM 9.2(2): the tasks of a package are activated by its body, or else with those around it. */
static void elaborate_package(Flow *flow, Entity *package, const Node *specification) {
    const Node *body = body_of(flow->names, package);
    Activation *outer = flow->frame.activation;
    if (body) {
        flow->frame.activation = ARENA_NEW(&flow->scratch, Activation);
        *flow->frame.activation = new_activation(begin_of(body));
        map_put_pointer(&flow->activations, package->id, flow->frame.activation);
    }
    elaborate_declarations(flow, specification->specification.visible);
    elaborate_declarations(flow, specification->specification.private_part);
    flow->frame.activation = outer;
}

static void elaborate_package_body(Flow *flow, Entity *package) {
    const Node *body = body_of(flow->names, package);
    if (!body)
        return;
    Activation own = new_activation(begin_of(body)), *outer = flow->frame.activation;
    Activation *activation = map_get_pointer(&flow->activations, package->id);
    if (!activation)
        activation = &own;
    StatementId begin = activation->begin.id;
    if (begin != NONE && flow->program->statements.items[begin].body != flow->frame.body)
        activation->begin.id = NONE;
    flow->frame.activation = activation;
    elaborate_declarations(flow, body->body.declarations);
    flow->frame.activation = outer;
    lower_handled(flow, body->body.handled, activation, false);
}

/* So that a slice can start in a body that nothing calls; of a generic's, one copy is enough. */
static void note_body(Flow *flow, Entity *entity, const Node *body) {
    if (!body || map_get(&flow->input_files, body->span.file) == NONE)
        return;
    uint64_t text = pair_key(body->span.file, body->span.begin);
    note_spare(flow, (Spare){text, entity});
    if (map_add(&flow->known_bodies, text))
        PUSH(&flow->uncalled, entity);
}

static void elaborate_generic_actual(Flow *flow, Entity *formal, const Node *instantiation) {
    const Node *value = formal->value;
    if (is_callable(formal))
        elaborate_subprogram_renaming(flow, formal);
    if (!is_object(formal) || !value)
        return;
    bool is_default = !is_within(value->span, instantiation->span);
    if (is_default && formal->is_predefined)
        return;
    OpenStatement statement = default_statement(formal, value);
    if (is_default)
        enter_statement(flow, &statement);
    if (formal->kind == ENTITY_RENAMING)
        rename_object(flow, formal, value);
    else
        create_object(flow, formal, value);
    if (is_default)
        leave_statement(flow);
}

static void elaborate_generic_actuals(Flow *flow, const Node *node) {
    const Instance *instance = node->entity->instance;
    if (!instance) {
        instantiate_unknown(flow, node);
        return;
    }
    map_add(&flow->instantiated, instance->generic->id);
    FOR_EACH (EntityRef, formal, instance->formals)
        elaborate_generic_actual(flow, *formal, node);
}

void elaborate_template(Flow *flow, Entity *generic) {
    const Node *specification = package_specification(generic);
    if (specification) {
        elaborate_package(flow, generic, specification);
        elaborate_package_body(flow, generic);
    } else if (is_callable(generic)) {
        note_body(flow, generic, body_of(flow->names, generic));
    }
}

/* ---- Any declaration ---- */

static void elaborate_renaming(Flow *flow, const Node *node) {
    elaborate_subprogram_renaming(flow, node->entity);
}

/* These are statements, if they do anything. */
static void (*const evaluators[NODE_END])(Flow *flow, const Node *node) = {
    [NODE_OBJECT_DECLARATION] = elaborate_object,
    [NODE_NUMBER_DECLARATION] = elaborate_object,
    [NODE_OBJECT_RENAMING] = elaborate_object,
    [NODE_TYPE_DECLARATION] = elaborate_type,
    [NODE_SUBTYPE_DECLARATION] = elaborate_type,
    [NODE_TASK_DECLARATION] = elaborate_synchronized,
    [NODE_PROTECTED_DECLARATION] = elaborate_synchronized,
    [NODE_SUBPROGRAM_RENAMING] = elaborate_renaming,
    [NODE_INSTANTIATION] = elaborate_generic_actuals,
    [NODE_REPRESENTATION_CLAUSE] = elaborate_address_clause,
    [NODE_AT_CLAUSE] = elaborate_address_clause,
};

static void evaluate_declaration(Flow *flow, const Node *node) {
    OpenStatement statement = new_statement(STATEMENT_DECLARATION, header_span(node));
    enter_statement(flow, &statement);
    evaluators[node->kind](flow, node);
    finalize_temporaries(flow);
    leave_statement(flow);
}

static void elaborate_stub(Flow *flow, const Node *stub) {
    OpenStatement statement = new_statement(STATEMENT_CALL, stub->span);
    enter_statement(flow, &statement);
    run_missing_body(flow, stub->entity);
    leave_statement(flow);
}

static void elaborate_body(Flow *flow, const Node *node) {
    Entity *entity = node->entity;
    if (entity->is_generic)
        return;
    const Node *body = body_of(flow->names, entity);
    if (node->kind == NODE_PACKAGE_BODY && !body && has_flag(node, FLAG_SEPARATE))
        elaborate_stub(flow, node);
    else if (node->kind == NODE_PACKAGE_BODY)
        elaborate_package_body(flow, entity);
    else if (node->kind == NODE_PROTECTED_BODY && body)
        elaborate_declarations(flow, body->body.declarations);
    else if (node->kind != NODE_PROTECTED_BODY)
        note_body(flow, entity, body);
}

static void note_generic(Flow *flow, const Node *node) {
    Entity *generic = node->generic.unit->entity;
    if (generic && flow->frame.scope->is_library && !enclosing_instance(generic) &&
        map_get(&flow->input_files, node->span.file) != NONE)
        PUSH(&flow->generics, generic);
}

void elaborate_declaration(Flow *flow, const Node *node) {
    Entity *entity = node->entity;
    bool is_clause = node->kind == NODE_REPRESENTATION_CLAUSE || node->kind == NODE_AT_CLAUSE;
    if (node->kind == NODE_PRAGMA)
        lower_pragma(flow, node);
    if (node->kind == NODE_GENERIC_DECLARATION)
        note_generic(flow, node);
    if (evaluators[node->kind] && (entity || is_clause))
        evaluate_declaration(flow, node);
    if (!entity)
        return;
    switch (node->kind) {
    case NODE_PACKAGE_DECLARATION:
        elaborate_package(flow, entity, node);
        break;
    case NODE_INSTANTIATION:
        if (entity->instance && !entity->is_predefined)
            elaborate_template(flow, entity);
        break;
    case NODE_EXPRESSION_FUNCTION:
    case NODE_SUBPROGRAM_BODY:
    case NODE_PACKAGE_BODY:
    case NODE_TASK_BODY:
    case NODE_PROTECTED_BODY:
    case NODE_ENTRY_BODY:
        elaborate_body(flow, node);
        break;
    default:
        break;
    }
    bool is_first = is_callable(entity) && entity->declaration == node;
    if (is_first && entity->aspects && aspect_of(flow->names, entity, "export")) {
        note_fact(flow, FACT_EXTENDS_LISTS);
        PUSH(&flow->exported, entity);
    }
}

void elaborate_declarations(Flow *flow, const Node *declarations) {
    for (const Node *node = declarations; node; node = node->next)
        elaborate_declaration(flow, node);
}
