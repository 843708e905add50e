/* Builds an instrumented program with GNAT, in a folder of its own. */
#ifndef TDN_CLI_RUN_BUILD_H
#define TDN_CLI_RUN_BUILD_H

#include "cli/job.h"
#include "cli/run/launch.h"
#include "export/instrument/instrument.h"

typedef struct {
    Job *job;
    Supervisor supervisor;
    Arena arena;
    const char *folder; /* absolute */
} Workshop;

/* That of -P or among the inputs, or NULL. */
const char *named_project(const LibraryOptions *options);

/* False, after an error that says what to install, if a tool is missing. */
bool has_build_tools(Job *job);

/* False after an error; otherwise it is to be closed, which removes the folder. */
bool workshop_open(Workshop *workshop, Job *job);
void workshop_close(Workshop *workshop);

/* The path of the executable, or NULL after an error. */
const char *build_program(Workshop *workshop, const Instrumented *instrumented, const Units *units);

#endif
