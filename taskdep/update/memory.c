/* The points-to analysis and the splitting of variables span the whole program, and are not done
 * again. Their results stand if a body gives them the same input as before, in the same order. */
#include "taskdep/pdg/splitting.h"
#include "taskdep/update/parts.h"

/* A copy of a value, a question (with no target), or a step that must stay whole (with neither). */
typedef struct {
    StepId step;
    const Expr *target, *value;
} Input;

typedef struct {
    Pdg *pdg;
    StepId step;
    VECTOR(Input) inputs;
} Reader;

static void read_question(void *context, const Expr *question) {
    Reader *reader = context;
    PUSH(&reader->inputs, (Input){reader->step, NULL, question});
}

static void read_copy(Reader *reader, const Expr *target, const Expr *value, bool is_traced) {
    if (is_traced || may_hold_access(value) || copy_may_split(&reader->pdg->places, target, value))
        PUSH(&reader->inputs, (Input){reader->step, target, value});
}

static void read_call(Reader *reader, StepId port) {
    const Program *program = reader->pdg->program;
    ParameterList formals = port_formals(program, port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Parameter *formal = &formals.items[i];
        const Expr *actual = link_actual(program, (Link){reader->step, port}, i);
        if (!actual)
            continue;
        read_copy(reader, formal->expr, actual,
                  reader->pdg->pointers.origins[formal->expr->id] != NONE);
        if (formal->mode & MODE_OUT)
            read_copy(reader, actual, formal->expr, false);
    }
}

/* Its links are not the body's affair alone. */
static bool must_stay(const Step *step) {
    return is_indirect_call(step) || step->kind == STEP_ENTRY_CALL || step->kind == STEP_ACCEPT ||
           step->kind == STEP_CREATE || step->flags & STEP_REQUEUE;
}

static void read_body(Reader *reader, const Body *body) {
    const Program *program = reader->pdg->program;
    FOR_EACH_STEP (id, body) {
        const Step *step = step_at(program, id);
        reader->step = id;
        visit_step_questions(step, (Asker){read_question, reader});
        FOR_EACH (const Assignment, assignment, step->assignments)
            read_copy(reader, assignment->target, assignment->value, false);
        if (must_stay(step))
            PUSH(&reader->inputs, (Input){id, NULL, NULL});
        FOR_EACH_ID (callee, step->kind == STEP_CALL ? step->callees : (IdList){0})
            read_call(reader, body_at(program, callee)->start);
    }
}

static bool is_same_step(const Step *a, const Step *b) {
    unsigned linking = STEP_ANY_PROFILE | STEP_REQUEUE;
    bool is_same = a->kind == b->kind && a->id == b->id && !((a->flags ^ b->flags) & linking) &&
                   a->parameters.count == b->parameters.count &&
                   is_same_expr(a->operand, b->operand) && is_same_expr(a->index, b->index);
    for (uint32_t i = 0; is_same && i < a->parameters.count; i++)
        is_same = is_same_expr(a->parameters.items[i].expr, b->parameters.items[i].expr);
    return is_same;
}

/* Hands what is known of a former input on to the new one, if they are the same. */
static bool carry_over(Update *update, const Input *former, const Input *fresh) {
    if (!is_same_expr(former->target, fresh->target) || !is_same_expr(former->value, fresh->value))
        return false;
    if (!former->value) {
        map_put(&update->moved_calls, former->step, fresh->step);
        return is_same_step(step_at(update->program, former->step),
                            step_at(update->program, fresh->step));
    }
    Map *locations = &update->pdg->pointers.locations;
    if (!former->target)
        map_put(locations, pointer_key(fresh->value),
                map_get(locations, pointer_key(former->value)));
    return true;
}

static bool inputs_stay(Update *update, const Revision *revision) {
    Reader former = {.pdg = update->pdg}, fresh = {.pdg = update->pdg};
    read_body(&former, &revision->former);
    read_body(&fresh, body_at(update->program, revision->body));
    bool is_same = former.inputs.count == fresh.inputs.count;
    for (uint32_t i = 0; is_same && i < fresh.inputs.count; i++)
        is_same = carry_over(update, &former.inputs.items[i], &fresh.inputs.items[i]);
    VECTOR_FREE(&former.inputs);
    VECTOR_FREE(&fresh.inputs);
    return is_same;
}

static bool mentions_have_targets(const Update *update) {
    Reader reader = {.pdg = update->pdg};
    FOR_EACH (const Mention, mention, update->program->mentions)
        if (mention->statement >= update->net->statement_count)
            visit_mention_questions(mention, (Asker){read_question, &reader});
    bool is_known = true;
    FOR_EACH (const Input, input, reader.inputs)
        is_known &= map_has(&update->pdg->pointers.locations, pointer_key(input->value));
    VECTOR_FREE(&reader.inputs);
    return is_known;
}

bool memory_stays(Update *update) {
    FOR_EACH (const Revision, revision, *update->revisions)
        if (!inputs_stay(update, revision))
            return false;
    if (!mentions_have_targets(update))
        return false;
    return parts_stay(&update->pdg->places, ids_view(&update->removed), ids_view(&update->added));
}
