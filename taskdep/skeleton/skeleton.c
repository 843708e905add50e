/* Starts from the tasking steps, and adds in turns the data that kept steps read, the steps that
 * write it, and the branches that choose between kept steps (the weak control closure of Danicic
 * and others). Loops with nothing kept in them are taken to end. */
#include "taskdep/skeleton/skeleton.h"

#include "base/bitset.h"
#include "taskdep/deadlock/waits.h"
#include "taskdep/net/parts.h"

static void add(Skeleton *skeleton, uint64_t *set, uint32_t member) {
    skeleton->has_grown |= bitset_add(set, member);
}

static void track(Skeleton *skeleton, ShapeId id) {
    if (id == NONE)
        return;
    skeleton->has_grown |= !shape_at(&skeleton->shapes, id)->is_tracked;
    shape_at(&skeleton->shapes, id)->is_tracked = true;
}

/* ---- Data ---- */

static void need_value(Skeleton *skeleton, const Expr *value);

static void need_address(Skeleton *skeleton, const Expr *place) {
    place = shaped_prefix(&skeleton->shapes, place);
    if (place_shape(&skeleton->shapes, place) == NONE)
        return;
    for (; is_selection(place); place = place->operands[0])
        if (place->kind == EXPR_ELEMENT)
            need_value(skeleton, place->operands[1]);
    if (place->kind == EXPR_VARIABLE)
        add(skeleton, skeleton->is_needed, place->id);
    else
        need_value(skeleton, place->operands[0]);
}

static void need_task(Skeleton *skeleton, const Expr *task) {
    need_value(skeleton, task);
    track(skeleton, designated_shape(&skeleton->shapes, task));
}

/* Of a scalar. */
static void need_value(Skeleton *skeleton, const Expr *value) {
    int64_t number;
    if (!value || value->kind == EXPR_OPAQUE || static_number(&skeleton->counts, value, &number))
        return;
    if (is_place(value)) {
        ShapeId shape = place_shape(&skeleton->shapes, value);
        if (shape == NONE || shape_at(&skeleton->shapes, shape)->is_blurred)
            return;
        track(skeleton, shape);
        need_address(skeleton, value);
    } else if (value->kind == EXPR_ADDRESS) {
        need_address(skeleton, value->operands[0]);
    } else if (value->kind == EXPR_NEW) {
        add(skeleton, skeleton->is_needed, value->id);
    } else if (value->kind == EXPR_TERMINATED || value->kind == EXPR_CALLABLE) {
        need_task(skeleton, value->operands[0]);
    } else {
        for (uint32_t i = 0; i < value->count; i++)
            need_value(skeleton, value->operands[i]);
    }
}

/* Of a value that is copied into a shape. */
static void need_copy(Skeleton *skeleton, ShapeId target, const Expr *value) {
    if (!shape_size(&skeleton->shapes, target))
        return;
    const Shape *shape = shape_at(&skeleton->shapes, target);
    if (value->kind == EXPR_AGGREGATE) {
        for (uint32_t i = 0; i < value->count; i++) {
            const Expr *part = value->operands[i];
            shape = shape_at(&skeleton->shapes, target);
            ShapeId inner = part->kind == EXPR_ITEM ? shape->element : NONE;
            FOR_EACH (const Field, field, shape->fields)
                if (part->kind == EXPR_FIELD && field->component == part->id)
                    inner = field->shape;
            if (inner != NONE)
                need_copy(skeleton, inner, part->operands[0]);
        }
    } else if (shape->is_tracked) {
        need_value(skeleton, value);
    } else if (is_place(value) && place_shape(&skeleton->shapes, value) != NONE) {
        need_address(skeleton, value);
    }
}

bool is_tracked_target(Skeleton *skeleton, const Expr *place) {
    place = shaped_prefix(&skeleton->shapes, place);
    if (!shape_size(&skeleton->shapes, place_shape(&skeleton->shapes, place)))
        return false;
    const Expr *base = selection_base(place);
    return base->kind != EXPR_VARIABLE || bitset_has(skeleton->is_needed, base->id);
}

/* ---- Steps ---- */

static void keep(Skeleton *skeleton, StepId step) {
    add(skeleton, skeleton->is_kept, step);
    add(skeleton, skeleton->is_kept_body, step_at(skeleton->program, step)->body);
}

static void follow_parameter(Skeleton *skeleton, Link link, const Parameter *formal,
                             const Expr *actual) {
    VariableId id = formal->expr->id;
    if ((formal->by_reference || formal->mode & MODE_OUT) && is_place(actual) &&
        is_tracked_target(skeleton, actual)) {
        add(skeleton, skeleton->is_needed, id);
        if (formal->mode & MODE_OUT && !formal->by_reference)
            add(skeleton, skeleton->is_kept_body, step_at(skeleton->program, link.port)->body);
        need_address(skeleton, actual);
    }
    if (!bitset_has(skeleton->is_needed, id))
        return;
    if (formal->by_reference)
        need_address(skeleton, actual);
    else if (formal->mode & MODE_IN)
        need_copy(skeleton, id, actual);
}

