/* The evaluator. Booleans have three values, so `False and` anything is known. */
#include "taskdep/evaluate/evaluate.h"

#include "base/bitset.h"
#include "parser/flow/arithmetic.h"

/* ---- Operations ---- */

static bool is_access_value(const Data *data, Datum datum) {
    return datum == DATUM_NULL || is_address(data, datum) ||
           datum_kind(data, datum) == DATUM_SUBPROGRAM;
}

static Datum evaluate_operation(const Store *store, const Expr *expr) {
    Data *data = store->data;
    Operation op = expr->operation;
    Datum first = evaluate(store, expr->operands[0]);
    Datum second = expr->count > 1 ? evaluate(store, expr->operands[1]) : first;
    int64_t left = 1, right = 1, result;
    bool has_left = datum_number(data, first, &left);
    bool has_right = datum_number(data, second, &right);
    if (has_left && has_right)
        return apply_operation(op, left, right, &result) ? integer_datum(data, result)
                                                         : DATUM_UNKNOWN;
    if (op == OP_AND && (!left || !right))
        return integer_datum(data, 0);
    if ((op == OP_EQUAL || op == OP_NOT_EQUAL) && is_access_value(data, first) &&
        is_access_value(data, second))
        return integer_datum(data, (first == second) == (op == OP_EQUAL));
    return DATUM_UNKNOWN;
}

/* ---- Conditions ---- */

static Truth decide_logical(const Store *store, const Expr *expr) {
    Truth left = decide(store, expr->operands[0]);
    if (expr->operation == OP_NOT)
        return left == TRUTH_UNKNOWN ? left : left == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE;
    Truth decisive = expr->operation == OP_OR ? TRUTH_TRUE : TRUTH_FALSE;
    if (left == decisive)
        return left;
    Truth right = decide(store, expr->operands[1]);
    return right == decisive || left != TRUTH_UNKNOWN ? right : left;
}

Truth decide(const Store *store, const Expr *condition) {
    if (!condition)
        return TRUTH_TRUE;
    Operation op = condition->operation;
    if (condition->kind == EXPR_OPERATION && (op == OP_NOT || op == OP_AND || op == OP_OR))
        return decide_logical(store, condition);
    int64_t number;
    if (!datum_number(store->data, evaluate(store, condition), &number))
        return TRUTH_UNKNOWN;
    return number ? TRUTH_TRUE : TRUTH_FALSE;
}

static Datum evaluate_conditional(const Store *store, const Expr *expr) {
    Truth truth = decide(store, expr->operands[0]);
    if (truth != TRUTH_UNKNOWN)
        return evaluate(store, expr->operands[truth == TRUTH_TRUE ? 1 : 2]);
    Datum yes = evaluate(store, expr->operands[1]);
    return yes == evaluate(store, expr->operands[2]) ? yes : DATUM_UNKNOWN;
}

/* ---- Places ---- */

static Datum somewhere_in(Data *data, Datum place) {
    return is_address(data, place) ? make_datum(data, DATUM_WITHIN, &place, 1) : place;
}

static Datum locate_part(const Store *store, const Expr *place) {
    Data *data = store->data;
    Datum whole = locate(store, place->operands[0]);
    if (!is_address(data, whole))
        return whole;
    if (place->kind == EXPR_COMPONENT)
        return part_address(data, whole, field_key(data, place->id));
    Datum index = place->kind == EXPR_ELEMENT ? evaluate(store, place->operands[1]) : DATUM_UNKNOWN;
    return datum_kind(data, index) == DATUM_INTEGER ? part_address(data, whole, index)
                                                    : somewhere_in(data, whole);
}

Datum locate(const Store *store, const Expr *place) {
    if (!is_place(place))
        return DATUM_NOWHERE;
    if (place->kind == EXPR_VARIABLE)
        return store->find(store->context, place->id);
    if (place->kind == EXPR_REACHABLE)
        return DATUM_UNKNOWN;
    if (place->kind != EXPR_DEREFERENCE) {
        bool is_tracked = place->kind != EXPR_COMPONENT || bitset_has(store->components, place->id);
        return is_tracked ? locate_part(store, place) : DATUM_NOWHERE;
    }
    Datum pointer = evaluate(store, place->operands[0]);
    if (pointer == DATUM_NULL)
        return DATUM_NOWHERE;
    bool is_known =
        is_address(store->data, pointer) || datum_kind(store->data, pointer) == DATUM_WITHIN;
    return is_known ? pointer : DATUM_UNKNOWN;
}

Datum load_place(const Store *store, Datum place) {
    Datum datum = is_address(store->data, place) ? store->load(store->context, place) : DATUM_UNSET;
    return datum == DATUM_UNSET ? DATUM_UNKNOWN : datum;
}

/* ---- Values ---- */

static Datum evaluate_aggregate(const Store *store, const Expr *aggregate) {
    Data *data = store->data;
    Datum whole = DATUM_UNSET;
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *part = aggregate->operands[i];
        if (part->kind != EXPR_FIELD && part->kind != EXPR_ITEM)
            return DATUM_UNKNOWN;
        bool is_rest = part->kind == EXPR_ITEM && !part->is_static;
        Datum rest = is_rest ? evaluate(store, part->operands[0]) : DATUM_UNKNOWN;
        if (rest != DATUM_UNKNOWN)
            whole = make_datum(data, DATUM_COMPOSITE, &rest, 1);
    }
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *part = aggregate->operands[i];
        if (part->kind == EXPR_ITEM ? !part->is_static : !bitset_has(store->components, part->id))
            continue;
        Datum key =
            part->kind == EXPR_ITEM ? integer_datum(data, part->value) : field_key(data, part->id);
        whole = with_part(data, whole, key, evaluate(store, part->operands[0]));
    }
    return whole == DATUM_UNSET ? DATUM_UNKNOWN : whole;
}

static Datum evaluate_bound(const Store *store, const Expr *bound) {
    Datum held = part_at(store->data, evaluate(store, bound->operands[0]),
                         integer_datum(store->data, bound->value));
    return store->ask(store->context, bound, held == DATUM_UNSET ? DATUM_UNKNOWN : held);
}

Datum evaluate(const Store *store, const Expr *expr) {
    if (is_place(expr))
        return load_place(store, locate(store, expr));
    if (expr->kind >= EXPR_NEW)
        return store->ask(store->context, expr,
                          expr->count ? evaluate(store, expr->operands[0]) : DATUM_UNSET);
    switch (expr->kind) {
    case EXPR_INTEGER:
        return integer_datum(store->data, expr->value);
    case EXPR_NULL:
        return DATUM_NULL;
    case EXPR_OPERATION:
        return evaluate_operation(store, expr);
    case EXPR_CONDITIONAL:
        return evaluate_conditional(store, expr);
    case EXPR_AGGREGATE:
        return evaluate_aggregate(store, expr);
    case EXPR_OPAQUE:
        return expr->is_bound ? evaluate_bound(store, expr) : DATUM_UNKNOWN;
    case EXPR_ADDRESS: {
        Datum place = locate(store, expr->operands[0]);
        return place == DATUM_NOWHERE ? DATUM_UNKNOWN : place;
    }
    default:
        return DATUM_UNKNOWN;
    }
}
