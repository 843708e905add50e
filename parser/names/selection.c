/* What can be selected from an object: components, entries, protected subprograms, and the prefixed
 * views of subprograms (RM 4.1.3). */
#include "parser/names/operand.h"

static const Type *parent_of(const Type *type) { return type->parent ? type->parent->base : NULL; }

static bool is_revealed(const Resolution *r, const Type *type) {
    return !type->revealer || r->place.instance || sees_private_part(r, type->revealer);
}

static bool is_member_visible(const Resolution *r, const Type *type, const Binding *member) {
    if (r->place.instance || open_scope(r, type->members))
        return true;

    if (type->kind == TYPE_TASK || type->kind == TYPE_PROTECTED)
        return member->birth.part == PART_VISIBLE &&
               (is_revealed(r, type) || member->entity->kind == ENTITY_DISCRIMINANT);
    return member->birth.part == PART_VISIBLE || is_revealed(r, type);
}

/* The discriminants of a formal type stand for the actual's, whatever those are called. */
static Entity *actual_discriminant(const Type *type, const Entity *choice) {
    bool is_formal = choice && choice->kind == ENTITY_DISCRIMINANT && choice->scope->is_formal;
    const EntityList *discriminants = &type->base->discriminants;
    return is_formal && choice->position < discriminants->count
               ? discriminants->items[choice->position]
               : NULL;
}

static Entity *find_component(Resolution *r, const Type *type, const Node *name, bool *is_visible) {
    const Entity *choice = generic_choice(r, name->span);
    Entity *fallback = actual_discriminant(type, choice);
    *is_visible = true;
    if (fallback)
        return fallback;
    const Type *next_visible = type->base;
    for (type = type->base; type && type->members; type = parent_of(type)) {
        for (Binding *b = bindings_of(r, type->members, name->symbol); b; b = b->next) {
            Entity *member = b->entity;
            if (member->kind != ENTITY_COMPONENT && member->kind != ENTITY_DISCRIMINANT)
                continue;
            if (choice ? is_same_declaration(member, choice)
                       : type == next_visible && is_member_visible(r, type, b))
                return member;
            fallback = fallback ? fallback : member;
        }
        if (type == next_visible)
            next_visible = is_revealed(r, type) ? parent_of(type) : type->visible_parent;
    }
    *is_visible = choice && is_object(choice);
    return fallback;
}

Entity *component_named(Resolution *r, const Type *type, const Node *name) {
    bool is_visible;
    Entity *component =
        name->kind == NODE_IDENTIFIER ? find_component(r, type, name, &is_visible) : NULL;
    if (component)
        record_choice(r, name->span, component);
    return component;
}

static bool takes_prefix(const Entity *subprogram, const Type *type) {
    if (!is_callable(subprogram) || !subprogram->parameters.count || subprogram->is_generic)
        return false;
    const Type *first = operand_type(subprogram->parameters.items[0]->type);
    return first->is_class_wide ? is_descendant(type, first) : first->base == type->base;
}

static void search_home(Resolution *r, Region *home, const Type *type, Symbol name) {
    if (!home || home->last_search == r->searches)
        return;
    home->last_search = r->searches;
    for (Binding *b = bindings_of(r, home, name); b; b = b->next)
        if (b->birth.moment <= r->horizon && takes_prefix(b->entity, type))
            PUSH(&r->found, b->entity);
}

void look_up_prefixed(Resolution *r, Type *type, Symbol name) {
    r->found.count = 0;
    r->searches++;
    for (const Type *ancestor = type->base; ancestor; ancestor = parent_of(ancestor)) {
        search_home(r, ancestor->home, type, name);
        FOR_EACH (Type *, progenitor, ancestor->interfaces)
            search_home(r, (*progenitor)->base->home, type, name);
    }
    /* In an instance, an operation of the formal type may be hidden in the actual. */
    if (r->place.instance)
        FOR_EACH (Entity *, primitive, type->base->primitives)
            if ((*primitive)->is_hidden && (*primitive)->name == name &&
                takes_prefix(*primitive, type))
                PUSH(&r->found, *primitive);
}

static void add_operations(Resolution *r, Operand *operand, Meaning *prefix, const Type *type) {
    const Node *selector = operand->node->selected.selector;
    const Entity *choice = generic_choice(r, selector->span);
    for (type = type->base; type && type->members; type = parent_of(type))
        for (Binding *b = bindings_of(r, type->members, selector->symbol); b; b = b->next) {
            bool is_declared_outside = b->birth.part != PART_BODY || type->kind == TYPE_PROTECTED;
            if (!is_callable(b->entity) || !is_declared_outside)
                continue;
            bool is_meant =
                choice ? is_same_declaration(b->entity, choice) : is_member_visible(r, type, b);
            add_entity(r, operand, b->entity, READ_OPERATION, prefix,
                       prefix->cost + (is_meant ? 0 : COST_INVISIBLE));
        }
}

static bool is_declaration_visible(const Resolution *r, const Entity *subprogram) {
    const Region *home = subprogram->scope->region;
    return !subprogram->is_private || r->place.instance || sees_private_part(r, home);
}

static void add_prefixed_views(Resolution *r, Operand *operand, Meaning *prefix, Type *type) {
    const Node *selector = operand->node->selected.selector;
    look_up_prefixed(r, type, selector->symbol);
    keep_generic_choice(r, selector->span);
    int cost = prefix->cost + (type->base->operations.count != 0);
    FOR_EACH (Entity *, subprogram, r->found)
        add_entity(r, operand, *subprogram, READ_PREFIXED_VIEW, prefix,
                   cost + (is_declaration_visible(r, *subprogram) ? 0 : COST_INVISIBLE / 2));
}

void add_selections(Resolution *r, Operand *operand, Meaning *prefix) {
    Type *type = dereferenced(r, prefix->type);
    bool is_visible;
    Entity *component = find_component(r, type, operand->node->selected.selector, &is_visible);
    if (component)
        add_value(r, operand,
                  (Meaning){.reading = READ_COMPONENT,
                            .entity = component,
                            .type = component->type,
                            .from = prefix,
                            .cost = prefix->cost + (is_visible ? 0 : COST_INVISIBLE)});
    if (component && is_visible)
        return;
    if (type_kind(type) == TYPE_TASK || type_kind(type) == TYPE_PROTECTED)
        add_operations(r, operand, prefix, type);
    /* GNAT's extensions allow the notation for untagged types too. */
    if (type->base->is_tagged || (!operand->meanings && !prefix->next && !component))
        add_prefixed_views(r, operand, prefix, type);
}
