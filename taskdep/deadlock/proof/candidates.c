/* Settles the claims from the bottom up, one strong component at a time. A claim that fails
 * takes the blame from its own doubt, from its cycle, or else from the most specific doubt below
 * it. The waits that share a blame make a finding. */
#include "taskdep/deadlock/proof/candidates.h"

#include "base/map.h"
#include "taskdep/deadlock/proof/claims.h"
#include "taskdep/deadlock/wording.h"

static const Doubt *doubt_at(const Claims *claims, uint32_t doubt) {
    return &claims->doubts.items[doubt];
}

static uint32_t more_specific(const Claims *claims, uint32_t left, uint32_t right) {
    if (left == NONE || right == NONE)
        return left == NONE ? right : left;
    return doubt_at(claims, right)->kind < doubt_at(claims, left)->kind ? right : left;
}

static WaitKind wait_of(const Claims *claims, ClaimId claim) {
    return is_claim_of(claims, claim, CLAIM_PASSES) ? claims->paths->wait[claim] : WAIT_NONE;
}

static bool is_cycle(const Claims *claims, IdList members) {
    FOR_EACH_ID (next, related(&claims->rests_on, members.items[0]))
        if (next == members.items[0])
            return true;
    return members.count > 1;
}

/* Tasks that create one another, or servers that call one another, may never all be done. */
static void doubt_endless_tasks(Claims *claims, IdList members) {
    FOR_EACH_ID (member, members) {
        ClaimKind kind = is_claim_of(claims, member, CLAIM_ENDS) ? CLAIM_ENDS : CLAIM_SETTLES;
        if (!is_claim_of(claims, member, kind))
            continue;
        StepId start = body_at(claims->paths->program, member - claims->first[kind])->start;
        claims_doubt(claims, member, (Doubt){FINDING_ENDLESS, start, start});
    }
}

/* The waits in a cycle of claims. */
typedef struct {
    uint32_t waits, offers, locks, requeues;
    StepId first;
    uint32_t own;  /* the most specific of their doubts */
    BodyId action; /* a protected operation in whose action one of them lies */
} Ring;

static Ring ring_of(const Claims *claims, IdList members) {
    Ring ring = {.first = NONE, .own = NONE, .action = NONE};
    FOR_EACH_ID (member, members) {
        WaitKind kind = wait_of(claims, member);
        if (kind == WAIT_NONE)
            continue;
        const Step *step = step_at(claims->paths->program, member);
        if (ring.waits++ == 0)
            ring.first = member;
        ring.offers += kind == WAIT_OFFER;
        ring.locks += kind == WAIT_PROTECTED;
        ring.requeues += (step->flags & STEP_REQUEUE) != 0;
        ring.own = more_specific(claims, ring.own, claims->doubt[member]);
        if (ring.action == NONE)
            ring.action = claims->paths->action[step->body];
    }
    return ring;
}

/* A cycle that holds no wait, CLAIM_ENDS or CLAIM_SETTLES is harmless: it comes of recursion
 * among CLAIM_REACHED, or of accepts that nest in both orders. */
static void doubt_cycle(Claims *claims, IdList members) {
    Ring ring = ring_of(claims, members);
    if (ring.waits == 0) {
        doubt_endless_tasks(claims, members);
        return;
    }
    /* Requeues between barriers, and an accept alone, are better told by their own doubts. */
    bool only_requeues = ring.requeues == ring.waits;
    if (ring.own != NONE && (only_requeues || (ring.waits == 1 && ring.offers == 1)))
        return;
    Doubt doubt = {FINDING_CIRCULAR_WAIT, ring.first, ring.first};
    if (ring.own != NONE && doubt_at(claims, ring.own)->kind == FINDING_PROTECTED_BLOCKING)
        doubt = *doubt_at(claims, ring.own);
    else if (ring.locks == ring.waits && !only_requeues && ring.action != NONE)
        doubt = (Doubt){FINDING_SELF_CALL, ring.action, ring.first};
    FOR_EACH_ID (member, members)
        if (wait_of(claims, member) != WAIT_NONE)
            claims_doubt(claims, member, doubt);
}

/* By claim: the doubt that is to blame, or NONE if the claim is proved. The caller frees it. */
static uint32_t *assign_blame(Claims *claims) {
    uint32_t *blame = allocate_ids(claims->rests_on.count);
    uint32_t count = 0, *component = strong_components(&claims->rests_on, &count);
    Relation components =
        relation_group(count, component, sizeof *component, claims->rests_on.count);
    for (uint32_t i = 0; i < count; i++) {
        IdList members = related(&components, i);
        if (is_cycle(claims, members))
            doubt_cycle(claims, members);
        uint32_t own = NONE, inherited = NONE;
        FOR_EACH_ID (member, members) {
            own = more_specific(claims, own, claims->doubt[member]);
            FOR_EACH_ID (next, related(&claims->rests_on, member))
                inherited = more_specific(claims, inherited, blame[next]);
        }
        uint32_t common = own == NONE ? inherited : own;
        FOR_EACH_ID (member, members)
            blame[member] = claims->doubt[member] == NONE ? common : claims->doubt[member];
    }
    relation_free(&components);
    free(component);
    return blame;
}

typedef struct {
    const Claims *claims;
    const uint32_t *blame;
    DeadlockReport report;
    Map finding_of;       /* from the kind and subject of a doubt */
    VECTOR(Doubt) causes; /* by finding */
} Collector;

