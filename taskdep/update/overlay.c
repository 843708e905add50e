/* Many edits, such as of a literal, a message or an operator, give a body new steps of the same
 * shape. No dependence changes then, and the new steps simply take the places of the former. */
#include "base/memory.h"
#include "taskdep/update/parts.h"

static void move_back(StepId *step, uint32_t distance) { *step -= *step == NONE ? 0 : distance; }

/* Leaves the successors, which the copy shares. */
static Step moved_back(Step step, uint32_t distance, const StatementId *former_statement) {
    move_back(&step.handler, distance);
    move_back(&step.fallthrough, distance);
    if (step.since)
        move_back(&step.since, distance);
    if (step.kind == STEP_RERAISE || step.kind == STEP_ACCEPT_END)
        move_back(&step.id, distance);
    if (step.statement != NONE)
        step.statement = former_statement[step.statement];
    return step;
}

/* Their expressions have been paired already. */
static bool is_same_shape(const Step *a, const Step *b, uint32_t distance) {
    bool is_same = a->flags == b->flags && a->id == b->id && a->statement == b->statement &&
                   a->handler == b->handler && a->since == b->since &&
                   a->fallthrough == b->fallthrough && is_same_list(a->caught, b->caught);
    for (uint32_t i = 0; is_same && i < a->successors.count; i++)
        is_same = a->successors.items[i].step + distance == b->successors.items[i].step &&
                  a->successors.items[i].alternative == b->successors.items[i].alternative;
    for (uint32_t i = 0; is_same && i < a->assignments.count; i++)
        is_same = a->assignments.items[i].is_partial == b->assignments.items[i].is_partial;
    for (uint32_t i = 0; is_same && i < a->parameters.count; i++)
        is_same = a->parameters.items[i].mode == b->parameters.items[i].mode &&
                  a->parameters.items[i].by_reference == b->parameters.items[i].by_reference;
    return is_same;
}

/* Pairs the former statements with the new ones, in order. */
static bool pair_statements(const Update *update, StatementId *former_statement) {
    const Statement *statements = update->program->statements.items;
    StatementId first_new = update->net->statement_count, next = first_new;
    for (StatementId id = 0; id < first_new; id++) {
        former_statement[id] = id;
        if (statements[id].body != NONE)
            continue;
        if (next == update->program->statements.count ||
            statements[next].kind != statements[id].kind)
            return false;
        former_statement[next++] = id;
    }
    return next == update->program->statements.count;
}

static bool keeps_shape(const Program *program, const Revision *revision,
                        const StatementId *former_statement) {
    const Body *body = body_at(program, revision->body), *former = &revision->former;
    uint32_t distance = body->start - former->start;
    bool is_same = body->step_count == former->step_count && body->end == former->end + distance &&
                   body->statements == former->statements + distance;
    FOR_EACH_STEP (id, body) {
        Step step = moved_back(*step_at(program, id), distance, former_statement);
        is_same = is_same && is_same_shape(step_at(program, id - distance), &step, distance);
    }
    return is_same;
}

static void overlay_steps(Program *program, const Revision *revision,
                          const StatementId *former_statement) {
    Body *body = &program->bodies.items[revision->body];
    uint32_t distance = body->start - revision->former.start;
    FOR_EACH_STEP (id, body) {
        Step step = moved_back(*step_at(program, id), distance, former_statement);
        FOR_EACH (Successor, successor, step.successors)
            successor->step -= distance;
        program->steps.items[id - distance] = step;
    }
    if (body->start < program->steps.count)
        program->steps.count = body->start;
    body->start -= distance;
    body->end -= distance;
    body->statements -= distance;
}

static void overlay_statements(Program *program, StatementId first_new,
                               const StatementId *former_statement) {
    for (StatementId id = first_new; id < program->statements.count; id++)
        program->statements.items[former_statement[id]] = program->statements.items[id];
    FOR_EACH (Mention, mention, program->mentions)
        mention->statement = former_statement[mention->statement];
    program->statements.count = first_new;
}

bool overlay_bodies(Update *update) {
    Program *program = update->program;
    if (update->removed.count || update->added.count ||
        kinds_digest(program, update->net->variable_count) != update->net->variable_kinds)
        return false;
    StatementId *former_statement = ALLOCATE(StatementId, program->statements.count);
    bool is_same = pair_statements(update, former_statement);
    FOR_EACH (const Revision, revision, *update->revisions)
        is_same = is_same && keeps_shape(program, revision, former_statement);
    if (is_same) {
        FOR_EACH (const Revision, revision, *update->revisions)
            overlay_steps(program, revision, former_statement);
        overlay_statements(program, update->net->statement_count, former_statement);
    }
    free(former_statement);
    return is_same;
}
