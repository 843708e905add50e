/* Expressions in general, literals and conversions. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/contracts.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"
#include "parser/syntax/literal.h"

const Node *unqualified(const Node *node) {
    while ((node = unparenthesized(node))->kind == NODE_QUALIFIED)
        node = node->qualified.operand;
    return node;
}

static bool is_own_effect(Flow *flow, const Node *node) {
    switch (node->kind) {
    case NODE_ALLOCATOR:
    case NODE_RAISE_EXPRESSION:
    case NODE_DECLARE_EXPRESSION:
    case NODE_ITERATOR:
    case NODE_BOX:
        return true;
    case NODE_ATTRIBUTE:
        return attribute_has_effects(flow, node);
    case NODE_AGGREGATE:
        return node->aggregate.base || has_trait(flow, node->type, TRAIT_MUTABLE);
    case NODE_MEMBERSHIP:
        return has_trait(flow, node->membership.operand->type, TRAIT_EQUALITY);
    case NODE_BINARY:
        if ((node->op == OPERATOR_EQUAL || node->op == OPERATOR_NOT_EQUAL) &&
            has_trait(flow, node->binary.right->type, TRAIT_EQUALITY))
            return true;
        break;
    default:
        break;
    }
    return node->reading == READ_CALL || node->reading == READ_UNKNOWN;
}

bool has_effects(Flow *flow, const Node *node) {
    for (; node->kind == NODE_BINARY; node = node->binary.left)
        if (is_own_effect(flow, node) || has_effects(flow, node->binary.right))
            return true;
    if (is_own_effect(flow, node))
        return true;
    if (node->reading == READ_OBJECT || node->reading == READ_TYPE)
        return false;
    bool has_selector = node->kind == NODE_SELECTED || node->kind == NODE_ATTRIBUTE;
    uint32_t slots = has_selector ? 1 : node_slot_count(node->kind);
    for (uint32_t i = 0; i < slots; i++)
        FOR_EACH_NODE (child, node->slots[i])
            if (has_effects(flow, child))
                return true;
    return false;
}

/* RM 4.2.1: a literal of a type that is not numeric or a string may be a call. */
static const Expr *lower_literal(Flow *flow, const Node *literal, const char *aspect_name) {
    int64_t value;
    if (literal->kind == NODE_INTEGER_LITERAL && is_discrete(literal->type) &&
        integer_literal_value(flow->sources, literal, &value))
        return integer(flow, value);
    const Expr *opaque = blend(flow, NULL, NULL);
    if (!literal->type || is_scalar(literal->type) || visible_kind(literal->type) == TYPE_ARRAY)
        return opaque;
    const Aspect *aspect = type_aspect(flow->names, literal->type, aspect_name);
    Entity *function = aspect && aspect->value ? aspect->value->entity : NULL;
    if (!function || !is_callable(function) || function->is_predefined)
        return opaque;
    const Expr *work = new_work(flow, opaque, true);
    call_loosely(flow, &(Callback){.subprogram = function}, work);
    return work;
}

/* The declarations belong to the statement that holds the expression. */
static const Expr *lower_declare_expression(Flow *flow, const Node *node) {
    FOR_EACH_NODE (declaration, node->declare_expression.declarations)
        elaborate_object(flow, declaration);
    return lower_value(flow, node->declare_expression.value);
}

/* RM 4.7(4): a qualification checks, but does not slide. */
static const Expr *lower_qualified(Flow *flow, const Node *node) {
    return lower_as(flow, node->qualified.operand, node->type);
}

static const Expr *lower_any(Flow *flow, const Node *node) {
    if (!node->type &&
        node->kind >= NODE_QUALIFIED) /* where an illegal program has no use for it */
        return blend(flow, NULL, NULL);
    switch (node->kind) {
    case NODE_INTEGER_LITERAL:
        return lower_literal(flow, node, "integer_literal");
    case NODE_REAL_LITERAL:
        return lower_literal(flow, node, "real_literal");
    case NODE_STRING_LITERAL:
        return lower_literal(flow, node, "string_literal");
    case NODE_NULL_LITERAL:
        return null_value(flow);
    case NODE_PARENTHESIZED:
        return lower_value(flow, node->unary.operand);
    case NODE_QUALIFIED:
        return lower_qualified(flow, node);
    case NODE_UNARY:
    case NODE_BINARY:
        return lower_operator(flow, node);
    case NODE_MEMBERSHIP:
        return lower_membership(flow, node);
    case NODE_AGGREGATE:
        return lower_aggregate(flow, node);
    case NODE_ALLOCATOR:
        return lower_allocator(flow, node);
    case NODE_IF_EXPRESSION:
    case NODE_CASE_EXPRESSION:
        return lower_conditional(flow, node);
    case NODE_QUANTIFIED_EXPRESSION:
        return lower_quantified(flow, node);
    case NODE_DECLARE_EXPRESSION:
        return lower_declare_expression(flow, node);
    case NODE_RAISE_EXPRESSION:
        lower_raise(flow, node);
        return blend(flow, NULL, NULL);
    case NODE_TARGET_NAME:
        return flow->frame.target ? flow->frame.target : blend(flow, NULL, NULL);
    case NODE_RANGE:
    case NODE_SUBTYPE_INDICATION: {
        Range range = lower_range(flow, node);
        return summary(flow, range.low, range.high);
    }
    default:
        return lower_name(flow, node);
    }
}

const Expr *lower_value(Flow *flow, const Node *node) {
    if (node == flow->frame.known_node) {
        flow->frame.known_node = NULL;
        return flow->frame.known_value;
    }
    const Expr *value = lower_any(flow, node);
    return is_place(value) ? value : as_shallow(flow, value);
}

/* RM 8.5.1(6): a renaming has the constraint of what it renames. */
static Type *subtype_of(const Node *node) {
    while (node->reading == READ_OBJECT && node->entity->kind == ENTITY_RENAMING &&
           node->entity->value && node->entity->value->type && node->type &&
           node->entity->value->type->base == node->type->base)
        node = node->entity->value;
    return node->type;
}

Value lower_operand(Flow *flow, const Node *node) {
    const Expr *expr = lower_value(flow, node);
    node = unparenthesized(node);
    return (Value){expr, subtype_of(node), node};
}

const Expr *lower_as(Flow *flow, const Node *node, Type *subtype) {
    return convert(flow, lower_operand(flow, node), subtype);
}

const Expr *lower_condition(Flow *flow, const Node *node) {
    const Expr *value = lower_value(flow, node);
    if (flow->frame.temporaries.count) {
        value = snapshot(flow, value);
        finalize_temporaries(flow);
    }
    return value;
}

/* An address that becomes a number is kept in a hidden state, from which numbers become addresses
 * again. Any other number designates some of the machine's memory. */
const Expr *reinterpret(Flow *flow, Value value, Type *to) {
    const Expr *source = value.expr;
    if (!holds_access(flow, to)) {
        if (source->holds_access)
            update(flow, named_state(flow, "addresses", true), source);
        return summary(flow, source, NULL);
    }
    if (!source->holds_access) {
        const Expr *memory = address_within(flow, named_state(flow, "memory", true));
        source = blend(flow, blend(flow, source, memory), named_state(flow, "addresses", true));
    }
    source = as_place(flow, blend(flow, source, NULL));
    return blend(flow, source, address_within(flow, dereference(flow, source, true)));
}
