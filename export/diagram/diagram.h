/* A picture of statements: panels side by side, each a listing of boxes, and arrows among them. */
#ifndef TDN_EXPORT_DIAGRAM_DIAGRAM_H
#define TDN_EXPORT_DIAGRAM_DIAGRAM_H

#include "base/diagnostic.h"
#include "export/format.h"

typedef enum { BOX_PLAIN, BOX_BOUNDARY, BOX_BRANCH, BOX_TASKING, BOX_NEIGHBOUR } BoxRole;

typedef struct {
    uint32_t id; /* the node is called n<id> */
    const char *label, *tooltip;
    BoxRole role;
    bool stands_out;
} Box;

/* Boxes that stay together, one below another. */
typedef struct {
    const char *title; /* with NULL it has no frame */
    uint32_t first_box, box_count;
} Block;

typedef enum { PANEL_TASK, PANEL_PROTECTED, PANEL_SHARED } PanelKind;

typedef struct {
    const char *title;
    PanelKind kind;
    uint32_t first_block, block_count;
} Panel;

/* Arrows of one kind with the same root are drawn as one tree. */
typedef struct {
    uint32_t leaf, root; /* boxes */
    uint32_t kind;       /* an index into edge_styles */
    bool is_faint, stands_out;
} Arrow;

/* Texts are valid UTF-8 without control characters, and are literals or live in the arena. */
typedef struct {
    const char *title, *legend_title;
    const char *legend_note; /* or NULL */
    VECTOR(Box) boxes;
    VECTOR(Block) blocks;
    VECTOR(Panel) panels;
    VECTOR(Arrow) arrows;
    bool points_to_leaves; /* else arrows point to their roots */
    Arena arena;
} Diagram;

typedef struct {
    uint32_t boxes, arrows;
} DiagramSize;

/* The most that a format is written for. */
DiagramSize diagram_limit(Format format);

/* As DOT, SVG, PNG or PDF. False after an error. */
bool diagram_write(FILE *out, const Diagram *diagram, Format format, Diagnostics *diagnostics);
void diagram_free(Diagram *diagram);

#endif
