/* The texts of all files read, and positions in them. Texts are UTF-8 with LF line ends; the
 * reader in parser/source converts to that. */
#ifndef TDN_BASE_SOURCE_H
#define TDN_BASE_SOURCE_H

#include "base/arena.h"
#include "base/vector.h"

typedef uint32_t FileId;

/* The bytes [begin, end) of a file. */
typedef struct {
    FileId file;
    uint32_t begin, end;
} Span;

#define NO_SPAN ((Span){NONE, 0, 0})

/* Both count from 1. A column is one character, whatever its width; a tab is one. */
typedef struct {
    uint32_t line, column;
} Position;

typedef struct {
    const char *text; /* not terminated */
    uint32_t length;
} Text;

typedef struct {
    char *path;
    char *text; /* followed by two NULs, which flex needs in the copy that it scans */
    uint32_t length;
    IdVector line_starts;
} SourceFile;

/* A zeroed set is empty. It owns its files. */
typedef struct {
    VECTOR(SourceFile) files;
} Sources;

/* Copies `path` and `text`. */
FileId sources_add(Sources *sources, const char *path, const char *text, size_t length);
void sources_replace(Sources *sources, FileId file, Text text);
void sources_free(Sources *sources);

const char *source_path(const Sources *sources, FileId file);
uint32_t source_line_count(const Sources *sources, FileId file);
/* Without its line end. */
Text source_line(const Sources *sources, FileId file, uint32_t line);

/* Where a span begins. */
Position span_position(const Sources *sources, Span span);
uint32_t span_line(const Sources *sources, Span span);
uint32_t span_last_line(const Sources *sources, Span span);
Text span_text(const Sources *sources, Span span);
/* The span's text on one line: comments dropped, each run of white space one blank. */
char *span_one_line(const Sources *sources, Span span, Arena *arena);
/* Orders by path, then by position. */
int span_compare(const Sources *sources, Span left, Span right);

/* The bytes from `begin` to `end` of a text stand at `to` in a later one. */
typedef struct {
    uint32_t begin, end, to;
} Shift;

/* In the order of the text. */
typedef VECTOR(Shift) Shifts;

#endif
