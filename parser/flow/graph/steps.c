/* Appends steps to the body being lowered.
 *
 * Edges are collected apart from their steps, so that one can be made before its target exists.
 * Checks wait for the next step, which makes them if it is a plain one; so the common statement is
 * a single step. */
#include "parser/flow/graph/steps.h"

enum { SHARED_DEPTH = 4, CHECKED_DEPTH = 16, NESTED_DEPTH = 64 };

/* ---- Statements ---- */

OpenStatement new_statement(StatementKind kind, Span span) {
    return (OpenStatement){.kind = kind, .span = span, .id = NONE};
}

static void flush_checks(Flow *flow) {
    if (flow->frame.check_flags)
        emit(flow, (Step){.kind = STEP_ACTION});
}

static Span present_origin(const Flow *flow) {
    return flow->frame.statement ? flow->frame.statement->origin : NO_SPAN;
}

void enter_statement(Flow *flow, OpenStatement *statement) {
    Frame *frame = &flow->frame;
    flush_checks(flow);
    statement->outer = frame->statement;
    statement->origin = present_origin(flow).file == NONE ? statement->span : present_origin(flow);
    statement->first_mention = frame->mentions.count;
    frame->statement = statement;
}

static void publish_mentions(Flow *flow) {
    Frame *frame = &flow->frame;
    const OpenStatement *statement = frame->statement;
    for (uint32_t i = statement->first_mention; i < frame->mentions.count; i++) {
        frame->mentions.items[i].statement = statement->id;
        PUSH(&flow->program->mentions, frame->mentions.items[i]);
    }
}

void leave_statement(Flow *flow) {
    Frame *frame = &flow->frame;
    flush_checks(flow);
    if (frame->statement->id != NONE)
        publish_mentions(flow);
    frame->mentions.count = frame->statement->first_mention;
    frame->statement = frame->statement->outer;
}

void mention(Flow *flow, Span span, const Expr *place) {
    const OpenStatement *statement = flow->frame.statement;
    if (statement && is_place(place) && is_within(span, statement->span))
        PUSH(&flow->frame.mentions, (Mention){span, NONE, place});
}

static StatementId present_statement(Flow *flow) {
    OpenStatement *statement = flow->frame.statement;
    if (!statement || statement->span.file == NONE)
        return NONE;
    if (statement->id == NONE) {
        statement->id = flow->program->statements.count;
        PUSH(&flow->program->statements,
             (Statement){statement->kind, statement->span, flow->frame.body, NULL});
    }
    return statement->id;
}

void keep_statement(Flow *flow) { present_statement(flow); }

/* ---- Checks ---- */

static bool is_operand_of(const Expr *part, const Expr *whole) {
    return whole->kind == EXPR_OPERATION &&
           (whole->operands[0] == part || whole->operands[whole->count - 1] == part);
}

static void note_checked(Flow *flow, const Expr *value) {
    Exprs *checked = &flow->frame.checked;
    if (!value || reads_nothing(value))
        return;
    /* The partial sums of A + B + C would otherwise make quadratic work. */
    while (checked->count && (LAST(checked) == value || is_operand_of(LAST(checked), value)))
        checked->count--;
    PUSH(checked, value);
}

/* NULL stands for a condition that cannot be told. */
static void require(Flow *flow, const Expr *passes) {
    Frame *frame = &flow->frame;
    if (frame->passes && frame->passes->kind == EXPR_OPAQUE && !passes)
        return;
    if (passes && frame->guard)
        passes = conditional(flow, frame->guard, passes, integer(flow, 1));
    if (!passes || passes->depth > CHECKED_DEPTH)
        passes = blend(flow, NULL, NULL);
    if (frame->passes)
        passes = frame->passes->depth > CHECKED_DEPTH
                     ? blend(flow, NULL, NULL)
                     : operation(flow, OP_AND, frame->passes, passes);
    frame->passes = passes;
}

void check(Flow *flow, const Expr *first, const Expr *second) {
    check_that(flow, NULL, first, second);
}

void check_that(Flow *flow, const Expr *passes, const Expr *first, const Expr *second) {
    flow->frame.check_flags |= STEP_CHECKS;
    require(flow, passes);
    note_checked(flow, first);
    note_checked(flow, second);
}

void check_not_null(Flow *flow, const Expr *pointer) {
    check_that(flow, operation(flow, OP_NOT_EQUAL, pointer, null_value(flow)), pointer, NULL);
}

void check_accessibility(Flow *flow, const Expr *value) {
    flow->frame.check_flags |= STEP_CHECKS_PROGRAM;
    require(flow, NULL);
    note_checked(flow, value);
}

const Expr *begin_guard(Flow *flow, const Expr *condition) {
    const Expr *outer = flow->frame.guard;
    if (condition)
        flow->frame.guard = outer ? operation(flow, OP_AND, outer, condition) : condition;
    return outer;
}

