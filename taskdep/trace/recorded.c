/* Finds the places that the probes of accesses stand for, by way of the names that they span, and
 * the cells of which a step reads nothing else. */
#include "taskdep/trace/recorded.h"

#include "base/bitset.h"
#include "taskdep/trace/hazards.h"

typedef struct {
    ProbeId probe;
    const Expr *place; /* of an allocation, the access value */
} Access;

typedef struct {
    Recorded *recorded;
    Pdg *pdg;
    Relation owned;          /* from a probe to its accesses that did not fail */
    Relation mentions;       /* by statement */
    uint64_t *is_uncopied;   /* by variable: a formal that was always its actual itself */
    VECTOR(Access) accesses; /* of the present statement */
    PairVector covered;      /* of the present step: a leader and a read */
    IdVector uncovered, cells;
} Binder;

static const Probe *probe_at(const Binder *binder, ProbeId id) {
    return &binder->recorded->run->trace->probes[id];
}

bool passes_protected_object(const Pdg *pdg, const Transfer *transfer) {
    if (transfer->is_global || transfer->kind < TRANSFER_ACTUAL_IN)
        return false;
    const Variable *formal = place_variable(&pdg->places, transfer->formal);
    const Body *body =
        formal && formal->owner != NONE ? body_at(pdg->program, formal->owner) : NULL;
    return body && is_protected_body(body) && body->formals.count &&
           body->formals.items[0].expr->id == place_at(&pdg->places, transfer->formal)->root;
}

/* ---- The accesses of a statement ---- */

/* NULL unless the statement makes just one object. */
static const Expr *sole_allocation(const Binder *binder, IdList steps) {
    const Expr *pointer = NULL;
    uint32_t count = 0;
    FOR_EACH_ID (step, steps)
        FOR_EACH (const Assignment, assignment, step_at(binder->pdg->program, step)->assignments)
            if (assignment->value->kind == EXPR_NEW && !count++)
                pointer = assignment->target;
    return count == 1 ? pointer : NULL;
}

static void find_accesses(Binder *binder, StatementId statement, IdList steps, ProbeId owner) {
    const Run *run = binder->recorded->run;
    binder->accesses.count = 0;
    FOR_EACH_ID (probe, related(&binder->owned, owner)) {
        Span span = probe_span(run, probe);
        const Expr *place = NULL;
        FOR_EACH_ID (id, related(&binder->mentions, statement)) {
            const Mention *mention = &run->program->mentions.items[id];
            if (mention->span.begin == span.begin && mention->span.end == span.end)
                PUSH(&binder->accesses, (Access){probe, mention->place});
        }
        if (probe_at(binder, probe)->kind == PROBE_ALLOCATION)
            place = sole_allocation(binder, steps);
        if (place)
            PUSH(&binder->accesses, (Access){probe, place});
    }
}

/* The access of that kind to the place, or to an object that it is a part of. */
static ProbeId access_to(const Binder *binder, const Expr *place, ProbeKind kind) {
    for (; place; place = is_selection(place) ? place->operands[0] : NULL) {
        if (place->kind == EXPR_COMPONENT && place->id < RESERVED_COMPONENTS)
            return 0;
        FOR_EACH (const Access, access, binder->accesses) {
            ProbeKind own = probe_at(binder, access->probe)->kind;
            if (own == PROBE_ALLOCATION ? kind == PROBE_WRITE && place->kind == EXPR_DEREFERENCE &&
                                              place->operands[0] == access->place
                                        : own == kind && place == access->place)
                return access->probe;
        }
    }
    return 0;
}

/* ---- Reads ---- */

static void visit_value(Binder *binder, const Expr *value);

static void visit_operands(Binder *binder, const Expr *expr, uint32_t first) {
    for (uint32_t i = first; i < expr->count; i++)
        visit_value(binder, expr->operands[i]);
}

static void visit_address(Binder *binder, const Expr *place) {
    for (; is_selection(place); place = place->operands[0])
        visit_operands(binder, place, 1);
    if (is_place(place))
        visit_operands(binder, place, 0);
    else
        visit_value(binder, place);
}

static bool can_be_recorded(const Binder *binder, PlaceId cell) {
    const Variable *variable = place_variable(&binder->pdg->places, cell);
    const Place *place = place_at(&binder->pdg->places, cell);
    return variable && (variable->kind == VARIABLE_OBJECT || variable->kind == VARIABLE_HEAP) &&
           (!place->depth || place->selector >= RESERVED_COMPONENTS);
}

