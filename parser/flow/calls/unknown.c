/* Code that we lack.
 *
 * A call moves its operands into a hidden state, and takes its results from there. Between the two
 * it follows the pointers that the state holds and calls the subprograms that they lead to. That
 * part is one body for each state, and exists only if some call hands the state a pointer. */
#include "parser/flow/calls/unknown.h"

#include "parser/flow/bodies.h"
#include "parser/flow/calls/call_sets.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/graph/scopes.h"
#include "parser/flow/revision/journal.h"
#include "parser/syntax/literal.h"

typedef struct {
    const Expr *state;
    Exprs read, written;
} Exchange;

static const Expr *outside(Flow *flow) { return named_state(flow, "unknown code", true); }

static const Expr *foreign_state(Flow *flow) {
    return component_of(flow, outside(flow), hidden_component(flow, "imported"), true);
}

/* RM B.1(35): given by an aspect, or after the convention and the entity in a pragma. */
static const char *external_name(Flow *flow, const Entity *object) {
    const Node *name = NULL;
    for (const Aspect *aspect = object->aspects; aspect && !name; aspect = aspect->next) {
        const char *kind = symbol_text(flow->symbols, aspect->name);
        const Node *source = aspect->source;
        if (is_among(kind, "external_name link_name"))
            name = aspect->value;
        else if (is_among(kind, "import export") && source->kind == NODE_PRAGMA &&
                 node_list_length(source->pragma.arguments) > 2)
            name = source->pragma.arguments->next->next->association.value;
    }
    return name && name->kind == NODE_STRING_LITERAL
               ? string_literal_value(flow->sources, name, &flow->program->arena)
               : arena_format(&flow->program->arena, "%s",
                              symbol_text(flow->symbols, object->name));
}

const Expr *external_place(Flow *flow, const Entity *object) {
    ComponentId name = hidden_component(flow, external_name(flow, object));
    const Expr *own = component_of(flow, foreign_state(flow), name, true);
    return part_of(flow, own, NULL, holds_access(flow, object->type));
}

static void lower_pointer_uses(Flow *flow, const Work *work) {
    const Expr *state = work->subject, *reachable = reachable_from(flow, state);
    OpenBody body;
    open_synthetic_body(flow, &body, NO_SPAN);
    Loop loop = begin_loop(flow, summary(flow, state, NULL));
    update(flow, state, blend(flow, reachable, NULL));
    Parameter *any = ARENA_NEW(&flow->program->arena, Parameter);
    *any = (Parameter){part_of(flow, state, NULL, true), MODE_IN_OUT, false};
    Exits no_call = maybe(flow, state);
    emit(flow, (Step){.kind = STEP_CALL,
                      .flags = STEP_ANY_PROFILE,
                      .operand = blend(flow, state, reachable),
                      .parameters = {any, 1}});
    merge(flow, no_call);
    update(flow, reachable, blend(flow, state, NULL));
    end_loop(flow, &loop);
    close_synthetic_body(flow, &body);
}

static void use_pointers(Flow *flow, const Expr *state, bool is_given_one) {
    while (state->kind != EXPR_VARIABLE)
        state = state->operands[0];
    CallSet *set = call_set(flow, pointer_key(state), (CallSet){0});
    if (is_given_one && !set->callees.count) {
        Body body = {.kind = BODY_SUBPROGRAM, .span = NO_SPAN, .parent = NONE};
        body.name = body.unit = flow->program->variables.items[state->id].name;
        PUSH(&set->callees,
             add_body(flow, body, (Work){.lower = lower_pointer_uses, .subject = state}));
    } else if (is_given_one) {
        note_need(flow, NEED_BODY, set->callees.items[0]);
    }
    emit_set_call(flow, set, (Step){.kind = STEP_CALL});
}

