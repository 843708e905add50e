/* Each finding is a frame with a box for each task, and arrows to what the tasks wait for. The
 * arrows that lie on a cycle stand out. */
#include "export/wait_graph.h"

#include "base/memory.h"
#include "base/relation.h"
#include "export/deadlock.h"
#include "export/diagram/graphviz.h"
#include "export/visible.h"
#include "taskdep/deadlock/silence.h"
#include "taskdep/deadlock/wording.h"

#include <string.h>

#define CYCLE_COLOR "#d55e00"

/* JSON lists what a picture leaves out. */
enum { FINDINGS_SHOWN = 20, WAITS_SHOWN = 80, MOST_ARROWS = 8, LONGEST_LINE = 48 };

typedef struct {
    const char *name;
    Agnode_t *node;
    bool is_blocked;
} Party;

typedef struct {
    const Net *net;
    Arena arena;
    uint32_t nodes;
    /* Of the finding in hand. */
    Agraph_t *frame;
    VECTOR(Party) parties;
    PairVector arrows;
} Picture;

static const char *shown(Picture *picture, const char *text, const char *ending) {
    return literal_label(visible_text(text, NONE, &picture->arena), ending, &picture->arena);
}

static uint32_t find_party(const Picture *picture, const char *name) {
    for (uint32_t i = 0; i < picture->parties.count; i++)
        if (strcmp(picture->parties.items[i].name, name) == 0)
            return i;
    return NONE;
}

/* Until a wait is added to it, it is drawn as something that is only waited for. */
static uint32_t party_named(Picture *picture, const char *name) {
    if (find_party(picture, name) == NONE) {
        Agnode_t *node =
            agnode(picture->frame, arena_format(&picture->arena, "n%u", picture->nodes++), 1);
        set(node, "label", shown(picture, name, ""));
        PUSH(&picture->parties, (Party){name, node, false});
    }
    return find_party(picture, name);
}

static void add_wait(Picture *picture, const Blocked *blocked) {
    const Sources *sources = net_program(picture->net)->sources;
    Arena *arena = &picture->arena;
    uint32_t id = party_named(picture, waiter_name(picture->net, blocked, arena));
    Party *party = &picture->parties.items[id];
    const char *path = source_path(sources, blocked->span.file), *slash = strrchr(path, '/');
    const char *line = arena_format(arena, "%s:%u  %s", slash ? slash + 1 : path,
                                    span_line(sources, blocked->span),
                                    visible_span(sources, blocked->span, LONGEST_LINE, arena));
    set(party->node, "label",
        arena_format(arena, "%s%s%s", agget(party->node, "label"), party->is_blocked ? "" : "\\n",
                     shown(picture, line, "\\l")));
    if (party->is_blocked)
        return;
    party->is_blocked = true;
    set_tooltip(party->node, visible_text(wait_message(picture->net, blocked, arena), NONE, arena),
                arena);
    set(party->node, "style", "filled");
    set(party->node, "fillcolor", blocked->is_bystander ? "#f4f4f4" : "#ffe9d9");
    set(party->node, "color", blocked->is_bystander ? "#b4bcc6" : CYCLE_COLOR);
}

/* A finding of the first stage names no instances, so the net says which tasks are meant. */
static void add_task_arrows(Picture *picture, uint32_t from, const Blocked *blocked) {
    const Program *program = net_program(picture->net);
    const Step *step = &program->steps.items[blocked->step];
    IdVector bodies = {0};
    if (step->kind == STEP_ENTRY_CALL && program->entries.items[step->id].body != NONE)
        PUSH(&bodies, program->entries.items[step->id].body);
    else if (step->kind == STEP_AWAIT || step->kind == STEP_ACTIVATE)
        net_partner_tasks(picture->net, blocked->step, &bodies);
    FOR_EACH_ID (body, ids_view(&bodies)) {
        const char *name =
            describe_tasks(picture->net, net_tasks_of(picture->net, body), &picture->arena);
        if (find_party(picture, name) != NONE)
            PUSH(&picture->arrows, (Pair){from, find_party(picture, name)});
    }
    VECTOR_FREE(&bodies);
}

