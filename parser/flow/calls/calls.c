/* Calls. The operands are evaluated first, so that a select statement can come between them and the
 * call itself. */
#include "parser/flow/calls/calls.h"

#include "parser/flow/bodies.h"
#include "parser/flow/calls/call_sets.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/types/lifetime.h"
#include "parser/flow/types/subtypes.h"

/* ---- Callees ---- */

Type *owning_type(const Entity *callee) {
    const Entity *scope = callee->scope;
    if (!scope || (scope->kind != ENTITY_TYPE && scope->kind != ENTITY_VARIABLE) || !scope->type)
        return NULL;
    TypeKind kind = type_kind(scope->type);
    bool is_operation =
        kind == TYPE_PROTECTED || (kind == TYPE_TASK && callee->kind == ENTITY_ENTRY);
    return is_operation && callee->declaration &&
                   callee->declaration->kind != NODE_ACCESS_TO_SUBPROGRAM &&
                   callee->name != NO_SYMBOL
               ? scope->type
               : NULL;
}

static bool is_null_formal(const Entity *callee) {
    const Node *declaration = callee->declaration;
    return declaration && declaration->kind == NODE_FORMAL_SUBPROGRAM && !callee->value &&
           declaration->subprogram.value &&
           declaration->subprogram.value->kind == NODE_NULL_LITERAL;
}

CalleeKind callee_kind(Flow *flow, Entity *callee) {
    const Type *owner = owning_type(callee);
    if (callee->kind == ENTITY_LITERAL ||
        (callee->value && callee->value->kind == NODE_CHARACTER_LITERAL))
        return CALLEE_LITERAL;
    if (callee->op)
        return CALLEE_OPERATOR;
    if (callee->value && callee->value->kind == NODE_ATTRIBUTE)
        return CALLEE_ATTRIBUTE;
    if (is_null_formal(callee))
        return CALLEE_NULL;
    if (owner && type_kind(owner) == TYPE_TASK)
        return body_of(flow->names, owner->base->entity) ? CALLEE_TASK_ENTRY : CALLEE_MISSING;
    if (callee->is_predefined && !callee->is_formal)
        return owner ? CALLEE_QUEUE : CALLEE_LIBRARY;
    if (body_of(flow->names, callee))
        return CALLEE_SOURCE;
    return is_intrinsic(flow, callee) ? CALLEE_LIBRARY : CALLEE_MISSING;
}

/* RM 6.4.1(13): all but a scalar `out` parameter bring something in. */
Parameter parameter_for(const Entity *formal, const Expr *expr) {
    bool is_composite = !is_scalar(formal->type) && !is_pointer(formal->type);
    Mode mode = formal->mode == FORMAL_IN ? MODE_IN : MODE_IN_OUT;
    if (formal->mode == FORMAL_OUT && is_scalar(formal->type) && !formal->is_aliased &&
        !(formal->type->base->entity && formal->type->base->entity->aspects))
        mode = MODE_OUT;
    if (visible_kind(formal->type) == TYPE_TASK) /* its value designates it, and never changes */
        return (Parameter){expr, MODE_IN, false};
    return (Parameter){expr, mode, is_composite || formal->is_aliased};
}

Parameter result_parameter(Flow *flow, Type *type, const Expr *place) {
    return (Parameter){place, MODE_OUT, has_trait(flow, type, TRAIT_LIMITED)};
}

/* ---- Operands ---- */

/* An operand that comes from a renaming was evaluated by its declaration. */
static Value frozen_operand(Flow *flow, const Node *node) {
    const Expr *frozen = remembered_value(flow, node);
    return frozen ? (Value){frozen, node->type, NULL} : lower_operand(flow, node);
}

static void freeze_operand(Flow *flow, const Node *node, bool is_object) {
    if (!node || remembered_value(flow, node))
        return;
    const Expr *value = lower_value(flow, node);
    bool is_named = is_object && !is_pointer(node->type);
    remember_value(flow, node,
                   is_named ? freeze_place(flow, value, node->span)
                            : hidden_constant(flow, value, node->span));
}

void elaborate_subprogram_renaming(Flow *flow, Entity *renaming) {
    Call call = call_to(renaming, &flow->scratch);
    freeze_operand(flow, call.pointer, false);
    freeze_operand(flow, call.object, true);
    freeze_operand(flow, call.index, false);
    if (call.count > renaming->parameters.count)
        freeze_operand(flow, call.actuals[0].value, true);
}

OpenStatement default_statement(const Entity *formal, const Node *value) {
    /* A renaming or a generic formal subprogram gives defaults of its own. */
    const Node *declaration = formal->declaration;
    bool is_own = declaration && is_within(value->span, declaration->span);
    return new_statement(STATEMENT_DECLARATION, is_own ? declaration->span : value->span);
}

