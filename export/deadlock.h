/* A deadlock report as compiler messages, or as JSON. */
#ifndef TDN_EXPORT_DEADLOCK_H
#define TDN_EXPORT_DEADLOCK_H

#include "taskdep/deadlock/report.h"

void write_deadlock_text(FILE *out, const Net *net, const DeadlockReport *report);
void write_deadlock_json(FILE *out, const Net *net, const DeadlockReport *report);

/* The words that the formats share. They live in the arena or the report. */
const char *waiter_name(const Net *net, const Blocked *blocked, Arena *arena);
const char *wait_message(const Net *net, const Blocked *blocked, Arena *arena);
const char *verdict_message(const Net *net, const DeadlockReport *report, Arena *arena);

#endif
