/* How each kind of dependence is spelled and drawn. */
#ifndef TDN_EXPORT_EDGE_STYLE_H
#define TDN_EXPORT_EDGE_STYLE_H

#include "taskdep/pdg/edge_kind.h"

typedef struct {
    const char *name;       /* in JSON, --edges and legends */
    const char *short_name; /* in the text of a net */
    /* Graphviz attributes. */
    const char *color, *line, *arrow, *width;
} EdgeStyle;

extern const EdgeStyle edge_styles[EDGE_KIND_COUNT];

#endif
