/* After an edit the revised program is the one that a fresh run gives, or the edit is refused. */
#include "base/memory.h"
#include "parser/flow/revise.h"
#include "tests/unit/random_edit.h"
#include "tests/unit/same_graph.h"
#include "tests/unit/scratch.h"

#include <string.h>

enum { REFUSED = -1 };

static const char path[] = "program.ada";

static const char original[] =
    "package Ops is\n"
    "   type Shape is tagged record Size : Integer := 1; end record;\n"
    "   function Area (S : Shape) return Integer;\n"
    "   type Square is new Shape with null record;\n"
    "   function Area (S : Square) return Integer;\n"
    "   generic\n"
    "      type Item is private;\n"
    "      with function Weight (X : Item) return Integer is <>;\n"
    "   package Bags is\n"
    "      procedure Put (X : Item);\n"
    "      function Total return Integer;\n"
    "   end Bags;\n"
    "   protected Gate is\n"
    "      entry Pass (N : in out Integer);\n"
    "   private\n"
    "      Open : Boolean := True;\n"
    "   end Gate;\n"
    "   task Server is\n"
    "      entry Ask (N : out Integer);\n"
    "   end Server;\n"
    "   Count, Limit : Integer := 0;\n"
    "   Failed : exception;\n"
    "   procedure Work (Rounds : Natural; Result : out Integer);\n"
    "end Ops;\n"
    "package body Ops is\n"
    "   function Area (S : Shape) return Integer is begin return S.Size; end Area;\n"
    "   function Area (S : Square) return Integer is begin return S.Size ** 2; end Area;\n"
    "   package body Bags is\n"
    "      Sum : Integer := 0;\n"
    "      function Heavy (X : Item) return Boolean is begin return Weight (X) > 9; end Heavy;\n"
    "      function Heavy (X : Integer) return Boolean is begin return X > 99; end Heavy;\n"
    "      procedure Put (X : Item) is\n"
    "         Before : constant Integer := Sum;\n"
    "      begin\n"
    "         Sum := Before + Weight (X);\n"
    "         if Heavy (X) and Heavy (Sum) then Count := Count + 1; end if;\n"
    "      end Put;\n"
    "      function Total return Integer is begin return Sum; end Total;\n"
    "   end Bags;\n"
    "   protected body Gate is\n"
    "      entry Pass (N : in out Integer) when Open is\n"
    "      begin N := N + 1; Open := N < 5; end Pass;\n"
    "   end Gate;\n"
    "   task body Server is\n"
    "      Served : Integer := 0;\n"
    "   begin\n"
    "      loop\n"
    "         accept Ask (N : out Integer) do N := Served; Gate.Pass (N); end Ask;\n"
    "         Served := Served + 1;\n"
    "         select accept Ask (N : out Integer); or when Served > 2 => delay 0.5; end select;\n"
    "      end loop;\n"
    "   end Server;\n"
    "   function Weight (X : Integer) return Integer is begin return abs X; end Weight;\n"
    "   function Weight (X : Boolean) return Integer is begin return Boolean'Pos (X); end Weight;\n"
    "   package Numbers is new Bags (Integer);\n"
    "   package Flags is new Bags (Boolean);\n"
    "   procedure Work (Rounds : Natural; Result : out Integer) is\n"
    "      type Link is access Integer;\n"
    "      Step : constant Integer := 2;\n"
    "      Table : array (1 .. Rounds) of Integer := (others => 0);\n"
    "      Cell : Link := new Integer'(0);\n"
    "      Any : Shape'Class := Square'(Size => 3);\n"
    "      procedure Fill (At_Index : Integer) is\n"
    "         Value : Integer := Limit;\n"
    "      begin\n"
    "         Table (At_Index) := Step + Cell.all + Value;\n"
    "         Value := Table'Length;\n"
    "      end Fill;\n"
    "   begin\n"
    "      Result := Area (Any);\n"
    "      Outer : for I in Table'Range loop\n"
    "         declare\n"
    "            Part : Integer renames Table (I);\n"
    "            function Twice return Integer is begin return 2 * Part + I; end Twice;\n"
    "         begin\n"
    "            Fill (I);\n"
    "            Result := Result + Twice;\n"
    "            exit Outer when Result > Limit;\n"
    "         end;\n"
    "         case I is\n"
    "            when 1 => Numbers.Put (I); Flags.Put (True); goto Done;\n"
    "            when others => Server.Ask (Result); Cell := new Integer'(I);\n"
    "         end case;\n"
    "      end loop Outer;\n"
    "      <<Done>> Result := Result + Numbers.Total;\n"
    "   exception\n"
    "      when Failed => Result := 0; raise;\n"
    "   end Work;\n"
    "   Later : Integer := 0;\n"
    "end Ops;\n"
    "with Ops;\n"
    "procedure Main is\n"
    "   N : Integer;\n"
    "begin\n"
    "   Ops.Work (3, N);\n"
    "   Ops.Count := N;\n"
    "end Main;\n";

