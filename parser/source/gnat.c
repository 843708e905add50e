/* GCC keeps the run-time library in PREFIX/lib/gcc/TARGET/VERSION/adainclude. Asking it would cost
 * more than the analysis of a small program, so the folder is worked out from PATH. */
#include "parser/source/gnat.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>

enum { KRUNCHED_LENGTH = 8 };

static const char *const runtime_roots[] = {"ada", "system", "interfaces", "gnat"};
static const char *const ada83_units[] = {
    "calendar",      "direct_io", "io_exceptions",        "machine_code",
    "sequential_io", "text_io",   "unchecked_conversion", "unchecked_deallocation"};

/* The real path of gnatmake, whose name may tell its target and version. */
static const char *find_gnatmake(Arena *arena) {
    Strings folders = {0};
    append_search_path(arena, "PATH", &folders);
    char *real = NULL;
    for (uint32_t i = 0; i < folders.count && !real; i++)
        real = realpath(path_join(arena, folders.items[i], "gnatmake"), NULL);
    const char *path = real ? arena_string(arena, real, strlen(real)) : NULL;
    free(real);
    VECTOR_FREE(&folders);
    return path;
}

/* The compiler's own target and version come first, then the newest. */
static long runtime_rank(const char *tool, const char *target, const char *version) {
    const char *dash = strrchr(tool, '-');
    long major = strtol(version, NULL, 10);
    bool is_own_target = strncmp(tool, target, strlen(target)) == 0;
    bool is_own_version = dash && strtol(dash + 1, NULL, 10) == major;
    return 2000L * is_own_target + 1000L * is_own_version + major;
}

Gnat locate_gnat(Arena *arena) {
    Gnat best = {0};
    const char *tool = find_gnatmake(arena);
    if (!tool)
        return best;
    const char *prefix = path_folder(arena, path_folder(arena, tool));
    Strings targets = {0}, versions = {0};
    list_folder(arena, path_join(arena, prefix, "lib/gcc"), NULL, &targets);
    list_folder(arena, path_join(arena, prefix, "lib64/gcc"), NULL, &targets);
    FOR_EACH (CString, target, targets)
        list_folder(arena, *target, NULL, &versions);
    long best_rank = -1;
    FOR_EACH (CString, version, versions) {
        const char *target = path_name(path_folder(arena, *version));
        const char *runtime = path_join(arena, *version, "adainclude");
        long rank = runtime_rank(path_name(tool), target, path_name(*version));
        if (rank > best_rank && is_regular_file(path_join(arena, runtime, "system.ads"))) {
            best = (Gnat){prefix, target, runtime};
            best_rank = rank;
        }
    }
    VECTOR_FREE(&targets);
    VECTOR_FREE(&versions);
    return best;
}

void append_listed_folders(Arena *arena, const char *list, const char *base, Strings *folders) {
    FILE *file = is_regular_file(list) ? fopen(list, "r") : NULL;
    if (!file)
        return;
    char *line = NULL;
    for (size_t room = 0; getline(&line, &room, file) > 0;) {
        line[strcspn(line, "\r\n")] = '\0';
        if (*line && strncmp(line, "--", 2) != 0)
            PUSH(folders, path_join(arena, base, arena_format(arena, "%s", line)));
    }
    free(line);
    fclose(file);
}

void append_gnat_source_path(Arena *arena, const char *runtime, Strings *folders) {
    Strings listed = {0};
    append_search_path(arena, "ADA_INCLUDE_PATH", &listed);
    if (runtime) {
        const char *base = path_folder(arena, runtime);
        append_listed_folders(arena, path_join(arena, base, "ada_source_path"), base, &listed);
    }
    FOR_EACH (CString, folder, listed)
        if (is_folder(*folder) && !is_regular_file(path_join(arena, *folder, "system.ads")))
            PUSH(folders, *folder);
    VECTOR_FREE(&listed);
}

bool is_runtime_unit(const char *unit) {
    size_t length = strcspn(unit, ".");
    for (size_t i = 0; i < COUNT_OF(runtime_roots); i++)
        if (strlen(runtime_roots[i]) == length && strncmp(unit, runtime_roots[i], length) == 0)
            return true;
    return false;
}

bool is_ada83_unit(const char *unit) {
    for (size_t i = 0; i < COUNT_OF(ada83_units); i++)
        if (strcmp(unit, ada83_units[i]) == 0)
            return true;
    return false;
}

const char *gnat_file_name(Arena *arena, const char *unit, bool is_spec) {
    char *name = arena_format(arena, "%s.ad%c", unit, is_spec ? 's' : 'b');
    for (size_t i = 0; unit[i]; i++)
        if (name[i] == '.')
            name[i] = '-';
    /* The children of A, G, I and S must not look like those of Ada, GNAT and so on. */
    if (name[1] == '-' && strchr("agis", name[0]))
        name[1] = '~';
    return name;
}

static void delete_characters(char *at, size_t count) {
    memmove(at, at + count, strlen(at + count) + 1);
}

static void abbreviate(char *words, const char *full, const char *brief) {
    for (char *at; (at = strstr(words, full));) {
        delete_characters(at, strlen(full) - strlen(brief));
        for (size_t i = 0; brief[i]; i++)
            at[i] = brief[i];
    }
}

/* Drops the last letter of the first longest word until the words fit, and joins them. */
static void krunch(char *words, size_t room) {
    for (;;) {
        size_t letters = 0, longest = 0;
        char *last_letter = words;
        for (char *word = words; *word; word += strspn(word, "._")) {
            size_t length = strcspn(word, "._");
            word += length;
            letters += length;
            if (length > longest) {
                longest = length;
                last_letter = word - 1;
            }
        }
        if (letters <= room)
            break;
        delete_characters(last_letter, 1);
    }
    for (char *separator; (separator = strpbrk(words, "._"));)
        delete_characters(separator, 1);
}

const char *krunched_file_name(Arena *arena, const char *unit, bool is_spec) {
    const char *dot = strchr(unit, '.');
    const char *prefix = dot ? arena_format(arena, "%c-", unit[0]) : "";
    char *words = arena_format(arena, "%s", dot ? dot + 1 : unit);
    abbreviate(words, "wide_wide_text_io.", "zt.");
    abbreviate(words, "wide_text_io.", "wt.");
    abbreviate(words, "wide_wide_", "z_");
    if (strlen(prefix) + strlen(words) > KRUNCHED_LENGTH || strchr(words, '.'))
        krunch(words, KRUNCHED_LENGTH - strlen(prefix));
    return arena_format(arena, "%s%s.ad%c", prefix, words, is_spec ? 's' : 'b');
}
