/* Subtype indications, and the declarations of types, subtypes, tasks and protected units. */
#include "parser/names/operand.h"

static void resolve_range_constraint(Resolution *r, Node *range, Type *type) {
    if (range && range->kind != NODE_BOX)
        resolve_discrete_range(r, range, type);
}

static void resolve_unless_box(Resolution *r, Node *value, Type *expected) {
    if (value && value->kind != NODE_BOX)
        resolve_expression(r, value, expected);
}

/* The bounds in a type definition need not have the same type (RM 3.5.4(5)). */
static void resolve_defining_range(Resolution *r, Node *range, Type *type, Type *root) {
    if (!range || range->kind != NODE_RANGE) {
        resolve_range_constraint(r, range, NULL);
        return;
    }
    resolve_unless_box(r, range->range.low, root);
    resolve_unless_box(r, range->range.high, root);
    range->type = type;
    if (range->range.low->kind != NODE_BOX)
        type->constraint = range;
}

static Entity *constrained_discriminant(Resolution *r, Node *association, const Type *type,
                                        uint32_t position) {
    const EntityList *discriminants = &type->base->discriminants;
    if (!association->association.choices)
        return position < discriminants->count ? discriminants->items[position] : NULL;
    FOR_EACH_NODE (choice, association->association.choices) {
        Entity *discriminant = component_named(r, type, choice);
        if (discriminant)
            refer(choice, discriminant);
        else if (!has_unknown_ancestor(type))
            warn_unresolved(r, choice->span, "the type has no such discriminant");
    }
    return association->association.choices->entity;
}

static void resolve_composite_constraint(Resolution *r, Node *constraint, Type *mark) {
    const Type *type = (type_kind(mark) == TYPE_ACCESS ? mark->base->element : mark)->base;
    uint32_t position = 0;
    FOR_EACH_NODE (association, constraint->list.items) {
        Node *value = association->association.value;
        if (position < type->indices.count) {
            resolve_discrete_range(r, value, type->indices.items[position]);
        } else {
            association->entity = constrained_discriminant(r, association, type, position);
            resolve_expression(
                r, value, association->entity ? association->entity->type : r->standard.unknown);
        }
        position++;
    }
}

static Type *resolve_indication(Resolution *r, Node *node) {
    Type *mark = resolve_subtype_mark(r, node->indication.mark);
    Node *constraint = node->indication.constraint;
    if (constraint && constraint->kind == NODE_BOX)
        return mark;
    if (constraint && constraint->kind == NODE_COMPOSITE_CONSTRAINT) {
        resolve_composite_constraint(r, constraint, mark);
    } else if (constraint && constraint->kind == NODE_REAL_CONSTRAINT) {
        resolve_unless_box(r, constraint->real.delta, r->standard.universal_real);
        resolve_unless_box(r, constraint->real.digits, r->standard.universal_integer);
        resolve_range_constraint(r, constraint->real.range, mark);
    } else {
        resolve_range_constraint(r, constraint, mark);
    }
    Type *subtype = new_subtype(r, mark, constraint);
    subtype->excludes_null |= has_flag(node, FLAG_NOT_NULL);
    return subtype;
}

static bool is_unconstrained_index(const Node *index) {
    return index->kind == NODE_SUBTYPE_INDICATION && index->indication.constraint &&
           index->indication.constraint->kind == NODE_BOX;
}

static void define_array(Resolution *r, Type *type, Node *definition) {
    TypeList indices = {0};
    FOR_EACH_NODE (index, definition->array.indices) {
        Type *subtype = resolve_discrete_range(r, index, NULL);
        if (index->kind != NODE_SUBTYPE_INDICATION && index->reading != READ_TYPE)
            subtype = new_subtype(r, subtype, index);
        append_type(&r->arena, &indices, subtype);
    }
    type->element = resolve_subtype(r, definition->array.component);
    type->indices = indices;
    type->kind = TYPE_ARRAY;
    if (!is_unconstrained_index(definition->array.indices))
        type->constraint = definition;
}

