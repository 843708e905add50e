/* Opens the library, and says in which order the places that may hold a unit are tried. */
#include "base/memory.h"
#include "parser/units/loader.h"

#include <string.h>

static void set_search_path(Library *library, const LibraryOptions *options, const Inputs *inputs) {
    FOR_EACH (const InputFile, file, inputs->files)
        if (file->is_named)
            search_add_neighbours(library->search, file->path);
    search_add_project(library->search, &inputs->project.imported);
    FOR_EACH (CString, folder, options->includes)
        search_add_folder_tree(library->search, *folder);
    Strings folders = {0};
    append_gnat_source_path(&library->arena, library->runtime, &folders);
    FOR_EACH (CString, folder, folders)
        search_add_folder(library->search, *folder);
    VECTOR_FREE(&folders);
}

static bool load(Library *library, const LibraryOptions *options, Inputs *inputs) {
    uint32_t errors = library->diagnostics->errors;
    if (!collect_inputs(inputs, options, &library->arena, library->sources, library->diagnostics))
        return false;
    FOR_EACH (CString, file, inputs->project.files)
        file_set_add(&library->files_read, *file);
    append_strings(&library->consulted, &inputs->project.files);
    append_strings(&library->consulted, &inputs->project.consulted);
    append_strings(&library->consulted, &inputs->consulted);
    set_search_path(library, options, inputs);
    reader_know_runtime(library->reader, library->runtime);
    FOR_EACH (const InputFile, file, inputs->files)
        reader_expect_file(library->reader, file->path);
    if (!load_inputs(library, inputs) ||
        (options->main && !take_named_main(library, options->main)))
        return false;
    complete_inputs(library);
    if (!options->main)
        choose_main(library, &inputs->project.mains);
    return library->diagnostics->errors == errors;
}

Library *library_new(uint32_t standard, Sources *sources, SymbolTable *symbols,
                     Diagnostics *diagnostics) {
    Library *library = ALLOCATE(Library, 1);
    Reader *reader = reader_new(version_of_year(standard));
    *library = (Library){.standard = standard,
                         .sources = sources,
                         .symbols = symbols,
                         .diagnostics = diagnostics,
                         .reader = reader,
                         .search = search_new(reader),
                         .opening_files = NONE};
    return library;
}

Library *end_opening(Library *library, uint32_t first_message, bool is_loaded) {
    if (!is_loaded) {
        library_free(library);
        return NULL;
    }
    library->opening_files = library->sources->files.count;
    keep_remarks(library, first_message, NONE);
    return library;
}

Library *library_open(const LibraryOptions *options, Sources *sources, SymbolTable *symbols,
                      Diagnostics *diagnostics) {
    Library *library = library_new(options->standard, sources, symbols, diagnostics);
    uint32_t first_message = logged_count(diagnostics);
    library->charset = options->charset;
    library->keeps_going = options->keeps_going;
    reader_set_charset(library->reader, options->charset);
    search_set_charset(library->search, options->charset);
    library->name =
        options->project || !options->inputs.count ? options->project : options->inputs.items[0];
    if (!options->no_runtime)
        library->runtime = locate_gnat(&library->arena).runtime;
    Inputs inputs = {0};
    bool is_loaded = load(library, options, &inputs);
    inputs_free(&inputs);
    return end_opening(library, first_message, is_loaded);
}

void library_expect_no_bodies(Library *library) { reader_expect_no_bodies(library->reader); }

void library_expect_no_more(Library *library) { reader_stop(library->reader); }

void library_drop_units(Library *library) {
    reader_free(library->reader);
    library->reader = NULL;
    arena_free(&library->arena);
}

void library_free(Library *library) {
    if (!library)
        return;
    reader_free(library->reader);
    Map *maps[] = {&library->units,    &library->sought,      &library->missed,
                   &library->roles,    &library->saved_homes, &library->saved_files,
                   &library->restored, &library->versions,    &library->trees};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        map_free(maps[i]);
    relation_free(&library->saved_contents);
    VECTOR_FREE(&library->entered);
    VECTOR_FREE(&library->consulted);
    VECTOR_FREE(&library->remarks);
    VECTOR_FREE(&library->inputs);
    VECTOR_FREE(&library->rival_mains);
    VECTOR_FREE(&library->builtins);
    file_set_free(&library->files_read);
    search_free(library->search);
    arena_free(&library->arena);
    free(library);
}

