#include "taskdep/pdg/effects.h"

#include "base/bitset.h"

/* The budget counts pairs of a cell and a link that it passes through. */
enum {
    LEAST_BUDGET = 40000,
    STEPS_PER_PAIR = 8,
    FIRST_COST_LIMIT = 16,
    LAST_COST_LIMIT = 1024,
    WASTE_FACTOR = 24
};

/* A cell that a body or its callees touch. */
typedef struct {
    BodyId body;
    PlaceId cell;
    bool is_written;
} Effect;

typedef struct {
    const Program *program;
    const Places *places;
    const CallGraph *calls;
    Transfers *transfers;
    Effects *effects;
    VECTOR(Effect) found;
    uint32_t *visit, visits; /* by body: the last search that came by */
} Analysis;

static BodyId owner_of(const Places *places, PlaceId cell) {
    const Variable *variable = place_variable(places, cell);
    return variable ? variable->owner : NONE;
}

/* The finalizer of SplitMix64. */
static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

static void sign_cells(uint64_t *signatures, IdList cells, uint32_t leading, uint64_t role) {
    for (uint32_t i = 0; i < cells.count; i++)
        signatures[cells.items[i]] += scramble(role * 2 + (i < leading) + 1);
}

/* Two cells have the same signature when they have the same owner and the same roles in the same
 * transfers. */
static void choose_leaders(Analysis *analysis) {
    const Transfers *transfers = analysis->transfers;
    uint32_t count = analysis->places->places.count;
    uint64_t *signatures = ALLOCATE(uint64_t, count);
    for (uint64_t i = 0; i < transfers->list.count; i++) {
        const Transfer *transfer = &transfers->list.items[i];
        sign_cells(signatures, transfer_cells(transfers, transfer->uses), transfer->referents,
                   i * 2);
        sign_cells(signatures, transfer_cells(transfers, transfer->defines), transfer->sure,
                   i * 2 + 1);
    }
    Map leaders = {0};
    for (PlaceId cell = 0; cell < count; cell++) {
        const Variable *variable = place_variable(analysis->places, cell);
        analysis->effects->leader[cell] = cell;
        if (!variable || !signatures[cell])
            continue;
        uint64_t key =
            (signatures[cell] + scramble(~pair_key(variable->owner, variable->kind))) >> 1;
        if (map_get(&leaders, key) == NONE)
            map_put(&leaders, key, cell);
        analysis->effects->leader[cell] = map_get(&leaders, key);
        if (bitset_has(transfers->is_dereferenced, cell))
            bitset_add(transfers->is_dereferenced, analysis->effects->leader[cell]);
    }
    map_free(&leaders);
    free(signatures);
}

static Relation index_accesses(const Analysis *analysis, bool of_writes) {
    const Transfers *transfers = analysis->transfers;
    PairVector pairs = {0};
    for (uint32_t i = 0; i < transfers->list.count; i++) {
        const Transfer *transfer = &transfers->list.items[i];
        FOR_EACH_ID (cell,
                     transfer_cells(transfers, of_writes ? transfer->defines : transfer->uses))
            if (analysis->effects->leader[cell] == cell)
                PUSH(&pairs, (Pair){cell, i});
    }
    return relation_take(analysis->places->places.count, &pairs);
}

static BodyId body_of_transfer(const Analysis *analysis, uint32_t transfer) {
    return step_at(analysis->program, analysis->transfers->list.items[transfer].step)->body;
}

static void reach_body(Analysis *analysis, Effect effect) {
    if (effect.body != owner_of(analysis->places, effect.cell) &&
        analysis->visit[effect.body] != analysis->visits) {
        analysis->visit[effect.body] = analysis->visits;
        PUSH(&analysis->found, effect);
    }
}

/* Follows a cell from its accesses up the calls, as far as its owner. Returns the cost, and stops
 * once that passes `limit`. */
