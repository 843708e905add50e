/* Where in the graph a criterion's slice begins. */
#ifndef TDN_TASKDEP_SLICE_SEEDS_H
#define TDN_TASKDEP_SLICE_SEEDS_H

#include "taskdep/net/parts.h"
#include "taskdep/slice/slice.h"

/* Vertices with all their edges, and single edges of other vertices. */
typedef struct {
    IdVector vertices, edges;
} Seeds;

/* Appends to `seeds`. Backward, a variable stands for the values that the statement reads from it
 * and gives it; forward, for what the statement makes of it. */
void find_seeds(Net *net, const Criterion *criterion, SliceOptions options, Seeds *seeds);
void seeds_free(Seeds *seeds);

#endif
