/* Calls whose callees are known only when the whole program has been lowered. */
#include "parser/flow/calls/call_sets.h"

#include "parser/flow/graph/steps.h"
#include "parser/flow/revision/journal.h"

CallSet *call_set(Flow *flow, uint64_t key, CallSet fresh) {
    CallSet *set = map_get_pointer(&flow->call_set_keys, key);
    if (!set) {
        set = arena_copy(&flow->scratch, &fresh, sizeof fresh);
        set->index = flow->call_sets.count;
        map_put_pointer(&flow->call_set_keys, key, set);
        PUSH(&flow->call_sets, set);
    }
    note_need(flow, NEED_CALL_SET, set->index);
    return set;
}

void emit_set_call(Flow *flow, CallSet *set, Step step) { PUSH(&set->steps, emit(flow, step)); }

static void gather(Flow *flow, CallSet *set) {
    set->is_gathered = true;
    if (!set->gather)
        return;
    set->callees.count = 0;
    set->gather(flow, set);
}

void gather_call_sets(Flow *flow) {
    for (uint32_t i = 0; i < flow->call_sets.count; i++)
        gather(flow, flow->call_sets.items[i]);
}

static void sort_callees(Flow *flow, CallSet *set) {
    IdVector sorted = {0};
    ids_append(&sorted, ids_view(&set->callees));
    ids_sort_unique(&sorted);
    set->sorted =
        (IdList){arena_copy(&flow->program->arena, sorted.items, sorted.count * sizeof(BodyId)),
                 sorted.count};
    VECTOR_FREE(&sorted);
}

void finish_call_sets(Flow *flow) {
    for (uint32_t i = 0; i < flow->call_sets.count; i++) {
        CallSet *set = flow->call_sets.items[i];
        if (!set->is_gathered)
            gather(flow, set);
        if (set->callees.count && !set->sorted.count)
            sort_callees(flow, set);
        FOR_EACH (uint32_t, id, set->steps) {
            Step *step = step_at(flow, *id);
            step->callees = set->sorted;
            if (set->sorted.count)
                continue;
            step->kind = STEP_ACTION;
            step->operand = NULL;
            step->parameters = (ParameterList){0};
        }
        VECTOR_FREE(&set->steps);
    }
}

void free_call_sets(Flow *flow) {
    FOR_EACH (CallSet *, set, flow->call_sets) {
        VECTOR_FREE(&(*set)->callees);
        VECTOR_FREE(&(*set)->steps);
    }
    VECTOR_FREE(&flow->call_sets);
}
