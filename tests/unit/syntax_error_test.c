/* Error messages, recovery, and the choice of a language version. */
#include "tests/unit/parsing.h"

#include "base/memory.h"
#include "parser/syntax/recovery.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
    const char *text, *messages;
} Example;

/* These begin on line 2. */
static const Example statements[] = {
    {"A := 1\n"
     "B := 2;\n",
     "2:7: expected \";\" before \"B\"\n"},
    {"A = 1;\n"
     "if A := 1 then null; end if;\n",
     "2:3: expected \":=\", found \"=\"\n"
     "3:6: expected \"=\", found \":=\"\n"},
    {"if A\n"
     "   null;\n"
     "end if;\n"
     "while A\n"
     "   null;\n"
     "end loop;\n",
     "2:5: expected \"then\" before \"null\"\n"
     "5:8: expected \"loop\" before \"null\"\n"},
    {"A := (1 + 2;\n"
     "B := ;\n"
     "C := 1 * ;\n",
     "2:12: expected \")\" before \";\"\n"
     "3:6: expected an expression, found \";\"\n"
     "4:10: expected an operand, found \";\"\n"},
    {"loop\n"
     "   if A then\n"
     "      null;\n"
     "end loop;\n",
     "5:1: expected \"end if;\" for line 3\n"},
    {"if A then\n"
     "end if;\n",
     "3:1: expected a statement, found \"end\"\n"},
    {"whlie A loop null; end loop;\n"
     "if A then null; elseif B then null; end if;\n",
     "2:1: expected \"while\", found \"whlie\"\n"
     "3:17: expected \"elsif\", found \"elseif\"\n"},
    {"A := B and C or D;\n"
     "A := B == C;\n"
     "A := B != C;\n",
     "2:14: mixed logical operators need parentheses\n"
     "3:8: expected \"=\", found \"==\"\n"
     "4:8: expected \"/=\", found \"!=\"\n"},
    {"A := ) ) then 1 ( 2;\n"
     "B := 1\n"
     "C := 2;\n",
     "2:6: expected an expression, found \")\"\n"
     "3:7: expected \";\" before \"C\"\n"},
    {"L : loop null; end loop;\n"
     "M : begin null; end N;\n"
     "loop null; end loop O;\n"
     "accept E do null; end F;\n",
     "2:24: expected \"end loop L;\" for line 2\n"
     "3:21: expected \"end M;\" for line 3\n"
     "4:21: expected \"end loop;\", as the statement has no name\n"
     "5:23: expected \"end E;\" for line 5\n"},
    {"Put (\"open);\n"
     "A := 1 ? 2;\n"
     "A__B := 1;\n"
     "A := 2#12#;\n"
     "A := 17#1#;\n"
     "A := 1E-1;\n"
     "A := 12ab;\n"
     "A := B € C;\n",
     "2:6: this string has no closing quotation mark on its line\n"
     "3:8: illegal character \"?\"\n"
     "4:2: an underscore must stand between letters or digits\n"
     "5:6: this number has a digit that is too large for its base\n"
     "6:6: the base of a number must be from 2 to 16\n"
     "7:6: an integer cannot have a negative exponent\n"
     "8:6: \"12ab\" is not a number\n"
     "9:8: illegal character U+20AC\n"},
    {"#if Debug then\n"
     "A;\n"
     "#end if;\n",
     "2:1: \"#if\" is for a preprocessor: preprocess the file first, with gnatprep\n"},
};

