/* Finds the facts that surely hold at each node of the timeline, as a greatest fixed point. */
#include "taskdep/net/facts.h"

#include "base/bitset.h"

#include <string.h>

enum { MOST_WORD_OPERATIONS = 100000000 };

/* At `node`, if fact `condition` holds or is NONE, so do the facts common to all `sources`. */
typedef struct {
    uint32_t node, condition;
} Gain;

typedef struct {
    FactProblem in;
    const Program *program;
    size_t words;
    uint64_t *facts, *row, *common;
    uint64_t *task_sites; /* a row for each task */
    bool has_aborts;
    VECTOR(Gain) gains;
    PairVector gain_sources;
    PairVector awaited, activated;  /* a node and a task */
    Relation moments_of, writes_of; /* by step; by cell */
    Relation predecessors, gains_at, sources_of, awaited_at, activated_at;
    uint64_t work;
} Solver;

static void add_gain(Solver *solver, uint32_t node, uint32_t condition) {
    PUSH(&solver->gains, (Gain){node, condition});
}

/* Adds to the latest gain. */
static void add_source(Solver *solver, uint32_t node) {
    PUSH(&solver->gain_sources, (Pair){solver->gains.count - 1, node});
}

static void add_rendezvous_gain(Solver *solver, uint32_t moment, StepId id) {
    const CallGraph *calls = &solver->in.pdg->calls;
    const Step *step = step_at(solver->program, id);
    if (step->kind == STEP_ACCEPT && !solver->program->entries.items[step->id].is_open) {
        add_gain(solver, end_node(moment), NONE);
        FOR_EACH_ID (link, related(&calls->to_port, id))
            FOR_EACH_ID (call, related(&solver->moments_of, calls->links.items[link].step))
                add_source(solver, begin_node(call));
    } else if (step->kind == STEP_ENTRY_CALL && !(step->flags & STEP_REQUEUE)) {
        add_gain(solver, end_node(moment), NONE);
        FOR_EACH_ID (link, related(&calls->from_step, id))
            FOR_EACH_ID (end, related(&calls->port_ends, calls->links.items[link].port))
                FOR_EACH_ID (accept, related(&solver->moments_of, end))
                    add_source(solver, begin_node(accept));
    }
}

/* Whether a step surely waits for every task of this body that exists. */
static bool waits_for_all(const Solver *solver, const Step *step, BodyId task) {
    const CallGraph *calls = &solver->in.pdg->calls;
    FOR_EACH_ID (link, related(&calls->to_port, body_at(solver->program, task)->start)) {
        const Step *create = step_at(solver->program, calls->links.items[link].step);
        const Creation *creation = &solver->program->creations.items[create->id];
        if (step->id == NONE ||
            step->id != (step->kind == STEP_AWAIT ? creation->master : creation->group))
            return false;
    }
    return !bitset_has(solver->in.tasks->is_reentrant, step->body);
}

static void add_child_gain(Solver *solver, uint32_t moment, const Step *step, TaskId task) {
    const FactProblem *in = &solver->in;
    const Body *body = body_at(solver->program, in->tasks->list.items[task].body);
    bool is_await = step->kind == STEP_AWAIT;
    PUSH(is_await ? &solver->awaited : &solver->activated, (Pair){end_node(moment), task});
    /* An aborted task may stop anywhere. */
    if (solver->has_aborts)
        return;
    add_gain(solver, end_node(moment),
             is_await ? activated_fact(in->ordering, task) : created_fact(in->ordering, task));
    add_source(solver, begin_node(task_moment(in->pdg, in->tasks, in->timeline, task,
                                              is_await ? body->end : body->statements)));
    if (is_await)
        add_source(solver, raise_node(body, in->timeline->first_moment.items[task]));
}

