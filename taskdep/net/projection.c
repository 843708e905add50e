/* The edges between statements: the graph's, followed through hubs and unseen steps. */
#include "base/memory.h"
#include "taskdep/net/parts.h"

typedef struct {
    Net *net;
    StatementId statement;
    PairVector stack; /* a hub and the kind of the path to it */
    IdVector found[EDGE_KIND_COUNT];
} Walk;

/* Whether a statement that depends on itself this way is more than the sum of its own steps. */
static bool is_real_loop(const Walk *walk, const Edge *edge, EdgeKind kind) {
    if (kind == EDGE_READY || kind == EDGE_SELECTION)
        return false;
    return kind != EDGE_DATA || !is_temporary(&walk->net->pdg, edge->cell);
}

static void follow(Walk *walk, const Edge *edge, EdgeKind kind) {
    Net *net = walk->net;
    if (edge->flags & (EDGE_INTERNAL | EDGE_IF_ALL_ENDS | EDGE_IMPOSSIBLE))
        return;
    if (kind == EDGE_CONTROL && edge->kind == EDGE_SELECTION)
        kind = EDGE_SELECTION;
    StatementId on = net->shown_as[edge->on];
    if (on != NONE) {
        if (on != walk->statement || is_real_loop(walk, edge, kind))
            PUSH(&walk->found[kind], on);
        return;
    }
    HubVisit *visit = &net->hub_visits[edge->on];
    if (visit->walk != net->walks)
        *visit = (HubVisit){net->walks, 0};
    if (!(visit->kinds & 1U << kind))
        PUSH(&walk->stack, (Pair){edge->on, kind});
    visit->kinds |= 1U << kind;
}

/* An unseen step passes on only the sort of dependence by which it was reached. */
static bool continues(const Pdg *pdg, const Edge *edge, EdgeKind kind) {
    if (pdg->graph.steps.items[edge->node] == NONE)
        return true;
    if (edge->kind == EDGE_READY || edge->kind == EDGE_SUMMARY)
        return edge->kind == kind;
    bool is_control = edge->kind == EDGE_CONTROL || edge->kind == EDGE_SELECTION;
    return !is_control || kind == EDGE_CONTROL;
}

void net_dependences(Net *net, StatementId statement, DependenceVector *out) {
    const Graph *graph = &net->pdg.graph;
    if (!net->hub_visits)
        net->hub_visits = ALLOCATE(HubVisit, graph->steps.count);
    net->walks++;
    Walk walk = {.net = net, .statement = statement};
    FOR_EACH_ID (vertex, related(&net->statement_vertices, statement))
        FOR_EACH_ID (id, related(&graph->dependences, vertex))
            follow(&walk, &graph->edges.items[id], graph->edges.items[id].kind);
    while (walk.stack.count) {
        Pair hub = POP(&walk.stack);
        FOR_EACH_ID (id, related(&graph->dependences, hub.from))
            if (continues(&net->pdg, &graph->edges.items[id], hub.to))
                follow(&walk, &graph->edges.items[id], hub.to);
    }
    out->count = 0;
    for (EdgeKind kind = 0; kind < EDGE_KIND_COUNT; kind++) {
        ids_sort_unique(&walk.found[kind]);
        FOR_EACH_ID (on, ids_view(&walk.found[kind]))
            PUSH(out, (Dependence){on, kind});
        VECTOR_FREE(&walk.found[kind]);
    }
    VECTOR_FREE(&walk.stack);
}
