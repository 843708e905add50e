/* Calls of subprograms and protected operations. A caller runs the entry body itself: whoever ends
 * a protected action hands it the lock, which comes to the same as running the body for it. */
#include "export/promela/writer.h"

#include "taskdep/deadlock/waits.h"

Deadline deadline_of(Writer *writer) {
    const Program *program = writer->program;
    if (!(step_at(program, writer->step)->flags & STEP_SELECTED))
        return (Deadline){0};
    StepId select = writer->step;
    while (step_at(program, select)->kind != STEP_SELECT)
        select--;
    const Successor *other = &LAST(&step_at(program, select)->successors);
    return (Deadline){other->alternative == ALTERNATIVE_ELSE ? "CONDITIONAL" : "TIMED",
                      step_label(writer, other->step)};
}

static void pass_in(Writer *writer, const Step *call, const Body *callee) {
    Stores stores = {0};
    for (uint32_t i = 0; i < callee->formals.count && i < call->parameters.count; i++) {
        const Parameter *formal = &callee->formals.items[i];
        const Expr *actual = call->parameters.items[i].expr;
        if (!bitset_has(writer->skeleton.is_needed, formal->expr->id))
            continue;
        const char *storage = storage_text(writer, formal->expr->id);
        if (formal->by_reference) {
            const char *address = address_text(
                writer, actual, formal->mode & MODE_OUT || (i == 0 && is_protected_body(callee)));
            PUSH(&stores, (Store){storage, address});
        } else if (formal->mode & MODE_IN) {
            plan_copy(writer, storage, formal->expr->id, actual, &stores);
        }
    }
    write_stores(writer, &stores);
}

static void pass_out(Writer *writer, const Step *call, const Body *callee) {
    for (uint32_t i = 0; i < callee->formals.count && i < call->parameters.count; i++) {
        const Parameter *formal = &callee->formals.items[i];
        const Expr *actual = call->parameters.items[i].expr;
        Stores stores = {0};
        if (formal->mode & MODE_OUT &&
            (!formal->by_reference || place_shape(&writer->skeleton.shapes, actual) == NONE))
            plan_assignment(writer, actual, formal->expr, &stores);
        write_stores(writer, &stores);
    }
}

/* So that states do not differ by what no one will read. */
static void clear_frame(Writer *writer, BodyId body) {
    for (VariableId id = 0; id < writer->program->variables.count; id++) {
        if (writer->program->variables.items[id].owner != body ||
            !bitset_has(writer->skeleton.is_needed, id))
            continue;
        if (variable_size(writer, id) == 1)
            say(writer, "mem[%s] = UNKNOWN;", storage_text(writer, id));
        else
            say(writer, "forget((%s), %u);", storage_text(writer, id), variable_size(writer, id));
    }
}

static const char *object_of(Writer *writer, const Body *operation) {
    const char *self = storage_text(writer, operation->formals.items[0].expr->id);
    return new_temporary_for(writer, TEXT(writer, "mem[%s]", self));
}

static void take_lock(Writer *writer, const Step *call, const Body *callee) {
    if (place_shape(&writer->skeleton.shapes, call->parameters.items[0].expr) == NONE)
        refuse(writer, "a protected object whose identity is not tracked");
    const char *object = object_of(writer, callee);
    writer->is_visible = true;
    if (call->parameters.items[0].expr->kind != EXPR_VARIABLE)
        say(writer, "when(%s == 0, %s);", object, raise_text(writer, "CONSTRAINT_ERROR"));
    else
        say(writer, "must_know((%s -> 1 : UNKNOWN));", object);
    say(writer, "is_free(%s) -> mem[%s] = me;", object, object);
}

static void begin_entry_call(Writer *writer, const Step *call, const Body *callee) {
    Deadline deadline = deadline_of(writer);
    bool is_requeue = call->flags & STEP_REQUEUE;
    if (is_requeue && body_at(writer->program, call->body)->kind != BODY_PROTECTED_ENTRY)
        refuse(writer, "a requeue from an accept statement to a protected entry");
    if (is_requeue && is_internal_call(writer->program, call)) {
        say(writer, "is_requeued = 1;");
    } else {
        take_lock(writer, call, callee);
        say(writer, is_requeue ? "serve_queues(held);" : "locks++;");
        say(writer, "held = %s;", object_of(writer, callee));
    }
    if (is_requeue && !(call->flags & STEP_WITH_ABORT))
        say(writer, "task[me].patience = FIRM;");
    else if (is_requeue)
        say(writer, "task[me].patience = patience;");
    else
        say(writer, "patience = %s; task[me].patience = patience;",
            deadline.patience ? deadline.patience : "0");
}

