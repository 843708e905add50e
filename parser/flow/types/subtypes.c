/* Constraints. Each expression in one is evaluated once, by its declaration, into a hidden constant
 * that later uses read. */
#include "parser/flow/types/subtypes.h"

#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/steps.h"
#include "parser/flow/revision/journal.h"

#include <string.h>

/* ---- Elaboration ---- */

void remember_value(Flow *flow, const Node *node, const Expr *value) {
    note_frozen(flow, node);
    map_put_pointer(&flow->frozen, pointer_key(node), (void *)value);
}

const Expr *remembered_value(const Flow *flow, const Node *node) {
    return map_get_pointer(&flow->frozen, pointer_key(node));
}

static bool find_per_object(Node *node, void *found) {
    if (node->reading == READ_CURRENT_INSTANCE ||
        (node->reading == READ_OBJECT && node->entity->kind == ENTITY_DISCRIMINANT))
        *(bool *)found = true;
    return !*(bool *)found;
}

bool is_put_off(const Flow *flow, const Node *node) {
    bool found = false;
    if (flow->frame.instance.type && !flow->frame.instance.place)
        tree_walk((Node *)node, find_per_object, &found);
    return found;
}

static void freeze(Flow *flow, const Node *node) {
    if (node && node->kind != NODE_BOX && !is_put_off(flow, node))
        remember_value(flow, node, hidden_constant(flow, lower_value(flow, node), node->span));
}

static const Node *range_attribute(const Flow *flow, const Node *node) {
    const Node *attribute = node->kind == NODE_APPLY ? node->apply.prefix : node;
    bool is_match = attribute->kind == NODE_ATTRIBUTE &&
                    strcmp(symbol_text(flow->symbols, attribute->symbol), "range") == 0;
    return is_match ? attribute : NULL;
}

bool is_range(const Flow *flow, const Node *node) {
    return node->kind == NODE_RANGE || node->kind == NODE_SUBTYPE_INDICATION ||
           node->reading == READ_TYPE || range_attribute(flow, node);
}

/* The two bounds are kept under the node and its attribute designator. */
static void freeze_range_attribute(Flow *flow, const Node *node) {
    if (is_put_off(flow, node))
        return;
    Range range = lower_range(flow, node);
    remember_value(flow, node, hidden_constant(flow, range.low, node->span));
    remember_value(flow, range_attribute(flow, node)->selected.selector,
                   hidden_constant(flow, range.high, node->span));
}

static void elaborate_list(Flow *flow, const Node *list) {
    for (const Node *item = list; item; item = item->next)
        elaborate_definition(flow, item);
}

/* RM 3.7.1(12): the value is evaluated for each name. Which name has which is not tracked. */
static void freeze_for_each(Flow *flow, const Node *value, const Node *names) {
    Exprs values = {0};
    for (const Node *name = names; name; name = name->next)
        exprs_add(&values, snapshot(flow, lower_value(flow, value)));
    remember_value(flow, value, hidden_constant(flow, blend_all(flow, &values), value->span));
}

static void elaborate_association(Flow *flow, const Node *association) {
    const Node *value = association->association.value, *names = association->association.choices;
    if (is_range(flow, value))
        elaborate_definition(flow, value);
    else if (names && names->next && has_effects(flow, value) && !is_put_off(flow, value))
        freeze_for_each(flow, value, names);
    else
        freeze(flow, value);
}

void elaborate_definition(Flow *flow, const Node *definition) {
    switch (definition ? definition->kind : NODE_BOX) {
    case NODE_RANGE:
        freeze(flow, definition->range.low);
        freeze(flow, definition->range.high);
        break;
    case NODE_MODULAR_TYPE:
        freeze(flow, definition->unary.operand);
        break;
    case NODE_REAL_TYPE:
    case NODE_REAL_CONSTRAINT:
        freeze(flow, definition->real.delta);
        freeze(flow, definition->real.digits);
        elaborate_definition(flow, definition->real.range);
        break;
    case NODE_ASSOCIATION:
        elaborate_association(flow, definition);
        break;
    case NODE_COMPONENT_DECLARATION:
        elaborate_definition(flow, definition->object.subtype);
        break;
    case NODE_VARIANT_PART:
        FOR_EACH_NODE (variant, definition->cases.alternatives)
            if (variant->kind == NODE_ALTERNATIVE)
                elaborate_list(flow, variant->alternative.body);
        break;
    case NODE_SUBTYPE_INDICATION:
        elaborate_definition(flow, definition->indication.constraint);
        check_compatibility(flow, definition);
        break;
    case NODE_COMPOSITE_CONSTRAINT:
    case NODE_INTEGER_TYPE:
    case NODE_ARRAY_TYPE:
    case NODE_RECORD_TYPE:
    case NODE_DERIVED_TYPE:
    case NODE_ACCESS_TO_OBJECT:
        for (uint32_t i = 0; i < node_slot_count(definition->kind); i++)
            elaborate_list(flow, definition->slots[i]);
        break;
    case NODE_APPLY:
    case NODE_ATTRIBUTE:
        if (range_attribute(flow, definition))
            freeze_range_attribute(flow, definition);
        break;
    default:
        break;
    }
}

