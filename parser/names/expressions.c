/* The two passes of overload resolution over every kind of expression. Names, operators, attributes
 * and aggregates have files of their own. */
#include "parser/names/operand.h"

static void add_plain(Resolution *r, Operand *operand, Type *type) {
    add_meaning(r, operand, (Meaning){.type = type});
}

static bool stands_for_values(const Operand *operand, const Meaning *meaning) {
    return is_value(meaning) || (operand->is_range && meaning->type);
}

static Meaning *meaning_of_type(const Operand *operand, const Type *type) {
    FOR_EACH_MEANING(meaning, operand)
    if (meaning->type->base == type->base && meaning->type->is_class_wide == type->is_class_wide)
        return meaning;
    return NULL;
}

/* Gives `both` the types that the two operands can have in common. */
static void add_common_types(Resolution *r, Operand *both, const Operand *a, const Operand *b) {
    FOR_EACH_MEANING(x, a)
    FOR_EACH_MEANING(y, b) {
        if (!stands_for_values(a, x) || !stands_for_values(b, y))
            continue;
        Type *type = common_type(r, x->type, y->type);
        if (!type)
            continue;
        Meaning *same = meaning_of_type(both, type);
        if (!same)
            add_meaning(r, both, (Meaning){.type = type, .cost = x->cost + y->cost});
        else if (same->cost > x->cost + y->cost)
            same->cost = x->cost + y->cost;
    }
}

/* Gives `whole` the types that all its arguments can have. If there is none, as when they are only
 * convertible to the expected type, any will do. */
static void add_types_of_all(Resolution *r, Operand *whole) {
    Operand *common = new_operand(r, NULL);
    add_plain(r, common, r->standard.any);
    for (uint32_t i = 0; i < whole->count; i++) {
        Operand *narrower = new_operand(r, NULL);
        add_common_types(r, narrower, common, whole->arguments[i]);
        common = narrower;
    }
    whole->meanings = common->meanings;
    whole->last = common->last;
    if (!whole->meanings)
        add_plain(r, whole, r->standard.any);
}

static void add_argument(Resolution *r, Operand *operand, Node *node) {
    operand->arguments[operand->count++] = analyse(r, node);
}

static void reserve_arguments(Resolution *r, Operand *operand, uint32_t count) {
    operand->arguments = ARENA_ARRAY(&r->scratch, Operand *, count);
}

static void analyse_if(Resolution *r, Operand *operand) {
    Node *branches = operand->node->conditional.branches;
    reserve_arguments(r, operand, node_list_length(branches));
    FOR_EACH_NODE (branch, branches) {
        if (branch->branch.condition)
            resolve_expression(r, branch->branch.condition, r->standard.any_boolean);
        add_argument(r, operand, branch->branch.body);
    }
    add_types_of_all(r, operand);
}

static void analyse_case(Resolution *r, Operand *operand) {
    Node *alternatives = operand->node->cases.alternatives;
    Type *selector = resolve_selector(r, operand->node->cases.selector);
    reserve_arguments(r, operand, node_list_length(alternatives));
    FOR_EACH_NODE (alternative, alternatives) {
        resolve_choices(r, alternative->alternative.choices, selector);
        add_argument(r, operand, alternative->alternative.body);
    }
    add_types_of_all(r, operand);
}

static void analyse_range(Resolution *r, Operand *operand) {
    reserve_arguments(r, operand, 2);
    add_argument(r, operand, operand->node->range.low);
    add_argument(r, operand, operand->node->range.high);
    add_types_of_all(r, operand);
    operand->is_range = true;
}

static void analyse_membership(Resolution *r, Operand *operand) {
    Node *node = operand->node;
    Operand *all = new_operand(r, NULL);
    reserve_arguments(r, all, 1 + node_list_length(node->membership.choices));
    add_argument(r, all, node->membership.operand);
    FOR_EACH_NODE (choice, node->membership.choices)
        add_argument(r, all, choice);
    add_types_of_all(r, all);
    const Meaning *common = best_meaning(r, all, NULL, NULL);
    Type *tested = common ? common->type : r->standard.any;
    /* A tagged or access operand need only be convertible to the tested type (RM 4.5.2(3)). */
    for (uint32_t i = 0; i < all->count; i++) {
        Operand *part = all->arguments[i];
        part->is_range &= i > 0;
        settle(r, part,
               tested != r->standard.any && best_meaning(r, part, tested, NULL) ? tested : NULL);
    }
    add_plain(r, operand, r->standard.boolean);
}

