/* The outline sees the library units of a text, and nothing that is nested in them. */
#include "parser/source/outline.h"

#include "base/memory.h"
#include "tests/unit/scratch.h"

/* Each text is followed by `procedure Last;`, which is seen only if the nesting came out even. */
static const struct {
    const char *text, *units;
} cases[] = {
    {"with A; use A; PACKAGE B . C IS procedure D; END;", "spec B.C"},
    {"package body P is procedure Q is separate; begin null; end;", "body P"},
    {"separate (P.Q) task body T is begin accept E do null; end E; end;", "subunit P.Q.T"},
    {"package P is new G; procedure Q renames R;", "spec P, spec Q"},
    {"function \"+\" (A : T; B : T) return T with Pre => (if A then B) is begin null; end;",
     "body \"+\""},
    {"generic with procedure F is G; type A is access procedure; type I is task interface;"
     " with package K is new L (<>); procedure P;",
     "spec P"},
    {"package P is type R is record case D is when others => null; end case; end record;"
     " type N is null record; for R use record end record; end;",
     "spec P"},
    {"package P is task T is new I with entry E; end; protected type U is end; task V;"
     " function F return T is (1); procedure N is null; procedure A is abstract; end;",
     "spec P"},
    {"procedure P is begin declare begin begin while X /= null loop select E; else null; end "
     "select; end loop;"
     " end; end; if X then return R : T do null; end return; end if; end;",
     "body P"},
    {"procedure P is C : T := T'('('); D : T := '\"'; S : U := \"end; --\"; -- end;\n"
     "begin null; end;",
     "body P"},
    {"procedure Old is type Protected is (A); begin case Protected is end case; end;", "body Old"},
};

static void library_units_are_seen(void **state) {
    static const char *const parts[] = {"spec", "body", "subunit"};
    (void)state;
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outline outline = {0};
        outline_text(arena_format(&arena, "%s procedure Last;", cases[i].text), &arena, &outline);
        const char *units = "";
        FOR_EACH (Heading, heading, outline)
            units = arena_format(&arena, "%s%s %s, ", units, parts[heading->part], heading->name);
        assert_string_equal(units, arena_format(&arena, "%s, spec Last, ", cases[i].units));
        VECTOR_FREE(&outline);
    }
    arena_free(&arena);
}

static void a_cut_text_gives_no_unit_beyond_its_end(void **state) {
    (void)state;
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t length = 0; cases[i].text[length]; length++) {
            Outline outline = {0};
            outline_text(arena_string(&arena, cases[i].text, length), &arena, &outline);
            FOR_EACH (Heading, heading, outline)
                assert_true(heading->end <= length);
            VECTOR_FREE(&outline);
        }
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(library_units_are_seen),
                                       cmocka_unit_test(a_cut_text_gives_no_unit_beyond_its_end)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
