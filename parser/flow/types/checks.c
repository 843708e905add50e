/* The checks that a value belongs to a subtype (RM 4.6), and that a constraint is compatible. A
 * check is left out only where static bounds or the value's own subtype show that it cannot fail.
 */
#include "parser/flow/types/checks.h"

#include "parser/flow/calls/contracts.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/types/variants.h"
#include "parser/syntax/literal.h"

/* False if the node's type says what is wanted of it rather than what it is. */
static bool has_nominal_subtype(Value value) {
    const Node *node = value.node;
    return !node || node->kind == NODE_QUALIFIED ||
           (node->reading != READ_NOTHING && node->reading != READ_OPERATOR &&
            node->reading != READ_ATTRIBUTE && node->reading != READ_LITERAL);
}

static const Node *loop_domain(const Node *node) {
    const Entity *entity = node && node->reading == READ_OBJECT ? node->entity : NULL;
    const Node *iterator =
        entity && entity->kind == ENTITY_LOOP_PARAMETER ? entity->declaration : NULL;
    bool is_over_range = iterator && iterator->kind == NODE_ITERATOR &&
                         !has_flag(iterator, FLAG_OF) && !iterator->iterator.domain->next;
    return is_over_range ? iterator->iterator.domain : NULL;
}

bool value_bounds(Flow *flow, Value value, Bounds *bounds) {
    const Node *node = value.node, *domain = loop_domain(node);
    int64_t number = value.expr->kind == EXPR_INTEGER ? value.expr->value : 0;
    if (value.expr->kind == EXPR_INTEGER ||
        (node && value.expr->is_fixed && static_value(flow->names, node, &number))) {
        *bounds = (Bounds){number, number};
        return true;
    }
    if (domain && static_range(flow->names, domain, bounds))
        return true;
    if (node && node->kind == NODE_BINARY && node->reading == READ_OPERATOR &&
        node->op == OPERATOR_MOD && static_value(flow->names, node->binary.right, &number) &&
        number > 0) {
        *bounds = (Bounds){0, number - 1};
        return true;
    }
    if (!value.type || !is_discrete(value.type) || value.type->base->is_universal)
        return false;
    if (has_nominal_subtype(value) && static_bounds(flow->names, value.type, bounds))
        return true;
    /* An integer operation may give any value of the base range, which is not declared. */
    return type_kind(value.type) != TYPE_INTEGER && !range_constraint(flow, value.type->base) &&
           static_bounds(flow->names, value.type->base, bounds);
}

static bool is_subtype_of(const Type *type, const Type *ancestor) {
    for (; type; type = type == type->base ? NULL : type->parent)
        if (type == ancestor)
            return true;
    return false;
}

/* Natural and Positive have a range, though no text gives it. */
static bool has_range(const Flow *flow, const Type *scalar) {
    for (const Type *type = scalar; type; type = type->parent)
        if (type != type->base && type->low < type->high)
            return true;
    return range_constraint(flow, scalar);
}

static void check_scalar(Flow *flow, Value value, Type *to) {
    Bounds have, want;
    bool is_same_type = value.type && value.type->base == to->base;
    if (is_same_type && !has_range(flow, to))
        return;
    if (is_same_type && has_nominal_subtype(value) && is_subtype_of(value.type, to))
        return;
    if (is_discrete(to) && static_bounds(flow->names, to, &want) &&
        value_bounds(flow, value, &have) && want.low <= have.low && have.high <= want.high)
        return;
    if (type_kind(to) == TYPE_FLOAT && !range_constraint(flow, to))
        return;
    const Expr *passes = is_discrete(to) ? within(flow, value.expr, subtype_range(flow, to)) : NULL;
    check_that(flow, passes, value.expr, constraint_reads(flow, (Value){.type = to}));
}

static void check_frozen(Flow *flow, const Node *node, Type *to) {
    const Expr *value = remembered_value(flow, node);
    if (value && is_scalar(to))
        check_scalar(flow, (Value){value, node->type, node}, to);
}

