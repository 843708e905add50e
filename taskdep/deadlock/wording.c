/* The sentences of a deadlock report. Names are short, since each sentence comes with a place. */
#include "taskdep/deadlock/wording.h"

#include "base/dotted.h"
#include "taskdep/deadlock/waits.h"

#include <string.h>

static Span statement_span(const Program *program, StepId step) {
    StatementId statement = step_at(program, step)->statement;
    return statement == NONE ? NO_SPAN : program->statements.items[statement].span;
}

bool has_source(const Program *program, StepId id) {
    const Step *step = step_at(program, id);
    Span span = statement_span(program, id);
    if (span.file == NONE)
        return false;
    /* A wrapper is one call, which stands where the wrapper starts. */
    Span start = statement_span(program, body_at(program, step->body)->start);
    return program->statements.items[step->statement].kind != STATEMENT_CALL ||
           span.file != start.file || span.begin != start.begin;
}

Span place_of_step(const Program *program, StepId id) {
    const Step *step = step_at(program, id);
    if (statement_span(program, id).file != NONE)
        return statement_span(program, id);
    for (BodyId body = step->body; body != NONE; body = body_at(program, body)->parent)
        if (body_at(program, body)->span.file != NONE)
            return body_at(program, body)->span;
    return (Span){0, 0, 0};
}

typedef const char *Namer(const Net *net, uint32_t id);

static const char *body_name(const Net *net, BodyId body) {
    return name_tail(body_at(net_program(net), body)->name, 1);
}

static const char *task_name(const Net *net, TaskId task) {
    return body_name(net, net_task(net, task)->body);
}

static const char *operation_name(const Net *net, BodyId body) {
    return name_tail(body_at(net_program(net), body)->name, 2);
}

static const char *entry_name(const Net *net, EntryId entry) {
    return name_tail(net_program(net)->entries.items[entry].name, 1);
}

static const char *full_entry_name(const Net *net, EntryId entry) {
    return name_tail(net_program(net)->entries.items[entry].name, 2);
}

const char *list_names(const char *const *first, uint32_t count, const char *conjunction,
                       Arena *arena) {
    uint32_t shown = count > MOST_NAMES_LISTED ? MOST_NAMES_LISTED - 1 : count;
    const char *text = first[0];
    for (uint32_t i = 1; i < shown; i++)
        text = arena_format(arena, "%s%s%s", text, i + 1 == count ? conjunction : ", ", first[i]);
    return shown < count ? arena_format(arena, "%s%s%u more", text, conjunction, count - shown)
                         : text;
}

static const char *list(const Net *net, IdList ids, Namer *name, const char *conjunction,
                        Arena *arena) {
    const char *names[MOST_NAMES_LISTED] = {"nothing"};
    for (uint32_t i = 0; i < ids.count && i < MOST_NAMES_LISTED; i++)
        names[i] = name(net, ids.items[i]);
    return list_names(names, ids.count, conjunction, arena);
}

const char *describe_tasks(const Net *net, IdList tasks, Arena *arena) {
    return list(net, tasks, task_name, " or ", arena);
}

static const char *list_entries(const Net *net, StepId offer, Namer *name, Arena *arena) {
    IdVector entries = {0};
    offered_entries(net_program(net), offer, false, &entries);
    const char *text = list(net, ids_view(&entries), name, " or ", arena);
    VECTOR_FREE(&entries);
    return text;
}

static const char *describe_protected_call(const Net *net, StepId call, Arena *arena) {
    IdVector operations = {0};
    bool has_entry = false;
    FOR_EACH_ID (callee, net_callees(net, call)) {
        const Body *body = body_at(net_program(net), callee);
        has_entry |= body->kind == BODY_PROTECTED_ENTRY;
        if (is_protected_body(body))
            PUSH(&operations, callee);
    }
    const char *names = list(net, ids_view(&operations), operation_name, " or ", arena);
    VECTOR_FREE(&operations);
    return arena_format(arena, has_entry ? "the entry %s" : "the lock that %s needs", names);
}