static void write_call_of(Writer *writer, const Step *call, BodyId id) {
    const Body *callee = body_at(writer->program, id);
    bool is_entry = callee->kind == BODY_PROTECTED_ENTRY;
    bool locks =
        callee->kind == BODY_PROTECTED_SUBPROGRAM && !is_internal_call(writer->program, call);
    Deadline deadline = deadline_of(writer);
    if (bitset_has(writer->skeleton.is_recursive, id))
        refuse(writer, "a recursive call that bears on tasking");
    if (!is_entry && call->flags & (STEP_SELECTED | STEP_REQUEUE))
        refuse(writer, "a select or requeue whose entry is chosen at run time");
    pass_in(writer, call, callee);
    if (is_entry)
        begin_entry_call(writer, call, callee);
    if (locks) {
        take_lock(writer, call, callee);
        say(writer, "locks++;");
    }
    PUSH(&writer->returns, (Pair){id, writer->step});
    say(writer, "%s = %u; goto %s;", local_name(writer, "from", id), writer->returns.count,
        step_label(writer, callee->start));
    fprintf(writer->out, "back%u_%u:\n", writer->step, id);
    say(writer, "%s = 0;", local_name(writer, "from", id));
    if (locks && callee->formals.items[0].mode == MODE_IN)
        say(writer, "locks--; mem[%s] = UNKNOWN;", object_of(writer, callee));
    else if (locks)
        say(writer, "locks--; serve_queues(%s);", object_of(writer, callee));
    if (deadline.label)
        say(writer, "when(raised == CANCELLED, raised = 0; goto %s);", deadline.label);
    say(writer, "when(raised, %s);",
        call->flags & STEP_REQUEUE ? TEXT(writer, "goto exit%u", call->body) : outward(writer));
    pass_out(writer, call, callee);
    clear_frame(writer, id);
}

static void write_summary(Writer *writer, const Step *call) {
    if (may_callee_raise(writer->net, writer->step))
        say(writer, "if :: %s :: skip fi;", raise_text(writer, "ANY_ERROR"));
    Stores stores = {0};
    FOR_EACH (const Parameter, actual, call->parameters)
        if (actual->mode & MODE_OUT)
            plan_assignment(writer, actual->expr, NULL, &stores);
    write_stores(writer, &stores);
}

/* Which of several callees runs is not tracked. */
void write_body_call(Writer *writer, const Step *step) {
    IdList callees = net_callees(writer->net, writer->step);
    write_assignments(writer, step);
    if (!callees.count)
        say(writer, "%s;", onward(writer));
    if (callees.count > 1) {
        say(writer, "if");
        FOR_EACH_ID (callee, callees)
            say(writer, ":: goto call%u_%u", writer->step, callee);
        say(writer, "fi;");
    }
    FOR_EACH_ID (callee, callees) {
        if (callees.count > 1)
            fprintf(writer->out, "call%u_%u: skip;\n", writer->step, callee);
        if (bitset_has(writer->skeleton.is_summarized, callee))
            write_summary(writer, step);
        else if (bitset_has(writer->skeleton.is_kept_body, callee))
            write_call_of(writer, step, callee);
        say(writer, "%s;", onward(writer));
    }
}

/* The entry whose body this is, and its family index. */
static const char *queue_of(Writer *writer, BodyId id) {
    const Program *program = writer->program;
    const Body *body = body_at(program, id);
    EntryId entry = 0; /* only an entry whose 'Count is read has a number */
    while (entry < program->entries.count && program->entries.items[entry].body != id)
        entry++;
    const Expr *index = body->is_family ? body->formals.items[1].expr : NULL;
    const char *member = index ? value_text(writer, index) : "0";
    if (index)
        say(writer, "must_know(%s);", member);
    return TEXT(writer, "%u, %s", entry < program->entries.count ? entry : entry + id, member);
}

void write_barrier(Writer *writer, const Step *step) {
    const char *is_open =
        new_temporary_for(writer, value_text(writer, step->passes ? step->passes : step->operand));
    const char *queue = queue_of(writer, step->body);
    const char *aborted = "task[me].is_abnormal && !task[me].is_leaving && "
                          "task[me].patience != FIRM";
    say(writer, "if");
    say(writer, ":: !is_requeued && may(%s) -> when(task[me].call, dequeue(me, 0)); %s", is_open,
        onward(writer));
    say(writer, ":: is_requeued || may_not(%s) -> skip", is_open);
    say(writer, "fi;");
    say(writer, "if");
    say(writer, ":: task[me].call == QUEUED -> pass_lock(held)");
    say(writer, ":: !task[me].call && !is_requeued && task[me].patience == CONDITIONAL ->");
    say(writer, "    raised = CANCELLED; goto exit%u", step->body);
    say(writer, ":: else -> is_requeued = 0; enqueue(me, held, %s); serve_queues(held)", queue);
    say(writer, "fi;");
    write_yield(writer);
    say(writer, "if");
    say(writer, ":: mem[held] == me && !(%s) -> goto %s", aborted,
        step_label(writer, body_at(writer->program, step->body)->start));
    say(writer, ":: is_free(held) && patience && task[me].patience != FIRM -> raised = CANCELLED");
    if (writer->skeleton.has_aborts) {
        say(writer, ":: (is_free(held) || mem[held] == me) && %s ->", aborted);
        say(writer, "    task[me].is_leaving = 1; raised = ABORT");
    }
    say(writer, "fi;");
    say(writer, "mem[held] = me; dequeue(me, 0); goto exit%u;", step->body);
}

void write_exit(Writer *writer, BodyId id) {
    const Body *body = body_at(writer->program, id);
    if (id == net_task(writer->net, writer->task)->body) {
        writer->is_visible = true;
        say(writer, "complete(); task[me].state = TERMINATED; raised = 0; goto done;");
        return;
    }
    if (body->kind == BODY_PROTECTED_ENTRY)
        say(writer, "when(held, serve_queues(held); held = 0; locks--; patience = 0; "
                    "task[me].patience = 0);");
    say(writer, "if");
    for (uint32_t i = 0; i < writer->returns.count; i++)
        if (writer->returns.items[i].from == id)
            say(writer, ":: %s == %u -> goto back%u_%u", local_name(writer, "from", id), i + 1,
                writer->returns.items[i].to, id);
    say(writer, "fi;");
}
