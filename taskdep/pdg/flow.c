/* Orders the steps, finds the ways into dead code, and which bodies may never return. */
#include "taskdep/pdg/flow.h"

#include "base/bitset.h"

#include <string.h>

bool may_repeat_forever(const Program *program, const Flow *flow, StepId from, StepId to) {
    return flow->postorder[to] >= flow->postorder[from] &&
           !(step_at(program, to)->flags & STEP_BOUNDED_LOOP);
}

bool may_block(const Program *program, const CallGraph *calls, const Flow *flow, StepId id) {
    const Step *step = step_at(program, id);
    FOR_EACH_ID (callee, related(&calls->callees, id))
        if (bitset_has(flow->may_hang, callee))
            return true;
    return step->flags & STEP_UNKNOWN_CODE || step->kind == STEP_ACTIVATE ||
           step->kind == STEP_AWAIT || step->kind == STEP_ENTRY_CALL || step->kind == STEP_ACCEPT ||
           step->kind == STEP_WAIT;
}

bool body_may_hang(const Program *program, const CallGraph *calls, const Flow *flow, BodyId id) {
    const Body *body = body_at(program, id);
    for (StepId step = body->start; step < body->start + body->step_count; step++) {
        if (may_block(program, calls, flow, step))
            return true;
        FOR_EACH_ID (next, related(&flow->successors, step))
            if (may_repeat_forever(program, flow, step, next))
                return true;
    }
    return bitset_has(calls->is_recursive, id);
}

typedef struct {
    const Program *program;
    const Flow *flow;
    StepId first; /* of the steps in hand, from which the set and the pairs count */
    uint64_t *reached;
    IdVector stack;
    IdVector jumps; /* reached, and their fallthrough not yet tried */
    PairVector revivals;
} Reviver;

static void reach_from(Reviver *reviver, StepId root) {
    bitset_add(reviver->reached, root - reviver->first);
    PUSH(&reviver->stack, root);
    while (reviver->stack.count) {
        StepId id = POP(&reviver->stack);
        if (step_at(reviver->program, id)->fallthrough != NONE)
            PUSH(&reviver->jumps, id);
        FOR_EACH_ID (next, related(&reviver->flow->successors, id))
            if (bitset_add(reviver->reached, next - reviver->first))
                PUSH(&reviver->stack, next);
    }
}

static void revive(Reviver *reviver, StepId from, StepId to) {
    if (bitset_has(reviver->reached, to - reviver->first))
        return;
    PUSH(&reviver->revivals, (Pair){from - reviver->first, to - reviver->first});
    reach_from(reviver, to);
}

static void revive_skipped(Reviver *reviver) {
    while (reviver->jumps.count) {
        StepId jump = POP(&reviver->jumps);
        revive(reviver, jump, step_at(reviver->program, jump)->fallthrough);
    }
}

static void revive_dead_code(Reviver *reviver, const Body *body) {
    reach_from(reviver, body->start);
    revive_skipped(reviver);
    FOR_EACH_STEP (id, body) {
        const Step *step = step_at(reviver->program, id);
        if (step->kind == STEP_CATCH && !(step->flags & STEP_CLEANUP))
            revive(reviver, body->start, id);
        revive_skipped(reviver);
    }
}

/* Appends the first `count` bits of `more`, or their opposites, and frees it. */
static uint64_t *append_bits(uint64_t *set, uint32_t first, uint64_t *more, uint32_t count,
                             bool value) {
    uint64_t *longer = bitset_new((size_t)first + count);
    bitset_unite(longer, set, bitset_words(first));
    for (uint32_t i = 0; i < count; i++)
        if (bitset_has(more, i) == value)
            bitset_add(longer, first + i);
    free(set);
    free(more);
    return longer;
}

static Relation successors_from(const Program *program, const Exceptions *exceptions,
                                StepId first) {
    PairVector pairs = {0};
    for (StepId id = first; id < program->steps.count; id++) {
        FOR_EACH (const Successor, successor, step_at(program, id)->successors)
            PUSH(&pairs, (Pair){id - first, successor->step - first});
        FOR_EACH_ID (handler, related(&exceptions->handlers, id))
            PUSH(&pairs, (Pair){id - first, handler - first});
    }
    return relation_take(program->steps.count - first, &pairs);
}

void extend_flow(Flow *flow, const Program *program, const Exceptions *exceptions) {
    StepId first = flow->successors.count;
    uint32_t count = program->steps.count - first;
    Relation successors = successors_from(program, exceptions, first);
    uint32_t *postorder = postorder_numbers(&successors);
    flow->postorder = reallocate(flow->postorder, program->steps.count, sizeof *postorder);
    memcpy(flow->postorder + first, postorder, count * sizeof *postorder);
    free(postorder);
    flow->in_cycle = append_bits(flow->in_cycle, first, cyclic_nodes(&successors), count, true);
    relation_append(&flow->successors, successors, first);
    Reviver reviver = {program, flow, first, .reached = bitset_new(count)};
    FOR_EACH (const Body, body, program->bodies)
        if (body->start >= first)
            revive_dead_code(&reviver, body);
    relation_append(&flow->revivals, relation_take(count, &reviver.revivals), first);
    flow->is_idle = append_bits(flow->is_idle, first, reviver.reached, count, false);
    VECTOR_FREE(&reviver.jumps);
    VECTOR_FREE(&reviver.stack);
}

Flow analyse_flow(const Program *program, const CallGraph *calls, const Exceptions *exceptions) {
    Flow flow = {.may_hang = bitset_new(program->bodies.count)};
    extend_flow(&flow, program, exceptions);
    for (uint32_t i = 0; i < program->bodies.count; i++)
        if (body_may_hang(program, calls, &flow, calls->groups.items[i]))
            bitset_add(flow.may_hang, calls->groups.items[i]);
    return flow;
}

void flow_free(Flow *flow) {
    relation_free(&flow->successors);
    relation_free(&flow->revivals);
    free(flow->postorder);
    free(flow->is_idle);
    free(flow->in_cycle);
    free(flow->may_hang);
}
