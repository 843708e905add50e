/* All that a library has read and decided. A library restored from it holds the same units in the
 * same roles, and reads no file. */
#ifndef TDN_PARSER_UNITS_SNAPSHOT_H
#define TDN_PARSER_UNITS_SNAPSHOT_H

#include "parser/units/library.h"

typedef enum {
    FILE_PROJECT, /* kept only for messages to quote */
    FILE_ADA,
    FILE_PREDEFINED,
    FILE_NESTED /* a generic that belongs in the predefined package before it */
} FileRole;

typedef struct {
    const char *path;
    Text text;
    FileRole role;
    Encoding encoding;
    bool is_on_demand; /* read when one of its units is asked for; these come last */
} SnapshotFile;

typedef struct {
    const char *name;
    UnitPart part;
    UnitOrigin origin;
    uint32_t file;
    uint32_t ordinal;   /* among the units of its file, from 0 */
    bool is_incidental; /* it comes with its file, but a search for it does not lead there */
} SnapshotUnit;

/* A warning or note about the search for units. */
typedef struct {
    Severity severity;
    Span span;
    const char *text;
    uint32_t file; /* whose reading on demand brings it; NONE for the opening of the library */
} Remark;

typedef VECTOR(Remark) Remarks;

typedef struct {
    Arena arena;
    const char *name;
    uint32_t standard; /* as in LibraryOptions */
    VECTOR(SnapshotFile) files;
    VECTOR(SnapshotUnit) units; /* the inputs are in their order */
    uint32_t main;              /* a unit, or NONE */
    IdVector rival_mains;       /* units */
    Remarks remarks;
} Snapshot;

/* Its files are numbered as the library's sources are, and its texts are the library's. It has
 * remarks only if the library's messages were logged. */
Snapshot library_snapshot(const Library *library);
/* Copies its texts, so that it can outlive the library. */
void snapshot_detach(Snapshot *snapshot);
void snapshot_free(Snapshot *snapshot);

/* As library_open, into empty `sources`. The snapshot must outlive the library. */
Library *library_restore(const Snapshot *snapshot, Sources *sources, SymbolTable *symbols,
                         Diagnostics *diagnostics);

#endif
