/* An edit inside bodies is followed in place. After any other the whole program is read again, by
 * the same code as in any command. */
#include "cli/shell/live_net.h"

#include "base/memory.h"
#include "taskdep/update/update.h"

#include <string.h>

/* What an update has found so far. */
typedef struct {
    Freshness freshness;
    Strings *files;
    Arena *arena;
} Changes;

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

/* ---- Jobs ---- */

/* Its options are borrowed. */
static void discard_job(Job *job) {
    if (!job)
        return;
    job->options = (Options){0};
    job_free(job);
    free(job);
}

static Job *new_job(const Options *options, const Diagnostics *diagnostics) {
    Job *job = ALLOCATE(Job, 1);
    job->options = *options;
    job->diagnostics = *diagnostics;
    job->diagnostics.sources = &job->sources;
    job->is_revisable = true;
    return job;
}

static void build_job_net(Job *job, Diagnostics *diagnostics) {
    progress_show(diagnostics->progress, "building the net");
    job->net = net_build_updatable(&job->program, diagnostics);
    progress_hide(diagnostics->progress);
}

static void adopt(LiveNet *live, Job *job) {
    discard_job(live->job);
    build_job_net(job, &job->diagnostics);
    live->job = job;
    live->first_steps = job->program.steps.count;
    live->age = AS_READ;
}

