/* Flattens the dependence graph, and what the searches by time and by object know of it. */
#include "taskdep/slice/tables.h"

#include "base/memory.h"
#include "taskdep/slice/chronology.h"
#include "taskdep/slice/identity.h"

static void add_edges(const Pdg *pdg, VertexId vertex, SliceTables *tables) {
    FOR_EACH_ID (id, related(&pdg->graph.dependences, vertex)) {
        const Edge *edge = &pdg->graph.edges.items[id];
        tables->edge_numbers[id] = tables->targets.count;
        PUSH(&tables->targets, edge->on);
        PUSH(&tables->traits,
             edge->kind | edge->passage << PASSAGE_SHIFT | edge->flags << FLAGS_SHIFT);
        PUSH(&tables->places, shown_place(pdg, edge));
    }
}

static ObjectTable object_table(const Net *net, TaskId task) {
    const Graph *graph = &net->pdg.graph;
    ObjectTable table = {0};
    uint32_t number = 0;
    for (VertexId vertex = 0; vertex < graph->steps.count; vertex++) {
        FOR_EACH_ID (id, related(&graph->dependences, vertex)) {
            StepId call = rendezvous_call(net, task, &graph->edges.items[id]);
            if (call != NONE) {
                PUSH(&table.edges, number);
                PUSH(&table.objects, addressed_objects(net, task, call));
                PUSH(&table.call_is_node, call == graph->steps.items[vertex]);
            }
            number++;
        }
    }
    return table;
}

SliceTables slice_tables(const Net *net) {
    const Pdg *pdg = &net->pdg;
    SliceTables tables = {.edge_numbers = allocate_ids(pdg->graph.edges.count)};
    for (VertexId vertex = 0; vertex < pdg->graph.steps.count; vertex++) {
        PUSH(&tables.statements, vertex_statement(pdg, vertex));
        PUSH(&tables.degrees, related(&pdg->graph.dependences, vertex).count);
        add_edges(pdg, vertex, &tables);
    }
    for (TaskId task = 0; task < net->tasks.list.count; task++)
        if (has_chronology(net, task))
            PUSH(&tables.times, time_table(net, task));
        else if (has_identities(net, task))
            PUSH(&tables.identities, object_table(net, task));
    return tables;
}

void slice_tables_free(SliceTables *tables) {
    FOR_EACH (TimeTable, table, tables->times) {
        VECTOR_FREE(&table->vertices);
        VECTOR_FREE(&table->points);
        VECTOR_FREE(&table->later);
    }
    FOR_EACH (ObjectTable, table, tables->identities) {
        VECTOR_FREE(&table->edges);
        VECTOR_FREE(&table->objects);
        VECTOR_FREE(&table->call_is_node);
    }
    void *arrays[] = {tables->statements.items, tables->degrees.items, tables->targets.items,
                      tables->traits.items,     tables->places.items,  tables->times.items,
                      tables->identities.items, tables->edge_numbers};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
}

void tabulate_seeds(Net *net, const SliceTables *tables, const Criterion *criterion, bool forward,
                    IdVector *vertices, IdVector *edges) {
    Seeds seeds = {0};
    find_seeds(net, criterion, (SliceOptions){.forward = forward}, &seeds);
    ids_append(vertices, ids_view(&seeds.vertices));
    FOR_EACH_ID (edge, ids_view(&seeds.edges))
        PUSH(edges, tables->edge_numbers[edge]);
    seeds_free(&seeds);
}
