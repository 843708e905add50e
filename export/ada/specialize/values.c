/* The graph knows the values of names, but not which text its other expressions came from. So the
 * operators are applied here once more, each with its check. */
#include "export/ada/specialize/values.h"

#include "base/memory.h"
#include "parser/flow/arithmetic.h"
#include "parser/syntax/literal.h"

#include <string.h>

static const Operation operations[OPERATOR_COUNT] = {
    [OPERATOR_AND] = OP_AND,
    [OPERATOR_AND_THEN] = OP_AND,
    [OPERATOR_OR] = OP_OR,
    [OPERATOR_OR_ELSE] = OP_OR,
    [OPERATOR_XOR] = OP_XOR,
    [OPERATOR_NOT] = OP_NOT,
    [OPERATOR_EQUAL] = OP_EQUAL,
    [OPERATOR_NOT_EQUAL] = OP_NOT_EQUAL,
    [OPERATOR_LESS] = OP_LESS,
    [OPERATOR_LESS_EQUAL] = OP_LESS_EQUAL,
    [OPERATOR_GREATER] = OP_GREATER,
    [OPERATOR_GREATER_EQUAL] = OP_GREATER_EQUAL,
    [OPERATOR_PLUS] = OP_ADD,
    [OPERATOR_MINUS] = OP_SUBTRACT,
    [OPERATOR_MULTIPLY] = OP_MULTIPLY,
    [OPERATOR_DIVIDE] = OP_DIVIDE,
    [OPERATOR_MOD] = OP_MOD,
    [OPERATOR_REM] = OP_REM,
    [OPERATOR_POWER] = OP_POWER,
    [OPERATOR_ABS] = OP_ABS,
};

/* ---- Subtypes ---- */

const Node *own_predicate(const Round *round, const Type *subtype) {
    static const char *const names[] = {"static_predicate", "dynamic_predicate", "predicate"};
    for (size_t i = 0; subtype->entity && subtype->entity->aspects && i < COUNT_OF(names); i++) {
        const Aspect *aspect = aspect_of(round->subject.names, subtype->entity, names[i]);
        if (aspect && aspect->value)
            return aspect->value;
    }
    return NULL;
}

/* False unless the subtype is just those values, in every instance. */
static bool exact_bounds(const Reckoner *reckoner, const Type *subtype, Bounds *bounds) {
    for (const Type *type = subtype; type; type = type->parent)
        if (own_predicate(reckoner->round, type) ||
            (type->entity && type->entity->is_formal && reckoner->is_generic))
            return false;
    return subtype && static_bounds(reckoner->round->subject.names, subtype, bounds) &&
           !(reckoner->is_generic && type_constraint(subtype));
}

static bool belongs(const Reckoner *reckoner, const Type *subtype, int64_t value) {
    Bounds bounds;
    return subtype->base->is_universal || (exact_bounds(reckoner, subtype, &bounds) &&
                                           bounds.low <= value && value <= bounds.high);
}

static bool wrap(const Reckoner *reckoner, const Type *type, int64_t *value) {
    Bounds bounds;
    if (type_kind(type) != TYPE_MODULAR)
        return belongs(reckoner, type->base, *value);
    return !type->base->parent && exact_bounds(reckoner, type->base, &bounds) &&
           bounds.high < INT64_MAX && apply_operation(OP_MOD, *value, bounds.high + 1, value);
}

/* ---- Names ---- */

/* With no check on the way. */
static bool is_plain_name(const Node *name) {
    for (; name->reading == READ_COMPONENT; name = name->selected.prefix) {
        const Type *record = name->selected.prefix->type;
        if (!record || type_kind(record) != TYPE_RECORD || record->base->discriminants.count)
            return false;
    }
    return name->reading == READ_OBJECT;
}

