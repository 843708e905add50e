/* The built-in specs parse, and GNAT's run-time library judges their profiles and its file names.
 */
#include "tests/unit/scratch.h"

#include "base/memory.h"
#include "parser/source/gnat.h"
#include "parser/units/builtin.h"
#include "parser/units/unit_name.h"

#include <string.h>

typedef struct {
    Scratch *scratch;
    Strings profiles;
} Collection;

static const char *type_name(Scratch *scratch, const Node *subtype) {
    while (subtype && subtype->kind == NODE_SUBTYPE_INDICATION)
        subtype = subtype->indication.mark;
    bool is_named = subtype && (subtype->kind == NODE_IDENTIFIER || subtype->kind == NODE_SELECTED);
    return is_named ? symbol_text(&scratch->symbols, subtype->symbol) : "-";
}

static const char *profile_text(Scratch *scratch, const Node *subprogram) {
    const Node *profile = subprogram->subprogram.profile;
    const char *text = symbol_text(&scratch->symbols, subprogram->subprogram.name->symbol);
    FOR_EACH_NODE (parameter, profile->profile.parameters) {
        const char *mode = has_flag(parameter, FLAG_IN) ? "in out " : "out ";
        FOR_EACH_NODE (name, parameter->object.names)
            text = arena_format(&scratch->arena, "%s %s: %s%s;", text,
                                symbol_text(&scratch->symbols, name->symbol),
                                has_flag(parameter, FLAG_OUT) ? mode : "",
                                type_name(scratch, parameter->object.subtype));
    }
    return arena_format(&scratch->arena, "%s %s", text,
                        type_name(scratch, profile->profile.result));
}

static bool collect_profile(Node *node, void *context) {
    Collection *collection = context;
    if (node->kind >= NODE_SUBPROGRAM_DECLARATION && node->kind <= NODE_ENTRY_DECLARATION)
        PUSH(&collection->profiles, profile_text(collection->scratch, node));
    return true;
}

static Strings profiles_of_unit(Scratch *scratch, const char *name) {
    Collection collection = {.scratch = scratch};
    const Unit *unit =
        library_find(scratch->library, fold_unit_name(&scratch->symbols, name), UNIT_SPEC);
    if (!unit)
        fail_msg("%s is missing: %s", name, library_messages(scratch));
    else
        tree_walk(unit->tree, collect_profile, &collection);
    return collection.profiles;
}

static bool has_string(const Strings *strings, const char *text) {
    FOR_EACH (CString, string, *strings)
        if (strcmp(*string, text) == 0)
            return true;
    return false;
}

static void builtin_profiles_are_those_of_gnat(void **state) {
    Scratch *scratch = *state;
    Outline outline = {0};
    outline_text(builtin_specs, &scratch->arena, &outline);
    Strings *ours = ARENA_ARRAY(&scratch->arena, Strings, outline.count);
    write_file("empty.ads", "package Empty is end;");
    assert_true(open_library(scratch, "empty.ads --no-runtime"));
    for (uint32_t i = 0; i < outline.count; i++)
        ours[i] = profiles_of_unit(scratch, outline.items[i].name);
    assert_true(open_library(scratch, "empty.ads"));
    bool has_gnat = locate_gnat(&scratch->arena).runtime != NULL;
    uint32_t differences = 0;
    for (uint32_t i = 0; i < outline.count; i++) {
        Strings theirs = profiles_of_unit(scratch, outline.items[i].name);
        FOR_EACH (CString, profile, ours[i]) {
            if (!has_string(&theirs, *profile)) {
                print_error("%s: %s\n", outline.items[i].name, *profile);
                differences++;
            }
        }
        VECTOR_FREE(&theirs);
        VECTOR_FREE(&ours[i]);
    }
    VECTOR_FREE(&outline);
    if (!has_gnat)
        skip();
    assert_int_equal(differences, 0);
}

/* The names are those that gnatkr prints. */
static void file_names_are_krunched(void **state) {
    static const char *const cases[][2] = {
        {"ada", "ada.ads"},
        {"text_io", "text_io.ads"},
        {"interfaces", "interfac.ads"},
        {"unchecked_deallocation", "unchdeal.ads"},
        {"ada.text_io", "a-textio.ads"},
        {"ada.containers.hashed_maps", "a-cohama.ads"},
        {"ada.strings.wide_wide_unbounded", "a-stzunb.ads"},
        {"ada.wide_text_io.integer_io", "a-wtinio.ads"},
        {"gnat.os_lib", "g-os_lib.ads"},
        {"interfaces.c.strings", "i-cstrin.ads"},
    };
    Scratch *scratch = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(krunched_file_name(&scratch->arena, cases[i][0], true), cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {SCRATCH_TEST(builtin_profiles_are_those_of_gnat),
                                       SCRATCH_TEST(file_names_are_krunched)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