const char *describe_wait(const Net *net, StepId id, IdList late, Arena *arena) {
    const Step *step = step_at(net_program(net), id);
    switch (wait_kind(net, id)) {
    case WAIT_ENTRY_CALL:
        return arena_format(arena, "the entry %s", full_entry_name(net, step->id));
    case WAIT_PROTECTED:
        return describe_protected_call(net, id, arena);
    case WAIT_OFFER:
        return arena_format(arena, "a call of %s", list_entries(net, id, entry_name, arena));
    case WAIT_ACTIVATION:
        return late.count ? arena_format(arena, "the activation of %s",
                                         list(net, late, body_name, " and ", arena))
                          : "the activation of a task";
    case WAIT_MASTER:
        return arena_format(arena, "%s to terminate", list(net, late, body_name, " and ", arena));
    case WAIT_SUSPENSION:
        return "another task to release it";
    case WAIT_UNKNOWN:
        return "code that is not analysed";
    case WAIT_NONE:
        break;
    }
    return step->kind == STEP_DELAY ? "a delay" : "an abort";
}

/* The tasks that surely take part: those called, and those that alone run one of the waits. */
static IdVector tasks_in_cycle(const Net *net, const Finding *finding) {
    const Program *program = net_program(net);
    IdVector tasks = {0};
    FOR_EACH (const Blocked, blocked, finding->statements) {
        const Step *step = step_at(program, blocked->step);
        if (blocked->is_bystander || step->flags & STEP_REQUEUE)
            continue;
        if (step->kind == STEP_ENTRY_CALL && program->entries.items[step->id].body != NONE)
            ids_append(&tasks, net_tasks_of(net, program->entries.items[step->id].body));
        if (blocked->tasks.count == 1)
            ids_append(&tasks, blocked->tasks);
    }
    ids_sort_unique(&tasks);
    return tasks;
}

static const char *describe_cycle(const Net *net, const Finding *finding, Arena *arena) {
    IdVector tasks = tasks_in_cycle(net, finding);
    const char *names = list(net, ids_view(&tasks), task_name, " and ", arena);
    const char *text = "a call may go round in a circle";
    if (tasks.count > 1)
        text = arena_format(arena, "%s may wait for each other", names);
    else if (tasks.count == 1 && net_task(net, tasks.items[0])->is_many)
        text = arena_format(arena, "tasks of type %s may wait for each other", names);
    else if (tasks.count == 1)
        text = arena_format(arena, "%s may wait for itself", names);
    VECTOR_FREE(&tasks);
    return text;
}

static const char *describe_unmatched(const Net *net, const Finding *finding, BodyId task,
                                      Arena *arena) {
    bool has_call = false, has_offer = false;
    FOR_EACH (const Blocked, blocked, finding->statements)
        if (!blocked->is_bystander)
            *(wait_kind(net, blocked->step) == WAIT_OFFER ? &has_offer : &has_call) = true;
    const char *name = body_name(net, task);
    if (!has_call)
        return arena_format(arena, "%s may wait for a call that never comes", name);
    if (!has_offer)
        return arena_format(arena, "%s may leave a call unaccepted", name);
    return arena_format(arena, "the calls and the accepts of %s may not pair up", name);
}

static const char *describe_endless(const Net *net, StepId id, Arena *arena) {
    const Step *step = step_at(net_program(net), id);
    const char *name = body_name(net, step->body);
    if (step->kind == STEP_START)
        return arena_format(arena, "%s may never run out of work", name);
    return arena_format(arena, "%s may repeat this for ever", name);
}

const char *describe_finding(const Net *net, const Finding *finding, const Doubt *cause,
                             Arena *arena) {
    uint32_t subject = cause->subject;
    switch (cause->kind) {
    case FINDING_PROTECTED_BLOCKING:
        return arena_format(arena, "the protected action %s may block while it holds the lock",
                            operation_name(net, subject));
    case FINDING_SELF_CALL:
        return arena_format(arena, "the protected action %s may come back to its own object",
                            operation_name(net, subject));
    case FINDING_NEVER_ACCEPTED:
        return arena_format(arena, "nothing accepts %s", full_entry_name(net, subject));
    case FINDING_NEVER_CALLED:
        return arena_format(arena, "nothing calls %s",
                            list_entries(net, subject, full_entry_name, arena));
    case FINDING_CIRCULAR_WAIT:
        return describe_cycle(net, finding, arena);
    case FINDING_BARRIER:
        return arena_format(arena, "the barrier of %s may stay shut", operation_name(net, subject));
    case FINDING_SUSPENSION:
        return "a suspended task may never be released";
    case FINDING_UNMATCHED:
        return describe_unmatched(net, finding, subject, arena);
    case FINDING_ENDLESS:
        return describe_endless(net, subject, arena);
    case FINDING_TASKING_ERROR:
        return arena_format(arena, "nothing accepts %s, so a call raises Tasking_Error",
                            full_entry_name(net, subject));
    default:
        return "code that is missing, imported or unresolved may block";
    }
}
