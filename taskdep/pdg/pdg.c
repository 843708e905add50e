#include "taskdep/pdg/pdg.h"

#include "base/bitset.h"
#include "taskdep/pdg/body_graph.h"
#include "taskdep/pdg/splitting.h"

void pdg_find_calls(Pdg *pdg, const Program *program) {
    LinkVector links = {0};
    pdg->program = program;
    pdg->pointers = analyse_pointers(program, &links);
    pdg->calls = call_graph_of(program, links);
    pdg->exceptions = analyse_exceptions(program, &pdg->calls);
    pdg->flow = analyse_flow(program, &pdg->calls, &pdg->exceptions);
}

/* A write through an access value to such a variable surely overwrites it. In a library the
 * clients have objects that we do not see. */
static uint64_t *find_single_objects(const Pdg *pdg, const uint64_t *runs_once,
                                     const uint64_t *is_reentrant) {
    const Program *program = pdg->program;
    uint64_t *is_single = bitset_new(program->variables.count);
    if (program->is_library)
        return is_single;
    for (VariableId id = 0; id < program->variables.count; id++) {
        const Variable *variable = &program->variables.items[id];
        if (variable->kind == VARIABLE_OBJECT &&
            (variable->owner == NONE || !bitset_has(is_reentrant, variable->owner)))
            bitset_add(is_single, id);
    }
    uint64_t *is_allocated = bitset_new(program->variables.count);
    for (StepId id = 0; id < program->steps.count; id++) {
        const Step *step = step_at(program, id);
        FOR_EACH (const Assignment, assignment, step->assignments) {
            const Expr *value = assignment->value;
            if (value->kind != EXPR_NEW)
                continue;
            bitset_remove(is_single, value->id);
            if (bitset_add(is_allocated, value->id) && bitset_has(runs_once, step->body) &&
                !bitset_has(pdg->flow.in_cycle, id) && assignment->target->kind == EXPR_VARIABLE)
                bitset_add(is_single, value->id);
        }
    }
    free(is_allocated);
    return is_single;
}

void pdg_find_effects(Pdg *pdg, const uint64_t *runs_once, const uint64_t *is_reentrant) {
    pdg->places =
        places_new(pdg->program, &pdg->pointers, find_single_objects(pdg, runs_once, is_reentrant));
    split_variables(&pdg->places, &pdg->calls);
    pdg->transfers = find_transfers(&pdg->places, &pdg->calls, &pdg->exceptions);
    pdg->effects = analyse_effects(&pdg->places, &pdg->calls, is_reentrant, &pdg->transfers);
    pdg->transfers_at = GROUP_BY(pdg->program->steps.count, pdg->transfers.list, step);
}

StatementId vertex_statement(const Pdg *pdg, VertexId vertex) {
    StepId step = pdg->graph.steps.items[vertex];
    return step == NONE ? NONE : step_at(pdg->program, step)->statement;
}

bool step_may_run(const Pdg *pdg, StepId step) {
    return !bitset_has(pdg->flow.is_idle, step) &&
           bitset_has(pdg->is_run, step_at(pdg->program, step)->body);
}

void add_far_edge(Pdg *pdg, Edge edge) {
    if (edge.node == NONE || edge.on == NONE)
        return;
    StepId node = pdg->graph.steps.items[edge.node], on = pdg->graph.steps.items[edge.on];
    if (on == NONE || step_may_run(pdg, on) || (node != NONE && !step_may_run(pdg, node)))
        add_edge(&pdg->graph, edge);
}

void bound_formals(const Pdg *pdg, const Transfer *actual, Link link, IdVector *formals) {
    bool is_in = actual->kind == TRANSFER_ACTUAL_IN;
    FOR_EACH_ID (step,
                 is_in ? (IdList){&link.port, 1} : related(&pdg->calls.port_ends, link.port)) {
        VertexId formal =
            map_get(is_in ? &pdg->formal_ins : &pdg->formal_outs, pair_key(step, actual->formal));
        if (formal != NONE)
            PUSH(formals, formal);
    }
}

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
            if (transfer->kind == TRANSFER_FORMAL_IN)
                map_put(&pdg->formal_ins, pair_key(step, transfer->formal), transfer->vertex);
            else if (transfer->kind == TRANSFER_FORMAL_OUT)
                map_put(&pdg->formal_outs, pair_key(step, transfer->formal), transfer->vertex);
        }
    }
}

void pdg_build_graph(Pdg *pdg, const uint64_t *is_run, const uint64_t *is_shared) {
    const Program *program = pdg->program;
    mark_unstable_cells(&pdg->places, &pdg->calls, &pdg->transfers, is_shared, &pdg->effects);
    pdg->is_run = is_run;
    pdg->vertices = ALLOCATE(StepVertices, program->steps.count);
    FOR_EACH (const Step, step, program->steps)
        pdg->reads_occurrences |= step->kind == STEP_CATCH && step->assignments.count;
    BodyExtent *extents = ALLOCATE(BodyExtent, program->bodies.count);
    uint32_t *numbers = allocate_ids(pdg->places.places.count);
    for (BodyId id = 0; id < program->bodies.count; id++) {
        extents[id].first_vertex = pdg->graph.steps.count;
        extents[id].first_edge = pdg->graph.edges.count;
        add_body_vertices(pdg, body_at(program, id));
        add_control_dependences(pdg, body_at(program, id));
        add_data_dependences(pdg, body_at(program, id), numbers);
        extents[id].end_vertex = pdg->graph.steps.count;
        extents[id].end_edge = pdg->graph.edges.count;
    }
    add_call_dependences(pdg, extents);
    free(numbers);
    free(extents);
}

void pdg_free(Pdg *pdg) {
    pointers_free(&pdg->pointers);
    call_graph_free(&pdg->calls);
    exceptions_free(&pdg->exceptions);
    flow_free(&pdg->flow);
    places_free(&pdg->places);
    transfers_free(&pdg->transfers);
    effects_free(&pdg->effects);
    relation_free(&pdg->transfers_at);
    graph_free(&pdg->graph);
    free(pdg->vertices);
    map_free(&pdg->formal_ins);
    map_free(&pdg->formal_outs);
}