static bool reckon_object(Reckoner *reckoner, const Node *name, int64_t *value) {
    bool is_static = static_value(reckoner->round->subject.names, name, value);
    if (is_static && (!reckoner->is_generic || name->entity->kind == ENTITY_NUMBER))
        return true;
    if (reckoner->is_blind || !is_plain_name(name) ||
        !known_number(&reckoner->round->knowledge, name->span, value))
        return false;
    reckoner->used_knowledge |= !is_static;
    return true;
}

static bool reckon_call(Reckoner *reckoner, const Node *node, int64_t *value) {
    Round *round = reckoner->round;
    Call call = call_of(round->subject.names, node, &round->arena);
    if (reckoner->is_blind || !call.target || call.target != call.named || call.dispatching ||
        call.object || call.rivals.count || call.is_negated || call.is_indexing ||
        call.target->is_formal || call.target->span.file == NONE ||
        !body_of(round->subject.names, call.target) ||
        (reckoner->is_generic && call.target->instance))
        return false;
    for (uint32_t i = 0; i < call.count; i++) {
        const Actual *actual = &call.actuals[i];
        if (actual->formal->mode != FORMAL_IN || !actual->value ||
            !reckon(reckoner, actual->value, value) ||
            !belongs(reckoner, actual->formal->type, *value))
            return false;
    }
    reckoner->used_knowledge = true;
    return known_number(&round->knowledge, call.target->span, value);
}

Symbol applied_attribute(const Node *node) {
    return node->kind == NODE_APPLY && node->reading == READ_ATTRIBUTE &&
                   node->apply.prefix->kind == NODE_ATTRIBUTE &&
                   node->apply.prefix->selected.prefix->reading == READ_TYPE
               ? node->apply.prefix->symbol
               : NO_SYMBOL;
}

bool is_image(const Round *round, const Node *node) {
    Symbol name = node->kind == NODE_ATTRIBUTE ? node->symbol : applied_attribute(node);
    return is_spelled(round, name, "image") || is_spelled(round, name, "img");
}

static bool reckon_attribute(Reckoner *reckoner, const Node *node, int64_t *value) {
    const Round *round = reckoner->round;
    Symbol name = applied_attribute(node);
    if (node->kind == NODE_ATTRIBUTE)
        return !reckoner->is_generic && node->selected.prefix->kind == NODE_IDENTIFIER &&
               node->selected.prefix->reading != READ_CALL &&
               static_value(round->subject.names, node, value);
    const Node *argument = name ? node->apply.arguments : NULL;
    if (!argument || !reckon(reckoner, argument->association.value, value))
        return false;
    bool is_min = is_spelled(round, name, "min"), is_next = is_spelled(round, name, "succ");
    int64_t other;
    if (is_min || is_spelled(round, name, "max"))
        return argument->next && reckon(reckoner, argument->next->association.value, &other) &&
               apply_operation(is_min ? OP_MINIMUM : OP_MAXIMUM, *value, other, value);
    if (is_next || is_spelled(round, name, "pred"))
        return apply_operation(OP_ADD, *value, is_next ? 1 : -1, value) &&
               wrap(reckoner, node->type, value);
    if (is_spelled(round, name, "val"))
        return belongs(reckoner, node->type->base, *value);
    return is_spelled(round, name, "pos");
}

/* ---- Operators ---- */

/* A literal, or a constant that has one as its value. */
static const char *reckon_string(Reckoner *reckoner, const Node *node) {
    node = unparenthesized(node);
    const Entity *object = node->reading == READ_OBJECT ? node->entity : NULL;
    if (object && object->kind == ENTITY_CONSTANT && object->value && !object->is_formal &&
        !object->aspects && !object->is_aliased)
        node = unparenthesized(object->value);
    if (node->kind != NODE_STRING_LITERAL || !node->type || type_kind(node->type) != TYPE_ARRAY)
        return NULL;
    return string_literal_value(reckoner->round->subject.sources, node, &reckoner->round->arena);
}

static bool compare_strings(Reckoner *reckoner, const Node *left, const Node *right,
                            int64_t *is_equal) {
    const char *first = reckon_string(reckoner, left), *second = reckon_string(reckoner, right);
    if (!first || !second)
        return false;
    reckoner->used_knowledge = true;
    *is_equal = strcmp(first, second) == 0;
    return true;
}

