/* Dependences through shared and pooled cells. The writers of a cell meet in hubs, one for each
 * task, so that the edges are as many as the accesses and not as their pairs. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

/* Beyond this many writing tasks, the rest share a hub. */
enum { MOST_HUBS = 8 };
/* Who runs an access, if not one task. */
#define MANY_TASKS NONE
#define NO_TASK (NONE - 1)

typedef struct {
    TaskId runner;
    VertexId vertex;
} Hub;

typedef struct {
    Hub items[MOST_HUBS + 2];
    uint32_t count;
} Hubs;

static TaskId runner_of(const Pdg *pdg, const Tasks *tasks, uint32_t transfer) {
    StepId step = transfer_at(pdg, transfer)->step;
    BodyId body = step_at(pdg->program, step)->body;
    if (!bitset_has(tasks->is_run, body) || bitset_has(pdg->flow.is_idle, step))
        return NO_TASK;
    return bitset_has(tasks->runs_aside, body) || step_at(pdg->program, step)->flags & STEP_REQUEUE
               ? MANY_TASKS
               : sole_runner(tasks, body);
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

static void join_reader(Net *net, PlaceId cell, uint32_t id, const Hubs *hubs) {
    Pdg *pdg = &net->pdg;
    const Transfer *reader = transfer_at(pdg, id);
    TaskId runner = runner_of(pdg, &net->tasks, id);
    bool is_shared = bitset_has(net->is_shared, cell);
    FOR_EACH (const Hub, hub, *hubs) {
        if (hub->runner == NO_TASK && runner != NO_TASK)
            continue;
        bool is_foreign = is_shared && (hub->runner != runner || runner == MANY_TASKS);
        Edge edge = {reader->vertex, hub->vertex,
                     cell,           is_foreign ? EDGE_COMM : EDGE_DATA,
                     PASSAGE_ACROSS, 0};
        if (is_foreign || pdg->effects.flags[cell] & CELL_POOLED)
            add_edge(&pdg->graph, edge);
        edge.kind = EDGE_SYNC;
        if (is_foreign && is_awaited(pdg, reader))
            add_edge(&pdg->graph, edge);
    }
}

void add_shared_communication(Net *net) {
    Pdg *pdg = &net->pdg;
    for (PlaceId cell = 0; cell < pdg->places.places.count; cell++) {
        IdList readers = related(&pdg->effects.readers, cell);
        if (!readers.count ||
            !(bitset_has(net->is_shared, cell) || pdg->effects.flags[cell] & CELL_POOLED))
            continue;
        Hubs hubs = {0};
        FOR_EACH_ID (writer, related(&pdg->effects.writers, cell))
            depend(&pdg->graph, hub_of(&pdg->graph, &hubs, runner_of(pdg, &net->tasks, writer)),
                   transfer_at(pdg, writer)->vertex, EDGE_COMM, PASSAGE_ACROSS, 0);
        FOR_EACH_ID (reader, readers)
            join_reader(net, cell, reader, &hubs);
    }
}
