/* Where a result goes. A file is written beside its place and moved there only on success. */
#ifndef TDN_CLI_OUTPUT_H
#define TDN_CLI_OUTPUT_H

#include "base/diagnostic.h"
#include "parser/source/encoding.h"

/* A zeroed output is not open. */
typedef struct {
    FILE *stream;
    const char *path; /* as typed; NULL for standard output */
    char *target;     /* NULL unless it is a regular file */
    char *temporary;  /* NULL while the new file has no name */
} Output;

/* False after an error. */
bool output_open(Output *output, const char *path, Diagnostics *diagnostics);
/* Ends the writing, but leaves the place as it was. False, after an error, if any write failed. */
bool output_close(Output *output, Diagnostics *diagnostics);
/* Puts the result in its place. False, after an error, if any write failed. */
bool output_commit(Output *output, Diagnostics *diagnostics);
/* Leaves the place as it was. */
void output_discard(Output *output);

/* A stream whose text is in the buffer once it is closed. */
FILE *open_buffer(Buffer *buffer) __attribute__((returns_nonnull));

bool output_is_terminal(const Output *output);
/* True on a terminal, unless NO_COLOR is set or the terminal is dumb. */
bool output_takes_color(const Output *output);

#endif