static bool reckon_binary(Reckoner *reckoner, const Node *node, int64_t *value) {
    int64_t right;
    if ((node->op == OPERATOR_EQUAL || node->op == OPERATOR_NOT_EQUAL) &&
        compare_strings(reckoner, node->binary.left, node->binary.right, value)) {
        *value ^= node->op == OPERATOR_NOT_EQUAL;
        return true;
    }
    if (!reckon(reckoner, node->binary.left, value))
        return false;
    if (node->op == (*value ? OPERATOR_OR_ELSE : OPERATOR_AND_THEN))
        return true;
    return reckon(reckoner, node->binary.right, &right) &&
           apply_operation(operations[node->op], *value, right, value) &&
           wrap(reckoner, node->type, value);
}

static bool reckon_unary(Reckoner *reckoner, const Node *node, int64_t *value) {
    if (!reckon(reckoner, node->unary.operand, value))
        return false;
    bool is_defined = node->op == OPERATOR_NOT && type_kind(node->type) == TYPE_MODULAR
                          ? apply_operation(OP_SUBTRACT, -1, *value, value)
                      : node->op == OPERATOR_PLUS || node->op == OPERATOR_MINUS
                          ? apply_operation(operations[node->op], 0, *value, value)
                          : apply_operation(operations[node->op], *value, 0, value);
    return is_defined && wrap(reckoner, node->type, value);
}

static bool reckon_choice(Reckoner *reckoner, const Node *operand, const Node *choice,
                          int64_t *matches) {
    Bounds bounds;
    int64_t value;
    if (compare_strings(reckoner, operand, choice, matches))
        return true;
    if (!reckon(reckoner, operand, &value))
        return false;
    bool is_known = choice->kind == NODE_RANGE
                        ? reckon(reckoner, choice->range.low, &bounds.low) &&
                              reckon(reckoner, choice->range.high, &bounds.high)
                    : choice->reading == READ_TYPE
                        ? exact_bounds(reckoner, choice->type, &bounds)
                        : reckon(reckoner, choice, &bounds.low) && (bounds.high = bounds.low, true);
    *matches = is_known && bounds.low <= value && value <= bounds.high;
    return is_known;
}

static bool reckon_membership(Reckoner *reckoner, const Node *node, int64_t *value) {
    *value = 0;
    for (const Node *choice = node->membership.choices; choice && !*value; choice = choice->next)
        if (!reckon_choice(reckoner, node->membership.operand, choice, value))
            return false;
    *value ^= has_flag(node, FLAG_NOT);
    return true;
}

static const Node *chosen_alternative(Reckoner *reckoner, const Node *node) {
    FOR_EACH_NODE (arm, node->cases.alternatives) {
        FOR_EACH_NODE (choice, arm->alternative.choices) {
            int64_t matches = 1;
            if (choice->kind == NODE_OTHERS
                    ? !reckon(reckoner, node->cases.selector, &(int64_t){0})
                    : !reckon_choice(reckoner, node->cases.selector, choice, &matches))
                return NULL;
            if (matches)
                return arm->alternative.body;
        }
    }
    return NULL;
}

const Node *chosen_arm(Reckoner *reckoner, const Node *conditional) {
    if (conditional->kind == NODE_CASE_EXPRESSION)
        return chosen_alternative(reckoner, conditional);
    FOR_EACH_NODE (arm, conditional->conditional.branches) {
        int64_t holds = 1;
        if (arm->branch.condition && !reckon(reckoner, arm->branch.condition, &holds))
            return NULL;
        if (holds)
            return arm->branch.body;
    }
    return NULL;
}

/* ---- Any expression ---- */

