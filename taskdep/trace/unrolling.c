/* Makes the nodes of a history, and links them in the order of time. */
#include "taskdep/trace/unrolling.h"

#include "base/bitset.h"

/* Each takes some 20 bytes by the time that the graph is searched. */
enum { MOST_EDGES = 60000000, MOST_NODES = 40000000 };

static NodeId node_in(const Unrolling *unrolling, VertexId vertex, OccurrenceId occurrence) {
    return unrolling->first_nodes[occurrence] + unrolling->positions[vertex];
}

void link_node(Unrolling *unrolling, NodeId on) {
    PUSH(&unrolling->graph->edges, (Pair){unrolling->node, on});
    if (unrolling->is_seeded)
        PUSH(&unrolling->graph->edges, (Pair){SEED_NODE, on});
}

void link_occurrence(Unrolling *unrolling, VertexId on, OccurrenceId occurrence) {
    link_node(unrolling, node_in(unrolling, on, occurrence));
}

/* A node that depends on the vertex in `last` and in every occurrence before it. Such nodes form
 * chains, so they are linear in number. */
static NodeId all_until(Unrolling *unrolling, VertexId vertex, OccurrenceId last, bool in_frame) {
    RunGraph *graph = unrolling->graph;
    NodeId first = NONE, later = NONE;
    while (last != NONE) {
        const Occurrence *occurrence = occurrence_of(unrolling, last);
        NodeId own = node_in(unrolling, vertex, last);
        last = in_frame ? occurrence->previous_in_frame : occurrence->previous;
        NodeId join = last == NONE ? own : map_get(&unrolling->joins, pair_key(in_frame, own));
        if (join == NONE) {
            join = graph->vertices.count;
            PUSH(&graph->vertices, NONE);
            PUSH(&graph->edges, (Pair){join, own});
            map_put(&unrolling->joins, pair_key(in_frame, own), join);
        } else {
            last = NONE;
        }
        if (later != NONE)
            PUSH(&graph->edges, (Pair){later, join});
        first = first == NONE ? join : first;
        later = join;
    }
    return first;
}

void link_in_frame(Unrolling *unrolling, VertexId on, OccurrenceId last) {
    link_node(unrolling, all_until(unrolling, on, last, true));
}

void link_before(Unrolling *unrolling, VertexId on, OccurrenceId end) {
    ProbeId group = unrolling->groups[on];
    IdList occurrences = related(&unrolling->history.by_probe, group);
    uint32_t count = count_before(occurrences, end);
    if (!group)
        link_node(unrolling, timeless_node(on, false));
    else if (count)
        link_node(unrolling, all_until(unrolling, on, occurrences.items[count - 1], false));
}

/* ---- Building ---- */

typedef struct {
    Unrolling unrolling;
    const Map *seeded;
    Relation members; /* from a probe to vertices; those of the whole run are under 0 */
    SourceVector sources;
    uint32_t *first_sources; /* by vertex, and one more */
} Builder;

static bool is_too_large(const RunGraph *graph) {
    return graph->edges.count > MOST_EDGES || graph->vertices.count > MOST_NODES;
}

static void find_groups(Builder *builder) {
    Unrolling *unrolling = &builder->unrolling;
    const Run *run = unrolling->recorded->run;
    const Graph *graph = &unrolling->pdg->graph;
    PairVector members = {0};
    for (VertexId vertex = 0; vertex < graph->steps.count; vertex++) {
        StepId step = graph->steps.items[vertex];
        if (step != NONE && bitset_has(unrolling->recorded->has_run, vertex) &&
            builder->sources.count <= MOST_EDGES) {
            ProbeId timed = run->timed_probes[step];
            unrolling->groups[vertex] =
                timed ? timed : run->body_probes[step_at(run->program, step)->body];
            PUSH(&members, (Pair){unrolling->groups[vertex], vertex});
            find_sources(unrolling->recorded, vertex,
                         EDGE_IMPOSSIBLE | EDGE_SHORTCUT | EDGE_IF_MAY_HANG, &builder->sources);
        }
        builder->first_sources[vertex + 1] = builder->sources.count;
    }
    builder->members = relation_take(run->trace->header.probe_count, &members);
    for (ProbeId probe = 0; probe < builder->members.count; probe++) {
        IdList vertices = related(&builder->members, probe);
        for (uint32_t i = 0; i < vertices.count; i++)
            unrolling->positions[vertices.items[i]] = i;
    }
}

static void add_nodes(Builder *builder) {
    Unrolling *unrolling = &builder->unrolling;
    IdVector *nodes = &unrolling->graph->vertices;
    for (size_t i = 0; i <= 2 * (size_t)unrolling->pdg->graph.steps.count; i++)
        PUSH(nodes, NONE);
    FOR_EACH_ID (vertex, related(&builder->members, 0))
        nodes->items[timeless_node(vertex, false)] = nodes->items[timeless_node(vertex, true)] =
            vertex;
    for (OccurrenceId id = 1;
         id < unrolling->history.occurrences.count && !is_too_large(unrolling->graph); id++) {
        unrolling->first_nodes[id] = nodes->count;
        ids_append(nodes, related(&builder->members, occurrence_of(unrolling, id)->probe));
    }
}

