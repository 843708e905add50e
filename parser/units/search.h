/* Finds the file that holds a unit, among files that are not in the library. It prints nothing. */
#ifndef TDN_PARSER_UNITS_SEARCH_H
#define TDN_PARSER_UNITS_SEARCH_H

#include "parser/source/charset.h"
#include "parser/source/project/project.h"
#include "parser/units/reader.h"

typedef struct {
    const char *name; /* full and folded */
    UnitPart part;
    /* The file of its spec or body, if that other part is loaded, and what kind of unit it is. */
    const char *counterpart;
    bool is_package;
} Wanted;

/* It keeps the strings that it is given, and owns those that it returns. */
typedef struct Search Search;

/* It tells the reader of its places. */
Search *search_new(Reader *reader) __attribute__((returns_nonnull));
void search_free(Search *search);

/* For the files that it outlines. */
void search_set_charset(Search *search, Charset charset);

/* Places are searched in the order in which they are added. */
void search_add_project(Search *search, const ProjectSources *sources);
/* The file's folder. Files with its extension count as Ada from now on. */
void search_add_neighbours(Search *search, const char *file);
void search_add_folder(Search *search, const char *folder);
void search_add_folder_tree(Search *search, const char *folder);

/* A file that holds another unit of this name belongs to another program. */
void search_note_loaded(Search *search, const char *name, UnitPart part);

/* The file that a project or GNAT's convention names for the unit, or NULL. */
const char *search_by_name(Search *search, const Wanted *wanted);
/* Any file that holds it, or NULL. The first call that gets to a place reads all its files.
 * `rival` is set to a file that fits as well, or to NULL. */
const char *search_by_content(Search *search, const Wanted *wanted, const char **rival);
/* The file of a spec in GNAT's run-time library, or NULL. */
const char *search_runtime(Search *search, const char *folder, const char *name);

/* The paths that it has tried, read or listed. */
const Strings *search_consulted(const Search *search);

#endif
