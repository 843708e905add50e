/* A laid-out diagram as a Graphviz graph. */
#ifndef TDN_EXPORT_DIAGRAM_GRAPH_H
#define TDN_EXPORT_DIAGRAM_GRAPH_H

#include "export/diagram/layout.h"

#include <cgraph.h>

/* The engine that keeps the positions given in a graph, as `neato -n2` does. */
#define KEEP_POSITIONS "nop2"

/* With its legend. The caller closes it. */
Agraph_t *graph_of(const Layout *layout);

#endif
