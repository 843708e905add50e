/* A net that follows its files. */
#ifndef TDN_CLI_SHELL_LIVE_NET_H
#define TDN_CLI_SHELL_LIVE_NET_H

#include "cli/job.h"
#include "cli/shell/watch.h"

typedef enum {
    NET_UNCHANGED,
    NET_KEPT,    /* the text has changed, but no dependence */
    NET_REBUILT, /* or built for the first time */
    NET_STALE    /* the files have an error, so it is the last good one, if there was any */
} Freshness;

/* Zeroed but for its options, it has no net yet. It must stay where it is. */
typedef struct {
    const Options *options;
    /* The last good reading of the files. Its options are those of one command at a time, and its
     * program and net are those below. */
    Job *job;
    Program program;
    Net *net;
    MessageLog notes; /* of the building of the net */
    Watch watch;
    bool is_stale;
    bool has_old_trees; /* the program has followed a change of layout, but not the job's trees */
} LiveNet;

/* Brings it up to date; its job's library and names only if `needs_trees`. If it reads the program
 * again and anything has changed, all messages about the program go to `diagnostics`, which must
 * have a log. The paths of changed, added and removed sources go to `files`, in the arena. */
Freshness live_net_update(LiveNet *live, bool needs_trees, Diagnostics *diagnostics, Strings *files,
                          Arena *arena);
void live_net_free(LiveNet *live);

#endif
