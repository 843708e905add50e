/* Attributes (RM K.2). A table names those with a meaning of their own; any other reads its prefix
 * and its arguments. */
#include "base/memory.h"
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/types/variants.h"

typedef struct {
    const char *name;
    const Node *attribute, *prefix;
    Value *arguments;
    uint32_t count;
    Type *result;
} Reference;

static bool is_name(const Reference *reference, const char *names) {
    return is_among(reference->name, names);
}

static const Expr *all_arguments(Flow *flow, const Reference *reference) {
    Exprs reads = {0};
    for (uint32_t i = 0; i < reference->count; i++)
        exprs_add(&reads, reference->arguments[i].expr);
    return blend_all(flow, &reads);
}

/* ---- Ranges and scalars ---- */

Range prefix_range(Flow *flow, const Node *prefix, uint32_t dimension) {
    if (prefix->reading != READ_TYPE)
        return array_range(flow, lower_prefix(flow, prefix), dimension);
    if (visible_kind(prefix->type) == TYPE_ARRAY)
        return array_range(flow, (Value){.type = prefix->type}, dimension);
    return subtype_range(flow, prefix->type);
}

static const Expr *lower_bound(Flow *flow, const Reference *reference) {
    int64_t dimension = 1;
    if (reference->count && reference->arguments[0].node)
        static_value(flow->names, reference->arguments[0].node, &dimension);
    Range range = prefix_range(flow, reference->prefix, (uint32_t)dimension - 1);
    if (is_name(reference, "first last"))
        return is_name(reference, "first") ? range.low : range.high;
    if (range.low == range.high || is_name(reference, "range"))
        return summary(flow, range.low, range.high);
    const Expr *span = operation(flow, OP_SUBTRACT, range.high, range.low);
    const Expr *length = operation(flow, OP_ADD, span, integer(flow, 1));
    if (length->kind == EXPR_INTEGER && length->value >= 0)
        return length;
    return operation(flow, OP_MAXIMUM, length, integer(flow, 0));
}

static const Expr *lower_other(Flow *flow, const Reference *reference);

static const Expr *lower_position(Flow *flow, const Reference *reference) {
    if (reference->count != 1)
        return lower_other(flow, reference);
    Value argument = reference->arguments[0];
    return is_name(reference, "val") ? convert(flow, argument, reference->prefix->type->base)
                                     : argument.expr;
}

static const Expr *lower_neighbour(Flow *flow, const Reference *reference) {
    Type *type = reference->prefix->type;
    if (reference->count != 1 || !is_discrete(type))
        return lower_other(flow, reference);
    Value argument = reference->arguments[0], one = {integer(flow, 1), type, NULL};
    Operator op = is_name(reference, "succ") ? OPERATOR_PLUS : OPERATOR_MINUS;
    const Expr *result = apply_operator(flow, op, argument, one, type);
    /* What looks static in an instance is not, and may fail. */
    Bounds bounds;
    if (result->kind == EXPR_INTEGER && static_bounds(flow->names, type->base, &bounds) &&
        (result->value < bounds.low || result->value > bounds.high))
        check(flow, NULL, NULL);
    return result;
}

static const Expr *lower_extreme(Flow *flow, const Reference *reference) {
    if (reference->count != 2 || !is_discrete(reference->prefix->type))
        return summary(flow, all_arguments(flow, reference), NULL);
    return operation(flow, is_name(reference, "min") ? OP_MINIMUM : OP_MAXIMUM,
                     reference->arguments[0].expr, reference->arguments[1].expr);
}

static const Expr *lower_modular(Flow *flow, const Reference *reference) {
    Type *type = reference->prefix->type;
    const Expr *modulus = visible_kind(type) == TYPE_MODULAR ? modulus_of(flow, type) : NULL;
    if (!modulus)
        return lower_other(flow, reference);
    return reference->count ? operation(flow, OP_MOD, reference->arguments[0].expr, modulus)
                            : modulus;
}

static const Expr *lower_checked(Flow *flow, const Reference *reference) {
    const Expr *value = lower_other(flow, reference);
    check(flow, value, NULL);
    return value;
}

/* RM 4.10: the image of a composite value may call Put_Image. */
static const Expr *lower_image(Flow *flow, const Reference *reference) {
    Value value =
        reference->count ? reference->arguments[0] : lower_operand(flow, reference->prefix);
    const Expr *bounds = is_scalar(value.type) ? NULL : constraint_reads(flow, value);
    return summary(flow, call_part_operations(flow, value.type, "put_image", value.expr), bounds);
}

/* ---- Pointers ---- */

