/* Each body's inputs are pushed through its graph as bit sets, one strongly connected component at
 * a time, callees first. That is done twice, with and without the edges that come from hanging.
 *
 * A summary is copied to every call. Where that would take too many edges, the outputs that depend
 * on many inputs share one hub, and so depend on the union. */
#include "taskdep/pdg/summary.h"

#include "base/bitset.h"

enum { EXACT_EDGE_LIMIT = 2000, SMALL_ROW = 4 };
enum { ALL_ENDS, MAY_HANG, MODE_COUNT };

/* Its ends are formal vertices, or a hub: HUB + mode. */
typedef struct {
    VertexId output, input;
    uint8_t flags;
} SummaryEdge;

#define HUB (NONE - MODE_COUNT)

typedef struct {
    IdVector inputs, outputs;
    uint64_t *rows[MODE_COUNT]; /* by output: a set of inputs */
    VECTOR(SummaryEdge) edges;
} Summary;

typedef struct {
    Pdg *pdg;
    const BodyExtent *extents;
    const BindingVector *bindings;
    Relation bindings_of; /* by link */
    Summary *summaries;
    VertexId *actual_of; /* by formal vertex, for the link in hand */
} Summarizer;

static void list_formals(const Pdg *pdg, const Body *body, Summary *summary) {
    FOR_EACH_ID (id, related(&pdg->transfers_at, body->start))
        if (transfer_at(pdg, id)->kind == TRANSFER_FORMAL_IN)
            PUSH(&summary->inputs, transfer_at(pdg, id)->vertex);
    PUSH(&summary->outputs, pdg->vertices[body->end].reached);
    PUSH(&summary->outputs, pdg->vertices[body->end].decision);
    FOR_EACH_ID (id, related(&pdg->transfers_at, body->end))
        if (transfer_at(pdg, id)->kind == TRANSFER_FORMAL_OUT)
            PUSH(&summary->outputs, transfer_at(pdg, id)->vertex);
    for (int mode = 0; mode < MODE_COUNT; mode++)
        summary->rows[mode] =
            ALLOCATE(uint64_t, summary->outputs.count * bitset_words(summary->inputs.count));
}

/* Appends a callee's summary in terms of one call. Its hubs are numbered from `*next_hub`. */
static void instantiate(Summarizer *summarizer, LinkId link, VertexId *next_hub,
                        EdgeVector *edges) {
    const Pdg *pdg = summarizer->pdg;
    BodyId callee = step_at(pdg->program, pdg->calls.links.items[link].port)->body;
    const Binding *bindings = summarizer->bindings->items;
    VertexId hubs[MODE_COUNT] = {NONE, NONE};
    FOR_EACH_ID (id, related(&summarizer->bindings_of, link))
        summarizer->actual_of[bindings[id].formal] = bindings[id].actual;
    FOR_EACH (const SummaryEdge, edge, summarizer->summaries[callee].edges) {
        VertexId ends[] = {edge->output, edge->input};
        for (int i = 0; i < 2; i++) {
            if (ends[i] >= HUB && hubs[ends[i] - HUB] == NONE)
                hubs[ends[i] - HUB] = (*next_hub)++;
            ends[i] = ends[i] >= HUB ? hubs[ends[i] - HUB] : summarizer->actual_of[ends[i]];
        }
        if (ends[0] != NONE && ends[1] != NONE)
            PUSH(edges, (Edge){ends[0], ends[1], NONE, EDGE_SUMMARY, PASSAGE_LOCAL, edge->flags});
    }
    FOR_EACH_ID (id, related(&summarizer->bindings_of, link))
        summarizer->actual_of[bindings[id].formal] = NONE;
}

static void instantiate_all(Summarizer *summarizer, BodyId id, VertexId *next_hub,
                            EdgeVector *edges) {
    const Pdg *pdg = summarizer->pdg;
    const Body *body = body_at(pdg->program, id);
    for (StepId step = body->start; step < body->start + body->step_count; step++)
        if (step_at(pdg->program, step)->kind == STEP_CALL)
            FOR_EACH_ID (link, related(&pdg->calls.from_step, step))
                instantiate(summarizer, link, next_hub, edges);
}

/* True if a row grew. The graph's vertices are counted from `first`. */
static bool propagate(const Relation *graph, VertexId first, Summary *summary, int mode) {
    size_t words = bitset_words(summary->inputs.count);
    uint64_t *sets = ALLOCATE(uint64_t, graph->count * words);
    for (uint32_t i = 0; i < summary->inputs.count; i++)
        bitset_add(sets + (summary->inputs.items[i] - first) * words, i);
    gather_reachable(graph, sets, words);
    bool grew = false;
    for (uint32_t i = 0; i < summary->outputs.count; i++)
        grew |= bitset_unite(summary->rows[mode] + i * words,
                             sets + (summary->outputs.items[i] - first) * words, words);
    free(sets);
    return grew;
}

static void add_row(Summary *summary, VertexId output, const uint64_t *row, uint8_t flags) {
    for (size_t word = 0; word < bitset_words(summary->inputs.count); word++)
        for (uint64_t bits = row[word]; bits; bits &= bits - 1)
            PUSH(&summary->edges,
                 (SummaryEdge){output, summary->inputs.items[word * 64 + __builtin_ctzll(bits)],
                               flags});
}

