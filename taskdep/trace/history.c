/* Replays the events. Nothing records that a body returns: that shows when its caller goes on. So
 * within a statement that makes several calls, the caller of a body is worked out from the calls
 * that each frame still has to make; and where two could have made it, the body is an orphan. */
#include "taskdep/trace/history.h"

#include "base/bitset.h"

enum { MOST_FRAMES_ASKED = 64 };

typedef struct {
    OccurrenceId frame, latest, accept;
    uint32_t caller_below; /* the nearest level that may still make a call, or NONE */
} Level;

typedef struct {
    VECTOR(Level) stack;      /* its top may hold frames that have returned */
    OccurrenceId entry_call;  /* the latest */
    OccurrenceId doubt_until; /* those before it may have made calls that were not counted */
} Thread;

typedef struct {
    History *history;
    const Trace *trace;
    ProbeCalls calls;
    VECTOR(Thread) threads;
    Map thread_numbers, latest_in_frame;
    OccurrenceId *latest;    /* by probe */
    OccurrenceId *of_events; /* by the number of an event */
} Replay;

static Occurrence *occurrence_at(const Replay *replay, OccurrenceId id) {
    return &replay->history->occurrences.items[id];
}

static OccurrenceId now(const Replay *replay) { return replay->history->occurrences.count; }

static Thread *thread_of(Replay *replay, uint32_t number) {
    uint32_t index = map_get(&replay->thread_numbers, number);
    if (index != NONE)
        return &replay->threads.items[index];
    map_put(&replay->thread_numbers, number, replay->threads.count);
    PUSH(&replay->threads, (Thread){0});
    PUSH(&LAST(&replay->threads).stack, (Level){0, 0, NONE, NONE});
    return &LAST(&replay->threads);
}

static OccurrenceId add_occurrence(Replay *replay, ProbeId probe, OccurrenceId frame) {
    OccurrenceId id = now(replay);
    uint64_t key = pair_key(frame, probe);
    PUSH(&replay->history->occurrences,
         (Occurrence){.probe = probe,
                      .frame = frame,
                      .end = NONE,
                      .previous_in_frame = map_get(&replay->latest_in_frame, key),
                      .previous = replay->latest[probe],
                      .parent = NONE,
                      .first_child = NONE,
                      .next_child = NONE,
                      .within = NONE,
                      .first_read = NONE});
    map_put(&replay->latest_in_frame, key, id);
    return replay->latest[probe] = id;
}

/* ---- Callers ---- */

static void adopt(Replay *replay, OccurrenceId parent, OccurrenceId child) {
    occurrence_at(replay, child)->parent = parent;
    occurrence_at(replay, child)->next_child = occurrence_at(replay, parent)->first_child;
    occurrence_at(replay, parent)->first_child = child;
}

static bool may_call(const Replay *replay, const Occurrence *caller, ProbeId callee) {
    return map_has(&replay->calls.pairs, pair_key(caller->probe, callee));
}

static void find_entry_caller(Replay *replay, uint32_t task, OccurrenceId child) {
    OccurrenceId id = thread_of(replay, task)->entry_call;
    Occurrence *call = occurrence_at(replay, id);
    if (id && call->end == NONE && !call->is_served &&
        may_call(replay, call, occurrence_at(replay, child)->probe)) {
        call->is_served = true;
        adopt(replay, id, child);
    }
}

static bool has_calls_left(const Replay *replay, OccurrenceId id) {
    const Occurrence *occurrence = occurrence_at(replay, id);
    return occurrence->calls_made < replay->calls.counts[occurrence->probe].most;
}

/* A frame cannot have returned while it still has a call to make, so none below it is calling. A
 * body with an untimed caller may have been called by that, and uses up no call. */
