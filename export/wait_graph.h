/* A picture of who waits for whom. */
#ifndef TDN_EXPORT_WAIT_GRAPH_H
#define TDN_EXPORT_WAIT_GRAPH_H

#include "export/format.h"
#include "taskdep/deadlock/report.h"

/* As DOT, SVG, PNG or PDF. False after an error. */
bool write_wait_graph(FILE *out, const Net *net, const DeadlockReport *report, Format format,
                      Diagnostics *diagnostics);

#endif
