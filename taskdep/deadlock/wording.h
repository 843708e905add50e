/* Puts waits and findings into words. The texts live in the arena that is given. */
#ifndef TDN_TASKDEP_DEADLOCK_WORDING_H
#define TDN_TASKDEP_DEADLOCK_WORDING_H

#include "taskdep/deadlock/report.h"

/* False in code that users did not write, such as a wrapper for dispatching to an entry. */
bool has_source(const Program *program, StepId id);
/* Its statement, or else the nearest thing that has source text. */
Span place_of_step(const Program *program, StepId id);

enum { MOST_NAMES_LISTED = 4 };

/* Such as "Left", "Left or Right", or "A, B, C or 4 more", from at most the first MOST_NAMES_LISTED
 * of `count` names. With none it is `first[0]`. */
const char *list_names(const char *const *first, uint32_t count, const char *conjunction,
                       Arena *arena);
/* Such a list, with "or". */
const char *describe_tasks(const Net *net, IdList tasks, Arena *arena);

/* Completes "The task waits for ...". An activation or a master waits for the task bodies `late`.
 */
const char *describe_wait(const Net *net, StepId id, IdList late, Arena *arena);

/* The message of a finding that has all its statements. */
const char *describe_finding(const Net *net, const Finding *finding, const Doubt *cause,
                             Arena *arena);

#endif