static const Example units[] = {
    {"package A.B is\n"
     "   X : T\n"
     "   Y : T;\n"
     "end A.C;\n",
     "2:9: expected \";\" before \"Y\"\n"
     "4:5: expected \"end A.B;\" for line 1\n"},
    {"package A B is\n"
     "end A.B;\n",
     "1:11: expected \".\", \"is\", \"renames\" or \"with\", found \"B\"\n"},
    {"procedure P is\n"
     "   X : T;\n"
     "   X := 1;\n"
     "end P;\n",
     "2:10: expected \"begin\" before \"X\"\n"},
    {"procedure P is\n"
     "begin\n"
     "   null;\n",
     "3:9: expected \"end;\" for line 1\n"},
    {"package P is\n"
     "   Range : T;\n"
     "   type R is record\n"
     "      A : T;\n"
     "   type S is null record;\n"
     "   procedure Q (A : T, B : T);\n"
     "end P;\n",
     "2:4: expected an identifier, found the reserved word \"Range\"\n"
     "5:4: expected \"end record;\" for line 3\n"
     "6:22: expected \";\", found \",\"\n"},
    {"package P is\n"
     "   function \"x\" return T;\n"
     "   procedure A.B;\n"
     "   A, B : T renames C;\n"
     "   subtype S is T range 1 .. 2;\n"
     "   subtype U is T range V;\n"
     "   function F return T is null;\n"
     "   procedure Q (A : T) is new G;\n"
     "   type R is record null; end record S;\n"
     "end P;\n",
     "2:13: \"x\" is not an operator symbol\n"
     "3:14: a child unit must be declared at library level\n"
     "4:7: a renaming declares only one name\n"
     "6:25: expected a range, such as \"Low .. High\" or \"X'Range\"\n"
     "7:13: only a procedure can be null\n"
     "8:16: the profile comes from the generic, and is not repeated here\n"
     "9:38: expected \"end record R;\" for line 9\n"},
    {"with A;\n", "1:8: expected a compilation unit after the context clause\n"},
    {"12 Angry Men\n", "1:1: expected a compilation unit, found \"12\"\n"},
    {"package Old is\n"
     "   Interface : T;\n"
     "   X : T\n"
     "   Protected : T;\n"
     "end Old;\n",
     "3:9: expected \";\" before \"Protected\"\n"},
    {"package Recent is\n"
     "   type I is interface;\n"
     "   X : T\n"
     "end Recent;\n",
     "3:9: expected \";\" before \"end\"\n"},
};

static void each_mistake_in_a_statement_draws_one_message(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        Parsing *parsing =
            parsing_new(ADA_DEFAULT, "procedure P is begin\n%send P;", statements[i].text);
        assert_string_equal(parsing->messages, statements[i].messages);
        assert_null(parsing->file.units);
        parsing_free(parsing);
    }
}

static void each_mistake_in_a_unit_draws_one_message(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        Parsing *parsing = parsing_new(ADA_DEFAULT, "%s", units[i].text);
        assert_string_equal(parsing->messages, units[i].messages);
        assert_null(parsing->file.units);
        parsing_free(parsing);
    }
}

static void a_flood_of_errors_is_cut_short(void **state) {
    (void)state;
    Arena arena = {0};
    const char *lines = "";
    for (int i = 0; i < 2 * MAX_ERRORS; i++)
        lines = arena_format(&arena, "%sA := ;\n", lines);
    Parsing *parsing = parsing_new(ADA_DEFAULT, "procedure P is begin\n%send;", lines);
    assert_int_equal(parsing->file.errors, MAX_ERRORS);
    parsing_free(parsing);
    arena_free(&arena);
}

static void a_word_is_a_name_until_the_version_that_reserves_it(void **state) {
    (void)state;
    static const struct {
        const char *word;
        AdaVersion last_as_name;
    } words[] = {
        {"Abstract", ADA_83},  {"Aliased", ADA_83},    {"Protected", ADA_83},
        {"Requeue", ADA_83},   {"Tagged", ADA_83},     {"Until", ADA_83},
        {"Interface", ADA_95}, {"Overriding", ADA_95}, {"Synchronized", ADA_95},
        {"Some", ADA_2005},    {"Parallel", ADA_2012}, {"Plain", ADA_2022},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        for (AdaVersion version = ADA_DEFAULT; version <= ADA_2022; version++) {
            Parsing *parsing = parsing_new(version, "procedure P (%s : T);", words[i].word);
            assert_int_equal(parsing->file.errors, version > words[i].last_as_name);
            assert_int_equal(parsing->file.version,
                             version == ADA_DEFAULT ? words[i].last_as_name : version);
            parsing_free(parsing);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mistake_in_a_statement_draws_one_message),
        cmocka_unit_test(each_mistake_in_a_unit_draws_one_message),
        cmocka_unit_test(a_flood_of_errors_is_cut_short),
        cmocka_unit_test(a_word_is_a_name_until_the_version_that_reserves_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