/* The cells of a place include those of its indices, which are then judged by themselves. */
static void visit_place(Binder *binder, const Expr *place) {
    ProbeId read = access_to(binder, place, PROBE_READ);
    binder->cells.count = 0;
    cells_read_by(&binder->pdg->places, place, &binder->cells);
    FOR_EACH_ID (cell, ids_view(&binder->cells)) {
        PlaceId leader = binder->pdg->effects.leader[cell];
        if (!read || !can_be_recorded(binder, cell))
            PUSH(&binder->uncovered, leader);
        FOR_EACH (const Access, access, binder->accesses) /* a place may be named twice */
            if (read && probe_at(binder, access->probe)->kind == PROBE_READ &&
                (access->probe == read || access->place == place))
                PUSH(&binder->covered, (Pair){leader, access->probe});
    }
    visit_address(binder, place);
}

static void visit_value(Binder *binder, const Expr *value) {
    if (!value)
        return;
    if (is_place(value))
        visit_place(binder, value);
    else if (value->kind == EXPR_ADDRESS)
        visit_address(binder, value->operands[0]);
    else
        visit_operands(binder, value, 0);
}

static void visit_step(Binder *binder, const Step *step) {
    visit_value(binder, step->operand);
    visit_value(binder, step->index);
    FOR_EACH (const Successor, successor, step->successors)
        visit_value(binder, successor->condition);
    FOR_EACH (const Assignment, assignment, step->assignments) {
        visit_value(binder, assignment->value);
        visit_address(binder, assignment->target);
    }
    FOR_EACH (const Parameter, actual, step->parameters) {
        bool is_named = actual->by_reference ? step->kind == STEP_CALL : actual->mode == MODE_OUT;
        (is_named ? visit_address : visit_value)(binder, actual->expr);
    }
}

static void bind_reads(Binder *binder, StepId id) {
    Recorded *recorded = binder->recorded;
    binder->covered.count = binder->uncovered.count = 0;
    visit_step(binder, step_at(binder->pdg->program, id));
    ids_sort_unique(&binder->uncovered);
    FOR_EACH (const Pair, pair, binder->covered) {
        uint64_t key = pair_key(id, pair->from);
        if (ids_find(ids_view(&binder->uncovered), pair->from) != NONE ||
            bitset_has(recorded->is_racy, pair->from) || map_has(&recorded->read_lists, key))
            continue;
        uint32_t head = recorded->reads.count;
        map_put(&recorded->read_lists, key, head);
        PUSH(&recorded->reads, 0);
        for (const Pair *other = pair; other != pair_end; other++)
            if (other->from == pair->from)
                PUSH(&recorded->reads, other->to);
        recorded->reads.items[head] = recorded->reads.count - head - 1;
    }
}

IdList recorded_reads(const Recorded *recorded, VertexId vertex, PlaceId cell) {
    const Pdg *pdg = &recorded->net->pdg;
    StepId step = pdg->graph.steps.items[vertex];
    uint32_t head =
        step == NONE || cell == NONE ? NONE : map_get(&recorded->read_lists, pair_key(step, cell));
    if (head == NONE)
        return (IdList){0};
    /* What a callee reads through a reference or as a global, it reads later. */
    const Transfer *transfer =
        recorded->transfers[vertex] == NONE ? NULL : transfer_at(pdg, recorded->transfers[vertex]);
    if (transfer && step_at(pdg->program, step)->kind == STEP_CALL &&
        is_referent(pdg, transfer, cell))
        return (IdList){0};
    return (IdList){recorded->reads.items + head + 1, recorded->reads.items[head]};
}

/* ---- Writes and parameters ---- */

static const Expr *place_of(const Pdg *pdg, const Transfer *transfer) {
    const Program *program = pdg->program;
    if (transfer->kind == TRANSFER_ASSIGNMENT)
        return step_at(program, transfer->step)->assignments.items[transfer->position].target;
    if (transfer->kind == TRANSFER_ACTUAL_IN || transfer->kind == TRANSFER_ACTUAL_OUT)
        return link_actual(program, pdg->calls.links.items[transfer->link], transfer->position);
    if (transfer->kind == TRANSFER_FORMAL_IN)
        FOR_EACH (const Parameter, formal, port_formals(program, transfer->step))
            if (formal->expr->id == place_at(&pdg->places, transfer->formal)->root)
                return formal->expr;
    return NULL;
}

static void bind_transfers(Binder *binder, StepId step) {
    Recorded *recorded = binder->recorded;
    FOR_EACH_ID (id, related(&binder->pdg->transfers_at, step)) {
        const Transfer *transfer = transfer_at(binder->pdg, id);
        const Expr *place = transfer->is_global ? NULL : place_of(binder->pdg, transfer);
        if (transfer->defines.count)
            recorded->writes[transfer->vertex] = access_to(binder, place, PROBE_WRITE);
        if (transfer->kind == TRANSFER_FORMAL_IN && place && access_to(binder, place, PROBE_FORMAL))
            bitset_add(binder->is_uncopied, place->id);
        else if (access_to(binder, place, PROBE_ACTUAL) && !recorded->writes[transfer->vertex])
            bitset_add(recorded->is_passing, transfer->vertex);
    }
}

