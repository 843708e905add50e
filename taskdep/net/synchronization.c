/* What a task waits for in another: activation, termination, rendezvous, abort.
 *
 * As in the paper, the sync edge of a wait starts at the statement after it. The wait's own
 * vertex has the same dependence under another kind, and hands it on to all that follows. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

typedef struct {
    Net *net;
    Pdg *pdg;
    const Program *program;
    IdVector partners, after, first;
} Builder;

void first_visible_steps(const Net *net, StepId step, IdVector *steps) {
    const Program *program = net->pdg.program;
    IdVector stack = {0};
    Map seen = {0};
    PUSH(&stack, step);
    while (stack.count) {
        StepId id = POP(&stack);
        if (step_at(program, id)->statement != NONE)
            PUSH(steps, id);
        else if (map_add(&seen, id))
            FOR_EACH (const Successor, next, step_at(program, id)->successors)
                PUSH(&stack, next->step);
    }
    VECTOR_FREE(&stack);
    map_free(&seen);
}

static const StepVertices *vertices_of(const Builder *builder, StepId step) {
    return &builder->pdg->vertices[step];
}

static void wait_for(Builder *builder, VertexId node, VertexId on, EdgeKind kind) {
    add_far_edge(builder->pdg, (Edge){node, on, NONE, kind, PASSAGE_ACROSS, 0});
}

static void find_steps_after(Builder *builder, StepId wait) {
    builder->after.count = 0;
    if (step_at(builder->program, wait)->statement != NONE)
        FOR_EACH (const Successor, next, step_at(builder->program, wait)->successors)
            first_visible_steps(builder->net, next->step, &builder->after);
}

/* The wait ends, and the statements in `after` begin, when `step` has been reached. */
static void release_at(Builder *builder, StepId wait, StepId step, EdgeKind kind) {
    VertexId on = vertices_of(builder, step)->reached;
    wait_for(builder, vertices_of(builder, wait)->served, on, kind);
    FOR_EACH_ID (next, ids_view(&builder->after))
        add_far_edge(builder->pdg, (Edge){vertices_of(builder, next)->reached, on, NONE, EDGE_SYNC,
                                          PASSAGE_ACROSS, EDGE_IF_MAY_HANG | EDGE_SHORTCUT});
}

static void add_activation(Builder *builder, StepId id) {
    const StepVertices *activation = vertices_of(builder, id);
    find_steps_after(builder, id);
    FOR_EACH_ID (partner, ids_view(&builder->partners)) {
        const Body *task = body_at(builder->program, partner);
        wait_for(builder, vertices_of(builder, task->start)->reached, activation->reached,
                 EDGE_ACTIVATION);
        builder->first.count = 0;
        first_visible_steps(builder->net, task->statements, &builder->first);
        FOR_EACH_ID (first, ids_view(&builder->first))
            release_at(builder, id, first, EDGE_READY);
        if (builder->pdg->exceptions.reasons[id] & RAISES_TASKING)
            wait_for(builder, activation->decision, vertices_of(builder, task->end)->decision,
                     EDGE_ACTIVATION);
    }
}

static void wait_for_end(Builder *builder, VertexId node, BodyId task, EdgeKind kind) {
    const StepVertices *end = vertices_of(builder, body_at(builder->program, task)->end);
    wait_for(builder, node, end->reached, kind);
    wait_for(builder, node, end->decision, kind);
}

static void add_await(Builder *builder, StepId id) {
    FOR_EACH_ID (partner, ids_view(&builder->partners)) {
        const Body *task = body_at(builder->program, partner);
        wait_for_end(builder, vertices_of(builder, id)->served, partner, EDGE_SYNC);
        /* A terminate alternative is chosen when its master is complete (RM 9.3). */
        for (StepId step = task->start; step < task->start + task->step_count; step++)
            if (step_at(builder->program, step)->kind == STEP_TERMINATE)
                add_far_edge(builder->pdg, (Edge){vertices_of(builder, step)->reached,
                                                  vertices_of(builder, id)->reached, NONE,
                                                  EDGE_SYNC, PASSAGE_ACROSS, EDGE_IF_MAY_HANG});
    }
}

static void add_abort(Builder *builder, StepId id) {
    FOR_EACH_ID (partner, ids_view(&builder->partners)) {
        const Body *task = body_at(builder->program, partner);
        VertexId abort = vertices_of(builder, id)->reached;
        wait_for(builder, vertices_of(builder, task->start)->reached, abort, EDGE_SYNC);
        wait_for(builder, vertices_of(builder, task->end)->decision, abort, EDGE_SYNC);
    }
}

