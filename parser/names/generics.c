/* Generic declarations and their formals (RM 12.1), as the generic itself sees them. */
#include "parser/names/resolver.h"

static void declare_formal_subprogram(Resolution *r, Node *formal) {
    Entity *subprogram = specify_subprogram(r, formal, formal->subprogram.profile);
    Node *fallback = formal->subprogram.value;
    if (fallback && fallback->kind != NODE_BOX && fallback->kind != NODE_NULL_LITERAL) {
        /* The default is resolved for the cross-reference; only an instance renames it. */
        Entity renaming = *subprogram;
        rename_subprogram(r, &renaming, fallback);
    }
    introduce_subprogram(r, subprogram);
    note_aspects(r, subprogram, formal->subprogram.aspects);
}

void declare_formal(Resolution *r, Node *formal) {
    switch (formal->kind) {
    case NODE_FORMAL_OBJECT:
        declare_objects(r, formal, has_flag(formal, FLAG_OUT) ? ENTITY_VARIABLE : ENTITY_CONSTANT);
        break;
    case NODE_FORMAL_TYPE:
        resolve_type_declaration(r, formal);
        if (formal->type_declaration.default_subtype)
            resolve_subtype(r, formal->type_declaration.default_subtype);
        break;
    case NODE_FORMAL_SUBPROGRAM:
        declare_formal_subprogram(r, formal);
        break;
    case NODE_FORMAL_PACKAGE:
        resolve_instantiation(r, formal);
        break;
    default:
        resolve_declaration(r, formal, NULL);
        return;
    }
    FOR_EACH_NODE (name, formal->declaration.names)
        name->entity->is_formal = true;
}

void resolve_generic_unit(Resolution *r, Entity *entity, Node *unit) {
    r->place.scope->part = PART_VISIBLE;
    if (unit->kind == NODE_PACKAGE_DECLARATION)
        resolve_specification(r, unit);
    else
        resolve_profile(r, unit->subprogram.profile, entity);
    uint32_t first_aspect = r->pending.count;
    note_aspects(r, entity, unit->declaration.aspects);
    resolve_pending_aspects(r, first_aspect);
}

void resolve_generic_declaration(Resolution *r, Node *node) {
    Node *unit = node->generic.unit;
    EntityKind kind = unit->kind == NODE_PACKAGE_DECLARATION ? ENTITY_PACKAGE
                      : has_flag(unit, FLAG_FUNCTION)        ? ENTITY_FUNCTION
                                                             : ENTITY_PROCEDURE;
    Entity *entity = node->entity = define(r, kind, unit->declaration.names, unit);
    entity->is_generic = true;
    entity->generic = ARENA_NEW(&r->arena, Generic);
    entity->generic->entity = entity;
    declare(r, entity);
    Place outside = r->place;
    entity->generic->at_declaration = save_place(r, outside);
    r->place.in_generic = true;
    enter_region(r, region_of(r, entity), PART_FORMAL);
    uint32_t first_aspect = r->pending.count;
    FOR_EACH_NODE (formal, node->generic.formals)
        declare_formal(r, formal);
    resolve_generic_unit(r, entity, unit);
    resolve_pending_aspects(r, first_aspect);
    r->place = outside;
    entity->generic->declaration = node;
}
