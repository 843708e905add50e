/* The steps at which tasks begin, meet and end. runtime.pml has their meaning. */
#include "export/promela/writer.h"

/* ---- Lives ---- */

static BodyId body_of_master(const Program *program, uint32_t master) {
    FOR_EACH (const Step, step, program->steps)
        if (step->kind == STEP_AWAIT && step->id == master && master != NONE)
            return step->body;
    return NONE;
}

void write_creation(Writer *writer, const Step *step) {
    const Creation *creation = &writer->program->creations.items[step->id];
    const Body *body = body_at(writer->program, creation->task);
    BodyId home = body_of_master(writer->program, creation->master);
    if (body->kind == BODY_HANDLER)
        refuse(writer, "an interrupt handler or a timer");
    else if (home == NONE || creation->group == NONE)
        refuse(writer, "a task that a function returns");
    if (writer->has_failed)
        return;
    TaskId task = net_tasks_of(writer->net, creation->task).items[0];
    const char *record = new_temporary_for(writer, value_text(writer, step->operand));
    const char *made = new_temporary_for(writer, TEXT(writer, "%u", writer->processes[task].first));
    say(writer, "must_know(%s);", record);
    say(writer, "do :: task[%s].state != UNBORN -> %s++ :: else -> break od;", made, made);
    say(writer, "mem[%s] = %s; task[%s].state = CREATED; task[%s].creator = me;", record, made,
        made, made);
    say(writer, "task[%s].group = %u; task[%s].master = %u; task[%s].owner = %s;", made,
        creation->group + 1, made, creation->master + 1, made, frame_holder(writer, home));
    VariableId self = body->formals.items[0].expr->id;
    if (bitset_has(writer->skeleton.is_needed, self)) {
        bitset_add(writer->is_used, self);
        say(writer, "mem[%s%s] = %s;", variable_macro(writer, self),
            writer->processes[task].count > 1 ? TEXT(writer, "(%s)", made) : "", record);
    }
    write_assignments(writer, step);
    say(writer, "%s;", onward(writer));
}

void write_activation(Writer *writer, const Step *step) {
    writer->is_visible = true;
    say(writer, "activate(%u);", step->id + 1);
    say(writer, "when(task[me].has_failed, task[me].has_failed = 0; %s);",
        raise_text(writer, "TASKING_ERROR"));
    say(writer, "%s;", onward(writer));
}

void write_await(Writer *writer, const Step *step) {
    writer->is_visible = true;
    if (step->id != NONE)
        say(writer, "await_tasks(%u);", step->id + 1);
    say(writer, "%s;", onward(writer));
}

static const char *partner_of(Writer *writer, const Step *step) {
    const char *task = task_text(writer, step->operand);
    if (step->operand->kind != EXPR_ADDRESS)
        say(writer, "when(%s == UNKNOWN, %s);", task, raise_text(writer, "CONSTRAINT_ERROR"));
    return task;
}

void write_abort(Writer *writer, const Step *step) {
    say(writer, "abort_task(%s);", partner_of(writer, step));
    say(writer, "if");
    offer_abort(writer, "");
    say(writer, ":: else -> %s", onward(writer));
    say(writer, "fi;");
}

/* ---- Calls. Each parameter travels in one cell: a scalar, or an address. ---- */

static const char *member_of(Writer *writer, const Step *step) {
    if (!step->index)
        return "0";
    const char *member = new_temporary_for(writer, value_text(writer, step->index));
    say(writer, "must_know(%s);", member);
    return member;
}

static const char *argument(Writer *writer, const char *caller, uint32_t position) {
    writer->arguments = position < writer->arguments ? writer->arguments : position + 1;
    return TEXT(writer, "task[%s].argument[%u]", caller, position);
}

/* Whether some accept statement of the entry needs that parameter. */
static bool is_passed(const Writer *writer, EntryId entry, uint32_t position) {
    FOR_EACH_ID (id, net_entry_accepts(writer->net, entry)) {
        ParameterList formals = step_at(writer->program, id)->parameters;
        if (position < formals.count &&
            bitset_has(writer->skeleton.is_needed, formals.items[position].expr->id))
            return true;
    }
    return false;
}

static void send_arguments(Writer *writer, const Step *call, const char *caller) {
    for (uint32_t i = 0; i < call->parameters.count; i++) {
        const Parameter *actual = &call->parameters.items[i];
        if (!is_passed(writer, call->id, i))
            continue;
        const char *value = "UNKNOWN";
        if (actual->by_reference)
            value = address_text(writer, actual->expr, actual->mode & MODE_OUT);
        else if (actual->mode & MODE_IN)
            value = value_text(writer, actual->expr);
        say(writer, "%s = %s;", argument(writer, caller, i), value);
    }
}

