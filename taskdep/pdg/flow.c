#include "taskdep/pdg/flow.h"

#include "base/bitset.h"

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

static bool body_may_hang(const Program *program, const CallGraph *calls, const Flow *flow,
                          BodyId id) {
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
    uint64_t *reached;
    IdVector jumps; /* reached, and their fallthrough not yet tried */
    PairVector revivals;
} Reviver;

static void reach_from(Reviver *reviver, StepId root) {
    IdVector stack = {0};
    bitset_add(reviver->reached, root);
    PUSH(&stack, root);
    while (stack.count) {
        StepId id = POP(&stack);
        if (step_at(reviver->program, id)->fallthrough != NONE)
            PUSH(&reviver->jumps, id);
        FOR_EACH_ID (next, related(&reviver->flow->successors, id))
            if (bitset_add(reviver->reached, next))
                PUSH(&stack, next);
    }
    VECTOR_FREE(&stack);
}

static void revive(Reviver *reviver, StepId from, StepId to) {
    if (bitset_has(reviver->reached, to))
        return;
    PUSH(&reviver->revivals, (Pair){from, to});
    reach_from(reviver, to);
}

static void revive_skipped(Reviver *reviver) {
    while (reviver->jumps.count) {
        StepId jump = POP(&reviver->jumps);
        revive(reviver, jump, step_at(reviver->program, jump)->fallthrough);
    }
}

static void revive_dead_code(const Program *program, Flow *flow) {
    uint64_t *reached = bitset_new(program->steps.count);
    Reviver reviver = {.program = program, .flow = flow, .reached = reached};
    FOR_EACH (const Body, body, program->bodies) {
        reach_from(&reviver, body->start);
        revive_skipped(&reviver);
        for (StepId id = body->start; id < body->start + body->step_count; id++) {
            const Step *step = step_at(program, id);
            if (step->kind == STEP_CATCH && !(step->flags & STEP_CLEANUP))
                revive(&reviver, body->start, id);
            revive_skipped(&reviver);
        }
    }
    VECTOR_FREE(&reviver.jumps);
    flow->revivals = relation_take(program->steps.count, &reviver.revivals);
    for (size_t i = 0; i < bitset_words(program->steps.count); i++)
        reached[i] = ~reached[i];
    flow->is_idle = reached;
}

Flow analyse_flow(const Program *program, const CallGraph *calls, const Exceptions *exceptions) {
    PairVector pairs = {0};
    for (StepId id = 0; id < program->steps.count; id++) {
        FOR_EACH (const Successor, successor, step_at(program, id)->successors)
            PUSH(&pairs, (Pair){id, successor->step});
        FOR_EACH_ID (handler, related(&exceptions->handlers, id))
            PUSH(&pairs, (Pair){id, handler});
    }
    Flow flow = {.successors = relation_take(program->steps.count, &pairs),
                 .may_hang = bitset_new(program->bodies.count)};
    flow.postorder = postorder_numbers(&flow.successors);
    flow.in_cycle = cyclic_nodes(&flow.successors);
    revive_dead_code(program, &flow);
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
