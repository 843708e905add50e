/* The values of static discrete expressions, and the bounds of static ranges (RM 4.9). */
#include "parser/names/resolver.h"
#include "parser/syntax/literal.h"

/* What lies deeper is taken not to be static, which keeps long chains linear. */
enum { MAX_DEPTH = 256 };
/* So is what takes more visits: both bounds of each subtype may name the one before. */
enum { MAX_VISITS = 10000 };

typedef struct {
    const Resolution *r;
    int depth;
    int *visits;
} Evaluator;

static bool evaluate(Evaluator e, const Node *node, int64_t *value);
static bool range_bounds(Evaluator e, const Node *range, Bounds *bounds);

static bool modular_bounds(Evaluator e, const Type *base, Bounds *bounds) {
    while (base->parent)
        base = base->parent->base;
    int64_t modulus;
    if (!base->definition || base->definition->kind != NODE_MODULAR_TYPE ||
        !evaluate(e, base->definition->unary.operand, &modulus) || modulus < 1)
        return false;
    *bounds = (Bounds){0, modulus - 1};
    return true;
}

static bool subtype_bounds(Evaluator e, const Type *type, Bounds *bounds) {
    if (!is_discrete_type(type))
        return false;
    for (const Type *t = type; t; t = t->parent) {
        if (t->constraint)
            return range_bounds(e, t->constraint, bounds);
        if (t->low < t->high) {
            *bounds = (Bounds){t->low, t->high};
            return true;
        }
    }
    const Type *base = type->base;
    *bounds = base->literals.count ? (Bounds){0, base->literals.count - 1}
                                   : (Bounds){base->low, base->high};
    return base->literals.count || base->low < base->high ||
           (base->kind == TYPE_MODULAR && modular_bounds(e, base, bounds));
}

static bool index_bounds(Evaluator e, const Type *array, uint32_t dimension, Bounds *bounds) {
    const Node *constraint = type_constraint(array);
    if (!constraint || type_kind(array) != TYPE_ARRAY)
        return false;
    bool is_list = constraint->kind == NODE_COMPOSITE_CONSTRAINT;
    const Node *range = is_list                               ? constraint->list.items
                        : constraint->kind == NODE_ARRAY_TYPE ? constraint->array.indices
                                                              : constraint;
    for (; range && dimension; dimension--)
        range = range->next;
    return range && range_bounds(e, is_list ? range->association.value : range, bounds);
}

/* The bounds that 'First, 'Last, 'Length or 'Range speak of. */
static bool attribute_bounds(Evaluator e, const Node *node, Bounds *bounds) {
    int64_t dimension = 1;
    if (node->kind == NODE_APPLY) {
        if (!evaluate(e, node->apply.arguments->association.value, &dimension) || dimension < 1 ||
            dimension > INT32_MAX)
            return false;
        node = node->apply.prefix;
    }
    const Type *type = node->selected.prefix->type;
    if (type && type_kind(type) == TYPE_ARRAY)
        return index_bounds(e, type, (uint32_t)dimension - 1, bounds);
    return subtype_bounds(e, type, bounds);
}

static bool is_attribute(Evaluator e, const Node *node, const char *name) {
    if (node->reading != READ_ATTRIBUTE)
        return false;
    return is_named(e.r, (node->kind == NODE_APPLY ? node->apply.prefix : node)->symbol, name);
}

static bool range_bounds(Evaluator e, const Node *range, Bounds *bounds) {
    if (++e.depth > MAX_DEPTH || ++*e.visits > MAX_VISITS)
        return false;
    if (range->kind == NODE_RANGE)
        return evaluate(e, range->range.low, &bounds->low) &&
               evaluate(e, range->range.high, &bounds->high);
    if (range->reading == READ_TYPE || range->kind == NODE_SUBTYPE_INDICATION)
        return subtype_bounds(e, range->type, bounds);
    if (is_attribute(e, range, "range"))
        return attribute_bounds(e, range, bounds);
    if (!evaluate(e, range, &bounds->low))
        return false;
    bounds->high = bounds->low;
    return true;
}

