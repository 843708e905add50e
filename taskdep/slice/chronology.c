/* The search in one task's time: a worklist of states, each with a set of that task's sites. */
#include "taskdep/slice/chronology.h"

#include "base/bitset.h"

#include <string.h>

/* Edges times words of a set, summed over the tasks. */
enum { MOST_WORK = 20000000 };

typedef struct {
    const Net *net;
    const Search *search;
    TaskId task;
    IdVector points;    /* the sites of the code that only this task runs */
    uint32_t *point_of; /* by site, or NONE */
    size_t words;
    uint64_t *next_points; /* by point: those that may come next on a path */
    uint64_t *all_points;
    uint64_t *carried; /* by state */
    uint64_t *is_reached, *is_queued;
    IdVector queue;
} Tracker;

bool slices_ignore_time(const Net *net) {
    if (net->tasks.list.count == 1)
        return false;
    uint64_t words = net->tasks.list.count + net->ordering.later_words;
    return !net->ordering.is_known || words * net->edge_count > MOST_WORK;
}

bool has_chronology(const Net *net, TaskId task) {
    return net->ordering.is_known && !slices_ignore_time(net) &&
           !net->tasks.list.items[task].is_many;
}

static bool is_own_step(const Tracker *tracker, StepId step) {
    const Net *net = tracker->net;
    return step != NONE && !is_run_aside(&net->pdg, &net->tasks, step) &&
           sole_runner(&net->tasks, step_at(net->pdg.program, step)->body) == tracker->task;
}

static void number_points(Tracker *tracker) {
    const Ordering *ordering = &tracker->net->ordering;
    for (uint32_t site = 0; site < ordering->sites.count; site++) {
        if (!is_own_step(tracker, ordering->sites.items[site].step))
            continue;
        tracker->point_of[site] = tracker->points.count;
        PUSH(&tracker->points, site);
    }
    size_t words = tracker->words = bitset_words(tracker->points.count);
    tracker->next_points = ALLOCATE(uint64_t, tracker->points.count * words);
    tracker->all_points = ALLOCATE(uint64_t, words);
    memset(tracker->all_points, 0xff, words * sizeof(uint64_t));
    bool forward = tracker->search->options.forward;
    for (uint32_t early = 0; early < tracker->points.count; early++) {
        const uint64_t *later =
            ordering->later + tracker->points.items[early] * ordering->later_words;
        for (uint32_t late = 0; late < tracker->points.count; late++)
            if (bitset_has(later, tracker->points.items[late]))
                bitset_add(tracker->next_points + (forward ? early : late) * words,
                           forward ? late : early);
    }
}

/* A requeued call gets its results only when a later accept has served it. */
static bool may_end_later(const Program *program, StepId end) {
    if (step_at(program, end)->kind == STEP_ACCEPT_END)
        for (StepId id = step_at(program, end)->id; id < end; id++)
            if (step_at(program, id)->flags & STEP_REQUEUE)
                return true;
    return false;
}

/* Of a step of the task's own. The end of a body is also passed by exceptions, so it has no one
 * time. */
static uint32_t point_at(const Tracker *tracker, StepId step) {
    IdList sites = related(&tracker->net->ordering.sites_of, step);
    const Program *program = tracker->net->pdg.program;
    bool is_end = step_at(program, step)->kind == STEP_END || may_end_later(program, step);
    return sites.count && !is_end ? tracker->point_of[sites.items[0]] : NONE;
}

/* What a path carries on from a step of the task's own. */
static const uint64_t *set_leaving(const Tracker *tracker, StepId step) {
    uint32_t point = point_at(tracker, step);
    return point == NONE ? tracker->all_points : tracker->next_points + point * tracker->words;
}

static void arrive(Tracker *tracker, State state, const uint64_t *set) {
    StepId step = tracker->net->pdg.graph.steps.items[state / 2];
    if (is_own_step(tracker, step)) {
        uint32_t point = point_at(tracker, step);
        if (point != NONE && !bitset_has(set, point))
            return;
        set = set_leaving(tracker, step);
    }
    bool is_news = bitset_unite(tracker->carried + state * tracker->words, set, tracker->words);
    is_news |= bitset_add(tracker->is_reached, state);
    if (is_news && bitset_add(tracker->is_queued, state))
        PUSH(&tracker->queue, state);
}

/* An edge within the task is taken as it stands: a select depends on the call that follows it. */
static void try_edge(Tracker *tracker, uint32_t id, State state, const uint64_t *set) {
    const Graph *graph = &tracker->net->pdg.graph;
    const Edge *edge = &graph->edges.items[id];
    State next = follow_edge(tracker->search, edge, state);
    if (next == NONE)
        return;
    bool is_within = edge->passage != PASSAGE_ACROSS &&
                     is_own_step(tracker, graph->steps.items[edge->node]) &&
                     is_own_step(tracker, graph->steps.items[edge->on]);
    arrive(tracker, next, is_within ? tracker->all_points : set);
}

uint64_t *search_in_time(const Net *net, const Search *search, const Seeds *seeds, TaskId task) {
    const Graph *graph = &net->pdg.graph;
    size_t states = (size_t)graph->steps.count * 2;
    Tracker tracker = {.net = net,
                       .search = search,
                       .task = task,
                       .point_of = allocate_ids(net->ordering.sites.count),
                       .is_reached = bitset_new(states),
                       .is_queued = bitset_new(states)};
    number_points(&tracker);
    tracker.carried = ALLOCATE(uint64_t, states * tracker.words);
    FOR_EACH_ID (vertex, ids_view(&seeds->vertices))
        arrive(&tracker, vertex * 2, tracker.all_points);
    FOR_EACH_ID (edge, ids_view(&seeds->edges)) {
        StepId step = graph->steps.items[graph->edges.items[edge].node];
        try_edge(&tracker, edge, 0,
                 is_own_step(&tracker, step) ? set_leaving(&tracker, step) : tracker.all_points);
    }
    uint64_t *vertices = bitset_new(graph->steps.count);
    for (uint32_t i = 0; i < tracker.queue.count; i++) {
        State state = tracker.queue.items[i];
        bitset_remove(tracker.is_queued, state);
        bitset_add(vertices, state / 2);
        FOR_EACH_ID (edge, edges_from(search, state))
            try_edge(&tracker, edge, state, tracker.carried + state * tracker.words);
    }
    void *arrays[] = {tracker.point_of,     tracker.next_points, tracker.all_points,
                      tracker.carried,      tracker.is_reached,  tracker.is_queued,
                      tracker.points.items, tracker.queue.items};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    return vertices;
}

TimeTable time_table(const Net *net, TaskId task) {
    const Graph *graph = &net->pdg.graph;
    Search forward = {.options.forward = true};
    Tracker tracker = {net, &forward, task, .point_of = allocate_ids(net->ordering.sites.count)};
    number_points(&tracker);
    TimeTable table = {.point_count = tracker.points.count};
    for (VertexId vertex = 0; vertex < graph->steps.count; vertex++) {
        if (is_own_step(&tracker, graph->steps.items[vertex])) {
            PUSH(&table.vertices, vertex);
            PUSH(&table.points, point_at(&tracker, graph->steps.items[vertex]));
        }
    }
    for (size_t i = 0; i < tracker.points.count * tracker.words; i++) {
        PUSH(&table.later, (uint32_t)tracker.next_points[i]);
        PUSH(&table.later, (uint32_t)(tracker.next_points[i] >> 32));
    }
    free(tracker.point_of);
    free(tracker.next_points);
    free(tracker.all_points);
    VECTOR_FREE(&tracker.points);
    return table;
}
