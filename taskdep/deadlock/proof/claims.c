/* States the rules of the proof: for each step, what its claims rest on. */
#include "taskdep/deadlock/proof/claims.h"

#include "base/dotted.h"
#include "base/memory.h"
#include "base/symbol.h"
#include "taskdep/deadlock/proof/prover.h"

void claims_doubt(Claims *claims, ClaimId id, Doubt doubt) {
    if (claims->doubt[id] != NONE && claims->doubts.items[claims->doubt[id]].kind <= doubt.kind)
        return;
    claims->doubt[id] = claims->doubts.count;
    PUSH(&claims->doubts, doubt);
}

static void doubt(Prover *prover, StepId step, FindingKind kind, uint32_t subject) {
    claims_doubt(&prover->claims, step, (Doubt){kind, subject, step});
}

/* ---- What the rules need to know beforehand ---- */

static void find_protected_units(Prover *prover) {
    SymbolTable names = {0};
    Map first_operation = {0};
    for (BodyId id = 0; id < prover->program->bodies.count; id++) {
        const Body *body = body_at(prover->program, id);
        if (!is_protected_body(body))
            continue;
        Symbol unit = symbol_intern(&names, body->name, name_prefix_length(body->name));
        if (map_get(&first_operation, unit) == NONE)
            map_put(&first_operation, unit, id);
        prover->unit[id] = map_get(&first_operation, unit);
        rest(prover, claim(prover, CLAIM_UNLOCKS, prover->unit[id]), CLAIM_RUNS, id);
    }
    map_free(&first_operation);
    symbol_table_free(&names);
}

static void survey_step(Prover *prover, StepId id) {
    const Step *step = step_at(prover->program, id);
    if (is_barrier(prover->program, step) && !is_always_true(step->operand))
        prover->barrier[step->body] = id;
    if (step->kind == STEP_ACTIVATE)
        map_put(&prover->activator, step->id, step->body);
    prover->is_server[step->body] |= step->kind == STEP_TERMINATE;
    if (prover->paths->wait[id] != WAIT_OFFER)
        return;
    /* A task gets past a timed offer, so that matters only if it may come back for ever. */
    if (offer_at(prover->program, id).is_timed && prover->loops->restless[step->body] == NONE)
        return;
    prover->offers[step->body]++;
    offered_entries(prover->program, id, true, &prover->ids);
    FOR_EACH_ID (entry, ids_view(&prover->ids))
        prover->acceptances[entry]++;
}

/* ---- Rendezvous ---- */

/* Servers that call one another in a ring may keep each other busy, even by timed calls. */
static void prove_settling(Prover *prover, const Step *call, BodyId called) {
    FOR_EACH_ID (caller, net_tasks_of(prover->net, call->body)) {
        BodyId body = net_task(prover->net, caller)->body;
        if (prover->is_server[body])
            rest(prover, claim(prover, CLAIM_SETTLES, body), CLAIM_SETTLES, called);
    }
}

/* Only the first meetings are put in order, since later ones show rings in any repeated dialogue.
 */
static void order_meeting(Prover *prover, ClaimKind kind, EntryId entry, StepId step) {
    ClaimId id = claim(prover, kind, entry);
    if (map_add(&prover->walked, pair_key(id, step_at(prover->program, step)->body)))
        rest(prover, id, CLAIM_REACHED, step);
}

static void prove_entry_call(Prover *prover, StepId id) {
    const Step *call = step_at(prover->program, id);
    BodyId task = prover->program->entries.items[call->id].body;
    if (task == NONE) {
        doubt(prover, id, FINDING_UNKNOWN_CODE, 0);
        return;
    }
    prove_settling(prover, call, task);
    order_meeting(prover, CLAIM_CALLED, call->id, id);
    rest(prover, id, CLAIM_SERVES, call->id);
    if (call->flags & STEP_SELECTED)
        return;
    rest(prover, id, CLAIM_STARTS, task);
    rest(prover, id, CLAIM_RUNS, task);
    if (prover->acceptances[call->id] == prover->offers[task] && may_run(prover->net, task) &&
        !prover->may_not_start[task])
        return;
    rest(prover, id, CLAIM_ACCEPTED, call->id);
    if (net_entry_accepts(prover->net, call->id).count == 0)
        doubt(prover, id, FINDING_NEVER_ACCEPTED, call->id);
    else
        doubt(prover, id, FINDING_UNMATCHED, task);
}

