/* Finds again how each cell gets from body to body, and makes dirty the bodies for which that has
 * changed. */
#include "base/bitset.h"
#include "taskdep/update/parts.h"

static void replace_globals(Update *update, const Effects *former) {
    Pdg *pdg = update->pdg;
    const Program *program = update->program;
    for (BodyId id = 0; id < program->bodies.count; id++) {
        if (is_same_list(related(&former->passed, id), related(&pdg->effects.passed, id)))
            continue;
        bitset_add(update->is_dirty, id);
        soil_callers(update, id);
    }
    for (BodyId id = 0; id < program->bodies.count; id++) {
        if (!bitset_has(update->is_dirty, id))
            continue;
        if (!bitset_has(update->is_revised, id))
            FOR_EACH_STEP (step, body_at(program, id))
                FOR_EACH_ID (transfer, related(&pdg->transfers_at, step))
                    if (transfer_at(pdg, transfer)->is_global)
                        retire_transfer(&pdg->transfers, transfer);
        add_global_transfers(&pdg->effects, program, &pdg->calls, id, &pdg->transfers);
    }
    relation_free(&pdg->transfers_at);
    pdg->transfers_at = GROUP_BY(program->steps.count, pdg->transfers.list, step);
}

/* Makes dirty the bodies that touch or pass a cell which is now followed in another way. */
static void soil_by_cell(Update *update, const Effects *former) {
    const Pdg *pdg = update->pdg;
    const Effects *effects = &pdg->effects;
    uint64_t *has_changed = bitset_new(pdg->places.places.count);
    for (PlaceId cell = 0; cell < pdg->places.places.count; cell++) {
        PlaceId leader = effects->leader[cell];
        if (former->leader[cell] == leader &&
            !((former->flags[cell] ^ effects->flags[cell]) & (CELL_POOLED | CELL_UNSTABLE)))
            continue;
        bitset_add(has_changed, cell);
        IdList accesses[] = {related(&effects->readers, leader),
                             related(&effects->writers, leader)};
        for (size_t i = 0; i < COUNT_OF(accesses); i++)
            FOR_EACH_ID (id, accesses[i])
                bitset_add(update->is_dirty,
                           step_at(pdg->program, transfer_at(pdg, id)->step)->body);
    }
    for (BodyId body = 0; body < pdg->program->bodies.count; body++) {
        FOR_EACH_ID (passed, related(&effects->passed, body)) {
            if (!bitset_has(has_changed, passed / 2))
                continue;
            bitset_add(update->is_dirty, body);
            soil_callers(update, body);
        }
    }
    free(has_changed);
}

void update_effects(Update *update) {
    Net *net = update->net;
    Pdg *pdg = update->pdg;
    Effects former = pdg->effects;
    pdg->effects =
        analyse_effects(&pdg->places, &pdg->calls, net->tasks.is_reentrant, &pdg->transfers);
    replace_globals(update, &former);
    free(net->is_shared);
    net->is_shared = find_shared_cells(pdg, &net->tasks);
    mark_unstable_cells(&pdg->places, &pdg->calls, &pdg->transfers, &pdg->transfers_at,
                        net->is_shared, &pdg->effects);
    soil_by_cell(update, &former);
    effects_free(&former);
}
