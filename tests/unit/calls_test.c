/* What a call runs, with which actuals: overloading, renaming, inheritance, dispatching, instances.
 */
#include "tests/unit/resolving.h"

static const char *text_of(Scratch *s, const Node *node) {
    return span_one_line(&s->sources, node->span, &s->arena);
}

static const char *with_part(Scratch *s, const char *text, const char *label, const Node *node) {
    return node ? arena_format(&s->arena, "%s %s=%s", text, label, text_of(s, node)) : text;
}

/* "predefined", or the target and all its parts, or every target that it may dispatch to. */
static const char *describe(Scratch *s, Resolution *names, Node *root, const char *written) {
    const Node *node = node_written(s, root, written);
    if (node->reading == READ_OPERATOR)
        return "predefined";
    assert_int_equal(node->reading, READ_CALL);
    Call call = call_of(names, node, &s->arena);
    const char *text = call.is_negated ? "not " : "";
    if (call.dispatching) {
        text = arena_format(&s->arena, "%sdispatches", text);
        EntityList targets = dispatch_targets(call.dispatching, &s->arena);
        FOR_EACH (Entity *, target, targets)
            text = arena_format(&s->arena, "%s %s", text, expanded_name(names, *target, &s->arena));
        return text;
    }
    text = arena_format(&s->arena, "%s%s", text,
                        call.target ? expanded_name(names, call.target, &s->arena) : "indirect");
    text = with_part(s, text, "pointer", call.pointer);
    text = with_part(s, text, "object", call.object);
    text = with_part(s, text, "index", call.index);
    for (uint32_t i = 0; i < call.count; i++)
        text = with_part(s, text, symbol_text(&s->symbols, call.actuals[i].formal->name),
                         call.actuals[i].value);
    return text;
}

#define EXPECT_IN(root, written, meaning)                                                          \
    assert_string_equal(describe(*state, names, root, written), meaning)
#define EXPECT(written, meaning) EXPECT_IN(NULL, written, meaning)

static void actuals_follow_renamings(void **state) {
    Resolution *names =
        resolve_cleanly(*state, "procedure M is\n"
                                "  procedure P (A : Integer; B : Integer := 7) is null;\n"
                                "  procedure Q (X : Integer; Y : Integer := 8) renames P;\n"
                                "  type T is tagged null record;\n"
                                "  procedure Op (Self : T'Class; N : Integer) is null;\n"
                                "  V : T;\n"
                                "  procedure Bound (K : Integer) renames V.Op;\n"
                                "  Ptr : access procedure (Z : Integer);\n"
                                "  procedure Through (W : Integer) renames Ptr.all;\n"
                                "begin\n"
                                "  P (B => 1, A => 2); P (3); Q (4); V.Op (5); Bound (6);\n"
                                "  Ptr (9); Ptr.all (10); Through (11);\n"
                                "end M;\n");
    EXPECT("P (B => 1, A => 2)", "m.p a=2 b=1");
    EXPECT("P (3)", "m.p a=3 b=7");
    EXPECT("Q (4)", "m.p a=4 b=8");
    EXPECT("V.Op (5)", "m.op self=V n=5");
    EXPECT("Bound (6)", "m.op self=V n=6");
    EXPECT("Ptr (9)", "indirect pointer=Ptr z=9");
    EXPECT("Ptr.all (10)", "indirect pointer=Ptr z=10");
    EXPECT("Through (11)", "indirect pointer=Ptr w=11");
    resolution_free(names);
}

static void entries_have_objects_and_indices(void **state) {
    Resolution *names = resolve_cleanly(
        *state,
        "package M is\n"
        "  type I is limited interface;\n"
        "  procedure Put (Self : in out I; N : Integer) is abstract;\n"
        "  task type T is new I with\n"
        "    entry Put (K : Integer); entry Ring (1 .. 3); entry Slot (Boolean) (N : Integer);\n"
        "  end T;\n"
        "  W : T;\n"
        "end M;\n"
        "with M; use M;\n"
        "procedure Main is\n"
        "  procedure Second renames W.Ring (1 + 1);\n"
        "begin\n"
        "  W.Ring (3); W.Slot (True) (4); M.Put (W, 5); I'Class (W).Put (6); Main.Second;\n"
        "end Main;\n");
    EXPECT("W.Ring (3)", "m.t.ring object=W index=3");
    EXPECT("W.Slot (True) (4)", "m.t.slot object=W index=True n=4");
    EXPECT("M.Put (W, 5)", "m.t.put object=W k=5");
    EXPECT("I'Class (W).Put (6)", "dispatches m.t.put");
    EXPECT("Main.Second", "m.t.ring object=W index=1 + 1");
    resolution_free(names);
}