/* Frees the vectors. Returns what the code may give back. */
static const Expr *run_unknown(Flow *flow, Exchange *exchange) {
    const Expr *state = exchange->state, *given = blend_all(flow, &exchange->read);
    update(flow, state, blend(flow, state, given));
    use_pointers(flow, state, given->holds_access);
    const Expr *result = new_temporary(flow, true);
    const Expr *anything = blend(flow, state, address_within(flow, state));
    Assignments writes = {0};
    PUSH(&writes, (Assignment){result, anything, false});
    FOR_EACH (ExprRef, place, exchange->written)
        PUSH(&writes,
             (Assignment){*place, (*place)->holds_access ? anything : summary(flow, state, NULL),
                          true});
    VECTOR_FREE(&exchange->written);
    emit_assignments(
        flow, (Step){.kind = STEP_ACTION, .flags = STEP_UNKNOWN_CODE, .operand = state}, &writes);
    return result;
}

/* Unknown code may dispatch on an object whose type extends one of its own. */
static void give_primitives(Flow *flow, Exchange *exchange, const Type *type) {
    if (visible_kind(type) == TYPE_ACCESS)
        type = type->base->element;
    const Type *root = type;
    while (root && root->base->parent)
        root = root->base->parent;
    if (!root || root == type || type_kind(root) != TYPE_UNKNOWN)
        return;
    FOR_EACH (EntityRef, primitive, type->base->primitives) {
        Entity *target = ultimate_entity(*primitive);
        if (is_callable(target) && callee_kind(flow, target) == CALLEE_SOURCE)
            exprs_add(&exchange->read, designate(flow, target, NULL));
    }
}

static void give(Flow *flow, Exchange *exchange, Value value, bool is_written) {
    exprs_add(&exchange->read, value.expr);
    if (has_subtype_bounds(value))
        exprs_add(&exchange->read, constraint_reads(flow, value));
    if (is_written && is_place(value.expr))
        exprs_add(&exchange->written, value.expr);
    give_primitives(flow, exchange, value.type);
}

/* ---- Unresolved names ---- */

static bool is_variable(const Flow *flow, const Node *name) {
    switch (name->reading) {
    case READ_OBJECT:
        return name->entity->kind == ENTITY_PARAMETER ? name->entity->mode != FORMAL_IN
               : name->entity->kind == ENTITY_LOOP_PARAMETER
                   ? name->entity->declaration && has_flag(name->entity->declaration, FLAG_OF)
                   : name->entity->kind == ENTITY_VARIABLE ||
                         name->entity->kind == ENTITY_COMPONENT ||
                         (name->entity->kind == ENTITY_RENAMING && name->entity->value &&
                          is_variable(flow, name->entity->value));
    case READ_COMPONENT:
    case READ_INDEX:
    case READ_SLICE:
        return is_pointer(name->selected.prefix->type) || is_variable(flow, name->selected.prefix);
    case READ_CONVERSION:
        return is_variable(flow, name->apply.arguments->association.value);
    case READ_CALL:
        return implicit_reference(flow->names, name) != NULL;
    default:
        return name->reading == READ_DEREFERENCE || name->reading == READ_CURRENT_INSTANCE ||
               name->reading == READ_UNKNOWN;
    }
}

typedef struct {
    Exchange exchange;
    const Entity *unit; /* the missing unit that all the names lie in */
    bool is_anywhere;   /* there is no such one */
    const Expr *root;   /* the variable that the name begins with, or NULL */
} Gathering;

static const Entity *missing_unit_of(const Node *name) {
    const Entity *unit = NULL;
    for (; name->kind == NODE_SELECTED; name = name->selected.prefix)
        unit = name->entity && name->entity->kind == ENTITY_UNKNOWN ? name->entity : unit;
    if (name->kind != NODE_IDENTIFIER)
        return NULL;
    return name->entity && name->entity->kind == ENTITY_UNKNOWN ? name->entity : unit;
}

static void gather_name(Flow *flow, Gathering *gathering, const Node *name, bool is_head);