static void define_access(Resolution *r, Type *type, Node *definition) {
    Node *operand = definition->unary.operand;
    type->excludes_null = has_flag(definition, FLAG_NOT_NULL);
    if (definition->kind == NODE_ACCESS_TO_OBJECT) {
        type->element = resolve_subtype(r, operand);
        type->kind = TYPE_ACCESS;
        return;
    }
    type->profile =
        new_entity(r, operand->profile.result ? ENTITY_FUNCTION : ENTITY_PROCEDURE, NULL);
    resolve_profile(r, operand, type->profile);
    type->kind = TYPE_SUBPROGRAM_ACCESS;
}

Type *resolve_subtype(Resolution *r, Node *node) {
    switch (node->kind) {
    case NODE_SUBTYPE_INDICATION:
        return node->type = resolve_indication(r, node);
    case NODE_ARRAY_TYPE:
        node->type = new_type(r, TYPE_INCOMPLETE);
        define_array(r, node->type, node);
        break;
    case NODE_ACCESS_TO_OBJECT:
    case NODE_ACCESS_TO_SUBPROGRAM:
        node->type = new_type(r, TYPE_INCOMPLETE);
        define_access(r, node->type, node);
        node->type->is_anonymous_access = true;
        break;
    default:
        return resolve_subtype_mark(r, node);
    }
    node->type->definition = node;
    return node->type;
}

static void define_enumeration(Resolution *r, Type *type, Node *definition) {
    type->kind = TYPE_ENUMERATION;
    FOR_EACH_NODE (name, definition->list.items) {
        Entity *literal = define(r, ENTITY_LITERAL, name, definition);
        literal->type = type;
        literal->position = type->literals.count;
        type->is_character |= name->kind == NODE_CHARACTER_LITERAL;
        append_entity(&r->arena, &type->literals, literal);
        declare(r, literal);
    }
}

static void add_components(Resolution *r, Type *type, const Node *declaration) {
    FOR_EACH_NODE (name, declaration->object.names)
        append_entity(&r->arena, &type->components, name->entity);
}

static void resolve_components(Resolution *r, Type *type, Node *list) {
    FOR_EACH_NODE (item, list) {
        if (item->kind != NODE_VARIANT_PART) {
            resolve_declaration(r, item, NULL);
            if (item->kind == NODE_COMPONENT_DECLARATION)
                add_components(r, type, item);
            continue;
        }
        Type *selector = resolve_expression(r, item->cases.selector, NULL);
        FOR_EACH_NODE (variant, item->cases.alternatives) {
            if (variant->kind != NODE_ALTERNATIVE)
                continue;
            resolve_choices(r, variant->alternative.choices, selector);
            resolve_components(r, type, variant->alternative.body);
        }
    }
}

/* Components are in the private part of `members` if the type has a partial view. */
static void define_components(Resolution *r, Type *type, Node *record) {
    enter_region(r, type->members, type->revealer ? PART_PRIVATE : PART_VISIBLE);
    resolve_components(r, type, record->list.items);
    leave_region(r);
}

/* False if deriving from `ancestor` would make the type its own ancestor. */
static bool may_derive(const Type *type, const Type *ancestor) {
    return !is_descendant(ancestor, type) && type_kind(ancestor) != TYPE_INCOMPLETE;
}

static void add_interfaces(Resolution *r, Type *type, Node *names) {
    FOR_EACH_NODE (name, names) {
        Type *progenitor = resolve_subtype_mark(r, name);
        if (!progenitor->base->is_interface && type_kind(progenitor) != TYPE_UNKNOWN)
            continue;
        type->is_tagged = true;
        if (!may_derive(type, progenitor) || is_descendant(type, progenitor))
            continue;
        append_type(&r->arena, &type->interfaces, progenitor);
        FOR_EACH (Type *, inherited, progenitor->base->interfaces)
            if (!has_interface(type, *inherited))
                append_type(&r->arena, &type->interfaces, *inherited);
        type->is_synchronized |= progenitor->base->is_synchronized;
        inherit_primitives(r, type, progenitor);
    }
}

