/* Gathers what a page shows. */
#include "cli/page.h"

#include <string.h>

/* The inputs and all else that was resolved, but for the predefined library. */
static References references_of(const Job *job) {
    VECTOR(const Unit *) units = {0};
    UnitList inputs = library_inputs(job->library), resolved = program_units(job->names);
    FOR_EACH (const Unit *const, unit, inputs)
        PUSH(&units, *unit);
    FOR_EACH (const Unit *const, unit, resolved)
        if ((*unit)->origin == ORIGIN_FOUND)
            PUSH(&units, *unit);
    References references = references_in(job->names, (UnitList){units.items, units.count});
    VECTOR_FREE(&units);
    return references;
}

/* The main subprogram, or the last part of the path of a library. */
static const char *title_of(const Job *job) {
    if (!job->program.is_library)
        return job->program.bodies.items[ENVIRONMENT_BODY].name;
    const char *path = library_name(job->library);
    const char *slash = strrchr(path, '/');
    return slash && slash[1] ? slash + 1 : path;
}

bool job_write_page(Job *job, const SliceResult *slice, json_t *report, FILE *out) {
    const Options *options = &job->options;
    Page page = {.net = job->net,
                 .title = title_of(job),
                 .references = references_of(job),
                 .options = {has_option(options, OPTION_FORWARD), options->depth, options->edges,
                             has_option(options, OPTION_ASSUME_TERMINATION)},
                 .slice = slice,
                 .criteria = job->criteria.items,
                 .goal = &job->goal,
                 .report = report};
    bool is_written = write_page(out, &page, &job->diagnostics);
    VECTOR_FREE(&page.references);
    json_decref(report);
    return is_written;
}
