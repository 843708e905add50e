/* A listed slice may need one actual of a call, or only that a statement is reached. In a program
 * the whole statement runs, in every call that stays, and with a wrong operand it might raise an
 * exception or never end (Binkley's parameter mismatch).
 *
 * So the search has the two phases of any slice, but in the second it does go up from a callee:
 * to those calls that run, and to the others when they come to. */
#include "taskdep/slice/executable.h"

#include "base/bitset.h"
#include "taskdep/slice/search.h"

/* A vertex that is needed if its call comes to run. */
typedef struct {
    VertexId vertex;
    uint32_t next;
} Deferred;

struct Executable {
    Net *net;
    const Pdg *pdg;
    const Program *program;
    Search search;
    uint64_t *is_needed;           /* by state */
    uint64_t *is_kept, *runs;      /* by step */
    uint64_t *is_entered;          /* by body: it runs */
    uint64_t *is_timed, *is_shown; /* by task, and by body */
    uint64_t *is_awaited;          /* by body times two, plus 1 for its end */
    uint32_t *first_deferred;      /* by step */
    VECTOR(Deferred) deferred;
    Relation delays; /* from a task to steps */
    IdVector states, steps;
};

static void need(Executable *slice, VertexId vertex, uint32_t phase) {
    if (vertex == NONE || !bitset_add(slice->is_needed, vertex * 2 + phase))
        return;
    bitset_add(slice->is_needed, vertex * 2 + HAS_DESCENDED);
    PUSH(&slice->states, vertex * 2 + phase);
}

static void run(Executable *slice, StepId step) {
    if (bitset_add(slice->runs, step))
        PUSH(&slice->steps, step);
}

static bool is_in(const Executable *slice, const Step *step, StatementKind kind) {
    return step->statement != NONE &&
           slice->program->statements.items[step->statement].kind == kind;
}

/* ---- Tasks ---- */

/* No dependence leads to a delay, but programs order their tasks by them. */
static void keep_delays(Executable *slice, TaskId task) {
    if (task != NONE && bitset_add(slice->is_timed, task))
        FOR_EACH_ID (delay, related(&slice->delays, task))
            need(slice, slice->pdg->vertices[delay].reached, 0);
}

static Relation find_delays(const Net *net) {
    const Program *program = net->pdg.program;
    PairVector pairs = {0};
    for (StepId id = 0; id < program->steps.count; id++)
        if (step_at(program, id)->kind == STEP_DELAY)
            FOR_EACH_ID (task, net_tasks_of(net, step_at(program, id)->body))
                PUSH(&pairs, (Pair){task, id});
    return relation_take(net_task_count(net), &pairs);
}

static bool waits_for_tasks(const Step *step) {
    return step->kind == STEP_ACTIVATE || step->kind == STEP_AWAIT;
}

/* Waiting for a task to start or end matters only through the waits that it makes on the way. So
 * a task that makes none, and computes nothing that is needed, can go. */
static void keep_waits_of_partners(Executable *slice, StepId wait) {
    bool is_end = step_at(slice->program, wait)->kind == STEP_AWAIT;
    IdVector partners = {0};
    net_partner_tasks(slice->net, wait, &partners);
    FOR_EACH_ID (partner, ids_view(&partners)) {
        const Body *task = body_at(slice->program, partner);
        if (!bitset_add(slice->is_awaited, partner * 2 + is_end))
            continue;
        StepId limit = is_end ? task->start + task->step_count : task->statements;
        for (StepId step = task->start; step < limit; step++)
            if (step_may_run(slice->pdg, step))
                need(slice, slice->pdg->vertices[step].served, 0);
    }
    VECTOR_FREE(&partners);
}

/* ---- Dependences ---- */

static void take_edge(Executable *slice, const Edge *edge, State state) {
    State next = follow_edge(&slice->search, edge, state);
    if (next != NONE) {
        need(slice, next / 2, next & HAS_DESCENDED);
        return;
    }
    if (follow_edge(&slice->search, edge, 0) == NONE)
        return;
    StepId call = slice->pdg->graph.steps.items[edge->on];
    if (call == NONE || bitset_has(slice->runs, call)) {
        need(slice, edge->on, HAS_DESCENDED);
    } else {
        PUSH(&slice->deferred, (Deferred){edge->on, slice->first_deferred[call]});
        slice->first_deferred[call] = slice->deferred.count - 1;
    }
}

