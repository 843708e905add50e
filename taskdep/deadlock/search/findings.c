/* One finding for each fault and each incident, with the best schedule that leads to it. */
#include "taskdep/deadlock/search/findings.h"

#include "base/dotted.h"
#include "taskdep/deadlock/search/endings.h"
#include "taskdep/deadlock/search/schedules.h"
#include "taskdep/deadlock/wording.h"

/* One flaw may show as many faults. Those with the shortest schedules are judged. */
enum { MAX_FAULTS = 12 };

typedef struct {
    Routes routes;
    const Net *net;
    const Program *program;
    DeadlockReport *report;
    Arena *arena;
} Writer;

/* ---- Words ---- */

static const char *list_instances(const Writer *writer, IdList ids) {
    const char *names[MOST_NAMES_LISTED] = {"nobody"};
    for (uint32_t i = 0; i < ids.count && i < MOST_NAMES_LISTED; i++)
        names[i] = writer->routes.names[ids.items[i]];
    return list_names(names, ids.count, " and ", writer->arena);
}

static const char *called_entry(const Writer *writer, const Hold *hold) {
    if (hold->kind == HOLD_BARRIER)
        return name_tail(body_at(writer->program, hold->entry)->name, 2);
    return arena_format(writer->arena, "%s.%s", writer->routes.names[hold->awaited.items[0]],
                        name_tail(writer->program->entries.items[hold->entry].name, 1));
}

static const char *describe_hold(const Writer *writer, const Waiter *waiter) {
    const Hold *hold = &waiter->hold;
    Arena *arena = writer->arena;
    if (waiter->role == ROLE_POLLING)
        return "a way out of its loop";
    switch (hold->kind) {
    case HOLD_CALL:
    case HOLD_BARRIER:
        return arena_format(arena, "the entry %s", called_entry(writer, hold));
    case HOLD_RENDEZVOUS:
        return arena_format(arena, "the end of the rendezvous at %s", called_entry(writer, hold));
    case HOLD_LOCK:
        return arena_format(arena, "a lock that %s holds",
                            list_instances(writer, ids_view(&hold->awaited)));
    case HOLD_ACTIVATION:
        return arena_format(arena, "the activation of %s",
                            list_instances(writer, ids_view(&hold->awaited)));
    case HOLD_MASTER:
        return arena_format(arena, "%s to terminate",
                            list_instances(writer, ids_view(&hold->awaited)));
    case HOLD_OFFER:
        return describe_wait(writer->net, hold->step, (IdList){0}, arena);
    default:
        return "another task to release it";
    }
}

static void describe_cycle(const Writer *writer, const Ending *ending, Finding *finding) {
    IdVector members = {0};
    bool is_lock = true;
    FOR_EACH (const Waiter, waiter, ending->waiters)
        if (waiter->role == ROLE_IN_CYCLE) {
            PUSH(&members, waiter->instance);
            is_lock &= waiter->hold.kind == HOLD_LOCK;
        }
    const char *ending_words = members.count > 1 ? "wait for each other" : "waits for itself";
    finding->kind = FINDING_CIRCULAR_WAIT;
    if (is_lock && members.count == 1) {
        finding->kind = FINDING_SELF_CALL;
        ending_words = "calls a protected object whose lock it holds";
    }
    finding->message = arena_format(writer->arena, "%s %s",
                                    list_instances(writer, ids_view(&members)), ending_words);
    VECTOR_FREE(&members);
}

static void describe_cause(const Writer *writer, const Waiter *cause, Finding *finding) {
    const char *name = writer->routes.names[cause->instance], *text;
    const Hold *hold = &cause->hold;
    Arena *arena = writer->arena;
    finding->kind = FINDING_ENDLESS;
    if (cause->role == ROLE_POLLING) {
        text = arena_format(arena, "%s never leaves its loop", name);
    } else if (hold->kind == HOLD_CALL) {
        finding->kind = FINDING_NEVER_ACCEPTED;
        text = arena_format(arena, "the call of %s by %s is never accepted",
                            called_entry(writer, hold), name);
    } else if (hold->kind == HOLD_BARRIER) {
        finding->kind = FINDING_BARRIER;
        text = arena_format(arena, "the barrier of %s stays shut for %s",
                            called_entry(writer, hold), name);
    } else if (hold->kind == HOLD_SUSPENSION) {
        finding->kind = FINDING_SUSPENSION;
        text = arena_format(arena, "%s is suspended and never released", name);
    } else if (is_server(writer->routes.graph->model, cause)) {
        finding->kind = FINDING_IDLE_SERVER;
        text = arena_format(arena, "%s idles for ever, and keeps its master from ending", name);
    } else if (hold->kind == HOLD_OFFER) {
        finding->kind = FINDING_NEVER_CALLED;
        text = arena_format(arena, "%s waits for a call that never comes", name);
    } else {
        text = arena_format(arena, "%s is held up by %s for ever", name,
                            list_instances(writer, ids_view(&hold->awaited)));
    }
    finding->message = text;
}

