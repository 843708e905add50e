/* A finding is a result, and its schedule or its chains of calls a code flow with one thread flow
 * for each task. Section numbers are those of the OASIS standard, SARIF 2.1.0. */
#include "export/sarif.h"

#include "base/memory.h"
#include "base/version.h"
#include "export/deadlock.h"
#include "export/json.h"
#include "export/races.h"
#include "export/visible.h"
#include "taskdep/deadlock/silence.h"
#include "taskdep/deadlock/wording.h"

#include <ctype.h>
#include <string.h>

#define SCHEMA                                                                                     \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

typedef struct {
    const Net *net;
    const Sources *sources;
    json_t *rules, *results;
    Arena arena;
} Log;

static const char *const rule_texts[FINDING_KIND_COUNT] = {
    [FINDING_PROTECTED_BLOCKING] = "A protected action reaches an operation that may block.",
    [FINDING_SELF_CALL] = "A protected action makes an external call on its own object.",
    [FINDING_NEVER_ACCEPTED] = "An entry call is never accepted.",
    [FINDING_NEVER_CALLED] = "A task waits for a call that never comes.",
    [FINDING_CIRCULAR_WAIT] = "Tasks wait for each other in a ring.",
    [FINDING_BARRIER] = "A call waits at a barrier that stays shut.",
    [FINDING_SUSPENSION] = "A task stays suspended.",
    [FINDING_UNMATCHED] = "The calls and accepts of an entry do not pair up.",
    [FINDING_ENDLESS] = "Something waits for a loop that may not end.",
    [FINDING_UNKNOWN_CODE] = "Code that is missing may block.",
    [FINDING_IDLE_SERVER] = "A server waits for ever, and keeps its master from ending.",
    [FINDING_TASKING_ERROR] = "An entry call may meet a completed task.",
};

/* ---- Parts ---- */

/* 3.11.5: braces are doubled. 3.11.6: brackets have no escape outside a link, so a blank keeps
 * `[X](1)` from being one. */
static json_t *message_json(Log *log, const char *text) {
    char *escaped = arena_allocate(&log->arena, 2 * strlen(text) + 1), *end = escaped;
    for (; *text; text++) {
        *end++ = *text;
        if (strchr("{}", *text))
            *end++ = *text;
        else if (strncmp(text, "](", 2) == 0)
            *end++ = ' ';
    }
    return json_pack("{so}", "text", text_json(escaped));
}

/* 3.10.2: no segment is empty or ".", and the file system resolves an absolute path's "..". */
static const char *normal_path(Log *log, const char *path) {
    char *real = *path == '/' && strstr(path, "/../") ? realpath(path, NULL) : NULL;
    char *normal = arena_format(&log->arena, "%s", real ? real : path), *end = normal;
    free(real);
    for (const char *at = normal; *at; at++) {
        bool begins_segment = end == normal || end[-1] == '/';
        if (begins_segment && strncmp(at, "./", 2) == 0)
            at++;
        else if (!begins_segment || *at != '/' || at == normal)
            *end++ = *at;
    }
    *end = '\0';
    return normal;
}