static void visit_state(Executable *slice, State state) {
    const Pdg *pdg = slice->pdg;
    StepId step = pdg->graph.steps.items[state / 2];
    bool is_task_wait = step != NONE && waits_for_tasks(step_at(slice->program, step)) &&
                        pdg->vertices[step].served == state / 2;
    if (step != NONE)
        run(slice, step);
    if (is_task_wait)
        keep_waits_of_partners(slice, step);
    FOR_EACH_ID (id, edges_from(&slice->search, state)) {
        const Edge *edge = &pdg->graph.edges.items[id];
        if (!is_task_wait || edge->passage != PASSAGE_ACROSS)
            take_edge(slice, edge, state);
    }
}

/* ---- Steps ---- */

/* Such a step has no operand that could be wrong, so it does no harm wherever it is reached. */
static bool is_harmless(const Executable *slice, StepId id) {
    const Step *step = step_at(slice->program, id);
    if (step->kind == STEP_START || step->kind == STEP_END || step->kind == STEP_CATCH ||
        waits_for_tasks(step))
        return true;
    if (step->kind == STEP_RERAISE)
        return step_at(slice->program, step->id)->flags & STEP_CLEANUP;
    if (step->body == ENVIRONMENT_BODY)
        return step->statement == NONE;
    return step->kind == STEP_ACTION && step->statement == NONE &&
           !related(&slice->pdg->transfers_at, id).count;
}

static void enter_body(Executable *slice, BodyId id) {
    if (!bitset_add(slice->is_entered, id))
        return;
    const Body *body = body_at(slice->program, id);
    need(slice, slice->pdg->vertices[body->start].reached, HAS_DESCENDED);
    for (StepId step = body->start; step < body->start + body->step_count; step++)
        if (bitset_has(slice->is_kept, step))
            executable_keep(slice, step);
    if (is_task_body(body)) {
        keep_delays(slice, slice->net->tasks.of_body[id]);
        keep_delays(slice, ENVIRONMENT_TASK);
    }
}

/* Of an actual that is written, only what says where it lies. What is passed by reference, and
 * globals, are read only if the callee's own steps need them. */
static void need_operands(Executable *slice, const Transfer *transfer) {
    const Graph *graph = &slice->pdg->graph;
    if (transfer->kind == TRANSFER_ACTUAL_OUT && !transfer->is_global) {
        FOR_EACH_ID (edge, related(&graph->dependences, transfer->vertex))
            if (graph->edges.items[edge].kind == EDGE_DATA)
                take_edge(slice, &graph->edges.items[edge], HAS_DESCENDED);
    } else if (transfer->kind == TRANSFER_ASSIGNMENT ||
               (transfer->kind == TRANSFER_ACTUAL_IN && !transfer->is_global &&
                !transfer->referents)) {
        need(slice, transfer->vertex, HAS_DESCENDED);
    }
}

static void run_whole(Executable *slice, StepId id) {
    const Pdg *pdg = slice->pdg;
    enter_body(slice, step_at(slice->program, id)->body);
    for (uint32_t at = slice->first_deferred[id]; at != NONE; at = slice->deferred.items[at].next)
        need(slice, slice->deferred.items[at].vertex, HAS_DESCENDED);
    FOR_EACH_ID (link, related(&pdg->calls.from_step, id))
        enter_body(slice, step_at(slice->program, pdg->calls.links.items[link].port)->body);
    if (is_harmless(slice, id))
        return;
    need(slice, pdg->vertices[id].reached, HAS_DESCENDED);
    need(slice, pdg->vertices[id].decision, HAS_DESCENDED);
    need(slice, pdg->vertices[id].served, HAS_DESCENDED);
    FOR_EACH_ID (transfer, related(&pdg->transfers_at, id))
        need_operands(slice, transfer_at(pdg, transfer));
}

