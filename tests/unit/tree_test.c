/* Spans, symbols, the values of literals, and long or deep text. */
#include "tests/unit/parsing.h"

#include "base/memory.h"
#include "parser/syntax/literal.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
    Parsing *parsing;
    const char *headers;
} HeaderList;

static bool add_header(Node *node, void *context) {
    HeaderList *list = context;
    if (node->kind == NODE_END || header_span(node).end != node->span.end)
        list->headers = arena_format(&list->parsing->arena, "%s{%s}", list->headers,
                                     parsing_text(list->parsing, header_span(node)));
    return true;
}

static void assert_headers(const char *statement, const char *expected) {
    Node *node = NULL;
    HeaderList list = {parsing_of_statements(statement, &node), ""};
    assert_string_equal(parsing_text(list.parsing, node->span), statement);
    tree_walk(node, add_header, &list);
    assert_string_equal(list.headers, expected);
    parsing_free(list.parsing);
}

static void headers_and_ends_have_exact_spans(void **state) {
    (void)state;
    assert_headers("if A then B; elsif C --  why\n then D; else E; end  if ;",
                   "{if A then}{if A then}{elsif C --  why\n then}{else}{end  if ;}");
    assert_headers("case A is when 1 | 2 => B; end case;", "{case A is}{when 1 | 2 =>}{end case;}");
    assert_headers("loop A; end loop;", "{loop}{end loop;}");
    assert_headers("L : for I in R loop A; end loop L;", "{L : for I in R loop}{end loop L;}");
    assert_headers("begin A; exception when E : others => B; end;",
                   "{begin}{begin}{when E : others =>}{end;}");
    assert_headers("accept E (X : T) do A; end E;", "{accept E (X : T)}{do}{end E;}");
    assert_headers("return R : T := 1 do A; end return;", "{return R : T := 1}{do}{end return;}");
    assert_headers("select when G => accept E; or delay 1.0; else A; end select;",
                   "{select}{when G =>}{accept E}{}{else}{end select;}");
    assert_headers("select E; then abort A; end select;", "{select}{}{then abort}{end select;}");
    assert_headers("parallel do A; and B; end do;", "{parallel do}{do}{and}{end do;}");
    assert_headers(
        "declare procedure Q with Inline is begin A; end Q; task T is end; begin B; end;",
        "{declare}{procedure Q with Inline is}{begin}{end Q;}{task T is}{end;}{begin}{end;}");
}

static void operators_and_constraints_have_exact_spans(void **state) {
    (void)state;
    Node *node = NULL;
    Parsing *parsing = parsing_of_declarations("X : T --  (\n (1) := (A) /= - B;", &node);
    assert_string_equal(parsing_text(parsing, node->object.subtype->indication.constraint->span),
                        "(1)");
    assert_string_equal(parsing_text(parsing, node->object.value->span), "(A) /= - B");
    assert_string_equal(parsing_text(parsing, operator_span(node->object.value)), "/=");
    assert_string_equal(parsing_text(parsing, operator_span(node->object.value->binary.right)),
                        "-");
    parsing_free(parsing);
}

static void assert_symbol(const char *expression, const char *expected) {
    Node *node = NULL;
    Parsing *parsing = parsing_of_expression(expression, &node);
    assert_string_equal(symbol_text(&parsing->symbols, node->symbol), expected);
    parsing_free(parsing);
}

static void names_are_folded(void **state) {
    (void)state;
    assert_symbol("Ada.Text_IO", "text_io");
    assert_symbol("A'RANGE", "range");
    assert_symbol("ÉTÉ_Σς", "été_σσ");
    assert_symbol("Maß", "maß");
    assert_symbol("合計", "合計");
    assert_symbol("Two_[\"03A0\"]", "two_π");
    assert_symbol("\u00a0A\u00a0", "a");
    assert_symbol("P.\"AND\"", "\"and\"");
    assert_symbol("%Mod%", "\"mod\"");
    assert_symbol("\"an\"", "");
    assert_symbol("'A'", "'A'");
    assert_symbol("'[\"03A0\"]'", "'Π'");
}

