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

static StatementId append_pool(Program *program, Pool pool) {
    Span span = pool_span(program, pool.variable);
    PUSH(&program->statements, (Statement){STATEMENT_POOL, span, ENVIRONMENT_BODY, pool.label});
    return program->statements.count - 1;
}

static StatementId add_pool(Net *net, const char *label, VariableId variable) {
    PUSH(&net->pools, (Pool){label, variable});
    return append_pool(net->program, LAST(&net->pools));
}

static StatementId add_pool_of(Net *net, PlaceId cell) {
    Program *program = net->program;
    const Variable *variable = place_variable(&net->pdg.places, cell);
    return add_pool(net, place_name(&net->pdg.places, cell, &program->arena),
                    variable ? (VariableId)(variable - program->variables.items) : NONE);
}

static void show_clients(Net *net) {
    const Program *program = net->program;
    const Pdg *pdg = &net->pdg;
    uint32_t calls = related(&pdg->calls.calls, ENVIRONMENT_BODY).count;
    if (!program->is_library || !program->statements.count || !deserves_pool(calls, calls))
        return;
    StatementId pool = add_pool(net, "<clients>", NONE);
    IdRange vertices = pdg->body_regions[ENVIRONMENT_BODY].vertices;
    for (VertexId vertex = vertices.first; vertex < vertices.end; vertex++)
        if (pdg->graph.steps.items[vertex] != NONE && net->shown_as[vertex] == NONE)
            net->shown_as[vertex] = pool;
}

/* A body's data edges by their vertex, counted from the body's first. */
typedef struct {
    Net *net;
    VertexId first;
    Relation uses;
    uint8_t *lengths; /* of the chain from a hub; 0 until it is visited */
} Cutter;

static void cut_chains_from(Cutter *cutter, const Edge *use) {
    Net *net = cutter->net;
    const Graph *graph = &net->pdg.graph;
    uint8_t *lengths = cutter->lengths;
    PairVector path = {0}; /* a hub, and how many of its edges are done */
    lengths[use->on - cutter->first] = 1;
    PUSH(&path, (Pair){use->on - cutter->first, 0});
    while (path.count) {
        Pair *top = &LAST(&path);
        IdList edges = related(&cutter->uses, top->from);
        if (top->to == edges.count) {
            uint32_t hub = POP(&path).from;
            if (lengths[hub] >= LONGEST_CHAIN)
                net->shown_as[cutter->first + hub] = add_pool_of(net, use->cell);
            continue;
        }
        VertexId on = graph->edges.items[edges.items[top->to]].on;
        uint32_t next = on - cutter->first;
        if (graph->steps.items[on] != NONE || net->shown_as[on] != NONE) {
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
static void cut_long_chains(Net *net, Region body) {
    const Graph *graph = &net->pdg.graph;
    uint32_t count = body.vertices.end - body.vertices.first;
    PairVector pairs = {0};
    for (uint32_t id = body.edges.first; id < body.edges.end; id++)
        if (graph->edges.items[id].kind == EDGE_DATA)
            PUSH(&pairs, (Pair){graph->edges.items[id].node - body.vertices.first, id});
    Cutter cutter = {net, body.vertices.first, relation_take(count, &pairs),
                     ALLOCATE(uint8_t, count)};
    FOR_EACH_ID (id, (IdList){cutter.uses.items, cutter.uses.starts[count]}) {
        const Edge *use = &graph->edges.items[id];
        if (graph->steps.items[use->node] != NONE && graph->steps.items[use->on] == NONE &&
            !cutter.lengths[use->on - cutter.first])
            cut_chains_from(&cutter, use);
    }
    relation_free(&cutter.uses);
    free(cutter.lengths);
}

void show_vertices(Net *net) {
    const Pdg *pdg = &net->pdg;
    Program *program = net->program;
    net->statement_count = program->statements.count;
    net->shown_as = allocate_ids(pdg->graph.steps.count);
    net->pools.count = 0;
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++)
        net->shown_as[vertex] = vertex_statement(pdg, vertex);
    show_clients(net);
    PlaceId last = NONE;
    FOR_EACH (const Pair, hub, net->crowded_hubs) {
        if (hub->to != last)
            add_pool_of(net, hub->to);
        last = hub->to;
        net->shown_as[hub->from] = program->statements.count - 1;
    }
    FOR_EACH_ID (body, ids_view(&pdg->calls.order))
        if (body != ENVIRONMENT_BODY && body_at(program, body)->step_count >= LONG_BODY)
            cut_long_chains(net, pdg->body_regions[body]);
}

void hide_pools(Net *net) { net->program->statements.count = net->statement_count; }

void restore_pools(Net *net) {
    FOR_EACH (const Pool, pool, net->pools)
        append_pool(net->program, *pool);
}