static void prove_offer(Prover *prover, StepId id) {
    BodyId task = step_at(prover->program, id)->body;
    ClaimId ends = claim(prover, CLAIM_ENDS, task);
    Offer offer = offer_at(prover->program, id);
    /* To idle is harmless, unless a caller is held in an enclosing accept. */
    bool may_idle = prover->paths->accept[id] == NONE;
    bool is_proved = offer.is_timed || (may_idle && (offer.can_terminate || offer.has_open_entry));
    bool is_called = false;
    offered_entries(prover->program, id, false, &prover->ids);
    FOR_EACH_ID (entry, ids_view(&prover->ids)) {
        is_called |= prover->program->entries.items[entry].is_open ||
                     net_entry_calls(prover->net, entry).count;
        order_meeting(prover, CLAIM_ACCEPTED, entry, id);
        if (!is_proved)
            rest(prover, id, CLAIM_CALLED, entry);
    }
    rest(prover, ends, CLAIM_PASSES, id);
    if (!is_proved && is_called)
        doubt(prover, id, FINDING_UNMATCHED, task);
    else if (!is_proved)
        doubt(prover, id, FINDING_NEVER_CALLED, id);
    else if (!offer.is_timed && !offer.can_terminate)
        doubt_loop(prover, ends, id);
}

/* ---- Calls of subprograms and of protected operations ---- */

static void prove_protected_call(Prover *prover, StepId id, BodyId callee) {
    const Step *call = step_at(prover->program, id);
    if (!is_internal_call(prover->program, call)) {
        rest(prover, id, CLAIM_UNLOCKS, prover->unit[callee]);
        /* The task that requeues takes the lock too. */
        if (call->flags & STEP_REQUEUE && !is_protected_body(body_at(prover->program, call->body)))
            rest(prover, claim(prover, CLAIM_RUNS, call->body), CLAIM_UNLOCKS,
                 prover->unit[callee]);
    }
    rest(prover, id, CLAIM_FORWARDS, callee);
    if (prover->barrier[callee] != NONE && !(call->flags & STEP_SELECTED))
        claims_doubt(&prover->claims, id,
                     (Doubt){FINDING_BARRIER, callee, prover->barrier[callee]});
}

static void prove_call(Prover *prover, StepId id) {
    const Step *call = step_at(prover->program, id);
    FOR_EACH_ID (callee, net_callees(prover->net, id)) {
        const Body *body = body_at(prover->program, callee);
        if (claim(prover, CLAIM_RUNS, callee) != claim(prover, CLAIM_RUNS, call->body))
            rest(prover, id, CLAIM_RUNS, callee);
        if (is_protected_body(body))
            prove_protected_call(prover, id, callee);
        rest(prover, claim(prover, CLAIM_REACHED, body->start), CLAIM_REACHED, id);
    }
}

/* ---- Steps ---- */

static void prove_partners(Prover *prover, StepId step, ClaimKind kind) {
    prover->ids.count = 0;
    net_partner_tasks(prover->net, step, &prover->ids);
    FOR_EACH_ID (task, ids_view(&prover->ids))
        rest(prover, step, kind, task);
}

static void doubt_step(Prover *prover, StepId id) {
    const Paths *paths = prover->paths;
    if (prover->loops->endless[id] != NONE)
        doubt_loop(prover, claim(prover, CLAIM_LEAVES, id), prover->loops->endless[id]);
    if (paths->wait[id] == WAIT_UNKNOWN)
        doubt(prover, id, FINDING_UNKNOWN_CODE, 0);
    if (paths->wait[id] == WAIT_SUSPENSION)
        doubt(prover, id, FINDING_SUSPENSION, id);
    BodyId action = paths->action[step_at(prover->program, id)->body];
    if (action != NONE && is_potentially_blocking(prover->net, id))
        doubt(prover, id, FINDING_PROTECTED_BLOCKING, action);
}

/* Makes the claims about whole bodies and rendezvous rest on a step of theirs. */
static void include_step(Prover *prover, StepId id) {
    const Step *step = step_at(prover->program, id);
    if (step->flags & STEP_REQUEUE)
        rest(prover, claim(prover, CLAIM_FORWARDS, step->body), CLAIM_PASSES, id);
    else if (is_last_wait_of_task(prover, step))
        rest(prover, claim(prover, CLAIM_ENDS, step->body), CLAIM_PASSES, id);
    else if (prover->paths->wait[id] != WAIT_OFFER)
        rest(prover, claim(prover, CLAIM_RUNS, step->body), CLAIM_PASSES, id);
    if (prover->loops->endless[id] != NONE)
        rest(prover, claim(prover, CLAIM_RUNS, step->body), CLAIM_LEAVES, id);
    StepId accept = prover->paths->accept[id];
    if (accept == NONE)
        return;
    ClaimId serves = claim(prover, CLAIM_SERVES, step_at(prover->program, accept)->id);
    rest_on_step(prover, serves, id);
    if (step->kind == STEP_ACCEPT)
        rest(prover, serves, CLAIM_SERVES, step->id);
}

