/* Record, extension and record delta aggregates (RM 4.3.1, 4.3.2, 4.3.4): which value goes to which
 * component. The components that are needed depend on the values of the discriminants. */
#include "parser/names/operand.h"

typedef struct {
    Resolution *r;
    const Type *type;
    const Type *ancestor; /* whose components an extension aggregate leaves out */
    Node *positional;     /* the next such association */
    Node *others;
    Map named; /* from a symbol to its association */
    VECTOR(ComponentValue) values;
} Matcher;

static void give_value(Matcher *m, Entity *component, Node *association) {
    Node *value = association->association.value;
    if (!association->entity && value->kind != NODE_BOX)
        resolve_expression(m->r, value, component->type);
    if (!association->entity)
        association->entity = component;
    PUSH(&m->values, (ComponentValue){component, value});
}

static void match(Matcher *m, Entity *component) {
    Node *association = m->positional;
    if (association && association->kind == NODE_ASSOCIATION && !association->association.choices) {
        m->positional = association->next;
    } else if ((association = map_get_pointer(&m->named, component->name))) {
        FOR_EACH_NODE (choice, association->association.choices)
            if (choice->symbol == component->name)
                refer(choice, component);
    } else {
        association = m->others;
    }
    if (association)
        give_value(m, component, association);
}

static bool is_same_storage(const Entity *discriminant, const Entity *original) {
    while (discriminant && discriminant != original)
        discriminant = discriminant->alias;
    return discriminant != NULL;
}

static bool constrains(const Node *association, const Entity *discriminant) {
    FOR_EACH_NODE (choice, association->association.choices)
        if (choice->entity == discriminant)
            return true;
    return association->entity == discriminant;
}

/* From the aggregate, or from the constraint of a parent subtype. */
static bool discriminant_value(const Matcher *m, const Entity *discriminant, int64_t *value) {
    FOR_EACH (ComponentValue, given, m->values) {
        if (given->component->kind != ENTITY_DISCRIMINANT)
            break;
        if (is_same_storage(given->component, discriminant)) {
            const Node *node =
                given->value->kind == NODE_BOX ? given->component->value : given->value;
            return node && static_value(m->r, node, value);
        }
    }
    for (const Type *type = m->type; type; type = type->parent) {
        const Node *constraint = type->constraint;
        if (constraint && constraint->kind == NODE_COMPOSITE_CONSTRAINT)
            FOR_EACH_NODE (association, constraint->list.items)
                if (constrains(association, discriminant))
                    return static_value(m->r, association->association.value, value);
    }
    return false;
}

static bool covers(const Matcher *m, Node *choices, int64_t value) {
    FOR_EACH_NODE (choice, choices) {
        Bounds bounds;
        if (choice->kind == NODE_OTHERS ||
            (static_range(m->r, choice, &bounds) && bounds.low <= value && value <= bounds.high))
            return true;
    }
    return false;
}

static bool names_a_component(const Matcher *m, Node *list) {
    FOR_EACH_NODE (item, list) {
        if (item->kind == NODE_COMPONENT_DECLARATION) {
            FOR_EACH_NODE (name, item->object.names)
                if (map_get_pointer(&m->named, name->symbol))
                    return true;
        } else if (item->kind == NODE_VARIANT_PART) {
            FOR_EACH_NODE (variant, item->cases.alternatives)
                if (variant->kind == NODE_ALTERNATIVE &&
                    names_a_component(m, variant->alternative.body))
                    return true;
        }
    }
    return false;
}

/* The variant of which a component is named, or else that the discriminant selects; NULL if it
 * cannot be told. */
static Node *selected_variant(const Matcher *m, const Node *part) {
    FOR_EACH_NODE (variant, part->cases.alternatives)
        if (variant->kind == NODE_ALTERNATIVE && names_a_component(m, variant->alternative.body))
            return variant;
    int64_t value;
    if (discriminant_value(m, part->cases.selector->entity, &value))
        FOR_EACH_NODE (variant, part->cases.alternatives)
            if (variant->kind == NODE_ALTERNATIVE && covers(m, variant->alternative.choices, value))
                return variant;
    return NULL;
}

