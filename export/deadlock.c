/* Writes a deadlock report. */
#include "export/deadlock.h"

#include "base/relation.h"
#include "export/json.h"
#include "export/message.h"
#include "export/visible.h"
#include "taskdep/deadlock/silence.h"
#include "taskdep/deadlock/wording.h"

/* Bystanders and unknown code may run to thousands of places, which JSON alone lists in full. */
enum { MINOR_PLACES_SHOWN = 8, EVENTS_SHOWN = 30 };

const char *waiter_name(const Net *net, const Blocked *blocked, Arena *arena) {
    return blocked->instance ? blocked->instance : describe_tasks(net, blocked->tasks, arena);
}

const char *wait_message(const Net *net, const Blocked *blocked, Arena *arena) {
    bool is_requeue = net_program(net)->steps.items[blocked->step].flags & STEP_REQUEUE;
    const char *who = blocked->instance ? blocked->instance
                      : is_requeue      ? "the requeued call"
                                        : describe_tasks(net, blocked->tasks, arena);
    return arena_format(arena, "%s %swaits for %s", who, blocked->is_bystander ? "then " : "",
                        blocked->waits_for);
}

/* Of a long schedule, the end says most. */
static void write_schedule(FILE *out, const Sources *sources, const Finding *finding,
                           Arena *arena) {
    uint32_t count = finding->schedule.count,
             first = count > EVENTS_SHOWN ? count - EVENTS_SHOWN : 0;
    if (first)
        fprintf(out, "schedule, after %u earlier event%s that --format json lists:\n", first,
                plural(first));
    else if (count)
        fputs("schedule:\n", out);
    for (uint32_t i = first; i < count; i++) {
        const Event *event = &finding->schedule.items[i];
        fprintf(out, "%5u. %s:%u: %s %s\n", i + 1,
                visible_text(source_path(sources, event->span.file), NONE, arena),
                span_line(sources, event->span), visible_text(event->instance, NONE, arena),
                visible_text(event->text, NONE, arena));
    }
}

static void write_finding(FILE *out, const Net *net, const Finding *finding) {
    const Sources *sources = net_program(net)->sources;
    Arena arena = {0};
    write_message(
        out, sources, finding->span,
        finding->certainty == CERTAINTY_CONFIRMED && finding->kind != FINDING_TASKING_ERROR
            ? "error"
            : "warning",
        arena_format(&arena, "%s [%s]", finding->message, finding_kind_name(finding->kind)),
        &arena);
    bool is_cause_a_wait = false;
    FOR_EACH (const Blocked, blocked, finding->statements)
        is_cause_a_wait |=
            !blocked->is_bystander && !span_compare(sources, blocked->span, finding->span);
    if (!is_cause_a_wait)
        print_excerpt(out, sources, finding->span);
    uint32_t minor = 0;
    FOR_EACH (const Blocked, blocked, finding->statements) {
        bool is_minor = blocked->is_bystander || finding->kind == FINDING_UNKNOWN_CODE;
        if (is_minor && ++minor > MINOR_PLACES_SHOWN)
            continue;
        write_message(out, sources, blocked->span, "note", wait_message(net, blocked, &arena),
                      &arena);
        bool is_last_here = blocked + 1 == blocked_end || blocked[1].is_bystander ||
                            span_compare(sources, blocked->span, blocked[1].span);
        if (!blocked->is_bystander && is_last_here)
            print_excerpt(out, sources, blocked->span);
    }
    if (minor > MINOR_PLACES_SHOWN)
        fprintf(out, "and %u more; --format json lists all\n", minor - MINOR_PLACES_SHOWN);
    write_schedule(out, sources, finding, &arena);
    fputc('\n', out);
    arena_free(&arena);
}

