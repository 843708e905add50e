/* From the files, folders and project that the user names to a list of source files. */
#ifndef TDN_PARSER_UNITS_INPUTS_H
#define TDN_PARSER_UNITS_INPUTS_H

#include "parser/source/project/project.h"
#include "parser/units/library.h"

typedef struct {
    const char *path;
    bool is_named;             /* by the user, and not by way of a folder or project */
    const char *expected_unit; /* by a project's naming scheme, or NULL */
} InputFile;

/* It owns its vectors; the strings are the options' or the arena's. */
typedef struct {
    VECTOR(InputFile) files; /* each once, the named ones first */
    Project project;
    Strings consulted; /* the folders listed, and the files that might be Ada */
} Inputs;

/* False after an error; `inputs` is to be freed either way. */
bool collect_inputs(Inputs *inputs, const LibraryOptions *options, Arena *arena, Sources *sources,
                    Diagnostics *diagnostics);
void inputs_free(Inputs *inputs);

/* Whether a file that is only met in a folder may be Ada, by its name. */
bool has_ada_file_name(const char *path);

#endif