const Expr *frozen_value(Flow *flow, const Node *node) {
    const Expr *value = remembered_value(flow, node);
    int64_t number;
    if (value)
        return value;
    if (static_value(flow->names, node, &number))
        return integer(flow, number);
    bool is_safe = flow->frame.instance.place || !has_effects(flow, node);
    if (!is_safe || !begin_expansion(flow, node))
        return blend(flow, NULL, NULL);
    value = lower_value(flow, node);
    end_expansion(flow);
    return value;
}

/* ---- Ranges ---- */

static Range opaque_range(const Expr *value) { return (Range){value, value}; }

static Range known_range(Flow *flow, Bounds bounds) {
    return (Range){integer(flow, bounds.low), integer(flow, bounds.high)};
}

static Range lower_range_attribute(Flow *flow, const Node *node) {
    int64_t dimension = 1;
    if (node->kind == NODE_APPLY && node->apply.arguments)
        static_value(flow->names, node->apply.arguments->association.value, &dimension);
    return prefix_range(flow, range_attribute(flow, node)->selected.prefix,
                        (uint32_t)dimension - 1);
}

Range lower_range(Flow *flow, const Node *range) {
    if (range->kind == NODE_RANGE) {
        const Expr *low = lower_value(flow, range->range.low);
        if (has_effects(flow, range->range.high))
            low = snapshot(flow, low);
        return (Range){low, lower_value(flow, range->range.high)};
    }
    if (range->kind == NODE_SUBTYPE_INDICATION) {
        const Node *constraint = range->indication.constraint;
        bool is_own = constraint && is_range(flow, constraint);
        return lower_range(flow, is_own ? constraint : range->indication.mark);
    }
    if (range->reading == READ_TYPE)
        return subtype_range(flow, range->type);
    if (range_attribute(flow, range))
        return lower_range_attribute(flow, range);
    return opaque_range(summary(flow, lower_value(flow, range), NULL));
}

static Range frozen_named_range(Flow *flow, const Node *range) {
    Bounds bounds;
    if (range->kind == NODE_SUBTYPE_INDICATION) {
        const Node *constraint = range->indication.constraint;
        bool is_own = constraint && is_range(flow, constraint);
        return frozen_range(flow, is_own ? constraint : range->indication.mark);
    }
    const Node *attribute = range_attribute(flow, range);
    if (!attribute)
        return subtype_range(flow, range->type);
    if (remembered_value(flow, range))
        return (Range){remembered_value(flow, range),
                       remembered_value(flow, attribute->selected.selector)};
    if (static_range(flow->names, range, &bounds))
        return known_range(flow, bounds);
    return has_effects(flow, range) ? opaque_range(blend(flow, NULL, NULL))
                                    : lower_range(flow, range);
}

Range frozen_range(Flow *flow, const Node *range) {
    if (range->kind == NODE_RANGE)
        return (Range){frozen_value(flow, range->range.low), frozen_value(flow, range->range.high)};
    if (!is_range(flow, range))
        return opaque_range(frozen_value(flow, range));
    if (!begin_expansion(flow, range))
        return opaque_range(blend(flow, NULL, NULL));
    Range bounds = frozen_named_range(flow, range);
    end_expansion(flow);
    return bounds;
}

static const Node *modular_definition(const Type *type) {
    for (; type; type = type->base->parent)
        if (type->base->definition && type->base->definition->kind == NODE_MODULAR_TYPE)
            return type->base->definition;
    return NULL;
}

const Expr *modulus_of(Flow *flow, Type *modular) {
    Bounds bounds;
    if (!static_bounds(flow->names, modular->base, &bounds) || bounds.high == INT64_MAX)
        return NULL;
    const Node *definition = modular_definition(modular);
    const Expr *modulus = definition ? remembered_value(flow, definition->unary.operand) : NULL;
    if (modulus)
        return modulus;
    int64_t value = bounds.high + 1;
    if (definition)
        static_value(flow->names, definition->unary.operand, &value);
    return integer(flow, value);
}

