/* Paths and folders. Returned strings live in the arena that is passed, or in the argument. */
#ifndef TDN_PARSER_SOURCE_FILES_H
#define TDN_PARSER_SOURCE_FILES_H

#include "base/arena.h"
#include "base/map.h"

typedef const char *CString;
typedef VECTOR(CString) Strings;

void append_strings(Strings *strings, const Strings *more);

/* `name` as seen from `folder`; just `name` if it is absolute or the folder is ".". */
const char *path_join(Arena *arena, const char *folder, const char *name);
/* "." for a bare file name. */
const char *path_folder(Arena *arena, const char *path);
const char *path_name(const char *path);
/* With its dot; "" if there is none. */
const char *path_extension(const char *path);

bool is_folder(const char *path);
bool is_regular_file(const char *path);

/* A set of files and folders, in which two paths to one file are equal. A zeroed set is empty. */
typedef struct {
    Map regions, members;
} FileSet;

/* False if the file is in the set already. A path that names nothing is always new. */
bool file_set_add(FileSet *set, const char *path);
bool file_set_has(const FileSet *set, const char *path);
void file_set_free(FileSet *set);

/* Appends the paths of the regular files and of the folders in `folder`, sorted, leaving out those
 * whose name starts with a dot. A link that leads nowhere counts as a file, whose reader then says
 * what is wrong. Either list may be NULL. False, with errno set, if unreadable. */
bool list_folder(Arena *arena, const char *folder, Strings *files, Strings *folders);
/* Appends `root` and every folder below it, level by level, each once however links lead to it. */
void list_folder_tree(Arena *arena, const char *root, Strings *folders);

/* Appends the parts of a colon-separated environment variable. */
void append_search_path(Arena *arena, const char *variable, Strings *folders);

#endif
