/* Which steps may have run: those that the flow of control reaches without passing an unmarked
 * probe. So a call that was not made also rules out what it dominates, as in Call-Mark slicing. */
#include "base/bitset.h"
#include "taskdep/trace/recorded.h"

typedef struct {
    const Run *run;
    const Pdg *pdg;
    Method method;
    uint64_t *has_run; /* by step */
    IdVector stack;
} Walker;

static StatementKind kind_at(const Program *program, const Step *step) {
    return step->statement == NONE ? STATEMENT_POOL
                                   : program->statements.items[step->statement].kind;
}

/* A pragma Assert is an assertion too, but has a probe, or stands among the statements. */
bool runs_before_probe(const Program *program, const Body *body) {
    for (StepId id = body->start; id < body->statements; id++)
        if (kind_at(program, step_at(program, id)) == STATEMENT_ASSERTION)
            return true;
    return body->kind == BODY_PROTECTED_ENTRY;
}

static bool was_entered(const Run *run, BodyId body) {
    return !run->body_probes[body] || run->trace->marks[run->body_probes[body]];
}

static bool is_ruled_out(const Walker *walker, StepId id) {
    const Run *run = walker->run;
    const Step *step = step_at(run->program, id);
    ProbeId probe = run->mark_probes[id];
    if (probe && !run->trace->marks[probe] &&
        (walker->method > METHOD_CALL_MARK || run->trace->probes[probe].flags & PROBE_CALLS))
        return true;
    StatementKind kind = kind_at(run->program, step);
    return !was_entered(run, step->body) && step->kind != STEP_END && kind != STATEMENT_START &&
           kind != STATEMENT_BARRIER && kind != STATEMENT_ASSERTION && kind != STATEMENT_POOL;
}

static void reach(Walker *walker, StepId step) {
    if (!is_ruled_out(walker, step) && bitset_add(walker->has_run, step))
        PUSH(&walker->stack, step);
}

/* An exception that the net does not foresee may still reach a handler, or leave by the end. */
static void enter(Walker *walker, BodyId id) {
    const Program *program = walker->run->program;
    const Body *body = body_at(program, id);
    if (bitset_has(walker->has_run, body->start) ||
        (!was_entered(walker->run, id) && !runs_before_probe(program, body)))
        return;
    reach(walker, body->start);
    reach(walker, body->end);
    for (StepId step = body->start; step < body->start + body->step_count; step++)
        if (step_at(program, step)->kind == STEP_CATCH &&
            !(step_at(program, step)->flags & STEP_CLEANUP))
            reach(walker, step);
}

uint64_t *vertices_that_ran(const Run *run, const Net *net, Method method) {
    const Pdg *pdg = &net->pdg;
    const Program *program = run->program;
    Walker walker = {run, pdg, method, bitset_new(program->steps.count), {0}};
    for (BodyId id = 0; id < program->bodies.count; id++)
        if (id == ENVIRONMENT_BODY || is_task_body(body_at(program, id)) ||
            (run->body_probes[id] && was_entered(run, id)))
            enter(&walker, id);
    while (walker.stack.count) {
        StepId step = POP(&walker.stack);
        FOR_EACH_ID (next, related(&pdg->flow.successors, step))
            reach(&walker, next);
        if (step_at(program, step)->kind == STEP_CALL)
            FOR_EACH_ID (callee, net_callees(net, step))
                enter(&walker, callee);
    }
    uint64_t *vertices = bitset_new(pdg->graph.steps.count);
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++) {
        StepId step = pdg->graph.steps.items[vertex];
        if (step == NONE || bitset_has(walker.has_run, step))
            bitset_add(vertices, vertex);
    }
    VECTOR_FREE(&walker.stack);
    free(walker.has_run);
    return vertices;
}