static bool power(int64_t base, int64_t exponent, int64_t *value) {
    if (exponent < 0)
        return false;
    if (base >= -1 && base <= 1 && exponent > 2)
        exponent = 2 - exponent % 2;
    for (*value = 1; exponent; exponent--)
        if (__builtin_mul_overflow(*value, base, value))
            return false;
    return true;
}

static bool divide(Operator op, int64_t a, int64_t b, int64_t *value) {
    if (b == 0 || (a == INT64_MIN && b == -1))
        return false;
    *value = op == OPERATOR_DIVIDE ? a / b : a % b;
    if (op == OPERATOR_MOD && *value && (*value < 0) != (b < 0))
        *value += b;
    return true;
}

static int64_t logic(Operator op, int64_t a, int64_t b) {
    switch (op) {
    case OPERATOR_AND:
    case OPERATOR_AND_THEN:
        return a & b;
    case OPERATOR_XOR:
        return a ^ b;
    case OPERATOR_EQUAL:
        return a == b;
    case OPERATOR_NOT_EQUAL:
        return a != b;
    case OPERATOR_LESS:
        return a < b;
    case OPERATOR_LESS_EQUAL:
        return a <= b;
    case OPERATOR_GREATER:
        return a > b;
    case OPERATOR_GREATER_EQUAL:
        return a >= b;
    default:
        return a | b;
    }
}

/* A unary operator has 0 for `a`. */
static bool operate(Operator op, int64_t a, int64_t b, int64_t *value) {
    switch (op) {
    case OPERATOR_PLUS:
        return !__builtin_add_overflow(a, b, value);
    case OPERATOR_MINUS:
        return !__builtin_sub_overflow(a, b, value);
    case OPERATOR_MULTIPLY:
        return !__builtin_mul_overflow(a, b, value);
    case OPERATOR_ABS:
        return operate(b < 0 ? OPERATOR_MINUS : OPERATOR_PLUS, 0, b, value);
    case OPERATOR_NOT:
        return !__builtin_sub_overflow(-1, b, value);
    case OPERATOR_POWER:
        return power(a, b, value);
    case OPERATOR_DIVIDE:
    case OPERATOR_MOD:
    case OPERATOR_REM:
        return divide(op, a, b, value);
    default:
        *value = logic(op, a, b);
        return op != OPERATOR_CONCATENATE;
    }
}

static bool wrap(Evaluator e, const Type *type, int64_t *value) {
    Bounds bounds;
    if (type_kind(type) == TYPE_ENUMERATION)
        *value &= 1;
    if (type_kind(type) != TYPE_MODULAR)
        return true;
    if (modular_bounds(e, type->base, &bounds))
        return divide(OPERATOR_MOD, *value, bounds.high + 1, value);
    return false;
}

static bool evaluate_operation(Evaluator e, const Node *node, int64_t *value) {
    int64_t a = 0, b;
    bool is_binary = node->kind == NODE_BINARY;
    return node->reading == READ_OPERATOR &&
           evaluate(e, is_binary ? node->binary.right : node->unary.operand, &b) &&
           (!is_binary || evaluate(e, node->binary.left, &a)) && operate(node->op, a, b, value) &&
           wrap(e, node->type, value);
}

