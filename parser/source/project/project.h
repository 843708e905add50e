/* GNAT project files: which Ada sources a project has, and which of them are mains. */
#ifndef TDN_PARSER_SOURCE_PROJECT_PROJECT_H
#define TDN_PARSER_SOURCE_PROJECT_PROJECT_H

#include "base/diagnostic.h"
#include "parser/source/files.h"

typedef struct {
    const char *path;
    const char *unit; /* that the naming scheme expects in it, in lower case */
    bool is_spec;
} ProjectSource;

typedef VECTOR(ProjectSource) ProjectSources;

/* It owns its vectors. The strings are in the arena given to project_load. */
typedef struct {
    ProjectSources own; /* with those of the projects that it extends or aggregates */
    ProjectSources imported;
    Strings mains;     /* paths, as in `own` */
    Strings files;     /* the project files and source lists that were read */
    Strings consulted; /* the other paths that were tried or listed */
} Project;

/* `externals` are NAME=VALUE. Project files go into `sources`, so that messages can quote them.
 * False after an error; the project is to be freed either way. */
bool project_load(Project *project, const char *path, const Strings *externals, Arena *arena,
                  Sources *sources, Diagnostics *diagnostics);
void project_free(Project *project);

#endif
