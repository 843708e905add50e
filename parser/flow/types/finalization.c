/* Adjustment and finalization. A type with controlled parts gets one synthetic body for each, and a
 * class-wide object calls those of all the types in its class. */
#include "parser/flow/bodies.h"
#include "parser/flow/calls/call_sets.h"
#include "parser/flow/calls/calls.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/scopes.h"
#include "parser/flow/types/lifetime.h"
#include "parser/flow/types/traits.h"
#include "parser/flow/types/variants.h"

typedef struct {
    Trait trait;
    const char *primitive, *suffix;
    void (*apply)(Flow *flow, Object object);
    void (*lower)(Flow *flow, const Work *work);
    void (*gather)(Flow *flow, CallSet *set);
} Control;

static Entity *controlling_primitive(Flow *flow, const Control *control, const Type *type) {
    return is_controlled(flow->names, type) ? own_primitive(flow, type, control->primitive) : NULL;
}

typedef struct {
    const Control *control;
    const Expr *container;
    bool found;
} PartSearch;

static void find_part(Flow *flow, Type *part, void *context) {
    PartSearch *search = context;
    search->found |= has_trait(flow, part, search->control->trait);
}

static void apply_to_contents(Flow *flow, Type *element, void *context) {
    const PartSearch *search = context;
    if (!has_trait(flow, element, search->control->trait))
        return;
    Loop loop = begin_loop(flow, summary(flow, search->container, NULL));
    const Expr *place = part_of(flow, search->container, NULL, holds_access(flow, element));
    search->control->apply(flow, (Object){place, element});
    end_loop(flow, &loop);
}

static void apply_to_parts(Flow *flow, const Control *control, Object object) {
    const EntityList *components = &object.type->base->components;
    if (visible_kind(object.type) == TYPE_ARRAY)
        for_each_element(flow, object, control->apply);
    if (is_container(flow, object.type))
        visit_part_types(flow, object.type, apply_to_contents,
                         &(PartSearch){.control = control, .container = object.place});
    for (uint32_t i = 0; i < components->count; i++) {
        bool is_reverse = control->trait == TRAIT_FINALIZED;
        const Entity *component = components->items[is_reverse ? components->count - 1 - i : i];
        if (!is_modelled(component) || !has_trait(flow, component->type, control->trait))
            continue;
        const Expr *is_present = variant_condition(flow, object.place, component);
        Exits absent = is_present ? branch(flow, is_present) : (Exits){0};
        control->apply(flow,
                       (Object){component_place(flow, object.place, component), component->type});
        merge(flow, absent);
    }
}

/* RM 7.6(16), 7.6.1(9): the whole is adjusted after its parts, and finalized before them. */
static void lower_control(Flow *flow, const Control *control, Type *type) {
    Object object = {new_temporary(flow, holds_access(flow, type)), type};
    Entity *primitive = controlling_primitive(flow, control, type);
    OpenBody body;
    add_formal(flow, object.place, MODE_IN_OUT, true);
    open_synthetic_body(flow, &body, NO_SPAN);
    if (primitive && control->trait == TRAIT_FINALIZED)
        call_on(flow, primitive, object);
    apply_to_parts(flow, control, object);
    if (primitive && control->trait == TRAIT_ADJUSTED)
        call_on(flow, primitive, object);
    close_synthetic_body(flow, &body);
}

static BodyId control_body(Flow *flow, const Control *control, Type *type) {
    PartSearch search = {.control = control};
    visit_part_types(flow, type, find_part, &search);
    Entity *primitive = controlling_primitive(flow, control, type);
    if (primitive && !search.found)
        return subprogram_body(flow, primitive);
    /* A type's address is even, which leaves room for two keys. */
    uint64_t key = pointer_key(type->base) + (control->trait == TRAIT_FINALIZED);
    BodyId body = needed_body(flow, &flow->control_bodies, key);
    if (body == NONE) {
        Work work = {.lower = control->lower, .type = type->base};
        body = add_synthetic_body(flow, BODY_SUBPROGRAM, type->base->entity, control->suffix, work);
        map_put(&flow->control_bodies, key, body);
    }
    return body;
}

