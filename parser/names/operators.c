/* Operators (RM 4.5). The predefined ones are not entities: they follow from the types of the
 * operands, and whether they are visible is not checked. */
#include "parser/names/operand.h"

Operator operator_named(const Resolution *r, Symbol symbol) {
    for (Operator op = OPERATOR_AND; op < OPERATOR_AND_THEN; op++)
        if (r->operators[op] == symbol)
            return op;
    return OPERATOR_NONE;
}

Entity *predefined_operator(Resolution *r, Operator op, Type *left, Type *right, Type *result) {
    Entity *function = new_entity(r, ENTITY_FUNCTION, NULL);
    function->name = r->operators[op];
    function->scope = r->standard.package;
    function->is_predefined = true;
    function->op = op;
    function->type = result;
    if (left)
        add_parameter(r, function, "left", left);
    add_parameter(r, function, "right", right);
    return function;
}

static bool is_integer(TypeKind kind) { return kind == TYPE_INTEGER || kind == TYPE_MODULAR; }

static bool is_numeric(TypeKind kind) { return kind >= TYPE_INTEGER && kind <= TYPE_FIXED; }

static bool is_logical(const Resolution *r, const Type *type) {
    TypeKind kind = view_kind(r, type);
    if (kind == TYPE_ARRAY)
        return fit(r, r->standard.any_boolean, type->base->element) != NO_FIT;
    return kind == TYPE_MODULAR || kind == TYPE_ANY_COMPOSITE || is_boolean(r, type) ||
           type == r->standard.universal_integer;
}

static bool is_relational(Operator op) {
    return op >= OPERATOR_EQUAL && op <= OPERATOR_GREATER_EQUAL;
}

/* Whether the type has the operator, with all operands of that type. */
static bool has_operator(const Resolution *r, const Type *type, Operator op) {
    TypeKind kind = view_kind(r, type);
    if (kind == TYPE_UNKNOWN || op == OPERATOR_EQUAL || op == OPERATOR_NOT_EQUAL)
        return type != r->standard.none;
    switch (op) {
    case OPERATOR_AND:
    case OPERATOR_OR:
    case OPERATOR_XOR:
    case OPERATOR_NOT:
        return is_logical(r, type);
    case OPERATOR_AND_THEN:
    case OPERATOR_OR_ELSE:
        return is_boolean(r, type);
    case OPERATOR_MOD:
    case OPERATOR_REM:
        return is_integer(kind);
    case OPERATOR_MULTIPLY:
    case OPERATOR_DIVIDE:
    case OPERATOR_POWER:
        return is_integer(kind) || kind == TYPE_FLOAT;
    default:
        return is_numeric(kind) ||
               (is_relational(op) && (kind == TYPE_ENUMERATION || kind == TYPE_ARRAY));
    }
}

typedef struct {
    Resolution *r;
    Operand *whole;
    int cost; /* of the meanings of the operands in hand */
} Offer;

static bool is_root(const Type *type) {
    return !type || (type->base->is_universal && is_numeric(type_kind(type)));
}

/* Keeps one meaning for each result type, so that long chains stay linear. */
static void offer(const Offer *o, Type *result, Type *left, Type *right) {
    Meaning meaning = {.reading = READ_OPERATOR, .type = result, .left = left, .right = right};
    meaning.cost = o->cost + (is_root(left) && is_root(right) ? 0 : COST_PREDEFINED);
    FOR_EACH_MEANING(other, o->whole)
    if (other->type->base == result->base) {
        meaning.next = other->next;
        if (meaning.cost < other->cost)
            *other = meaning;
        return;
    }
    add_meaning(o->r, o->whole, meaning);
}

/* RM 4.5.5(13-19): the operands of these differ in type. */
static void offer_scaling(const Offer *o, Operator op, Type *left, Type *right) {
    const Resolution *r = o->r;
    const Standard *s = &r->standard;
    bool is_left_fixed = view_kind(r, left) == TYPE_FIXED;
    bool is_right_fixed = view_kind(r, right) == TYPE_FIXED;
    bool may_commute = op == OPERATOR_MULTIPLY;
    if ((is_left_fixed && (is_right_fixed || right == s->universal_real)) ||
        (is_right_fixed && left == s->universal_real))
        offer(o, s->universal_fixed, left, right);
    else if (left == s->universal_real && right == s->universal_integer)
        offer(o, left, left, right);
    else if (may_commute && left == s->universal_integer && right == s->universal_real)
        offer(o, right, left, right);
    else if ((is_left_fixed || left == s->universal_real) && fit(r, s->integer, right) != NO_FIT)
        offer(o, is_left_fixed ? left->base : s->universal_fixed, left, s->integer);
    else if (may_commute && (is_right_fixed || right == s->universal_real) &&
             fit(r, s->integer, left) != NO_FIT)
        offer(o, is_right_fixed ? right->base : s->universal_fixed, s->integer, right);
}