static bool reckon_reading(Reckoner *reckoner, const Node *node, int64_t *value) {
    switch (node->reading) {
    case READ_OBJECT:
    case READ_COMPONENT:
        return reckon_object(reckoner, node, value);
    case READ_CALL:
        return reckon_call(reckoner, node, value);
    case READ_CURRENT_INSTANCE:
        *value = reckoner->instance ? *reckoner->instance : 0;
        return reckoner->instance;
    case READ_LITERAL:
        return static_value(reckoner->round->subject.names, node, value);
    case READ_CONVERSION:
        return reckon(reckoner, node->apply.arguments->association.value, value) &&
               belongs(reckoner, node->type, *value);
    case READ_ATTRIBUTE:
        return reckon_attribute(reckoner, node, value);
    case READ_OPERATOR:
        return node->kind == NODE_BINARY ? reckon_binary(reckoner, node, value)
                                         : reckon_unary(reckoner, node, value);
    default:
        return false;
    }
}

static bool reckon_node(Reckoner *reckoner, const Node *node, int64_t *value) {
    switch (node->kind) {
    case NODE_INTEGER_LITERAL:
        return integer_literal_value(reckoner->round->subject.sources, node, value);
    case NODE_PARENTHESIZED:
        return reckon(reckoner, node->unary.operand, value);
    case NODE_QUALIFIED:
        return reckon(reckoner, node->qualified.operand, value) &&
               belongs(reckoner, node->type, *value);
    case NODE_MEMBERSHIP:
        return reckon_membership(reckoner, node, value);
    case NODE_IF_EXPRESSION:
    case NODE_CASE_EXPRESSION: {
        const Node *arm = chosen_arm(reckoner, node);
        return arm && reckon(reckoner, arm, value) && belongs(reckoner, node->type->base, *value);
    }
    default:
        return reckon_reading(reckoner, node, value);
    }
}

bool reckon(Reckoner *reckoner, const Node *expression, int64_t *value) {
    if (!is_discrete_type(expression->type) || reckoner->depth >= MAX_OPERAND_DEPTH)
        return false;
    reckoner->depth++;
    bool is_known = reckon_node(reckoner, expression, value);
    reckoner->depth--;
    return is_known;
}

static bool is_dynamic_call(Reckoner reckoner, const Node *node) {
    const Entity *target =
        call_of(reckoner.round->subject.names, node, &reckoner.round->arena).target;
    return !target || (target->kind != ENTITY_LITERAL && !target->op && !target->value &&
                       !aspect_of(reckoner.round->subject.names, target, "static"));
}

static bool is_dynamic_object(Reckoner reckoner, const Entity *object) {
    if (object->kind == ENTITY_CONSTANT || object->kind == ENTITY_RENAMING)
        return object->value && !object->is_formal && stays_dynamic(reckoner, object->value);
    return object->kind != ENTITY_NUMBER;
}

bool stays_dynamic(Reckoner reckoner, const Node *expression) {
    const Node *node = unparenthesized(expression);
    int64_t value;
    if (++reckoner.depth >= MAX_OPERAND_DEPTH || reckon(&reckoner, node, &value))
        return false;
    if (node->kind == NODE_QUALIFIED)
        return stays_dynamic(reckoner, node->qualified.operand);
    switch (node->reading) {
    case READ_OBJECT:
        return is_dynamic_object(reckoner, node->entity);
    case READ_COMPONENT:
    case READ_DEREFERENCE:
    case READ_INDEX:
    case READ_SLICE:
        return true;
    case READ_CALL:
        return is_dynamic_call(reckoner, node);
    case READ_CONVERSION:
        return stays_dynamic(reckoner, node->apply.arguments->association.value);
    case READ_ATTRIBUTE:
        if (is_image(reckoner.round, node))
            return true;
        return applied_attribute(node) &&
               (is_spelled(reckoner.round, applied_attribute(node), "value") ||
                stays_dynamic(reckoner, node->apply.arguments->association.value));
    case READ_OPERATOR:
        return node->kind == NODE_UNARY ? stays_dynamic(reckoner, node->unary.operand)
                                        : stays_dynamic(reckoner, node->binary.right) ||
                                              stays_dynamic(reckoner, node->binary.left);
    default:
        return false;
    }
}
