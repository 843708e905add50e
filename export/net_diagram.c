/* A net as a diagram: a panel for each task with the bodies that only it runs, one for each
 * protected unit, and one for the bodies that several tasks share. */
#include "export/net.h"

#include "base/dotted.h"
#include "base/memory.h"
#include "export/visible.h"
#include "taskdep/pdg/links.h"

#include <string.h>

enum { LONGEST_LABEL = 48, LONGEST_TITLE = 48, LONGEST_TOOLTIP = 400, DEEPEST_INDENT = 12 };

static const BoxRole roles[STATEMENT_KIND_COUNT] = {
    [STATEMENT_START] = BOX_BOUNDARY,     [STATEMENT_END] = BOX_BOUNDARY,
    [STATEMENT_BEGIN] = BOX_BOUNDARY,     [STATEMENT_IF] = BOX_BRANCH,
    [STATEMENT_CASE] = BOX_BRANCH,        [STATEMENT_LOOP] = BOX_BRANCH,
    [STATEMENT_GUARD] = BOX_BRANCH,       [STATEMENT_HANDLER] = BOX_BRANCH,
    [STATEMENT_ENTRY_CALL] = BOX_TASKING, [STATEMENT_ACCEPT] = BOX_TASKING,
    [STATEMENT_ACCEPT_END] = BOX_TASKING, [STATEMENT_SELECT] = BOX_TASKING,
    [STATEMENT_BARRIER] = BOX_TASKING,    [STATEMENT_DELAY] = BOX_TASKING,
    [STATEMENT_TERMINATE] = BOX_TASKING,  [STATEMENT_ABORT] = BOX_TASKING,
    [STATEMENT_REQUEUE] = BOX_TASKING,
};

BoxRole box_role(StatementKind kind) { return roles[kind]; }

typedef struct {
    NetView *view;
    const Sections *sections;
    const Program *program;
    bool is_plain;
    Diagram *diagram;
    uint32_t *box_of; /* for each statement */
} Builder;

/* ---- Boxes ---- */

static uint32_t indentation(const Program *program, StatementId statement) {
    enum { TAB_STOP = 8 };
    Span span = program->statements.items[statement].span;
    Text line = source_line(program->sources, span.file, span_line(program->sources, span));
    uint32_t width = 0;
    for (uint32_t i = 0; i < line.length && (line.text[i] == ' ' || line.text[i] == '\t'); i++)
        width += line.text[i] == ' ' ? 1 : TAB_STOP - width % TAB_STOP;
    return width;
}

static const char *facts_text(Builder *builder, StatementId statement) {
    Arena *arena = &builder->diagram->arena;
    const char *text = "";
    view_links(builder->view, statement);
    for (FactKind kind = 0; kind < FACT_KIND_COUNT; kind++) {
        Names names = view_facts(builder->view, kind, arena);
        if (names.count)
            text = arena_format(arena, "%s %s", text, fact_name(kind));
        for (uint32_t i = 0; i < names.count && strlen(text) <= LONGEST_LABEL; i++)
            text = arena_format(arena, "%s %s", text, names.items[i]);
    }
    return *text ? arena_format(arena, "  --%s", visible_text(text, LONGEST_LABEL, arena)) : "";
}

static void add_box(Builder *builder, StatementId id, int number_width, uint32_t indent) {
    const Sources *sources = builder->program->sources;
    const Statement *statement = &builder->program->statements.items[id];
    Arena *arena = &builder->diagram->arena;
    uint32_t line = span_line(sources, statement->span);
    const char *text = statement_text(builder->program, id, arena);
    const char *facts = builder->view->options.stage == STAGE_DEFUSE
                            ? facts_text(builder, id)
                            : merged_mark(builder->view, id, arena);
    const char *place =
        arena_format(arena, "%s:%u: %s", source_path(sources, statement->span.file), line, text);
    FOR_EACH_ID (member, view_merged(builder->view, id))
        if (strlen(place) < LONGEST_TOOLTIP)
            place = arena_format(arena, "%s %s", place,
                                 statement_text(builder->program, member, arena));
    const SliceResult *slice = builder->view->options.slice;
    builder->box_of[id] = builder->diagram->boxes.count;
    PUSH(&builder->diagram->boxes,
         (Box){.id = builder->sections->position_of[id],
               .label = arena_format(arena, "%*u  %*s%s%s", number_width, line, (int)indent, "",
                                     visible_text(text, LONGEST_LABEL - indent, arena), facts),
               .tooltip = visible_text(place, LONGEST_TOOLTIP, arena),
               .role = builder->view->states[id] == NODE_CHOSEN ? roles[statement->kind]
                                                                : BOX_NEIGHBOUR,
               .stands_out = slice && ids_find(slice->criterion, id) != NONE});
}

