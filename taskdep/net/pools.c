/* Decides which node of the net shows each vertex. A hub is normally looked through, but where
 * thousands of readers meet thousands of writers that would give millions of edges, so there it is
 * shown as a node of its own: a pool. So are the clients of a large library. */
#include "base/memory.h"
#include "taskdep/net/parts.h"

/* A pool must save this many edges. */
enum { LEAST_SAVING = 2500 };
/* In a body this long, a chain of hubs is cut by a pool after so many links. */
enum { LONG_BODY = 2000, LONGEST_CHAIN = 32 };

bool deserves_pool(uint64_t readers, uint64_t writers) {
    return readers * writers > LEAST_SAVING + readers + writers;
}

/* What has no declaration stands at the start of the program's first file. */
static Span pool_span(const Program *program, VariableId variable) {
    Span span = variable == NONE ? NO_SPAN : program->variables.items[variable].span;
    return span.file == NONE ? (Span){program->statements.items[0].span.file, 0, 0} : span;
}

static StatementId add_pool(Program *program, const char *label, VariableId variable) {
    Span span = pool_span(program, variable);
    PUSH(&program->statements, (Statement){STATEMENT_POOL, span, ENVIRONMENT_BODY, label});
    return program->statements.count - 1;
}

static StatementId add_pool_of(Net *net, Program *program, PlaceId cell) {
    const Variable *variable = place_variable(&net->pdg.places, cell);
    return add_pool(program, place_name(&net->pdg.places, cell, &program->arena),
                    variable ? (VariableId)(variable - program->variables.items) : NONE);
}

static void show_clients(Net *net, Program *program) {
    const Pdg *pdg = &net->pdg;
    uint32_t calls = related(&pdg->calls.calls, ENVIRONMENT_BODY).count;
    if (!program->is_library || !program->statements.count || !deserves_pool(calls, calls))
        return;
    StatementId pool = add_pool(program, "<clients>", NONE);
    const Body *clients = body_at(program, ENVIRONMENT_BODY);
    IdRange steps = {clients->start, clients->start + clients->step_count};
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++)
        if (range_holds(steps, pdg->graph.steps.items[vertex]) && net->shown_as[vertex] == NONE)
            net->shown_as[vertex] = pool;
}

static void cut_chains_from(Net *net, Program *program, const Edge *use, uint8_t *lengths) {
    const Graph *graph = &net->pdg.graph;
    PairVector path = {0}; /* a hub, and how many of its edges are done */
    lengths[use->on] = 1;
    PUSH(&path, (Pair){use->on, 0});
    while (path.count) {
        Pair *top = &LAST(&path);
        IdList edges = related(&graph->dependences, top->from);
        if (top->to == edges.count) {
            VertexId hub = POP(&path).from;
            if (lengths[hub] >= LONGEST_CHAIN)
                net->shown_as[hub] = add_pool_of(net, program, use->cell);
            continue;
        }
        VertexId next = graph->edges.items[edges.items[top->to]].on;
        if (graph->steps.items[next] != NONE || net->shown_as[next] != NONE) {
            top->to++;
        } else if (!lengths[next]) {
            lengths[next] = 1;
            PUSH(&path, (Pair){next, 0});
        } else {
            if (lengths[next] >= lengths[top->from] && lengths[next] < LONGEST_CHAIN)
                lengths[top->from] = lengths[next] + 1;
            top->to++;
        }
    }
    VECTOR_FREE(&path);
}

/* After thousands of partial writes, each read would depend on all of them. */
static void cut_long_chains(Net *net, Program *program) {
    const Graph *graph = &net->pdg.graph;
    uint8_t *lengths = ALLOCATE(uint8_t, graph->steps.count);
    FOR_EACH (const Body, body, program->bodies) {
        for (uint32_t i = 0; body->step_count >= LONG_BODY && i < body->step_count; i++) {
            FOR_EACH_ID (transfer, related(&net->pdg.transfers_at, body->start + i)) {
                FOR_EACH_ID (
                    id, related(&graph->dependences, transfer_at(&net->pdg, transfer)->vertex)) {
                    const Edge *use = &graph->edges.items[id];
                    if (use->kind == EDGE_DATA && use->passage == PASSAGE_LOCAL &&
                        graph->steps.items[use->on] == NONE && !lengths[use->on] &&
                        body->kind != BODY_ENVIRONMENT)
                        cut_chains_from(net, program, use, lengths);
                }
            }
        }
    }
    free(lengths);
}

void show_vertices(Net *net) {
    const Pdg *pdg = &net->pdg;
    Program *program = net->program;
    net->statement_count = program->statements.count;
    net->shown_as = allocate_ids(pdg->graph.steps.count);
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++)
        net->shown_as[vertex] = vertex_statement(pdg, vertex);
    show_clients(net, program);
    PlaceId last = NONE;
    FOR_EACH (const Pair, hub, net->crowded_hubs) {
        if (hub->to != last)
            add_pool_of(net, program, hub->to);
        last = hub->to;
        net->shown_as[hub->from] = program->statements.count - 1;
    }
    cut_long_chains(net, program);
}

void hide_pools(Net *net) { net->program->statements.count = net->statement_count; }
