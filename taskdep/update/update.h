/* Keeps a net up to date as bodies of its program are lowered again. */
#ifndef TDN_TASKDEP_UPDATE_UPDATE_H
#define TDN_TASKDEP_UPDATE_UPDATE_H

#include "taskdep/net/net.h"

/* As net_build, with room for updates. */
Net *net_build_updatable(Program *program, Diagnostics *diagnostics);
/* Takes the net's pools out of its program, which may then be revised. Until net_update the net is
 * good only to be freed. */
void net_open(Net *net);
/* Takes the former steps and statements of the revisions out of the program. If it returns true,
 * the net is now what net_build would give, but for its numbering; only slices, chains, aliases,
 * metrics and the net's own rows may be asked of it. If false, it is good only to be freed. */
bool net_update(Net *net, const Revisions *revisions);

#endif