static bool is_vector(const Resolution *r, const Type *type) {
    return !is_wildcard(type) && view_kind(r, type) == TYPE_ARRAY && type->base->indices.count == 1;
}

static void offer_joined(const Offer *o, Type *array, const Type *other) {
    if (is_vector(o->r, array) &&
        (fit(o->r, array, other) != NO_FIT || fit(o->r, array->base->element, other) != NO_FIT))
        offer(o, array->base, array->base, array->base);
}

/* What an operand says of the component type, if it is not of a specific array type. */
static Type *component_hint(const Resolution *r, Type *type) {
    if (type_kind(type) == TYPE_ANY_COMPOSITE)
        return r->standard.any;
    return is_wildcard(type) && type_kind(type) == TYPE_ARRAY ? type->element : type;
}

static void offer_concatenation(const Offer *o, Type *left, Type *right) {
    Resolution *r = o->r;
    if (left->base == r->standard.unknown || right->base == r->standard.unknown) {
        offer(o, r->standard.unknown, r->standard.unknown, r->standard.unknown);
        return;
    }
    offer_joined(o, left, right);
    offer_joined(o, right, left);
    Type *element = common_type(r, component_hint(r, left), component_hint(r, right));
    if (!element)
        element = common_type(r, left, component_hint(r, right));
    if (!element)
        element = common_type(r, component_hint(r, left), right);
    if (element) {
        Offer vaguer = {r, o->whole, o->cost + is_vector(r, element)};
        Type *array = any_array_of(r, element);
        offer(&vaguer, array, array, array);
    }
}

static void offer_binary(const Offer *o, Operator op, Type *left, Type *right) {
    Resolution *r = o->r;
    if (op == OPERATOR_CONCATENATE) {
        offer_concatenation(o, left, right);
        return;
    }
    if (op == OPERATOR_POWER) {
        if (has_operator(r, left, op) && fit(r, r->standard.integer, right) != NO_FIT)
            offer(o, left->base, left->base,
                  right->base->is_universal ? right : r->standard.integer);
        return;
    }
    Type *common = common_type(r, left, right);
    if (common && has_operator(r, common, op)) {
        common = common->is_class_wide ? common : common->base;
        offer(o, is_relational(op) ? r->standard.boolean : common, common, common);
    } else if (op == OPERATOR_MULTIPLY || op == OPERATOR_DIVIDE) {
        offer_scaling(o, op, left, right);
    }
}

void add_predefined_operators(Resolution *r, Operand *operand, Operator op, Operand *left,
                              Operand *right) {
    FOR_EACH_MEANING(b, right) {
        if (!is_value(b) || b->type == r->standard.none)
            continue;
        if (!left) {
            bool is_unary = op == OPERATOR_PLUS || op == OPERATOR_MINUS || op >= OPERATOR_ABS;
            if (is_unary && has_operator(r, b->type, op))
                offer(&(Offer){r, operand, b->cost}, b->type->base, NULL, b->type->base);
            continue;
        }
        FOR_EACH_MEANING(a, left)
        if (is_value(a) && a->type != r->standard.none)
            offer_binary(&(Offer){r, operand, a->cost + b->cost}, op, a->type, b->type);
    }
}

static int operand_cost(const Resolution *r, const Operand *operand, const Entity *formal) {
    int cost;
    best_meaning(r, operand, formal->type, &cost);
    return cost;
}

/* A use clause does not make an operator visible where its predefined homograph is (RM 8.4(10)). */
static bool is_hidden_by_predefined(const Resolution *r, const Entity *function, Operator op) {
    const Type *type = function->parameters.items[0]->type->base;
    bool is_scalar = type->kind >= TYPE_ENUMERATION && type->kind <= TYPE_FIXED;
    if (!is_scalar || op == OPERATOR_POWER || op == OPERATOR_CONCATENATE ||
        LAST(&function->parameters)->type->base != type ||
        function->type->base != (is_relational(op) ? r->standard.boolean : type))
        return false;
    return has_operator(r, type, op) && !open_scope(r, function->scope->region) &&
           (!type->home || open_scope(r, type->home));
}

static bool is_uninformative(const Resolution *r, const Operand *operand) {
    const Type *type = operand ? operand->meanings->type : NULL;
    return !type || has_unknown_type(r, operand) || is_wildcard(type);
}

static void add_user_operator(Resolution *r, Operand *operand, Entity *function) {
    Operand *left = operand->prefix, *right = operand->right;
    if (function->kind != ENTITY_FUNCTION || function->parameters.count != (left ? 2U : 1U))
        return;
    int first = left ? operand_cost(r, left, function->parameters.items[0]) : 0;
    int second = first == NO_FIT ? NO_FIT : operand_cost(r, right, LAST(&function->parameters));
    if (second == NO_FIT)
        return;
    bool is_guess = is_uninformative(r, left) && is_uninformative(r, right) &&
                    (has_unknown_type(r, right) || (left && has_unknown_type(r, left)));
    if ((is_guess && function->is_predefined) ||
        is_hidden_by_predefined(r, function, operand->node->op))
        return;
    bool is_absent = function->is_abstract && !function->controlling && !function->is_formal;
    add_value(r, operand,
              (Meaning){.reading = READ_CALL,
                        .entity = function,
                        .type = function->type,
                        .cost = first + second + (is_absent ? COST_INVISIBLE : 0)});
}