static void match_list(Matcher *m, Node *list) {
    FOR_EACH_NODE (item, list) {
        if (item->kind == NODE_COMPONENT_DECLARATION) {
            FOR_EACH_NODE (name, item->object.names)
                if (name->entity)
                    match(m, name->entity);
        } else if (item->kind == NODE_VARIANT_PART && item->cases.selector->type) {
            const Node *selected = selected_variant(m, item);
            FOR_EACH_NODE (variant, item->cases.alternatives)
                if (variant->kind == NODE_ALTERNATIVE && (!selected || variant == selected))
                    match_list(m, variant->alternative.body);
        }
    }
}

static void match_components(Matcher *m, const Type *type) {
    const Node *definition = type->definition;
    if (type == m->ancestor || !definition)
        return;
    if (definition->kind == NODE_DERIVED_TYPE && type->parent) {
        match_components(m, type->parent->base);
        definition = definition->derived.extension;
    }
    if (definition && definition->kind == NODE_RECORD_TYPE)
        match_list(m, definition->list.items);
}

static void match_discriminants(Matcher *m, const Node *base) {
    const EntityList *own = &m->type->base->discriminants;
    bool are_inherited = base && own->count && m->ancestor->discriminants.count &&
                         own->items[0] == m->ancestor->discriminants.items[0];
    /* Only an ancestor part that is an unconstrained subtype mark leaves them open (RM 4.3.2(6)).
     */
    if (!are_inherited || (base->reading == READ_TYPE && !type_constraint(base->type)))
        FOR_EACH (Entity *, discriminant, *own)
            match(m, *discriminant);
}

static void index_associations(Matcher *m, Node *associations) {
    FOR_EACH_NODE (association, associations) {
        if (association->kind != NODE_ASSOCIATION)
            continue;
        FOR_EACH_NODE (choice, association->association.choices) {
            if (choice->kind == NODE_OTHERS)
                m->others = association;
            else if (choice->kind == NODE_IDENTIFIER)
                map_put_pointer(&m->named, choice->symbol, association);
        }
    }
}

/* All of a delta aggregate; in any other, what a missing ancestor may account for. */
static void match_remaining(Matcher *m, Node *association) {
    bool is_excused = has_unknown_ancestor(m->type);
    FOR_EACH_NODE (choice, association->association.choices) {
        if (choice->entity || choice->kind == NODE_OTHERS)
            continue;
        Entity *component = component_named(m->r, m->type, choice);
        if (component) {
            refer(choice, component);
            give_value(m, component, association);
        } else if (!is_excused) {
            warn_unresolved(m->r, choice->span, "the type has no such component");
        }
    }
    Node *value = association->association.value;
    if (association->entity || value->kind == NODE_BOX)
        return;
    if (!association->association.choices && !is_excused)
        warn_unresolved(m->r, value->span, "no component is left for this value");
    resolve_expression(m->r, value, m->r->standard.unknown);
}

void resolve_record_aggregate(Resolution *r, Node *node, Type *type) {
    Matcher m = {.r = r, .type = type, .positional = node->aggregate.associations};
    const Node *base = node->aggregate.base;
    if (!has_flag(node, FLAG_DELTA)) {
        m.ancestor = base ? base->type->base : NULL;
        index_associations(&m, node->aggregate.associations);
        match_discriminants(&m, base);
        if (!base || is_descendant(type, m.ancestor))
            match_components(&m, type->base);
    }
    FOR_EACH_NODE (association, node->aggregate.associations) {
        if (association->kind == NODE_ASSOCIATION)
            match_remaining(&m, association);
        else
            warn_unresolved(r, association->span, "a record aggregate cannot iterate");
    }
    ComponentValues *values = ARENA_NEW(&r->arena, ComponentValues);
    values->count = m.values.count;
    values->items = arena_copy(&r->arena, m.values.items, m.values.count * sizeof(ComponentValue));
    map_put_pointer(&r->aggregates, pointer_key(node), values);
    VECTOR_FREE(&m.values);
    map_free(&m.named);
}

ComponentValues aggregate_components(const Resolution *program, const Node *aggregate) {
    const ComponentValues *values = map_get_pointer(&program->aggregates, pointer_key(aggregate));
    return values ? *values : (ComponentValues){0};
}
