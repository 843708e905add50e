/* Paths as text, sets of files by device and inode, and sorted listings of folders. */
/* The type in a directory entry saves a system call for each file, and is not in POSIX. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "parser/source/files.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

void append_strings(Strings *strings, const Strings *more) {
    FOR_EACH (CString, string, *more)
        PUSH(strings, *string);
}

const char *path_join(Arena *arena, const char *folder, const char *name) {
    if (name[0] == '/' || !folder[0] || strcmp(folder, ".") == 0)
        return arena_string(arena, name, strlen(name));
    return arena_format(arena, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                        name);
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : arena_string(arena, path, (size_t)(slash - path));
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : "";
}

static mode_t file_mode(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_mode : 0;
}

bool is_folder(const char *path) { return S_ISDIR(file_mode(path)); }

bool is_regular_file(const char *path) { return S_ISREG(file_mode(path)); }

/* A device and an inode do not fit in one key, so each half of the inode goes in a step. */
static uint64_t region_key(const struct stat *status) {
    return pair_key((uint32_t)status->st_dev, (uint32_t)((uint64_t)status->st_ino >> 32));
}

bool file_set_add(FileSet *set, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return true;
    uint32_t region = map_get(&set->regions, region_key(&status));
    if (region == NONE) {
        region = (uint32_t)set->regions.count;
        map_put(&set->regions, region_key(&status), region);
    }
    uint64_t key = pair_key(region, (uint32_t)status.st_ino);
    bool is_new = map_get(&set->members, key) == NONE;
    map_put(&set->members, key, 0);
    return is_new;
}

bool file_set_has(const FileSet *set, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    uint32_t region = map_get(&set->regions, region_key(&status));
    return region != NONE &&
           map_get(&set->members, pair_key(region, (uint32_t)status.st_ino)) != NONE;
}

void file_set_free(FileSet *set) {
    map_free(&set->regions);
    map_free(&set->members);
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

/* By bytes, so that the locale does not show in the output. */
static int compare_entries(const struct dirent **left, const struct dirent **right) {
    return strcmp((*left)->d_name, (*right)->d_name);
}

bool list_folder(Arena *arena, const char *folder, Strings *files, Strings *folders) {
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, compare_entries);
    if (count < 0)
        return false;
    for (int i = 0; i < count; i++) {
        int type = entries[i]->d_type;
        if (files || type != DT_REG) {
            const char *path = path_join(arena, folder, entries[i]->d_name);
            if (type == DT_LNK || type == DT_UNKNOWN)
                type = IFTODT(file_mode(path));
            if ((type == DT_REG || type == DT_UNKNOWN) && files)
                PUSH(files, path);
            if (type == DT_DIR && folders)
                PUSH(folders, path);
        }
        free(entries[i]);
    }
    free(entries);
    return true;
}

void list_folder_tree(Arena *arena, const char *root, Strings *folders) {
    FileSet seen = {0};
    Strings queue = {0};
    PUSH(&queue, root);
    for (uint32_t next = 0; next < queue.count; next++) {
        const char *folder = queue.items[next];
        if (file_set_add(&seen, folder)) {
            PUSH(folders, folder);
            list_folder(arena, folder, NULL, &queue);
        }
    }
    VECTOR_FREE(&queue);
    file_set_free(&seen);
}

void append_search_path(Arena *arena, const char *variable, Strings *folders) {
    for (const char *at = getenv(variable); at && *at;) {
        size_t length = strcspn(at, ":");
        if (length)
            PUSH(folders, arena_string(arena, at, length));
        at += length + (at[length] == ':');
    }
}
