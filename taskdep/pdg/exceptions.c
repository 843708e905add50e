/* Two fixed points over sets of exceptions: upward, what each step may raise; downward, what some
 * handler around it may catch. A set is one word. An exception that a handler names has a bit of
 * its own while they last. */
#include "taskdep/pdg/exceptions.h"

#include "base/bitset.h"
#include "base/hash.h"

#include <string.h>

typedef uint64_t Set;
#define BIT(number) ((Set)1 << (number))

enum { NEVER_NAMED = RESERVED_EXCEPTIONS, CROWDED, FIRST_OWN_BIT, SET_SIZE = 64 };
#define ANY_EXCEPTION (~BIT(EXCEPTION_ABORT))

typedef struct {
    Set raised; /* by a raise statement */
    Set failed; /* by a check */
} Thrown;

typedef struct ExceptionAnalysis {
    const Program *program;
    const CallGraph *calls;
    uint32_t exception_count;
    uint8_t *bit_of;
    Set from_library;
    /* By step. At a catch, what arrives. At a port, what leaves its body or accept. */
    Thrown *thrown;
    /* By step. At a catch, what the callers of its accept catch. At a start, what the body's
     * callers catch; at an end, what counts as caught while its task is activated. */
    Set *caught_outside;
    uint8_t *outside;        /* by step: its outside failures */
    StepId *accept_of;       /* by step: for the cleanup catch of an accept body */
    uint64_t *is_activation; /* the steps of task bodies before their statements */
    IdVector queue;
    uint64_t *is_queued;
} Analysis;

static void number_exceptions(Analysis *analysis) {
    const Program *program = analysis->program;
    uint8_t next = FIRST_OWN_BIT;
    for (ExceptionId id = 0; id < program->exceptions.count; id++)
        analysis->bit_of[id] = id < RESERVED_EXCEPTIONS ? (uint8_t)id : NEVER_NAMED;
    FOR_EACH_ID (body, ids_view(&analysis->calls->order)) {
        FOR_EACH_STEP (at, body_at(program, body)) {
            const Step *step = step_at(program, at);
            FOR_EACH_ID (id, step->kind == STEP_CATCH ? step->caught : (IdList){0})
                if (analysis->bit_of[id] == NEVER_NAMED)
                    analysis->bit_of[id] = next < SET_SIZE ? next++ : CROWDED;
        }
    }
    analysis->from_library = BIT(EXCEPTION_CONSTRAINT) | BIT(EXCEPTION_PROGRAM) | BIT(NEVER_NAMED);
    for (ExceptionId id = RESERVED_EXCEPTIONS; id < program->exceptions.count; id++)
        if (program->exceptions.items[id].is_predefined)
            analysis->from_library |= BIT(analysis->bit_of[id]);
}

static void mark_activation(Analysis *analysis, const Body *task) {
    IdVector stack = {0};
    PUSH(&stack, task->start);
    while (stack.count) {
        StepId id = POP(&stack);
        if (id == task->statements || !bitset_add(analysis->is_activation, id))
            continue;
        FOR_EACH (const Successor, next, step_at(analysis->program, id)->successors)
            PUSH(&stack, next->step);
    }
    VECTOR_FREE(&stack);
}

static Set may_catch(const Analysis *analysis, const Step *catch) {
    if (!catch->caught.count)
        return catch->flags & STEP_CLEANUP ? ~(Set)0 : ANY_EXCEPTION;
    Set set = 0;
    FOR_EACH_ID (id, catch->caught)
        set |= BIT(analysis->bit_of[id]);
    return set;
}

/* An abort may be meant for an outer select, and a crowded bit for another exception. */
static Set surely_catches(const Analysis *analysis, const Step *catch) {
    Set set = may_catch(analysis, catch);
    return catch->caught.count ? set & ~BIT(CROWDED) & ~BIT(EXCEPTION_ABORT) : set;
}

static Set own_checks(const Analysis *analysis, const Step *step) {
    return (step->flags & STEP_CHECKS ? BIT(EXCEPTION_CONSTRAINT) : 0) |
           (step->flags & STEP_CHECKS_PROGRAM ? BIT(EXCEPTION_PROGRAM) : 0) |
           (step->flags & STEP_LIBRARY_RAISES ? analysis->from_library : 0) |
           (step->flags & STEP_UNKNOWN_CODE ? ANY_EXCEPTION : 0);
}

static bool allocates(const Step *step) {
    FOR_EACH (const Assignment, assignment, step->assignments)
        if (assignment->value->kind == EXPR_NEW)
            return true;
    return false;
}

