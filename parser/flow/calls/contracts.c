/* Assertions. Each is a statement of its own, at the text of its aspect or pragma. */
#include "parser/flow/calls/contracts.h"

#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/types/lifetime.h"

static const char preconditions[] = "pre";
static const char postconditions[] = "post refined_post contract_cases";
static const char predicates[] = "predicate static_predicate dynamic_predicate";
static const char invariants[] = "type_invariant invariant";

static bool is_one_of(const Flow *flow, const Aspect *aspect, const char *names) {
    return aspect->value && is_among(symbol_text(flow->symbols, aspect->name), names);
}

/* Reads a list of ASSOCIATIONs, or one expression. */
static const Expr *lower_asserted(Flow *flow, const Node *asserted, bool is_list) {
    if (!is_list)
        return lower_value(flow, asserted);
    Exprs reads = {0};
    for (const Node *argument = asserted; argument; argument = argument->next)
        exprs_add(&reads, lower_value(flow, argument->association.value));
    return blend_all(flow, &reads);
}

static void assert_that(Flow *flow, const Node *asserted, bool is_list, Span span, uint32_t flags) {
    OpenStatement statement = new_statement(STATEMENT_ASSERTION, span);
    bool has_calls = false, was_in_contract = flow->frame.in_contract;
    for (const Node *item = asserted; item; item = is_list ? item->next : NULL)
        has_calls = has_calls || has_effects(flow, item);
    uint32_t temporaries = flow->frame.temporaries.count;
    enter_statement(flow, &statement);
    flow->frame.in_contract = true;
    Exits disabled = has_calls ? maybe(flow, NULL) : (Exits){0};
    const Expr *value = summary(flow, lower_asserted(flow, asserted, is_list), NULL);
    emit(flow, (Step){.kind = STEP_ACTION, .flags = flags, .operand = value});
    if (!temporaries)
        finalize_temporaries(flow);
    merge(flow, disabled);
    flow->frame.in_contract = was_in_contract;
    leave_statement(flow);
}

static void assert_aspect(Flow *flow, const Aspect *aspect) {
    assert_that(flow, aspect->value, false, aspect->source->span, STEP_LIBRARY_RAISES);
}

/* ---- Subprograms ---- */

static bool save_old(Node *node, void *context) {
    Flow *flow = context;
    if (node->kind != NODE_ATTRIBUTE || !is_among(symbol_text(flow->symbols, node->symbol), "old"))
        return true;
    const Node *prefix = node->selected.prefix;
    const Expr *saved = new_temporary(flow, holds_access(flow, prefix->type));
    Exits disabled = has_effects(flow, prefix) ? maybe(flow, NULL) : (Exits){0};
    assign(flow, saved, lower_value(flow, prefix));
    merge(flow, disabled);
    remember_value(flow, node, saved);
    return false;
}

static void on_entry(Flow *flow, const Aspect *aspect) {
    if (is_one_of(flow, aspect, preconditions))
        assert_aspect(flow, aspect);
    if (!is_one_of(flow, aspect, postconditions))
        return;
    OpenStatement statement = new_statement(STATEMENT_ASSERTION, aspect->source->span);
    enter_statement(flow, &statement);
    tree_walk(aspect->value, save_old, flow);
    leave_statement(flow);
}

static void on_return(Flow *flow, const Aspect *aspect) {
    if (is_one_of(flow, aspect, postconditions))
        assert_aspect(flow, aspect);
}

typedef void Visitor(Flow *flow, const Aspect *aspect);

/* The formals of the ancestor's subprogram stand for those of the overriding one. */
static void visit_inherited(Flow *flow, const Entity *subprogram, const Entity *overridden,
                            Visitor *visit) {
    uint32_t count = subprogram->parameters.count;
    ExprRef *own = ARENA_ARRAY(&flow->scratch, ExprRef, count);
    for (uint32_t i = 0; i < count; i++) {
        own[i] = bound_place(flow, overridden->parameters.items[i]);
        bind_object(flow, overridden->parameters.items[i],
                    bound_place(flow, subprogram->parameters.items[i]));
    }
    for (const Aspect *aspect = overridden->aspects; aspect; aspect = aspect->next)
        if (aspect->is_class_wide)
            visit(flow, aspect);
    for (uint32_t i = 0; i < count; i++)
        bind_object(flow, overridden->parameters.items[i], own[i]);
}

static void visit_ancestor(Flow *flow, const Entity *subprogram, const Type *type, Visitor *visit) {
    FOR_EACH (EntityRef, primitive, type->base->primitives) {
        const Entity *other = *primitive;
        if (other->name == subprogram->name && other != subprogram && other->aspects &&
            !other->is_inherited && !other->is_predefined && other->kind == subprogram->kind &&
            other->parameters.count == subprogram->parameters.count &&
            type->base != subprogram->controlling->base)
            visit_inherited(flow, subprogram, other, visit);
    }
    if (type->base->parent)
        visit_ancestor(flow, subprogram, type->base->parent, visit);
    FOR_EACH (TypeRef, progenitor, type->base->interfaces)
        visit_ancestor(flow, subprogram, *progenitor, visit);
}