/* A new discriminant that constrains one of the parent's is the same storage (RM 3.7(18)). */
static void note_corresponding_discriminants(const Type *type, const Node *constraint) {
    if (!constraint || constraint->kind != NODE_COMPOSITE_CONSTRAINT)
        return;
    FOR_EACH_NODE (association, constraint->list.items) {
        const Node *value = association->association.value;
        if (value->reading == READ_OBJECT && value->entity->kind == ENTITY_DISCRIMINANT &&
            value->entity->scope == type->entity && value->entity != association->entity)
            value->entity->alias = association->entity;
    }
}

static void define_derived(Resolution *r, Type *type, Node *definition) {
    enter_region(r, type->members, PART_VISIBLE);
    Type *parent = resolve_subtype(r, definition->derived.parent);
    leave_region(r);
    if (!may_derive(type, parent)) {
        warn_unresolved(r, definition->derived.parent->span,
                        "the parent type is not complete here");
        parent = r->standard.unknown;
    }
    derive_structure(r, type, parent);
    note_corresponding_discriminants(type, parent->constraint);
    Node *extension = definition->derived.extension;
    if (extension) {
        type->is_tagged = true;
        type->kind = TYPE_RECORD;
    }
    inherit_primitives(r, type, parent);
    add_interfaces(r, type, definition->derived.interfaces);
    if (extension && extension->kind == NODE_RECORD_TYPE)
        define_components(r, type, extension);
}

static void define_real(Resolution *r, Type *type, Node *definition) {
    resolve_unless_box(r, definition->real.delta, r->standard.universal_real);
    resolve_unless_box(r, definition->real.digits, r->standard.universal_integer);
    resolve_defining_range(r, definition->real.range, type, r->standard.universal_real);
    type->kind = definition->real.delta ? TYPE_FIXED : TYPE_FLOAT;
}

static void define_type(Resolution *r, Type *type, Node *definition) {
    type->definition = definition;
    definition->type = type;
    type->is_tagged |= has_flag(definition, FLAG_TAGGED);
    type->is_limited = has_flag(definition, FLAG_LIMITED);
    type->is_synchronized = definition->flags & (FLAG_SYNCHRONIZED | FLAG_TASK | FLAG_PROTECTED) &&
                            definition->kind != NODE_ACCESS_TO_SUBPROGRAM;
    switch (definition->kind) {
    case NODE_ENUMERATION_TYPE:
        define_enumeration(r, type, definition);
        break;
    case NODE_DISCRETE_TYPE:
        type->kind = TYPE_ENUMERATION;
        break;
    case NODE_INTEGER_TYPE:
        resolve_defining_range(r, definition->unary.operand, type, r->standard.universal_integer);
        type->kind = TYPE_INTEGER;
        break;
    case NODE_MODULAR_TYPE:
        resolve_unless_box(r, definition->unary.operand, r->standard.universal_integer);
        type->kind = TYPE_MODULAR;
        break;
    case NODE_REAL_TYPE:
        define_real(r, type, definition);
        break;
    case NODE_ARRAY_TYPE:
        define_array(r, type, definition);
        break;
    case NODE_RECORD_TYPE:
        type->kind = TYPE_RECORD;
        define_components(r, type, definition);
        break;
    case NODE_DERIVED_TYPE:
        define_derived(r, type, definition);
        break;
    case NODE_INTERFACE_TYPE:
        type->kind = TYPE_RECORD;
        type->is_tagged = type->is_interface = true;
        add_interfaces(r, type, definition->list.items);
        break;
    case NODE_ACCESS_TO_OBJECT:
    case NODE_ACCESS_TO_SUBPROGRAM:
        define_access(r, type, definition);
        break;
    default:
        type->kind = TYPE_PRIVATE;
    }
}

static bool is_partial_view(const Node *definition) {
    if (definition->kind == NODE_DERIVED_TYPE && definition->derived.extension)
        definition = definition->derived.extension;
    return definition->kind == NODE_PRIVATE_TYPE;
}

static bool awaits_completion(const Entity *entity) {
    if (entity->kind != ENTITY_TYPE || entity->type->entity != entity || entity->is_formal ||
        entity->type->base != entity->type || !entity->declaration)
        return false;
    return !entity->type->definition || is_partial_view(entity->type->definition);
}