static void analyse_qualified(Resolution *r, Operand *operand) {
    Type *type = resolve_subtype_mark(r, operand->node->qualified.mark);
    resolve_expression(r, operand->node->qualified.operand, type);
    add_value(r, operand, (Meaning){.type = type});
}

static void analyse_allocator(Resolution *r, Operand *operand) {
    Node *node = operand->node, *object = node->allocator.operand;
    if (node->allocator.subpool)
        resolve_expression(r, node->allocator.subpool, NULL);
    Type *designated = object->kind == NODE_QUALIFIED ? resolve_expression(r, object, NULL)
                                                      : resolve_subtype(r, object);
    add_plain(r, operand, anonymous_access(r, designated));
}

static void analyse_quantified(Resolution *r, Operand *operand) {
    enter_block(r, operand->node, NULL);
    resolve_iterator(r, operand->node->iterated.iterator, NULL);
    add_plain(r, operand,
              resolve_expression(r, operand->node->iterated.value, r->standard.any_boolean));
    leave_region(r);
}

/* A parenthesized or declare expression has the meanings of what it holds. */
static void analyse_wrapper(Resolution *r, Operand *operand, Node *inner) {
    operand->prefix = analyse(r, inner);
    operand->meanings = operand->prefix->meanings;
}

static void analyse_declare(Resolution *r, Operand *operand) {
    enter_block(r, operand->node, NULL);
    operand->scope = r->place.scope;
    r->open_declare_expressions++;
    resolve_declarations(r, operand->node->declare_expression.declarations);
    r->open_declare_expressions--;
    analyse_wrapper(r, operand, operand->node->declare_expression.value);
    leave_region(r);
}

void resolve_raise(Resolution *r, Node *node) {
    if (node->raise.exception)
        resolve_entity_name(r, node->raise.exception);
    if (node->raise.message)
        resolve_expression(r, node->raise.message, r->standard.string);
}

static Type *literal_type(Resolution *r, const Node *node) {
    switch (node->kind) {
    case NODE_INTEGER_LITERAL:
        return r->standard.universal_integer;
    case NODE_REAL_LITERAL:
        return r->standard.universal_real;
    case NODE_STRING_LITERAL:
        return any_array_of(r, r->standard.any_character);
    case NODE_NULL_LITERAL:
        return r->standard.any_access;
    case NODE_AGGREGATE:
        return r->standard.any_composite;
    case NODE_TARGET_NAME:
        return r->place.target ? r->place.target : r->standard.unknown;
    default:
        return r->standard.any;
    }
}

static void analyse_parenthesized(Resolution *r, Operand *operand) {
    analyse_wrapper(r, operand, operand->node->unary.operand);
}

static void analyse_indication(Resolution *r, Operand *operand) {
    add_meaning(r, operand,
                (Meaning){.reading = READ_TYPE, .type = resolve_subtype(r, operand->node)});
    operand->is_range = true;
}

static void (*const analysers[])(Resolution *, Operand *) = {
    [NODE_IDENTIFIER] = analyse_direct_name,
    [NODE_OPERATOR_SYMBOL] = analyse_direct_name,
    [NODE_CHARACTER_LITERAL] = analyse_direct_name,
    [NODE_SELECTED] = analyse_selected,
    [NODE_ATTRIBUTE] = analyse_attribute,
    [NODE_DEREFERENCE] = analyse_dereference,
    [NODE_APPLY] = analyse_apply,
    [NODE_QUALIFIED] = analyse_qualified,
    [NODE_UNARY] = analyse_operation,
    [NODE_BINARY] = analyse_operation,
    [NODE_MEMBERSHIP] = analyse_membership,
    [NODE_PARENTHESIZED] = analyse_parenthesized,
    [NODE_ALLOCATOR] = analyse_allocator,
    [NODE_IF_EXPRESSION] = analyse_if,
    [NODE_CASE_EXPRESSION] = analyse_case,
    [NODE_QUANTIFIED_EXPRESSION] = analyse_quantified,
    [NODE_DECLARE_EXPRESSION] = analyse_declare,
    [NODE_RANGE] = analyse_range,
    [NODE_SUBTYPE_INDICATION] = analyse_indication,
};

