/* Masters, labels and whole bodies.
 *
 * What a scope must clean up is known only at its end. So the jumps that leave it wait until then,
 * and get one copy of the clean-up for each target. */
#include "parser/flow/graph/scopes.h"

#include "parser/flow/revision/journal.h"
#include "parser/flow/types/lifetime.h"

/* ---- Scopes ---- */

void enter_scope(Flow *flow, Scope *scope, Span end) {
    *scope = (Scope){.outer = flow->frame.scope,
                     .first = next_step(flow),
                     .end = new_statement(STATEMENT_END, end),
                     .master = NONE,
                     .accept = NONE};
    flow->frame.scope = scope;
}

static void clean_up(Flow *flow, const Scope *scope, uint32_t flags) {
    if (scope->master != NONE)
        emit(flow, (Step){.kind = STEP_AWAIT,
                          .id = scope->master,
                          .flags = scope->adopts ? STEP_ADOPTS : 0});
    for (uint32_t i = scope->objects.count; i-- > 0;) {
        Object object = scope->objects.items[i];
        StepId first = next_step(flow);
        if (type_kind(object.type) == TYPE_ACCESS)
            finalize_collection(flow, object);
        else
            finalize(flow, object);
        for (StepId id = first; flags & STEP_CLEANUP && id < flow->program->steps.count; id++)
            step_at(flow, id)->since = scope->births.items[i];
    }
    if (scope->accept != NONE)
        emit(flow, (Step){.kind = STEP_ACCEPT_END, .id = scope->accept, .flags = flags});
}

static void clean_up_each_way(Flow *flow, Scope *scope) {
    StepId limit = next_step(flow);
    enter_statement(flow, &scope->end);
    clean_up(flow, scope, 0);
    Exits normal = take_exits(flow);
    FOR_EACH (Escape, escape, scope->escapes) {
        merge(flow, escape->exits);
        clean_up(flow, scope, 0);
        escape->exits = take_exits(flow);
    }
    StepId catch = emit(flow, (Step){.kind = STEP_CATCH, .flags = STEP_CLEANUP});
    cover(flow, scope->first, limit, catch);
    clean_up(flow, scope, STEP_CLEANUP);
    emit_fork(flow, (Step){.kind = STEP_RERAISE, .id = catch});
    leave_statement(flow);
    merge(flow, normal);
}

void leave_scope(Flow *flow) {
    Scope *scope = flow->frame.scope;
    if (scope->master != NONE || scope->objects.count || scope->accept != NONE)
        clean_up_each_way(flow, scope);
    flow->frame.scope = scope->outer;
    Exits normal = take_exits(flow);
    FOR_EACH (Escape, escape, scope->escapes) {
        merge(flow, escape->exits);
        go_to(flow, escape->label);
    }
    merge(flow, normal);
    VECTOR_FREE(&scope->objects);
    VECTOR_FREE(&scope->births);
    VECTOR_FREE(&scope->escapes);
}

uint32_t present_master(Flow *flow) {
    Scope *scope = flow->frame.scope;
    if (scope->is_library)
        return LIBRARY_MASTER;
    if (scope->master == NONE)
        scope->master = ++flow->masters;
    return scope->master;
}

void finalize_at_scope_end(Flow *flow, Object object) {
    if (flow->frame.scope->is_library) {
        PUSH(&flow->library_objects, object);
        return;
    }
    PUSH(&flow->frame.scope->objects, object);
    PUSH(&flow->frame.scope->births, flow->program->steps.count);
}

/* ---- Labels ---- */

Label new_label(const Flow *flow) { return (Label){.scope = flow->frame.scope, .step = NONE}; }

static Exits *escapes_to(Scope *scope, Label *label) {
    FOR_EACH (Escape, escape, scope->escapes)
        if (escape->label == label)
            return &escape->exits;
    PUSH(&scope->escapes, (Escape){.label = label});
    return &LAST(&scope->escapes).exits;
}

