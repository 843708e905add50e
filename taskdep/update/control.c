/* The call graph, exceptions and tasks are cheap enough to find again for the whole program, where
 * need be. The bodies for which they come out otherwise are made dirty. */
#include "base/bitset.h"
#include "taskdep/update/parts.h"

static bool is_same_set(const uint64_t *left, const uint64_t *right, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (bitset_has(left, i) != bitset_has(right, i))
            return false;
    return true;
}

void soil_callers(Update *update, BodyId body) {
    const CallGraph *calls = &update->pdg->calls;
    FOR_EACH_ID (link, related(&calls->to_port, body_at(update->program, body)->start))
        bitset_add(update->is_dirty, step_at(update->program, calls->links.items[link].step)->body);
}

static LinkVector find_links(const Update *update) {
    const Program *program = update->program;
    LinkVector links = {0};
    find_direct_links(program, ids_view(&update->former_calls.order), &links);
    FOR_EACH (const Link, link, update->former_calls.links) {
        if (!is_indirect_call(step_at(program, link->step)))
            continue;
        StepId moved = map_get(&update->moved_calls, link->step);
        PUSH(&links, (Link){moved == NONE ? link->step : moved,
                            body_at(program, step_at(program, link->port)->body)->start});
    }
    return links;
}

/* A step that stays has the same links in the same order. The others' lose their edges. */
static void renumber_links(Update *update) {
    Pdg *pdg = update->pdg;
    const CallGraph *former = &update->former_calls;
    LinkId *numbers = allocate_ids(former->links.count);
    Region *regions = ALLOCATE(Region, pdg->calls.links.count);
    for (StepId step = 0; step < former->from_step.count; step++) {
        IdList was = related(&former->from_step, step), is = related(&pdg->calls.from_step, step);
        for (uint32_t i = 0; i < was.count; i++) {
            if (i < is.count) {
                numbers[was.items[i]] = is.items[i];
                regions[is.items[i]] = pdg->link_regions[was.items[i]];
            } else {
                graph_retire(&pdg->graph, pdg->link_regions[was.items[i]].edges);
            }
        }
    }
    FOR_EACH (Transfer, transfer, pdg->transfers.list)
        if (is_actual(transfer) && !transfer->is_global && numbers[transfer->link] != NONE)
            transfer->link = numbers[transfer->link];
    free(pdg->link_regions);
    pdg->link_regions = regions;
    free(numbers);
}

/* How exact a summary may be depends on how many calls copy it. */
static void find_changed_call_counts(Update *update) {
    const Program *program = update->program;
    const CallGraph *former = &update->former_calls, *calls = &update->pdg->calls;
    for (BodyId id = 0; id < program->bodies.count; id++) {
        StepId start = body_at(program, id)->start;
        if (!bitset_has(update->is_revised, id) &&
            related(&former->to_port, start).count != related(&calls->to_port, start).count)
            bitset_add(update->is_outdated, id);
    }
}

static bool update_links(Update *update) {
    Pdg *pdg = update->pdg;
    const Program *program = update->program;
    update->former_calls = pdg->calls;
    LinkVector links = find_links(update);
    pdg->calls = call_graph_of(program, update->former_calls.order, links);
    update->former_calls.order = (IdVector){0};
    renumber_links(update);
    find_changed_call_counts(update);
    FOR_EACH (const Revision, revision, *update->revisions)
        if (body_reads_occurrences(program, &revision->former) !=
            body_reads_occurrences(program, body_at(program, revision->body)))
            return false;
    return is_same_set(update->former_calls.is_recursive, pdg->calls.is_recursive,
                       program->bodies.count);
}

/* A check that begins or ceases to count changes what its step reads. */
static bool compare_exceptions(Update *update, const Exceptions *former, BodyId body) {
    const Exceptions *exceptions = &update->pdg->exceptions;
    FOR_EACH_STEP (id, body_at(update->program, body)) {
        uint8_t change = former->reasons[id] ^ exceptions->reasons[id];
        if (change & RAISES_BY_CHECK)
            return false;
        if (change ||
            !is_same_list(related(&former->handlers, id), related(&exceptions->handlers, id)))
            bitset_add(update->is_dirty, body);
    }
    return true;
}

static bool calls_stay(const Update *update) {
    const IdVector *lists[] = {&update->removed, &update->added};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH_ID (step, ids_view(lists[i]))
            if (step_at(update->program, step)->kind == STEP_CALL)
                return false;
    return true;
}

/* Most edits change nothing that the other bodies see. */
static bool extend_control(Update *update) {
    Pdg *pdg = update->pdg;
    const Revision *revision = update->revisions->items;
    if (update->revisions->count > 1 || !calls_stay(update) ||
        !extend_exceptions(&pdg->exceptions, revision))
        return false;
    extend_flow(&pdg->flow, pdg->program, &pdg->exceptions);
    FOR_EACH_STEP (id, &revision->former)
        bitset_add(pdg->flow.is_idle, id);
    return body_may_hang(pdg->program, &pdg->calls, &pdg->flow, revision->body) ==
           bitset_has(pdg->flow.may_hang, revision->body);
}

static bool update_flow(Update *update) {
    Pdg *pdg = update->pdg;
    Exceptions exceptions = pdg->exceptions;
    Flow flow = pdg->flow;
    pdg->exceptions = analyse_exceptions(pdg->program, &pdg->calls);
    pdg->flow = analyse_flow(pdg->program, &pdg->calls, &pdg->exceptions);
    bool is_near = true;
    for (BodyId id = 0; is_near && id < pdg->program->bodies.count; id++) {
        if (bitset_has(flow.may_hang, id) != bitset_has(pdg->flow.may_hang, id))
            soil_callers(update, id);
        is_near = bitset_has(update->is_revised, id) || compare_exceptions(update, &exceptions, id);
    }
    exceptions_free(&exceptions);
    flow_free(&flow);
    return is_near;
}

static bool update_tasks(Update *update) {
    Net *net = update->net;
    Pdg *pdg = update->pdg;
    Tasks former = net->tasks;
    uint64_t *was_single = pdg->places.is_single;
    net->tasks = find_tasks(pdg);
    pdg->is_run = net->tasks.is_run;
    pdg->places.is_single = find_single_objects(pdg, net->tasks.runs_once, net->tasks.is_reentrant);
    bool is_same = is_same_set(former.is_run, net->tasks.is_run, pdg->program->bodies.count) &&
                   is_same_set(was_single, pdg->places.is_single, net->variable_count);
    tasks_free(&former);
    free(was_single);
    return is_same;
}

bool update_control(Update *update) {
    bool is_near = update_links(update), is_local = is_near && extend_control(update);
    blank_former_steps(update);
    return is_near && (is_local || update_flow(update)) && update_tasks(update);
}
