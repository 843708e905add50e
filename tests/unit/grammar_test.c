/* The tree of every construct, in the notation of parsing_shape. */
#include "tests/unit/parsing.h"

#include "base/memory.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
    const char *text, *shape;
} Example;

static const Example expressions[] = {
    {"-A + B * C ** 2 - D", "{{{- A} + {B * {C ** 2}}} - D}"},
    {"-A mod B & abs C", "{{- {A mod B}} & {abs C}}"},
    {"not A = B and then C <= 1.0 and then D /= null",
     "{{{{not A} = B} and then {C <= 1.0}} and then {D /= null}}"},
    {"(A or else B) xor C rem D / E > F",
     "{parenthesized({A or else B}) xor {{{C rem D} / E} > F}}"},
    {"A not in 1 .. 2 | T | B'Range or C",
     "{membership[not](A, range(1, 2) T attribute(B, Range)) or C}"},
    {"A.B.all (1) (2 .. 3)'First (1)",
     "apply(attribute(apply(apply(dereference(selected(A, B)), 1), range(2, 3)), First), 1)"},
    {"P.\"+\" (\"-\" (A), Right => P.'x')",
     "apply(selected(P, \"+\"), apply(\"-\", A) association(Right, selected(P, 'x')))"},
    {"A (T range 1 .. 2)", "apply(A, subtype_indication(T, range(1, 2)))"},
    {"Character'('(') & T'(''', '\"')",
     "{qualified(Character, parenthesized('(')) & qualified(T, aggregate(-, ''' '\"'))}"},
    {"X'Access = T'Digits + T'Delta * T'Mod (@)",
     "{attribute(X, Access) = {attribute(T, Digits) + {attribute(T, Delta) * apply(attribute(T, "
     "Mod), @)}}}"},
    {"(1 | 2 .. 3 => A, others => <>)",
     "aggregate(-, association(1 range(2, 3), A) association(others, <>))"},
    {"(A => 1)", "aggregate(-, association(A, 1))"},
    {"(null record)", "aggregate"},
    {"(Base with null record)", "aggregate(Base)"},
    {"(Base with 1, C => 2)", "aggregate(Base, 1 association(C, 2))"},
    {"(Base with delta C => 2)", "aggregate[delta](Base, association(C, 2))"},
    {"[[], [1], [\"AB\"], [A with delta 1 => 2]]",
     "aggregate[brackets](-, aggregate[brackets] aggregate[brackets](-, 1) aggregate[brackets](-, "
     "\"AB\") aggregate[brackets delta](A, association(1, 2)))"},
    {"(for I in 1 .. 2 | 5 => I)",
     "aggregate(-, iterated_association(iterator(I, -, range(1, 2) 5), -, I))"},
    {"[for E of reverse V when E > 0 use K => E]",
     "aggregate[brackets](-, iterated_association(iterator[of reverse](E, -, V, {E > 0}), K, E))"},
    {"[parallel (4) for I in R => I]'Reduce (\"+\", 0)",
     "apply(attribute(aggregate[brackets parallel](-, iterated_association(iterator(I, -, R), -, "
     "I), 4), Reduce), \"+\" 0)"},
    {"new T (1 .. 2)", "allocator(-, subtype_indication(T, composite_constraint(range(1, 2))))"},
    {"new (Pool) T'(1)", "allocator(Pool, qualified(T, parenthesized(1)))"},
    {"(if A then 1 elsif B then 2 else raise E with \"no\")",
     "parenthesized(if_expression(branch(A, 1) branch(B, 2) branch(-, raise_expression(E, "
     "\"no\"))))"},
    {"F (case A is when 1 | 2 => B, when others => raise E)",
     "apply(F, case_expression(A, alternative(1 2, B) alternative(others, raise_expression(E))))"},
    {"(for all I in R => (for some E : T of V => E))",
     "parenthesized(quantified_expression[all](iterator(I, -, R), -, "
     "parenthesized(quantified_expression(iterator[of](E, T, V), -, E))))"},
    {"(declare A : constant T := 1; B renames C; begin A)",
     "parenthesized(declare_expression(object_declaration[constant](A, -, T, 1) object_renaming(B, "
     "-, -, C), A))"},
    {"(A in 1 | 2 => B)", "aggregate(-, association(membership(A, 1 2), B))"},
    {"(1 ! 2 => 16:FF: & %100%% sure%)", "aggregate(-, association(1 2, {16:FF: & %100%% sure%}))"},
};