static bool evaluate_attribute(Evaluator e, const Node *node, int64_t *value) {
    Bounds bounds;
    bool is_first = is_attribute(e, node, "first"), is_last = is_attribute(e, node, "last");
    if (is_first || is_last || is_attribute(e, node, "length") ||
        is_attribute(e, node, "modulus")) {
        bool is_modulus = is_attribute(e, node, "modulus") && node->kind == NODE_ATTRIBUTE;
        if (!(is_modulus ? modular_bounds(e, node->selected.prefix->type->base, &bounds)
                         : attribute_bounds(e, node, &bounds)))
            return false;
        *value = is_first ? bounds.low : is_last ? bounds.high : 0;
        return is_first || is_last || bounds.high < bounds.low ||
               (operate(OPERATOR_MINUS, bounds.high, bounds.low, value) &&
                operate(OPERATOR_PLUS, *value, 1, value));
    }
    const Node *argument = node->kind == NODE_APPLY ? node->apply.arguments : NULL;
    if (!argument || !evaluate(e, argument->association.value, value))
        return false;
    if (is_attribute(e, node, "succ") || is_attribute(e, node, "pred"))
        return operate(OPERATOR_PLUS, *value, is_attribute(e, node, "succ") ? 1 : -1, value) &&
               (type_kind(node->type) != TYPE_MODULAR || wrap(e, node->type, value));
    bool is_min = is_attribute(e, node, "min");
    int64_t other;
    if ((is_min || is_attribute(e, node, "max")) && argument->next &&
        evaluate(e, argument->next->association.value, &other)) {
        *value = (other < *value) == is_min ? other : *value;
        return true;
    }
    return is_attribute(e, node, "pos") || is_attribute(e, node, "val");
}

static bool evaluate_object(Evaluator e, Entity *object, int64_t *value) {
    bool is_constant = object->kind == ENTITY_CONSTANT || object->kind == ENTITY_NUMBER ||
                       object->kind == ENTITY_RENAMING;
    /* The value of a formal in a generic is only its default. */
    bool is_default = object->is_formal && object->scope->is_generic;
    if (!object->is_evaluated && is_constant && !is_default && object->value &&
        !object->is_evaluating) {
        object->is_evaluating = true;
        object->is_static = evaluate(e, object->value, &object->static_value);
        object->is_evaluating = false;
        object->is_evaluated = true;
    }
    *value = object->static_value;
    return object->is_static;
}

static bool evaluate_literal(Evaluator e, const Node *node, int64_t *value) {
    const Node *name = node->kind == NODE_SELECTED ? node->selected.selector : node;
    if (node->entity)
        *value = node->entity->position;
    else if (name->kind == NODE_CHARACTER_LITERAL)
        *value = character_literal_value(e.r->sources, name);
    return node->entity || name->kind == NODE_CHARACTER_LITERAL;
}

static bool evaluate(Evaluator e, const Node *node, int64_t *value) {
    if (++e.depth > MAX_DEPTH || ++*e.visits > MAX_VISITS || !is_discrete_type(node->type))
        return false;
    switch (node->kind) {
    case NODE_INTEGER_LITERAL:
        return integer_literal_value(e.r->sources, node, value);
    case NODE_PARENTHESIZED:
        return evaluate(e, node->unary.operand, value);
    case NODE_QUALIFIED:
        return evaluate(e, node->qualified.operand, value);
    case NODE_UNARY:
    case NODE_BINARY:
        return evaluate_operation(e, node, value);
    default:
        break;
    }
    switch (node->reading) {
    case READ_LITERAL:
        return evaluate_literal(e, node, value);
    case READ_OBJECT:
        return evaluate_object(e, node->entity, value);
    case READ_CONVERSION:
        return evaluate(e, node->apply.arguments->association.value, value);
    case READ_ATTRIBUTE:
        return evaluate_attribute(e, node, value);
    default:
        return false;
    }
}

void evaluate_constant(const Resolution *r, Entity *object) {
    int64_t value;
    evaluate_object((Evaluator){r, 0, &(int){0}}, object, &value);
}

bool static_value(const Resolution *program, const Node *expression, int64_t *value) {
    return evaluate((Evaluator){program, 0, &(int){0}}, expression, value);
}

bool static_range(const Resolution *program, const Node *range, Bounds *bounds) {
    return range_bounds((Evaluator){program, 0, &(int){0}}, range, bounds);
}

bool static_bounds(const Resolution *program, const Type *type, Bounds *bounds) {
    return subtype_bounds((Evaluator){program, 0, &(int){0}}, type, bounds);
}

bool static_index_bounds(const Resolution *program, const Type *array, uint32_t dimension,
                         Bounds *bounds) {
    return index_bounds((Evaluator){program, 0, &(int){0}}, array, dimension, bounds);
}
