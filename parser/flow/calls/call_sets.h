/* Calls whose callees are known only when the whole program has been lowered. */
#ifndef TDN_PARSER_FLOW_CALLS_CALL_SETS_H
#define TDN_PARSER_FLOW_CALLS_CALL_SETS_H

#include "parser/flow/flow.h"

typedef struct CallSet {
    /* Appends to `callees` all that are known so far. It may add bodies. */
    void (*gather)(Flow *flow, struct CallSet *set);
    Entity *entity;
    Type *type;
    uint32_t index;   /* in Flow.call_sets */
    bool is_gathered; /* at least once */
    IdVector callees;
    IdVector steps; /* that wait for them */
    IdList sorted;  /* the callees as steps have them */
} CallSet;

/* The set of that key, which starts as `fresh`. */
CallSet *call_set(Flow *flow, uint64_t key, CallSet fresh);
/* `step` is a STEP_CALL. If the set stays empty it becomes a step that does nothing. */
void emit_set_call(Flow *flow, CallSet *set, Step step);
void gather_call_sets(Flow *flow);
/* Gives the steps that wait their callees, once those are all known. */
void finish_call_sets(Flow *flow);
void free_call_sets(Flow *flow);

#endif
