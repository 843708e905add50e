/* A chain of dependences in each format. An empty chain says that there is none. */
#ifndef TDN_EXPORT_CHAIN_H
#define TDN_EXPORT_CHAIN_H

#include "taskdep/slice/slice.h"

/* `node` and `on` are the places as the user wrote them. */
void print_chain_text(FILE *out, const Net *net, const Chain *chain, const char *node,
                      const char *on);
void print_chain_json(FILE *out, const Net *net, const Chain *chain);

#endif
