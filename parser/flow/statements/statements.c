/* Sequential statements (RM 5, 6.5) and exceptions (RM 11). */
#include "parser/flow/statements/statements.h"

#include "parser/flow/calls/contracts.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/types/lifetime.h"

void finish_statement(Flow *flow) {
    finalize_temporaries(flow);
    const Program *program = flow->program;
    StatementId statement = flow->frame.statement->id;
    if (statement == NONE || LAST(&program->steps).statement != statement)
        use(flow, NULL);
    leave_statement(flow);
}

/* ---- Jumps ---- */

/* NULL unless the loop, or the list that holds the label, is being lowered (RM 5.7(4), 5.8(4)). */
static Label *label_of(Flow *flow, const Node *name) {
    return name && name->entity ? map_get_pointer(&flow->labels, name->entity->id) : NULL;
}

static void lower_exit(Flow *flow, const Node *node) {
    Label *label = label_of(flow, node->jump.name);
    if (!label)
        label = flow->frame.loop_exit ? flow->frame.loop_exit : flow->frame.end;
    if (!node->jump.condition) {
        emit_jump(flow, label);
        return;
    }
    Exits stays = branch(flow, lower_condition(flow, node->jump.condition));
    go_to(flow, label);
    merge(flow, stays);
}

static void lower_goto(Flow *flow, const Node *node) {
    Label *label = label_of(flow, node->jump.name);
    if (label)
        emit_jump(flow, label);
}

void give_result(Flow *flow, const Node *value) {
    Birth outer = flow->frame.birth;
    if (has_trait(flow, flow->frame.result.type, TRAIT_LIMITED))
        flow->frame.birth = (Birth){NULL, NONE, source_text(flow, value->span), value->span};
    if (flow->frame.result.place)
        initialize_with(flow, flow->frame.result, value);
    flow->frame.birth = outer;
    finalize_temporaries(flow);
}

static Label *return_label(const Flow *flow) {
    return flow->frame.service ? flow->frame.service->end : flow->frame.end;
}

static void lower_return(Flow *flow, const Node *node) {
    if (node->unary.operand)
        give_result(flow, node->unary.operand);
    emit_jump(flow, return_label(flow));
}

/* The return object is the result itself. */
static void lower_extended_return(Flow *flow, const Node *node) {
    const Node *declaration = node->extended_return.object, *name = declaration->object.names;
    Object result = {flow->frame.result.place, name->entity->type};
    if (!result.place)
        result.place = new_temporary(flow, true);
    OpenStatement statement = new_statement(STATEMENT_RETURN, header_span(node));
    enter_statement(flow, &statement);
    keep_statement(flow);
    elaborate_definition(flow, declaration->object.subtype);
    bind_object(flow, name->entity, result.place);
    mention(flow, name->span, result.place);
    Birth outer = flow->frame.birth;
    flow->frame.birth = (Birth){NULL, NONE, simple_name(flow, name->entity), name->span};
    if (declaration->object.value)
        initialize_with(flow, result, declaration->object.value);
    else
        initialize_by_default(flow, result);
    flow->frame.birth = outer;
    finalize_temporaries(flow);
    leave_statement(flow);

    Label end = new_label(flow);
    Service service = {&end, {0}}, *outer_service = flow->frame.service;
    flow->frame.service = &service;
    if (node->extended_return.handled)
        lower_handled(flow, node->extended_return.handled, NULL, false);
    flow->frame.service = outer_service;
    arrive_at(flow, &end);

    enter_statement(flow, &statement);
    Value made = {result.place, result.type, NULL};
    const Expr *bounds = has_subtype_bounds(made) ? constraint_reads(flow, made) : NULL;
    if (bounds)
        update(flow, component_of(flow, result.place, COMPONENT_BOUNDS, false), bounds);
    emit_jump(flow, flow->frame.end);
    leave_statement(flow);
}

/* ---- Exceptions ---- */

void lower_raise(Flow *flow, const Node *node) {
    const Node *name = node->raise.exception, *message = node->raise.message;
    Step step = {.kind = STEP_RAISE, .id = name ? exception_id(flow, name) : flow->frame.catch};
    if (!name && flow->frame.catch != NONE)
        step.kind = STEP_RERAISE;
    if (message)
        step.operand = lower_condition(flow, message);
    emit_raise(flow, step);
}

