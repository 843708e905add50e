/* Watches the states of a search for tasks that stand at two given steps. */
#include "taskdep/deadlock/meetings.h"

#include "base/bitset.h"
#include "taskdep/deadlock/precision.h"
#include "taskdep/deadlock/search/explore.h"

typedef struct {
    const uint64_t *watched;
    Map met; /* pairs of steps, in both orders */
    IdVector steps, standing;
} Meetings;

/* A call is under way until it returns. */
static void note_meetings(void *context, const Machine *machine) {
    Meetings *meetings = context;
    meetings->standing.count = 0;
    for (InstanceId id = 0; id < instance_count(machine); id++) {
        if (!is_alive(machine, id))
            continue;
        instance_steps(machine, id, &meetings->steps);
        uint32_t others = meetings->standing.count;
        FOR_EACH_ID (step, ids_view(&meetings->steps)) {
            if (!bitset_has(meetings->watched, step))
                continue;
            for (uint32_t i = 0; i < others; i++) {
                map_add(&meetings->met, pair_key(step, meetings->standing.items[i]));
                map_add(&meetings->met, pair_key(meetings->standing.items[i], step));
            }
            PUSH(&meetings->standing, step);
        }
    }
}

static bool observe(const Paths *paths, const Loops *loops, Precision precision,
                    SearchOptions options, Meetings *meetings) {
    map_free(&meetings->met);
    precision.model.watched = precision.machine.watched = meetings->watched;
    Model model = model_make(paths, loops, precision.model);
    Exploration graph =
        explore(&model, precision.machine, options, (Observer){note_meetings, meetings});
    bool is_known = graph.is_complete;
    FOR_EACH (const Incident, incident, graph.incidents)
        is_known &= incident->deed.kind != DEED_UNKNOWN;
    exploration_free(&graph);
    model_free(&model);
    return is_known;
}

bool find_meetings(const Net *net, const PairVector *steps, SearchOptions options,
                   uint64_t *may_meet) {
    const Program *program = net_program(net);
    if (program->is_library || options.max_states < 2)
        return false;
    uint64_t *watched = bitset_new(program->steps.count);
    FOR_EACH (const Pair, pair, *steps) {
        bitset_add(watched, pair->from);
        bitset_add(watched, pair->to);
    }
    Paths paths = paths_find(net);
    Loops loops = loops_find(&paths);
    Meetings meetings = {.watched = watched};
    options.max_states /= 2;
    bool is_known = observe(&paths, &loops, usual, options, &meetings) ||
                    observe(&paths, &loops, coarse, options, &meetings);
    for (uint32_t i = 0; is_known && i < steps->count; i++)
        if (map_has(&meetings.met, pair_key(steps->items[i].from, steps->items[i].to)))
            bitset_add(may_meet, i);
    map_free(&meetings.met);
    VECTOR_FREE(&meetings.steps);
    VECTOR_FREE(&meetings.standing);
    loops_free(&loops);
    paths_free(&paths);
    free(watched);
    return is_known;
}
