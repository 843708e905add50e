/* Finds the direct links of a program, and makes the call graph of all its links. */
#include "taskdep/pdg/links.h"

#include "base/memory.h"

#include <string.h>

static int compare_bodies(const void *left, const void *right) {
    const Body *a = *(const Body *const *)left, *b = *(const Body *const *)right;
    if (a->span.file != b->span.file)
        return a->span.file < b->span.file ? -1 : 1;
    if (a->span.begin != b->span.begin)
        return a->span.begin < b->span.begin ? -1 : 1;
    int order = strcmp(a->name, b->name);
    return order ? order : (a > b) - (a < b);
}

IdVector bodies_in_source_order(const Program *program) {
    const Body **bodies = ALLOCATE(const Body *, program->bodies.count);
    for (BodyId id = 0; id < program->bodies.count; id++)
        bodies[id] = body_at(program, id);
    qsort(bodies, program->bodies.count, sizeof(const Body *), compare_bodies);
    IdVector order = {0};
    for (uint32_t i = 0; i < program->bodies.count; i++)
        PUSH(&order, (BodyId)(bodies[i] - program->bodies.items));
    free(bodies);
    return order;
}

bool body_requeues(const Program *program, const Body *body) {
    if (body->kind == BODY_PROTECTED_ENTRY)
        FOR_EACH_STEP (id, body)
            if (step_at(program, id)->flags & STEP_REQUEUE)
                return true;
    return false;
}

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
    FOR_EACH (const Body, body, program->bodies)
        if (body->kind == BODY_TASK)
            FOR_EACH_STEP (id, body)
                if (step_at(program, id)->kind == STEP_ACCEPT)
                    PUSH(&pairs, (Pair){step_at(program, id)->id, id});
    return relation_take(program->entries.count, &pairs);
}

static void add_direct_links(const Program *program, const Relation *accepts, StepId id,
                             LinkVector *links) {
    const Step *step = step_at(program, id);
    if (step->kind == STEP_CALL) {
        FOR_EACH_ID (callee, step->callees)
            PUSH(links, (Link){id, body_at(program, callee)->start});
    } else if (step->kind == STEP_CREATE) {
        BodyId task = program->creations.items[step->id].task;
        if (task != NONE)
            PUSH(links, (Link){id, body_at(program, task)->start});
    } else if (step->kind == STEP_ENTRY_CALL && step->id != NONE) {
        FOR_EACH_ID (accept, related(accepts, step->id))
            if (may_be_same_member(step->index, step_at(program, accept)->index))
                PUSH(links, (Link){id, accept});
    }
}

void find_direct_links(const Program *program, IdList bodies, LinkVector *links) {
    Relation accepts = accepts_by_entry(program);
    FOR_EACH_ID (body, bodies)
        FOR_EACH_STEP (id, body_at(program, body))
            add_direct_links(program, &accepts, id, links);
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
    FOR_EACH (const Body, body, program->bodies)
        if (body->kind == BODY_TASK)
            FOR_EACH_STEP (id, body)
                if (step_at(program, id)->kind == STEP_ACCEPT_END)
                    PUSH(&pairs, (Pair){step_at(program, id)->id, id});
    return relation_take(program->steps.count, &pairs);
}

CallGraph call_graph_of(const Program *program, IdVector order, LinkVector links) {
    CallGraph graph = {.order = order,
                       .links = links,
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
    VECTOR_FREE(&graph->order);
    VECTOR_FREE(&graph->links);
    relation_free(&graph->from_step);
    relation_free(&graph->to_port);
    relation_free(&graph->port_ends);
    relation_free(&graph->callees);
    relation_free(&graph->calls);
    relation_free(&graph->groups);
    free(graph->is_recursive);
}
