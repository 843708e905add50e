/* Runs the search on models that track less and less, until one decides, and joins its findings
 * with the candidates that it leaves open. */
#include "taskdep/deadlock/search.h"

#include "base/bitset.h"
#include "taskdep/deadlock/candidates.h"
#include "taskdep/deadlock/search/findings.h"
#include "taskdep/deadlock/wording.h"

typedef struct {
    bool tracks_checks;
    uint32_t values, counter_values;
    uint32_t eighths; /* of the states that are left */
} Precision;

static const Precision precisions[] = {
    {true, 100, 10000, 3},
    {false, 10000, 10000, 5},
    {false, 6, 64, 8},
};

/* When no wait can last, the search looks only for calls of completed tasks. */
enum { SHARE_WHEN_FREE = 8 };

/* What one search found. */
typedef struct {
    DeadlockReport report;
    bool is_complete, has_widened, runs_unknown_code, has_obstacle;
} Result;

static Result search_model(const Model *model, MachineOptions limits, SearchOptions options) {
    Exploration graph = explore(model, limits, options, (Observer){0});
    Result result = {report_exploration(&graph), graph.is_complete,
                     machine_has_widened(graph.machine), false, graph.obstacle != NULL};
    FOR_EACH (const Incident, incident, graph.incidents)
        result.runs_unknown_code |= incident->deed.kind == DEED_UNKNOWN;
    result.report.states = graph.spent;
    if (graph.obstacle) {
        const Sources *sources = model->program->sources;
        Span span = place_of_step(model->program, graph.obstacle_step);
        result.report.undecided =
            arena_format(&result.report.arena, "%s at %s:%u", graph.obstacle,
                         source_path(sources, span.file), span_line(sources, span));
    } else if (!graph.is_complete) {
        result.report.undecided = "it ran out of budget (--max-states)";
    }
    exploration_free(&graph);
    return result;
}

static bool has_confirmed(const Result *result) {
    return deadlock_verdict(&result->report) == VERDICT_DEADLOCK;
}

static bool is_decisive(const Result *result) {
    return has_confirmed(result) ||
           (result->is_complete && deadlock_verdict(&result->report) == VERDICT_FREE);
}

/* A model without the checks cannot refute what one with them has found in earnest. */
static bool is_better(const Result *later, const Result *earlier) {
    if (has_confirmed(later))
        return true;
    if (earlier->is_complete)
        return earlier->has_widened && is_decisive(later);
    return later->is_complete;
}

static Result search_models(const Paths *paths, const Loops *loops, SearchOptions options) {
    Result best = {0};
    Model model = {0};
    uint32_t left = options.max_states, spent = 0;
    for (size_t i = 0; i < COUNT_OF(precisions) && left && !is_decisive(&best); i++) {
        Precision precision = precisions[i];
        if (i == 0 || precision.tracks_checks != precisions[i - 1].tracks_checks) {
            model_free(&model);
            model = model_make(paths, loops, (ModelOptions){precision.tracks_checks, NULL});
        } else if (best.is_complete) {
            break;
        }
        options.max_states = (uint32_t)(((uint64_t)left * precision.eighths + 7) / 8);
        Result result = search_model(
            &model, (MachineOptions){precision.values, precision.counter_values, NULL}, options);
        spent += result.report.states;
        left -=
            result.is_complete || result.has_obstacle ? result.report.states : options.max_states;
        bool is_kept = i == 0 || is_better(&result, &best);
        deadlock_report_free(is_kept ? &best.report : &result.report);
        best = is_kept ? result : best;
    }
    model_free(&model);
    best.report.states = spent;
    return best;
}

/* ---- Joining the stages ---- */

static bool holds_up_clients(const Finding *finding) {
    FOR_EACH (const Blocked, blocked, finding->statements)
        if (!blocked->is_bystander && ids_find(blocked->tasks, ENVIRONMENT_TASK) != NONE)
            return true;
    return false;
}

/* The search has one client of a library, so it cannot clear the waits of many. */
static bool stays_open(const Program *program, const Finding *candidate, const Result *result) {
    if (candidate->kind == FINDING_UNKNOWN_CODE)
        return result->runs_unknown_code || !result->is_complete || program->is_library;
    if (has_confirmed(result))
        return false;
    return !result->is_complete || (program->is_library && holds_up_clients(candidate));
}

