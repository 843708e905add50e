/* Finds the racy cells, then the statements whose accesses a probe cannot record. */
#include "taskdep/trace/hazards.h"

#include "base/bitset.h"
#include "taskdep/trace/recorded.h"

/* A cell with more pairs of accesses is taken to be racy. */
enum { MOST_PAIRS = 50000 };

static bool may_race(const Net *net, const Transfer *left, const Transfer *right) {
    const Pdg *pdg = &net->pdg;
    if (!step_may_run(pdg, left->step) || !step_may_run(pdg, right->step) ||
        (passes_protected_object(pdg, left) && passes_protected_object(pdg, right)))
        return false;
    if (is_run_aside(pdg, &net->tasks, left->step) || is_run_aside(pdg, &net->tasks, right->step))
        return true;
    TaskId runner = sole_runner(&net->tasks, step_at(pdg->program, left->step)->body);
    if (runner != NONE &&
        runner == sole_runner(&net->tasks, step_at(pdg->program, right->step)->body))
        return false;
    return !net->ordering.is_known ||
           may_happen_in_parallel(&net->ordering, &net->tasks, left->step, right->step);
}

static bool is_racy(const Net *net, PlaceId cell) {
    const Pdg *pdg = &net->pdg;
    IdList writers = related(&pdg->effects.writers, cell);
    IdList accesses[] = {writers, related(&pdg->effects.readers, cell)};
    if ((uint64_t)writers.count * (writers.count + accesses[1].count) > MOST_PAIRS)
        return true;
    for (size_t i = 0; i < COUNT_OF(accesses); i++)
        FOR_EACH_ID (other, accesses[i])
            FOR_EACH_ID (writer, writers)
                if (may_race(net, transfer_at(pdg, writer), transfer_at(pdg, other)))
                    return true;
    return false;
}

uint64_t *find_racy_cells(const Net *net) {
    uint32_t count = net->pdg.places.places.count;
    uint64_t *cells = bitset_new(count);
    for (PlaceId cell = 0; cell < count; cell++)
        if (bitset_has(net->is_shared, cell) && is_racy(net, cell))
            bitset_add(cells, cell);
    return cells;
}

/* ---- Statements. Each is a run of steps with one origin. ---- */

typedef struct {
    Net *net;
    uint64_t *is_racy;
    StepId first, end;
    IdVector defined, others;
} Judge;

/* Appends the leaders but for temporaries. True if the step defines a temporary. */
static bool add_defined_cells(const Pdg *pdg, StepId step, IdVector *cells) {
    bool has_result = false;
    FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
        const Transfer *transfer = transfer_at(pdg, id);
        FOR_EACH_ID (cell, transfer_cells(&pdg->transfers, transfer->defines)) {
            has_result |= is_temporary(pdg, cell);
            if (!is_temporary(pdg, cell))
                PUSH(cells, pdg->effects.leader[cell]);
        }
    }
    return has_result;
}

/* Appends the leaders that the step names itself, as opposed to those that its callee touches. */
static void add_named_cells(const Pdg *pdg, StepId step, IdVector *cells) {
    FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
        const Transfer *transfer = transfer_at(pdg, id);
        IdList touched[] = {transfer_cells(&pdg->transfers, transfer->uses),
                            transfer_cells(&pdg->transfers, transfer->defines)};
        for (size_t i = 0; i < COUNT_OF(touched) && !transfer->is_global; i++)
            FOR_EACH_ID (cell, touched[i])
                if (!is_temporary(pdg, cell))
                    PUSH(cells, pdg->effects.leader[cell]);
    }
}

/* Whether a step may change, at an unknown moment, what the others name. That is a function with
 * effects, or a call such as Adjust that follows an assignment. */
static bool disturbs(Judge *judge, StepId id) {
    const Pdg *pdg = &judge->net->pdg;
    const Step *step = step_at(pdg->program, id);
    judge->defined.count = judge->others.count = 0;
    bool has_result = add_defined_cells(pdg, id, &judge->defined);
    bool is_call = step->kind == STEP_CALL;
    StatementKind kind = step->statement == NONE
                             ? STATEMENT_NULL
                             : pdg->program->statements.items[step->statement].kind;
    if (!has_result && (!is_call || kind == STATEMENT_CALL || kind == STATEMENT_ENTRY_CALL))
        return false;
    ids_sort_unique(&judge->defined);
    for (StepId other = judge->first; other < judge->end; other++)
        if (other != id)
            add_named_cells(pdg, other, &judge->others);
    FOR_EACH_ID (cell, ids_view(&judge->others))
        if (ids_find(ids_view(&judge->defined), cell) != NONE ||
            (is_call &&
             (pdg->effects.flags[cell] & CELL_POOLED || bitset_has(judge->net->is_shared, cell))))
            return true;
    return false;
}

static bool is_hazard(Judge *judge) {
    enum { MOST_STEPS = 200 };
    if (judge->end - judge->first > MOST_STEPS)
        return true;
    for (StepId id = judge->first; id < judge->end; id++)
        if (disturbs(judge, id))
            return true;
    return false;
}

/* Whether another task may change which object a name denotes. */
static bool has_racy_address(Judge *judge, const Expr *place) {
    Pdg *pdg = &judge->net->pdg;
    judge->others.count = 0;
    for (; is_selection(place); place = place->operands[0])
        for (uint32_t i = 1; i < place->count; i++)
            cells_read_by(&pdg->places, place->operands[i], &judge->others);
    if (place->kind == EXPR_DEREFERENCE)
        cells_read_by(&pdg->places, place->operands[0], &judge->others);
    FOR_EACH_ID (cell, ids_view(&judge->others))
        if (bitset_has(judge->is_racy, pdg->effects.leader[cell]))
            return true;
    return false;
}

static int compare_keys(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static uint64_t key_of(Span span) { return pair_key(span.file, span.begin); }

Hazards find_hazards(Net *net) {
    const Program *program = net->pdg.program;
    Judge judge = {.net = net, .is_racy = find_racy_cells(net)};
    Hazards hazards = {0};
    for (; judge.first < program->steps.count; judge.first = judge.end) {
        Span origin = step_at(program, judge.first)->origin;
        for (judge.end = judge.first + 1; judge.end < program->steps.count; judge.end++) {
            const Step *step = step_at(program, judge.end);
            if (step->kind == STEP_START ||
                (step->origin.file != NONE && key_of(step->origin) != key_of(origin)))
                break;
        }
        if (origin.file != NONE && is_hazard(&judge))
            PUSH(&hazards, key_of(origin));
    }
    FOR_EACH (const Mention, mention, program->mentions)
        if (has_racy_address(&judge, mention->place))
            PUSH(&hazards, key_of(mention->span));
    if (hazards.count)
        qsort(hazards.items, hazards.count, sizeof(uint64_t), compare_keys);
    free(judge.is_racy);
    VECTOR_FREE(&judge.defined);
    VECTOR_FREE(&judge.others);
    return hazards;
}

bool is_hazardous(const Hazards *hazards, Span span) {
    uint32_t low = 0, high = hazards->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (hazards->items[middle] < key_of(span))
            low = middle + 1;
        else
            high = middle;
    }
    return low < hazards->count && hazards->items[low] < pair_key(span.file, span.end);
}

void hazards_free(Hazards *hazards) { VECTOR_FREE(hazards); }
