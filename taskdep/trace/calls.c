/* What the steps of each probe do whenever it is passed: which may be skipped or repeated, and how
 * many calls they make. The instances of a generic share their probes. */
#include "base/bitset.h"
#include "taskdep/trace/history.h"

typedef struct {
    const Run *run;
    const Pdg *pdg;
    History *history;
    ProbeCalls calls;
    uint64_t *is_counted; /* by probe */
    /* By probe, within the present body. */
    CallCount *counts;
    StepId *reach; /* the furthest step to which one of its steps so far leads */
    IdVector probes;
} Counter;

static void note_flow(Counter *counter, StepId id, ProbeId probe) {
    const Program *program = counter->run->program;
    const Step *step = step_at(program, id);
    StepId *reach = &counter->reach[probe];
    if (!*reach)
        PUSH(&counter->probes, probe);
    /* Assertions may be turned off, and a loop's increment is not made before its first test. */
    bool is_iteration = counter->run->trace->probes[probe].kind == PROBE_ITERATION;
    if ((*reach > id && !is_iteration) ||
        (step->statement != NONE &&
         program->statements.items[step->statement].kind == STATEMENT_ASSERTION))
        bitset_add(counter->history->is_conditional, id);
    *reach = *reach > id ? *reach : id + 1;
    if (step->kind == STEP_ACCEPT || step->kind == STEP_ACCEPT_END)
        return;
    FOR_EACH (const Successor, next, step->successors) {
        if (next->step <= id && counter->run->timed_probes[next->step] == probe)
            bitset_add(counter->history->has_cycle, probe);
        if (step->kind == STEP_SELECT || (next->step <= id && step->successors.count > 1))
            *reach = NONE;
        else if (next->step > *reach)
            *reach = next->step;
    }
}

static void note_calls(Counter *counter, StepId id, ProbeId probe) {
    const Pdg *pdg = counter->pdg;
    const Run *run = counter->run;
    bool may_enter = false, must_enter = true;
    FOR_EACH_ID (link, related(&pdg->calls.from_step, id)) {
        StepId port = pdg->calls.links.items[link].port;
        const Step *start = step_at(run->program, port);
        bool is_accept = start->kind == STEP_ACCEPT;
        ProbeId callee = is_accept ? run->timed_probes[port] : run->body_probes[start->body];
        bool is_entry =
            is_accept || body_at(run->program, start->body)->kind == BODY_PROTECTED_ENTRY;
        must_enter &= callee && !is_entry;
        may_enter |= callee && !is_entry;
        counter->calls.counts[probe].calls_entry |= is_entry;
        if (callee && probe)
            map_add(&counter->calls.pairs, pair_key(probe, callee));
        else if (callee)
            bitset_add(counter->calls.has_untimed_caller, callee);
    }
    counter->counts[probe].most += may_enter;
    counter->counts[probe].least +=
        may_enter && must_enter && !bitset_has(counter->history->is_conditional, id);
}

static void count_body(Counter *counter, const Body *body, const uint64_t *has_run) {
    for (StepId id = body->start; id < body->start + body->step_count; id++) {
        ProbeId probe = counter->run->timed_probes[id];
        StepKind kind = step_at(counter->run->program, id)->kind;
        if (probe)
            note_flow(counter, id, probe);
        if ((kind == STEP_CALL || kind == STEP_ENTRY_CALL) &&
            bitset_has(has_run, counter->pdg->vertices[id].reached))
            note_calls(counter, id, probe);
    }
    FOR_EACH_ID (probe, ids_view(&counter->probes)) {
        CallCount here = counter->counts[probe], *all = &counter->calls.counts[probe];
        if (here.most && bitset_has(counter->history->has_cycle, probe))
            here.most = NONE;
        if (bitset_add(counter->is_counted, probe) || here.least < all->least)
            all->least = here.least;
        all->most = here.most > all->most ? here.most : all->most;
        counter->counts[probe] = (CallCount){0};
        counter->reach[probe] = 0;
    }
    counter->probes.count = 0;
}

ProbeCalls find_probe_calls(const Recorded *recorded, History *history) {
    const Run *run = recorded->run;
    uint32_t count = run->trace->header.probe_count;
    history->is_conditional = bitset_new(run->program->steps.count);
    history->has_cycle = bitset_new(count);
    Counter counter = {
        .run = run,
        .pdg = &recorded->net->pdg,
        .history = history,
        .calls = {.counts = ALLOCATE(CallCount, count), .has_untimed_caller = bitset_new(count)},
        .is_counted = bitset_new(count),
        .counts = ALLOCATE(CallCount, count),
        .reach = ALLOCATE(StepId, count)};
    FOR_EACH (const Body, body, run->program->bodies)
        count_body(&counter, body, recorded->has_run);
    free(counter.is_counted);
    free(counter.counts);
    free(counter.reach);
    VECTOR_FREE(&counter.probes);
    return counter.calls;
}

void probe_calls_free(ProbeCalls *calls) {
    free(calls->counts);
    free(calls->has_untimed_caller);
    map_free(&calls->pairs);
}
