/* A loop's steps are those from its head to the last that leads back there. */
#include "taskdep/skeleton/counts.h"

#include "base/bitset.h"
#include "taskdep/net/parts.h"

/* Small enough that the product of two cannot overflow. */
enum { LARGEST_STATIC = INT32_MAX, DEEPEST_STATIC = 12 };

static bool fold(Operation operation, int64_t left, int64_t right, int64_t *value) {
    switch (operation) {
    case OP_ADD:
        *value = left + right;
        return true;
    case OP_SUBTRACT:
        *value = left - right;
        return true;
    case OP_MULTIPLY:
        *value = left * right;
        return true;
    case OP_DIVIDE:
        *value = right ? left / right : 0;
        return right != 0;
    case OP_MOD:
        *value = right ? (left % right + right) % right : 0;
        return right != 0;
    default:
        return false;
    }
}

static bool evaluate(const Counts *counts, const Expr *expr, uint32_t depth, int64_t *value) {
    int64_t left, right;
    bool is_known = false;
    if (depth > DEEPEST_STATIC)
        return false;
    if (expr->kind == EXPR_INTEGER) {
        *value = expr->value;
        is_known = true;
    } else if (expr->kind == EXPR_VARIABLE) {
        VariableKind kind = counts->program->variables.items[expr->id].kind;
        is_known = (kind == VARIABLE_CONSTANT || kind == VARIABLE_TEMPORARY) &&
                   counts->writes[expr->id] == 1 &&
                   evaluate(counts, counts->first_value[expr->id], depth + 1, value);
    } else if (expr->kind == EXPR_OPERATION && expr->count == 2) {
        is_known = evaluate(counts, expr->operands[0], depth + 1, &left) &&
                   evaluate(counts, expr->operands[1], depth + 1, &right) &&
                   fold(expr->operation, left, right, value);
    }
    return is_known && *value >= -LARGEST_STATIC && *value <= LARGEST_STATIC;
}

bool static_number(const Counts *counts, const Expr *expr, int64_t *value) {
    return evaluate(counts, expr, 0, value);
}

/* `counter <= last` or `counter >= last`; NULL for any other step. */
static const Expr *loop_test(const Step *head) {
    const Expr *test = head->flags & STEP_BOUNDED_LOOP && head->successors.count
                           ? head->successors.items[0].condition
                           : NULL;
    return test && test->kind == EXPR_OPERATION && test->operands[0]->kind == EXPR_VARIABLE &&
                   (test->operation == OP_LESS_EQUAL || test->operation == OP_GREATER_EQUAL)
               ? test
               : NULL;
}

bool counter_extent(const Counts *counts, const Expr *counter, Interval *extent) {
    if (counter->kind != EXPR_VARIABLE || counts->counted_loop[counter->id] == NONE ||
        !counts->first_value[counter->id])
        return false;
    const Expr *test = loop_test(step_at(counts->program, counts->counted_loop[counter->id]));
    bool is_reverse = test->operation == OP_GREATER_EQUAL;
    return static_number(counts, counts->first_value[counter->id],
                         is_reverse ? &extent->high : &extent->low) &&
           static_number(counts, test->operands[1], is_reverse ? &extent->low : &extent->high);
}

static uint32_t capped(int64_t count) {
    return count < 0 ? 0 : count < COUNTLESS ? (uint32_t)count : COUNTLESS;
}

uint32_t step_runs(const Counts *counts, StepId step) {
    return capped((int64_t)counts->rounds[step] *
                  counts->body_runs[step_at(counts->program, step)->body]);
}

static void note_write(Counts *counts, const Expr *target, const Expr *value) {
    const Expr *base = selection_base(target);
    if (base->kind != EXPR_VARIABLE)
        return;
    bool is_first = base == target && value && !counts->writes[base->id];
    if (is_first)
        counts->first_value[base->id] = value;
    counts->writes[base->id] = is_first ? 1 : 2;
}

