/* Dependences through shared and pooled cells. Each write is joined to each read that the ordering
 * allows. Where the pairs are too many, the writers meet in hubs, one for each task. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

/* Beyond this many writing tasks, the rest share a hub. */
enum { MOST_HUBS = 8 };
enum { MOST_PAIRS = 200000 };

typedef struct {
    TaskId runner;
    VertexId vertex;
} Hub;

typedef struct {
    Hub items[MOST_HUBS + 2];
    uint32_t count;
} Hubs;

static TaskId runner_of(const Pdg *pdg, const Tasks *tasks, uint32_t transfer) {
    return tasks->step_runners[transfer_at(pdg, transfer)->step];
}

static bool is_touched_by_several(const Pdg *pdg, const Tasks *tasks, PlaceId cell) {
    IdList accesses[] = {related(&pdg->effects.writers, cell),
                         related(&pdg->effects.readers, cell)};
    TaskId only = NO_TASK;
    for (size_t i = 0; i < COUNT_OF(accesses); i++) {
        FOR_EACH_ID (transfer, accesses[i]) {
            TaskId runner = runner_of(pdg, tasks, transfer);
            if (runner == NO_TASK)
                continue;
            if (runner == MANY_TASKS || (only != NO_TASK && runner != only))
                return true;
            only = runner;
        }
    }
    return false;
}

uint64_t *find_shared_cells(const Pdg *pdg, const Tasks *tasks) {
    uint64_t *is_shared = bitset_new(pdg->places.places.count);
    for (PlaceId cell = 0; cell < pdg->places.places.count; cell++) {
        const Variable *variable = place_variable(&pdg->places, cell);
        bool is_exposed = !variable || variable->owner == NONE ||
                          (pdg->effects.flags[cell] & CELL_LEAVES_TASK && tasks->list.count > 1);
        if (is_exposed && is_touched_by_several(pdg, tasks, cell))
            bitset_add(is_shared, cell);
    }
    return is_shared;
}

static Hub *find_hub(Hubs *hubs, TaskId runner) {
    FOR_EACH (Hub, hub, *hubs)
        if (hub->runner == runner)
            return hub;
    return NULL;
}

static VertexId hub_of(Graph *graph, Hubs *hubs, TaskId runner) {
    if (!find_hub(hubs, runner) && hubs->count >= MOST_HUBS && runner != NO_TASK)
        runner = MANY_TASKS;
    if (!find_hub(hubs, runner))
        hubs->items[hubs->count++] = (Hub){runner, add_vertex(graph, NONE)};
    return find_hub(hubs, runner)->vertex;
}

/* Whether the value decides that a wait ends: a condition, or a component in a barrier. */
static bool is_awaited(const Pdg *pdg, const Transfer *reader) {
    const Program *program = pdg->program;
    if (reader->kind == TRANSFER_DECISION)
        return step_at(program, reader->step)->kind == STEP_WAIT;
    if (reader->kind != TRANSFER_ACTUAL_IN || reader->position != 0)
        return false;
    StepId port = pdg->calls.links.items[reader->link].port;
    if (body_at(program, step_at(program, port)->body)->kind != BODY_PROTECTED_ENTRY)
        return false;
    FOR_EACH_ID (id, related(&pdg->effects.readers, pdg->effects.leader[reader->formal])) {
        StatementId statement = step_at(program, transfer_at(pdg, id)->step)->statement;
        if (statement != NONE && program->statements.items[statement].kind == STATEMENT_BARRIER)
            return true;
    }
    return false;
}

static void add_communication(Pdg *pdg, const Transfer *reader, Edge edge) {
    add_edge(&pdg->graph, edge);
    edge.kind = EDGE_SYNC;
    if (!edge.flags && is_awaited(pdg, reader))
        add_edge(&pdg->graph, edge);
}

static void join_to_hubs(Net *net, PlaceId cell, uint32_t id, const Hubs *hubs) {
    Pdg *pdg = &net->pdg;
    const Transfer *reader = transfer_at(pdg, id);
    TaskId runner = runner_of(pdg, &net->tasks, id);
    FOR_EACH (const Hub, hub, *hubs) {
        if (hub->runner == NO_TASK && runner != NO_TASK)
            continue;
        Edge edge = {reader->vertex, hub->vertex, cell, EDGE_COMM, PASSAGE_ACROSS, 0};
        if (bitset_has(net->is_shared, cell) && (hub->runner != runner || runner == MANY_TASKS)) {
            add_communication(pdg, reader, edge);
        } else if (pdg->effects.flags[cell] & CELL_POOLED) {
            edge.kind = EDGE_DATA;
            add_edge(&pdg->graph, edge);
        }
    }
}

static void join_through_hubs(Net *net, PlaceId cell) {
    Pdg *pdg = &net->pdg;
    IdList writers = related(&pdg->effects.writers, cell);
    IdList readers = related(&pdg->effects.readers, cell);
    EdgeKind kind = bitset_has(net->is_shared, cell) ? EDGE_COMM : EDGE_DATA;
    Hubs hubs = {0};
    FOR_EACH_ID (writer, writers)
        depend(&pdg->graph, hub_of(&pdg->graph, &hubs, runner_of(pdg, &net->tasks, writer)),
               transfer_at(pdg, writer)->vertex, kind, PASSAGE_ACROSS, 0);
    FOR_EACH_ID (reader, readers)
        join_to_hubs(net, cell, reader, &hubs);
    if (deserves_pool(readers.count, writers.count))
        FOR_EACH (const Hub, hub, hubs)
            PUSH(&net->crowded_hubs, (Pair){hub->vertex, cell});
}

