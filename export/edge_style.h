/* How each kind of edge is spelled and drawn. */
#ifndef TDN_EXPORT_EDGE_STYLE_H
#define TDN_EXPORT_EDGE_STYLE_H

#include "taskdep/pdg/edge_kind.h"

#include <stdbool.h>

/* The edges of the define-use graph are numbered after the dependences. */
enum {
    FLOW_SEQUENTIAL = EDGE_KIND_COUNT,
    FLOW_SELECTED,
    FLOW_EXCEPTIONAL,
    FLOW_PARALLEL,
    EDGE_STYLE_COUNT
};

typedef struct {
    const char *name;       /* in JSON, --edges and legends */
    const char *short_name; /* in the text of a net */
    bool joins_tasks;       /* its ends are in different tasks, though these may share a body */
    bool runs_on_right;     /* of the boxes, when both its ends are in one column */
    /* Graphviz attributes. */
    const char *color, *line, *arrow, *width;
} EdgeStyle;

extern const EdgeStyle edge_styles[EDGE_STYLE_COUNT];

#endif
