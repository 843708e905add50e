/* A temporary working folder for tests that read files, and a library opened in it. */
#ifndef TDN_TESTS_UNIT_SCRATCH_H
#define TDN_TESTS_UNIT_SCRATCH_H

#include "parser/units/library.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    Arena arena;
    char *folder;
    LibraryOptions options;
    Sources sources;
    SymbolTable symbols;
    Diagnostics diagnostics;
    Library *library;
    char *messages;
    size_t messages_size;
} Scratch;

/* cmocka fixtures. The state is a Scratch, and its folder the working directory. */
int scratch_set_up(void **state);
int scratch_tear_down(void **state);

#define SCRATCH_TEST(test) cmocka_unit_test_setup_teardown(test, scratch_set_up, scratch_tear_down)

/* Makes the folders on the way. */
void write_file(const char *path, const char *text);

/* Opens a new library from words such as "a.adb -Ilib -Pp.gpr -XA=B --main=M --no-runtime". */
bool open_library(Scratch *scratch, const char *arguments);
/* All that has been reported since it was opened. */
const char *library_messages(Scratch *scratch);

/* The path of the file that holds the unit, or "none". */
const char *file_of_unit(Scratch *scratch, const char *name, UnitPart part);
/* The path of each input unit, joined by blanks. */
const char *input_files(Scratch *scratch);
/* The main's name, or "none". */
const char *main_name(Scratch *scratch);

void assert_contains(const char *text, const char *part);

#endif
