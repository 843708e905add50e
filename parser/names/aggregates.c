/* Array and container aggregates (RM 4.3.3, 4.3.5). */
#include "parser/names/operand.h"

static void resolve_value(Resolution *r, Node *value, Type *type) {
    if (value->kind != NODE_BOX)
        resolve_expression(r, value, type);
}

static void resolve_dimension(Resolution *r, Node *node, Type *array, uint32_t dimension);

static void resolve_element(Resolution *r, Node *value, Type *array, uint32_t dimension) {
    const Type *base = array->base;
    if (dimension + 1 >= base->indices.count)
        resolve_value(r, value, base->element);
    else if (value->kind == NODE_AGGREGATE)
        resolve_dimension(r, value, array, dimension + 1);
    else
        resolve_value(r, value, r->standard.any);
}

static void resolve_dimension(Resolution *r, Node *node, Type *array, uint32_t dimension) {
    Type *index = array->base->indices.items[dimension];
    node->type = array;
    FOR_EACH_NODE (association, node->aggregate.associations) {
        if (association->kind == NODE_ITERATED_ASSOCIATION) {
            enter_block(r, association, NULL);
            resolve_iterator(r, association->iterated.iterator, index);
            resolve_element(r, association->iterated.value, array, dimension);
            leave_region(r);
        } else {
            resolve_choices(r, association->association.choices, index);
            resolve_element(r, association->association.value, array, dimension);
        }
    }
}

/* Choices are keys or indices; or, if the type is unknown, perhaps names of components. */
static void resolve_keys(Resolution *r, Node *choices, Type *key) {
    bool was_quiet = r->place.is_quiet;
    FOR_EACH_NODE (choice, choices) {
        r->place.is_quiet = was_quiet || (choice->kind == NODE_IDENTIFIER && !key);
        if (choice->kind != NODE_OTHERS)
            settle(r, analyse(r, choice), key ? key : r->standard.unknown);
    }
    r->place.is_quiet = was_quiet;
}

/* `key` is NULL if it is not known. */
static void resolve_collection(Resolution *r, Node *node, Type *key, Type *element) {
    FOR_EACH_NODE (association, node->aggregate.associations) {
        if (association->kind == NODE_ITERATED_ASSOCIATION) {
            enter_block(r, association, NULL);
            resolve_iterator(r, association->iterated.iterator, NULL);
            if (association->iterated.key)
                resolve_expression(r, association->iterated.key, key);
            resolve_value(r, association->iterated.value, element);
            leave_region(r);
        } else {
            resolve_keys(r, association->association.choices, key);
            resolve_value(r, association->association.value, element);
        }
    }
}

static void resolve_container(Resolution *r, Node *node, const Aspect *aspect) {
    static const char *const adders[] = {"add_named", "assign_indexed", "add_unnamed"};
    Type *key = NULL, *element = r->standard.unknown;
    for (size_t i = 0; i < COUNT_OF(adders) && !key; i++) {
        const Node *name = aspect_component(r, aspect, adders[i]);
        const EntityList *formals = name && name->entity ? &name->entity->parameters : NULL;
        if (formals && formals->count >= 2)
            element = LAST(formals)->type;
        if (formals && formals->count == 3)
            key = formals->items[1]->type;
    }
    resolve_collection(r, node, key, element);
}

/* What precedes `with`: a value, or a subtype mark in an extension aggregate. */
static void resolve_base(Resolution *r, Node *node, Type *type) {
    Operand *base = analyse(r, node->aggregate.base);
    settle(r, base, has_flag(node, FLAG_DELTA) && !is_wildcard(type) ? type : NULL);
}

void resolve_aggregate(Resolution *r, Node *node, Type *type) {
    if (node->aggregate.base)
        resolve_base(r, node, type);
    if (node->aggregate.chunk)
        resolve_chunk(r, node->aggregate.chunk);
    if (has_flag(node, FLAG_DELTA) && node->aggregate.base && is_wildcard(type))
        node->type = type = node->aggregate.base->type;
    bool may_be_container = has_flag(node, FLAG_BRACKETS) || view_kind(r, type) == TYPE_PRIVATE;
    const Aspect *aspect = may_be_container ? resolved_type_aspect(r, type, "aggregate") : NULL;
    if (aspect && view_kind(r, type) != TYPE_ARRAY)
        resolve_container(r, node, aspect);
    else if (type_kind(type) == TYPE_ARRAY && type->base->indices.count)
        resolve_dimension(r, node, type, 0);
    else if (type_kind(type) == TYPE_RECORD && !has_flag(node, FLAG_BRACKETS))
        resolve_record_aggregate(r, node, type);
    else
        resolve_collection(r, node, NULL, r->standard.unknown);
}
