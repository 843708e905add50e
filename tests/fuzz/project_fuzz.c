/* GNAT project files, from their bytes to the list of sources. Form feeds cut the input into the
 * root project, two others and a list of files. */
#include "base/memory.h"
#include "parser/source/project/model.h"
#include "tests/fuzz/fuzzing.h"

#include <string.h>
#include <unistd.h>

/* The linker sends the reader's calls of project_path here, so that no project leads out of the
 * folder: one with the sources "/" & "**" would list the whole disk. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
__typeof__(project_path) __real_project_path, __wrap_project_path;

const char *__wrap_project_path(ProjectTree *tree, const ProjectFile *project,
                                const char *written) {
    const char *path = __real_project_path(tree, project, written);
    return path[0] == '/' || strstr(path, "..") ? "outside" : path;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void put_sources(void) {
    static const char *const paths[] = {"main.adb",       "p.ads",           "src/p.ads",
                                        "src/p.adb",      "src/p-c.ads",     "src/Q.1.ada",
                                        "src/q__c.2.ada", "src/old/r.ads",   "unix/host.ads",
                                        "unix/main.adb",  "windows/host.ads"};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        put_file(paths[i], "", 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const parts[] = {"root.gpr", "a.gpr", "b.gpr", "list.txt"};
    if (access("main.adb", F_OK) != 0)
        put_sources();
    for (size_t i = 0, at = 0; i < COUNT_OF(parts); i++) {
        const uint8_t *cut = memchr(data + at, '\f', size - at);
        size_t end = cut ? (size_t)(cut - data) : size;
        put_file(parts[i], data + at, end - at);
        at = end + (cut != NULL);
    }
    const char *settings[] = {"OS=unix", "MORE=src,unix"};
    Strings externals = {settings, COUNT_OF(settings), COUNT_OF(settings)};
    Trial trial;
    trial_begin(&trial);
    Arena arena = {0};
    Project project = {0};
    project_load(&project, parts[0], &externals, &arena, &trial.sources, &trial.diagnostics);
    project_free(&project);
    arena_free(&arena);
    trial_end(&trial);
    return 0;
}
