/* The sequential steps, and the choice of a writer for the others. */
#include "export/promela/writer.h"

#include "taskdep/deadlock/waits.h"

static const Step *step_in_hand(const Writer *writer) {
    return step_at(writer->program, writer->step);
}

const char *onward(Writer *writer) {
    const Step *step = step_in_hand(writer);
    return step->successors.count
               ? TEXT(writer, "goto %s", step_label(writer, step->successors.items[0].step))
               : TEXT(writer, "goto exit%u", step->body);
}

const char *outward(Writer *writer) {
    const Step *step = step_in_hand(writer);
    return step->handler == NONE ? TEXT(writer, "goto exit%u", step->body)
                                 : TEXT(writer, "goto %s", step_label(writer, step->handler));
}

const char *raise_text(Writer *writer, const char *exception) {
    return TEXT(writer, "raised = %s; %s", exception, outward(writer));
}

const char *write_yield(Writer *writer) {
    const char *label = TEXT(writer, "wait%u", writer->step);
    fprintf(writer->out, "%s: skip }; atomic {\n", label);
    return label;
}

void offer_abort(Writer *writer, const char *first) {
    if (writer->skeleton.has_aborts)
        say(writer, ":: abort_is_due -> %stask[me].is_leaving = 1; %s", first,
            raise_text(writer, "ABORT"));
}

void write_assignments(Writer *writer, const Step *step) {
    Stores stores = {0};
    FOR_EACH (const Assignment, assignment, step->assignments)
        plan_assignment(writer, assignment->target,
                        assignment->is_partial ? NULL : assignment->value, &stores);
    write_stores(writer, &stores);
}

static void write_action(Writer *writer, const Step *step) {
    write_assignments(writer, step);
    say(writer, "%s;", onward(writer));
}

static void write_branch(Writer *writer, const Step *step) {
    write_assignments(writer, step);
    FOR_EACH (const Successor, next, step->successors) {
        const char *label = step_label(writer, next->step);
        if (!next->condition || next == &LAST(&step->successors)) {
            say(writer, "goto %s;", label);
            return;
        }
        const char *holds = new_temporary_for(writer, value_text(writer, next->condition));
        say(writer, "if :: may(%s) -> goto %s :: may_not(%s) -> skip fi;", holds, label, holds);
    }
}

static void write_raise(Writer *writer, const Step *step) {
    const char *exception = step->kind == STEP_RERAISE ? local_name(writer, "caught", step->id)
                            : step->id == NONE         ? "ANY_ERROR"
                                                       : TEXT(writer, "%u", step->id + 1);
    say(writer, "%s;", raise_text(writer, exception));
}

static void write_catch(Writer *writer, const Step *step) {
    const char *matches = step->caught.count ? "" : "raised != ABORT";
    FOR_EACH_ID (id, step->caught)
        matches = TEXT(writer, "%s%sraised == %u", matches, *matches ? " || " : "", id + 1);
    if (!(step->flags & STEP_CLEANUP))
        say(writer, "if :: %s || raised == ANY_ERROR -> skip :: !(%s) -> %s fi;", matches, matches,
            outward(writer));
    say(writer, "%s = raised; raised = 0;", local_name(writer, "caught", writer->step));
    write_action(writer, step);
}

/* A suspension object, or another wait of the library. */
static void write_wait(Writer *writer, const Step *step) {
    if (is_barrier(writer->program, step)) {
        write_barrier(writer, step);
        return;
    }
    if (is_protected_body(body_at(writer->program, step->body)))
        refuse(writer, "a synchronized queue, or a suspension in a protected action");
    writer->is_visible = writer->is_polled = true;
    const char *holds = value_text(writer, step->operand);
    writer->is_polled = false;
    say(writer, "if");
    say(writer, ":: may(%s) -> must_know(%s)", holds, holds);
    offer_abort(writer, "");
    say(writer, "fi;");
    write_action(writer, step);
}

static void write_failures(Writer *writer, const Step *step) {
    static const struct {
        uint32_t flag;
        const char *exception;
    } failures[] = {{STEP_CHECKS, "CONSTRAINT_ERROR"},
                    {STEP_CHECKS_PROGRAM, "PROGRAM_ERROR"},
                    {STEP_LIBRARY_RAISES, "ANY_ERROR"}};
    const char *passes =
        step->passes ? new_temporary_for(writer, value_text(writer, step->passes)) : "UNKNOWN";
    say(writer, "if");
    for (size_t i = 0; i < COUNT_OF(failures); i++)
        if (step->flags & failures[i].flag)
            say(writer, ":: may_not(%s) -> %s", passes, raise_text(writer, failures[i].exception));
    say(writer, ":: may(%s) -> skip", passes);
    say(writer, "fi;");
}

/* RM 9.8(15-19): an abort must take effect where the task would wait, and may anywhere else. */
static void write_abort_point(Writer *writer, const Step *step) {
    bool must = step->kind == STEP_DELAY || step->kind == STEP_ENTRY_CALL ||
                step->kind == STEP_SELECT || step->kind == STEP_ABORT ||
                step->kind == STEP_ACCEPT || step->kind == STEP_ACTIVATE ||
                writer->step == body_at(writer->program, step->body)->statements;
    bool may = step->kind == STEP_ACTION || step->kind == STEP_CALL || step->kind == STEP_BRANCH;
    if (!writer->skeleton.has_aborts || !(must || may) || step->flags & STEP_SELECTED ||
        is_protected_body(body_at(writer->program, step->body)))
        return;
    writer->is_visible = true;
    say(writer, "if");
    offer_abort(writer, "");
    say(writer, must ? ":: else -> skip" : ":: skip");
    say(writer, "fi;");
}

/* RM 9.3(5): a task is completed before it waits for its own tasks, and finalizes its objects. */
static void write_completion(Writer *writer, const Step *step) {
    const Body *body = body_at(writer->program, step->body);
    if (body->kind == BODY_TASK && (step->kind == STEP_AWAIT || step->kind == STEP_CALL) &&
        step->statement == step_at(writer->program, body->end)->statement) {
        writer->is_visible = true;
        say(writer, "complete();");
    }
}

void write_step(Writer *writer) {
    static void (*const writers[])(Writer *, const Step *) = {
        [STEP_START] = write_action,          [STEP_END] = write_action,
        [STEP_ACTION] = write_action,         [STEP_BRANCH] = write_branch,
        [STEP_JUMP] = write_action,           [STEP_CALL] = write_body_call,
        [STEP_RAISE] = write_raise,           [STEP_RERAISE] = write_raise,
        [STEP_CATCH] = write_catch,           [STEP_CREATE] = write_creation,
        [STEP_ACTIVATE] = write_activation,   [STEP_AWAIT] = write_await,
        [STEP_ENTRY_CALL] = write_entry_call, [STEP_ACCEPT] = write_accept,
        [STEP_ACCEPT_END] = write_accept_end, [STEP_WAIT] = write_wait,
        [STEP_SELECT] = write_select,         [STEP_DELAY] = write_action,
        [STEP_TERMINATE] = write_action,      [STEP_ABORT] = write_abort,
    };
    const Step *step = step_in_hand(writer);
    if (step->flags & (STEP_UNKNOWN_CODE | STEP_ANY_PROFILE))
        refuse(writer, "code that is missing");
    write_completion(writer, step);
    write_abort_point(writer, step);
    if (bitset_has(writer->skeleton.may_fail, writer->step) &&
        !(step->kind == STEP_ACCEPT && step->flags & STEP_SELECTED))
        write_failures(writer, step);
    writers[step->kind](writer, step);
}
