/* Gathers arrows into trees, and gives each tree a lane or a channel, and each of its ends a port
 * on the side of a box. */
#include "export/diagram/layout.h"

#include "base/memory.h"
#include "export/edge_style.h"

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
    Side side;            /* of the root */
    uint32_t first, last; /* of the rows that it spans in a column, or else of the columns */
    int64_t rows_down;    /* from the root to its leaves, in all */
    uint32_t lane;
} Tree;

/* The end of a tree at its root, or of one of its branches at a leaf. Like ends share a port. */
typedef struct {
    uint32_t box;
    Side side;
    uint32_t port;  /* equal for like ends */
    int64_t height; /* only for ordering the ports of one side */
    const Tree *tree;
    uint32_t branch; /* NONE at the root */
} End;

typedef VECTOR(Tree) TreeVector;
typedef VECTOR(End) EndVector;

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
    uint32_t at = first->reach == REACH_WITHIN ? root.row : root.column;
    return (Tree){.items = first,
                  .root = root,
                  .side = is_right ? SIDE_RIGHT : SIDE_LEFT,
                  .first = at,
                  .last = at};
}

static TreeVector gather_trees(const Layout *layout, const Branch *branches) {
    TreeVector trees = {0};
    for (uint32_t i = 0; i < layout->diagram->arrows.count; i++) {
        const Branch *branch = &branches[i];
        if (i == 0 || branch->root != branch[-1].root || branch->kind != branch[-1].kind ||
            branch->reach != branch[-1].reach)
            PUSH(&trees, new_tree(layout, branch));
        Tree *tree = &LAST(&trees);
        Cell leaf = leaf_cell(layout, branch);
        uint32_t at = branch->reach == REACH_WITHIN ? leaf.row : leaf.column;
        tree->count++;
        tree->first = at < tree->first ? at : tree->first;
        tree->last = at > tree->last ? at : tree->last;
        tree->rows_down += (int64_t)leaf.row - tree->root.row;
    }
    return trees;
}

/* ---- Lanes and channels ---- */

/* A tree that lies inside another comes first, and so gets the inner lane. */
static int compare_trees(const void *left_tree, const void *right_tree) {
    const Tree *left = left_tree, *right = right_tree;
    const int64_t keys[][2] = {{left->last, right->last},
                               {right->first, left->first},
                               {left->items->arrow, right->items->arrow}};
    return compare_keys(keys, COUNT_OF(keys));
}

/* `taken` holds how far each lane is taken so far. */
static void take_lane(Tree *tree, IdVector *taken) {
    while (tree->lane < taken->count && taken->items[tree->lane] >= tree->first)
        tree->lane++;
    if (tree->lane == taken->count)
        PUSH(taken, 0);
    taken->items[tree->lane] = tree->last;
}

static void run_at_side(Layout *layout, Tree *tree, IdVector *sides) {
    IdVector *taken = &sides[2 * tree->root.column + tree->side];
    take_lane(tree, taken);
    layout->columns.items[tree->root.column].lanes[tree->side] = taken->count;
    FOR_EACH (const Branch, branch, *tree)
        layout->routes[branch->arrow] =
            (Route){.root_side = tree->side, .leaf_side = tree->side, .lane = tree->lane};
}

/* Other columns are passed just above or below the root's row, on the side of the leaves. */
static void cross_columns(Layout *layout, Tree *tree, IdVector *gaps) {
    uint32_t row = tree->root.row + (tree->rows_down >= 0);
    if (tree->last - tree->first > 1) {
        take_lane(tree, &gaps[row]);
        layout->rows.items[row].channels = gaps[row].count;
    }
    FOR_EACH (const Branch, branch, *tree) {
        uint32_t from = tree->root.column, to = leaf_cell(layout, branch).column;
        uint32_t first = from < to ? from : to, last = (from < to ? to : from) - 1;
        layout->columns.items[first].crossings++;
        layout->columns.items[last].crossings += first != last;
        layout->routes[branch->arrow] = (Route){
            .root_side = tree->side, .leaf_side = !tree->side, .lane = tree->lane, .row = row};
    }
}

