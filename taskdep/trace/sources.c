/* The writes that a read may have seen. From a recorded read the search goes on through each call
 * that hands the object on in place, since a write behind those has the address of the read. */
#include "base/bitset.h"
#include "taskdep/trace/recorded.h"

typedef struct {
    VertexId vertex;
    uint8_t passage;
    bool is_direct;
} Arrival;

typedef struct {
    Recorded *recorded;
    const Pdg *pdg;
    unsigned barred;
    SourceVector *sources;
    VECTOR(Arrival) stack;
} Seeker;

/* 'Count and 'Terminated are read by sync edges. */
static bool carries_value(const Pdg *pdg, EdgeKind kind, PlaceId cell) {
    return cell != NONE && kind != EDGE_SUMMARY && kind != EDGE_READY &&
           (kind != EDGE_SYNC || !place_variable(&pdg->places, cell));
}

/* Of an edge from a passing vertex: whether it leads to the object, not to an index or pointer. */
static bool leads_to_object(const Pdg *pdg, const Transfer *transfer, const Edge *edge) {
    if (transfer->kind == TRANSFER_ACTUAL_OUT)
        return edge->kind == EDGE_PARAM_OUT;
    return transfer->kind != TRANSFER_ACTUAL_IN || is_referent(pdg, transfer, edge->cell);
}

static void arrive(Seeker *seeker, const Edge *edge, const Arrival *from) {
    Recorded *recorded = seeker->recorded;
    uint8_t passage = !from ? edge->passage
                      : from->passage == PASSAGE_LOCAL && edge->passage == PASSAGE_LOCAL
                          ? PASSAGE_LOCAL
                          : PASSAGE_ACROSS;
    uint32_t *visit = &recorded->visits[2 * (size_t)edge->on + (passage != PASSAGE_LOCAL)];
    if (edge->flags & seeker->barred || *visit == recorded->walks)
        return;
    *visit = recorded->walks;
    PUSH(&seeker->stack, (Arrival){edge->on, passage, !from});
}

/* False if the object is racy under one of its names. */
static bool pass_through(Seeker *seeker, const Arrival *at) {
    const Pdg *pdg = seeker->pdg;
    const Transfer *transfer = transfer_at(pdg, seeker->recorded->transfers[at->vertex]);
    FOR_EACH_ID (id, related(&pdg->graph.dependences, at->vertex)) {
        const Edge *edge = &pdg->graph.edges.items[id];
        if (!carries_value(pdg, edge->kind, edge->cell) || !leads_to_object(pdg, transfer, edge))
            continue;
        if (bitset_has(seeker->recorded->is_racy, edge->cell) ||
            !place_variable(&pdg->places, edge->cell))
            return false;
        arrive(seeker, edge, at);
    }
    return true;
}

/* That a body raised nothing rests on the conditions around the raises that it did not reach. */
static bool is_outcome(const Pdg *pdg, VertexId vertex) {
    StepId step = pdg->graph.steps.items[vertex];
    return step_at(pdg->program, step)->kind == STEP_END && pdg->vertices[step].decision == vertex;
}

static bool drain(Seeker *seeker, Source source) {
    const Recorded *recorded = seeker->recorded;
    const Graph *graph = &seeker->pdg->graph;
    bool skips_unreached = is_outcome(seeker->pdg, source.reader), is_safe = true;
    while (seeker->stack.count) {
        Arrival at = POP(&seeker->stack);
        bool has_run = bitset_has(recorded->has_run, at.vertex);
        if (graph->steps.items[at.vertex] == NONE || (!has_run && skips_unreached)) {
            FOR_EACH_ID (id, related(&graph->dependences, at.vertex)) {
                const Edge *edge = &graph->edges.items[id];
                if (has_run || (edge->cell == NONE && edge->passage == PASSAGE_LOCAL &&
                                (edge->kind == EDGE_CONTROL || edge->kind == EDGE_SELECTION)))
                    arrive(seeker, edge, &at);
            }
        } else if (has_run && source.is_followed && bitset_has(recorded->is_passing, at.vertex)) {
            is_safe &= pass_through(seeker, &at);
        } else if (has_run) {
            source.on = at.vertex;
            source.passage = at.passage;
            source.is_direct = at.is_direct;
            PUSH(seeker->sources, source);
        }
    }
    return is_safe;
}