static const Example statements[] = {
    {"<<L>> A := 1; P (A); null; goto L; <<Last>>",
     "label(L) assignment(A, 1) call_statement(apply(P, A)) null_statement goto_statement(L) "
     "label(Last)"},
    {"exit; exit L when A; return; return A;",
     "exit_statement exit_statement(L, A) return_statement return_statement(A)"},
    {"raise; raise E; raise E with \"why\";",
     "raise_statement raise_statement(E) raise_statement(E, \"why\")"},
    {"delay 1.0; delay until T; abort A, B; requeue E; requeue E with abort;",
     "delay_statement(1.0) delay_statement[until](T) abort_statement(A B) requeue_statement(E) "
     "requeue_statement[abort](E)"},
    {"Code'(Op => 1); pragma Assert (A, Message => \"m\");",
     "call_statement(qualified(Code, aggregate(-, association(Op, 1)))) pragma(Assert, A "
     "association(Message, \"m\"))"},
    {"if A then null; elsif B then null; else null; end if;",
     "if_statement(branch(A, null_statement) branch(B, null_statement) branch(-, null_statement), "
     "end)"},
    {"case A is pragma Page; when T range 1 .. 2 | 3 => null; end case;",
     "case_statement(A, pragma(Page) alternative(subtype_indication(T, range(1, 2)) 3, "
     "null_statement), end)"},
    {"L : while A loop null; end loop L; loop null; end loop;",
     "loop_statement(L, while_scheme(A), null_statement, end(L)) loop_statement(-, -, "
     "null_statement, end)"},
    {"for I in reverse 1 .. 2 when A loop null; end loop;",
     "loop_statement(-, iterator[reverse](I, -, range(1, 2), A), null_statement, end)"},
    {"for (K, V) of M.Iterate (<>) loop null; end loop;",
     "loop_statement(-, procedural_iterator(parameter(K V), apply(selected(M, Iterate), <>)), "
     "null_statement, end)"},
    {"for (C : Cursor) of Walk when A loop null; end loop;",
     "loop_statement(-, procedural_iterator(parameter(C, -, Cursor), Walk, A), null_statement, "
     "end)"},
    {"parallel (C in 1 .. 4) with Fast for E of V loop null; end loop;",
     "loop_statement[parallel](-, iterator[of](E, -, V), null_statement, end, iterator(C, -, "
     "range(1, 4)), aspect(Fast))"},
    {"parallel (2) do A; and B; end do;",
     "parallel_block(branch(-, call_statement(A)) branch(-, call_statement(B)), end, 2)"},
    {"B : declare X : T; begin null; end B;",
     "block_statement(B, object_declaration(X, -, T), handled_statements(null_statement), end(B))"},
    {"begin null; exception pragma Page; when E : A | Standard'Abort_Signal => null; when others "
     "=> null; end;",
     "block_statement(-, -, handled_statements(null_statement, pragma(Page) handler(E, A "
     "attribute(Standard, Abort_Signal), null_statement) handler(-, others, null_statement)), "
     "end)"},
    {"return R : T; return R : constant T := 1 do null; end return;",
     "extended_return(object_declaration(R, -, T)) extended_return(object_declaration[constant](R, "
     "-, T, 1), handled_statements(null_statement), end)"},
    {"accept E; accept E (I); accept E (I : T);",
     "accept_statement(E, -, profile) accept_statement(E, I, profile) accept_statement(E, -, "
     "profile(parameter(I, -, T)))"},
    {"accept E (I) (A, B : out T) do null; end E;",
     "accept_statement(E, I, profile(parameter[out](A B, -, T)), "
     "handled_statements(null_statement), end(E))"},
    {"select pragma Page; when G => accept E; null; or terminate; end select;",
     "select_statement(branch(G, pragma(Page) accept_statement(E, -, profile) null_statement) "
     "branch(-, terminate_statement), -, -, end)"},
    {"select E; or delay 1.0; end select;",
     "select_statement(branch(-, call_statement(E)) branch(-, delay_statement(1.0)), -, -, end)"},
    {"select E; else null; end select;",
     "select_statement(branch(-, call_statement(E)), branch(-, null_statement), -, end)"},
    {"select E; then abort null; end select;",
     "select_statement(branch(-, call_statement(E)), -, branch(-, null_statement), end)"},
};

