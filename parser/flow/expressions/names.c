/* Names (RM 4.1): objects, their parts, and what they designate. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/types/variants.h"

#include <string.h>

static bool is_instance_of(Object instance, const Type *type) {
    return instance.place && (!instance.type || !type || is_descendant(instance.type, type));
}

const Expr *current_instance(const Flow *flow, const Type *type) {
    if (is_instance_of(flow->frame.instance, type))
        return flow->frame.instance.place;
    for (BodyId id = flow->frame.body; id != NONE; id = flow->program->bodies.items[id].parent)
        if (is_instance_of(flow->work.items[id].self, type))
            return flow->work.items[id].self.place;
    return NULL;
}

const Expr *task_of(Flow *flow, const Expr *record) {
    return record->kind == EXPR_DEREFERENCE ? record->operands[0] : address_of(flow, record);
}

bool is_single_task(const Entity *object) {
    return object->kind == ENTITY_VARIABLE && object->declaration &&
           object->declaration->kind == NODE_TASK_DECLARATION;
}

static const Expr *lower_current_instance(Flow *flow, const Node *name) {
    const Expr *instance = current_instance(flow, name->type);
    if (!instance)
        return blend(flow, NULL, NULL);
    return visible_kind(name->type) == TYPE_TASK ? task_of(flow, instance) : instance;
}

static const Expr *lower_object(Flow *flow, Entity *object) {
    const Expr *place = bound_place(flow, object);
    if (object->kind == ENTITY_COMPONENT || object->kind == ENTITY_DISCRIMINANT) {
        const Expr *record = current_instance(flow, object->scope->type);
        return record ? component_place(flow, record, object) : blend(flow, NULL, NULL);
    }
    if (is_single_task(object))
        return address_of(flow, object_place(flow, object));
    if (place)
        return place;
    if (object->kind == ENTITY_RENAMING && object->value)
        return lower_value(flow, object->value);
    return object->is_predefined ? library_object(flow, object) : object_place(flow, object);
}

Value designated_by(Flow *flow, Value pointer) {
    Type *type = visible_kind(pointer.type) == TYPE_ACCESS ? pointer.type->base->element : NULL;
    if (pointer.expr->kind == EXPR_ADDRESS)
        return (Value){pointer.expr->operands[0], type, NULL};
    const Expr *value = as_shallow(flow, pointer.expr);
    if (!pointer.type || !pointer.type->excludes_null)
        check_not_null(flow, value);
    return (Value){dereference(flow, value, holds_access(flow, type)), type, NULL};
}

Value lower_prefix(Flow *flow, const Node *prefix) {
    Value value = lower_operand(flow, prefix);
    if (visible_kind(value.type) == TYPE_ACCESS)
        return designated_by(flow, value);
    if (visible_kind(value.type) != TYPE_TASK)
        value.expr = as_place(flow, value.expr);
    return value;
}

static const Expr *lower_component(Flow *flow, const Node *name) {
    Value prefix = lower_prefix(flow, name->selected.prefix);
    const Expr *record = prefix.expr;
    if (visible_kind(prefix.type) == TYPE_TASK)
        record = dereference(flow, record, true);
    check_variant(flow, record, name->entity);
    return component_place(flow, record, name->entity);
}

/* True of I in A (I), inside `for I in A'Range loop`. */
static bool ranges_over(const Flow *flow, const Node *index, const Node *array) {
    const Entity *parameter = index->reading == READ_OBJECT ? index->entity : NULL;
    const Node *iterator =
        parameter && parameter->kind == ENTITY_LOOP_PARAMETER ? parameter->declaration : NULL;
    if (!iterator || iterator->kind != NODE_ITERATOR || has_flag(iterator, FLAG_OF))
        return false;
    const Node *domain = iterator->iterator.domain;
    return array && array->reading == READ_OBJECT && domain->kind == NODE_ATTRIBUTE &&
           is_range(flow, domain) && domain->selected.prefix->entity == array->entity;
}

static void check_index(Flow *flow, Value array, uint32_t dimension, Value index) {
    Bounds have, want;
    if (dimension == 0 && ranges_over(flow, index.node, array.node))
        return;
    if (has_subtype_bounds(array) &&
        static_index_bounds(flow->names, array.type, dimension, &want) &&
        value_bounds(flow, index, &have) && want.low <= have.low && have.high <= want.high)
        return;
    Range range = array_range(flow, array, dimension);
    check_that(flow, within(flow, index.expr, range), index.expr,
               summary(flow, range.low, range.high));
}

static const Expr *lower_index(Flow *flow, const Node *name) {
    Value array = lower_prefix(flow, name->apply.prefix);
    const Expr *place = array.expr;
    bool holds = array.type ? holds_access(flow, array.type->base->element) : true;
    uint32_t dimension = 0;
    FOR_EACH_NODE (argument, name->apply.arguments) {
        Value index = lower_operand(flow, argument->association.value);
        index.expr = as_shallow(flow, index.expr);
        check_index(flow, array, dimension++, index);
        int64_t position;
        bool is_static = index.expr->is_fixed && array.expr->kind != EXPR_SLICE &&
                         static_value(flow->names, index.node, &position);
        place = element_of(flow, place, index.expr, is_static ? &position : NULL, holds);
    }
    return place;
}

