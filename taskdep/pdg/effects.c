/* Chooses the leaders, and follows each up the calls to find what a call of each body passes. */
#include "taskdep/pdg/effects.h"

#include "base/bitset.h"
#include "base/hash.h"
#include "base/parallel.h"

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
    const Transfers *transfers;
    Effects *effects;
    VECTOR(Effect) found;
    BodyId *body_of;           /* by transfer; NONE for one that is global or retired */
    Relation callers;          /* from a body to that of each link to it */
    uint64_t *is_dereferenced; /* by leader */
    uint32_t *visit, visits;   /* by body: the last search that came by */
} Analysis;

static BodyId owner_of(const Places *places, PlaceId cell) {
    const Variable *variable = place_variable(places, cell);
    return variable ? variable->owner : NONE;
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
        bool counts = !transfer->is_global && transfer->step != NONE;
        analysis->body_of[i] = counts ? step_at(analysis->program, transfer->step)->body : NONE;
        if (!counts)
            continue;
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
        PlaceId leader = map_get(&leaders, key);
        if (leader == NONE)
            map_put(&leaders, key, cell);
        else
            analysis->effects->leader[cell] = leader;
        if (bitset_has(transfers->is_dereferenced, cell))
            bitset_add(analysis->is_dereferenced, analysis->effects->leader[cell]);
    }
    map_free(&leaders);
    free(signatures);
}

static Relation index_accesses(const Analysis *analysis, bool of_writes) {
    const Transfers *transfers = analysis->transfers;
    PairVector pairs = {0};
    VECTOR_RESERVE(&pairs, transfers->cells.count);
    for (uint32_t i = 0; i < transfers->list.count; i++) {
        const Transfer *transfer = &transfers->list.items[i];
        if (analysis->body_of[i] == NONE)
            continue;
        FOR_EACH_ID (cell,
                     transfer_cells(transfers, of_writes ? transfer->defines : transfer->uses))
            if (analysis->effects->leader[cell] == cell)
                PUSH(&pairs, (Pair){cell, i});
    }
    return relation_take(analysis->places->places.count, &pairs);
}

static void index_readers(void *analysis) {
    ((Analysis *)analysis)->effects->readers = index_accesses(analysis, false);
}

static void index_writers(void *analysis) {
    ((Analysis *)analysis)->effects->writers = index_accesses(analysis, true);
}

static Relation find_callers(const Program *program, const CallGraph *calls) {
    PairVector pairs = {0};
    FOR_EACH (const Link, link, calls->links)
        if (step_at(program, link->step)->kind == STEP_CALL)
            PUSH(&pairs,
                 (Pair){step_at(program, link->port)->body, step_at(program, link->step)->body});
    return relation_take(program->bodies.count, &pairs);
}

static void reach_body(Analysis *analysis, Effect effect) {
    if (analysis->visit[effect.body] != analysis->visits) {
        analysis->visit[effect.body] = analysis->visits;
        PUSH(&analysis->found, effect);
    }
}

/* Follows a cell from its accesses up the calls, as far as its owner. Returns the cost, and stops
 * once that passes `limit`. */
static uint32_t spread(Analysis *analysis, PlaceId cell, uint32_t limit) {
    const Effects *effects = analysis->effects;
    uint32_t next = analysis->found.count, cost = 0;
    analysis->visits++;
    if (owner_of(analysis->places, cell) != NONE)
        analysis->visit[owner_of(analysis->places, cell)] = analysis->visits;
    for (int is_written = true; is_written >= 0 && cost <= limit; is_written--) {
        FOR_EACH_ID (transfer, related(is_written ? &effects->writers : &effects->readers, cell))
            reach_body(analysis, (Effect){analysis->body_of[transfer], cell, is_written});
        for (; next < analysis->found.count && cost <= limit; next++) {
            BodyId body = analysis->found.items[next].body;
            if (is_task_body(body_at(analysis->program, body)))
                effects->flags[cell] |= CELL_LEAVES_TASK;
            IdList callers = related(&analysis->callers, body);
            cost += callers.count;
            FOR_EACH_ID (caller, cost <= limit ? callers : (IdList){0})
                reach_body(analysis, (Effect){caller, cell, is_written});
        }
    }
    return cost;
}