/* The last good text is only in memory. Remarks may point into an older one. */
static void restore(LiveNet *live) {
    MessageLog unheard = {0};
    Job *job = new_job(&(Options){0}, &(Diagnostics){.log = &unheard});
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

/* ---- Revising ---- */

static FileId file_at(const Sources *sources, const char *path) {
    for (FileId file = 0; file < sources->files.count; file++)
        if (strcmp(source_path(sources, file), path) == 0)
            return file;
    return NONE;
}

/* The former steps of revised bodies stay in the program until it is read again. */
static bool may_revise(const LiveNet *live) {
    enum { SOME_STEPS = 2000 };
    return live->job && live->age != SPOILT_BY_EDIT &&
           live->job->program.steps.count <= live->first_steps + live->first_steps / 2 + SOME_STEPS;
}

static Freshness update_net(Job *job, const Revisions *revisions, Diagnostics *diagnostics) {
    bool is_updated = net_update(job->net, revisions);
    end_phase(diagnostics, "update");
    if (is_updated)
        return revisions->count ? NET_UPDATED : NET_KEPT;
    net_free(job->net);
    build_job_net(job, diagnostics);
    return NET_REBUILT;
}

/* NET_STALE if the edit cannot be followed. The sources then keep their former text. */
static Freshness revise_file(LiveNet *live, FileId file, Text text, Diagnostics *diagnostics) {
    Job *job = live->job;
    const SourceFile *source = &job->sources.files.items[file];
    Arena arena = {0};
    Text former = {arena_string(&arena, source->text, source->length), source->length};
    Revisions revisions = {0};
    net_open(job->net);
    RevisionResult result = revise_program(job->lowering, &job->program, file, text, &revisions);
    end_phase(diagnostics, "revise");
    Freshness freshness = NET_STALE;
    if (result == SPOILT)
        sources_replace(&job->sources, file, former);
    else
        freshness = update_net(job, &revisions, diagnostics);
    Age age = result == SPOILT ? SPOILT_BY_EDIT : revisions.count ? RENUMBERED : MOVED;
    if (result != UNPARSABLE && age > live->age)
        live->age = age;
    VECTOR_FREE(&revisions);
    arena_free(&arena);
    return result == REVISED ? freshness : NET_STALE;
}

static Freshness follow_path(LiveNet *live, const char *path, Diagnostics *diagnostics) {
    const Sources *sources = &live->job->sources;
    FileId file = file_at(sources, path);
    Buffer now = {0};
    Freshness freshness = NET_STALE;
    if (file != NONE && is_regular_file(path) &&
        !read_text_as(path, live->options->library.charset, &now).problem && now.text) {
        Text text = {now.text, (uint32_t)now.length};
        freshness = has_text(&sources->files.items[file], text)
                        ? NET_UNCHANGED
                        : revise_file(live, file, text, diagnostics);
    }
    free(now.text);
    return freshness;
}

/* False as soon as a path is no source, or its edit cannot be followed. */
static bool follow_edits(LiveNet *live, const Strings *changed, Changes *changes,
                         Diagnostics *diagnostics) {
    FOR_EACH (CString, path, *changed) {
        Freshness freshness = follow_path(live, *path, diagnostics);
        if (freshness == NET_STALE)
            return false;
        if (freshness != NET_UNCHANGED)
            PUSH(changes->files, arena_format(changes->arena, "%s", *path));
        changes->freshness = freshness > changes->freshness ? freshness : changes->freshness;
        watch_confirm(&live->watch, &(Strings){path, 1, 1});
    }
    return true;
}

/* ---- Reading again ---- */

static void watch_job(LiveNet *live, const Job *job, time_t since) {
    Strings paths = {0};
    if (job_saved_net(job))
        PUSH(&paths, job_saved_net(job));
    library_consulted(job->library, &paths);
    watch_paths(&live->watch, &paths, since);
    VECTOR_FREE(&paths);
}

/* If the sources turn out to be the same, a net that is young enough stays. */
static void read_again(LiveNet *live, Age oldest, Changes *changes, Diagnostics *diagnostics) {
    time_t start = time(NULL);
    Job *job = new_job(live->options, diagnostics);
    live->is_stale = !job_program(job);
    if (live->is_stale) {
        discard_job(job);
        return;
    }
    watch_job(live, job, start);
    uint32_t known = changes->files->count;
    if (live->job)
        list_changes(live->job, job, changes->files, changes->arena);
    bool is_same = live->job && changes->files->count == known;
    if (is_same && live->age <= oldest) {
        discard_job(job);
        return;
    }
    adopt(live, job);
    diagnostics->phase_start = job->diagnostics.phase_start;
    if (!is_same)
        changes->freshness = NET_REBUILT;
}

/* Messages are held back until it is known whether there is anything new. */
static void read_quietly(LiveNet *live, Age oldest, Changes *changes, Diagnostics *diagnostics) {
    Buffer held = {0};
    FILE *stream = diagnostics->stream;
    uint32_t logged = logged_count(diagnostics);
    diagnostics->stream = open_buffer(&held);
    read_again(live, oldest, changes, diagnostics);
    fclose(diagnostics->stream);
    diagnostics->stream = stream;
    if (!live->is_stale && changes->freshness != NET_REBUILT)
        diagnostics->log->count = logged;
    else if (stream)
        fwrite(held.text, 1, held.length, stream);
    free(held.text);
}

/* An error may lie elsewhere than in the files that have changed, so it is over only when those can
 * be followed or all has been read. */
Freshness live_net_update(LiveNet *live, Age oldest, Diagnostics *diagnostics, Strings *files,
                          Arena *arena) {
    Changes changes = {NET_UNCHANGED, files, arena};
    Strings changed = {0};
    watch_changes(&live->watch, &changed);
    end_phase(diagnostics, "watch");
    bool was_stale = live->is_stale;
    bool is_current = live->job && (!was_stale || changed.count) &&
                      (!changed.count ||
                       (may_revise(live) && follow_edits(live, &changed, &changes, diagnostics)));
    VECTOR_FREE(&changed);
    live->is_stale = false;
    if (!is_current || live->age > oldest)
        read_quietly(live, oldest, &changes, diagnostics);
    if (live->job && live->age > oldest)
        restore(live);
    if (files->count)
        qsort(files->items, files->count, sizeof(CString), compare_paths);
    if (live->is_stale)
        return NET_STALE;
    return was_stale && changes.freshness == NET_UNCHANGED ? NET_KEPT : changes.freshness;
}

void live_net_free(LiveNet *live) {
    discard_job(live->job);
    watch_free(&live->watch);
}
