/* The size of a net, the coupling of its tasks, and the size of its slices. */
#ifndef TDN_TASKDEP_SLICE_METRICS_H
#define TDN_TASKDEP_SLICE_METRICS_H

#include "taskdep/net/net.h"

typedef struct {
    uint64_t nodes[STATEMENT_KIND_COUNT], edges[EDGE_KIND_COUNT];
} Size;

/* The sync, comm and activation edges from the statements of one task to those of another, or of
 * another object of its type. */
typedef struct {
    TaskId task, on; /* NONE for code that several tasks run */
    uint64_t edges[EDGE_KIND_COUNT];
} Coupling;

typedef enum { SLICE_PLAIN, SLICE_DEFAULT, SLICE_TERMINATING, SLICE_METHOD_COUNT } SliceMethod;

typedef struct {
    uint64_t total; /* over the sample */
    uint32_t largest;
} SliceSizes;

typedef struct {
    Size whole;
    Size *tasks;                /* code that several run counts for each */
    VECTOR(Coupling) couplings; /* by task, then by the other */
    /* Backward slices of every `stride`-th statement that may run, from the middle of the first
     * stretch. Sizes count statements. */
    uint32_t sample, stride;
    SliceSizes slices[SLICE_METHOD_COUNT];
} Metrics;

/* With `sample` NONE, takes as many slices as cost about what building the net does. */
Metrics measure_net(Net *net, uint32_t sample);
void metrics_free(Metrics *metrics);

#endif