/* So far the actuals that had a probe are passing; they stay so if their formals were no copies. */
static void find_passing(Binder *binder) {
    const Pdg *pdg = binder->pdg;
    uint64_t *is_passing = binder->recorded->is_passing;
    FOR_EACH (const Transfer, transfer, pdg->transfers.list) {
        bool is_formal = transfer->kind >= TRANSFER_FORMAL_IN;
        if (transfer->kind < TRANSFER_ACTUAL_IN) {
            bitset_remove(is_passing, transfer->vertex);
            continue;
        }
        bool is_by_probe =
            !transfer->is_global && (is_formal || bitset_has(is_passing, transfer->vertex)) &&
            bitset_has(binder->is_uncopied, place_at(&pdg->places, transfer->formal)->root);
        bool names_object = transfer->kind != TRANSFER_ACTUAL_IN || transfer->referents;
        if (transfer->is_global ||
            (names_object && (is_by_probe || passes_protected_object(pdg, transfer))))
            bitset_add(is_passing, transfer->vertex);
        else
            bitset_remove(is_passing, transfer->vertex);
    }
}

/* The probe whose accesses are made just when the step runs. */
static ProbeId owner_of(const Run *run, StepId id) {
    const Step *step = step_at(run->program, id);
    return step->kind == STEP_START ? run->body_probes[step->body] : run->timed_probes[id];
}

static void bind_statement(Binder *binder, StatementId statement) {
    const Run *run = binder->recorded->run;
    IdList steps = related(&binder->recorded->net->statement_steps, statement);
    ProbeId present = 0;
    FOR_EACH_ID (step, steps) {
        ProbeId owner = owner_of(run, step);
        if (!owner || !related(&binder->owned, owner).count ||
            !bitset_has(binder->recorded->has_run, binder->pdg->vertices[step].reached))
            continue;
        if (owner != present)
            find_accesses(binder, statement, steps, owner);
        present = owner;
        bind_reads(binder, step);
        bind_transfers(binder, step);
    }
}

static void bind_accesses(Recorded *recorded) {
    const Trace *trace = recorded->run->trace;
    const Program *program = recorded->run->program;
    PairVector owned = {0};
    for (ProbeId id = 1; id < trace->header.probe_count; id++)
        if (trace->probes[id].kind >= PROBE_READ && !trace->marks[id])
            PUSH(&owned, (Pair){trace->probes[id].link, id});
    Binder binder = {.recorded = recorded,
                     .pdg = &recorded->net->pdg,
                     .owned = relation_take(trace->header.probe_count, &owned),
                     .mentions = GROUP_BY(program->statements.count, program->mentions, statement),
                     .is_uncopied = bitset_new(program->variables.count)};
    recorded->is_racy = find_racy_cells(recorded->net);
    for (StatementId id = 0; id < net_statement_count(recorded->net); id++)
        bind_statement(&binder, id);
    find_passing(&binder);
    relation_free(&binder.owned);
    relation_free(&binder.mentions);
    void *arrays[] = {binder.is_uncopied, binder.accesses.items, binder.covered.items,
                      binder.uncovered.items, binder.cells.items};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
}

Recorded find_recorded(const Run *run, Net *net, const uint64_t *has_run, Method method) {
    const Pdg *pdg = &net->pdg;
    uint32_t count = pdg->graph.steps.count;
    Recorded recorded = {.run = run,
                         .net = net,
                         .has_run = has_run,
                         .transfers = allocate_ids(count),
                         .writes = ALLOCATE(ProbeId, count),
                         .is_passing = bitset_new(count),
                         .visits = ALLOCATE(uint32_t, 2 * (size_t)count)};
    for (uint32_t id = 0; id < pdg->transfers.list.count; id++)
        if (transfer_at(pdg, id)->kind >= TRANSFER_ASSIGNMENT)
            recorded.transfers[transfer_at(pdg, id)->vertex] = id;
    if (method >= METHOD_D3)
        bind_accesses(&recorded);
    return recorded;
}

void recorded_free(Recorded *recorded) {
    void *arrays[] = {recorded->transfers, recorded->writes,      recorded->is_passing,
                      recorded->is_racy,   recorded->reads.items, recorded->visits};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    map_free(&recorded->read_lists);
}