static const Expr *lower_access(Flow *flow, const Reference *reference) {
    const Node *prefix = reference->prefix;
    if (prefix->entity && is_callable(prefix->entity) && prefix->reading != READ_CALL)
        return designate_subprogram(flow, prefix);
    if (visible_kind(reference->result) == TYPE_SUBPROGRAM_ACCESS &&
        prefix->kind == NODE_DEREFERENCE)
        return lower_value(flow, prefix->selected.prefix);
    if (prefix->reading == READ_UNKNOWN) {
        const Expr *place = lower_unknown(flow, prefix, true);
        return blend(flow, address_of(flow, place), place);
    }
    Value object = lower_variable(flow, prefix);
    const Expr *address = address_of(flow, object.expr);
    if (prefix->kind == NODE_DEREFERENCE && is_name(reference, "access") &&
        is_pointer(prefix->selected.prefix->type) &&
        prefix->selected.prefix->type->base->is_anonymous_access)
        check_accessibility(flow, address); /* RM 3.10.2(29) */
    const Expr *bounds = has_subtype_bounds(object) ? constraint_reads(flow, object) : NULL;
    return bounds && is_name(reference, "unrestricted_access") ? blend(flow, address, bounds)
                                                               : address;
}

/* Address arithmetic can reach the rest of the enclosing object. */
static const Expr *lower_address(Flow *flow, const Reference *reference) {
    const Node *prefix = reference->prefix;
    if (prefix->reading == READ_ENTITY || prefix->reading == READ_OPERATION)
        return lower_value(flow, prefix);
    if (prefix->reading == READ_CALL && prefix->entity && prefix->kind != NODE_APPLY)
        return designate_subprogram(flow, prefix);
    const Expr *place = lower_variable(flow, prefix).expr;
    Exprs choices = {0};
    for (; place->kind != EXPR_VARIABLE && place->kind != EXPR_DEREFERENCE &&
           is_place(place->operands[0]);
         place = place->operands[0])
        exprs_add(&choices, place->count > 1 ? place->operands[1] : NULL);
    return address_of(flow, part_of(flow, place, blend_all(flow, &choices), true));
}

/* ---- Tasks ---- */

static const Expr *lower_task_state(Flow *flow, const Reference *reference) {
    const Expr *task = lower_prefix(flow, reference->prefix).expr;
    ExprKind kind = is_name(reference, "terminated") ? EXPR_TERMINATED : EXPR_CALLABLE;
    return expr_with_id(flow, kind, 0, task);
}

static const Expr *lower_identity(Flow *flow, const Reference *reference) {
    const Entity *entity = reference->prefix->entity;
    if (entity && entity->kind == ENTITY_EXCEPTION)
        return blend(flow, NULL, NULL);
    return lower_prefix(flow, reference->prefix).expr;
}

static const Expr *lower_count(Flow *flow, const Reference *reference) {
    const Node *prefix = reference->prefix;
    const Expr *index = NULL;
    if (prefix->kind == NODE_APPLY) {
        index = lower_value(flow, prefix->apply.arguments->association.value);
        prefix = prefix->apply.prefix;
    }
    Entity *entry = prefix->entity ? ultimate_entity(prefix->entity) : NULL;
    if (!entry || entry->kind != ENTITY_ENTRY)
        return lower_unknown(flow, prefix, false);
    return expr_with_id(flow, EXPR_COUNT, entry_id(flow, entry), index);
}

static const Expr *lower_caller(Flow *flow, const Reference *reference) {
    (void)reference;
    return any_task(flow);
}

static const Expr *lower_priority(Flow *flow, const Reference *reference) {
    const Expr *object = as_place(flow, lower_prefix(flow, reference->prefix).expr);
    return component_of(flow, object, hidden_component(flow, "'Priority"), false);
}

/* ---- Others ---- */

static const Expr *lower_old(Flow *flow, const Reference *reference) {
    const Expr *saved = remembered_value(flow, reference->attribute);
    return saved ? saved : lower_value(flow, reference->prefix);
}

static const Expr *lower_result(Flow *flow, const Reference *reference) {
    (void)reference;
    return flow->frame.result.place ? flow->frame.result.place : blend(flow, NULL, NULL);
}

static const Expr *lower_stream(Flow *flow, const Reference *reference) {
    if (!reference->count)
        return lower_other(flow, reference);
    Value *item = reference->count > 1 ? &reference->arguments[1] : NULL;
    return transfer_on_stream(flow, reference->name, reference->prefix->type,
                              reference->arguments[0], item);
}

