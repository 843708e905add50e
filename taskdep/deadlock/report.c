/* The order, the verdict and the names of a deadlock report. */
#include "taskdep/deadlock/report.h"

#include "base/memory.h"

#include <string.h>

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {"free", "possible", "deadlock"};
    return names[verdict];
}

const char *certainty_name(Certainty certainty) {
    static const char *const names[] = {"possible", "confirmed"};
    return names[certainty];
}

const char *finding_kind_name(FindingKind kind) {
    static const char *const names[FINDING_KIND_COUNT] = {
        [FINDING_PROTECTED_BLOCKING] = "protected-blocking",
        [FINDING_SELF_CALL] = "self-call",
        [FINDING_NEVER_ACCEPTED] = "never-accepted",
        [FINDING_NEVER_CALLED] = "never-called",
        [FINDING_CIRCULAR_WAIT] = "circular-wait",
        [FINDING_BARRIER] = "barrier",
        [FINDING_SUSPENSION] = "suspension",
        [FINDING_UNMATCHED] = "unmatched",
        [FINDING_IDLE_SERVER] = "idle-server",
        [FINDING_ENDLESS] = "endless",
        [FINDING_UNKNOWN_CODE] = "unknown-code",
        [FINDING_TASKING_ERROR] = "tasking-error",
    };
    return names[kind];
}

Verdict deadlock_verdict(const DeadlockReport *report) {
    Verdict verdict = VERDICT_FREE;
    FOR_EACH (const Finding, finding, report->findings) {
        if (finding->kind == FINDING_TASKING_ERROR)
            continue;
        if (finding->certainty == CERTAINTY_CONFIRMED)
            return VERDICT_DEADLOCK;
        verdict = VERDICT_POSSIBLE;
    }
    return verdict;
}

/* What an item is sorted by. qsort passes no context, so each key carries the sources. */
typedef struct {
    const Sources *sources;
    uint32_t rank;
    Span span;
    const char *text;
    IdList tasks;
    const char *instance;
    uint32_t position;
} SortKey;

static int compare_ids(uint32_t left, uint32_t right) { return (left > right) - (left < right); }

/* `Fork#9` comes before `Fork#10`. */
static int compare_names(const char *left, const char *right) {
    int order = compare_ids((uint32_t)strlen(left), (uint32_t)strlen(right));
    return order ? order : strcmp(left, right);
}

static int compare_contents(const SortKey *left, const SortKey *right) {
    int order = compare_ids(left->rank, right->rank);
    if (!order)
        order = span_compare(left->sources, left->span, right->span);
    if (!order)
        order = strcmp(left->text, right->text);
    if (!order && left->instance && right->instance)
        order = compare_names(left->instance, right->instance);
    if (!order)
        order = compare_ids(left->tasks.count, right->tasks.count);
    for (uint32_t i = 0; !order && i < left->tasks.count; i++)
        order = compare_ids(left->tasks.items[i], right->tasks.items[i]);
    return order;
}

static int compare_keys(const void *left_key, const void *right_key) {
    const SortKey *left = left_key, *right = right_key;
    int order = compare_contents(left, right);
    return order ? order : compare_ids(left->position, right->position);
}

/* A statement may wait in several steps, as a master does on each way out of it. */
static void sort_statements(Finding *finding, const Sources *sources) {
    uint32_t count = finding->statements.count;
    SortKey *keys = ALLOCATE(SortKey, count);
    for (uint32_t i = 0; i < count; i++) {
        const Blocked *blocked = &finding->statements.items[i];
        keys[i] = (SortKey){sources,
                            blocked->is_bystander,
                            blocked->span,
                            blocked->waits_for,
                            blocked->tasks,
                            blocked->instance,
                            i};
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    Finding sorted = {0};
    for (uint32_t i = 0; i < count; i++)
        if (i == 0 || compare_contents(&keys[i - 1], &keys[i]) != 0)
            PUSH(&sorted.statements, finding->statements.items[keys[i].position]);
    VECTOR_FREE(&finding->statements);
    finding->statements = sorted.statements;
    free(keys);
}

static uint32_t rank_of(const Finding *finding) {
    bool is_deadlock =
        finding->certainty == CERTAINTY_CONFIRMED && finding->kind != FINDING_TASKING_ERROR;
    return finding->kind + (is_deadlock ? 0 : FINDING_KIND_COUNT);
}

void deadlock_report_sort(DeadlockReport *report, const Sources *sources) {
    uint32_t count = report->findings.count;
    SortKey *keys = ALLOCATE(SortKey, count);
    for (uint32_t i = 0; i < count; i++) {
        Finding *finding = &report->findings.items[i];
        sort_statements(finding, sources);
        keys[i] =
            (SortKey){sources, rank_of(finding), finding->span, finding->message, {0}, NULL, i};
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    DeadlockReport sorted = {0};
    for (uint32_t i = 0; i < count; i++)
        PUSH(&sorted.findings, report->findings.items[keys[i].position]);
    VECTOR_FREE(&report->findings);
    report->findings = sorted.findings;
    free(keys);
}

void deadlock_report_free(DeadlockReport *report) {
    FOR_EACH (Finding, finding, report->findings)
        VECTOR_FREE(&finding->statements);
    VECTOR_FREE(&report->findings);
    arena_free(&report->arena);
}
