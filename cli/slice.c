/* tdn slice: what affects a place, or what it affects. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/emit.h"
#include "export/ada/slice.h"
#include "export/slice.h"

/* Only a whole backward slice can run. */
static bool may_emit(Job *job) {
    static const OptionId partial[] = {OPTION_FORWARD, OPTION_TO, OPTION_DEPTH, OPTION_EDGES,
                                       OPTION_ASSUME_TERMINATION};
    for (size_t i = 0; i < COUNT_OF(partial); i++) {
        if (has_option(&job->options, partial[i])) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "--emit cannot go with %s: only a whole backward slice is a program",
                   option_name(partial[i]));
            return false;
        }
    }
    return true;
}

static bool emit_slice(Job *job) {
    Units units = source_units(job->library, job->names, &job->symbols);
    EditedProgram program =
        sliced_program(job->net, job->criteria.items, job->criteria.count, &units, &job->symbols);
    bool is_written = emit_program(job, &program);
    edited_program_free(&program);
    VECTOR_FREE(&units);
    return is_written;
}

static Status run(Job *job) {
    const Options *options = &job->options;
    Net *net = !options->emit || may_emit(job) ? job_net(job) : NULL;
    FILE *out = net ? job_output(job) : NULL;
    if (!out || (options->emit && !emit_slice(job)))
        return STATUS_ERROR;
    if (options->emit && !has_option(options, OPTION_OUTPUT) && !has_option(options, OPTION_FORMAT))
        return STATUS_DONE;
    SliceOptions how = job_slice_options(job);
    IdVector statements =
        options->goal ? chop_net(net, job->criteria.items, job->criteria.count, &job->goal, how)
                      : slice_net(net, job->criteria.items, job->criteria.count, how);
    IdVector criterion = {0};
    FOR_EACH (const Criterion, each, job->criteria)
        ids_append(&criterion, ids_view(&each->statements));
    ids_append(&criterion, ids_view(&job->goal.statements));
    ids_sort_unique(&criterion);

    SliceResult slice = {.net = net,
                         .statements = ids_view(&statements),
                         .criterion = ids_view(&criterion),
                         .places = options->places.items,
                         .place_count = options->places.count,
                         .goal = options->goal,
                         .forward = how.forward};
    if (options->format == FORMAT_JSON)
        print_slice_json(out, &slice);
    else if (options->format == FORMAT_LINES)
        print_slice_lines(out, &slice);
    else
        print_slice_text(out, &slice, output_takes_color(&job->output));
    VECTOR_FREE(&statements);
    VECTOR_FREE(&criterion);
    return STATUS_DONE;
}

const Command slice_command = {
    .name = "slice",
    .summary = "the statements that affect a place, or that it affects",
    .description =
        "Shows the statements that can change whether PLACE is reached or the values it\n"
        "sees, under any schedule. They are marked >, and PLACE itself *. With --at\n"
        "repeated, the slices are united.",
    .examples = "  tdn slice main.adb --at main.adb:42:Total\n"
                "  tdn slice main.adb --at buffer.adb:17 --forward --format lines\n"
                "  tdn slice main.adb --at main.adb:9 --to main.adb:42 --assume-termination\n"
                "  tdn slice main.adb --at main.adb:42:Total --emit sliced\n"
                "  tdn slice src/ --at main.adb:42 --depth 2 --edges data,comm",
    .options = 1 << OPTION_AT | 1 << OPTION_FORWARD | 1 << OPTION_DEPTH | 1 << OPTION_EDGES |
               1 << OPTION_TO | 1 << OPTION_ASSUME_TERMINATION | 1 << OPTION_EMIT,
    .required = 1 << OPTION_AT,
    .formats = 1 << FORMAT_LINES | 1 << FORMAT_JSON,
    .run = run,
};