static void add_arrows(Picture *picture, const Blocked *blocked) {
    uint32_t from = party_named(picture, waiter_name(picture->net, blocked, &picture->arena));
    uint32_t earlier = picture->arrows.count;
    for (uint32_t i = 0; i < blocked->awaited.count && blocked->awaited.count <= MOST_ARROWS; i++)
        PUSH(&picture->arrows, (Pair){from, party_named(picture, blocked->awaited.items[i])});
    if (!blocked->instance)
        add_task_arrows(picture, from, blocked);
    if (picture->arrows.count == earlier)
        PUSH(&picture->arrows, (Pair){from, party_named(picture, blocked->waits_for)});
}

static void draw_arrows(Picture *picture) {
    Relation graph = relation_of(picture->parties.count, &picture->arrows);
    uint32_t count, *component = strong_components(&graph, &count);
    FOR_EACH (const Pair, arrow, picture->arrows) {
        Agnode_t *tail = picture->parties.items[arrow->from].node;
        Agnode_t *head = picture->parties.items[arrow->to].node;
        if (agedge(picture->frame, tail, head, NULL, 0))
            continue;
        Agedge_t *edge = agedge(picture->frame, tail, head, NULL, 1);
        if (component[arrow->from] != component[arrow->to])
            continue;
        set(edge, "class", "cycle");
        set(edge, "color", CYCLE_COLOR);
        set(edge, "penwidth", "2.4");
    }
    free(component);
    relation_free(&graph);
}

static void add_finding(Picture *picture, Agraph_t *graph, const Finding *finding) {
    Arena *arena = &picture->arena;
    uint32_t count = finding->statements.count;
    const char *title =
        arena_format(arena, "%s (%s)", finding->message, certainty_name(finding->certainty));
    if (count > WAITS_SHOWN) {
        title = arena_format(arena, "%s; %u waits are left out", title, count - WAITS_SHOWN);
        count = WAITS_SHOWN;
    }
    picture->frame = agsubg(graph, arena_format(arena, "cluster_%u", picture->nodes), 1);
    set(picture->frame, "label", shown(picture, title, ""));
    set(picture->frame, "fontsize", "12");
    set(picture->frame, "style", "rounded");
    set(picture->frame, "color", "#8fa1b8");
    set(picture->frame, "margin", "16");
    picture->parties.count = picture->arrows.count = 0;
    for (uint32_t i = 0; i < count; i++)
        add_wait(picture, &finding->statements.items[i]);
    for (uint32_t i = 0; i < count; i++)
        add_arrows(picture, &finding->statements.items[i]);
    draw_arrows(picture);
}

static Agraph_t *open_graph(void) {
    static const Default defaults[] = {
        {AGRAPH, "fontname", TITLE_FONT}, {AGRAPH, "fontcolor", "#1c2733"},
        {AGRAPH, "labelloc", "t"},        {AGRAPH, "pad", "0.2"},
        {AGRAPH, "nodesep", "0.5"},       {AGRAPH, "label", ""},
        {AGNODE, "shape", "box"},         {AGNODE, "style", "rounded,dashed"},
        {AGNODE, "color", "#707070"},     {AGNODE, "fontname", CODE_FONT},
        {AGNODE, "fontsize", "10"},       {AGNODE, "margin", "0.15,0.08"},
        {AGEDGE, "color", "#707070"},
    };
    return graphviz_open(defaults, COUNT_OF(defaults));
}

bool write_wait_graph(FILE *out, const Net *net, const DeadlockReport *report, Format format,
                      Diagnostics *diagnostics) {
    Picture picture = {.net = net};
    Agraph_t *graph = open_graph();
    uint32_t count = 0;
    FOR_EACH (const Finding, finding, report->findings)
        if (!is_finding_silenced(net_program(net)->sources, finding) && ++count <= FINDINGS_SHOWN)
            add_finding(&picture, graph, finding);
    const char *title = verdict_message(net, report, &picture.arena);
    if (count > FINDINGS_SHOWN)
        title = arena_format(&picture.arena, "%s; the first %d are shown", title, FINDINGS_SHOWN);
    set(graph, "label", shown(&picture, title, count ? "\\nAn arrow means \"waits for\"." : ""));
    bool is_written = graphviz_write(out, graph, "dot", format, diagnostics);
    agclose(graph);
    VECTOR_FREE(&picture.parties);
    VECTOR_FREE(&picture.arrows);
    arena_free(&picture.arena);
    return is_written;
}
