/* Instruments each unit as far as its category allows (RM 10.2.1), and makes it name the recorder.
 */
#include "export/instrument/instrumenter.h"

#include "base/memory.h"

#include <string.h>
#include <strings.h>

static bool has_word(const SourceFile *file, const char *word) {
    size_t length = strlen(word);
    for (const char *at = file->text; (at = strpbrk(at, "tT")); at++)
        if (strncasecmp(at, word, length) == 0)
            return true;
    return false;
}

/* No name of the program begins with it. */
static const char *unused_prefix(const Sources *sources, Arena *arena) {
    const char *prefix = "Tdn_";
    for (uint32_t i = 0, tries = 0; i < sources->files.count;) {
        bool is_used = has_word(&sources->files.items[i], prefix);
        prefix = is_used ? arena_format(arena, "Tdn%u_", ++tries) : prefix;
        i = is_used ? 0 : i + 1;
    }
    return prefix;
}

static bool note_representation(Node *node, void *instrumenter) {
    if (node->kind == NODE_RECORD_REPRESENTATION)
        map_add(&((Instrumenter *)instrumenter)->laid_out,
                node->record_representation.name->symbol);
    return true;
}

/* ---- Categories ---- */

typedef struct {
    const SymbolTable *symbols;
    bool is_pure; /* or it is otherwise restricted in the units that it names */
    bool is_preelaborated;
} Category;

static bool note_category(Node *node, void *context) {
    static const char *const restricted[] = {"pure", "remote_types", "shared_passive",
                                             "remote_call_interface"};
    Category *category = context;
    if ((node->kind != NODE_PRAGMA && node->kind != NODE_ASPECT) || node->symbol == NO_SYMBOL)
        return true;
    const char *name = symbol_text(category->symbols, node->symbol);
    for (size_t i = 0; i < COUNT_OF(restricted); i++)
        category->is_pure |= strcmp(name, restricted[i]) == 0;
    category->is_preelaborated |= category->is_pure || strcmp(name, "preelaborate") == 0;
    return false;
}

/* Whether `other` is the unit itself, its spec, or for a subunit one of its ancestors. */
static bool governs(const SymbolTable *symbols, const Unit *other, const Unit *unit) {
    if (other->name == unit->name || unit->part != UNIT_SUBUNIT)
        return other->name == unit->name;
    const char *outer = symbol_text(symbols, other->name), *name = symbol_text(symbols, unit->name);
    return strncmp(outer, name, strlen(outer)) == 0 && name[strlen(outer)] == '.';
}

static Category category_of(const Instrumenting *request, const Unit *unit) {
    Category category = {.symbols = request->symbols};
    FOR_EACH (const Unit *, other, *request->units)
        if (governs(request->symbols, *other, unit))
            tree_walk((*other)->tree, note_category, &category);
    return category;
}

/* ---- Units ---- */

static void name_recorder(Instrumenter *instrumenter, const Node *tree) {
    const char *clause =
        ada_text(instrumenter, " with $Probes%s%s; ",
                 instrumenter->is_pure ? "" : ada_text(instrumenter, ", $Recorder"),
                 instrumenter->needs_tasks_package ? ada_text(instrumenter, ", $Tasks") : "");
    const Node *last = tree->unit.context;
    while (last && last->next)
        last = last->next;
    if (last)
        edit_insert_after(&instrumenter->editor, last->span, clause);
    else
        edit_insert_before(&instrumenter->editor, tree->span, clause);
}

/* Such a unit uses a word that a later version reserves, or --std says so. */
static void keep_version(Instrumenter *instrumenter, const Unit *unit) {
    static const char *const pragmas[ADA_2022 + 1] = {[ADA_83] = "pragma Ada_83; ",
                                                      [ADA_95] = "pragma Ada_95; ",
                                                      [ADA_2005] = "pragma Ada_2005; "};
    const char *pragma = pragmas[library_version(instrumenter->in.library, unit->file)];
    if (pragma)
        edit_insert_before(&instrumenter->editor, unit->tree->span, pragma);
}

static void instrument_unit(Instrumenter *instrumenter, const Unit *unit) {
    Category category = category_of(&instrumenter->in, unit);
    uint32_t earlier = instrumenter->probes.count;
    if (!instrumenter->files.count || LAST(&instrumenter->files) != unit->file)
        PUSH(&instrumenter->files, unit->file);
    instrumenter->is_pure = category.is_pure;
    instrumenter->needs_tasks_package = false;
    instrumenter->setting = (Setting){"0", !category.is_preelaborated, unit->part != UNIT_SUBUNIT};
    keep_version(instrumenter, unit);
    instrument_declaration(instrumenter, unit->tree->unit.item);
    if (instrumenter->probes.count > earlier || unit == library_main(instrumenter->in.library))
        name_recorder(instrumenter, unit->tree);
    instrumenter->names_tasks_package |= instrumenter->needs_tasks_package;
}

Instrumented instrument_program(const Instrumenting *request) {
    const Sources *sources = request->program->sources;
    Instrumenter instrumenter = {.in = *request, .has_tasks = request->program->creations.count};
    instrumenter.prefix = unused_prefix(sources, &instrumenter.arena);
    PUSH(&instrumenter.probes, (Probe){0});
    if (request->method >= METHOD_D3)
        instrumenter.hazards = find_hazards(request->net);
    FOR_EACH (const Unit *, unit, *request->units)
        tree_walk((*unit)->tree, note_representation, &instrumenter);
    FOR_EACH (const Unit *, unit, *request->units)
        instrument_unit(&instrumenter, *unit);
    Instrumented made = {
        edited_program(&instrumenter.editor, request->units, sources, request->symbols), NULL};
    made.recorder = add_recorder(&instrumenter, &made.program);
    editor_free(&instrumenter.editor);
    hazards_free(&instrumenter.hazards);
    map_free(&instrumenter.laid_out);
    VECTOR_FREE(&instrumenter.probes);
    VECTOR_FREE(&instrumenter.files);
    arena_free(&instrumenter.arena);
    return made;
}
