/* Makes expressions. What an expression may hold, its depth and whether it is fixed follow from its
 * operands unless its type says otherwise. */
#include "parser/flow/graph/expr.h"

#include "parser/flow/arithmetic.h"

static Expr *new_expr(Flow *flow, ExprKind kind, const ExprRef *operands, uint32_t count) {
    Expr *expr = arena_allocate(&flow->program->arena, sizeof(Expr) + count * sizeof(ExprRef));
    expr->kind = (uint8_t)kind;
    expr->is_fixed = kind >= EXPR_INTEGER && kind <= EXPR_OPAQUE;
    for (uint32_t i = 0; i < count; i++) {
        const Expr *operand = operands[i];
        if (!operand || (kind == EXPR_OPAQUE && reads_nothing(operand)))
            continue;
        expr->operands[expr->count++] = operand;
        expr->holds_access |= operand->holds_access;
        expr->is_fixed &= operand->is_fixed;
        if (operand->depth >= expr->depth)
            expr->depth = operand->depth == UINT8_MAX ? UINT8_MAX : (uint8_t)(operand->depth + 1);
    }
    return expr;
}

static Expr *new_pair(Flow *flow, ExprKind kind, const Expr *first, const Expr *second,
                      bool holds_access) {
    Expr *expr = new_expr(flow, kind, (ExprRef[]){first, second}, second ? 2 : 1);
    expr->holds_access = holds_access;
    return expr;
}

const Expr *expr_with_id(Flow *flow, ExprKind kind, uint32_t id, const Expr *operand) {
    Expr *expr = new_expr(flow, kind, &operand, operand ? 1 : 0);
    expr->id = id;
    if (kind != EXPR_FIELD)
        expr->holds_access = kind == EXPR_NEW || kind == EXPR_SUBPROGRAM;
    return expr;
}

const Expr *variable_expr(Flow *flow, VariableId variable, bool holds_access) {
    Expr *expr = new_expr(flow, EXPR_VARIABLE, NULL, 0);
    expr->id = variable;
    expr->holds_access = holds_access;
    return expr;
}

const Expr *as_fixed(Flow *flow, const Expr *expr) {
    size_t size = sizeof(Expr) + expr->count * sizeof(ExprRef);
    Expr *copy = arena_copy(&flow->program->arena, expr, size);
    copy->is_fixed = true;
    return copy;
}

const Expr *component_of(Flow *flow, const Expr *record, ComponentId id, bool holds_access) {
    Expr *expr = new_pair(flow, EXPR_COMPONENT, record, NULL, holds_access);
    expr->id = id;
    return expr;
}

static const Expr *at_position(Expr *expr, const int64_t *position) {
    expr->is_static = position != NULL;
    expr->value = position ? *position : 0;
    return expr;
}

const Expr *element_of(Flow *flow, const Expr *array, const Expr *index, const int64_t *position,
                       bool holds_access) {
    return at_position(new_pair(flow, EXPR_ELEMENT, array, index, holds_access), position);
}

const Expr *slice_of(Flow *flow, const Expr *array, const Expr *choice) {
    return new_pair(flow, EXPR_SLICE, array, choice, array->holds_access);
}

const Expr *part_of(Flow *flow, const Expr *whole, const Expr *choice, bool holds_access) {
    return new_pair(flow, EXPR_PART, whole, choice, holds_access);
}

const Expr *dereference(Flow *flow, const Expr *pointer, bool holds_access) {
    return new_pair(flow, EXPR_DEREFERENCE, pointer, NULL, holds_access);
}

const Expr *reachable_from(Flow *flow, const Expr *value) {
    return new_pair(flow, EXPR_REACHABLE, value, NULL, true);
}

const Expr *address_of(Flow *flow, const Expr *place) {
    return new_pair(flow, EXPR_ADDRESS, place, NULL, true);
}

const Expr *address_within(Flow *flow, const Expr *place) {
    return address_of(flow, part_of(flow, place, NULL, true));
}

const Expr *integer(Flow *flow, int64_t value) {
    Expr *expr = new_expr(flow, EXPR_INTEGER, NULL, 0);
    expr->value = value;
    return expr;
}

const Expr *null_value(Flow *flow) { return new_expr(flow, EXPR_NULL, NULL, 0); }

/* The arithmetic that bounds and indices commonly use. The rest is left to whoever evaluates. */
static bool fold(Operation op, int64_t left, int64_t right, int64_t *result) {
    return (op <= OP_MULTIPLY || op == OP_NEGATE) && apply_operation(op, left, right, result);
}

const Expr *operation(Flow *flow, Operation op, const Expr *left, const Expr *right) {
    int64_t result;
    if (left->kind == EXPR_INTEGER && (!right || right->kind == EXPR_INTEGER) &&
        fold(op, left->value, right ? right->value : 0, &result))
        return integer(flow, result);
    Expr *expr = new_pair(flow, EXPR_OPERATION, left, right, false);
    expr->operation = (uint8_t)op;
    return expr;
}

const Expr *any_of(Flow *flow, Exprs *operands) {
    ExprRef *items = operands->items;
    for (size_t stride = 1; stride < operands->count; stride *= 2)
        for (size_t i = 0; i + stride < operands->count; i += 2 * stride)
            items[i] = operation(flow, OP_OR, items[i], items[i + stride]);
    const Expr *result = operands->count ? items[0] : integer(flow, 0);
    VECTOR_FREE(operands);
    return result;
}

const Expr *conditional(Flow *flow, const Expr *condition, const Expr *yes, const Expr *no) {
    return new_expr(flow, EXPR_CONDITIONAL, (ExprRef[]){condition, yes, no}, 3);
}

const Expr *blend(Flow *flow, const Expr *first, const Expr *second) {
    return new_expr(flow, EXPR_OPAQUE, (ExprRef[]){first, second}, 2);
}

const Expr *summary(Flow *flow, const Expr *first, const Expr *second) {
    return new_pair(flow, EXPR_OPAQUE, first, second, false);
}

const Expr *bound_in(Flow *flow, const Expr *bounds, bool is_high) {
    Expr *expr = new_pair(flow, EXPR_OPAQUE, bounds, NULL, false);
    expr->is_bound = true;
    expr->value = is_high;
    return expr;
}

static const Expr *consume(Flow *flow, ExprKind kind, Exprs *operands) {
    const Expr *expr = new_expr(flow, kind, operands->items, operands->count);
    VECTOR_FREE(operands);
    return expr;
}

const Expr *blend_all(Flow *flow, Exprs *operands) { return consume(flow, EXPR_OPAQUE, operands); }

const Expr *aggregate_of(Flow *flow, Exprs *parts) { return consume(flow, EXPR_AGGREGATE, parts); }

const Expr *item_of(Flow *flow, const int64_t *position, const Expr *value) {
    return at_position(new_expr(flow, EXPR_ITEM, &value, 1), position);
}

void exprs_add(Exprs *exprs, const Expr *expr) {
    if (expr)
        PUSH(exprs, expr);
}

bool reads_nothing(const Expr *expr) {
    return expr->count == 0 && expr->kind >= EXPR_INTEGER && expr->kind <= EXPR_OPAQUE;
}

bool reads_variables(const Expr *expr) {
    for (uint32_t i = 0; i < expr->count; i++)
        if (reads_variables(expr->operands[i]))
            return true;
    return expr->kind == EXPR_VARIABLE;
}
