/* Backward and forward slices of a net. */
#ifndef TDN_TASKDEP_SLICE_SLICE_H
#define TDN_TASKDEP_SLICE_SLICE_H

#include "taskdep/net/net.h"

/* Statements, and perhaps one variable in them. */
typedef struct {
    IdVector statements;
    IdVector mentions; /* indices into Program.mentions; empty for the whole statements */
} Criterion;

/* Reads FILE:LINE or FILE:LINE:VARIABLE. If it names nothing, reports an error that suggests
 * the nearest files, lines or variables, and returns false. Free it in either case. */
bool criterion_parse(const Program *program, const char *place, Diagnostics *diagnostics,
                     Criterion *criterion);
void criterion_free(Criterion *criterion);

typedef struct {
    bool forward;
    uint32_t depth; /* how many dependences to follow from the criterion; NONE for all */
    EdgeKinds edges;
} SliceOptions;

/* The statements in the union of the criteria's slices, in order. The caller frees them. */
IdVector slice_net(Net *net, const Criterion *criteria, uint32_t count, SliceOptions options);

#endif
