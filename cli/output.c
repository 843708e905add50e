/* Replaces a file by renaming a finished temporary one over it. Devices and pipes are written
 * directly, and a symbolic link keeps pointing at the new result. */
#include "cli/output.h"

#include "base/memory.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail(Output *output, Diagnostics *diagnostics) {
    report(diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot write %s: %s",
           output->path ? output->path : "to standard output", strerror(errno ? errno : EIO));
    output_discard(output);
    return false;
}

static char *concatenate(const char *head, const char *tail) {
    size_t size = strlen(head) + strlen(tail) + 1;
    char *text = ALLOCATE(char, size);
    snprintf(text, size, "%s%s", head, tail);
    return text;
}

static mode_t mode_of_new_files(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(Output *output, mode_t mode) {
    char *name = concatenate(output->target, ".XXXXXX");
    int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    output->temporary = name;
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
    if (stat(output->path, &file) != 0) {
        if (errno != ENOENT)
            return NULL;
        output->target = concatenate(output->path, "");
        return open_temporary(output, mode_of_new_files());
    }
    if (is_standard_output(&file))
        return stdout;
    if (!S_ISREG(file.st_mode))
        return fopen(output->path, "w");
    output->target = realpath(output->path, NULL);
    if (!output->target || access(output->target, W_OK) != 0)
        return NULL;
    return open_temporary(output, file.st_mode & 0777);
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
    return !output->stream || close_stream(output) || fail(output, diagnostics);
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

FILE *open_buffer(Buffer *buffer) {
    FILE *stream = open_memstream(&buffer->text, &buffer->length);
    if (!stream)
        out_of_memory();
    return stream;
}

bool output_is_terminal(const Output *output) { return isatty(fileno(output->stream)); }

bool output_takes_color(const Output *output) {
    const char *no_color = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return output_is_terminal(output) && !(no_color && *no_color) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}