static void add_rendezvous(Builder *builder, StepId id, StepId accept) {
    const StepVertices *call = vertices_of(builder, id);
    uint8_t reasons = builder->pdg->exceptions.reasons[id];
    wait_for(builder, vertices_of(builder, accept)->served, call->reached, EDGE_SYNC);
    FOR_EACH_ID (end, related(&builder->pdg->calls.port_ends, accept)) {
        bool raises = step_at(builder->program, end)->flags & STEP_CLEANUP;
        release_at(builder, id, end, EDGE_READY);
        if ((raises && reasons & RAISES_BY_CALLEE) || reasons & RAISES_TASKING)
            wait_for(builder, call->decision, vertices_of(builder, end)->reached, EDGE_PARAM_OUT);
    }
}

static void add_entry_call(Builder *builder, StepId id) {
    const Pdg *pdg = builder->pdg;
    const Step *step = step_at(builder->program, id);
    find_steps_after(builder, id);
    FOR_EACH_ID (link, related(&pdg->calls.from_step, id))
        add_rendezvous(builder, id, pdg->calls.links.items[link].port);
    BodyId task = step->id == NONE ? NONE : builder->program->entries.items[step->id].body;
    if (task != NONE && pdg->exceptions.reasons[id] & RAISES_TASKING)
        wait_for_end(builder, vertices_of(builder, id)->decision, task, EDGE_READY);
}

/* Which alternative is taken depends on which calls have come. */
static void add_select(Builder *builder, StepId id) {
    const CallGraph *calls = &builder->pdg->calls;
    FOR_EACH (const Successor, next, step_at(builder->program, id)->successors)
        if (next->alternative == ALTERNATIVE_ACCEPT)
            FOR_EACH_ID (link, related(&calls->to_port, next->step))
                wait_for(builder, vertices_of(builder, id)->decision,
                         vertices_of(builder, calls->links.items[link].step)->reached, EDGE_READY);
}

/* 'Count and 'Terminated are read as cells, which these hubs stand for. */
static VertexId hub_for_readers(Builder *builder, PlaceId cell) {
    IdList readers = related(&builder->pdg->effects.readers, cell);
    VertexId hub = readers.count ? add_vertex(&builder->pdg->graph, NONE) : NONE;
    FOR_EACH_ID (reader, readers)
        add_edge(&builder->pdg->graph, (Edge){transfer_at(builder->pdg, reader)->vertex, hub, cell,
                                              EDGE_SYNC, PASSAGE_ACROSS, 0});
    return hub;
}

static void add_queue(Builder *builder, EntryId entry) {
    const Pdg *pdg = builder->pdg;
    VertexId hub = hub_for_readers(builder, queue_cell(&pdg->places, entry));
    BodyId owner = builder->program->entries.items[entry].body;
    if (hub == NONE || owner == NONE)
        return;
    FOR_EACH_ID (call, related(&builder->net->tasks.entry_calls, entry))
        wait_for(builder, hub, vertices_of(builder, call)->reached, EDGE_SYNC);
    FOR_EACH_ID (accept, related(&builder->net->tasks.entry_accepts, entry))
        wait_for(builder, hub, vertices_of(builder, accept)->served, EDGE_SYNC);
    const Body *body = body_at(builder->program, owner);
    if (body->kind != BODY_PROTECTED_ENTRY)
        return;
    FOR_EACH_ID (link, related(&pdg->calls.to_port, body->start))
        wait_for(builder, hub, vertices_of(builder, pdg->calls.links.items[link].step)->served,
                 EDGE_SYNC);
}

static void add_step(Builder *builder, StepId id) {
    builder->partners.count = 0;
    partner_tasks(builder->pdg, &builder->net->tasks, id, &builder->partners);
    switch (step_at(builder->program, id)->kind) {
    case STEP_CREATE:
        FOR_EACH_ID (link, related(&builder->pdg->calls.from_step, id))
            wait_for(builder,
                     vertices_of(builder, builder->pdg->calls.links.items[link].port)->reached,
                     vertices_of(builder, id)->reached, EDGE_ACTIVATION);
        break;
    case STEP_ACTIVATE:
        add_activation(builder, id);
        break;
    case STEP_AWAIT:
        add_await(builder, id);
        break;
    case STEP_ABORT:
        add_abort(builder, id);
        break;
    case STEP_ENTRY_CALL:
        add_entry_call(builder, id);
        break;
    case STEP_SELECT:
        add_select(builder, id);
        break;
    default:
        break;
    }
}

void add_synchronization(Net *net) {
    Builder builder = {.net = net, .pdg = &net->pdg, .program = net->pdg.program};
    FOR_EACH_ID (id, ids_view(&net->tasks.tasking_steps))
        if (!bitset_has(net->pdg.flow.is_idle, id))
            add_step(&builder, id);
    for (EntryId entry = 0; entry < builder.program->entries.count; entry++)
        add_queue(&builder, entry);
    for (BodyId body = 0; body < builder.program->bodies.count; body++)
        wait_for_end(&builder, hub_for_readers(&builder, life_cell(&net->pdg.places, body)), body,
                     EDGE_SYNC);
    VECTOR_FREE(&builder.partners);
    VECTOR_FREE(&builder.after);
    VECTOR_FREE(&builder.first);
}