/* A formal is also handed back when an exception leaves, which no step stands for. */
static Delivery delivery_between(const Net *net, PlaceId cell, uint32_t from, uint32_t to) {
    const Pdg *pdg = &net->pdg;
    const Transfer *writer = transfer_at(pdg, from), *reader = transfer_at(pdg, to);
    TaskId runner = runner_of(pdg, &net->tasks, from);
    if (runner == NO_TASK || (runner != MANY_TASKS && runner == runner_of(pdg, &net->tasks, to)))
        return DELIVERY_LOCAL;
    if (reader->kind == TRANSFER_FORMAL_OUT || is_run_aside(pdg, &net->tasks, writer->step) ||
        is_run_aside(pdg, &net->tasks, reader->step))
        return DELIVERY_POSSIBLE;
    return find_delivery(&net->ordering, &net->tasks, writer->step, reader->step, cell);
}

/* A write that comes too late would not, were the rendezvous removed that holds it back. */
static void join_to_witnesses(Net *net, const Transfer *reader) {
    FOR_EACH_ID (site, related(&net->ordering.sites_of, reader->step))
        FOR_EACH_ID (witness, related(&net->ordering.witnesses, site))
            depend(&net->pdg.graph, reader->vertex, net->pdg.vertices[witness].served, EDGE_READY,
                   PASSAGE_ACROSS, 0);
}

/* A protected object orders its own operations, by barriers that slices follow anyway. */
static void mark_unordered(const Pdg *pdg, PlaceId cell, uint32_t id, Unordered *unordered) {
    const Transfer *access = transfer_at(pdg, id);
    if (is_actual(access) && is_protected_object(pdg->program, &pdg->calls, access))
        return;
    bitset_add(unordered->transfers, id);
    bitset_add(unordered->cells, cell);
}

static void mark_all_unordered(const Pdg *pdg, PlaceId cell, Unordered *unordered) {
    FOR_EACH_ID (id, related(&pdg->effects.readers, cell))
        mark_unordered(pdg, cell, id, unordered);
    FOR_EACH_ID (id, related(&pdg->effects.writers, cell))
        mark_unordered(pdg, cell, id, unordered);
}

/* Two writes in either order matter as much as a write and a read. */
static void find_unordered(const Net *net, PlaceId cell, Unordered *unordered) {
    const Pdg *pdg = &net->pdg;
    IdList writers = related(&pdg->effects.writers, cell);
    if ((uint64_t)writers.count * writers.count > MOST_PAIRS / 4) {
        mark_all_unordered(pdg, cell, unordered);
        return;
    }
    IdList accesses[] = {related(&pdg->effects.readers, cell), writers};
    for (size_t i = 0; i < COUNT_OF(accesses); i++) {
        FOR_EACH_ID (other, accesses[i]) {
            FOR_EACH_ID (writer, writers) {
                if (delivery_between(net, cell, writer, other) == DELIVERY_LOCAL ||
                    !may_happen_in_parallel(&net->ordering, &net->tasks,
                                            transfer_at(pdg, writer)->step,
                                            transfer_at(pdg, other)->step))
                    continue;
                mark_unordered(pdg, cell, writer, unordered);
                mark_unordered(pdg, cell, other, unordered);
            }
        }
    }
}

static void join_pairwise(Net *net, PlaceId cell) {
    Pdg *pdg = &net->pdg;
    FOR_EACH_ID (id, related(&pdg->effects.readers, cell)) {
        const Transfer *reader = transfer_at(pdg, id);
        bool rests_on_order = false;
        FOR_EACH_ID (writer, related(&pdg->effects.writers, cell)) {
            Delivery delivery = delivery_between(net, cell, writer, id);
            rests_on_order |= delivery == DELIVERY_TOO_LATE;
            if (delivery != DELIVERY_LOCAL)
                add_communication(pdg, reader,
                                  (Edge){reader->vertex, transfer_at(pdg, writer)->vertex, cell,
                                         EDGE_COMM, PASSAGE_ACROSS,
                                         delivery == DELIVERY_POSSIBLE ? 0 : EDGE_IMPOSSIBLE});
        }
        if (rests_on_order)
            join_to_witnesses(net, reader);
    }
}

void add_shared_communication(Net *net) {
    const Effects *effects = &net->pdg.effects;
    Unordered unordered = {bitset_new(net->pdg.transfers.list.count),
                           bitset_new(net->pdg.places.places.count)};
    uint64_t pairs_left = net->ordering.is_known ? MOST_PAIRS : 0;
    for (PlaceId cell = 0; cell < net->pdg.places.places.count; cell++) {
        uint64_t pairs = (uint64_t)related(&effects->readers, cell).count *
                         related(&effects->writers, cell).count;
        bool is_pooled = effects->flags[cell] & CELL_POOLED;
        if (!pairs || !(is_pooled || bitset_has(net->is_shared, cell)))
            continue;
        if (is_pooled || pairs > pairs_left / 4) {
            net->unordered_cells += !is_pooled && net->tasks.list.count > 1;
            join_through_hubs(net, cell);
            if (bitset_has(net->is_shared, cell))
                mark_all_unordered(&net->pdg, cell, &unordered);
        } else {
            pairs_left -= pairs;
            join_pairwise(net, cell);
            find_unordered(net, cell, &unordered);
        }
    }
    net->unordered = unordered;
}
