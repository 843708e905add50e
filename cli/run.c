/* tdn run: builds an instrumented copy of the program, runs it, and keeps its trace. */
#include "cli/command.h"

#include "cli/emit.h"
#include "cli/run/build.h"
#include "cli/run/ending.h"

#include <fcntl.h>
#include <string.h>

static bool has_usable_options(Job *job) {
    const Options *options = &job->options;
    const char *fault = NULL;
    if (!options->emit && !options->output)
        fault = "'tdn run' needs -o TRACE, a file for the trace; or --emit DIR";
    else if (options->emit && (has_option(options, OPTION_OUTPUT) ||
                               has_option(options, OPTION_TIMEOUT) || options->arguments.count))
        fault = "--emit runs nothing, so it takes no -o, --timeout or arguments for the program";
    if (fault)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "%s", fault);
    return !fault && (options->emit || has_build_tools(job));
}

/* Those of the projects that a project imports are built as they are. */
static Units units_to_instrument(Job *job) {
    Units units = source_units(job->library, job->names, &job->symbols);
    uint32_t kept = 0;
    FOR_EACH (const Unit *, unit, units)
        if (!named_project(&job->options.library) || (*unit)->origin == ORIGIN_INPUT)
            units.items[kept++] = *unit;
    units.count = kept;
    return units;
}

static bool keep_trace(Workshop *workshop, const char *path, Outcome outcome) {
    Job *job = workshop->job;
    Trace trace = {0};
    Run run = {0};
    const char *fault = trace_load(&trace, path, &workshop->arena);
    if (!fault)
        fault = run_open(&run, &trace, &job->program, &workshop->arena);
    if (fault) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "the program left no usable trace: %s",
               fault);
    } else {
        Ending ending = outcome.timed_out ? ENDING_TIMEOUT
                        : outcome.signal  ? ENDING_SIGNAL
                                          : ENDING_EXIT;
        trace_seal(&trace, ending, (uint32_t)(outcome.signal ? outcome.signal : outcome.status),
                   job->output.stream);
        report_ending(&run, outcome, &job->diagnostics);
        report_losses(&trace, &job->diagnostics);
    }
    run_free(&run);
    trace_free(&trace);
    return !fault;
}

static bool record(Workshop *workshop, const char *program) {
    Job *job = workshop->job;
    Launch launch = {.trace = path_join(&workshop->arena, workshop->folder, "trace"),
                     .seconds = job->options.timeout,
                     .stack_limit = job->stack_limit};
    PUSH(&launch.words, program);
    append_strings(&launch.words, &job->options.arguments);
    Outcome outcome = run_process(&workshop->supervisor, &launch);
    VECTOR_FREE(&launch.words);
    if (outcome.signal || outcome.status >= 0)
        return keep_trace(workshop, launch.trace, outcome);
    report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot start the program: %s",
           outcome.error ? strerror(outcome.error) : "interrupted");
    return false;
}

static bool build_and_record(Job *job, const Instrumented *instrumented, const Units *units) {
    if (!library_main(job->library)) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "there is no main subprogram to run; name one with --main");
        return false;
    }
    Workshop workshop;
    if (!job_output(job) || !workshop_open(&workshop, job))
        return false;
    fcntl(fileno(job->output.stream), F_SETFD, FD_CLOEXEC);
    const char *program = build_program(&workshop, instrumented, units);
    bool is_recorded = program && record(&workshop, program);
    workshop_close(&workshop);
    return is_recorded;
}

static Status run(Job *job) {
    const Options *options = &job->options;
    Method method = has_option(options, OPTION_METHOD) ? options->method : METHOD_DYNAMIC;
    if (!has_usable_options(job) || !job_program(job))
        return STATUS_ERROR;
    /* Its notes are about slices. */
    Diagnostics quiet = {.sources = &job->sources};
    if (method >= METHOD_D3)
        job->net = net_build(&job->program, &quiet);
    Units units = units_to_instrument(job);
    Instrumented instrumented = instrument_program(&(Instrumenting){
        job->library, job->names, &job->symbols, &job->program, job->net, &units, method});
    end_phase(&job->diagnostics, "instrument");
    bool is_done = options->emit ? emit_program(job, &instrumented.program)
                                 : build_and_record(job, &instrumented, &units);
    edited_program_free(&instrumented.program);
    VECTOR_FREE(&units);
    return is_done ? STATUS_DONE : STATUS_ERROR;
}

const Command run_command = {
    .name = "run",
    .summary = "runs the program, and records a trace for slices of that run",
    .description =
        "Builds an instrumented copy of the program with GNAT and runs it here, with the\n"
        "words after -- as its arguments. The trace goes to the file of -o, however the\n"
        "program ends, and by default has enough for every method of 'tdn slice --trace'.",
    .examples = "  tdn run -o run.trace main.adb -- 4 9\n"
                "  tdn run -o hang.trace -P server.gpr --timeout 5 --method statement-mark\n"
                "  tdn run main.adb --emit instrumented",
    .options = 1 << OPTION_METHOD | 1 << OPTION_TIMEOUT | 1 << OPTION_EMIT,
    .runs_program = true,
    .run = run,
};
