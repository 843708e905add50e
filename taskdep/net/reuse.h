/* Keeps a net across an edit that changes none of its dependences. */
#ifndef TDN_TASKDEP_NET_REUSE_H
#define TDN_TASKDEP_NET_REUSE_H

#include "taskdep/net/net.h"

/* `net` was built of `program`, and no net of `fresh`. If the two differ only in their places in
 * the text, gives `program` the spans and sources of `fresh`, so that `net` is the net of `fresh`,
 * and returns true. Nothing else of `fresh` is borrowed. */
bool net_move(Net *net, Program *program, const Program *fresh);

/* Moves the spans in one file of `program` as its tokens have moved. False, with nothing changed,
 * if one of them is not bound to tokens. */
bool net_shift(Net *net, Program *program, FileId file, const Shifts *shifts);

#endif
