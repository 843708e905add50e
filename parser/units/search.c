/* A folder may hold thousands of files and several programs. So a name is tried before any folder
 * is listed, and a file of another name is only outlined, never parsed, to learn what it holds. */
#include "parser/units/search.h"

#include "base/memory.h"
#include "parser/source/encoding.h"
#include "parser/source/gnat.h"
#include "parser/units/inputs.h"
#include "parser/units/unit_name.h"

#include <string.h>
#include <strings.h>

typedef struct Holding {
    uint64_t key;
    bool is_package;
    const struct File *file;
    struct Holding *next; /* of the same unit in the same place */
} Holding;

typedef struct File {
    const char *path;
    Holding *items;
    uint32_t count;
} File;

typedef enum { PLACE_PROJECT, PLACE_FOLDER, PLACE_TREE, PLACE_RUNTIME } PlaceKind;

typedef struct {
    PlaceKind kind;
    const char *folder;
    Strings files; /* a project's from the start, a folder's once it is indexed */
    Map named;     /* in a project: a unit to the index of its file */
    Map index;     /* a unit to its first Holding */
    Map names;     /* of its files, once it is indexed */
    bool is_indexed;
} Place;

struct Search {
    Reader *reader;
    Arena arena;
    SymbolTable symbols; /* its own, so that unrelated files leave no trace in the program's */
    VECTOR(Place) places;
    Place runtime;
    FileSet folders;
    Strings extensions;
    Map loaded;
    Strings consulted;
    Charset charset;
};

typedef enum { UNFIT, FIT_BUT_FOREIGN, FIT } Fitness;

Search *search_new(Reader *reader) {
    Search *search = ALLOCATE(Search, 1);
    search->reader = reader;
    return search;
}

void search_set_charset(Search *search, Charset charset) { search->charset = charset; }

static void place_free(Place *place) {
    VECTOR_FREE(&place->files);
    map_free(&place->named);
    map_free(&place->index);
    map_free(&place->names);
}

void search_free(Search *search) {
    FOR_EACH (Place, place, search->places)
        place_free(place);
    VECTOR_FREE(&search->places);
    place_free(&search->runtime);
    file_set_free(&search->folders);
    VECTOR_FREE(&search->extensions);
    map_free(&search->loaded);
    VECTOR_FREE(&search->consulted);
    symbol_table_free(&search->symbols);
    arena_free(&search->arena);
    free(search);
}

const Strings *search_consulted(const Search *search) { return &search->consulted; }

static bool exists(Search *search, const char *path) {
    PUSH(&search->consulted, path);
    return is_regular_file(path);
}

static uint64_t unit_key(Search *search, const char *name, UnitPart part) {
    return pair_key(symbol_of(&search->symbols, name), part);
}

void search_add_project(Search *search, const ProjectSources *sources) {
    Place place = {.kind = PLACE_PROJECT};
    FOR_EACH (const ProjectSource, source, *sources) {
        uint64_t key = unit_key(search, source->unit, source->is_spec ? UNIT_SPEC : UNIT_BODY);
        if (map_get(&place.named, key) == NONE)
            map_put(&place.named, key, place.files.count);
        PUSH(&place.files, source->path);
        reader_know_unit(search->reader, source->unit, source->is_spec, source->path);
    }
    PUSH(&search->places, place);
}

static bool may_be_ada(const Search *search, const char *path) {
    FOR_EACH (CString, extension, search->extensions)
        if (strcasecmp(path_extension(path), *extension) == 0)
            return true;
    return has_ada_file_name(path);
}

void search_add_neighbours(Search *search, const char *file) {
    if (!is_regular_file(file))
        return;
    if (!may_be_ada(search, file))
        PUSH(&search->extensions, path_extension(file));
    search_add_folder(search, path_folder(&search->arena, file));
}

void search_add_folder(Search *search, const char *folder) {
    reader_know_folder(search->reader, folder);
    if (file_set_add(&search->folders, folder))
        PUSH(&search->places, (Place){.kind = PLACE_FOLDER, .folder = folder});
}

void search_add_folder_tree(Search *search, const char *folder) {
    reader_know_folder(search->reader, folder);
    PUSH(&search->places, (Place){.kind = PLACE_TREE, .folder = folder});
}

