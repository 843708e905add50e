/* Starts a program without a shell, and waits for it. */
#ifndef TDN_CLI_RUN_LAUNCH_H
#define TDN_CLI_RUN_LAUNCH_H

#include "parser/source/files.h"

#include <signal.h>

typedef struct {
    Strings words;        /* the first is looked for in PATH, unless it has a slash */
    const char *folder;   /* NULL for ours */
    const char *log;      /* gets its output, and it has no input; NULL for our own streams */
    const char *trace;    /* for TDN_TRACE, or NULL */
    double seconds;       /* after which it is killed; 0 for never */
    uint64_t stack_limit; /* in bytes; 0 for ours */
} Launch;

typedef struct {
    int error;        /* the errno that kept it from starting, or 0 */
    int status;       /* its exit status, or -1 */
    int signal;       /* that ended it, or 0 */
    int interruption; /* the signal that asked us to stop meanwhile, or 0 */
    bool timed_out;
} Outcome;

/* Between these two, a signal that would end us is only noted, so that we can clean up. It is
 * passed on to the program that is running, or else keeps the next one from starting. */
typedef struct {
    struct sigaction old[6];
    int pipe[2];
} Supervisor;

bool supervisor_open(Supervisor *supervisor);
void supervisor_close(Supervisor *supervisor);

Outcome run_process(Supervisor *supervisor, const Launch *launch);

/* Whether PATH leads to it. */
bool is_installed(const char *program);

#endif