static void write_edges(Summary *summary, uint32_t calls) {
    size_t words = bitset_words(summary->inputs.count);
    size_t size = bitset_count(summary->rows[MAY_HANG], words * summary->outputs.count);
    bool is_exact = size * calls <= EXACT_EDGE_LIMIT;
    uint64_t *row = bitset_new(summary->inputs.count);
    summary->edges.count = 0;
    for (int mode = 0; mode < MODE_COUNT; mode++) {
        uint8_t flags = mode == MAY_HANG ? EDGE_IF_MAY_HANG : 0;
        uint64_t *hub = bitset_new(summary->inputs.count);
        for (uint32_t i = 0; i < summary->outputs.count; i++) {
            for (size_t word = 0; word < words; word++)
                row[word] = summary->rows[mode][i * words + word] &
                            (mode == MAY_HANG ? ~summary->rows[ALL_ENDS][i * words + word] : ~0ULL);
            if (is_exact || bitset_count(row, words) <= SMALL_ROW) {
                add_row(summary, summary->outputs.items[i], row, flags);
            } else {
                PUSH(&summary->edges, (SummaryEdge){summary->outputs.items[i], HUB + mode, flags});
                bitset_unite(hub, row, words);
            }
        }
        add_row(summary, HUB + mode, hub, 0);
        free(hub);
    }
    free(row);
}

/* True if the summary grew. */
static bool summarize(Summarizer *summarizer, BodyId id) {
    const Pdg *pdg = summarizer->pdg;
    const BodyExtent *extent = &summarizer->extents[id];
    Summary *summary = &summarizer->summaries[id];
    uint32_t calls = related(&pdg->calls.to_port, body_at(pdg->program, id)->start).count;
    if (!summary->inputs.count || !calls)
        return false;
    EdgeVector edges = {0};
    VertexId end = extent->end_vertex, first = extent->first_vertex;
    instantiate_all(summarizer, id, &end, &edges);
    for (uint32_t i = extent->first_edge; i < extent->end_edge; i++)
        PUSH(&edges, pdg->graph.edges.items[i]);
    bool grew = false;
    PairVector pairs = {0};
    for (int mode = 0; mode < MODE_COUNT; mode++) {
        uint32_t before = pairs.count;
        FOR_EACH (const Edge, edge, edges)
            if ((mode == MAY_HANG) == !!(edge->flags & EDGE_IF_MAY_HANG))
                PUSH(&pairs, (Pair){edge->node - first, edge->on - first});
        if (mode == MAY_HANG && pairs.count == before) {
            bitset_unite(summary->rows[MAY_HANG], summary->rows[ALL_ENDS],
                         summary->outputs.count * bitset_words(summary->inputs.count));
            break;
        }
        Relation graph = relation_of(end - first, &pairs);
        grew |= propagate(&graph, first, summary, mode);
        relation_free(&graph);
    }
    if (grew)
        write_edges(summary, calls);
    VECTOR_FREE(&pairs);
    VECTOR_FREE(&edges);
    return grew;
}

static void summarize_group(Summarizer *summarizer, IdList group, uint64_t *is_stale) {
    const Pdg *pdg = summarizer->pdg;
    FOR_EACH_ID (body, group)
        bitset_add(is_stale, body);
    for (bool again = true; again;) {
        again = false;
        FOR_EACH_ID (body, group) {
            if (!bitset_has(is_stale, body))
                continue;
            bitset_remove(is_stale, body);
            if (!summarize(summarizer, body) || !bitset_has(pdg->calls.is_recursive, body))
                continue;
            again = true;
            FOR_EACH_ID (link, related(&pdg->calls.to_port, body_at(pdg->program, body)->start))
                bitset_add(is_stale,
                           step_at(pdg->program, pdg->calls.links.items[link].step)->body);
        }
    }
}

void add_summary_edges(Pdg *pdg, const BodyExtent *extents, const BindingVector *bindings) {
    uint32_t bodies = pdg->program->bodies.count;
    Summarizer summarizer = {.pdg = pdg,
                             .extents = extents,
                             .bindings = bindings,
                             .bindings_of = GROUP_BY(pdg->calls.links.count, *bindings, link),
                             .summaries = ALLOCATE(Summary, bodies),
                             .actual_of = allocate_ids(pdg->graph.steps.count)};
    for (BodyId id = 0; id < bodies; id++)
        list_formals(pdg, body_at(pdg->program, id), &summarizer.summaries[id]);
    uint64_t *is_stale = bitset_new(bodies);
    for (uint32_t group = 0; group < pdg->calls.groups.count; group++)
        summarize_group(&summarizer, related(&pdg->calls.groups, group), is_stale);
    VertexId end = pdg->graph.steps.count;
    for (BodyId id = 0; id < bodies; id++)
        instantiate_all(&summarizer, id, &end, &pdg->graph.edges);
    while (pdg->graph.steps.count < end)
        add_vertex(&pdg->graph, NONE);
    for (BodyId id = 0; id < bodies; id++) {
        Summary *summary = &summarizer.summaries[id];
        VECTOR_FREE(&summary->inputs);
        VECTOR_FREE(&summary->outputs);
        VECTOR_FREE(&summary->edges);
        free(summary->rows[ALL_ENDS]);
        free(summary->rows[MAY_HANG]);
    }
    free(is_stale);
    free(summarizer.summaries);
    free(summarizer.actual_of);
    relation_free(&summarizer.bindings_of);
}
