/* One pass over the steps. Only names are followed: a variable whose address is taken is given up.
 */
#include "taskdep/specialize/usage.h"

#include "base/bitset.h"

typedef struct {
    Usage *usage;
    StepId step;
    BodyId body;
    TaskId task; /* that runs the body, or SEVERAL_WAYS */
    PairVector reads, far_writes;
} Survey;

VariableId place_root(const Expr *place) {
    while (is_place(place) && place->kind != EXPR_VARIABLE && place->kind < EXPR_DEREFERENCE)
        place = place->operands[0];
    return place->kind == EXPR_VARIABLE ? place->id : NONE;
}

/* The formals that the end of a body or accept statement hands back. */
static ParameterList ending_formals(const Program *program, const Step *step) {
    if (step->kind == STEP_END)
        return body_at(program, step->body)->formals;
    return step->kind == STEP_ACCEPT_END ? port_formals(program, step->id) : (ParameterList){0};
}

static BodyId owner_of(const Usage *usage, VariableId variable) {
    return usage->program->variables.items[variable].owner;
}

static void add_task(TaskId *sole, TaskId task) {
    *sole = *sole == NONE || *sole == task ? task : SEVERAL_WAYS;
}

static void give_up(Usage *usage, const Expr *place) {
    VariableId root = place_root(place);
    if (root != NONE)
        usage->variables[root].is_aliased = true;
}

static void note_reads(Survey *survey, const Expr *expr) {
    if (!expr)
        return;
    if (expr->kind == EXPR_ADDRESS)
        give_up(survey->usage, expr->operands[0]);
    for (uint32_t i = 0; i < expr->count; i++)
        note_reads(survey, expr->operands[i]);
    if (expr->kind != EXPR_VARIABLE)
        return;
    VariableUse *use = &survey->usage->variables[expr->id];
    use->is_read_afar |= owner_of(survey->usage, expr->id) != survey->body;
    add_task(&use->user, survey->task);
    Pair read = {survey->step, expr->id};
    if (!survey->reads.count || LAST(&survey->reads).from != read.from ||
        LAST(&survey->reads).to != read.to)
        PUSH(&survey->reads, read);
}

static void note_write(Survey *survey, const Expr *place) {
    VariableId root = place_root(place);
    if (root == NONE) {
        note_reads(survey, place);
        return;
    }
    for (; place->kind != EXPR_VARIABLE; place = place->operands[0])
        for (uint32_t i = 1; i < place->count; i++)
            note_reads(survey, place->operands[i]);
    VariableUse *use = &survey->usage->variables[root];
    use->writes++;
    use->last_write = survey->step;
    if (survey->usage->pdg.flow.postorder[survey->step] < use->lowest_postorder)
        use->lowest_postorder = survey->usage->pdg.flow.postorder[survey->step];
    add_task(&use->writer, survey->task);
    add_task(&use->user, survey->task);
    /* Unknown code may start a task, which goes on writing. */
    use->is_aliased |= !!(step_at(survey->usage->program, survey->step)->flags & STEP_UNKNOWN_CODE);
    if (owner_of(survey->usage, root) != survey->body) {
        use->is_written_afar = true;
        PUSH(&survey->far_writes, (Pair){survey->body, root});
    }
}

static void note_formals(Usage *usage, ParameterList formals) {
    FOR_EACH (const Parameter, formal, formals) {
        VariableId root = place_root(formal->expr);
        if (root == NONE)
            continue;
        usage->variables[root].writes++;
        usage->variables[root].is_formal = true;
        usage->variables[root].is_aliased |= formal->by_reference;
    }
}

static void note_actual(Survey *survey, const Parameter *actual) {
    VariableId root = place_root(actual->expr);
    if (actual->by_reference && root != NONE &&
        (actual->mode & MODE_OUT ||
         survey->usage->program->variables.items[root].kind != VARIABLE_CONSTANT))
        give_up(survey->usage, actual->expr);
    if (actual->mode & MODE_IN)
        note_reads(survey, actual->expr);
    if (actual->mode & MODE_OUT)
        note_write(survey, actual->expr);
}

static void note_step(Survey *survey, const Step *step) {
    const Program *program = survey->usage->program;
    note_reads(survey, step->operand);
    note_reads(survey, step->index);
    note_reads(survey, step->passes);
    FOR_EACH (const Successor, successor, step->successors)
        note_reads(survey, successor->condition);
    FOR_EACH (const Assignment, assignment, step->assignments) {
        note_reads(survey, assignment->value);
        note_write(survey, assignment->target);
    }
    note_formals(survey->usage, port_formals(program, survey->step));
    ParameterList ending = ending_formals(program, step);
    FOR_EACH (const Parameter, formal, ending)
        if (formal->mode & MODE_OUT)
            note_reads(survey, formal->expr);
    if (step->kind != STEP_ACCEPT)
        FOR_EACH (const Parameter, actual, step->parameters)
            note_actual(survey, actual);
}

