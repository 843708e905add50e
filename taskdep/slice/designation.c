/* Follows data edges back from an access value, to the allocators and addresses that gave it. */
#include "taskdep/slice/designation.h"

#include "taskdep/pdg/reads.h"

typedef struct {
    const Expr *value;
    VertexId reader;
} Question;

typedef struct {
    Pdg *pdg;
    VECTOR(Question) questions;
    IdVector definitions, *variables;
    Map seen;
    bool is_known;
} Tracer;

/* The cells of a place itself, without those read to find it. */
static IdVector own_cells(Pdg *pdg, const Expr *place) {
    PathVector paths = {0};
    MatchVector matches = {0};
    IdVector cells = {0};
    place_paths(&pdg->places, place, WHOLE_PATH, &paths);
    FOR_EACH (const Path, path, paths)
        if (path->root != NONE)
            match_cells(&pdg->places, path, &matches);
    FOR_EACH (const Match, match, matches)
        PUSH(&cells, pdg->effects.leader[match->cell]);
    ids_sort_unique(&cells);
    VECTOR_FREE(&paths);
    VECTOR_FREE(&matches);
    return cells;
}

static void follow_edges(Tracer *tracer, VertexId reader, const IdVector *cells) {
    const Graph *graph = &tracer->pdg->graph;
    FOR_EACH_ID (id, related(&graph->dependences, reader)) {
        const Edge *edge = &graph->edges.items[id];
        if (cells && ids_find(ids_view(cells), edge->cell) == NONE)
            continue;
        tracer->is_known &= edge->passage == PASSAGE_LOCAL;
        if (map_add(&tracer->seen, edge->on))
            PUSH(&tracer->definitions, edge->on);
    }
}

static void ask(Tracer *tracer, Question question) {
    const Expr *value = question.value;
    if (value->kind == EXPR_NEW) {
        PUSH(tracer->variables, value->id);
    } else if (value->kind == EXPR_ADDRESS) {
        const Expr *base = selection_base(value->operands[0]);
        tracer->is_known &= base->kind == EXPR_VARIABLE;
        if (base->kind == EXPR_VARIABLE)
            PUSH(tracer->variables, base->id);
    } else if (value->kind == EXPR_CONDITIONAL) {
        PUSH(&tracer->questions, (Question){value->operands[1], question.reader});
        PUSH(&tracer->questions, (Question){value->operands[2], question.reader});
    } else if (is_place(selection_base(value))) {
        IdVector cells = own_cells(tracer->pdg, value);
        tracer->is_known &= cells.count > 0;
        follow_edges(tracer, question.reader, &cells);
        VECTOR_FREE(&cells);
    } else {
        tracer->is_known &= value->kind == EXPR_NULL;
    }
}

static void trace_definition(Tracer *tracer, VertexId vertex) {
    const Pdg *pdg = tracer->pdg;
    StepId step = pdg->graph.steps.items[vertex];
    if (step == NONE) {
        follow_edges(tracer, vertex, NULL);
        return;
    }
    FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
        const Transfer *transfer = transfer_at(pdg, id);
        if (transfer->vertex != vertex)
            continue;
        tracer->is_known &= transfer->kind == TRANSFER_ASSIGNMENT;
        if (transfer->kind == TRANSFER_ASSIGNMENT)
            PUSH(
                &tracer->questions,
                (Question){step_at(pdg->program, step)->assignments.items[transfer->position].value,
                           vertex});
    }
}

static void start(Tracer *tracer, IdList steps, const Expr *value, bool is_after) {
    const Pdg *pdg = tracer->pdg;
    IdVector cells = own_cells(tracer->pdg, value);
    FOR_EACH_ID (step, steps) {
        FOR_EACH_ID (id, related(&pdg->transfers_at, step)) {
            const Transfer *transfer = transfer_at(pdg, id);
            if (is_after &&
                ids_meet(transfer_cells(&pdg->transfers, transfer->defines), ids_view(&cells)))
                PUSH(&tracer->definitions, transfer->vertex);
            if (ids_meet(transfer_cells(&pdg->transfers, transfer->uses), ids_view(&cells)))
                PUSH(&tracer->questions, (Question){value, transfer->vertex});
        }
    }
    tracer->is_known = tracer->definitions.count || tracer->questions.count;
    VECTOR_FREE(&cells);
}

bool designated_variables(Net *net, const Expr *value, StatementId statement, bool is_after,
                          IdVector *variables) {
    Tracer tracer = {.pdg = &net->pdg, .variables = variables};
    variables->count = 0;
    start(&tracer, related(&net->statement_steps, statement), value, is_after);
    while (tracer.is_known && tracer.questions.count + tracer.definitions.count) {
        if (tracer.questions.count)
            ask(&tracer, POP(&tracer.questions));
        else
            trace_definition(&tracer, POP(&tracer.definitions));
    }
    ids_sort_unique(variables);
    VECTOR_FREE(&tracer.questions);
    VECTOR_FREE(&tracer.definitions);
    map_free(&tracer.seen);
    return tracer.is_known;
}