static IdList caught_by(Flow *flow, const Node *handler) {
    uint32_t count = 0;
    ExceptionId *ids =
        ARENA_ARRAY(&flow->program->arena, ExceptionId, node_list_length(handler->handler.choices));
    FOR_EACH_NODE (choice, handler->handler.choices) {
        if (choice->kind == NODE_OTHERS)
            return (IdList){0};
        ids[count++] = exception_id(flow, choice);
    }
    return (IdList){ids, count};
}

static StepId lower_handler(Flow *flow, const Node *handler) {
    const Node *parameter = handler->handler.parameter;
    OpenStatement statement = new_statement(STATEMENT_HANDLER, header_span(handler));
    Assignments occurrence = {0};
    enter_statement(flow, &statement);
    if (parameter && parameter->entity) {
        const Expr *place = declare_object(flow, parameter->entity);
        mention(flow, parameter->span, place);
        PUSH(&occurrence, (Assignment){place, blend(flow, NULL, NULL), false});
    }
    Step step = {.kind = STEP_CATCH, .caught = caught_by(flow, handler)};
    StepId catch = emit_assignments(flow, step, &occurrence), outer = flow->frame.catch;
    leave_statement(flow);
    flow->frame.catch = catch;
    lower_statements(flow, handler->handler.statements);
    flow->frame.catch = outer;
    return catch;
}

void lower_handled(Flow *flow, const Node *handled, Activation *activation, bool is_body) {
    StepId first = next_step(flow);
    if (activation)
        activate(flow, activation);
    if (is_body)
        begin_statements(flow);
    if (!handled)
        return;
    lower_statements(flow, handled->handled.statements);
    StepId limit = next_step(flow);
    Exits done = take_exits(flow);
    FOR_EACH_NODE (handler, handled->handled.handlers) {
        if (handler->kind != NODE_HANDLER)
            continue;
        StepId catch = lower_handler(flow, handler);
        append_exits(flow, &done, take_exits(flow));
        cover(flow, first, limit, catch);
        first = catch; /* what this handler does not take goes to the next */
        limit = catch + 1;
    }
    merge(flow, done);
}

/* ---- Compound statements ---- */

void lower_region(Flow *flow, const Node *declarations, const Node *handled, bool is_body) {
    Activation activation = new_activation(handled ? header_span(handled) : NO_SPAN);
    Activation *outer = flow->frame.activation;
    flow->frame.activation = &activation;
    elaborate_declarations(flow, declarations);
    flow->frame.activation = outer;
    lower_handled(flow, handled, &activation, is_body);
}

static void lower_block(Flow *flow, const Node *node) {
    Scope scope;
    enter_scope(flow, &scope, node->block.end->span);
    lower_region(flow, node->block.declarations, node->block.handled, false);
    leave_scope(flow);
}

static void lower_if(Flow *flow, const Node *node) {
    Exits done = {0};
    FOR_EACH_NODE (arm, node->conditional.branches) {
        Exits otherwise = {0};
        if (arm->branch.condition) {
            OpenStatement statement = new_statement(STATEMENT_IF, header_span(arm));
            enter_statement(flow, &statement);
            otherwise = branch(flow, lower_condition(flow, arm->branch.condition));
            leave_statement(flow);
        }
        lower_statements(flow, arm->branch.body);
        append_exits(flow, &done, take_exits(flow));
        merge(flow, otherwise);
    }
    merge(flow, done);
}

static void lower_case(Flow *flow, const Node *node) {
    OpenStatement statement = new_statement(STATEMENT_CASE, header_span(node));
    enter_statement(flow, &statement);
    Exits *exits = branch_on_case(flow, node), done = {0};
    leave_statement(flow);
    FOR_EACH_NODE (arm, node->cases.alternatives) {
        if (arm->kind != NODE_ALTERNATIVE)
            continue;
        merge(flow, *exits++);
        lower_statements(flow, arm->alternative.body);
        append_exits(flow, &done, take_exits(flow));
    }
    merge(flow, done);
}

static Loop begin_scheme(Flow *flow, const Node *scheme) {
    if (!scheme)
        return (Loop){.head = emit_join(flow)};
    if (scheme->kind != NODE_WHILE_SCHEME)
        return begin_iteration(flow, scheme);
    Loop loop = {.head = next_step(flow)};
    loop.done = branch(flow, lower_condition(flow, scheme->unary.operand));
    return loop;
}

