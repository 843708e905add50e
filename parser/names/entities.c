/* Making entities, and following one view of an entity to another. */
#include "parser/names/resolver.h"

#include <string.h>

enum { LONGEST_QUOTATION = 200 };

Entity *new_entity(Resolution *r, EntityKind kind, const Node *name) {
    Entity *entity = ARENA_NEW(&r->arena, Entity);
    entity->kind = kind;
    entity->id = r->counts.entities++;
    PUSH(&r->entities, entity);
    entity->name = name ? name->symbol : NO_SYMBOL;
    entity->span = name ? name->span : NO_SPAN;
    entity->is_predefined = r->place.is_predefined;
    if (r->place.scope) {
        entity->scope = r->place.scope->region->owner;
        entity->is_private = r->place.scope->part >= PART_PRIVATE;
    }
    return entity;
}

Entity *copy_entity(Resolution *r, const Entity *original) {
    Entity *copy = arena_copy(&r->arena, original, sizeof(Entity));
    copy->id = r->counts.entities++;
    PUSH(&r->entities, copy);
    return copy;
}

Node *copy_tree(Resolution *r, const Node *node) {
    Node *copy = tree_copy(&r->arena, node);
    PUSH(&r->copies, copy);
    return copy;
}

Entity *define(Resolution *r, EntityKind kind, Node *name, Node *declaration) {
    Entity *entity = name->entity ? name->entity : new_entity(r, kind, final_name(name));
    entity->kind = kind;
    entity->declaration = declaration;
    complete(entity, name, declaration);
    return entity;
}

void complete(Entity *entity, Node *name, Node *declaration) {
    if (!declaration->entity)
        declaration->entity = entity;
    name->entity = final_name(name)->entity = entity;
    if (name->kind == NODE_SELECTED)
        refer_expanded(name->selected.prefix, entity->scope);
}

void declare(Resolution *r, Entity *entity) {
    if (!entity->is_bound)
        bind_entity(r, r->place.scope->region, entity, r->place.scope->part);
}

/* Lists double in their arena. */
static void *make_room(Arena *arena, void *items, uint32_t count, uint32_t *capacity) {
    if (count < *capacity)
        return items;
    *capacity = count ? count * 2 : 2;
    void *larger = ARENA_ARRAY(arena, void *, *capacity);
    if (count)
        memcpy(larger, items, count * sizeof(void *));
    return larger;
}

void append_entity(Arena *arena, EntityList *list, Entity *entity) {
    list->items = make_room(arena, list->items, list->count, &list->capacity);
    list->items[list->count++] = entity;
}

void append_type(Arena *arena, TypeList *list, Type *type) {
    list->items = make_room(arena, list->items, list->count, &list->capacity);
    list->items[list->count++] = type;
}

void add_parameter(Resolution *r, Entity *function, const char *name, Type *type) {
    Entity *parameter = new_entity(r, ENTITY_PARAMETER, NULL);
    parameter->name = symbol_of(r->symbols, name);
    parameter->scope = function;
    parameter->type = type;
    parameter->position = function->parameters.count;
    append_entity(&r->arena, &function->parameters, parameter);
}

Entity *next_view(const Entity *entity) {
    if (is_object(entity))
        return NULL;
    return entity->overrider ? entity->overrider : entity->alias;
}

bool leads_to(const Entity *view, const Entity *goal) {
    while (view && view != goal)
        view = next_view(view);
    return view != NULL;
}

Entity *ultimate_entity(Entity *entity) {
    while (entity && next_view(entity))
        entity = next_view(entity);
    return entity;
}

Node *as_name(Node *node) {
    if (node->kind == NODE_STRING_LITERAL && node->symbol)
        node->kind = NODE_OPERATOR_SYMBOL;
    return node;
}

Node *final_name(Node *name) {
    return name->kind == NODE_SELECTED ? name->selected.selector : name;
}

bool is_named(const Resolution *r, Symbol symbol, const char *text) {
    return strcmp(symbol_text(r->symbols, symbol), text) == 0;
}

void warn_unresolved(Resolution *r, Span span, const char *problem) {
    if (r->place.is_quiet || r->place.is_predefined || !map_add(&r->reported, position_key(span)))
        return;
    r->counts.unresolved++;
    PUSH(&r->unresolved, span);
    const char *text = span.end - span.begin <= LONGEST_QUOTATION
                           ? span_one_line(r->sources, span, &r->scratch)
                           : "...";
    report(r->diagnostics, SEVERITY_WARNING, span, "cannot resolve '%s': %s", text, problem);
}
