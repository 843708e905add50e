/* Slices the program for the search. Three rules run to a fixed point: a kept step tracks what it
 * reads, a step that writes what is tracked is kept, and so is one whose ways lead to different
 * kept steps (weak control closure: Danicic and others, 2011).
 *
 * Variables that may be one object, through a parameter or an access value, are tracked together.
 * Unlike a slice of the net, this one ignores the order of steps, so no tracked value is stale. */
#include "taskdep/deadlock/model.h"

#include "base/bitset.h"
#include "taskdep/net/parts.h"

/* After this many rounds everything is tracked, which bounds the time. */
enum { MAX_ROUNDS = 24 };

typedef struct {
    Model *model;
    const Program *program;
    ModelOptions options;
    VariableId memory; /* stands for all that access values designate */
    VariableId *leader;
    uint64_t *kept;
    bool has_grown;
} Slicer;

/* ---- Variables that are tracked together ---- */

static VariableId leader_of(const Slicer *slicer, VariableId variable) {
    while (slicer->leader[variable] != variable)
        variable = slicer->leader[variable] = slicer->leader[slicer->leader[variable]];
    return variable;
}

/* NONE if it is no place. */
static VariableId root_of(const Program *program, const Expr *place) {
    place = selection_base(place);
    if (place->kind == EXPR_VARIABLE)
        return place->id;
    return is_place(place) ? program->variables.count : NONE;
}

static void unite(Slicer *slicer, VariableId left, VariableId right) {
    if (left != NONE && right != NONE)
        slicer->leader[leader_of(slicer, left)] = leader_of(slicer, right);
}

static void unite_designated(void *context, const Expr *expr) {
    Slicer *slicer = context;
    if (expr->kind == EXPR_ADDRESS)
        unite(slicer, root_of(slicer->program, expr->operands[0]), slicer->memory);
    if (expr->kind == EXPR_NEW)
        unite(slicer, expr->id, slicer->memory);
    for (uint32_t i = 0; i < expr->count; i++)
        unite_designated(slicer, expr->operands[i]);
}

static void unite_parameters(Slicer *slicer, Link link) {
    const Program *program = slicer->program;
    ParameterList formals = port_formals(program, link.port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Parameter *formal = &formals.items[i];
        const Expr *actual = link_actual(program, link, i);
        if (formal->by_reference && formal->expr->kind == EXPR_VARIABLE)
            bitset_add(slicer->model->is_reference, formal->expr->id);
        if (actual && (formal->by_reference || formal->mode != MODE_IN))
            unite(slicer, root_of(program, actual), root_of(program, formal->expr));
    }
}

/* ---- What is tracked ---- */

static void track(Slicer *slicer, VariableId variable) {
    slicer->has_grown |= bitset_add(slicer->model->is_tracked, leader_of(slicer, variable));
}

static void need(Slicer *slicer, const Expr *expr) {
    if (!expr || (expr->kind == EXPR_OPAQUE && !expr->is_bound) || expr->kind == EXPR_REACHABLE)
        return;
    if (expr->kind == EXPR_VARIABLE)
        track(slicer, expr->id);
    else if (expr->kind == EXPR_DEREFERENCE || expr->kind == EXPR_NEW)
        track(slicer, slicer->memory);
    else if (expr->kind == EXPR_COMPONENT && expr->id != COMPONENT_TAG)
        slicer->has_grown |= bitset_add(slicer->model->is_tracked_component, expr->id);
    else if ((expr->kind == EXPR_COMPONENT || expr->kind == EXPR_FIELD) &&
             !bitset_has(slicer->model->is_tracked_component, expr->id))
        return;
    bool is_vague = expr->kind == EXPR_SLICE || expr->kind == EXPR_PART;
    for (uint32_t i = 0; i < (is_vague ? 1 : expr->count); i++)
        need(slicer, expr->operands[i]);
}

static bool has_tracked_path(const Model *model, const Expr *place) {
    for (; is_selection(place); place = place->operands[0])
        if (place->kind == EXPR_COMPONENT && !bitset_has(model->is_tracked_component, place->id))
            return false;
    return true;
}

bool is_tracked_place(const Model *model, const Expr *place) {
    VariableId root = root_of(model->program, place);
    return root != NONE && bitset_has(model->is_tracked, root) && has_tracked_path(model, place);
}

