/* Decides how finely each variable is split into cells. */
#ifndef TDN_TASKDEP_PDG_SPLITTING_H
#define TDN_TASKDEP_PDG_SPLITTING_H

#include "taskdep/pdg/places.h"

/* Every part that the program names becomes a place, and so does the part that it is copied
 * from. Any split is sound; the limits here cost only precision. */
void split_variables(Places *places, const CallGraph *calls);

/* Whether a copy may have had a say in how variables are split, or would have had. */
bool copy_may_split(Places *places, const Expr *target, const Expr *value);
/* Takes note of steps that come and go. True if the same parts are named as before. */
bool parts_stay(Places *places, IdList removed, IdList added);

#endif