/* What depends only on the subtype, bounds, discriminants and tag of an object. */
static const Expr *lower_shape(Flow *flow, const Reference *reference) {
    const Node *prefix = reference->prefix;
    if (prefix->reading == READ_TYPE || prefix->reading == READ_ENTITY)
        return lower_other(flow, reference);
    Value object = is_name(reference, "tag constrained") ? lower_prefix(flow, prefix)
                                                         : lower_operand(flow, prefix);
    const Expr *place = as_place(flow, object.expr);
    const Expr *hidden = summary(flow, component_of(flow, place, COMPONENT_TAG, false),
                                 component_of(flow, place, COMPONENT_BOUNDS, false));
    bool is_elementary = is_scalar(object.type) || is_pointer(object.type);
    return summary(flow, is_elementary ? NULL : hidden,
                   summary(flow, discriminant_reads(flow, object), constraint_reads(flow, object)));
}

static const Expr *lower_other(Flow *flow, const Reference *reference) {
    const Node *prefix = reference->prefix;
    bool is_unit = prefix->reading == READ_ENTITY || prefix->reading == READ_OPERATION;
    const Expr *subject = is_unit ? NULL : lower_value(flow, prefix);
    const Expr *value = blend(flow, subject, all_arguments(flow, reference));
    int64_t number;
    if (reads_nothing(value) && !reference->count && is_discrete(reference->result) &&
        static_value(flow->names, reference->attribute, &number))
        return integer(flow, number);
    if (!holds_access(flow, reference->result))
        return summary(flow, value, NULL);
    return value->holds_access ? value
                               : reinterpret(flow, (Value){.expr = value}, reference->result);
}

typedef struct {
    const char *names;
    const Expr *(*lower)(Flow *flow, const Reference *reference);
    bool has_effects;
} Meaning;

static const Meaning meanings[] = {
    {"first last length range range_length", lower_bound, false},
    {"pos val", lower_position, false},
    {"succ pred", lower_neighbour, false},
    {"min max", lower_extreme, false},
    {"mod modulus", lower_modular, false},
    {"value wide_value wide_wide_value enum_val", lower_checked, false},
    {"image wide_image wide_wide_image img", lower_image, false},
    {"access unchecked_access unrestricted_access", lower_access, false},
    {"address code_address pool_address", lower_address, false},
    {"terminated callable", lower_task_state, false},
    {"identity", lower_identity, false},
    {"count", lower_count, false},
    {"caller", lower_caller, false},
    {"priority", lower_priority, false},
    {"old loop_entry", lower_old, false},
    {"result", lower_result, false},
    {"read write input output", lower_stream, true},
    {"size object_size value_size alignment component_size constrained tag position first_bit "
     "last_bit bit bit_position",
     lower_shape, false},
    {"reduce parallel_reduce", lower_other, true},
    {"", lower_other, false},
};

static const Meaning *meaning_of(Flow *flow, const Node *attribute) {
    uint32_t index = map_get(&flow->attributes, attribute->symbol);
    if (index == NONE) {
        const char *name = symbol_text(flow->symbols, attribute->symbol);
        for (index = 0; index + 1 < COUNT_OF(meanings) && !is_among(name, meanings[index].names);)
            index++;
        map_put(&flow->attributes, attribute->symbol, index);
    }
    return &meanings[index];
}

bool attribute_has_effects(Flow *flow, const Node *attribute) {
    return meaning_of(flow, attribute)->has_effects;
}

const Expr *apply_attribute(Flow *flow, const Node *attribute, Value *arguments, uint32_t count,
                            Type *result) {
    Reference reference = {symbol_text(flow->symbols, attribute->symbol),
                           attribute,
                           attribute->selected.prefix,
                           arguments,
                           count,
                           result};
    const Meaning *meaning = meaning_of(flow, attribute);
    bool is_known = reference.prefix->type || reference.prefix->reading != READ_UNKNOWN;
    return is_known ? meaning->lower(flow, &reference) : lower_other(flow, &reference);
}

const Expr *lower_attribute(Flow *flow, const Node *node) {
    if (node->kind == NODE_ATTRIBUTE)
        return apply_attribute(flow, node, NULL, 0, node->type);
    const Node *attribute = node->apply.prefix;
    const char *name = symbol_text(flow->symbols, attribute->symbol);
    uint32_t count = node_list_length(node->apply.arguments), i = 0;
    if (count == 2 && is_among(name, "reduce parallel_reduce"))
        return lower_reduction(flow, node);
    Value *arguments = ARENA_ARRAY(&flow->scratch, Value, count);
    FOR_EACH_NODE (argument, node->apply.arguments) {
        const Node *value = argument->association.value;
        bool is_out = i == 1 && is_among(name, "read");
        arguments[i++] = is_out ? lower_variable(flow, value) : lower_operand(flow, value);
    }
    return apply_attribute(flow, attribute, arguments, count, node->type);
}
