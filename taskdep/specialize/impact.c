/* Bodies are taken callees first: a call has no impact if nothing that its callees reach has any
 * outside their frames, and they surely return. */
#include "taskdep/specialize/impact.h"

#include "base/bitset.h"

/* The search for a read of one assignment looks at no more steps. */
enum { SEARCH_BUDGET = 2000 };

typedef struct {
    Constants *constants;
    const Program *program;
    const Usage *usage;
    uint8_t *impacts;
    uint64_t *is_pure; /* by body */
    StepId *searcher;  /* by step: the last assignment whose search came there */
    IdVector stack;
} Judge;

/* ---- Checks ---- */

static bool is_operation(const Expr *expr, Operation op) {
    return expr->kind == EXPR_OPERATION && expr->operation == op;
}

/* V + K, with K at least 0. */
static bool counts_up(Judge *judge, StepId id, const Expr *sum) {
    const Step *step = step_at(judge->program, id);
    int64_t stride;
    return step->assignments.count == 1 && step->assignments.items[0].value == sum &&
           step->assignments.items[0].target->kind == EXPR_VARIABLE && is_operation(sum, OP_ADD) &&
           sum->operands[0]->kind == EXPR_VARIABLE &&
           sum->operands[0]->id == step->assignments.items[0].target->id &&
           datum_number(&judge->constants->data,
                        value_before(judge->constants, id, sum->operands[1]), &stride) &&
           stride >= 0;
}

/* A check for overflow passes if the value fits or else perhaps, since the base range is the
 * compiler's choice. A counter of a subtype such as Natural leaves it only by overflow too. */
static bool may_only_overflow(Judge *judge, StepId id, const Expr *passes) {
    Truth truth = truth_before(judge->constants, id, passes);
    if (truth != TRUTH_UNKNOWN || passes->kind != EXPR_OPERATION || passes->count < 2)
        return truth == TRUTH_TRUE;
    const Expr *left = passes->operands[0], *right = passes->operands[1];
    switch (passes->operation) {
    case OP_AND:
        return may_only_overflow(judge, id, left) && may_only_overflow(judge, id, right);
    case OP_OR:
        return right->kind == EXPR_OPAQUE && !right->count &&
               truth_before(judge->constants, id, left) != TRUTH_FALSE;
    case OP_GREATER_EQUAL:
        return counts_up(judge, id, left);
    case OP_LESS_EQUAL:
        return counts_up(judge, id, left) && right->kind == EXPR_INTEGER &&
               right->value >= INT32_MAX;
    default:
        return false;
    }
}

static bool may_fail(Judge *judge, StepId id) {
    const Step *step = step_at(judge->program, id);
    if (step->flags & (STEP_CHECKS_PROGRAM | STEP_LIBRARY_RAISES | STEP_UNKNOWN_CODE))
        return true;
    if (!(step->flags & STEP_CHECKS))
        return false;
    if (judge->usage->pdg.exceptions.reasons[id] & RAISES_BY_CHECK)
        return !step->passes || truth_before(judge->constants, id, step->passes) != TRUTH_TRUE;
    return !step->passes || !may_only_overflow(judge, id, step->passes);
}

/* ---- Values that are never read ---- */

static bool is_plain(const Step *step) {
    return step->kind == STEP_ACTION || step->kind == STEP_BRANCH || step->kind == STEP_JUMP;
}

static bool overwrites(const Step *step, VariableId variable) {
    FOR_EACH (const Assignment, assignment, step->assignments)
        if (assignment->target->kind == EXPR_VARIABLE && assignment->target->id == variable &&
            !assignment->is_partial)
            return true;
    return false;
}

static bool may_read(const Judge *judge, StepId id, VariableId variable) {
    const Step *step = step_at(judge->program, id);
    FOR_EACH_ID (read, related(&judge->usage->reads, id))
        if (read == variable)
            return true;
    bool is_local = !judge->usage->variables[variable].is_read_afar &&
                    judge->program->variables.items[variable].owner == step->body;
    return !is_local && (!is_plain(step) || step->flags & ~STEP_BOUNDED_LOOP);
}

static void search_on(Judge *judge, StepId assignment, StepId step) {
    if (step != NONE && judge->searcher[step] != assignment) {
        judge->searcher[step] = assignment;
        PUSH(&judge->stack, step);
    }
}

static bool is_never_read(Judge *judge, StepId assignment, VariableId variable) {
    const VariableUse *use = &judge->usage->variables[variable];
    if (use->is_aliased ||
        ((use->is_read_afar || use->is_written_afar) && use->user == SEVERAL_WAYS))
        return false;
    judge->stack.count = 0;
    search_on(judge, assignment, step_at(judge->program, assignment)->handler);
    FOR_EACH (const Successor, next, step_at(judge->program, assignment)->successors)
        search_on(judge, assignment, next->step);
    for (uint32_t budget = SEARCH_BUDGET; judge->stack.count; budget--) {
        StepId id = POP(&judge->stack);
        const Step *step = step_at(judge->program, id);
        if (!budget || may_read(judge, id, variable))
            return false;
        search_on(judge, assignment, step->handler);
        if (!overwrites(step, variable))
            FOR_EACH (const Successor, next, step->successors)
                search_on(judge, assignment, next->step);
    }
    return true;
}