static void follow_summary(Skeleton *skeleton, StepId call) {
    if (may_callee_raise(skeleton->net, call))
        keep(skeleton, call);
    FOR_EACH (const Parameter, actual, step_at(skeleton->program, call)->parameters) {
        if (actual->mode & MODE_OUT && is_tracked_target(skeleton, actual->expr)) {
            keep(skeleton, call);
            need_address(skeleton, actual->expr);
        }
    }
}

static void follow_link(Skeleton *skeleton, Link link) {
    const Program *program = skeleton->program;
    BodyId callee = step_at(program, link.port)->body;
    if (bitset_has(skeleton->is_summarized, callee)) {
        follow_summary(skeleton, link.step);
        return;
    }
    ParameterList formals = port_formals(program, link.port);
    for (uint32_t i = 0; i < formals.count; i++)
        if (link_actual(program, link, i))
            follow_parameter(skeleton, link, &formals.items[i], link_actual(program, link, i));
    if (step_at(program, link.step)->kind != STEP_CALL ||
        !bitset_has(skeleton->is_kept_body, callee))
        return;
    keep(skeleton, link.step);
    if (is_protected_body(body_at(program, callee)) && formals.count) {
        add(skeleton, skeleton->is_needed, formals.items[0].expr->id);
        track(skeleton, formals.items[0].expr->id);
    }
    if (body_at(program, callee)->is_family)
        need_value(skeleton, formals.items[1].expr);
}

static bool is_seed(const Skeleton *skeleton, StepId id) {
    const Step *step = step_at(skeleton->program, id);
    if (step->kind == STEP_DELAY && skeleton->has_aborts)
        return true;
    return step->kind == STEP_RAISE || is_tasking(step) ||
           step->flags & (STEP_UNKNOWN_CODE | STEP_SELECTED) || bitset_has(skeleton->may_fail, id);
}

/* The steps that give a kept body its ways in and out. */
static bool is_framing(const Skeleton *skeleton, StepId id) {
    const Step *step = step_at(skeleton->program, id);
    const Body *body = body_at(skeleton->program, step->body);
    return step->kind == STEP_END || step->kind == STEP_CATCH || step->kind == STEP_RERAISE ||
           (is_task_body(body) && id == body->statements);
}

static void follow_step(Skeleton *skeleton, StepId id) {
    const Step *step = step_at(skeleton->program, id);
    /* A handler that raises another exception matters only in a body that is kept anyway. */
    if (is_seed(skeleton, id) ||
        (bitset_has(skeleton->is_kept_body, step->body) && is_framing(skeleton, id)))
        keep(skeleton, id);
    FOR_EACH (const Assignment, assignment, step->assignments) {
        if (!is_tracked_target(skeleton, assignment->target))
            continue;
        keep(skeleton, id);
        need_address(skeleton, assignment->target);
        if (!assignment->is_partial)
            need_copy(skeleton, place_shape(&skeleton->shapes, assignment->target),
                      assignment->value);
    }
    const CallGraph *calls = &skeleton->net->pdg.calls;
    FOR_EACH_ID (link, related(&calls->from_step, id))
        follow_link(skeleton, calls->links.items[link]);
    if (!bitset_has(skeleton->is_kept, id))
        return;
    need_value(skeleton, step->index);
    if (step->kind == STEP_WAIT || bitset_has(skeleton->may_fail, id))
        need_value(skeleton, step->passes);
    FOR_EACH (const Successor, next, step->successors)
        need_value(skeleton, next->condition);
    if (step->kind == STEP_WAIT)
        need_value(skeleton, step->operand);
    else if (step->kind == STEP_CREATE || step->kind == STEP_ENTRY_CALL || step->kind == STEP_ABORT)
        need_task(skeleton, step->operand);
}

/* Spreads each kept step backward. Where two meet, a branch chooses between them. */
static void keep_branches(Skeleton *skeleton, const Relation *predecessors) {
    StepId *next = skeleton->next_kept;
    IdVector queue = {0};
    for (StepId id = 0; id < skeleton->program->steps.count; id++) {
        next[id] = bitset_has(skeleton->is_kept, id) ? id : NONE;
        if (next[id] != NONE)
            PUSH(&queue, id);
    }
    for (uint32_t i = 0; i < queue.count; i++) {
        StepId id = queue.items[i];
        FOR_EACH_ID (before, related(predecessors, id)) {
            if (next[before] == NONE) {
                next[before] = next[id];
                PUSH(&queue, before);
            } else if (next[before] != next[id]) {
                keep(skeleton, before);
            }
        }
    }
    VECTOR_FREE(&queue);
}

