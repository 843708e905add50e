/* A body's inputs are pushed through its graph as bit sets, one strongly connected component at a
 * time. That is done twice, with and without the edges that come from hanging.
 *
 * A summary is copied to every call. Where that would take too many edges, the outputs that depend
 * on many inputs share one hub, and so depend on the union. */
#include "taskdep/pdg/summary.h"

#include "base/bitset.h"

#include <string.h>

enum { EXACT_EDGE_LIMIT = 2000, SMALL_ROW = 4 };

/* A body's graph, with its vertices numbered from 0 and the hubs of its calls after them. */
typedef struct {
    IdRange vertices;
    uint32_t count;
    PairVector edges[MODE_COUNT];
} BodyGraph;

static uint32_t input_count(const Summary *summary) {
    return summary->ports.count - summary->outputs;
}

static int compare_ports(const void *left, const void *right) {
    const Port *a = left, *b = right;
    return (a->cell > b->cell) - (a->cell < b->cell);
}

/* The globals are in order already, and come last. */
static void add_ports(const Pdg *pdg, StepId step, TransferKind kind, Summary *summary) {
    uint32_t first = summary->ports.count, parameters = 0;
    FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
        const Transfer *formal = transfer_at(pdg, id);
        if (formal->kind != kind)
            continue;
        PUSH(&summary->ports, (Port){formal->vertex, formal->formal, formal->is_global});
        parameters += !formal->is_global;
    }
    if (parameters > 1)
        qsort(summary->ports.items + first, parameters, sizeof(Port), compare_ports);
}

Summary summary_new(const Pdg *pdg, BodyId id) {
    const Body *body = body_at(pdg->program, id);
    Summary summary = {0};
    PUSH(&summary.ports, (Port){pdg->vertices[body->end].reached, NONE, false});
    PUSH(&summary.ports, (Port){pdg->vertices[body->end].decision, NONE, false});
    add_ports(pdg, body->end, TRANSFER_FORMAL_OUT, &summary);
    summary.outputs = summary.ports.count;
    add_ports(pdg, body->start, TRANSFER_FORMAL_IN, &summary);
    for (int mode = 0; mode < MODE_COUNT; mode++)
        summary.rows[mode] =
            ALLOCATE(uint64_t, summary.outputs * bitset_words(input_count(&summary)));
    return summary;
}

void summary_free(Summary *summary) {
    VECTOR_FREE(&summary->ports);
    VECTOR_FREE(&summary->edges);
    for (int mode = 0; mode < MODE_COUNT; mode++)
        free(summary->rows[mode]);
}

bool summaries_agree(const Summary *left, const Summary *right) {
    if (left->ports.count != right->ports.count || left->outputs != right->outputs ||
        left->edges.count != right->edges.count)
        return false;
    for (uint32_t i = 0; i < left->ports.count; i++)
        if (left->ports.items[i].cell != right->ports.items[i].cell)
            return false;
    return !left->edges.count ||
           !memcmp(left->edges.items, right->edges.items, left->edges.count * sizeof(SummaryEdge));
}

void instantiate_summary(const Summary *summary, const VertexId *actuals, Graph *graph) {
    VertexId hubs[MODE_COUNT] = {NONE, NONE};
    FOR_EACH (const SummaryEdge, edge, summary->edges) {
        uint32_t ends[] = {edge->output, edge->input};
        for (int i = 0; i < 2; i++) {
            if (ends[i] >= SUMMARY_HUB && hubs[ends[i] - SUMMARY_HUB] == NONE)
                hubs[ends[i] - SUMMARY_HUB] = add_vertex(graph, NONE);
            ends[i] = ends[i] >= SUMMARY_HUB ? hubs[ends[i] - SUMMARY_HUB] : actuals[ends[i]];
        }
        if (ends[0] != NONE && ends[1] != NONE)
            depend(graph, ends[0], ends[1], EDGE_SUMMARY, PASSAGE_LOCAL, edge->flags);
    }
}

static void gather_edges(const Graph *graph, const Region *region, IdRange hubs, BodyGraph *body) {
    for (uint32_t id = region->edges.first; id < region->edges.end; id++) {
        const Edge *edge = &graph->edges.items[id];
        if (edge->passage != PASSAGE_LOCAL)
            continue;
        uint32_t ends[] = {edge->node, edge->on};
        for (int i = 0; i < 2; i++)
            ends[i] -= range_holds(hubs, ends[i]) ? hubs.first - body->count : body->vertices.first;
        PUSH(&body->edges[edge->flags & EDGE_IF_MAY_HANG ? MAY_HANG : ALL_ENDS],
             (Pair){ends[0], ends[1]});
    }
    body->count += hubs.end - hubs.first;
}

