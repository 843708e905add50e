/* A file whose status is as before is not read again, unless it was so young then that a second
 * write could have got the same times. */
#include "cli/shell/watch.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

/* The coarsest file systems count in steps of two seconds. */
enum { CLOCK_STEP = 2 };

/* All zero where there is nothing. */
typedef struct {
    int64_t mode, device, inode, size, written, written_nanos, changed, changed_nanos;
} Stamp;

typedef struct {
    uLong crc, adler;
} Digest;

typedef struct Sighting {
    Stamp stamp;
    Digest digest;
    bool is_young;
    bool is_doubtful; /* what was read may not be what was seen */
} Sighting;

static Stamp stamp_of(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0)
        return (Stamp){0};
    return (Stamp){file.st_mode,        (int64_t)file.st_dev, (int64_t)file.st_ino,
                   file.st_size,        file.st_mtim.tv_sec,  file.st_mtim.tv_nsec,
                   file.st_ctim.tv_sec, file.st_ctim.tv_nsec};
}

static bool is_same_stamp(Stamp a, Stamp b) { return memcmp(&a, &b, sizeof a) == 0; }

static void add_bytes(Digest *digest, const void *bytes, size_t count) {
    *digest = (Digest){crc32_z(digest->crc, bytes, count), adler32_z(digest->adler, bytes, count)};
}

static void add_file(Digest *digest, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return;
    char bytes[1 << 16];
    while (!feof(file) && !ferror(file))
        add_bytes(digest, bytes, fread(bytes, 1, sizeof bytes, file));
    fclose(file);
}

static void add_folder(Digest *digest, const char *path) {
    Arena arena = {0};
    Strings names = {0};
    list_folder(&arena, path, &names, &names);
    FOR_EACH (CString, name, names)
        add_bytes(digest, *name, strlen(*name) + 1);
    VECTOR_FREE(&names);
    arena_free(&arena);
}

static Sighting look_at(const char *path) {
    time_t now = time(NULL);
    Sighting seen = {.stamp = stamp_of(path)};
    seen.is_young = seen.stamp.changed >= now - CLOCK_STEP;
    add_bytes(&seen.digest, &seen.stamp.mode, sizeof seen.stamp.mode);
    if (S_ISREG(seen.stamp.mode))
        add_file(&seen.digest, path);
    else if (S_ISDIR(seen.stamp.mode))
        add_folder(&seen.digest, path);
    return seen;
}

/* The removal of a file shows in its folder. */
static bool has_changed_since(const char *path, Stamp stamp, time_t since) {
    Arena arena = {0};
    int64_t changed = stamp.mode ? stamp.changed : stamp_of(path_folder(&arena, path)).changed;
    arena_free(&arena);
    return changed >= since - CLOCK_STEP;
}

static Sighting first_sighting(Watch *former, const char *path, time_t since) {
    Symbol known = symbol_of(&former->paths, path);
    Sighting seen;
    if (known <= former->sightings.count) {
        seen = former->sightings.items[known - 1];
        seen.is_doubtful = !is_same_stamp(seen.stamp, stamp_of(path));
    } else {
        seen = look_at(path);
        seen.is_doubtful = has_changed_since(path, seen.stamp, since);
    }
    return seen;
}

void watch_paths(Watch *watch, const Strings *paths, time_t since) {
    Watch former = *watch;
    *watch = (Watch){0};
    FOR_EACH (CString, path, *paths)
        if (symbol_of(&watch->paths, *path) > watch->sightings.count)
            PUSH(&watch->sightings, first_sighting(&former, *path, since));
    watch_free(&former);
}

void watch_confirm(Watch *watch, const Strings *paths) {
    FOR_EACH (CString, path, *paths) {
        Sighting *seen = &watch->sightings.items[symbol_of(&watch->paths, *path) - 1];
        seen->is_doubtful = !is_same_stamp(seen->stamp, stamp_of(*path));
    }
}

void watch_changes(Watch *watch, Strings *changed) {
    for (uint32_t i = 0; i < watch->sightings.count; i++) {
        const char *path = symbol_text(&watch->paths, i + 1);
        Sighting *seen = &watch->sightings.items[i], before = *seen;
        if (before.is_young || before.is_doubtful || !is_same_stamp(before.stamp, stamp_of(path)))
            *seen = look_at(path);
        if (before.is_doubtful || before.digest.crc != seen->digest.crc ||
            before.digest.adler != seen->digest.adler) {
            PUSH(changed, path);
            seen->is_doubtful = true;
        }
    }
}

void watch_free(Watch *watch) {
    symbol_table_free(&watch->paths);
    VECTOR_FREE(&watch->sightings);
}