/* While the fixed point runs, only leaders are in the set. */
static bool is_needed(const Slicer *slicer, const Expr *place) {
    VariableId root = root_of(slicer->program, place);
    return root != NONE && bitset_has(slicer->model->is_tracked, leader_of(slicer, root)) &&
           has_tracked_path(slicer->model, place);
}

static const Pdg *pdg_of(const Model *model) { return &model->paths->net->pdg; }

bool is_check_caught(const Model *model, StepId step) {
    return pdg_of(model)->exceptions.reasons[step] & RAISES_BY_CHECK &&
           !(step_at(model->program, step)->passes &&
             is_always_true(step_at(model->program, step)->passes));
}

static bool can_be_false(const Expr *condition) {
    if (condition->kind == EXPR_CONDITIONAL)
        return can_be_false(condition->operands[1]);
    if (condition->kind == EXPR_OPERATION && condition->operation == OP_AND)
        return can_be_false(condition->operands[0]) || can_be_false(condition->operands[1]);
    if (condition->kind == EXPR_OPERATION && condition->operation == OP_OR)
        return can_be_false(condition->operands[0]) && can_be_false(condition->operands[1]);
    for (uint32_t i = 0; condition->kind == EXPR_OPERATION && i < condition->count; i++)
        if (condition->operands[i]->kind == EXPR_OPAQUE)
            return false;
    return condition->kind != EXPR_OPAQUE && !is_always_true(condition);
}

static bool is_check_followed(const Slicer *slicer, StepId id) {
    const Step *step = step_at(slicer->program, id);
    return is_check_caught(slicer->model, id) ||
           (slicer->options.tracks_checks && step->passes && can_be_false(step->passes));
}

const ArrayActual *array_actual(const Model *model, StepId call, uint32_t position) {
    return map_get_pointer(&model->array_actuals, pair_key(call, position));
}

/* The parameter of the bounded loop that a step heads, or NULL. */
static const Expr *loop_counter(const Step *step) {
    const Expr *test = step->flags & STEP_BOUNDED_LOOP && step->successors.count
                           ? step->successors.items[0].condition
                           : NULL;
    return test && test->kind == EXPR_OPERATION && test->operands[0]->kind == EXPR_VARIABLE
               ? test->operands[0]
               : NULL;
}

static void need_parameters(Slicer *slicer, StepId id) {
    const CallGraph *calls = &pdg_of(slicer->model)->calls;
    FOR_EACH_ID (link_id, related(&calls->from_step, id)) {
        Link link = calls->links.items[link_id];
        ParameterList formals = port_formals(slicer->program, link.port);
        bool is_protected =
            is_protected_body(body_at(slicer->program, step_at(slicer->program, link.port)->body));
        for (uint32_t i = 0; i < formals.count; i++) {
            if ((!is_protected || i > 0) && !is_needed(slicer, formals.items[i].expr))
                continue;
            need(slicer, link_actual(slicer->program, link, i));
            const ArrayActual *array = array_actual(slicer->model, id, i);
            need(slicer, array ? array->low : NULL);
            need(slicer, array ? array->high : NULL);
        }
    }
}

static void need_operands(Slicer *slicer, StepId id) {
    const Step *step = step_at(slicer->program, id);
    bool only_reads = step->kind == STEP_ACTION || step->kind == STEP_BRANCH ||
                      step->kind == STEP_RAISE || step->kind == STEP_DELAY;
    if (!only_reads)
        need(slicer, step->operand);
    if (step->kind == STEP_WAIT || is_check_followed(slicer, id))
        need(slicer, step->passes);
    need(slicer, step->index);
    const Expr *counter = slicer->options.forgets_rounds ? loop_counter(step) : NULL;
    FOR_EACH (const Successor, next, step->successors)
        if (!counter || is_needed(slicer, counter))
            need(slicer, next->condition);
    FOR_EACH (const Assignment, assignment, step->assignments)
        if (is_needed(slicer, assignment->target)) {
            need(slicer, assignment->target);
            need(slicer, assignment->value);
        }
    need_parameters(slicer, id);
}

/* ---- What is kept ---- */

