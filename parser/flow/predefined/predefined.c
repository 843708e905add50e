/* The table that gives each subprogram of the library its description. A unit that the table does
 * not name keeps a state, and follows the pointers that it is given. */
#include "base/memory.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/effects.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/types/lifetime.h"

#include <fnmatch.h>

static const Expr *with_state(Flow *flow, Effect *effect, const Expr *state, bool follows) {
    Exprs changed = {0};
    read_arguments(flow, effect);
    for (uint32_t i = 0; follows && i < effect->call->count; i++) {
        Type *type = formal_at(effect, i)->type;
        bool is_own = type && type->base->entity && !type->base->entity->is_predefined;
        if (argument_at(effect, i)->holds_access && !is_own &&
            visible_kind(type) != TYPE_SUBPROGRAM_ACCESS)
            exprs_add(&changed, reachable_from(flow, argument_at(effect, i)));
    }
    exprs_add(&changed, state);
    FOR_EACH (ExprRef, place, changed)
        exprs_add(&effect->inputs, *place);
    if (state && state->holds_access) /* a table hands out pointers to what it holds */
        exprs_add(&effect->inputs, address_within(flow, state));
    const Expr *value = take_inputs(flow, effect);
    FOR_EACH (ExprRef, place, changed)
        PUSH(&effect->writes, (Assignment){*place, value, true});
    VECTOR_FREE(&changed);
    effect->allocates = follows;
    const Expr *result = finish_effect(flow, effect, value);
    start_given_handlers(flow, effect);
    return result;
}

static const Expr *describe_unit(Flow *flow, Effect *effect) {
    const Entity *callee = effect->call->target;
    bool is_pure =
        aspect_of(flow->names, enclosing_unit(callee), "pure") && !enclosing_instance(callee);
    return with_state(flow, effect, is_pure ? NULL : unit_state(flow, callee), true);
}

static const Expr *describe_registry(Flow *flow, Effect *effect) {
    return with_state(flow, effect, unit_state(flow, effect->call->target), false);
}

static const Expr *describe_pointers(Flow *flow, Effect *effect) {
    return with_state(flow, effect, NULL, true);
}

static const Expr *describe_system_call(Flow *flow, Effect *effect) {
    return with_state(flow, effect, operating_system(flow), true);
}

static const Expr *describe_allocation(Flow *flow, Effect *effect) {
    effect->allocates = true;
    return describe_value(flow, effect);
}

static const Expr *describe_reinterpretation(Flow *flow, Effect *effect) {
    if (effect->call->count != 1)
        return describe_value(flow, effect);
    Value source = effect->call->arguments[0];
    if (has_subtype_bounds(source))
        source.expr = blend(flow, source.expr, constraint_reads(flow, source));
    return reinterpret(flow, source, effect->call->target->type);
}

static const Expr *describe_deallocation(Flow *flow, Effect *effect) {
    const Expr *pointer = argument_at(effect, 0);
    Type *access = formal_at(effect, 0)->type;
    Type *designated = visible_kind(access) == TYPE_ACCESS ? access->base->element : NULL;
    if (has_trait(flow, designated, TRAIT_FINALIZED) ||
        (designated && type_aspect(flow->names, access, "storage_pool"))) {
        Exits is_null = branch(flow, operation(flow, OP_NOT_EQUAL, pointer, null_value(flow)));
        finalize(flow,
                 (Object){dereference(flow, pointer, holds_access(flow, designated)), designated});
        call_storage_pool(flow, access, "deallocate");
        merge(flow, is_null);
    }
    assign(flow, as_place(flow, pointer), null_value(flow));
    return NULL;
}

static ExceptionId identified_exception(Flow *flow, const Node *node) {
    const Node *prefix = node && node->kind == NODE_ATTRIBUTE ? node->selected.prefix : NULL;
    bool is_named = prefix && prefix->entity && prefix->entity->kind == ENTITY_EXCEPTION;
    return is_named ? exception_id(flow, prefix) : NONE;
}

static const Expr *describe_raise(Flow *flow, Effect *effect) {
    read_arguments(flow, effect);
    const Expr *value = take_inputs(flow, effect);
    /* RM 11.4.1(14): a null occurrence is not raised. */
    Exits is_null = is_among(effect->name, "reraise_occurrence") ? maybe(flow, value) : (Exits){0};
    ExceptionId id = identified_exception(flow, effect->call->arguments[0].node);
    emit_raise(flow, (Step){.kind = STEP_RAISE, .id = id, .operand = value});
    merge(flow, is_null);
    return NULL;
}

/* Nothing after it runs, and no handler can stop it. */
static const Expr *describe_exit(Flow *flow, Effect *effect) {
    read_arguments(flow, effect);
    emit_raise(
        flow,
        (Step){.kind = STEP_RAISE, .id = EXCEPTION_ABORT, .operand = take_inputs(flow, effect)});
    return NULL;
}

static const Expr *describe_blocking(Flow *flow, Effect *effect) {
    effect->flags |= STEP_UNKNOWN_CODE;
    return describe_unit(flow, effect);
}

static const Expr *describe_clock(Flow *flow, Effect *effect) {
    note_fact(flow, FACT_READS_CLOCK);
    flow->clock = named_state(flow, "the clock", false);
    exprs_add(&effect->inputs, flow->clock);
    return describe_value(flow, effect);
}

void let_delays_move_clock(Flow *flow, StepId first) {
    for (StepId id = first; flow->clock && id < flow->program->steps.count; id++)
        if (step_at(flow, id)->kind == STEP_DELAY)
            add_late_update(flow, id, flow->clock, summary(flow, step_at(flow, id)->operand, NULL));
}

