/* One run of a command: its options, what it has loaded, and where its result goes. */
#ifndef TDN_CLI_JOB_H
#define TDN_CLI_JOB_H

#include "cli/options.h"
#include "cli/output.h"
#include "parser/flow/revise.h"
#include "parser/units/snapshot.h"
#include "taskdep/deadlock/search.h"
#include "taskdep/slice/slice.h"

/* It owns all that it loads. */
typedef struct {
    Options options;
    Sources sources;
    SymbolTable symbols;
    Diagnostics diagnostics;
    Output output;
    Buffer *capture;      /* if not NULL, it gets what is meant for standard output */
    Snapshot saved;       /* if the input is a saved net */
    bool specializes;     /* --set is to drop all it can, and not only what cannot run */
    FileSet checked;      /* the files of `check --syntax-only` */
    uint64_t stack_limit; /* the user's, for the programs that it starts; or 0 */
    bool is_revisable;    /* the lowering is to be kept */
    Library *library;
    Resolution *names;
    Lowering *lowering;
    Program program;
    Net *net;
    VECTOR(Criterion) criteria; /* one for each --at */
    Criterion goal;             /* of --to or --on */
} Job;

/* The input that is a saved net, or NULL. */
const char *job_saved_net(const Job *job);

/* Each runs the stages before it, so a command calls only one. What is loaded already is not loaded
 * again. NULL or false after any error. */
Resolution *job_names(Job *job, Extent extent);
bool job_program(Job *job);
/* It reads the criteria first, so that a mistyped one costs no analysis. */
Net *job_net(Job *job);

/* Notes if the slices must be larger than they could be. */
SliceOptions job_slice_options(Job *job);
SearchOptions job_search_options(const Job *job);

/* The stream for the result; NULL after an error. Call it when all is loaded, since it refuses to
 * replace a file that was read. */
FILE *job_output(Job *job);

/* Commits the result if it is good, and drops it if not. The job can then run another command.
 * False after an error. */
bool job_finish(Job *job, bool is_good);

void job_free(Job *job);

#endif
