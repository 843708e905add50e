/* Finds ways breadth first, and tells one by running its moves again. */
#include "taskdep/deadlock/search/schedules.h"

#include "base/bitset.h"
#include "base/dotted.h"
#include "base/symbol.h"
#include "taskdep/deadlock/wording.h"

#include <string.h>

enum { MAX_SWEEPS = 16 };

/* ---- Names ---- */

static const char *object_name(const Exploration *graph, InstanceId id) {
    const Program *program = graph->model->program;
    Origin origin = instance_origin(graph->machine, id);
    const char *name =
        origin.creation == NONE ? NULL : program->creations.items[origin.creation].name;
    bool is_plain = name && !strpbrk(name, " ('");
    return is_plain ? name : name_tail(body_at(program, origin.body)->name, 1);
}

/* Tasks of one name are numbered in the order in which they first came to be. */
static void name_instances(Routes *routes) {
    uint32_t count = instance_count(routes->graph->machine);
    SymbolTable table = {0};
    uint32_t *totals = ALLOCATE(uint32_t, count + 1), *numbers = ALLOCATE(uint32_t, count);
    for (InstanceId id = 0; id < count; id++)
        numbers[id] = ++totals[symbol_of(&table, object_name(routes->graph, id))];
    routes->names = ALLOCATE(const char *, count);
    for (InstanceId id = 0; id < count; id++) {
        const char *name = object_name(routes->graph, id);
        routes->names[id] = totals[symbol_of(&table, name)] == 1
                                ? name
                                : arena_format(routes->arena, "%s#%u", name, numbers[id]);
    }
    symbol_table_free(&table);
    free(totals);
    free(numbers);
}

/* ---- Ways ---- */

static void spread(Routes *routes, IdVector *reached, bool may_guess) {
    const Exploration *graph = routes->graph;
    for (uint32_t next = 0; next < reached->count; next++)
        FOR_EACH_ARC(arc, graph, reached->items[next]) {
            if (arc->to == NONE || routes->rank[arc->to] != NONE || (arc->is_guess && !may_guess))
                continue;
            routes->rank[arc->to] = reached->count;
            routes->arc_into[arc->to] = (uint32_t)(arc - graph->arcs.items);
            PUSH(reached, arc->to);
        }
}

Routes routes_find(Exploration *graph, Arena *arena) {
    Routes routes = {
        graph, arena, allocate_ids(graph->nodes.count), allocate_ids(graph->nodes.count), 0, NULL};
    IdVector reached = {0};
    PUSH(&reached, 0);
    routes.rank[0] = 0;
    spread(&routes, &reached, false);
    routes.sure_count = reached.count;
    spread(&routes, &reached, true);
    VECTOR_FREE(&reached);
    name_instances(&routes);
    return routes;
}

void routes_free(Routes *routes) {
    free(routes->arc_into);
    free(routes->rank);
    free((void *)routes->names);
}

/* Timing may be chosen, so one sure move will do; of guesses, every way must lead there. */
static bool leads_to(const Exploration *graph, StateId state, const uint64_t *is_doomed) {
    bool do_all = true;
    FOR_EACH_ARC(arc, graph, state) {
        bool does = arc->to != NONE && bitset_has(is_doomed, arc->to) && !arc->is_foreign;
        do_all &= does;
        bool is_last = arc->next == NONE || arc_at(graph, arc->next)->task != arc->task;
        if ((does && !arc->is_guess) || (is_last && do_all))
            return true;
        do_all |= is_last;
    }
    return false;
}

bool is_fault_certain(const Routes *routes, uint32_t fault) {
    const Exploration *graph = routes->graph;
    uint64_t *is_doomed = bitset_new(graph->nodes.count);
    bool is_certain = false, has_grown = true;
    for (uint32_t sweep = 0; has_grown && !is_certain && sweep < MAX_SWEEPS; sweep++) {
        has_grown = false;
        for (StateId state = graph->nodes.count; !is_certain && state-- > 0;)
            if (!bitset_has(is_doomed, state) &&
                (graph->nodes.items[state].fault == fault || leads_to(graph, state, is_doomed))) {
                has_grown = bitset_add(is_doomed, state);
                is_certain = routes->rank[state] < routes->sure_count;
            }
    }
    free(is_doomed);
    return is_certain;
}

/* ---- Events ---- */

IdList instance_tasks(const Routes *routes, InstanceId instance) {
    return net_tasks_of(routes->graph->model->paths->net,
                        instance_origin(routes->graph->machine, instance).body);
}

