/* What each task has been seen to do from each position on.
 *
 * The reduction must know what a task may touch in the future. No static analysis says that a diner
 * touches only its own two forks, so the search learns it: a search that learns nothing new has
 * used complete footprints, and one that does is repeated. manual/deadlock.md gives the argument.
 */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_FOOTPRINTS_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_FOOTPRINTS_H

#include "base/map.h"
#include "taskdep/deadlock/machine/machine.h"

typedef struct {
    const Access *items;
    uint32_t count;
} Accesses;

/* The moves from one position to another that wait for the same server. */
typedef struct {
    uint32_t to;
    InstanceId server;
    VECTOR(Access) accesses;
} Track;

typedef struct {
    IdVector tracks;
    uint32_t visit;
} Station;

/* A zeroed one, with `data` set, knows nothing. It owns its arrays. */
typedef struct {
    const Data *data;
    Interner track_ids;
    VECTOR(Track) tracks;
    VECTOR(Station) stations; /* by position */
    VECTOR(IdVector) users;   /* by slot: instances */
    Map known;
    IdVector stack;
    uint32_t visits;
    uint64_t work;
    bool has_grown;
} Footprints;

void footprints_free(Footprints *footprints);
void learn_move(Footprints *footprints, InstanceId instance, uint32_t position, const Move *move);
/* The instances that have touched a slot. */
IdList slot_users(const Footprints *footprints, uint32_t slot);

typedef struct {
    uint32_t position;
    bool has_reply; /* so its next move needs no server */
} Standing;

/* Whether the next move of a task may conflict with the accesses. */
bool conflicts_now(Footprints *footprints, Standing task, Accesses accesses);
/* Whether a later one may, or one of a task that is yet to be created, while the instances in
 * `frozen` do not move. */
bool conflicts_later(Footprints *footprints, Standing task, Accesses accesses, IdList frozen);

#endif