static void operators_are_told_from_predefined_ones(void **state) {
    Resolution *names =
        resolve_cleanly(*state, "package P is\n"
                                "  type T is range -9 .. 9;\n"
                                "  function \"+\" (L, R : T) return T;\n"
                                "  function \"=\" (L, R : T) return Boolean;\n"
                                "  function \"-\" (L, R : Integer) return Integer;\n"
                                "  X : T := 1 + 2;\n"
                                "  Y : T := X + (-3);\n"
                                "  N : constant := 4 + 5;\n"
                                "  A : Boolean := X /= Y;\n"
                                "  B : Boolean := 6 = 7;\n"
                                "end P;\n"
                                "with P; use P;\n"
                                "package Q is Z : Integer := 8 - 9; end Q;\n");
    EXPECT("1 + 2", "p.\"+\" l=1 r=2");
    EXPECT("X + (-3)", "p.\"+\" l=X r=(-3)");
    EXPECT("4 + 5", "predefined");
    EXPECT("X /= Y", "not p.\"=\" l=X r=Y");
    EXPECT("6 = 7", "predefined");
    EXPECT("8 - 9", "predefined");
    resolution_free(names);
}

static void dispatching_reaches_every_overrider(void **state) {
    Resolution *names = resolve_cleanly(
        *state, "package A is\n"
                "  type T is tagged null record;\n"
                "  function F (X : T) return Integer;\n"
                "  function Make return T;\n"
                "  function \"=\" (L, R : T) return Boolean;\n"
                "end A;\n"
                "with A; package B is\n"
                "  type T is new A.T with null record;\n"
                "private\n"
                "  function F (Y : T) return Integer;\n"
                "end B;\n"
                "with B; package C is\n"
                "  type T is new B.T with null record;\n"
                "  function F (Z : T) return Integer;\n"
                "  function Make return T;\n"
                "end C;\n"
                "with A, B; use A; procedure M (X : in out T'Class; Y : B.T; Z : B.T'Class) is\n"
                "  N : Integer := F (X) + B.F (Y) + Z.F + F (T (X));\n"
                "  E : Boolean := X = T'Class (Z);\n"
                "begin X := A.Make; end M;\n");
    EXPECT("F (X)", "dispatches a.f b.f c.f");
    EXPECT("B.F (Y)", "b.f y=Y");
    EXPECT("Z.F", "dispatches b.f c.f");
    EXPECT("F (T (X))", "a.f x=T (X)");
    EXPECT("X = T'Class (Z)", "dispatches a.\"=\"");
    EXPECT("A.Make", "dispatches a.make c.make");
    resolution_free(names);
}

static void an_untagged_type_runs_what_is_visible(void **state) {
    Resolution *names = resolve_cleanly(*state, "package A is\n"
                                                "  type T is range 0 .. 9; function F return T;\n"
                                                "end A;\n"
                                                "with A; package B is\n"
                                                "  type T is new A.T;\n"
                                                "private\n"
                                                "  function F return T;\n"
                                                "end B;\n"
                                                "with B; package C is X : B.T := B.F; end C;\n");
    EXPECT("B.F", "a.f");
    resolution_free(names);
}

static void an_instance_means_what_its_generic_meant(void **state) {
    Resolution *names =
        resolve_cleanly(*state, "procedure M is\n"
                                "  function \"=\" (L, R : Integer) return Boolean is (True);\n"
                                "  function Twice (N : Integer) return Integer is (N);\n"
                                "  generic\n"
                                "    type T1 is private; type T2 is private;\n"
                                "    with function Twice (V : T1) return T1 is <>;\n"
                                "  procedure G (X : T1; Y : T2);\n"
                                "  procedure G (X : T1; Y : T2) is\n"
                                "    procedure Put (First : T1) is null;\n"
                                "    procedure Put (Second : T2) is null;\n"
                                "  begin\n"
                                "    Put (X); Put (Y);\n"
                                "    if X = Twice (X) then G (X, Y); end if;\n"
                                "  end G;\n"
                                "  procedure I is new G (Integer, Integer);\n"
                                "  procedure J is new G (Integer, Integer);\n"
                                "begin null; end M;\n");
    Entity *instance = entity_written(*state, "I");
    Node *body = body_of(names, instance);
    EXPECT_IN(body, "Put (X)", "m.g.put first=X");
    EXPECT_IN(body, "Put (Y)", "m.g.put second=Y");
    EXPECT_IN(body, "X = Twice (X)", "predefined");
    EXPECT_IN(body, "Twice (X)", "m.twice n=X");
    assert_ptr_equal(node_written(*state, body, "G (X, Y)")->entity, instance);
    Node *other = body_of(names, entity_written(*state, "J"));
    assert_ptr_not_equal(node_written(*state, body, "Put (X)")->entity,
                         node_written(*state, other, "Put (X)")->entity);
    resolution_free(names);
}

