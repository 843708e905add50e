/* Data and ready dependences within a body, as one problem of reaching definitions. For the ready
 * edges, each wait defines and each step uses one more variable: how far the task has got. */
#include "base/bitset.h"
#include "taskdep/pdg/body_graph.h"
#include "taskdep/pdg/reaching.h"

enum { PROGRESS };

typedef struct {
    Pdg *pdg;
    const Body *body;
    DataFlow problem;
    uint32_t *numbers;
    IdVector numbered;
} Builder;

/* NONE for a cell that is not followed here. */
static uint32_t variable_of(Builder *builder, PlaceId cell) {
    const Effects *effects = &builder->pdg->effects;
    if (effects->leader[cell] != cell || effects->flags[cell] & CELL_POOLED)
        return NONE;
    if (builder->numbers[cell] == NONE) {
        builder->numbers[cell] = builder->problem.variable_count++;
        PUSH(&builder->numbered, cell);
    }
    return builder->numbers[cell];
}

static bool may_requeue(const Pdg *pdg, StepId call) {
    FOR_EACH_ID (callee, related(&pdg->calls.callees, call))
        if (body_requeues(pdg->program, body_at(pdg->program, callee)))
            return true;
    return false;
}

/* RM 9.5.4(16): a call that was requeued can still be cancelled. Then its select takes another way,
 * though an entry body has run. The call comes right after its select. */
static void add_cancellation(Builder *builder, StepId call, uint32_t written) {
    const Step *step = step_at(builder->pdg->program, call);
    if (!(step->flags & STEP_SELECTED) || !may_requeue(builder->pdg, call))
        return;
    FOR_EACH (const Successor, other, step_at(builder->pdg->program, call - 1)->successors)
        if (other->step != call)
            PUSH(&builder->problem.flow, (Pair){written, other->step - builder->body->start});
}

/* An exception may come before or after a step's writes, so such a step makes them in a second
 * node. Returns the node that has them. */
static uint32_t add_flow(Builder *builder, StepId id) {
    const Pdg *pdg = builder->pdg;
    DataFlow *problem = &builder->problem;
    StepId start = builder->body->start;
    uint32_t node = id - start, written = node, exit = builder->body->step_count;
    IdList handlers = related(&pdg->exceptions.handlers, id);
    bool leaves = pdg->exceptions.reasons[id] & RAISES_OUT;
    if (handlers.count || leaves) {
        written = problem->node_count++;
        PUSH(&problem->flow, (Pair){node, written});
    }
    FOR_EACH_ID (handler, handlers)
        PUSH(&problem->flow, (Pair){node, handler - start});
    if (leaves) {
        PUSH(&problem->flow, (Pair){node, problem->raise_node});
        PUSH(&problem->flow, (Pair){written, problem->raise_node});
    }
    if (id == builder->body->end)
        PUSH(&problem->flow, (Pair){written, exit});
    FOR_EACH_ID (next, related(&pdg->flow.successors, id))
        PUSH(&problem->flow, (Pair){written, next - start});
    FOR_EACH_ID (next, related(&pdg->flow.revivals, id))
        PUSH(&problem->flow, (Pair){written, next - start});
    add_cancellation(builder, id, written);
    return written;
}

static void add_uses(Builder *builder, const Transfer *transfer, uint32_t written) {
    const Pdg *pdg = builder->pdg;
    StepKind kind = step_at(pdg->program, transfer->step)->kind;
    uint32_t node =
        kind == STEP_END ? builder->body->step_count : transfer->step - builder->body->start;
    FOR_EACH_ID (cell, transfer_cells(&pdg->transfers, transfer->uses)) {
        Use use = {node, variable_of(builder, cell), SEES_BEFORE,
                   .edge = {transfer->vertex, NONE, cell, EDGE_DATA, PASSAGE_LOCAL, 0}};
        if (use.variable == NONE)
            continue;
        /* What a select reads is its guards. */
        if (kind == STEP_SELECT && place_variable(&pdg->places, cell)->kind == VARIABLE_TEMPORARY)
            use.edge.kind = EDGE_CONTROL;
        if (pdg->effects.flags[cell] & CELL_UNSTABLE) {
            if (transfer->kind == TRANSFER_FORMAL_OUT) {
                use.sight = SEES_ALL;
            } else if (transfer->kind == TRANSFER_ACTUAL_IN &&
                       map_has(&pdg->effects.aliased, pair_key(transfer->step, cell))) {
                use.sight = SEES_AFTER;
                use.node = written;
            }
        }
        PUSH(&builder->problem.uses, use);
    }
}

