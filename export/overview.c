/* The task view as text and as JSON. */
#include "export/overview.h"

#include "base/memory.h"
#include "base/relation.h"
#include "export/edge_style.h"
#include "export/json.h"
#include "export/sections.h"
#include "export/visible.h"

TaskView task_view_of(const Net *net, EdgeKinds kinds, IdList tasks, bool influence) {
    TaskView view = {.overview = overview_of(net, kinds, tasks), .influence = influence};
    view.is_shown = ALLOCATE(bool, view.overview.actors.count);
    for (uint32_t actor = 0; actor < view.overview.actors.count; actor++)
        view.is_shown[actor] = !tasks.count || ids_find(tasks, actor) != NONE;
    FOR_EACH (const Tie, tie, view.overview.ties)
        view.is_shown[tie->actor] = view.is_shown[tie->on] = true;
    return view;
}

void task_view_free(TaskView *view) {
    overview_free(&view->overview);
    free(view->is_shown);
}

const char *actor_kind_name(const Overview *overview, uint32_t actor) {
    const Actor *self = &overview->actors.items[actor];
    return self->is_protected
               ? "protected"
               : body_kind_name(&net_program(overview->net)->bodies.items[self->body]);
}

bool actor_is_many(const Overview *overview, uint32_t actor) {
    return actor < net_task_count(overview->net) && net_task(overview->net, actor)->is_many;
}

static void print_tie(FILE *out, const TaskView *view, const Tie *tie, Arena *arena) {
    static const char *const phrases[EDGE_KIND_COUNT][2][2] = {
        [EDGE_SYNC] = {{"calls", "of"}, {"accepts", "from"}},
        [EDGE_COMM] = {{"reads", "from"}, {"writes", "for"}},
        [EDGE_CALL] = {{"calls", "of"}, {"runs", "for"}},
        [EDGE_ACTIVATION] = {{"is created as", "by"}, {"creates", "as"}},
    };
    const char *const *phrase = phrases[tie->kind][view->influence];
    const Actor *other = &view->overview.actors.items[view->influence ? tie->actor : tie->on];
    fprintf(out, "  %-10s  %s %s %s %s (%u)\n", edge_styles[tie->kind].name, phrase[0],
            visible_text(tie->label, NONE, arena), phrase[1],
            visible_text(other->name, NONE, arena), tie->count);
}

static void print_actor(FILE *out, const Overview *overview, uint32_t id, Arena *arena) {
    const Actor *actor = &overview->actors.items[id];
    fprintf(out, "%s %s%s\n", actor_kind_name(overview, id), visible_text(actor->name, NONE, arena),
            actor_is_many(overview, id) ? ", several at once" : "");
    for (uint32_t i = 0; i < actor->entries.count; i++)
        fprintf(out, "%s%s%s", i ? ", " : "  offers      ",
                visible_text(actor->entries.items[i], NONE, arena),
                i + 1 == actor->entries.count ? "\n" : "");
}

void print_overview_text(FILE *out, const TaskView *view) {
    const Overview *overview = &view->overview;
    Relation ties = view->influence ? GROUP_BY(overview->actors.count, overview->ties, on)
                                    : GROUP_BY(overview->actors.count, overview->ties, actor);
    const char *gap = "";
    for (uint32_t actor = 0; actor < overview->actors.count; actor++) {
        if (!view->is_shown[actor])
            continue;
        Arena arena = {0};
        fputs(gap, out);
        gap = "\n";
        print_actor(out, overview, actor, &arena);
        FOR_EACH_ID (tie, related(&ties, actor))
            print_tie(out, view, &overview->ties.items[tie], &arena);
        arena_free(&arena);
    }
    relation_free(&ties);
}

static json_t *actor_json(const Overview *overview, uint32_t id) {
    const Actor *actor = &overview->actors.items[id];
    json_t *entries = json_array();
    for (uint32_t i = 0; i < actor->entries.count; i++)
        json_array_append_new(entries, text_json(actor->entries.items[i]));
    return json_pack("{sI ss so sb so}", "id", (json_int_t)id, "kind",
                     actor->is_protected ? "protected" : "task", "name", text_json(actor->name),
                     "many", actor_is_many(overview, id), "entries", entries);
}

void print_overview_json(FILE *out, const TaskView *view) {
    const Overview *overview = &view->overview;
    JsonWriter writer = document_begin(out, "tdn-net");
    document_field(&writer, "view", json_string("tasks"));
    document_field(&writer, "influence", json_boolean(view->influence));
    document_list_begin(&writer, "nodes");
    for (uint32_t actor = 0; actor < overview->actors.count; actor++)
        if (view->is_shown[actor])
            document_item(&writer, actor_json(overview, actor));
    document_list_end(&writer);
    document_list_begin(&writer, "edges");
    FOR_EACH (const Tie, tie, overview->ties) {
        json_int_t ends[] = {tie->actor, tie->on};
        document_item(&writer,
                      json_pack("{sI sI ss so sI}", "node", ends[view->influence], "on",
                                ends[!view->influence], "kind", edge_styles[tie->kind].name,
                                "label", text_json(tie->label), "count", (json_int_t)tie->count));
    }
    document_list_end(&writer);
    document_end(&writer);
}
