/* The units of the input files, each name once, and the other parts that belong to them. */
#include "parser/units/loader.h"
#include "parser/units/unit_name.h"

#include <string.h>

/* The loaded unit that cannot be in one library with this one. */
static const Unit *clashing_unit(const Library *library, const Unit *unit) {
    const Unit *other = loaded_unit(library, unit->name, unit->part);
    if (other || unit->part == UNIT_SUBUNIT)
        return other;
    other = loaded_unit(library, unit->name, unit->part == UNIT_SPEC ? UNIT_BODY : UNIT_SPEC);
    return other && is_package_unit(other) != is_package_unit(unit) ? other : NULL;
}

/* GNAT's run-time library holds spare bodies, in files whose names keep them from being used. */
static bool is_spare_runtime_unit(Library *library, const Unit *unit) {
    const char *name = symbol_text(library->symbols, unit->name);
    return is_runtime_unit(name) && strchr(name, '.') &&
           path_name(source_path(library->sources, unit->file))[1] != '-';
}

/* By GNAT's custom p__unix.adb is a variant of p.adb, which only a project can choose. */
static bool is_variant(Library *library, const Unit *unit) {
    const char *name = path_name(source_path(library->sources, unit->file));
    const char *plain =
        gnat_file_name(&library->arena, symbol_text(library->symbols, unit->name), true);
    size_t stem = strcspn(plain, ".");
    return strncmp(name, plain, stem) == 0 && strncmp(name + stem, "__", 2) == 0;
}

/* True if a build would not use this file for the unit, given another. */
static bool is_stand_in(Library *library, const Unit *unit, const InputFile *file) {
    if (file->expected_unit)
        return fold_unit_name(library->symbols, file->expected_unit) != unit->name;
    return !file->is_named && (is_variant(library, unit) || is_spare_runtime_unit(library, unit));
}

static void enter_input(Library *library, const Unit *unit) {
    const Unit *other = clashing_unit(library, unit);
    if (other && other->file != unit->file) {
        report(library->diagnostics, SEVERITY_ERROR, unit_name_span(unit),
               "two units are named %s: in %s and in %s", unit_spelling(library, unit),
               source_path(library->sources, other->file),
               source_path(library->sources, unit->file));
        return;
    }
    if (other) {
        /* RM 10.1.4(3): within one compilation, a unit replaces an earlier one of its name. */
        report(library->diagnostics, SEVERITY_WARNING, unit_name_span(unit),
               "this %s replaces the one at line %u", unit_spelling(library, unit),
               span_line(library->sources, unit_name_span(other)));
        map_put_pointer(&library->units, pair_key(other->name, other->part), NULL);
    }
    enter_unit(library, unit);
}

/* They yield to the proper units, but clash with each other as any units do. */
static void enter_stand_ins(Library *library, UnitVector *stand_ins) {
    uint32_t needed = 0;
    for (uint32_t i = 0; i < stand_ins->count; i++) {
        const Unit *unit = stand_ins->items[i], *proper = clashing_unit(library, unit);
        if (proper)
            report(library->diagnostics, SEVERITY_NOTE, NO_SPAN, "%s is read from %s, not from %s",
                   unit_spelling(library, unit), source_path(library->sources, proper->file),
                   source_path(library->sources, unit->file));
        else
            stand_ins->items[needed++] = unit;
    }
    for (uint32_t i = 0; i < needed; i++)
        enter_input(library, stand_ins->items[i]);
}

/* Keeps those that were entered and not replaced. */
static void list_inputs(Library *library, const UnitVector *units, uint32_t named_count) {
    for (uint32_t i = 0; i < units->count; i++) {
        const Unit *unit = units->items[i];
        if (loaded_unit(library, unit->name, unit->part) == unit) {
            PUSH(&library->inputs, unit);
            library->named_count += i < named_count;
        }
    }
}

bool load_inputs(Library *library, const Inputs *inputs) {
    uint32_t errors = library->diagnostics->errors, named_count = 0;
    UnitVector units = {0}, stand_ins = {0};
    FOR_EACH (const InputFile, file, inputs->files) {
        uint32_t first = units.count;
        if (read_units(library, file->path, ORIGIN_INPUT, &units) && file->is_named &&
            units.count == first)
            report(library->diagnostics, SEVERITY_WARNING, NO_SPAN, "%s holds no compilation unit",
                   file->path);
        for (uint32_t i = first; i < units.count; i++) {
            if (is_stand_in(library, units.items[i], file))
                PUSH(&stand_ins, units.items[i]);
            else
                enter_input(library, units.items[i]);
        }
        if (file->is_named)
            named_count = units.count;
    }
    enter_stand_ins(library, &stand_ins);
    list_inputs(library, &units, named_count);
    if (library->left_out && !units.count)
        report(library->diagnostics, SEVERITY_ERROR, NO_SPAN, "no input is left to analyse");
    VECTOR_FREE(&units);
    VECTOR_FREE(&stand_ins);
    return library->diagnostics->errors == errors;
}

void make_input(Library *library, const Unit *unit) {
    if (unit && unit->origin == ORIGIN_FOUND) {
        loaded_unit(library, unit->name, unit->part)->origin = ORIGIN_INPUT;
        PUSH(&library->inputs, unit);
    }
}

/* RM 10.1.3(13): a stub stands only in the outermost declarative part. */
static void add_subunits(Library *library, const Unit *unit) {
    FOR_EACH_NODE (declaration, unit_item(unit)->body.declarations) {
        if (has_flag(declaration, FLAG_SEPARATE)) {
            Symbol name = full_name(library->symbols, unit->name, declaration->body.name);
            make_input(library, library_find(library, name, UNIT_SUBUNIT));
        }
    }
}

static void add_parent_body(Library *library, const Unit *subunit) {
    Symbol name = full_name(library->symbols, NO_SYMBOL, subunit->tree->unit.parent);
    const Unit *parent = loaded_unit(library, name, UNIT_SUBUNIT);
    if (!parent)
        parent = library_find(library, name, UNIT_BODY);
    make_input(library, parent ? parent : library_find(library, name, UNIT_SUBUNIT));
}

void complete_inputs(Library *library) {
    for (uint32_t i = 0; i < library->inputs.count; i++) {
        const Unit *unit = library->inputs.items[i];
        if (unit->part == UNIT_SUBUNIT)
            add_parent_body(library, unit);
        else
            make_input(library, library_find(library, unit->name,
                                             unit->part == UNIT_SPEC ? UNIT_BODY : UNIT_SPEC));
        if (unit->part != UNIT_SPEC)
            add_subunits(library, unit);
    }
}
