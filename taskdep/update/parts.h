/* The steps of net_update. Each that returns false has found a change that reaches too far. */
#ifndef TDN_TASKDEP_UPDATE_PARTS_H
#define TDN_TASKDEP_UPDATE_PARTS_H

#include "taskdep/net/parts.h"

typedef struct {
    Net *net;
    Pdg *pdg;
    Program *program;
    const Revisions *revisions;
    /* The steps of the revised bodies that have no twin on the other side of the edit. */
    IdVector removed, added;
    Map moved_calls; /* from a former call through an access value to the new one */
    CallGraph former_calls;
    /* Sets of bodies. */
    uint64_t *is_revised;
    uint64_t *is_dirty;    /* its graph is to be made again */
    uint64_t *is_outdated; /* its summary is to be found again */
} Update;

/* Finds the removed and added steps, and gives the temporaries of the others their former ids. */
void align_steps(Update *update, const Revision *revision);

/* Whether the edit leaves what access values designate, and how variables are split, as it was. */
bool memory_stays(Update *update);

/* If the revised bodies have their former shape, puts their steps and statements in the former
 * places, and returns true. */
bool overlay_bodies(Update *update);
/* Changes when one of the first variables changes its kind, as a declaration can make it. */
uint64_t kinds_digest(const Program *program, uint32_t count);

/* Leaves them in the vector, doing nothing, and drops their statements. */
void blank_former_steps(Update *update);
/* The call graph, exceptions, the flow of control and the tasks. Blanks the former steps. */
bool update_control(Update *update);
/* The transfers of the revised bodies, other than the global ones. */
bool update_transfers(Update *update);
void update_effects(Update *update);
void update_graph(Update *update);

void soil_callers(Update *update, BodyId body);

#endif
