/* The values that cross a rendezvous, and the one that tells a new task who it is.
 *
 * Parameter edges join each call to each accept. The paper's comm edge is a shortcut over them,
 * from the statement that uses a value to the statement of the other task that computed it. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

typedef struct {
    Pdg *pdg;
    Map hubs; /* from a vertex that receives a value to the hub of its sources */
    IdVector receivers;
} Builder;

static void add_shortcut_sources(Builder *builder, VertexId receiver, VertexId sender) {
    Pdg *pdg = builder->pdg;
    VertexId hub = map_get(&builder->hubs, receiver);
    if (hub == NONE) {
        hub = add_vertex(&pdg->graph, NONE);
        map_put(&builder->hubs, receiver, hub);
        PUSH(&builder->receivers, receiver);
    }
    bool is_computed_earlier = false;
    FOR_EACH_ID (id, related(&pdg->graph.dependences, sender)) {
        Edge edge = pdg->graph.edges.items[id];
        if (edge.kind != EDGE_DATA)
            continue;
        is_computed_earlier = true;
        depend(&pdg->graph, hub, edge.on, EDGE_COMM, PASSAGE_ACROSS, EDGE_SHORTCUT);
    }
    if (!is_computed_earlier)
        depend(&pdg->graph, hub, sender, EDGE_COMM, PASSAGE_ACROSS, EDGE_SHORTCUT);
}

static void add_shortcut_users(Builder *builder, VertexId receiver) {
    Graph *graph = &builder->pdg->graph;
    VertexId hub = map_get(&builder->hubs, receiver);
    IdVector stack = {0};
    Map seen = {0};
    PUSH(&stack, receiver);
    while (stack.count) {
        FOR_EACH_ID (id, related(&graph->dependents, POP(&stack))) {
            Edge edge = graph->edges.items[id];
            if (edge.kind != EDGE_DATA || !map_add(&seen, edge.node))
                continue;
            if (graph->steps.items[edge.node] == NONE)
                PUSH(&stack, edge.node);
            else
                add_edge(graph, (Edge){edge.node, hub, edge.cell, EDGE_COMM, PASSAGE_ACROSS,
                                       EDGE_SHORTCUT});
        }
    }
    VECTOR_FREE(&stack);
    map_free(&seen);
}

static void add_parameter(Builder *builder, const Transfer *actual, IdVector *formals) {
    Pdg *pdg = builder->pdg;
    bool is_in = actual->kind == TRANSFER_ACTUAL_IN;
    formals->count = 0;
    bound_formals(pdg, actual, pdg->calls.links.items[actual->link], formals);
    FOR_EACH_ID (formal, ids_view(formals)) {
        Edge edge = {actual->vertex, formal, actual->formal, EDGE_PARAM_OUT, PASSAGE_ACROSS, 0};
        if (is_in)
            edge = (Edge){formal, actual->vertex, actual->formal, EDGE_PARAM_IN, PASSAGE_ACROSS, 0};
        add_far_edge(pdg, edge);
        if (step_at(pdg->program, actual->step)->kind == STEP_ENTRY_CALL &&
            step_may_run(pdg, pdg->graph.steps.items[edge.on]))
            add_shortcut_sources(builder, edge.node, edge.on);
    }
}

void add_rendezvous_communication(Net *net) {
    Pdg *pdg = &net->pdg;
    Builder builder = {.pdg = pdg};
    IdVector formals = {0};
    if (pdg->program->creations.count)
        graph_index(&pdg->graph);
    FOR_EACH (const Transfer, transfer, pdg->transfers.list)
        if ((transfer->kind == TRANSFER_ACTUAL_IN || transfer->kind == TRANSFER_ACTUAL_OUT) &&
            step_at(pdg->program, transfer->step)->kind != STEP_CALL &&
            pdg->program->creations.count)
            add_parameter(&builder, transfer, &formals);
    FOR_EACH_ID (receiver, ids_view(&builder.receivers))
        add_shortcut_users(&builder, receiver);
    VECTOR_FREE(&formals);
    VECTOR_FREE(&builder.receivers);
    map_free(&builder.hubs);
}
