/* A depth-first search that finds strong components as it goes (Tarjan).
 *
 * A stubborn set may put a task off for ever. So before a terminal component is accepted, each task
 * that can move in it must have moved (Valmari's condition against ignoring). */
#include "taskdep/deadlock/search/explore.h"

#include "base/bitset.h"
#include "taskdep/deadlock/search/endings.h"

enum {
    FIRST_CUTOFF = 1000,          /* a pass that has learnt something starts again at this size */
    STATES_AFTER_FINDING = 20000, /* in which to find others, and a shorter schedule */
    WORK_PER_STATE = 40,
    FOOTPRINT_WORK_PER_STEP = 12,
    PROGRESS_INTERVAL = 1 << 10,
};

typedef struct {
    StateId state;
    uint32_t arc;  /* the next to follow */
    uint32_t last; /* the arc at which those already followed begin */
    uint32_t low, height;
    bool has_exit, has_guessed;
} Visit;

typedef struct {
    Exploration *graph;
    SearchOptions options;
    Observer observer;
    VECTOR(Visit) path;
    IdVector open, movers;
    uint32_t visited, cutoff, enough;
} Search;

bool is_outsider(const Exploration *exploration, InstanceId instance) {
    const Program *program = exploration->model->program;
    if (instance == ENVIRONMENT_INSTANCE)
        return program->is_library;
    return body_at(program, instance_origin(exploration->machine, instance).body)->kind ==
           BODY_HANDLER;
}

/* ---- Arcs ---- */

static void add_incident(Exploration *graph, Deed deed) {
    uint32_t id = map_get(&graph->incident_of, pair_key(deed.kind, deed.step));
    if (id == NONE) {
        id = graph->incidents.count;
        map_put(&graph->incident_of, pair_key(deed.kind, deed.step), id);
        PUSH(&graph->incidents, (Incident){deed, {0}});
    }
    PUSH(&graph->incidents.items[id].arcs, graph->arcs.count);
}

static void reach_state(Exploration *graph, StateId state) {
    while (graph->nodes.count <= state)
        PUSH(&graph->nodes, (Node){NONE, 0, NONE, NONE});
}

static bool is_work(const Program *program, Deed deed) {
    if (deed.kind == DEED_LOCKS)
        return body_at(program, deed.subject)->formals.items[0].mode != MODE_IN;
    return deed.kind == DEED_ACCEPTS || deed.kind == DEED_ENTERS || deed.kind == DEED_SERVES ||
           deed.kind == DEED_PASSES || deed.kind == DEED_ACTIVATES;
}

static void add_arc(Exploration *graph, StateId from, InstanceId task, const Outcome *outcome) {
    const Chooser *chooser = &graph->chooser;
    Arc arc = {from,
               NONE,
               task,
               outcome->way,
               graph->nodes.items[from].first_arc,
               outcome->round,
               outcome->is_guess,
               outcome->is_guess && is_outsider(graph, task),
               false,
               false};
    if (!outcome->obstacle) {
        arc.to = changed_state(graph->machine, chooser->changes.items + outcome->changes.first,
                               outcome->changes.count);
        reach_state(graph, arc.to);
    } else if (!graph->obstacle) {
        graph->obstacle = outcome->obstacle;
        graph->obstacle_step = outcome->obstacle_step;
    }
    for (uint32_t i = 0; !outcome->obstacle && i < outcome->deeds.count; i++) {
        Deed deed = chooser->deeds.items[outcome->deeds.first + i];
        arc.serves |= deed.kind == DEED_ACCEPTS;
        arc.works |= is_work(graph->model->program, deed);
        arc.is_foreign |= deed.kind == DEED_UNKNOWN;
        if (deed.kind >= DEED_MEETS_DEAD)
            add_incident(graph, deed);
    }
    graph->nodes.items[from].first_arc = graph->arcs.count;
    PUSH(&graph->arcs, arc);
}

