/* Static values, aspects, the order of elaboration, and programs that are very long or illegal. */
#include "tests/unit/resolving.h"

#define NOT_STATIC INT64_MIN

static void static_values(void **state) {
    static const struct {
        const char *expression;
        int64_t value;
    } cases[] = {
        {"2 ** 10 - N", 1021},
        {"(-7) mod N", 2},
        {"(-7) rem N", -1},
        {"Byte'(250) + 10", 4},
        {"not Byte'(1)", 254},
        {"Colour'Succ (Red)", 1},
        {"Warm'Last", 1},
        {"Colour'Last", 2},
        {"Character'Pos ('A')", 65},
        {"ASCII.LF", 10},
        {"Table'Length (2)", 3},
        {"Table'First", -1},
        {"Integer'Max (N, 5)", 5},
        {"N < 4 and not False", 1},
        {"V + 1", NOT_STATIC},
        {"1 / (N - 3)", NOT_STATIC},
        {"2 ** 64 / 2 ** 63", NOT_STATIC},
    };
    Scratch *scratch = *state;
    const char *text =
        "procedure M is\n"
        "  N : constant := 3; V : Integer := 1; type Byte is mod 256;\n"
        "  type Colour is (Red, Amber, Blue); subtype Warm is Colour range Red .. Amber;\n"
        "  Table : array (-1 .. 1, Colour) of Integer;\n"
        "begin\n";
    size_t count = sizeof cases / sizeof *cases;
    for (size_t i = 0; i < count; i++)
        text = arena_format(&scratch->arena, "%s case %s is when others => null; end case;\n", text,
                            cases[i].expression);
    Resolution *names = resolve_cleanly(scratch, arena_format(&scratch->arena, "%s end M;", text));
    for (size_t i = 0; i < count; i++) {
        int64_t value;
        if (!static_value(names, node_written(scratch, NULL, cases[i].expression), &value))
            value = NOT_STATIC;
        assert_int_equal(value, cases[i].value);
    }
    resolution_free(names);
}

static void aspects_come_in_three_forms(void **state) {
    Resolution *names = resolve_cleanly(*state, "package P is\n"
                                                "  A : Integer with Atomic;\n"
                                                "  B : Integer; pragma Atomic (B);\n"
                                                "  C : Integer with Atomic => False;\n"
                                                "  D : Integer; for D'Address use A'Address;\n"
                                                "  type T is new Integer with Volatile;\n"
                                                "  type U is new T;\n"
                                                "  procedure Q; pragma Interface (C, Q);\n"
                                                "end P;\n");
    assert_non_null(aspect_of(names, entity_written(*state, "A"), "atomic"));
    assert_non_null(aspect_of(names, entity_written(*state, "B"), "atomic"));
    assert_null(aspect_of(names, entity_written(*state, "C"), "atomic"));
    assert_ptr_equal(aspect_of(names, entity_written(*state, "D"), "address")->value,
                     node_written(*state, NULL, "A'Address"));
    assert_non_null(type_aspect(names, entity_written(*state, "U")->type, "volatile"));
    assert_non_null(aspect_of(names, entity_written(*state, "Q"), "import"));
    resolution_free(names);
}

static void bodies_are_elaborated_before_their_clients(void **state) {
    Scratch *scratch = *state;
    Resolution *names =
        resolve_cleanly(scratch, "with B; package A is end A;\n"
                                 "package B is procedure P; end B;\n"
                                 "with C; package body B is procedure P is null; end B;\n"
                                 "package C is procedure P; end C;\n"
                                 "with B; package body C is procedure P is null; end C;\n");
    const char *order = "";
    UnitList units = program_units(names);
    for (uint32_t i = 0; i < units.count; i++)
        order = arena_format(&scratch->arena, "%s %s%s", order,
                             symbol_text(&scratch->symbols, units.items[i]->name),
                             units.items[i]->part == UNIT_BODY ? "'body" : "");
    assert_string_equal(order, " b c c'body b'body a");
    resolution_free(names);
}

static void a_limited_view_becomes_the_full_type(void **state) {
    Resolution *names = resolve_cleanly(
        *state, "limited with B; package A is type Link is access B.Node; end A;\n"
                "with A; package B is type Node is record Next : A.Link; end record; end B;\n"
                "with A, B; procedure M (L : A.Link) is begin L.Next.Next := L; end M;\n");
    assert_ptr_equal(entity_written(*state, "L.Next.Next"), entity_written(*state, "Next"));
    resolution_free(names);
}

/* `first`, then `count` times `piece` with its number and the next, then `last`. */
static char *repeated(const char *first, const char *piece, unsigned count, const char *last) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fputs(first, out);
    for (unsigned i = 0; i < count; i++)
        for (const char *c = piece; *c; c++) {
            if (*c == '#' || *c == '$')
                fprintf(out, "%u", i + (*c == '$'));
            else
                fputc(*c, out);
        }
    fputs(last, out);
    fclose(out);
    return text;
}

static void a_long_sum_needs_no_stack(void **state) {
    char *text =
        repeated("package P is type T is new Integer; function \"+\" (L, R : T) return T;\n"
                 "X : T := 0",
                 " + #", 200000, "; end P;");
    Resolution *names = resolve_cleanly(*state, text);
    const Node *sum = entity_written(*state, "X")->value;
    uint32_t calls = 0;
    for (; sum->kind == NODE_BINARY; sum = sum->binary.left)
        calls += sum->reading == READ_CALL;
    assert_int_equal(calls, 200000);
    resolution_free(names);
    free(text);
}

static void a_long_chain_of_withs_needs_no_stack(void **state) {
    char *text = repeated("", "with P$; package P# is X : Integer := P$.X; end;\n", 20000,
                          "package P20000 is X : Integer; end;");
    Resolution *names = resolve_cleanly(*state, text);
    assert_int_equal(program_units(names).count, 20001);
    resolution_free(names);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(static_values),
        SCRATCH_TEST(aspects_come_in_three_forms),
        SCRATCH_TEST(bodies_are_elaborated_before_their_clients),
        SCRATCH_TEST(a_limited_view_becomes_the_full_type),
        SCRATCH_TEST(a_long_sum_needs_no_stack),
        SCRATCH_TEST(a_long_chain_of_withs_needs_no_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
