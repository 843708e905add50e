/* Tells the kinds of wait apart. */
#include "taskdep/deadlock/waits.h"

#include "base/map.h"
#include "taskdep/net/parts.h"

static bool has_accept_alternative(const Step *select) {
    FOR_EACH (const Successor, next, select->successors)
        if (next->alternative == ALTERNATIVE_ACCEPT)
            return true;
    return false;
}

const Body *body_of_instance(const Program *program, const Expr *name) {
    BodyId owner = name->kind == EXPR_VARIABLE ? program->variables.items[name->id].owner : NONE;
    const Body *body = owner == NONE ? NULL : body_at(program, owner);
    return body && (is_task_body(body) || is_protected_body(body)) && body->formals.count &&
                   body->formals.items[0].expr->id == name->id
               ? body
               : NULL;
}

bool is_internal_call(const Program *program, const Step *call) {
    const Expr *object = call->parameters.count ? call->parameters.items[0].expr : NULL;
    const Body *body = object ? body_of_instance(program, object) : NULL;
    return body && is_protected_body(body);
}

bool may_callee_raise(const Net *net, StepId call) {
    return net->pdg.exceptions.reasons[call] & RAISES_BY_CALLEE;
}

static bool may_call_kind(const Net *net, StepId call, BodyKind kind) {
    FOR_EACH_ID (callee, net_callees(net, call))
        if (body_at(net_program(net), callee)->kind == kind)
            return true;
    return false;
}

static WaitKind call_wait_kind(const Net *net, StepId call) {
    const Program *program = net_program(net);
    /* What a library calls through an access value may be its client's. */
    if (program->is_library && net_callees(net, call).count == 0)
        return WAIT_UNKNOWN;
    if (may_call_kind(net, call, BODY_PROTECTED_ENTRY))
        return WAIT_PROTECTED;
    bool locks = may_call_kind(net, call, BODY_PROTECTED_SUBPROGRAM) &&
                 !is_internal_call(program, step_at(program, call));
    return locks ? WAIT_PROTECTED : WAIT_NONE;
}

WaitKind wait_kind(const Net *net, StepId id) {
    const Program *program = net_program(net);
    const Step *step = step_at(program, id);
    if (step->flags & STEP_UNKNOWN_CODE)
        return WAIT_UNKNOWN;
    switch (step->kind) {
    case STEP_CALL:
        return call_wait_kind(net, id);
    case STEP_ENTRY_CALL:
        return WAIT_ENTRY_CALL;
    case STEP_ACCEPT:
        return step->flags & STEP_SELECTED ? WAIT_NONE : WAIT_OFFER;
    case STEP_SELECT:
        return has_accept_alternative(step) ? WAIT_OFFER : WAIT_NONE;
    case STEP_ACTIVATE:
        return WAIT_ACTIVATION;
    case STEP_AWAIT:
        return WAIT_MASTER;
    case STEP_WAIT:
        return is_barrier(program, step) ? WAIT_NONE : WAIT_SUSPENSION;
    default:
        return WAIT_NONE;
    }
}

bool is_barrier(const Program *program, const Step *step) {
    if (step->kind != STEP_WAIT || body_at(program, step->body)->kind != BODY_PROTECTED_ENTRY)
        return false;
    return step->statement == NONE ||
           program->statements.items[step->statement].kind == STATEMENT_BARRIER;
}

static bool accepts_open_entry(const Program *program, const Step *accept) {
    return program->entries.items[accept->id].is_open;
}

Offer offer_at(const Program *program, StepId id) {
    const Step *step = step_at(program, id);
    if (step->kind == STEP_ACCEPT)
        return (Offer){.has_open_entry = accepts_open_entry(program, step)};
    Offer offer = {0};
    FOR_EACH (const Successor, next, step->successors) {
        if (!is_always_true(next->condition))
            continue;
        Alternative kind = next->alternative;
        offer.is_timed |= kind == ALTERNATIVE_DELAY || kind == ALTERNATIVE_ELSE;
        offer.can_terminate |= kind == ALTERNATIVE_TERMINATE;
        offer.has_open_entry |=
            kind == ALTERNATIVE_ACCEPT && accepts_open_entry(program, step_at(program, next->step));
    }
    return offer;
}

static bool surely_accepts(const Step *accept, const Expr *guard) {
    return is_always_true(guard) && !accept->index;
}

void offered_entries(const Program *program, StepId id, bool surely, IdVector *entries) {
    const Step *step = step_at(program, id);
    entries->count = 0;
    if (step->kind == STEP_ACCEPT && (!surely || surely_accepts(step, NULL)))
        PUSH(entries, step->id);
    Map listed = {0};
    FOR_EACH (const Successor, next, step->successors) {
        const Step *accept = step_at(program, next->step);
        if (next->alternative == ALTERNATIVE_ACCEPT &&
            (!surely || surely_accepts(accept, next->condition)) && map_add(&listed, accept->id))
            PUSH(entries, accept->id);
    }
    map_free(&listed);
}

bool is_potentially_blocking(const Net *net, StepId id) {
    const Program *program = net_program(net);
    const Step *step = step_at(program, id);
    if (step->flags & STEP_REQUEUE)
        return false;
    switch (step->kind) {
    case STEP_CALL:
        return may_call_kind(net, id, BODY_PROTECTED_ENTRY);
    case STEP_WAIT:
        return !is_barrier(program, step);
    case STEP_ENTRY_CALL:
    case STEP_DELAY:
    case STEP_ABORT:
        return true;
    case STEP_ACTIVATE: {
        IdVector tasks = {0};
        net_partner_tasks(net, id, &tasks);
        bool activates = tasks.count > 0;
        VECTOR_FREE(&tasks);
        return activates;
    }
    default:
        return false;
    }
}

bool is_final_await(const Program *program, const Step *step) {
    StepId end = body_at(program, step->body)->end;
    return step->kind == STEP_AWAIT && step->statement != NONE &&
           step->statement == step_at(program, end)->statement;
}
