/* The bodies of subprograms, entries and tasks, and the queue that they wait in. */
#include "parser/flow/bodies.h"

#include "parser/flow/calls/call_sets.h"
#include "parser/flow/calls/contracts.h"
#include "parser/flow/calls/unknown.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/lifetime.h"

#include <string.h>
#include <strings.h>

/* ---- Lowering ---- */

static void set_self(Flow *flow, Object self) { flow->work.items[flow->frame.body].self = self; }

static const Expr *new_own_variable(Flow *flow, const Entity *entity, VariableKind kind,
                                    bool holds_access) {
    Variable variable = {simple_name(flow, entity), entity->span, flow->frame.body, kind, false};
    return new_variable(flow, variable, holds_access);
}

static void declare_formals(Flow *flow, Entity *subprogram, const Node *body) {
    Type *owner = owning_type(subprogram);
    if (owner) {
        const Expr *self =
            new_own_variable(flow, subprogram->scope, VARIABLE_OBJECT, holds_access(flow, owner));
        add_formal(flow, self, subprogram->kind == ENTITY_FUNCTION ? MODE_IN : MODE_IN_OUT, true);
        set_self(flow, (Object){self, owner});
    }
    bool is_family = body->kind == NODE_ENTRY_BODY && body->body.family;
    flow->program->bodies.items[flow->frame.body].is_family = is_family;
    if (is_family)
        add_formal(flow, declare_object(flow, body->body.family->iterator.name->entity), MODE_IN,
                   false);
    FOR_EACH (EntityRef, formal, subprogram->parameters) {
        bind_object(flow, *formal, NULL);
        Parameter made = parameter_for(*formal, declare_object(flow, *formal));
        add_formal(flow, made.expr, made.mode, made.by_reference);
    }
    if (subprogram->kind == ENTITY_FUNCTION) {
        Type *type = subprogram->type;
        const Expr *place =
            new_own_variable(flow, subprogram, VARIABLE_OBJECT, holds_access(flow, type));
        Parameter result = result_parameter(flow, type, place);
        add_formal(flow, place, result.mode, result.by_reference);
        flow->frame.result = (Object){place, type};
    }
}

/* The span from the word `when`, if that stands just before it on its line. */
static Span with_when(const Flow *flow, Span span) {
    const char *text = flow->sources->files.items[span.file].text;
    uint32_t begin = span.begin, length = (uint32_t)strlen("when");
    while (begin && (text[begin - 1] == ' ' || text[begin - 1] == '\t'))
        begin--;
    if (begin >= length && strncasecmp(text + begin - length, "when", length) == 0)
        span.begin = begin - length;
    return span;
}

/* RM 9.5.3(7): an exception in a barrier goes to the callers as Program_Error. */
static void lower_barrier(Flow *flow, const Node *barrier) {
    OpenStatement statement = new_statement(STATEMENT_BARRIER, with_when(flow, barrier->span));
    enter_statement(flow, &statement);
    StepId first = next_step(flow);
    const Expr *condition = lower_value(flow, barrier);
    uint32_t flags = flow->frame.check_flags ? STEP_CHECKS_PROGRAM : 0;
    drop_checks(flow);
    Step step = {.kind = STEP_WAIT, .flags = flags, .operand = condition, .passes = condition};
    if (next_step(flow) != first) /* what those steps found may have changed by then */
        step.operand = summary(flow, condition, NULL);
    emit(flow, step);
    leave_statement(flow);
}

static void lower_proper_body(Flow *flow, OpenBody *open, const Node *body) {
    lower_region(flow, body->body.declarations, body->body.handled, true);
    if (flow->frame.result.place && can_go_on(flow)) { /* RM 6.4(11) */
        enter_statement(flow, &open->scope.end);
        emit(flow, (Step){.kind = STEP_ACTION, .flags = STEP_CHECKS_PROGRAM});
        leave_statement(flow);
    }
}