/* ---- Findings ---- */

static Blocked make_blocked(const Writer *writer, InstanceId instance, StepId step,
                            const char *waits_for) {
    return (Blocked){.step = step,
                     .span = place_of_step(writer->program, step),
                     .tasks = instance_tasks(&writer->routes, instance),
                     .waits_for = waits_for,
                     .instance = writer->routes.names[instance]};
}

static void add_finding(Writer *writer, Finding finding, EventVector *events) {
    finding.schedule.items =
        arena_copy(writer->arena, events->items, events->count * sizeof(Event));
    finding.schedule.count = events->count;
    VECTOR_FREE(events);
    PUSH(&writer->report->findings, finding);
}

static bool is_awaited(const Ending *ending, InstanceId instance) {
    FOR_EACH (const Waiter, waiter, ending->waiters)
        FOR_EACH_ID (id, ids_view(&waiter->hold.awaited))
            if (id == instance && waiter->role != ROLE_IDLE)
                return true;
    return false;
}

/* The calls of the protected actions in which a task waits. */
static void add_open_actions(const Writer *writer, const Waiter *waiter, Finding *finding) {
    IdVector steps = {0};
    instance_steps(writer->routes.graph->machine, waiter->instance, &steps);
    FOR_EACH_ID (step, ids_view(&steps)) {
        if (step == LAST(&steps) || waiter->role == ROLE_POLLING ||
            !has_source(writer->program, step) || wait_kind(writer->net, step) != WAIT_PROTECTED)
            continue;
        Blocked blocked =
            make_blocked(writer, waiter->instance, step, "the end of this protected action");
        blocked.is_bystander = true;
        PUSH(&finding->statements, blocked);
    }
    VECTOR_FREE(&steps);
}

static void add_statements(const Writer *writer, const Ending *ending, Finding *finding) {
    FOR_EACH (const Waiter, waiter, ending->waiters) {
        if (waiter->role == ROLE_IDLE && waiter->hold.kind != HOLD_MASTER &&
            !is_awaited(ending, waiter->instance))
            continue;
        Blocked blocked = make_blocked(writer, waiter->instance, waiter->hold.step,
                                       describe_hold(writer, waiter));
        blocked.is_bystander = waiter->role >= ROLE_BYSTANDER;
        blocked.awaited.items =
            ARENA_ARRAY(writer->arena, const char *, waiter->hold.awaited.count);
        FOR_EACH_ID (id, ids_view(&waiter->hold.awaited))
            blocked.awaited.items[blocked.awaited.count++] = writer->routes.names[id];
        PUSH(&finding->statements, blocked);
        add_open_actions(writer, waiter, finding);
    }
}

/* A caller that is stuck says more than a task that has nothing to do. */
static const Waiter *find_cause(const Ending *ending) {
    const Waiter *cause = ending->waiters.items;
    FOR_EACH (const Waiter, waiter, ending->waiters)
        if (waiter->role != cause->role
                ? waiter->role < cause->role
                : cause->hold.kind == HOLD_OFFER && waiter->hold.kind != HOLD_OFFER)
            cause = waiter;
    return cause;
}

static void add_fault(Writer *writer, StateId state, bool is_certain) {
    Exploration *graph = writer->routes.graph;
    IdVector states = {0};
    StateId first = graph->nodes.items[state].component;
    PUSH(&states, first);
    for (StateId other = 0; other < graph->nodes.count; other++)
        if (other != first && graph->nodes.items[other].component == first)
            PUSH(&states, other);
    Ending ending = judge_ending(graph, ids_view(&states));
    const Waiter *cause = find_cause(&ending);
    Finding finding = {.span = place_of_step(writer->program, cause->hold.step)};
    if (is_certain && !(cause->role == ROLE_POLLING && ending.is_doubtful))
        finding.certainty = CERTAINTY_CONFIRMED;
    if (cause->role == ROLE_IN_CYCLE)
        describe_cycle(writer, &ending, &finding);
    else
        describe_cause(writer, cause, &finding);
    add_statements(writer, &ending, &finding);
    EventVector events = {0};
    tell_schedule(&writer->routes, state, NONE, &events);
    PUSH(&events,
         make_event(&writer->routes, cause->instance, cause->hold.step,
                    cause->role == ROLE_POLLING ? "goes round for ever" : "waits for ever"));
    add_finding(writer, finding, &events);
    ending_free(&ending);
    VECTOR_FREE(&states);
}

