/* One run of a program: its trace, laid over the define-use graph. */
#ifndef TDN_TASKDEP_TRACE_RUN_H
#define TDN_TASKDEP_TRACE_RUN_H

#include "taskdep/slice/slice.h"
#include "taskdep/trace/trace.h"

/* It borrows the trace and the program. */
typedef struct {
    const Trace *trace;
    const Program *program;
    FileId *files;        /* by file of the trace */
    ProbeId *body_probes; /* by body, or 0 */
    ProbeId *mark_probes; /* by step: it ran only if this one is marked; or 0 */
    /* By step: it runs, if at all, just when this one is passed. 0 for a step that runs at some
     * other time, as a finalization does. */
    ProbeId *timed_probes;
} Run;

/* NULL, or why the trace is not of this program, in `arena`. Free the run in either case. */
const char *run_open(Run *run, const Trace *trace, const Program *program, Arena *arena);
void run_free(Run *run);

static inline Span probe_span(const Run *run, ProbeId id) {
    const Probe *probe = &run->trace->probes[id];
    return (Span){run->files[probe->file], probe->begin, probe->end};
}

/* Ashida's partial analysis: empties the bodies that never ran, before the net is built. Returns
 * how many. */
uint32_t drop_unused_bodies(const Run *run, Program *program);

typedef struct {
    IdVector statements; /* in order; the caller frees them */
    Method method;       /* coarser than was asked, if the history could not be followed */
    bool is_reached;     /* some statement of the criteria ran */
} RunSlice;

/* As slice_net, or with a `sink` as chop_net, of one run. The trace must have what `method` needs.
 * A criterion stands for all the times that it ran. */
RunSlice slice_run(const Run *run, Net *net, const Criterion *criteria, uint32_t count,
                   const Criterion *sink, SliceOptions options, Method method);

#endif
