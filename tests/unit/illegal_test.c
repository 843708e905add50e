/* Each program in tests/illegal parses, but breaks other rules of Ada. It must still give a graph
 * that keeps the promises of defuse.h, a net, and a verdict on deadlocks. */
#include "parser/flow/lower.h"
#include "taskdep/deadlock/search.h"
#include "tests/unit/scratch.h"
#include "tests/unit/well_formed.h"

static void analyse(const char *path) {
    Sources sources = {0};
    SymbolTable symbols = {0};
    Diagnostics diagnostics = {.sources = &sources};
    LibraryOptions options = {.inputs = {&path, 1, 1}, .no_runtime = true};
    print_message("%s\n", path);
    Library *library = library_open(&options, &sources, &symbols, &diagnostics);
    assert_non_null(library);
    Resolution *names = program_resolve(library, RESOLVE_CLOSURE, &sources, &symbols, &diagnostics);
    Program program = {0};
    lower_program(&program, library, names, &sources, &symbols, &diagnostics);
    assert_int_equal(diagnostics.errors, 0);
    assert_int_equal(count_faults(&program), 0);
    Net *net = net_build(&program, &diagnostics);
    assert_int_not_equal(net_statement_count(net), 0);
    DeadlockReport report = find_deadlocks(net, (SearchOptions){.max_states = 100});
    deadlock_report_free(&report);
    net_free(net);
    program_free(&program);
    resolution_free(names);
    library_free(library);
    symbol_table_free(&symbols);
    sources_free(&sources);
}

static void illegal_programs_give_sound_graphs(void **state) {
    (void)state;
    Arena arena = {0};
    Strings paths = {0};
    assert_true(list_folder(&arena, "tests/illegal", &paths, NULL));
    assert_int_not_equal(paths.count, 0);
    FOR_EACH (CString, path, paths)
        analyse(*path);
    VECTOR_FREE(&paths);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(illegal_programs_give_sound_graphs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