static bool repeats(const Sources *sources, const DeadlockReport *report,
                    const Finding *candidate) {
    FOR_EACH (const Finding, finding, report->findings)
        if (finding->schedule.count && finding->kind == candidate->kind &&
            !span_compare(sources, finding->span, candidate->span))
            return true;
    return false;
}

static void adopt_candidate(DeadlockReport *report, Finding *candidate) {
    Finding copy = *candidate;
    candidate->statements = (Finding){0}.statements;
    copy.message = arena_format(&report->arena, "%s", copy.message);
    FOR_EACH (Blocked, blocked, copy.statements)
        blocked->waits_for = arena_format(&report->arena, "%s", blocked->waits_for);
    PUSH(&report->findings, copy);
}

/* What rests on guesses gives way to the first stage's proof. */
static void drop_refuted(DeadlockReport *report) {
    uint32_t kept = 0;
    FOR_EACH (Finding, finding, report->findings)
        if (finding->certainty == CERTAINTY_CONFIRMED || finding->kind == FINDING_TASKING_ERROR)
            report->findings.items[kept++] = *finding;
        else
            VECTOR_FREE(&finding->statements);
    report->findings.count = kept;
    report->undecided = NULL;
}

static bool calls_tasks(const Net *net) {
    for (EntryId entry = 0; entry < net_program(net)->entries.count; entry++)
        if (net_entry_calls(net, entry).count)
            return true;
    return false;
}

static bool has_only_unknown_code(const DeadlockReport *report) {
    FOR_EACH (const Finding, finding, report->findings)
        if (finding->kind != FINDING_UNKNOWN_CODE)
            return false;
    return true;
}

DeadlockReport find_deadlocks(const Net *net, SearchOptions options) {
    const Program *program = net_program(net);
    DeadlockReport candidates = find_deadlock_candidates(net);
    bool is_free = deadlock_verdict(&candidates) == VERDICT_FREE;
    if (!options.max_states || (has_only_unknown_code(&candidates) && !calls_tasks(net) &&
                                (is_free || program->is_library)))
        return candidates;
    if (is_free)
        options.max_states = (options.max_states - 1) / SHARE_WHEN_FREE + 1;
    Paths paths = paths_find(net);
    Loops loops = loops_find(&paths);
    Result result = search_models(&paths, &loops, options);
    DeadlockReport *report = &result.report;
    if (is_free)
        drop_refuted(report);
    if (has_confirmed(&result))
        report->undecided = NULL;
    FOR_EACH (Finding, candidate, candidates.findings)
        if (stays_open(program, candidate, &result) &&
            !repeats(program->sources, report, candidate))
            adopt_candidate(report, candidate);
    deadlock_report_sort(report, program->sources);
    deadlock_report_free(&candidates);
    loops_free(&loops);
    paths_free(&paths);
    return result.report;
}

/* ---- Meetings ---- */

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

static bool observe(const Model *model, Precision precision, SearchOptions options,
                    Meetings *meetings) {
    map_free(&meetings->met);
    Exploration graph = explore(
        model, (MachineOptions){precision.values, precision.counter_values, meetings->watched},
        options, (Observer){note_meetings, meetings});
    bool is_known = graph.is_complete;
    FOR_EACH (const Incident, incident, graph.incidents)
        is_known &= incident->deed.kind != DEED_UNKNOWN;
    exploration_free(&graph);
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
    Model model = model_make(&paths, &loops, (ModelOptions){false, watched});
    Meetings meetings = {.watched = watched};
    options.max_states /= 2;
    bool is_known = observe(&model, precisions[1], options, &meetings) ||
                    observe(&model, precisions[2], options, &meetings);
    for (uint32_t i = 0; is_known && i < steps->count; i++)
        if (map_has(&meetings.met, pair_key(steps->items[i].from, steps->items[i].to)))
            bitset_add(may_meet, i);
    map_free(&meetings.met);
    VECTOR_FREE(&meetings.steps);
    VECTOR_FREE(&meetings.standing);
    model_free(&model);
    loops_free(&loops);
    paths_free(&paths);
    free(watched);
    return is_known;
}
