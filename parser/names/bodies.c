/* Bodies and stubs: finding what each completes, and resolving it in that entity's region. */
#include "parser/names/resolver.h"

/* A body whose declaration is missing gets an entity of its own, in which any name may be. */
static Entity *orphan(Resolution *r, Node *body) {
    Node *name = body->body.name;
    if (name->entity && name->entity->declaration)
        name->entity = NULL;
    if (!name->entity && !sees_unknown_names(r))
        warn_unresolved(r, name->span, "this body has no declaration");
    bool is_package = body->kind == NODE_PACKAGE_BODY;
    Entity *entity = define(r, is_package ? ENTITY_PACKAGE : ENTITY_VARIABLE, name, body);
    region_of(r, entity)->is_open_ended = true;
    if (!is_package) {
        entity->type = new_type(r, body->kind == NODE_TASK_BODY ? TYPE_TASK : TYPE_PROTECTED);
        entity->type->entity = entity;
        entity->type->members = entity->region;
    }
    declare(r, entity);
    return entity;
}

static bool is_completed_by(const Entity *entity, const Node *body) {
    if (entity->alias || entity->instance)
        return false;
    switch (body->kind) {
    case NODE_PACKAGE_BODY:
        return entity->kind == ENTITY_PACKAGE;
    case NODE_SUBPROGRAM_BODY:
        return is_callable(entity) && entity->is_generic;
    default:
        return entity->type && entity->type->entity == entity && !is_overloadable(entity) &&
               entity->type->kind == (body->kind == NODE_TASK_BODY ? TYPE_TASK : TYPE_PROTECTED);
    }
}

static void resolve_contents(Resolution *r, Entity *entity, Node *body) {
    uint32_t first_aspect = r->pending.count;
    note_aspects(r, entity, body->body.aspects);
    resolve_pending_aspects(r, first_aspect);
    if (body->kind == NODE_EXPRESSION_FUNCTION)
        resolve_expression(r, body->subprogram.value, entity->type);
    if (body->kind == NODE_EXPRESSION_FUNCTION || body->kind == NODE_NULL_PROCEDURE)
        return;
    if (body->body.family)
        resolve_iterator(r, body->body.family, entity->family);
    if (body->body.barrier)
        resolve_expression(r, body->body.barrier, r->standard.any_boolean);
    resolve_declarations(r, body->body.declarations);
    resolve_handled_statements(r, body->body.handled);
}

void resolve_body_of(Resolution *r, Entity *entity, Node *body) {
    complete(entity, body->body.name, body);
    /* The body of a generic and a subunit are not matched by their profiles. */
    Node *profile = body->body.profile;
    if (profile && !profile->entity && is_callable(entity)) {
        enter_region(r, region_of(r, entity), PART_FORMAL);
        resolve_conforming_profile(r, profile, entity);
        leave_region(r);
    }
    if (has_flag(body, FLAG_SEPARATE)) {
        resolve_subunit(r, body, entity);
        return;
    }
    Place outside = r->place;
    entity->body = body;
    if (entity->generic) {
        entity->generic->body = body;
        entity->generic->at_body = save_place(r, outside);
        r->place.in_generic = true;
    }
    r->place.result = is_callable(entity) ? entity->type : NULL;
    Site site = {.body = body, .begin = r->moment, .sees_unknown_names = sees_unknown_names(r)};
    enter_region(r, region_of(r, entity), PART_BODY);
    site.place = r->place;
    resolve_contents(r, entity, body);
    site.end = r->moment;
    site.missing_units = r->counts.missing_units;
    PUSH(&r->sites, site);
    r->place = outside;
}

static Entity *completed_entity(Resolution *r, Node *body) {
    Node *name = body->body.name;
    if (body->kind == NODE_ENTRY_BODY)
        return matching_entry(r, r->place.scope->region, name, body->body.profile);
    Entity *entity = local_entity(r, name);
    if (entity && is_completed_by(entity, body))
        return entity;
    if (body->kind == NODE_SUBPROGRAM_BODY)
        return declare_subprogram(r, body, body->body.profile);
    return orphan(r, body);
}

void resolve_body(Resolution *r, Node *node) {
    resolve_body_of(r, completed_entity(r, node), node);
}

/* Resolves the bodies that may hold the entity's own, from the outermost inwards. */
static void require_body(Resolution *r, Entity *entity) {
    if (!entity || entity->body)
        return;
    LibraryUnit *unit = map_get_pointer(&r->units_by_entity, entity->id);
    if (!unit)
        require_body(r, entity->scope);
    if (entity->instance && !entity->instance->is_body_requested) {
        entity->instance->is_body_requested = true;
        require_body(r, entity->instance->generic);
        instantiate_body(r, entity);
    } else if (unit) {
        resolve_library_body(r, unit);
    }
}

Node *body_of(Resolution *program, Entity *entity) {
    if (!entity->is_predefined)
        require_body(program, entity);
    return entity->body;
}
