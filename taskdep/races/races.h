/* Data races: accesses to one unprotected, non-atomic place that may happen in parallel, one of
 * them a write (RM 9.10). */
#ifndef TDN_TASKDEP_RACES_RACES_H
#define TDN_TASKDEP_RACES_RACES_H

#include "taskdep/deadlock/search.h"

/* A call on the way from a task's body to an access. */
typedef struct {
    Span span;
    BodyId callee; /* for an entry call, the task body that accepts it */
} RaceCall;

/* A statement, as one task runs it. */
typedef struct {
    StatementId statement; /* NONE in code that has no source */
    Span span;
    TaskId task;
    bool is_write;     /* a statement that both reads and writes is a write */
    const char *place; /* such as `Line.To.X` */
    uint32_t rival;    /* an access of the same race that it may meet; itself, in another task */
    struct {
        RaceCall *items; /* outermost first */
        uint32_t count;
    } calls;
} RaceAccess;

/* All the accesses that race on one variable. */
typedef struct {
    const char *variable; /* the smallest part of it that holds all their places */
    Span span;            /* of its declaration or allocator */
    bool is_silenced;     /* by a comment in the source */
    struct {
        RaceAccess *items; /* writes first, then by place; at least one */
        uint32_t count;
    } accesses;
} Race;

/* Owns its races and their texts, and borrows from the net. */
typedef struct {
    Arena arena;
    VECTOR(Race) races; /* by place */
    uint32_t silenced;
} RaceReport;

/* Notes where the answer is coarse. */
RaceReport find_races(const Net *net, SearchOptions options, Diagnostics *diagnostics);
void race_report_free(RaceReport *report);

#endif
