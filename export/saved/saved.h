/* Saved nets: XML files as manual/saved-net.xsd describes them. A file holds a snapshot of the
 * library, from which the net is built again, and for other tools the net and the names. */
#ifndef TDN_EXPORT_SAVED_SAVED_H
#define TDN_EXPORT_SAVED_SAVED_H

#include "parser/names/program.h"
#include "parser/units/snapshot.h"
#include "taskdep/net/net.h"

/* A failure to write shows in the error flag of `out`. */
void write_saved_net(FILE *out, Net *net, const Library *library, const Resolution *names);

/* True if the file is meant as one, to judge by its name and how it begins. */
bool is_saved_net(const char *path);
/* Checks the whole file, and opens no other. False after an error. Free the snapshot either way. */
bool read_saved_net(const char *path, Snapshot *snapshot, Diagnostics *diagnostics);

#endif
