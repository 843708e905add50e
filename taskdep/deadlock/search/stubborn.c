/* A task's rivals are found when first needed. A stubborn set is then all that a seed reaches. */
#include "taskdep/deadlock/search/stubborn.h"

#include "base/relation.h"

/* A set with a guess is taken last, so that schedules without guesses are found. */
enum { COST_OF_GUESS = 1 << 20 };

void chooser_free(Chooser *chooser) {
    footprints_free(&chooser->footprints);
    VECTOR_FREE(&chooser->attempts);
    VECTOR_FREE(&chooser->outcomes);
    VECTOR_FREE(&chooser->changes);
    VECTOR_FREE(&chooser->deeds);
    VECTOR_FREE(&chooser->accesses);
    VECTOR_FREE(&chooser->instances);
    VECTOR_FREE(&chooser->candidates);
    VECTOR_FREE(&chooser->frozen);
    VECTOR_FREE(&chooser->members);
    VECTOR_FREE(&chooser->undecided);
}

void chooser_enter(Chooser *chooser, StateId state) {
    enter_state(chooser->machine, state);
    chooser->state_mark = ++chooser->mark;
    chooser->outcomes.count = chooser->changes.count = chooser->deeds.count = 0;
    chooser->accesses.count = chooser->instances.count = 0;
}

static Attempt *attempt_of(Chooser *chooser, InstanceId instance) {
    while (chooser->attempts.count <= instance)
        PUSH(&chooser->attempts, (Attempt){0});
    return &chooser->attempts.items[instance];
}

static Standing standing_of(Chooser *chooser, InstanceId instance) {
    Attempt *attempt = attempt_of(chooser, instance);
    if (attempt->placed != chooser->state_mark)
        attempt->standing = (Standing){instance_position(chooser->machine, instance),
                                       has_reply(chooser->machine, instance)};
    attempt->placed = chooser->state_mark;
    return attempt->standing;
}

static IdList instances_in(const Chooser *chooser, Stretch stretch) {
    return (IdList){stretch.count ? chooser->instances.items + stretch.first : NULL, stretch.count};
}

/* ---- Moves ---- */

static void keep_outcome(Chooser *chooser, const Move *move, uint32_t way) {
    PUSH(&chooser->outcomes, (Outcome){way,
                                       move->is_guess,
                                       move->kind == MOVE_BEYOND_MODEL ? move->obstacle : NULL,
                                       move->hold.step,
                                       move->round,
                                       {chooser->changes.count, move->changes.count},
                                       {chooser->deeds.count, move->deeds.count}});
    FOR_EACH (const Change, change, move->changes)
        PUSH(&chooser->changes, *change);
    FOR_EACH (const Deed, deed, move->deeds)
        PUSH(&chooser->deeds, *deed);
}

Attempt attempt_moves(Chooser *chooser, InstanceId instance) {
    uint32_t position = standing_of(chooser, instance).position, way = 0;
    Attempt *attempt = attempt_of(chooser, instance);
    if (attempt->tried == chooser->state_mark)
        return *attempt;
    attempt->tried = chooser->state_mark;
    attempt->has_guess = false;
    attempt->called = NONE;
    attempt->outcomes.first = chooser->outcomes.count;
    attempt->accesses.first = chooser->accesses.count;
    attempt->awaited = (Stretch){0};
    for (const Move *move = first_move(chooser->machine, instance); move;
         move = next_move(chooser->machine), way++) {
        learn_move(&chooser->footprints, instance, position, move);
        FOR_EACH (const Access, access, move->accesses)
            PUSH(&chooser->accesses, *access);
        FOR_EACH (const Deed, deed, move->deeds)
            if (deed->kind == DEED_CALLS)
                attempt->called = deed->subject;
        if (move->kind != MOVE_HELD) {
            keep_outcome(chooser, move, way);
            attempt->has_guess |= move->is_guess;
        } else {
            attempt->awaited = (Stretch){chooser->instances.count, move->hold.awaited.count};
            ids_append(&chooser->instances, ids_view(&move->hold.awaited));
        }
    }
    attempt->outcomes.count = chooser->outcomes.count - attempt->outcomes.first;
    attempt->accesses.count = chooser->accesses.count - attempt->accesses.first;
    return *attempt;
}

/* ---- Rivals ---- */

/* The living tasks that have touched what it touches, or have created one that has. */
static void list_candidates(Chooser *chooser, InstanceId instance, Accesses accesses) {
    uint32_t mark = ++chooser->mark;
    chooser->candidates.count = 0;
    FOR_EACH (const Access, access, accesses)
        FOR_EACH_ID (user, slot_users(&chooser->footprints, access->slot))
            for (InstanceId id = user; id != NONE && attempt_of(chooser, id)->listed != mark;
                 id = instance_origin(chooser->machine, id).creator) {
                attempt_of(chooser, id)->listed = mark;
                chooser->footprints.work++;
                if (id != instance && is_alive(chooser->machine, id))
                    PUSH(&chooser->candidates, id);
            }
}

/* They move when another task is tried. */
static Accesses accesses_of(Chooser *chooser, InstanceId instance) {
    Stretch stretch = attempt_moves(chooser, instance).accesses;
    return (Accesses){stretch.count ? chooser->accesses.items + stretch.first : NULL,
                      stretch.count};
}

/* While the member and the rivals found so far do not move. */
static bool may_conflict(Chooser *chooser, InstanceId rival, InstanceId member) {
    return conflicts_later(&chooser->footprints, standing_of(chooser, rival),
                           accesses_of(chooser, member), ids_view(&chooser->frozen));
}