static void find_caller(Replay *replay, Thread *thread, OccurrenceId child) {
    ProbeId probe = occurrence_at(replay, child)->probe;
    OccurrenceId found = NONE;
    uint32_t level = thread->stack.count - 1, candidates = 0;
    for (uint32_t asked = 0; level != NONE; level = thread->stack.items[level].caller_below) {
        OccurrenceId id = thread->stack.items[level].latest;
        const Occurrence *caller = occurrence_at(replay, id);
        if (has_calls_left(replay, id) && may_call(replay, caller, probe)) {
            found = id;
            candidates++;
        }
        candidates += ++asked == MOST_FRAMES_ASKED ? 2 : 0;
        if (candidates > 1 || (id >= thread->doubt_until &&
                               caller->calls_made < replay->calls.counts[caller->probe].least))
            break;
    }
    if (candidates == 1)
        adopt(replay, found, child);
    if (candidates > 1 || (candidates && bitset_has(replay->calls.has_untimed_caller, probe)))
        thread->doubt_until = child;
    else if (candidates && occurrence_at(replay, found)->calls_made < UINT16_MAX)
        occurrence_at(replay, found)->calls_made++;
}

static OccurrenceId enter(Replay *replay, const TraceEvent *event, bool is_entry) {
    OccurrenceId id = add_occurrence(replay, event_probe(event), now(replay));
    if (is_entry && event->other)
        find_entry_caller(replay, event->other, id);
    Thread *thread = thread_of(replay, event->task);
    if (!is_entry)
        find_caller(replay, thread, id);
    const Level *top = &LAST(&thread->stack);
    uint32_t below =
        has_calls_left(replay, top->latest) ? thread->stack.count - 1 : top->caller_below;
    PUSH(&thread->stack, (Level){id, id, NONE, below});
    return id;
}

/* ---- Statements ---- */

static void close_accepts(Replay *replay, Level *level, const Probe *next) {
    while (level->accept != NONE) {
        const Occurrence *accept = occurrence_at(replay, level->accept);
        const Probe *probe = &replay->trace->probes[accept->probe];
        if (next && next->file == probe->file && next->begin > probe->begin &&
            next->begin < probe->link)
            return;
        PUSH(&replay->history->closings, (Pair){now(replay), level->accept});
        level->accept = accept->within;
    }
}

static void finish(Replay *replay, const Level *level, bool is_broken) {
    Occurrence *latest = occurrence_at(replay, level->latest);
    if (level->latest == level->frame)
        return;
    latest->is_broken |= is_broken;
    latest->end = now(replay);
}

/* Ends the frames that the event's own has called. NULL if that is not on its task's stack. */
static Level *return_to(Replay *replay, const TraceEvent *event) {
    Thread *thread = thread_of(replay, event->task);
    while (LAST(&thread->stack).frame != replay->of_events[event->frame]) {
        if (thread->stack.count == 1)
            return NULL;
        Level *level = &POP(&thread->stack);
        finish(replay, level, event_kind(event) == EVENT_RECOVER);
        close_accepts(replay, level, NULL);
        occurrence_at(replay, level->frame)->end = now(replay);
    }
    return &LAST(&thread->stack);
}

static void pass(Replay *replay, Level *level, const TraceEvent *event) {
    ProbeId probe = event_probe(event);
    finish(replay, level, false);
    close_accepts(replay, level, &replay->trace->probes[probe]);
    level->latest = add_occurrence(replay, probe, level->frame);
    occurrence_at(replay, level->latest)->within = level->accept;
    if (replay->trace->probes[probe].kind == PROBE_ACCEPT)
        level->accept = level->latest;
    if (replay->calls.counts[probe].calls_entry)
        thread_of(replay, event->task)->entry_call = level->latest;
}

/* An accept alternative has no step before the call is accepted. */
static void meet(Replay *replay, Level *level, const TraceEvent *event) {
    const Occurrence *latest = occurrence_at(replay, level->latest);
    if (latest->probe != event_probe(event) || latest->is_served)
        pass(replay, level, event);
    occurrence_at(replay, level->latest)->is_served = true;
    if (event->other)
        find_entry_caller(replay, event->other, level->latest);
}

