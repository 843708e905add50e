/* Which files become inputs, where other units are found, and which subprogram is the main. */
#include "tests/unit/scratch.h"

#include <unistd.h>

#define SPEC(name) "package " name " is procedure Run; end;"
#define BODY(name) "package body " name " is procedure Run is null; end;"
#define MAIN(name) "procedure " name " is begin null; end;"

static void assert_inputs(Scratch *scratch, const char *arguments, const char *files) {
    open_library(scratch, arguments);
    assert_string_equal(input_files(scratch), files);
    assert_string_equal(library_messages(scratch), "");
}

static void assert_refused(Scratch *scratch, const char *arguments, const char *message) {
    assert_false(open_library(scratch, arguments));
    assert_contains(library_messages(scratch), message);
}

static void assert_main(Scratch *scratch, const char *arguments, const char *name) {
    assert_true(open_library(scratch, arguments));
    assert_string_equal(main_name(scratch), name);
}

static void a_folder_gives_each_ada_file_once(void **state) {
    write_file("src/b.ADA", SPEC("B"));
    write_file("src/a/deep.a", SPEC("Deep"));
    write_file("src/a.ads", SPEC("A"));
    write_file("src/Makefile.am", "# package Nothing is\nall:\n");
    write_file("src/libx.a", "!<arch>\n");
    write_file("src/b~main.adb", BODY("Ada_Main"));
    write_file("src/.git/a.ads", SPEC("A"));
    assert_int_equal(symlink("..", "src/a/loop"), 0);
    assert_int_equal(symlink("a.ads", "src/same.ads"), 0);
    assert_inputs(*state, "src", "src/a.ads src/b.ADA src/a/deep.a");
    assert_inputs(*state, "src/ ./src/b.ADA src/a", "./src/b.ADA src/a.ads src/a/deep.a");
}

static void a_part_brings_the_other_parts(void **state) {
    write_file("p.ads", SPEC("P"));
    write_file("second.ada", "package body P is procedure Run is separate; end;");
    write_file("p-run.adb",
               "separate (P) procedure Run is task body T is separate; begin null; end;");
    write_file("fourth.ada", "separate (P.Run) task body T is begin null; end;");
    assert_inputs(*state, "p.ads", "p.ads second.ada p-run.adb fourth.ada");
    assert_inputs(*state, "fourth.ada", "fourth.ada p-run.adb second.ada p.ads");
}

static void units_are_found_by_content(void **state) {
    write_file("main.txt", MAIN("Main"));
    write_file("other.txt", SPEC("First") SPEC("Gr\xc3\x96sse"));
    write_file("lib/deep/x.ada", SPEC("P.Child"));
    write_file("q.ads", SPEC("Not_Q"));
    assert_inputs(*state, "main.txt -Ilib", "main.txt");
    assert_string_equal(file_of_unit(*state, "gr\xc3\xb6sse", UNIT_SPEC), "other.txt");
    assert_string_equal(file_of_unit(*state, "p.child", UNIT_SPEC), "lib/deep/x.ada");
    assert_string_equal(file_of_unit(*state, "q", UNIT_SPEC), "none");
    assert_string_equal(file_of_unit(*state, "run", UNIT_SPEC), "none");
    Scratch *scratch = *state;
    assert_true(library_has_read(scratch->library, "lib/../other.txt"));
    assert_false(library_has_read(scratch->library, "new.dot"));
}

static void a_broken_neighbour_matters_only_if_it_is_named(void **state) {
    write_file("main.adb", MAIN("Main"));
    write_file("broken.ada", "package Broken is X : ; end;");
    write_file("typo.ads", "pakage Typo is end;");
    assert_inputs(*state, "main.adb", "main.adb");
    assert_string_equal(file_of_unit(*state, "absent", UNIT_SPEC), "none");
    assert_string_equal(library_messages(*state), "");
    assert_string_equal(file_of_unit(*state, "broken", UNIT_SPEC), "none");
    assert_contains(library_messages(*state), "broken.ada:1:23: error");
    assert_string_equal(file_of_unit(*state, "typo", UNIT_SPEC), "none");
    assert_contains(library_messages(*state), "typo.ads:1:1: error");
}

static void other_programs_lend_no_parts(void **state) {
    write_file("one.ada", "package P is end; package Q is end; package R is end;" MAIN("Main"));
    write_file("two.ada", SPEC("P") BODY("P") SPEC("Shared") MAIN("Main"));
    write_file("q.ads", SPEC("Q"));
    write_file("q.adb", BODY("Q"));
    write_file("r.adb", MAIN("R"));
    write_file("useful.ada", SPEC("Shared"));
    assert_inputs(*state, "one.ada", "one.ada one.ada one.ada one.ada");
    assert_string_equal(file_of_unit(*state, "shared", UNIT_SPEC), "useful.ada");
    assert_string_equal(library_messages(*state), "");
}

