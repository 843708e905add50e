/* The trace of one run, as manual/traces.md lays it out: little-endian words of 32 bits. It speaks
 * of places in the source text alone, so it does not depend on how a program is analysed. The
 * recorder in export/instrument/recorder writes it. */
#ifndef TDN_TASKDEP_TRACE_TRACE_H
#define TDN_TASKDEP_TRACE_TRACE_H

#include "base/source.h"

#include <stdio.h>

enum { TRACE_VERSION = 1 };

/* Each records all that those before it do. */
typedef enum {
    METHOD_CALL_MARK,
    METHOD_STATEMENT_MARK,
    METHOD_D3,
    METHOD_DYNAMIC,
    METHOD_COUNT
} Method;

/* "call-mark" */
extern const char *const method_names[METHOD_COUNT];

/* Probe 0 stands for none. */
typedef uint32_t ProbeId;

typedef enum {
    PROBE_NONE,
    PROBE_BODY,      /* spans a body, and is passed before its declarations */
    PROBE_STATEMENT, /* spans a simple statement, a declaration or a heading */
    PROBE_ACCEPT,    /* spans the heading; `link` is where the text that serves the call ends */
    PROBE_PART,      /* a guard, call, delay or terminate of the select statement `link` */
    PROBE_ITERATION, /* a test of the `for` loop `link` */
    PROBE_END,       /* the end of a body or block, where it may wait for its tasks */
    /* Accesses, made by the probe `link`. Each spans a name. The mark of one says that it failed:
     * the object was too large or not made of whole bytes, or the formal was a copy. */
    PROBE_READ,
    PROBE_WRITE,
    PROBE_ALLOCATION, /* the initial value of a new object */
    PROBE_ACTUAL,     /* a composite actual, which may be passed by reference */
    PROBE_FORMAL,     /* a composite formal */
    PROBE_KIND_COUNT
} ProbeKind;

enum {
    PROBE_CALLS = 1 << 0,   /* call-mark records it */
    PROBE_UNTIMED = 1 << 1, /* it has a mark, but no events */
    PROBE_REPEATS = 1 << 2, /* of a `for` loop: it stands for what comes before the first test */
};

typedef struct {
    uint16_t kind, flags;
    uint32_t file, begin, end, link;
} Probe;

typedef struct {
    uint32_t name; /* without its folder: an offset into the names */
    uint32_t length, hash_low, hash_high;
} TraceFile;

typedef struct {
    uint32_t number; /* from 1, in the order of starting; 0 once it has ended */
    ProbeId body, waits_at, last_at;
    uint32_t reserved[12];
} TraceTask;

/* The read saw what the write left; with no write, a byte that none had touched. */
typedef struct {
    ProbeId write, read;
} TracePair;

typedef enum {
    EVENT_NONE,    /* the run ended before it was written */
    EVENT_ENTER,   /* begins the frame that has its number; `other` is an entry's caller, or 0 */
    EVENT_STEP,    /* a probe is passed */
    EVENT_MEET,    /* a rendezvous begins with the task `other` */
    EVENT_RECOVER, /* an exception or abort has cut short what the frame was doing */
    EVENT_READ,    /* `other` is the number of the EVENT_WRITE that it sees, or 0 */
    EVENT_WRITE,
    EVENT_KIND_COUNT
} TraceEventKind;

enum { EVENT_KIND_SHIFT = 28, MOST_PROBES = 1 << EVENT_KIND_SHIFT };

/* Events are numbered from 1. Frame 0 is the elaboration of the library. */
typedef struct {
    uint32_t what, task, frame, other;
} TraceEvent;

static inline TraceEventKind event_kind(const TraceEvent *event) {
    return event->what >> EVENT_KIND_SHIFT;
}
static inline ProbeId event_probe(const TraceEvent *event) { return event->what % MOST_PROBES; }

typedef enum {
    ENDING_UNSEALED, /* the file is as the program left it */
    ENDING_EXIT,
    ENDING_SIGNAL,
    ENDING_TIMEOUT,
    ENDING_COUNT
} Ending;

enum { LOST_PAIRS = 1 << 0, LOST_EVENTS = 1 << 1 };

typedef struct {
    char magic[8];
    uint32_t version;
    uint32_t table_sum; /* CRC-32 of the next four words and of the tables */
    uint32_t method, file_count, probe_count, name_bytes;
    uint32_t task_count, pair_count, event_count;
    uint32_t lost, ending, status;
    uint32_t sum; /* of a sealed trace: CRC-32 of all the rest */
    uint32_t reserved;
} TraceHeader;

/* It owns a copy of its bytes. The names begin with the main subprogram's. */
typedef struct {
    TraceHeader header;
    const TraceFile *files;
    const Probe *probes;
    const char *names;
    const uint8_t *marks; /* by probe */
    const TraceTask *tasks;
    const TracePair *pairs;
    const TraceEvent *events;
    void *bytes;
} Trace;

/* These return NULL, or why the bytes are no trace, in `arena`. Free the trace in either case. */
const char *trace_parse(Trace *trace, const void *bytes, size_t size, Arena *arena);
const char *trace_load(Trace *trace, const char *path, Arena *arena);
void trace_free(Trace *trace);

/* The finest method for which the trace has all that is needed. */
Method trace_method(const Trace *trace);
uint64_t source_hash(const SourceFile *file);

/* Where the parts of a trace lie, in bytes. */
typedef struct {
    uint64_t files, probes, names, marks, tasks, pairs, events, end;
} TraceLayout;

TraceLayout trace_layout(const TraceHeader *header);

typedef VECTOR(Probe) Probes;

/* The header and tables with which a run begins its trace, in `arena`. A probe's `file` counts
 * among `files`. */
const TraceHeader *trace_beginning(Method method, const char *main, const Sources *sources,
                                   IdList files, const Probes *probes, Arena *arena);

/* Writes the trace without its unused room, with how the run ended and a sum of all. */
void trace_seal(const Trace *trace, Ending ending, uint32_t status, FILE *out);

#endif
