/* The text and the JSON of data races. */
#include "export/races.h"

#include "export/json.h"
#include "export/message.h"
#include "export/visible.h"
#include "taskdep/deadlock/wording.h"

/* JSON alone lists all the accesses to a variable that is used everywhere. */
enum { ACCESSES_SHOWN = 6 };

const char *race_message(const Race *race, Arena *arena) {
    return arena_format(arena, "tasks may use %s at the same time", race->variable);
}

const char *race_access_message(const Net *net, const Race *race, const RaceAccess *access,
                                Arena *arena) {
    bool meets_itself = &race->accesses.items[access->rival] == access;
    return arena_format(arena, "%s%s %s %s", meets_itself ? "more than one " : "",
                        describe_tasks(net, (IdList){&access->task, 1}, arena),
                        access->is_write ? "writes" : "reads", access->place);
}

static void write_access(FILE *out, const Net *net, const Race *race, const RaceAccess *access,
                         Arena *arena) {
    const Program *program = net_program(net);
    write_message(out, program->sources, access->span, "note",
                  race_access_message(net, race, access, arena), arena);
    print_excerpt(out, program->sources, access->span);
    for (uint32_t i = access->calls.count; i--;) {
        const RaceCall *call = &access->calls.items[i];
        fprintf(out, "    in %s, called at %s:%u\n",
                visible_text(program->bodies.items[call->callee].name, NONE, arena),
                visible_text(source_path(program->sources, call->span.file), NONE, arena),
                span_line(program->sources, call->span));
    }
}

/* The rival of the first access is always among those shown. */
static void write_race(FILE *out, const Net *net, const Race *race) {
    Arena arena = {0};
    write_message(out, net_program(net)->sources, race->span, "warning",
                  arena_format(&arena, "%s [race]", race_message(race, &arena)), &arena);
    uint32_t hidden = 0;
    for (uint32_t i = 0; i < race->accesses.count; i++) {
        if (i < ACCESSES_SHOWN || i == race->accesses.items[0].rival)
            write_access(out, net, race, &race->accesses.items[i], &arena);
        else
            hidden++;
    }
    if (hidden)
        fprintf(out, "and %u more; --format json lists all\n", hidden);
    fputc('\n', out);
    arena_free(&arena);
}

const char *races_summary(const RaceReport *report, Arena *arena) {
    uint32_t count = report->races.count - report->silenced;
    const char *text =
        count ? arena_format(arena, "possible races on %u variable%s", count, plural(count))
        : report->silenced ? "no other race found"
                           : "no race found";
    return report->silenced ? arena_format(arena, "%s (%u silenced)", text, report->silenced)
                            : text;
}

void write_races_text(FILE *out, const Net *net, const RaceReport *report) {
    FOR_EACH (const Race, race, report->races)
        if (!race->is_silenced)
            write_race(out, net, race);
    Arena arena = {0};
    fprintf(out, "%s\n", races_summary(report, &arena));
    arena_free(&arena);
}

static json_t *access_json(const Net *net, const RaceAccess *access) {
    const Program *program = net_program(net);
    json_t *calls = json_array(), *made = excerpt_json(program->sources, access->span);
    FOR_EACH (const RaceCall, call, access->calls) {
        json_t *place = place_json(program->sources, call->span);
        json_object_set_new(place, "callee", text_json(program->bodies.items[call->callee].name));
        json_array_append_new(calls, place);
    }
    json_object_set_new(made, "task",
                        text_json(program->bodies.items[net_task(net, access->task)->body].name));
    json_object_set_new(made, "access", json_string(access->is_write ? "write" : "read"));
    json_object_set_new(made, "place", text_json(access->place));
    json_object_set_new(made, "rival", json_integer(access->rival));
    json_object_set_new(made, "calls", calls);
    return made;
}

static json_t *race_json(const Net *net, const Race *race) {
    json_t *statements = json_array();
    FOR_EACH (const RaceAccess, access, race->accesses)
        json_array_append_new(statements, access_json(net, access));
    return json_pack("{s:o, s:o, s:o}", "variable", text_json(race->variable), "declaration",
                     place_json(net_program(net)->sources, race->span), "statements", statements);
}

void write_races_json(FILE *out, const Net *net, const RaceReport *report) {
    JsonWriter writer = document_begin(out, "tdn-races");
    document_field(&writer, "silenced", json_integer(report->silenced));
    document_list_begin(&writer, "findings");
    FOR_EACH (const Race, race, report->races)
        if (!race->is_silenced)
            document_item(&writer, race_json(net, race));
    document_list_end(&writer);
    document_end(&writer);
}