/* The tasks that an activation or a master may wait for in vain. */
static IdVector late_tasks(const Collector *collector, StepId step) {
    const Claims *claims = collector->claims;
    ClaimKind kind = claims->paths->wait[step] == WAIT_MASTER ? CLAIM_ENDS : CLAIM_ELABORATES;
    IdVector tasks = {0};
    FOR_EACH_ID (next, related(&claims->rests_on, step))
        if (is_claim_of(claims, next, kind) && collector->blame[next] != NONE)
            PUSH(&tasks, next - claims->first[kind]);
    return tasks;
}

/* The environment of a library stands for its clients, whose waits are their own affair. */
static bool is_client(const Program *program, const Step *step) {
    return program->is_library && step->body == ENVIRONMENT_BODY;
}

static Finding *finding_for(Collector *collector, const Doubt *cause) {
    DeadlockReport *report = &collector->report;
    uint64_t key = pair_key(cause->kind, cause->subject);
    if (map_get(&collector->finding_of, key) == NONE) {
        map_put(&collector->finding_of, key, report->findings.count);
        PUSH(&report->findings, (Finding){.kind = cause->kind, .certainty = CERTAINTY_POSSIBLE});
        PUSH(&collector->causes, *cause);
    }
    return &report->findings.items[map_get(&collector->finding_of, key)];
}

/* A wait in a body without source, such as a dispatching wrapper, is shown at the calls of it. */
static void add_statement(Collector *collector, const Doubt *cause, Blocked blocked) {
    const Paths *paths = collector->claims->paths;
    IdVector work = {0};
    Map climbed = {0};
    PUSH(&work, blocked.step);
    while (work.count) {
        StepId id = POP(&work);
        const Step *step = step_at(paths->program, id);
        IdList sites = related(&paths->sites, step->body);
        if (sites.count && !has_source(paths->program, id)) {
            if (map_add(&climbed, step->body))
                FOR_EACH_ID (site, sites)
                    PUSH(&work, site);
        } else if (!is_client(paths->program, step)) {
            blocked.span = place_of_step(paths->program, id);
            blocked.tasks = net_tasks_of(paths->net, step->body);
            Finding *finding = finding_for(collector, cause);
            PUSH(&finding->statements, blocked);
        }
    }
    VECTOR_FREE(&work);
    map_free(&climbed);
}

static void add_wait(Collector *collector, StepId step, const Doubt *cause, bool is_bystander) {
    IdVector late = late_tasks(collector, step);
    const char *text = describe_wait(collector->claims->paths->net, step, ids_view(&late),
                                     &collector->report.arena);
    add_statement(collector, cause,
                  (Blocked){.step = step, .waits_for = text, .is_bystander = is_bystander});
    VECTOR_FREE(&late);
}

static void collect_step(Collector *collector, StepId id) {
    const Claims *claims = collector->claims;
    const Step *step = step_at(claims->paths->program, id);
    uint32_t blame = collector->blame[id];

    if (blame != NONE) {
        const Doubt *cause = doubt_at(claims, blame);
        bool is_bystander = claims->doubt[id] == NONE;
        if (claims->paths->wait[id] != WAIT_NONE ||
            (!is_bystander && cause->kind == FINDING_PROTECTED_BLOCKING))
            add_wait(collector, id, cause, is_bystander);
    } else if (step->kind == STEP_ENTRY_CALL && !(step->flags & STEP_SELECTED) &&
               net_entry_accepts(claims->paths->net, step->id).count == 0) {
        add_wait(collector, id, &(Doubt){FINDING_TASKING_ERROR, step->id, id}, false);
    }
}

/* To poll is to wait, where there is another task to wait for. */
static void collect_polls(Collector *collector, const Loops *loops) {
    if (net_task_count(collector->claims->paths->net) == 1)
        return;
    FOR_EACH_ID (loop, ids_view(&loops->polls))
        add_statement(collector, &(Doubt){FINDING_ENDLESS, loop, loop},
                      (Blocked){.step = loop, .waits_for = "what it polls"});
}

/* A barrier, a loop or a blocking operation stands for itself; otherwise the first wait does. */
static Span place_of_cause(const Program *program, const Finding *finding, const Doubt *cause) {
    bool is_single = cause->kind == FINDING_BARRIER || cause->kind == FINDING_ENDLESS ||
                     cause->kind == FINDING_PROTECTED_BLOCKING;
    if (is_single && has_source(program, cause->step))
        return place_of_step(program, cause->step);
    const Blocked *first = finding->statements.items;
    FOR_EACH (const Blocked, blocked, finding->statements)
        if (blocked->is_bystander != first->is_bystander
                ? first->is_bystander
                : span_compare(program->sources, blocked->span, first->span) < 0)
            first = blocked;
    return first->span;
}

DeadlockReport find_deadlock_candidates(const Net *net) {
    Paths paths = paths_find(net);
    Loops loops = loops_find(&paths);
    Claims claims = claims_make(&paths, &loops);
    uint32_t *blame = assign_blame(&claims);
    Collector collector = {.claims = &claims, .blame = blame};
    FOR_EACH_ID (step, ids_view(&paths.steps))
        collect_step(&collector, step);
    collect_polls(&collector, &loops);
    DeadlockReport *report = &collector.report;
    for (uint32_t i = 0; i < collector.causes.count; i++) {
        const Doubt *cause = &collector.causes.items[i];
        Finding *finding = &report->findings.items[i];
        finding->span = place_of_cause(paths.program, finding, cause);
        finding->message = describe_finding(net, finding, cause, &report->arena);
    }
    deadlock_report_sort(report, paths.program->sources);
    map_free(&collector.finding_of);
    VECTOR_FREE(&collector.causes);
    free(blame);
    claims_free(&claims);
    loops_free(&loops);
    paths_free(&paths);
    return collector.report;
}