/* An entry body may run while its caller goes on, after a requeue or beside an abortable part. */
static uint64_t *find_deferred_bodies(const Usage *usage) {
    uint64_t *is_deferred = bitset_new(usage->program->bodies.count);
    for (BodyId id = 0; id < usage->program->bodies.count; id++)
        if (body_at(usage->program, id)->kind == BODY_PROTECTED_ENTRY)
            mark_reachable(&usage->pdg.calls.calls, id, is_deferred);
    return is_deferred;
}

static void survey_steps(Survey *survey) {
    const Usage *usage = survey->usage;
    uint64_t *is_deferred = find_deferred_bodies(usage);
    for (; survey->step < usage->program->steps.count; survey->step++) {
        const Step *step = step_at(usage->program, survey->step);
        survey->body = step->body;
        survey->task = sole_runner(&usage->tasks, step->body);
        if (!bitset_has(usage->tasks.is_run, step->body))
            survey->task = ENVIRONMENT_TASK;
        else if (survey->task == NONE || bitset_has(is_deferred, step->body))
            survey->task = SEVERAL_WAYS;
        note_step(survey, step);
    }
    free(is_deferred);
}

static void find_changes(Usage *usage, const PairVector *far_writes) {
    uint32_t columns = 0;
    FOR_EACH (const Pair, write, *far_writes)
        if (usage->variables[write->to].column == NONE &&
            keeps_value(usage, write->to, write->from))
            usage->variables[write->to].column = columns++;
    usage->words = bitset_words(columns);
    usage->changes = ALLOCATE(uint64_t, usage->words * usage->program->bodies.count);
    FOR_EACH (const Pair, write, *far_writes)
        if (usage->variables[write->to].column != NONE)
            bitset_add(usage->changes + write->from * usage->words,
                       usage->variables[write->to].column);
    gather_reachable(&usage->pdg.calls.calls, usage->changes, usage->words);
}

void find_usage(Usage *usage, const Program *program, const Doubts *doubts) {
    usage->program = program;
    pdg_find_calls(&usage->pdg, program);
    usage->tasks = find_tasks(&usage->pdg);
    usage->variables = ALLOCATE(VariableUse, program->variables.count);
    for (VariableId id = 0; id < program->variables.count; id++) {
        const Variable *variable = &program->variables.items[id];
        usage->variables[id] = (VariableUse){
            .writer = doubts->is_hidden ? SEVERAL_WAYS : NONE,
            .user = doubts->is_hidden ? SEVERAL_WAYS : NONE,
            .column = NONE,
            .lowest_postorder = NONE,
            .is_aliased = variable->kind >= VARIABLE_HEAP ||
                          map_has(&doubts->volatiles, declaration_key(variable->span))};
    }
    Survey survey = {.usage = usage};
    survey_steps(&survey);
    usage->readers = relation_reversed(program->variables.count, &survey.reads);
    usage->reads = relation_take(program->steps.count, &survey.reads);
    find_changes(usage, &survey.far_writes);
    VECTOR_FREE(&survey.far_writes);
}

void usage_free(Usage *usage) {
    pdg_free(&usage->pdg);
    tasks_free(&usage->tasks);
    free(usage->variables);
    relation_free(&usage->reads);
    relation_free(&usage->readers);
    free(usage->changes);
}

/* A variable that is written in one place needs no following: all its reads get what that gives. */
bool keeps_value(const Usage *usage, VariableId variable, BodyId writer) {
    const VariableUse *use = &usage->variables[variable];
    BodyId owner = owner_of(usage, variable);
    if (use->is_aliased || use->writes < 2)
        return false;
    if (!use->is_written_afar)
        return writer == owner;
    return use->writer != SEVERAL_WAYS &&
           (owner == NONE || !bitset_has(usage->tasks.is_reentrant, owner));
}

bool is_settled(const Usage *usage, VariableId variable, StepId step) {
    const VariableUse *use = &usage->variables[variable];
    const Flow *flow = &usage->pdg.flow;
    BodyId body = step_at(usage->program, step)->body;
    return owner_of(usage, variable) == body && bitset_has(usage->tasks.runs_once, body) &&
           !use->is_written_afar && !use->is_formal && !bitset_has(flow->in_cycle, step) &&
           use->last_write < step && use->lowest_postorder > flow->postorder[step];
}

bool call_may_change(const Usage *usage, BodyId callee, VariableId variable) {
    uint32_t column = usage->variables[variable].column;
    return column != NONE && bitset_has(usage->changes + callee * usage->words, column);
}
