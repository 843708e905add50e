/* Collects the references from the annotated trees of the inputs. */
#include "parser/names/references.h"

#include "parser/names/resolver.h"

#include <string.h>

typedef struct {
    References references;
    Map roles;   /* of the names whose parents have settled them */
    Map formals; /* what the name in a parameter association refers to */
} Collector;

static void set_role(Collector *c, const Node *name, Role role) {
    map_put(&c->roles, pointer_key(name), role);
}

/* Writing a part writes the whole, but not the pointer that leads to it. */
static void note_written(Collector *c, const Node *name) {
    for (;;) {
        if (name->kind == NODE_IDENTIFIER || name->kind == NODE_SELECTED)
            set_role(c, name->kind == NODE_SELECTED ? name->selected.selector : name, ROLE_WRITE);
        const Node *whole = NULL;
        if (name->reading == READ_COMPONENT)
            whole = name->selected.prefix;
        else if (name->reading == READ_CONVERSION)
            whole = name->apply.arguments->association.value;
        else if (name->kind == NODE_APPLY)
            whole = name->apply.prefix;
        if (!whole || !whole->type ||
            (type_kind(whole->type) == TYPE_ACCESS && name->reading != READ_CONVERSION))
            return;
        name = whole;
    }
}

/* The explicit declaration behind an inherited subprogram, which may be a private overriding. */
static const Entity *declared_view(const Entity *entity) {
    while (entity->is_inherited) {
        const Entity *overrider = entity->overrider;
        entity =
            overrider && overrider->is_private && overrider->overridden ? overrider : entity->alias;
    }
    return entity;
}

static const Node *callee_name(const Node *call) {
    while (call->kind == NODE_APPLY && call->apply.prefix->entity == call->entity)
        call = call->apply.prefix;
    return call->kind == NODE_SELECTED ? call->selected.selector : call;
}

static void note_call(Collector *c, const Node *call) {
    set_role(c, callee_name(call), ROLE_CALL);
    const Node *name = call->kind == NODE_APPLY ? call->apply.prefix : call;
    if (name->kind == NODE_SELECTED && name->selected.selector->reading == READ_PREFIXED_VIEW &&
        call->entity->parameters.items[0]->mode != FORMAL_IN &&
        type_kind(name->selected.prefix->type) != TYPE_ACCESS)
        note_written(c, name->selected.prefix);
    const EntityList *formals = &declared_view(call->entity)->parameters;
    FOR_EACH_NODE (association, call->kind == NODE_APPLY ? call->apply.arguments : NULL) {
        const Entity *formal = association->entity;
        if (formal && formal->mode != FORMAL_IN)
            note_written(c, association->association.value);
        if (formal && association->association.choices && formal->position < formals->count)
            map_put_pointer(&c->formals, pointer_key(association->association.choices),
                            formals->items[formal->position]);
    }
}

static void add(Collector *c, Span span, const Entity *entity, Role role) {
    PUSH(&c->references,
         (Reference){span, declared_view(entity)->span, role, declared_view(entity)});
}

static Role role_of(const Collector *c, const Node *name) {
    uint32_t role = map_get(&c->roles, pointer_key(name));
    bool is_value = name->reading == READ_OBJECT || name->reading == READ_COMPONENT ||
                    name->reading == READ_LITERAL;
    if (role == ROLE_CALL || (role == ROLE_WRITE && is_value))
        return (Role)role;
    return is_value ? ROLE_READ : ROLE_OTHER;
}

/* The name after `end` repeats that of the construct. */
static void note_end(Collector *c, const Node *construct) {
    for (uint32_t slot = 0; slot < node_slot_count(construct->kind); slot++) {
        const Node *end = construct->slots[slot];
        Node *name = end && end->kind == NODE_END ? end->jump.name : NULL;
        for (const Entity *entity = construct->entity; name && entity; entity = entity->scope) {
            add(c, final_name(name)->span, entity, ROLE_OTHER);
            name = name->kind == NODE_SELECTED ? name->selected.prefix : NULL;
        }
    }
}

static bool visit(Node *node, void *context) {
    Collector *c = context;
    if (node->kind == NODE_ASSIGNMENT)
        note_written(c, node->assignment.target);
    if (!node->entity)
        return true;
    note_end(c, node);
    bool is_operation = node->kind == NODE_UNARY || node->kind == NODE_BINARY;
    if (node->reading == READ_CALL && is_operation)
        add(c, operator_span(node), node->entity, ROLE_CALL);
    else if (node->reading == READ_CALL)
        note_call(c, node);
    if (node->kind > NODE_CHARACTER_LITERAL || node->reading == READ_UNKNOWN)
        return true;
    /* Of defining names, only that of a completion refers to another. */
    const Entity *formal = map_get_pointer(&c->formals, pointer_key(node));
    if (position_key(node->span) != position_key(node->entity->span))
        add(c, node->span, formal ? formal : node->entity, role_of(c, node));
    return true;
}

static int compare_positions(const void *left, const void *right) {
    uint32_t a = ((const Reference *)left)->span.begin, b = ((const Reference *)right)->span.begin;
    return (a > b) - (a < b);
}

typedef struct {
    const char *path;
    Node *tree;
} Input;

static int compare_inputs(const void *left, const void *right) {
    const Input *a = left, *b = right;
    int order = strcmp(a->path, b->path);
    return order ? order
                 : (a->tree->span.begin > b->tree->span.begin) -
                       (a->tree->span.begin < b->tree->span.begin);
}

References program_references(const Resolution *program) {
    return references_in(program, library_inputs(program->library));
}

References references_in(const Resolution *program, UnitList units) {
    Input *inputs = ALLOCATE(Input, units.count);
    for (uint32_t i = 0; i < units.count; i++)
        inputs[i] =
            (Input){source_path(program->sources, units.items[i]->file), units.items[i]->tree};
    qsort(inputs, units.count, sizeof *inputs, compare_inputs);
    Collector c = {0};
    for (uint32_t i = 0; i < units.count; i++) {
        uint32_t first = c.references.count;
        tree_walk(inputs[i].tree, visit, &c);
        if (c.references.count > first)
            qsort(c.references.items + first, c.references.count - first, sizeof(Reference),
                  compare_positions);
        map_free(&c.roles);
        map_free(&c.formals);
    }
    free(inputs);
    return c.references;
}
