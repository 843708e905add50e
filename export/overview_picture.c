/* The task view as a picture, laid out by Graphviz's dot. Its time grows steeply with labelled
 * edges, so a picture keeps only the busiest. */
#include "export/overview.h"

#include "base/dotted.h"
#include "base/memory.h"
#include "export/diagram/graphviz.h"
#include "export/edge_style.h"
#include "export/visible.h"

#include <string.h>

enum { MOST_ARROWS = 100, MOST_LABELS = 3, MOST_ENTRIES = 10, LONGEST_NAME = 26, LONE_ACROSS = 4 };

/* The ties of one kind between two actors: one arrow. */
typedef struct {
    const Tie *items;
    uint32_t count;
    uint64_t weight;
} Bundle;

typedef VECTOR(Bundle) Bundles;

typedef struct {
    const TaskView *view;
    const Overview *overview;
    Agraph_t *graph;
    Agnode_t **nodes; /* by actor */
    Arena arena;
} Builder;

/* ---- Boxes ---- */

/* For Graphviz's HTML-like labels, in which it still reads escapes such as \N. */
static const char *markup(Builder *builder, const char *text, uint32_t limit) {
    static const char special[] = "&<>\"\\";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "\\\\"};
    text = visible_text(text, limit, &builder->arena);
    char *copy = arena_allocate(&builder->arena, strlen(text) * strlen("&quot;") + 1), *out = copy;
    for (; *text; text++) {
        const char *found = strchr(special, *text);
        if (found)
            out = stpcpy(out, entities[found - special]);
        else
            *out++ = *text;
    }
    return copy;
}

static void set_markup(Builder *builder, void *object, const char *label) {
    char *text = agstrdup_html(builder->graph, (char *)label);
    set(object, "label", text);
    agstrfree(builder->graph, text);
}

/* Without the main subprogram, and without as many enclosing units as it takes to fit. */
static const char *short_name(const Overview *overview, const char *name) {
    name = name_within(name, overview->actors.items[ENVIRONMENT_TASK].name);
    while (strlen(name) > LONGEST_NAME && strchr(name, '.'))
        name = strchr(name, '.') + 1;
    return name;
}

static const char *entry_rows(Builder *builder, const Actor *actor) {
    const char *rows = "";
    uint32_t count = actor->entries.count, shown = count > MOST_ENTRIES ? MOST_ENTRIES - 1 : count;
    for (uint32_t i = 0; i < shown; i++)
        rows = arena_format(&builder->arena, "%s%s<br/>", rows,
                            markup(builder, actor->entries.items[i], LONGEST_NAME));
    if (shown < count)
        rows = arena_format(&builder->arena, "%sand %u more<br/>", rows, count - shown);
    return count
               ? arena_format(&builder->arena,
                              "<hr/><tr><td align=\"left\" balign=\"left\" cellpadding=\"5\">"
                              "<font face=\"" CODE_FONT "\" point-size=\"10\">%s</font></td></tr>",
                              rows)
               : "";
}

static void add_actor(Builder *builder, uint32_t id) {
    const Overview *overview = builder->overview;
    const Actor *actor = &overview->actors.items[id];
    char *name = arena_format(&builder->arena, "a%u", id);
    Agnode_t *node = builder->nodes[id] = agnode(builder->graph, name, 1);
    const char *border = actor->is_protected ? "#86b094" : "#8fa1b8";
    set_markup(builder, node,
               arena_format(&builder->arena,
                            "<table border=\"0\" color=\"%s\" cellspacing=\"0\" cellpadding=\"1\">"
                            "<tr><td><font point-size=\"9\" color=\"#5a6675\">%s%s</font></td></tr>"
                            "<tr><td cellpadding=\"4\"><b>%s</b></td></tr>%s</table>",
                            border, actor_kind_name(overview, id),
                            actor_is_many(overview, id) ? " (several)" : "",
                            markup(builder, short_name(overview, actor->name), LONGEST_NAME),
                            entry_rows(builder, actor)));
    set(node, "id", name);
    set(node, "class", actor->is_protected ? "protected" : "task");
    set_tooltip(node, visible_text(actor->name, NONE, &builder->arena), &builder->arena);
    set(node, "style", actor->is_protected ? "filled" : "rounded,filled");
    set(node, "fillcolor", actor->is_protected ? "#f1f8f3" : "#f3f6fa");
    set(node, "color", border);
}

