/* Replaces a file by renaming a finished temporary one over it. Where the system allows, that has
 * no name until it is finished, so a run that is killed leaves nothing behind. Devices and pipes
 * are written directly, and a symbolic link keeps pointing at the new result. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for O_TMPFILE */

#include "cli/output.h"

#include "base/memory.h"
#include "parser/source/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static const char open_files[] = "/proc/self/fd";

static bool fail(Output *output, Diagnostics *diagnostics) {
    report(diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot write %s: %s",
           output->path ? output->path : "to standard output", strerror(errno ? errno : EIO));
    output_discard(output);
    return false;
}

/* `name` as seen from the folder of `path`. The caller frees it. */
static char *beside(const char *path, const char *name) {
    int folder = name[0] == '/' ? 0 : (int)(path_name(path) - path);
    size_t size = (size_t)folder + strlen(name) + 1;
    char *text = ALLOCATE(char, size);
    snprintf(text, size, "%.*s%s", folder, path, name);
    return text;
}

/* The file at the end of any links, though it may not exist yet. The caller frees it. */
static char *follow_links(const char *path) {
    char *file = beside("", path), link[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        ssize_t length = readlink(file, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = beside(file, link);
        free(file);
        file = next;
    }
    return file;
}

static mode_t mode_of_new_files(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Negative on failure. */
static int open_named(Output *output) {
    char *name = beside(output->target, ".tdn-XXXXXX");
    int descriptor = mkstemp(name);
    if (descriptor < 0)
        free(name);
    else
        output->temporary = name;
    return descriptor;
}

static int open_nameless(const Output *output) {
    int descriptor = -1;
#ifdef O_TMPFILE
    char *folder = beside(output->target, ".");
    if (is_folder(open_files))
        descriptor = open(folder, O_TMPFILE | O_WRONLY, 0600);
    free(folder);
#endif
    return descriptor;
}

static bool give_name(Output *output) {
    int holder = open_named(output);
    if (holder < 0)
        return false;
    close(holder);
    unlink(output->temporary);
    char file[sizeof open_files + sizeof "/2147483647"];
    snprintf(file, sizeof file, "%s/%d", open_files, fileno(output->stream));
    return linkat(AT_FDCWD, file, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW) == 0;
}

static FILE *open_temporary(Output *output, mode_t mode) {
    output->target = follow_links(output->path);
    int descriptor = open_nameless(output);
    if (descriptor < 0)
        descriptor = open_named(output);
    if (descriptor < 0)
        return NULL;
    fchmod(descriptor, mode);
    return fdopen(descriptor, "w");
}

static bool is_standard_output(const struct stat *file) {
    struct stat standard;
    return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file->st_dev &&
           standard.st_ino == file->st_ino;
}

static FILE *open_path(Output *output) {
    struct stat file;
    if (stat(output->path, &file) != 0)
        return errno == ENOENT ? open_temporary(output, mode_of_new_files()) : NULL;
    if (is_standard_output(&file))
        return stdout;
    if (!S_ISREG(file.st_mode))
        return fopen(output->path, "w");
    return access(output->path, W_OK) == 0 ? open_temporary(output, file.st_mode & 0777) : NULL;
}

bool output_open(Output *output, const char *path, Diagnostics *diagnostics) {
    *output = (Output){.path = path};
    output->stream = path ? open_path(output) : stdout;
    return output->stream || fail(output, diagnostics);
}

static bool close_stream(Output *output) {
    FILE *stream = output->stream;
    output->stream = NULL;
    bool is_written = fflush(stream) == 0 && !ferror(stream);
    return (stream == stdout || fclose(stream) == 0) && is_written;
}

bool output_close(Output *output, Diagnostics *diagnostics) {
    if (!output->stream)
        return true;
    bool is_nameless = output->target && !output->temporary;
    bool is_written = fflush(output->stream) == 0 && !ferror(output->stream);
    return (is_written && (!is_nameless || give_name(output)) && close_stream(output)) ||
           fail(output, diagnostics);
}

bool output_commit(Output *output, Diagnostics *diagnostics) {
    if (!output_close(output, diagnostics))
        return false;
    if (output->temporary && rename(output->temporary, output->target) != 0)
        return fail(output, diagnostics);
    free(output->temporary);
    free(output->target);
    *output = (Output){0};
    return true;
}

void output_discard(Output *output) {
    if (output->stream)
        close_stream(output);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->target);
    *output = (Output){0};
}

FILE *open_buffer(Buffer *buffer) { return open_memory(&buffer->text, &buffer->length); }

bool output_is_terminal(const Output *output) { return isatty(fileno(output->stream)); }

bool output_takes_color(const Output *output) {
    const char *no_color = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return output_is_terminal(output) && !(no_color && *no_color) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}