/* Also lets each task begin with the facts of whatever activates it. */
static void add_gains(Solver *solver, PairVector *flow) {
    const Timeline *timeline = solver->in.timeline;
    IdVector partners = {0};
    for (uint32_t moment = 0; moment < timeline->moments.count; moment++) {
        StepId id = timeline->moments.items[moment].step;
        if (id == NONE || bitset_has(solver->in.pdg->flow.is_idle, id))
            continue;
        const Step *step = step_at(solver->program, id);
        add_rendezvous_gain(solver, moment, id);
        partners.count = 0;
        if (step->kind != STEP_ABORT)
            partner_tasks(solver->in.pdg, solver->in.tasks, id, &partners);
        FOR_EACH_ID (body, ids_view(&partners)) {
            TaskId task = solver->in.tasks->of_body[body];
            if (step->kind == STEP_ACTIVATE)
                PUSH(flow,
                     (Pair){begin_node(moment), begin_node(timeline->first_moment.items[task])});
            if (waits_for_all(solver, step, body))
                add_child_gain(solver, moment, step, task);
        }
    }
    VECTOR_FREE(&partners);
}

/* Leaves in `common` what holds at all the nodes; nothing, if there are none. */
static void intersect(Solver *solver, IdList nodes, uint64_t *common) {
    memset(common, nodes.count ? 0xff : 0, solver->words * sizeof *common);
    FOR_EACH_ID (node, nodes)
        for (size_t i = 0; i < solver->words; i++)
            common[i] &= solver->facts[node * solver->words + i];
    solver->work += (nodes.count + 1) * solver->words;
}

static bool creations_are_over(const Solver *solver, TaskId task) {
    const CallGraph *calls = &solver->in.pdg->calls;
    StepId start = body_at(solver->program, solver->in.tasks->list.items[task].body)->start;
    FOR_EACH_ID (link, related(&calls->to_port, start))
        FOR_EACH_ID (site, related(&solver->in.ordering->sites_of, calls->links.items[link].step))
            if (!bitset_has(solver->row, site))
                return false;
    return true;
}

static void add_overwrites(Solver *solver, StepId step) {
    const Pdg *pdg = solver->in.pdg;
    const Ordering *ordering = solver->in.ordering;
    FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
        const Transfer *transfer = transfer_at(pdg, id);
        if (transfer->kind != TRANSFER_ASSIGNMENT || pdg->exceptions.reasons[step])
            continue;
        FOR_EACH_ID (
            cell, transfer_cells(&pdg->transfers, (Cells){transfer->defines.first, transfer->sure}))
            if (!(pdg->effects.flags[cell] & (CELL_POOLED | CELL_UNSTABLE)))
                FOR_EACH_ID (write, related(&solver->writes_of, cell))
                    if (bitset_has(solver->row, ordering->writes.items[write].site))
                        bitset_add(solver->row, overwritten_fact(ordering, write));
    }
}

static void add_own_facts(Solver *solver, uint32_t node) {
    const FactProblem *in = &solver->in;
    const Ordering *ordering = in->ordering;
    Moment moment = in->timeline->moments.items[node / 2];
    if (node == end_node(node / 2) && in->site_of[node / 2] != NONE) {
        add_overwrites(solver, moment.step);
        if (step_at(solver->program, moment.step)->kind == STEP_CREATE)
            FOR_EACH_ID (link, related(&in->pdg->calls.from_step, moment.step)) {
                BodyId body = step_at(solver->program, in->pdg->calls.links.items[link].port)->body;
                bitset_add(solver->row, created_fact(ordering, in->tasks->of_body[body]));
            }
    }
    if (!in->tasks->list.items[moment.task].is_many)
        for (size_t i = 0; i < ordering->later_words; i++)
            solver->row[i] |= solver->task_sites[moment.task * ordering->later_words + i] &
                              ~in->pending[node * ordering->later_words + i];
    FOR_EACH_ID (task, related(&solver->activated_at, node))
        if (bitset_has(solver->row, created_fact(ordering, task)))
            bitset_add(solver->row, activated_fact(ordering, task));
    FOR_EACH_ID (task, related(&solver->awaited_at, node))
        if (creations_are_over(solver, task))
            bitset_unite(solver->row, solver->task_sites + task * ordering->later_words,
                         ordering->later_words);
}

/* True if the node's facts shrank. */
static bool update(Solver *solver, uint32_t node) {
    const Timeline *timeline = solver->in.timeline;
    IdList before = related(&solver->predecessors, node);
    TaskId task = timeline->moments.items[node / 2].task;
    if (!before.count && node != begin_node(timeline->first_moment.items[task]))
        return false;
    intersect(solver, before, solver->row);
    add_own_facts(solver, node);
    FOR_EACH_ID (gain, related(&solver->gains_at, node)) {
        uint32_t condition = solver->gains.items[gain].condition;
        if (condition != NONE && !bitset_has(solver->row, condition))
            continue;
        intersect(solver, related(&solver->sources_of, gain), solver->common);
        bitset_unite(solver->row, solver->common, solver->words);
    }
    uint64_t *facts = solver->facts + node * solver->words;
    bool has_changed = memcmp(facts, solver->row, solver->words * sizeof *facts) != 0;
    memcpy(facts, solver->row, solver->words * sizeof *facts);
    return has_changed;
}

