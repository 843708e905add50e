/* A net that follows its files. */
#ifndef TDN_CLI_SHELL_LIVE_NET_H
#define TDN_CLI_SHELL_LIVE_NET_H

#include "cli/job.h"
#include "cli/shell/watch.h"

typedef enum {
    NET_UNCHANGED,
    NET_KEPT,    /* only comments and layout have changed, or an error has been undone */
    NET_UPDATED, /* for some bodies */
    NET_REBUILT, /* or built for the first time */
    NET_STALE    /* the files have an error, so it is the last good one, if there was any */
} Freshness;

/* How far a job has come from what reading the files would give. */
typedef enum {
    AS_READ,
    MOVED,         /* the program has followed changes of layout, but the trees have not */
    RENUMBERED,    /* bodies have been lowered again */
    SPOILT_BY_EDIT /* only its sources can be used */
} Age;

/* Zeroed but for its options, it has no net yet. It must stay where it is. */
typedef struct {
    const Options *options;
    Job *job; /* the last good reading; its options are those of one command at a time */
    Age age;
    uint32_t first_steps; /* how many its program had when it was read */
    Watch watch;
    bool is_stale;
} LiveNet;

/* Brings it up to date, and to no greater age than `oldest`. If it reads the program again and
 * anything has changed, all messages about the program go to `diagnostics`, which must have a log.
 * The paths of changed, added and removed sources go to `files`, in the arena. */
Freshness live_net_update(LiveNet *live, Age oldest, Diagnostics *diagnostics, Strings *files,
                          Arena *arena);
void live_net_free(LiveNet *live);

#endif