static void gather_operand(Flow *flow, Gathering *gathering, const Node *node, bool is_head) {
    bool is_name = node->kind != NODE_UNARY && node->kind != NODE_BINARY;
    if (node->reading == READ_UNKNOWN && is_name) {
        gather_name(flow, gathering, node, is_head);
        return;
    }
    bool is_written = is_variable(flow, node);
    Value value = is_written ? lower_variable(flow, node) : lower_operand(flow, node);
    give(flow, &gathering->exchange, value, is_written);
    if (is_head) {
        gathering->root = is_written ? value.expr : NULL;
        gathering->is_anywhere = true;
    }
}

static void gather_name(Flow *flow, Gathering *gathering, const Node *name, bool is_head) {
    const Entity *unit = missing_unit_of(name);
    if (unit) {
        gathering->is_anywhere |= gathering->unit && gathering->unit != unit;
        gathering->unit = unit;
        return;
    }
    switch (name->kind) {
    case NODE_APPLY:
        gather_operand(flow, gathering, name->apply.prefix, is_head);
        FOR_EACH_NODE (argument, name->apply.arguments)
            gather_operand(flow, gathering, argument->association.value, false);
        break;
    case NODE_SELECTED:
    case NODE_ATTRIBUTE:
    case NODE_DEREFERENCE:
        gather_operand(flow, gathering, name->selected.prefix, is_head);
        break;
    case NODE_UNARY:
    case NODE_BINARY:
        for (uint32_t i = 0; i < node_slot_count(name->kind); i++)
            give(flow, &gathering->exchange, lower_operand(flow, name->slots[i]), false);
        gathering->is_anywhere = true;
        break;
    default:
        gathering->is_anywhere = true;
        break;
    }
}

static const Expr *state_of(Flow *flow, const Entity *unit) {
    return unit ? component_of(flow, outside(flow), component_id(flow, unit), true) : outside(flow);
}

const Expr *lower_unknown(Flow *flow, const Node *node, bool as_variable) {
    Gathering gathering = {0};
    if (node->reading == READ_UNKNOWN || node->reading == READ_ENTITY)
        gather_name(flow, &gathering, node, true);
    else
        gather_operand(flow, &gathering, node, true);
    gathering.exchange.state = state_of(flow, gathering.is_anywhere ? NULL : gathering.unit);
    const Expr *result = run_unknown(flow, &gathering.exchange);
    if (!as_variable)
        return holds_access(flow, node->type) ? result : summary(flow, result, NULL);
    const Expr *root = gathering.root ? address_within(flow, gathering.root) : NULL;
    return part_of(flow, dereference(flow, blend(flow, result, root), true), NULL, true);
}

void instantiate_unknown(Flow *flow, const Node *instantiation) {
    Gathering gathering = {0};
    FOR_EACH_NODE (actual, instantiation->instance.actuals) {
        const Node *value = actual->association.value;
        if (value->reading != READ_UNKNOWN)
            gather_operand(flow, &gathering, value, false);
        if (value->reading != READ_UNKNOWN && is_variable(flow, value)) /* it may be `in out` */
            exprs_add(&gathering.exchange.read, address_of(flow, lower_variable(flow, value).expr));
    }
    gathering.exchange.state = outside(flow);
    run_unknown(flow, &gathering.exchange);
}

/* ---- Missing bodies ---- */

static void give_object(Flow *flow, Exchange *exchange, Entity *object) {
    const Expr *place = object ? bound_place(flow, object) : NULL;
    if (!place)
        return;
    bool is_written = object->kind == ENTITY_VARIABLE || object->kind == ENTITY_RENAMING ||
                      (object->kind == ENTITY_PARAMETER && object->mode != FORMAL_IN);
    give(flow, exchange, (Value){place, object->type, NULL}, is_written);
}

static void give_declared(Flow *flow, Exchange *exchange, const Node *declarations) {
    for (const Node *item = declarations; item; item = item->next) {
        if (item->kind == NODE_PACKAGE_DECLARATION) {
            give_declared(flow, exchange, item->specification.visible);
            give_declared(flow, exchange, item->specification.private_part);
        }
        if (item->kind == NODE_OBJECT_DECLARATION || item->kind == NODE_PROTECTED_DECLARATION)
            FOR_EACH_NODE (name, item->declaration.names)
                give_object(flow, exchange, name->entity);
    }
}

