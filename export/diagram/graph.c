/* Builds the graph with cgraph, which does the quoting. Positions are attributes, so `dot` draws
 * the DOT text just as we do. */
#include "export/diagram/graph.h"

#include "base/memory.h"
#include "export/diagram/graphviz.h"
#include "export/edge_style.h"

#include <string.h>

#define FAINT_COLOR "#c4c4c4"

enum {
    POINTS_PER_INCH = 72,
    LEGEND_GAP = 18,
    LEGEND_ROW = 24,
    LEGEND_LINE = 44,
    LEGEND_ITEM = 150
};

typedef struct {
    const char *fill, *border;
} Colors;

static const Colors box_colors[] = {
    [BOX_PLAIN] = {"#ffffff", "#b4bcc6"},     [BOX_BOUNDARY] = {"#e2e7ed", "#b4bcc6"},
    [BOX_BRANCH] = {"#fffbe0", "#c9bf86"},    [BOX_TASKING] = {"#ffe9d9", "#dfa075"},
    [BOX_NEIGHBOUR] = {"#f4f4f4", "#d0d0d0"},
};

static const Colors panel_colors[] = {
    [PANEL_TASK] = {"#f3f6fa", "#8fa1b8"},
    [PANEL_PROTECTED] = {"#f1f8f3", "#86b094"},
    [PANEL_SHARED] = {"#f8f6f2", "#b3a994"},
};

typedef struct {
    const Layout *layout;
    const Diagram *diagram;
    Agraph_t *graph;
    Agnode_t **nodes; /* for each box */
    Arena arena;
} Builder;

/* ---- Attributes ---- */

/* Graphviz's y grows upwards. */
static char *point_text(Builder *builder, Point point) {
    return arena_format(&builder->arena, "%.1f,%.1f", point.x, builder->layout->height - point.y);
}

static char *inches(Builder *builder, double points) {
    return arena_format(&builder->arena, "%.3f", points / POINTS_PER_INCH);
}

static char *number_text(Builder *builder, double number) {
    return arena_format(&builder->arena, "%g", number);
}

static Agraph_t *open_graph(Builder *builder) {
    Arena *arena = &builder->arena;
    const Default defaults[] = {
        {AGRAPH, "layout", KEEP_POSITIONS},
        {AGRAPH, "fontname", TITLE_FONT},
        {AGRAPH, "fontcolor", "#1c2733"},
        {AGRAPH, "fontsize", "16"},
        {AGRAPH, "labelloc", "t"},
        {AGRAPH, "pad", "0.2"},
        {AGRAPH, "label", literal_label(builder->diagram->title, "\\n ", arena)},
        {AGNODE, "shape", "box"},
        {AGNODE, "style", "filled"},
        {AGNODE, "fixedsize", "shape"},
        {AGNODE, "height", inches(builder, BOX_HEIGHT)},
        {AGNODE, "margin", arena_format(arena, "%s,0", inches(builder, BOX_MARGIN))},
        {AGNODE, "penwidth", "0.8"},
        {AGNODE, "fontname", CODE_FONT},
        {AGNODE, "fontsize", number_text(builder, FONT_SIZE)},
        {AGEDGE, "arrowsize", number_text(builder, ARROW_LENGTH / 10.0)},
    };
    return graphviz_open(defaults, COUNT_OF(defaults));
}

/* ---- Clusters and nodes ---- */

static Agraph_t *add_cluster(Builder *builder, Agraph_t *parent, char *name, const char *title,
                             Rectangle frame, double heading) {
    Agraph_t *cluster = agsubg(parent, name, 1);
    set(cluster, "label", literal_label(title, "", &builder->arena));
    set(cluster, "lp",
        point_text(builder, (Point){(frame.left + frame.right) / 2, frame.top + heading / 2}));
    set(cluster, "bb",
        arena_format(&builder->arena, "%s,%s",
                     point_text(builder, (Point){frame.left, frame.bottom}),
                     point_text(builder, (Point){frame.right, frame.top})));
    set(cluster, "style", "rounded,filled");
    return cluster;
}