static bool has_moved_from(const Exploration *graph, StateId state, InstanceId task) {
    FOR_EACH_ARC(arc, graph, state)
    if (arc->task == task)
        return true;
    return false;
}

/* Adds the moves of `search->movers`, and makes them the next to follow. */
static void expand(Search *search, Visit *visit) {
    Exploration *graph = search->graph;
    visit->last = graph->nodes.items[visit->state].first_arc;
    for (uint32_t i = search->movers.count; i-- > 0;) {
        InstanceId task = search->movers.items[i];
        if (visit->last != NONE && has_moved_from(graph, visit->state, task))
            continue;
        Stretch outcomes = attempt_moves(&graph->chooser, task).outcomes;
        for (uint32_t way = outcomes.count; way-- > 0;)
            add_arc(graph, visit->state, task,
                    &graph->chooser.outcomes.items[outcomes.first + way]);
    }
    visit->arc = graph->nodes.items[visit->state].first_arc;
}

static void visit_state(Search *search, StateId state, InstanceId last, bool has_guessed) {
    Exploration *graph = search->graph;
    graph->nodes.items[state].order = ++search->visited;
    if (++graph->spent % PROGRESS_INTERVAL == 0)
        progress_show(search->options.progress, "searching schedules: %u states", graph->spent);
    PUSH(&search->path,
         (Visit){state, NONE, NONE, search->visited, search->open.count, false, has_guessed});
    PUSH(&search->open, state);
    chooser_enter(&graph->chooser, state);
    if (search->observer.visit)
        search->observer.visit(search->observer.context, graph->machine);
    if (search->options.is_exhaustive)
        choose_all(&graph->chooser, &search->movers);
    else
        choose_few(&graph->chooser, last, &search->movers);
    expand(search, &LAST(&search->path));
}

/* ---- Components ---- */

/* A task that can move in the first state of the component but never does, or NONE. */
static InstanceId find_ignored(Exploration *graph, IdList states) {
    chooser_enter(&graph->chooser, states.items[0]);
    uint32_t count = instance_count(graph->machine);
    uint64_t *has_moved = bitset_new(count);
    FOR_EACH_ID (state, states)
        FOR_EACH_ARC(arc, graph, state)
    bitset_add(has_moved, arc->task);
    graph->chooser.footprints.work += states.count;
    InstanceId ignored = NONE;
    for (InstanceId id = 0; ignored == NONE && id < count; id++)
        if (!bitset_has(has_moved, id) && is_alive(graph->machine, id) &&
            attempt_moves(&graph->chooser, id).outcomes.count)
            ignored = id;
    free(has_moved);
    return ignored;
}

static uint32_t find_fault(Search *search, const Visit *visit, IdList states) {
    Exploration *graph = search->graph;
    Ending ending = judge_ending(graph, states);
    uint32_t fault = ending.fault.count
                         ? intern_words(&graph->faults, ending.fault.items, ending.fault.count)
                         : NONE;
    ending_free(&ending);
    bool is_final = graph->nodes.items[visit->state].first_arc == NONE;
    if (fault != NONE && is_final && !visit->has_guessed && search->enough == NONE &&
        !search->observer.visit)
        search->enough = search->visited + STATES_AFTER_FINDING;
    return fault;
}

/* False if the component has got more moves instead. */
static bool close_component(Search *search, Visit *visit) {
    Exploration *graph = search->graph;
    IdList states = {search->open.items + visit->height, search->open.count - visit->height};
    InstanceId ignored = visit->has_exit ? NONE : find_ignored(graph, states);
    if (ignored != NONE) {
        choose_around(&graph->chooser, ignored, &search->movers);
        expand(search, visit);
        return false;
    }
    uint32_t fault = visit->has_exit ? NONE : find_fault(search, visit, states);
    FOR_EACH_ID (state, states) {
        graph->nodes.items[state].component = visit->state;
        graph->nodes.items[state].fault = fault;
    }
    search->open.count = visit->height;
    return true;
}