/* RM 3.5(8): a null range is compatible with any subtype. */
static void check_range(Flow *flow, const Node *range, Type *to) {
    Bounds have, want;
    if (!range || range->kind == NODE_BOX || is_put_off(flow, range))
        return;
    if (static_range(flow->names, range, &have) &&
        (have.low > have.high ||
         (static_bounds(flow->names, to, &want) && want.low <= have.low && have.high <= want.high)))
        return;
    if (range->kind == NODE_RANGE) {
        const Expr *low = remembered_value(flow, range->range.low);
        const Expr *high = remembered_value(flow, range->range.high);
        const Expr *outer =
            begin_guard(flow, low && high ? operation(flow, OP_LESS_EQUAL, low, high)
                                          : blend(flow, NULL, NULL));
        check_frozen(flow, range->range.low, to);
        check_frozen(flow, range->range.high, to);
        end_guard(flow, NULL, outer);
    } else if (range->reading != READ_TYPE || !is_subtype_of(range->type, to)) {
        Range bounds = frozen_range(flow, range);
        check(flow, blend(flow, bounds.low, bounds.high),
              constraint_reads(flow, (Value){.type = to}));
    }
}

void check_compatibility(Flow *flow, const Node *indication) {
    const Node *constraint = indication->indication.constraint;
    Type *mark = indication->indication.mark->type;
    if (!constraint || !mark)
        return;
    if (constraint->kind != NODE_COMPOSITE_CONSTRAINT) {
        check_range(flow,
                    constraint->kind == NODE_REAL_CONSTRAINT ? constraint->real.range : constraint,
                    mark);
        return;
    }
    const Type *composite = type_kind(mark) == TYPE_ACCESS ? mark->base->element : mark;
    uint32_t dimension = 0;
    FOR_EACH_NODE (association, composite ? constraint->list.items : NULL) {
        const Node *value = association->association.value;
        if (dimension < composite->base->indices.count)
            check_range(flow, value, composite->base->indices.items[dimension++]);
        else if (association->entity)
            check_frozen(flow, value, association->entity->type);
    }
}

/* Whether two constrained arrays surely have the same lengths, and also the same first indices. */
static void compare_shapes(Flow *flow, Type *from, Type *to, bool *fits, bool *is_aligned) {
    *fits = *is_aligned = true;
    if (index_constraint(from) == index_constraint(to))
        return;
    for (uint32_t i = 0; i < to->base->indices.count; i++) {
        Bounds have, want;
        bool is_known = static_index_bounds(flow->names, from, i, &have) &&
                        static_index_bounds(flow->names, to, i, &want);
        *is_aligned = *is_aligned && is_known && have.low == want.low;
        *fits =
            *fits && is_known &&
            (uint64_t)have.high - (uint64_t)have.low == (uint64_t)want.high - (uint64_t)want.low;
    }
}

/* The number of components that it gives, or -1 if that is not static. */
static int64_t literal_length(Flow *flow, const Node *literal) {
    int64_t length = 0;
    if (literal->kind == NODE_STRING_LITERAL) {
        for (const char *at = string_literal_value(flow->sources, literal, &flow->scratch); *at;
             at++)
            length += (*at & 0xC0) != 0x80;
        return length;
    }
    FOR_EACH_NODE (association, literal->aggregate.associations) {
        if (association->kind != NODE_ASSOCIATION)
            return -1;
        length += !association->association.choices;
        FOR_EACH_NODE (choice, association->association.choices) {
            Bounds bounds;
            if (!static_range(flow->names, choice, &bounds) ||
                (uint64_t)bounds.high - (uint64_t)bounds.low > INT32_MAX)
                return -1;
            length += bounds.high - bounds.low + 1;
        }
    }
    return length;
}