static void give_scope(Flow *flow, Exchange *exchange, Entity *scope) {
    const Node *declaration = scope->declaration;
    note_exposed(flow, scope);
    if (declaration && declaration->kind == NODE_PACKAGE_DECLARATION) {
        give_declared(flow, exchange, declaration->specification.visible);
        give_declared(flow, exchange, declaration->specification.private_part);
    } else if (declaration && declaration->kind == NODE_BLOCK_STATEMENT) {
        give_declared(flow, exchange, declaration->block.declarations);
    }
    const Node *body = scope->kind == ENTITY_BLOCK ? NULL : body_of(flow->names, scope);
    if (body && body->kind >= NODE_SUBPROGRAM_BODY && body->kind <= NODE_ENTRY_BODY)
        give_declared(flow, exchange, body->body.declarations);
    FOR_EACH (EntityRef, formal, scope->parameters)
        give_object(flow, exchange, *formal);
}

static void give_generic_actuals(Flow *flow, Exchange *exchange, const Instance *instance) {
    FOR_EACH (EntityRef, formal, instance->formals) {
        if (is_object(*formal))
            give_object(flow, exchange, *formal);
        else if (is_callable(*formal) && !ultimate_entity(*formal)->is_predefined &&
                 !ultimate_entity(*formal)->op)
            exprs_add(&exchange->read, designate(flow, *formal, NULL));
    }
}

/* Gives a missing body all the objects that it could name, and warns once for its unit. */
static void give_surroundings(Flow *flow, Exchange *exchange, Entity *entity) {
    exchange->state = unit_state(flow, entity);
    for (Entity *scope = entity; scope->scope; scope = scope->scope) {
        if (scope != entity || !is_callable(entity))
            give_scope(flow, exchange, scope);
        if (scope->instance)
            give_generic_actuals(flow, exchange, scope->instance);
    }
    const Entity *instance = enclosing_instance(entity);
    const Entity *unit = enclosing_unit(instance ? instance->instance->generic : entity);
    bool is_stub = unit != entity && body_of(flow->names, (Entity *)unit);
    const Entity *missing = is_stub ? entity : unit;
    if (map_add(&flow->warned, missing->id))
        report(flow->diagnostics, SEVERITY_WARNING, missing->span,
               "no body of %s; it is taken to read and change all that it can reach",
               full_spelling(flow, missing));
}

static void give_exported(Flow *flow, Exchange *exchange) {
    exchange->state = foreign_state(flow);
    note_fact(flow, FACT_READS_LISTS);
    FOR_EACH (EntityRef, subprogram, flow->exported)
        exprs_add(&exchange->read, designate(flow, *subprogram, NULL));
}

const Expr *call_missing(Flow *flow, const Invocation *call) {
    Entity *callee = call->target;
    Exchange exchange = {.state = outside(flow)};
    if (aspect_of(flow->names, callee, "import"))
        give_exported(flow, &exchange);
    else if (!callee->is_abstract && !callee->is_formal && !callee->value)
        give_surroundings(flow, &exchange, callee);
    if (call->object)
        give(flow, &exchange, (Value){.expr = call->object}, callee->kind != ENTITY_FUNCTION);
    exprs_add(&exchange.read, call->index);
    for (uint32_t i = 0; i < call->count; i++)
        give(flow, &exchange, call->arguments[i], callee->parameters.items[i]->mode != FORMAL_IN);
    const Expr *result = run_unknown(flow, &exchange);
    return holds_access(flow, callee->type) ? result : summary(flow, result, NULL);
}

void run_missing_body(Flow *flow, Entity *entity) {
    Exchange exchange = {0};
    give_surroundings(flow, &exchange, entity);
    run_unknown(flow, &exchange);
}
