/* Numbers the sites, keeps a row of facts for each, and answers questions of order from those. */
#include "base/bitset.h"
#include "taskdep/net/facts.h"

#include <string.h>

/* The size of the table of facts, nodes times words. */
enum { MOST_FACT_WORDS = 4000000 };

static uint64_t *steps_with_sites(const Pdg *pdg, Region mark, const uint64_t *is_shared) {
    uint64_t *has_site = bitset_new(pdg->program->steps.count);
    for (PlaceId cell = 0; cell < pdg->places.places.count; cell++) {
        if (!bitset_has(is_shared, cell) || !related(&pdg->effects.writers, cell).count)
            continue;
        FOR_EACH_ID (transfer, related(&pdg->effects.readers, cell))
            bitset_add(has_site, transfer_at(pdg, transfer)->step);
        FOR_EACH_ID (transfer, related(&pdg->effects.writers, cell))
            bitset_add(has_site, transfer_at(pdg, transfer)->step);
    }
    for (uint32_t id = mark.edges.end; id < pdg->graph.edges.count; id++) {
        const Edge *edge = &pdg->graph.edges.items[id];
        if (edge->passage != PASSAGE_ACROSS || edge->flags & EDGE_SHORTCUT)
            continue;
        StepId ends[] = {pdg->graph.steps.items[edge->node], pdg->graph.steps.items[edge->on]};
        for (size_t i = 0; i < COUNT_OF(ends); i++)
            if (ends[i] != NONE)
                bitset_add(has_site, ends[i]);
    }
    return has_site;
}

static void add_writes(Ordering *ordering, const Pdg *pdg, const uint64_t *is_shared,
                       uint32_t site) {
    FOR_EACH_ID (id, related(&pdg->transfers_at, ordering->sites.items[site].step)) {
        const Transfer *transfer = transfer_at(pdg, id);
        FOR_EACH_ID (cell, transfer_cells(&pdg->transfers, transfer->defines)) {
            if (transfer->is_global || !bitset_has(is_shared, cell) ||
                map_has(&ordering->write_numbers, pair_key(site, cell)))
                continue;
            map_put(&ordering->write_numbers, pair_key(site, cell), ordering->writes.count);
            PUSH(&ordering->writes, (Write){site, cell});
        }
    }
}

/* Returns each moment's site. */
static uint32_t *number_sites(Ordering *ordering, const Pdg *pdg, const Timeline *timeline,
                              const uint64_t *has_site) {
    uint32_t *site_of = allocate_ids(timeline->moments.count);
    Map numbers = {0};
    for (uint32_t i = 0; i < timeline->moments.count; i++) {
        Moment moment = timeline->moments.items[i];
        if (moment.step == NONE || !bitset_has(has_site, moment.step) ||
            bitset_has(pdg->flow.is_idle, moment.step))
            continue;
        uint64_t key = pair_key(moment.task, moment.step);
        if (!map_has(&numbers, key)) {
            map_put(&numbers, key, ordering->sites.count);
            PUSH(&ordering->sites, (Site){moment.step, moment.task});
        }
        site_of[i] = map_get(&numbers, key);
    }
    map_free(&numbers);
    ordering->sites_of = GROUP_BY(pdg->program->steps.count, ordering->sites, step);
    return site_of;
}

/* By node, the sites that it leads to, itself included. */
static uint64_t *find_pending(const Ordering *ordering, const Timeline *timeline,
                              const uint32_t *site_of) {
    uint32_t nodes = 2 * timeline->moments.count;
    size_t words = ordering->later_words;
    PairVector pairs = {0};
    FOR_EACH (const Pair, pair, timeline->flow)
        PUSH(&pairs, *pair);
    FOR_EACH (const Pair, pair, timeline->enclosures)
        PUSH(&pairs, *pair);
    uint64_t *pending = ALLOCATE(uint64_t, nodes * words);
    for (uint32_t moment = 0; moment < timeline->moments.count; moment++) {
        PUSH(&pairs, (Pair){begin_node(moment), end_node(moment)});
        if (site_of[moment] != NONE)
            bitset_add(pending + end_node(moment) * words, site_of[moment]);
    }
    Relation graph = relation_take(nodes, &pairs);
    gather_reachable(&graph, pending, words);
    relation_free(&graph);
    return pending;
}

