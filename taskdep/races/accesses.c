/* The net takes a by-reference parameter to be touched at the call. Here it is followed into the
 * callee, which may touch it only under a lock. */
#include "taskdep/races/accesses.h"

#include "base/bitset.h"

/* Past this many accesses or formals for one cell, a call stands for all that its callee does. */
enum { MOST_FOLLOWED = 4000 };

static bool is_atomic(const Places *places, PlaceId cell) {
    const Place *place = place_at(places, cell);
    for (; place->parent != NONE; place = place_at(places, place->parent))
        if (!is_element(place->selector) &&
            (place->selector < RESERVED_COMPONENTS ||
             places->program->components.items[place->selector].is_atomic))
            return true;
    return place_variable(places, cell)->is_atomic;
}

uint64_t *find_published(const Net *net) {
    const Program *program = net->pdg.program;
    const Places *places = &net->pdg.places;
    uint64_t *holds_task = bitset_new(program->bodies.count);
    uint64_t *is_seen = bitset_new(program->variables.count);
    FOR_EACH (const Task, task, net->tasks.list) {
        const Body *body = body_at(program, task->body);
        FOR_EACH (const Parameter, formal, body->formals)
            bitset_add(is_seen, formal->expr->id);
        for (BodyId outer = body->parent; outer != NONE; outer = body_at(program, outer)->parent)
            bitset_add(holds_task, outer);
    }
    FOR_EACH (const Step, step, program->steps)
        if (step->kind == STEP_ACCEPT)
            FOR_EACH (const Parameter, formal, step->parameters)
                bitset_add(is_seen, formal->expr->id);
    for (PlaceId cell = 0; cell < places->places.count; cell++) {
        const Variable *variable = place_variable(places, cell);
        if (variable && variable->kind != VARIABLE_HEAP &&
            bitset_has(net->is_shared, net->pdg.effects.leader[cell]) &&
            (variable->owner == NONE || bitset_has(holds_task, variable->owner)))
            bitset_add(is_seen, place_at(places, cell)->root);
    }
    uint64_t *is_published =
        variables_designated_from(net->pdg.pointers.solver, is_seen, program->variables.count);
    free(holds_task);
    free(is_seen);
    return is_published;
}

bool is_exposed(const Net *net, const uint64_t *is_published, PlaceId cell) {
    const Pdg *pdg = &net->pdg;
    const Variable *variable = place_variable(&pdg->places, cell);
    PlaceId leader = pdg->effects.leader[cell], root = place_at(&pdg->places, cell)->root;
    if (!variable || variable->span.file == NONE || !bitset_has(net->is_shared, leader) ||
        !related(&pdg->effects.writers, leader).count || is_atomic(&pdg->places, cell) ||
        map_has(&pdg->pointers.task_records, root))
        return false;
    return variable->kind == VARIABLE_OBJECT ||
           (variable->kind == VARIABLE_HEAP && bitset_has(is_published, root));
}

static bool span_holds(Span outer, Span inner) {
    return outer.file == inner.file && outer.begin <= inner.begin && inner.end <= outer.end;
}

/* The place that a transfer writes or lends, or NULL. */
static const Expr *target_of(const Program *program, const Transfer *transfer) {
    const Step *step = step_at(program, transfer->step);
    if (transfer->kind == TRANSFER_ASSIGNMENT)
        return step->assignments.items[transfer->position].target;
    bool is_actual = transfer->kind == TRANSFER_ACTUAL_IN || transfer->kind == TRANSFER_ACTUAL_OUT;
    return is_actual && transfer->position < step->parameters.count
               ? step->parameters.items[transfer->position].expr
               : NULL;
}

/* No other task can name an object before its declaration or allocator is done. */
static bool initializes(const Program *program, const Transfer *transfer, const Variable *object) {
    const Step *step = step_at(program, transfer->step);
    if (!span_holds(step->origin, object->span) &&
        (step->statement == NONE ||
         !span_holds(program->statements.items[step->statement].span, object->span)))
        return false;
    const Expr *target = target_of(program, transfer);
    if (object->kind != VARIABLE_HEAP || !target)
        return object->kind != VARIABLE_HEAP;
    /* The same statement may touch older objects of the allocator, which it names otherwise. */
    const Expr *base = selection_base(target);
    if (base->kind != EXPR_DEREFERENCE)
        return base->kind == EXPR_VARIABLE && &program->variables.items[base->id] == object;
    base = base->operands[0];
    return base->kind == EXPR_NEW ||
           (base->kind == EXPR_VARIABLE &&
            program->variables.items[base->id].kind == VARIABLE_TEMPORARY);
}

