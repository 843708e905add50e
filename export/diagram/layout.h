/* Where the parts of a diagram go, in points, with y growing downwards.
 *
 * Graphviz's own layouts rank nodes by their edges, which scatters a task's statements. Here they
 * keep their source order on a grid. Arrows within a column run in lanes at its sides, control on
 * the left and values on the right. Arrows between columns bend in the gutters, and pass other
 * columns in the gaps between rows. */
#ifndef TDN_EXPORT_DIAGRAM_LAYOUT_H
#define TDN_EXPORT_DIAGRAM_LAYOUT_H

#include "export/diagram/diagram.h"

enum {
    FONT_SIZE = 11,
    TITLE_FONT_SIZE = 13,
    BOX_HEIGHT = 24, /* the least; a box grows to fit its arrows */
    PANEL_HEADING = 38,
    BOX_MARGIN = 7,   /* between its side and its text */
    ARROW_LENGTH = 7, /* of a head */
    FIRST_LANE = 17,  /* from the side of a box */
    LANE_PITCH = 8,
    PORT_PITCH = 7,
};

typedef struct {
    double x, y;
} Point;

typedef struct {
    double left, top, right, bottom;
} Rectangle;

typedef enum { SIDE_LEFT, SIDE_RIGHT } Side;

typedef struct {
    uint32_t panel, row_count;
    uint32_t lanes[2];  /* on each side */
    uint32_t crossings; /* arrows that bend in the gutter on its right */
    double box_left, box_width;
    double left, right; /* with its lanes */
} Column;

typedef struct {
    uint32_t channels; /* in the gap above it */
    double gap, top, height;
} Row;

/* The place of a box. */
typedef struct {
    uint32_t column, row;
    double height;
} Cell;

/* The course of an arrow. */
typedef struct {
    Side root_side, leaf_side;
    double root_port, leaf_port; /* below the middle of the box */
    uint32_t lane;               /* at the side of its column, or else in the gap above `row` */
    uint32_t row;
} Route;

typedef struct {
    const Diagram *diagram;
    VECTOR(Column) columns;
    VECTOR(Row) rows; /* and one more, for the gap below the last */
    Cell *cells;      /* for each box */
    Route *routes;    /* for each arrow */
    Rectangle *panel_frames;
    double width, height;
} Layout;

/* Borrows the diagram. Takes time about linear in its size. */
Layout layout_of(const Diagram *diagram);
void layout_free(Layout *layout);

Rectangle box_frame(const Layout *layout, uint32_t box);
Rectangle block_frame(const Layout *layout, const Block *block);

/* The panels from left to right, with those that are closely joined together. The caller frees
 * it. */
uint32_t *order_panels(const Diagram *diagram);
/* Fills the routes, and notes the room that they need in columns, rows and cells. */
void route_arrows(Layout *layout);

/* Cubic Bezier curves from an arrow's root to its leaf, leaving room for its head. */
typedef struct {
    Point points[20];
    uint32_t count;
    Point tip;
} Curve;

Curve arrow_curve(const Layout *layout, uint32_t index);

#endif
