/* Writes the page around its data: the long lists of tables.c, and an index in JSON, which
 * script/types.d.ts describes. */
#include "export/page/page.h"

#include "base/memory.h"
#include "export/json.h"
#include "export/net.h"
#include "export/overview.h"
#include "export/page/assets.h"
#include "export/page/tables.h"

#include <string.h>

/* A larger net is drawn by the page, a body at a time. */
static const DiagramSize largest_drawing = {150, 1500};

static json_t *numbers_json(IdList numbers, const uint32_t *renumbering) {
    json_t *list = json_array();
    FOR_EACH_ID (number, numbers)
        json_array_append_new(list, json_integer(renumbering ? renumbering[number] : number));
    return list;
}

static json_t *files_json(const Sources *sources) {
    json_t *files = json_array();
    for (FileId file = 0; file < sources->files.count; file++)
        json_array_append_new(files,
                              json_pack("{so sI}", "path", text_json(source_path(sources, file)),
                                        "lines", (json_int_t)source_line_count(sources, file)));
    return files;
}

static json_t *actors_json(const Overview *overview) {
    json_t *actors = json_array();
    for (uint32_t id = 0; id < overview->actors.count; id++)
        json_array_append_new(actors, json_pack("{so ss}", "name",
                                                text_json(overview->actors.items[id].name), "kind",
                                                actor_kind_name(overview, id)));
    return actors;
}

static json_t *bodies_json(const Sections *sections, const Overview *overview) {
    json_t *bodies = json_array();
    for (uint32_t id = 0; id < sections->list.count; id++) {
        const Section *section = &sections->list.items[id];
        const Body *body = section_body(sections, id);
        const uint32_t *unit = &overview->protected_by[section->body];
        IdList actors = *unit != NONE               ? (IdList){unit, 1}
                        : id < sections->task_count ? (IdList){&id, 1}
                                                    : section->tasks;
        json_array_append_new(bodies, json_pack("{so ss sI so}", "name", text_json(body->name),
                                                "kind", body_kind_name(body), "count",
                                                (json_int_t)section->rows.count, "actors",
                                                numbers_json(actors, NULL)));
    }
    return bodies;
}

static json_t *options_json(SliceOptions options) {
    return json_pack("{sb so sI sb}", "forward", options.forward, "depth", id_json(options.depth),
                     "edges", (json_int_t)options.edges, "ends", options.assume_termination);
}

static json_t *kinds_json(void) {
    json_t *kinds = json_array();
    for (EdgeKind kind = 0; kind < EDGE_KIND_COUNT; kind++)
        json_array_append_new(kinds, json_string(edge_styles[kind].name));
    return kinds;
}

/* ---- The criteria of the command ---- */

static json_t *seeds_json(const Sections *sections, const SliceTables *tables,
                          const Criterion *criterion, bool forward) {
    IdVector vertices = {0}, edges = {0};
    tabulate_seeds(sections->net, tables, criterion, forward, &vertices, &edges);
    json_t *seeds = json_pack("{so so}", "vertices", numbers_json(ids_view(&vertices), NULL),
                              "edges", numbers_json(ids_view(&edges), NULL));
    VECTOR_FREE(&vertices);
    VECTOR_FREE(&edges);
    return seeds;
}

static json_t *criterion_json(const Sections *sections, const SliceTables *tables,
                              const Criterion *criterion, const char *place) {
    return json_pack("{so so so so}", "place", text_json(place), "statements",
                     numbers_json(ids_view(&criterion->statements), sections->position_of),
                     "backward", seeds_json(sections, tables, criterion, false), "forward",
                     seeds_json(sections, tables, criterion, true));
}

static void add_criteria(json_t *index, const Page *page, const Sections *sections,
                         const SliceTables *tables) {
    const SliceResult *slice = page->slice;
    json_t *criteria = json_array();
    for (uint32_t i = 0; slice && i < slice->place_count; i++)
        json_array_append_new(
            criteria, criterion_json(sections, tables, &page->criteria[i], slice->places[i]));
    json_object_set_new(index, "criteria", criteria);
    json_object_set_new(index, "goal",
                        slice && slice->goal
                            ? criterion_json(sections, tables, page->goal, slice->goal)
                            : json_null());
}

/* ---- The whole ---- */

static void pack_index(Pack *pack, const Page *page, const Sections *sections,
                       const Overview *overview) {
    const Program *program = sections->program;
    SliceTables tables = slice_tables(page->net);
    json_t *index =
        json_pack("{so so so so so so so sO}", "title", text_json(page->title), "files",
                  files_json(program->sources), "actors", actors_json(overview), "bodies",
                  bodies_json(sections, overview), "kinds", kinds_json(), "variables",
                  pack_graph(pack, sections, &tables), "options", options_json(page->options),
                  "report", page->report ? page->report : json_null());
    add_criteria(index, page, sections, &tables);
    char *text = json_dumps(index, JSON_COMPACT);
    if (!text)
        out_of_memory();
    pack_bytes(pack, "index", text, strlen(text));
    free(text);
    json_decref(index);
    slice_tables_free(&tables);
}

/* The picture of the tasks, and then that of the statements if they are few. */
static bool pack_pictures(Pack *pack, const TaskView *tasks, NetView *view,
                          Diagnostics *diagnostics) {
    char *svg = NULL;
    size_t size = 0;
    FILE *memory = open_memory(&svg, &size);
    bool is_drawn = draw_overview(memory, tasks, NULL, FORMAT_SVG, diagnostics);
    size_t first = (size_t)ftell(memory);
    Diagram diagram = {0};
    if (is_drawn && net_diagram(view, true, largest_drawing, &diagram))
        is_drawn = diagram_write(memory, &diagram, FORMAT_SVG, diagnostics);
    fclose(memory);
    pack_bytes(pack, "picture.tasks", svg, first);
    pack_bytes(pack, "picture.statements", svg + first, size - first);
    diagram_free(&diagram);
    free(svg);
    return is_drawn;
}

bool write_page(FILE *out, const Page *page, Diagnostics *diagnostics) {
    NetView view = view_of(page->net, (ViewOptions){.edges = ALL_EDGE_KINDS});
    TaskView tasks = task_view_of(page->net, ALL_EDGE_KINDS, (IdList){0}, false);
    fputs(page_before_data, out);
    Pack *pack = pack_open(out);
    bool is_drawn = pack_pictures(pack, &tasks, &view, diagnostics);
    pack_source(pack, &view.sections, &page->references);
    pack_index(pack, page, &view.sections, &tasks.overview);
    pack_close(pack);
    fputs(page_after_data, out);
    task_view_free(&tasks);
    view_free(&view);
    return is_drawn;
}
