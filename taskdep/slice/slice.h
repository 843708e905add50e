/* Slices and chops of a net, and the chains that explain them. */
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
    bool assume_termination; /* every loop ends and every wait is served */
    const uint64_t *within;  /* the vertices of a run, to keep within; or NULL */
} SliceOptions;

/* These return statements, in order. The caller frees them. */

/* The union of the criteria's slices. */
IdVector slice_net(Net *net, const Criterion *criteria, uint32_t count, SliceOptions options);
/* What lies on the way from the sources to the sink. Ignores `options.forward`. */
IdVector chop_net(Net *net, const Criterion *sources, uint32_t count, const Criterion *sink,
                  SliceOptions options);
/* The paper's slice, for comparison: all that a statement reaches, with no regard to calling
 * context, to the parts of a statement or to the order of tasks. */
IdVector plain_slice(Net *net, StatementId statement);

/* Whether slices of this net keep paths that go back in time, because refusing them costs too
 * much. It is the same for every slice, so that forward and backward ones stay duals. */
bool slices_ignore_time(const Net *net);

/* `statement` is depended on by the link before it, in this way. */
typedef struct {
    StatementId statement;
    EdgeKind kind;
    uint32_t place; /* for net_place_name: whose value flows, or NONE */
} ChainLink;

typedef VECTOR(ChainLink) Chain;

/* A shortest chain of dependences from `node` to `on`; its first link has only a statement.
 * Empty if `on` is not in the backward slice of `node`. The caller frees it. */
Chain explain_dependence(Net *net, const Criterion *node, const Criterion *on,
                         SliceOptions options);

#endif
