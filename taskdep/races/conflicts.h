/* The pairs of accesses that may race, as far as locks and the order of tasks can tell. */
#ifndef TDN_TASKDEP_RACES_CONFLICTS_H
#define TDN_TASKDEP_RACES_CONFLICTS_H

#include "taskdep/deadlock/search.h"
#include "taskdep/races/accesses.h"

typedef struct {
    PlaceId cell;
    uint32_t sides[2]; /* accesses */
    bool has_siblings; /* it stands for further pairs, which are not listed */
} Conflict;

/* Every access that may race is in some conflict. */
typedef struct {
    Frames frames;
    AccessVector accesses;
    VECTOR(Conflict) list;
    bool is_coarse; /* the search of schedules has not judged them all */
} Conflicts;

Conflicts find_conflicts(const Net *net);
/* Drops those that no schedule brings about, if the search ends within its budget. */
void drop_unmet_conflicts(const Net *net, SearchOptions options, Conflicts *conflicts);
void conflicts_free(Conflicts *conflicts);

#endif