Operand *analyse(Resolution *r, Node *node) {
    Operand *operand = new_operand(r, node);
    if (node->kind < COUNT_OF(analysers) && analysers[node->kind])
        analysers[node->kind](r, operand);
    else
        add_plain(r, operand, literal_type(r, node));
    return operand;
}

Type *concrete_type(const Resolution *r, Type *type, Type *expected) {
    const Standard *s = &r->standard;
    if (!is_wildcard(type) && type != s->any)
        return type;
    if (expected && !is_wildcard(expected) && expected != s->any && expected != s->none)
        return expected;
    if (type == s->any_character)
        return s->character;
    if (type == s->any_boolean || (type == s->any && expected == s->any_boolean))
        return s->boolean;
    if (type_kind(type) == TYPE_ARRAY)
        return type->element == s->character || type->element == s->any_character
                   ? s->string
                   : s->any_composite;
    return type;
}

static void settle_branches(Resolution *r, Operand *operand, Meaning *meaning, Type *expected) {
    Type *type = concrete_type(r, meaning->type, expected);
    if (expected && expected->is_class_wide)
        type = expected;
    for (uint32_t i = 0; i < operand->count; i++)
        settle(r, operand->arguments[i], type == r->standard.any ? NULL : type);
    operand->node->type = type;
}

static void settle_wrapper(Resolution *r, Operand *operand, Meaning *meaning, Type *expected) {
    Scope *outside = r->place.scope;
    if (operand->scope)
        r->place.scope = operand->scope;
    settle_as(r, operand->prefix, meaning, expected);
    r->place.scope = outside;
    operand->node->type = operand->prefix->node->type;
}

/* An allocator or 'Access has the access type that its context asks for. */
static bool takes_expected_type(const Node *node, const Meaning *meaning, const Type *expected) {
    bool is_access =
        node->kind == NODE_ALLOCATOR || (node->kind == NODE_ATTRIBUTE && meaning->from);
    return is_access && expected &&
           (type_kind(expected) == TYPE_ACCESS || type_kind(expected) == TYPE_SUBPROGRAM_ACCESS);
}

void settle_as(Resolution *r, Operand *operand, Meaning *meaning, Type *expected) {
    Node *node = operand->node;
    switch (node->kind) {
    case NODE_PARENTHESIZED:
    case NODE_DECLARE_EXPRESSION:
        settle_wrapper(r, operand, meaning, expected);
        return;
    case NODE_IF_EXPRESSION:
    case NODE_CASE_EXPRESSION:
    case NODE_RANGE:
        settle_branches(r, operand, meaning, expected);
        return;
    case NODE_UNARY:
    case NODE_BINARY:
        settle_operation(r, operand, meaning, expected);
        return;
    default:
        break;
    }
    node->reading = meaning->reading;
    node->type = meaning->type ? concrete_type(r, meaning->type, expected) : r->standard.none;
    if (takes_expected_type(node, meaning, expected))
        node->type = expected;
    if (meaning->reference)
        map_put_pointer(&r->references, pointer_key(node), meaning->reference);
    if (node->kind == NODE_APPLY)
        settle_apply(r, operand, meaning, expected);
    else if (node->kind == NODE_AGGREGATE)
        resolve_aggregate(r, node, node->type);
    else if (node->kind == NODE_RAISE_EXPRESSION)
        resolve_raise(r, node);
    else if (node->kind <= NODE_DEREFERENCE)
        settle_name(r, operand, meaning);
}

/* No meaning fits, so the program is illegal or incomplete, or relies on a rule not followed here.
 * If the construct can mean only one thing and nothing unknown can overload it, that stands. */
