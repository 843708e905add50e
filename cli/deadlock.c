/* tdn deadlock: where tasks can wait for ever. */
#include "cli/command.h"

#include "export/deadlock.h"
#include "taskdep/deadlock/search.h"

#include <unistd.h>

static Status run(Job *job) {
    const Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    SearchOptions options = {job->options.max_states,
                             has_option(&job->options, OPTION_NO_REDUCTION),
                             isatty(STDERR_FILENO) ? stderr : NULL};
    DeadlockReport report = find_deadlocks(net, options);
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
    .description = "Searches the schedules of the program. The verdict is 'deadlock', with a\n"
                   "schedule that reaches it; 'free', which is a proof; or 'possible', where it\n"
                   "rests on a value that is not tracked or the budget runs out. The exit status\n"
                   "is 1 if there is a finding.",
    .examples = "  tdn deadlock main.adb\n"
                "  tdn deadlock -P server.gpr --max-states 5000000 -o findings.json",
    .options = 1 << OPTION_MAX_STATES | 1 << OPTION_NO_REDUCTION,
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
