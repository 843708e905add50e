/* The graph of the methods that keep no history: the vertices that ran, and for D3 only the data
 * dependences that occurred. Node 1 + v is vertex v. Summary edges are left out, since they sum up
 * what did not run too; the static slice, which every slice is cut down to, keeps calls apart. */
#include "base/bitset.h"
#include "taskdep/trace/recorded.h"

typedef struct {
    Recorded *recorded;
    const Map *seeded;
    Relation seen; /* from a read to the writes that it saw, and 0 */
    RunGraph graph;
    IdVector observed, writes;
} Builder;

static void add_link(Builder *builder, VertexId vertex, PlaceId cell, VertexId on) {
    PUSH(&builder->graph.edges, (Pair){1 + vertex, 1 + on});
    if (cell != NONE && map_has(builder->seeded, pair_key(vertex, cell)))
        PUSH(&builder->graph.edges, (Pair){SEED_NODE, 1 + on});
}

static void link_read(Builder *builder, VertexId vertex, const Source *sources, uint32_t count) {
    const Recorded *recorded = builder->recorded;
    builder->observed.count = builder->writes.count = 0;
    FOR_EACH_ID (read, recorded_reads(recorded, sources->reader, sources->cell))
        ids_append(&builder->observed, related(&builder->seen, read));
    for (uint32_t i = 0; i < count; i++)
        if (recorded->writes[sources[i].on])
            PUSH(&builder->writes, recorded->writes[sources[i].on]);
    ids_sort_unique(&builder->observed);
    ids_sort_unique(&builder->writes);
    bool is_explained = true;
    FOR_EACH_ID (write, ids_view(&builder->observed))
        is_explained &= ids_find(ids_view(&builder->writes), write) != NONE;
    for (uint32_t i = 0; i < count; i++) {
        ProbeId write = recorded->writes[sources[i].on];
        if (write ? ids_find(ids_view(&builder->observed), write) != NONE
                  : !is_explained || !is_first_value(recorded, sources[i].on))
            add_link(builder, vertex, sources->cell, sources[i].on);
    }
}

static void link_sources(Builder *builder, VertexId vertex, const SourceVector *sources) {
    for (uint32_t i = 0, count = 0; i < sources->count; i += count) {
        const Source *first = &sources->items[i];
        count = sources_alike(first, sources->items + sources->count);
        if (first->is_followed)
            link_read(builder, vertex, first, count);
        else if (first->kind != EDGE_SUMMARY)
            for (uint32_t j = 0; j < count; j++)
                add_link(builder, vertex, first->cell, first[j].on);
    }
}

/* Other vertices keep their hubs, which keeps the graph sparse. */
static bool needs_sources(const Recorded *recorded, VertexId vertex) {
    const Pdg *pdg = &recorded->net->pdg;
    StepId id = pdg->graph.steps.items[vertex];
    if (id == NONE)
        return false;
    StepKind kind = step_at(pdg->program, id)->kind;
    if ((kind == STEP_END && pdg->vertices[id].decision == vertex) ||
        (kind == STEP_CALL && pdg->vertices[id].reached == vertex))
        return true;
    FOR_EACH_ID (edge, related(&pdg->graph.dependences, vertex))
        if (recorded_reads(recorded, vertex, pdg->graph.edges.items[edge].cell).count)
            return true;
    return false;
}

RunGraph graph_of_statements(Recorded *recorded, unsigned barred, const Map *seeded) {
    const Graph *graph = &recorded->net->pdg.graph;
    const Trace *trace = recorded->run->trace;
    PairVector pairs = {0};
    for (uint32_t i = 0; i < trace->header.pair_count; i++)
        if (trace->pairs[i].read)
            PUSH(&pairs, (Pair){trace->pairs[i].read, trace->pairs[i].write});
    Builder builder = {recorded, seeded, .seen = relation_take(trace->header.probe_count, &pairs)};
    SourceVector sources = {0};
    PUSH(&builder.graph.vertices, NONE);
    for (VertexId vertex = 0; vertex < graph->steps.count; vertex++) {
        bool has_run = bitset_has(recorded->has_run, vertex);
        PUSH(&builder.graph.vertices, has_run ? vertex : NONE);
        if (has_run && needs_sources(recorded, vertex)) {
            sources.count = 0;
            find_sources(recorded, vertex, barred, &sources);
            link_sources(&builder, vertex, &sources);
        } else if (has_run) {
            FOR_EACH_ID (id, related(&graph->dependences, vertex)) {
                const Edge *edge = &graph->edges.items[id];
                if (!(edge->flags & barred) && edge->kind != EDGE_SUMMARY)
                    add_link(&builder, vertex, edge->cell, edge->on);
            }
        }
    }
    VECTOR_FREE(&sources);
    VECTOR_FREE(&builder.observed);
    VECTOR_FREE(&builder.writes);
    relation_free(&builder.seen);
    return builder.graph;
}