void end_guard(Flow *flow, const Expr *condition, const Expr *outer) {
    flow->frame.guard = outer;
    if (flow->frame.check_flags)
        note_checked(flow, condition);
}

void drop_checks(Flow *flow) {
    flow->frame.check_flags = 0;
    flow->frame.checked.count = 0;
    flow->frame.passes = NULL;
}

static void absorb_checks(Flow *flow, Step *step) {
    Frame *frame = &flow->frame;
    if (frame->passes && step->flags & (STEP_CHECKS | STEP_CHECKS_PROGRAM | STEP_LIBRARY_RAISES))
        require(flow, step->passes);
    if (frame->passes)
        step->passes = frame->passes;
    frame->passes = NULL;
    step->flags |= frame->check_flags;
    frame->check_flags = 0;
    if (frame->checked.count) {
        exprs_add(&frame->checked, step->operand);
        step->operand = summary(flow, blend_all(flow, &frame->checked), NULL);
    }
}

/* ---- Edges ---- */

static Exits new_edge(Flow *flow, Edge edge) {
    if (!flow->frame.edges.count)
        PUSH(&flow->frame.edges, (Edge){.from = NONE}); /* so that 0 can end a list */
    uint32_t index = flow->frame.edges.count;
    PUSH(&flow->frame.edges, edge);
    return (Exits){index, index};
}

Exits new_exit(Flow *flow, StepId from, Alternative alternative, const Expr *condition) {
    return new_edge(flow, (Edge){.from = from, .to = {NONE, alternative, condition}});
}

Exits new_fallthrough(Flow *flow, StepId from) {
    return new_edge(flow, (Edge){.from = from, .to.step = NONE, .is_fallthrough = true});
}

Exits take_exits(Flow *flow) {
    flush_checks(flow);
    Exits exits = flow->frame.open;
    flow->frame.open = (Exits){0};
    return exits;
}

void append_exits(Flow *flow, Exits *into, Exits more) {
    if (!more.first)
        return;
    if (into->first)
        flow->frame.edges.items[into->last].next = more.first;
    else
        into->first = more.first;
    into->last = more.last;
}

bool can_go_on(const Flow *flow) {
    const Edge *edges = flow->frame.edges.items;
    for (uint32_t i = flow->frame.open.first; i; i = edges[i].next)
        if (!edges[i].is_fallthrough)
            return true;
    return false;
}

void merge(Flow *flow, Exits exits) {
    flush_checks(flow);
    append_exits(flow, &flow->frame.open, exits);
}

void continue_at(Flow *flow, StepId step) {
    uint32_t first = take_exits(flow).first;
    Edge *edges = flow->frame.edges.items;
    for (uint32_t i = first; i; i = edges[i].next)
        edges[i].to.step = step;
}

static Exits branch_with(Flow *flow, const Expr *condition, uint32_t flags) {
    StepId step = emit_fork(flow, (Step){.kind = STEP_BRANCH, .flags = flags});
    flow->frame.open = new_exit(flow, step, ALTERNATIVE_NONE, condition);
    return new_exit(flow, step, ALTERNATIVE_NONE, NULL);
}

Exits branch(Flow *flow, const Expr *condition) { return branch_with(flow, condition, 0); }

Exits maybe(Flow *flow, const Expr *cause) { return branch(flow, summary(flow, cause, NULL)); }

void cover(Flow *flow, StepId first, StepId limit, StepId catch) {
    for (StepId id = first; id < limit; id++)
        if (step_at(flow, id)->handler == NONE)
            step_at(flow, id)->handler = catch;
}

void store_edges(Flow *flow, const Body *body) {
    FOR_EACH (Edge, edge, flow->frame.edges)
        if (edge->from != NONE && !edge->is_fallthrough)
            step_at(flow, edge->from)->successors.count++;
    for (uint32_t i = 0; i < body->step_count; i++) {
        Step *step = step_at(flow, body->start + i);
        step->successors.items =
            ARENA_ARRAY(&flow->program->arena, Successor, step->successors.count);
        step->successors.count = 0;
    }
    FOR_EACH (Edge, edge, flow->frame.edges) {
        if (edge->from == NONE)
            continue;
        Step *step = step_at(flow, edge->from);
        if (edge->is_fallthrough)
            step->fallthrough = edge->to.step;
        else
            step->successors.items[step->successors.count++] = edge->to;
    }
}

/* ---- Steps ---- */

StepId next_step(Flow *flow) {
    flush_checks(flow);
    return flow->program->steps.count;
}

static StepId append_step(Flow *flow, Step step, StatementId statement) {
    StepId id = flow->program->steps.count;
    step.body = flow->frame.body;
    step.statement = statement;
    step.origin = present_origin(flow);
    step.handler = step.fallthrough = NONE;
    PUSH(&flow->program->steps, step);
    continue_at(flow, id);
    return id;
}