static void note_writes(Counts *counts, StepId id) {
    const Step *step = step_at(counts->program, id);
    FOR_EACH (const Parameter, formal, port_formals(counts->program, id))
        note_write(counts, formal->expr, NULL);
    FOR_EACH (const Assignment, assignment, step->assignments)
        note_write(counts, assignment->target, assignment->is_partial ? NULL : assignment->value);
    FOR_EACH (const Parameter, actual, step->parameters)
        if (actual->mode & MODE_OUT)
            note_write(counts, actual->expr, NULL);
    if (loop_test(step))
        counts->counted_loop[loop_test(step)->operands[0]->id] = id;
}

static void count_rounds(Counts *counts) {
    const Program *program = counts->program;
    for (StepId id = 0; id < program->steps.count; id++)
        counts->rounds[id] = 1;
    for (StepId last = program->steps.count; last--;) {
        FOR_EACH (const Successor, next, step_at(program, last)->successors) {
            if (next->step > last || !bitset_add(counts->is_loop_head, next->step))
                continue;
            const Expr *test = loop_test(step_at(program, next->step));
            Interval extent;
            int64_t rounds = test && counter_extent(counts, test->operands[0], &extent)
                                 ? capped(extent.high - extent.low + 1)
                                 : COUNTLESS;
            if (rounds < COUNTLESS)
                bitset_add(counts->is_short_loop, next->step);
            for (StepId id = next->step; id <= last; id++)
                counts->rounds[id] = capped(counts->rounds[id] * rounds);
        }
    }
}

/* Callers and creators come before the bodies that they start. */
static void count_body_runs(Counts *counts, const Net *net) {
    const Program *program = counts->program;
    const CallGraph *calls = &net->pdg.calls;
    PairVector pairs = {0};
    FOR_EACH (const Link, link, calls->links)
        if (step_at(program, link->port)->kind == STEP_START)
            PUSH(&pairs,
                 (Pair){step_at(program, link->step)->body, step_at(program, link->port)->body});
    Relation starts = relation_take(program->bodies.count, &pairs);
    uint64_t *is_cyclic = cyclic_nodes(&starts);
    uint32_t groups, *group = strong_components(&starts, &groups);
    Relation in_order = relation_group(groups, group, sizeof *group, program->bodies.count);
    for (uint32_t i = program->bodies.count; i--;) {
        BodyId body = in_order.items[i];
        int64_t runs = body == ENVIRONMENT_BODY;
        FOR_EACH_ID (link, related(&calls->to_port, body_at(program, body)->start))
            runs += step_runs(counts, calls->links.items[link].step);
        counts->body_runs[body] = bitset_has(is_cyclic, body) && bitset_has(net->tasks.is_run, body)
                                      ? COUNTLESS
                                      : capped(runs);
    }
    relation_free(&in_order);
    relation_free(&starts);
    free(group);
    free(is_cyclic);
}

Counts find_counts(const Net *net) {
    const Program *program = net_program(net);
    Counts counts = {.program = program,
                     .first_value = ALLOCATE(const Expr *, program->variables.count),
                     .writes = ALLOCATE(uint8_t, program->variables.count),
                     .counted_loop = allocate_ids(program->variables.count),
                     .rounds = ALLOCATE(uint32_t, program->steps.count),
                     .body_runs = ALLOCATE(uint32_t, program->bodies.count),
                     .is_loop_head = bitset_new(program->steps.count),
                     .is_short_loop = bitset_new(program->steps.count)};
    for (StepId id = 0; id < program->steps.count; id++)
        note_writes(&counts, id);
    count_rounds(&counts);
    count_body_runs(&counts, net);
    return counts;
}

void counts_free(Counts *counts) {
    free((void *)counts->first_value);
    free(counts->writes);
    free(counts->counted_loop);
    free(counts->rounds);
    free(counts->body_runs);
    free(counts->is_loop_head);
    free(counts->is_short_loop);
}
