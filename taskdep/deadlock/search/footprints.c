/* A graph of positions for each task, whose arcs carry accesses. */
#include "taskdep/deadlock/search/footprints.h"

#include "base/relation.h"

void footprints_free(Footprints *footprints) {
    FOR_EACH (Track, track, footprints->tracks)
        VECTOR_FREE(&track->accesses);
    FOR_EACH (Station, station, footprints->stations)
        VECTOR_FREE(&station->tracks);
    FOR_EACH (IdVector, users, footprints->users)
        VECTOR_FREE(users);
    VECTOR_FREE(&footprints->tracks);
    VECTOR_FREE(&footprints->stations);
    VECTOR_FREE(&footprints->users);
    VECTOR_FREE(&footprints->stack);
    interner_free(&footprints->track_ids);
    map_free(&footprints->known);
}

static Station *station_at(Footprints *footprints, uint32_t position) {
    while (footprints->stations.count <= position)
        PUSH(&footprints->stations, (Station){0});
    return &footprints->stations.items[position];
}

static uint32_t learn_track(Footprints *footprints, uint32_t from, uint32_t to, InstanceId server) {
    uint32_t id = intern_words(&footprints->track_ids, (uint32_t[]){from, to, server}, 3);
    if (id == footprints->tracks.count) {
        PUSH(&footprints->tracks, (Track){to, server, {0}});
        IdVector *tracks = &station_at(footprints, from)->tracks;
        PUSH(tracks, id);
        footprints->has_grown = true;
    }
    return id;
}

static bool is_among_ids(IdList ids, uint32_t wanted) {
    FOR_EACH_ID (id, ids)
        if (id == wanted)
            return true;
    return false;
}

IdList slot_users(const Footprints *footprints, uint32_t slot) {
    return slot < footprints->users.count ? ids_view(&footprints->users.items[slot]) : (IdList){0};
}

void learn_move(Footprints *footprints, InstanceId instance, uint32_t position, const Move *move) {
    bool is_made = move->kind == MOVE_MADE;
    uint32_t track = learn_track(footprints, position, is_made ? move->position : position,
                                 is_made ? move->server : NONE);
    FOR_EACH_ID (child, ids_view(&move->offspring))
        learn_track(footprints, position, child, NONE);
    FOR_EACH (const Access, access, move->accesses) {
        if (access->is_passive ||
            !map_add(&footprints->known, pair_key(track << 2 | access->mode, access->address)))
            continue;
        footprints->has_grown = true;
        PUSH(&footprints->tracks.items[track].accesses, *access);
        while (footprints->users.count <= access->slot)
            PUSH(&footprints->users, (IdVector){0});
        if (!is_among_ids(slot_users(footprints, access->slot), instance))
            PUSH(&footprints->users.items[access->slot], instance);
    }
}

static bool conflict(const Data *data, const Access *left, const Access *right) {
    return left->slot == right->slot && (left->mode != right->mode || left->mode == ACCESS_WRITE) &&
           (is_inside(data, left->address, right->address) ||
            is_inside(data, right->address, left->address));
}

static bool track_conflicts(Footprints *footprints, const Track *track, Accesses accesses) {
    footprints->work += 1 + (uint64_t)track->accesses.count * accesses.count / 4;
    FOR_EACH (const Access, learnt, track->accesses)
        FOR_EACH (const Access, access, accesses)
            if (conflict(footprints->data, learnt, access))
                return true;
    return false;
}

bool conflicts_now(Footprints *footprints, Standing task, Accesses accesses) {
    FOR_EACH_ID (id, ids_view(&station_at(footprints, task.position)->tracks)) {
        const Track *track = &footprints->tracks.items[id];
        if ((track->server == NONE || task.has_reply) &&
            track_conflicts(footprints, track, accesses))
            return true;
    }
    return false;
}

bool conflicts_later(Footprints *footprints, Standing task, Accesses accesses, IdList frozen) {
    IdVector *stack = &footprints->stack;
    stack->count = 0;
    station_at(footprints, task.position)->visit = ++footprints->visits;
    PUSH(stack, task.position);
    for (bool is_served = task.has_reply; stack->count; is_served = false) {
        IdList tracks = ids_view(&station_at(footprints, POP(stack))->tracks);
        FOR_EACH_ID (id, tracks) {
            const Track *track = &footprints->tracks.items[id];
            if (track->server != NONE && !is_served && is_among_ids(frozen, track->server))
                continue;
            if (track_conflicts(footprints, track, accesses))
                return true;
            Station *next = station_at(footprints, track->to);
            if (next->visit != footprints->visits)
                PUSH(stack, track->to);
            next->visit = footprints->visits;
        }
    }
    return false;
}