StepId emit_fork(Flow *flow, Step step) {
    if (step.kind == STEP_ACTION || (step.kind == STEP_BRANCH && !step.flags))
        absorb_checks(flow, &step);
    else
        flush_checks(flow);
    return append_step(flow, step, present_statement(flow));
}

StepId emit(Flow *flow, Step step) {
    StepId id = emit_fork(flow, step);
    flow->frame.open = new_exit(flow, id, ALTERNATIVE_NONE, NULL);
    return id;
}

void emit_raise(Flow *flow, Step step) {
    StepId id = emit_fork(flow, step);
    flow->frame.open = new_fallthrough(flow, id);
}

StepId emit_join(Flow *flow) {
    flush_checks(flow);
    StepId id = append_step(flow, (Step){.kind = STEP_ACTION}, NONE);
    flow->frame.open = new_exit(flow, id, ALTERNATIVE_NONE, NULL);
    return id;
}

static StepId emit_with(Flow *flow, Step step, const Assignment *items, uint32_t count) {
    if (count)
        step.assignments.items = arena_copy(&flow->program->arena, items, count * sizeof *items);
    step.assignments.count = count;
    return emit(flow, step);
}

StepId emit_assignments(Flow *flow, Step step, Assignments *assignments) {
    StepId id = emit_with(flow, step, assignments->items, assignments->count);
    VECTOR_FREE(assignments);
    return id;
}

void assign(Flow *flow, const Expr *target, const Expr *value) {
    emit_with(flow, (Step){.kind = STEP_ACTION}, &(Assignment){target, value, false}, 1);
}

void update(Flow *flow, const Expr *target, const Expr *value) {
    emit_with(flow, (Step){.kind = STEP_ACTION}, &(Assignment){target, value, true}, 1);
}

void add_late_update(Flow *flow, StepId step, const Expr *target, const Expr *value) {
    Assignment made = {target, value, true};
    step_at(flow, step)->assignments.items = arena_copy(&flow->program->arena, &made, sizeof made);
    step_at(flow, step)->assignments.count = 1;
}

void use(Flow *flow, const Expr *value) {
    emit(flow, (Step){.kind = STEP_ACTION, .operand = value});
}

/* ---- Loops ---- */

Loop begin_loop(Flow *flow, const Expr *condition) {
    Loop loop = {.head = next_step(flow)};
    loop.done = branch_with(flow, condition, STEP_BOUNDED_LOOP);
    return loop;
}

Loop begin_counting(Flow *flow, const Expr *counter, const Expr *low, const Expr *high,
                    bool is_reverse) {
    const Expr *last = snapshot(flow, is_reverse ? low : high);
    assign(flow, counter, is_reverse ? high : low);
    Operation test = is_reverse ? OP_GREATER_EQUAL : OP_LESS_EQUAL;
    Loop loop = begin_loop(flow, operation(flow, test, counter, last));
    loop.counter = counter;
    loop.stride = is_reverse ? -1 : 1;
    return loop;
}

void filter_loop(Flow *flow, Loop *loop, const Expr *condition) {
    append_exits(flow, &loop->skipped, branch(flow, condition));
}

void end_loop(Flow *flow, Loop *loop) {
    merge(flow, loop->skipped);
    if (loop->counter)
        assign(flow, loop->counter,
               operation(flow, OP_ADD, loop->counter, integer(flow, loop->stride)));
    continue_at(flow, loop->head);
    merge(flow, loop->done);
}

/* ---- Temporaries ---- */

const Expr *new_temporary(Flow *flow, bool holds_access) {
    VariableId id = flow->program->variables.count;
    PUSH(&flow->program->variables,
         (Variable){"temporary", NO_SPAN, flow->frame.body, VARIABLE_TEMPORARY, false});
    return variable_expr(flow, id, holds_access);
}

static const Expr *spill(Flow *flow, const Expr *value) {
    const Expr *temporary = new_temporary(flow, value->holds_access);
    assign(flow, temporary, value);
    return temporary;
}

const Expr *snapshot(Flow *flow, const Expr *value) {
    VariableKind kind = value->kind == EXPR_VARIABLE
                            ? flow->program->variables.items[value->id].kind
                            : VARIABLE_OBJECT;
    bool is_stable = value->is_fixed || kind == VARIABLE_CONSTANT || kind == VARIABLE_TEMPORARY;
    return is_stable ? value : spill(flow, value);
}

const Expr *as_place(Flow *flow, const Expr *value) {
    return is_place(value) ? value : spill(flow, value);
}

const Expr *as_operand(Flow *flow, const Expr *value) {
    return value->depth <= SHARED_DEPTH ? value : spill(flow, value);
}

const Expr *as_shallow(Flow *flow, const Expr *value) {
    return value->depth <= NESTED_DEPTH ? value : spill(flow, value);
}