/* The best state of each fault, the best first. */
static IdVector best_states(const Routes *routes) {
    const Exploration *graph = routes->graph;
    uint32_t *by_rank = allocate_ids(graph->nodes.count);
    for (StateId state = 0; state < graph->nodes.count; state++)
        if (routes->rank[state] != NONE)
            by_rank[routes->rank[state]] = state;
    IdVector states = {0};
    Map seen = {0};
    for (uint32_t rank = 0; rank < graph->nodes.count && states.count < MAX_FAULTS; rank++) {
        uint32_t fault = by_rank[rank] == NONE ? NONE : graph->nodes.items[by_rank[rank]].fault;
        if (fault != NONE && map_add(&seen, fault))
            PUSH(&states, by_rank[rank]);
    }
    map_free(&seen);
    free(by_rank);
    return states;
}

/* A fault that blames no new step is left out. */
static void add_faults(Writer *writer) {
    const Exploration *graph = writer->routes.graph;
    IdVector states = best_states(&writer->routes);
    Map blamed = {0};
    for (int is_certain = 1; is_certain >= 0; is_certain--)
        FOR_EACH_ID (state, ids_view(&states)) {
            uint32_t fault = graph->nodes.items[state].fault;
            if (is_certain && !is_fault_certain(&writer->routes, fault))
                continue;
            bool is_new = false;
            FOR_EACH_ID (step, interned_words(&graph->faults, fault))
                is_new |= map_add(&blamed, step);
            if (is_new)
                add_fault(writer, state, is_certain);
        }
    map_free(&blamed);
    VECTOR_FREE(&states);
}

static void describe_incident(const Writer *writer, Deed deed, Finding *finding) {
    if (deed.kind == DEED_MEETS_DEAD) {
        finding->kind = FINDING_TASKING_ERROR;
        finding->message = "the call may meet a completed task, and raise Tasking_Error";
        return;
    }
    finding->kind = FINDING_PROTECTED_BLOCKING;
    finding->message = describe_finding(
        writer->net, finding, &(Doubt){finding->kind, deed.subject, deed.step}, writer->arena);
}

/* To block in a protected action is an error, but need not be a deadlock. */
static void add_incident(Writer *writer, const Incident *incident) {
    const Routes *routes = &writer->routes;
    uint32_t best = NONE;
    uint64_t best_rank = UINT64_MAX;
    FOR_EACH_ID (id, ids_view(&incident->arcs)) {
        const Arc *arc = arc_at(routes->graph, id);
        bool is_sure = !arc->is_guess && routes->rank[arc->from] < routes->sure_count;
        if (pair_key(!is_sure, routes->rank[arc->from]) < best_rank) {
            best_rank = pair_key(!is_sure, routes->rank[arc->from]);
            best = id;
        }
    }
    const Arc *arc = arc_at(routes->graph, best);
    Deed deed = incident->deed;
    Finding finding = {.span = place_of_step(writer->program, deed.step)};
    describe_incident(writer, deed, &finding);
    if (deed.kind == DEED_MEETS_DEAD && best_rank <= UINT32_MAX)
        finding.certainty = CERTAINTY_CONFIRMED;
    const char *waits_for =
        deed.kind == DEED_MEETS_DEAD && wait_kind(writer->net, deed.step) != WAIT_ENTRY_CALL
            ? "the entry of a task"
            : describe_wait(writer->net, deed.step, (IdList){0}, writer->arena);
    PUSH(&finding.statements, make_blocked(writer, arc->task, deed.step, waits_for));
    EventVector events = {0};
    tell_schedule(routes, arc->from, best, &events);
    add_finding(writer, finding, &events);
}

DeadlockReport report_exploration(Exploration *exploration) {
    DeadlockReport report = {0};
    const Paths *paths = exploration->model->paths;
    Writer writer = {routes_find(exploration, &report.arena), paths->net, paths->program, &report,
                     &report.arena};
    add_faults(&writer);
    FOR_EACH (const Incident, incident, exploration->incidents)
        if (incident->deed.kind != DEED_UNKNOWN)
            add_incident(&writer, incident);
    routes_free(&writer.routes);
    return report;
}
