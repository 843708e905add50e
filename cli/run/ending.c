#include "cli/run/ending.h"

#include <string.h>

static const char *task_name(const Run *run, const TraceTask *task, Arena *arena) {
    for (BodyId id = 0; task->body && id < run->program->bodies.count; id++)
        if (run->body_probes[id] == task->body)
            return arena_format(arena, "task %s", run->program->bodies.items[id].name);
    return task->number == 1 ? "the main task" : "a task";
}

/* Tasks of one type that stand at one place are counted, not repeated. */
static void report_tasks(const Run *run, const TraceTask *task, uint32_t count,
                         Diagnostics *diagnostics) {
    Arena arena = {0};
    const char *name = task_name(run, task, &arena);
    if (count > 1)
        name = arena_format(&arena, "%s (%u of them)", name, count);
    ProbeId place = task->waits_at ? task->waits_at : task->last_at;
    const char *state = "was last seen here";
    if (task->waits_at)
        state = "waits here";
    else if (run->trace->probes[place].kind == PROBE_END)
        state = "has come to this end, where it waits for its tasks";
    else if (!place)
        state = "has passed no wait yet";
    report(diagnostics, SEVERITY_NOTE, place ? probe_span(run, place) : NO_SPAN, "%s %s", name,
           state);
    arena_free(&arena);
}

static int compare_tasks(const void *left, const void *right) {
    const TraceTask *a = left, *b = right;
    uint32_t first[] = {a->body, a->waits_at, a->waits_at ? 0 : a->last_at};
    uint32_t second[] = {b->body, b->waits_at, b->waits_at ? 0 : b->last_at};
    size_t i = 0;
    while (i < 2 && first[i] == second[i])
        i++;
    return (first[i] > second[i]) - (first[i] < second[i]);
}

static void report_positions(const Run *run, Diagnostics *diagnostics) {
    VECTOR(TraceTask) tasks = {0};
    for (uint32_t i = 0; i < run->trace->header.task_count; i++)
        if (run->trace->tasks[i].number)
            PUSH(&tasks, run->trace->tasks[i]);
    if (tasks.count)
        qsort(tasks.items, tasks.count, sizeof(TraceTask), compare_tasks);
    for (uint32_t first = 0, end = 0; first < tasks.count; first = end) {
        while (end < tasks.count && compare_tasks(&tasks.items[first], &tasks.items[end]) == 0)
            end++;
        report_tasks(run, &tasks.items[first], end - first, diagnostics);
    }
    VECTOR_FREE(&tasks);
}

void report_ending(const Run *run, Outcome outcome, Diagnostics *diagnostics) {
    if (outcome.timed_out)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN, "the program had not ended at the timeout");
    else if (outcome.signal)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN, "the program was ended by signal %d (%s)",
               outcome.signal, strsignal(outcome.signal));
    else if (outcome.status)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN, "the program exited with status %d",
               outcome.status);
    if (outcome.signal)
        report_positions(run, diagnostics);
}

void report_losses(const Trace *trace, Diagnostics *diagnostics) {
    if (trace_method(trace) < trace->header.method)
        report(diagnostics, SEVERITY_WARNING, NO_SPAN,
               "the run %s, so the trace serves the methods up to %s",
               trace->header.lost & LOST_PAIRS ? "had more data dependences than could be kept"
                                               : "was too long to keep its history",
               method_names[trace_method(trace)]);
}
