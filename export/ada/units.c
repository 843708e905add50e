/* Finds the units of a program, and lays their edited files out for GNAT. */
#include "export/ada/units.h"

#include "parser/source/gnat.h"
#include "parser/units/unit_name.h"

#include <string.h>

const char naming_file[] = "gnat.adc";
const char own_heading[] = "--  Written by tdn";

/* ---- Units ---- */

static int compare_units(const void *left, const void *right) {
    Span a = (*(const Unit *const *)left)->tree->span,
         b = (*(const Unit *const *)right)->tree->span;
    uint64_t first = pair_key(a.file, a.begin), second = pair_key(b.file, b.begin);
    return (first > second) - (first < second);
}

/* RM 10.1.3(13): a stub stands immediately within a compilation unit's body. */
static void add_subunits(Library *library, SymbolTable *symbols, const Unit *parent, Units *units) {
    const Node *body = parent->tree->unit.item;
    if (parent->part == UNIT_SPEC || body->kind < NODE_SUBPROGRAM_BODY ||
        body->kind > NODE_PROTECTED_BODY)
        return;
    FOR_EACH_NODE (stub, body->body.declarations) {
        if (!has_flag(stub, FLAG_SEPARATE))
            continue;
        Symbol name = full_name(symbols, parent->name, stub->body.name);
        const Unit *subunit = library_find(library, name, UNIT_SUBUNIT);
        if (subunit)
            PUSH(units, subunit);
    }
}

Units source_units(Library *library, const Resolution *names, SymbolTable *symbols) {
    Units units = {0};
    UnitList resolved = program_units(names);
    for (uint32_t i = 0; i < resolved.count; i++)
        if (resolved.items[i]->origin != ORIGIN_PREDEFINED)
            PUSH(&units, resolved.items[i]);
    for (uint32_t i = 0; i < units.count; i++)
        add_subunits(library, symbols, units.items[i], &units);
    if (units.count)
        qsort(units.items, units.count, sizeof(const Unit *), compare_units);
    return units;
}

/* ---- Files ---- */

typedef struct {
    EditedProgram *program;
    const Sources *sources;
    const SymbolTable *symbols;
    VECTOR(char) naming;
} Layout;

static void add_naming(Layout *layout, const char *text) {
    for (; *text; text++)
        PUSH(&layout->naming, *text);
}

/* `index` counts from 1 in a file of several units, and is otherwise 0. */
static void name_unit(Layout *layout, const Unit *unit, const char *file, uint32_t index) {
    Arena *arena = &layout->program->arena;
    const char *name = symbol_text(layout->symbols, unit->name);
    if (!index && strcmp(file, gnat_file_name(arena, name, unit->part == UNIT_SPEC)) == 0)
        return;
    if (!layout->naming.count)
        add_naming(layout, arena_format(arena, "%s: the files in which GNAT finds each unit.\n",
                                        own_heading));
    add_naming(layout, arena_format(arena, "pragma Source_File_Name (%s, %s_File_Name => \"", name,
                                    unit->part == UNIT_SPEC ? "Spec" : "Body"));
    for (; *file; file++)
        add_naming(layout, *file == '"' ? "\"\"" : (char[]){*file, '\0'});
    add_naming(layout, index ? arena_format(arena, "\", Index => %u);\n", index) : "\");\n");
}

/* Of the `count` units that one file holds. */
static void add_file(Layout *layout, Editor *editor, const Unit *const *units, uint32_t count) {
    Arena *arena = &layout->program->arena;
    FileId file = units[0]->file;
    const char *name = arena_format(arena, "%s", path_name(source_path(layout->sources, file)));
    uint32_t done = 0;
    for (uint32_t i = 0; i < count; i++) {
        edit_delete(editor, (Span){file, done, units[i]->tree->span.begin});
        done = units[i]->tree->span.end;
        name_unit(layout, units[i], name, count > 1 ? i + 1 : 0);
    }
    edit_delete(editor, (Span){file, done, layout->sources->files.items[file].length});
    PUSH(&layout->program->files, (EditedFile){.name = name, .source = file});
}

EditedProgram edited_program(Editor *editor, const Units *units, const Sources *sources,
                             const SymbolTable *symbols) {
    EditedProgram program = {0};
    Layout layout = {.program = &program, .sources = sources, .symbols = symbols};
    for (uint32_t first = 0, end = 0; first < units->count; first = end) {
        while (end < units->count && units->items[end]->file == units->items[first]->file)
            end++;
        add_file(&layout, editor, units->items + first, end - first);
    }
    FOR_EACH (EditedFile, file, program.files)
        file->text = edited_text(editor, sources, file->source, &program.arena);
    if (layout.naming.count) {
        const char *text = arena_string(&program.arena, layout.naming.items, layout.naming.count);
        PUSH(&program.files, (EditedFile){naming_file, NONE, {text, layout.naming.count}});
    }
    VECTOR_FREE(&layout.naming);
    return program;
}

void edited_program_free(EditedProgram *program) {
    VECTOR_FREE(&program->files);
    arena_free(&program->arena);
}