/* Each depth of indentation in the section becomes one step of two blanks. */
static void add_boxes(Builder *builder, IdList rows) {
    const Program *program = builder->program;
    IdVector depths = {0};
    uint32_t last_line = 0;
    FOR_EACH (const uint32_t, statement, rows) {
        PUSH(&depths, indentation(program, *statement));
        uint32_t line = span_line(program->sources, program->statements.items[*statement].span);
        last_line = line > last_line ? line : last_line;
    }
    ids_sort_unique(&depths);
    int number_width = snprintf(NULL, 0, "%2u", last_line);
    FOR_EACH (const uint32_t, statement, rows) {
        uint32_t indent = 2 * ids_find(ids_view(&depths), indentation(program, *statement));
        if (builder->view->states[*statement] != NODE_HIDDEN)
            add_box(builder, *statement, number_width,
                    indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT);
    }
    VECTOR_FREE(&depths);
}

/* ---- Blocks and panels ---- */

/* The picture's own title names the main subprogram, so the others need not. */
static const char *title_text(Builder *builder, const char *kind, const char *name) {
    Arena *arena = &builder->diagram->arena;
    name = name_within(name, builder->program->bodies.items[ENVIRONMENT_BODY].name);
    name = strlen(name) > LONGEST_TITLE ? name_tail(name, 1) : name;
    return arena_format(arena, "%s%s%s", kind, *kind ? " " : "",
                        visible_text(name, LONGEST_TITLE, arena));
}

static Panel panel_for(Builder *builder, uint32_t section) {
    const Sections *sections = builder->sections;
    Arena *arena = &builder->diagram->arena;
    const Body *body = section_body(sections, section);
    TaskId owner = section_owner(sections, section);
    if (is_protected_body(body))
        return (Panel){.title = title_text(builder, "protected", enclosing_name(body, arena)),
                       .kind = PANEL_PROTECTED};
    if (owner == NONE)
        return (Panel){.title = "shared subprograms", .kind = PANEL_SHARED};
    const Body *task = section_body(sections, owner);
    const char *title = title_text(builder, body_kind_name(task), task->name);
    bool is_many = net_task(sections->net, owner)->is_many;
    return (Panel){.title = arena_format(arena, "%s%s", title, is_many ? " (several)" : ""),
                   .kind = PANEL_TASK};
}

static void add_section(Builder *builder, uint32_t section) {
    Diagram *diagram = builder->diagram;
    const Body *body = section_body(builder->sections, section);
    Block block = {.first_box = diagram->boxes.count};
    if (section >= builder->sections->task_count)
        block.title = title_text(builder, "",
                                 is_protected_body(body) ? name_tail(body->name, 1) : body->name);
    add_boxes(builder, builder->sections->list.items[section].rows);
    block.box_count = diagram->boxes.count - block.first_box;
    PUSH(&diagram->blocks, block);
    LAST(&diagram->panels).block_count++;
}

/* Sections share a panel when they have the same owner, or none and the same title. */
static void add_panels(Builder *builder) {
    const Sections *sections = builder->sections;
    Diagram *diagram = builder->diagram;
    IdVector order = sections_by_task(sections);
    TaskId last_owner = NONE;
    FOR_EACH (const uint32_t, section, order) {
        if (!view_shows_section(builder->view, *section))
            continue;
        Panel panel = panel_for(builder, *section);
        panel.first_block = diagram->blocks.count;
        TaskId owner = section_owner(sections, *section);
        if (!diagram->panels.count || owner != last_owner ||
            strcmp(panel.title, LAST(&diagram->panels).title) != 0)
            PUSH(&diagram->panels, panel);
        last_owner = owner;
        add_section(builder, *section);
    }
    VECTOR_FREE(&order);
}

