/* Matches a trace's files to the program's by their content, and its probes to steps by position.
 */
#include "taskdep/trace/run.h"

#include "base/bitset.h"
#include "parser/source/files.h"
#include "taskdep/pdg/links.h"

#include <string.h>
#include <strings.h>

static const char *find_file(Run *run, uint32_t index, Arena *arena) {
    const TraceFile *wanted = &run->trace->files[index];
    const Sources *sources = run->program->sources;
    const char *name = run->trace->names + wanted->name, *namesake = NULL;
    for (FileId id = 0; id < sources->files.count; id++) {
        const SourceFile *file = &sources->files.items[id];
        if (strcmp(path_name(file->path), name) != 0)
            continue;
        namesake = file->path;
        run->files[index] = id;
        if (file->length == wanted->length &&
            source_hash(file) == pair_key(wanted->hash_high, wanted->hash_low))
            return NULL;
    }
    return namesake ? arena_format(arena, "it is stale: %s has changed since the run", namesake)
                    : arena_format(arena, "it is of another program, which has a file %s", name);
}

/* ---- Probes by position ---- */

typedef struct {
    uint64_t begin;
    ProbeId probe;
} Heading;

/* Sorted. They do not overlap. */
typedef VECTOR(Heading) Headings;

static int compare_headings(const void *left, const void *right) {
    uint64_t a = ((const Heading *)left)->begin, b = ((const Heading *)right)->begin;
    return (a > b) - (a < b);
}

static ProbeId probe_around(const Run *run, const Headings *headings, Span span) {
    uint32_t low = 0, high = span.file == NONE ? 0 : headings->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (headings->items[middle].begin <= pair_key(span.file, span.begin))
            low = middle + 1;
        else
            high = middle;
    }
    ProbeId probe = low ? headings->items[low - 1].probe : 0;
    return probe && probe_span(run, probe).file == span.file &&
                   span.end <= probe_span(run, probe).end
               ? probe
               : 0;
}

typedef struct {
    Run *run;
    Headings headings;
    Map bodies;
    ProbeId *iterations;    /* by the probe of a loop */
    BodyId *finished_in;    /* by probe: the body in which its first run of steps is over */
    uint64_t *is_loop_head; /* by step */
} Matcher;

static void index_probes(Matcher *matcher) {
    const Run *run = matcher->run;
    for (ProbeId id = 1; id < run->trace->header.probe_count; id++) {
        const Probe *probe = &run->trace->probes[id];
        uint64_t begin = pair_key(run->files[probe->file], probe->begin);
        if (probe->kind == PROBE_BODY)
            map_put(&matcher->bodies, begin, id);
        else if (probe->kind == PROBE_ITERATION)
            matcher->iterations[probe->link] = id;
        else if (probe->kind <= PROBE_PART)
            PUSH(&matcher->headings, (Heading){begin, id});
    }
    if (matcher->headings.count)
        qsort(matcher->headings.items, matcher->headings.count, sizeof(Heading), compare_headings);
}

/* The index of an accept alternative is evaluated even if no call is accepted. */
static ProbeId probe_of_step(const Matcher *matcher, const Step *step) {
    const Run *run = matcher->run;
    if (step->kind == STEP_ACCEPT_END)
        step = step_at(run->program, step->id);
    ProbeId probe = probe_around(run, &matcher->headings, step->origin);
    bool is_accept = run->trace->probes[probe].kind == PROBE_ACCEPT;
    return is_accept == (step->kind == STEP_ACCEPT) ? probe : 0;
}

/* A requeued call and the trigger of an abortable part are served while other statements run. */
static bool outlasts_statement(const Program *program, StepId id) {
    const Step *step = step_at(program, id);
    if (step->flags & STEP_SELECTED)
        FOR_EACH (const Successor, next, step_at(program, id - 1)->successors)
            if (next->alternative == ALTERNATIVE_ABORTABLE)
                return true;
    return step->flags & STEP_REQUEUE;
}

/* A probe times the first run of its steps. Those that come after other statements' steps run
 * later, but for the parts of a select or an accept. */
