/* tdn metrics: the size and coupling of the whole net. */
#include "cli/command.h"

#include "export/metrics.h"

static Status run(Job *job) {
    Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    progress_show(job->diagnostics.progress, "measuring slices");
    Metrics metrics = measure_net(net, job->options.sample);
    progress_hide(job->diagnostics.progress);
    (job->options.format == FORMAT_JSON ? print_metrics_json : print_metrics_text)(out, net,
                                                                                   &metrics);
    metrics_free(&metrics);
    return STATUS_DONE;
}

const Command metrics_command = {
    .name = "metrics",
    .summary = "the size and coupling of the whole net",
    .description = "Counts the nodes and edges of each kind for each task and the edges between\n"
                   "tasks, and gives the mean and largest backward slice over a sample.",
    .examples = "  tdn metrics main.adb\n"
                "  tdn metrics -P server.gpr --sample 200 --format json",
    .options = 1 << OPTION_SET | 1 << OPTION_SAMPLE,
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