static Value lower_default(Flow *flow, const Actual *actual) {
    Type *type = actual->formal->type;
    int64_t number;
    if (actual->formal->is_predefined && actual->value->reading == READ_OBJECT)
        return (Value){lower_value(flow, actual->value), type, NULL};
    if (actual->formal->is_predefined)
        return (Value){static_value(flow->names, actual->value, &number) ? integer(flow, number)
                                                                         : blend(flow, NULL, NULL),
                       type, NULL};
    if (!begin_expansion(flow, actual->value))
        return (Value){blend(flow, NULL, NULL), type, NULL};
    OpenStatement statement = default_statement(actual->formal, actual->value);
    const Expr *value = new_temporary(flow, holds_access(flow, type));
    enter_statement(flow, &statement);
    assign(flow, value, lower_as(flow, actual->value, type));
    end_expansion(flow);
    leave_statement(flow);
    return (Value){value, type, NULL};
}

/* RM 4.1.3(9.2): the prefix of a call may stand for its 'Access, or for what it designates. */
static Value adapt_prefix(Flow *flow, Value prefix, const Entity *formal) {
    bool is_access = visible_kind(prefix.type) == TYPE_ACCESS;
    TypeKind wanted = visible_kind(formal->type);
    if (is_access && wanted != TYPE_ACCESS && wanted != TYPE_UNKNOWN &&
        formal->type->base->is_tagged)
        return designated_by(flow, prefix);
    if (!is_access && wanted == TYPE_ACCESS && prefix.type && prefix.type->base->is_tagged)
        return (Value){address_of(flow, as_place(flow, prefix.expr)), formal->type, NULL};
    return prefix;
}

static Value lower_actual(Flow *flow, const Actual *actual, bool is_first) {
    const Entity *formal = actual->formal;
    if (!actual->value)
        return (Value){formal->mode == FORMAL_IN ? blend(flow, NULL, NULL)
                                                 : new_temporary(flow, true),
                       formal->type, NULL};
    if (actual->is_default)
        return lower_default(flow, actual);
    bool is_variable = formal->mode != FORMAL_IN && !remembered_value(flow, actual->value);
    Value value =
        is_variable ? lower_variable(flow, actual->value) : frozen_operand(flow, actual->value);
    if (is_first)
        value = adapt_prefix(flow, value, formal);
    if (parameter_for(formal, NULL).mode != MODE_OUT)
        value.expr = convert(flow, value, formal->type);
    return value;
}

static const Expr *lower_target_object(Flow *flow, const Call *call, const Type *owner) {
    bool is_task = type_kind(owner) == TYPE_TASK;
    if (!call->object) {
        const Expr *self = current_instance(flow, owner);
        if (!self)
            return new_temporary(flow, true);
        return is_task ? task_of(flow, self) : self;
    }
    Value object = frozen_operand(flow, call->object);
    if (visible_kind(object.type) == TYPE_ACCESS)
        object = designated_by(flow, object);
    return is_task ? object.expr : as_place(flow, object.expr);
}

/* All but the actuals. */
static Invocation prepare_callee(Flow *flow, const Call *call) {
    Invocation made = {.target = call->target ? call->target : call->named,
                       .dispatching = call->dispatching,
                       .arguments = ARENA_ARRAY(&flow->scratch, Value, call->count),
                       .count = call->count,
                       .rivals = call->rivals,
                       .is_negated = call->is_negated};
    if (call->pointer) {
        Value pointer = frozen_operand(flow, call->pointer);
        made.pointer = pointer.expr;
        if (!pointer.type || !pointer.type->excludes_null)
            check_not_null(flow, pointer.expr);
        return made;
    }
    const Type *owner = owning_type(made.target);
    if (owner)
        made.object = lower_target_object(flow, call, owner);
    if (call->index)
        made.index = convert(flow, frozen_operand(flow, call->index), made.target->family);
    else if (made.target->family)
        made.index = blend(flow, NULL, NULL);
    return made;
}

Invocation prepare_call(Flow *flow, const Node *node) {
    Call call = call_of(flow->names, node, &flow->scratch);
    Invocation made = prepare_callee(flow, &call);
    for (uint32_t i = 0; i < call.count; i++)
        made.arguments[i] = lower_actual(flow, &call.actuals[i], i == 0);
    return made;
}

Invocation prepare_call_to(Flow *flow, Entity *subprogram) {
    Call call = call_to(subprogram, &flow->scratch);
    Invocation made = prepare_callee(flow, &call);
    if (call.count > subprogram->parameters.count)
        made.arguments[0] = lower_actual(flow, &call.actuals[0], true);
    if (!made.dispatching && made.target->is_abstract)
        made.dispatching = made.target;
    return made;
}

/* ---- The call itself ---- */