static void advance(Search *search) {
    Exploration *graph = search->graph;
    Visit *visit = &LAST(&search->path);
    if (visit->arc != visit->last) {
        Arc arc = graph->arcs.items[visit->arc];
        visit->arc = arc.next;
        const Node *next = arc.to == NONE ? NULL : &graph->nodes.items[arc.to];
        if (!next || next->component != NONE)
            visit->has_exit = true;
        else if (!next->order)
            visit_state(search, arc.to, arc.task, visit->has_guessed || arc.is_guess);
        else if (next->order < visit->low)
            visit->low = next->order;
        return;
    }
    bool is_first = visit->low == graph->nodes.items[visit->state].order;
    if (is_first && !close_component(search, visit))
        return;
    Visit done = POP(&search->path);
    if (!search->path.count)
        return;
    visit = &LAST(&search->path);
    visit->has_exit |= is_first || done.has_exit;
    visit->low = done.low < visit->low ? done.low : visit->low;
}

/* ---- Passes ---- */

static void clear_graph(Exploration *graph) {
    FOR_EACH (Incident, incident, graph->incidents)
        VECTOR_FREE(&incident->arcs);
    VECTOR_FREE(&graph->incidents);
    map_free(&graph->incident_of);
    interner_free(&graph->faults);
    graph->nodes.count = graph->arcs.count = 0;
    graph->obstacle = NULL;
}

static bool has_learnt(const Search *search) {
    return machine_has_learnt(search->graph->machine) ||
           (search->graph->chooser.footprints.has_grown && !search->options.is_exhaustive);
}

static bool must_stop(const Search *search) {
    const Exploration *graph = search->graph;
    uint64_t work =
        machine_work(graph->machine) + graph->chooser.footprints.work / FOOTPRINT_WORK_PER_STEP;
    return graph->spent >= search->options.max_states || search->visited >= search->enough ||
           work > (uint64_t)search->options.max_states * WORK_PER_STATE;
}

/* True if another pass is to follow. */
static bool run_pass(Search *search) {
    Exploration *graph = search->graph;
    clear_graph(graph);
    machine_restart(graph->machine);
    graph->chooser.footprints.has_grown = false;
    search->path.count = search->open.count = search->visited = 0;
    search->enough = NONE;
    reach_state(graph, 0);
    visit_state(search, 0, ENVIRONMENT_INSTANCE, false);
    while (search->path.count && !must_stop(search)) {
        /* What is learnt late is seldom the last, so the pass goes on for a while. */
        if (!has_learnt(search) && search->cutoff / 2 < search->visited)
            search->cutoff = 2 * search->visited;
        if (search->visited >= search->cutoff && search->enough == NONE) {
            search->cutoff *= 2;
            return true;
        }
        advance(search);
    }
    graph->is_complete = !search->path.count && !has_learnt(search) && !graph->obstacle;
    return has_learnt(search) && !must_stop(search);
}

Exploration explore(const Model *model, MachineOptions limits, SearchOptions options,
                    Observer observer) {
    Exploration graph = {.model = model, .machine = machine_new(model, limits)};
    graph.chooser.machine = graph.machine;
    graph.chooser.footprints.data = machine_data(graph.machine);
    Search search = {&graph, options, observer, .cutoff = FIRST_CUTOFF};
    while (run_pass(&search))
        continue;
    /* Without complete footprints a component may seem terminal only for want of moves. */
    FOR_EACH (Node, node, graph.nodes)
        if (node->first_arc != NONE && !graph.is_complete && !options.is_exhaustive)
            node->fault = NONE;
    VECTOR_FREE(&search.path);
    VECTOR_FREE(&search.open);
    VECTOR_FREE(&search.movers);
    return graph;
}

void exploration_free(Exploration *exploration) {
    clear_graph(exploration);
    VECTOR_FREE(&exploration->nodes);
    VECTOR_FREE(&exploration->arcs);
    chooser_free(&exploration->chooser);
    machine_free(exploration->machine);
}