static Agnode_t *add_node(Builder *builder, Agraph_t *cluster, char *name, const char *label,
                          Point middle, double width) {
    Agnode_t *node = agnode(cluster, name, 1);
    set(node, "label", literal_label(label, *label ? "\\l" : "", &builder->arena));
    set(node, "pos", point_text(builder, middle));
    set(node, "width", inches(builder, width));
    return node;
}

static void add_box(Builder *builder, Agraph_t *cluster, uint32_t index) {
    const Box *box = &builder->diagram->boxes.items[index];
    Rectangle frame = box_frame(builder->layout, index);
    Point middle = {(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2};
    Agnode_t *node = add_node(builder, cluster, arena_format(&builder->arena, "n%u", box->id),
                              box->label, middle, frame.right - frame.left);
    set(node, "height", inches(builder, frame.bottom - frame.top));
    set_tooltip(node, box->tooltip, &builder->arena);
    set(node, "fillcolor", box_colors[box->role].fill);
    set(node, "color", box_colors[box->role].border);
    if (box->role == BOX_NEIGHBOUR)
        set(node, "fontcolor", "#606060");
    if (box->stands_out) {
        set(node, "fillcolor", "#ffd84d");
        set(node, "color", "#1c2733");
        set(node, "penwidth", "2.2");
    }
    builder->nodes[index] = node;
}

static void add_block(Builder *builder, Agraph_t *cluster, uint32_t index) {
    const Block *block = &builder->diagram->blocks.items[index];
    if (block->title) {
        cluster =
            add_cluster(builder, cluster, arena_format(&builder->arena, "cluster_body_%u", index),
                        block->title, block_frame(builder->layout, block), BOX_HEIGHT + 4);
        set(cluster, "fontsize", number_text(builder, FONT_SIZE));
        set(cluster, "style", "filled");
        set(cluster, "class", "block");
        set(cluster, "fillcolor", "#00000009");
        set(cluster, "color", "transparent");
    }
    for (uint32_t i = 0; i < block->box_count; i++)
        add_box(builder, cluster, block->first_box + i);
}

static void add_panel(Builder *builder, uint32_t index) {
    const Panel *panel = &builder->diagram->panels.items[index];
    Agraph_t *cluster =
        add_cluster(builder, builder->graph, arena_format(&builder->arena, "cluster_%u", index),
                    panel->title, builder->layout->panel_frames[index], PANEL_HEADING - 4);
    set(cluster, "fontsize", number_text(builder, TITLE_FONT_SIZE));
    set(cluster, "class", panel->kind == PANEL_PROTECTED ? "protected" : "panel");
    set(cluster, "fillcolor", panel_colors[panel->kind].fill);
    set(cluster, "color", panel_colors[panel->kind].border);
    for (uint32_t i = 0; i < panel->block_count; i++)
        add_block(builder, cluster, panel->first_block + i);
}

/* ---- Edges ---- */

/* A head is drawn only at the end of a spline, so one at the start gets a spline of its own. */
static const char *curve_text(Builder *builder, const Curve *curve, bool head_is_at_start) {
    char points[COUNT_OF(curve->points) * 32], *out = points;
    for (uint32_t i = 0; i < curve->count; i++)
        out = stpcpy(stpcpy(out, " "), point_text(builder, curve->points[i]));
    const char *tip = point_text(builder, curve->tip);
    if (!head_is_at_start)
        return arena_format(&builder->arena, "e,%s%s", tip, points);
    const char *base = point_text(builder, curve->points[0]);
    return arena_format(&builder->arena, "%s;e,%s %s %s %s %s", points + 1, tip, base, base, base,
                        base);
}

static Agedge_t *add_edge(Agraph_t *graph, Agnode_t *tail, Agnode_t *head, uint32_t kind,
                          const char *course) {
    const EdgeStyle *style = &edge_styles[kind];
    Agedge_t *edge = agedge(graph, tail, head, NULL, 1);
    set(edge, "color", style->color);
    set(edge, "style", style->line);
    set(edge, "arrowhead", style->arrow);
    set(edge, "penwidth", style->width);
    set(edge, "pos", course);
    return edge;
}

static void add_arrow(Builder *builder, uint32_t index) {
    const Arrow *arrow = &builder->diagram->arrows.items[index];
    bool to_leaf = builder->diagram->points_to_leaves;
    Agnode_t *leaf = builder->nodes[arrow->leaf], *root = builder->nodes[arrow->root];
    Curve curve = arrow_curve(builder->layout, index);
    Agedge_t *edge = add_edge(builder->graph, to_leaf ? root : leaf, to_leaf ? leaf : root,
                              arrow->kind, curve_text(builder, &curve, !to_leaf));
    set(edge, "class", edge_styles[arrow->kind].name);
    if (arrow->is_faint)
        set(edge, "color", FAINT_COLOR);
    if (arrow->stands_out)
        set(edge, "penwidth", "2.8");
    arena_free(&builder->arena);
}

/* ---- The legend ---- */

static void add_legend_item(Builder *builder, Agraph_t *legend, uint32_t kind, Point start) {
    const char *name = edge_styles[kind].name;
    double name_width = LEGEND_ITEM - LEGEND_LINE;
    Point tip = {start.x + LEGEND_LINE, start.y}, base = {tip.x - ARROW_LENGTH, tip.y};
    Agnode_t *tail = add_node(builder, legend,
                              arena_format(&builder->arena, "legend_%u_from", kind), "", start, 1);
    Agnode_t *head = add_node(builder, legend, arena_format(&builder->arena, "legend_%u", kind),
                              name, (Point){tip.x + name_width / 2, tip.y}, name_width);
    set(tail, "style", "invis");
    set(head, "style", "solid");
    set(head, "color", "transparent");
    Curve line = {{start, start, base, base}, 4, tip};
    add_edge(legend, tail, head, kind, curve_text(builder, &line, false));
}

/* Below the panels, with the kinds that occur, in as many rows as the width needs. */
static void add_legend(Builder *builder) {
    bool occurs[EDGE_STYLE_COUNT] = {0};
    uint32_t count = 0;
    FOR_EACH (const Arrow, arrow, builder->diagram->arrows) {
        count += !occurs[arrow->kind];
        occurs[arrow->kind] = true;
    }
    if (!count)
        return;
    const char *title = builder->diagram->legend_title;
    double least = 3.0 * LEGEND_ITEM, width = builder->layout->width;
    width = width > least ? width : least;
    uint32_t across = (uint32_t)(width / LEGEND_ITEM), rows = (count + across - 1) / across;
    across = (count + rows - 1) / rows;
    double top = builder->layout->height + LEGEND_GAP;
    double left = (width - (double)across * LEGEND_ITEM + LEGEND_LINE) / 2;
    const char *note = builder->diagram->legend_note;
    double heading = note ? 1.5 * LEGEND_ROW : LEGEND_ROW;
    Rectangle frame = {0, top, width, top + heading + (double)rows * LEGEND_ROW};
    Agraph_t *legend = add_cluster(
        builder, builder->graph, "cluster_legend",
        note ? arena_format(&builder->arena, "%s\n%s", title, note) : title, frame, heading);
    set(legend, "fontsize", number_text(builder, FONT_SIZE));
    set(legend, "color", "transparent");
    for (uint32_t kind = 0, item = 0; kind < EDGE_STYLE_COUNT; kind++) {
        if (!occurs[kind])
            continue;
        uint32_t column = item % across, row = item++ / across;
        add_legend_item(
            builder, legend, kind,
            (Point){left + column * LEGEND_ITEM, top + heading + (row + 0.5) * LEGEND_ROW});
    }
}

Agraph_t *graph_of(const Layout *layout) {
    const Diagram *diagram = layout->diagram;
    Builder builder = {
        .layout = layout, .diagram = diagram, .nodes = ALLOCATE(Agnode_t *, diagram->boxes.count)};
    builder.graph = open_graph(&builder);
    for (uint32_t panel = 0; panel < diagram->panels.count; panel++)
        add_panel(&builder, panel);
    for (uint32_t arrow = 0; arrow < diagram->arrows.count; arrow++)
        add_arrow(&builder, arrow);
    add_legend(&builder);
    free(builder.nodes);
    arena_free(&builder.arena);
    return builder.graph;
}
