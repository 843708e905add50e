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
    Relation sources, users; /* from a vertex to data edges, in the bodies that meet */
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
    FOR_EACH_ID (id, related(&builder->sources, sender)) {
        Edge edge = pdg->graph.edges.items[id];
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
        FOR_EACH_ID (id, related(&builder->users, POP(&stack))) {
            Edge edge = graph->edges.items[id];
            if (!map_add(&seen, edge.node))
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

/* The formal that an actual is bound to, at each of the port's ends. */
static void find_formals(const Pdg *pdg, const Transfer *actual, IdVector *formals) {
    StepId port = pdg->calls.links.items[actual->link].port;
    bool is_in = actual->kind == TRANSFER_ACTUAL_IN;
    formals->count = 0;
    FOR_EACH_ID (step, is_in ? (IdList){&port, 1} : related(&pdg->calls.port_ends, port)) {
        FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
            const Transfer *formal = transfer_at(pdg, id);
            if (formal->kind == (is_in ? TRANSFER_FORMAL_IN : TRANSFER_FORMAL_OUT) &&
                formal->formal == actual->formal)
                PUSH(formals, formal->vertex);
        }
    }
}

static void add_parameter(Builder *builder, const Transfer *actual, IdVector *formals) {
    Pdg *pdg = builder->pdg;
    bool is_in = actual->kind == TRANSFER_ACTUAL_IN;
    find_formals(pdg, actual, formals);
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

static void index_data_edges(Builder *builder) {
    const Pdg *pdg = builder->pdg;
    uint64_t *meets = bitset_new(pdg->program->bodies.count);
    PairVector sources = {0}, users = {0};
    FOR_EACH (const Link, link, pdg->calls.links) {
        if (step_at(pdg->program, link->step)->kind != STEP_ENTRY_CALL)
            continue;
        bitset_add(meets, step_at(pdg->program, link->step)->body);
        bitset_add(meets, step_at(pdg->program, link->port)->body);
    }
    for (BodyId body = 0; body < pdg->program->bodies.count; body++) {
        IdRange edges = bitset_has(meets, body) ? pdg->body_regions[body].edges : (IdRange){0};
        for (uint32_t id = edges.first; id < edges.end; id++) {
            const Edge *edge = &pdg->graph.edges.items[id];
            if (edge->kind != EDGE_DATA)
                continue;
            PUSH(&sources, (Pair){edge->node, id});
            PUSH(&users, (Pair){edge->on, id});
        }
    }
    builder->sources = relation_take(pdg->graph.steps.count, &sources);
    builder->users = relation_take(pdg->graph.steps.count, &users);
    free(meets);
}

void add_rendezvous_communication(Net *net) {
    Pdg *pdg = &net->pdg;
    if (!pdg->program->creations.count)
        return;
    Builder builder = {.pdg = pdg};
    IdVector formals = {0};
    index_data_edges(&builder);
    FOR_EACH_ID (step, ids_view(&net->tasks.tasking_steps)) {
        FOR_EACH_ID (id, related(&pdg->transfers_at, step))
            if (is_actual(transfer_at(pdg, id)))
                add_parameter(&builder, transfer_at(pdg, id), &formals);
    }
    FOR_EACH_ID (receiver, ids_view(&builder.receivers))
        add_shortcut_users(&builder, receiver);
    VECTOR_FREE(&formals);
    VECTOR_FREE(&builder.receivers);
    map_free(&builder.hubs);
    relation_free(&builder.sources);
    relation_free(&builder.users);
}
