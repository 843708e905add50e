/* Project files after evaluation. For this folder only. */
#ifndef TDN_PARSER_SOURCE_PROJECT_MODEL_H
#define TDN_PARSER_SOURCE_PROJECT_MODEL_H

#include "base/symbol.h"
#include "parser/source/gnat.h"
#include "parser/source/project/project.h"

/* A string, and where it was written. */
typedef struct {
    const char *text;
    Span span;
} Item;

/* A string has one item, or none if it was never given a value. */
typedef struct {
    const Item *items;
    uint32_t count;
    bool is_list;
} Value;

typedef enum { BOUND_VARIABLE, BOUND_ATTRIBUTE, BOUND_TYPE, BOUND_PACKAGE } BindingKind;

/* Names are in lower case, and an index is as it was written. What is absent is "". */
typedef struct {
    BindingKind kind;
    const char *package, *name, *index;
} Key;

typedef struct {
    Key key;
    Value value;
} Binding;

typedef struct ProjectFile ProjectFile;
typedef VECTOR(ProjectFile *) ProjectFiles;

struct ProjectFile {
    const char *folder, *real_path;
    const char *name; /* in lower case; NULL until its header is read */
    bool is_abstract, is_aggregate, is_evaluated, is_root, lacks_import;
    ProjectFile *extended, *extender;
    ProjectFiles imports;
    VECTOR(Binding) bindings;
    Map binding_index;
};

typedef struct {
    ProjectFile *importer;
    Item path;
} LimitedImport;

/* All the projects that one project leads to. */
typedef struct {
    Arena *arena;
    Sources *sources;
    Diagnostics *diagnostics;
    SymbolTable keys;
    Gnat gnat;
    Strings externals; /* NAME=VALUE; the last of a name counts */
    Strings search_path;
    ProjectFiles files;
    VECTOR(LimitedImport) limited_imports;
    Project *result;
    bool has_failed;
} ProjectTree;

/* Only the first error is shown, since the rest follow from it. */
void project_error(ProjectTree *tree, Span span, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

char *gpr_lower_case(Arena *arena, const char *text, size_t length);
Value gpr_string(Arena *arena, const char *text, Span span);
const char *gpr_text(Value value);
/* A path as a project writes it, which may be with backslashes. */
const char *project_path(ProjectTree *tree, const ProjectFile *project, const char *written);

void gpr_bind(ProjectTree *tree, ProjectFile *project, Key key, Value value);
/* NULL if it is not declared. The pointer lasts until the project's next binding. */
const Value *gpr_find(ProjectTree *tree, const ProjectFile *project, Key key);
/* As declared, or else its default. */
Value gpr_attribute(ProjectTree *tree, const ProjectFile *project, const char *package,
                    const char *name, const char *index);
void gpr_copy_package(ProjectTree *tree, ProjectFile *to, const ProjectFile *from,
                      const char *package);

/* Finds, reads and evaluates a project, once. NULL if there is no such file. */
ProjectFile *import_project(ProjectTree *tree, const char *folder, Item written);
/* Imports it for a with clause. */
void add_import(ProjectTree *tree, ProjectFile *importer, Item path);
void evaluate_project(ProjectTree *tree, ProjectFile *project, FileId file);

/* Appends the Ada sources of a project and those that it inherits. */
void collect_sources(ProjectTree *tree, const ProjectFile *project, ProjectSources *sources);
/* The unit that the naming scheme sees in a file. `unit` is NULL if the file is no Ada source. */
ProjectSource source_by_scheme(ProjectTree *tree, const ProjectFile *project, const char *path);

#endif
