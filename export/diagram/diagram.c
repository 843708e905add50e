/* Lays a diagram out and writes it, within the limits of its format. */
#include "export/diagram/diagram.h"

#include "base/memory.h"
#include "export/diagram/graph.h"
#include "export/diagram/graphviz.h"

/* In pixels. Cairo draws nothing wider than 32,767, and each pixel takes four bytes. */
enum { WIDEST_BITMAP = 30000, LARGEST_BITMAP = 40000000 };

DiagramSize diagram_limit(Format format) {
    return format == FORMAT_DOT ? (DiagramSize){50000, 500000} : (DiagramSize){3000, 20000};
}

/* The best resolution at which a bitmap stays within bounds; NULL if its text would be a blur. */
static const char *bitmap_resolution(const Layout *layout) {
    static const struct {
        const char *dots_per_inch;
        double scale;
    } choices[] = {{"144", 2}, {"108", 1.5}, {"72", 1}};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        double width = layout->width * choices[i].scale, height = layout->height * choices[i].scale;
        if (width < WIDEST_BITMAP && height < WIDEST_BITMAP && width * height < LARGEST_BITMAP)
            return choices[i].dots_per_inch;
    }
    return NULL;
}

static bool write_layout(FILE *out, const Layout *layout, Format format, Diagnostics *diagnostics) {
    if (format == FORMAT_PNG && !bitmap_resolution(layout)) {
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "at %.0f by %.0f points the picture is too large for png; use svg or pdf",
               layout->width, layout->height);
        return false;
    }
    Agraph_t *graph = graph_of(layout);
    if (format == FORMAT_PNG)
        set_default(graph, AGRAPH, "dpi", bitmap_resolution(layout));
    bool is_written = graphviz_write(out, graph, KEEP_POSITIONS, format, diagnostics);
    agclose(graph);
    return is_written;
}

bool diagram_write(FILE *out, const Diagram *diagram, Format format, Diagnostics *diagnostics) {
    Layout layout = layout_of(diagram);
    bool is_written = write_layout(out, &layout, format, diagnostics);
    layout_free(&layout);
    return is_written;
}

void diagram_free(Diagram *diagram) {
    VECTOR_FREE(&diagram->boxes);
    VECTOR_FREE(&diagram->blocks);
    VECTOR_FREE(&diagram->panels);
    VECTOR_FREE(&diagram->arrows);
    arena_free(&diagram->arena);
}
