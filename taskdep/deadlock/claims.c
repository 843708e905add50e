/* States the rules of the proof: for each step and task, what its claims rest on. */
#include "taskdep/deadlock/claims.h"

#include "base/dotted.h"
#include "base/map.h"
#include "base/memory.h"
#include "base/symbol.h"

#include <string.h>

typedef struct {
    Claims claims;
    PairVector arcs;
    const Net *net;
    const Program *program;
    const Paths *paths;
    const Loops *loops;
    /* By body. */
    BodyId *unit;          /* the first operation of its protected unit */
    StepId *barrier;       /* unless it is always open */
    uint32_t *offers;      /* how many of its offers a caller may be left waiting at */
    bool *is_server;       /* it has a terminate alternative */
    bool *may_not_start;   /* we lose track of a task before its activation */
    uint32_t *acceptances; /* by entry: how many of those offers surely accept it */
    Map walked;            /* of a claim and a step or body that it has dealt with */
    Map activator;         /* from a group to the body that activates it */
    IdVector ids;          /* scratch */
} Prover;

/* Bodies that call each other share the claim that they run. */
static ClaimId claim(const Prover *prover, ClaimKind kind, uint32_t subject) {
    uint32_t shared = kind == CLAIM_RUNS ? prover->paths->recursion[subject] : subject;
    return claim_of(&prover->claims, kind, shared);
}

static void rest(Prover *prover, ClaimId from, ClaimKind kind, uint32_t subject) {
    PUSH(&prover->arcs, (Pair){from, claim(prover, kind, subject)});
}

static void rest_on_step(Prover *prover, ClaimId from, StepId step) {
    rest(prover, from, CLAIM_PASSES, step);
    if (prover->loops->endless[step] != NONE)
        rest(prover, from, CLAIM_LEAVES, step);
}

void claims_doubt(Claims *claims, ClaimId id, Doubt doubt) {
    if (claims->doubt[id] != NONE && claims->doubts.items[claims->doubt[id]].kind <= doubt.kind)
        return;
    claims->doubt[id] = claims->doubts.count;
    PUSH(&claims->doubts, doubt);
}

static void doubt(Prover *prover, StepId step, FindingKind kind, uint32_t subject) {
    claims_doubt(&prover->claims, step, (Doubt){kind, subject, step});
}

static void doubt_loop(Prover *prover, ClaimId id, StepId loop) {
    claims_doubt(&prover->claims, id, (Doubt){FINDING_ENDLESS, loop, loop});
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

/* ---- Activation and termination ---- */

static bool is_last_wait_of_task(const Prover *prover, const Step *step) {
    return body_at(prover->program, step->body)->kind == BODY_TASK &&
           is_final_await(prover->program, step);
}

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

static void prove_partners(Prover *prover, StepId step, ClaimKind kind) {
    prover->ids.count = 0;
    net_partner_tasks(prover->net, step, &prover->ids);
    FOR_EACH_ID (task, ids_view(&prover->ids))
        rest(prover, step, kind, task);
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
    prove_creations(&prover);
    for (BodyId body = 0; body < bodies; body++)
        if (body_at(paths->program, body)->kind == BODY_TASK)
            prove_task(&prover, body);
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
