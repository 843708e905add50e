/* Derivation (RM 3.4), primitive subprograms (RM 3.2.3) and overriding (RM 8.3).
 *
 * An inherited subprogram is an entity of its own whose `alias` is the parent's. `heirs` and
 * `overrider` lead the other way, to all that a dispatching call may run. */
#include "parser/names/operand.h"

/* Appending to the result does not disturb the original. */
static EntityList shared(EntityList list) {
    list.capacity = list.count;
    return list;
}

void derive_structure(Resolution *r, Type *type, Type *parent) {
    const Type *from = parent->base;
    bool has_own_discriminants =
        type->discriminants.count && type->discriminants.items[0]->scope == type->entity;
    type->parent = parent;
    type->kind = from->kind;
    type->excludes_null = parent->excludes_null;
    type->is_tagged |= from->is_tagged;
    type->is_limited |= from->is_limited && !from->is_interface;
    type->is_synchronized |= from->is_synchronized;
    type->is_character = from->is_character;
    if (!has_own_discriminants)
        type->discriminants = shared(from->discriminants);
    type->components = shared(from->components);
    type->operations = shared(from->operations);
    type->indices = from->indices;
    type->element = from->element;
    type->profile = from->profile;
    if (!type->reference)
        type->reference = from->reference;
    if (has_unknown_ancestor(parent))
        r->place.scope->region->is_open_ended = true;
}

static Type *substitute(Resolution *r, Type *type, const Type *from, Type *to) {
    if (!type)
        return NULL;
    Type *operand = operand_type(type);
    if (operand->base != from->base || operand->is_class_wide)
        return type;
    return operand == type ? to : anonymous_access(r, to);
}

static Entity *inherited_view(Resolution *r, Entity *original, const Type *from, Type *to) {
    Entity *heir = new_entity(r, original->kind, NULL);
    heir->name = original->name;
    heir->span = original->span;
    heir->declaration = original->declaration;
    heir->alias = original;
    heir->position = original->position;
    heir->is_inherited = true;
    heir->is_abstract = original->is_abstract;
    heir->is_negation = original->is_negation;
    heir->type = substitute(r, original->type, from, to);
    FOR_EACH (Entity *, parameter, original->parameters) {
        Entity *formal = *parameter;
        Type *type = substitute(r, formal->type, from, to);
        if (type != formal->type) {
            formal = copy_entity(r, formal);
            formal->type = type;
        }
        append_entity(&r->arena, &heir->parameters, formal);
    }
    return heir;
}

/* The latest homograph of the subprogram in the region, or NULL. */
static Entity *homograph(Resolution *r, Region *region, const Entity *subprogram) {
    for (Binding *b = bindings_of(r, region, subprogram->name); b; b = b->next) {
        Entity *other = b->entity;
        if (is_overloadable(other) && b->birth.part != PART_FORMAL && !other->is_library_unit &&
            !other->is_generic && conforms(other, subprogram, 0))
            return other;
    }
    return NULL;
}

/* Whether a private primitive becomes visible anywhere in the current region (RM 7.3.1(6)). */
static bool is_ever_visible(const Resolution *r, const Entity *primitive) {
    if (primitive->is_hidden)
        return false;
    const Entity *home = primitive->scope;
    return !primitive->is_private || home->kind != ENTITY_PACKAGE || open_scope(r, home->region);
}

static bool does_nothing(Entity *subprogram) {
    const Entity *target = ultimate_entity(subprogram);
    return target->is_abstract || (target->body && target->body->kind == NODE_NULL_PROCEDURE);
}

static void add_primitive(Resolution *r, Type *type, Entity *subprogram) {
    append_entity(&r->arena, &type->primitives, subprogram);
    if (type->is_tagged)
        subprogram->controlling = type;
}

/* `rival` is declared already: explicitly, for the partial view, or from another ancestor. */
static void merge(Resolution *r, Entity *rival, Entity *original, const Type *ancestor) {
    if (original->controlling)
        append_entity(&r->arena, &original->heirs, rival);
    bool is_better = !ancestor->base->is_interface ||
                     (rival->is_abstract && does_nothing(rival) && !original->is_abstract);
    if (rival->is_inherited && is_better && !leads_to(original, rival)) {
        rival->alias = original;
        rival->span = original->span;
        rival->is_abstract = original->is_abstract;
    }
}

/* Where a private overriding is not visible, what it overrides is. */
static Entity *visible_view(const Resolution *r, Entity *primitive) {
    const Entity *home = primitive->scope;
    bool is_unseen = primitive->is_private && home->kind == ENTITY_PACKAGE &&
                     !sees_private_part(r, home->region);
    return is_unseen && primitive->overridden && !primitive->overridden->is_private
               ? primitive->overridden
               : primitive;
}

