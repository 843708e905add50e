/* Turns the statements and names of a criterion into vertices and single edges. */
#include "taskdep/slice/seeds.h"

static void seed_transfer(const Pdg *pdg, const Transfer *transfer, IdList leaders, bool forward,
                          Seeds *seeds) {
    bool reads = ids_meet(transfer_cells(&pdg->transfers, transfer->uses), leaders);
    if (ids_meet(transfer_cells(&pdg->transfers, transfer->defines), leaders) ||
        (forward && reads)) {
        PUSH(&seeds->vertices, transfer->vertex);
    } else if (reads) {
        /* A ready edge from a read says which writes it sees. */
        FOR_EACH_ID (id, related(&pdg->graph.dependences, transfer->vertex)) {
            const Edge *edge = &pdg->graph.edges.items[id];
            if (edge->kind == EDGE_READY || ids_find(leaders, edge->cell) != NONE)
                PUSH(&seeds->edges, id);
        }
    }
}

static void seed_variable(Net *net, const Mention *mention, bool forward, Seeds *seeds) {
    Pdg *pdg = &net->pdg;
    IdVector cells = {0};
    cells_read_by(&pdg->places, mention->place, &cells);
    FOR_EACH (uint32_t, cell, cells)
        *cell = pdg->effects.leader[*cell];
    ids_sort_unique(&cells);
    FOR_EACH_ID (step, related(&net->statement_steps, mention->statement)) {
        if (!forward)
            PUSH(&seeds->vertices, pdg->vertices[step].reached);
        FOR_EACH_ID (transfer, related(&pdg->transfers_at, step))
            seed_transfer(pdg, transfer_at(pdg, transfer), ids_view(&cells), forward, seeds);
    }
    VECTOR_FREE(&cells);
}

void find_seeds(Net *net, const Criterion *criterion, SliceOptions options, Seeds *seeds) {
    if (options.assume_termination)
        complete_timing(net);
    FOR_EACH_ID (mention, ids_view(&criterion->mentions))
        seed_variable(net, &net->pdg.program->mentions.items[mention], options.forward, seeds);
    if (!criterion->mentions.count)
        FOR_EACH_ID (statement, ids_view(&criterion->statements))
            ids_append(&seeds->vertices, related(&net->statement_vertices, statement));
}

void seeds_free(Seeds *seeds) {
    VECTOR_FREE(&seeds->vertices);
    VECTOR_FREE(&seeds->edges);
}
