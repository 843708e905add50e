/* tdn deadlock: where tasks can wait for ever. */
#include "cli/command.h"

#include "export/deadlock.h"
#include "taskdep/deadlock/candidates.h"

static Status run(Job *job) {
    const Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    DeadlockReport report = find_deadlock_candidates(net);
    if (job->options.format == FORMAT_JSON)
        write_deadlock_json(out, net, &report);
    else
        write_deadlock_text(out, net, &report);
    Status status = report.findings.count ? STATUS_FOUND : STATUS_DONE;
    deadlock_report_free(&report);
    return status;
}

const Command deadlock_command = {
    .name = "deadlock",
    .summary = "where tasks can wait for ever",
    .description = "Lists every wait that it cannot prove to end, grouped by cause, the most\n"
                   "specific first. A finding is possible, not certain; the verdict 'free' is a\n"
                   "proof. The exit status is 1 if there is a finding.",
    .examples = "  tdn deadlock main.adb\n"
                "  tdn deadlock -P server.gpr -o findings.json",
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
