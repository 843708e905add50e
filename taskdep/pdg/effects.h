/* How each cell gets from one body to another.
 *
 * A cell that a callee touches is passed through the call like a parameter, which keeps the flow
 * exact. That costs vertices at every call on the way, so in a large program the cells that
 * travel furthest are "pooled" instead: each read depends on every write. */
#ifndef TDN_TASKDEP_PDG_EFFECTS_H
#define TDN_TASKDEP_PDG_EFFECTS_H

#include "taskdep/pdg/transfers.h"

enum {
    CELL_POOLED = 1 << 0,
    CELL_LEAVES_TASK = 1 << 1, /* a task touches it that does not own it */
    /* It may be touched under another name while in use, so no write hides an earlier one. */
    CELL_UNSTABLE = 1 << 2,
};

typedef struct {
    /* By cell. Cells that are always touched together are analysed as one, their leader. */
    PlaceId *leader;
    uint8_t *flags;
    Relation readers, writers; /* from a leader to the transfers that are not global */
    /* From a body to what a call of it passes, in order: twice a leader, plus one if written. */
    Relation passed;
    Map aliased;          /* the pairs of a call and a leader that it passes under two names */
    uint32_t over_budget; /* how many leaders were pooled for their cost */
} Effects;

/* `is_reentrant` holds the bodies that may have two frames at once. */
Effects analyse_effects(const Places *places, const CallGraph *calls, const uint64_t *is_reentrant,
                        const Transfers *transfers);
/* Appends the global transfers of a body's start, end and calls. */
void add_global_transfers(const Effects *effects, const Program *program, const CallGraph *calls,
                          BodyId id, Transfers *transfers);
void effects_free(Effects *effects);

/* Finds where passing by reference differs from copying in and out, and marks those cells
 * CELL_UNSTABLE. `is_shared` holds the leaders that several tasks touch. */
void mark_unstable_cells(const Places *places, const CallGraph *calls, const Transfers *transfers,
                         const Relation *transfers_at, const uint64_t *is_shared, Effects *effects);

#endif
