/* Iteration (RM 5.5), for loops and for the expressions that iterate. */
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/contracts.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/types/lifetime.h"

static const Expr *declare_parameter(Flow *flow, const Node *iterator) {
    const Node *name = iterator->iterator.name;
    const Expr *place = declare_object(flow, name->entity);
    mention(flow, name->span, place);
    return place;
}

static void bind_parameter(Flow *flow, const Node *iterator, const Expr *place) {
    bind_object(flow, iterator->iterator.name->entity, place);
    mention(flow, iterator->iterator.name->span, place);
}

static Loop over_range(Flow *flow, const Node *iterator) {
    const Node *domain = iterator->iterator.domain;
    Range range = lower_range(flow, domain);
    const Expr *counter = declare_parameter(flow, iterator);
    Loop loop =
        begin_counting(flow, counter, range.low, range.high, has_flag(iterator, FLAG_REVERSE));
    if (domain->reading == READ_TYPE && has_predicates(flow, domain->type)) /* RM 5.5(9) */
        filter_loop(flow, &loop, with_predicates(flow, integer(flow, 1), counter, domain->type));
    return loop;
}

static Loop over_array(Flow *flow, const Node *iterator) {
    const Node *domain = iterator->iterator.domain;
    Value array = lower_prefix(flow, domain);
    array.expr = freeze_place(flow, array.expr, domain->span);
    uint32_t dimensions = array.type ? array.type->base->indices.count : 0;
    Range range = array_range(flow, array, 0);
    if (dimensions != 1)
        range.low = range.high = summary(flow, range.low, constraint_reads(flow, array));
    const Node *name = iterator->iterator.name;
    Variable variable = {simple_name(flow, name->entity), name->span, flow->frame.owner,
                         VARIABLE_OBJECT, false};
    const Expr *index = new_variable(flow, variable, false), *element = array.expr;
    for (uint32_t i = 0; i < dimensions; i++)
        element = element_of(flow, element, index, NULL, array.expr->holds_access);
    bind_parameter(flow, iterator, element);
    return begin_counting(flow, index, range.low, range.high, has_flag(iterator, FLAG_REVERSE));
}

/* A container of the library, or one of its iterators. `cursor` says how far the loop has come. */
static Loop over_library(Flow *flow, const Node *iterator) {
    const Node *domain = iterator->iterator.domain;
    const Expr *container = freeze_place(flow, lower_prefix(flow, domain).expr, domain->span);
    const Expr *cursor;
    if (has_flag(iterator, FLAG_OF)) {
        const Node *name = iterator->iterator.name;
        Variable variable = {simple_name(flow, name->entity), name->span, flow->frame.owner,
                             VARIABLE_OBJECT, false};
        cursor = new_variable(flow, variable, false);
        assign(flow, cursor, summary(flow, container, NULL));
        bind_parameter(flow, iterator,
                       part_of(flow, container, cursor, holds_access(flow, name->entity->type)));
    } else {
        cursor = declare_parameter(flow, iterator);
        assign(flow, cursor, blend(flow, container, NULL));
    }
    return begin_loop(flow, summary(flow, cursor, NULL));
}

/* RM 5.5.2: the loop calls First, Next, Has_Element and the indexing functions. They are taken to
 * run in any order, on one value that stands for the iterator, the cursor and the reference. */
static Loop over_iterator(Flow *flow, const Node *iterator, EntityList subprograms) {
    const Node *domain = iterator->iterator.domain;
    Value container = lower_prefix(flow, domain);
    container.expr = freeze_place(flow, container.expr, domain->span);
    const Expr *work = new_work(flow, container.expr, true);
    Loop loop = {.head = emit_join(flow)};
    Loop calls = begin_loop(flow, summary(flow, work, NULL));
    FOR_EACH (EntityRef, subprogram, subprograms) {
        Exits left_out = maybe(flow, NULL);
        call_loosely(flow, &(Callback){.subprogram = *subprogram, .given = container}, work);
        merge(flow, left_out);
    }
    end_loop(flow, &calls);
    loop.done = maybe(flow, work);
    if (has_flag(iterator, FLAG_OF)) {
        const Expr *reference = blend(flow, work, address_within(flow, work));
        reference = hidden_constant(flow, reference, domain->span);
        bind_parameter(flow, iterator,
                       part_of(flow, dereference(flow, reference, true), NULL, true));
    } else {
        assign(flow, declare_parameter(flow, iterator), blend(flow, work, NULL));
    }
    return loop;
}