static void note_step(Skeleton *skeleton, StepId id, PairVector *flow) {
    const Step *step = step_at(skeleton->program, id);
    FOR_EACH (const Successor, next, step->successors)
        PUSH(flow, (Pair){next->step, id});
    FOR_EACH (const Parameter, formal, port_formals(skeleton->program, id))
        if (formal->by_reference)
            bitset_add(skeleton->is_reference, formal->expr->id);
    /* Whether a select has an open alternative is worked out exactly. */
    if (skeleton->net->pdg.exceptions.reasons[id] & RAISES_BY_CHECK && step->kind != STEP_SELECT &&
        step->kind != STEP_WAIT &&
        step->flags & (STEP_CHECKS | STEP_CHECKS_PROGRAM | STEP_LIBRARY_RAISES))
        bitset_add(skeleton->may_fail, id);
    skeleton->has_timed_calls |=
        step->kind == STEP_ENTRY_CALL && step->flags & (STEP_SELECTED | STEP_REQUEUE);
    skeleton->has_aborts |=
        step->kind == STEP_ABORT && bitset_has(skeleton->net->tasks.is_run, step->body);
}

static void find_shared(Skeleton *skeleton) {
    const Pdg *pdg = &skeleton->net->pdg;
    for (PlaceId cell = 0; cell < pdg->places.places.count; cell++) {
        const Variable *variable = place_variable(&pdg->places, cell);
        if (variable && variable->kind != VARIABLE_CONSTANT &&
            bitset_has(skeleton->net->is_shared, pdg->effects.leader[cell]))
            bitset_add(skeleton->is_shared, place_at(&pdg->places, cell)->root);
    }
}

static bool is_own(const Program *program, const Step *step, const Expr *target) {
    const Expr *base = selection_base(target);
    return base->kind == EXPR_VARIABLE && program->variables.items[base->id].owner == step->body;
}

static bool only_computes(const Program *program, const Step *step) {
    bool is_local = step->kind < STEP_CREATE && !(step->flags & STEP_UNKNOWN_CODE) &&
                    !is_protected_body(body_at(program, step->body));
    FOR_EACH (const Assignment, assignment, step->assignments)
        is_local &= is_own(program, step, assignment->target);
    FOR_EACH (const Parameter, actual, step->parameters)
        is_local &= !(actual->mode & MODE_OUT) || is_own(program, step, actual->expr);
    return is_local;
}

static uint64_t *find_summarized(const Pdg *pdg) {
    const Program *program = pdg->program;
    uint64_t *has_effects = ALLOCATE(uint64_t, program->bodies.count); /* rows of one word */
    FOR_EACH (const Step, step, program->steps)
        has_effects[step->body] |= !only_computes(program, step);
    gather_reachable(&pdg->calls.calls, has_effects, 1);
    uint64_t *is_summarized = bitset_new(program->bodies.count);
    for (BodyId body = 0; body < program->bodies.count; body++)
        if (bitset_has(pdg->calls.is_recursive, body) && !has_effects[body])
            bitset_add(is_summarized, body);
    free(has_effects);
    return is_summarized;
}

void skeleton_build(Skeleton *skeleton, const Net *net) {
    const Program *program = net_program(net);
    uint32_t variables = program->variables.count, steps = program->steps.count;
    *skeleton = (Skeleton){.net = net,
                           .program = program,
                           .counts = find_counts(net),
                           .is_needed = bitset_new(variables),
                           .is_reference = bitset_new(variables),
                           .is_shared = bitset_new(variables),
                           .is_kept = bitset_new(steps),
                           .may_fail = bitset_new(steps),
                           .next_kept = allocate_ids(steps),
                           .is_kept_body = bitset_new(program->bodies.count),
                           .is_recursive = net->pdg.calls.is_recursive,
                           .is_summarized = find_summarized(&net->pdg)};
    skeleton->shapes = find_shapes(net, &skeleton->counts);
    find_shared(skeleton);
    PairVector flow = {0};
    for (StepId id = 0; id < steps; id++)
        note_step(skeleton, id, &flow);
    Relation predecessors = relation_take(steps, &flow);
    FOR_EACH (const Task, task, net->tasks.list)
        add(skeleton, skeleton->is_kept_body, task->body);
    while (skeleton->has_grown) {
        skeleton->has_grown = false;
        for (StepId id = steps; id--;)
            if (bitset_has(net->tasks.is_run, step_at(program, id)->body) &&
                !bitset_has(skeleton->is_summarized, step_at(program, id)->body))
                follow_step(skeleton, id);
        keep_branches(skeleton, &predecessors);
    }
    relation_free(&predecessors);
}

void skeleton_free(Skeleton *skeleton) {
    shapes_free(&skeleton->shapes);
    counts_free(&skeleton->counts);
    uint64_t *sets[] = {skeleton->is_needed, skeleton->is_reference, skeleton->is_shared,
                        skeleton->is_kept,   skeleton->may_fail,     skeleton->is_kept_body};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        free(sets[i]);
    free(skeleton->next_kept);
    free(skeleton->is_summarized);
}