Event make_event(const Routes *routes, InstanceId instance, StepId step, const char *text) {
    return (Event){.instance = routes->names[instance],
                   .task = instance_tasks(routes, instance).items[0],
                   .span = place_of_step(routes->graph->model->program, step),
                   .text = text};
}

typedef enum { SUBJECT_NONE, SUBJECT_INSTANCE, SUBJECT_BODY, SUBJECT_EXCEPTION } Subject;

static const struct {
    const char *words;
    Subject subject;
} phrases[DEED_KIND_COUNT] = {
    [DEED_ACTIVATES] = {"activates", SUBJECT_INSTANCE},
    [DEED_CALLS] = {"calls", SUBJECT_INSTANCE},
    [DEED_ACCEPTS] = {"accepts", SUBJECT_INSTANCE},
    [DEED_REQUEUES] = {"requeues the call", SUBJECT_NONE},
    [DEED_LOCKS] = {"calls", SUBJECT_BODY},
    [DEED_ENTERS] = {"passes the barrier of", SUBJECT_BODY},
    [DEED_QUEUES] = {"queues at the barrier of", SUBJECT_BODY},
    [DEED_SERVES] = {"serves the queued call of", SUBJECT_INSTANCE},
    [DEED_PASSES] = {"is released", SUBJECT_NONE},
    [DEED_GIVES_UP] = {"waits no longer", SUBJECT_NONE},
    [DEED_TRIGGERED] = {"is triggered", SUBJECT_NONE},
    [DEED_RAISES] = {"raises", SUBJECT_EXCEPTION},
    [DEED_ABORTS] = {"aborts", SUBJECT_INSTANCE},
    [DEED_COMPLETES] = {"completes", SUBJECT_NONE},
    [DEED_WRITES] = {"writes a shared variable", SUBJECT_NONE},
    [DEED_GUESSES] = {"depends on a value that is not tracked", SUBJECT_NONE},
    [DEED_MEETS_DEAD] = {"gets Tasking_Error from the completed", SUBJECT_INSTANCE},
    [DEED_BLOCKS] = {"may block inside", SUBJECT_BODY},
    [DEED_UNKNOWN] = {"runs code that is not analysed", SUBJECT_NONE},
};

static const char *subject_text(const Routes *routes, Deed deed) {
    const Program *program = routes->graph->model->program;
    const Step *step = step_at(program, deed.step);
    Subject subject = phrases[deed.kind].subject;
    if (subject == SUBJECT_BODY)
        return name_tail(body_at(program, deed.subject)->name, 2);
    if (subject == SUBJECT_EXCEPTION)
        return deed.subject == NONE ? "an exception"
                                    : name_tail(program->exceptions.items[deed.subject].name, 1);
    const char *other = deed.subject == NONE ? "an interrupt" : routes->names[deed.subject];
    if (step->kind != STEP_ENTRY_CALL && step->kind != STEP_ACCEPT)
        return other;
    const char *entry = name_tail(program->entries.items[step->id].name, 1);
    if (deed.kind == DEED_ACCEPTS)
        return arena_format(routes->arena, "%s from %s", entry, other);
    return deed.kind == DEED_CALLS ? arena_format(routes->arena, "%s.%s", other, entry) : other;
}

static void tell_move(const Routes *routes, const Arc *arc, EventVector *events) {
    Machine *machine = routes->graph->machine;
    enter_state(machine, arc->from);
    const Move *move = first_move(machine, arc->task);
    for (uint32_t way = 0; way < arc->way; way++)
        move = next_move(machine);
    FOR_EACH (const Deed, deed, move->deeds) {
        if (deed != move->deeds.items && memcmp(deed, deed - 1, sizeof *deed) == 0)
            continue;
        Subject subject = phrases[deed->kind].subject;
        Event event = make_event(routes, arc->task, deed->step, phrases[deed->kind].words);
        if (subject != SUBJECT_NONE)
            event.text =
                arena_format(routes->arena, "%s %s", event.text, subject_text(routes, *deed));
        if (subject == SUBJECT_INSTANCE && deed->subject != NONE)
            event.partner = routes->names[deed->subject];
        PUSH(events, event);
    }
}

void tell_schedule(const Routes *routes, StateId state, uint32_t last_arc, EventVector *events) {
    const Exploration *graph = routes->graph;
    IdVector arcs = {0};
    if (last_arc != NONE)
        PUSH(&arcs, last_arc);
    for (; state != 0; state = arc_at(graph, routes->arc_into[state])->from)
        PUSH(&arcs, routes->arc_into[state]);
    while (arcs.count)
        tell_move(routes, arc_at(graph, POP(&arcs)), events);
    VECTOR_FREE(&arcs);
}