static uint64_t spread(Analysis *analysis, PlaceId cell, bool is_written, uint64_t limit) {
    const Effects *effects = analysis->effects;
    uint32_t next = analysis->found.count;
    uint64_t cost = 0;
    FOR_EACH_ID (transfer, related(is_written ? &effects->writers : &effects->readers, cell))
        reach_body(analysis, (Effect){body_of_transfer(analysis, transfer), cell, is_written});
    for (; next < analysis->found.count && cost <= limit; next++) {
        const Body *body = body_at(analysis->program, analysis->found.items[next].body);
        if (is_task_body(body)) {
            effects->flags[cell] |= CELL_LEAVES_TASK;
            continue;
        }
        IdList links = related(&analysis->calls->to_port, body->start);
        cost += links.count;
        FOR_EACH_ID (link, cost <= limit ? links : (IdList){0}) {
            StepId call = analysis->calls->links.items[link].step;
            reach_body(analysis,
                       (Effect){step_at(analysis->program, call)->body, cell, is_written});
        }
    }
    return cost;
}

/* The bodies in which a subprogram may run with an older frame than the newest. */
static uint64_t *bodies_with_closures(const Analysis *analysis) {
    const Program *program = analysis->program;
    uint64_t *is_dispatched_to = bitset_new(program->bodies.count);
    uint64_t *has_closure = bitset_new(program->bodies.count);
    FOR_EACH (const Step, step, program->steps)
        if (step->kind == STEP_CALL && step->operand)
            FOR_EACH_ID (callee, step->callees)
                bitset_add(is_dispatched_to, callee);
    for (BodyId id = 0; id < program->bodies.count; id++) {
        if (!bitset_has(is_dispatched_to, id) &&
            !subprogram_is_designated(analysis->places->pointers->solver, id))
            continue;
        for (BodyId outer = body_at(program, id)->parent;
             outer != NONE && bitset_add(has_closure, outer);)
            outer = body_at(program, outer)->parent;
    }
    free(is_dispatched_to);
    return has_closure;
}

static bool is_touched_elsewhere(const Analysis *analysis, PlaceId cell, BodyId owner) {
    FOR_EACH_ID (transfer, related(&analysis->effects->readers, cell))
        if (body_of_transfer(analysis, transfer) != owner)
            return true;
    FOR_EACH_ID (transfer, related(&analysis->effects->writers, cell))
        if (body_of_transfer(analysis, transfer) != owner)
            return true;
    return false;
}

/* Pools the cells that need no passing, and those for which it would be wrong because one frame
 * may touch another's. Returns the other leaders that leave their owner. */
static IdVector choose_travellers(Analysis *analysis, const uint64_t *is_reentrant) {
    const Effects *effects = analysis->effects;
    uint64_t *has_closure = bodies_with_closures(analysis);
    IdVector travellers = {0};
    for (PlaceId cell = 0; cell < analysis->places->places.count; cell++) {
        const Variable *variable = place_variable(analysis->places, cell);
        BodyId owner = owner_of(analysis->places, cell);
        bool travels = is_touched_elsewhere(analysis, cell, owner);
        bool mixes_frames = owner != NONE && bitset_has(is_reentrant, owner) &&
                            (bitset_has(analysis->transfers->is_dereferenced, cell) ||
                             (travels && bitset_has(has_closure, owner)));
        if (mixes_frames)
            effects->flags[cell] |= CELL_POOLED | CELL_LEAVES_TASK;
        else if (!variable || (owner == NONE && variable->kind == VARIABLE_CONSTANT))
            effects->flags[cell] |= CELL_POOLED;
        else if (travels)
            PUSH(&travellers, cell);
    }
    free(has_closure);
    return travellers;
}

