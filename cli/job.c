/* Runs the stages that a command asks for, and guards its output. */
#include "cli/job.h"

#include "base/memory.h"
#include "parser/flow/lower.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

Resolution *job_names(Job *job, Extent extent) {
    job->library =
        library_open(&job->options.library, &job->sources, &job->symbols, &job->diagnostics);
    if (!job->library || job->diagnostics.errors)
        return NULL;
    end_phase(&job->diagnostics, "parse");
    job->names =
        program_resolve(job->library, extent, &job->sources, &job->symbols, &job->diagnostics);
    end_phase(&job->diagnostics, "names");
    return job->diagnostics.errors ? NULL : job->names;
}

static bool read_criteria(Job *job) {
    for (uint32_t i = 0; i < job->options.places.count; i++) {
        PUSH(&job->criteria, (Criterion){0});
        if (!criterion_parse(&job->program, job->options.places.items[i], &job->diagnostics,
                             &LAST(&job->criteria)))
            return false;
    }
    return !job->options.goal ||
           criterion_parse(&job->program, job->options.goal, &job->diagnostics, &job->goal);
}

Net *job_net(Job *job) {
    if (!job_names(job, RESOLVE_CLOSURE))
        return NULL;
    lower_program(&job->program, job->library, job->names, &job->sources, &job->symbols,
                  &job->diagnostics);
    end_phase(&job->diagnostics, "define-use");
    if (job->diagnostics.errors || !read_criteria(job))
        return NULL;
    job->net = net_build(&job->program, &job->diagnostics);
    return job->diagnostics.errors ? NULL : job->net;
}

SliceOptions job_slice_options(Job *job) {
    const Options *options = &job->options;
    if (slices_ignore_time(job->net))
        report(&job->diagnostics, SEVERITY_NOTE, NO_SPAN,
               "paths that go back in time are too costly to rule out here, and are kept");
    return (SliceOptions){has_option(options, OPTION_FORWARD), options->depth, options->edges,
                          has_option(options, OPTION_ASSUME_TERMINATION)};
}

static bool has_source_extension(const char *path) {
    static const char *const extensions[] = {".adb", ".ads", ".ada", ".gpr"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(extensions); i++)
        if (strcasecmp(dot, extensions[i]) == 0)
            return true;
    return false;
}

static bool is_source(const Job *job, const char *path) {
    struct stat file, input;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return false;
    const Strings *inputs = &job->options.library.inputs;
    for (uint32_t i = 0; i < inputs->count; i++)
        if (stat(inputs->items[i], &input) == 0 && input.st_dev == file.st_dev &&
            input.st_ino == file.st_ino)
            return true;
    return has_source_extension(path) || (job->library && library_has_read(job->library, path));
}

SearchOptions job_search_options(const Job *job) {
    return (SearchOptions){job->options.max_states, has_option(&job->options, OPTION_NO_REDUCTION),
                           isatty(STDERR_FILENO) ? stderr : NULL};
}

FILE *job_output(Job *job) {
    const Options *options = &job->options;
    if (options->output && is_source(job, options->output)) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "-o would overwrite the source file %s; choose another name", options->output);
        return NULL;
    }
    if (!output_open(&job->output, options->output, &job->diagnostics))
        return NULL;
    if (format_is_binary(options->format) && output_is_terminal(&job->output)) {
        const char *name = format_name(options->format);
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "a terminal cannot show %s; give -o FILE.%s, or redirect the output", name, name);
        return NULL;
    }
    return job->output.stream;
}

void job_free(Job *job) {
    criterion_free(&job->goal);
    output_discard(&job->output);
    FOR_EACH (Criterion, criterion, job->criteria)
        criterion_free(criterion);
    VECTOR_FREE(&job->criteria);
    if (job->net)
        net_free(job->net);
    program_free(&job->program);
    if (job->names)
        resolution_free(job->names);
    if (job->library)
        library_free(job->library);
    symbol_table_free(&job->symbols);
    sources_free(&job->sources);
    options_free(&job->options);
}