static void place_trees(Layout *layout, TreeVector trees) {
    size_t sides = 2 * (size_t)layout->columns.count, count = sides + layout->rows.count;
    IdVector *taken = ALLOCATE(IdVector, count);
    FOR_EACH (Tree, tree, trees) {
        if (tree->items->reach == REACH_WITHIN)
            run_at_side(layout, tree, taken);
        else
            cross_columns(layout, tree, taken + sides);
    }
    for (size_t i = 0; i < count; i++)
        VECTOR_FREE(&taken[i]);
    free(taken);
}

/* ---- Ports ---- */

/* Lines that turn up leave at the top and those that turn down at the bottom, the inner lanes
 * outermost, so that they cross as little as they can. Those to other columns are in between. */
static End new_end(const Tree *tree, uint32_t branch, uint32_t box, Side side, int64_t rows_down) {
    bool is_within = tree->items->reach == REACH_WITHIN;
    int64_t turn = ((rows_down > 0) - (rows_down < 0)) * ((int64_t)NONE - tree->lane);
    uint32_t port = (tree->items->kind * 2 + is_within) * 2 + (branch == NONE);
    return (End){box, side, port, is_within ? turn : rows_down, tree, branch};
}

static void add_ends(const Layout *layout, const Tree *tree, EndVector *ends) {
    PUSH(ends, new_end(tree, NONE, tree->items->root, tree->side, tree->rows_down / tree->count));
    for (uint32_t i = 0; i < tree->count; i++) {
        uint32_t arrow = tree->items[i].arrow, leaf = layout->diagram->arrows.items[arrow].leaf;
        PUSH(ends, new_end(tree, i, leaf, layout->routes[arrow].leaf_side,
                           (int64_t)tree->root.row - layout->cells[leaf].row));
    }
}

static int compare_ports(const void *left_end, const void *right_end) {
    const End *left = left_end, *right = right_end;
    const int64_t keys[][2] = {
        {left->box, right->box}, {left->side, right->side}, {left->port, right->port}};
    return compare_keys(keys, COUNT_OF(keys));
}

static int compare_heights(const void *left_end, const void *right_end) {
    const End *left = left_end, *right = right_end;
    const int64_t keys[][2] = {{left->height, right->height}, {left->port, right->port}};
    return compare_keys(keys, COUNT_OF(keys));
}

/* Gives the ends of each port their mean height, and counts the ports. */
static uint32_t level_ports(End *ends, uint32_t count) {
    uint32_t ports = 0;
    for (uint32_t first = 0, last = 0; first < count; first = last, ports++) {
        int64_t sum = 0;
        for (; last < count && ends[last].port == ends[first].port; last++)
            sum += ends[last].height;
        for (uint32_t i = first; i < last; i++)
            ends[i].height = sum / (last - first);
    }
    return ports;
}

/* Of one side of one box. */
static void spread_ports(Layout *layout, End *ends, uint32_t count) {
    uint32_t ports = level_ports(ends, count);
    qsort(ends, count, sizeof(End), compare_heights);
    Cell *cell = &layout->cells[ends->box];
    if (cell->height < ports * PORT_PITCH)
        cell->height = ports * PORT_PITCH;
    double y = (1.0 - ports) * PORT_PITCH / 2;
    for (const End *end = ends; end < ends + count; end++) {
        y += end > ends && end->port != end[-1].port ? PORT_PITCH : 0;
        if (end->branch != NONE)
            layout->routes[end->tree->items[end->branch].arrow].leaf_port = y;
        else
            FOR_EACH (const Branch, branch, *end->tree)
                layout->routes[branch->arrow].root_port = y;
    }
}

static void place_ports(Layout *layout, TreeVector trees) {
    EndVector ends = {0};
    FOR_EACH (const Tree, tree, trees)
        add_ends(layout, tree, &ends);
    if (ends.count)
        qsort(ends.items, ends.count, sizeof(End), compare_ports);
    for (uint32_t first = 0, last = 0; first < ends.count; first = last) {
        End *end = &ends.items[first];
        while (last < ends.count && ends.items[last].box == end->box &&
               ends.items[last].side == end->side)
            last++;
        spread_ports(layout, end, last - first);
    }
    VECTOR_FREE(&ends);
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