static void link_vertex(Builder *builder, VertexId vertex, OccurrenceId occurrence, NodeId node) {
    Unrolling *unrolling = &builder->unrolling;
    unrolling->vertex = vertex;
    unrolling->occurrence = occurrence;
    unrolling->node = node;
    for (uint32_t i = builder->first_sources[vertex], count = 0;
         i < builder->first_sources[vertex + 1]; i += count) {
        const Source *first = &builder->sources.items[i];
        count = sources_alike(first, builder->sources.items + builder->first_sources[vertex + 1]);
        unrolling->is_seeded =
            first->cell != NONE && map_has(builder->seeded, pair_key(vertex, first->cell));
        link_sources(unrolling, first, count);
    }
    unrolling->is_seeded = false;
}

/* What serves a call depends on that call, though on no other wait. */
static void link_service(Builder *builder, OccurrenceId accept) {
    Unrolling *unrolling = &builder->unrolling;
    const Pdg *pdg = unrolling->pdg;
    StepId own = step_of_vertex(unrolling, unrolling->vertex);
    if (accept == NONE || pdg->vertices[own].reached != unrolling->vertex)
        return;
    FOR_EACH_ID (vertex, related(&builder->members, occurrence_of(unrolling, accept)->probe)) {
        StepId step = step_of_vertex(unrolling, vertex);
        if (pdg->vertices[step].served == vertex &&
            step_at(pdg->program, step)->body == step_at(pdg->program, own)->body)
            link_occurrence(unrolling, vertex, accept);
    }
}

/* The end of an accept is linked once its statements have been. */
static void link_members(Builder *builder, OccurrenceId id, bool is_closing) {
    Unrolling *unrolling = &builder->unrolling;
    const Occurrence *occurrence = occurrence_of(unrolling, id);
    FOR_EACH_ID (vertex, related(&builder->members, occurrence->probe)) {
        if ((kind_of_vertex(unrolling, vertex) == STEP_ACCEPT_END) != is_closing &&
            occurrence->frame != id)
            continue;
        link_vertex(builder, vertex, id, node_in(unrolling, vertex, id));
        link_service(builder, is_closing ? id : occurrence->within);
    }
}

/* Frames come last: what `latest` holds of one no longer changes once it has ended. */
static void link_all(Builder *builder) {
    Unrolling *unrolling = &builder->unrolling;
    const History *history = &unrolling->history;
    uint32_t count = history->occurrences.count, closed = 0;
    for (OccurrenceId id = 1; id <= count && !is_too_large(unrolling->graph); id++) {
        for (; closed < history->closings.count && history->closings.items[closed].from <= id;
             closed++)
            link_members(builder, history->closings.items[closed].to, true);
        if (id == count)
            break;
        const Occurrence *occurrence = occurrence_of(unrolling, id);
        if (occurrence->frame != id)
            link_members(builder, id, false);
        map_put(&unrolling->latest, pair_key(occurrence->frame, occurrence->probe), id);
    }
    for (OccurrenceId id = 1; id < count && !is_too_large(unrolling->graph); id++)
        if (occurrence_of(unrolling, id)->frame == id)
            link_members(builder, id, false);
    if (is_too_large(unrolling->graph))
        return;
    FOR_EACH_ID (vertex, related(&builder->members, 0)) {
        link_vertex(builder, vertex, NONE, timeless_node(vertex, false));
        link_vertex(builder, vertex, NONE, timeless_node(vertex, true));
    }
}

bool graph_of_occurrences(Recorded *recorded, const Map *seeded, RunGraph *graph) {
    const Pdg *pdg = &recorded->net->pdg;
    uint32_t count = pdg->graph.steps.count;
    Builder builder = {.unrolling = {.recorded = recorded,
                                     .pdg = pdg,
                                     .graph = graph,
                                     .groups = ALLOCATE(ProbeId, count),
                                     .positions = ALLOCATE(uint32_t, count)},
                       .seeded = seeded,
                       .first_sources = ALLOCATE(uint32_t, (size_t)count + 1)};
    Unrolling *unrolling = &builder.unrolling;
    *graph = (RunGraph){0};
    find_groups(&builder);
    bool fits = read_history(&unrolling->history, recorded) && builder.sources.count <= MOST_EDGES;
    if (fits) {
        unrolling->first_nodes = ALLOCATE(NodeId, unrolling->history.occurrences.count);
        add_nodes(&builder);
        link_all(&builder);
        fits = !is_too_large(graph);
    }
    history_free(&unrolling->history);
    map_free(&unrolling->latest);
    map_free(&unrolling->joins);
    relation_free(&builder.members);
    void *arrays[] = {unrolling->groups, unrolling->positions, unrolling->first_nodes,
                      builder.first_sources, builder.sources.items};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    return fits;
}
