/* The edges between calls and their callees. */
#include "taskdep/pdg/summary.h"

static void add_binding(Pdg *pdg, BindingVector *bindings, Binding binding, EdgeKind kind,
                        PlaceId cell) {
    Edge edge = {binding.actual, binding.formal, cell, kind, PASSAGE_TO_CALLEE, 0};
    if (kind == EDGE_PARAM_IN)
        edge = (Edge){binding.formal, binding.actual, cell, kind, PASSAGE_TO_CALLER, 0};
    add_far_edge(pdg, edge);
    PUSH(bindings, binding);
}

static void bind_control(Pdg *pdg, BindingVector *bindings, LinkId id) {
    Link link = pdg->calls.links.items[id];
    const StepVertices *call = &pdg->vertices[link.step];
    const StepVertices *end =
        &pdg->vertices[body_at(pdg->program, step_at(pdg->program, link.port)->body)->end];
    add_far_edge(pdg, (Edge){pdg->vertices[link.port].reached, call->reached, NONE, EDGE_CALL,
                             PASSAGE_TO_CALLER, 0});
    if (pdg->exceptions.reasons[link.step] & RAISES_BY_CALLEE)
        add_binding(pdg, bindings, (Binding){id, call->decision, end->decision}, EDGE_PARAM_OUT,
                    NONE);
    if (call->served != NONE)
        add_binding(pdg, bindings, (Binding){id, call->served, end->reached}, EDGE_READY, NONE);
}

static void bind_actual(Pdg *pdg, BindingVector *bindings, const Transfer *actual,
                        IdVector *formals) {
    IdList links = actual->is_global ? related(&pdg->calls.from_step, actual->step)
                                     : (IdList){&actual->link, 1};
    FOR_EACH_ID (link, links) {
        formals->count = 0;
        bound_formals(pdg, actual, pdg->calls.links.items[link], formals);
        FOR_EACH_ID (formal, ids_view(formals))
            add_binding(pdg, bindings, (Binding){link, actual->vertex, formal},
                        actual->kind == TRANSFER_ACTUAL_IN ? EDGE_PARAM_IN : EDGE_PARAM_OUT,
                        actual->formal);
    }
}

void add_call_dependences(Pdg *pdg, const BodyExtent *extents) {
    BindingVector bindings = {0};
    IdVector formals = {0};
    for (LinkId id = 0; id < pdg->calls.links.count; id++)
        if (step_at(pdg->program, pdg->calls.links.items[id].step)->kind == STEP_CALL)
            bind_control(pdg, &bindings, id);
    FOR_EACH (const Transfer, transfer, pdg->transfers.list)
        if ((transfer->kind == TRANSFER_ACTUAL_IN || transfer->kind == TRANSFER_ACTUAL_OUT) &&
            step_at(pdg->program, transfer->step)->kind == STEP_CALL)
            bind_actual(pdg, &bindings, transfer, &formals);
    add_summary_edges(pdg, extents, &bindings);
    VECTOR_FREE(&formals);
    VECTOR_FREE(&bindings);
}