static void lower_expression_function(Flow *flow, const Node *value) {
    OpenStatement statement = new_statement(STATEMENT_RETURN, value->span);
    begin_statements(flow);
    enter_statement(flow, &statement);
    give_result(flow, value);
    finish_statement(flow);
}

static void lower_subprogram(Flow *flow, const Work *work) {
    Entity *subprogram = work->entity;
    const Node *body = body_of(flow->names, subprogram), *profile = body->body.profile;
    bool is_proper = body->kind == NODE_SUBPROGRAM_BODY || body->kind == NODE_ENTRY_BODY;
    Span heading = header_span(body), end = {body->span.file, body->span.end - 1, body->span.end};
    if (body->kind == NODE_EXPRESSION_FUNCTION && profile->span.end > heading.begin)
        heading.end = profile->span.end;
    declare_formals(flow, subprogram, body);
    OpenBody open;
    open_body(flow, &open, heading, is_proper && body->body.end ? body->body.end->span : end);
    enter_statement(flow, &open.start);
    mention_formals(flow, profile);
    leave_statement(flow);
    Service service = {&open.end, subprogram->parameters};
    if (body->kind == NODE_ENTRY_BODY) {
        flow->frame.service = &service;
        lower_barrier(flow, body->body.barrier);
    }
    check_preconditions(flow, subprogram);
    if (is_proper)
        lower_proper_body(flow, &open, body);
    else if (body->kind == NODE_EXPRESSION_FUNCTION)
        lower_expression_function(flow, body->subprogram.value);
    flow->frame.service = NULL;
    leave_body(flow, &open);
    Scope contracts; /* of the objects and tasks that their expressions make */
    enter_scope(flow, &contracts, open.scope.end.span);
    check_postconditions(flow, subprogram);
    leave_scope(flow);
    close_body(flow, &open);
}

static void lower_task(Flow *flow, const Work *work) {
    Entity *task = work->entity;
    const Node *body = body_of(flow->names, task);
    const Expr *self = new_own_variable(flow, task, VARIABLE_TEMPORARY, true);
    add_formal(flow, self, MODE_IN, false);
    set_self(flow, (Object){dereference(flow, self, true), task->type});
    OpenBody open;
    if (!body) {
        open_synthetic_body(flow, &open,
                            task->declaration ? header_span(task->declaration) : NO_SPAN);
        run_missing_body(flow, task);
        close_synthetic_body(flow, &open);
        return;
    }
    open_body(flow, &open, header_span(body), body->body.end->span);
    lower_region(flow, body->body.declarations, body->body.handled, true);
    leave_body(flow, &open);
    close_body(flow, &open);
}

/* ---- Ids ---- */

BodyId add_body(Flow *flow, Body body, Work work) {
    PUSH(&flow->program->bodies, body);
    PUSH(&flow->work, work);
    if (work.lower)
        note_need(flow, NEED_BODY, flow->work.count - 1);
    return flow->program->bodies.count - 1;
}

Body named_body(Flow *flow, Body body, const Entity *entity, const char *suffix) {
    const char *name = entity ? full_spelling(flow, entity) : "";
    body.name = *suffix ? arena_format(&flow->program->arena, "%s%s", name, suffix) : name;
    body.unit = entity ? full_spelling(flow, enclosing_unit(entity)) : "";
    body.span = entity && !entity->is_predefined ? entity->span : NO_SPAN;
    return body;
}

static bool is_task(const Entity *entity) {
    return (entity->kind == ENTITY_TYPE || entity->kind == ENTITY_VARIABLE) && entity->type &&
           type_kind(entity->type) == TYPE_TASK;
}

static BodyId enclosing_body(Flow *flow, const Entity *entity) {
    if (entity && entity->kind == ENTITY_ENTRY)
        entity = entity->scope;
    for (Entity *scope = entity ? entity->scope : NULL; scope; scope = scope->scope) {
        if (is_task(scope))
            return task_body(flow, scope->type);
        if (is_callable(scope) && callee_kind(flow, scope) == CALLEE_SOURCE)
            return subprogram_body(flow, scope);
    }
    return NONE;
}

