/* Operators (RM 4.5). Those on discrete and access values are exact, and the rest opaque. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"

typedef enum { CLASS_LOGICAL, CLASS_EQUALITY, CLASS_ORDER, CLASS_ADDING, CLASS_DIVIDING } Class;

static const struct {
    Operation operation;
    Class class;
} operators[OPERATOR_COUNT] = {
    [OPERATOR_AND] = {OP_AND, CLASS_LOGICAL},
    [OPERATOR_OR] = {OP_OR, CLASS_LOGICAL},
    [OPERATOR_XOR] = {OP_XOR, CLASS_LOGICAL},
    [OPERATOR_NOT] = {OP_NOT, CLASS_LOGICAL},
    [OPERATOR_EQUAL] = {OP_EQUAL, CLASS_EQUALITY},
    [OPERATOR_NOT_EQUAL] = {OP_NOT_EQUAL, CLASS_EQUALITY},
    [OPERATOR_LESS] = {OP_LESS, CLASS_ORDER},
    [OPERATOR_LESS_EQUAL] = {OP_LESS_EQUAL, CLASS_ORDER},
    [OPERATOR_GREATER] = {OP_GREATER, CLASS_ORDER},
    [OPERATOR_GREATER_EQUAL] = {OP_GREATER_EQUAL, CLASS_ORDER},
    [OPERATOR_PLUS] = {OP_ADD, CLASS_ADDING},
    [OPERATOR_MINUS] = {OP_SUBTRACT, CLASS_ADDING},
    [OPERATOR_MULTIPLY] = {OP_MULTIPLY, CLASS_ADDING},
    [OPERATOR_POWER] = {OP_POWER, CLASS_ADDING},
    [OPERATOR_ABS] = {OP_ABS, CLASS_ADDING},
    [OPERATOR_DIVIDE] = {OP_DIVIDE, CLASS_DIVIDING},
    [OPERATOR_MOD] = {OP_MOD, CLASS_DIVIDING},
    [OPERATOR_REM] = {OP_REM, CLASS_DIVIDING},
};

/* An array operand with the bounds that its subtype gives it. */
static const Expr *whole_value(Flow *flow, Value value) {
    if (!value.expr || !has_subtype_bounds(value))
        return value.expr;
    const Expr *bounds = constraint_reads(flow, value);
    return bounds ? blend(flow, value.expr, bounds) : value.expr;
}

/* RM 4.5.2(14): the equality of a composite type calls that of its record parts. */
static const Expr *composite_equality(Flow *flow, Value left, Value right) {
    const Expr *both = blend(flow, whole_value(flow, left), whole_value(flow, right));
    if (!has_trait(flow, left.type, TRAIT_EQUALITY))
        return summary(flow, both, NULL);
    return summary(flow, call_part_operations(flow, left.type, "\"=\"", both), NULL);
}

static const Expr *compare(Flow *flow, Operator op, Value left, Value right) {
    if ((is_discrete(left.type) && is_discrete(right.type)) || is_pointer(left.type))
        return operation(flow, operators[op].operation, left.expr, right.expr);
    if (operators[op].class == CLASS_EQUALITY)
        return composite_equality(flow, left, right);
    return summary(flow, whole_value(flow, left), whole_value(flow, right));
}

static const Expr *wrap_around(Flow *flow, Operator op, Value left, Value right, Type *type) {
    const Expr *modulus = modulus_of(flow, type);
    if (!modulus)
        return summary(flow, left.expr, right.expr);
    if (op == OPERATOR_NOT)
        return operation(flow, OP_SUBTRACT, operation(flow, OP_SUBTRACT, modulus, integer(flow, 1)),
                         left.expr);
    Operation kind = op == OPERATOR_MINUS && !right.expr ? OP_NEGATE : operators[op].operation;
    return operation(flow, OP_MOD, operation(flow, kind, left.expr, right.expr), modulus);
}

static void check_divisor(Flow *flow, Value divisor) {
    Bounds bounds;
    bool is_safe = is_discrete(divisor.type) ? value_bounds(flow, divisor, &bounds) &&
                                                   (bounds.low > 0 || bounds.high < -1)
                                             : divisor.expr->is_fixed;
    if (!is_safe && !divisor.expr->is_fixed)
        check_that(flow, operation(flow, OP_NOT_EQUAL, divisor.expr, integer(flow, 0)),
                   divisor.expr, NULL);
    else if (!is_safe && divisor.expr->kind == EXPR_INTEGER && divisor.expr->value == 0)
        check_that(flow, divisor.expr, NULL, NULL);
}

/* RM 3.5.4(9): the base range of an integer type holds the declared one and its mirror image, and
 * perhaps more. NULL if nothing is known. */
static const Expr *fits_base_range(Flow *flow, const Expr *value, Type *type) {
    Bounds bounds;
    if (!is_discrete(type) || !static_bounds(flow->names, type->base, &bounds))
        return NULL;
    bool is_integer = type_kind(type) == TYPE_INTEGER;
    if (is_integer && bounds.high > 0 && bounds.low > -bounds.high)
        bounds.low = -bounds.high;
    const Expr *fits =
        within(flow, value, (Range){integer(flow, bounds.low), integer(flow, bounds.high)});
    return is_integer ? operation(flow, OP_OR, fits, blend(flow, NULL, NULL)) : fits;
}

