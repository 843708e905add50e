/* Puts deadlocks and races into the page's form, in the words of their text reports. */
#include "export/page/findings.h"

#include "export/deadlock.h"
#include "export/json.h"
#include "export/races.h"
#include "export/visible.h"
#include "taskdep/deadlock/silence.h"

static json_t *line_json(const Net *net, Span span) {
    if (span.file == NONE)
        return json_null();
    return json_pack("[II]", (json_int_t)span.file,
                     (json_int_t)span_line(net_program(net)->sources, span));
}

static void add_remark(json_t *remarks, const Net *net, Span span, const char *text,
                       bool is_minor) {
    json_array_append_new(remarks, json_pack("{so so sb}", "at", line_json(net, span), "text",
                                             text_json(text), "minor", is_minor));
}

/* ---- Deadlocks ---- */

static json_t *event_json(const Net *net, Event event, const char *const *partners, uint32_t count,
                          bool is_stuck) {
    json_t *names = json_array();
    for (uint32_t i = 0; i < count; i++)
        json_array_append_new(names, text_json(partners[i]));
    return json_pack("{so so so so sb}", "task", text_json(event.instance), "at",
                     line_json(net, event.span), "text", text_json(event.text), "partners", names,
                     "stuck", is_stuck);
}

/* The events, and then the waits in which they end. */
static json_t *schedule_json(const Net *net, const Finding *finding, Arena *arena) {
    json_t *schedule = json_array();
    FOR_EACH (const Event, event, finding->schedule)
        json_array_append_new(
            schedule, event_json(net, *event, &event->partner, event->partner != NULL, false));
    FOR_EACH (const Blocked, blocked, finding->statements) {
        if (!blocked->instance)
            continue;
        Event wait = {.instance = blocked->instance,
                      .span = blocked->span,
                      .text = arena_format(arena, "waits for %s", blocked->waits_for)};
        json_array_append_new(
            schedule, event_json(net, wait, blocked->awaited.items, blocked->awaited.count, true));
    }
    return schedule;
}

static json_t *deadlock_json(const Net *net, const Finding *finding, Arena *arena) {
    json_t *remarks = json_array();
    FOR_EACH (const Blocked, blocked, finding->statements)
        add_remark(remarks, net, blocked->span, wait_message(net, blocked, arena),
                   blocked->is_bystander);
    return json_pack("{ss ss so so so so}", "kind", finding_kind_name(finding->kind), "certainty",
                     certainty_name(finding->certainty), "message", text_json(finding->message),
                     "at", line_json(net, finding->span), "remarks", remarks, "schedule",
                     schedule_json(net, finding, arena));
}

json_t *deadlock_findings(const Net *net, const DeadlockReport *report) {
    Arena arena = {0};
    json_t *findings = json_array();
    FOR_EACH (const Finding, finding, report->findings)
        if (!is_finding_silenced(net_program(net)->sources, finding))
            json_array_append_new(findings, deadlock_json(net, finding, &arena));
    json_t *made = json_pack("{so so}", "summary", text_json(verdict_message(net, report, &arena)),
                             "findings", findings);
    arena_free(&arena);
    return made;
}

/* ---- Races ---- */

static json_t *race_json(const Net *net, const Race *race, Arena *arena) {
    json_t *remarks = json_array();
    FOR_EACH (const RaceAccess, access, race->accesses) {
        add_remark(remarks, net, access->span, race_access_message(net, race, access, arena),
                   false);
        for (uint32_t i = access->calls.count; i--;) {
            const RaceCall *call = &access->calls.items[i];
            const char *callee = net_program(net)->bodies.items[call->callee].name;
            add_remark(remarks, net, call->span, arena_format(arena, "in %s, called here", callee),
                       true);
        }
    }
    return json_pack("{ss ss so so so s[]}", "kind", "race", "certainty", "possible", "message",
                     text_json(race_message(race, arena)), "at", line_json(net, race->span),
                     "remarks", remarks, "schedule");
}

json_t *race_findings(const Net *net, const RaceReport *report) {
    Arena arena = {0};
    json_t *findings = json_array();
    FOR_EACH (const Race, race, report->races)
        if (!race->is_silenced)
            json_array_append_new(findings, race_json(net, race, &arena));
    json_t *made = json_pack("{so so}", "summary", text_json(races_summary(report, &arena)),
                             "findings", findings);
    arena_free(&arena);
    return made;
}
