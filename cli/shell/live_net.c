/* After a change of layout only the spans of the program move. After any other the whole program is
 * parsed, resolved and lowered again, by the same code as in any command, and the net is kept only
 * if that gives the same graph. */
#include "cli/shell/live_net.h"

#include "base/memory.h"
#include "parser/syntax/layout.h"
#include "taskdep/net/reuse.h"

#include <string.h>

/* ---- Which sources differ ---- */

static bool has_text(const SourceFile *file, Text text) {
    return file->length == text.length && memcmp(file->text, text.text, text.length) == 0;
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const CString *)left, *(const CString *)right);
}

/* Predefined specs come and go with the with clauses, and are not worth naming. */
static void list_changes(const Job *former, const Job *fresh, Strings *files, Arena *arena) {
    SymbolTable paths = {0};
    Map unmatched = {0};
    FOR_EACH (SourceFile, file, former->sources.files)
        map_put_pointer(&unmatched, symbol_of(&paths, file->path), file);
    for (FileId id = 0; id < fresh->sources.files.count; id++) {
        const SourceFile *file = &fresh->sources.files.items[id];
        Symbol path = symbol_of(&paths, file->path);
        const SourceFile *old = map_get_pointer(&unmatched, path);
        if (old ? !has_text(old, (Text){file->text, file->length})
                : !library_is_predefined(fresh->library, id))
            PUSH(files, arena_format(arena, "%s", file->path));
        map_put_pointer(&unmatched, path, NULL);
    }
    for (FileId id = 0; id < former->sources.files.count; id++) {
        const char *path = source_path(&former->sources, id);
        if (map_get_pointer(&unmatched, symbol_of(&paths, path)) &&
            !library_is_predefined(former->library, id))
            PUSH(files, arena_format(arena, "%s", path));
    }
    map_free(&unmatched);
    symbol_table_free(&paths);
}

/* ---- Changes of layout ---- */

static FileId file_at(const Sources *sources, const char *path) {
    for (FileId file = 0; file < sources->files.count; file++)
        if (strcmp(source_path(sources, file), path) == 0)
            return file;
    return NONE;
}

static bool shift_file(LiveNet *live, FileId file, Text text) {
    Job *job = live->job;
    AdaVersion version = library_version(job->library, file);
    Shifts shifts = {0};
    bool has_moved = version != ADA_DEFAULT &&
                     differs_only_in_layout(&job->sources, file, version, text, &shifts) &&
                     net_shift(live->net, &live->program, file, &shifts);
    VECTOR_FREE(&shifts);
    if (has_moved) {
        sources_replace(&job->sources, file, text);
        live->has_old_trees = true;
    }
    return has_moved;
}

/* False as soon as a path is no source, or more than its layout has changed. */
static bool follow_layout(LiveNet *live, const Strings *changed, Strings *files, Arena *arena) {
    const Sources *sources = &live->job->sources;
    bool has_followed = true;
    for (uint32_t i = 0; has_followed && i < changed->count; i++) {
        const char *path = changed->items[i];
        FileId file = file_at(sources, path);
        Buffer now = {0};
        has_followed = file != NONE && is_regular_file(path) &&
                       !read_text_as(path, live->job->options.library.charset, &now).problem &&
                       now.text;
        Text text = {now.text, (uint32_t)now.length};
        if (has_followed && !has_text(&sources->files.items[file], text)) {
            has_followed = shift_file(live, file, text);
            if (has_followed)
                PUSH(files, arena_format(arena, "%s", path));
        }
        free(now.text);
    }
    if (has_followed)
        watch_confirm(&live->watch, changed);
    return has_followed;
}

/* ---- Reading again ---- */

/* Its options are borrowed. */
static void discard_job(Job *job) {
    job->options = (Options){0};
    job_free(job);
    free(job);
}

static void discard_own_job(LiveNet *live) {
    if (!live->job)
        return;
    live->job->program = (Program){0};
    live->job->net = NULL;
    discard_job(live->job);
}

static void discard_net(LiveNet *live) {
    if (live->net)
        net_free(live->net);
    program_free(&live->program);
    message_log_free(&live->notes);
}

static void watch_job(LiveNet *live, const Job *job, time_t since) {
    Strings paths = {0};
    if (job_saved_net(job))
        PUSH(&paths, job_saved_net(job));
    library_consulted(job->library, &paths);
    watch_paths(&live->watch, &paths, since);
    VECTOR_FREE(&paths);
}