static void order_step(Prover *prover, StepId id) {
    ClaimId reached = claim(prover, CLAIM_REACHED, id);
    FOR_EACH_ID (from, related(&prover->paths->previous, id))
        if (!is_back_arc(prover->paths, from, id)) {
            rest(prover, reached, CLAIM_REACHED, from);
            rest(prover, reached, CLAIM_PASSES, from);
        }
}

static void prove_step(Prover *prover, StepId id) {
    StepKind kind = step_at(prover->program, id)->kind;
    if (kind == STEP_CALL)
        prove_call(prover, id);
    else if (kind == STEP_ENTRY_CALL)
        prove_entry_call(prover, id);
    else if (kind == STEP_ACTIVATE)
        prove_partners(prover, id, CLAIM_ELABORATES);
    else if (kind == STEP_AWAIT)
        prove_partners(prover, id, CLAIM_ENDS);
    else if (prover->paths->wait[id] == WAIT_OFFER)
        prove_offer(prover, id);
    doubt_step(prover, id);
    include_step(prover, id);
    order_step(prover, id);
}

static Claims number_claims(const Paths *paths) {
    const Program *program = paths->program;
    uint32_t steps = program->steps.count, bodies = program->bodies.count;
    uint32_t entries = program->entries.count;
    const uint32_t counts[CLAIM_KIND_COUNT] = {
        [CLAIM_PASSES] = steps,
        [CLAIM_LEAVES] = steps,
        [CLAIM_RUNS] = bodies,
        [CLAIM_FORWARDS] = bodies,
        [CLAIM_UNLOCKS] = bodies,
        [CLAIM_STARTS] = bodies,
        [CLAIM_ELABORATES] = bodies,
        [CLAIM_ENDS] = bodies,
        [CLAIM_SETTLES] = bodies,
        [CLAIM_SERVES] = entries,
        [CLAIM_ACTIVATES] = program->creations.count,
        [CLAIM_REACHED] = steps,
        [CLAIM_CALLED] = entries,
        [CLAIM_ACCEPTED] = entries,
    };
    Claims claims = {.paths = paths};
    for (int kind = 0; kind < CLAIM_KIND_COUNT; kind++)
        claims.first[kind + 1] = claims.first[kind] + counts[kind];

    claims.doubt = allocate_ids(claims.first[CLAIM_KIND_COUNT]);
    return claims;
}

static void prover_free(Prover *prover) {
    free(prover->unit);
    free(prover->barrier);
    free(prover->offers);
    free(prover->is_server);
    free(prover->may_not_start);
    free(prover->acceptances);
    map_free(&prover->walked);
    map_free(&prover->activator);
    VECTOR_FREE(&prover->ids);
}

Claims claims_make(const Paths *paths, const Loops *loops) {
    uint32_t bodies = paths->program->bodies.count;
    Prover prover = {.claims = number_claims(paths),
                     .net = paths->net,
                     .program = paths->program,
                     .paths = paths,
                     .loops = loops,
                     .unit = allocate_ids(bodies),
                     .barrier = allocate_ids(bodies),
                     .offers = ALLOCATE(uint32_t, bodies),
                     .is_server = ALLOCATE(bool, bodies),
                     .may_not_start = ALLOCATE(bool, bodies),
                     .acceptances = ALLOCATE(uint32_t, paths->program->entries.count)};
    find_protected_units(&prover);
    FOR_EACH_ID (step, ids_view(&paths->steps))
        survey_step(&prover, step);
    prove_lifetimes(&prover);
    FOR_EACH_ID (step, ids_view(&paths->steps))
        prove_step(&prover, step);
    prover.claims.rests_on = relation_take(prover.claims.first[CLAIM_KIND_COUNT], &prover.arcs);
    prover_free(&prover);
    return prover.claims;
}

void claims_free(Claims *claims) {
    relation_free(&claims->rests_on);
    VECTOR_FREE(&claims->doubts);
    free(claims->doubt);
}