static const Expr *arithmetic(Flow *flow, Operator op, Value left, Value right, Type *type) {
    TypeKind kind = visible_kind(type);
    Class class = operators[op].class;
    if (op == OPERATOR_PLUS && !right.expr)
        return left.expr;
    if (right.expr && class == CLASS_DIVIDING && kind != TYPE_FLOAT)
        check_divisor(flow, right);
    if (op == OPERATOR_POWER && kind == TYPE_MODULAR && right.expr && !right.expr->is_fixed)
        check(flow, right.expr, NULL); /* the exponent is a Natural */
    if (kind == TYPE_MODULAR)
        return wrap_around(flow, op, left, right, type);
    Operation exact = op == OPERATOR_MINUS && !right.expr ? OP_NEGATE : operators[op].operation;
    const Expr *result = is_discrete(type) ? operation(flow, exact, left.expr, right.expr)
                                           : summary(flow, left.expr, right.expr);
    /* Floating point gives an infinity where the others overflow. */
    bool may_overflow = class == CLASS_ADDING ? kind != TYPE_FLOAT : kind == TYPE_FIXED;
    if (may_overflow && !result->is_fixed)
        check_that(flow, fits_base_range(flow, result, type), result, NULL);
    return result;
}

static const Expr *concatenated(Flow *flow, Value operand, const Type *array) {
    bool is_element =
        operand.type && visible_kind(array) == TYPE_ARRAY && operand.type->base != array->base;
    return is_element ? convert(flow, operand, array->base->element) : whole_value(flow, operand);
}

/* RM 4.5.3(8): the result must fit in the index subtype, which only a narrow one makes likely. */
static const Expr *concatenate(Flow *flow, Value left, Value right, const Type *array) {
    const Expr *first = concatenated(flow, left, array);
    const Expr *result = blend(flow, first, concatenated(flow, right, array));
    Type *index = visible_kind(array) == TYPE_ARRAY && array->base->indices.count
                      ? array->base->indices.items[0]
                      : NULL;
    Bounds bounds;
    if (index && !(static_bounds(flow->names, index, &bounds) && bounds.high >= INT32_MAX))
        check(flow, result, constraint_reads(flow, (Value){.type = index}));
    return result;
}

const Expr *apply_operator(Flow *flow, Operator op, Value left, Value right, Type *result) {
    Class class = operators[op].class;
    if (op == OPERATOR_CONCATENATE)
        return concatenate(flow, left, right, result);
    if (class == CLASS_EQUALITY || class == CLASS_ORDER)
        return compare(flow, op, left, right);
    if (visible_kind(result) != TYPE_ARRAY)
        return arithmetic(flow, op, left, right, result);
    if (right.expr)
        check(flow, array_range(flow, left, 0).low, array_range(flow, right, 0).low);
    return summary(flow, whole_value(flow, left), whole_value(flow, right));
}

/* The order of the operands is arbitrary (RM 4.5(14)). The left one is taken before the right one's
 * calls, and also counts as read after them. */
static const Expr *lower_binary(Flow *flow, const Node *node) {
    if (node->op == OPERATOR_AND_THEN || node->op == OPERATOR_OR_ELSE)
        return lower_short_circuit(flow, node);
    if (node->reading == READ_CALL)
        return lower_call(flow, node);
    if (node->reading == READ_UNKNOWN)
        return lower_unknown(flow, node, false);
    Value left = lower_operand(flow, node->binary.left);
    const Expr *late = left.expr;
    if (!left.expr->is_fixed && has_effects(flow, node->binary.right))
        left.expr = snapshot(flow, left.expr);
    Value right = lower_operand(flow, node->binary.right);
    const Expr *result = apply_operator(flow, node->op, left, right, node->type);
    if (late == left.expr)
        return result;
    Assignments taken = {0};
    const Expr *temporary = new_temporary(flow, result->holds_access);
    PUSH(&taken, (Assignment){temporary, result, false});
    emit_assignments(flow, (Step){.kind = STEP_ACTION, .operand = late}, &taken);
    return temporary;
}

static const Expr *lower_unary(Flow *flow, const Node *node) {
    if (node->reading == READ_CALL)
        return lower_call(flow, node);
    if (node->reading == READ_UNKNOWN)
        return lower_unknown(flow, node, false);
    Value operand = lower_operand(flow, node->unary.operand);
    return apply_operator(flow, node->op, operand, (Value){0}, node->type);
}

/* A + B + C + ... leans left without limit, so it is lowered from its innermost operator out. */
static const Expr *lower_chain(Flow *flow, const Node *node) {
    VECTOR(const Node *) chain = {0};
    for (; node->binary.left->kind == NODE_BINARY; node = node->binary.left)
        PUSH(&chain, node);
    const Expr *value = lower_binary(flow, node);
    while (chain.count) {
        flow->frame.known_value = as_shallow(flow, value);
        flow->frame.known_node = node;
        node = POP(&chain);
        value = lower_binary(flow, node);
    }
    VECTOR_FREE(&chain);
    return value;
}

const Expr *lower_operator(Flow *flow, const Node *node) {
    const Expr *value =
        node->kind == NODE_UNARY ? lower_unary(flow, node) : lower_chain(flow, node);
    int64_t number;
    /* An expression of literals, such as 2 ** 63 - 1, is worked out exactly. */
    if (value->is_fixed && value->kind != EXPR_INTEGER && !reads_variables(value) &&
        is_discrete(node->type) && static_value(flow->names, node, &number))
        return integer(flow, number);
    return value;
}