static void match_steps(Matcher *matcher, BodyId id) {
    Run *run = matcher->run;
    const Body *body = body_at(run->program, id);
    ProbeId present = 0;
    for (StepId step = body->start; step < body->start + body->step_count; step++) {
        ProbeId own = probe_of_step(matcher, step_at(run->program, step));
        const Probe *probe = &run->trace->probes[own];
        ProbeId mark = run->mark_probes[step] = probe->kind == PROBE_PART ? probe->link : own;
        if (!own)
            continue;
        if (mark != present && present)
            matcher->finished_in[present] = id;
        present = mark;
        if (probe->flags & PROBE_REPEATS && bitset_has(matcher->is_loop_head, step))
            matcher->finished_in[mark] = id;
        if (probe->flags & PROBE_UNTIMED || outlasts_statement(run->program, step))
            continue;
        bool is_late = matcher->finished_in[mark] == id && probe->kind == PROBE_STATEMENT;
        run->timed_probes[step] = is_late ? matcher->iterations[mark] : mark;
    }
}

/* An iterator's calls come before the probe of their test. */
static void untime_iterators(Run *run) {
    const Program *program = run->program;
    uint64_t *has_call = bitset_new(run->trace->header.probe_count);
    for (StepId id = 0; id < program->steps.count; id++)
        if (step_at(program, id)->kind == STEP_CALL &&
            run->trace->probes[run->timed_probes[id]].kind == PROBE_ITERATION)
            bitset_add(has_call, run->timed_probes[id]);
    for (StepId id = 0; id < program->steps.count; id++)
        if (bitset_has(has_call, run->timed_probes[id]))
            run->timed_probes[id] = 0;
    free(has_call);
}

static void match_probes(Run *run) {
    const Program *program = run->program;
    uint32_t count = run->trace->header.probe_count;
    Matcher matcher = {.run = run,
                       .iterations = ALLOCATE(ProbeId, count),
                       .finished_in = allocate_ids(count),
                       .is_loop_head = bitset_new(program->steps.count)};
    index_probes(&matcher);
    for (StepId id = 0; id < program->steps.count; id++)
        FOR_EACH (const Successor, next, step_at(program, id)->successors)
            if (next->step <= id)
                bitset_add(matcher.is_loop_head, next->step);
    for (BodyId id = 0; id < program->bodies.count; id++) {
        const Body *body = body_at(program, id);
        bool is_own = body->kind != BODY_ENVIRONMENT && body->span.file != NONE;
        ProbeId probe =
            is_own ? map_get(&matcher.bodies, pair_key(body->span.file, body->span.begin)) : NONE;
        if (probe != NONE && run->trace->probes[probe].end == body->span.end)
            run->body_probes[id] = probe;
        match_steps(&matcher, id);
    }
    untime_iterators(run);
    VECTOR_FREE(&matcher.headings);
    map_free(&matcher.bodies);
    free(matcher.iterations);
    free(matcher.finished_in);
    free(matcher.is_loop_head);
}

const char *run_open(Run *run, const Trace *trace, const Program *program, Arena *arena) {
    *run = (Run){trace,
                 program,
                 allocate_ids(trace->header.file_count),
                 ALLOCATE(ProbeId, program->bodies.count),
                 ALLOCATE(ProbeId, program->steps.count),
                 ALLOCATE(ProbeId, program->steps.count)};
    for (uint32_t i = 0; i < trace->header.file_count; i++) {
        const char *fault = find_file(run, i, arena);
        if (fault)
            return fault;
    }
    const char *main = body_at(program, ENVIRONMENT_BODY)->name;
    if (!program->is_library && strcasecmp(main, trace->names) != 0)
        return arena_format(arena, "it is a run of %s, not of %s", trace->names, main);
    match_probes(run);
    return NULL;
}

void run_free(Run *run) {
    free(run->files);
    free(run->body_probes);
    free(run->mark_probes);
    free(run->timed_probes);
    *run = (Run){0};
}
