/* The statements that wait (RM 9): accept, delay, call and select; also requeue and abort.
 *
 * The first three may begin an alternative of a select, which evaluates their operands before it
 * chooses. So each is lowered in two halves. */
#include "parser/flow/calls/contracts.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"

typedef struct {
    const Node *node;
    OpenStatement statement;
    const Expr *operand; /* the index of an accept, or the time of a delay */
    Invocation call;     /* with no target if the call is not resolved */
    const Expr *guard;
} Wait;

/* ---- Accept ---- */

static Entity *accepted_entry(const Node *accept) {
    Entity *entry = accept->entity;
    bool is_of_task =
        entry && entry->kind == ENTITY_ENTRY && visible_kind(entry->scope->type) == TYPE_TASK;
    return is_of_task ? entry : NULL;
}

static EntityList declare_accept_formals(Flow *flow, const Node *accept, const Entity *entry) {
    const Node *profile = accept->accept.profile;
    EntityList formals = {ARENA_ARRAY(&flow->scratch, EntityRef, entry->parameters.count), 0, 0};
    FOR_EACH_NODE (parameter, profile ? profile->profile.parameters : NULL)
        FOR_EACH_NODE (name, parameter->object.names) {
            if (!name->entity || formals.count == entry->parameters.count)
                continue;
            /* The entry's contracts name the entry's own formals. */
            bind_object(flow, entry->parameters.items[formals.count],
                        declare_object(flow, name->entity));
            formals.items[formals.count++] = name->entity;
        }
    mention_formals(flow, profile);
    return formals;
}

static void lower_accept_body(Flow *flow, const Node *node, StepId accept, EntityList formals) {
    Scope scope;
    enter_scope(flow, &scope, node->accept.end->span);
    scope.accept = accept;
    scope.end.kind = STATEMENT_ACCEPT_END;
    Label end = new_label(flow);
    Service service = {&end, formals}, *outer = flow->frame.service;
    flow->frame.service = &service;
    check_preconditions(flow, node->entity);
    lower_handled(flow, node->accept.handled, NULL, false);
    flow->frame.service = outer;
    arrive_at(flow, &end);
    check_postconditions(flow, node->entity);
    leave_scope(flow);
}

static void emit_accept(Flow *flow, Wait *wait) {
    const Node *node = wait->node;
    Entity *entry = accepted_entry(node);
    if (!entry) {
        emit(flow, (Step){.kind = STEP_ACTION, .flags = STEP_UNKNOWN_CODE});
        leave_statement(flow);
        lower_handled(flow, node->accept.handled, NULL, false);
        return;
    }
    EntityList formals = declare_accept_formals(flow, node, entry);
    ParameterList list = {ARENA_ARRAY(&flow->program->arena, Parameter, formals.count), 0};
    FOR_EACH (EntityRef, formal, formals)
        list.items[list.count++] = parameter_for(*formal, bound_place(flow, *formal));
    StepId accept = emit(flow, (Step){.kind = STEP_ACCEPT,
                                      .id = entry_id(flow, entry),
                                      .index = wait->operand,
                                      .parameters = list});
    if (!node->accept.handled)
        emit(flow, (Step){.kind = STEP_ACCEPT_END, .id = accept});
    leave_statement(flow);
    if (node->accept.handled)
        lower_accept_body(flow, node, accept, formals);
}

/* ---- The two halves ---- */

static StatementKind wait_kind(Flow *flow, const Node *node) {
    if (node->kind == NODE_ACCEPT_STATEMENT)
        return STATEMENT_ACCEPT;
    if (node->kind != NODE_CALL_STATEMENT)
        return node->kind == NODE_DELAY_STATEMENT ? STATEMENT_DELAY : STATEMENT_TERMINATE;
    const Node *name = node->unary.operand;
    const Entity *callee =
        name->reading == READ_CALL ? call_of(flow->names, name, &flow->scratch).target : NULL;
    return callee && callee->kind == ENTITY_ENTRY ? STATEMENT_ENTRY_CALL : STATEMENT_CALL;
}

