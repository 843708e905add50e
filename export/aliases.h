/* The aliases of an expression in each format. */
#ifndef TDN_EXPORT_ALIASES_H
#define TDN_EXPORT_ALIASES_H

#include "taskdep/slice/aliases.h"

/* Grouped by library unit, and in that by body. */
void print_aliases_text(FILE *out, const Net *net, const Aliases *aliases);
void print_aliases_json(FILE *out, const Net *net, const Aliases *aliases);

#endif