/* What no operand of the step decides. */
static Set outside_failures(const Analysis *analysis, const Step *step) {
    Set set = 0;
    if (step->kind == STEP_ENTRY_CALL || step->kind == STEP_ACTIVATE)
        set |= BIT(EXCEPTION_TASKING);
    if (step->kind == STEP_CALL || allocates(step))
        set |= BIT(EXCEPTION_STORAGE);
    bool is_work = step->statement != NONE && step->kind != STEP_START && step->kind != STEP_END &&
                   step->kind != STEP_CATCH && step->kind != STEP_RERAISE;
    if (is_work && !is_protected_body(body_at(analysis->program, step->body)))
        set |= BIT(EXCEPTION_ABORT);
    return set;
}

static Thrown from_callees(const Analysis *analysis, StepId id) {
    Thrown thrown = {0};
    if (step_at(analysis->program, id)->kind == STEP_CREATE)
        return thrown;
    FOR_EACH_ID (link, related(&analysis->calls->from_step, id)) {
        Thrown more = analysis->thrown[analysis->calls->links.items[link].port];
        thrown.raised |= more.raised;
        thrown.failed |= more.failed;
    }
    return thrown;
}

static Thrown thrown_by(const Analysis *analysis, StepId id) {
    const Step *step = step_at(analysis->program, id);
    Thrown thrown = from_callees(analysis, id);
    thrown.failed |= own_checks(analysis, step) | analysis->outside[id];
    if (step->kind == STEP_RAISE) {
        thrown.raised |= step->id == NONE ? ANY_EXCEPTION : BIT(analysis->bit_of[step->id]);
    } else if (step->kind == STEP_RERAISE) {
        const Step *catch = step_at(analysis->program, step->id);
        Thrown caught = analysis->thrown[step->id];
        if (!(catch->flags & STEP_CLEANUP))
            caught =
                (Thrown){catch->caught.count ? may_catch(analysis, catch)
                                             : caught.raised | caught.failed | BIT(NEVER_NAMED),
                         0};
        thrown.raised |= caught.raised;
        thrown.failed |= caught.failed;
    }
    return thrown;
}

static void enqueue(Analysis *analysis, BodyId body) {
    if (bitset_add(analysis->is_queued, body))
        PUSH(&analysis->queue, body);
}

static bool gain(Thrown *into, Thrown more, Set filter) {
    Thrown before = *into;
    into->raised |= more.raised & filter;
    into->failed |= more.failed & filter;
    return into->raised != before.raised || into->failed != before.failed;
}

static void throw_from_port(Analysis *analysis, StepId port, Thrown thrown, Set filter) {
    if (!gain(&analysis->thrown[port], thrown, filter))
        return;
    FOR_EACH_ID (link, related(&analysis->calls->to_port, port))
        enqueue(analysis,
                step_at(analysis->program, analysis->calls->links.items[link].step)->body);
}

static void pass_up(Analysis *analysis, StepId id) {
    const Program *program = analysis->program;
    const Step *step = step_at(program, id);
    Thrown thrown = thrown_by(analysis, id);
    Set left = thrown.raised | thrown.failed;
    for (StepId at = step->handler; left && at != NONE; at = step_at(program, at)->handler) {
        Set taken = left & may_catch(analysis, step_at(program, at));
        if (gain(&analysis->thrown[at], thrown, taken))
            enqueue(analysis, step->body);
        if (analysis->accept_of[at] != NONE)
            throw_from_port(analysis, analysis->accept_of[at], thrown, taken & ANY_EXCEPTION);
        left &= ~surely_catches(analysis, step_at(program, at));
    }
    throw_from_port(analysis, body_at(program, step->body)->start, thrown, left);
}

/* `others` alone does not make a branch of everything that takes memory. */
static Set caught_around(const Analysis *analysis, StepId id) {
    const Program *program = analysis->program;
    const Body *body = body_at(program, step_at(program, id)->body);
    Set set = analysis->caught_outside[body->start];
    if (bitset_has(analysis->is_activation, id))
        set |= analysis->caught_outside[body->end];
    for (StepId at = step_at(program, id)->handler; at != NONE;
         at = step_at(program, at)->handler) {
        const Step *catch = step_at(program, at);
        set |= analysis->caught_outside[at];
        if (catch->caught.count)
            set |= may_catch(analysis, catch);
        else if (!(catch->flags & STEP_CLEANUP))
            set |= ANY_EXCEPTION & ~BIT(EXCEPTION_STORAGE);
    }
    return set;
}

static void catch_outside(Analysis *analysis, StepId holder, Set set) {
    if (set & ~analysis->caught_outside[holder])
        enqueue(analysis, step_at(analysis->program, holder)->body);
    analysis->caught_outside[holder] |= set;
}

