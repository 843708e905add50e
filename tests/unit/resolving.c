/* Resolves a program given as text, and finds its nodes and entities by their text. */
#include "tests/unit/resolving.h"

#include <string.h>

Resolution *resolve_text(Scratch *scratch, const char *text) {
    write_file("program.ada", text);
    assert_true(open_library(scratch, "program.ada --no-runtime"));
    return program_resolve(scratch->library, RESOLVE_CLOSURE, &scratch->sources, &scratch->symbols,
                           &scratch->diagnostics);
}

Resolution *resolve_cleanly(Scratch *scratch, const char *text) {
    Resolution *names = resolve_text(scratch, text);
    assert_string_equal(library_messages(scratch), "");
    return names;
}

typedef struct {
    const Sources *sources;
    const char *text;
    Node *found;
} Search;

static bool visit(Node *node, void *context) {
    Search *search = context;
    Text text = span_text(search->sources, node->span);
    if (!search->found && node->kind != NODE_ASSOCIATION && text.length == strlen(search->text) &&
        memcmp(text.text, search->text, text.length) == 0)
        search->found = node;
    return !search->found;
}

Node *node_written(Scratch *scratch, Node *root, const char *text) {
    Search search = {&scratch->sources, text, NULL};
    UnitList inputs = library_inputs(scratch->library);
    for (uint32_t i = 0; i < (root ? 1 : inputs.count); i++)
        tree_walk(root ? root : inputs.items[i]->tree, visit, &search);
    if (!search.found)
        fail_msg("nothing is written '%s'", text);
    return search.found;
}

Entity *entity_written(Scratch *scratch, const char *text) {
    Entity *entity = node_written(scratch, NULL, text)->entity;
    assert_non_null(entity);
    return entity;
}
