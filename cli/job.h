/* One run of a command: its options, what it has loaded, and where its result goes. */
#ifndef TDN_CLI_JOB_H
#define TDN_CLI_JOB_H

#include "cli/options.h"
#include "cli/output.h"
#include "parser/names/program.h"
#include "taskdep/deadlock/search.h"
#include "taskdep/slice/slice.h"

/* It owns all that it loads. */
typedef struct {
    Options options;
    Sources sources;
    SymbolTable symbols;
    Diagnostics diagnostics;
    Output output;
    Library *library;
    Resolution *names;
    Program program;
    Net *net;
    VECTOR(Criterion) criteria; /* one for each --at */
    Criterion goal;             /* of --to or --on */
} Job;

/* Each runs the stages before it, so a command calls only one. NULL after any error. */
Resolution *job_names(Job *job, Extent extent);
/* It reads the criteria first, so that a mistyped one costs no analysis. */
Net *job_net(Job *job);

/* Notes if the slices must be larger than they could be. */
SliceOptions job_slice_options(Job *job);
SearchOptions job_search_options(const Job *job);

/* The stream for the result; NULL after an error. Call it when all is loaded, since it refuses to
 * replace a file that was read. main() commits the result unless the command fails. */
FILE *job_output(Job *job);

void job_free(Job *job);

#endif