/* A parallel loop is taken in order. */
static void lower_loop(Flow *flow, const Node *node) {
    const Node *scheme = node->loop.scheme;
    Span span = header_span(node);
    if (scheme)
        span =
            (Span){span.file, node->loop.name ? scheme->span.begin : span.begin, scheme->span.end};
    OpenStatement statement = new_statement(STATEMENT_LOOP, span);
    enter_statement(flow, &statement);
    Loop loop = begin_scheme(flow, scheme);
    finalize_temporaries(flow);
    leave_statement(flow);

    Label *exit = ARENA_NEW(&flow->scratch, Label), *outer = flow->frame.loop_exit;
    *exit = new_label(flow);
    if (node->entity)
        map_put_pointer(&flow->labels, node->entity->id, exit);
    flow->frame.loop_exit = exit;
    lower_statements(flow, node->loop.statements);
    flow->frame.loop_exit = outer;
    if (node->entity)
        map_put_pointer(&flow->labels, node->entity->id, NULL);

    enter_statement(flow, &statement);
    end_loop(flow, &loop);
    leave_statement(flow);
    arrive_at(flow, exit);
}

/* ---- Any statement ---- */

static const struct {
    StatementKind kind;
    void (*lower)(Flow *flow, const Node *node);
} simple_statements[NODE_END] = {
    [NODE_ASSIGNMENT] = {STATEMENT_ASSIGNMENT, lower_assignment},
    [NODE_EXIT_STATEMENT] = {STATEMENT_EXIT, lower_exit},
    [NODE_GOTO_STATEMENT] = {STATEMENT_GOTO, lower_goto},
    [NODE_RETURN_STATEMENT] = {STATEMENT_RETURN, lower_return},
    [NODE_RAISE_STATEMENT] = {STATEMENT_RAISE, lower_raise},
    [NODE_REQUEUE_STATEMENT] = {STATEMENT_REQUEUE, lower_requeue},
    [NODE_ABORT_STATEMENT] = {STATEMENT_ABORT, lower_abort},
};

static void lower_simple(Flow *flow, const Node *node) {
    bool is_null = !simple_statements[node->kind].lower;
    OpenStatement statement =
        new_statement(is_null ? STATEMENT_NULL : simple_statements[node->kind].kind, node->span);
    enter_statement(flow, &statement);
    if (!is_null)
        simple_statements[node->kind].lower(flow, node);
    finish_statement(flow);
}

static void lower_label(Flow *flow, const Node *node) {
    Label *label = label_of(flow, node->jump.name);
    if (label) {
        arrive_at(flow, label);
        label->step = emit_join(flow);
    }
}

static void lower_parallel_block(Flow *flow, const Node *node) {
    FOR_EACH_NODE (arm, node->parallel_block.branches)
        lower_statements(flow, arm->branch.body);
}

static void (*const other_statements[NODE_END])(Flow *flow, const Node *node) = {
    [NODE_PRAGMA] = lower_pragma,
    [NODE_LABEL] = lower_label,
    [NODE_CALL_STATEMENT] = lower_wait,
    [NODE_DELAY_STATEMENT] = lower_wait,
    [NODE_ACCEPT_STATEMENT] = lower_wait,
    [NODE_SELECT_STATEMENT] = lower_select,
    [NODE_IF_STATEMENT] = lower_if,
    [NODE_CASE_STATEMENT] = lower_case,
    [NODE_LOOP_STATEMENT] = lower_loop,
    [NODE_BLOCK_STATEMENT] = lower_block,
    [NODE_PARALLEL_BLOCK] = lower_parallel_block,
    [NODE_EXTENDED_RETURN] = lower_extended_return,
};

static void set_labels(Flow *flow, const Node *statements, bool are_open) {
    for (const Node *node = statements; node; node = node->next) {
        if (node->kind != NODE_LABEL || !node->jump.name->entity)
            continue;
        Label label = new_label(flow);
        map_put_pointer(&flow->labels, node->jump.name->entity->id,
                        are_open ? arena_copy(&flow->scratch, &label, sizeof label) : NULL);
    }
}

void lower_statements(Flow *flow, const Node *statements) {
    set_labels(flow, statements, true);
    for (const Node *node = statements; node; node = node->next)
        (other_statements[node->kind] ? other_statements[node->kind] : lower_simple)(flow, node);
    set_labels(flow, statements, false);
}
