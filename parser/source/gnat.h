/* Where GNAT is installed, and what it calls its files. Strings live in the arena. */
#ifndef TDN_PARSER_SOURCE_GNAT_H
#define TDN_PARSER_SOURCE_GNAT_H

#include "parser/source/files.h"

#include <stdbool.h>

typedef struct {
    const char *prefix;  /* the folder that holds bin/ and share/ */
    const char *target;  /* such as x86_64-linux-gnu */
    const char *runtime; /* the sources of the run-time library */
} Gnat;

/* The GNAT that PATH leads to, found without starting it. All NULL if there is none. */
Gnat locate_gnat(Arena *arena);

/* Appends the folders that a file lists, one a line among comments. It may be missing. */
void append_listed_folders(Arena *arena, const char *list, const char *base, Strings *folders);

/* Appends where gnatmake looks for sources after its -I folders, less any run-time library. The
 * folder of GNAT's own may be NULL. */
void append_gnat_source_path(Arena *arena, const char *runtime, Strings *folders);

/* Unit names are full and in lower case. */

/* Ada, System, Interfaces, GNAT, and their descendants. */
bool is_runtime_unit(const char *unit);
/* Text_IO and the other library units of Ada 83 that are renamings since (RM J.1). */
bool is_ada83_unit(const char *unit);

/* "a-b.ads" for the spec of A.B. */
const char *gnat_file_name(Arena *arena, const char *unit, bool is_spec);
/* The run-time library shortens names to eight characters: "a-textio.ads". */
const char *krunched_file_name(Arena *arena, const char *unit, bool is_spec);

#endif
