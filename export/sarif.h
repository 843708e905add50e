/* Findings as a log in the Static Analysis Results Interchange Format, version 2.1.0. */
#ifndef TDN_EXPORT_SARIF_H
#define TDN_EXPORT_SARIF_H

#include "taskdep/deadlock/report.h"
#include "taskdep/races/races.h"

void write_deadlock_sarif(FILE *out, const Net *net, const DeadlockReport *report);
void write_races_sarif(FILE *out, const Net *net, const RaceReport *report);

#endif