/* ---- Steps and bodies ---- */

static bool is_own(const Judge *judge, const Step *step, VariableId id) {
    const Variable *variable = &judge->program->variables.items[id];
    return variable->kind == VARIABLE_TEMPORARY ||
           (variable->kind < VARIABLE_TEMPORARY && variable->span.file == step->origin.file &&
            variable->span.begin >= step->origin.begin && variable->span.end <= step->origin.end);
}

static Impact assignment_impact(Judge *judge, StepId id) {
    const Step *step = step_at(judge->program, id);
    Impact impact = IMPACT_NONE;
    FOR_EACH (const Assignment, assignment, step->assignments) {
        VariableId root = place_root(assignment->target);
        if (root != NONE && is_own(judge, step, root))
            continue;
        if (root == NONE || judge->program->variables.items[root].kind >= VARIABLE_HEAP ||
            step->assignments.count > 1)
            return IMPACT_OTHER;
        impact = is_never_read(judge, id, root) ? IMPACT_OVERWRITTEN : IMPACT_STORE;
    }
    return impact;
}

static bool is_idle_call(const Judge *judge, StepId id) {
    const Step *step = step_at(judge->program, id);
    IdList callees = related(&judge->usage->pdg.calls.callees, id);
    FOR_EACH_ID (callee, callees)
        if (!bitset_has(judge->is_pure, callee))
            return false;
    FOR_EACH (const Parameter, actual, step->parameters) {
        VariableId root = place_root(actual->expr);
        if (actual->mode & MODE_OUT && (root == NONE || !is_own(judge, step, root)))
            return false;
    }
    return callees.count;
}

/* Output is a call statement that has no STEP_CALL. */
static bool calls_library(const Judge *judge, StepId id) {
    const Program *program = judge->program;
    StatementId statement = step_at(program, id)->statement;
    if (statement == NONE || program->statements.items[statement].kind != STATEMENT_CALL)
        return false;
    return step_at(program, id)->kind != STEP_CALL &&
           (id + 1 == program->steps.count ||
            step_at(program, id + 1)->origin.begin != step_at(program, id)->origin.begin);
}

static Impact step_impact(Judge *judge, StepId id) {
    const Step *step = step_at(judge->program, id);
    if (!is_reached(judge->constants, id))
        return IMPACT_UNREACHED;
    if (step->kind == STEP_START || step->kind == STEP_END)
        return IMPACT_NONE;
    if (may_fail(judge, id) || calls_library(judge, id) ||
        !(step->kind == STEP_CALL ? is_idle_call(judge, id) : is_plain(step)))
        return IMPACT_OTHER;
    return assignment_impact(judge, id);
}

static bool stays_in_frame(const Judge *judge, StepId id) {
    const Step *step = step_at(judge->program, id);
    if (judge->impacts[id] == IMPACT_UNREACHED || judge->impacts[id] == IMPACT_OTHER)
        return judge->impacts[id] == IMPACT_UNREACHED;
    FOR_EACH (const Successor, next, step->successors)
        if (may_repeat_forever(judge->program, &judge->usage->pdg.flow, id, next->step))
            return false;
    FOR_EACH (const Assignment, assignment, step->assignments) {
        VariableId root = place_root(assignment->target);
        const VariableUse *use = &judge->usage->variables[root];
        if (judge->program->variables.items[root].owner != step->body ||
            (use->is_formal && use->is_aliased))
            return false;
    }
    FOR_EACH_ID (read, related(&judge->usage->reads, id))
        if (judge->usage->variables[read].is_aliased && !judge->usage->variables[read].is_formal)
            return false;
    return true;
}

static void judge_body(Judge *judge, BodyId id) {
    const Body *body = body_at(judge->program, id);
    bool is_pure =
        body->kind == BODY_SUBPROGRAM && !bitset_has(judge->usage->pdg.calls.is_recursive, id);
    for (StepId step = body->start; step < body->start + body->step_count; step++) {
        judge->impacts[step] = step_impact(judge, step);
        is_pure = is_pure && stays_in_frame(judge, step);
    }
    if (is_pure)
        bitset_add(judge->is_pure, id);
}

uint8_t *find_impacts(Constants *constants, uint64_t *is_pure) {
    const Program *program = constants->program;
    Judge judge = {.constants = constants,
                   .program = program,
                   .usage = constants->usage,
                   .impacts = ALLOCATE(uint8_t, program->steps.count),
                   .is_pure = is_pure,
                   .searcher = allocate_ids(program->steps.count)};
    for (uint32_t i = 0; i < program->bodies.count; i++)
        judge_body(&judge, constants->usage->pdg.calls.groups.items[i]);

    free(judge.searcher);
    VECTOR_FREE(&judge.stack);
    return judge.impacts;
}
