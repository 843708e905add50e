/* Goes through the motions of lower.c with the needs that each body recorded. */
#include "parser/flow/revision/replay.h"

#include "base/bitset.h"
#include "parser/flow/bodies.h"
#include "parser/flow/calls/call_sets.h"

#include <string.h>

enum { SHARED_FACTS = FACT_READS_CLOCK | FACT_REDIRECTS_OUTPUT | FACT_NAMES_ANY_TASK };

typedef struct {
    const Flow *flow;
    uint64_t *bodies, *entries, *sets; /* those that are needed so far */
    uint32_t entry_count, next_body, next_set;
    IdVector queue, set_queue;
    Map texts;
    Entities uncalled;
    uint32_t facts;
    IdVector list_users;
    bool lacks_body;
} Replay;

static void need_body(Replay *replay, BodyId body) {
    if (body == NONE) {
        replay->lacks_body = true;
        return;
    }
    if (!bitset_add(replay->bodies, body))
        return;
    BodyId parent = replay->flow->program->bodies.items[body].parent;
    if (parent != NONE && parent != ENVIRONMENT_BODY)
        need_body(replay, parent);
    PUSH(&replay->queue, body);
}

static void meet_need(Replay *replay, Need need) {
    if (need.kind == NEED_BODY) {
        need_body(replay, need.id);
    } else if (need.kind == NEED_ENTRY) {
        need_body(replay, replay->flow->program->entries.items[need.id].body);
        replay->entry_count += bitset_add(replay->entries, need.id);
    } else if (bitset_add(replay->sets, need.id)) {
        PUSH(&replay->set_queue, need.id);
    }
}

static void replay_record(Replay *replay, const Record *record) {
    FOR_EACH (const Need, need, record->needs)
        meet_need(replay, *need);
    FOR_EACH (const Spare, spare, record->spares)
        if (map_add(&replay->texts, spare->text))
            PUSH(&replay->uncalled, spare->entity);
    replay->facts |= record->facts;
}

static void replay_body(Replay *replay, BodyId body) {
    const Record *record = record_of(replay->flow->journal, body);
    replay_record(replay, record);
    if (record->facts & (FACT_EXTENDS_LISTS | FACT_READS_LISTS))
        PUSH(&replay->list_users, body);
}

static void replay_queue(Replay *replay) {
    do {
        while (replay->next_body < replay->queue.count)
            replay_body(replay, replay->queue.items[replay->next_body++]);
        while (replay->next_set < replay->set_queue.count) {
            uint32_t index = replay->set_queue.items[replay->next_set++];
            const CallSet *set = replay->flow->call_sets.items[index];
            for (uint32_t i = 0; set->gather && i < set->callees.count; i++)
                need_body(replay, set->callees.items[i]);
        }
    } while (replay->next_body < replay->queue.count);
}

static void replay_uncalled(Replay *replay) {
    for (uint32_t next = 0; next < replay->uncalled.count;) {
        for (; next < replay->uncalled.count; next++)
            need_body(replay, known_body(replay->flow, replay->uncalled.items[next]));
        replay_queue(replay);
    }
}

static uint32_t count_queued_kinds(const Program *program) {
    uint32_t count = 0;
    FOR_EACH (const Body, body, program->bodies)
        count += body->kind != BODY_PACKAGE && body->kind != BODY_ENVIRONMENT;
    return count;
}

Outcome replay_lowering(const Flow *flow) {
    const Program *program = flow->program;
    const Journal *journal = flow->journal;
    Replay replay = {.flow = flow,
                     .bodies = bitset_new(program->bodies.count),
                     .entries = bitset_new(program->entries.count),
                     .sets = bitset_new(flow->call_sets.count)};
    replay_record(&replay, &journal->elaboration);
    replay.facts &= ~(uint32_t)(FACT_EXTENDS_LISTS | FACT_READS_LISTS);
    if (journal->main)
        need_body(&replay, known_body(flow, journal->main));
    replay_queue(&replay);
    Outcome outcome = {.awaits = !journal->main || replay.facts & FACT_CREATES_LIBRARY_TASK};
    replay_body(&replay, ENVIRONMENT_BODY);
    replay_queue(&replay);
    replay_uncalled(&replay);

    outcome.is_whole = !replay.lacks_body && replay.queue.count == count_queued_kinds(program) &&
                       replay.entry_count == program->entries.count;
    outcome.facts = replay.facts & SHARED_FACTS;
    outcome.has_late_lists = replay.facts & FACT_EXTENDS_LISTS;
    outcome.list_users = replay.list_users;
    if (!outcome.has_late_lists || !(replay.facts & FACT_READS_LISTS))
        outcome.list_users.count = 0;
    free(replay.bodies);
    free(replay.entries);
    free(replay.sets);
    VECTOR_FREE(&replay.queue);
    VECTOR_FREE(&replay.set_queue);
    VECTOR_FREE(&replay.uncalled);
    map_free(&replay.texts);
    return outcome;
}

bool is_same_outcome(const Outcome *a, const Outcome *b) {
    uint32_t count = a->list_users.count;
    return a->is_whole && b->is_whole && a->facts == b->facts && a->awaits == b->awaits &&
           count == b->list_users.count &&
           (!count ||
            memcmp(a->list_users.items, b->list_users.items, count * sizeof(BodyId)) == 0);
}
