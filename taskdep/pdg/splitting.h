/* Decides how finely each variable is split into cells. */
#ifndef TDN_TASKDEP_PDG_SPLITTING_H
#define TDN_TASKDEP_PDG_SPLITTING_H

#include "taskdep/pdg/places.h"

/* Every part that the program names becomes a place, and so does the part that it is copied
 * from. Any split is sound; the limits here cost only precision. */
void split_variables(Places *places, const CallGraph *calls);

#endif