static void prepare_wait(Flow *flow, Wait *wait) {
    const Node *node = wait->node;
    wait->statement = new_statement(wait_kind(flow, node), header_span(node));
    enter_statement(flow, &wait->statement);
    keep_statement(flow);
    if (node->kind == NODE_ACCEPT_STATEMENT && node->accept.index) {
        const Entity *entry = accepted_entry(node);
        wait->operand = lower_as(flow, node->accept.index, entry ? entry->family : NULL);
    } else if (node->kind == NODE_DELAY_STATEMENT) {
        wait->operand = lower_condition(flow, node->unary.operand);
    } else if (node->kind == NODE_CALL_STATEMENT && node->unary.operand->reading == READ_CALL) {
        wait->call = prepare_call(flow, node->unary.operand);
    }
}

/* Within its statement, which it leaves. */
static void emit_wait(Flow *flow, Wait *wait) {
    const Node *node = wait->node;
    if (node->kind == NODE_ACCEPT_STATEMENT) {
        emit_accept(flow, wait);
        return;
    }
    if (node->kind == NODE_TERMINATE_STATEMENT) {
        emit(flow, (Step){.kind = STEP_TERMINATE});
        go_to(flow, flow->frame.end);
    } else if (node->kind == NODE_DELAY_STATEMENT) {
        emit(flow, (Step){.kind = STEP_DELAY, .operand = wait->operand});
    } else if (wait->call.target) {
        invoke(flow, &wait->call);
    } else if (node->unary.operand->reading == READ_ATTRIBUTE) {
        lower_value(flow, node->unary.operand);
    } else {
        lower_unknown(flow, node->unary.operand, false);
    }
    finish_statement(flow);
}

void lower_wait(Flow *flow, const Node *node) {
    Wait wait = {.node = node};
    prepare_wait(flow, &wait);
    emit_wait(flow, &wait);
}

/* ---- Select ---- */

static const Node *first_statement(const Node *alternative) {
    const Node *first = alternative->branch.body;
    while (first && first->kind == NODE_PRAGMA)
        first = first->next;
    return first;
}

static const Expr *lower_guard(Flow *flow, const Node *alternative) {
    const Node *condition = alternative->branch.condition;
    if (!condition)
        return NULL;
    OpenStatement statement = new_statement(STATEMENT_GUARD, header_span(alternative));
    enter_statement(flow, &statement);
    const Expr *value = lower_condition(flow, condition), *guard = new_temporary(flow, false);
    assign(flow, guard, value);
    leave_statement(flow);
    return value->kind == EXPR_INTEGER && value->value ? NULL : guard;
}

/* RM 9.7.1(15): the operands of a closed alternative are not evaluated. */
static void prepare_alternative(Flow *flow, Wait *wait, const Node *alternative) {
    const Node *node = first_statement(alternative);
    *wait = (Wait){.node = node, .guard = lower_guard(flow, alternative)};
    const Node *operand = node->kind == NODE_ACCEPT_STATEMENT  ? node->accept.index
                          : node->kind == NODE_DELAY_STATEMENT ? node->unary.operand
                                                               : NULL;
    Exits closed = {0};
    if (wait->guard && operand && has_effects(flow, operand)) {
        OpenStatement test = new_statement(STATEMENT_GUARD, header_span(alternative));
        enter_statement(flow, &test);
        closed = branch(flow, wait->guard);
        leave_statement(flow);
    }
    const Expr *outer = begin_guard(flow, wait->guard);
    prepare_wait(flow, wait);
    end_guard(flow, wait->guard, outer);
    leave_statement(flow);
    merge(flow, closed);
}

static Alternative alternative_kind(const Node *node) {
    switch (node->kind) {
    case NODE_ACCEPT_STATEMENT:
        return accepted_entry(node) ? ALTERNATIVE_ACCEPT : ALTERNATIVE_CALL; /* of unknown code */
    case NODE_DELAY_STATEMENT:
        return ALTERNATIVE_DELAY;
    case NODE_TERMINATE_STATEMENT:
        return ALTERNATIVE_TERMINATE;
    default:
        return ALTERNATIVE_CALL;
    }
}

