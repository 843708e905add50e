/* What the revised bodies use and define. The parts of parameters that are passed must stay the
 * same. */
#include "base/bitset.h"
#include "taskdep/update/parts.h"

/* The cells that some transfers touch, as twice the cell, plus one for a write. */
typedef struct {
    IdVector all;
    IdVector grounded; /* not by a recursive call, which might pass a part only because it does */
} Touches;

typedef struct {
    Update *update;
    uint64_t *is_formal, *is_by_need; /* by variable; the latter passes only the parts touched */
    uint64_t *is_dereferenced;        /* by cell, in the revised bodies */
} Checker;

static void mark_formals(Checker *checker, ParameterList formals, bool is_task) {
    FOR_EACH (const Parameter, formal, formals) {
        bitset_add(checker->is_formal, formal->expr->id);
        if (formal->by_reference || is_task)
            bitset_add(checker->is_by_need, formal->expr->id);
    }
}

static Checker checker_new(Update *update) {
    const Program *program = update->program;
    uint32_t cells = update->pdg->places.places.count;
    Checker checker = {update, bitset_new(cells), bitset_new(cells), bitset_new(cells)};
    FOR_EACH (const Body, body, program->bodies) {
        mark_formals(&checker, body->formals, is_task_body(body));
        if (body->kind == BODY_TASK)
            FOR_EACH_STEP (id, body)
                mark_formals(&checker, port_formals(program, id), false);
    }
    return checker;
}

static bool calls_recursively(const CallGraph *calls, StepId step) {
    FOR_EACH_ID (callee, related(&calls->callees, step))
        if (bitset_has(calls->is_recursive, callee))
            return true;
    return false;
}

static void add_touches(const Transfers *transfers, const Transfer *transfer, IdVector *touches) {
    if (transfer->is_global || transfer->kind == TRANSFER_FORMAL_IN ||
        transfer->kind == TRANSFER_FORMAL_OUT)
        return;
    FOR_EACH_ID (cell, transfer_cells(transfers, transfer->uses))
        PUSH(touches, cell * 2);
    FOR_EACH_ID (cell, transfer_cells(transfers, transfer->defines)) {
        PUSH(touches, cell * 2);
        PUSH(touches, cell * 2 + 1);
    }
}

/* A rendezvous can pass a part round in a circle as recursion can. */
static bool is_grounded(const CallGraph *calls, BodyId body, const Transfer *transfer) {
    if (!is_actual(transfer))
        return true;
    return related(&calls->callees, transfer->step).count &&
           !(bitset_has(calls->is_recursive, body) && calls_recursively(calls, transfer->step));
}

static void note_touches(const Pdg *pdg, BodyId body, uint32_t id, Touches *touches) {
    add_touches(&pdg->transfers, transfer_at(pdg, id), &touches->all);
    if (is_grounded(&pdg->calls, body, transfer_at(pdg, id)))
        add_touches(&pdg->transfers, transfer_at(pdg, id), &touches->grounded);
}

static bool are_passed(const Checker *checker, const Touches *fresh) {
    const Pdg *pdg = checker->update->pdg;
    FOR_EACH_ID (touch, ids_view(&fresh->all))
        if (bitset_has(checker->is_formal, place_at(&pdg->places, touch / 2)->root) &&
            !bitset_has(touch % 2 ? pdg->transfers.is_written : pdg->transfers.is_touched,
                        touch / 2))
            return false;
    return true;
}

/* Whether what followed from a former touch of a cell still has a reason. */
static bool is_still_touched(const Checker *checker, uint32_t touch, const Touches *fresh) {
    const Pdg *pdg = checker->update->pdg;
    PlaceId cell = touch / 2;
    const Variable *variable = place_variable(&pdg->places, cell);
    if (variable && variable->owner != NONE && bitset_has(pdg->transfers.is_dereferenced, cell) &&
        !bitset_has(checker->is_dereferenced, cell))
        return false;
    return !bitset_has(checker->is_by_need, place_at(&pdg->places, cell)->root) ||
           ids_find(ids_view(&fresh->grounded), touch) != NONE;
}

static bool replace_transfers(Checker *checker, const Revision *revision) {
    Update *update = checker->update;
    Pdg *pdg = update->pdg;
    IdVector removed = {0};
    Touches fresh = {0};
    FOR_EACH_STEP (step, &revision->former) {
        bool stays = ids_find(ids_view(&update->removed), step) == NONE;
        FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
            if (!stays || transfer_at(pdg, id)->kind == TRANSFER_DECISION)
                add_touches(&pdg->transfers, transfer_at(pdg, id), &removed);
            retire_transfer(&pdg->transfers, id);
        }
    }
    uint32_t first = pdg->transfers.list.count;
    add_body_transfers(&pdg->transfers, &pdg->places, &pdg->calls, &pdg->exceptions, revision->body,
                       checker->is_dereferenced);
    for (uint32_t id = first; id < pdg->transfers.list.count; id++)
        note_touches(pdg, revision->body, id, &fresh);
    ids_sort_unique(&fresh.grounded);
    bool is_same = are_passed(checker, &fresh);
    FOR_EACH_ID (touch, ids_view(&removed))
        is_same = is_same && is_still_touched(checker, touch, &fresh);
    VECTOR_FREE(&removed);
    VECTOR_FREE(&fresh.all);
    VECTOR_FREE(&fresh.grounded);
    return is_same;
}

bool update_transfers(Update *update) {
    Checker checker = checker_new(update);
    Transfers *transfers = &update->pdg->transfers;
    bool is_same = true;
    ids_sort_unique(&update->removed);
    FOR_EACH (const Revision, revision, *update->revisions)
        is_same = is_same && replace_transfers(&checker, revision);
    bitset_unite(transfers->is_dereferenced, checker.is_dereferenced,
                 bitset_words(update->pdg->places.places.count));
    free(checker.is_formal);
    free(checker.is_by_need);
    free(checker.is_dereferenced);
    return is_same;
}