BodyId add_synthetic_body(Flow *flow, BodyKind kind, const Entity *entity, const char *suffix,
                          Work work) {
    Body body = {.kind = kind, .parent = enclosing_body(flow, entity)};
    return add_body(flow, named_body(flow, body, entity, suffix), work);
}

static BodyId body_for(Flow *flow, BodyKind kind, Work work, const Node *source) {
    BodyId id = add_synthetic_body(flow, kind, work.entity, "", work);
    if (source)
        flow->program->bodies.items[id].span = source->span;
    map_put(&flow->bodies, work.entity->id, id);
    return id;
}

BodyId needed_body(Flow *flow, const Map *table, uint64_t key) {
    BodyId id = map_get(table, key);
    if (id != NONE)
        note_need(flow, NEED_BODY, id);
    return id;
}

/* Of the type that declares the task's body. */
static Entity *task_entity(const Type *task) {
    while (task->base->parent && type_kind(task->base->parent) == TYPE_TASK)
        task = task->base->parent;
    return task->base->entity;
}

BodyId known_body(const Flow *flow, const Entity *entity) {
    return map_get(&flow->bodies, (is_task(entity) ? task_entity(entity->type) : entity)->id);
}

BodyId subprogram_body(Flow *flow, Entity *subprogram) {
    BodyId id = needed_body(flow, &flow->bodies, subprogram->id);
    if (id != NONE)
        return id;
    const Type *owner = owning_type(subprogram);
    BodyKind kind = BODY_SUBPROGRAM;
    if (owner && type_kind(owner) == TYPE_PROTECTED)
        kind = subprogram->kind == ENTITY_ENTRY ? BODY_PROTECTED_ENTRY : BODY_PROTECTED_SUBPROGRAM;
    bool has_source = callee_kind(flow, subprogram) == CALLEE_SOURCE;
    Work work = {.lower = has_source ? lower_subprogram : lower_wrapper, .entity = subprogram};
    return body_for(flow, kind, work, has_source ? body_of(flow->names, subprogram) : NULL);
}

BodyId task_body(Flow *flow, Type *task) {
    Entity *entity = task_entity(task);
    BodyId id = needed_body(flow, &flow->bodies, entity->id);
    if (id != NONE)
        return id;
    Work work = {.lower = lower_task, .entity = entity};
    return body_for(flow, BODY_TASK, work, body_of(flow->names, entity));
}

/* ---- The queue ---- */

void begin_frame(Flow *flow, BodyId body) {
    BodyKind kind = flow->program->bodies.items[body].kind;
    flow->frame = (Frame){.body = body,
                          .owner = kind == BODY_PACKAGE ? NONE : body,
                          .catch = NONE,
                          .birth = {.master = NONE, .name = "task", .span = NO_SPAN}};
}

void end_frame(Flow *flow) {
    Frame *frame = &flow->frame;
    VECTOR_FREE(&frame->edges);
    VECTOR_FREE(&frame->mentions);
    VECTOR_FREE(&frame->checked);
    VECTOR_FREE(&frame->formals);
    VECTOR_FREE(&frame->temporaries);
    *frame = (Frame){.body = NONE, .owner = NONE};
}

void lower_body(Flow *flow, BodyId body) {
    Work work = flow->work.items[body];
    begin_frame(flow, body);
    work.lower(flow, &work);
    end_frame(flow);
}

void lower_queued_bodies(Flow *flow) {
    do {
        for (; flow->next_work < flow->work.count; flow->next_work++)
            if (flow->work.items[flow->next_work].lower)
                lower_body(flow, flow->next_work);
        gather_call_sets(flow);
    } while (flow->next_work < flow->work.count);
}
