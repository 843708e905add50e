/* Decides which node of the net shows each vertex. A hub is normally looked through, but where
 * thousands of readers meet thousands of writers that would give millions of edges, so there it is
 * shown as a node of its own: a pool. So are the clients of a large library. */
#include "taskdep/net/parts.h"

/* A pool must save this many edges. */
enum { LEAST_SAVING = 2500 };

bool deserves_pool(uint64_t readers, uint64_t writers) {
    return readers * writers > LEAST_SAVING + readers + writers;
}

/* What has no declaration stands at the start of the program's first file. */
static StatementId add_pool(Program *program, const char *label, Span span) {
    if (span.file == NONE)
        span = (Span){program->statements.items[0].span.file, 0, 0};
    PUSH(&program->statements, (Statement){STATEMENT_POOL, span, ENVIRONMENT_BODY, label});
    return program->statements.count - 1;
}

static void show_clients(Net *net, Program *program) {
    const Pdg *pdg = &net->pdg;
    uint32_t calls = related(&pdg->calls.calls, ENVIRONMENT_BODY).count;
    if (!program->is_library || !program->statements.count || !deserves_pool(calls, calls))
        return;
    StatementId pool = add_pool(program, "<clients>", NO_SPAN);
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++) {
        StepId step = pdg->graph.steps.items[vertex];
        if (step != NONE && net->shown_as[vertex] == NONE &&
            step_at(program, step)->body == ENVIRONMENT_BODY)
            net->shown_as[vertex] = pool;
    }
}

void show_vertices(Net *net, Program *program) {
    const Pdg *pdg = &net->pdg;
    net->statement_count = program->statements.count;
    net->shown_as = allocate_ids(pdg->graph.steps.count);
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++)
        net->shown_as[vertex] = vertex_statement(pdg, vertex);
    show_clients(net, program);
    PlaceId last = NONE;
    FOR_EACH (const Pair, hub, net->crowded_hubs) {
        const Variable *variable = place_variable(&pdg->places, hub->to);
        if (hub->to != last)
            add_pool(program, place_name(&pdg->places, hub->to, &program->arena),
                     variable ? variable->span : NO_SPAN);
        last = hub->to;
        net->shown_as[hub->from] = program->statements.count - 1;
    }
    VECTOR_FREE(&net->crowded_hubs);
}
