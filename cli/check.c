/* tdn check: syntax errors, missing units and unresolved names. */
#include "cli/command.h"

#include "base/map.h"
#include "export/visible.h"

/* Predefined units do not count: their number depends on whether GNAT is installed. */
static uint32_t count_files(const Job *job) {
    const UnitList lists[] = {library_inputs(job->library), program_units(job->names)};
    Map files = {0};
    uint32_t count = 0;
    for (const UnitList *list = lists; list < lists + 2; list++)
        for (uint32_t i = 0; i < list->count; i++)
            if (list->items[i]->origin != ORIGIN_PREDEFINED)
                count += map_add(&files, list->items[i]->file);
    map_free(&files);
    return count;
}

static Status run(Job *job) {
    uint32_t files = 0;
    ProgramCounts counts = {0};
    bool is_syntax_only = has_option(&job->options, OPTION_SYNTAX_ONLY);
    if (is_syntax_only && job_saved_net(job)) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "--syntax-only reads Ada files, and %s is a saved net", job_saved_net(job));
    } else if (is_syntax_only) {
        progress_show(job->diagnostics.progress, "reading the sources");
        files = library_check_syntax(&job->options.library,
                                     job->options.output ? &job->checked : NULL, &job->diagnostics);
        progress_hide(job->diagnostics.progress);
    } else if (job_names(job, RESOLVE_CLOSURE)) {
        files = count_files(job);
        counts = program_counts(job->names);
    }
    FILE *out = job->diagnostics.errors ? NULL : job_output(job);
    if (!out)
        return STATUS_ERROR;
    uint32_t warnings = job->diagnostics.warnings;
    uint32_t left_out = job->library ? library_left_out(job->library) : 0;
    fprintf(out, "%u file%s checked: ", files, plural(files));
    if (left_out)
        fprintf(out, "%u more left out", left_out);
    else
        fputs("no errors", out);
    fprintf(out, ", %u warning%s\n", warnings, plural(warnings));
    if (counts.unresolved || counts.missing_units)
        fprintf(out, "%u unit%s missing, %u of %u name%s unresolved\n", counts.missing_units,
                plural(counts.missing_units), counts.unresolved, counts.names,
                plural(counts.names));
    return left_out ? STATUS_ERROR : STATUS_DONE;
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
