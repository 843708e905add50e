/* Gathers arrows into trees, and gives each tree a lane or a channel, and each of its ends a port
 * on the side of a box. */
#include "export/diagram/layout.h"

#include "base/memory.h"
#include "export/edge_style.h"

enum { PORT_PITCH = 7, PORT_ROOM = BOX_HEIGHT - 6, CHANNELS_IN_A_GAP = 3 };

typedef enum { REACH_LEFT = -1, REACH_WITHIN = 0, REACH_RIGHT = 1 } Reach;

/* Sorting by these keys brings the arrows of a tree together. */
typedef struct {
    uint32_t root, kind;
    Reach reach;
    uint32_t arrow;
} Branch;

typedef struct {
    const Branch *items;
    uint32_t count;
    Cell root;
    Side side; /* of the root */
    uint32_t first_row, last_row;
    uint32_t lane;
} Tree;

/* The end of a tree at its root, or of one of its branches at a leaf. */
typedef struct {
    uint32_t box;
    Side side;
    int64_t height; /* only for ordering the ports of one side */
    const Tree *tree;
    uint32_t branch; /* NONE at the root */
} Port;

typedef VECTOR(Tree) TreeVector;
typedef VECTOR(Port) PortVector;

/* The first difference among pairs of keys. */
static int compare_keys(const int64_t (*pairs)[2], size_t count) {
    for (size_t i = 0; i < count; i++)
        if (pairs[i][0] != pairs[i][1])
            return pairs[i][0] < pairs[i][1] ? -1 : 1;
    return 0;
}

static Cell leaf_cell(const Layout *layout, const Branch *branch) {
    return layout->cells[layout->diagram->arrows.items[branch->arrow].leaf];
}

/* ---- Trees ---- */

static int compare_branches(const void *left_branch, const void *right_branch) {
    const Branch *left = left_branch, *right = right_branch;
    const int64_t keys[][2] = {{left->root, right->root},
                               {left->kind, right->kind},
                               {left->reach, right->reach},
                               {left->arrow, right->arrow}};
    return compare_keys(keys, COUNT_OF(keys));
}

static Branch *sorted_branches(const Layout *layout) {
    uint32_t count = layout->diagram->arrows.count;
    Branch *branches = ALLOCATE(Branch, count);
    for (uint32_t i = 0; i < count; i++) {
        const Arrow *arrow = &layout->diagram->arrows.items[i];
        uint32_t from = layout->cells[arrow->root].column, to = layout->cells[arrow->leaf].column;
        branches[i] = (Branch){arrow->root, arrow->kind, (to > from) - (to < from), i};
    }
    qsort(branches, count, sizeof(Branch), compare_branches);
    return branches;
}

static Tree new_tree(const Layout *layout, const Branch *first) {
    Cell root = layout->cells[first->root];
    bool is_right = first->reach == REACH_WITHIN ? edge_styles[first->kind].runs_on_right
                                                 : first->reach == REACH_RIGHT;
    return (Tree){first, 0, root, is_right ? SIDE_RIGHT : SIDE_LEFT, root.row, root.row, 0};
}

static TreeVector gather_trees(const Layout *layout, const Branch *branches) {
    TreeVector trees = {0};
    for (uint32_t i = 0; i < layout->diagram->arrows.count; i++) {
        const Branch *branch = &branches[i];
        if (i == 0 || branch->root != branch[-1].root || branch->kind != branch[-1].kind ||
            branch->reach != branch[-1].reach)
            PUSH(&trees, new_tree(layout, branch));
        Tree *tree = &LAST(&trees);
        uint32_t row = leaf_cell(layout, branch).row;
        tree->count++;
        tree->first_row = row < tree->first_row ? row : tree->first_row;
        tree->last_row = row > tree->last_row ? row : tree->last_row;
    }
    return trees;
}

/* ---- Lanes and channels ---- */

/* A tree that lies inside another comes first, and so gets the inner lane. */
static int compare_trees(const void *left_tree, const void *right_tree) {
    const Tree *left = left_tree, *right = right_tree;
    const int64_t keys[][2] = {{left->last_row, right->last_row},
                               {right->first_row, left->first_row},
                               {left->items->arrow, right->items->arrow}};
    return compare_keys(keys, COUNT_OF(keys));
}

/* `ends` holds the last row taken in each lane of that side of the column. */
static void take_lane(Layout *layout, Tree *tree, IdVector *ends) {
    while (tree->lane < ends->count && ends->items[tree->lane] >= tree->first_row)
        tree->lane++;
    if (tree->lane == ends->count)
        PUSH(ends, 0);
    ends->items[tree->lane] = tree->last_row;
    layout->columns.items[tree->root.column].lanes[tree->side] = ends->count;
    FOR_EACH (const Branch, branch, *tree) {
        Route *route = &layout->routes[branch->arrow];
        route->lane = tree->lane;
        route->root_side = route->leaf_side = tree->side;
    }
}

