/* A net as JSON. A node's id is its position in the listing, whatever part of the net is shown. */
#include "export/net.h"

#include "export/json.h"
#include "export/number.h"

static void write_tasks(JsonWriter *writer, const Sections *sections) {
    document_list_begin(writer, "tasks");
    for (TaskId id = 0; id < sections->task_count; id++) {
        const Task *task = net_task(sections->net, id);
        document_item(writer, json_pack("{so so so sb}", "id", id_json(id), "name",
                                        text_json(section_body(sections, id)->name), "parent",
                                        id_json(task->parent), "many", task->is_many));
    }
    document_list_end(writer);
}

static void add_facts(json_t *node, NetView *view, StatementId statement) {
    Arena arena = {0};
    view_links(view, statement);
    for (FactKind kind = 0; kind < FACT_KIND_COUNT; kind++) {
        Names names = view_facts(view, kind, &arena);
        json_t *list = json_array();
        for (uint32_t i = 0; i < names.count; i++)
            json_array_append_new(list, text_json(names.items[i]));
        json_object_set_new(node, fact_name(kind), list);
    }
    arena_free(&arena);
}

static json_t *merged_json(const NetView *view, StatementId leader) {
    const Program *program = view->sections.program;
    json_t *list = json_array();
    FOR_EACH_ID (id, view_merged(view, leader)) {
        json_t *member = json_pack("{so}", "id", id_json(view->sections.position_of[id]));
        json_object_update_new(member,
                               excerpt_json(program->sources, program->statements.items[id].span));
        json_array_append_new(list, member);
    }
    return list;
}

static json_t *node_json(NetView *view, StatementId id) {
    const Sections *sections = &view->sections;
    const Program *program = sections->program;
    const Statement *statement = &program->statements.items[id];
    json_t *node = json_pack("{so ss}", "id", id_json(sections->position_of[id]), "kind",
                             statement_kind_name(statement->kind));
    json_object_update_new(node, excerpt_json(program->sources, statement->span));
    if (statement->label)
        json_object_set_new(node, "text", text_json(statement->label));
    json_object_set_new(node, "body", text_json(program->bodies.items[statement->body].name));
    json_t *tasks = json_array();
    IdList runners = net_tasks_of(sections->net, statement->body);
    FOR_EACH (const uint32_t, task, runners)
        json_array_append_new(tasks, id_json(*task));
    json_object_set_new(node, "tasks", tasks);
    if (view->options.stage == STAGE_DEFUSE)
        add_facts(node, view, id);
    if (view_merged(view, id).count)
        json_object_set_new(node, "merged", merged_json(view, id));
    return node;
}

/* An edge holds only numbers and the name of its kind, so it needs no quoting. */
static void write_edges_from(JsonWriter *writer, NetView *view, StatementId statement) {
    const uint32_t *id_of = view->sections.position_of;
    const char *target = view->options.stage == STAGE_DEFUSE ? ", \"to\": " : ", \"on\": ";
    const ViewLinks *links = view_links(view, statement);
    FOR_EACH (const ViewLink, link, *links) {
        document_next_item(writer);
        print_number(writer->out, "{\"node\": ", id_of[statement]);
        print_number(writer->out, target, id_of[link->to]);
        fputs(", \"kind\": \"", writer->out);
        fputs(edge_styles[link->kind].name, writer->out);
        fputs("\"}", writer->out);
    }
}

void print_net_json(FILE *out, NetView *view) {
    IdList listing = {view->sections.listing, view->sections.program->statements.count};
    JsonWriter writer = document_begin(out, "tdn-net");
    document_field(&writer, "stage", json_string(stage_names[view->options.stage]));
    document_field(&writer, "influence", json_boolean(view->options.influence));
    write_tasks(&writer, &view->sections);

    document_list_begin(&writer, "nodes");
    FOR_EACH (const uint32_t, statement, listing)
        if (view->states[*statement] != NODE_HIDDEN)
            document_item(&writer, node_json(view, *statement));
    document_list_end(&writer);

    document_list_begin(&writer, "edges");
    FOR_EACH (const uint32_t, statement, listing)
        if (view->states[*statement] != NODE_HIDDEN && !ferror(out))
            write_edges_from(&writer, view, *statement);
    document_list_end(&writer);
    document_end(&writer);
}
