/* Filters and reverses edges. Only an influence net is held whole; otherwise the edges of one
 * statement at a time are fetched from the net. */
#include "export/net_view.h"

#include "base/memory.h"
#include "export/visible.h"

static void add_flow(ViewLinks *links, IdVector targets, uint32_t kind) {
    FOR_EACH (const uint32_t, target, targets)
        PUSH(links, (ViewLink){*target, kind});
}

static void fetch_flow(NetView *view, StatementId statement) {
    DefineUse *flow = &view->define_use;
    net_define_use(view->sections.net, statement, flow);
    add_flow(&view->links, flow->successors, FLOW_SEQUENTIAL);
    add_flow(&view->links, flow->selected, FLOW_SELECTED);
    add_flow(&view->links, flow->exceptional, FLOW_EXCEPTIONAL);
    add_flow(&view->links, flow->forks, FLOW_PARALLEL);
    add_flow(&view->links, flow->joins, FLOW_PARALLEL);
}

static StatementId leader_of(const NetView *view, StatementId statement) {
    return view->options.leaders ? view->options.leaders[statement] : statement;
}

IdList view_merged(const NetView *view, StatementId statement) {
    return view->options.leaders ? related(&view->members, statement) : (IdList){0};
}

const char *merged_mark(const NetView *view, StatementId statement, Arena *arena) {
    uint32_t count = view_merged(view, statement).count;
    return count ? arena_format(arena, " (+%u)", count) : "";
}

/* An edge between two statements of a merged node is dropped. */
static void fetch_dependences(NetView *view, StatementId statement) {
    bool is_sequential = view->options.stage == STAGE_PDG;
    EdgeKinds wanted = view->options.edges & stage_edges(view->options.stage);
    net_dependences(view->sections.net, statement, &view->dependences);
    FOR_EACH (const Dependence, dependence, view->dependences) {
        /* As in the paper, the sequential stage takes a select for any other branch. */
        EdgeKind kind =
            is_sequential && dependence->kind == EDGE_SELECTION ? EDGE_CONTROL : dependence->kind;
        StatementId on = leader_of(view, dependence->on);
        if (wanted >> kind & 1 && (on != leader_of(view, statement) || dependence->on == statement))
            PUSH(&view->links, (ViewLink){on, kind});
    }
}

/* Leaves in `links` the edges of the net that have a chosen end; in a slice, two. */
static void fetch_links(NetView *view, StatementId statement) {
    ViewLinks *links = &view->links;
    links->count = 0;
    if (view->options.stage == STAGE_DEFUSE)
        fetch_flow(view, statement);
    else if (leader_of(view, statement) == statement)
        fetch_dependences(view, statement);
    FOR_EACH_ID (member, view_merged(view, statement))
        fetch_dependences(view, member);
    if (view->states[statement] == NODE_CHOSEN && !view->options.slice)
        return;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < links->count; i++)
        if (view->states[links->items[i].to] == NODE_CHOSEN)
            links->items[kept++] = links->items[i];
    links->count = kept;
}

static bool is_chosen(const NetView *view, const Section *section) {
    FOR_EACH (const uint32_t, task, section->tasks)
        if (ids_find(view->options.tasks, *task) != NONE)
            return true;
    return !view->options.tasks.count;
}

static void choose_nodes(NetView *view) {
    if (view->options.slice) {
        FOR_EACH (const uint32_t, statement, view->options.slice->statements)
            view->states[*statement] = NODE_CHOSEN;
        return;
    }
    FOR_EACH (const Section, section, view->sections.list)
        if (is_chosen(view, section))
            FOR_EACH (const uint32_t, statement, section->rows)
                if (leader_of(view, *statement) == *statement)
                    view->states[*statement] = NODE_CHOSEN;
}

static Relation members_of(const NetView *view) {
    uint32_t count = view->sections.program->statements.count;
    PairVector pairs = {0};
    FOR_EACH_ID (statement, (IdList){view->sections.listing, count})
        if (leader_of(view, statement) != statement)
            PUSH(&pairs, (Pair){leader_of(view, statement), statement});
    return relation_take(count, &pairs);
}