static Entity *inherit(Resolution *r, Type *type, Entity *primitive, const Type *ancestor) {
    Entity *original = visible_view(r, primitive);
    Entity *heir = inherited_view(r, original, ancestor, type);
    heir->is_hidden = !is_ever_visible(r, original);
    Entity *rival = heir->is_hidden ? NULL : homograph(r, r->place.scope->region, heir);
    if (rival && operates_on(rival, type)) {
        merge(r, rival, primitive, ancestor);
        if (!rival->is_inherited && !rival->overridden && !leads_to(original, rival))
            rival->overridden = heir;
        return heir;
    }
    if (primitive->controlling)
        append_entity(&r->arena, &primitive->heirs, heir);
    if (heir->kind != ENTITY_LITERAL)
        add_primitive(r, type, heir);
    Part part = r->place.scope->part;
    if (original->is_private && part == PART_VISIBLE && heir->scope->kind == ENTITY_PACKAGE &&
        !sees_private_part(r, original->scope->region))
        part = PART_PRIVATE;
    heir->is_private = part >= PART_PRIVATE;
    if (!heir->is_hidden)
        bind_entity(r, r->place.scope->region, heir, part);
    return heir;
}

/* A function that overrides a literal is inherited in its place (RM 3.4(17)). */
static bool is_overridden(const Type *type, const Entity *literal) {
    FOR_EACH (Entity *, primitive, type->primitives)
        if ((*primitive)->name == literal->name && conforms(*primitive, literal, 0))
            return true;
    return false;
}

void inherit_primitives(Resolution *r, Type *type, Type *ancestor) {
    const Type *from = ancestor->base;
    if (from->kind == TYPE_UNKNOWN)
        r->place.scope->region->is_open_ended = true;
    FOR_EACH (Entity *, literal, from->literals)
        append_entity(&r->arena, &type->literals,
                      is_overridden(from, *literal) ? inherited_view(r, *literal, ancestor, type)
                                                    : inherit(r, type, *literal, ancestor));
    FOR_EACH (Entity *, primitive, from->primitives)
        inherit(r, type, *primitive, ancestor);
}

/* The primitive of `type` that has the name and profile of `view`, or NULL. */
static Entity *corresponding_primitive(const Type *type, const Entity *view) {
    FOR_EACH (Entity *, primitive, type->base->primitives)
        if ((*primitive)->name == view->name && conforms(*primitive, view, 0))
            return *primitive;
    return NULL;
}

void declare_formal_primitives(Resolution *r, Type *actual, Type *ancestor) {
    const Type *from = ancestor->base;
    FOR_EACH (Entity *, literal, from->literals)
        declare(r, inherited_view(r, *literal, from, actual));
    FOR_EACH (Entity *, primitive, from->primitives) {
        Entity *original = visible_view(r, *primitive);
        Entity *view = inherited_view(r, original, from, actual->base);
        Entity *own = from->is_tagged ? corresponding_primitive(actual, view) : NULL;
        if (own) {
            view->alias = own;
            view->is_abstract = own->is_abstract;
        }
        if (is_ever_visible(r, original))
            declare(r, view);
    }
}

static void note_operand(Resolution *r, Entity *subprogram, Type *operand, Entity *overridden) {
    operand = operand_type(operand);
    Type *type = operand->base;
    const Scope *scope = r->place.scope;
    if (operand->is_class_wide || type->home != scope->region ||
        (type->primitives.count && LAST(&type->primitives) == subprogram))
        return;
    for (uint32_t i = 0; overridden && i < type->primitives.count; i++) {
        Entity **primitive = &type->primitives.items[i];
        if (*primitive == overridden || *primitive == subprogram) {
            *primitive = subprogram;
            subprogram->controlling = overridden->controlling;
            return;
        }
    }
    bool in_package_spec = scope->region->owner->kind == ENTITY_PACKAGE && scope->part != PART_BODY;
    bool is_equality = subprogram->name == r->operators[OPERATOR_EQUAL] || subprogram->is_negation;
    /* Any "=" in the type's own region overrides the predefined one. */
    if ((in_package_spec || is_equality) && !(type->entity && type->entity->is_formal))
        add_primitive(r, type, subprogram);
}

void note_primitive(Resolution *r, Entity *subprogram) {
    if (subprogram->is_library_unit || r->place.scope->part == PART_FORMAL)
        return;
    Entity *overridden = homograph(r, r->place.scope->region, subprogram);
    /* The private part of an instance overrides only what that of the generic did (RM 12.3(18)). */
    const Entity *original = subprogram->is_private ? generic_choice(r, subprogram->span) : NULL;
    if (overridden && (!overridden->is_inherited || (original && !original->overridden)))
        overridden = NULL;
    subprogram->overridden = overridden;
    /* A call of an untagged type's operation runs the declaration that it sees. */
    if (overridden && overridden->controlling && !leads_to(subprogram, overridden))
        overridden->overrider = subprogram;
    FOR_EACH (Entity *, parameter, subprogram->parameters)
        note_operand(r, subprogram, (*parameter)->type, overridden);
    if (subprogram->type)
        note_operand(r, subprogram, subprogram->type, overridden);
}

void note_implementers(Resolution *r, Type *type) {
    FOR_EACH (Entity *, primitive, type->primitives) {
        if (!(*primitive)->is_inherited)
            continue;
        for (Binding *b = bindings_of(r, type->members, (*primitive)->name); b; b = b->next)
            if (is_callable(b->entity) && conforms(b->entity, *primitive, 1))
                (*primitive)->overrider = b->entity;
    }
}
