/* The assignment statement (RM 5.2). */
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"
#include "parser/flow/types/variants.h"

static const Expr *bounds_of(Flow *flow, Value array) {
    return has_subtype_bounds(array) ? constraint_reads(flow, array)
                                     : array_range(flow, array, 0).low;
}

/* The target keeps its bounds, so the value slides to them. */
static Assignment array_assignment(Flow *flow, Value target, Value source) {
    bool is_constrained = has_subtype_bounds(target);
    const Expr *bounds = bounds_of(flow, target);
    /* Two objects of one subtype differ in their bounds if discriminants give those. */
    if (!is_constrained || (bounds && !bounds->is_fixed && target.expr->kind == EXPR_COMPONENT))
        check(flow, bounds, bounds_of(flow, source));
    if (is_constrained)
        return (Assignment){target.expr, convert(flow, source, target.type), false};
    bool is_slice = target.expr->kind == EXPR_SLICE;
    return (Assignment){is_slice ? target.expr : slice_of(flow, target.expr, NULL), source.expr,
                        false};
}

/* True if the object surely has the very type of its name, and is no view of a descendant. */
static bool is_whole_object(const Node *name) {
    while (name->reading == READ_OBJECT && name->entity->kind == ENTITY_RENAMING &&
           name->entity->value)
        name = name->entity->value;
    if (name->reading == READ_OBJECT)
        return name->entity->kind == ENTITY_VARIABLE || name->entity->kind == ENTITY_COMPONENT;
    return name->reading == READ_COMPONENT || name->reading == READ_INDEX;
}

static Assignment other_assignment(Flow *flow, Value target, Value source) {
    Assignment made = {target.expr, convert(flow, source, target.type), false};
    if (!target.type)
        return made;
    const Type *base = target.type->base;
    if (target.type->is_class_wide)
        check(flow, component_of(flow, target.expr, COMPONENT_TAG, false), source.expr);
    bool may_change = is_whole_object(target.node) && base->discriminants.count &&
                      base->discriminants.items[0]->value;
    if (base->discriminants.count && !may_change && !discriminant_constraint(target.type))
        check(flow, discriminant_reads(flow, target), discriminant_reads(flow, source));
    made.is_partial = base->is_tagged && !is_whole_object(target.node);
    return made;
}

void lower_assignment(Flow *flow, const Node *node) {
    Value target = lower_variable(flow, node->assignment.target);
    flow->frame.target = target.expr;
    Value source = lower_operand(flow, node->assignment.value);
    flow->frame.target = NULL;
    Assignment made = visible_kind(target.type) == TYPE_ARRAY
                          ? array_assignment(flow, target, source)
                          : other_assignment(flow, target, source);
    Object object = {target.expr, target.type};
    if (has_trait(flow, target.type, TRAIT_FINALIZED)) { /* RM 7.6(17) */
        made.value = snapshot(flow, made.value);
        finalize(flow, object);
    }
    (made.is_partial ? update : assign)(flow, made.target, made.value);
    adjust(flow, object);
}