/* Unknown code gives the parameters their values, and decides when to stop. */
static Loop over_unknown(Flow *flow, const Node *iterator) {
    const Node *domain = iterator->iterator.domain;
    Loop loop = {.head = emit_join(flow)};
    const Expr *item = lower_unknown(flow, domain, true);
    loop.done = maybe(flow, item);
    if (has_flag(iterator, FLAG_OF))
        bind_parameter(flow, iterator, freeze_place(flow, item, domain->span));
    else
        assign(flow, declare_parameter(flow, iterator), item);
    return loop;
}

/* RM 5.5.3: the body of the loop is passed to a procedure, which is treated as unknown. */
static Loop over_procedure(Flow *flow, const Node *iterator) {
    Loop loop = {.head = emit_join(flow)};
    const Node *call = iterator->procedural_iterator.call;
    if (call->reading == READ_CALL)
        lower_value(flow, call);
    const Expr *item = freeze_place(flow, lower_unknown(flow, call, true), call->span);
    loop.done = maybe(flow, item);
    FOR_EACH_NODE (parameter, iterator->procedural_iterator.parameters)
        FOR_EACH_NODE (name, parameter->object.names)
            if (name->entity)
                bind_object(flow, name->entity, item);
    return loop;
}

static bool is_library_iteration(Flow *flow, const Node *domain) {
    Type *type = domain->type;
    if (visible_kind(type) == TYPE_ACCESS)
        type = type->base->element;
    if (is_container(flow, type))
        return true;
    domain = unqualified(domain);
    const Entity *callee =
        domain->reading == READ_CALL ? call_of(flow->names, domain, &flow->scratch).target : NULL;
    return callee && callee->is_predefined;
}

static Loop over_domain(Flow *flow, const Node *iterator) {
    const Node *domain = iterator->iterator.domain;
    elaborate_definition(flow, iterator->iterator.subtype);
    if (is_range(flow, domain))
        return over_range(flow, iterator);
    Iteration iteration = iteration_of(flow->names, iterator, &flow->scratch);
    if (iteration.kind == ITERATE_RANGE)
        return over_range(flow, iterator);
    if (iteration.kind == ITERATE_ARRAY)
        return over_array(flow, iterator);
    if (is_library_iteration(flow, domain))
        return over_library(flow, iterator);
    if (iteration.kind == ITERATE_UNKNOWN)
        return over_unknown(flow, iterator);
    return over_iterator(flow, iterator, iteration.subprograms);
}

Loop begin_iteration(Flow *flow, const Node *iterator) {
    bool is_procedural = iterator->kind == NODE_PROCEDURAL_ITERATOR;
    Loop loop = is_procedural ? over_procedure(flow, iterator) : over_domain(flow, iterator);
    const Node *filter =
        is_procedural ? iterator->procedural_iterator.filter : iterator->iterator.filter;
    if (filter)
        filter_loop(flow, &loop, lower_value(flow, filter));
    return loop;
}

const Expr *lower_quantified(Flow *flow, const Node *node) {
    bool is_all = has_flag(node, FLAG_ALL);
    const Expr *result = new_temporary(flow, false);
    assign(flow, result, integer(flow, is_all));
    Loop loop = begin_iteration(flow, node->iterated.iterator);
    assign(flow, result, lower_value(flow, node->iterated.value));
    Exits decided = branch(flow, is_all ? result : operation(flow, OP_NOT, result, NULL));
    end_loop(flow, &loop);
    merge(flow, decided);
    return result;
}

const Expr *lower_reduction(Flow *flow, const Node *apply) {
    const Node *reducer = apply->apply.arguments->association.value;
    const Node *initial = apply->apply.arguments->next->association.value;
    Value values = lower_prefix(flow, apply->apply.prefix->selected.prefix);
    const Expr *all = blend(flow, values.expr, constraint_reads(flow, values));
    const Expr *work = new_work(flow, blend(flow, all, lower_value(flow, initial)), false);
    Loop loop = begin_loop(flow, summary(flow, work, NULL));
    if (reducer->reading == READ_UNKNOWN)
        update(flow, work, lower_unknown(flow, reducer, false));
    else if (reducer->entity && is_callable(reducer->entity))
        call_loosely(flow, &(Callback){.subprogram = reducer->entity}, work);
    end_loop(flow, &loop);
    return holds_access(flow, apply->type) ? blend(flow, work, NULL) : summary(flow, work, NULL);
}
