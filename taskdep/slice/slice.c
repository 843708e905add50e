/* A slice is what the plain search and the searches by time and by object all reach. */
#include "base/bitset.h"
#include "taskdep/pdg/sweep.h"
#include "taskdep/slice/chronology.h"
#include "taskdep/slice/identity.h"

void keep_common(IdVector *statements, const IdVector *others) {
    uint32_t kept = 0;
    FOR_EACH_ID (statement, ids_view(statements))
        if (ids_find(ids_view(others), statement) != NONE)
            statements->items[kept++] = statement;
    statements->count = kept;
}

static void keep_reached(const Pdg *pdg, IdVector *statements, uint64_t *vertices) {
    IdVector reached = {0};
    add_statements_of(pdg, vertices, &reached);
    keep_common(statements, &reached);
    VECTOR_FREE(&reached);
    free(vertices);
}

/* A slice by depth or by kind goes by the edges that the net shows, shortcuts included, and stays
 * within the whole slice. */
static IdVector slice_from(Net *net, const Seeds *seeds, SliceOptions options,
                           const uint64_t *allowed) {
    const Pdg *pdg = &net->pdg;
    Search whole = {pdg,
                    {options.forward, NONE, ALL_EDGE_KINDS, options.assume_termination, NULL},
                    .allowed = allowed};
    uint64_t *vertices = search_graph(&whole, seeds);
    IdVector statements = {0};
    add_statements_of(pdg, vertices, &statements);
    free(vertices);
    for (TaskId task = 0; task < net->tasks.list.count; task++)
        if (has_chronology(net, task))
            keep_reached(pdg, &statements, search_in_time(net, &whole, seeds, task));
        else if (has_identities(net, task))
            keep_reached(pdg, &statements, search_by_identity(net, &whole, seeds, task));
    if (is_restricted(options)) {
        Search part = {pdg, options, .allowed = options.within, .takes_shortcuts = true,
                       .counts_statements = true};
        keep_reached(pdg, &statements, search_graph(&part, seeds));
    }
    return statements;
}

IdVector slice_net(Net *net, const Criterion *criteria, uint32_t count, SliceOptions options) {
    IdVector statements = {0};
    Seeds seeds = {0};
    for (uint32_t i = 0; i < count; i++) {
        find_seeds(net, &criteria[i], options, &seeds);
        ids_append(&statements, ids_view(&criteria[i].statements));
    }
    IdVector reached = slice_from(net, &seeds, options, options.within);
    ids_append(&statements, ids_view(&reached));
    ids_sort_unique(&statements);
    VECTOR_FREE(&reached);
    seeds_free(&seeds);
    return statements;
}

IdVector chop_net(Net *net, const Criterion *sources, uint32_t count, const Criterion *sink,
                  SliceOptions options) {
    Seeds seeds = {0};
    options.forward = true;
    IdVector affected = slice_net(net, sources, count, options);
    for (uint32_t i = 0; i < count; i++)
        find_seeds(net, &sources[i], options, &seeds);
    Search search = {&net->pdg,
                     {true, NONE, ALL_EDGE_KINDS, options.assume_termination, NULL},
                     .allowed = options.within};
    uint64_t *onward = search_graph(&search, &seeds);
    seeds_free(&seeds);
    options.forward = false;
    find_seeds(net, sink, options, &seeds);
    IdVector statements = slice_from(net, &seeds, options, onward);
    if (statements.count)
        ids_append(&statements, ids_view(&sink->statements));
    ids_sort_unique(&statements);
    keep_common(&statements, &affected);
    VECTOR_FREE(&affected);
    seeds_free(&seeds);
    free(onward);
    return statements;
}

static void enter_statement(const Net *net, StatementId statement, uint64_t *is_entered,
                            Sweep *sweep) {
    if (statement < net->statement_count && bitset_add(is_entered, statement))
        FOR_EACH_ID (vertex, related(&net->statement_vertices, statement))
            sweep_raise(sweep, vertex, 1);
}

IdVector plain_slice(Net *net, StatementId statement) {
    uint64_t *is_entered = bitset_new(net->statement_count);
    Sweep sweep = sweep_new(&net->pdg.graph, false);
    sweep_take_all(&sweep);
    enter_statement(net, statement, is_entered, &sweep);
    for (size_t next = 0; next < sweep.queued;) {
        sweep_run(&sweep);
        for (; next < sweep.done; next++)
            enter_statement(net, net->shown_as[sweep.queue[next]], is_entered, &sweep);
    }
    IdVector statements = {0};
    for (StatementId id = 0; id < net->statement_count; id++)
        if (bitset_has(is_entered, id))
            PUSH(&statements, id);
    sweep_free(&sweep);
    free(is_entered);
    return statements;
}
