/* Follows the calls of each task, breadth first. */
#include "taskdep/races/frames.h"

#include "base/bitset.h"

/* A body that one task reaches with more lists of holds than this is taken to hold nothing. */
enum { MOST_FRAMES = 6 };

static HoldId add_hold(Frames *frames, Hold hold) {
    for (HoldId id = hold.outer; id != NONE; id = frames->holds.items[id].outer)
        if (frames->holds.items[id].kind == hold.kind &&
            frames->holds.items[id].subject == hold.subject)
            return hold.outer;
    uint64_t key = pair_key(hold.subject << 2 | hold.kind, hold.outer);
    if (!map_has(&frames->hold_ids, key)) {
        map_put(&frames->hold_ids, key, frames->holds.count);
        PUSH(&frames->holds, hold);
    }
    return map_get(&frames->hold_ids, key);
}

HoldId holds_at_step(Frames *frames, FrameId frame, StepId step) {
    HoldId holds = frames->list.items[frame].holds;
    while ((step = frames->accept_around[step]) != NONE) {
        TaskId caller = frames->only_caller[step_at(frames->net->pdg.program, step)->id];
        if (caller != NONE)
            holds = add_hold(frames, (Hold){HOLD_TASK, caller, holds});
    }
    return holds;
}

static bool is_formal(const Program *program, VariableId id) {
    BodyId owner = program->variables.items[id].owner;
    if (owner != NONE)
        FOR_EACH (const Parameter, formal, body_at(program, owner)->formals)
            if (formal->expr->id == id)
                return true;
    return false;
}

static PlaceId element_place(const Places *places, PlaceId array, int64_t index) {
    for (PlaceId id = place_at(places, array)->first_child; id != NONE;
         id = place_at(places, id)->next_sibling) {
        Selector selector = place_at(places, id)->selector;
        if (selector > ANY_ELEMENT && places->indices.items[selector - ANY_ELEMENT - 1] == index)
            return id;
    }
    return NONE;
}

static PlaceId designated_place(const Places *places, const Expr *dereference) {
    IdList targets = dereference_targets(places->pointers, dereference);
    Path path;
    if (targets.count != 1 || !location_path(places->pointers->solver, targets.items[0], &path))
        return NONE;
    PlaceId place = path.root;
    for (uint32_t i = 0; i < path.length && place != NONE; i++)
        place =
            is_element(path.selectors[i]) ? NONE : place_child(places, place, path.selectors[i]);
    return place;
}

/* The one object that a name always denotes, or NONE. */
static PlaceId fixed_place(const Places *places, const Expr *name) {
    if (name->kind == EXPR_VARIABLE || name->kind == EXPR_DEREFERENCE) {
        PlaceId place = name->kind == EXPR_VARIABLE ? name->id : designated_place(places, name);
        return place == NONE || place_variable(places, place)->kind == VARIABLE_HEAP ||
                       is_formal(places->program, place_at(places, place)->root)
                   ? NONE
                   : place;
    }
    bool is_fixed = name->kind == EXPR_COMPONENT || (name->kind == EXPR_ELEMENT && name->is_static);
    PlaceId prefix = is_fixed ? fixed_place(places, name->operands[0]) : NONE;
    if (prefix == NONE)
        return NONE;
    return name->kind == EXPR_COMPONENT ? place_child(places, prefix, name->id)
                                        : element_place(places, prefix, name->value);
}

CallFrame frame_of_call(Frames *frames, FrameId caller, Link link) {
    const Net *net = frames->net;
    const Step *call = step_at(net->pdg.program, link.step);
    BodyId id = step_at(net->pdg.program, link.port)->body;
    const Body *callee = body_at(net->pdg.program, id);
    Hold hold = {HOLD_TASK, NONE, holds_at_step(frames, caller, link.step)};
    if (call->flags & STEP_REQUEUE)
        hold.outer = NONE;
    if (call->kind == STEP_ENTRY_CALL) {
        hold.subject = net->tasks.of_body[id];
    } else if (is_protected_body(callee) && call->parameters.count && callee->formals.count) {
        hold.kind = callee->formals.items[0].mode == MODE_IN ? HOLD_READ_LOCK : HOLD_LOCK;
        hold.subject = fixed_place(&net->pdg.places, call->parameters.items[0].expr);
        /* A requeue on the same object keeps its lock. */
        if (hold.subject == NONE && call->flags & STEP_REQUEUE &&
            call->parameters.items[0].expr->kind == EXPR_VARIABLE)
            hold.outer = frames->list.items[caller].holds;
    }
    return (CallFrame){id, frames->list.items[caller].task,
                       hold.subject == NONE ? hold.outer : add_hold(frames, hold), caller,
                       link.step};
}