/* RFC 3986. A relative path stays relative, as code scanning services want it. */
static json_t *artifact_json(Log *log, const char *path) {
    path = normal_path(log, path);
    char *uri = arena_allocate(&log->arena, sizeof "file://" + 3 * strlen(path));
    char *end = stpcpy(uri, *path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        if (*at < 0x80 && (isalnum(*at) || strchr("/-._~", *at)))
            *end++ = (char)*at;
        else
            end += snprintf(end, sizeof "%00", "%%%02X", *at);
    return json_pack("{ss ss*}", "uri", uri, "uriBaseId", *path == '/' ? NULL : "%SRCROOT%");
}

static json_t *location_json(Log *log, Span span, const char *message) {
    Position start = span_position(log->sources, span);
    Position end = span_position(log->sources, (Span){span.file, span.end, span.end});
    return json_pack("{s{so s{sI sI sI sI}} so*}", "physicalLocation", "artifactLocation",
                     artifact_json(log, source_path(log->sources, span.file)), "region",
                     "startLine", (json_int_t)start.line, "startColumn", (json_int_t)start.column,
                     "endLine", (json_int_t)end.line, "endColumn", (json_int_t)end.column,
                     "message", message ? message_json(log, message) : NULL);
}

static json_int_t rule_index(Log *log, const char *id, const char *text) {
    size_t count = json_array_size(log->rules);
    for (size_t i = 0; i < count; i++)
        if (!strcmp(json_string_value(json_object_get(json_array_get(log->rules, i), "id")), id))
            return (json_int_t)i;
    json_array_append_new(log->rules,
                          json_pack("{ss s{ss}}", "id", id, "shortDescription", "text", text));
    return (json_int_t)count;
}

typedef struct {
    const char *rule, *rule_text, *level, *message;
    Span span;
    bool is_silenced;
} Heading;

/* The log owns the result. 3.27.23: either all results have suppressions, or none. */
static json_t *add_result(Log *log, Heading heading) {
    json_t *result =
        json_pack("{ss sI ss so s[o] s[] so}", "ruleId", heading.rule, "ruleIndex",
                  rule_index(log, heading.rule, heading.rule_text), "level", heading.level,
                  "message", message_json(log, heading.message), "locations",
                  location_json(log, heading.span, NULL), "relatedLocations", "suppressions",
                  heading.is_silenced ? json_pack("[{ss}]", "kind", "inSource") : json_array());
    json_array_append_new(log->results, result);
    return result;
}

/* The ids keep equal locations apart, as 3.27.22 asks. */
static void add_related(Log *log, json_t *result, Span span, const char *message) {
    json_t *related = json_object_get(result, "relatedLocations");
    json_t *location = location_json(log, span, message);
    json_object_set_new(location, "id", json_integer((json_int_t)json_array_size(related)));
    json_array_append_new(related, location);
}

/* The thread flows of one code flow, by name in the order of their first steps. */
typedef struct {
    json_t *threads;
    json_int_t steps;
} CodeFlow;

/* Returns the step, which the flow owns. */
static json_t *add_step(Log *log, CodeFlow *flow, const char *thread, Span span, const char *text) {
    thread = visible_text(thread, NONE, &log->arena);
    if (!json_object_get(flow->threads, thread))
        json_object_set_new(flow->threads, thread,
                            json_pack("{so s[]}", "id", text_json(thread), "locations"));
    json_t *step = json_pack("{so sI}", "location", location_json(log, span, text),
                             "executionOrder", ++flow->steps);
    json_array_append_new(json_object_get(json_object_get(flow->threads, thread), "locations"),
                          step);
    return step;
}

static void finish_flow(json_t *result, CodeFlow *flow) {
    json_t *threads = json_array(), *thread;
    const char *name;
    json_object_foreach (flow->threads, name, thread)
        json_array_append(threads, thread);
    json_decref(flow->threads);
    json_object_set_new(result, "codeFlows", json_pack("[{so}]", "threadFlows", threads));
}

static Log open_log(const Net *net) {
    return (Log){net, net_program(net)->sources, json_array(), json_array(), {0}};
}

static void write_log(FILE *out, Log *log, json_t *properties) {
    json_t *document = json_pack(
        "{ss ss s[{s{s{ss ss so}} ss so so*}]}", "$schema", SCHEMA, "version", "2.1.0", "runs",
        "tool", "driver", "name", "tdn", "version", VERSION, "rules", log->rules, "columnKind",
        "unicodeCodePoints", "results", log->results, "properties", properties);
    if (!document)
        out_of_memory();
    json_dumpf(document, out, JSON_INDENT(1));
    fputc('\n', out);
    json_decref(document);
    arena_free(&log->arena);
}

/* ---- Deadlocks ---- */

static void add_finding(Log *log, const Finding *finding) {
    bool is_error =
        finding->certainty == CERTAINTY_CONFIRMED && finding->kind != FINDING_TASKING_ERROR;
    json_t *result =
        add_result(log, (Heading){finding_kind_name(finding->kind), rule_texts[finding->kind],
                                  is_error ? "error" : "warning", finding->message, finding->span,
                                  is_finding_silenced(log->sources, finding)});
    CodeFlow flow = {json_object(), 0};
    FOR_EACH (const Event, event, finding->schedule)
        add_step(log, &flow, event->instance, event->span,
                 arena_format(&log->arena, "%s %s", event->instance, event->text));
    FOR_EACH (const Blocked, blocked, finding->statements) {
        const char *text = wait_message(log->net, blocked, &log->arena);
        add_related(log, result, blocked->span, text);
        json_t *step =
            add_step(log, &flow, waiter_name(log->net, blocked, &log->arena), blocked->span, text);
        if (!blocked->is_bystander)
            json_object_set_new(step, "importance", json_string("essential"));
    }
    finish_flow(result, &flow);
}

void write_deadlock_sarif(FILE *out, const Net *net, const DeadlockReport *report) {
    Log log = open_log(net);
    FOR_EACH (const Finding, finding, report->findings)
        add_finding(&log, finding);
    write_log(out, &log,
              json_pack("{ss so*}", "verdict", verdict_name(deadlock_verdict(report)), "undecided",
                        report->undecided ? text_json(report->undecided) : NULL));
}

/* ---- Races ---- */

static void add_chain(Log *log, CodeFlow *flow, const Race *race, const RaceAccess *access,
                      const char *suffix) {
    const char *task = describe_tasks(log->net, (IdList){&access->task, 1}, &log->arena);
    const char *thread = arena_format(&log->arena, "%s%s", task, suffix);
    for (uint32_t i = 0; i <= access->calls.count; i++) {
        const RaceCall *call = i < access->calls.count ? &access->calls.items[i] : NULL;
        json_t *step =
            call ? add_step(log, flow, thread, call->span,
                            arena_format(&log->arena, "%s calls %s", task,
                                         net_program(log->net)->bodies.items[call->callee].name))
                 : add_step(log, flow, thread, access->span,
                            race_access_message(log->net, race, access, &log->arena));
        json_object_set_new(step, "nestingLevel", json_integer(i));
    }
}

/* The code flow shows the first write and its rival. */
static void add_race(Log *log, const Race *race) {
    const RaceAccess *first = &race->accesses.items[0];
    const RaceAccess *rival = &race->accesses.items[first->rival];
    json_t *result = add_result(
        log, (Heading){"race", "Tasks may use a variable at the same time, and one writes it.",
                       "warning", race_message(race, &log->arena), first->span, race->is_silenced});
    add_related(log, result, race->span, "the variable");
    FOR_EACH (const RaceAccess, access, race->accesses)
        add_related(log, result, access->span,
                    race_access_message(log->net, race, access, &log->arena));
    CodeFlow flow = {json_object(), 0};
    add_chain(log, &flow, race, first, "");
    add_chain(log, &flow, race, rival, first->task == rival->task ? " (another)" : "");
    finish_flow(result, &flow);
}

void write_races_sarif(FILE *out, const Net *net, const RaceReport *report) {
    Log log = open_log(net);
    FOR_EACH (const Race, race, report->races)
        add_race(&log, race);
    write_log(out, &log, NULL);
}
