/* Partial analysis. A subprogram that never ran shrinks to a digest, which overwrites what it and
 * its callees would have, and may fail a check if they may. Else an older value would seem to get
 * past a call that was never made, and the slice could leave the static one. For the like reason a
 * body stays whole if it raises, handles or waits, which shapes the code around its calls. */
#include "base/bitset.h"
#include "taskdep/pdg/path.h"
#include "taskdep/trace/recorded.h"

/* The start, the writes, the checks and the end. */
enum { DIGEST_STEPS = 4 };

typedef struct {
    Program *program;
    uint64_t *stays; /* by body */
    Relation callees;
    VECTOR(Assignment) digest;
    uint32_t checks;
    Map targets;
    Expr *value;
} Pruner;

static bool shapes_callers(const Step *step) {
    return step->kind == STEP_RAISE || step->kind >= STEP_CREATE ||
           (step->kind == STEP_CATCH && !(step->flags & STEP_CLEANUP)) ||
           (step->kind == STEP_CALL && !step->callees.count) || step->flags & STEP_UNKNOWN_CODE;
}

static void find_staying(Pruner *pruner, const Run *run) {
    const Program *program = pruner->program;
    PairVector calls = {0};
    for (StepId id = 0; id < program->steps.count; id++)
        if (step_at(program, id)->kind == STEP_CALL)
            FOR_EACH_ID (callee, step_at(program, id)->callees)
                PUSH(&calls, (Pair){step_at(program, id)->body, callee});
    Relation callers = relation_reversed(program->bodies.count, &calls);
    pruner->callees = relation_take(program->bodies.count, &calls);
    FOR_EACH (const Step, step, program->steps)
        if (shapes_callers(step) && !bitset_has(pruner->stays, step->body))
            mark_reachable(&callers, step->body, pruner->stays);
    relation_free(&callers);
    for (BodyId id = 0; id < program->bodies.count; id++) {
        ProbeId probe = run->body_probes[id];
        const Body *body = body_at(program, id);
        if (!probe || run->trace->marks[probe] || is_task_body(body) ||
            runs_before_probe(program, body) || body->step_count < DIGEST_STEPS)
            bitset_add(pruner->stays, id);
    }
}

static void add_to_digest(Pruner *pruner, BodyId body, const Expr *target) {
    const Program *program = pruner->program;
    const Expr *root = target;
    while (root->kind == EXPR_COMPONENT || (root->kind == EXPR_ELEMENT && root->is_static))
        root = root->operands[0];
    if (root->kind != EXPR_VARIABLE)
        return;
    BodyId owner = program->variables.items[root->id].owner, outer = body_at(program, body)->parent;
    while (outer != NONE && outer != owner)
        outer = body_at(program, outer)->parent;
    bool outlives = outer == owner;
    FOR_EACH (const Parameter, formal, body_at(program, body)->formals)
        outlives |= formal->expr->id == root->id && formal->mode & MODE_OUT;
    if (outlives && map_add(&pruner->targets, pointer_key(target)))
        PUSH(&pruner->digest, (Assignment){target, pruner->value, false});
}

static void find_digest(Pruner *pruner, BodyId id) {
    const Program *program = pruner->program;
    uint64_t *is_called = bitset_new(program->bodies.count);
    mark_reachable(&pruner->callees, id, is_called);
    for (BodyId callee = 0; callee < program->bodies.count; callee++) {
        const Body *body = body_at(program, callee);
        for (uint32_t i = 0; bitset_has(is_called, callee) && i < body->step_count; i++) {
            const Step *step = step_at(program, body->start + i);
            pruner->checks |=
                step->flags & (STEP_CHECKS | STEP_CHECKS_PROGRAM | STEP_LIBRARY_RAISES);
            FOR_EACH (const Assignment, assignment, step->assignments)
                if (!assignment->is_partial)
                    add_to_digest(pruner, id, assignment->target);
            FOR_EACH (const Parameter, actual, step->parameters)
                if (actual->mode & MODE_OUT && !actual->by_reference)
                    add_to_digest(pruner, id, actual->expr);
        }
    }
    free(is_called);
    map_free(&pruner->targets);
}

static void lead_to(Program *program, Step *step, StepId next) {
    step->successors.items = ARENA_ARRAY(&program->arena, Successor, 1);
    step->successors.items->step = next;
    step->successors.count = 1;
}

static void empty_body(Program *program, BodyId id, const Step *digest) {
    Body *body = &program->bodies.items[id];
    Step *steps = program->steps.items;
    for (StepId step = body->start; step < body->start + body->step_count; step++)
        steps[step] = (Step){.kind = step == body->start ? STEP_START
                                     : step == body->end ? STEP_END
                                                         : STEP_ACTION,
                             .body = id,
                             .statement = NONE,
                             .handler = NONE,
                             .fallthrough = NONE,
                             .origin = NO_SPAN};
    StepId writes = body->start + 1 + (body->end == body->start + 1);
    StepId checks = writes + 1 + (body->end == writes + 1);
    body->statements = writes;
    steps[writes].assignments = digest->assignments;
    steps[checks].flags = digest->flags;
    lead_to(program, &steps[body->start], writes);
    lead_to(program, &steps[writes], checks);
    lead_to(program, &steps[checks], body->end);
}

uint32_t drop_unused_bodies(const Run *run, Program *program) {
    uint32_t count = program->bodies.count, dropped = 0;
    Pruner pruner = {.program = program,
                     .stays = bitset_new(count),
                     .value = ARENA_ARRAY(&program->arena, Expr, 1)};
    pruner.value->kind = EXPR_OPAQUE;
    find_staying(&pruner, run);
    uint64_t *is_called = bitset_new(count);
    for (BodyId id = 0; id < count; id++)
        if (bitset_has(pruner.stays, id))
            FOR_EACH_ID (callee, related(&pruner.callees, id))
                bitset_add(is_called, callee);
    Step *digests = ALLOCATE(Step, count);
    for (BodyId id = 0; id < count; id++) {
        if (bitset_has(pruner.stays, id) || !bitset_has(is_called, id))
            continue;
        pruner.digest.count = pruner.checks = 0;
        find_digest(&pruner, id);
        digests[id].flags = pruner.checks;
        digests[id].assignments.count = pruner.digest.count;
        if (pruner.digest.count)
            digests[id].assignments.items = arena_copy(&program->arena, pruner.digest.items,
                                                       pruner.digest.count * sizeof(Assignment));
    }
    for (BodyId id = 0; id < count; id++) {
        if (!bitset_has(pruner.stays, id)) {
            empty_body(program, id, &digests[id]);
            dropped++;
        }
    }
    free(digests);
    free(is_called);
    free(pruner.stays);
    relation_free(&pruner.callees);
    VECTOR_FREE(&pruner.digest);
    return dropped;
}