void search_note_loaded(Search *search, const char *name, UnitPart part) {
    map_put(&search->loaded, unit_key(search, name, part), 0);
}

static File *outline_file(Search *search, const char *path) {
    File *file = ARENA_NEW(&search->arena, File);
    Buffer buffer;
    Outline outline = {0};
    file->path = path;
    PUSH(&search->consulted, path);
    if (!read_text_as(path, search->charset, &buffer).problem && starts_like_ada(buffer.text))
        outline_text(buffer.text, &search->arena, &outline);
    file->items = ARENA_ARRAY(&search->arena, Holding, outline.count);
    FOR_EACH (Heading, heading, outline) {
        uint64_t key = pair_key(fold_unit_name(&search->symbols, heading->name), heading->part);
        file->items[file->count++] = (Holding){key, heading->is_package, file, NULL};
    }
    VECTOR_FREE(&outline);
    free(buffer.text);
    return file;
}

/* For a file that will probably be parsed in any case. */
static File *parse_outline(Search *search, const char *path, bool is_predefined) {
    Draft *draft = reader_look(search->reader, path, is_predefined);
    if (!draft->parsed.units)
        return outline_file(search, path);
    File *file = ARENA_NEW(&search->arena, File);
    file->path = path;
    file->items = ARENA_ARRAY(&search->arena, Holding, node_list_length(draft->parsed.units));
    FOR_EACH_NODE (tree, draft->parsed.units) {
        if (!tree->unit.item)
            continue;
        const char *name = symbol_text(&draft->symbols, unit_full_name(&draft->symbols, tree));
        file->items[file->count++] =
            (Holding){unit_key(search, name, unit_part(tree)), declares_package(tree), file, NULL};
    }
    return file;
}

static bool has_gnat_name(Search *search, const char *path, const char *unit, bool is_spec) {
    return strcmp(path_name(path), gnat_file_name(&search->arena, unit, is_spec)) == 0;
}

/* p.adb goes with the p.ads beside it, not with the P that some other file declares. */
static bool has_own_counterpart(Search *search, const char *path, const Wanted *wanted) {
    bool is_spec = wanted->part == UNIT_SPEC;
    Arena *arena = &search->arena;
    return has_gnat_name(search, path, wanted->name, is_spec) &&
           !has_gnat_name(search, wanted->counterpart, wanted->name, !is_spec) &&
           exists(search, path_join(arena, path_folder(arena, path),
                                    gnat_file_name(arena, wanted->name, !is_spec)));
}

static Fitness fitness(Search *search, const Holding *holding, const Wanted *wanted) {
    if (wanted->counterpart && (holding->is_package != wanted->is_package ||
                                has_own_counterpart(search, holding->file->path, wanted)))
        return UNFIT;
    FOR_EACH (const Holding, other, *holding->file)
        if (map_get(&search->loaded, other->key) != NONE)
            return wanted->counterpart || wanted->part == UNIT_SUBUNIT ? UNFIT : FIT_BUT_FOREIGN;
    return FIT;
}

/* A file of the right name that is unreadable or garbled fits too, so that its error is shown. */
static bool named_file_fits(Search *search, const Place *place, const char *path,
                            const Wanted *wanted) {
    if (!exists(search, path))
        return false;
    const File *file = parse_outline(search, path, place->kind == PLACE_RUNTIME);
    FOR_EACH (const Holding, holding, *file)
        if (holding->key == unit_key(search, wanted->name, wanted->part))
            return fitness(search, holding, wanted) != UNFIT;
    return file->count == 0;
}

static const char *named_file(Search *search, const Place *place, const Wanted *wanted) {
    Arena *arena = &search->arena;
    bool is_spec = wanted->part == UNIT_SPEC;
    if (place->kind == PLACE_PROJECT) {
        uint64_t key = unit_key(search, wanted->name, is_spec ? UNIT_SPEC : UNIT_BODY);
        uint32_t index = map_get(&place->named, key);
        return index == NONE ? NULL : place->files.items[index];
    }
    const char *path =
        path_join(arena, place->folder, gnat_file_name(arena, wanted->name, is_spec));
    if ((is_runtime_unit(wanted->name) || is_ada83_unit(wanted->name)) && !exists(search, path))
        return path_join(arena, place->folder, krunched_file_name(arena, wanted->name, is_spec));
    return path;
}