/* Of the copies of a site, `later` unites the rows and `facts` intersects them. */
static void gather_rows(Ordering *ordering, const FactProblem *problem, const uint64_t *facts) {
    size_t words = ordering->fact_words;
    ordering->later = ALLOCATE(uint64_t, ordering->sites.count * ordering->later_words);
    ordering->facts = ALLOCATE(uint64_t, ordering->sites.count * words);
    memset(ordering->facts, 0xff, ordering->sites.count * words * sizeof(uint64_t));
    for (uint32_t moment = 0; moment < problem->timeline->moments.count; moment++) {
        uint32_t site = problem->site_of[moment];
        if (site == NONE)
            continue;
        bitset_unite(ordering->later + site * ordering->later_words,
                     problem->pending + begin_node(moment) * ordering->later_words,
                     ordering->later_words);
        for (size_t i = 0; i < words; i++)
            ordering->facts[site * words + i] &= facts[begin_node(moment) * words + i];
    }
    /* Code behind a certain deadlock keeps its dependences. */
    for (uint32_t site = 0; site < ordering->sites.count; site++)
        if (bitset_has(ordering->facts + site * words, unreachable_fact(ordering)))
            memset(ordering->facts + site * words, 0, words * sizeof(uint64_t));
}

static void find_witnesses(Ordering *ordering, const FactProblem *problem, const uint64_t *facts) {
    PairVector pairs = {0};
    for (uint32_t i = 0; i < problem->timeline->moments.count; i++) {
        Moment moment = problem->timeline->moments.items[i];
        if (problem->site_of[i] == NONE)
            continue;
        StepKind kind = step_at(problem->pdg->program, moment.step)->kind;
        const uint64_t *before = facts + begin_node(i) * ordering->fact_words;
        const uint64_t *after = facts + end_node(i) * ordering->fact_words;
        if ((kind != STEP_ACCEPT && kind != STEP_ENTRY_CALL) ||
            bitset_has(after, unreachable_fact(ordering)))
            continue;
        for (size_t word = 0; word < ordering->later_words; word++) {
            for (uint64_t bits = after[word] & ~before[word]; bits; bits &= bits - 1) {
                uint32_t site = (uint32_t)(word * 64 + (size_t)__builtin_ctzll(bits));
                if (site < ordering->sites.count && ordering->sites.items[site].task != moment.task)
                    PUSH(&pairs, (Pair){site, moment.step});
            }
        }
    }
    ordering->witnesses = relation_take(ordering->sites.count, &pairs);
}

static void order_sites(Ordering *ordering, FactProblem problem, const uint64_t *is_shared) {
    for (uint32_t site = 0; site < ordering->sites.count; site++)
        add_writes(ordering, problem.pdg, is_shared, site);
    ordering->later_words = bitset_words(ordering->sites.count);
    ordering->fact_words = bitset_words(created_fact(ordering, problem.tasks->list.count));
    if (2 * ordering->fact_words * problem.timeline->moments.count > MOST_FACT_WORDS)
        return;
    uint64_t *pending = find_pending(ordering, problem.timeline, problem.site_of);
    problem.pending = pending;
    uint64_t *facts = solve_facts(&problem);
    if (facts) {
        gather_rows(ordering, &problem, facts);
        find_witnesses(ordering, &problem, facts);
        ordering->is_known = true;
    }
    free(facts);
    free(pending);
}

/* Each step with a site has a moment and a fact at least, so some programs need not be tried. */
static bool may_be_affordable(const Pdg *pdg, const uint64_t *has_site) {
    size_t sites = 0;
    for (StepId step = 0; step < pdg->program->steps.count; step++)
        sites += bitset_has(has_site, step) && step_may_run(pdg, step);
    return 2 * bitset_words(sites) * sites <= MOST_FACT_WORDS;
}