/* The first row whose pattern matches the expanded name applies. */
static const struct {
    const char *pattern;
    Description *describe;
} descriptions[] = {
    {"*unchecked_conversion", describe_reinterpretation},
    {"*unchecked_deallocation", describe_deallocation},
    {"system.address_to_access_conversions.*", describe_reinterpretation},
    {"system.storage_elements.to_*", describe_reinterpretation},
    {"system.storage_elements.*", describe_value},
    {"system.\"*", describe_value},
    {"system.memory.*", describe_pointers},
    {"system.atomic_operations.*", describe_pointers},
    {"system.multiprocessors.number_of_cpus", describe_value},
    {"ada.exceptions.raise_exception", describe_raise},
    {"ada.exceptions.reraise_occurrence", describe_raise},
    {"ada.exceptions.*", describe_allocation},
    {"*.os_lib.os_exit", describe_exit},
    {"*.os_lib.os_abort", describe_exit},
    {"ada.calendar.clock", describe_clock},
    {"ada.real_time.clock", describe_clock},
    {"ada.containers.*", describe_container},
    {"ada.iterator_interfaces.*", describe_container},
    {"ada.storage_io.*", describe_value},
    {"*_io.*", describe_file},
    {"*.io.*", describe_file},
    {"ada.directories.*", describe_system_call},
    {"ada.environment_variables.*", describe_system_call},
    {"*.os_lib.*", describe_system_call},
    {"gnat.directory_operations.*", describe_system_call},
    {"gnat.io_aux.*", describe_system_call},
    {"interfaces.c_streams.*", describe_system_call},
    {"ada.synchronous_task_control.*", describe_suspension},
    {"ada.synchronous_barriers.*", describe_barrier},
    {"ada.task_identification.*", describe_task_identity},
    {"ada.asynchronous_task_control.*", describe_blocking},
    {"gnat.task_lock.*", describe_blocking},
    {"system.task_lock.*", describe_blocking},
    {"gnat.sockets.*", describe_blocking},
    {"gnat.expect.*", describe_blocking},
    {"ada.task_*", describe_registry},
    {"ada.dynamic_priorities.*", describe_registry},
    {"ada.interrupts.*", describe_registry},
    {"ada.real_time.timing_events.*", describe_registry},
    {"ada.execution_time.*.*", describe_registry},
    {"*random*.*", describe_pointers},
    {"interfaces.c.strings.*", describe_pointers},
    {"interfaces.c.pointers.*", describe_pointers},
    {"interfaces.*", describe_value},
    {"ada.*", describe_value},
    {"gnat.source_info.*", describe_value},
    {"gnat.case_util.*", describe_value},
    {"system.case_util.*", describe_value},
    {"*", describe_unit},
};

/* Those that cannot fail, in whatever unit. */
static const char total_subprograms[] =
    "length is_empty has_element first last first_index last_index capacity clear to_string "
    "to_unbounded_string clock \"=\" \"<\" \"<=\" \">\" \">=\" to_upper to_lower argument_count "
    "command_name shift_left shift_right shift_right_arithmetic rotate_left rotate_right random "
    "yield "
    "is_open";

static Description *description_of(Flow *flow, const Entity *callee) {
    uint32_t row = map_get(&flow->descriptions, callee->id);
    if (row == NONE) {
        const char *name = expanded_name(flow->names, callee, &flow->scratch);
        for (row = 0; fnmatch(descriptions[row].pattern, name, 0) != 0;)
            row++;
        map_put(&flow->descriptions, callee->id, row);
    }
    Description *describe = descriptions[row].describe;
    return describe == describe_unit && !callee->is_predefined ? describe_value : describe;
}

const Expr *call_library(Flow *flow, Invocation *call) {
    Effect effect = {.call = call, .name = symbol_text(flow->symbols, call->target->name)};
    if (!is_among(effect.name, total_subprograms))
        effect.flags = STEP_CHECKS | STEP_CHECKS_PROGRAM | STEP_LIBRARY_RAISES;
    Description *describe = description_of(flow, call->target);
    bool needs_argument = describe == describe_deallocation || describe == describe_raise ||
                          describe == describe_suspension || describe == describe_barrier;
    return (needs_argument && !call->count ? describe_value : describe)(flow, &effect);
}

static bool names_intrinsic(const Flow *flow, const Node *node) {
    return node && node->kind == NODE_IDENTIFIER &&
           is_among(symbol_text(flow->symbols, node->symbol), "intrinsic");
}

bool is_intrinsic(Flow *flow, const Entity *subprogram) {
    if (subprogram->instance && is_intrinsic(flow, subprogram->instance->generic))
        return true;
    const Aspect *convention = aspect_of(flow->names, subprogram, "convention");
    const Aspect *import = aspect_of(flow->names, subprogram, "import");
    const Node *pragma = import && import->source->kind == NODE_PRAGMA ? import->source : NULL;
    return import && ((convention && names_intrinsic(flow, convention->value)) ||
                      (pragma && pragma->pragma.arguments &&
                       names_intrinsic(flow, pragma->pragma.arguments->association.value)));
}

const Expr *library_object(Flow *flow, Entity *object) {
    int64_t number;
    if (object->kind == ENTITY_VARIABLE)
        return part_of(flow, unit_state(flow, object), NULL, holds_access(flow, object->type));
    bool is_whole = object->kind == ENTITY_NUMBER || is_discrete(object->type);
    if (is_whole && object->value && static_value(flow->names, object->value, &number))
        return integer(flow, number);
    return no_value(flow);
}