/* ---- Arrows ---- */

static bool crosses_tasks(const Sections *sections, StatementId from, ViewLink link) {
    uint32_t one = section_of(sections, from), other = section_of(sections, link.to);
    bool enters_protected =
        link.kind == EDGE_CALL && is_protected_body(section_body(sections, one)) !=
                                      is_protected_body(section_body(sections, other));
    return edge_styles[link.kind].joins_tasks || enters_protected;
}

/* Whatever is in no branch depends on the start of its body, which says little. */
static void add_arrow(Builder *builder, StatementId from, ViewLink link) {
    bool is_reversed = builder->diagram->points_to_leaves;
    StatementId leaf = is_reversed ? link.to : from, root = is_reversed ? from : link.to;
    bool is_faint = link.kind == EDGE_CONTROL &&
                    builder->program->statements.items[root].kind == STATEMENT_START;
    if (builder->is_plain && (is_faint || link.kind == EDGE_READY))
        builder->diagram->legend_note =
            builder->view->options.stage == STAGE_NET
                ? "(not drawn: ready, and control by the start of a body)"
                : "(not drawn: control by the start of a body)";
    else
        PUSH(&builder->diagram->arrows,
             (Arrow){builder->box_of[leaf], builder->box_of[root], link.kind, is_faint,
                     builder->view->options.slice && crosses_tasks(builder->sections, from, link)});
}

static bool add_arrows(Builder *builder, uint32_t limit) {
    IdList listing = {builder->sections->listing, builder->program->statements.count};
    FOR_EACH (const uint32_t, statement, listing) {
        if (builder->box_of[*statement] == NONE)
            continue;
        const ViewLinks *links = view_links(builder->view, *statement);
        FOR_EACH (const ViewLink, link, *links)
            add_arrow(builder, *statement, *link);
        if (builder->diagram->arrows.count > limit)
            return false;
    }
    return true;
}

static void add_titles(Builder *builder) {
    static const char *const titles[STAGE_COUNT][2] = {
        [STAGE_NET] = {"Task dependence net of", "Task influence net of"},
        [STAGE_PDG] = {"Program dependence graphs of", "Program influence graphs of"},
        [STAGE_DEFUSE] = {"Define-use graphs of"},
    };
    ViewOptions options = builder->view->options;
    const Program *program = builder->program;
    Diagram *diagram = builder->diagram;
    diagram->title = title_text(builder, titles[options.stage][options.influence],
                                program->is_library ? "a library"
                                                    : program->bodies.items[ENVIRONMENT_BODY].name);
    diagram->legend_title = options.stage == STAGE_DEFUSE ? "Arrows point to what may run next"
                            : options.influence ? "Arrows point to what a statement influences"
                                                : "Arrows point to what a statement depends on";
    if (options.slice) {
        diagram->title = slice_title(options.slice, &diagram->arena);
        diagram->legend_title =
            "Arrows point to what a statement depends on; heavy ones cross tasks";
    }
}

bool net_diagram(NetView *view, bool is_plain, DiagramSize limit, Diagram *diagram) {
    const Program *program = view->sections.program;
    uint32_t shown = 0;
    for (StatementId statement = 0; statement < program->statements.count; statement++)
        shown += view->states[statement] != NODE_HIDDEN;
    if (shown > limit.boxes)
        return false;
    Builder builder = {view,     &view->sections, program,
                       is_plain, diagram,         allocate_ids(program->statements.count)};
    diagram->points_to_leaves = view->options.influence;
    add_titles(&builder);
    add_panels(&builder);
    bool fits = add_arrows(&builder, limit.arrows);
    free(builder.box_of);
    return fits;
}
