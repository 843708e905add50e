/* Gathers the cells of one transfer from paths. Private to the files that make transfers. */
#ifndef TDN_TASKDEP_PDG_COLLECTOR_H
#define TDN_TASKDEP_PDG_COLLECTOR_H

#include "taskdep/pdg/reads.h"
#include "taskdep/pdg/transfers.h"

typedef struct {
    Places *places;
    Transfers *transfers;
    uint64_t *is_dereferenced; /* or NULL */
    PathVector paths;          /* filled by the caller, and emptied by each collect_ function */
    MatchVector matches;
    IdVector referents, uses, sure, maybe;
} Collector;

void collect_uses(Collector *collector, IdVector *into);
void collect_defines(Collector *collector, bool is_partial);
/* One match of a path. */
void collect_define(Collector *collector, const Path *path, Match match, bool is_partial);
/* Appends the transfer with the cells collected since the last. */
void finish_transfer(Collector *collector, Transfer transfer);
void collector_free(Collector *collector);

/* Adds the transfers of actuals and formals, given all the others. */
void bind_parameters(Collector *collector, const CallGraph *calls);
/* Adds those of one step, for the parts that are passed already. */
void bind_step(Collector *collector, const CallGraph *calls, StepId step);

#endif
