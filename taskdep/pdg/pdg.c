/* Runs the analyses of the sequential stage in order, and holds their results. */
#include "taskdep/pdg/pdg.h"

#include "base/bitset.h"
#include "taskdep/pdg/body_graph.h"
#include "taskdep/pdg/calls.h"
#include "taskdep/pdg/splitting.h"

void pdg_find_calls(Pdg *pdg, const Program *program) {
    LinkVector links = {0};
    pdg->program = program;
    IdVector order = bodies_in_source_order(program);
    pdg->pointers = analyse_pointers(program, ids_view(&order), &links);
    pdg->calls = call_graph_of(program, order, links);
    pdg->exceptions = analyse_exceptions(program, &pdg->calls);
    pdg->flow = analyse_flow(program, &pdg->calls, &pdg->exceptions);
}

uint64_t *find_single_objects(const Pdg *pdg, const uint64_t *runs_once,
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

void pdg_find_effects(Pdg *pdg, const uint64_t *runs_once, const uint64_t *is_reentrant,
                      uint32_t spare_roots) {
    pdg->places = places_new(pdg->program, &pdg->pointers,
                             find_single_objects(pdg, runs_once, is_reentrant), spare_roots);
    split_variables(&pdg->places, &pdg->calls);
    pdg->transfers = find_transfers(&pdg->places, &pdg->calls, &pdg->exceptions);
    pdg->effects = analyse_effects(&pdg->places, &pdg->calls, is_reentrant, &pdg->transfers);
    for (BodyId id = 0; id < pdg->program->bodies.count; id++)
        add_global_transfers(&pdg->effects, pdg->program, &pdg->calls, id, &pdg->transfers);
    pdg->transfers_at = GROUP_BY(pdg->program->steps.count, pdg->transfers.list, step);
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

bool body_reads_occurrences(const Program *program, const Body *body) {
    FOR_EACH_STEP (id, body)
        if (step_at(program, id)->kind == STEP_CATCH && step_at(program, id)->assignments.count)
            return true;
    return false;
}

void pdg_build_graph(Pdg *pdg, const uint64_t *is_run, const uint64_t *is_shared) {
    const Program *program = pdg->program;
    mark_unstable_cells(&pdg->places, &pdg->calls, &pdg->transfers, &pdg->transfers_at, is_shared,
                        &pdg->effects);
    pdg->is_run = is_run;
    pdg->vertices = ALLOCATE(StepVertices, program->steps.count);
    FOR_EACH (const Body, body, program->bodies)
        pdg->reads_occurrences |= body_reads_occurrences(program, body);
    pdg->body_regions = ALLOCATE(Region, program->bodies.count);
    add_body_graphs(pdg);
    pdg->link_regions = ALLOCATE(Region, pdg->calls.links.count);
    for (BodyId id = 0; id < program->bodies.count; id++)
        PUSH(&pdg->summaries, summary_new(pdg, id));
    CallJoiner joiner = call_joiner_new(pdg);
    for (uint32_t group = 0; group < pdg->calls.groups.count; group++)
        join_group(&joiner, related(&pdg->calls.groups, group));
    call_joiner_free(&joiner);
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
    free(pdg->body_regions);
    free(pdg->link_regions);
    FOR_EACH (Summary, summary, pdg->summaries)
        summary_free(summary);
    VECTOR_FREE(&pdg->summaries);
}