/* The clients of a library are no part of its text: their calls run only where they are needed. */
static bool runs_unasked(const Executable *slice, StepId id) {
    const Step *step = step_at(slice->program, id);
    if (step->body != ENVIRONMENT_BODY || step->statement != NONE)
        return !is_harmless(slice, id) && !bitset_has(slice->pdg->flow.is_idle, id);
    return step->kind == STEP_CALL &&
           (!slice->program->is_library || id < body_at(slice->program, step->body)->statements);
}

void executable_keep(Executable *slice, StepId step) {
    bitset_add(slice->is_kept, step);
    if (bitset_has(slice->is_entered, step_at(slice->program, step)->body) &&
        runs_unasked(slice, step))
        run(slice, step);
}

StepId executable_next(Executable *slice) {
    while (slice->states.count)
        visit_state(slice, POP(&slice->states));
    if (!slice->steps.count)
        return NONE;
    StepId step = POP(&slice->steps);
    run_whole(slice, step);
    return step;
}

/* ---- The criterion ---- */

/* Nothing depends on output. For a criterion to print what it did, the calls below it stay. */
static void keep_calls_below(Executable *slice, StepId call) {
    IdVector bodies = {0};
    ids_append(&bodies, net_callees(slice->net, call));
    while (bodies.count) {
        BodyId id = POP(&bodies);
        const Body *body = body_at(slice->program, id);
        if (!bitset_add(slice->is_shown, id))
            continue;
        for (StepId step = body->start; step < body->start + body->step_count; step++) {
            ids_append(&bodies, net_callees(slice->net, step));
            if (step_at(slice->program, step)->kind == STEP_CALL ||
                is_in(slice, step_at(slice->program, step), STATEMENT_CALL))
                executable_keep(slice, step);
        }
    }
    VECTOR_FREE(&bodies);
}

static void add_criterion(Executable *slice, const Criterion *criterion) {
    Seeds seeds = {0};
    find_seeds(slice->net, criterion, slice->search.options, &seeds);
    FOR_EACH_ID (vertex, ids_view(&seeds.vertices))
        need(slice, vertex, 0);
    FOR_EACH_ID (edge, ids_view(&seeds.edges))
        take_edge(slice, &slice->pdg->graph.edges.items[edge], 0);
    seeds_free(&seeds);
    FOR_EACH_ID (statement, ids_view(&criterion->statements))
        FOR_EACH_ID (step, related(&slice->net->statement_steps, statement))
            keep_calls_below(slice, step);
}

Executable *executable_new(Net *net, const Criterion *criteria, uint32_t count) {
    const Program *program = net->pdg.program;
    Executable *slice = ALLOCATE(Executable, 1);
    *slice = (Executable){
        .net = net,
        .pdg = &net->pdg,
        .program = program,
        .search = {.pdg = &net->pdg, .options = {.depth = NONE, .edges = ALL_EDGE_KINDS}},
        .is_needed = bitset_new((size_t)net->pdg.graph.steps.count * 2),
        .is_kept = bitset_new(program->steps.count),
        .runs = bitset_new(program->steps.count),
        .is_entered = bitset_new(program->bodies.count),
        .is_timed = bitset_new(net_task_count(net)),
        .is_shown = bitset_new(program->bodies.count),
        .is_awaited = bitset_new((size_t)program->bodies.count * 2),
        .first_deferred = allocate_ids(program->steps.count),
        .delays = find_delays(net)};
    enter_body(slice, ENVIRONMENT_BODY);
    for (uint32_t i = 0; i < count; i++)
        add_criterion(slice, &criteria[i]);
    return slice;
}

void executable_free(Executable *slice) {
    uint64_t *sets[] = {slice->is_needed, slice->is_kept,  slice->runs,      slice->is_entered,
                        slice->is_timed,  slice->is_shown, slice->is_awaited};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        free(sets[i]);
    free(slice->first_deferred);
    VECTOR_FREE(&slice->deferred);
    relation_free(&slice->delays);
    VECTOR_FREE(&slice->states);
    VECTOR_FREE(&slice->steps);
    free(slice);
}