/* Starts from all facts everywhere, and sweeps in reverse postorder until none is lost. */
static bool iterate(Solver *solver, const Relation *influence) {
    uint32_t count = influence->count, *postorder = postorder_numbers(influence);
    Relation in_order = relation_group(count, postorder, sizeof *postorder, count);
    uint64_t *is_settled = bitset_new(count);
    bool again = true;
    while (again && (solver->work += count) < MOST_WORD_OPERATIONS) {
        again = false;
        for (uint32_t i = count; i--;) {
            uint32_t node = in_order.items[i];
            if (!bitset_add(is_settled, node) || !update(solver, node))
                continue;
            again = true;
            FOR_EACH_ID (next, related(influence, node))
                bitset_remove(is_settled, next);
        }
    }
    free(is_settled);
    free(postorder);
    relation_free(&in_order);
    return !again;
}

static Relation index_problem(Solver *solver, uint32_t nodes) {
    const FactProblem *in = &solver->in;
    const Ordering *ordering = in->ordering;
    for (uint32_t site = 0; site < ordering->sites.count; site++) {
        StepId step = ordering->sites.items[site].step;
        /* What runs for a requeued call may outlast the task that took it. */
        if (!is_run_aside(in->pdg, in->tasks, step))
            bitset_add(solver->task_sites +
                           ordering->sites.items[site].task * ordering->later_words,
                       site);
    }
    for (StepId id = 0; id < solver->program->steps.count; id++)
        solver->has_aborts |= step_at(solver->program, id)->kind == STEP_ABORT ||
                              in->pdg->exceptions.reasons[id] & RAISES_ABORT;
    solver->moments_of = GROUP_BY(solver->program->steps.count, in->timeline->moments, step);
    solver->writes_of = GROUP_BY(in->pdg->places.places.count, ordering->writes, cell);
    PairVector flow = {0};
    FOR_EACH (const Pair, pair, in->timeline->flow)
        PUSH(&flow, *pair);
    add_gains(solver, &flow);
    solver->predecessors = relation_reversed(nodes, &flow);
    FOR_EACH (const Pair, source, solver->gain_sources)
        PUSH(&flow, (Pair){source->to, solver->gains.items[source->from].node});
    solver->gains_at = GROUP_BY(nodes, solver->gains, node);
    solver->sources_of = relation_take(solver->gains.count, &solver->gain_sources);
    solver->awaited_at = relation_take(nodes, &solver->awaited);
    solver->activated_at = relation_take(nodes, &solver->activated);
    return relation_take(nodes, &flow);
}

uint64_t *solve_facts(const FactProblem *problem) {
    uint32_t nodes = 2 * problem->timeline->moments.count;
    size_t words = problem->ordering->fact_words;
    Solver solver = {.in = *problem,
                     .program = problem->pdg->program,
                     .words = words,
                     .facts = ALLOCATE(uint64_t, nodes * words),
                     .row = ALLOCATE(uint64_t, words),
                     .common = ALLOCATE(uint64_t, words),
                     .task_sites = ALLOCATE(uint64_t, problem->tasks->list.count *
                                                          problem->ordering->later_words)};
    memset(solver.facts, 0xff, nodes * words * sizeof(uint64_t));
    Relation influence = index_problem(&solver, nodes);
    if (!iterate(&solver, &influence)) {
        free(solver.facts);
        solver.facts = NULL;
    }
    Relation *relations[] = {&influence,           &solver.moments_of,  &solver.writes_of,
                             &solver.predecessors, &solver.gains_at,    &solver.sources_of,
                             &solver.awaited_at,   &solver.activated_at};
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        relation_free(relations[i]);
    VECTOR_FREE(&solver.gains);
    free(solver.row);
    free(solver.common);
    free(solver.task_sites);
    return solver.facts;
}