/* Gap N is above row N; `uses` counts the channels taken in each. */
static double take_channel(const Tree *tree, uint32_t *uses) {
    static const double offsets[CHANNELS_IN_A_GAP] = {0, -3.5, 3.5};
    uint32_t above = tree->root.row, below = above + 1;
    bool leads_down = tree->last_row - above >= above - tree->first_row;
    uint32_t gap = uses[below] < uses[above] + leads_down ? below : above;
    return row_middle(gap) - ROW_PITCH / 2.0 + offsets[uses[gap]++ % CHANNELS_IN_A_GAP];
}

static void cross_columns(Layout *layout, const Tree *tree, uint32_t *gap_uses) {
    double channel = 0;
    FOR_EACH (const Branch, branch, *tree) {
        uint32_t from = tree->root.column, to = leaf_cell(layout, branch).column;
        uint32_t first = from < to ? from : to, last = (from < to ? to : from) - 1;
        layout->columns.items[first].crossings++;
        layout->columns.items[last].crossings += first != last;
        if (first != last && channel == 0)
            channel = take_channel(tree, gap_uses);
        layout->routes[branch->arrow] =
            (Route){.root_side = tree->side, .leaf_side = !tree->side, .channel_y = channel};
    }
}

static void place_trees(Layout *layout, TreeVector trees) {
    size_t sides = 2 * (size_t)layout->columns.count;
    size_t gaps = (size_t)layout->diagram->boxes.count + layout->diagram->blocks.count + 1;
    IdVector *lane_ends = ALLOCATE(IdVector, sides);
    uint32_t *gap_uses = ALLOCATE(uint32_t, gaps);
    FOR_EACH (Tree, tree, trees) {
        if (tree->items->reach == REACH_WITHIN)
            take_lane(layout, tree, &lane_ends[2 * tree->root.column + tree->side]);
        else
            cross_columns(layout, tree, gap_uses);
    }
    for (size_t i = 0; i < sides; i++)
        VECTOR_FREE(&lane_ends[i]);
    free(lane_ends);
    free(gap_uses);
}

/* ---- Ports ---- */

/* Lines that turn up leave at the top and those that turn down at the bottom, the inner lanes
 * outermost, so that they cross as little as they can. Those to other columns are in between. */
static int64_t port_height(const Tree *tree, int64_t rows_down) {
    if (tree->items->reach != REACH_WITHIN)
        return rows_down;
    return ((rows_down > 0) - (rows_down < 0)) * ((int64_t)NONE * 2 - tree->lane);
}

static void add_ports(const Layout *layout, const Tree *tree, PortVector *ports) {
    int64_t root_row = tree->root.row;
    int64_t balance = (tree->last_row - root_row) - (root_row - tree->first_row);
    PUSH(ports, (Port){tree->items->root, tree->side, port_height(tree, balance), tree, NONE});
    for (uint32_t i = 0; i < tree->count; i++) {
        uint32_t arrow = tree->items[i].arrow, leaf = layout->diagram->arrows.items[arrow].leaf;
        int64_t rows_down = root_row - layout->cells[leaf].row;
        PUSH(ports, (Port){leaf, layout->routes[arrow].leaf_side,
                           port_height(tree, rows_down ? rows_down : -balance), tree, i});
    }
}

static int compare_ports(const void *left_port, const void *right_port) {
    const Port *left = left_port, *right = right_port;
    const int64_t keys[][2] = {{left->box, right->box},
                               {left->side, right->side},
                               {left->height, right->height},
                               {left->tree - right->tree, 0},
                               {left->branch, right->branch}};
    return compare_keys(keys, COUNT_OF(keys));
}

static void spread_ports(Layout *layout, const Port *ports, uint32_t count) {
    double pitch = (count - 1) * PORT_PITCH > PORT_ROOM ? PORT_ROOM / (count - 1.0) : PORT_PITCH;
    double top = row_middle(layout->cells[ports->box].row) - pitch * (count - 1) / 2;
    for (uint32_t i = 0; i < count; i++) {
        const Tree *tree = ports[i].tree;
        if (ports[i].branch != NONE)
            layout->routes[tree->items[ports[i].branch].arrow].leaf_y = top + pitch * i;
        else
            FOR_EACH (const Branch, branch, *tree)
                layout->routes[branch->arrow].root_y = top + pitch * i;
    }
}

static void place_ports(Layout *layout, TreeVector trees) {
    PortVector ports = {0};
    FOR_EACH (const Tree, tree, trees)
        add_ports(layout, tree, &ports);
    if (ports.count)
        qsort(ports.items, ports.count, sizeof(Port), compare_ports);
    for (uint32_t first = 0, end = 0; first < ports.count; first = end) {
        const Port *port = &ports.items[first];
        while (end < ports.count && ports.items[end].box == port->box &&
               ports.items[end].side == port->side)
            end++;
        spread_ports(layout, port, end - first);
    }
    VECTOR_FREE(&ports);
}

void route_arrows(Layout *layout) {
    Branch *branches = sorted_branches(layout);
    TreeVector trees = gather_trees(layout, branches);
    if (trees.count)
        qsort(trees.items, trees.count, sizeof(Tree), compare_trees);
    place_trees(layout, trees);
    place_ports(layout, trees);
    VECTOR_FREE(&trees);
    free(branches);
}
