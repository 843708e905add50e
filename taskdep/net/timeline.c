/* Copies bodies into the timeline call by call, with the flow of control and of exceptions. */
#include "taskdep/net/timeline.h"

#include "base/bitset.h"

/* Past the first limit, the further calls of a body in one task share a copy. */
enum { COPYING_LIMIT = 10000, MOST_MOMENTS = 100000 };

typedef struct {
    BodyId body;
    TaskId task;
    uint32_t first; /* moment */
} Copy;

typedef struct {
    const Pdg *pdg;
    Timeline *timeline;
    uint64_t *is_copied; /* by body */
    VECTOR(Copy) copies;
    Map latest; /* from a task and a body to a copy */
} Builder;

static uint64_t *bodies_that_matter(const Pdg *pdg, const uint64_t *matters) {
    const Program *program = pdg->program;
    PairVector pairs = {0};
    for (BodyId body = 0; body < program->bodies.count; body++)
        FOR_EACH_ID (callee, related(&pdg->calls.calls, body))
            PUSH(&pairs, (Pair){callee, body});
    Relation callers = relation_take(program->bodies.count, &pairs);
    uint64_t *bodies = bitset_new(program->bodies.count);
    for (StepId id = 0; id < program->steps.count; id++)
        if (bitset_has(matters, id))
            mark_reachable(&callers, step_at(program, id)->body, bodies);
    relation_free(&callers);
    return bodies;
}

static uint32_t add_copy_of(Builder *builder, BodyId id, TaskId task) {
    const Body *body = body_at(builder->pdg->program, id);
    Timeline *timeline = builder->timeline;
    map_put(&builder->latest, pair_key(task, id), builder->copies.count);
    PUSH(&builder->copies, (Copy){id, task, timeline->moments.count});
    for (uint32_t i = 0; i <= body->step_count; i++)
        PUSH(&timeline->moments, (Moment){i < body->step_count ? body->start + i : NONE, task});
    return builder->copies.count - 1;
}

static uint32_t copy_for_call(Builder *builder, uint32_t caller, BodyId callee) {
    TaskId task = builder->copies.items[caller].task;
    uint32_t latest = map_get(&builder->latest, pair_key(task, callee));
    if (latest != NONE && (builder->timeline->moments.count > COPYING_LIMIT ||
                           bitset_has(builder->pdg->calls.is_recursive, callee)))
        return latest;
    return add_copy_of(builder, callee, task);
}

static void add_raises(Builder *builder, Copy copy, StepId id, uint32_t from) {
    const Pdg *pdg = builder->pdg;
    const Body *body = body_at(pdg->program, copy.body);
    FOR_EACH_ID (handler, related(&pdg->exceptions.handlers, id))
        PUSH(&builder->timeline->flow,
             (Pair){from, begin_node(copy.first + handler - body->start)});
    if (pdg->exceptions.reasons[id] & RAISES_OUT)
        PUSH(&builder->timeline->flow, (Pair){from, raise_node(body, copy.first)});
}

static void add_call(Builder *builder, uint32_t caller, StepId id, uint32_t moment) {
    const Pdg *pdg = builder->pdg;
    Timeline *timeline = builder->timeline;
    IdList callees = related(&pdg->calls.callees, id);
    bool passes_directly = !callees.count;
    FOR_EACH_ID (callee, callees) {
        if (!bitset_has(builder->is_copied, callee)) {
            passes_directly = true;
            continue;
        }
        const Body *body = body_at(pdg->program, callee);
        uint32_t copy = copy_for_call(builder, caller, callee);
        uint32_t first = builder->copies.items[copy].first;
        PUSH(&timeline->flow, (Pair){begin_node(moment), begin_node(first)});
        PUSH(&timeline->flow, (Pair){end_node(first + body->end - body->start), end_node(moment)});
        PUSH(&timeline->enclosures, (Pair){end_node(first + body->step_count), end_node(moment)});
        add_raises(builder, builder->copies.items[caller], id, raise_node(body, first));
    }
    if (passes_directly)
        PUSH(&timeline->flow, (Pair){begin_node(moment), end_node(moment)});
}

/* A jump's fallthrough counts as flow, so that orders hold also with the jump removed. */
static void add_step(Builder *builder, uint32_t number, StepId id) {
    const Pdg *pdg = builder->pdg;
    Timeline *timeline = builder->timeline;
    Copy copy = builder->copies.items[number];
    const Body *body = body_at(pdg->program, copy.body);
    const Step *step = step_at(pdg->program, id);
    uint32_t offset = copy.first - body->start, moment = offset + id;
    add_call(builder, number, id, moment);
    add_raises(builder, copy, id, begin_node(moment));
    add_raises(builder, copy, id, end_node(moment));
    FOR_EACH (const Successor, next, step->successors)
        PUSH(&timeline->flow, (Pair){end_node(moment), begin_node(offset + next->step)});
    FOR_EACH_ID (next, related(&pdg->flow.revivals, id))
        PUSH(&timeline->flow, (Pair){end_node(moment), begin_node(offset + next)});
    if (step->fallthrough != NONE)
        PUSH(&timeline->flow, (Pair){end_node(moment), begin_node(offset + step->fallthrough)});
    PUSH(&timeline->enclosures, (Pair){end_node(moment), end_node(copy.first + body->step_count)});
}

bool build_timeline(const Pdg *pdg, const Tasks *tasks, const uint64_t *matters,
                    Timeline *timeline) {
    Builder builder = {
        .pdg = pdg, .timeline = timeline, .is_copied = bodies_that_matter(pdg, matters)};
    for (TaskId task = 0; task < tasks->list.count; task++) {
        PUSH(&timeline->first_moment, timeline->moments.count);
        add_copy_of(&builder, tasks->list.items[task].body, task);
    }
    for (uint32_t i = 0; i < builder.copies.count && timeline->moments.count <= MOST_MOMENTS; i++) {
        const Body *body = body_at(pdg->program, builder.copies.items[i].body);
        for (StepId id = body->start; id < body->start + body->step_count; id++)
            if (!bitset_has(pdg->flow.is_idle, id))
                add_step(&builder, i, id);
    }
    free(builder.is_copied);
    VECTOR_FREE(&builder.copies);
    map_free(&builder.latest);
    return timeline->moments.count <= MOST_MOMENTS;
}

void timeline_free(Timeline *timeline) {
    VECTOR_FREE(&timeline->moments);
    VECTOR_FREE(&timeline->first_moment);
    VECTOR_FREE(&timeline->flow);
    VECTOR_FREE(&timeline->enclosures);
}

uint32_t task_moment(const Pdg *pdg, const Tasks *tasks, const Timeline *timeline, TaskId task,
                     StepId step) {
    return timeline->first_moment.items[task] + step -
           body_at(pdg->program, tasks->list.items[task].body)->start;
}