static Meaning *last_resort(Resolution *r, Operand *operand) {
    Meaning *only = NULL;
    uint32_t count = 0;
    FOR_EACH_MEANING(meaning, operand)
    if (meaning->type && !meaning->reference) {
        only = count++ ? only : meaning;
    }
    bool is_overloaded = !only || (only->entity && is_overloadable(only->entity));
    bool may_be_unknown = sees_unknown_names(r);
    if (only && (!is_overloaded || (count == 1 && !may_be_unknown)))
        return only;
    if (!may_be_unknown)
        warn_unresolved(r, operand->node->span, "no meaning of it fits here");
    static const Meaning unknown = {.reading = READ_UNKNOWN};
    Meaning *meaning = arena_copy(&r->scratch, &unknown, sizeof unknown);
    meaning->type = r->standard.unknown;
    return meaning;
}

static void note_rivals(Resolution *r, const Operand *operand, const Meaning *chosen,
                        const Type *expected, int cost) {
    EntityList rivals = {0};
    for (const Meaning *first = operand->meanings; first; first = first->next)
        for (const Meaning *other = first; other; other = other->alike) {
            bool is_call = other->reading == READ_CALL && other->entity && other->entity->name &&
                           other->entity != chosen->entity && other->type;
            int own = is_call ? fit(r, expected, other->type) : NO_FIT;
            if (own != NO_FIT && own + other->cost == cost)
                append_entity(&r->arena, &rivals, other->entity);
        }
    if (rivals.count)
        map_put_pointer(&r->rivals, pointer_key(operand->node),
                        arena_copy(&r->arena, &rivals, sizeof rivals));
}

Meaning *some_meaning(Resolution *r, Operand *operand, const Type *expected) {
    int cost;
    Meaning *meaning = best_meaning(r, operand, expected, &cost);
    if (meaning && meaning->reading == READ_CALL && r->counts.missing_units)
        note_rivals(r, operand, meaning, expected, cost);
    return meaning ? meaning : last_resort(r, operand);
}

Type *settle(Resolution *r, Operand *operand, Type *expected) {
    settle_as(r, operand, some_meaning(r, operand, expected), expected);
    return operand->node->type;
}

Type *resolve_expression(Resolution *r, Node *node, Type *expected) {
    Operand *operand = analyse(r, node);
    operand->is_range &= !meaning_read_as(operand, READ_CURRENT_INSTANCE);
    return settle(r, operand, expected);
}

Type *resolve_variable(Resolution *r, Node *node, Type *expected) {
    Operand *operand = analyse(r, node);
    operand->is_variable = true;
    operand->is_range = false;
    return settle(r, operand, expected);
}

static bool is_discrete(const Resolution *r, const Type *type) {
    TypeKind kind = view_kind(r, type);
    return kind == TYPE_ENUMERATION || kind == TYPE_INTEGER || kind == TYPE_MODULAR;
}

/* The cheapest meaning of a discrete type, or NULL. */
static Meaning *discrete_meaning(const Resolution *r, const Operand *operand) {
    Meaning *best = NULL;
    FOR_EACH_MEANING(meaning, operand)
    if (stands_for_values(operand, meaning) && is_discrete(r, meaning->type) &&
        (!best || meaning->cost < best->cost))
        best = meaning;
    return best;
}

Type *resolve_selector(Resolution *r, Node *node) {
    Operand *operand = analyse(r, node);
    operand->is_range = false;
    Meaning *meaning = discrete_meaning(r, operand);
    return settle(r, operand, meaning ? meaning->type : NULL);
}

Type *settle_discrete_range(Resolution *r, Operand *operand, Type *expected) {
    if (!expected) {
        const Meaning *meaning = discrete_meaning(r, operand);
        expected = meaning ? meaning->type : NULL;
        /* RM 3.6(18); the bounds themselves keep their root type, and so its operators. */
        if (expected == r->standard.universal_integer) {
            settle(r, operand, expected);
            return operand->node->type = r->standard.integer;
        }
    }
    return settle(r, operand, expected);
}

Type *resolve_discrete_range(Resolution *r, Node *node, Type *expected) {
    return settle_discrete_range(r, analyse(r, node), expected);
}

void resolve_choices(Resolution *r, Node *choices, Type *expected) {
    FOR_EACH_NODE (choice, choices)
        if (choice->kind != NODE_OTHERS)
            settle(r, analyse(r, choice), expected);
}