Ordering find_ordering(const Pdg *pdg, Region mark, const Tasks *tasks, const uint64_t *is_shared) {
    Ordering ordering = {0};
    Timeline timeline = {0};
    if (tasks->list.count == 1)
        return ordering;
    uint64_t *has_site = steps_with_sites(pdg, mark, is_shared);
    if (may_be_affordable(pdg, has_site) && build_timeline(pdg, tasks, has_site, &timeline)) {
        uint32_t *site_of = number_sites(&ordering, pdg, &timeline, has_site);
        order_sites(&ordering, (FactProblem){pdg, tasks, &ordering, &timeline, site_of, NULL},
                    is_shared);
        free(site_of);
    }
    timeline_free(&timeline);
    free(has_site);
    return ordering;
}

void ordering_free(Ordering *ordering) {
    VECTOR_FREE(&ordering->sites);
    VECTOR_FREE(&ordering->writes);
    relation_free(&ordering->sites_of);
    relation_free(&ordering->witnesses);
    map_free(&ordering->write_numbers);
    free(ordering->later);
    free(ordering->facts);
}

static bool holds_at(const Ordering *ordering, uint32_t site, uint32_t fact) {
    return bitset_has(ordering->facts + site * ordering->fact_words, fact);
}

bool site_precedes(const Ordering *ordering, uint32_t first, uint32_t second) {
    return holds_at(ordering, second, first);
}

static bool are_in_one_task(const Ordering *ordering, const Tasks *tasks, uint32_t left,
                            uint32_t right) {
    TaskId task = ordering->sites.items[left].task;
    return task == ordering->sites.items[right].task && !tasks->list.items[task].is_many;
}

static bool have_sites(const Ordering *ordering, StepId left, StepId right) {
    return ordering->is_known && related(&ordering->sites_of, left).count &&
           related(&ordering->sites_of, right).count;
}

bool may_happen_in_parallel(const Ordering *ordering, const Tasks *tasks, StepId left,
                            StepId right) {
    if (!have_sites(ordering, left, right))
        return true;
    FOR_EACH_ID (one, related(&ordering->sites_of, left))
        FOR_EACH_ID (other, related(&ordering->sites_of, right))
            if (!are_in_one_task(ordering, tasks, one, other) &&
                !site_precedes(ordering, one, other) && !site_precedes(ordering, other, one))
                return true;
    return false;
}

static bool is_gone_at(const Ordering *ordering, uint32_t from, uint32_t to, PlaceId cell) {
    uint32_t write = map_get(&ordering->write_numbers, pair_key(from, cell));
    return write != NONE && holds_at(ordering, to, overwritten_fact(ordering, write));
}

bool is_overwritten(const Ordering *ordering, StepId writer, StepId reader, PlaceId cell) {
    if (!have_sites(ordering, writer, reader))
        return false;
    FOR_EACH_ID (from, related(&ordering->sites_of, writer))
        FOR_EACH_ID (to, related(&ordering->sites_of, reader))
            if (!is_gone_at(ordering, from, to, cell))
                return false;
    return true;
}

Delivery find_delivery(const Ordering *ordering, const Tasks *tasks, StepId writer, StepId reader,
                       PlaceId cell) {
    if (!have_sites(ordering, writer, reader))
        return DELIVERY_POSSIBLE;
    Delivery best = DELIVERY_LOCAL;
    FOR_EACH_ID (from, related(&ordering->sites_of, writer)) {
        FOR_EACH_ID (to, related(&ordering->sites_of, reader)) {
            Delivery delivery = DELIVERY_POSSIBLE;
            if (are_in_one_task(ordering, tasks, from, to))
                continue;
            if (is_gone_at(ordering, from, to, cell))
                delivery = DELIVERY_OVERWRITTEN;
            else if (site_precedes(ordering, to, from))
                delivery = DELIVERY_TOO_LATE;
            if (delivery < best)
                best = delivery;
        }
    }
    return best;
}
