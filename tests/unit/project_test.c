/* The sources and mains of GNAT projects. */
#include "tests/unit/scratch.h"

#include <string.h>

/* A package spec for each path, named after its file. */
static void write_specs(Scratch *scratch, const char *paths) {
    for (const char *at = paths; *(at += strspn(at, " ")); at += strcspn(at, " ")) {
        const char *path = arena_string(&scratch->arena, at, strcspn(at, " "));
        const char *name = path_name(path);
        write_file(path, arena_format(&scratch->arena, "package %.*s is end;",
                                      (int)strcspn(name, "."), name));
    }
}

static void assert_sources(Scratch *scratch, const char *arguments, const char *files) {
    open_library(scratch, arguments);
    assert_string_equal(input_files(scratch), files);
    assert_string_equal(library_messages(scratch), "");
}

static void folders_and_lists_choose_the_sources(void **state) {
    write_specs(*state, "src/a.ads src/x/b.ads src/x/y/c.ads src/old/d.ads src/cvs/e.ads "
                        "src/gone.ads src/Upper.ads more/a.ads more/f.ads top.ads");
    write_file("src/not__used.ads", "garbage");
    write_file("plain.gpr", "project Plain is end Plain;");
    assert_sources(*state, "-Pplain", "top.ads");
    write_file("tree.gpr", "project Tree is for Source_Dirs use (\"src/**\", \"./more\");"
                           " for Excluded_Source_Dirs use (\"src/old\");"
                           " for Ignore_Source_Sub_Dirs use (\"cvs\");"
                           " for Excluded_Source_Files use (\"gone.ads\"); end Tree;");
    assert_sources(*state, "tree.gpr", "src/a.ads src/x/b.ads src/x/y/c.ads more/f.ads");
    write_file("files.gpr", "project Files is for Source_Dirs use (\"more\", \"src\");"
                            " for Source_Files use (\"a.ads\", \"gone.ads\"); end Files;");
    assert_sources(*state, "-Pfiles.gpr", "more/a.ads src/gone.ads");
    write_file("list.txt", "-- chosen\n\nf.ads\n");
    write_file("list.gpr", "project List is for Source_Dirs use (\"more\");"
                           " for Source_List_File use \"list.txt\"; end List;");
    assert_sources(*state, "-Plist.gpr", "more/f.ads");
    assert_true(library_has_read(((Scratch *)*state)->library, "list.txt"));
}

static void scenario_variables_choose_the_folders(void **state) {
    write_specs(*state, "unix/a.ads windows/a.ads x/b.ads y/c.ads");
    write_file("shared.gpr", "abstract project Shared is type OS_Type is (\"unix\", \"windows\");"
                             " OS : OS_Type := external (\"TDN_OS\", \"unix\");"
                             " package Tool is Extra := external_as_list (\"TDN_MORE\", \",\");"
                             " end Tool; end Shared;");
    write_file("p.gpr", "with \"shared\"; project P is case Shared.OS is"
                        " when \"windows\" => Dir := \"win\" & \"dows\";"
                        " when others => Dir := Shared.OS; end case;"
                        " for Source_Dirs use (Dir);"
                        " for Source_Dirs use project'Source_Dirs & Shared.Tool.Extra; end P;");
    assert_sources(*state, "-Pp", "unix/a.ads");
    assert_sources(*state, "-Pp -XTDN_OS=windows -XTDN_MORE=y,x", "windows/a.ads y/c.ads x/b.ads");
    setenv("TDN_OS", "windows", true);
    assert_sources(*state, "-Pp", "windows/a.ads");
    assert_sources(*state, "-Pp -XTDN_OS=unix", "unix/a.ads");
    unsetenv("TDN_OS");
}

static void values_that_keep_doubling_are_refused(void **state) {
    Scratch *scratch = *state;
    const char *text = "project P is\xc2\xa0X := \"x\";";
    for (int i = 0; i < 40; i++)
        text = arena_format(&scratch->arena, "%s X := X & X;", text);
    write_file("p.gpr", arena_format(&scratch->arena, "%s end P;", text));
    assert_false(open_library(scratch, "-Pp"));
    assert_contains(library_messages(scratch), "the values of the project are too large");
}

static void naming_chooses_among_files(void **state) {
    write_file("p.1.ada", "package P is procedure Run; end;");
    write_file("p__c.1.ada", "package P.C is end;");
    write_file("p.2.ada", "garbage");
    write_file("linux.txt", "package body P is procedure Run is null; end;");
    write_file("q.ads", "garbage");
    write_file("style.gpr", "abstract project Style is package Naming is"
                            " for Spec_Suffix (\"Ada\") use \".1.ada\";"
                            " for Implementation_Suffix (\"ADA\") use \".2.ada\";"
                            " for Dot_Replacement use \"__\"; end Naming; end Style;");
    write_file("p.gpr", "with \"style.gpr\"; project P is package Naming extends Style.Naming is"
                        " for Body (\"P\") use \"linux.txt\"; end Naming; end P;");
    assert_sources(*state, "-Pp", "linux.txt p.1.ada p__c.1.ada");
}