/* dot would put all the boxes that no arrow touches in one long line. */
static void arrange_lone_boxes(Builder *builder) {
    Agnode_t *last = NULL;
    for (uint32_t id = 0, count = 0; id < builder->overview->actors.count; id++) {
        Agnode_t *node = builder->nodes[id];
        if (!node || agfstedge(builder->graph, node))
            continue;
        if (count++ % LONE_ACROSS)
            set(agedge(builder->graph, last, node, NULL, 1), "style", "invis");
        last = node;
    }
}

/* ---- Arrows ---- */

/* The busiest first, and activations last. */
static int compare_bundles(const void *left_bundle, const void *right_bundle) {
    const Bundle *left = left_bundle, *right = right_bundle;
    if (left->weight != right->weight)
        return left->weight > right->weight ? -1 : 1;
    return (left->items > right->items) - (left->items < right->items);
}

static Bundles bundles_of(const Overview *overview) {
    Bundles bundles = {0};
    FOR_EACH (const Tie, tie, overview->ties) {
        if (!bundles.count || tie[-1].actor != tie->actor || tie[-1].on != tie->on ||
            tie[-1].kind != tie->kind)
            PUSH(&bundles, (Bundle){.items = tie});
        LAST(&bundles).count++;
        LAST(&bundles).weight += tie->kind == EDGE_ACTIVATION ? 0 : tie->count;
    }
    if (bundles.count > MOST_ARROWS)
        qsort(bundles.items, bundles.count, sizeof(Bundle), compare_bundles);
    return bundles;
}

static const char *bundle_label(Builder *builder, const Bundle *bundle) {
    Arena *arena = &builder->arena;
    const char *label = "";
    /* dot keeps no room for the label of a loop. */
    if (bundle->items->actor == bundle->items->on && bundle->count > 1)
        return arena_format(arena, "%u %s", bundle->count,
                            bundle->items->kind == EDGE_COMM ? "variables" : "entries");
    uint32_t shown = bundle->count > MOST_LABELS ? MOST_LABELS - 1 : bundle->count;
    for (const Tie *tie = bundle->items; tie < bundle->items + shown; tie++)
        label = arena_format(
            arena, "%s%s ×%u\\n", label,
            literal_label(visible_text(tie->label, LONGEST_NAME, arena), "", arena), tie->count);
    return shown < bundle->count
               ? arena_format(arena, "%sand %u more\\n", label, bundle->count - shown)
               : label;
}

/* Creators stand before their tasks and callers before what they call, wherever arrows point. */
static void add_arrow(Builder *builder, const Bundle *bundle) {
    const Tie *tie = bundle->items;
    const EdgeStyle *style = &edge_styles[tie->kind];
    bool is_turned = tie->kind == EDGE_ACTIVATION || tie->kind == EDGE_COMM;
    Agnode_t *actor = builder->nodes[tie->actor], *on = builder->nodes[tie->on];
    Agedge_t *edge =
        agedge(builder->graph, is_turned ? on : actor, is_turned ? actor : on, NULL, 1);
    const char *const settings[][2] = {
        {"class", style->name},
        {"color", style->color},
        {"fontcolor", style->color},
        {"style", style->line},
        {"arrowhead", style->arrow},
        {"arrowtail", style->arrow},
        {"penwidth", tie->kind == EDGE_ACTIVATION ? "1" : "1.6"},
        {"dir", is_turned != builder->view->influence ? "back" : "forward"},
        {"label", tie->kind == EDGE_ACTIVATION ? "" : bundle_label(builder, bundle)},
    };
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        set(edge, settings[i][0], settings[i][1]);
}

/* ---- The whole ---- */