/* Returns the step that begins it. */
static StepId lower_alternative(Flow *flow, StepId select, Wait *wait) {
    Alternative kind = alternative_kind(wait->node);
    merge(flow, new_exit(flow, select, kind, wait->guard));
    StepId first = next_step(flow);
    enter_statement(flow, &wait->statement);
    emit_wait(flow, wait);
    if (kind != ALTERNATIVE_TERMINATE)
        step_at(flow, first)->flags |= STEP_SELECTED;
    lower_statements(flow, wait->node->next);
    return first;
}

static void lower_abortable(Flow *flow, const Node *part, OpenStatement *select, StepId trigger) {
    StepId first = next_step(flow);
    lower_statements(flow, part->branch.body);
    StepId limit = next_step(flow);
    Exits done = take_exits(flow);
    ExceptionId abort = EXCEPTION_ABORT;
    IdList caught = {arena_copy(&flow->program->arena, &abort, sizeof abort), 1};
    enter_statement(flow, select);
    cover(flow, first, limit, emit(flow, (Step){.kind = STEP_CATCH, .caught = caught}));
    continue_at(flow, trigger);
    leave_statement(flow);
    merge(flow, done);
}

void lower_select(Flow *flow, const Node *node) {
    const Node *alternatives = node->select.alternatives;
    Wait *waits = ARENA_ARRAY(&flow->scratch, Wait, node_list_length(alternatives));
    uint32_t count = 0;
    bool may_be_closed = !node->select.else_part;
    for (const Node *alternative = alternatives; alternative; alternative = alternative->next) {
        if (alternative->kind != NODE_BRANCH || !first_statement(alternative))
            continue;
        prepare_alternative(flow, &waits[count], alternative);
        may_be_closed = may_be_closed && waits[count].guard;
        count++;
    }
    OpenStatement statement = new_statement(STATEMENT_SELECT, header_span(node));
    enter_statement(flow, &statement);
    StepId select = emit_fork(
        flow, (Step){.kind = STEP_SELECT, .flags = may_be_closed ? STEP_CHECKS_PROGRAM : 0});
    leave_statement(flow);
    Exits done = {0};
    StepId trigger = NONE;
    for (uint32_t i = 0; i < count; i++) {
        trigger = lower_alternative(flow, select, &waits[i]);
        append_exits(flow, &done, take_exits(flow));
    }
    if (node->select.else_part) {
        merge(flow, new_exit(flow, select, ALTERNATIVE_ELSE, NULL));
        lower_statements(flow, node->select.else_part->branch.body);
    } else if (node->select.abortable) {
        merge(flow, new_exit(flow, select, ALTERNATIVE_ABORTABLE, NULL));
        lower_abortable(flow, node->select.abortable, &statement, trigger);
    }
    merge(flow, done);
}

/* ---- Requeue and abort ---- */

void lower_requeue(Flow *flow, const Node *node) {
    const Service *service = flow->frame.service;
    const Node *name = node->unary.operand;
    if (name->reading == READ_CALL && service) {
        Invocation call = prepare_call(flow, name);
        /* RM 9.5.4(12): it has the parameters of the present call, or none. */
        uint32_t count = call.count >= service->formals.count ? service->formals.count : 0;
        if (call.dispatching && call.count == count)
            count = 0;
        for (uint32_t i = 0; i < count; i++) {
            const Entity *formal = service->formals.items[i];
            call.arguments[call.count - count + i] =
                (Value){bound_place(flow, formal), formal->type, NULL};
        }
        call.flags = STEP_REQUEUE | (has_flag(node, FLAG_ABORT) ? STEP_WITH_ABORT : 0);
        invoke(flow, &call);
    } else {
        lower_unknown(flow, name, false);
    }
    emit_jump(flow, service ? service->end : flow->frame.end);
}

void lower_abort(Flow *flow, const Node *node) {
    Exprs tasks = {0};
    FOR_EACH_NODE (name, node->list.items) {
        const Expr *task = lower_prefix(flow, name).expr;
        PUSH(&tasks, task);
    }
    FOR_EACH (ExprRef, task, tasks)
        emit(flow, (Step){.kind = STEP_ABORT, .operand = *task});
    VECTOR_FREE(&tasks);
}
