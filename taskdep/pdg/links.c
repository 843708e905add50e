#include "taskdep/pdg/links.h"

ParameterList port_formals(const Program *program, StepId port) {
    const Step *step = step_at(program, port);
    if (step->kind == STEP_START)
        return body_at(program, step->body)->formals;
    return step->kind == STEP_ACCEPT ? step->parameters : (ParameterList){0};
}

const Expr *link_actual(const Program *program, Link link, uint32_t position) {
    const Step *step = step_at(program, link.step);
    if (step->kind == STEP_CREATE)
        return position == 0 ? step->operand : NULL;
    if (step->flags & STEP_ANY_PROFILE)
        position = 0;
    return position < step->parameters.count ? step->parameters.items[position].expr : NULL;
}

bool profile_fits(const Program *program, const Step *call, BodyId body) {
    return call->flags & STEP_ANY_PROFILE ||
           body_at(program, body)->formals.count == call->parameters.count;
}

static bool may_be_same_member(const Expr *left, const Expr *right) {
    return !left || !right || left->kind != EXPR_INTEGER || right->kind != EXPR_INTEGER ||
           left->value == right->value;
}

static Relation accepts_by_entry(const Program *program) {
    PairVector pairs = {0};
    for (StepId id = 0; id < program->steps.count; id++)
        if (step_at(program, id)->kind == STEP_ACCEPT)
            PUSH(&pairs, (Pair){step_at(program, id)->id, id});
    return relation_take(program->entries.count, &pairs);
}

void find_direct_links(const Program *program, LinkVector *links) {
    Relation accepts = accepts_by_entry(program);
    for (StepId id = 0; id < program->steps.count; id++) {
        const Step *step = step_at(program, id);
        if (step->kind == STEP_CALL) {
            FOR_EACH_ID (callee, step->callees)
                PUSH(links, (Link){id, body_at(program, callee)->start});
        } else if (step->kind == STEP_CREATE) {
            BodyId task = program->creations.items[step->id].task;
            if (task != NONE)
                PUSH(links, (Link){id, body_at(program, task)->start});
        } else if (step->kind == STEP_ENTRY_CALL && step->id != NONE) {
            FOR_EACH_ID (accept, related(&accepts, step->id))
                if (may_be_same_member(step->index, step_at(program, accept)->index))
                    PUSH(links, (Link){id, accept});
        }
    }
    relation_free(&accepts);
}

void visit_step_expressions(const Step *step, void (*visit)(void *, const Expr *), void *context) {
    if (step->operand)
        visit(context, step->operand);
    if (step->index)
        visit(context, step->index);
    FOR_EACH (const Successor, successor, step->successors)
        if (successor->condition)
            visit(context, successor->condition);
    FOR_EACH (const Assignment, assignment, step->assignments) {
        visit(context, assignment->target);
        visit(context, assignment->value);
    }
    FOR_EACH (const Parameter, parameter, step->parameters)
        visit(context, parameter->expr);
}

static Relation find_port_ends(const Program *program) {
    PairVector pairs = {0};
    FOR_EACH (const Body, body, program->bodies)
        PUSH(&pairs, (Pair){body->start, body->end});
    for (StepId id = 0; id < program->steps.count; id++)
        if (step_at(program, id)->kind == STEP_ACCEPT_END)
            PUSH(&pairs, (Pair){step_at(program, id)->id, id});
    return relation_take(program->steps.count, &pairs);
}

CallGraph call_graph_of(const Program *program, LinkVector links) {
    CallGraph graph = {.links = links,
                       .from_step = GROUP_BY(program->steps.count, links, step),
                       .to_port = GROUP_BY(program->steps.count, links, port),
                       .port_ends = find_port_ends(program)};
    PairVector callees = {0}, calls = {0};
    FOR_EACH (const Link, link, links) {
        const Step *step = step_at(program, link->step);
        if (step->kind != STEP_CALL)
            continue;
        PUSH(&callees, (Pair){link->step, step_at(program, link->port)->body});
        PUSH(&calls, (Pair){step->body, step_at(program, link->port)->body});
    }
    graph.callees = relation_take(program->steps.count, &callees);
    graph.calls = relation_take(program->bodies.count, &calls);
    graph.is_recursive = cyclic_nodes(&graph.calls);
    uint32_t count = 0, *group = strong_components(&graph.calls, &count);
    graph.groups = relation_group(count, group, sizeof *group, program->bodies.count);
    free(group);
    return graph;
}

void call_graph_free(CallGraph *graph) {
    VECTOR_FREE(&graph->links);
    relation_free(&graph->from_step);
    relation_free(&graph->to_port);
    relation_free(&graph->port_ends);
    relation_free(&graph->callees);
    relation_free(&graph->calls);
    relation_free(&graph->groups);
    free(graph->is_recursive);
}
