/* The tasking of a program as a model for SPIN, with one process for each task. */
#ifndef TDN_EXPORT_PROMELA_PROMELA_H
#define TDN_EXPORT_PROMELA_PROMELA_H

#include "taskdep/net/net.h"

/* False, after an error and with nothing written, if the model cannot express the program. */
bool write_promela(FILE *out, const Net *net, Diagnostics *diagnostics);

#endif