static void add_definitions(Builder *builder, const Transfer *transfer, uint32_t node) {
    const Pdg *pdg = builder->pdg;
    IdList cells = transfer_cells(&pdg->transfers, transfer->defines);
    bool may_be_cancelled = step_at(pdg->program, transfer->step)->flags & STEP_WITH_ABORT;
    for (uint32_t i = 0; i < cells.count; i++) {
        uint32_t variable = variable_of(builder, cells.items[i]);
        bool is_sure = i < transfer->sure && !may_be_cancelled &&
                       (transfer->kind == TRANSFER_FORMAL_IN ||
                        !(pdg->effects.flags[cells.items[i]] & CELL_UNSTABLE));
        if (variable != NONE)
            PUSH(&builder->problem.definitions,
                 (Definition){node, variable, transfer->vertex, is_sure, 0});
    }
}

/* An accept and a barrier also decide how often and in which state their statements run, which
 * matters even if every wait is served. */
static void add_progress(Builder *builder, StepId id, uint32_t written) {
    const Pdg *pdg = builder->pdg;
    const Step *step = step_at(pdg->program, id);
    const StepVertices *vertices = &pdg->vertices[id];
    bool is_join = step->statement == NONE && step->kind == STEP_ACTION &&
                   !related(&pdg->transfers_at, id).count;
    if (!is_join)
        PUSH(&builder->problem.uses,
             (Use){id - builder->body->start, PROGRESS, SEES_BEFORE,
                   .edge = {vertices->reached, NONE, NONE, EDGE_READY, PASSAGE_LOCAL, 0}});
    bool decides = step->kind == STEP_ACCEPT ||
                   (step->kind == STEP_WAIT && builder->body->kind == BODY_PROTECTED_ENTRY);
    if (vertices->served != NONE && !is_client_step(pdg, id))
        PUSH(&builder->problem.definitions, (Definition){written, PROGRESS, vertices->served, true,
                                                         decides ? 0 : EDGE_IF_MAY_HANG});
}

void add_data_dependences(Pdg *pdg, const Body *body, uint32_t *numbers) {
    Builder builder = {.pdg = pdg,
                       .body = body,
                       .problem = {.node_count = body->step_count + 2,
                                   .raise_node = body->step_count + 1,
                                   .variable_count = PROGRESS + 1},
                       .numbers = numbers};
    const uint32_t *transfers = pdg->transfers_at.starts + body->start;
    size_t size = (size_t)body->step_count + transfers[body->step_count] - transfers[0];
    VECTOR_RESERVE(&builder.problem.flow, (size_t)2 * body->step_count);
    VECTOR_RESERVE(&builder.problem.uses, size + size / 2);
    VECTOR_RESERVE(&builder.problem.definitions, size);
    for (StepId id = body->start; id < body->start + body->step_count; id++) {
        if (bitset_has(pdg->flow.is_idle, id) && id != body->end)
            continue;
        uint32_t written = add_flow(&builder, id);
        add_progress(&builder, id, written);
        FOR_EACH_ID (transfer, related(&pdg->transfers_at, id)) {
            add_uses(&builder, transfer_at(pdg, transfer), written);
            add_definitions(&builder, transfer_at(pdg, transfer), written);
        }
    }
    PUSH(&builder.problem.flow, (Pair){builder.problem.raise_node, body->step_count});
    join_uses(&builder.problem, &pdg->graph);
    FOR_EACH_ID (cell, ids_view(&builder.numbered))
        numbers[cell] = NONE;
    VECTOR_FREE(&builder.numbered);
    VECTOR_FREE(&builder.problem.flow);
    VECTOR_FREE(&builder.problem.definitions);
    VECTOR_FREE(&builder.problem.uses);
}