const char *verdict_message(const Net *net, const DeadlockReport *report, Arena *arena) {
    static const char *const meanings[] = {
        [VERDICT_FREE] = "no task can wait for ever",
        [VERDICT_POSSIBLE] = "not every wait is proved to end",
        [VERDICT_DEADLOCK] = "a task can wait for ever",
    };
    Verdict verdict = deadlock_verdict(report);
    uint32_t silenced = count_silenced(net_program(net)->sources, report);
    uint32_t count = report->findings.count - silenced;
    const char *text = arena_format(arena, "%s: %s", verdict_name(verdict), meanings[verdict]);
    if (silenced)
        return arena_format(arena, "%s (%u finding%s, %u silenced)", text, count, plural(count),
                            silenced);
    return count ? arena_format(arena, "%s (%u finding%s)", text, count, plural(count)) : text;
}

void write_deadlock_text(FILE *out, const Net *net, const DeadlockReport *report) {
    FOR_EACH (const Finding, finding, report->findings)
        if (!is_finding_silenced(net_program(net)->sources, finding))
            write_finding(out, net, finding);
    Arena arena = {0};
    if (report->undecided)
        fprintf(out, "the search did not finish: %s\n",
                visible_text(report->undecided, NONE, &arena));
    fprintf(out, "%s\n", verdict_message(net, report, &arena));
    arena_free(&arena);
}

static json_t *blocked_json(const Net *net, const Blocked *blocked, TaskId task) {
    const Program *program = net_program(net);
    json_t *statement = excerpt_json(program->sources, blocked->span);
    json_object_set_new(statement, "task",
                        text_json(program->bodies.items[net_task(net, task)->body].name));
    json_object_set_new(statement, "waits_for", text_json(blocked->waits_for));
    json_object_set_new(statement, "bystander", json_boolean(blocked->is_bystander));
    if (blocked->instance) {
        json_t *awaited = json_array();
        FOR_EACH (const char *, name, blocked->awaited)
            json_array_append_new(awaited, text_json(*name));
        json_object_set_new(statement, "instance", text_json(blocked->instance));
        json_object_set_new(statement, "awaited", awaited);
    }
    return statement;
}

static json_t *event_json(const Net *net, const Event *event) {
    const Program *program = net_program(net);
    json_t *object = place_json(program->sources, event->span);
    json_object_set_new(object, "task",
                        text_json(program->bodies.items[net_task(net, event->task)->body].name));
    json_object_set_new(object, "instance", text_json(event->instance));
    json_object_set_new(object, "event", text_json(event->text));
    if (event->partner)
        json_object_set_new(object, "partner", text_json(event->partner));
    return object;
}

static json_t *finding_json(const Net *net, const Finding *finding) {
    json_t *statements = json_array();
    FOR_EACH (const Blocked, blocked, finding->statements)
        FOR_EACH_ID (task, blocked->tasks)
            json_array_append_new(statements, blocked_json(net, blocked, task));
    json_t *schedule = json_array();
    FOR_EACH (const Event, event, finding->schedule)
        json_array_append_new(schedule, event_json(net, event));
    return json_pack("{s:s, s:s, s:o, s:o, s:o, s:o}", "kind", finding_kind_name(finding->kind),
                     "certainty", certainty_name(finding->certainty), "message",
                     text_json(finding->message), "cause",
                     place_json(net_program(net)->sources, finding->span), "statements", statements,
                     "schedule", schedule);
}

void write_deadlock_json(FILE *out, const Net *net, const DeadlockReport *report) {
    JsonWriter writer = document_begin(out, "tdn-deadlock");
    document_field(&writer, "verdict", json_string(verdict_name(deadlock_verdict(report))));
    document_field(&writer, "states", json_integer(report->states));
    if (report->undecided)
        document_field(&writer, "undecided", text_json(report->undecided));
    document_list_begin(&writer, "findings");
    FOR_EACH (const Finding, finding, report->findings)
        if (!is_finding_silenced(net_program(net)->sources, finding))
            document_item(&writer, finding_json(net, finding));
    document_list_end(&writer);
    uint32_t silenced = count_silenced(net_program(net)->sources, report);
    if (silenced)
        document_field(&writer, "silenced", json_integer(silenced));
    document_end(&writer);
}
