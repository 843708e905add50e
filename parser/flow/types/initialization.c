/* Initialization is spelled out where it happens, so that each task and each
 * discriminant has steps of its own. */
#include "parser/flow/bodies.h"
#include "parser/flow/calls/calls.h"
#include "parser/flow/calls/contracts.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/scopes.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/types/lifetime.h"
#include "parser/flow/types/subtypes.h"
#include "parser/flow/types/variants.h"

/* The result of a function may bring tasks that the caller must activate and await. */
static void adopt_tasks(Flow *flow) {
    const Birth *birth = &flow->frame.birth;
    if (!birth->activation)
        return;
    activation_group(flow, birth->activation);
    birth->activation->adopts = true;
    if (birth->master == NONE) {
        present_master(flow);
        flow->frame.scope->adopts = true;
    }
}

void initialize_with(Flow *flow, Object object, const Node *value) {
    if (!has_trait(flow, object.type, TRAIT_LIMITED)) {
        assign(flow, object.place, lower_as(flow, value, object.type));
        adjust_copy(flow, object, value);
        return;
    }
    const Node *inner = unqualified(value);
    if (inner->kind == NODE_AGGREGATE) {
        build_aggregate(flow, object, inner);
        return;
    }
    if (inner->reading == READ_CALL && !implicit_reference(flow->names, inner)) {
        Invocation call = prepare_call(flow, inner);
        call.destination = object.place;
        const Expr *result = invoke(flow, &call);
        if (result != object.place)
            assign(flow, object.place, result ? result : blend(flow, NULL, NULL));
    } else {
        assign(flow, object.place, lower_as(flow, value, object.type));
    }
    if (has_trait(flow, object.type, TRAIT_TASK))
        adopt_tasks(flow);
}

/* A default that the program wrote is a statement of its own. */
static void initialize_with_default(Flow *flow, Object object, const Node *value,
                                    const Node *shown) {
    OpenStatement statement = new_statement(STATEMENT_DECLARATION, shown ? shown->span : NO_SPAN);
    if (!begin_expansion(flow, value)) { /* the steps of the outer expansion stand for these */
        assign(flow, object.place, blend(flow, object.place, NULL));
        return;
    }
    if (shown)
        enter_statement(flow, &statement);
    initialize_with(flow, object, value);
    end_expansion(flow);
    if (shown)
        leave_statement(flow);
}

void initialize_component(Flow *flow, Object record, Entity *component) {
    Object outer = flow->frame.instance;
    flow->frame.instance = record;
    Object object = {component_place(flow, record.place, component), component->type};
    if (component->value) {
        initialize_with_default(flow, object, component->value,
                                component->is_predefined ? NULL : component->declaration);
    } else if (begin_expansion(flow, component->declaration)) {
        initialize_by_default(flow, object);
        end_expansion(flow);
    }
    flow->frame.instance = outer;
}

static bool is_first_for(Flow *flow, IdVector *done, const Entity *discriminant) {
    if (!discriminant || discriminant->kind != ENTITY_DISCRIMINANT)
        return false;
    ComponentId id = component_id(flow, discriminant);
    FOR_EACH (uint32_t, earlier, *done)
        if (*earlier == id)
            return false;
    PUSH(done, id);
    return true;
}

static void apply_constraint(Flow *flow, const Expr *record, const Node *constraint,
                             IdVector *done) {
    FOR_EACH_NODE (association, constraint->list.items) {
        const Node *value = association->association.value;
        const Node *named =
            association->association.choices ? association->association.choices : association;
        for (; named; named = named == association ? NULL : named->next)
            if (is_first_for(flow, done, named->entity))
                assign(flow, component_place(flow, record, named->entity),
                       frozen_value(flow, value));
    }
}

/* Those of the ancestors too, which a derived type may constrain and hide. All but those that are
 * `done`, which it frees. */
static void initialize_discriminants(Flow *flow, Object record, IdVector done) {
    for (const Type *type = record.type; type; type = type->parent) {
        if (type->constraint && type->constraint->kind == NODE_COMPOSITE_CONSTRAINT) {
            /* The first constraint is per-object, if at all, of the enclosing record. */
            Object outer = flow->frame.instance;
            if (type->base != record.type->base && done.count)
                flow->frame.instance = record;
            apply_constraint(flow, record.place, type->constraint, &done);
            flow->frame.instance = outer;
        }
        if (type != type->base)
            continue;
        FOR_EACH (EntityRef, discriminant, type->discriminants) {
            const Type *owner = (*discriminant)->scope->type;
            if (owner && owner->base == type && (*discriminant)->value &&
                is_first_for(flow, &done, *discriminant))
                initialize_component(flow, record, *discriminant);
        }
    }
    VECTOR_FREE(&done);
}

static void initialize_components(Flow *flow, Object record) {
    FOR_EACH (EntityRef, component, record.type->base->components) {
        if (!is_modelled(*component) ||
            (!(*component)->value && !has_trait(flow, (*component)->type, TRAIT_INITIALIZED)))
            continue;
        const Expr *is_present = variant_condition(flow, record.place, *component);
        Exits absent = is_present ? branch(flow, is_present) : (Exits){0};
        initialize_component(flow, record, *component);
        merge(flow, absent);
    }
    initialize_library_object(flow, record);
    Entity *initialize = is_controlled(flow->names, record.type)
                             ? own_primitive(flow, record.type, "initialize")
                             : NULL;
    if (initialize)
        call_on(flow, initialize, record);
}

