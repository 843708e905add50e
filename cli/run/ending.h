/* Says how a recorded run ended, and if it was cut short where each task stood. */
#ifndef TDN_CLI_RUN_ENDING_H
#define TDN_CLI_RUN_ENDING_H

#include "cli/run/launch.h"
#include "taskdep/trace/run.h"

void report_ending(const Run *run, Outcome outcome, Diagnostics *diagnostics);
/* Warns if the trace lacks some of what it was meant to record. */
void report_losses(const Trace *trace, Diagnostics *diagnostics);

#endif