/* Declares the type, or finds its incomplete or partial view. */
static Type *start_type(Resolution *r, Node *node, Node *name, EntityKind kind) {
    Entity *earlier = name->entity ? NULL : local_entity(r, name);
    if (earlier && kind == ENTITY_TYPE && awaits_completion(earlier))
        name->entity = earlier;
    Entity *entity = define(r, kind, name, node);
    if (!entity->type)
        entity->type = new_type(r, TYPE_INCOMPLETE);
    Type *type = entity->type;
    type->entity = entity;
    type->home = r->place.scope->region;
    type->members = region_of(r, entity);
    declare(r, entity);
    return node->type = type;
}

static void resolve_discriminants(Resolution *r, Type *type, Node *list) {
    if (!list || list->kind == NODE_BOX)
        return;
    EntityList discriminants = {0};
    enter_region(r, type->members, PART_VISIBLE);
    r->place.scope->horizon = 0; /* those of an earlier view hide nothing here */
    FOR_EACH_NODE (discriminant, list) {
        declare_objects(r, discriminant, ENTITY_DISCRIMINANT);
        FOR_EACH_NODE (name, discriminant->object.names) {
            name->entity->position = discriminants.count;
            append_entity(&r->arena, &discriminants, name->entity);
        }
    }
    leave_region(r);
    type->discriminants = discriminants;
}

/* What was declared for an untagged partial view dispatches if the full view is tagged. */
static void note_controlling_type(Type *type) {
    if (type->is_tagged)
        FOR_EACH (Entity *, primitive, type->primitives)
            (*primitive)->controlling = type;
}

void resolve_type_declaration(Resolution *r, Node *node) {
    Type *type = start_type(r, node, node->type_declaration.name, ENTITY_TYPE);
    Node *definition = node->type_declaration.definition;
    resolve_discriminants(r, type, node->type_declaration.discriminants);
    type->is_tagged |= has_flag(node, FLAG_TAGGED);
    if (definition) {
        type->entity->is_abstract = has_flag(definition, FLAG_ABSTRACT);
        define_type(r, type, definition);
        if (is_partial_view(definition) && node->kind != NODE_FORMAL_TYPE) {
            type->revealer = type->home;
            type->visible_parent = type->parent ? type->parent->base : NULL;
        }
    }
    forbid_self_containment(r, type);
    note_controlling_type(type);
    note_aspects(r, type->entity, node->type_declaration.aspects);
}

void resolve_subtype_declaration(Resolution *r, Node *node) {
    Type *subtype = new_subtype(r, resolve_subtype(r, node->type_declaration.definition), NULL);
    subtype->entity = define(r, ENTITY_TYPE, node->type_declaration.name, node);
    node->type = subtype->entity->type = subtype;
    declare(r, subtype->entity);
    note_aspects(r, subtype->entity, node->type_declaration.aspects);
}

static void list_members(Resolution *r, Type *type, Node *list) {
    FOR_EACH_NODE (item, list) {
        if (item->kind == NODE_COMPONENT_DECLARATION)
            add_components(r, type, item);
        else if (item->entity && item->entity->declaration == item && is_callable(item->entity))
            append_entity(&r->arena, &type->operations, item->entity);
    }
}

void resolve_synchronized_declaration(Resolution *r, Node *node) {
    EntityKind kind = has_flag(node, FLAG_TYPE) ? ENTITY_TYPE : ENTITY_VARIABLE;
    Type *type = start_type(r, node, node->specification.name, kind);
    type->kind = node->kind == NODE_TASK_DECLARATION ? TYPE_TASK : TYPE_PROTECTED;
    type->definition = node;
    type->is_limited = true;
    resolve_discriminants(r, type, node->specification.discriminants);
    add_interfaces(r, type, node->specification.interfaces);
    note_aspects(r, type->entity, node->specification.aspects);
    enter_region(r, type->members, PART_VISIBLE);
    resolve_specification(r, node);
    leave_region(r);
    list_members(r, type, node->specification.visible);
    list_members(r, type, node->specification.private_part);
    forbid_self_containment(r, type);
    note_controlling_type(type);
    note_implementers(r, type);
}