/* Takes the cheapest cells first, by trying all under a limit that grows. */
static void spread_within_budget(Analysis *analysis, IdVector *waiting) {
    uint64_t budget = LEAST_BUDGET + analysis->program->steps.count / STEPS_PER_PAIR;
    uint64_t patience = budget * WASTE_FACTOR;
    for (uint64_t limit = FIRST_COST_LIMIT; waiting->count && limit <= LAST_COST_LIMIT;
         limit *= 4) {
        uint32_t kept = 0;
        FOR_EACH_ID (cell, ids_view(waiting)) {
            uint32_t before = analysis->found.count;
            uint64_t allowed = limit < budget ? limit : budget, cost = UINT32_MAX;
            analysis->visits++;
            if (patience > allowed) {
                cost = spread(analysis, cell, true, allowed);
                cost += cost <= allowed ? spread(analysis, cell, false, allowed - cost) : 0;
            }
            if (cost <= allowed) {
                budget -= cost;
                continue;
            }
            patience -= patience > allowed ? allowed : patience;
            analysis->found.count = before;
            waiting->items[kept++] = cell;
        }
        waiting->count = kept;
    }
    FOR_EACH_ID (cell, ids_view(waiting))
        analysis->effects->flags[cell] |= CELL_POOLED | CELL_LEAVES_TASK;
    analysis->effects->over_budget = waiting->count;
}

static void add_global(Transfers *transfers, StepId step, TransferKind kind, PlaceId cell,
                       bool is_sure) {
    Transfer transfer = {
        .step = step, .kind = kind, .is_global = true, .link = NONE, .formal = cell};
    Cells just_it = {transfers->cells.count, 1};
    PUSH(&transfers->cells, cell);
    if (kind == TRANSFER_ACTUAL_IN || kind == TRANSFER_FORMAL_OUT)
        transfer.uses = just_it;
    else
        transfer.defines = just_it;
    transfer.sure = is_sure;
    PUSH(&transfers->list, transfer);
}

/* The effects of one cell are adjacent, so a step need only remember the last that it passed. */
static void add_global_transfers(Analysis *analysis) {
    const CallGraph *calls = analysis->calls;
    Transfers *transfers = analysis->transfers;
    uint32_t *passed_in = allocate_ids(analysis->program->steps.count);
    uint32_t *passed_out = allocate_ids(analysis->program->steps.count);
    FOR_EACH (const Effect, effect, analysis->found) {
        const Body *body = body_at(analysis->program, effect->body);
        IdList links = related(&calls->to_port, body->start);
        if (is_task_body(body) || !links.count)
            continue;
        add_global(transfers, body->start, TRANSFER_FORMAL_IN, effect->cell, true);
        if (effect->is_written)
            add_global(transfers, body->end, TRANSFER_FORMAL_OUT, effect->cell, false);
        FOR_EACH_ID (link, links) {
            StepId call = calls->links.items[link].step;
            if (passed_in[call] != effect->cell)
                add_global(transfers, call, TRANSFER_ACTUAL_IN, effect->cell, false);
            passed_in[call] = effect->cell;
            if (!effect->is_written || passed_out[call] == effect->cell)
                continue;
            add_global(transfers, call, TRANSFER_ACTUAL_OUT, effect->cell,
                       related(&calls->from_step, call).count == 1);
            passed_out[call] = effect->cell;
        }
    }
    free(passed_in);
    free(passed_out);
}

Effects analyse_effects(const Places *places, const CallGraph *calls, const uint64_t *is_reentrant,
                        Transfers *transfers) {
    Effects effects = {.leader = allocate_ids(places->places.count),
                       .flags = ALLOCATE(uint8_t, places->places.count)};
    Analysis analysis = {.program = places->program,
                         .places = places,
                         .calls = calls,
                         .transfers = transfers,
                         .effects = &effects,
                         .visit = ALLOCATE(uint32_t, places->program->bodies.count)};
    choose_leaders(&analysis);
    effects.readers = index_accesses(&analysis, false);
    effects.writers = index_accesses(&analysis, true);
    IdVector travellers = choose_travellers(&analysis, is_reentrant);
    spread_within_budget(&analysis, &travellers);
    add_global_transfers(&analysis);
    VECTOR_FREE(&travellers);
    VECTOR_FREE(&analysis.found);
    free(analysis.visit);
    return effects;
}

void effects_free(Effects *effects) {
    free(effects->leader);
    free(effects->flags);
    relation_free(&effects->readers);
    relation_free(&effects->writers);
    map_free(&effects->aliased);
}
