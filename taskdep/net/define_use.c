/* The define-use graph by statement, with dereferences and the effects of calls worked out. */
#include "base/bitset.h"
#include "taskdep/net/parts.h"

enum { LIST_COUNT = 11 };

static void list_all(DefineUse *row, IdVector *lists[LIST_COUNT]) {
    IdVector *all[LIST_COUNT] = {&row->successors, &row->selected, &row->exceptional, &row->forks,
                                 &row->joins,      &row->defines,  &row->may_define,  &row->uses,
                                 &row->calls,      &row->sends,    &row->receives};
    for (int i = 0; i < LIST_COUNT; i++)
        lists[i] = all[i];
}

void define_use_free(DefineUse *define_use) {
    IdVector *lists[LIST_COUNT];
    list_all(define_use, lists);
    for (int i = 0; i < LIST_COUNT; i++)
        VECTOR_FREE(lists[i]);
}

static bool has_edge_into(const Pdg *pdg, VertexId vertex, EdgeKind kind, const uint64_t *set) {
    FOR_EACH_ID (id, related(&pdg->graph.dependences, vertex))
        if (pdg->graph.edges.items[id].kind == kind &&
            bitset_has(set, pdg->graph.edges.items[id].on))
            return true;
    return false;
}

/* An output of a call keeps a value if the callee may hand its input back, and that input has it.
 */
static bool call_keeps_value(const Pdg *pdg, const Transfer *output, VertexId input,
                             const uint64_t *keeps) {
    return input != NONE && has_edge_into(pdg, output->vertex, EDGE_PARAM_OUT, keeps) &&
           has_edge_into(pdg, input, EDGE_DATA, keeps);
}

/* Pairs of an actual output and the actual input of the same cell. */
static PairVector pair_actuals(const Pdg *pdg) {
    Map inputs = {0};
    PairVector pairs = {0};
    FOR_EACH (const Transfer, transfer, pdg->transfers.list)
        if (transfer->kind == TRANSFER_ACTUAL_IN)
            map_put(&inputs, pair_key(transfer->step, transfer->formal), transfer->vertex);
    for (uint32_t id = 0; id < pdg->transfers.list.count; id++) {
        const Transfer *transfer = transfer_at(pdg, id);
        if (transfer->kind == TRANSFER_ACTUAL_OUT)
            PUSH(&pairs, (Pair){id, map_get(&inputs, pair_key(transfer->step, transfer->formal))});
    }
    map_free(&inputs);
    return pairs;
}

/* The vertices at which a cell may still hold what it held at the start of their body: a least
 * fixed point, so a recursive call alone does not count as a way through. */
static uint64_t *find_kept_values(const Pdg *pdg) {
    const Graph *graph = &pdg->graph;
    uint64_t *keeps = bitset_new(graph->steps.count), *is_output = bitset_new(graph->steps.count);
    IdVector work = {0};
    FOR_EACH (const Transfer, transfer, pdg->transfers.list) {
        if (transfer->kind == TRANSFER_FORMAL_OUT)
            bitset_add(is_output, transfer->vertex);
        else if (transfer->kind == TRANSFER_FORMAL_IN && bitset_add(keeps, transfer->vertex))
            PUSH(&work, transfer->vertex);
    }
    PairVector actuals = pair_actuals(pdg);
    while (work.count) {
        while (work.count) {
            FOR_EACH_ID (id, graph_dependents(graph, POP(&work))) {
                const Edge *edge = &graph->edges.items[id];
                bool copies =
                    graph->steps.items[edge->node] == NONE || bitset_has(is_output, edge->node);
                if (edge->kind == EDGE_DATA && copies && bitset_add(keeps, edge->node))
                    PUSH(&work, edge->node);
            }
        }
        FOR_EACH (const Pair, pair, actuals) {
            const Transfer *output = transfer_at(pdg, pair->from);
            if (!bitset_has(keeps, output->vertex) &&
                call_keeps_value(pdg, output, pair->to, keeps)) {
                bitset_add(keeps, output->vertex);
                PUSH(&work, output->vertex);
            }
        }
    }
    VECTOR_FREE(&actuals);
    VECTOR_FREE(&work);
    free(is_output);
    return keeps;
}

static void add_cell(const Pdg *pdg, IdVector *list, PlaceId cell) {
    const Variable *variable = place_variable(&pdg->places, cell);
    if (!variable || variable->kind != VARIABLE_TEMPORARY)
        PUSH(list, cell);
}

