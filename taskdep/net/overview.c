/* Counts calls from the steps, and shared variables from the graph's communication edges. */
#include "taskdep/net/overview.h"

#include "base/bitset.h"
#include "base/symbol.h"
#include "taskdep/net/parts.h"

#include <string.h>

typedef struct {
    Overview *overview;
    const Pdg *pdg;
    EdgeKinds kinds;
    IdList tasks;
    SymbolTable labels;
    Map pairs;   /* two actors -> a number */
    Map ties;    /* that number, a kind and a label -> a tie */
    Map counted; /* a tie and a statement */
} Survey;

static const char *last_part(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

/* ---- Actors ---- */

/* Overloaded names are listed once. */
static void add_entry(Actor *actor, const char *name) {
    FOR_EACH (const char *, known, actor->entries)
        if (strcmp(*known, name) == 0)
            return;
    PUSH(&actor->entries, name);
}

static void add_tasks(Overview *overview, const Program *program) {
    Relation entries = GROUP_BY(program->bodies.count, program->entries, body);
    for (TaskId task = 0; task < net_task_count(overview->net); task++) {
        BodyId body = net_task(overview->net, task)->body;
        Actor actor = {.name = body_at(program, body)->name, .body = body};
        FOR_EACH_ID (entry, related(&entries, body))
            add_entry(&actor, last_part(program->entries.items[entry].name));
        PUSH(&overview->actors, actor);
    }
    relation_free(&entries);
}

typedef struct {
    uint64_t place;
    BodyId body;
} ProtectedOperation;

typedef VECTOR(ProtectedOperation) OperationVector;

static int compare_operations(const void *left_operation, const void *right_operation) {
    const ProtectedOperation *left = left_operation, *right = right_operation;
    if (left->place != right->place)
        return left->place < right->place ? -1 : 1;
    return (left->body > right->body) - (left->body < right->body);
}

/* In source order. */
static OperationVector protected_operations(const Program *program) {
    OperationVector operations = {0};
    for (BodyId id = 0; id < program->bodies.count; id++) {
        const Body *body = body_at(program, id);
        if (body->kind == BODY_PROTECTED_SUBPROGRAM || body->kind == BODY_PROTECTED_ENTRY)
            PUSH(&operations,
                 (ProtectedOperation){pair_key(body->span.file, body->span.begin), id});
    }
    if (operations.count)
        qsort(operations.items, operations.count, sizeof(ProtectedOperation), compare_operations);
    return operations;
}

/* The instances of a generic share their source, so only names tell protected units apart. */
static void add_protected_units(Overview *overview, const Program *program) {
    SymbolTable names = {0};
    uint32_t first = overview->actors.count;
    OperationVector operations = protected_operations(program);
    FOR_EACH (const ProtectedOperation, each, operations) {
        BodyId id = each->body;
        const Body *body = body_at(program, id);
        const char *operation = last_part(body->name);
        size_t length = operation > body->name ? (size_t)(operation - body->name) - 1 : 0;
        uint32_t actor = first + symbol_intern(&names, body->name, length) - 1;
        if (actor >= overview->actors.count)
            PUSH(&overview->actors,
                 (Actor){arena_string(&overview->arena, body->name, length), id, true, {0}});
        overview->protected_by[id] = actor;
        add_entry(&overview->actors.items[actor], operation);
    }
    VECTOR_FREE(&operations);
    symbol_table_free(&names);
}

/* ---- Ties ---- */

static bool is_wanted(const Survey *survey, Tie tie) {
    return survey->kinds >> tie.kind & 1 &&
           (!survey->tasks.count || ids_find(survey->tasks, tie.actor) != NONE ||
            ids_find(survey->tasks, tie.on) != NONE);
}

static void count_tie(Survey *survey, Tie tie, StepId step) {
    Overview *overview = survey->overview;
    if (!is_wanted(survey, tie))
        return;
    uint64_t pair = pair_key(tie.actor, tie.on);
    if (!map_has(&survey->pairs, pair))
        map_put(&survey->pairs, pair, (uint32_t)survey->pairs.count);
    uint64_t key = pair_key(map_get(&survey->pairs, pair),
                            symbol_of(&survey->labels, tie.label) * EDGE_KIND_COUNT + tie.kind);
    if (!map_has(&survey->ties, key)) {
        map_put(&survey->ties, key, overview->ties.count);
        PUSH(&overview->ties, tie);
    }
    uint32_t id = map_get(&survey->ties, key);
    StatementId statement = step_at(survey->pdg->program, step)->statement;
    overview->ties.items[id].count += map_add(&survey->counted, pair_key(id, statement));
}

static IdList runners_of(const Survey *survey, StepId step) {
    return net_tasks_of(survey->overview->net, step_at(survey->pdg->program, step)->body);
}

/* A protected operation calls for its unit, whichever task runs it. */
static void count_call(Survey *survey, StepId step, Tie tie) {
    const uint32_t *unit =
        &survey->overview->protected_by[step_at(survey->pdg->program, step)->body];
    if (*unit == tie.on || !step_may_run(survey->pdg, step))
        return;
    FOR_EACH_ID (actor, *unit == NONE ? runners_of(survey, step) : (IdList){unit, 1}) {
        tie.actor = actor;
        count_tie(survey, tie, step);
    }
}

static void count_calls(Survey *survey) {
    const Net *net = survey->overview->net;
    const Program *program = survey->pdg->program;
    for (EntryId id = 0; id < program->entries.count; id++) {
        const Entry *entry = &program->entries.items[id];
        if (entry->body == NONE || body_at(program, entry->body)->kind != BODY_TASK)
            continue;
        FOR_EACH_ID (call, net_entry_calls(net, id))
            FOR_EACH_ID (task, net_tasks_of(net, entry->body))
                count_call(survey, call, (Tie){NONE, task, EDGE_SYNC, last_part(entry->name), 0});
    }
    for (StepId step = 0; step < program->steps.count; step++)
        FOR_EACH_ID (callee, step_at(program, step)->kind == STEP_CALL ? net_callees(net, step)
                                                                       : (IdList){0})
            if (survey->overview->protected_by[callee] != NONE)
                count_call(survey, step,
                           (Tie){NONE, survey->overview->protected_by[callee], EDGE_CALL,
                                 last_part(body_at(program, callee)->name), 0});
}

static void count_creations(Survey *survey) {
    FOR_EACH (const Creation, creation, survey->pdg->program->creations)
        if (creation->task != NONE && step_may_run(survey->pdg, creation->step))
            FOR_EACH_ID (child, net_tasks_of(survey->overview->net, creation->task))
                FOR_EACH_ID (parent, runners_of(survey, creation->step))
                    count_tie(survey,
                              (Tie){child, parent, EDGE_ACTIVATION, last_part(creation->name), 0},
                              creation->step);
}

/* The cells of protected objects, which their calls already stand for. */
static uint64_t *find_guarded_cells(const Survey *survey) {
    const Pdg *pdg = survey->pdg;
    uint64_t *is_guarded = bitset_new(pdg->places.places.count);
    FOR_EACH (const Transfer, transfer, pdg->transfers.list) {
        bool is_actual =
            transfer->kind == TRANSFER_ACTUAL_IN || transfer->kind == TRANSFER_ACTUAL_OUT;
        if (!is_actual || transfer->is_global || transfer->position != 0)
            continue;
        StepId port = pdg->calls.links.items[transfer->link].port;
        if (survey->overview->protected_by[step_at(pdg->program, port)->body] == NONE)
            continue;
        Cells object = transfer->kind == TRANSFER_ACTUAL_IN
                           ? (Cells){transfer->uses.first, transfer->referents}
                           : transfer->defines;
        FOR_EACH_ID (cell, transfer_cells(&pdg->transfers, object))
            bitset_add(is_guarded, cell);
    }
    return is_guarded;
}

/* The tasks that write at a vertex, or at those that a hub stands for. */
static IdList writers_at(const Survey *survey, VertexId vertex, Map *hubs, Arena *arena) {
    const Graph *graph = &survey->pdg->graph;
    if (graph->steps.items[vertex] != NONE)
        return runners_of(survey, graph->steps.items[vertex]);
    if (!map_has(hubs, vertex)) {
        IdVector tasks = {0};
        FOR_EACH_ID (edge, related(&graph->dependences, vertex))
            if (graph->steps.items[graph->edges.items[edge].on] != NONE)
                ids_append(&tasks,
                           runners_of(survey, graph->steps.items[graph->edges.items[edge].on]));
        ids_sort_unique(&tasks);
        IdList *list = ARENA_NEW(arena, IdList);
        *list = (IdList){arena_copy(arena, tasks.items, tasks.count * sizeof(TaskId)), tasks.count};
        map_put_pointer(hubs, vertex, list);
        VECTOR_FREE(&tasks);
    }
    return *(IdList *)map_get_pointer(hubs, vertex);
}

static void count_shared_variables(Survey *survey) {
    const Net *net = survey->overview->net;
    const Pdg *pdg = survey->pdg;
    uint64_t *is_guarded = find_guarded_cells(survey);
    Map hubs = {0};
    FOR_EACH_ID (id, graph_edges(&pdg->graph)) {
        const Edge *edge = &pdg->graph.edges.items[id];
        StepId step = pdg->graph.steps.items[edge->node];
        if (edge->kind != EDGE_COMM || edge->flags || edge->cell == NONE || step == NONE ||
            !bitset_has(net->is_shared, edge->cell) || bitset_has(is_guarded, edge->cell))
            continue;
        const Variable *variable = place_variable(&pdg->places, edge->cell);
        if (variable &&
            (variable->kind == VARIABLE_TEMPORARY || variable->kind == VARIABLE_CONSTANT))
            continue;
        const char *name = variable ? variable->name : "<escaped memory>";
        FOR_EACH_ID (writer, writers_at(survey, edge->on, &hubs, &survey->labels.arena))
            FOR_EACH_ID (reader, runners_of(survey, step))
                if (reader != writer || net_task(net, reader)->is_many)
                    count_tie(survey, (Tie){reader, writer, EDGE_COMM, name, 0}, step);
    }
    map_free(&hubs);
    free(is_guarded);
}

static int compare_ties(const void *left_tie, const void *right_tie) {
    const Tie *left = left_tie, *right = right_tie;
    uint64_t one = pair_key(left->actor, left->on), other = pair_key(right->actor, right->on);
    if (one != other)
        return one < other ? -1 : 1;
    if (left->kind != right->kind)
        return left->kind < right->kind ? -1 : 1;
    return strcmp(left->label, right->label);
}

Overview overview_of(const Net *net, EdgeKinds kinds, IdList tasks) {
    const Program *program = net_program(net);
    Overview overview = {.net = net, .protected_by = allocate_ids(program->bodies.count)};
    add_tasks(&overview, program);
    add_protected_units(&overview, program);
    Survey survey = {.overview = &overview, .pdg = &net->pdg, .kinds = kinds, .tasks = tasks};
    count_calls(&survey);
    count_creations(&survey);
    count_shared_variables(&survey);
    if (overview.ties.count)
        qsort(overview.ties.items, overview.ties.count, sizeof(Tie), compare_ties);
    symbol_table_free(&survey.labels);
    map_free(&survey.pairs);
    map_free(&survey.ties);
    map_free(&survey.counted);
    return overview;
}

void overview_free(Overview *overview) {
    FOR_EACH (Actor, actor, overview->actors)
        VECTOR_FREE(&actor->entries);
    VECTOR_FREE(&overview->actors);
    VECTOR_FREE(&overview->ties);
    free(overview->protected_by);
    arena_free(&overview->arena);
}