const char *library_name(const Library *library) { return library->name; }

UnitList library_inputs(const Library *library) {
    return (UnitList){library->inputs.items, library->inputs.count};
}

bool library_has_read(const Library *library, const char *path) {
    return file_set_has(&library->files_read, path);
}

void library_consulted(const Library *library, Strings *paths) {
    append_strings(paths, &library->consulted);
    append_strings(paths, search_consulted(library->search));
}

uint32_t library_left_out(const Library *library) { return library->left_out; }

AdaVersion library_version(const Library *library, FileId file) {
    uint32_t version = map_get(&library->versions, file);
    return version == NONE ? ADA_DEFAULT : version;
}

bool library_is_predefined(const Library *library, FileId file) {
    uint32_t role = map_get(&library->roles, file);
    return role == FILE_PREDEFINED || role == FILE_NESTED;
}

static void load_by_name(Library *library, const Wanted *wanted) {
    load_file(library, search_by_name(library->search, wanted), ORIGIN_FOUND);
}

static void load_by_content(Library *library, const Wanted *wanted) {
    const char *rival, *path = search_by_content(library->search, wanted, &rival);
    if (rival)
        report(library->diagnostics, SEVERITY_WARNING, NO_SPAN,
               "%s and %s both hold a unit %s; the first is used", path, rival, wanted->name);
    load_file(library, path, ORIGIN_FOUND);
}

static bool can_have_body(const Unit *spec) {
    NodeKind kind = unit_item(spec)->kind;
    return spec->origin != ORIGIN_PREDEFINED &&
           (kind == NODE_PACKAGE_DECLARATION || kind == NODE_SUBPROGRAM_DECLARATION);
}

/* A main in a file of GNAT's naming seldom has a spec, which is no reason to read a whole folder.
 */
static bool is_conventional_main(Library *library, const Unit *body) {
    const char *name = symbol_text(library->symbols, body->name);
    return body->origin == ORIGIN_INPUT && unit_item(body)->kind == NODE_SUBPROGRAM_BODY &&
           !unit_item(body)->body.profile->profile.parameters &&
           strcmp(path_name(source_path(library->sources, body->file)),
                  gnat_file_name(&library->arena, name, false)) == 0;
}

typedef void (*Step)(Library *library, const Wanted *wanted);

/* Each list ends with NULL. A program may have a Calendar or Text_IO of its own (RM J.1). */
static const Step usual_steps[] = {load_by_name, load_by_content, load_predefined, NULL};
static const Step runtime_steps[] = {load_by_name, load_predefined, load_by_content, NULL};
static const Step quick_steps[] = {load_by_name, NULL};

static void seek(Library *library, Symbol name, UnitPart part) {
    Wanted wanted = {.name = symbol_text(library->symbols, name), .part = part};
    const Step *step = is_runtime_unit(wanted.name) ? runtime_steps : usual_steps;
    const Unit *other = part == UNIT_SUBUNIT
                            ? NULL
                            : loaded_unit(library, name, part == UNIT_SPEC ? UNIT_BODY : UNIT_SPEC);
    if (other) {
        if (part == UNIT_BODY && !can_have_body(other))
            return;
        if (part == UNIT_SPEC && is_conventional_main(library, other))
            step = quick_steps;
        wanted.counterpart = source_path(library->sources, other->file);
        wanted.is_package = is_package_unit(other);
    }
    uint32_t failures = library->diagnostics->errors + library->left_out;
    for (; *step && !loaded_unit(library, name, part) &&
           library->diagnostics->errors + library->left_out == failures;
         step++)
        (*step)(library, &wanted);
}

const Unit *library_find(Library *library, Symbol name, UnitPart part) {
    if (loaded_unit(library, name, part) || !map_add(&library->sought, pair_key(name, part)))
        return loaded_unit(library, name, part);
    uint32_t first_message = logged_count(library->diagnostics);
    FileId first_file = library->sources->files.count;
    uint32_t left_out = library->left_out;
    (library->snapshot ? restore_unit : seek)(library, name, part);
    if (library->opening_files != NONE && left_out != library->left_out)
        keep_remarks(library, first_message, NONE); /* no search leads to that file again */
    else if (library->opening_files != NONE && first_file < library->sources->files.count)
        keep_remarks(library, first_message, first_file);
    const Unit *unit = loaded_unit(library, name, part);
    if (!unit)
        map_add(&library->missed, pair_key(name, part));
    return unit;
}
