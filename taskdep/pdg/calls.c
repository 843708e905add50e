/* Joins each call's actuals to its callee's ports, and copies the callee's summary to the call. */
#include "taskdep/pdg/calls.h"

#include "base/bitset.h"

enum { KEYS_PER_CELL = 4 };

/* Code that runs does not depend on code that does not. */
typedef struct {
    bool to_caller, to_callee;
} Crossings;

CallJoiner call_joiner_new(Pdg *pdg) {
    return (CallJoiner){.pdg = pdg,
                        .actual_of = allocate_ids((size_t)pdg->places.places.count * KEYS_PER_CELL),
                        .first_actual = allocate_ids(pdg->calls.links.count),
                        .is_stale = bitset_new(pdg->program->bodies.count)};
}

void call_joiner_free(CallJoiner *joiner) {
    free(joiner->actual_of);
    free(joiner->first_actual);
    free(joiner->is_stale);
    VECTOR_FREE(&joiner->actuals);
    VECTOR_FREE(&joiner->at_ports);
}

static VertexId *actual_for(CallJoiner *joiner, PlaceId cell, bool is_global, bool is_out) {
    return &joiner->actual_of[(size_t)cell * KEYS_PER_CELL + (size_t)(is_global * 2 + is_out)];
}

static void offer(CallJoiner *joiner, uint32_t id, bool is_offered) {
    const Transfer *actual = transfer_at(joiner->pdg, id);
    *actual_for(joiner, actual->formal, actual->is_global, actual->kind == TRANSFER_ACTUAL_OUT) =
        is_offered ? actual->vertex : NONE;
}

static void offer_parameters(CallJoiner *joiner, LinkId link, bool is_offered) {
    for (uint32_t i = joiner->first_actual[link]; i != NONE; i = joiner->actuals.items[i].to)
        offer(joiner, joiner->actuals.items[i].from, is_offered);
}

static void find_actuals(CallJoiner *joiner, StepId step, const Summary *summary) {
    const Pdg *pdg = joiner->pdg;
    const StepVertices *call = &pdg->vertices[step];
    joiner->at_ports.count = 0;
    PUSH(&joiner->at_ports, call->served);
    PUSH(&joiner->at_ports,
         pdg->exceptions.reasons[step] & RAISES_BY_CALLEE ? call->decision : NONE);
    for (uint32_t i = CONTROL_PORTS; i < summary->ports.count; i++) {
        const Port *port = &summary->ports.items[i];
        PUSH(&joiner->at_ports,
             *actual_for(joiner, port->cell, port->is_global, i < summary->outputs));
    }
}

static void join_ports(CallJoiner *joiner, const Summary *summary, Crossings may_cross) {
    Graph *graph = &joiner->pdg->graph;
    for (uint32_t i = 0; i < summary->ports.count; i++) {
        const Port *port = &summary->ports.items[i];
        VertexId actual = joiner->at_ports.items[i];
        if (actual == NONE)
            continue;
        if (i < summary->outputs && may_cross.to_callee)
            add_edge(graph,
                     (Edge){actual, port->vertex, port->cell,
                            i == PORT_END ? EDGE_READY : EDGE_PARAM_OUT, PASSAGE_TO_CALLEE, 0});
        else if (i >= summary->outputs && may_cross.to_caller)
            add_edge(graph,
                     (Edge){port->vertex, actual, port->cell, EDGE_PARAM_IN, PASSAGE_TO_CALLER, 0});
    }
}

static void join_link(CallJoiner *joiner, LinkId id) {
    Pdg *pdg = joiner->pdg;
    Link link = pdg->calls.links.items[id];
    BodyId callee = step_at(pdg->program, link.port)->body;
    const Summary *summary = &pdg->summaries.items[callee];
    bool runs = step_may_run(pdg, link.step);
    Crossings may_cross = {runs || !step_may_run(pdg, link.port),
                           !runs || step_may_run(pdg, body_at(pdg->program, callee)->end)};
    Region region = graph_mark(&pdg->graph);
    offer_parameters(joiner, id, true);
    find_actuals(joiner, link.step, summary);
    offer_parameters(joiner, id, false);
    joiner->first_actual[id] = NONE;
    if (may_cross.to_caller)
        depend(&pdg->graph, pdg->vertices[link.port].reached, pdg->vertices[link.step].reached,
               EDGE_CALL, PASSAGE_TO_CALLER, 0);
    join_ports(joiner, summary, may_cross);
    instantiate_summary(summary, joiner->at_ports.items, &pdg->graph);
    pdg->link_regions[id] = graph_since(&pdg->graph, region);
}

void join_call(CallJoiner *joiner, StepId step) {
    const Pdg *pdg = joiner->pdg;
    if (!related(&pdg->calls.callees, step).count)
        return;
    joiner->actuals.count = 0;
    FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
        const Transfer *transfer = transfer_at(pdg, id);
        if (is_actual(transfer) && transfer->is_global) {
            offer(joiner, id, true);
        } else if (is_actual(transfer)) {
            PUSH(&joiner->actuals, (Pair){id, joiner->first_actual[transfer->link]});
            joiner->first_actual[transfer->link] = joiner->actuals.count - 1;
        }
    }
    FOR_EACH_ID (link, related(&pdg->calls.from_step, step))
        join_link(joiner, link);
    FOR_EACH_ID (id, related(&pdg->transfers_at, step))
        if (is_actual(transfer_at(pdg, id)))
            offer(joiner, id, false);
}

void retire_call(Pdg *pdg, StepId step) {
    FOR_EACH_ID (link, related(&pdg->calls.from_step, step)) {
        graph_retire(&pdg->graph, pdg->link_regions[link].edges);
        pdg->link_regions[link] = (Region){0};
    }
}

static void join_calls_of(CallJoiner *joiner, BodyId id) {
    const Body *body = body_at(joiner->pdg->program, id);
    for (StepId step = body->start; step < body->start + body->step_count; step++)
        join_call(joiner, step);
}

/* The edges of a body's calls are taken back after each try, since its callees' may yet grow. */
static bool try_summary(CallJoiner *joiner, BodyId body) {
    Pdg *pdg = joiner->pdg;
    Region mark = graph_mark(&pdg->graph);
    join_calls_of(joiner, body);
    bool grew = summarize(pdg, body);
    graph_take_back(&pdg->graph, mark);
    return grew;
}

static void solve_recursion(CallJoiner *joiner, IdList group) {
    const Pdg *pdg = joiner->pdg;
    FOR_EACH_ID (body, group)
        bitset_add(joiner->is_stale, body);
    for (bool again = true; again;) {
        again = false;
        FOR_EACH_ID (body, group) {
            if (!bitset_has(joiner->is_stale, body))
                continue;
            bitset_remove(joiner->is_stale, body);
            if (!try_summary(joiner, body))
                continue;
            again = true;
            FOR_EACH_ID (link, related(&pdg->calls.to_port, body_at(pdg->program, body)->start))
                bitset_add(joiner->is_stale,
                           step_at(pdg->program, pdg->calls.links.items[link].step)->body);
        }
    }
}

void join_group(CallJoiner *joiner, IdList group) {
    bool is_recursive = bitset_has(joiner->pdg->calls.is_recursive, group.items[0]);
    if (is_recursive)
        solve_recursion(joiner, group);
    FOR_EACH_ID (body, group)
        join_calls_of(joiner, body);
    if (!is_recursive)
        summarize(joiner->pdg, group.items[0]);
}
