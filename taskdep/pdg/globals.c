/* The transfers that pass a cell through a call, like a parameter. */
#include "taskdep/pdg/effects.h"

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

/* `passed` is sorted, and may hold a cell both as read and as written. */
static void add_actuals(Transfers *transfers, StepId call, IdList passed, bool has_one_callee) {
    for (uint32_t i = 0; i < passed.count; i++) {
        PlaceId cell = passed.items[i] / 2;
        if (!i || passed.items[i - 1] / 2 != cell)
            add_global(transfers, call, TRANSFER_ACTUAL_IN, cell, false);
        if (passed.items[i] % 2)
            add_global(transfers, call, TRANSFER_ACTUAL_OUT, cell, has_one_callee);
    }
}

void add_global_transfers(const Effects *effects, const Program *program, const CallGraph *calls,
                          BodyId id, Transfers *transfers) {
    const Body *body = body_at(program, id);
    FOR_EACH_ID (passed, related(&effects->passed, id)) {
        add_global(transfers, body->start, TRANSFER_FORMAL_IN, passed / 2, true);
        if (passed % 2)
            add_global(transfers, body->end, TRANSFER_FORMAL_OUT, passed / 2, false);
    }
    IdVector passed = {0};
    FOR_EACH_STEP (step, body) {
        IdList callees = related(&calls->callees, step);
        passed.count = 0;
        FOR_EACH_ID (callee, callees)
            ids_append(&passed, related(&effects->passed, callee));
        if (callees.count > 1)
            ids_sort_unique(&passed);
        add_actuals(transfers, step, ids_view(&passed), callees.count == 1);
    }
    VECTOR_FREE(&passed);
}
