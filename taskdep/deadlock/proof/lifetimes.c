/* The rules of the proof for the activation and termination of tasks. */
#include "taskdep/deadlock/proof/prover.h"

static void walk_to(Prover *prover, ClaimId id, StepId step) {
    if (map_add(&prover->walked, pair_key(id, step)))
        PUSH(&prover->ids, step);
}

static void prove_elaboration(Prover *prover, BodyId task) {
    const Body *body = body_at(prover->program, task);
    ClaimId id = claim(prover, CLAIM_ELABORATES, task);
    prover->ids.count = 0;
    walk_to(prover, id, body->start);
    while (prover->ids.count) {
        StepId step = POP(&prover->ids);
        if (step == body->statements ||
            is_last_wait_of_task(prover, step_at(prover->program, step)))
            continue;
        rest_on_step(prover, id, step);
        FOR_EACH_ID (successor, related(&prover->paths->next, step))
            walk_to(prover, id, successor);
    }
}

static void walk_past(Prover *prover, ClaimId id, StepId step) {
    FOR_EACH (const Successor, next, step_at(prover->program, step)->successors)
        walk_to(prover, id, next->step);
}

static bool elaborates(const Prover *prover, StepId step, BodyId package) {
    if (step_at(prover->program, step)->kind != STEP_CALL || package == NONE)
        return false;
    IdList callees = net_callees(prover->net, step);
    return callees.count == 1 && callees.items[0] == package &&
           body_at(prover->program, package)->kind == BODY_PACKAGE;
}

/* Follows the creator up to the activation, which for a task of a library package's spec is in
 * the package's body. False if it loses track. An exception on the way terminates the task
 * (RM 9.2), which ends the calls that wait for it. */
static bool prove_activation(Prover *prover, ClaimId id, const Creation *creation) {
    const Program *program = prover->program;
    BodyId activator = map_get(&prover->activator, creation->group);
    bool is_tracked = true;
    prover->ids.count = 0;
    walk_to(prover, id, creation->step);
    while (prover->ids.count) {
        StepId at = POP(&prover->ids);
        const Step *step = step_at(program, at);
        if (step->kind == STEP_END) {
            bool is_package = body_at(program, step->body)->kind == BODY_PACKAGE;
            is_tracked &= is_package;
            FOR_EACH_ID (site,
                         is_package ? related(&prover->paths->sites, step->body) : (IdList){0})
                walk_past(prover, id, site);
        } else if (elaborates(prover, at, activator)) {
            walk_to(prover, id, body_at(program, activator)->start);
        } else if (step->kind != STEP_ACTIVATE || step->id != creation->group) {
            rest_on_step(prover, id, at);
            walk_past(prover, id, at);
        }
    }
    return is_tracked;
}

static void prove_creations(Prover *prover) {
    Map first_of_group = {0}, lost_groups = {0};
    for (uint32_t i = 0; i < prover->program->creations.count; i++) {
        const Creation *creation = &prover->program->creations.items[i];
        if (creation->task == NONE)
            continue;
        /* A task rests at a terminate alternative only when its dependents do (RM 9.3). */
        FOR_EACH_ID (creator,
                     net_tasks_of(prover->net, step_at(prover->program, creation->step)->body))
            rest(prover, claim(prover, CLAIM_ENDS, net_task(prover->net, creator)->body),
                 CLAIM_ENDS, creation->task);
        if (map_get(&first_of_group, creation->group) == NONE)
            map_put(&first_of_group, creation->group, i);
        uint32_t first = map_get(&first_of_group, creation->group);
        rest(prover, claim(prover, CLAIM_STARTS, creation->task), CLAIM_ACTIVATES, first);
        if (creation->group == NONE ||
            !prove_activation(prover, claim(prover, CLAIM_ACTIVATES, first), creation))
            map_put(&lost_groups, creation->group, i);
        prover->may_not_start[creation->task] |= map_get(&lost_groups, creation->group) != NONE;
    }
    map_free(&first_of_group);
    map_free(&lost_groups);
}

static void prove_task(Prover *prover, BodyId id) {
    prove_elaboration(prover, id);
    ClaimId ends = claim(prover, CLAIM_ENDS, id);
    rest(prover, ends, CLAIM_RUNS, id);
    rest(prover, ends, CLAIM_SETTLES, id);
    if (prover->loops->restless[id] != NONE)
        doubt_loop(prover, ends, prover->loops->restless[id]);
}

void prove_lifetimes(Prover *prover) {
    prove_creations(prover);
    for (BodyId body = 0; body < prover->program->bodies.count; body++)
        if (body_at(prover->program, body)->kind == BODY_TASK)
            prove_task(prover, body);
}
