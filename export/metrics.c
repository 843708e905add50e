#include "export/metrics.h"

#include "base/memory.h"
#include "export/edge_style.h"
#include "export/json.h"
#include "export/visible.h"

#include <inttypes.h>

static const EdgeKind coupling_kinds[] = {EDGE_SYNC, EDGE_COMM, EDGE_ACTIVATION};

static const struct {
    const char *key, *title;
} methods[SLICE_METHOD_COUNT] = {
    [SLICE_PLAIN] = {"plain", "plain reachability"},
    [SLICE_DEFAULT] = {"default", "default"},
    [SLICE_TERMINATING] = {"assume_termination", "--assume-termination"},
};

static uint64_t sum_of(const uint64_t *counts, int length) {
    uint64_t sum = 0;
    for (int i = 0; i < length; i++)
        sum += counts[i];
    return sum;
}

static const char *task_name(const Net *net, TaskId task) {
    return task == NONE ? "(shared code)"
                        : net_program(net)->bodies.items[net_task(net, task)->body].name;
}

static double mean_size(const Metrics *metrics, SliceMethod method) {
    return metrics->sample ? (double)metrics->slices[method].total / metrics->sample : 0;
}

/* ---- Text ---- */

static void print_count(FILE *out, const char **separator, uint64_t count, const char *name) {
    if (!count)
        return;
    fprintf(out, "%s%" PRIu64 " %s", *separator, count, name);
    *separator = ", ";
}

static void print_size(FILE *out, const Size *size) {
    const char *separator = ": ";
    fprintf(out, "  nodes %" PRIu64, sum_of(size->nodes, STATEMENT_KIND_COUNT));
    for (StatementKind kind = 0; kind < STATEMENT_KIND_COUNT; kind++)
        print_count(out, &separator, size->nodes[kind], statement_kind_name(kind));
    separator = ": ";
    fprintf(out, "\n  edges %" PRIu64, sum_of(size->edges, EDGE_KIND_COUNT));
    for (EdgeKind kind = 0; kind < EDGE_KIND_COUNT; kind++)
        print_count(out, &separator, size->edges[kind], edge_styles[kind].name);
    fputc('\n', out);
}

static void print_couplings(FILE *out, const Net *net, const Metrics *metrics, Arena *arena) {
    if (metrics->couplings.count)
        fputs("\nCoupling\n", out);
    FOR_EACH (const Coupling, coupling, metrics->couplings) {
        const char *separator = ": ";
        fprintf(out, "  %s on %s", visible_text(task_name(net, coupling->task), NONE, arena),
                visible_text(task_name(net, coupling->on), NONE, arena));
        for (size_t i = 0; i < COUNT_OF(coupling_kinds); i++)
            print_count(out, &separator, coupling->edges[coupling_kinds[i]],
                        edge_styles[coupling_kinds[i]].name);
        fputc('\n', out);
    }
}

static void print_slices(FILE *out, const Net *net, const Metrics *metrics) {
    double percent = 100.0 / net_statement_count(net);
    fprintf(out, "\nBackward slices of %u statement%s: ", metrics->sample, plural(metrics->sample));
    if (metrics->stride == 1)
        fputs("all that may run\n", out);
    else
        fprintf(out, "one in %u of those that may run\n", metrics->stride);
    for (SliceMethod method = 0; method < SLICE_METHOD_COUNT; method++)
        fprintf(out, "  %-21s mean %.1f (%.1f%%), largest %u (%.1f%%)\n", methods[method].title,
                mean_size(metrics, method), mean_size(metrics, method) * percent,
                metrics->slices[method].largest, metrics->slices[method].largest * percent);
}

void print_metrics_text(FILE *out, const Net *net, const Metrics *metrics) {
    Arena arena = {0};
    fprintf(out, "Whole net, %u task%s\n", net_task_count(net), plural(net_task_count(net)));
    print_size(out, &metrics->whole);
    for (TaskId task = 0; task < net_task_count(net); task++) {
        fprintf(out, "\nTask %s\n", visible_text(task_name(net, task), NONE, &arena));
        print_size(out, &metrics->tasks[task]);
    }
    print_couplings(out, net, metrics, &arena);
    if (metrics->sample)
        print_slices(out, net, metrics);
    arena_free(&arena);
}

/* ---- JSON ---- */

static json_t *nodes_json(const Size *size) {
    json_t *counts = json_object();
    for (StatementKind kind = 0; kind < STATEMENT_KIND_COUNT; kind++)
        json_object_set_new(counts, statement_kind_name(kind),
                            json_integer((json_int_t)size->nodes[kind]));
    return counts;
}

static json_t *edges_json(const Size *size) {
    json_t *counts = json_object();
    for (EdgeKind kind = 0; kind < EDGE_KIND_COUNT; kind++)
        json_object_set_new(counts, edge_styles[kind].name,
                            json_integer((json_int_t)size->edges[kind]));
    return counts;
}

static json_t *coupling_json(const Coupling *coupling) {
    json_t *object =
        json_pack("{soso}", "task", id_json(coupling->task), "on", id_json(coupling->on));
    for (size_t i = 0; i < COUNT_OF(coupling_kinds); i++)
        json_object_set_new(object, edge_styles[coupling_kinds[i]].name,
                            json_integer((json_int_t)coupling->edges[coupling_kinds[i]]));
    return object;
}

static json_t *slices_json(const Metrics *metrics) {
    json_t *object = json_pack("{sIsI}", "sample", (json_int_t)metrics->sample, "stride",
                               (json_int_t)metrics->stride);
    for (SliceMethod method = 0; method < SLICE_METHOD_COUNT; method++)
        json_object_set_new(object, methods[method].key,
                            json_pack("{sfsI}", "mean", mean_size(metrics, method), "largest",
                                      (json_int_t)metrics->slices[method].largest));
    return object;
}

void print_metrics_json(FILE *out, const Net *net, const Metrics *metrics) {
    JsonWriter writer = document_begin(out, "tdn-metrics");
    document_field(&writer, "nodes", nodes_json(&metrics->whole));
    document_field(&writer, "edges", edges_json(&metrics->whole));
    document_list_begin(&writer, "tasks");
    for (TaskId task = 0; task < net_task_count(net); task++)
        document_item(&writer, json_pack("{sosososo}", "id", id_json(task), "name",
                                         text_json(task_name(net, task)), "nodes",
                                         nodes_json(&metrics->tasks[task]), "edges",
                                         edges_json(&metrics->tasks[task])));
    document_list_end(&writer);
    document_list_begin(&writer, "coupling");
    FOR_EACH (const Coupling, coupling, metrics->couplings)
        document_item(&writer, coupling_json(coupling));
    document_list_end(&writer);
    document_field(&writer, "slices", slices_json(metrics));
    document_end(&writer);
}