/* A rival that needs a server before it can conflict is kept out by taking that server instead. */
static bool keeps_out(Chooser *chooser, InstanceId server, InstanceId rival, InstanceId member) {
    if (server == NONE)
        return false;
    PUSH(&chooser->frozen, server);
    if (server == rival || !may_conflict(chooser, rival, member))
        return true;
    chooser->frozen.count--;
    return false;
}

/* The task that another is about to call, if it waits for something else; or NONE. */
static InstanceId busy_server(Chooser *chooser, InstanceId caller) {
    InstanceId called = attempt_moves(chooser, caller).called;
    if (called == NONE || !is_alive(chooser->machine, called) ||
        attempt_moves(chooser, called).outcomes.count ||
        conflicts_now(&chooser->footprints, standing_of(chooser, caller),
                      accesses_of(chooser, called)))
        return NONE;
    return called;
}

/* The rivals that conflict at once come first, since others may have to wait for them. */
static Attempt link_rivals(Chooser *chooser, InstanceId instance) {
    Attempt attempt = attempt_moves(chooser, instance);
    if (attempt.linked == chooser->state_mark)
        return attempt;
    Accesses accesses = accesses_of(chooser, instance);
    list_candidates(chooser, instance, accesses);
    chooser->frozen.count = 0;
    PUSH(&chooser->frozen, instance);
    if (attempt.awaited.count == 1)
        ids_append(&chooser->frozen, instances_in(chooser, attempt.awaited));
    for (uint32_t i = 0; i < chooser->candidates.count; i++) {
        InstanceId id = chooser->candidates.items[i];
        if (conflicts_now(&chooser->footprints, standing_of(chooser, id), accesses)) {
            PUSH(&chooser->frozen, id);
            chooser->candidates.items[i] = NONE;
        }
    }
    FOR_EACH_ID (id, ids_view(&chooser->candidates))
        if (id != NONE && may_conflict(chooser, id, instance) &&
            !keeps_out(chooser, attempt.called, id, instance) &&
            !keeps_out(chooser, busy_server(chooser, id), id, instance))
            PUSH(&chooser->frozen, id);
    Attempt *linked = attempt_of(chooser, instance);
    linked->linked = chooser->state_mark;
    linked->rivals = (Stretch){chooser->instances.count, chooser->frozen.count};
    ids_append(&chooser->instances, ids_view(&chooser->frozen));
    return *linked;
}

/* ---- Sets ---- */

static void add_member(Chooser *chooser, InstanceId instance, uint32_t mark) {
    if (attempt_of(chooser, instance)->seen != mark && is_alive(chooser->machine, instance))
        PUSH(&chooser->members, instance);
    attempt_of(chooser, instance)->seen = mark;
}

/* A member that waits for all of several tasks needs only one of them in the set. */
static void add_one_awaited(Chooser *chooser, InstanceId waiter, uint32_t mark) {
    IdList awaited = instances_in(chooser, attempt_of(chooser, waiter)->awaited);
    FOR_EACH_ID (id, awaited)
        if (attempt_of(chooser, id)->seen == mark)
            return;
    if (awaited.count)
        add_member(chooser, awaited.items[0], mark);
}

/* Returns the cost of the set, or `limit` as soon as it is that high. */
static uint32_t close_set(Chooser *chooser, InstanceId seed, uint32_t limit, IdVector *movers) {
    uint32_t mark = ++chooser->mark, cost = 0;
    movers->count = chooser->members.count = chooser->undecided.count = 0;
    add_member(chooser, seed, mark);
    for (uint32_t next = 0; next < chooser->members.count || chooser->undecided.count;) {
        if (next == chooser->members.count) {
            add_one_awaited(chooser, POP(&chooser->undecided), mark);
            continue;
        }
        InstanceId member = chooser->members.items[next++];
        Attempt attempt = attempt_moves(chooser, member);
        chooser->footprints.work++;
        if (attempt.outcomes.count) {
            PUSH(movers, member);
            cost = (cost + 1) | (attempt.has_guess ? COST_OF_GUESS : 0);
        }
        if (cost >= limit)
            return limit;
        attempt = link_rivals(chooser, member);
        FOR_EACH_ID (rival, instances_in(chooser, attempt.rivals))
            add_member(chooser, rival, mark);
        if (attempt.awaited.count > 1)
            PUSH(&chooser->undecided, member);
    }
    return cost;
}

void choose_around(Chooser *chooser, InstanceId seed, IdVector *movers) {
    close_set(chooser, seed, NONE, movers);
}

void choose_all(Chooser *chooser, IdVector *movers) {
    movers->count = 0;
    for (InstanceId id = 0; id < instance_count(chooser->machine); id++)
        if (is_alive(chooser->machine, id) && attempt_moves(chooser, id).outcomes.count)
            PUSH(movers, id);
}

void choose_few(Chooser *chooser, InstanceId last, IdVector *movers) {
    uint32_t count = instance_count(chooser->machine), best = 0;
    /* A reply that is left lying would double the states. */
    for (InstanceId id = 0; id < count; id++)
        if (has_reply(chooser->machine, id) && close_set(chooser, id, 2, movers) == 1)
            return;
    for (uint32_t i = 0; !best && i < count; i++)
        best = close_set(chooser, (last + i) % count, NONE, movers);
    if (best <= 1)
        return;
    IdVector seeds = {0}, others = {0};
    if (best & COST_OF_GUESS)
        choose_all(chooser, &seeds);
    else
        ids_append(&seeds, ids_view(movers));
    FOR_EACH_ID (seed, ids_view(&seeds)) {
        uint32_t cost = best > 1 ? close_set(chooser, seed, best, &others) : best;
        if (cost < best) {
            best = cost;
            movers->count = 0;
            ids_append(movers, ids_view(&others));
        }
    }
    VECTOR_FREE(&seeds);
    VECTOR_FREE(&others);
}