static void an_instance_sees_only_what_its_generic_saw(void **state) {
    Resolution *names =
        resolve_cleanly(*state, "package Outer is procedure Log; end Outer;\n"
                                "with Outer; use Outer;\n"
                                "procedure M is\n"
                                "  generic package G is procedure Run; end G;\n"
                                "  package body G is separate;\n"
                                "  procedure Log is null;\n"
                                "  package I is new G;\n"
                                "begin I.Run; end M;\n"
                                "separate (M) package body G is procedure Run is separate; end G;\n"
                                "separate (M.G) procedure Run is begin Log; end Run;\n");
    Node *body = body_of(names, entity_written(*state, "I.Run"));
    EXPECT_IN(body, "Log", "outer.log");
    resolution_free(names);
}

static void a_formal_derived_type_has_its_ancestors_operations(void **state) {
    Resolution *names = resolve_cleanly(
        *state, "package A is\n"
                "  type T is tagged null record; procedure Op (X : T; N : Integer);\n"
                "  type U is range 0 .. 9; procedure Tell (X : U);\n"
                "end A;\n"
                "with A; package B is\n"
                "  type T is new A.T with null record; procedure Op (Y : T; K : Integer);\n"
                "  type U is new A.U; procedure Tell (Y : U);\n"
                "end B;\n"
                "with A; generic\n"
                "  type F is new A.T with private; type U1 is new A.U; type U2 is new U1;\n"
                "procedure G (V : F; W : U2);\n"
                "procedure G (V : F; W : U2) is\n"
                "  type D is new F with null record; E : D;\n"
                "begin Op (V, N => 1); Op (E, N => 2); Tell (W); end G;\n"
                "with B, G; procedure I is new G (B.T, B.U, B.U);\n");
    Node *body = body_of(names, entity_written(*state, "I"));
    EXPECT_IN(body, "Op (V, N => 1)", "b.op y=V k=1");
    EXPECT_IN(body, "Op (E, N => 2)", "b.op y=E k=2");
    EXPECT_IN(body, "Tell (W)", "a.tell x=W");
    assert_string_equal(library_messages(*state), "");
    resolution_free(names);
}

static void indexing_picks_the_function_for_its_context(void **state) {
    Resolution *names = resolve_cleanly(
        *state,
        "package P is\n"
        "  type T is tagged null record with Constant_Indexing => Get, Variable_Indexing => Ref;\n"
        "  type R (E : access Integer) is null record with Implicit_Dereference => E;\n"
        "  function Get (C : T; I : Integer) return Integer;\n"
        "  function Ref (C : in out T; I : Integer) return R;\n"
        "end P;\n"
        "with P; procedure M (V : in out P.T) is begin V (1) := V (2); end M;\n");
    EXPECT("V (1)", "p.ref c=V i=1");
    EXPECT("V (2)", "p.get c=V i=2");
    assert_ptr_equal(implicit_reference(names, node_written(*state, NULL, "V (1)")),
                     entity_written(*state, "E"));
    assert_null(implicit_reference(names, node_written(*state, NULL, "V (2)")));
    resolution_free(names);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(actuals_follow_renamings),
        SCRATCH_TEST(entries_have_objects_and_indices),
        SCRATCH_TEST(operators_are_told_from_predefined_ones),
        SCRATCH_TEST(dispatching_reaches_every_overrider),
        SCRATCH_TEST(an_untagged_type_runs_what_is_visible),
        SCRATCH_TEST(an_instance_means_what_its_generic_meant),
        SCRATCH_TEST(an_instance_sees_only_what_its_generic_saw),
        SCRATCH_TEST(a_formal_derived_type_has_its_ancestors_operations),
        SCRATCH_TEST(indexing_picks_the_function_for_its_context),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