static void receive_results(Writer *writer, const Step *call) {
    for (uint32_t i = 0; i < call->parameters.count; i++) {
        const Parameter *actual = &call->parameters.items[i];
        bool has_shape = place_shape(&writer->skeleton.shapes, actual->expr) != NONE;
        Stores stores = {0};
        if (actual->mode & MODE_OUT && !(actual->by_reference && has_shape))
            plan_assignment(writer, actual->expr, NULL, &stores);
        if (has_shape && stores.count == 1 && is_passed(writer, call->id, i))
            stores.items[0].value = argument(writer, "me", i);
        write_stores(writer, &stores);
        if (is_passed(writer, call->id, i))
            say(writer, "%s = 0;", argument(writer, "me", i));
    }
}

/* The innermost accept statement around the step in hand. */
static StepId enclosing_accept(const Writer *writer) {
    const Step *step = step_at(writer->program, writer->step);
    while (step->kind != STEP_ACCEPT_END || step->id > writer->step)
        step++;
    return step->id;
}

static void pass_call_on(Writer *writer, const Step *step, const char *server, const char *member) {
    const char *held = local_name(writer, "caller", enclosing_accept(writer));
    const char *caller = new_temporary_for(writer, TEXT(writer, "%s - 1", held));
    send_arguments(writer, step, caller);
    if (!(step->flags & STEP_WITH_ABORT))
        say(writer, "task[%s].patience = FIRM;", caller);
    say(writer, "%s = 0; call_entry(%s, %s, %u, %s);", held, caller, server, step->id, member);
    say(writer, "%s;", onward(writer));
}

static void await_reply(Writer *writer, const Step *step, Deadline deadline) {
    bool is_requeue = step->flags & STEP_REQUEUE;
    if (deadline.label || is_requeue) {
        write_yield(writer);
        say(writer, "if");
        say(writer, ":: task[me].call == DONE -> skip");
        say(writer, ":: task[me].patience && may_cancel -> dequeue(me, 0); end_call(); %s",
            is_requeue ? TEXT(writer, "raised = CANCELLED; goto exit%u", step->body)
                       : TEXT(writer, "goto %s", deadline.label));
        say(writer, "fi;");
    } else {
        say(writer, "task[me].call == DONE;");
    }
    say(writer, "end_call();");
    if (writer->skeleton.has_aborts)
        say(writer, "when(abort_is_due, task[me].is_leaving = 1; raised = ABORT);");
    say(writer, "when(raised, %s);",
        is_requeue ? TEXT(writer, "goto exit%u", step->body) : outward(writer));
}

void write_entry_call(Writer *writer, const Step *step) {
    const char *server = partner_of(writer, step), *member = member_of(writer, step);
    bool is_requeue = step->flags & STEP_REQUEUE;
    if (is_requeue && is_task_body(body_at(writer->program, step->body))) {
        pass_call_on(writer, step, server, member);
        return;
    }
    Deadline deadline = deadline_of(writer);
    if (deadline.label) {
        say(writer, "when(%s == CONDITIONAL && is_callable(%s) && !is_waiting(%s), goto %s);",
            deadline.patience, server, server, deadline.label);
        say(writer, "task[me].patience = %s;", deadline.patience);
    } else if (is_requeue) {
        say(writer, "task[me].patience = %s;", step->flags & STEP_WITH_ABORT ? "patience" : "FIRM");
    }
    send_arguments(writer, step, "me");
    say(writer, "call_entry(me, %s, %u, %s);", server, step->id, member);
    if (is_requeue)
        say(writer, "serve_queues(held); held = 0; locks--; patience = 0;");
    await_reply(writer, step, deadline);
    receive_results(writer, step);
    say(writer, "%s;", onward(writer));
}

/* ---- Accept and select ---- */

typedef struct {
    Successor way;
    const char *is_open, *member, *has_call;
} Offer;

typedef VECTOR(Offer) Offers;

/* An unknown guard is open or closed, once and for all. */
static Offer make_offer(Writer *writer, Successor way) {
    Offer offer = {way, "true", NULL, NULL};
    if (way.condition) {
        offer.is_open = new_temporary_for(writer, value_text(writer, way.condition));
        say(writer, "when(%s == UNKNOWN, if :: %s = 0 :: %s = 1 fi);", offer.is_open, offer.is_open,
            offer.is_open);
    }
    if (way.alternative != ALTERNATIVE_ACCEPT)
        return offer;
    const Step *accept = step_at(writer->program, way.step);
    if (writer->program->entries.items[accept->id].is_open)
        refuse(writer, "an entry that an interrupt may call");
    offer.member = member_of(writer, accept);
    offer.has_call =
        TEXT(writer, "%s%scount(as_callee(me), %u, %s) > 0", way.condition ? offer.is_open : "",
             way.condition ? " && " : "", accept->id, offer.member);
    return offer;
}

static const char *either(Writer *writer, const char *list, const char *more) {
    return list ? TEXT(writer, "%s || %s", list, more) : more;
}

