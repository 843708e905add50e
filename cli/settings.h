/* --set: a job goes on with the specialized program, as if that had been its input. */
#ifndef TDN_CLI_SETTINGS_H
#define TDN_CLI_SETTINGS_H

#include "cli/job.h"
#include "export/ada/specialize/specialize.h"

/* The job's program must be lowered, and is again afterwards. False after an error. */
bool apply_settings(Job *job, Thoroughness thoroughness);

#endif