static void build_net(LiveNet *live, Diagnostics *diagnostics) {
    Diagnostics noting = {.log = &live->notes};
    uint32_t first = logged_count(diagnostics);
    live->net = net_build(&live->program, diagnostics);
    for (uint32_t i = first; i < logged_count(diagnostics); i++)
        report(&noting, diagnostics->log->items[i].severity, NO_SPAN, "%s",
               diagnostics->log->items[i].text);
}

/* Makes the job its own, with a net. True if that is the former one. */
static bool adopt(LiveNet *live, Job *job) {
    bool is_kept = live->net && net_move(live->net, &live->program, &job->program);
    if (is_kept) {
        program_free(&job->program);
    } else {
        discard_net(live);
        live->program = job->program;
    }
    discard_own_job(live);
    end_phase(&job->diagnostics, "compare");
    if (is_kept)
        FOR_EACH (const Message, note, live->notes)
            report(&job->diagnostics, note->severity, NO_SPAN, "%s", note->text);
    else
        build_net(live, &job->diagnostics);
    live->job = job;
    live->has_old_trees = false;
    job->program = live->program;
    job->net = live->net;
    return is_kept;
}

static Freshness read_again(LiveNet *live, Diagnostics *diagnostics, Strings *files, Arena *arena) {
    time_t start = time(NULL);
    Job *job = ALLOCATE(Job, 1);
    job->options = *live->options;
    job->diagnostics = *diagnostics;
    job->diagnostics.sources = &job->sources;
    bool was_stale = live->is_stale;
    live->is_stale = !job_program(job);
    if (live->is_stale) {
        discard_job(job);
        return NET_STALE;
    }
    watch_job(live, job, start);
    if (live->job)
        list_changes(live->job, job, files, arena);
    bool is_kept = adopt(live, job);
    diagnostics->phase_start = job->diagnostics.phase_start;
    if (!is_kept)
        return NET_REBUILT;
    return files->count || was_stale ? NET_KEPT : NET_UNCHANGED;
}

/* Messages are held back until it is known whether there is anything new. */
static Freshness read_quietly(LiveNet *live, Diagnostics *diagnostics, Strings *files,
                              Arena *arena) {
    Buffer held = {0};
    FILE *stream = diagnostics->stream;
    uint32_t logged = logged_count(diagnostics);
    diagnostics->stream = open_buffer(&held);
    Freshness freshness = read_again(live, diagnostics, files, arena);
    fclose(diagnostics->stream);
    diagnostics->stream = stream;
    if (freshness == NET_UNCHANGED)
        diagnostics->log->count = logged;
    else if (stream)
        fwrite(held.text, 1, held.length, stream);
    free(held.text);
    return freshness;
}

/* The last good text is now only in memory. Remarks may point into an older one. */
static void renew_trees(LiveNet *live) {
    MessageLog unheard = {0};
    Job *job = ALLOCATE(Job, 1);
    job->diagnostics = (Diagnostics){.sources = &job->sources, .log = &unheard};
    job->saved = library_snapshot(live->job->library);
    snapshot_detach(&job->saved);
    FOR_EACH (Remark, remark, job->saved.remarks)
        remark->span = NO_SPAN;
    job->library = library_restore(&job->saved, &job->sources, &job->symbols, &job->diagnostics);
    if (job->library && job_program(job))
        adopt(live, job);
    else
        discard_job(job);
    live->job->diagnostics.log = NULL;
    message_log_free(&unheard);
}

/* An error may have any cause, so after one every update reads again. */
Freshness live_net_update(LiveNet *live, bool needs_trees, Diagnostics *diagnostics, Strings *files,
                          Arena *arena) {
    Strings changed = {0};
    watch_changes(&live->watch, &changed);
    bool is_current = live->job && !live->is_stale &&
                      (needs_trees ? !changed.count && !live->has_old_trees
                                   : follow_layout(live, &changed, files, arena));
    VECTOR_FREE(&changed);
    end_phase(diagnostics, "watch");
    Freshness freshness = files->count ? NET_KEPT : NET_UNCHANGED;
    if (!is_current)
        freshness = read_quietly(live, diagnostics, files, arena);
    if (needs_trees && live->job && live->has_old_trees)
        renew_trees(live);
    if (files->count)
        qsort(files->items, files->count, sizeof(CString), compare_paths);
    return freshness;
}

void live_net_free(LiveNet *live) {
    discard_own_job(live);
    discard_net(live);
    watch_free(&live->watch);
}
