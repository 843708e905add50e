/* The specs of the predefined library: GNAT's where it is installed, or else the built-in ones. */
#include "parser/units/loader.h"

#include "base/memory.h"

#include <string.h>

static const char *const text_io_packages[] = {"ada.text_io", "ada.wide_text_io",
                                               "ada.wide_wide_text_io"};
static const char *const text_io_generics[] = {"integer_io", "modular_io", "float_io",
                                               "fixed_io",   "decimal_io", "enumeration_io"};

void nest_generics(Library *library, const Unit *package, const UnitVector *children) {
    if (package->tree->unit.item->kind != NODE_PACKAGE_DECLARATION)
        return;
    Node **end = &package->tree->unit.item->specification.visible;
    for (uint32_t i = 0; i < children->count; i++) {
        Node *item = children->items[i]->tree->unit.item;
        Node *child = item->kind == NODE_GENERIC_DECLARATION ? item->generic.unit : NULL;
        if (!child || child->kind != NODE_PACKAGE_DECLARATION ||
            child->specification.name->kind != NODE_SELECTED)
            continue;
        while (*end)
            end = &(*end)->next;
        *end = item;
        child->specification.name = child->specification.name->selected.selector;
        child->specification.end->jump.name = NULL;
        map_put(&library->roles, children->items[i]->file, FILE_NESTED);
    }
}

/* GNAT keeps the generics of Text_IO in child units, and its compiler treats them as if they were
 * nested, as RM A.10.1 has them. Here they are made so. */
static void load_generics(Library *library, const Unit *package) {
    UnitVector children = {0};
    for (size_t i = 0; i < COUNT_OF(text_io_generics); i++) {
        const char *name =
            arena_format(&library->arena, "%s.%s", symbol_text(library->symbols, package->name),
                         text_io_generics[i]);
        const char *path = path_join(&library->arena, library->runtime,
                                     krunched_file_name(&library->arena, name, true));
        if (is_regular_file(path))
            read_units(library, path, ORIGIN_PREDEFINED, &children);
    }
    nest_generics(library, package, &children);
    VECTOR_FREE(&children);
}

static void load_from_runtime(Library *library, const char *name) {
    load_file(library, search_runtime(library->search, library->runtime, name), ORIGIN_PREDEFINED);
    const Unit *unit = loaded_unit(library, symbol_of(library->symbols, name), UNIT_SPEC);
    for (size_t i = 0; unit && i < COUNT_OF(text_io_packages); i++)
        if (strcmp(name, text_io_packages[i]) == 0)
            load_generics(library, unit);
}

static void load_builtin(Library *library, const char *name) {
    Text text = builtin_spec(&library->builtins, name, &library->arena);
    if (!text.text)
        return;
    const char *path =
        path_join(&library->arena, "<built-in>", gnat_file_name(&library->arena, name, true));
    UnitVector units = {0};
    parse_units(library, sources_add(library->sources, path, text.text, text.length),
                ORIGIN_PREDEFINED, &units);
    enter_new_units(library, &units);
}

void load_predefined(Library *library, const Wanted *wanted) {
    if (wanted->part != UNIT_SPEC ||
        !(is_runtime_unit(wanted->name) || is_ada83_unit(wanted->name)))
        return;
    if (library->runtime)
        load_from_runtime(library, wanted->name);
    else
        load_builtin(library, wanted->name);
}