static const Expr *lower_slice(Flow *flow, const Node *name) {
    Value array = lower_prefix(flow, name->apply.prefix);
    const Node *chosen = name->apply.arguments->association.value;
    Range range = lower_range(flow, chosen);
    const Expr *choice = as_shallow(flow, summary(flow, range.low, range.high));
    Bounds have, want;
    if (!has_subtype_bounds(array) || !static_index_bounds(flow->names, array.type, 0, &want) ||
        !choice->is_fixed || !static_range(flow->names, chosen, &have) || have.low < want.low ||
        want.high < have.high) {
        Range whole = array_range(flow, array, 0);
        check(flow, choice, summary(flow, whole.low, whole.high));
    }
    return slice_of(flow, array.expr, choice);
}

/* RM 4.6(42): a conversion towards the leaves of a class checks the tag. */
static void check_tag(Flow *flow, Value value, Type *to) {
    if (visible_kind(value.type) == TYPE_ACCESS && visible_kind(to) == TYPE_ACCESS) {
        value = (Value){dereference(flow, value.expr, false), value.type->base->element, NULL};
        to = to->base->element;
    }
    if (value.type && to && value.type->is_class_wide && !is_descendant(value.type, to))
        check(flow,
              is_place(value.expr) ? component_of(flow, value.expr, COMPONENT_TAG, false)
                                   : value.expr,
              NULL);
}

static const Expr *lower_conversion(Flow *flow, const Node *name) {
    Value value = lower_operand(flow, name->apply.arguments->association.value);
    Type *to = name->type;
    check_tag(flow, value, to);
    if (is_scalar(to) && !(is_discrete(to) && is_discrete(value.type)))
        value.expr = summary(flow, value.expr, NULL);
    return convert(flow, value, to);
}

static const Expr *lower_literal_name(Flow *flow, const Node *name) {
    int64_t position;
    if (static_value(flow->names, name, &position))
        return integer(flow, position);
    return name->entity ? integer(flow, ultimate_entity(name->entity)->position)
                        : blend(flow, NULL, NULL);
}

static const Expr *lower_reading(Flow *flow, const Node *name) {
    switch (name->reading) {
    case READ_OBJECT:
        return lower_object(flow, name->entity);
    case READ_LITERAL:
        return lower_literal_name(flow, name);
    case READ_CURRENT_INSTANCE:
        return lower_current_instance(flow, name);
    case READ_COMPONENT:
        return lower_component(flow, name);
    case READ_DEREFERENCE:
        return designated_by(flow, lower_operand(flow, name->selected.prefix)).expr;
    case READ_INDEX:
        return lower_index(flow, name);
    case READ_SLICE:
        return lower_slice(flow, name);
    case READ_CONVERSION:
        return lower_conversion(flow, name);
    case READ_ATTRIBUTE:
        return lower_attribute(flow, name);
    case READ_CALL:
        return lower_call(flow, name);
    case READ_UNKNOWN:
        return lower_unknown(flow, name, false);
    case READ_TYPE:
        return summary(flow, constraint_reads(flow, (Value){.type = name->type}), NULL);
    case READ_ENTITY:
    case READ_OPERATION:
    case READ_PREFIXED_VIEW:
        if (name->entity && is_callable(name->entity))
            return designate_subprogram(flow, name);
        if (name->entity && name->entity->kind == ENTITY_UNKNOWN)
            return lower_unknown(flow, name, false);
        return blend(flow, NULL, NULL);
    default:
        return name->kind == NODE_CHARACTER_LITERAL ? lower_literal_name(flow, name)
                                                    : blend(flow, NULL, NULL);
    }
}

const Expr *lower_name(Flow *flow, const Node *name) {
    const Entity *reference = name->reading ? implicit_reference(flow->names, name) : NULL;
    const Expr *value = reference && name->reading == READ_CALL ? lower_element(flow, name) : NULL;
    if (!value) {
        value = lower_reading(flow, name);
        if (reference)
            value = dereference(flow, component_place(flow, as_place(flow, value), reference),
                                holds_access(flow, name->type));
    }
    bool is_object_name = name->reading == READ_OBJECT ||
                          (name->reading >= READ_COMPONENT && name->reading <= READ_SLICE);
    if (reference || is_object_name)
        mention(flow, name->span, value);
    return value;
}

Value lower_variable(Flow *flow, const Node *name) {
    while (name->reading == READ_CONVERSION && (is_scalar(name->type) || is_pointer(name->type)))
        name = name->apply.arguments->association.value;
    if (name->reading == READ_UNKNOWN)
        return (Value){lower_unknown(flow, name, true), name->type, name};
    Value value = lower_operand(flow, name);
    value.expr = as_place(flow, value.expr);
    return value;
}

const Expr *freeze_place(Flow *flow, const Expr *place, Span span) {
    if (place->kind == EXPR_VARIABLE)
        return flow->program->variables.items[place->id].kind == VARIABLE_TEMPORARY
                   ? hidden_constant(flow, place, span)
                   : place;
    if (place->kind == EXPR_ADDRESS && place->operands[0]->kind == EXPR_VARIABLE)
        return place;
    if (!is_place(place))
        return hidden_constant(flow, place, span);
    size_t size = sizeof(Expr) + place->count * sizeof(ExprRef);
    Expr *copy = arena_copy(&flow->program->arena, place, size);
    for (uint32_t i = 0; i < place->count; i++)
        copy->operands[i] = i == 0 && place->kind != EXPR_DEREFERENCE
                                ? freeze_place(flow, place->operands[i], span)
                                : hidden_constant(flow, place->operands[i], span);
    return copy;
}
