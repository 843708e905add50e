/* The steps that must run for a backward slice to be a program that behaves at the criterion as
 * the original does. Text can only be kept in whole statements, so the caller takes turns with this
 * module: it learns of steps that must run, and names those that their text brings along. */
#ifndef TDN_TASKDEP_SLICE_EXECUTABLE_H
#define TDN_TASKDEP_SLICE_EXECUTABLE_H

#include "taskdep/slice/slice.h"

typedef struct Executable Executable;

/* Borrows the net. */
Executable *executable_new(Net *net, const Criterion *criteria, uint32_t count);
void executable_free(Executable *slice);

/* The text of this step stays, so it runs if its body does. */
void executable_keep(Executable *slice, StepId step);
/* A step that runs and has not been returned before; NONE if the slice is closed. All the calls
 * together are linear in the size of the graph. */
StepId executable_next(Executable *slice);

#endif
