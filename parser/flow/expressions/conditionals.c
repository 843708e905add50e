/* The expressions that evaluate only some of their operands. They stay expressions unless an
 * operand has effects, and then become branches that assign a temporary. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/contracts.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/types/variants.h"

/* A longer conditional would nest too deeply. */
enum { MAX_ARMS = 8 };

const Expr *lower_short_circuit(Flow *flow, const Node *node) {
    bool is_and = node->op == OPERATOR_AND_THEN;
    const Expr *left = lower_value(flow, node->binary.left);
    if (!has_effects(flow, node->binary.right)) {
        const Expr *outer = begin_guard(flow, is_and ? left : operation(flow, OP_NOT, left, NULL));
        const Expr *right = lower_value(flow, node->binary.right);
        end_guard(flow, left, outer);
        return is_and ? conditional(flow, left, right, integer(flow, 0))
                      : conditional(flow, left, integer(flow, 1), right);
    }
    const Expr *result = new_temporary(flow, false);
    assign(flow, result, left);
    Exits decided = branch(flow, is_and ? result : operation(flow, OP_NOT, result, NULL));
    assign(flow, result, lower_value(flow, node->binary.right));
    merge(flow, decided);
    return result;
}

/* ---- Membership ---- */

/* The tag and constraints of a value that is not scalar. */
static const Expr *shape_of(Flow *flow, Value value) {
    if (is_pointer(value.type)) {
        Type *designated = value.type->base->element;
        Value object = {dereference(flow, value.expr, true), designated, NULL};
        bool has_shape = designated && !is_pointer(designated);
        return summary(flow, value.expr, has_shape ? shape_of(flow, object) : NULL);
    }
    if (visible_kind(value.type) == TYPE_ARRAY) {
        Range range = array_range(flow, value, 0);
        return summary(flow, summary(flow, range.low, range.high), constraint_reads(flow, value));
    }
    if (!is_place(value.expr) || visible_kind(value.type) != TYPE_RECORD)
        return summary(flow, value.expr, discriminant_reads(flow, value));
    return summary(flow, component_of(flow, value.expr, COMPONENT_TAG, false),
                   discriminant_reads(flow, value));
}

static const Expr *matches_range(Flow *flow, Value value, const Node *choice) {
    const Expr *match;
    if (choice->reading == READ_TYPE && !is_scalar(choice->type)) {
        match = summary(flow, shape_of(flow, value),
                        constraint_reads(flow, (Value){.type = choice->type}));
    } else {
        Range range = lower_range(flow, choice);
        match = is_discrete(value.type)
                    ? within(flow, value.expr, range)
                    : summary(flow, value.expr, summary(flow, range.low, range.high));
    }
    return choice->reading == READ_TYPE ? with_predicates(flow, match, value.expr, choice->type)
                                        : match;
}

static const Expr *matches_choice(Flow *flow, Value value, const Node *choice) {
    if (choice->kind == NODE_OTHERS)
        return integer(flow, 1);
    if (is_range(flow, choice))
        return matches_range(flow, value, choice);
    return apply_operator(flow, OPERATOR_EQUAL, value, lower_operand(flow, choice), NULL);
}

const Expr *matches_choices(Flow *flow, Value value, const Node *choices) {
    Exprs matches = {0};
    for (const Node *choice = choices; choice; choice = choice->next)
        exprs_add(&matches, matches_choice(flow, value, choice));
    return any_of(flow, &matches);
}

const Expr *lower_membership(Flow *flow, const Node *node) {
    Value value = lower_operand(flow, node->membership.operand);
    value.expr = as_operand(flow, value.expr);
    const Node *choices = node->membership.choices;
    bool is_lazy = false;
    FOR_EACH_NODE (choice, choices->next)
        is_lazy = is_lazy || has_effects(flow, choice);
    const Expr *result;
    if (is_lazy) { /* RM 4.5.2(27.1): as by `or else` */
        Exits decided = {0};
        result = new_temporary(flow, false);
        for (const Node *choice = choices; choice; choice = choice->next) {
            assign(flow, result, matches_choice(flow, value, choice));
            append_exits(flow, &decided, branch(flow, operation(flow, OP_NOT, result, NULL)));
        }
        merge(flow, decided);
    } else {
        result = matches_choices(flow, value, choices);
    }
    return has_flag(node, FLAG_NOT) ? operation(flow, OP_NOT, result, NULL) : result;
}

/* ---- If and case expressions ---- */

static Value lower_selector(Flow *flow, const Node *node) {
    const Node *selector = node->cases.selector;
    const Expr *value = node->kind == NODE_CASE_STATEMENT ? lower_condition(flow, selector)
                                                          : lower_value(flow, selector);
    return (Value){as_operand(flow, value), selector->type, NULL};
}

