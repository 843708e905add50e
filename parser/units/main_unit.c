/* Chooses the main subprogram (RM 10.2). Where the choice is not clear there is none: the input is
 * then a library, in which every candidate may be called. */
#include "parser/units/loader.h"
#include "parser/units/unit_name.h"

#include "base/memory.h"

#include <string.h>

enum { RIVALS_SHOWN = 4 };

/* A function can be a main only if its result can be the exit status. */
static const char *const status_types[] = {"integer", "natural", "positive", "int", "exit_status"};

static bool is_subprogram(const Unit *unit) {
    const Node *item = unit->tree->unit.item;
    return unit->part != UNIT_SUBUNIT && !is_package_unit(unit) &&
           item->kind != NODE_GENERIC_DECLARATION && item->kind != NODE_GENERIC_RENAMING;
}

/* A body says nothing of being generic, but its spec does. */
static bool can_be_called(Library *library, const Unit *unit) {
    const Unit *spec = library_find(library, unit->name, UNIT_SPEC);
    return is_subprogram(unit) && (!spec || is_subprogram(spec));
}

static bool has_main_profile(const Library *library, const Node *body) {
    const Node *profile = body->body.profile, *result = profile->profile.result;
    if (profile->profile.parameters)
        return false;
    if (result && (result->kind == NODE_IDENTIFIER || result->kind == NODE_SELECTED))
        for (size_t i = 0; i < COUNT_OF(status_types); i++)
            if (strcmp(symbol_text(library->symbols, result->symbol), status_types[i]) == 0)
                return true;
    return !result;
}

/* The last subprogram in the file, since a unit follows those that it needs. */
static const Unit *subprogram_in_file(Library *library, const char *path) {
    FileSet file = {0};
    const Unit *found = NULL;
    file_set_add(&file, path);
    for (uint32_t i = 0; i < library->inputs.count; i++) {
        const Unit *unit = library->inputs.items[i];
        const char *home = source_path(library->sources, unit->file);
        if (is_subprogram(unit) &&
            (strcmp(path_name(home), path) == 0 || file_set_has(&file, home)))
            found = unit;
    }
    file_set_free(&file);
    return found;
}

bool take_named_main(Library *library, const char *name) {
    Symbol folded = fold_unit_name(library->symbols, name);
    const Unit *unit = library_find(library, folded, UNIT_BODY);
    if (!unit)
        unit = library_find(library, folded, UNIT_SPEC);
    if (!unit)
        unit = subprogram_in_file(library, name);
    if (!unit) {
        report(library->diagnostics, SEVERITY_ERROR, NO_SPAN, "--main %s: no such unit", name);
        return false;
    }
    if (!can_be_called(library, unit)) {
        report(library->diagnostics, SEVERITY_ERROR, unit_name_span(unit),
               "%s cannot be the main subprogram: it is %s", unit_spelling(library, unit),
               is_package_unit(unit) ? "a package" : "generic");
        return false;
    }
    make_input(library, unit);
    library->main = unit;
    return true;
}

static void collect_withed_names(Library *library, Map *names) {
    for (uint32_t i = 0; i < library->inputs.count; i++)
        FOR_EACH_NODE (clause, library->inputs.items[i]->tree->unit.context)
            if (clause->kind == NODE_WITH_CLAUSE)
                FOR_EACH_NODE (name, clause->list.items)
                    map_add(names, full_name(library->symbols, NO_SYMBOL, name));
}

/* Among the first `count` inputs. */
static void collect_candidates(Library *library, uint32_t count, UnitVector *candidates) {
    Map withed = {0};
    collect_withed_names(library, &withed);
    for (uint32_t i = 0; i < count; i++) {
        const Unit *unit = library->inputs.items[i];
        const Unit *body =
            unit->part == UNIT_SUBUNIT ? NULL : loaded_unit(library, unit->name, UNIT_BODY);
        if (body && !is_runtime_unit(symbol_text(library->symbols, body->name)) &&
            can_be_called(library, body) && has_main_profile(library, unit_item(body)) &&
            map_add(&withed, body->name))
            PUSH(candidates, body);
    }
    map_free(&withed);
}

static void collect_project_mains(Library *library, const Strings *paths, UnitVector *candidates) {
    FOR_EACH (CString, path, *paths) {
        const Unit *unit = subprogram_in_file(library, *path);
        if (unit)
            PUSH(candidates, unit);
        else
            report(library->diagnostics, SEVERITY_WARNING, NO_SPAN,
                   "the project's main %s holds no subprogram", *path);
    }
}

void choose_main(Library *library, const Strings *project_mains) {
    UnitVector *candidates = &library->rival_mains;
    collect_candidates(library, library->named_count, candidates);
    if (!candidates->count)
        collect_project_mains(library, project_mains, candidates);
    if (!candidates->count)
        collect_candidates(library, library->inputs.count, candidates);
    if (candidates->count == 1)
        library->main = POP(candidates);
}

const Unit *library_main(Library *library) {
    UnitVector *rivals = &library->rival_mains;
    const char *names = "";
    for (uint32_t i = 0; i < rivals->count && i <= RIVALS_SHOWN; i++)
        names = arena_format(&library->arena, "%s%s%s", names, i ? ", " : "",
                             i < RIVALS_SHOWN ? unit_spelling(library, rivals->items[i]) : "...");
    if (rivals->count && !library->has_told_rivals)
        report(library->diagnostics, SEVERITY_WARNING, NO_SPAN,
               "%u subprograms could be the main (%s), so the input is taken as a library; choose "
               "one with --main",
               rivals->count, names);
    library->has_told_rivals = true;
    return library->main;
}
