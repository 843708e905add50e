/* What each step does besides computing values for its own statement. */
#ifndef TDN_TASKDEP_SPECIALIZE_IMPACT_H
#define TDN_TASKDEP_SPECIALIZE_IMPACT_H

#include "taskdep/specialize/constants.h"

/* An Impact for each step; the caller frees the array. Adds to `is_pure` the bodies that surely
 * return, and change nothing but their formals. */
uint8_t *find_impacts(Constants *constants, uint64_t *is_pure);

#endif
