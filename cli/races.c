/* tdn races: unsynchronised accesses to shared variables. */
#include "cli/command.h"

#include "cli/page.h"
#include "export/page/findings.h"
#include "export/races.h"
#include "export/sarif.h"

static Status run(Job *job) {
    const Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    progress_show(job->diagnostics.progress, "looking for races");
    RaceReport report = find_races(net, job_search_options(job), &job->diagnostics);
    progress_hide(job->diagnostics.progress);
    Status status = report.races.count > report.silenced ? STATUS_FOUND : STATUS_DONE;
    if (job->options.format == FORMAT_JSON)
        write_races_json(out, net, &report);
    else if (job->options.format == FORMAT_SARIF)
        write_races_sarif(out, net, &report);
    else if (job->options.format == FORMAT_TEXT)
        write_races_text(out, net, &report);
    else if (!job_write_page(job, NULL, race_findings(net, &report), out))
        status = STATUS_ERROR;
    race_report_free(&report);
    return status;
}

const Command races_command = {
    .name = "races",
    .summary = "unsynchronised accesses to shared variables",
    .description = "Lists, for each variable that is neither protected nor atomic, the accesses\n"
                   "that may happen in parallel with a write, and the calls that lead to them.\n"
                   "The comment '--  tdn: ignore race' silences a declaration or an access. The\n"
                   "exit status is 1 if there is a finding.",
    .examples = "  tdn races main.adb\n"
                "  tdn races -P server.gpr -o races.sarif",
    .options = 1 << OPTION_SET | 1 << OPTION_MAX_STATES | 1 << OPTION_NO_REDUCTION,
    .formats = 1 << FORMAT_JSON | 1 << FORMAT_SARIF | 1 << FORMAT_HTML,
    .run = run,
};
