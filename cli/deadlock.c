/* tdn deadlock: where tasks can wait for ever. */
#include "cli/command.h"

#include "cli/page.h"
#include "export/deadlock.h"
#include "export/page/findings.h"
#include "export/promela/promela.h"
#include "export/sarif.h"
#include "export/wait_graph.h"
#include "taskdep/deadlock/silence.h"

/* False after an error. */
static bool write_report(Job *job, FILE *out, const DeadlockReport *report) {
    switch (job->options.format) {
    case FORMAT_TEXT:
        write_deadlock_text(out, job->net, report);
        return true;
    case FORMAT_JSON:
        write_deadlock_json(out, job->net, report);
        return true;
    case FORMAT_SARIF:
        write_deadlock_sarif(out, job->net, report);
        return true;
    case FORMAT_HTML:
        return job_write_page(job, NULL, deadlock_findings(job->net, report), out);
    default:
        return write_wait_graph(out, job->net, report, job->options.format, &job->diagnostics);
    }
}

static Status run(Job *job) {
    const Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    if (job->options.format == FORMAT_PROMELA)
        return write_promela(out, net, &job->diagnostics) ? STATUS_DONE : STATUS_ERROR;
    progress_show(job->diagnostics.progress, "looking for deadlocks");
    DeadlockReport report = find_deadlocks(net, job_search_options(job));
    progress_hide(job->diagnostics.progress);
    bool is_found = report.findings.count > count_silenced(&job->sources, &report);
    Status status = is_found ? STATUS_FOUND : STATUS_DONE;
    if (!write_report(job, out, &report))
        status = STATUS_ERROR;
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
    .options = 1 << OPTION_SET | 1 << OPTION_MAX_STATES | 1 << OPTION_NO_REDUCTION,
    .formats = 1 << FORMAT_JSON | 1 << FORMAT_SARIF | 1 << FORMAT_DOT | 1 << FORMAT_SVG |
               1 << FORMAT_PNG | 1 << FORMAT_PDF | 1 << FORMAT_PROMELA | 1 << FORMAT_HTML,
    .run = run,
};
