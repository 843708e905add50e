/* The reads and writes of shared memory that nothing in the language protects. */
#ifndef TDN_TASKDEP_RACES_ACCESSES_H
#define TDN_TASKDEP_RACES_ACCESSES_H

#include "taskdep/races/frames.h"

typedef struct {
    Site site;   /* where the variable is named */
    StepId step; /* where it is touched: there, or in a callee that has it by reference */
    FrameId frame;
    HoldId holds;
    bool is_write;
} Access;

typedef VECTOR(Access) AccessVector;

/* The variables that a pointer in another task may lead to. The caller frees the set. */
uint64_t *find_published(const Net *net);

/* Whether a cell is plain memory of the program that several tasks may touch, and some write. */
bool is_exposed(const Net *net, const uint64_t *is_published, PlaceId cell);

/* Appends the accesses to a cell, but for those that give a new object its first value. */
void find_accesses(Frames *frames, PlaceId cell, AccessVector *accesses);

#endif
