/* Parameters are analysed as if copied in and out. Passing by reference differs (RM 6.2) when the
 * object is also touched under another name during the call: as another parameter, as a global,
 * or by another task. Then no write may hide another, so that every value reaches the call's
 * outputs, and those feed back into its inputs. */
#include "base/bitset.h"
#include "taskdep/pdg/effects.h"

/* How one call passes one cell. */
typedef struct {
    StepId call;
    uint32_t name; /* a parameter's position, or NONE for a global */
    bool has_two_names, is_written;
} Passing;

typedef struct {
    const Places *places;
    const CallGraph *calls;
    const Transfers *transfers;
    Effects *effects;
    IdVector unstable;
} Marker;

static void mark(Marker *marker, PlaceId cell) {
    PlaceId leader = marker->effects->leader[cell];
    if (!(marker->effects->flags[leader] & CELL_UNSTABLE))
        PUSH(&marker->unstable, leader);
    marker->effects->flags[leader] |= CELL_UNSTABLE;
}

static IdList referents_of(const Transfers *transfers, const Transfer *transfer) {
    if (!is_actual(transfer) || (!transfer->is_global && !transfer->by_reference))
        return (IdList){0};
    if (transfer->kind == TRANSFER_ACTUAL_OUT)
        return transfer_cells(transfers, transfer->defines);
    return transfer_cells(transfers, transfer->is_global
                                         ? transfer->uses
                                         : (Cells){transfer->uses.first, transfer->referents});
}

/* Globals come after the parameters, and alone have one name each. */
static bool passes_reference(const Transfers *transfers, IdList at_call) {
    FOR_EACH_ID (id, at_call) {
        if (transfers->list.items[id].by_reference)
            return true;
        if (transfers->list.items[id].is_global)
            break;
    }
    return false;
}

static void find_aliases_at(Marker *marker, StepId call, IdList transfers, Passing *passings) {
    FOR_EACH_ID (id, transfers) {
        const Transfer *transfer = &marker->transfers->list.items[id];
        uint32_t name = transfer->is_global ? NONE : transfer->position;
        FOR_EACH_ID (cell, referents_of(marker->transfers, transfer)) {
            Passing *passing = &passings[cell];
            if (marker->effects->leader[cell] != cell)
                continue;
            if (passing->call != call)
                *passing = (Passing){call, name, false, false};
            passing->has_two_names |= passing->name != name;
            passing->is_written |= transfer->kind == TRANSFER_ACTUAL_OUT;
            if (passing->has_two_names && passing->is_written) {
                map_add(&marker->effects->aliased, pair_key(call, cell));
                mark(marker, cell);
            }
        }
    }
}

/* A protected action has its object to itself. */
static void mark_formals_bound_to(Marker *marker, PlaceId cell) {
    FOR_EACH_ID (id, related(&marker->effects->readers, cell)) {
        const Transfer *transfer = &marker->transfers->list.items[id];
        if (transfer->kind != TRANSFER_ACTUAL_IN || !transfer->by_reference ||
            ids_find(referents_of(marker->transfers, transfer), cell) == NONE)
            continue;
        if (!is_protected_object(marker->places->program, marker->calls, transfer) ||
            map_has(&marker->effects->aliased, pair_key(transfer->step, cell)))
            mark(marker, transfer->formal);
    }
}

/* A requeue lets other tasks at the object in the middle of the caller's call. */
static void mark_requeuing_objects(Marker *marker, const Relation *by_step) {
    const Program *program = marker->places->program;
    FOR_EACH (const Body, body, program->bodies) {
        if (!body_requeues(program, body) || !body->formals.count)
            continue;
        FOR_EACH_ID (id, related(by_step, body->start)) {
            const Transfer *transfer = &marker->transfers->list.items[id];
            if (transfer->kind == TRANSFER_FORMAL_IN &&
                place_at(marker->places, transfer->formal)->root == body->formals.items[0].expr->id)
                mark(marker, transfer->formal);
        }
    }
}

void mark_unstable_cells(const Places *places, const CallGraph *calls, const Transfers *transfers,
                         const Relation *transfers_at, const uint64_t *is_shared,
                         Effects *effects) {
    Marker marker = {places, calls, transfers, effects, {0}};
    uint32_t cells = places->places.count;
    Passing *passings = ALLOCATE(Passing, cells);
    for (PlaceId cell = 0; cell < cells; cell++)
        passings[cell].call = NONE;
    for (StepId step = 0; step < transfers_at->count; step++)
        if (related(&calls->from_step, step).count &&
            passes_reference(transfers, related(transfers_at, step)))
            find_aliases_at(&marker, step, related(transfers_at, step), passings);
    mark_requeuing_objects(&marker, transfers_at);
    for (PlaceId cell = 0; cell < cells; cell++)
        if (bitset_has(is_shared, cell) || effects->flags[cell] & CELL_POOLED)
            mark_formals_bound_to(&marker, cell);
    while (marker.unstable.count)
        mark_formals_bound_to(&marker, POP(&marker.unstable));
    VECTOR_FREE(&marker.unstable);
    free(passings);
}
