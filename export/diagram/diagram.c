/* Writes a diagram: DOT through cgraph, and pictures through gvc. */
#include "export/diagram/diagram.h"

#include "base/memory.h"
#include "export/diagram/graph.h"

#include <gvc.h>
#include <string.h>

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

/* Cairo dates a PDF, which would make each run's differ. Blanks keep the offsets in it right. */
static void blank_date(char *pdf, size_t size) {
    static const char key[] = "/CreationDate (";
    for (size_t at = 0; at + strlen(key) < size; at++) {
        char *end = memcmp(pdf + at, key, strlen(key)) ? NULL : memchr(pdf + at, ')', size - at);
        if (end)
            memset(pdf + at, ' ', (size_t)(end + 1 - (pdf + at)));
    }
}

/* Through memory, since Graphviz ends the program when a write fails. */
static bool render(FILE *out, GVC_t *context, Agraph_t *graph, Format format) {
    char *picture = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&picture, &size);
    if (!memory)
        out_of_memory();
    bool is_drawn = gvRender(context, graph, format_name(format), memory) == 0;
    fclose(memory);
    if (format == FORMAT_PDF)
        blank_date(picture, size);
    if (is_drawn)
        fwrite(picture, 1, size, out);
    free(picture);
    return is_drawn;
}

static bool draw(FILE *out, const Layout *layout, Format format) {
    GVC_t *context = gvContext();
    Agraph_t *graph = graph_of(layout);
    if (format == FORMAT_PNG)
        agattr(graph, AGRAPH, "dpi", (char *)bitmap_resolution(layout));
    bool is_drawn = gvLayout(context, graph, KEEP_POSITIONS) == 0;
    if (is_drawn) {
        is_drawn = render(out, context, graph, format);
        gvFreeLayout(context, graph);
    }
    agclose(graph);
    gvFreeContext(context);
    return is_drawn;
}

static bool write_layout(FILE *out, const Layout *layout, Format format, Diagnostics *diagnostics) {
    if (format == FORMAT_DOT) {
        Agraph_t *graph = graph_of(layout);
        agwrite(graph, out);
        agclose(graph);
        return true;
    }
    if (format == FORMAT_PNG && !bitmap_resolution(layout))
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "at %.0f by %.0f points the picture is too large for png; use svg or pdf",
               layout->width, layout->height);
    else if (!draw(out, layout, format))
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "Graphviz cannot draw %s here; install its plugins, or use --format dot",
               format_name(format));
    else
        return true;
    return false;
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
