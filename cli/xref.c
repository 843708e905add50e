/* tdn xref: the declaration that each name refers to. */
#include "cli/command.h"

#include "export/xref.h"

static Status run(Job *job) {
    const Resolution *names = job_names(job, RESOLVE_INPUTS);
    FILE *out = names ? job_output(job) : NULL;
    if (!out)
        return STATUS_ERROR;
    References references = program_references(names);
    if (job->options.format == FORMAT_JSON)
        write_xref_json(out, &job->sources, &references);
    else
        write_xref_text(out, &job->sources, &references);
    VECTOR_FREE(&references);
    return STATUS_DONE;
}

const Command xref_command = {
    .name = "xref",
    .summary = "the declaration that each name refers to",
    .description =
        "Lists each name in the inputs, whether it is read, written or called, and its\n"
        "first declaration: the spec and not the body, the partial view and not the full\n"
        "one, the generic's own for a name in an instance.",
    .examples = "  tdn xref main.adb\n"
                "  tdn xref src/ -I ../lib -o names.json",
    .formats = 1 << FORMAT_JSON,
    .run = run,
};
