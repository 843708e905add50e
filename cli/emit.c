/* Every place is checked, then every file is written beside its place, and only then do they move
 * there. Each is encoded as its original is. */
#include "cli/emit.h"

#include "base/memory.h"
#include "export/visible.h"
#include "parser/source/encoding.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    Job *job;
    const EditedProgram *program;
    const char *folder;
    Arena arena;
} Emitter;

static const char *path_of(Emitter *emitter, const char *name) {
    const char *folder = emitter->folder;
    return arena_format(&emitter->arena, "%s%s%s", folder,
                        folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

/* ---- Checks ---- */

static bool has_distinct_names(Emitter *emitter) {
    Job *job = emitter->job;
    Map sources = {0};
    FileId other = NONE;
    FOR_EACH (const EditedFile, file, emitter->program->files) {
        Symbol name = symbol_of(&job->symbols, file->name);
        other = file->source == NONE ? NONE : map_get(&sources, name);
        if (other != NONE) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "--emit cannot put both %s and %s into one folder; rename one of them",
                   source_path(&job->sources, other), source_path(&job->sources, file->source));
            break;
        }
        map_put(&sources, name, file->source);
    }
    map_free(&sources);
    return other == NONE;
}

bool is_written_by_tdn(const char *path) {
    Buffer old = {0};
    bool is_own = is_regular_file(path) && !read_text(path, &old) && old.text &&
                  strncmp(old.text, own_heading, strlen(own_heading)) == 0;
    free(old.text);
    return is_own;
}

static bool may_write(Emitter *emitter, const EditedFile *file) {
    const char *path = path_of(emitter, file->name), *what = NULL;
    if (library_has_read(emitter->job->library, path))
        what = "the source file";
    else if (file->source == NONE && access(path, F_OK) == 0 && !is_written_by_tdn(path))
        what = file->name == naming_file ? "the configuration file" : "the file";
    if (what)
        report(&emitter->job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "--emit would overwrite %s %s; choose another folder", what, path);
    return !what;
}

/* With those above it. */
static bool make_folder(Emitter *emitter) {
    const char *folder = emitter->folder;
    for (size_t end = 1; end <= strlen(folder); end++) {
        if (folder[end] && folder[end] != '/')
            continue;
        const char *path = arena_string(&emitter->arena, folder, end);
        if (!is_folder(path) && mkdir(path, 0777) != 0 && (errno != EEXIST || !is_folder(path))) {
            report(&emitter->job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "cannot make the folder %s: %s", path, strerror(errno));
            return false;
        }
    }
    return true;
}

/* A path such as `new/../src` leads to the sources only once its folders exist. */
static bool prepare_folder(Emitter *emitter) {
    if (!has_distinct_names(emitter) || !make_folder(emitter))
        return false;
    FOR_EACH (const EditedFile, file, emitter->program->files)
        if (!may_write(emitter, file))
            return false;
    return true;
}

/* ---- Writing ---- */

static bool write_beside(Emitter *emitter, const EditedFile *file, Output *output) {
    Job *job = emitter->job;
    if (!output_open(output, path_of(emitter, file->name), &job->diagnostics))
        return false;
    Encoding encoding = {0};
    if (file->source != NONE)
        encoding = library_encoding(job->library, file->source);
    write_encoded(output->stream, file->text.text, file->text.length, encoding);
    return output_close(output, &job->diagnostics);
}

static bool write_files(Emitter *emitter) {
    uint32_t count = emitter->program->files.count;
    Output *outputs = ALLOCATE(Output, count);
    bool is_written = true;
    for (uint32_t i = 0; is_written && i < count; i++)
        is_written = write_beside(emitter, &emitter->program->files.items[i], &outputs[i]);
    for (uint32_t i = 0; i < count; i++) {
        is_written = is_written && output_commit(&outputs[i], &emitter->job->diagnostics);
        output_discard(&outputs[i]);
    }
    free(outputs);
    return is_written;
}

/* That of an earlier run would mislead GNAT. */
static void remove_stale_naming(Emitter *emitter) {
    const char *path = path_of(emitter, naming_file);
    const EditedProgram *program = emitter->program;
    if ((!program->files.count || LAST(&program->files).name != naming_file) &&
        is_written_by_tdn(path))
        unlink(path);
}

bool write_program(Job *job, const EditedProgram *program, const char *folder) {
    Emitter emitter = {.job = job, .program = program, .folder = folder};
    bool is_written = prepare_folder(&emitter) && write_files(&emitter);
    if (is_written)
        remove_stale_naming(&emitter);
    arena_free(&emitter.arena);
    return is_written;
}

bool emit_program(Job *job, const EditedProgram *program) {
    bool is_written = write_program(job, program, job->options.emit);
    if (is_written)
        report(&job->diagnostics, SEVERITY_NOTE, NO_SPAN, "wrote %u file%s to %s",
               program->files.count, plural(program->files.count), job->options.emit);
    return is_written;
}
