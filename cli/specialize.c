/* tdn specialize: the program, simplified for fixed values of its inputs. */
#include "cli/command.h"

#include "cli/emit.h"

static Status run(Job *job) {
    job->specializes = true;
    if (!job_program(job))
        return STATUS_ERROR;
    Units units = source_units(job->library, job->names, &job->symbols);
    Editor editor = {0};
    EditedProgram program = edited_program(&editor, &units, &job->sources, &job->symbols);
    bool is_written = emit_program(job, &program);
    edited_program_free(&program);
    editor_free(&editor);
    VECTOR_FREE(&units);
    return is_written ? STATUS_DONE : STATUS_ERROR;
}

const Command specialize_command = {
    .name = "specialize",
    .summary = "the program, simplified for fixed values of its inputs",
    .description =
        "Gives each variable its value where the program takes it in, follows the values\n"
        "through calls and rendezvous, and deletes the branches, assignments and\n"
        "subprograms that are then of no use. Every line keeps its number.",
    .examples = "  tdn specialize main.adb --set Verbose=False --set Workers=4 --emit fixed\n"
                "  tdn specialize -P server.gpr --set Config.Mode=Batch --emit batch",
    .options = 1 << OPTION_SET | 1 << OPTION_EMIT,
    .required = 1 << OPTION_SET | 1 << OPTION_EMIT,
    .run = run,
};
