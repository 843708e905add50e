/* Tells whether files, folders, or paths that name nothing have changed. */
#ifndef TDN_CLI_SHELL_WATCH_H
#define TDN_CLI_SHELL_WATCH_H

#include "base/symbol.h"
#include "parser/source/files.h"

#include <time.h>

/* A zeroed watch has no paths. */
typedef struct {
    SymbolTable paths;
    VECTOR(struct Sighting) sightings; /* one for each symbol, in order */
} Watch;

/* Watches these paths in place of the former. They have been read since the time `since`, and
 * since the last call of watch_changes; whatever may have changed meanwhile counts as a change
 * at the next. */
void watch_paths(Watch *watch, const Strings *paths, time_t since);
/* Appends the paths at which the bytes of a file, the names in a folder, or what is there at all
 * differ from when they were last read. They last until watch_paths. */
void watch_changes(Watch *watch, Strings *changed);
/* Some of the same paths have been read since the last call of watch_changes. */
void watch_confirm(Watch *watch, const Strings *paths);
void watch_free(Watch *watch);

#endif
