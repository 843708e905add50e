/* What each step does besides computing values for its own statement. */
#ifndef TDN_TASKDEP_SPECIALIZE_IMPACT_H
#define TDN_TASKDEP_SPECIALIZE_IMPACT_H

#include "taskdep/specialize/constants.h"

/* An Impact for each step. The caller frees the array. */
uint8_t *find_impacts(Constants *constants);

#endif