static bool calls_what_matters(const Model *model, StepId id) {
    FOR_EACH_ID (callee, net_callees(model->paths->net, id))
        if (bitset_has(model->matters, callee))
            return true;
    return false;
}

static bool has_effect(const Slicer *slicer, const Loops *loops, StepId id) {
    const Step *step = step_at(slicer->program, id);
    const Model *model = slicer->model;
    if (is_tasking(step) || model->paths->wait[id] != WAIT_NONE || step->kind == STEP_RAISE ||
        loops->endless[id] != NONE || is_check_followed(slicer, id) ||
        (slicer->options.watched && bitset_has(slicer->options.watched, id)))
        return true;
    if (step->kind == STEP_DELAY)
        return model->has_aborts || model->paths->action[step->body] != NONE;
    FOR_EACH (const Assignment, assignment, step->assignments)
        if (is_needed(slicer, assignment->target))
            return true;
    return step->kind == STEP_CALL && calls_what_matters(model, id);
}

/* Steps are numbered in the order of the text, so going backwards meets most successors first. */
static bool link_steps(Slicer *slicer, const Body *body) {
    StepId *next_kept = slicer->model->next_kept;
    bool has_changed = false;
    for (StepId id = body->start + body->step_count; id-- > body->start;) {
        StepId found = bitset_has(slicer->kept, id) ? id : NONE;
        FOR_EACH (const Successor, next, step_at(slicer->program, id)->successors) {
            StepId target = next_kept[next->step];
            if (found != id && target != NONE)
                found = found == NONE || found == target ? target : id;
        }
        if (found == id)
            bitset_add(slicer->kept, id);
        has_changed |= next_kept[id] != found;
        next_kept[id] = found;
    }
    return has_changed;
}

static void slice_body(Slicer *slicer, const Loops *loops, BodyId body_id) {
    const Body *body = body_at(slicer->program, body_id);
    Model *model = slicer->model;
    bool has_more = model->next_kept[body->end] == NONE;
    for (StepId id = body->start + body->step_count; id-- > body->start;) {
        StepKind kind = step_at(slicer->program, id)->kind;
        if (kind == STEP_END || kind == STEP_CATCH || kind == STEP_RERAISE)
            bitset_add(slicer->kept, id);
        if (!is_reachable(model->paths, id))
            continue;
        if (has_effect(slicer, loops, id)) {
            has_more |= bitset_add(slicer->kept, id);
            slicer->has_grown |= bitset_add(model->matters, body_id);
        }
        if (bitset_has(slicer->kept, id))
            need_operands(slicer, id);
    }
    if (!has_more)
        return;
    slicer->has_grown = true;
    for (uint32_t i = 0; i < body->step_count; i++)
        model->next_kept[body->start + i] = NONE;
    while (link_steps(slicer, body))
        continue;
}

static void track_everything(Slicer *slicer) {
    for (VariableId variable = 0; variable <= slicer->memory; variable++)
        track(slicer, variable);
    for (ComponentId id = RESERVED_COMPONENTS; id < slicer->program->components.count; id++)
        bitset_add(slicer->model->is_tracked_component, id);
}

static void slice_program(Slicer *slicer, const Loops *loops) {
    const Model *model = slicer->model;
    const Relation *groups = &pdg_of(model)->calls.groups;
    uint32_t count = slicer->program->bodies.count, round = 0;
    do {
        slicer->has_grown = false;
        if (++round == MAX_ROUNDS)
            track_everything(slicer);
        for (uint32_t i = 0; i < count; i++) {
            BodyId body = groups->items[round % 2 ? i : count - 1 - i];
            if (may_run(model->paths->net, body))
                slice_body(slicer, loops, body);
        }
    } while (slicer->has_grown);
}

/* ---- What the search needs to know besides ---- */

static void survey_step(Slicer *slicer, StepId id) {
    const Step *step = step_at(slicer->program, id);
    Model *model = slicer->model;
    visit_step_expressions(step, unite_designated, slicer);
    model->has_aborts |= step->kind == STEP_ABORT;
    FOR_EACH (const Successor, next, step->successors)
        model->has_aborts |= next->alternative == ALTERNATIVE_ABORTABLE;
    if (loop_counter(step))
        bitset_add(model->is_counter, loop_counter(step)->id);
    if (step->kind != STEP_ABORT)
        return;
    IdVector victims = {0};
    net_partner_tasks(model->paths->net, id, &victims);
    FOR_EACH_ID (body, ids_view(&victims))
        bitset_add(model->is_aborted, body);
    VECTOR_FREE(&victims);
}

