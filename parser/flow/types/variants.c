/* Discriminants, and the variants that they choose. */
#include "parser/flow/types/variants.h"

#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/steps.h"
#include "parser/flow/types/traits.h"

typedef struct Variant {
    const Node *part, *alternative;
    const struct Variant *outer;
} Variant;

const Expr *component_place(Flow *flow, const Expr *record, const Entity *component) {
    const Entity *owner = component->scope;
    if (owner && owner->aspects && aspect_of(flow->names, owner, "unchecked_union")) /* RM B.3.3 */
        return part_of(flow, record, NULL, holds_access(flow, component->type));
    return component_of(flow, record, component_id(flow, component),
                        holds_access(flow, component->type));
}

static void index_variants(Flow *flow, const Node *components, const Variant *outer) {
    for (const Node *item = components; item; item = item->next) {
        if (item->kind == NODE_COMPONENT_DECLARATION && outer)
            FOR_EACH_NODE (name, item->object.names)
                map_put_pointer(&flow->variants, pointer_key(name->entity), (void *)outer);
        if (item->kind != NODE_VARIANT_PART)
            continue;
        FOR_EACH_NODE (alternative, item->cases.alternatives) {
            if (alternative->kind != NODE_ALTERNATIVE)
                continue;
            Variant *variant = ARENA_NEW(&flow->scratch, Variant);
            *variant = (Variant){item, alternative, outer};
            index_variants(flow, alternative->alternative.body, variant);
        }
    }
}

static const Variant *variant_of(Flow *flow, const Entity *component) {
    const Type *owner = component->scope ? component->scope->type : NULL;
    if (component->kind != ENTITY_COMPONENT || !owner || !owner->base->discriminants.count)
        return NULL;
    const Node *record = owner->base->definition;
    if (record && record->kind == NODE_DERIVED_TYPE)
        record = record->derived.extension;
    if (record && record->kind == NODE_RECORD_TYPE && map_add(&flow->variants, pointer_key(record)))
        index_variants(flow, record->list.items, NULL);
    return map_get_pointer(&flow->variants, pointer_key(component));
}

static const Expr *is_chosen(Flow *flow, Value discriminant, const Variant *variant) {
    const Node *choices = variant->alternative->alternative.choices;
    if (choices->kind != NODE_OTHERS)
        return matches_choices(flow, discriminant, choices);
    Exprs others = {0};
    FOR_EACH_NODE (other, variant->part->cases.alternatives)
        if (other->kind == NODE_ALTERNATIVE && other != variant->alternative)
            exprs_add(&others, matches_choices(flow, discriminant, other->alternative.choices));
    return operation(flow, OP_NOT, any_of(flow, &others), NULL);
}

const Expr *variant_condition(Flow *flow, const Expr *record, const Entity *component) {
    const Expr *condition = NULL;
    for (const Variant *variant = variant_of(flow, component); variant; variant = variant->outer) {
        const Entity *chooser = variant->part->cases.selector->entity;
        if (!chooser || !begin_expansion(flow, variant->alternative))
            continue;
        Value discriminant = {component_place(flow, record, chooser), chooser->type, NULL};
        const Expr *chosen = is_chosen(flow, discriminant, variant);
        end_expansion(flow);
        condition =
            condition ? as_shallow(flow, operation(flow, OP_AND, chosen, condition)) : chosen;
    }
    return condition;
}

void check_variant(Flow *flow, const Expr *record, const Entity *component) {
    for (const Variant *variant = variant_of(flow, component); variant; variant = variant->outer) {
        const Entity *chooser = variant->part->cases.selector->entity;
        check(flow, chooser ? component_place(flow, record, chooser) : record, NULL);
    }
}

const Expr *discriminant_reads(Flow *flow, Value value) {
    if (!value.type || !value.type->base->discriminants.count)
        return NULL;
    const Expr *record = value.expr;
    if (type_kind(value.type) == TYPE_TASK)
        record = dereference(flow, record, true);
    if (!is_place(record))
        return summary(flow, record, NULL);
    Exprs reads = {0};
    FOR_EACH (EntityRef, discriminant, value.type->base->discriminants)
        exprs_add(&reads, component_place(flow, record, *discriminant));
    return blend_all(flow, &reads);
}
