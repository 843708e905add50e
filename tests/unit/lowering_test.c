/* The define-use graphs of all the test programs are well formed, and long flat code stays shallow
 * and small. */
#include "parser/flow/lower.h"
#include "tests/unit/well_formed.h"

#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <unistd.h>

#include <cmocka.h>

/* Returns the number of steps. */
static uint32_t lower_file(const char *path, bool no_runtime) {
    LibraryOptions options = {.no_runtime = no_runtime};
    PUSH(&options.inputs, path);
    Sources sources = {0};
    SymbolTable symbols = {0};
    Diagnostics diagnostics = {.sources = &sources};
    Library *library = library_open(&options, &sources, &symbols, &diagnostics);
    assert_non_null(library);
    Resolution *names = program_resolve(library, RESOLVE_CLOSURE, &sources, &symbols, &diagnostics);
    Program program;
    lower_program(&program, library, names, &sources, &symbols, &diagnostics);
    assert_int_equal(count_faults(&program), 0);
    uint32_t steps = program.steps.count;
    program_free(&program);
    resolution_free(names);
    library_free(library);
    symbol_table_free(&symbols);
    sources_free(&sources);
    VECTOR_FREE(&options.inputs);
    return steps;
}

static void test_programs_are_well_formed(void **state) {
    (void)state;
    glob_t found;
    assert_int_equal(glob("tests/slice/*/*.adb", 0, NULL, &found), 0);
    assert_int_equal(glob("tests/deadlock/*/*.adb", GLOB_APPEND, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        lower_file(found.gl_pathv[i], false);
        lower_file(found.gl_pathv[i], true);
    }
    globfree(&found);
}

/* `before`, then `count` times `repeated`, then `after`, as the statements of a main subprogram. */
static uint32_t lower_repeated(const char *before, const char *repeated, const char *after,
                               uint32_t count) {
    char path[] = "/tmp/tdn-lowering-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    assert_non_null(file);
    fputs("procedure Long is X : Integer := 0; B : Boolean := True;\n"
          "function \"&\" (L, R : Integer) return Integer is (L); begin\n",
          file);
    fputs(before, file);
    for (uint32_t i = 0; i < count; i++)
        fputs(repeated, file);
    fprintf(file, "%s end Long;\n", after);
    assert_int_equal(fclose(file), 0);
    uint32_t steps = lower_file(path, true);
    unlink(path);
    return steps;
}

static void test_long_flat_code(void **state) {
    (void)state;
    enum { TERMS = 100000, FEW = 20 };
    assert_in_range(lower_repeated("X := X", " + X\n", ";", TERMS), 1, TERMS / 32);
    assert_in_range(lower_repeated("B := B", " and then B\n", ";", TERMS), 1, TERMS / 32);
    assert_in_range(lower_repeated("B := X in 0", " | X\n", ";", TERMS), 1, FEW);
    assert_in_range(lower_repeated("X := X", " & X\n", ";", TERMS), TERMS, TERMS + FEW);
    assert_in_range(lower_repeated("X := (if B then 1", " elsif B then 2\n", " else 3);", TERMS),
                    2 * TERMS, 2 * TERMS + FEW);
    assert_in_range(lower_repeated("if B then null;", " elsif B then return;\n", " end if;", TERMS),
                    2 * TERMS, 2 * TERMS + FEW);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_programs_are_well_formed),
        cmocka_unit_test(test_long_flat_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