static const char *legend_of(Builder *builder, const Bundles *bundles) {
    static const char *const meanings[EDGE_KIND_COUNT] = {[EDGE_SYNC] = "entry call",
                                                          [EDGE_COMM] = "shared variable",
                                                          [EDGE_CALL] = "protected call",
                                                          [EDGE_ACTIVATION] = "activation"};
    EdgeKinds kinds = 0;
    FOR_EACH (const Bundle, bundle, *bundles)
        kinds |= 1U << bundle->items->kind;
    const char *legend = "";
    for (EdgeKind kind = 0; kind < EDGE_KIND_COUNT; kind++)
        if (kinds >> kind & 1)
            legend = arena_format(&builder->arena, "%s <font color=\"%s\"> %s %s </font>", legend,
                                  edge_styles[kind].color, kind == EDGE_SYNC ? "──" : "╌╌",
                                  meanings[kind]);
    return kinds ? arena_format(&builder->arena,
                                "<tr><td>%s</td></tr><tr><td>Arrows point to what a task %s; "
                                "×N counts statements</td></tr>",
                                legend, builder->view->influence ? "influences" : "depends on")
                 : "";
}

static void add_caption(Builder *builder, const Bundles *bundles, uint32_t left_out,
                        const char *note) {
    Arena *arena = &builder->arena;
    const char *rows = legend_of(builder, bundles);
    if (left_out)
        rows = arena_format(arena,
                            "%s<tr><td>(not drawn: the %u least busy arrows; narrow the picture "
                            "with --task or --edges)</td></tr>",
                            rows, left_out);
    if (note)
        rows = arena_format(arena, "%s<tr><td>(%s)</td></tr>", rows, markup(builder, note, NONE));
    if (*rows)
        set_markup(builder, builder->graph,
                   arena_format(arena, "<table border=\"0\"><tr><td> </td></tr>%s</table>", rows));
}

static Agraph_t *open_graph(Format format) {
    static const Default defaults[] = {
        {AGRAPH, "rankdir", "LR"},        {AGRAPH, "pad", "0.2"},
        {AGRAPH, "nodesep", "0.3"},       {AGRAPH, "ranksep", "0.4"},
        {AGRAPH, "nslimit", "8"},         {AGRAPH, "fontname", TITLE_FONT},
        {AGRAPH, "fontsize", "10"},       {AGRAPH, "fontcolor", "#5a6675"},
        {AGNODE, "shape", "box"},         {AGNODE, "margin", "0.1,0.05"},
        {AGNODE, "fontname", TITLE_FONT}, {AGNODE, "fontsize", "13"},
        {AGNODE, "fontcolor", "#1c2733"}, {AGEDGE, "fontname", CODE_FONT},
        {AGEDGE, "fontsize", "10"},       {AGEDGE, "arrowsize", "0.8"},
    };
    Agraph_t *graph = graphviz_open(defaults, COUNT_OF(defaults));
    if (format == FORMAT_PNG) {
        /* At most 6,000 pixels on a side. */
        set_default(graph, AGRAPH, "dpi", "120");
        set_default(graph, AGRAPH, "size", "50,50");
    }
    return graph;
}

bool draw_overview(FILE *out, const TaskView *view, const char *note, Format format,
                   Diagnostics *diagnostics) {
    const Overview *overview = &view->overview;
    Builder builder = {
        view, overview, open_graph(format), ALLOCATE(Agnode_t *, overview->actors.count), {0}};
    for (uint32_t actor = 0; actor < overview->actors.count; actor++)
        if (view->is_shown[actor])
            add_actor(&builder, actor);
    Bundles bundles = bundles_of(overview);
    uint32_t left_out = bundles.count > MOST_ARROWS ? bundles.count - MOST_ARROWS : 0;
    bundles.count -= left_out;
    FOR_EACH (const Bundle, bundle, bundles)
        add_arrow(&builder, bundle);
    arrange_lone_boxes(&builder);
    add_caption(&builder, &bundles, left_out, note);
    bool is_drawn = graphviz_write(out, builder.graph, "dot", format, diagnostics);
    agclose(builder.graph);
    VECTOR_FREE(&bundles);
    free(builder.nodes);
    arena_free(&builder.arena);
    return is_drawn;
}
