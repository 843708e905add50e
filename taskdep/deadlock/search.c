/* Runs the search on up to two models of different precision, and joins its findings
 * with the candidates that it leaves open. */
#include "taskdep/deadlock/search.h"

#include "taskdep/deadlock/precision.h"
#include "taskdep/deadlock/proof/candidates.h"
#include "taskdep/deadlock/search/findings.h"
#include "taskdep/deadlock/wording.h"

/* The fine model may take this many times the states of the usual one, and these more. */
enum { FINE_FACTOR = 4, FINE_STATES = 20000 };

/* Of the budget, where no wait can last and the search looks only for calls of completed tasks, or
 * where a library's clients may do anything. */
enum { LESSER_SHARE = 8 };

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

static Result search_precision(const Paths *paths, const Loops *loops, Precision precision,
                               SearchOptions options) {
    Model model = model_make(paths, loops, precision.model);
    Result result = search_model(&model, precision.machine, options);
    model_free(&model);
    return result;
}

static Result keep_one(Result kept, Result dropped) {
    kept.report.states += dropped.report.states;
    deadlock_report_free(&dropped.report);
    return kept;
}

/* What the usual model decides is checked against the checks that it takes to pass. What it leaves
 * open for want of budget, a coarse one may yet decide. */
static Result search_models(const Paths *paths, const Loops *loops, SearchOptions options) {
    uint32_t budget = options.max_states;
    options.max_states = budget - budget / 3;
    Result first = search_precision(paths, loops, usual, options);
    bool is_settled = first.is_complete || has_confirmed(&first);
    options.max_states = budget - (is_settled ? first.report.states : options.max_states);
    uint64_t share = (uint64_t)first.report.states * FINE_FACTOR + FINE_STATES;
    if (is_settled && share < options.max_states)
        options.max_states = (uint32_t)share;
    if (!options.max_states || (first.has_obstacle && !is_settled && !first.has_widened))
        return first;
    Result second = search_precision(paths, loops, is_settled ? fine : coarse, options);
    bool is_better =
        is_decisive(&second) ||
        (second.is_complete && (!is_settled || (!second.has_widened && !has_confirmed(&first))));
    return is_better ? keep_one(second, first) : keep_one(first, second);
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

/* Without tasks of its own, a library has only waits that hold up its clients. */
static bool is_worth_searching(const Net *net, bool is_free) {
    if (net_program(net)->is_library && net_task_count(net) == 1)
        return false;
    return !is_free || calls_tasks(net);
}

DeadlockReport find_deadlocks(const Net *net, SearchOptions options) {
    const Program *program = net_program(net);
    DeadlockReport candidates = find_deadlock_candidates(net);
    bool is_free = deadlock_verdict(&candidates) == VERDICT_FREE;
    if (!options.max_states || !is_worth_searching(net, is_free))
        return candidates;
    if (is_free || program->is_library)
        options.max_states = (options.max_states - 1) / LESSER_SHARE + 1;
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