static void add_transfer(const Net *net, const Transfer *transfer, DefineUse *row) {
    const Pdg *pdg = &net->pdg;
    bool is_formal = transfer->kind == TRANSFER_FORMAL_IN || transfer->kind == TRANSFER_FORMAL_OUT;
    if (transfer->is_global && is_formal)
        return;
    bool is_unread = transfer->kind == TRANSFER_ACTUAL_IN &&
                     !related(&pdg->graph.dependences, transfer->vertex).count;
    FOR_EACH_ID (cell, is_unread ? (IdList){0} : transfer_cells(&pdg->transfers, transfer->uses))
        add_cell(pdg, &row->uses, cell);
    bool may_keep = transfer->kind == TRANSFER_ACTUAL_OUT &&
                    has_edge_into(pdg, transfer->vertex, EDGE_PARAM_OUT, net->keeps_value);
    IdList cells = transfer_cells(&pdg->transfers, transfer->defines);
    for (uint32_t i = 0; i < cells.count; i++)
        add_cell(pdg, i < transfer->sure && !may_keep ? &row->defines : &row->may_define,
                 cells.items[i]);
}

/* A single task is created at its declaration, on behalf of the `begin` that activates it. */
static bool is_early_creation(const Program *program, const Step *step) {
    return step->kind == STEP_CREATE && step->successors.count == 1 && step->statement != NONE &&
           program->statements.items[step->statement].kind == STATEMENT_BEGIN;
}

/* A step of the same statement is no successor, unless the way to it closes a loop. */
static void add_successor(const Net *net, StepId from, StepId to, IdVector *statements) {
    const Program *program = net->pdg.program;
    IdVector steps = {0};
    while (is_early_creation(program, step_at(program, to)))
        to = step_at(program, to)->successors.items[0].step;
    first_visible_steps(net, to, &steps);
    FOR_EACH_ID (step, ids_view(&steps))
        if (step_at(program, step)->statement != step_at(program, from)->statement ||
            (may_repeat_forever(program, &net->pdg.flow, from, step)))
            PUSH(statements, step_at(program, step)->statement);
    VECTOR_FREE(&steps);
}

static void add_statement_of(const Program *program, StepId step, IdVector *statements) {
    if (step_at(program, step)->statement != NONE)
        PUSH(statements, step_at(program, step)->statement);
}

/* The tasks that a step starts, and the masters that wait for the task that it ends. */
static void add_forks_and_joins(const Net *net, StepId id, DefineUse *row) {
    const Pdg *pdg = &net->pdg;
    const Step *step = step_at(pdg->program, id);
    if (step->kind != STEP_ACTIVATE && step->kind != STEP_END)
        return;
    FOR_EACH_ID (number, graph_dependents(&pdg->graph, pdg->vertices[id].reached)) {
        const Edge *edge = &pdg->graph.edges.items[number];
        StepId other = pdg->graph.steps.items[edge->node];
        if (edge->kind == EDGE_ACTIVATION)
            add_statement_of(pdg->program, other, &row->forks);
        else if (edge->kind == EDGE_SYNC && other != NONE &&
                 edge->node == pdg->vertices[other].served)
            add_statement_of(pdg->program, other, &row->joins);
    }
}

static void add_step(const Net *net, StepId id, DefineUse *row) {
    const Pdg *pdg = &net->pdg;
    const Step *step = step_at(pdg->program, id);
    FOR_EACH (const Successor, next, step->successors)
        if (!is_early_creation(pdg->program, step))
            add_successor(net, id, next->step,
                          step->kind == STEP_SELECT ? &row->selected : &row->successors);
    FOR_EACH_ID (handler, related(&pdg->exceptions.handlers, id))
        add_successor(net, id, handler, &row->exceptional);
    if (pdg->exceptions.reasons[id] & RAISES_OUT)
        add_successor(net, id, body_at(pdg->program, step->body)->end, &row->exceptional);
    add_forks_and_joins(net, id, row);
    FOR_EACH_ID (transfer, related(&pdg->transfers_at, id))
        add_transfer(net, transfer_at(pdg, transfer), row);
    ids_append(&row->calls, related(&pdg->calls.callees, id));
    if (step->kind == STEP_ENTRY_CALL && step->id != NONE)
        PUSH(&row->sends, step->id);
    else if (step->kind == STEP_ACCEPT)
        PUSH(&row->receives, step->id);
    else if (step->kind == STEP_ACCEPT_END)
        PUSH(&row->sends, step_at(pdg->program, step->id)->id);
}

void net_define_use(Net *net, StatementId statement, DefineUse *out) {
    IdVector *lists[LIST_COUNT];
    list_all(out, lists);
    if (!net->keeps_value)
        net->keeps_value = find_kept_values(&net->pdg);
    for (int i = 0; i < LIST_COUNT; i++)
        lists[i]->count = 0;
    FOR_EACH_ID (step, related(&net->statement_steps, statement))
        if (!bitset_has(net->pdg.flow.is_idle, step))
            add_step(net, step, out);
    for (int i = 0; i < LIST_COUNT; i++)
        ids_sort_unique(lists[i]);
    uint32_t kept = 0;
    FOR_EACH_ID (cell, ids_view(&out->may_define))
        if (ids_find(ids_view(&out->defines), cell) == NONE)
            out->may_define.items[kept++] = cell;
    out->may_define.count = kept;
}
