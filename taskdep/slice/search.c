/* Searches level by level where depth, order or limits matter, and otherwise by a sweep. */
#include "taskdep/slice/search.h"

#include "base/bitset.h"
#include "taskdep/pdg/sweep.h"

typedef struct {
    State state;
    Pair origin; /* an edge and a state, or NONE */
} Visit;

typedef VECTOR(Visit) Visits;

typedef struct {
    const Search *search;
    uint64_t *visited; /* by state */
    Visits now, later;
} Frontier;

/* Whether an edge leaves its statement, or the first step of a way out through hubs. */
static bool leaves_statement(const Pdg *pdg, const Edge *edge) {
    StatementId statement = vertex_statement(pdg, edge->node);
    return statement != NONE && edge->kind != EDGE_SUMMARY &&
           statement != vertex_statement(pdg, edge->on);
}

uint32_t shown_place(const Pdg *pdg, const Edge *edge) {
    return is_temporary(pdg, edge->cell) ? NONE : edge->cell;
}

static unsigned barred_flags(const Search *search) {
    return EDGE_IMPOSSIBLE | (search->takes_shortcuts ? 0 : EDGE_SHORTCUT) |
           (search->options.assume_termination ? EDGE_IF_MAY_HANG : EDGE_IF_ALL_ENDS);
}

/* The phase in which an edge leaves a search, or NONE if it may not be taken in this one. */
static uint32_t phase_after(Passage passage, uint32_t phase, bool forward) {
    if (passage == PASSAGE_LOCAL)
        return phase;
    if (passage == (forward ? PASSAGE_TO_CALLER : PASSAGE_TO_CALLEE))
        return HAS_DESCENDED;
    return phase && passage != PASSAGE_ACROSS ? NONE : 0;
}

State follow_edge(const Search *search, const Edge *edge, State state) {
    const SliceOptions *options = &search->options;
    uint32_t phase = phase_after(edge->passage, state & HAS_DESCENDED, options->forward);
    VertexId next = options->forward ? edge->node : edge->on;
    if (edge->flags & barred_flags(search) || phase == NONE ||
        (search->allowed && !bitset_has(search->allowed, next)) ||
        (!(options->edges & 1U << edge->kind) && leaves_statement(search->pdg, edge)))
        return NONE;
    return next * 2 + phase;
}

IdList edges_from(const Search *search, State state) {
    const Graph *graph = &search->pdg->graph;
    return search->options.forward ? graph_dependents(graph, state / 2)
                                   : related(&graph->dependences, state / 2);
}

static void try_edge(Frontier *frontier, uint32_t id, State state, State origin) {
    const Search *search = frontier->search;
    const Edge *edge = &search->pdg->graph.edges.items[id];
    if (bitset_has(frontier->visited, 2 * (search->options.forward ? edge->node : edge->on)))
        return;
    State next = follow_edge(search, edge, state);
    if (next == NONE || bitset_has(frontier->visited, next))
        return;
    bool is_later = search->counts_statements && leaves_statement(search->pdg, edge);
    PUSH(is_later ? &frontier->later : &frontier->now, (Visit){next, {id, origin}});
}

/* A vertex reached before descending need not be searched again after. */
static void search_level(Frontier *frontier) {
    const Search *search = frontier->search;
    while (frontier->now.count) {
        Visit visit = POP(&frontier->now);
        if (!bitset_add(frontier->visited, visit.state))
            continue;
        bitset_add(frontier->visited, visit.state | HAS_DESCENDED);
        if (search->trail)
            search->trail[visit.state] = visit.origin;
        if (search->order)
            PUSH(search->order, visit.state);
        FOR_EACH_ID (edge, edges_from(search, visit.state))
            try_edge(frontier, edge, visit.state, visit.state);
    }
}

/* How well a vertex has been reached: the higher, the more may follow from it. */
enum { UNREACHED, REACHED_BELOW, REACHED_FREELY };

