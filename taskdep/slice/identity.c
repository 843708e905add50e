/* The search by object: each state carries the set of creations in which its path may be. */
#include "taskdep/slice/identity.h"

#include "base/bitset.h"

enum { MOST_OBJECTS = 32 };
#define ALL_OBJECTS UINT32_MAX

typedef struct {
    const Net *net;
    const Search *search;
    TaskId task;
    uint32_t *objects; /* by state: those in which the path may be */
    IdVector work;
} Tracker;

static IdList creations_of(const Net *net, TaskId task) {
    const Body *body = body_at(net->pdg.program, net->tasks.list.items[task].body);
    return related(&net->pdg.calls.to_port, body->start);
}

bool has_identities(const Net *net, TaskId task) {
    uint32_t count = creations_of(net, task).count;
    return count > 1 && count <= MOST_OBJECTS && !slices_ignore_time(net);
}

static IdList records_of(const Pdg *pdg, StepId step) {
    const Expr *task = step_at(pdg->program, step)->operand;
    return task ? value_targets(&pdg->pointers, task) : (IdList){0};
}

static bool may_be_same_task(IdList left, IdList right) {
    FOR_EACH_ID (one, left)
        FOR_EACH_ID (other, right)
            if (one == other || one == ESCAPED_MEMORY || other == ESCAPED_MEMORY)
                return true;
    return false;
}

uint32_t addressed_objects(const Net *net, TaskId task, StepId call) {
    const Pdg *pdg = &net->pdg;
    IdList creations = creations_of(net, task), called = records_of(pdg, call);
    uint32_t objects = 0, known = 0;
    for (uint32_t i = 0; i < creations.count; i++)
        if (may_be_same_task(called,
                             records_of(pdg, pdg->calls.links.items[creations.items[i]].step)))
            objects |= 1U << i;
    FOR_EACH_ID (record, called) {
        Path path;
        known += location_path(pdg->pointers.solver, record, &path) && !path.is_blurred;
    }
    return objects && known == called.count ? objects : ALL_OBJECTS;
}

static bool serves(const Program *program, BodyId body, StepId server, StepId client) {
    const Step *step = step_at(program, server), *call = step_at(program, client);
    return step->body == body &&
           (step->kind == STEP_ACCEPT || step->kind == STEP_ACCEPT_END ||
            step->kind == STEP_SELECT) &&
           call->kind == STEP_ENTRY_CALL && call->id != NONE &&
           program->entries.items[call->id].body == body && call->body != body;
}

StepId rendezvous_call(const Net *net, TaskId task, const Edge *edge) {
    const Pdg *pdg = &net->pdg;
    BodyId body = net->tasks.list.items[task].body;
    StepId node = pdg->graph.steps.items[edge->node], on = pdg->graph.steps.items[edge->on];
    if (edge->passage != PASSAGE_ACROSS || edge->kind == EDGE_COMM || node == NONE || on == NONE)
        return NONE;
    if (serves(pdg->program, body, node, on))
        return on;
    return serves(pdg->program, body, on, node) ? node : NONE;
}

static void arrive(Tracker *tracker, State state, uint32_t objects) {
    if (objects & ~tracker->objects[state])
        PUSH(&tracker->work, state);
    tracker->objects[state] |= objects;
}

static void try_edge(Tracker *tracker, uint32_t id, State state, uint32_t objects) {
    const Graph *graph = &tracker->net->pdg.graph;
    const Edge *edge = &graph->edges.items[id];
    State next = follow_edge(tracker->search, edge, state);
    if (next == NONE)
        return;
    StepId call = rendezvous_call(tracker->net, tracker->task, edge);
    uint32_t addressed =
        call == NONE ? ALL_OBJECTS : addressed_objects(tracker->net, tracker->task, call);
    if (edge->passage != PASSAGE_ACROSS)
        arrive(tracker, next, objects);
    else if (call != graph->steps.items[next / 2])
        arrive(tracker, next, addressed);
    else if (objects & addressed)
        arrive(tracker, next, ALL_OBJECTS);
}

uint64_t *search_by_identity(const Net *net, const Search *search, const Seeds *seeds,
                             TaskId task) {
    uint32_t count = net->pdg.graph.steps.count;
    Tracker tracker = {net, search, task, ALLOCATE(uint32_t, (size_t)count * 2), {0}};
    FOR_EACH_ID (vertex, ids_view(&seeds->vertices))
        arrive(&tracker, vertex * 2, ALL_OBJECTS);
    FOR_EACH_ID (edge, ids_view(&seeds->edges))
        try_edge(&tracker, edge, 0, ALL_OBJECTS);
    uint64_t *vertices = bitset_new(count);
    while (tracker.work.count) {
        State state = POP(&tracker.work);
        bitset_add(vertices, state / 2);
        FOR_EACH_ID (edge, edges_from(search, state))
            try_edge(&tracker, edge, state, tracker.objects[state]);
    }
    free(tracker.objects);
    VECTOR_FREE(&tracker.work);
    return vertices;
}
