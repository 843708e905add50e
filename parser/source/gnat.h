/* Where GNAT is installed, and what it calls its files. Strings live in the arena. */
#ifndef TDN_PARSER_SOURCE_GNAT_H
#define TDN_PARSER_SOURCE_GNAT_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    const char *prefix;  /* the folder that holds bin/ and share/ */
    const char *target;  /* such as x86_64-linux-gnu */
    const char *runtime; /* the sources of the run-time library */
} Gnat;

/* The GNAT that PATH leads to, found without starting it. All NULL if there is none. */
Gnat locate_gnat(Arena *arena);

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
