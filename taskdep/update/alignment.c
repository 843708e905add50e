/* Pairs the former steps of a body with its new ones: from the start, from the end, and then in
 * between as well as a short look ahead can. A pair that is missed can only cost a rebuild. */
#include "taskdep/update/parts.h"

enum { LOOK_AHEAD = 200 };

typedef struct {
    const Program *program;
    const Body *body;
    VariableId first_new;
    StatementId first_statement; /* of the new ones */
    Map former_of, new_of;       /* pairs of temporaries; NONE for one that was taken back */
    IdVector tried;              /* the new ones paired for the steps in hand */
} Aligner;

static bool may_pair(const Aligner *aligner, VariableId former, VariableId fresh) {
    const Variable *variables = aligner->program->variables.items;
    FOR_EACH (const Parameter, formal, aligner->body->formals)
        if (formal->expr->id == former)
            return false;
    return variables[former].kind == VARIABLE_TEMPORARY &&
           variables[fresh].kind == VARIABLE_TEMPORARY &&
           variables[former].owner == variables[fresh].owner &&
           map_get(&aligner->new_of, former) == NONE;
}

static bool pair_variables(Aligner *aligner, VariableId former, VariableId fresh) {
    if (fresh < aligner->first_new)
        return former == fresh;
    if (map_get(&aligner->former_of, fresh) == NONE && may_pair(aligner, former, fresh)) {
        map_put(&aligner->former_of, fresh, former);
        map_put(&aligner->new_of, former, fresh);
        PUSH(&aligner->tried, fresh);
    }
    return map_get(&aligner->former_of, fresh) == former;
}

/* Literals and operators make no dependence. */
static bool pair_exprs(Aligner *aligner, const Expr *a, const Expr *b) {
    if (!a || !b)
        return a == b;
    if (a->kind != b->kind || a->count != b->count || a->holds_access != b->holds_access ||
        a->is_static != b->is_static)
        return false;
    if (a->kind == EXPR_VARIABLE)
        return pair_variables(aligner, a->id, b->id);
    bool is_same = a->value == b->value || a->kind == EXPR_INTEGER;
    for (uint32_t i = 0; is_same && i < a->count; i++)
        is_same = pair_exprs(aligner, a->operands[i], b->operands[i]);
    return is_same;
}

static bool pair_operands(Aligner *aligner, const Step *a, const Step *b) {
    bool is_same = a->kind == b->kind && a->successors.count == b->successors.count &&
                   a->assignments.count == b->assignments.count &&
                   a->parameters.count == b->parameters.count &&
                   pair_exprs(aligner, a->operand, b->operand) &&
                   pair_exprs(aligner, a->index, b->index);
    for (uint32_t i = 0; is_same && i < a->successors.count; i++)
        is_same =
            pair_exprs(aligner, a->successors.items[i].condition, b->successors.items[i].condition);
    for (uint32_t i = 0; is_same && i < a->assignments.count; i++)
        is_same =
            pair_exprs(aligner, a->assignments.items[i].target, b->assignments.items[i].target) &&
            pair_exprs(aligner, a->assignments.items[i].value, b->assignments.items[i].value);
    for (uint32_t i = 0; is_same && i < a->parameters.count; i++)
        is_same = pair_exprs(aligner, a->parameters.items[i].expr, b->parameters.items[i].expr);
    return is_same;
}

static bool pair_steps(Aligner *aligner, StepId former, StepId fresh) {
    const Step *a = step_at(aligner->program, former), *b = step_at(aligner->program, fresh);
    aligner->tried.count = 0;
    if (pair_operands(aligner, a, b) && is_same_list(a->callees, b->callees))
        return true;
    FOR_EACH_ID (variable, ids_view(&aligner->tried)) {
        map_put(&aligner->new_of, map_get(&aligner->former_of, variable), NONE);
        map_put(&aligner->former_of, variable, NONE);
    }
    return false;
}

/* A step without operands would pair with any other. */
static bool is_telling(const Step *step) {
    return step->operand || step->assignments.count || step->parameters.count ||
           step->kind == STEP_BRANCH;
}

static void pair_between(Aligner *aligner, IdRange former, IdRange fresh, Update *update) {
    for (StepId id = former.first; id < former.end; id++) {
        StepId end = is_telling(step_at(aligner->program, id)) ? fresh.end : fresh.first;
        StepId twin = fresh.first;
        end = end > twin + LOOK_AHEAD ? twin + LOOK_AHEAD : end;
        while (twin < end && !pair_steps(aligner, id, twin))
            twin++;
        if (twin == end) {
            PUSH(&update->removed, id);
            continue;
        }
        while (fresh.first < twin)
            PUSH(&update->added, fresh.first++);
        fresh.first++;
    }
    while (fresh.first < fresh.end)
        PUSH(&update->added, fresh.first++);
}

/* The expressions are new, and nothing else has seen them. */
static void rename_in(void *context, const Expr *expr) {
    const Aligner *aligner = context;
    if (expr->kind == EXPR_VARIABLE && map_get(&aligner->former_of, expr->id) != NONE)
        ((Expr *)expr)->id = map_get(&aligner->former_of, expr->id);
    for (uint32_t i = 0; i < expr->count; i++)
        rename_in(context, expr->operands[i]);
}

static void rename_temporaries(Aligner *aligner, Program *program, BodyId body) {
    FOR_EACH_STEP (id, aligner->body) {
        visit_step_expressions(step_at(program, id), rename_in, aligner);
        if (step_at(program, id)->passes)
            rename_in(aligner, step_at(program, id)->passes);
    }
    FOR_EACH (const Mention, mention, program->mentions)
        if (mention->statement >= aligner->first_statement &&
            program->statements.items[mention->statement].body == body)
            rename_in(aligner, mention->place);
    for (VariableId id = aligner->first_new; id < program->variables.count; id++)
        if (map_get(&aligner->former_of, id) != NONE)
            program->variables.items[map_get(&aligner->former_of, id)] =
                program->variables.items[id];
}

void align_steps(Update *update, const Revision *revision) {
    const Body *body = body_at(update->program, revision->body);
    Aligner aligner = {.program = update->program,
                       .body = body,
                       .first_new = update->net->variable_count,
                       .first_statement = update->net->statement_count};
    IdRange former = {revision->former.start, revision->former.start + revision->former.step_count};
    IdRange fresh = {body->start, body->start + body->step_count};
    while (former.first < former.end && fresh.first < fresh.end &&
           pair_steps(&aligner, former.first, fresh.first))
        former.first++, fresh.first++;
    while (former.first < former.end && fresh.first < fresh.end &&
           pair_steps(&aligner, former.end - 1, fresh.end - 1))
        former.end--, fresh.end--;
    pair_between(&aligner, former, fresh, update);
    rename_temporaries(&aligner, update->program, revision->body);
    map_free(&aligner.former_of);
    map_free(&aligner.new_of);
    VECTOR_FREE(&aligner.tried);
}