static const Example declarations[] = {
    {"A, B : aliased constant not null T (1) := 2 with Volatile;",
     "object_declaration[aliased constant](A B, aspect(Volatile), subtype_indication[not_null](T, "
     "composite_constraint(1)), 2)"},
    {"N : constant := 1; E : exception; F : exception renames E; R : T renames 'a';",
     "number_declaration(N, -, -, 1) exception_declaration(E) exception_renaming(F, -, -, E) "
     "object_renaming(R, -, T, 'a')"},
    {"A : array (T, 1 .. 2) of aliased access constant T;",
     "object_declaration(A, -, array_type[aliased](T range(1, 2), access_to_object[constant](T)))"},
    {"subtype S is T digits 3 range A'Range; subtype U is T delta 0.1;",
     "subtype_declaration(S, -, -, subtype_indication(T, real_constraint(-, 3, attribute(A, "
     "Range)))) subtype_declaration(U, -, -, subtype_indication(T, real_constraint(0.1)))"},
    {"type T; type U (<>) is tagged; type E is (A, 'b');",
     "type_declaration(T) type_declaration[tagged](U, -, <>) type_declaration(E, -, -, "
     "enumeration_type(A 'b'))"},
    {"type I is range 1 .. 2; type M is mod 8;", "type_declaration(I, -, -, integer_type(range(1, "
                                                 "2))) type_declaration(M, -, -, modular_type(8))"},
    {"type F is digits 6; type D is delta 0.1 digits 4 range L .. H;",
     "type_declaration(F, -, -, real_type(-, 6)) type_declaration(D, -, -, real_type(0.1, 4, "
     "range(L, H)))"},
    {"type A is array (I range <>) of T;",
     "type_declaration(A, -, -, array_type(subtype_indication(I, <>), T))"},
    {"type R (D : T := 1) is abstract tagged limited record A : T; case D is when 1 => null; when "
     "others => B : T := 2; end case; end record R;",
     "type_declaration(R, -, discriminant(D, -, T, 1), record_type[abstract limited "
     "tagged](component_declaration(A, -, T) variant_part(D, alternative(1) alternative(others, "
     "component_declaration(B, -, T, 2)), end)))"},
    {"type D is new T with Size => 8;", "type_declaration(D, aspect(Size, 8), -, derived_type(T))"},
    {"type D is limited new T and I and J with null record with Pack;",
     "type_declaration(D, aspect(Pack), -, derived_type[limited](T, I J, record_type))"},
    {"type D is synchronized new T with private; type V is limited private;",
     "type_declaration(D, -, -, derived_type[synchronized](T, -, private_type)) "
     "type_declaration(V, -, -, private_type[limited])"},
    {"type I is task interface and J; type A is not null access all T;",
     "type_declaration(I, -, -, interface_type[task](J)) type_declaration(A, -, -, "
     "access_to_object[all not_null](T))"},
    {"type A is access protected function return T;",
     "type_declaration(A, -, -, access_to_subprogram[function protected](profile(-, T)))"},
    {"overriding procedure Q (A : aliased in out T; B : T := 1) is abstract;",
     "subprogram_declaration[abstract overriding](Q, -, profile(parameter[aliased in out](A, -, T) "
     "parameter(B, -, T, 1)))"},
    {"not overriding procedure Q is null; function \"=\" return T renames \"/=\";",
     "null_procedure[not](Q, -, profile) subprogram_renaming[function](\"=\", -, profile(-, T), "
     "\"/=\")"},
    {"function F return T is (1) with Pre'Class => A, Inline;",
     "expression_function[function](F, aspect(attribute(Pre, Class), A) aspect(Inline), profile(-, "
     "T), parenthesized(1))"},
    {"procedure Q with Global => (in A, B; overriding in out all);",
     "subprogram_declaration(Q, aspect(Global, aggregate(-, association[in](-, A) "
     "association[in](-, B) association[in out overriding](-, all))), profile)"},
    {"function \"and\" return T with Inline is X : T; begin null; end \"AND\";",
     "subprogram_body[function](\"and\", aspect(Inline), profile(-, T), -, -, "
     "object_declaration(X, -, T), handled_statements(null_statement), end(\"AND\"))"},
    {"procedure Q is separate with A; package body R with B is separate; task body T is separate; "
     "protected body O is separate;",
     "subprogram_body[separate](Q, aspect(A), profile) package_body[separate](R, aspect(B)) "
     "task_body[separate](T) protected_body[separate](O)"},
    {"package Q with Pure is use A, B; private use all type T; end Q; package R renames Q;",
     "package_declaration[private](Q, aspect(Pure), use_clause(A B), use_clause[all type](T), "
     "end(Q)) package_renaming[package](R, -, Q)"},
    {"task T; task type U (D : N) is new I with entry E (1 .. 2) (X : N); private entry F; end;",
     "task_declaration(T) task_declaration[private type](U, -, entry_declaration(E, -, "
     "profile(parameter(X, -, N)), range(1, 2)), entry_declaration(F, -, profile), end, "
     "discriminant(D, -, N), I)"},
    {"task body T is begin null; end T;",
     "task_body(T, -, -, -, -, -, handled_statements(null_statement), end(T))"},
    {"protected O is procedure Q; private X : T; end O;",
     "protected_declaration[private](O, -, subprogram_declaration(Q, -, profile), "
     "component_declaration(X, -, T), end(O))"},
    {"protected body O is entry E (for I in R) when B is begin null; end; end;",
     "protected_body(O, -, -, -, -, entry_body(E, -, profile, iterator(I, -, R), B, -, "
     "handled_statements(null_statement), end), -, end)"},
    {"generic X : in out T; type A is (<>); type B is delta <> digits <>; type C is new T or use "
     "D; type E is tagged; procedure G;",
     "generic_declaration(formal_object[in out](X, -, T) formal_type(A, -, -, discrete_type) "
     "formal_type(B, -, -, real_type(<>, <>)) formal_type(C, -, -, derived_type(T), D) "
     "formal_type[tagged](E), subprogram_declaration(G, -, profile))"},
    {"generic with procedure A is null; with function B return T is abstract <>; with package C is "
     "new D (<>); package G is end;",
     "generic_declaration(formal_subprogram(A, -, profile, null) formal_subprogram[abstract "
     "function](B, -, profile(-, T), <>) formal_package[package](C, -, D, <>), "
     "package_declaration(G, -, -, -, end))"},
    {"package A is new G (T, \"<\" => \"<\"); procedure B is new G; function \"+\" is new G (T);",
     "instantiation[package](A, -, G, T association(\"<\", \"<\")) instantiation(B, -, G) "
     "instantiation[function](\"+\", -, G, T)"},
    {"generic package A renames G; generic procedure B renames G;",
     "generic_renaming[package](A, -, G) generic_renaming(B, -, G)"},
    {"for T'Size use 8; for X use at A;",
     "representation_clause(attribute(T, Size), 8) at_clause(X, A)"},
    {"for R use record at mod 4; A at 0 range 1 .. 2; end record;",
     "record_representation(R, 4, component_clause(A, 0, range(1, 2)))"},
    {"pragma Interface (C, Q); pragma Restrictions (No_Use_Of_Attribute => Access);",
     "pragma(Interface, C Q) pragma(Restrictions, association(No_Use_Of_Attribute, Access))"},
};

