/* The moves of one state, and which of them must be followed: those of a stubborn set of tasks
 * (Valmari, 1991). No task outside the set can affect the next move of one inside, enable it or
 * disable it, before one inside has moved. */
#ifndef TDN_TASKDEP_DEADLOCK_SEARCH_STUBBORN_H
#define TDN_TASKDEP_DEADLOCK_SEARCH_STUBBORN_H

#include "taskdep/deadlock/search/footprints.h"

/* A stretch of one of the arrays below. */
typedef struct {
    uint32_t first, count;
} Stretch;

/* One way in which a task can move. */
typedef struct {
    uint32_t way; /* its position among the moves of the task */
    bool is_guess;
    const char *obstacle; /* or NULL */
    StepId obstacle_step;
    Round round;
    Stretch changes, deeds;
} Outcome;

typedef struct {
    uint32_t tried, linked, placed, listed, seen; /* the marks under which each was last done */
    Standing standing;
    bool has_guess;
    InstanceId called; /* or NONE */
    Stretch outcomes, accesses;
    Stretch rivals;  /* instances that must be in any set with it */
    Stretch awaited; /* instances of which one must */
} Attempt;

/* A zeroed one needs `machine` and `footprints.data`. It owns all but the machine. */
typedef struct {
    Machine *machine;
    Footprints footprints;
    uint32_t state_mark, mark;
    VECTOR(Attempt) attempts; /* by instance */
    VECTOR(Outcome) outcomes;
    VECTOR(Change) changes;
    VECTOR(Deed) deeds;
    VECTOR(Access) accesses;
    IdVector instances, candidates, frozen, members, undecided;
} Chooser;

void chooser_free(Chooser *chooser);
/* Enters a state. What follows is about that state. */
void chooser_enter(Chooser *chooser, StateId state);
/* Tries the moves of a living task, once. It can move if there are outcomes. */
Attempt attempt_moves(Chooser *chooser, InstanceId instance);

/* These replace `movers` with the tasks of a set that can move. */

void choose_all(Chooser *chooser, IdVector *movers);
void choose_around(Chooser *chooser, InstanceId seed, IdVector *movers);
/* A small set that can move, if any task can; near `last`, so that the search stays within one of
 * several independent groups of tasks. */
void choose_few(Chooser *chooser, InstanceId last, IdVector *movers);

#endif
