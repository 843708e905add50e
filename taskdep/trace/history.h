/* The events of a trace as occurrences of its probes, with who called whom. */
#ifndef TDN_TASKDEP_TRACE_HISTORY_H
#define TDN_TASKDEP_TRACE_HISTORY_H

#include "taskdep/trace/recorded.h"

/* Occurrences are numbered in the order of time. That of a body's probe is a frame, and 0 is the
 * frame in which the library is elaborated. */
typedef uint32_t OccurrenceId;

typedef struct {
    ProbeId probe;
    OccurrenceId frame;
    OccurrenceId end;        /* it was over before this one began; NONE if that is not known */
    OccurrenceId latest_end; /* of it and all earlier occurrences of its probe */
    /* Of the same probe. */
    OccurrenceId previous_in_frame, previous;
    /* Of a frame or an accept, the call; NONE for an "orphan", which any call may have made. */
    OccurrenceId parent;
    OccurrenceId first_child, next_child;
    OccurrenceId within; /* the accept whose call it serves, or NONE */
    uint32_t first_read;
    uint16_t calls_made;
    bool is_broken : 1; /* by an exception or abort, so its writes may not have happened */
    bool is_served : 1; /* its entry call was; or its accept has a caller */
} Occurrence;

typedef struct {
    ProbeId read, write; /* the write may be 0 */
    OccurrenceId writer;
    uint32_t next; /* of the same occurrence, or NONE */
} Sighting;

typedef struct {
    VECTOR(Occurrence) occurrences;
    VECTOR(Sighting) sightings;
    PairVector closings;        /* in order: an occurrence, and an accept that is over before it */
    Relation by_probe, orphans; /* from a probe to occurrences, in order */
    uint64_t *is_conditional;   /* by step: it may be skipped though its probe is passed */
    uint64_t *has_cycle;        /* by probe: its steps may repeat within one occurrence */
} History;

/* False if the events are not those of a run of this program. Free it in either case. */
bool read_history(History *history, const Recorded *recorded);
void history_free(History *history);

/* How many of the sorted `occurrences` began before `end`. */
uint32_t count_before(IdList occurrences, OccurrenceId end);

/* ---- calls.c ---- */

/* Of one occurrence of a probe. Calls of entries are not counted, since those name their caller. */
typedef struct {
    uint32_t least, most;
    bool calls_entry;
} CallCount;

typedef struct {
    CallCount *counts;            /* by probe */
    Map pairs;                    /* a probe, and that of a body or accept which it may call */
    uint64_t *has_untimed_caller; /* by probe */
} ProbeCalls;

/* Also fills the history's `is_conditional` and `has_cycle`. */
ProbeCalls find_probe_calls(const Recorded *recorded, History *history);
void probe_calls_free(ProbeCalls *calls);

#endif
