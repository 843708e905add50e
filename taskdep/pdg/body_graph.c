/* The vertices of a body, and the order in which its graph is made. */
#include "taskdep/pdg/body_graph.h"

#include "base/bitset.h"
#include "base/parallel.h"

/* Some bodies, for one thread. Its Pdg is a copy with a graph of its own. */
typedef struct {
    Pdg pdg;
    IdRange bodies;
} Share;

bool is_client_step(const Pdg *pdg, StepId step) {
    return pdg->program->is_library && step_at(pdg->program, step)->body == ENVIRONMENT_BODY &&
           bitset_has(pdg->flow.in_cycle, step);
}

VertexId branch_vertex(const Pdg *pdg, StepId id) {
    const StepVertices *vertices = &pdg->vertices[id];
    StepKind kind = step_at(pdg->program, id)->kind;
    bool decides =
        kind == STEP_BRANCH || kind == STEP_SELECT ||
        pdg->exceptions.reasons[id] & ~(RAISES_ABORT | RAISES_OUT) ||
        (kind == STEP_RAISE && (pdg->reads_occurrences || step_at(pdg->program, id)->id == NONE));
    return decides && vertices->decision != NONE ? vertices->decision : vertices->reached;
}

static VertexId add_part(Pdg *pdg, StepId step, VertexId after) {
    VertexId vertex = add_vertex(&pdg->graph, step);
    depend(&pdg->graph, vertex, after, EDGE_CONTROL, PASSAGE_LOCAL, EDGE_INTERNAL);
    return vertex;
}

static bool needs_decision(const Pdg *pdg, StepId id) {
    FOR_EACH_ID (transfer, related(&pdg->transfers_at, id))
        if (transfer_at(pdg, transfer)->kind == TRANSFER_DECISION)
            return true;
    return step_at(pdg->program, id)->kind == STEP_SELECT ||
           pdg->exceptions.reasons[id] & (RAISES_BY_CALLEE | RAISES_TASKING);
}

static void add_step_vertices(Pdg *pdg, StepId id) {
    const Step *step = step_at(pdg->program, id);
    StepVertices vertices = {add_vertex(&pdg->graph, id), NONE, NONE};
    if (step->kind == STEP_END)
        vertices.decision = add_vertex(&pdg->graph, id);
    else if (needs_decision(pdg, id))
        vertices.decision = add_part(pdg, id, vertices.reached);
    if (may_block(pdg->program, &pdg->calls, &pdg->flow, id))
        vertices.served = add_part(pdg, id,
                                   vertices.decision != NONE && step->kind != STEP_CALL &&
                                           step->kind != STEP_ENTRY_CALL
                                       ? vertices.decision
                                       : vertices.reached);
    pdg->vertices[id] = vertices;
}

/* A failed check leaves the target alone, and a call that raises copies nothing back (RM 6.4.1). */
static bool exception_may_cancel(const Pdg *pdg, const Transfer *transfer) {
    uint8_t reasons = pdg->exceptions.reasons[transfer->step];
    if (transfer->kind == TRANSFER_ASSIGNMENT)
        return reasons & RAISES_BY_CHECK &&
               step_at(pdg->program, transfer->step)->kind != STEP_WAIT;
    return transfer->kind == TRANSFER_ACTUAL_OUT && !transfer->is_global &&
           reasons & (RAISES_BY_CHECK | RAISES_BY_CALLEE | RAISES_TASKING);
}

/* What a body hands back does not depend on its end being reached: its callers' own ready edges
 * say that. */
static VertexId add_transfer_vertex(Pdg *pdg, const Transfer *transfer) {
    const StepVertices *vertices = &pdg->vertices[transfer->step];
    StepKind kind = step_at(pdg->program, transfer->step)->kind;
    if (transfer->kind == TRANSFER_PARTNER)
        return vertices->reached;
    if (transfer->kind == TRANSFER_DECISION)
        return vertices->decision;
    if (kind == STEP_END)
        return add_vertex(&pdg->graph, transfer->step);
    if (exception_may_cancel(pdg, transfer) && vertices->decision != NONE)
        return add_part(pdg, transfer->step, vertices->decision);
    return add_part(pdg, transfer->step,
                    kind == STEP_WAIT || kind == STEP_ACCEPT ? vertices->served
                                                             : vertices->reached);
}

static void add_body_vertices(Pdg *pdg, const Body *body) {
    for (StepId step = body->start; step < body->start + body->step_count; step++) {
        add_step_vertices(pdg, step);
        FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
            Transfer *transfer = &pdg->transfers.list.items[id];
            transfer->vertex = add_transfer_vertex(pdg, transfer);
        }
    }
}

void add_body_graph(Pdg *pdg, BodyId id, uint32_t *numbers) {
    const Body *body = body_at(pdg->program, id);
    Region mark = graph_mark(&pdg->graph);
    add_body_vertices(pdg, body);
    add_control_dependences(pdg, body);
    add_data_dependences(pdg, body, numbers);
    pdg->body_regions[id] = graph_since(&pdg->graph, mark);
}

static void add_share(void *context) {
    Share *share = context;
    uint32_t *numbers = allocate_ids(share->pdg.places.places.count);
    for (BodyId id = share->bodies.first; id < share->bodies.end; id++)
        add_body_graph(&share->pdg, id, numbers);
    free(numbers);
}

static void shift(uint32_t *id, uint32_t offset) { *id += *id == NONE ? 0 : offset; }

static void move_body(Pdg *pdg, BodyId id, Region to) {
    const Body *body = body_at(pdg->program, id);
    Region *region = &pdg->body_regions[id];
    VertexId offset = to.vertices.first;
    *region = (Region){{region->vertices.first + offset, region->vertices.end + offset},
                       {region->edges.first + to.edges.first, region->edges.end + to.edges.first}};
    for (StepId step = body->start; step < body->start + body->step_count; step++) {
        shift(&pdg->vertices[step].reached, offset);
        shift(&pdg->vertices[step].decision, offset);
        shift(&pdg->vertices[step].served, offset);
        FOR_EACH_ID (transfer, related(&pdg->transfers_at, step))
            shift(&pdg->transfers.list.items[transfer].vertex, offset);
    }
}

/* The first body of the second half of the work. */
static BodyId middle_body(const Pdg *pdg, size_t work) {
    size_t done = 0;
    BodyId id = 0;
    for (; id < pdg->program->bodies.count && done < work / 2; id++) {
        const Body *body = body_at(pdg->program, id);
        const uint32_t *starts = pdg->transfers_at.starts + body->start;
        done += body->step_count + starts[body->step_count] - starts[0];
    }
    return id;
}

void add_body_graphs(Pdg *pdg) {
    enum { USUAL_EDGES = 5 };
    size_t work = (size_t)pdg->program->steps.count + pdg->transfers.list.count;
    BodyId middle = middle_body(pdg, work);
    Share first = {*pdg, {0, middle}}, second = {*pdg, {middle, pdg->program->bodies.count}};
    VECTOR_RESERVE(&first.pdg.graph.edges, USUAL_EDGES * work);
    VECTOR_RESERVE(&first.pdg.graph.steps, 2 * work);
    VECTOR_RESERVE(&second.pdg.graph.edges, 2 * work);
    run_both((Chore){add_share, &first}, (Chore){add_share, &second}, work);
    pdg->graph = first.pdg.graph;
    for (BodyId id = second.bodies.first; id < second.bodies.end; id++)
        move_body(pdg, id, graph_mark(&pdg->graph));
    graph_append(&pdg->graph, &second.pdg.graph);
    graph_free(&second.pdg.graph);
}