static void initialize_record(Flow *flow, Object record) {
    initialize_discriminants(flow, record, (IdVector){0});
    initialize_components(flow, record);
}

void initialize_ancestor(Flow *flow, Object record, Type *ancestor, ComponentValues given) {
    IdVector done = {0};
    FOR_EACH (ComponentValue, part, given)
        is_first_for(flow, &done, part->component);
    if (!done.count) {
        initialize_by_default(flow, (Object){record.place, ancestor});
        return;
    }
    initialize_discriminants(flow, record, done);
    initialize_components(flow, (Object){record.place, ancestor});
}

/* RM D.1(17), D.16(9): they affect only the schedule, but their expressions may call. */
static void evaluate_scheduling_aspects(Flow *flow, Object record) {
    const Entity *entity = record.type->base->entity;
    Object outer = flow->frame.instance;
    flow->frame.instance = record;
    for (const Aspect *aspect = entity ? entity->aspects : NULL; aspect; aspect = aspect->next)
        if (aspect->value && !entity->is_predefined && has_effects(flow, aspect->value) &&
            is_among(symbol_text(flow->symbols, aspect->name),
                     "priority interrupt_priority cpu storage_size relative_deadline "
                     "dispatching_domain") &&
            begin_expansion(flow, aspect->value)) {
            use(flow, lower_value(flow, aspect->value));
            end_expansion(flow);
        }
    flow->frame.instance = outer;
}

static void emit_creation(Flow *flow, const Expr *task, Type *type) {
    evaluate_scheduling_aspects(flow, (Object){dereference(flow, task, true), type});
    const Birth *birth = &flow->frame.birth;
    Creation creation = {birth->name, birth->span, task_body(flow, type), NONE, NONE, NONE};
    if (birth->activation) {
        creation.master = birth->master == NONE ? present_master(flow) : birth->master;
        creation.group = activation_group(flow, birth->activation);
    }
    uint32_t id = flow->program->creations.count;
    creation.step = emit(flow, (Step){.kind = STEP_CREATE, .id = id, .operand = task});
    add_creation(flow, creation);
}

void create_single_task(Flow *flow, Object task) {
    emit_creation(flow, address_of(flow, task.place), task.type);
}

static void create_task(Flow *flow, Object object) {
    const Expr *made = new_heap_object(flow, flow->frame.birth.name, flow->frame.birth.span);
    const Expr *task = new_temporary(flow, true);
    assign(flow, task, made);
    assign(flow, object.place, task);
    initialize_discriminants(flow, (Object){dereference(flow, task, true), object.type},
                             (IdVector){0});
    emit_creation(flow, task, object.type);
}

static void visit_dimension(Flow *flow, Object array, const Expr *row, uint32_t dimension,
                            void (*visit)(Flow *flow, Object element)) {
    const Type *base = array.type->base;
    if (dimension == base->indices.count) {
        visit(flow, (Object){row, base->element});
        return;
    }
    Range range = array_range(flow, (Value){array.place, array.type, NULL}, dimension);
    const Expr *index = new_temporary(flow, false);
    Loop loop = begin_counting(flow, index, range.low, range.high, false);
    row = element_of(flow, row, index, NULL, array.place->holds_access);
    visit_dimension(flow, array, row, dimension + 1, visit);
    end_loop(flow, &loop);
}

void for_each_element(Flow *flow, Object array, void (*visit)(Flow *flow, Object element)) {
    visit_dimension(flow, array, array.place, 0, visit);
}

static void initialize_array(Flow *flow, Object array) {
    const Type *base = array.type->base;
    if (has_trait(flow, base->element, TRAIT_INDIVIDUAL | TRAIT_LIMITED)) {
        for_each_element(flow, array, initialize_by_default);
        return;
    }
    Object element = {new_temporary(flow, array.place->holds_access), base->element};
    const Aspect *aspect = type_aspect(flow->names, base, "default_component_value");
    if (aspect && aspect->value)
        initialize_with_default(flow, element, aspect->value, aspect->source);
    else
        initialize_by_default(flow, element);
    const Expr *value = element.place;
    for (uint32_t i = 0; i < base->indices.count; i++) {
        Exprs parts = {0};
        exprs_add(&parts, item_of(flow, NULL, value));
        value = aggregate_of(flow, &parts);
    }
    assign(flow, array.place, value);
}

void initialize_by_default(Flow *flow, Object object) {
    if (!has_trait(flow, object.type, TRAIT_INITIALIZED))
        return;
    const Aspect *aspect;
    switch (visible_kind(object.type)) {
    case TYPE_ACCESS:
    case TYPE_SUBPROGRAM_ACCESS:
        assign(flow, object.place, null_value(flow));
        break;
    case TYPE_TASK:
        create_task(flow, object);
        break;
    case TYPE_ARRAY:
        initialize_array(flow, object);
        break;
    case TYPE_PROTECTED:
        initialize_record(flow, object);
        evaluate_scheduling_aspects(flow, object);
        attach_handlers(flow, object);
        break;
    case TYPE_RECORD:
    case TYPE_PRIVATE:
        initialize_record(flow, object);
        break;
    default:
        aspect = type_aspect(flow->names, object.type, "default_value");
        if (aspect && aspect->value)
            initialize_with_default(flow, object, aspect->value, aspect->source);
        break;
    }
    check_initial_value(flow, object);
}