static const Node *next_alternative(const Node *item) {
    while (item && item->kind != NODE_ALTERNATIVE)
        item = item->next;
    return item;
}

Exits *branch_on_case(Flow *flow, const Node *node) {
    Value selector = lower_selector(flow, node);
    Exprs conditions = {0};
    for (const Node *arm = next_alternative(node->cases.alternatives); arm;) {
        const Node *choices = arm->alternative.choices;
        arm = next_alternative(arm->next);
        const Expr *condition = arm ? matches_choices(flow, selector, choices) : NULL;
        PUSH(&conditions, condition);
    }
    const Expr *read = conditions.count > 1 ? NULL : selector.expr;
    StepId step = emit_fork(flow, (Step){.kind = STEP_BRANCH, .operand = read});
    Exits *exits = ARENA_ARRAY(&flow->scratch, Exits, conditions.count);
    for (uint32_t i = 0; i < conditions.count; i++)
        exits[i] = new_exit(flow, step, ALTERNATIVE_NONE, conditions.items[i]);
    VECTOR_FREE(&conditions);
    return exits;
}

/* An array keeps its own bounds, whichever arm gives it. */
static const Expr *lower_arm(Flow *flow, const Node *value) {
    Value arm = lower_operand(flow, value);
    const Expr *bounds = has_subtype_bounds(arm) ? constraint_reads(flow, arm) : NULL;
    return bounds ? blend(flow, arm.expr, bounds) : arm.expr;
}

static const Expr *pure_if(Flow *flow, const Node *arm) {
    if (!arm)
        return integer(flow, 1); /* RM 4.5.7(20) */
    if (!arm->branch.condition)
        return lower_arm(flow, arm->branch.body);
    const Expr *condition = lower_value(flow, arm->branch.condition);
    const Expr *outer = begin_guard(flow, condition), *yes = lower_arm(flow, arm->branch.body);
    end_guard(flow, NULL, outer);
    begin_guard(flow, operation(flow, OP_NOT, condition, NULL));
    const Expr *no = pure_if(flow, arm->next);
    end_guard(flow, condition, outer);
    return conditional(flow, condition, yes, no);
}

static const Expr *pure_case(Flow *flow, Value selector, const Node *arm) {
    const Expr *condition =
        arm->next ? matches_choices(flow, selector, arm->alternative.choices) : NULL;
    const Expr *outer = begin_guard(flow, condition);
    const Expr *value = lower_arm(flow, arm->alternative.body);
    end_guard(flow, selector.expr, outer);
    if (!condition)
        return value;
    begin_guard(flow, operation(flow, OP_NOT, condition, NULL));
    const Expr *others = pure_case(flow, selector, arm->next);
    end_guard(flow, NULL, outer);
    return conditional(flow, condition, value, others);
}

static void branching_if(Flow *flow, const Node *node, const Expr *result) {
    Exits done = {0};
    bool is_complete = false;
    FOR_EACH_NODE (arm, node->conditional.branches) {
        const Node *condition = arm->branch.condition;
        Exits otherwise = condition ? branch(flow, lower_value(flow, condition)) : (Exits){0};
        assign(flow, result, lower_arm(flow, arm->branch.body));
        append_exits(flow, &done, take_exits(flow));
        merge(flow, otherwise);
        is_complete = !condition;
    }
    if (!is_complete)
        assign(flow, result, integer(flow, 1));
    merge(flow, done);
}

static void branching_case(Flow *flow, const Node *node, const Expr *result) {
    Exits *exits = branch_on_case(flow, node), done = {0};
    FOR_EACH_NODE (arm, node->cases.alternatives) {
        merge(flow, *exits++);
        assign(flow, result, lower_arm(flow, arm->alternative.body));
        append_exits(flow, &done, take_exits(flow));
    }
    merge(flow, done);
}

const Expr *lower_conditional(Flow *flow, const Node *node) {
    bool is_if = node->kind == NODE_IF_EXPRESSION;
    const Node *arms = is_if ? node->conditional.branches : node->cases.alternatives;
    bool is_elementary = is_scalar(node->type) || is_pointer(node->type);
    if (is_elementary && node_list_length(arms) <= MAX_ARMS && !has_effects(flow, node))
        return is_if ? pure_if(flow, arms) : pure_case(flow, lower_selector(flow, node), arms);
    const Expr *result = new_temporary(flow, holds_access(flow, node->type));
    if (is_if)
        branching_if(flow, node, result);
    else
        branching_case(flow, node, result);
    return result;
}