/* A formal that stands for the cell. */
typedef struct {
    PlaceId formal;
    FrameId frame;
} Loan;

typedef struct {
    Frames *frames;
    const Pdg *pdg;
    AccessVector *accesses;
    Site site;
    VECTOR(Loan) loans;
    Map lent; /* the pairs of a formal and holds that have been followed from this site */
    uint32_t followed;
} Finder;

static void add_access(Finder *finder, FrameId frame, StepId step, bool is_write) {
    HoldId holds = holds_at_step(finder->frames, frame, step);
    PUSH(finder->accesses, (Access){finder->site, step, frame, holds, is_write});
    finder->followed++;
}

static void lend(Finder *finder, FrameId caller, const Transfer *actual) {
    const Pdg *pdg = finder->pdg;
    Link link = pdg->calls.links.items[actual->link];
    const Body *callee = body_at(pdg->program, step_at(pdg->program, link.port)->body);
    if ((actual->position == 0 && is_protected_body(callee)) ||
        is_atomic(&pdg->places, actual->formal))
        return;
    PlaceId formal = pdg->effects.leader[actual->formal];
    if (finder->followed++ > MOST_FOLLOWED) {
        /* One of its writers binds it. */
        add_access(finder, caller, link.step, related(&pdg->effects.writers, formal).count > 1);
        return;
    }
    CallFrame frame = frame_of_call(finder->frames, caller, link);
    if (!map_add(&finder->lent, pair_key(formal, frame.holds)))
        return;
    PUSH(&finder->loans, (Loan){formal, finder->frames->list.count});
    PUSH(&finder->frames->list, frame);
}

static bool lends(const Pdg *pdg, const Transfer *transfer, PlaceId cell) {
    Cells referents = {transfer->uses.first, transfer->referents};
    return ids_find(transfer_cells(&pdg->transfers, referents), cell) != NONE;
}

/* What is handed back by reference was lent first, and has been followed from there. */
static void visit(Finder *finder, FrameId frame, const Transfer *transfer, PlaceId cell,
                  bool is_write) {
    if (transfer->kind == TRANSFER_FORMAL_IN || transfer->kind == TRANSFER_FORMAL_OUT ||
        (is_write && transfer->by_reference) ||
        bitset_has(finder->pdg->flow.is_idle, transfer->step))
        return;
    if (!is_write && lends(finder->pdg, transfer, cell))
        lend(finder, frame, transfer);
    else
        add_access(finder, frame, transfer->step, is_write);
}

static void follow_loans(Finder *finder) {
    const Pdg *pdg = finder->pdg;
    for (uint32_t i = 0; i < finder->loans.count; i++) {
        Loan loan = finder->loans.items[i];
        FOR_EACH_ID (id, related(&pdg->effects.writers, loan.formal))
            visit(finder, loan.frame, transfer_at(pdg, id), loan.formal, true);
        FOR_EACH_ID (id, related(&pdg->effects.readers, loan.formal))
            visit(finder, loan.frame, transfer_at(pdg, id), loan.formal, false);
    }
    finder->loans.count = 0;
    map_free(&finder->lent);
}

void find_accesses(Frames *frames, PlaceId cell, AccessVector *accesses) {
    const Pdg *pdg = &frames->net->pdg;
    Finder finder = {.frames = frames, .pdg = pdg, .accesses = accesses};
    PlaceId leader = pdg->effects.leader[cell];
    for (int is_write = 0; is_write < 2; is_write++) {
        FOR_EACH_ID (id,
                     related(is_write ? &pdg->effects.writers : &pdg->effects.readers, leader)) {
            const Transfer *transfer = transfer_at(pdg, id);
            if (initializes(pdg->program, transfer, place_variable(&pdg->places, cell)))
                continue;
            FOR_EACH_ID (frame,
                         related(&frames->of_body, step_at(pdg->program, transfer->step)->body)) {
                finder.site = (Site){transfer->step, frames->list.items[frame].task};
                visit(&finder, frame, transfer, leader, is_write);
                follow_loans(&finder);
            }
        }
    }
    VECTOR_FREE(&finder.loans);
}