static uint8_t rank_of(uint32_t phase) {
    return phase == NONE ? UNREACHED : phase == HAS_DESCENDED ? REACHED_BELOW : REACHED_FREELY;
}

static void set_rules(const Search *search, Sweep *sweep) {
    const SliceOptions *options = &search->options;
    unsigned barred = options->assume_termination ? ARC_BARRED_IF_ALL_ENDS : ARC_BARRED_BY_DEFAULT;
    for (Arc sort = 0; sort < ARC_SORTS; sort++)
        for (uint32_t phase = 0; phase <= HAS_DESCENDED && !(sort & barred); phase++)
            sweep->rules[rank_of(phase)][sort] =
                rank_of(phase_after(arc_passage(sort), phase, options->forward));
}

/* The search of a whole slice, which keeps no order and is several times as fast for that. */
static uint64_t *sweep_graph(const Search *search, const Seeds *seeds) {
    const Graph *graph = &search->pdg->graph;
    uint32_t count = graph->steps.count;
    Sweep sweep = sweep_new(graph, search->options.forward);
    set_rules(search, &sweep);
    FOR_EACH_ID (vertex, ids_view(&seeds->vertices))
        sweep_raise(&sweep, vertex, REACHED_FREELY);
    FOR_EACH_ID (edge, ids_view(&seeds->edges)) {
        State state = follow_edge(search, &graph->edges.items[edge], 0);
        if (state != NONE)
            sweep_raise(&sweep, state / 2, rank_of(state & HAS_DESCENDED));
    }
    sweep_run(&sweep);
    uint64_t *vertices = bitset_new(count);
    for (VertexId vertex = 0; vertex < count; vertex++)
        vertices[vertex / 64] |= (uint64_t)(sweep.ranks[vertex] != UNREACHED) << vertex % 64;
    sweep_free(&sweep);
    return vertices;
}

uint64_t *search_graph(const Search *search, const Seeds *seeds) {
    if (!is_restricted(search->options) && !search->allowed && !search->trail && !search->order &&
        !search->takes_shortcuts)
        return sweep_graph(search, seeds);
    uint32_t count = search->pdg->graph.steps.count;
    Frontier frontier = {.search = search, .visited = bitset_new((size_t)count * 2)};
    FOR_EACH_ID (vertex, ids_view(&seeds->vertices))
        if (!search->allowed || bitset_has(search->allowed, vertex))
            PUSH(&frontier.now, (Visit){vertex * 2, {NONE, NONE}});
    FOR_EACH_ID (edge, ids_view(&seeds->edges))
        try_edge(&frontier, edge, 0, NONE);
    for (uint32_t depth = 0;
         depth <= search->options.depth && frontier.now.count + frontier.later.count; depth++) {
        search_level(&frontier);
        Visits done = frontier.now;
        frontier.now = frontier.later;
        frontier.later = done;
    }
    uint64_t *vertices = bitset_new(count);
    for (VertexId vertex = 0; vertex < count; vertex++)
        if (bitset_has(frontier.visited, vertex * 2 + HAS_DESCENDED))
            bitset_add(vertices, vertex);
    VECTOR_FREE(&frontier.now);
    VECTOR_FREE(&frontier.later);
    free(frontier.visited);
    return vertices;
}

void add_statements_of(const Pdg *pdg, const uint64_t *vertices, IdVector *statements) {
    uint64_t *set = bitset_new(pdg->program->statements.count);
    FOR_EACH_ID (statement, ids_view(statements))
        bitset_add(set, statement);
    StepId last = NONE;
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++) {
        if (pdg->graph.steps.items[vertex] == last || !bitset_has(vertices, vertex))
            continue;
        last = pdg->graph.steps.items[vertex];
        if (vertex_statement(pdg, vertex) != NONE)
            bitset_add(set, vertex_statement(pdg, vertex));
    }
    statements->count = 0;
    for (StatementId statement = 0; statement < pdg->program->statements.count; statement++)
        if (bitset_has(set, statement))
            PUSH(statements, statement);
    free(set);
}
