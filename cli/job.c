/* Runs the stages that a command asks for, and guards its output. */
#include "cli/job.h"

#include "base/memory.h"
#include "cli/settings.h"
#include "export/saved/saved.h"
#include "parser/flow/lower.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

const char *job_saved_net(const Job *job) {
    FOR_EACH (CString, input, job->options.library.inputs)
        if (is_saved_net(*input))
            return *input;
    return NULL;
}

static Library *open_library(Job *job) {
    const Options *options = &job->options;
    const char *saved = job_saved_net(job);
    if (!saved)
        return library_open(&options->library, &job->sources, &job->symbols, &job->diagnostics);
    const char *extra = options->library.inputs.count > 1 ? "other input" : program_option(options);
    if (extra) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "%s is a saved net, which holds a whole program and takes no %s", saved, extra);
        return NULL;
    }
    if (!read_saved_net(saved, &job->saved, &job->diagnostics))
        return NULL;
    return library_restore(&job->saved, &job->sources, &job->symbols, &job->diagnostics);
}

Resolution *job_names(Job *job, Extent extent) {
    if (job->names)
        return job->names;
    Progress *progress = job->diagnostics.progress;
    progress_show(progress, "reading the sources");
    if (!job->library)
        job->library = open_library(job);
    progress_hide(progress);
    if (!job->library || job->diagnostics.errors)
        return NULL;
    end_phase(&job->diagnostics, "parse");
    progress_show(progress, "resolving names");
    job->names =
        program_resolve(job->library, extent, &job->sources, &job->symbols, &job->diagnostics);
    progress_hide(progress);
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

bool job_program(Job *job) {
    if (job->program.bodies.count)
        return !job->diagnostics.errors;
    if (!job_names(job, RESOLVE_CLOSURE))
        return false;
    progress_show(job->diagnostics.progress, "finding definitions and uses");
    if (job->is_revisable)
        job->lowering = lower_program_revisably(&job->program, job->library, job->names,
                                                &job->sources, &job->symbols, &job->diagnostics);
    else
        lower_program(&job->program, job->library, job->names, &job->sources, &job->symbols,
                      &job->diagnostics);
    progress_hide(job->diagnostics.progress);
    end_phase(&job->diagnostics, "define-use");
    return !job->diagnostics.errors &&
           (!job->options.settings.count ||
            apply_settings(job, job->specializes ? DROP_ALL : DROP_DEAD_CODE));
}

/* They are a third of the memory, which the net can then use. */
static void drop_unneeded_trees(Job *job) {
    const Options *options = &job->options;
    if (options->format == FORMAT_HTML || options->format == FORMAT_XML ||
        has_option(options, OPTION_EMIT))
        return;
    resolution_free(job->names);
    job->names = NULL;
    library_drop_units(job->library);
    /* The gaps that they leave are too small for the working arrays of so long a body. */
    enum { MANY_STEPS = 250000 };
    FOR_EACH (const Body, body, job->program.bodies)
        if (body->step_count > MANY_STEPS)
            release_free_memory();
}

Net *job_net(Job *job) {
    if (!job->net && !job_program(job))
        return NULL;
    if (!read_criteria(job)) {
        if (job->options.settings.count)
            report(
                &job->diagnostics, SEVERITY_NOTE, NO_SPAN,
                "--set has removed the conditions that it decides, and the code that cannot run");
        return NULL;
    }
    if (!job->net) {
        drop_unneeded_trees(job);
        progress_show(job->diagnostics.progress, "building the net");
        job->net = net_build(&job->program, &job->diagnostics);
        progress_hide(job->diagnostics.progress);
    }
    return job->diagnostics.errors ? NULL : job->net;
}

SliceOptions job_slice_options(Job *job) {
    const Options *options = &job->options;
    if (slices_ignore_time(job->net))
        report(&job->diagnostics, SEVERITY_NOTE, NO_SPAN,
               "paths that go back in time are too costly to rule out here, and are kept");
    return (SliceOptions){has_option(options, OPTION_FORWARD), options->depth, options->edges,
                          has_option(options, OPTION_ASSUME_TERMINATION), NULL};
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
    return has_source_extension(path) || file_set_has(&job->checked, path) ||
           (job->library && library_has_read(job->library, path));
}

SearchOptions job_search_options(const Job *job) {
    return (SearchOptions){job->options.max_states, has_option(&job->options, OPTION_NO_REDUCTION),
                           job->diagnostics.progress};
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
    const char *name = format_name(options->format);
    if (job->capture && job->output.stream == stdout) {
        if (format_is_binary(options->format)) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "JSON cannot hold %s; give -o FILE.%s", name, name);
            return NULL;
        }
        job->output.stream = open_buffer(job->capture);
    } else if (format_is_binary(options->format) && output_is_terminal(&job->output)) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "a terminal cannot show %s; give -o FILE.%s, or redirect the output", name, name);
        return NULL;
    }
    return job->output.stream;
}

bool job_finish(Job *job, bool is_good) {
    progress_hide(job->diagnostics.progress);
    bool is_committed = is_good && output_commit(&job->output, &job->diagnostics);
    criterion_free(&job->goal);
    output_discard(&job->output);
    FOR_EACH (Criterion, criterion, job->criteria)
        criterion_free(criterion);
    VECTOR_FREE(&job->criteria);
    return is_committed;
}

void job_free(Job *job) {
    job_finish(job, false);
    if (job->net)
        net_free(job->net);
    lowering_free(job->lowering);
    program_free(&job->program);
    if (job->names)
        resolution_free(job->names);
    if (job->library)
        library_free(job->library);
    snapshot_free(&job->saved);
    file_set_free(&job->checked);
    symbol_table_free(&job->symbols);
    sources_free(&job->sources);
    options_free(&job->options);
}