/* A read is one class, whichever task wrote. So are the branches on which a vertex depends. */
static uint64_t edge_class(const Pdg *pdg, const Edge *edge) {
    bool is_value = carries_value(pdg, edge->kind, edge->cell);
    EdgeKind kind = edge->kind == EDGE_SELECTION ? EDGE_CONTROL : edge->kind;
    if (is_value && kind != EDGE_PARAM_IN && kind != EDGE_PARAM_OUT)
        kind = EDGE_DATA;
    return pair_key(kind, is_value ? edge->cell : NONE);
}

/* By the edges of one class. */
static void seek(Seeker *seeker, VertexId reader, const Edge *like) {
    const Pdg *pdg = seeker->pdg;
    uint64_t class = edge_class(pdg, like);
    Source source = {.cell = (PlaceId) class, .kind = (uint8_t)(class >> 32), .reader = reader};
    source.is_followed =
        source.kind == EDGE_DATA && recorded_reads(seeker->recorded, reader, source.cell).count;
    uint32_t first = seeker->sources->count;
    for (;; source.is_followed = false) {
        seeker->sources->count = first;
        seeker->recorded->walks++;
        FOR_EACH_ID (id, related(&pdg->graph.dependences, reader)) {
            const Edge *edge = &pdg->graph.edges.items[id];
            if (edge_class(pdg, edge) == class)
                arrive(seeker, edge, NULL);
        }
        if (drain(seeker, source))
            return;
    }
}

/* With `passing`, only by the indices and pointers that say which object that passes. */
static void seek_all(Seeker *seeker, VertexId reader, const Transfer *passing) {
    const Pdg *pdg = seeker->pdg;
    Map classes = {0};
    FOR_EACH_ID (id, related(&pdg->graph.dependences, reader)) {
        const Edge *edge = &pdg->graph.edges.items[id];
        if (passing &&
            (!carries_value(pdg, edge->kind, edge->cell) || leads_to_object(pdg, passing, edge)))
            continue;
        bool is_barrier_copy = edge->kind == EDGE_SYNC && edge->cell != NONE &&
                               !carries_value(pdg, edge->kind, edge->cell);
        if (!is_barrier_copy && map_add(&classes, edge_class(pdg, edge)))
            seek(seeker, reader, edge);
    }
    map_free(&classes);
}

/* All that a callee does to an object depends on which object it was given. */
void find_sources(Recorded *recorded, VertexId vertex, unsigned barred, SourceVector *sources) {
    const Pdg *pdg = &recorded->net->pdg;
    Seeker seeker = {recorded, pdg, barred, sources, {0}};
    StepId step = pdg->graph.steps.items[vertex];
    seek_all(&seeker, vertex, NULL);
    if (step_at(pdg->program, step)->kind == STEP_CALL && pdg->vertices[step].reached == vertex) {
        FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
            const Transfer *transfer = transfer_at(pdg, id);
            if (!transfer->is_global && bitset_has(recorded->is_passing, transfer->vertex))
                seek_all(&seeker, transfer->vertex, transfer);
        }
    }
    VECTOR_FREE(&seeker.stack);
}

uint32_t sources_alike(const Source *first, const Source *end) {
    const Source *next = first;
    while (next != end && next->reader == first->reader && next->cell == first->cell &&
           next->kind == first->kind)
        next++;
    return (uint32_t)(next - first);
}

/* Such a write cannot be recorded, as nothing may stand between a protected object and its
 * defaults; but no write can come before it. */
bool is_first_value(const Recorded *recorded, VertexId vertex) {
    const Pdg *pdg = &recorded->net->pdg;
    StepId id = pdg->graph.steps.items[vertex];
    const Step *step = step_at(pdg->program, id);
    if (recorded->transfers[vertex] == NONE || bitset_has(pdg->flow.in_cycle, id) ||
        !bitset_has(recorded->net->tasks.runs_once, step->body))
        return false;
    const Transfer *transfer = transfer_at(pdg, recorded->transfers[vertex]);
    FOR_EACH_ID (cell, transfer_cells(&pdg->transfers, transfer->defines)) {
        const Variable *variable = place_variable(&pdg->places, cell);
        const Place *place = place_at(&pdg->places, cell);
        if (!variable || variable->kind != VARIABLE_OBJECT || !place->depth ||
            place->selector < RESERVED_COMPONENTS || variable->span.file != step->origin.file ||
            variable->span.begin < step->origin.begin || variable->span.end > step->origin.end)
            return false;
    }
    return true;
}
