/* Calls whose callees are known only when the whole program has been lowered. */
#include "parser/flow/calls/call_sets.h"

#include "parser/flow/graph/steps.h"

CallSet *call_set(Flow *flow, uint64_t key, CallSet fresh) {
    CallSet *set = map_get_pointer(&flow->call_set_keys, key);
    if (!set) {
        set = arena_copy(&flow->scratch, &fresh, sizeof fresh);
        map_put_pointer(&flow->call_set_keys, key, set);
        PUSH(&flow->call_sets, set);
    }
    return set;
}

void emit_set_call(Flow *flow, CallSet *set, Step step) { PUSH(&set->steps, emit(flow, step)); }

void gather_call_sets(Flow *flow) {
    for (uint32_t i = 0; i < flow->call_sets.count; i++) {
        CallSet *set = flow->call_sets.items[i];
        if (!set->gather)
            continue;
        set->callees.count = 0;
        set->gather(flow, set);
    }
}

void finish_call_sets(Flow *flow) {
    for (uint32_t i = 0; i < flow->call_sets.count; i++) {
        CallSet *set = flow->call_sets.items[i];
        ids_sort_unique(&set->callees);
        IdList callees = {NULL, set->callees.count};
        if (callees.count)
            callees.items = arena_copy(&flow->program->arena, set->callees.items,
                                       callees.count * sizeof(BodyId));
        FOR_EACH (uint32_t, id, set->steps) {
            Step *step = step_at(flow, *id);
            step->callees = callees;
            if (callees.count)
                continue;
            step->kind = STEP_ACTION;
            step->operand = NULL;
            step->parameters = (ParameterList){0};
        }
        VECTOR_FREE(&set->callees);
        VECTOR_FREE(&set->steps);
    }
    VECTOR_FREE(&flow->call_sets);
}