void go_to(Flow *flow, Label *label) {
    Scope *scope = flow->frame.scope;
    if (scope == label->scope && label->step != NONE) {
        continue_at(flow, label->step);
        return;
    }
    Exits exits = take_exits(flow);
    append_exits(flow, scope == label->scope ? &label->exits : escapes_to(scope, label), exits);
}

void emit_jump(Flow *flow, Label *label) {
    StepId step = emit(flow, (Step){.kind = STEP_JUMP});
    go_to(flow, label);
    merge(flow, new_fallthrough(flow, step));
}

void arrive_at(Flow *flow, Label *label) {
    merge(flow, label->exits);
    label->exits = (Exits){0};
}

/* ---- Activation ---- */

Activation new_activation(Span begin) {
    return (Activation){.group = NONE, .begin = new_statement(STATEMENT_BEGIN, begin)};
}

uint32_t activation_group(Flow *flow, Activation *activation) {
    if (activation->group == NONE)
        activation->group = flow->groups++;
    return activation->group;
}

void activate(Flow *flow, Activation *activation) {
    if (activation->group == NONE)
        return;
    bool has_begin = activation->begin.span.file != NONE;
    if (has_begin)
        enter_statement(flow, &activation->begin);
    emit(flow, (Step){.kind = STEP_ACTIVATE,
                      .id = activation->group,
                      .flags = activation->adopts ? STEP_ADOPTS : 0});
    if (has_begin)
        leave_statement(flow);
}

bool is_library_task(const Creation *creation) {
    return creation->master == LIBRARY_MASTER || creation->master == NONE;
}

void add_creation(Flow *flow, Creation creation) {
    note_fact(flow, FACT_CREATES_TASK);
    if (is_library_task(&creation))
        note_fact(flow, FACT_CREATES_LIBRARY_TASK);
    PUSH(&flow->program->creations, creation);
}

/* ---- Bodies ---- */

static Body *present_body(const Flow *flow) {
    return &flow->program->bodies.items[flow->frame.body];
}

void add_formal(Flow *flow, const Expr *place, Mode mode, bool by_reference) {
    PUSH(&flow->frame.formals, (Parameter){place, mode, by_reference});
}

void open_body(Flow *flow, OpenBody *body, Span heading, Span end) {
    body->start = new_statement(STATEMENT_START, heading);
    enter_statement(flow, &body->start);
    StepId start = emit(flow, (Step){.kind = STEP_START});
    present_body(flow)->start = start;
    present_body(flow)->statements = start + 1;
    leave_statement(flow);
    enter_scope(flow, &body->scope, end);
    body->end = new_label(flow);
    flow->frame.end = &body->end;
}

void begin_statements(Flow *flow) {
    StepId first = next_step(flow);
    present_body(flow)->statements = first;
}

void leave_body(Flow *flow, OpenBody *body) {
    arrive_at(flow, &body->end);
    leave_scope(flow);
    flow->frame.end = NULL;
}

void close_body(Flow *flow, OpenBody *body) {
    enter_statement(flow, &body->scope.end);
    StepId end = emit_fork(flow, (Step){.kind = STEP_END});
    leave_statement(flow);
    Body *made = present_body(flow);
    made->end = end;
    made->step_count = end + 1 - made->start;
    made->formals.count = flow->frame.formals.count;
    if (made->formals.count)
        made->formals.items = arena_copy(&flow->program->arena, flow->frame.formals.items,
                                         made->formals.count * sizeof(Parameter));
    store_edges(flow, made);
}

void open_synthetic_body(Flow *flow, OpenBody *body, Span span) {
    open_body(flow, body, span, span);
    body->start = new_statement(STATEMENT_CALL, span);
    enter_statement(flow, &body->start);
}

void close_synthetic_body(Flow *flow, OpenBody *body) {
    leave_statement(flow);
    leave_body(flow, body);
    close_body(flow, body);
}