typedef struct {
    LibraryOptions options;
    Sources sources;
    SymbolTable symbols;
    Diagnostics diagnostics;
    Library *library;
    Resolution *names;
    Lowering *lowering;
    Program program;
} Run;

static Run *run_on(const char *text) {
    Run *run = ALLOCATE(Run, 1);
    write_file(path, text);
    run->options.no_runtime = true;
    PUSH(&run->options.inputs, path);
    run->diagnostics.sources = &run->sources;
    run->library = library_open(&run->options, &run->sources, &run->symbols, &run->diagnostics);
    assert_non_null(run->library);
    run->names = program_resolve(run->library, RESOLVE_CLOSURE, &run->sources, &run->symbols,
                                 &run->diagnostics);
    run->lowering = lower_program_revisably(&run->program, run->library, run->names, &run->sources,
                                            &run->symbols, &run->diagnostics);
    return run;
}

static void run_free(Run *run) {
    lowering_free(run->lowering);
    program_free(&run->program);
    resolution_free(run->names);
    library_free(run->library);
    symbol_table_free(&run->symbols);
    sources_free(&run->sources);
    VECTOR_FREE(&run->options.inputs);
    free(run);
}

/* The number of bodies that were lowered again, or REFUSED. */
static int revise(Run *run, const char *text) {
    Revisions revisions = {0};
    Text edited = {text, (uint32_t)strlen(text)};
    bool is_served = revise_program(run->lowering, &run->program, 0, edited, &revisions) == REVISED;
    int count = is_served ? (int)revisions.count : REFUSED;
    VECTOR_FREE(&revisions);
    if (!is_served)
        return count;
    Run *fresh = run_on(text);
    if (!is_same_graph(&run->program, &fresh->program))
        fail_msg("after an edit to:\n%s", text);
    assert_int_equal(run->diagnostics.warnings, fresh->diagnostics.warnings);
    run_free(fresh);
    return count;
}