static void a_doubtful_choice_is_told(void **state) {
    write_file("main.adb", MAIN("Main"));
    write_file("new.ada", SPEC("P"));
    write_file("old.ada", SPEC("P"));
    assert_true(open_library(*state, "main.adb"));
    assert_string_equal(file_of_unit(*state, "p", UNIT_SPEC), "new.ada");
    assert_contains(library_messages(*state), "warning: new.ada and old.ada both hold a unit p");
}

static void a_name_is_used_once(void **state) {
    write_file("a.ada", SPEC("P"));
    write_file("b.ada", SPEC("p"));
    write_file("c.ada", MAIN("P"));
    write_file("d.ada", SPEC("P") "\n" SPEC("P"));
    assert_refused(*state, "a.ada b.ada", "two units are named p: in a.ada and in b.ada");
    assert_refused(*state, "a.ada c.ada", "two units are named P: in a.ada and in c.ada");
    assert_true(open_library(*state, "d.ada"));
    assert_string_equal(input_files(*state), "d.ada");
    assert_contains(library_messages(*state),
                    "d.ada:2:9: warning: this P replaces the one at line 1");
}

static void a_variant_yields_to_the_plain_file(void **state) {
    write_file("src/p__linux.ads", SPEC("P"));
    assert_inputs(*state, "src", "src/p__linux.ads");
    write_file("src/p__windows.ads", SPEC("P"));
    assert_refused(*state, "src", "two units are named P");
    write_file("src/p.ads", SPEC("P"));
    assert_true(open_library(*state, "src"));
    assert_string_equal(input_files(*state), "src/p.ads");
    assert_contains(library_messages(*state),
                    "note: P is read from src/p.ads, not from src/p__linux");
}

static void the_main_is_the_only_candidate(void **state) {
    write_file("p/main.adb", "with Helper;" MAIN("Main"));
    write_file("p/main.ads", "procedure Main;");
    write_file("p/helper.adb", MAIN("Helper"));
    write_file("p/show.adb", "procedure Show (X : Integer) is begin null; end;");
    write_file("p/model.ada", "generic procedure Model;" MAIN("Model"));
    write_file("p/version.adb", "function Version return String is begin return \"1\"; end;");
    write_file("q/tool.adb", "function Tool return Integer is begin return 0; end;");
    assert_main(*state, "p", "main");
    assert_main(*state, "p/main.ads", "main");
    assert_main(*state, "p q/tool.adb", "tool");
    assert_main(*state, "p/show.adb", "none");
    assert_string_equal(library_messages(*state), "");
    assert_main(*state, "p q", "none");
    assert_contains(library_messages(*state), "2 subprograms could be the main (Main, Tool)");
    assert_main(*state, "p q --main=HELPER", "helper");
    assert_main(*state, "p q --main=tool.adb", "tool");
    assert_main(*state, "p -Iq --main=Tool", "tool");
    assert_refused(*state, "p --main=Model", "Model cannot be the main subprogram: it is generic");
    assert_refused(*state, "p --main=\xff", "no such unit");
}

static void a_program_may_have_its_own_calendar(void **state) {
    write_file("main.adb", MAIN("Main"));
    write_file("dates.ada", SPEC("Calendar"));
    assert_true(open_library(*state, "main.adb --no-runtime"));
    assert_string_equal(file_of_unit(*state, "text_io", UNIT_SPEC), "<built-in>/text_io.ads");
    assert_string_equal(file_of_unit(*state, "text_io", UNIT_BODY), "none");
    assert_string_equal(file_of_unit(*state, "calendar", UNIT_SPEC), "dates.ada");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_folder_gives_each_ada_file_once),
        SCRATCH_TEST(a_part_brings_the_other_parts),
        SCRATCH_TEST(units_are_found_by_content),
        SCRATCH_TEST(a_broken_neighbour_matters_only_if_it_is_named),
        SCRATCH_TEST(other_programs_lend_no_parts),
        SCRATCH_TEST(a_doubtful_choice_is_told),
        SCRATCH_TEST(a_name_is_used_once),
        SCRATCH_TEST(a_variant_yields_to_the_plain_file),
        SCRATCH_TEST(the_main_is_the_only_candidate),
        SCRATCH_TEST(a_program_may_have_its_own_calendar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