static void visit_contracts(Flow *flow, const Entity *subprogram, Visitor *visit) {
    for (const Aspect *aspect = subprogram->aspects; aspect; aspect = aspect->next)
        visit(flow, aspect);
    if (subprogram->controlling)
        visit_ancestor(flow, subprogram, subprogram->controlling, visit);
}

void check_preconditions(Flow *flow, Entity *subprogram) {
    visit_contracts(flow, subprogram, on_entry);
}

/* ---- Types ---- */

static const Aspect *own_aspects(const Type *type) {
    return type->entity && !type->entity->is_predefined ? type->entity->aspects : NULL;
}

static bool has_aspects(const Flow *flow, const Type *type, const char *names) {
    for (; type; type = type->parent)
        for (const Aspect *aspect = own_aspects(type); aspect; aspect = aspect->next)
            if (is_one_of(flow, aspect, names))
                return true;
    return false;
}

static Object enter_value(Flow *flow, const Expr *value, const Type *type) {
    Object outer = flow->frame.instance;
    bool is_task = visible_kind(type) == TYPE_TASK;
    const Expr *place = is_task ? dereference(flow, value, true) : as_place(flow, value);
    flow->frame.instance = (Object){place, NULL};
    return outer;
}

static void assert_aspects(Flow *flow, const Expr *value, const Type *type, const char *names) {
    if (flow->frame.in_contract || !has_aspects(flow, type, names))
        return;
    Object outer = enter_value(flow, value, type);
    for (; type; type = type->parent)
        for (const Aspect *aspect = own_aspects(type); aspect; aspect = aspect->next)
            if (is_one_of(flow, aspect, names))
                assert_aspect(flow, aspect);
    flow->frame.instance = outer;
}

/* RM 7.3.2(15): on return from a subprogram that the type's own package declares. */
static void check_invariants(Flow *flow, const Entity *subprogram, Object object) {
    if (visible_kind(object.type) == TYPE_ACCESS && object.place) {
        Type *designated = object.type->base->element;
        if (!has_aspects(flow, designated, invariants))
            return;
        object = (Object){dereference(flow, object.place, true), designated};
    }
    const Entity *type = object.type ? object.type->base->entity : NULL;
    if (object.place && type && type->scope == subprogram->scope && !subprogram->is_private)
        assert_aspects(flow, object.place, object.type, invariants);
}

void check_postconditions(Flow *flow, Entity *subprogram) {
    visit_contracts(flow, subprogram, on_return);
    FOR_EACH (EntityRef, formal, subprogram->parameters)
        if ((*formal)->mode != FORMAL_IN || subprogram->kind != ENTITY_FUNCTION)
            check_invariants(flow, subprogram,
                             (Object){bound_place(flow, *formal), (*formal)->type});
    check_invariants(flow, subprogram, flow->frame.result);
}

void check_initial_value(Flow *flow, Object object) {
    assert_aspects(flow, object.place, object.type,
                   "type_invariant invariant default_initial_condition");
    check_predicates(flow, object.place, object.type);
}

bool has_predicates(const Flow *flow, const Type *subtype) {
    return has_aspects(flow, subtype, predicates);
}

void check_predicates(Flow *flow, const Expr *value, Type *subtype) {
    assert_aspects(flow, value, subtype, predicates);
}

const Expr *with_predicates(Flow *flow, const Expr *match, const Expr *value, Type *subtype) {
    if (!has_predicates(flow, subtype))
        return match;
    bool was_in_contract = flow->frame.in_contract;
    Object outer = enter_value(flow, value, subtype);
    flow->frame.in_contract = true;
    for (const Type *type = subtype; type; type = type->parent)
        for (const Aspect *aspect = own_aspects(type); aspect; aspect = aspect->next) {
            /* A test of the subtype in its own predicate would never end. */
            if (!is_one_of(flow, aspect, predicates) || remembered_value(flow, aspect->source))
                continue;
            remember_value(flow, aspect->source, match);
            OpenStatement statement = new_statement(STATEMENT_ASSERTION, aspect->source->span);
            const Expr *holds = new_temporary(flow, false);
            enter_statement(flow, &statement);
            assign(flow, holds, lower_value(flow, aspect->value));
            leave_statement(flow);
            match = as_shallow(flow, operation(flow, OP_AND, match, holds));
            remember_value(flow, aspect->source, NULL);
        }
    flow->frame.in_contract = was_in_contract;
    flow->frame.instance = outer;
    return match;
}

/* ---- Pragmas ---- */

void lower_pragma(Flow *flow, const Node *pragma) {
    const char *name = symbol_text(flow->symbols, pragma->symbol);
    const Node *arguments = pragma->pragma.arguments;
    if (arguments && is_among(name, "check"))
        arguments = arguments->next;
    if (!arguments)
        return;
    if (is_among(name, "assert assert_and_cut assume check loop_invariant loop_variant"))
        assert_that(flow, arguments, true, pragma->span, STEP_LIBRARY_RAISES);
    else if (is_among(name, "debug"))
        assert_that(flow, arguments, true, pragma->span, 0);
}
