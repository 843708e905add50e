/* Counts nodes and edges by task, and slices an evenly spaced sample of the statements. */
#include "taskdep/slice/metrics.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "taskdep/net/parts.h"
#include "taskdep/slice/slice.h"

/* The default sample walks about this many edges for each method. */
enum { SAMPLE_EDGES = 1000000, SMALLEST_SAMPLE = 2, LARGEST_SAMPLE = 1000 };

typedef struct {
    Net *net;
    Metrics *metrics;
    IdVector sample;
} Measurement;

static TaskId only_task(const Net *net, StatementId statement) {
    IdList tasks = net_tasks_of(net, net_program(net)->statements.items[statement].body);
    return tasks.count == 1 ? tasks.items[0] : NONE;
}

static void add_coupling(Metrics *metrics, Map *numbers, TaskId task, TaskId on, EdgeKind kind) {
    uint64_t key = pair_key(task + 1, on + 1);
    uint32_t number = map_get(numbers, key);
    if (number >= metrics->couplings.count) {
        number = metrics->couplings.count;
        map_put(numbers, key, number);
        PUSH(&metrics->couplings, (Coupling){.task = task, .on = on});
    }
    metrics->couplings.items[number].edges[kind]++;
}

static int compare_couplings(const void *left, const void *right) {
    const Coupling *a = left, *b = right;
    uint64_t first = pair_key(a->task, a->on), second = pair_key(b->task, b->on);
    return (first > second) - (first < second);
}

static void add_size(Size *sum, const Size *size) {
    for (int kind = 0; kind < STATEMENT_KIND_COUNT; kind++)
        sum->nodes[kind] += size->nodes[kind];
    for (int kind = 0; kind < EDGE_KIND_COUNT; kind++)
        sum->edges[kind] += size->edges[kind];
}

static void count_net(Net *net, Metrics *metrics) {
    const Program *program = net_program(net);
    Size *bodies = ALLOCATE(Size, program->bodies.count);
    DependenceVector found = {0};
    Map numbers = {0};
    for (StatementId id = 0; id < program->statements.count; id++) {
        Size *size = &bodies[program->statements.items[id].body];
        size->nodes[program->statements.items[id].kind]++;
        net_dependences(net, id, &found);
        FOR_EACH (const Dependence, edge, found) {
            size->edges[edge->kind]++;
            if (edge->kind == EDGE_SYNC || edge->kind == EDGE_COMM || edge->kind == EDGE_ACTIVATION)
                add_coupling(metrics, &numbers, only_task(net, id), only_task(net, edge->on),
                             edge->kind);
        }
    }
    for (BodyId body = 0; body < program->bodies.count; body++) {
        add_size(&metrics->whole, &bodies[body]);
        FOR_EACH_ID (task, net_tasks_of(net, body))
            add_size(&metrics->tasks[task], &bodies[body]);
    }
    if (metrics->couplings.count)
        qsort(metrics->couplings.items, metrics->couplings.count, sizeof(Coupling),
              compare_couplings);
    VECTOR_FREE(&found);
    map_free(&numbers);
    free(bodies);
}

static void add_slice(Net *net, Metrics *metrics, StatementId statement, SliceMethod method) {
    Criterion criterion = {.statements = {&statement, 1, 1}};
    SliceOptions options = {false, NONE, ALL_EDGE_KINDS, method == SLICE_TERMINATING, NULL};
    IdVector slice = method == SLICE_PLAIN ? plain_slice(net, statement)
                                           : slice_net(net, &criterion, 1, options);
    metrics->slices[method].total += slice.count;
    if (slice.count > metrics->slices[method].largest)
        metrics->slices[method].largest = slice.count;
    VECTOR_FREE(&slice);
}

static uint32_t default_sample(const Net *net) {
    uint64_t searches = slices_ignore_time(net) ? 1 : net->tasks.list.count;
    uint64_t sample = SAMPLE_EDGES / (searches * net->edge_count + 1);
    return sample < SMALLEST_SAMPLE  ? SMALLEST_SAMPLE
           : sample > LARGEST_SAMPLE ? LARGEST_SAMPLE
                                     : (uint32_t)sample;
}

static IdVector choose_sample(const Net *net, Metrics *metrics, uint32_t size) {
    const Program *program = net_program(net);
    Relation statements = GROUP_BY(program->bodies.count, program->statements, body);
    IdVector running = {0}, sample = {0};
    FOR_EACH_ID (body, ids_view(&net->pdg.calls.order))
        FOR_EACH_ID (id, net_tasks_of(net, body).count ? related(&statements, body) : (IdList){0})
            if (id < net_statement_count(net))
                PUSH(&running, id);
    metrics->stride = running.count > size && size ? (running.count + size - 1) / size : 1;
    for (uint32_t i = metrics->stride / 2; i < running.count && sample.count < size;
         i += metrics->stride)
        PUSH(&sample, running.items[i]);
    metrics->sample = sample.count;
    relation_free(&statements);
    VECTOR_FREE(&running);
    return sample;
}

static void measure_slices(void *context) {
    const Measurement *measurement = context;
    FOR_EACH_ID (statement, ids_view(&measurement->sample))
        for (SliceMethod method = 0; method < SLICE_METHOD_COUNT; method++)
            if (method != SLICE_PLAIN)
                add_slice(measurement->net, measurement->metrics, statement, method);
}

static void measure_edges(void *context) {
    const Measurement *measurement = context;
    count_net(measurement->net, measurement->metrics);
    FOR_EACH_ID (statement, ids_view(&measurement->sample))
        add_slice(measurement->net, measurement->metrics, statement, SLICE_PLAIN);
}

Metrics measure_net(Net *net, uint32_t sample) {
    Metrics metrics = {.tasks = ALLOCATE(Size, net_task_count(net))};
    complete_timing(net);
    Measurement measurement = {
        net, &metrics, choose_sample(net, &metrics, sample == NONE ? default_sample(net) : sample)};
    run_both((Chore){measure_slices, &measurement}, (Chore){measure_edges, &measurement},
             net_statement_count(net));
    VECTOR_FREE(&measurement.sample);
    return metrics;
}

void metrics_free(Metrics *metrics) {
    free(metrics->tasks);
    VECTOR_FREE(&metrics->couplings);
}