static void assert_integer(const char *text, bool fits, int64_t expected) {
    Node *node = NULL;
    Parsing *parsing = parsing_of_expression(text, &node);
    int64_t value = 0;
    assert_int_equal(integer_literal_value(&parsing->sources, node, &value), fits);
    assert_int_equal(value, expected);
    parsing_free(parsing);
}

static void assert_real(const char *text, double expected) {
    Node *node = NULL;
    Parsing *parsing = parsing_of_expression(text, &node);
    assert_true(real_literal_value(&parsing->sources, node) == expected);
    parsing_free(parsing);
}

static void assert_string(const char *text, const char *expected) {
    Node *node = NULL;
    Parsing *parsing = parsing_of_expression(text, &node);
    assert_string_equal(string_literal_value(&parsing->sources, node, &parsing->arena), expected);
    parsing_free(parsing);
}

static void literals_have_their_values(void **state) {
    (void)state;
    assert_integer("1_000e+2", true, 100000);
    assert_integer("16#E#E1", true, 224);
    assert_integer("2:1111_1111:", true, 255);
    assert_integer("0E999999999999", true, 0);
    assert_integer("9223372036854775807", true, INT64_MAX);
    assert_integer("9223372036854775808", false, 0);
    assert_integer("1E19", false, 0);
    assert_real("16#F.FF#E+2", 4095.0);
    assert_real("12.5e-1", 1.25);
    assert_string("\"\"", "");
    assert_string("\"say \"\"--\"\" [\"\"41\"\"]\"", "say \"--\" [\"41\"]");
    assert_string("%5%% off%", "5% off");
    assert_string("\"2[\"03C0\"]r\"", "2πr");
}

static char *repeat(Arena *arena, const char *text, size_t times) {
    size_t length = strlen(text);
    char *result = arena_allocate(arena, length * times + 1);
    for (size_t i = 0; i < length * times; i++)
        result[i] = text[i % length];
    return result;
}

static bool count_node(Node *node, void *count) {
    (void)node;
    ++*(uint32_t *)count;
    return true;
}

static void a_long_sum_is_parsed_copied_and_walked(void **state) {
    (void)state;
    Arena arena = {0};
    Node *sum = NULL;
    Parsing *parsing = parsing_of_expression(repeat(&arena, "+1", 300000) + 1, &sum);
    uint32_t count = 0;
    tree_walk(tree_copy(&arena, sum), count_node, &count);
    assert_int_equal(count, 300000 + 299999);
    parsing_free(parsing);
    arena_free(&arena);
}

static void elsifs_are_a_flat_list(void **state) {
    (void)state;
    Arena arena = {0};
    Node *node = NULL;
    const char *text =
        arena_format(&arena, "if A then B; %s end if;", repeat(&arena, "elsif A then B;\n", 50000));
    Parsing *parsing = parsing_of_statements(text, &node);
    assert_int_equal(node_list_length(node->conditional.branches), 50001);
    parsing_free(parsing);
    arena_free(&arena);
}

static void assert_nesting(const char *opening, const char *closing, size_t depth,
                           bool is_refused) {
    Arena arena = {0};
    Parsing *parsing = parsing_new(ADA_2022, "package P is X : T := %sA%s; end;",
                                   repeat(&arena, opening, depth), repeat(&arena, closing, depth));
    assert_int_equal(parsing->file.errors, is_refused);
    assert_int_equal(strstr(parsing->messages, "nested too deeply") != NULL, is_refused);
    parsing_free(parsing);
    arena_free(&arena);
}

static void nesting_has_a_limit(void **state) {
    (void)state;
    /* The unit, the package, the object and A take four levels. */
    assert_nesting("(", ")", MAX_NESTING - 4, false);
    assert_nesting("(", ")", MAX_NESTING - 3, true);
    assert_nesting("(", ")", (size_t)MAX_NESTING * 20, true);
    assert_nesting("", ".B", MAX_NESTING, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(headers_and_ends_have_exact_spans),
        cmocka_unit_test(operators_and_constraints_have_exact_spans),
        cmocka_unit_test(names_are_folded),
        cmocka_unit_test(literals_have_their_values),
        cmocka_unit_test(a_long_sum_is_parsed_copied_and_walked),
        cmocka_unit_test(elsifs_are_a_flat_list),
        cmocka_unit_test(nesting_has_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
