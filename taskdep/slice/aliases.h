/* Which expressions may denote the same object as a given one. */
#ifndef TDN_TASKDEP_SLICE_ALIASES_H
#define TDN_TASKDEP_SLICE_ALIASES_H

#include "taskdep/slice/slice.h"

typedef struct {
    IdVector objects;  /* the places, for net_place_name, that the criterion may denote */
    IdVector mentions; /* indices into Program.mentions, in order; the criterion's are among them */
} Aliases;

/* For an expression of an access type, the objects are those that it may designate, and its
 * aliases include the access values that may designate one of them. The criterion needs a
 * variable. The caller frees both vectors. */
Aliases find_aliases(Net *net, const Criterion *criterion);

#endif