/* Of an array aggregate or string literal, whose own subtype says only what is wanted of it. */
static bool literal_fits(Flow *flow, const Node *literal, Type *to, uint32_t dimension) {
    if (literal->kind != NODE_AGGREGATE && literal->kind != NODE_STRING_LITERAL)
        return false;
    const Node *first = literal->kind == NODE_AGGREGATE ? literal->aggregate.associations : NULL;
    const Node *last = first;
    while (last && last->next)
        last = last->next;
    const Node *choice = last && last->kind == NODE_ASSOCIATION ? last->association.choices : NULL;
    bool has_others = choice && choice->kind == NODE_OTHERS;
    Bounds bounds;
    if (first && (literal->aggregate.base || last->kind != NODE_ASSOCIATION))
        return false;
    if (!(has_others && last == first) &&
        !(static_index_bounds(flow->names, to, dimension, &bounds) &&
          (has_others || (uint64_t)literal_length(flow, literal) ==
                             (uint64_t)bounds.high - (uint64_t)bounds.low + 1)))
        return false;
    const Node *row = last ? unparenthesized(last->association.value) : NULL;
    return dimension + 1 >= to->base->indices.count || !row || row->kind == NODE_BOX ||
           literal_fits(flow, row, to, dimension + 1);
}

static const Expr *slide(Flow *flow, const Expr *array, const Expr *bounds) {
    return is_place(array) ? slice_of(flow, array, bounds) : blend(flow, array, bounds);
}

static const Expr *convert_array(Flow *flow, Value value, Type *to) {
    bool is_constrained = has_subtype_bounds(value);
    const Expr *own_bounds = is_constrained ? constraint_reads(flow, value) : NULL;
    if (!index_constraint(to))
        return own_bounds && value.expr->kind != EXPR_AGGREGATE
                   ? slide(flow, value.expr, own_bounds)
                   : value.expr;
    bool fits = false, is_aligned = false;
    if (is_constrained)
        compare_shapes(flow, value.type, to, &fits, &is_aligned);
    const Expr *bounds = constraint_reads(flow, (Value){.type = to});
    if (value.node &&
        (value.node->kind == NODE_AGGREGATE || value.node->kind == NODE_STRING_LITERAL) &&
        !literal_fits(flow, value.node, to, 0))
        check(flow, value.expr, bounds);
    else if (!fits)

        check(flow, is_constrained ? own_bounds : array_range(flow, value, 0).low, bounds);
    return is_aligned ? value.expr : slide(flow, value.expr, bounds);
}

static void check_pointer(Flow *flow, Value value, Type *to) {
    ExprKind kind = value.expr->kind;
    bool is_object = kind == EXPR_ADDRESS || kind == EXPR_SUBPROGRAM ||
                     (value.node && value.node->kind == NODE_ALLOCATOR) ||
                     (value.type && value.type->excludes_null && has_nominal_subtype(value));
    if (to->excludes_null && !is_object)
        check_not_null(flow, value.expr);
    if (is_pointer(value.type) && value.type->base->is_anonymous_access &&
        !to->base->is_anonymous_access && !value.expr->is_fixed)
        check_accessibility(flow, value.expr); /* RM 4.6(48) */
    if (type_kind(to) == TYPE_ACCESS && type_constraint(to) && value.type != to)
        check(flow, dereference(flow, value.expr, false), NULL);
}

static void check_discriminants(Flow *flow, Value value, Type *to) {
    const Node *constraint = discriminant_constraint(to);
    if (constraint &&
        !(constraint == discriminant_constraint(value.type) && has_nominal_subtype(value)))
        check(flow, discriminant_reads(flow, value), constraint_reads(flow, (Value){.type = to}));
}

const Expr *convert(Flow *flow, Value value, Type *to) {
    if (!to)
        return value.expr;
    if (is_scalar(to))
        check_scalar(flow, value, to);
    else if (visible_kind(to) == TYPE_ARRAY)
        value.expr = convert_array(flow, value, to);
    else if (is_pointer(to))
        check_pointer(flow, value, to);
    else
        check_discriminants(flow, value, to);
    if (!(has_nominal_subtype(value) && is_subtype_of(value.type, to)))
        check_predicates(flow, value.expr, to);
    return value.expr;
}