/* The steps of an accept body lie between the accept and the last of its ends. */
static void find_accept_bodies(Frames *frames) {
    const Pdg *pdg = &frames->net->pdg;
    for (StepId id = 0; id < pdg->program->steps.count; id++) {
        if (step_at(pdg->program, id)->kind != STEP_ACCEPT)
            continue;
        StepId inner = id + 1;
        FOR_EACH_ID (end, related(&pdg->calls.port_ends, id))
            for (; inner <= end; inner++)
                frames->accept_around[inner] = id;
    }
}

/* The calls after which the caller goes on: requeues, and triggers (RM 9.7.4). */
static uint64_t *find_unawaited_calls(const Program *program) {
    uint64_t *calls = bitset_new(program->steps.count);
    for (StepId id = 0; id < program->steps.count; id++) {
        const Step *step = step_at(program, id);
        if (step->flags & STEP_REQUEUE)
            bitset_add(calls, id);
        if (step->kind == STEP_SELECT && step->successors.count &&
            LAST(&step->successors).alternative == ALTERNATIVE_ABORTABLE)
            bitset_add(calls, step->successors.items[0].step);
    }
    return calls;
}

static void find_only_callers(Frames *frames) {
    const Program *program = frames->net->pdg.program;
    uint64_t *is_unawaited = find_unawaited_calls(program);
    IdVector callers = {0};
    for (EntryId entry = 0; entry < program->entries.count; entry++) {
        bool all_wait = !program->entries.items[entry].is_open;
        callers.count = 0;
        FOR_EACH_ID (call, net_entry_calls(frames->net, entry)) {
            all_wait &= !bitset_has(is_unawaited, call);
            ids_append(&callers, net_tasks_of(frames->net, step_at(program, call)->body));
        }
        ids_sort_unique(&callers);
        if (all_wait && callers.count == 1)
            frames->only_caller[entry] = callers.items[0];
    }
    VECTOR_FREE(&callers);
    free(is_unawaited);
}

static void follow_calls(Frames *frames, const Relation *calls_in, TaskId task) {
    const Net *net = frames->net;
    Map seen = {0}, counts = {0};
    FrameId next = frames->list.count;
    PUSH(&frames->list, (CallFrame){net_task(net, task)->body, task, NONE, NONE, NONE});
    for (; next < frames->list.count; next++) {
        FOR_EACH_ID (link, related(calls_in, frames->list.items[next].body)) {
            CallFrame frame = frame_of_call(frames, next, net->pdg.calls.links.items[link]);
            uint32_t count = map_get(&counts, frame.body) + 1; /* NONE wraps to 0 */
            if (count >= MOST_FRAMES && !map_has(&seen, pair_key(frame.body, frame.holds)))
                frame.holds = NONE;
            if (!map_add(&seen, pair_key(frame.body, frame.holds)))
                continue;
            map_put(&counts, frame.body, count);
            PUSH(&frames->list, frame);
        }
    }
    map_free(&seen);
    map_free(&counts);
}

Frames find_frames(const Net *net) {
    const Program *program = net->pdg.program;
    Frames frames = {.net = net,
                     .accept_around = allocate_ids(program->steps.count),
                     .only_caller = allocate_ids(program->entries.count)};
    find_accept_bodies(&frames);
    find_only_callers(&frames);
    PairVector pairs = {0};
    for (LinkId id = 0; id < net->pdg.calls.links.count; id++) {
        StepId call = net->pdg.calls.links.items[id].step;
        if (step_at(program, call)->kind == STEP_CALL && !bitset_has(net->pdg.flow.is_idle, call))
            PUSH(&pairs, (Pair){step_at(program, call)->body, id});
    }
    Relation calls_in = relation_take(program->bodies.count, &pairs);
    for (TaskId task = 0; task < net->tasks.list.count; task++)
        follow_calls(&frames, &calls_in, task);
    relation_free(&calls_in);
    frames.of_body = GROUP_BY(program->bodies.count, frames.list, body);
    return frames;
}

void frames_free(Frames *frames) {
    VECTOR_FREE(&frames->list);
    VECTOR_FREE(&frames->holds);
    relation_free(&frames->of_body);
    map_free(&frames->hold_ids);
    free(frames->accept_around);
    free(frames->only_caller);
}
