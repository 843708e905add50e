/* What every picture needs of Graphviz: attributes, literal text, and rendering. */
#ifndef TDN_EXPORT_DIAGRAM_GRAPHVIZ_H
#define TDN_EXPORT_DIAGRAM_GRAPHVIZ_H

#include "base/diagnostic.h"
#include "export/format.h"

#include <cgraph.h>

#define CODE_FONT "DejaVu Sans Mono,Menlo,Consolas,monospace"
#define TITLE_FONT "DejaVu Sans,Helvetica,sans-serif"

static inline void set(void *object, const char *name, const char *value) {
    agsafeset(object, (char *)name, (char *)value, "");
}

static inline void set_default(Agraph_t *graph, int kind, const char *name, const char *value) {
    agattr(graph, kind, (char *)name, (char *)value);
}

typedef struct {
    int kind; /* AGRAPH, AGNODE or AGEDGE */
    const char *name, *value;
} Default;

/* An empty directed graph. The caller closes it. */
Agraph_t *graphviz_open(const Default *defaults, size_t count);

/* A label that shows `text` as it is, followed by an `ending` in Graphviz's own notation. */
const char *literal_label(const char *text, const char *ending, Arena *arena);

void set_tooltip(void *object, const char *text, Arena *arena);

/* Writes DOT, or lays the graph out with `engine` and draws it. False after an error. */
bool graphviz_write(FILE *out, Agraph_t *graph, const char *engine, Format format,
                    Diagnostics *diagnostics);

#endif