static void write_option(Writer *writer, const Offer *offer, const char *is_called) {
    const char *label = offer->way.step == writer->step ? TEXT(writer, "meet%u", writer->step)
                                                        : step_label(writer, offer->way.step);
    if (offer->has_call)
        say(writer, ":: %s -> accept_call(%u, %s, %s); goto %s", offer->has_call,
            step_at(writer->program, offer->way.step)->id, offer->member,
            local_name(writer, "caller", offer->way.step), label);
    else if (offer->way.alternative == ALTERNATIVE_TERMINATE)
        say(writer, ":: task[me].state == COMPLETED -> goto %s", label);
    else
        say(writer, ":: %s && !task[me].has_news && !(%s) -> stop_waiting(); goto %s",
            offer->is_open, is_called, label);
}

static void write_offers(Writer *writer, const Offers *offers) {
    const char *is_called = NULL, *is_open = NULL, *may_end = NULL;
    bool has_else = false;
    FOR_EACH (const Offer, offer, *offers) {
        has_else |= offer->way.alternative == ALTERNATIVE_ELSE;
        is_open = either(writer, is_open, offer->is_open);
        if (offer->has_call)
            is_called = either(writer, is_called, offer->has_call);
        else if (offer->way.alternative == ALTERNATIVE_TERMINATE)
            may_end = offer->is_open;
    }
    is_called = is_called ? is_called : "false";
    /* Only a call that can give up notices when the wait begins. */
    writer->is_visible |= writer->skeleton.has_timed_calls || has_else;
    if (step_at(writer->program, writer->step)->flags & STEP_CHECKS_PROGRAM)
        say(writer, "when(!(%s), %s);", is_open, raise_text(writer, "PROGRAM_ERROR"));
    const char *again = NULL;
    if (!has_else) {
        say(writer, "task[me].state = %s; task[me].has_news = (%s);",
            may_end ? TEXT(writer, "(%s -> IDLE : WAITING)", may_end) : "WAITING", is_called);
        again = write_yield(writer);
    }
    say(writer, "if");
    FOR_EACH (const Offer, offer, *offers)
        write_option(writer, offer, is_called);
    if (again) {
        say(writer, ":: task[me].has_news && !(%s) -> task[me].has_news = 0; goto %s", is_called,
            again);
        offer_abort(writer, "stop_waiting(); ");
    }
    say(writer, "fi;");
}

void write_select(Writer *writer, const Step *step) {
    if (LAST(&step->successors).alternative == ALTERNATIVE_ABORTABLE)
        refuse(writer, "an asynchronous select");
    if (step->successors.items[0].alternative == ALTERNATIVE_CALL) {
        say(writer, "%s;", onward(writer));
        return;
    }
    Offers offers = {0};
    FOR_EACH (const Successor, way, step->successors) {
        Offer offer = make_offer(writer, *way);
        PUSH(&offers, offer);
    }
    write_offers(writer, &offers);
    VECTOR_FREE(&offers);
}

void write_accept(Writer *writer, const Step *step) {
    if (!(step->flags & STEP_SELECTED)) {
        Offer offer = make_offer(writer, (Successor){writer->step, ALTERNATIVE_ACCEPT, NULL});
        write_offers(writer, &(Offers){&offer, 1, 1});
        fprintf(writer->out, "meet%u:\n", writer->step);
    }
    const char *caller = TEXT(writer, "%s - 1", local_name(writer, "caller", writer->step));
    say(writer, "skip;");
    for (uint32_t i = 0; i < step->parameters.count; i++) {
        VariableId formal = step->parameters.items[i].expr->id;
        if (bitset_has(writer->skeleton.is_needed, formal))
            say(writer, "mem[%s] = %s;", storage_text(writer, formal), argument(writer, caller, i));
    }
    say(writer, "%s;", onward(writer));
}

/* On the way of an exception, the next step raises it again. */
void write_accept_end(Writer *writer, const Step *step) {
    const char *held = local_name(writer, "caller", step->id),
               *caller = TEXT(writer, "%s - 1", held);
    ParameterList formals = step_at(writer->program, step->id)->parameters;
    say(writer, "when(!%s, %s);", held, onward(writer));
    for (uint32_t i = 0; i < formals.count; i++) {
        VariableId formal = formals.items[i].expr->id;
        if (bitset_has(writer->skeleton.is_needed, formal))
            say(writer, "%s = mem[%s]; mem[%s] = UNKNOWN;", argument(writer, caller, i),
                storage_text(writer, formal), storage_text(writer, formal));
    }
    if (step[1].kind == STEP_RERAISE && step[1].statement == step->statement) {
        const char *caught = local_name(writer, "caught", step[1].id);
        say(writer, "task[%s].reply = (%s == ABORT -> TASKING_ERROR : %s);", caller, caught,
            caught);
    }
    say(writer, "task[%s].call = DONE; %s = 0; %s;", caller, held, onward(writer));
}
