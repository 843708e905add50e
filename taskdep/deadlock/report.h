/* What is known of the places where tasks can wait for ever. */
#ifndef TDN_TASKDEP_DEADLOCK_REPORT_H
#define TDN_TASKDEP_DEADLOCK_REPORT_H

#include "taskdep/net/net.h"

typedef enum { VERDICT_FREE, VERDICT_POSSIBLE, VERDICT_DEADLOCK } Verdict;
typedef enum { CERTAINTY_POSSIBLE, CERTAINTY_CONFIRMED } Certainty;

/* The most specific first, as they are listed. */
typedef enum {
    FINDING_PROTECTED_BLOCKING,
    FINDING_SELF_CALL,
    FINDING_NEVER_ACCEPTED,
    FINDING_NEVER_CALLED,
    FINDING_CIRCULAR_WAIT,
    FINDING_BARRIER,
    FINDING_SUSPENSION,
    FINDING_UNMATCHED,
    FINDING_IDLE_SERVER,
    FINDING_ENDLESS,
    FINDING_UNKNOWN_CODE,
    FINDING_TASKING_ERROR, /* no wait lasts, so it leaves the verdict as it is */
    FINDING_KIND_COUNT
} FindingKind;

/* Why a wait may last. Doubts of one kind and subject make one finding. */
typedef struct {
    FindingKind kind;
    uint32_t subject; /* an entry, a body or a step, as wording.c takes it for the kind */
    StepId step;      /* where the cause lies */
} Doubt;

typedef struct {
    StepId step;
    Span span;
    IdList tasks;          /* those that may wait here */
    const char *waits_for; /* completes "The task waits for ..." */
    bool is_bystander;     /* it waits only because the others do */
    /* The one task object that waits, such as `Forks#2`; NULL in a finding of the first stage. */
    const char *instance;
    struct {
        const char **items; /* the instances that it waits for, which need not be blocked */
        uint32_t count;
    } awaited;
} Blocked;

/* One event of a schedule. */
typedef struct {
    const char *instance;
    TaskId task;
    const char *partner; /* the instance that it calls, serves, activates or aborts; or NULL */
    Span span;
    const char *text; /* completes "The task ...": "calls Fork.Take" */
} Event;

typedef struct {
    FindingKind kind;
    Certainty certainty;
    const char *message;
    Span span;                  /* of the cause: a wait, a barrier or a loop */
    VECTOR(Blocked) statements; /* at least one; by place, bystanders last */
    struct {
        Event *items; /* from the start of the program; none in a finding of the first stage */
        uint32_t count;
    } schedule;
} Finding;

/* A zeroed report says `free`. It owns its findings and their texts, and borrows from the net. */
typedef struct {
    Arena arena;
    VECTOR(Finding) findings;
    uint32_t states;       /* how many the search visited */
    const char *undecided; /* why the search did not finish, or NULL */
} DeadlockReport;

/* Orders the findings by certainty, kind and place, and their statements by place, dropping
 * repeats. */
void deadlock_report_sort(DeadlockReport *report, const Sources *sources);
Verdict deadlock_verdict(const DeadlockReport *report);
void deadlock_report_free(DeadlockReport *report);

/* As JSON spells them. */
const char *verdict_name(Verdict verdict);
const char *certainty_name(Certainty certainty);
const char *finding_kind_name(FindingKind kind);

#endif