/* For the call that is the next step. The conversion to the formal's subtype has slid nothing. */
static void note_array_actuals(Flow *flow, const Invocation *call, uint32_t first_position) {
    for (uint32_t i = 0; i < call->count && i < call->target->parameters.count; i++) {
        const Type *formal = call->target->parameters.items[i]->type;
        Value actual = call->arguments[i];
        if (visible_kind(formal) != TYPE_ARRAY || formal->base->indices.count != 1 ||
            index_constraint(formal) || !actual.node ||
            (actual.node->reading != READ_OBJECT && actual.node->reading != READ_COMPONENT &&
             actual.node->reading != READ_DEREFERENCE))
            continue;
        bool is_renamed = actual.node->entity && actual.node->entity->kind == ENTITY_RENAMING;
        if (actual.expr->kind == EXPR_SLICE && index_constraint(actual.type) && !is_renamed)
            actual.expr = actual.expr->operands[0];
        if (!is_place(actual.expr) || actual.expr->kind == EXPR_SLICE)
            continue;
        Range range = array_range(flow, actual, 0);
        StepId step = next_step(flow);
        PUSH(&flow->program->array_actuals,
             (ArrayActual){step, first_position + i, actual.expr, range.low, range.high});
    }
}

static ParameterList actuals_of(Flow *flow, const Invocation *call, bool takes_object,
                                const Expr *result) {
    const Entity *callee = call->target;
    ParameterList list = {ARENA_ARRAY(&flow->program->arena, Parameter, call->count + 3), 0};
    const Type *owner = takes_object && call->object ? owning_type(callee) : NULL;
    if (owner) {
        bool is_protected = type_kind(owner) == TYPE_PROTECTED;
        Mode mode = is_protected && callee->kind != ENTITY_FUNCTION ? MODE_IN_OUT : MODE_IN;
        list.items[list.count++] = (Parameter){call->object, mode, is_protected};
    }
    if (owner && call->index)
        list.items[list.count++] = (Parameter){call->index, MODE_IN, false};
    uint32_t first_position = list.count;
    for (uint32_t i = 0; i < call->count && i < callee->parameters.count; i++) {
        Parameter actual = parameter_for(callee->parameters.items[i], call->arguments[i].expr);
        if (actual.mode != MODE_IN)
            actual.expr = as_place(flow, actual.expr);
        list.items[list.count++] = actual;
    }
    if (result)
        list.items[list.count++] = result_parameter(flow, callee->type, result);
    note_array_actuals(flow, call, first_position);
    return list;
}

void emit_call_of(Flow *flow, BodyId callee, Step step) {
    step.callees = (IdList){arena_copy(&flow->program->arena, &callee, sizeof callee), 1};
    emit(flow, step);
}

static void gather_overriders(Flow *flow, CallSet *set) {
    Entity *primitive = ultimate_entity(set->entity);
    EntityList targets = dispatch_targets(set->entity, &flow->scratch);
    FOR_EACH (EntityRef, target, targets)
        PUSH(&set->callees, dispatch_body(flow, set->entity, *target));
    /* The library has streams and iterators of its own, whose operations it does not show. */
    bool is_open = primitive->is_predefined && primitive->is_abstract &&
                   !(primitive->controlling && primitive->controlling->base->is_synchronized);
    if (is_open || !targets.count)
        PUSH(&set->callees, dispatch_body(flow, set->entity, primitive));
}

/* The tags of the operands that may choose the body. */
static const Expr *controlling_tags(Flow *flow, const Invocation *call) {
    Exprs tags = {0};
    for (uint32_t i = 0; i < call->count && i < call->target->parameters.count; i++) {
        const Type *formal = call->target->parameters.items[i]->type;
        const Expr *operand = call->arguments[i].expr;
        if (visible_kind(formal) == TYPE_ACCESS && formal->base->is_anonymous_access) {
            formal = formal->base->element;
            operand = dereference(flow, operand, true);
        }
        if (formal && formal->base->is_tagged && !formal->is_class_wide)
            exprs_add(&tags, is_place(operand) ? component_of(flow, operand, COMPONENT_TAG, false)
                                               : operand);
    }
    const Expr *all = summary(flow, blend_all(flow, &tags), NULL);
    if (all->count && all->operands[0]->count > 1) /* RM 3.9.2(16): they must be the same */
        check(flow, all, NULL);
    return all;
}

static void check_copy_back(Flow *flow, const Invocation *call) {
    for (uint32_t i = 0; i < call->count && i < call->target->parameters.count; i++) {
        const Entity *formal = call->target->parameters.items[i];
        Value actual = call->arguments[i];
        if (formal->mode != FORMAL_IN && (is_scalar(formal->type) || is_pointer(formal->type)) &&
            actual.type != formal->type && actual.node)
            convert(flow, (Value){actual.expr, formal->type, NULL}, actual.type);
    }
}

