/* A deadlock report as compiler messages, or as JSON. */
#ifndef TDN_EXPORT_DEADLOCK_H
#define TDN_EXPORT_DEADLOCK_H

#include "taskdep/deadlock/report.h"

void write_deadlock_text(FILE *out, const Net *net, const DeadlockReport *report);
void write_deadlock_json(FILE *out, const Net *net, const DeadlockReport *report);

#endif
