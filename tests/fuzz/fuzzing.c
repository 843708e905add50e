#include "tests/fuzz/fuzzing.h"

#include "parser/flow/lower.h"
#include "taskdep/deadlock/search.h"
#include "tests/unit/well_formed.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Enough to run most steps of a small program, and few enough to be quick. */
enum { SEARCHED_STATES = 8 };

void trial_begin(Trial *trial) {
    *trial = (Trial){.diagnostics.sources = &trial->sources};
    trial->diagnostics.stream = open_memstream(&trial->messages.text, &trial->messages.length);
}

void trial_end(Trial *trial) {
    fclose(trial->diagnostics.stream);
    if (!is_utf8(&trial->messages)) {
        fprintf(stderr, "These messages are not UTF-8:\n%s", trial->messages.text);
        abort();
    }
    free(trial->messages.text);
    symbol_table_free(&trial->symbols);
    sources_free(&trial->sources);
}

/* Emptying the file first would make some file systems wait for the disk. */
void put_file(const char *path, const void *data, size_t size) {
    Arena arena = {0};
    mkdir(path_folder(&arena, path), 0777);
    arena_free(&arena);
    int file = open(path, O_WRONLY | O_CREAT, 0666);
    if (file < 0 || write(file, data, size) != (ssize_t)size || ftruncate(file, (off_t)size) ||
        close(file)) {
        perror(path);
        abort();
    }
}

static void analyse_program(Trial *trial, Program *program) {
    if (count_faults(program))
        abort();
    Net *net = net_build(program, &trial->diagnostics);
    DependenceVector dependences = {0};
    for (StatementId statement = 0; statement < net_statement_count(net); statement++)
        net_dependences(net, statement, &dependences);
    VECTOR_FREE(&dependences);
    DeadlockReport report = find_deadlocks(net, (SearchOptions){.max_states = SEARCHED_STATES});
    deadlock_report_free(&report);
    net_free(net);
}

void analyse_library(Trial *trial, Library *library) {
    if (!library)
        return;
    Diagnostics *diagnostics = &trial->diagnostics;
    Resolution *names =
        program_resolve(library, RESOLVE_CLOSURE, &trial->sources, &trial->symbols, diagnostics);
    Program program = {0};
    if (!diagnostics->errors)
        lower_program(&program, library, names, &trial->sources, &trial->symbols, diagnostics);
    if (!diagnostics->errors)
        analyse_program(trial, &program);
    program_free(&program);
    resolution_free(names);
    library_free(library);
}