/* Only differences of cost matter, and the sum over a long chain must not overflow. */
static void normalize_costs(Operand *operand) {
    int lowest = operand->meanings->cost;
    FOR_EACH_MEANING(meaning, operand)
    if (meaning->cost < lowest)
        lowest = meaning->cost;
    if (lowest > COST_INVISIBLE)
        FOR_EACH_MEANING(meaning, operand)
    meaning->cost -= lowest - COST_INVISIBLE;
}

static void add_operators(Resolution *r, Operand *operand) {
    Node *node = operand->node;
    operand->right =
        analyse(r, node->kind == NODE_UNARY ? node->unary.operand : node->binary.right);
    operand->right->is_range = false;
    if (operand->prefix)
        operand->prefix->is_range = false;
    const Entity *choice = generic_choice(r, operator_span(node));
    if (node->op < OPERATOR_AND_THEN && choice != r->standard.package) {
        look_up(r, r->operators[node->op]);
        keep_generic_choice(r, operator_span(node));
    } else {
        r->found.count = 0;
    }
    if (!choice || !r->found.count)
        add_predefined_operators(r, operand, node->op, operand->prefix, operand->right);
    FOR_EACH (Entity *, function, r->found)
        add_user_operator(r, operand, *function);
    if (!operand->meanings && choice)
        add_predefined_operators(r, operand, node->op, operand->prefix, operand->right);
    if (!operand->meanings)
        give_up(r, operand, operator_span(node),
                sees_unknown_names(r) ? NULL : "no such operator takes these operands");
    normalize_costs(operand);
}

void analyse_operation(Resolution *r, Operand *operand) {
    Operand *part = operand;
    while (part->node->kind == NODE_BINARY && part->node->binary.left->kind == NODE_BINARY) {
        part->prefix = new_operand(r, part->node->binary.left);
        part->prefix->whole = part;
        part = part->prefix;
    }
    if (part->node->kind == NODE_BINARY)
        part->prefix = analyse(r, part->node->binary.left);
    for (; part; part = part->whole)
        add_operators(r, part);
}

void operand_types(const Resolution *r, const Meaning *meaning, Type *expected, Type **left,
                   Type **right) {
    Type *result = concrete_type(r, meaning->type, expected);
    bool is_refined = !is_wildcard(result) && meaning->type != r->standard.universal_fixed;
    *left = is_refined && meaning->left == meaning->type ? result : meaning->left;
    *right = is_refined && meaning->right == meaning->type ? result : meaning->right;
}

/* An operand of "&" is an array or a component. */
static Type *concatenated_type(const Resolution *r, const Operand *operand, Type *array) {
    if (type_kind(array) != TYPE_ARRAY)
        return array;
    int as_array, as_component;
    bool is_array = best_meaning(r, operand, array, &as_array);
    bool is_component = best_meaning(r, operand, array->base->element, &as_component);
    return is_component && (!is_array || as_component < as_array) ? array->base->element : array;
}

/* Annotates one operation and settles its right operand. Returns the type expected of the left. */
static Type *settle_operator(Resolution *r, Operand *operand, Meaning *meaning, Type *expected) {
    Node *node = operand->node;
    Entity *function = meaning->entity;
    node->reading = meaning->reading;
    node->entity = function;
    node->type = concrete_type(r, meaning->type, expected);
    Type *left = r->standard.unknown, *right = left;
    if (function) {
        left = function->parameters.items[0]->type;
        right = LAST(&function->parameters)->type;
    } else if (meaning->reading == READ_OPERATOR) {
        operand_types(r, meaning, expected, &left, &right);
        if (node->op == OPERATOR_POWER)
            right = r->standard.integer;
        if (node->op == OPERATOR_CONCATENATE) {
            left = concatenated_type(r, operand->prefix, left);
            right = concatenated_type(r, operand->right, right);
        }
    }
    if (meaning->reference)
        map_put_pointer(&r->references, pointer_key(node), meaning->reference);
    if (meaning->reading != READ_UNKNOWN)
        record_choice(r, operator_span(node), function ? function : r->standard.package);
    settle(r, operand->right, right);
    return left;
}

void settle_operation(Resolution *r, Operand *operand, Meaning *meaning, Type *expected) {
    Operand *part = operand;
    for (;;) {
        expected = settle_operator(r, part, meaning, expected);
        if (!part->prefix || part->prefix->whole != part)
            break;
        part = part->prefix;
        meaning = some_meaning(r, part, expected);
    }
    if (part->prefix)
        settle(r, part->prefix, expected);
    for (; part; part = part->whole)
        if (part->node->reading == READ_CALL)
            note_dispatching(r, part->node);
}