/* The catch that leads to a cleanup step, which the reraise after it names. */
static StepId cleanup_catch(const Program *program, StepId id) {
    for (uint32_t left = body_at(program, step_at(program, id)->body)->step_count; left; left--) {
        const Step *step = step_at(program, id);
        if (step->kind == STEP_RERAISE)
            return step->id;
        if (!step->successors.count)
            break;
        id = step->successors.items[0].step;
    }
    return NONE;
}

/* RM 9.2(5): a failed activation raises Tasking_Error at the `begin`, which has handlers that the
 * task's declaration does not. */
static void pass_to_activated(Analysis *analysis, StepId id) {
    const Step *step = step_at(analysis->program, id);
    if (step->kind != STEP_ACTIVATE || !(caught_around(analysis, id) & BIT(EXCEPTION_TASKING)))
        return;
    FOR_EACH (const Creation, creation, analysis->program->creations)
        if (creation->group == step->id || (creation->group == NONE && step->flags & STEP_ADOPTS))
            catch_outside(analysis, body_at(analysis->program, creation->task)->end,
                          ANY_EXCEPTION & ~BIT(EXCEPTION_STORAGE));
}

static void pass_down(Analysis *analysis, StepId id) {
    const Program *program = analysis->program;
    const CallGraph *calls = analysis->calls;
    IdList links = related(&calls->from_step, id);
    Set set = links.count ? caught_around(analysis, id) : 0;
    pass_to_activated(analysis, id);
    FOR_EACH_ID (link, set ? links : (IdList){0}) {
        StepId port = calls->links.items[link].port;
        const Body *callee = body_at(program, step_at(program, port)->body);
        if (step_at(program, id)->kind == STEP_CALL) {
            catch_outside(analysis, port, is_protected_body(callee) ? set & ANY_EXCEPTION : set);
        } else if (step_at(program, id)->kind != STEP_CREATE) {
            FOR_EACH_ID (end, related(&calls->port_ends, port))
                if (step_at(program, end)->flags & STEP_CLEANUP &&
                    cleanup_catch(program, end) != NONE)
                    catch_outside(analysis, cleanup_catch(program, end), set & ANY_EXCEPTION);
        }
    }
}

static void solve(Analysis *analysis, void (*pass)(Analysis *, StepId), bool callees_first) {
    const Relation *groups = &analysis->calls->groups;
    uint32_t count = analysis->program->bodies.count;
    for (uint32_t i = 0; i < count; i++)
        enqueue(analysis, groups->items[callees_first ? i : count - 1 - i]);
    for (uint32_t next = 0; next < analysis->queue.count; next++) {
        BodyId id = analysis->queue.items[next];
        const Body *body = body_at(analysis->program, id);
        bitset_remove(analysis->is_queued, id);
        for (uint32_t i = 0; i < body->step_count; i++)
            pass(analysis, body->start + i);
    }
    analysis->queue.count = 0;
}

static uint8_t route(const Analysis *analysis, StepId id, PairVector *handlers) {
    const Program *program = analysis->program;
    const Step *step = step_at(program, id);
    Thrown thrown = thrown_by(analysis, id), called = from_callees(analysis, id);
    Set caught = thrown.failed ? caught_around(analysis, id) : 0;
    Set left = thrown.raised | (thrown.failed & caught);
    uint8_t reasons = 0;
    if (own_checks(analysis, step) & caught)
        reasons |= RAISES_BY_CHECK;
    if (called.raised | (called.failed & caught))
        reasons |= RAISES_BY_CALLEE;
    if (analysis->outside[id] & caught & BIT(EXCEPTION_TASKING))
        reasons |= RAISES_TASKING;
    if (left & BIT(EXCEPTION_ABORT))
        reasons |= RAISES_ABORT;
    for (StepId at = step->handler; left && at != NONE; at = step_at(program, at)->handler) {
        if (left & may_catch(analysis, step_at(program, at)))
            PUSH(handlers, (Pair){id, at});
        left &= ~surely_catches(analysis, step_at(program, at));
    }
    /* An abort leaves the body only for an abortable part in a caller. */
    left &= ANY_EXCEPTION | analysis->caught_outside[body_at(program, step->body)->start];
    return left ? reasons | RAISES_OUT : reasons;
}

static void *grow(void *array, uint32_t from, uint32_t to, size_t size, int filling) {
    char *longer = reallocate(array, to, size);
    memset(longer + from * size, filling, (to - from) * size);
    return longer;
}