/* The bodies in which a subprogram may run with an older frame than the newest. */
static uint64_t *bodies_with_closures(const Analysis *analysis) {
    const Program *program = analysis->program;
    uint64_t *is_dispatched_to = bitset_new(program->bodies.count);
    uint64_t *has_closure = bitset_new(program->bodies.count);
    FOR_EACH (const Link, link, analysis->calls->links) {
        const Step *step = step_at(program, link->step);
        if (step->kind == STEP_CALL && step->operand && step->callees.count)
            bitset_add(is_dispatched_to, step_at(program, link->port)->body);
    }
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
        if (analysis->body_of[transfer] != owner)
            return true;
    FOR_EACH_ID (transfer, related(&analysis->effects->writers, cell))
        if (analysis->body_of[transfer] != owner)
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
                            (bitset_has(analysis->is_dereferenced, cell) ||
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

/* The highest cost up to which all the cells fit the budget, which it spends. */
static uint32_t affordable_cost(const uint32_t *cells_by_cost, uint32_t limit, uint64_t *budget) {
    uint32_t cost = 0;
    while (cost < limit && (uint64_t)cells_by_cost[cost + 1] * (cost + 1) <= *budget) {
        cost++;
        *budget -= (uint64_t)cells_by_cost[cost] * cost;
    }
    return cost;
}

/* Passes the waiting cells that cost no more than a limit, or the cheapest of them if not all fit
 * the budget. Returns whether all did. */
static bool spread_up_to(Analysis *analysis, IdVector *waiting, uint32_t limit, uint64_t *budget,
                         uint32_t *costs) {
    uint32_t first = analysis->found.count, cells_by_cost[LAST_COST_LIMIT + 1] = {0};
    FOR_EACH_ID (cell, ids_view(waiting)) {
        uint32_t before = analysis->found.count;
        costs[cell] = spread(analysis, cell, limit);
        if (costs[cell] <= limit)
            cells_by_cost[costs[cell]]++;
        else
            analysis->found.count = before;
    }
    uint32_t highest = affordable_cost(cells_by_cost, limit, budget), kept = first;
    for (uint32_t i = first; i < analysis->found.count; i++)
        if (costs[analysis->found.items[i].cell] <= highest)
            analysis->found.items[kept++] = analysis->found.items[i];
    analysis->found.count = kept;
    kept = 0;
    FOR_EACH_ID (cell, ids_view(waiting))
        if (costs[cell] > highest)
            waiting->items[kept++] = cell;
    waiting->count = kept;
    return highest == limit;
}

/* Takes the cheapest cells first, by trying all under a limit that grows. Cells of one cost fare
 * alike, so their order does not matter. */
static void spread_within_budget(Analysis *analysis, IdVector *waiting) {
    uint64_t steps = 0;
    FOR_EACH (const Body, body, analysis->program->bodies)
        steps += body->step_count;
    uint64_t budget = LEAST_BUDGET + steps / STEPS_PER_PAIR, patience = budget * WASTE_FACTOR;
    uint32_t *costs = ALLOCATE(uint32_t, analysis->places->places.count);
    for (uint32_t limit = FIRST_COST_LIMIT; waiting->count && limit <= LAST_COST_LIMIT; limit *= 4)
        if (!spread_up_to(analysis, waiting, limit, &budget, costs) ||
            (uint64_t)waiting->count * limit * 4 > patience)
            break;
    FOR_EACH_ID (cell, ids_view(waiting))
        analysis->effects->flags[cell] |= CELL_POOLED | CELL_LEAVES_TASK;
    analysis->effects->over_budget = waiting->count;
    free(costs);
}

static Relation index_passed(const Analysis *analysis) {
    Relation by_cell = GROUP_BY(analysis->places->places.count, analysis->found, cell);
    PairVector pairs = {0};
    FOR_EACH_ID (id, (IdList){by_cell.items, analysis->found.count}) {
        const Effect *effect = &analysis->found.items[id];
        if (related(&analysis->callers, effect->body).count)
            PUSH(&pairs, (Pair){effect->body, effect->cell * 2 + effect->is_written});
    }
    relation_free(&by_cell);
    return relation_take(analysis->program->bodies.count, &pairs);
}

Effects analyse_effects(const Places *places, const CallGraph *calls, const uint64_t *is_reentrant,
                        const Transfers *transfers) {
    Effects effects = {.leader = allocate_ids(places->places.count),
                       .flags = ALLOCATE(uint8_t, places->places.count)};
    Analysis analysis = {.program = places->program,
                         .places = places,
                         .calls = calls,
                         .transfers = transfers,
                         .effects = &effects,
                         .body_of = allocate_ids(transfers->list.count),
                         .callers = find_callers(places->program, calls),
                         .is_dereferenced = bitset_new(places->places.count),
                         .visit = ALLOCATE(uint32_t, places->program->bodies.count)};
    choose_leaders(&analysis);
    run_both((Chore){index_readers, &analysis}, (Chore){index_writers, &analysis},
             places->program->steps.count);
    IdVector travellers = choose_travellers(&analysis, is_reentrant);
    spread_within_budget(&analysis, &travellers);
    effects.passed = index_passed(&analysis);
    VECTOR_FREE(&travellers);
    VECTOR_FREE(&analysis.found);
    free(analysis.visit);
    free(analysis.body_of);
    free(analysis.is_dereferenced);
    relation_free(&analysis.callers);
    return effects;
}

void effects_free(Effects *effects) {
    free(effects->leader);
    free(effects->flags);
    relation_free(&effects->readers);
    relation_free(&effects->writers);
    relation_free(&effects->passed);
    map_free(&effects->aliased);
}
