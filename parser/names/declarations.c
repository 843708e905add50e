/* Lists of declarations; objects, exceptions, packages and their renamings. */
#include "parser/names/resolver.h"

Entity *local_entity(Resolution *r, Node *name) {
    Region *region = r->place.scope->region;
    /* A library unit declared here has the entity already; its body is told which it is. */
    if (name->entity)
        return name->entity->declaration ? name->entity : NULL;
    for (Binding *b = bindings_of(r, region, name->symbol); b; b = b->next)
        if (!b->entity->is_library_unit)
            return b->entity;
    return NULL;
}

static FormalMode mode_of(const Node *node) {
    if (!has_flag(node, FLAG_OUT))
        return FORMAL_IN;
    return has_flag(node, FLAG_IN) ? FORMAL_IN_OUT : FORMAL_OUT;
}

/* The constraints are the object's, whatever the subtype mark says (RM 8.5.1(6)). */
Type *resolve_renamed_object(Resolution *r, Node *name, Type *mark) {
    Type *actual = resolve_variable(r, name, mark);
    return !mark || (actual->base == mark->base && actual->is_class_wide == mark->is_class_wide)
               ? actual
               : mark;
}

static Type *resolve_object_type(Resolution *r, Node *node, EntityKind kind) {
    Type *type = node->object.subtype ? resolve_subtype(r, node->object.subtype) : NULL;
    Node *value = node->object.value;
    if (!value)
        return type || kind == ENTITY_EXCEPTION ? type : r->standard.unknown;
    if (kind == ENTITY_RENAMING)
        return resolve_renamed_object(r, value, type);
    Type *actual = resolve_expression(r, value, type);
    return type ? type : actual;
}

/* The deferred constant, or the discriminant of a partial view, that `name` completes. */
static Entity *completed_object(Resolution *r, Node *name, EntityKind kind) {
    if (kind != ENTITY_CONSTANT && kind != ENTITY_DISCRIMINANT)
        return NULL;
    Entity *earlier = local_entity(r, name);
    return earlier && earlier->kind == kind ? earlier : NULL;
}

void declare_objects(Resolution *r, Node *node, EntityKind kind) {
    Type *type = resolve_object_type(r, node, kind);
    FOR_EACH_NODE (name, node->object.names) {
        name->entity = completed_object(r, name, kind);
        Entity *object = define(r, kind, name, node);
        object->type = type;
        object->value = node->object.value;
        object->mode = mode_of(node);
        object->is_aliased = has_flag(node, FLAG_ALIASED);
        declare(r, object);
        note_aspects(r, object, node->object.aspects);
        if (node->kind != NODE_FORMAL_OBJECT)
            evaluate_constant(r, object);
    }
}

static void declare_renaming(Resolution *r, Node *node, EntityKind kind, Node *original) {
    Entity *target = resolve_entity_name(r, original);
    Node *name = node->declaration.names;
    bool is_known =
        target &&
        (node->kind == NODE_GENERIC_RENAMING ? target->is_generic : target->kind == kind) &&
        ultimate_entity(target) != name->entity;
    if (kind != ENTITY_EXCEPTION)
        kind = is_known ? target->kind : ENTITY_UNKNOWN;
    Entity *renaming = define(r, kind, name, node);
    renaming->value = original;
    if (is_known) {
        renaming->alias = target;
        renaming->is_generic = target->is_generic;
    }
    declare(r, renaming);
    note_aspects(r, renaming, node->declaration.aspects);
}

/* The private part of a library unit sees those of its ancestors (RM 8.2(4)). */
static void open_private_part(Resolution *r) {
    Scope *scope = r->place.scope;
    const Entity *owner = scope->region->owner;
    scope->part = PART_PRIVATE;
    if (owner->instance ? owner->instance->generic->is_library_unit : owner->is_library_unit)
        for (scope = scope->outer; scope; scope = scope->outer)
            scope->part = PART_PRIVATE;
}

void resolve_specification(Resolution *r, Node *node) {
    r->place.scope->part = PART_VISIBLE;
    resolve_declarations(r, node->specification.visible);
    open_private_part(r);
    resolve_declarations(r, node->specification.private_part);
}

