/* Each round edits the texts of a snapshot, and loads the program from that again. No file is
 * read twice, and none is written. */
#include "cli/settings.h"

#include "base/relation.h"
#include "parser/flow/lower.h"

#include <string.h>

static Subject subject_of(Job *job) {
    return (Subject){job->library, job->names, &job->sources, &job->symbols, &job->diagnostics};
}

static void take_snapshot(Job *job, Snapshot *original) {
    *original = job->saved;
    job->saved = library_snapshot(job->library);
    snapshot_detach(&job->saved);
}

static void store_edits(Job *job, Editor *editor) {
    Map is_done = {0};
    IdVector files = {0};
    FOR_EACH (const Edit, edit, editor->edits)
        if (map_add(&is_done, edit->span.file))
            PUSH(&files, edit->span.file);
    FOR_EACH_ID (file, ids_view(&files))
        FOR_EACH (SnapshotFile, saved, job->saved.files)
            if (strcmp(saved->path, source_path(&job->sources, file)) == 0)
                saved->text = edited_text(editor, &job->sources, file, &job->saved.arena);
    VECTOR_FREE(&files);
    map_free(&is_done);
}

static void unload(Job *job) {
    program_free(&job->program);
    resolution_free(job->names);
    library_free(job->library);
    sources_free(&job->sources);
    job->sources = (Sources){0};
    job->names = NULL;
}

/* Its warnings were shown for the original. */
static bool reload(Job *job, Editor *editor, bool needs_graph) {
    store_edits(job, editor);
    editor_free(editor);
    *editor = (Editor){0};
    unload(job);
    Diagnostics shown = job->diagnostics;
    job->diagnostics = (Diagnostics){.sources = &job->sources};
    job->library = library_restore(&job->saved, &job->sources, &job->symbols, &job->diagnostics);
    if (job->library && !job->diagnostics.errors)
        job->names = program_resolve(job->library, RESOLVE_CLOSURE, &job->sources, &job->symbols,
                                     &job->diagnostics);
    if (job->names && !job->diagnostics.errors && needs_graph)
        lower_program(&job->program, job->library, job->names, &job->sources, &job->symbols,
                      &job->diagnostics);
    bool is_loaded = job->names && !job->diagnostics.errors;
    job->diagnostics = shown;
    if (!is_loaded)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the specialized program is not valid Ada, which is a fault of tdn's");
    return is_loaded;
}

bool apply_settings(Job *job, Thoroughness thoroughness) {
    const Strings *settings = &job->options.settings;
    if (!check_settings(subject_of(job), settings))
        return false;
    Snapshot original;
    take_snapshot(job, &original);
    Editor editor = {0};
    bool is_fine = true;
    for (uint32_t i = 0; is_fine && i < settings->count; i++)
        is_fine = fix_input(subject_of(job), settings->items[i], &editor) &&
                  reload(job, &editor, i + 1 == settings->count);
    while (is_fine && simplify(subject_of(job), &job->program, thoroughness, &editor))
        is_fine = reload(job, &editor, true);
    editor_free(&editor);
    snapshot_free(&original);
    end_phase(&job->diagnostics, "specialize");
    return is_fine;
}