static BodyGraph body_graph(const Pdg *pdg, BodyId id) {
    const Body *body = body_at(pdg->program, id);
    const Region *own = &pdg->body_regions[id];
    BodyGraph graph = {.vertices = own->vertices, .count = own->vertices.end - own->vertices.first};
    VECTOR_RESERVE(&graph.edges[ALL_ENDS], (size_t)2 * (own->edges.end - own->edges.first));
    gather_edges(&pdg->graph, own, (IdRange){0}, &graph);
    for (StepId step = body->start; step < body->start + body->step_count; step++) {
        FOR_EACH_ID (link, related(&pdg->calls.from_step, step)) {
            const Region *call = &pdg->link_regions[link];
            gather_edges(&pdg->graph, call, call->vertices, &graph);
        }
    }
    return graph;
}

/* True if a row grew. */
static bool propagate(const BodyGraph *body, Summary *summary, int mode) {
    size_t words = bitset_words(input_count(summary));
    const Port *ports = summary->ports.items;
    Relation graph = relation_of(body->count, &body->edges[ALL_ENDS]);
    uint64_t *sets = ALLOCATE(uint64_t, body->count * words);
    for (uint32_t i = 0; i < input_count(summary); i++)
        bitset_add(sets + (ports[summary->outputs + i].vertex - body->vertices.first) * words, i);
    gather_reachable(&graph, sets, words);
    bool grew = false;
    for (uint32_t i = 0; i < summary->outputs; i++)
        grew |= bitset_unite(summary->rows[mode] + i * words,
                             sets + (ports[i].vertex - body->vertices.first) * words, words);
    free(sets);
    relation_free(&graph);
    return grew;
}

static void add_row(Summary *summary, uint32_t output, const uint64_t *row, uint8_t flags) {
    for (uint32_t word = 0; word < bitset_words(input_count(summary)); word++)
        for (uint64_t bits = row[word]; bits; bits &= bits - 1)
            PUSH(
                &summary->edges,
                (SummaryEdge){output, summary->outputs + word * 64 + __builtin_ctzll(bits), flags});
}

static void write_edges(Summary *summary, uint32_t calls) {
    size_t words = bitset_words(input_count(summary));
    size_t size = bitset_count(summary->rows[MAY_HANG], words * summary->outputs);
    bool is_exact = size * calls <= EXACT_EDGE_LIMIT;
    uint64_t *row = bitset_new(input_count(summary));
    summary->edges.count = 0;
    for (int mode = 0; mode < MODE_COUNT; mode++) {
        uint8_t flags = mode == MAY_HANG ? EDGE_IF_MAY_HANG : 0;
        uint64_t *hub = bitset_new(input_count(summary));
        for (uint32_t i = 0; i < summary->outputs; i++) {
            for (size_t word = 0; word < words; word++)
                row[word] = summary->rows[mode][i * words + word] &
                            (mode == MAY_HANG ? ~summary->rows[ALL_ENDS][i * words + word] : ~0ULL);
            if (is_exact || bitset_count(row, words) <= SMALL_ROW) {
                add_row(summary, i, row, flags);
            } else {
                PUSH(&summary->edges, (SummaryEdge){i, SUMMARY_HUB + mode, flags});
                bitset_unite(hub, row, words);
            }
        }
        add_row(summary, SUMMARY_HUB + mode, hub, 0);
        free(hub);
    }
    free(row);
}

bool summarize(Pdg *pdg, BodyId id) {
    Summary *summary = &pdg->summaries.items[id];
    uint32_t calls = related(&pdg->calls.to_port, body_at(pdg->program, id)->start).count;
    if (!input_count(summary) || !calls)
        return false;
    BodyGraph graph = body_graph(pdg, id);
    bool grew = propagate(&graph, summary, ALL_ENDS);
    FOR_EACH (const Pair, edge, graph.edges[MAY_HANG])
        PUSH(&graph.edges[ALL_ENDS], *edge);
    if (graph.edges[MAY_HANG].count)
        grew |= propagate(&graph, summary, MAY_HANG);
    else
        bitset_unite(summary->rows[MAY_HANG], summary->rows[ALL_ENDS],
                     summary->outputs * bitset_words(input_count(summary)));
    if (grew)
        write_edges(summary, calls);
    for (int mode = 0; mode < MODE_COUNT; mode++)
        VECTOR_FREE(&graph.edges[mode]);
    return grew;
}
