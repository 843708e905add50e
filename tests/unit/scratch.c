#include "tests/unit/scratch.h"

#include "base/memory.h"

#include <ftw.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int scratch_set_up(void **state) {
    Scratch *scratch = *state = ALLOCATE(Scratch, 1);
    const char *parent = getenv("TMPDIR");
    scratch->folder = arena_format(&scratch->arena, "%s/tdn-XXXXXX", parent ? parent : "/tmp");
    return !mkdtemp(scratch->folder) || chdir(scratch->folder) != 0;
}

static void close_library(Scratch *scratch) {
    library_free(scratch->library);
    if (scratch->diagnostics.stream)
        fclose(scratch->diagnostics.stream);
    free(scratch->messages);
    sources_free(&scratch->sources);
    symbol_table_free(&scratch->symbols);
    VECTOR_FREE(&scratch->options.inputs);
    VECTOR_FREE(&scratch->options.includes);
    VECTOR_FREE(&scratch->options.externals);
    *scratch = (Scratch){.arena = scratch->arena, .folder = scratch->folder};
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    return remove(path);
}

int scratch_tear_down(void **state) {
    Scratch *scratch = *state;
    close_library(scratch);
    int failed = chdir("/") != 0 || nftw(scratch->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    arena_free(&scratch->arena);
    free(scratch);
    return failed;
}

void write_file(const char *path, const char *text) {
    Arena arena = {0};
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(arena_string(&arena, path, (size_t)(slash - path)), S_IRWXU);
    arena_free(&arena);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

static void take_word(LibraryOptions *options, const char *word) {
    if (strcmp(word, "--no-runtime") == 0)
        options->no_runtime = true;
    else if (strncmp(word, "--main=", strlen("--main=")) == 0)
        options->main = strchr(word, '=') + 1;
    else if (word[0] != '-')
        PUSH(&options->inputs, word);
    else if (word[1] == 'P')
        options->project = word + 2;
    else if (word[1] == 'I')
        PUSH(&options->includes, word + 2);
    else
        PUSH(&options->externals, word + 2);
}

bool open_library(Scratch *scratch, const char *arguments) {
    close_library(scratch);
    for (const char *at = arguments; *(at += strspn(at, " ")); at += strcspn(at, " "))
        take_word(&scratch->options, arena_string(&scratch->arena, at, strcspn(at, " ")));
    scratch->diagnostics.sources = &scratch->sources;
    scratch->diagnostics.stream = open_memstream(&scratch->messages, &scratch->messages_size);
    scratch->library = library_open(&scratch->options, &scratch->sources, &scratch->symbols,
                                    &scratch->diagnostics);
    return scratch->library != NULL;
}

const char *library_messages(Scratch *scratch) {
    fflush(scratch->diagnostics.stream);
    return scratch->messages;
}

const char *file_of_unit(Scratch *scratch, const char *name, UnitPart part) {
    const Unit *unit = library_find(scratch->library, symbol_of(&scratch->symbols, name), part);
    return unit ? source_path(&scratch->sources, unit->file) : "none";
}

const char *input_files(Scratch *scratch) {
    if (!scratch->library)
        return library_messages(scratch);
    UnitList inputs = library_inputs(scratch->library);
    const char *paths = "";
    for (uint32_t i = 0; i < inputs.count; i++)
        paths = arena_format(&scratch->arena, "%s%s%s", paths, i ? " " : "",
                             source_path(&scratch->sources, inputs.items[i]->file));
    return paths;
}

const char *main_name(Scratch *scratch) {
    const Unit *unit = library_main(scratch->library);
    return unit ? symbol_text(&scratch->symbols, unit->name) : "none";
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("\"%s\" is not in \"%s\"", part, text);
}