static const Expr *call_body(Flow *flow, const Invocation *call) {
    Entity *callee = call->target;
    const Expr *result = NULL;
    if (callee->kind == ENTITY_FUNCTION || callee->kind == ENTITY_LITERAL)
        result = call->destination ? call->destination
                                   : new_temporary(flow, holds_access(flow, callee->type));
    Step step = {.kind = STEP_CALL,
                 .flags = call->flags,
                 .operand = call->pointer,
                 .index = call->index,
                 .parameters = actuals_of(flow, call, true, result)};
    if (call->pointer) {
        emit(flow, step);
    } else if (call->dispatching) {
        step.operand = controlling_tags(flow, call);
        CallSet fresh = {.gather = gather_overriders, .entity = call->dispatching};
        emit_set_call(flow, call_set(flow, pointer_key(call->dispatching), fresh), step);
    } else {
        emit_call_of(flow, subprogram_body(flow, callee), step);
    }
    if (result && !call->destination)
        note_temporary(flow, (Object){result, callee->type});
    return result;
}

static const Expr *invoke_target(Flow *flow, Invocation *call) {
    Entity *callee = call->target;
    switch (call->pointer || call->dispatching ? CALLEE_SOURCE : callee_kind(flow, callee)) {
    case CALLEE_TASK_ENTRY:
        emit(flow, (Step){.kind = STEP_ENTRY_CALL,
                          .flags = call->flags,
                          .id = entry_id(flow, callee),
                          .operand = call->object,
                          .index = call->index,
                          .parameters = actuals_of(flow, call, false, NULL)});
        return NULL;
    case CALLEE_LIBRARY:
        return call_library(flow, call);
    case CALLEE_LITERAL:
        return callee->kind == ENTITY_LITERAL ? integer(flow, callee->position)
                                              : lower_value(flow, callee->value);
    case CALLEE_OPERATOR:
        return apply_operator(flow, callee->op, call->arguments[0],
                              call->count > 1 ? call->arguments[1] : (Value){0}, callee->type);
    case CALLEE_ATTRIBUTE:
        return apply_attribute(flow, callee->value, call->arguments, call->count, callee->type);
    case CALLEE_NULL:
        use(flow, NULL);
        return NULL;
    default:
        return call_body(flow, call);
    }
}

static bool has_own_rival(const Invocation *call) {
    FOR_EACH (EntityRef, rival, call->rivals)
        if (!(*rival)->is_predefined || !call->target->is_predefined)
            return call->target->kind != ENTITY_ENTRY;
    return false;
}

/* The actuals were matched to the target's formals, so a rival may use any of them for anything. */
static const Expr *call_rivals(Flow *flow, const Invocation *call) {
    Exprs operands = {0};
    for (uint32_t i = 0; i < call->count; i++)
        exprs_add(&operands, call->arguments[i].expr);
    const Expr *work = new_work(flow, blend_all(flow, &operands), true);
    bool writes = false;
    FOR_EACH (EntityRef, rival, call->rivals) {
        Exits left_out = maybe(flow, work);
        call_loosely(flow, &(Callback){.subprogram = *rival}, work);
        merge(flow, left_out);
        FOR_EACH (EntityRef, formal, (*rival)->parameters)
            writes = writes || (*formal)->mode != FORMAL_IN;
    }
    for (uint32_t i = 0; writes && i < call->count; i++)
        if (is_place(call->arguments[i].expr) && !call->arguments[i].expr->is_fixed)
            update(flow, call->arguments[i].expr, blend(flow, work, NULL));
    return blend(flow, work, NULL);
}

static const Expr *invoke_any_rival(Flow *flow, Invocation *call) {
    const Expr *either = new_temporary(flow, true);
    Exits otherwise = maybe(flow, NULL);
    const Expr *result = invoke_target(flow, call);
    if (result)
        assign(flow, either, result);
    Exits done = take_exits(flow);
    merge(flow, otherwise);
    assign(flow, either, call_rivals(flow, call));
    merge(flow, done);
    return result ? either : NULL;
}

const Expr *invoke(Flow *flow, Invocation *call) {
    const Expr *result =
        has_own_rival(call) ? invoke_any_rival(flow, call) : invoke_target(flow, call);
    check_copy_back(flow, call);
    return result && call->is_negated ? operation(flow, OP_NOT, result, NULL) : result;
}

const Expr *lower_call(Flow *flow, const Node *node) {
    Invocation call = prepare_call(flow, node);
    const Expr *result = invoke(flow, &call);
    return result ? result : blend(flow, NULL, NULL);
}

void call_on(Flow *flow, Entity *procedure, Object object) {
    Value argument = {object.place, object.type, NULL};
    invoke(flow, &(Invocation){.target = procedure, .arguments = &argument, .count = 1});
}