static char *replaced(Scratch *scratch, const char *text, const char *old, const char *new) {
    const char *at = strstr(text, old);
    assert_non_null(at);
    return arena_format(&scratch->arena, "%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
}

static void test_chosen_edits(void **state) {
    static const struct {
        const char *old, *new;
        int bodies;
    } edits[] = {
        {"package Ops is\n", "-- \"Heading\n\npackage  Ops is -- of it\n", 0},
        {"S.Size ** 2", "S.Size ** 3", 1},
        {"Before + Weight (X)", "Weight (X) - Before", 2}, /* both instances */
        {"Result := Result + Twice;", "Result := Twice;", 1},
        {"2 * Part + I", "Part", 1},
        {"Open := N < 5;", "", 1},
        {"N := Served;", "N := Served; Count := N;", 1},
        {"raise;", "raise; when E : others => Count := 0;", 1},
        {"   exception\n      when Failed => Result := 0; raise;\n", "", 1},
        {"Value : Integer := Limit", "Value : Integer := Count", 1},
        {"Integer := 2;", "Integer := 3;", 2},                     /* Fill names it */
        {"      Step :", "      Limit : Integer := 4; Step :", 2}, /* Fill now means this one */
        {"Step + Cell.all", "Later", REFUSED},                     /* not declared yet */
        {"Result := 0;", "Result := Missing;", REFUSED},
        {"Result := 0;", "Result := ;", REFUSED},
        {"<<Done>>", "", REFUSED},
        {"Numbers.Total;", "Numbers.Total + Flags.Total;", REFUSED}, /* a new body */
        {"Flags.Put (True);", "", REFUSED},                          /* one body less */
        {"Count, Limit : Integer := 0", "Count, Limit : Integer := 1", REFUSED},
        {"(At_Index : Integer)", "(At_Index : Natural)", REFUSED},
        {"when Open is", "when\nOpen is", REFUSED},
    };
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        Run *run = run_on(original);
        assert_int_equal(run->diagnostics.warnings, 0);
        int bodies = revise(run, replaced(*state, original, edits[i].old, edits[i].new));
        if (bodies != edits[i].bodies)
            fail_msg("%d bodies for '%s'", bodies, edits[i].new);
        run_free(run);
    }
}

static VariableId variable_named(const Program *program, const char *name) {
    FOR_EACH (const Mention, mention, program->mentions)
        if (mention->place->kind == EXPR_VARIABLE &&
            strcmp(program->variables.items[mention->place->id].name, name) == 0)
            return mention->place->id;
    fail_msg("%s is not mentioned", name);
    return NONE;
}

static void test_variables_keep_their_ids(void **state) {
    static const char *const names[] = {"N", "Rounds", "Cell", "I", "Any"};
    Run *run = run_on(original);
    VariableId before[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        before[i] = variable_named(&run->program, names[i]);
    assert_int_equal(revise(run, replaced(*state, original, "Size => 3", "Size => 4")), 1);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(variable_named(&run->program, names[i]), before[i]);
    run_free(run);
}

/* A declaration that an edit has added is out of sight before its place. */
static void test_new_declarations_keep_their_place(void **state) {
    Run *run = run_on(original);
    char *text = replaced(*state, original, "      end Fill;\n", "end Fill; Count : Integer;\n");
    assert_int_equal(revise(run, text), 1);
    text = replaced(*state, text, "Result := 0;", "Result := Count;");
    assert_int_equal(revise(run, text), 1);
    assert_int_equal(revise(run, replaced(*state, text, "Table'Length", "Count")), REFUSED);
    run_free(run);
}

static void test_random_edits(void **state) {
    enum { SERIES = 30, EDITS = 12 };
    Scratch *scratch = *state;
    uint64_t seed = 7;
    uint32_t served = 0, refused = 0;
    for (uint32_t series = 0; series < SERIES; series++) {
        Run *run = run_on(original);
        for (uint32_t i = 0; i < EDITS; i++) {
            Node *units = library_trees(run->library, 0);
            EditKind kind = random_below(&seed, EDIT_KIND_COUNT);
            char *text = edit_at_random(&run->sources, units, kind, &seed, &scratch->arena);
            if (!text)
                continue;
            char *former = arena_format(&scratch->arena, "%s", run->sources.files.items[0].text);
            if (revise(run, text) != REFUSED) {
                served++;
                continue;
            }
            refused++;
            run_free(run);
            run = run_on(former);
        }
        run_free(run);
    }
    assert_true(served > 2 * refused);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(test_chosen_edits),
        SCRATCH_TEST(test_variables_keep_their_ids),
        SCRATCH_TEST(test_new_declarations_keep_their_place),
        SCRATCH_TEST(test_random_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