const Node *range_constraint(const Flow *flow, const Type *scalar) {
    for (; scalar; scalar = scalar->parent) {
        const Node *constraint = scalar->constraint;
        if (constraint && constraint->kind == NODE_REAL_CONSTRAINT)
            constraint = constraint->real.range;
        if (constraint && is_range(flow, constraint))
            return constraint;
    }
    return NULL;
}

Range subtype_range(Flow *flow, Type *scalar) {
    const Node *constraint = range_constraint(flow, scalar);
    Bounds bounds;
    if (constraint)
        return frozen_range(flow, constraint);
    const Expr *modulus = visible_kind(scalar) == TYPE_MODULAR ? modulus_of(flow, scalar) : NULL;
    if (modulus)
        return (Range){integer(flow, 0), operation(flow, OP_SUBTRACT, modulus, integer(flow, 1))};
    if (is_discrete(scalar) && static_bounds(flow->names, scalar, &bounds))
        return known_range(flow, bounds);
    return opaque_range(blend(flow, NULL, NULL));
}

const Node *index_constraint(const Type *array) {
    const Node *constraint = visible_kind(array) == TYPE_ARRAY ? type_constraint(array) : NULL;
    if (constraint && constraint->kind == NODE_ARRAY_TYPE)
        return constraint->array.indices;
    return constraint && constraint->kind == NODE_COMPOSITE_CONSTRAINT ? constraint->list.items
                                                                       : NULL;
}

bool has_subtype_bounds(Value array) {
    const Node *node = array.node;
    if (!index_constraint(array.type) || (array.expr && array.expr->kind == EXPR_SLICE))
        return false;
    return !node || (node->reading != READ_OPERATOR && node->reading != READ_ATTRIBUTE &&
                     node->kind != NODE_IF_EXPRESSION && node->kind != NODE_CASE_EXPRESSION);
}

/* Makes a component's per-object constraint read the discriminants of its record. */
static Object enter_record_of(Flow *flow, const Expr *place) {
    Object outer = flow->frame.instance;
    if (place && place->kind == EXPR_COMPONENT)
        flow->frame.instance = (Object){place->operands[0], NULL};
    return outer;
}

Range array_range(Flow *flow, Value array, uint32_t dimension) {
    const Node *index = has_subtype_bounds(array) ? index_constraint(array.type) : NULL;
    for (uint32_t i = 0; index && i < dimension; i++)
        index = index->next;
    if (!index) {
        const Expr *bounds = array.expr && is_place(array.expr)
                                 ? component_of(flow, array.expr, COMPONENT_BOUNDS, false)
                                 : array.expr;
        if (bounds != array.expr && array.type && array.type->base->indices.count == 1)
            return (Range){bound_in(flow, bounds, false), bound_in(flow, bounds, true)};
        return opaque_range(summary(flow, bounds, NULL));
    }
    Object outer = enter_record_of(flow, array.expr);
    Range range =
        frozen_range(flow, index->kind == NODE_ASSOCIATION ? index->association.value : index);
    flow->frame.instance = outer;
    return range;
}

const Expr *within(Flow *flow, const Expr *value, Range range) {
    return operation(flow, OP_AND, operation(flow, OP_GREATER_EQUAL, value, range.low),
                     operation(flow, OP_LESS_EQUAL, value, range.high));
}

const Node *discriminant_constraint(const Type *type) {
    for (; type && type->base->discriminants.count; type = type->parent) {
        if (type->constraint && type->constraint->kind == NODE_COMPOSITE_CONSTRAINT)
            return type->constraint;
        const Entity *owner = type->base->discriminants.items[0]->scope;
        if (type == type->base && owner && owner->type && owner->type->base == type)
            break;
    }
    return NULL;
}

static void add_range(Exprs *reads, Range range) {
    exprs_add(reads, range.low);
    exprs_add(reads, range.high == range.low ? NULL : range.high);
}

const Expr *constraint_reads(Flow *flow, Value value) {
    Exprs reads = {0};
    const Node *constraint = discriminant_constraint(value.type);
    if (is_scalar(value.type))
        add_range(&reads, subtype_range(flow, value.type));
    else if (has_subtype_bounds(value))
        for (uint32_t i = 0; i < value.type->base->indices.count; i++)
            add_range(&reads, array_range(flow, value, i));
    else if (constraint)
        FOR_EACH_NODE (association, constraint->list.items)
            exprs_add(&reads, remembered_value(flow, association->association.value));
    if (!reads.count)
        return NULL;
    const Expr *all = blend_all(flow, &reads);
    return reads_nothing(all) ? NULL : all;
}
