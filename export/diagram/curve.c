/* Turns the route of an arrow into curves. They start at the root, so that where the arrows of a
 * tree overlap, their dashes do too. */
#include "export/diagram/layout.h"

static const double corner_radius = 7, tip_gap = 1.5;

static Point end_of(const Curve *curve) { return curve->points[curve->count - 1]; }

static void curve_to(Curve *curve, Point first, Point second, Point end) {
    curve->points[curve->count++] = first;
    curve->points[curve->count++] = second;
    curve->points[curve->count++] = end;
}

static void line_to(Curve *curve, Point end) { curve_to(curve, end_of(curve), end, end); }

static void round_corner(Curve *curve, Point corner, Point end) {
    Point start = end_of(curve);
    curve_to(curve, (Point){(start.x + corner.x) / 2, (start.y + corner.y) / 2},
             (Point){(end.x + corner.x) / 2, (end.y + corner.y) / 2}, end);
}

/* An S that is level at both ends. */
static void swing_to(Curve *curve, Point end) {
    Point start = end_of(curve);
    double middle = (start.x + end.x) / 2;
    curve_to(curve, (Point){middle, start.y}, (Point){middle, end.y}, end);
}

static double outwards(Side side) { return side == SIDE_RIGHT ? 1 : -1; }

static double box_side(const Column *column, Side side) {
    return column->box_left + (side == SIDE_RIGHT ? column->box_width : 0);
}

static double column_side(const Column *column, Side side) {
    return side == SIDE_RIGHT ? column->right : column->left;
}

static void follow_lane(Curve *curve, const Column *column, const Route *route, double leaf_y) {
    double root_y = end_of(curve).y;
    double out = outwards(route->root_side), down = leaf_y > root_y ? 1 : -1;
    double x =
        box_side(column, route->root_side) + out * (FIRST_LANE + (double)route->lane * LANE_PITCH);
    double half = (leaf_y - root_y) * down / 2;
    double radius = half < corner_radius ? half : corner_radius;
    line_to(curve, (Point){x - out * radius, root_y});
    round_corner(curve, (Point){x, root_y}, (Point){x, root_y + down * radius});
    line_to(curve, (Point){x, leaf_y - down * radius});
    round_corner(curve, (Point){x, leaf_y}, (Point){x - out * radius, leaf_y});
}

static void cross_gutters(Curve *curve, const Layout *layout, const Column *from, const Column *to,
                          const Route *route, double leaf_y) {
    int step = to > from ? 1 : -1;
    line_to(curve, (Point){column_side(from, route->root_side), end_of(curve).y});
    if (from + step != to) {
        const Row *row = &layout->rows.items[route->row];
        double y = row->top - row->gap * (route->lane + 1) / (row->channels + 1);
        swing_to(curve, (Point){column_side(from + step, route->leaf_side), y});
        line_to(curve, (Point){column_side(to - step, route->root_side), y});
    }
    swing_to(curve, (Point){column_side(to, route->leaf_side), leaf_y});
}

static Point port_point(const Layout *layout, uint32_t box, Side side, double port) {
    Rectangle frame = box_frame(layout, box);
    return (Point){side == SIDE_RIGHT ? frame.right : frame.left,
                   (frame.top + frame.bottom) / 2 + port};
}

Curve arrow_curve(const Layout *layout, uint32_t index) {
    const Arrow *arrow = &layout->diagram->arrows.items[index];
    const Route *route = &layout->routes[index];
    const Column *from = &layout->columns.items[layout->cells[arrow->root].column],
                 *to = &layout->columns.items[layout->cells[arrow->leaf].column];
    Point root = port_point(layout, arrow->root, route->root_side, route->root_port),
          leaf = port_point(layout, arrow->leaf, route->leaf_side, route->leaf_port);

    bool at_leaf = layout->diagram->points_to_leaves;
    Point *head = at_leaf ? &leaf : &root;
    double out = outwards(at_leaf ? route->leaf_side : route->root_side);
    Curve curve = {.count = 1, .tip = {head->x + out * tip_gap, head->y}};
    head->x += out * (tip_gap + ARROW_LENGTH);

    curve.points[0] = root;
    if (from == to)
        follow_lane(&curve, from, route, leaf.y);
    else
        cross_gutters(&curve, layout, from, to, route, leaf.y);
    line_to(&curve, leaf);
    return curve;
}