static const Example units[] = {
    {"--  Nothing but a comment", "-"},
    {"pragma Ada_95;", "compilation_unit(pragma(Ada_95))"},
    {"limited private with A.B, C; use C; private procedure P.Q; pragma Pure; with D; procedure R;",
     "compilation_unit[private](with_clause[limited private](selected(A, B) C) use_clause(C), -, "
     "subprogram_declaration(selected(P, Q), -, profile), pragma(Pure)) "
     "compilation_unit(with_clause(D), -, subprogram_declaration(R, -, profile))"},
    {"separate (A.B) package body C is begin null; end C;",
     "compilation_unit(-, selected(A, B), package_body(C, -, -, -, -, -, "
     "handled_statements(null_statement), end(C)))"},
};

static Parsing *parsing_of_units(const char *text, Node **first) {
    Parsing *parsing = parsing_new(ADA_DEFAULT, "%s", text);
    assert_string_equal(parsing->messages, "");
    *first = parsing->file.units;
    return parsing;
}

static const struct {
    const Example *examples;
    size_t count;
    Parsing *(*parse)(const char *text, Node **first);
} groups[] = {
    {expressions, COUNT_OF(expressions), parsing_of_expression},
    {statements, COUNT_OF(statements), parsing_of_statements},
    {declarations, COUNT_OF(declarations), parsing_of_declarations},
    {units, COUNT_OF(units), parsing_of_units},
};

typedef void Check(const Example *example, Parsing *parsing, Node *first, void *context);

