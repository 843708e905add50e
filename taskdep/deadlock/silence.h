/* The comments with which users silence a finding that they have reviewed:
 * `--  tdn: ignore deadlock` and `--  tdn: ignore race`, then any reason. */
#ifndef TDN_TASKDEP_DEADLOCK_SILENCE_H
#define TDN_TASKDEP_DEADLOCK_SILENCE_H

#include "taskdep/deadlock/report.h"

typedef enum { SILENCE_DEADLOCK, SILENCE_RACE } Silence;

/* Whether such a comment ends the first line of `span`, or is among the comment lines just above.
 */
bool is_silenced_at(const Sources *sources, Span span, Silence silence);

/* By a comment at its cause, or at a wait that is no bystander's. The verdict stays as it is. */
bool is_finding_silenced(const Sources *sources, const Finding *finding);
uint32_t count_silenced(const Sources *sources, const DeadlockReport *report);

#endif
