/* Builds the graphs of steps and of calls, and walks each once. */
#include "taskdep/deadlock/paths.h"

#include "base/bitset.h"

static void link_step(const Paths *paths, StepId id, PairVector *arcs) {
    const Step *step = step_at(paths->program, id);
    FOR_EACH (const Successor, next, step->successors)
        PUSH(arcs, (Pair){id, next->step});
    IdVector handlers = {0};
    net_handlers(paths->net, id, &handlers);
    /* Cleanup also follows an abort, or a failed check that nothing handles. */
    if (step->handler != NONE && step_at(paths->program, step->handler)->flags & STEP_CLEANUP)
        PUSH(&handlers, step->handler);
    FOR_EACH_ID (handler, ids_view(&handlers))
        PUSH(arcs, (Pair){id, handler});
    VECTOR_FREE(&handlers);
}

static void link_steps(Paths *paths) {
    const Program *program = paths->program;
    PairVector arcs = {0}, calls = {0}, sites = {0};
    FOR_EACH_ID (id, ids_view(&paths->steps)) {
        const Step *step = step_at(program, id);
        link_step(paths, id, &arcs);
        if (step->kind != STEP_CALL)
            continue;
        FOR_EACH_ID (callee, net_callees(paths->net, id)) {
            PUSH(&sites, (Pair){callee, id});
            if (!(step->flags & STEP_REQUEUE))
                PUSH(&calls, (Pair){step->body, callee});
        }
    }
    paths->previous = relation_reversed(program->steps.count, &arcs);
    paths->next = relation_take(program->steps.count, &arcs);
    paths->calls = relation_take(program->bodies.count, &calls);
    paths->sites = relation_take(program->bodies.count, &sites);
}

/* The innermost accept that is open on taking the arc of this position from a step. */
static StepId accept_after(const Paths *paths, const uint64_t *has_end, StepId id, uint32_t arc) {
    const Step *step = step_at(paths->program, id);
    if (step->kind == STEP_ACCEPT_END)
        return paths->accept[step->id];
    return bitset_has(has_end, id) && arc < step->successors.count ? id : paths->accept[id];
}

static void find_accept_bodies(Paths *paths) {
    const Program *program = paths->program;
    uint64_t *seen = bitset_new(program->steps.count), *has_end = bitset_new(program->steps.count);
    FOR_EACH (const Step, step, program->steps)
        if (step->kind == STEP_ACCEPT_END)
            bitset_add(has_end, step->id);
    IdVector work = {0};
    FOR_EACH (const Body, body, program->bodies)
        if (body->kind == BODY_TASK)
            PUSH(&work, body->start);
    while (work.count) {
        StepId step = POP(&work);
        IdList next = related(&paths->next, step);
        for (uint32_t arc = 0; arc < next.count; arc++)
            if (bitset_add(seen, next.items[arc])) {
                paths->accept[next.items[arc]] = accept_after(paths, has_end, step, arc);
                PUSH(&work, next.items[arc]);
            }
    }
    VECTOR_FREE(&work);
    free(seen);
    free(has_end);
}

static void find_actions(Paths *paths) {
    IdVector work = {0};
    for (BodyId body = 0; body < paths->program->bodies.count; body++)
        if (is_protected_body(body_at(paths->program, body))) {
            paths->action[body] = body;
            PUSH(&work, body);
        }
    for (uint32_t i = 0; i < work.count; i++) {
        FOR_EACH_ID (callee, related(&paths->calls, work.items[i]))
            if (paths->action[callee] == NONE) {
                paths->action[callee] = paths->action[work.items[i]];
                PUSH(&work, callee);
            }
    }
    VECTOR_FREE(&work);
}

Paths paths_find(const Net *net) {
    const Program *program = net_program(net);
    Paths paths = {.net = net,
                   .program = program,
                   .wait = ALLOCATE(WaitKind, program->steps.count),
                   .accept = allocate_ids(program->steps.count),
                   .action = allocate_ids(program->bodies.count)};
    for (StepId step = 0; step < program->steps.count; step++)
        if (may_run(net, step_at(program, step)->body)) {
            PUSH(&paths.steps, step);
            paths.wait[step] = wait_kind(net, step);
        }
    link_steps(&paths);
    uint32_t groups = 0;
    paths.recursion = strong_components(&paths.calls, &groups);
    paths.postorder = postorder_numbers(&paths.next);
    find_accept_bodies(&paths);
    find_actions(&paths);
    return paths;
}

void paths_free(Paths *paths) {
    VECTOR_FREE(&paths->steps);
    relation_free(&paths->next);
    relation_free(&paths->previous);
    relation_free(&paths->calls);
    relation_free(&paths->sites);
    free(paths->recursion);
    free(paths->wait);
    free(paths->postorder);
    free(paths->accept);
    free(paths->action);
}