static bool note_access(Replay *replay, const TraceEvent *event, uint32_t number) {
    History *history = replay->history;
    ProbeId owner = replay->trace->probes[event_probe(event)].link;
    OccurrenceId id =
        map_get(&replay->latest_in_frame, pair_key(replay->of_events[event->frame], owner));
    if (id == NONE)
        return false;
    replay->of_events[number] = id;
    if (event_kind(event) == EVENT_READ) {
        ProbeId write = event->other ? event_probe(&replay->trace->events[event->other - 1]) : 0;
        PUSH(&history->sightings,
             (Sighting){event_probe(event), write, replay->of_events[event->other],
                        occurrence_at(replay, id)->first_read});
        occurrence_at(replay, id)->first_read = history->sightings.count - 1;
    }
    return true;
}

static bool replay_event(Replay *replay, uint32_t number, const uint64_t *is_entry) {
    const TraceEvent *event = &replay->trace->events[number - 1];
    TraceEventKind kind = event_kind(event);
    if (kind == EVENT_ENTER)
        replay->of_events[number] = enter(replay, event, bitset_has(is_entry, event_probe(event)));
    if (kind == EVENT_NONE || kind == EVENT_ENTER)
        return true;
    if (kind == EVENT_READ || kind == EVENT_WRITE)
        return note_access(replay, event, number);
    Level *level = return_to(replay, event);
    if (level && kind == EVENT_STEP)
        pass(replay, level, event);
    else if (level && kind == EVENT_MEET)
        meet(replay, level, event);
    else if (level)
        finish(replay, level, true);
    return level;
}

static void index_occurrences(History *history, const Trace *trace) {
    PairVector orphans = {0};
    for (OccurrenceId id = 0; id < history->occurrences.count; id++) {
        Occurrence *occurrence = &history->occurrences.items[id];
        OccurrenceId earlier = occurrence->previous == NONE
                                   ? 0
                                   : history->occurrences.items[occurrence->previous].latest_end;
        occurrence->latest_end = earlier > occurrence->end ? earlier : occurrence->end;
        ProbeKind kind = trace->probes[occurrence->probe].kind;
        if (occurrence->parent == NONE && (kind == PROBE_BODY || kind == PROBE_ACCEPT))
            PUSH(&orphans, (Pair){occurrence->probe, id});
    }
    history->orphans = relation_take(trace->header.probe_count, &orphans);
    history->by_probe = GROUP_BY(trace->header.probe_count, history->occurrences, probe);
}

bool read_history(History *history, const Recorded *recorded) {
    const Run *run = recorded->run;
    const TraceHeader *header = &run->trace->header;
    *history = (History){0};
    Replay replay = {.history = history,
                     .trace = run->trace,
                     .calls = find_probe_calls(recorded, history),
                     .latest = allocate_ids(header->probe_count),
                     .of_events = ALLOCATE(OccurrenceId, (size_t)header->event_count + 1)};
    uint64_t *is_entry = bitset_new(header->probe_count);
    for (BodyId id = 0; id < run->program->bodies.count; id++)
        if (body_at(run->program, id)->kind == BODY_PROTECTED_ENTRY)
            bitset_add(is_entry, run->body_probes[id]);
    add_occurrence(&replay, 0, 0);
    bool fits = true;
    for (uint32_t i = 0; fits && i < header->event_count; i++)
        fits = replay_event(&replay, i + 1, is_entry);
    FOR_EACH (Thread, thread, replay.threads) {
        FOR_EACH (Level, level, thread->stack)
            close_accepts(&replay, level, NULL);
        VECTOR_FREE(&thread->stack);
    }
    index_occurrences(history, run->trace);
    probe_calls_free(&replay.calls);
    VECTOR_FREE(&replay.threads);
    map_free(&replay.thread_numbers);
    map_free(&replay.latest_in_frame);
    free(replay.latest);
    free(replay.of_events);
    free(is_entry);
    return fits;
}

void history_free(History *history) {
    VECTOR_FREE(&history->occurrences);
    VECTOR_FREE(&history->sightings);
    VECTOR_FREE(&history->closings);
    relation_free(&history->by_probe);
    relation_free(&history->orphans);
    free(history->is_conditional);
    free(history->has_cycle);
}

uint32_t count_before(IdList occurrences, OccurrenceId end) {
    uint32_t low = 0, high = occurrences.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (occurrences.items[middle] < end)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