static void imported_units_are_read_on_demand(void **state) {
    write_specs(*state, "far/l.ads back/b.ads");
    write_file("far/broken.ads", "garbage");
    write_file("far/lib.gpr", "limited with \"../back/back\"; project Lib is end Lib;");
    write_file("back/back.gpr", "with \"lib\"; project Back is end Back;");
    write_file("app/one.adb", "procedure One is begin null; end;");
    write_file("app/two.adb", "procedure Two is begin null; end;");
    write_file("app/app.gpr", "with \"lib\"; project App is for Main use (\"two\"); end App;");
    setenv("GPR_PROJECT_PATH", "nowhere:far", true);
    assert_sources(*state, "-Papp/app", "app/one.adb app/two.adb");
    assert_string_equal(main_name(*state), "two");
    assert_string_equal(file_of_unit(*state, "l", UNIT_SPEC), "far/l.ads");
    assert_string_equal(file_of_unit(*state, "b", UNIT_SPEC), "far/../back/b.ads");
    assert_sources(*state, "-Papp/app app/one.adb", "app/one.adb app/two.adb");
    assert_string_equal(main_name(*state), "one");
    unsetenv("GPR_PROJECT_PATH");
    assert_true(open_library(*state, "-Papp/app"));
    assert_contains(library_messages(*state), "app.gpr:1:6: warning: cannot find the project");
}

static void an_extension_replaces_and_removes(void **state) {
    write_specs(*state, "base/a.ads base/b.ads base/c.ads b.ads");
    write_file("base/base.gpr", "project Base is end Base;");
    write_file("new.gpr", "project Newer extends \"base/base.gpr\" is"
                          " for Excluded_Source_Files use (\"c.ads\"); end Newer;");
    assert_sources(*state, "-Pnew", "b.ads base/a.ads");
}

static void an_aggregate_gathers_projects(void **state) {
    write_specs(*state, "a/a.ads b/on/b.ads b/off/b.ads");
    write_file("a/a.gpr", "project A is end A;");
    write_file("b/b.gpr", "project B is for Source_Dirs use (external (\"TDN_B\")); end B;");
    write_file("all.gpr",
               "aggregate project Both is for Project_Files use (\"a/*.gpr\", \"b/b.gpr\");"
               " for External (\"TDN_B\") use \"on\"; end Both;");
    assert_sources(*state, "-Pall", "a/a.ads b/on/b.ads");
    assert_sources(*state, "-Pall -XTDN_B=off", "a/a.ads b/off/b.ads");
}

/* Each outcome is GPRbuild's. */
static void externals_come_in_gprbuilds_order(void **state) {
    write_specs(*state, "default/a.ads set/a.ads environment/a.ads");
    write_file("p.gpr",
               "project P is for Source_Dirs use (external (\"TDN_V\", \"default\")); end P;");
    write_file("inner.gpr", "aggregate project Inner is for External (\"TDN_V\") use \"set\";"
                            " for Project_Files use (\"p.gpr\"); end Inner;");
    write_file("outer.gpr", "aggregate project Outer is for External (\"TDN_W\") use \"inner.gpr\";"
                            " for Project_Files use (external (\"TDN_W\")); end Outer;");
    assert_sources(*state, "-Pouter", "default/a.ads");
    setenv("TDN_V", "environment", true);
    assert_sources(*state, "-Pinner", "environment/a.ads");
    setenv("TDN_V", "", true);
    assert_sources(*state, "-Pinner", "set/a.ads");
    assert_sources(*state, "-Pp", "default/a.ads");
    unsetenv("TDN_V");
}

static void attributes_are_copied_and_defaulted(void **state) {
    write_specs(*state, "obj/a.s obj/b.ads list/c.ads");
    write_file("t.gpr", "abstract project T is package Naming is"
                        " for Spec_Suffix (\"Ada\") use \".s\"; end Naming; end T;");
    write_file("p.gpr", "with \"t\"; project P is for Object_Dir use \"obj\";"
                        " for Source_Dirs use (project'Exec_Dir); package Naming is"
                        " for Spec_Suffix use T.Naming'Spec_Suffix; end Naming; end P;");
    assert_sources(*state, "-Pp", "obj/a.s");
    write_file(
        "q.gpr",
        "project Q is for Source_Dirs use external_as_list (\"V\", \"\") & \"list\"; end Q;");
    assert_sources(*state, "-Pq -XV=obj", "list/c.ads");
}

