/* tdn check: syntax errors, missing units and unresolved names. */
#include "cli/command.h"

#include "export/visible.h"

static Status run(Job *job) {
    uint32_t files = 0;
    if (has_option(&job->options, OPTION_SYNTAX_ONLY))
        files = library_check_syntax(&job->options.library, &job->diagnostics);
    else if (job_library(job))
        files = job->sources.files.count;
    FILE *out = job->diagnostics.errors ? NULL : job_output(job);
    if (!out)
        return STATUS_ERROR;
    uint32_t warnings = job->diagnostics.warnings;
    fprintf(out, "%u file%s checked: no errors, %u warning%s\n", files, plural(files), warnings,
            plural(warnings));
    return STATUS_DONE;
}

const Command check_command = {
    .name = "check",
    .summary = "syntax errors, missing units and unresolved names",
    .description = "Reports syntax errors, and warns of missing units and of names that cannot be\n"
                   "resolved, which make a net coarser. It checks no other rule of the language.",
    .examples = "  tdn check main.adb -I ../lib\n"
                "  tdn check -P server.gpr -X MODE=release\n"
                "  tdn check --syntax-only --std 83 legacy/",
    .options = 1 << OPTION_SYNTAX_ONLY,
    .run = run,
};