/* A listing of a folder saves asking the system. */
static bool surely_lacks(const Place *place, Symbol name, Symbol krunched) {
    return place->kind != PLACE_PROJECT && place->names.count && !map_has(&place->names, name) &&
           !map_has(&place->names, krunched);
}

const char *search_by_name(Search *search, const Wanted *wanted) {
    bool is_spec = wanted->part == UNIT_SPEC;
    Symbol name =
        symbol_of(&search->symbols, gnat_file_name(&search->arena, wanted->name, is_spec));
    Symbol krunched =
        is_runtime_unit(wanted->name) || is_ada83_unit(wanted->name)
            ? symbol_of(&search->symbols, krunched_file_name(&search->arena, wanted->name, is_spec))
            : name;
    FOR_EACH (Place, place, search->places) {
        if (surely_lacks(place, name, krunched))
            continue;
        const char *path = named_file(search, place, wanted);
        if (path && named_file_fits(search, place, path, wanted))
            return path;
    }
    return NULL;
}

static void list_files(Search *search, Place *place) {
    Strings folders = {0};
    if (place->kind == PLACE_TREE)
        list_folder_tree(&search->arena, place->folder, &folders);
    else if (place->kind != PLACE_PROJECT)
        PUSH(&folders, place->folder);
    FOR_EACH (CString, folder, folders)
        list_folder(&search->arena, *folder, &place->files, NULL);
    append_strings(&search->consulted, &folders);
    VECTOR_FREE(&folders);
}

static bool is_worth_reading(const Search *search, const Place *place, const char *path) {
    if (place->kind == PLACE_RUNTIME)
        return strcmp(path_extension(path), ".ads") == 0;
    return place->kind == PLACE_PROJECT || may_be_ada(search, path);
}

/* Backwards, so that each chain is in the order of the files. */
static void build_index(Search *search, Place *place) {
    list_files(search, place);
    for (uint32_t i = place->files.count; i-- > 0;) {
        map_add(&place->names, symbol_of(&search->symbols, path_name(place->files.items[i])));
        if (!is_worth_reading(search, place, place->files.items[i]))
            continue;
        File *file = outline_file(search, place->files.items[i]);
        FOR_EACH (Holding, holding, *file) {
            holding->next = map_get_pointer(&place->index, holding->key);
            map_put_pointer(&place->index, holding->key, holding);
        }
    }
    place->is_indexed = true;
}

static const Holding *holdings(Search *search, Place *place, const Wanted *wanted) {
    if (!place->is_indexed)
        build_index(search, place);
    return map_get_pointer(&place->index, unit_key(search, wanted->name, wanted->part));
}

static const char *first_that_fits(Search *search, const Holding *holding, const Wanted *wanted,
                                   Fitness least, const char **rival) {
    const File *first = NULL;
    for (; holding && !*rival; holding = holding->next) {
        if (holding->file == first || fitness(search, holding, wanted) < least)
            continue;
        if (first)
            *rival = holding->file->path;
        else
            first = holding->file;
    }
    return first ? first->path : NULL;
}

const char *search_by_content(Search *search, const Wanted *wanted, const char **rival) {
    *rival = NULL;
    for (Fitness least = FIT; least > UNFIT; least--) {
        FOR_EACH (Place, place, search->places) {
            const Holding *first = holdings(search, place, wanted);
            const char *path = first_that_fits(search, first, wanted, least, rival);
            if (path)
                return path;
        }
    }
    return NULL;
}

const char *search_runtime(Search *search, const char *folder, const char *name) {
    Wanted wanted = {.name = name, .part = UNIT_SPEC};
    search->runtime.kind = PLACE_RUNTIME;
    search->runtime.folder = folder;
    const char *path = named_file(search, &search->runtime, &wanted);
    if (named_file_fits(search, &search->runtime, path, &wanted))
        return path;
    const Holding *holding = holdings(search, &search->runtime, &wanted);
    return holding ? holding->file->path : NULL;
}