static void gather_class(Flow *flow, const Control *control, CallSet *set) {
    if (has_trait(flow, set->type, control->trait))
        PUSH(&set->callees, control_body(flow, control, set->type));
    FOR_EACH (TypeRef, type, flow->tagged_types)
        if (is_descendant(*type, set->type) && has_trait(flow, *type, control->trait))
            PUSH(&set->callees, control_body(flow, control, *type));
}

static void apply_control(Flow *flow, const Control *control, Object object) {
    if (!has_trait(flow, object.type, control->trait))
        return;
    Parameter *actual = ARENA_NEW(&flow->program->arena, Parameter);
    *actual = (Parameter){object.place, MODE_IN_OUT, true};
    Step step = {.kind = STEP_CALL, .parameters = {actual, 1}};
    if (object.type->is_class_wide) {
        Type *root = object.type->base;
        uint64_t key = pointer_key(root) + (control->trait == TRAIT_FINALIZED);
        step.operand = component_of(flow, object.place, COMPONENT_TAG, false);
        emit_set_call(flow, call_set(flow, key, (CallSet){.gather = control->gather, .type = root}),
                      step);
    } else if (visible_kind(object.type) == TYPE_ARRAY) { /* its bounds are its subtype's */
        for_each_element(flow, object, control->apply);
    } else {
        emit_call_of(flow, control_body(flow, control, object.type), step);
    }
}

static void lower_adjust(Flow *flow, const Work *work);
static void lower_finalize(Flow *flow, const Work *work);
static void gather_adjust(Flow *flow, CallSet *set);
static void gather_finalize(Flow *flow, CallSet *set);

static const Control adjusting = {TRAIT_ADJUSTED, "adjust",     "'Adjust",
                                  adjust,         lower_adjust, gather_adjust};
static const Control finalizing = {TRAIT_FINALIZED, "finalize",     "'Finalize",
                                   finalize,        lower_finalize, gather_finalize};

static void lower_adjust(Flow *flow, const Work *work) {
    lower_control(flow, &adjusting, work->type);
}

static void lower_finalize(Flow *flow, const Work *work) {
    lower_control(flow, &finalizing, work->type);
}

static void gather_adjust(Flow *flow, CallSet *set) { gather_class(flow, &adjusting, set); }
static void gather_finalize(Flow *flow, CallSet *set) { gather_class(flow, &finalizing, set); }

void adjust(Flow *flow, Object object) { apply_control(flow, &adjusting, object); }
void finalize(Flow *flow, Object object) { apply_control(flow, &finalizing, object); }

void adjust_copy(Flow *flow, Object object, const Node *source) {
    if (!has_trait(flow, object.type, TRAIT_ADJUSTED))
        return;
    source = unqualified(source);
    bool may_be_new = source->reading == READ_NOTHING || source->reading == READ_CALL ||
                      source->reading == READ_OPERATOR || source->reading == READ_ATTRIBUTE;
    Exits left_out = may_be_new ? maybe(flow, NULL) : (Exits){0};
    adjust(flow, object);
    merge(flow, left_out);
}

void finalize_collection(Flow *flow, Object collection) {
    Type *designated = collection.type->base->element;
    Loop loop = begin_loop(flow, summary(flow, collection.place, NULL));
    finalize(flow, (Object){dereference(flow, collection.place, holds_access(flow, designated)),
                            designated});
    end_loop(flow, &loop);
}

void note_temporary(Flow *flow, Object object) {
    if (has_trait(flow, object.type, TRAIT_FINALIZED))
        PUSH(&flow->frame.temporaries, object);
}

void finalize_temporaries(Flow *flow) {
    while (flow->frame.temporaries.count) {
        Object object = POP(&flow->frame.temporaries);
        Exits left_out = maybe(flow, NULL);
        finalize(flow, object);
        merge(flow, left_out);
    }
}
