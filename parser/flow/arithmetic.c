/* Arithmetic on 64-bit integers that reports overflow and undefined results. */
#include "parser/flow/arithmetic.h"

static bool divide(Operation op, int64_t left, int64_t right, int64_t *result) {
    if (right == 0 || (right == -1 && left == INT64_MIN))
        return false;
    *result = op == OP_DIVIDE ? left / right : left % right;
    if (op == OP_MOD && *result != 0 && (*result < 0) != (right < 0))
        *result += right;
    return true;
}

static bool power(int64_t base, int64_t exponent, int64_t *result) {
    *result = 1;
    for (int64_t left = exponent; left > 0; left /= 2)
        if ((left % 2 && __builtin_mul_overflow(*result, base, result)) ||
            (left > 1 && __builtin_mul_overflow(base, base, &base)))
            return false;
    return exponent >= 0;
}

static int64_t apply_total(Operation op, int64_t left, int64_t right) {
    switch (op) {
    case OP_MINIMUM:
        return left < right ? left : right;
    case OP_MAXIMUM:
        return left > right ? left : right;
    case OP_EQUAL:
        return left == right;
    case OP_NOT_EQUAL:
        return left != right;
    case OP_LESS:
        return left < right;
    case OP_LESS_EQUAL:
        return left <= right;
    case OP_GREATER:
        return left > right;
    case OP_GREATER_EQUAL:
        return left >= right;
    case OP_NOT:
        return !left;
    case OP_AND:
        return left & right;
    case OP_OR:
        return left | right;
    default:
        return left ^ right;
    }
}

bool apply_operation(Operation op, int64_t left, int64_t right, int64_t *result) {
    switch (op) {
    case OP_ADD:
        return !__builtin_add_overflow(left, right, result);
    case OP_SUBTRACT:
        return !__builtin_sub_overflow(left, right, result);
    case OP_MULTIPLY:
        return !__builtin_mul_overflow(left, right, result);
    case OP_NEGATE:
        return !__builtin_sub_overflow(0, left, result);
    case OP_ABS:
        return !__builtin_mul_overflow(left, left < 0 ? -1 : 1, result);
    case OP_DIVIDE:
    case OP_MOD:
    case OP_REM:
        return divide(op, left, right, result);
    case OP_POWER:
        return power(left, right, result);
    default:
        *result = apply_total(op, left, right);
        return true;
    }
}