static void for_each_example(Check *check, void *context) {
    for (size_t group = 0; group < COUNT_OF(groups); group++) {
        for (size_t i = 0; i < groups[group].count; i++) {
            Node *first = NULL;
            Parsing *parsing = groups[group].parse(groups[group].examples[i].text, &first);
            check(&groups[group].examples[i], parsing, first, context);
            parsing_free(parsing);
        }
    }
}

static void check_shape(const Example *example, Parsing *parsing, Node *first, void *context) {
    (void)context;
    assert_string_equal(parsing_shape(parsing, first), example->shape);
}

static void each_construct_has_its_shape(void **state) {
    (void)state;
    for_each_example(check_shape, NULL);
}

static bool note_kind(Node *node, void *seen) {
    ((bool *)seen)[node->kind] = true;
    return true;
}

static void note_kinds(const Example *example, Parsing *parsing, Node *first, void *seen) {
    (void)example, (void)parsing;
    FOR_EACH_NODE (node, first)
        tree_walk(node, note_kind, seen);
}

static void the_examples_cover_every_kind(void **state) {
    (void)state;
    bool seen[NODE_END + 1] = {false};
    for_each_example(note_kinds, seen);
    for (NodeKind kind = 0; kind <= NODE_END; kind++)
        if (!seen[kind])
            fail_msg("no example of %s", node_kind_name(kind));
}

static bool check_span(Node *node, void *parsing) {
    const char *text = parsing_text(parsing, node->span);
    assert_true(!*text || (text[0] != ' ' && text[strlen(text) - 1] != ' '));
    assert_in_range(header_span(node).end, node->span.begin, node->span.end);
    for (uint32_t slot = 0; slot < node_slot_count(node->kind); slot++) {
        uint32_t earliest = node->span.begin;
        FOR_EACH_NODE (child, node->slots[slot]) {
            assert_in_range(child->span.begin, earliest, child->span.end);
            assert_true(child->span.end <= node->span.end);
            earliest = child->span.end;
        }
    }
    return true;
}

static void check_spans(const Example *example, Parsing *parsing, Node *first, void *context) {
    (void)example, (void)context;
    FOR_EACH_NODE (node, first)
        tree_walk(node, check_span, parsing);
}

static void children_lie_in_order_within_their_parent(void **state) {
    (void)state;
    for_each_example(check_spans, NULL);
}

static bool mark_as_read(Node *node, void *context) {
    (void)context;
    node->reading = 1;
    return true;
}

static bool check_unread(Node *node, void *context) {
    (void)context;
    assert_int_equal(node->reading, 0);
    return true;
}

static void check_copy(const Example *example, Parsing *parsing, Node *first, void *context) {
    (void)example, (void)context;
    if (!first)
        return;
    tree_walk(first, mark_as_read, NULL);
    Node *copy = tree_copy(&parsing->arena, first);
    assert_null(copy->next);
    tree_walk(copy, check_unread, NULL);
    copy->next = first->next;
    assert_string_equal(parsing_shape(parsing, copy), parsing_shape(parsing, first));
}

static void a_copy_is_equal_and_shares_nothing(void **state) {
    (void)state;
    for_each_example(check_copy, NULL);
}

/* Cuts a few bytes out of the text, at one place after another. */
static void check_damage(const Example *example, Parsing *parsing, Node *first, void *context) {
    (void)example, (void)first, (void)context;
    enum { CUT = 3, STEP = 7 };
    const SourceFile *file = &parsing->sources.files.items[0];
    for (uint32_t at = 0; at + CUT <= file->length; at += STEP) {
        Parsing *damaged =
            parsing_new(ADA_2022, "%.*s%s", (int)at, file->text, file->text + at + CUT);
        assert_int_equal(damaged->file.errors > 0, damaged->messages[0] != '\0');
        assert_int_equal(damaged->file.errors == 0,
                         damaged->file.units ||
                             !strncmp(damaged->sources.files.items[0].text, "--", 2));
        parsing_free(damaged);
    }
}

static void damaged_text_gives_a_tree_or_an_error(void **state) {
    (void)state;
    for_each_example(check_damage, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_construct_has_its_shape),
        cmocka_unit_test(the_examples_cover_every_kind),
        cmocka_unit_test(children_lie_in_order_within_their_parent),
        cmocka_unit_test(a_copy_is_equal_and_shares_nothing),
        cmocka_unit_test(damaged_text_gives_a_tree_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