static void show_neighbour(NetView *view, StatementId statement) {
    if (view->states[statement] == NODE_HIDDEN)
        view->states[statement] = NODE_NEIGHBOUR;
}

static void survey_links(NetView *view) {
    for (StatementId from = 0; from < view->sections.program->statements.count; from++) {
        fetch_links(view, from);
        FOR_EACH (const ViewLink, link, view->links) {
            show_neighbour(view, from);
            show_neighbour(view, link->to);
            if (view->reversed)
                PUSH(&view->reversed[link->to], (ViewLink){from, link->kind});
        }
    }
}

NetView view_of(Net *net, ViewOptions options) {
    uint32_t count = net_program(net)->statements.count;
    NetView view = {.sections = sections_of(net),
                    .options = options,
                    .states = ALLOCATE(uint8_t, count),
                    .reversed = options.influence ? ALLOCATE(ViewLinks, count) : NULL};
    if (options.leaders)
        view.members = members_of(&view);
    choose_nodes(&view);
    if (options.influence || options.tasks.count)
        survey_links(&view);
    return view;
}

void view_free(NetView *view) {
    for (uint32_t i = 0; view->reversed && i < view->sections.program->statements.count; i++)
        VECTOR_FREE(&view->reversed[i]);
    free(view->reversed);
    free(view->states);
    relation_free(&view->members);
    VECTOR_FREE(&view->links);
    VECTOR_FREE(&view->dependences);
    define_use_free(&view->define_use);
    sections_free(&view->sections);
}

static int compare_links(const void *left_link, const void *right_link) {
    const ViewLink *left = left_link, *right = right_link;
    if (left->kind != right->kind)
        return left->kind < right->kind ? -1 : 1;
    return (left->to > right->to) - (left->to < right->to);
}

/* While they are sorted, links hold positions in the listing in place of statements. */
static void sort_links(const Sections *sections, ViewLinks *links) {
    bool is_sorted = true;
    for (uint32_t i = 0; i < links->count; i++) {
        ViewLink *link = &links->items[i];
        link->to = sections->position_of[link->to];
        is_sorted = is_sorted && (i == 0 || compare_links(link - 1, link) < 0);
    }
    if (!is_sorted)
        qsort(links->items, links->count, sizeof(ViewLink), compare_links);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < links->count; i++)
        if (kept == 0 || compare_links(&links->items[kept - 1], &links->items[i]) != 0)
            links->items[kept++] = links->items[i];
    links->count = kept;
    FOR_EACH (ViewLink, link, *links)
        link->to = sections->listing[link->to];
}

const ViewLinks *view_links(NetView *view, StatementId statement) {
    ViewLinks *links = view->reversed ? &view->reversed[statement] : &view->links;
    if (!view->reversed)
        fetch_links(view, statement);
    sort_links(&view->sections, links);
    return links;
}

bool view_shows_section(const NetView *view, uint32_t section) {
    FOR_EACH (const uint32_t, statement, view->sections.list.items[section].rows)
        if (view->states[*statement] != NODE_HIDDEN)
            return true;
    return false;
}

Names view_facts(const NetView *view, FactKind kind, Arena *arena) {
    const Program *program = view->sections.program;
    const DefineUse *facts = &view->define_use;
    const IdVector lists[FACT_KIND_COUNT] = {facts->defines, facts->may_define, facts->uses,
                                             facts->calls,   facts->sends,      facts->receives};
    Names names = {ARENA_ARRAY(arena, const char *, lists[kind].count), 0};
    FOR_EACH (const uint32_t, id, lists[kind]) {
        const char *name = kind < FACT_CALLS    ? net_place_name(view->sections.net, *id, arena)
                           : kind == FACT_CALLS ? program->bodies.items[*id].name
                                                : program->entries.items[*id].name;
        names.items[names.count++] = visible_text(name, NONE, arena);
    }
    return names;
}

const char *fact_name(FactKind kind) {
    static const char *const names[FACT_KIND_COUNT] = {"def",  "may-def", "use",
                                                       "call", "send",    "receive"};
    return names[kind];
}