static void resolve_package_declaration(Resolution *r, Node *node) {
    Entity *package = define(r, ENTITY_PACKAGE, node->specification.name, node);
    declare(r, package);
    note_aspects(r, package, node->specification.aspects);
    enter_region(r, region_of(r, package), PART_VISIBLE);
    resolve_specification(r, node);
    leave_region(r);
}

static void resolve_object_declaration(Resolution *r, Node *node) {
    declare_objects(r, node, has_flag(node, FLAG_CONSTANT) ? ENTITY_CONSTANT : ENTITY_VARIABLE);
}

static void resolve_number_declaration(Resolution *r, Node *node) {
    declare_objects(r, node, ENTITY_NUMBER);
    bool is_real =
        type_kind(node->entity->type) == TYPE_FLOAT || type_kind(node->entity->type) == TYPE_FIXED;
    if (type_kind(node->entity->type) != TYPE_UNKNOWN)
        FOR_EACH_NODE (name, node->object.names)
            name->entity->type =
                is_real ? r->standard.universal_real : r->standard.universal_integer;
}

void resolve_declaration(Resolution *r, Node *node, Entity *previous) {
    switch (node->kind) {
    case NODE_OBJECT_DECLARATION:
        resolve_object_declaration(r, node);
        break;
    case NODE_NUMBER_DECLARATION:
        resolve_number_declaration(r, node);
        break;
    case NODE_OBJECT_RENAMING:
        declare_objects(r, node, ENTITY_RENAMING);
        break;
    case NODE_EXCEPTION_DECLARATION:
        declare_objects(r, node, ENTITY_EXCEPTION);
        break;
    case NODE_COMPONENT_DECLARATION:
        declare_objects(r, node, ENTITY_COMPONENT);
        break;
    case NODE_EXCEPTION_RENAMING:
        declare_renaming(r, node, ENTITY_EXCEPTION, node->object.value);
        break;
    case NODE_PACKAGE_RENAMING:
    case NODE_GENERIC_RENAMING:
        declare_renaming(r, node, ENTITY_PACKAGE, node->instance.original);
        break;
    case NODE_TYPE_DECLARATION:
        resolve_type_declaration(r, node);
        break;
    case NODE_SUBTYPE_DECLARATION:
        resolve_subtype_declaration(r, node);
        break;
    case NODE_TASK_DECLARATION:
    case NODE_PROTECTED_DECLARATION:
        resolve_synchronized_declaration(r, node);
        break;
    case NODE_SUBPROGRAM_DECLARATION:
    case NODE_NULL_PROCEDURE:
    case NODE_EXPRESSION_FUNCTION:
    case NODE_SUBPROGRAM_RENAMING:
        resolve_subprogram_declaration(r, node);
        break;
    case NODE_ENTRY_DECLARATION:
        resolve_entry_declaration(r, node);
        break;
    case NODE_PACKAGE_DECLARATION:
        resolve_package_declaration(r, node);
        break;
    case NODE_GENERIC_DECLARATION:
        resolve_generic_declaration(r, node);
        break;
    case NODE_INSTANTIATION:
        resolve_instantiation(r, node);
        break;
    case NODE_SUBPROGRAM_BODY:
    case NODE_PACKAGE_BODY:
    case NODE_TASK_BODY:
    case NODE_PROTECTED_BODY:
    case NODE_ENTRY_BODY:
        resolve_body(r, node);
        break;
    case NODE_USE_CLAUSE:
        resolve_use_clause(r, node, &r->place.scope->region->uses);
        break;
    case NODE_PRAGMA:
        resolve_pragma(r, node, previous);
        break;
    case NODE_REPRESENTATION_CLAUSE:
    case NODE_AT_CLAUSE:
    case NODE_RECORD_REPRESENTATION:
        resolve_representation(r, node);
        break;
    default:
        break;
    }
}

void resolve_declarations(Resolution *r, Node *list) {
    uint32_t first_aspect = r->pending.count;
    Entity *previous = NULL;
    FOR_EACH_NODE (node, list) {
        tidy_scratch(r);
        resolve_declaration(r, node, previous);
        if (node->kind != NODE_PRAGMA)
            previous = node->entity;
    }
    resolve_pending_aspects(r, first_aspect);
}