/* Whether the write may be seen outside the step's own frame. */
static bool writes_outside(const Model *model, const Step *step, const Expr *target) {
    const Program *program = model->program;
    VariableId root = root_of(program, target);
    return is_tracked_place(model, target) &&
           (root == program->variables.count || bitset_has(model->is_reference, root) ||
            program->variables.items[root].owner != step->body);
}

static bool is_pure_step(const Model *model, StepId id) {
    const Program *program = model->program;
    const Step *step = step_at(program, id);
    if (is_tasking(step) || model->paths->wait[id] != WAIT_NONE || step->kind == STEP_RAISE ||
        step->kind == STEP_DELAY)
        return false;
    FOR_EACH (const Assignment, assignment, step->assignments)
        if (writes_outside(model, step, assignment->target))
            return false;
    FOR_EACH (const Parameter, actual, step->parameters)
        if (actual->mode != MODE_IN && writes_outside(model, step, actual->expr))
            return false;
    return true;
}

static void find_pure_bodies(Model *model, const Loops *loops, const uint64_t *watched) {
    const Paths *paths = model->paths;
    uint32_t count = model->program->bodies.count;
    uint64_t *is_impure = ALLOCATE(uint64_t, count);
    FOR_EACH_ID (id, ids_view(&paths->steps))
        if (is_kept(model, id) &&
            (loops->endless[id] != NONE || (watched && bitset_has(watched, id)) ||
             !is_pure_step(model, id)))
            is_impure[step_at(model->program, id)->body] = 1;
    gather_reachable(&paths->calls, is_impure, 1);
    for (BodyId body = 0; body < count; body++)
        if (!is_impure[body])
            bitset_add(model->is_pure, body);
    free(is_impure);
}

Model model_make(const Paths *paths, const Loops *loops, ModelOptions options) {
    const Program *program = paths->program;
    uint32_t variables = program->variables.count + 1, bodies = program->bodies.count;
    Model model = {.paths = paths,
                   .program = program,
                   .next_kept = allocate_ids(program->steps.count),
                   .matters = bitset_new(bodies),
                   .is_pure = bitset_new(bodies),
                   .is_aborted = bitset_new(bodies),
                   .is_tracked = bitset_new(variables),
                   .is_designated = bitset_new(variables),
                   .is_reference = bitset_new(variables),
                   .is_counter = bitset_new(variables),
                   .is_tracked_component = bitset_new(program->components.count)};
    Slicer slicer = {.model = &model,
                     .program = program,
                     .options = options,
                     .memory = variables - 1,
                     .leader = allocate_ids(variables),
                     .kept = bitset_new(program->steps.count)};
    for (VariableId variable = 0; variable < variables; variable++)
        slicer.leader[variable] = variable;
    FOR_EACH_ID (id, ids_view(&paths->steps))
        survey_step(&slicer, id);
    FOR_EACH (ArrayActual, array, program->array_actuals)
        map_put_pointer(&model.array_actuals, pair_key(array->step, array->position), array);
    FOR_EACH (const Link, link, pdg_of(&model)->calls.links)
        if (may_run(paths->net, step_at(program, link->step)->body))
            unite_parameters(&slicer, *link);
    slice_program(&slicer, loops);
    for (VariableId variable = 0; variable < variables; variable++) {
        if (bitset_has(model.is_tracked, leader_of(&slicer, variable)))
            bitset_add(model.is_tracked, variable);
        if (leader_of(&slicer, variable) == leader_of(&slicer, slicer.memory))
            bitset_add(model.is_designated, variable);
    }
    find_pure_bodies(&model, loops, options.watched);
    free(slicer.leader);
    free(slicer.kept);
    return model;
}

void model_free(Model *model) {
    void *arrays[] = {model->next_kept,    model->matters,    model->is_pure,
                      model->is_aborted,   model->is_tracked, model->is_designated,
                      model->is_reference, model->is_counter, model->is_tracked_component};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    map_free(&model->array_actuals);
}
