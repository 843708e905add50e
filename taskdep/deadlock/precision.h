/* The models that a search may run, by how much they track. */
#ifndef TDN_TASKDEP_DEADLOCK_PRECISION_H
#define TDN_TASKDEP_DEADLOCK_PRECISION_H

#include "taskdep/deadlock/machine/machine.h"

typedef struct {
    ModelOptions model;
    MachineOptions machine;
} Precision;

static const Precision usual = {{0}, {10000, 10000, NULL}};
static const Precision fine = {{.tracks_checks = true}, {100, 10000, NULL}};
static const Precision coarse = {{.forgets_rounds = true}, {6, 64, NULL}};

#endif