static void take_in_steps(Analysis *analysis, StepId first) {
    const Program *program = analysis->program;
    uint32_t steps = program->steps.count;
    analysis->thrown = grow(analysis->thrown, first, steps, sizeof(Thrown), 0);
    analysis->caught_outside = grow(analysis->caught_outside, first, steps, sizeof(Set), 0);
    analysis->outside = grow(analysis->outside, first, steps, 1, 0);
    analysis->accept_of = grow(analysis->accept_of, first, steps, sizeof(StepId), UINT8_MAX);
    analysis->is_activation = grow(analysis->is_activation, (uint32_t)bitset_words(first),
                                   (uint32_t)bitset_words(steps), sizeof(uint64_t), 0);
    for (StepId id = first; id < steps; id++) {
        const Step *step = step_at(program, id);
        analysis->outside[id] = (uint8_t)outside_failures(analysis, step);
        if (step->kind == STEP_ACCEPT_END && step->flags & STEP_CLEANUP &&
            cleanup_catch(program, id) != NONE)
            analysis->accept_of[cleanup_catch(program, id)] = step->id;
    }
}

static void route_steps(Exceptions *exceptions, StepId first) {
    uint32_t steps = exceptions->analysis->program->steps.count;
    PairVector handlers = {0};
    exceptions->reasons = reallocate(exceptions->reasons, steps, 1);
    for (StepId id = first; id < steps; id++)
        exceptions->reasons[id] = route(exceptions->analysis, id, &handlers);
    FOR_EACH (Pair, pair, handlers)
        pair->from -= first;
    relation_append(&exceptions->handlers, relation_take(steps - first, &handlers), 0);
}

Exceptions analyse_exceptions(const Program *program, const CallGraph *calls) {
    Analysis *analysis = ALLOCATE(Analysis, 1);
    *analysis = (Analysis){.program = program,
                           .calls = calls,
                           .exception_count = program->exceptions.count,
                           .bit_of = ALLOCATE(uint8_t, program->exceptions.count),
                           .is_queued = bitset_new(program->bodies.count)};
    number_exceptions(analysis);
    take_in_steps(analysis, 0);
    FOR_EACH (const Body, body, program->bodies)
        if (is_task_body(body))
            mark_activation(analysis, body);
    solve(analysis, pass_up, true);
    solve(analysis, pass_down, false);
    Exceptions exceptions = {.analysis = analysis};
    route_steps(&exceptions, 0);
    return exceptions;
}

/* ---- After an edit ---- */

/* What a body means to the others, but for what it raises: the exceptions that it names, in order,
 * and what is caught around each call. */
static uint64_t catching_digest(const Analysis *analysis, const Body *body) {
    uint64_t digest = 0;
    FOR_EACH_STEP (id, body) {
        const Step *step = step_at(analysis->program, id);
        FOR_EACH_ID (caught, step->kind == STEP_CATCH ? step->caught : (IdList){0})
            digest = scramble(digest + caught + 1);
        if (step->kind == STEP_CALL || step->kind == STEP_ACTIVATE)
            digest = scramble(digest ^ scramble(caught_around(analysis, id) + 1));
    }
    return digest;
}

static bool raises_as_before(Analysis *analysis, const Revision *revision) {
    const Body *body = body_at(analysis->program, revision->body);
    analysis->caught_outside[body->start] = analysis->caught_outside[revision->former.start];
    do {
        bitset_remove(analysis->is_queued, revision->body);
        FOR_EACH_STEP (id, body)
            pass_up(analysis, id);
    } while (bitset_has(analysis->is_queued, revision->body));
    while (analysis->queue.count)
        bitset_remove(analysis->is_queued, POP(&analysis->queue));
    Thrown was = analysis->thrown[revision->former.start], is = analysis->thrown[body->start];
    return was.raised == is.raised && was.failed == is.failed;
}

bool extend_exceptions(Exceptions *exceptions, const Revision *revision) {
    Analysis *analysis = exceptions->analysis;
    const Body *body = body_at(analysis->program, revision->body);
    if (analysis->exception_count != analysis->program->exceptions.count || is_task_body(body) ||
        bitset_has(analysis->calls->is_recursive, revision->body))
        return false;
    FOR_EACH_STEP (id, body)
        if (step_at(analysis->program, id)->kind == STEP_ENTRY_CALL)
            return false;
    take_in_steps(analysis, body->start);
    if (!raises_as_before(analysis, revision) ||
        catching_digest(analysis, &revision->former) != catching_digest(analysis, body))
        return false;
    route_steps(exceptions, body->start);
    return true;
}

void settle_exceptions(Exceptions *exceptions) {
    Analysis *analysis = exceptions->analysis;
    exceptions->analysis = NULL;
    if (!analysis)
        return;
    free(analysis->bit_of);
    free(analysis->thrown);
    free(analysis->caught_outside);
    free(analysis->outside);
    free(analysis->accept_of);
    free(analysis->is_activation);
    free(analysis->is_queued);
    VECTOR_FREE(&analysis->queue);
    free(analysis);
}

void exceptions_free(Exceptions *exceptions) {
    settle_exceptions(exceptions);
    free(exceptions->reasons);
    relation_free(&exceptions->handlers);
}