static void a_main_may_share_its_file(void **state) {
    write_file("all.a", "package R is end R; with R; procedure M is begin null; end M;");
    write_file("p.gpr", "project P is for Main use (\"all.a\" at 2); package Naming is"
                        " for Spec (\"R\") use \"all.a\" at 1; for Body (\"M\") use \"all.a\" at 2;"
                        " end Naming; end P;");
    assert_true(open_library(*state, "-Pp"));
    assert_string_equal(main_name(*state), "m");
}

static void the_environment_names_folders(void **state) {
    write_specs(*state, "listed/l.ads named/l.ads extra/e.ads");
    write_file("listed/lib.gpr", "project Lib is end Lib;");
    write_file("named/lib.gpr", "project Lib is end Lib;");
    write_file("p.gpr", "with \"lib\"; abstract project P is end P;");
    write_file("folders.txt", "-- first\nlisted\n");
    setenv("GPR_PROJECT_PATH_FILE", "folders.txt", true);
    setenv("GPR_PROJECT_PATH", "named", true);
    setenv("ADA_INCLUDE_PATH", "nowhere:extra", true);
    assert_sources(*state, "-Pp", "listed/l.ads");
    assert_true(open_library(*state, "named/l.ads"));
    assert_string_equal(file_of_unit(*state, "e", UNIT_SPEC), "extra/e.ads");
    unsetenv("GPR_PROJECT_PATH_FILE");
    unsetenv("GPR_PROJECT_PATH");
    unsetenv("ADA_INCLUDE_PATH");
}

static void errors_have_their_place(void **state) {
    static const char *const cases[][2] = {
        {"project P is X := 1; end P;", "1:19: error: expected a string, a list or a name"},
        {"project P is X := \"a; end P;", "1:19: error: this string has no closing"},
        {"project P is X := Y.Z; end P;", "1:19: error: Y.Z is not declared"},
        {"project P is end Q;", "1:18: error: expected \"p\""},
        {"project P is X := external (\"TDN_X\"); end P;", "1:19: error: TDN_X has no value"},
        {"project P is type T is (\"a\"); X : T := \"b\"; end P;", "1:31: error: the value \"b\""},
        {"project P is for Source_Dirs use (\"no\"); end P;", "1:35: error: there is no folder"},
        {"project P is for Source_Files use (\"no.ads\"); end P;", "1:36: error: no.ads is in no"},
        {"project P is for Main use (\"no.adb\"); end P;", "1:28: error: the main no.adb"},
        {"with \"p\"; project P is end P;", "1:6: error: p.gpr depends on itself"},
        {"project P extends \"no\" is end P;", "1:19: error: cannot find the project \"no\""},
        {"", "1:1: error: expected \"project\""},
    };
    write_specs(*state, "a.ads");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        write_file("p.gpr", cases[i][0]);
        assert_false(open_library(*state, "-Pp"));
        assert_contains(library_messages(*state), cases[i][1]);
        assert_int_equal(((Scratch *)*state)->diagnostics.errors, 1);
    }
}

static void a_cut_project_gives_one_error(void **state) {
    Scratch *scratch = *state;
    const char *text = "limited with \"p\"; library project P is type T is (\"a\", \"b\"\"\");"
                       " V : T := external (\"TDN_V\", \"a\"); package Naming is case V is"
                       " when \"a\" | \"b\" => for Spec (\"A\") use \"a.ads\" at 1;"
                       " when others => null; end case; end Naming;"
                       " W := Split (Lower (Naming'Spec (\"a\")) & P'Name, \".\"); end P;";
    write_specs(scratch, "a.ads");
    for (size_t length = 0; length < strlen(text); length++) {
        write_file("p.gpr", arena_string(&scratch->arena, text, length));
        assert_false(open_library(scratch, "-Pp"));
        assert_int_equal(scratch->diagnostics.errors, 1);
    }
    write_file("p.gpr", text);
    assert_sources(scratch, "-Pp", "a.ads");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(folders_and_lists_choose_the_sources),
        SCRATCH_TEST(scenario_variables_choose_the_folders),
        SCRATCH_TEST(values_that_keep_doubling_are_refused),
        SCRATCH_TEST(naming_chooses_among_files),
        SCRATCH_TEST(imported_units_are_read_on_demand),
        SCRATCH_TEST(an_extension_replaces_and_removes),
        SCRATCH_TEST(an_aggregate_gathers_projects),
        SCRATCH_TEST(externals_come_in_gprbuilds_order),
        SCRATCH_TEST(attributes_are_copied_and_defaulted),
        SCRATCH_TEST(a_main_may_share_its_file),
        SCRATCH_TEST(the_environment_names_folders),
        SCRATCH_TEST(errors_have_their_place),
        SCRATCH_TEST(a_cut_project_gives_one_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
