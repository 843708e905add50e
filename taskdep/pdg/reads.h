/* Which paths an expression names and reads. A suffix narrows the question to one part of the
 * value, which is how components are followed one by one through copies. */
#ifndef TDN_TASKDEP_PDG_READS_H
#define TDN_TASKDEP_PDG_READS_H

#include "taskdep/pdg/places.h"

/* Appends the paths that part `suffix` of a place may be. None if it is a mere value. */
void place_paths(Places *places, const Expr *place, Path suffix, PathVector *paths);
/* Appends what is read to find a place: its indices and access values. */
void address_reads(Places *places, const Expr *place, PathVector *paths);
/* Appends all that is read to compute part `suffix` of a value. */
void value_reads(Places *places, const Expr *value, Path suffix, PathVector *paths);

#endif
