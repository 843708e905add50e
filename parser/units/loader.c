/* Reads and parses one file, and makes a Unit of each compilation unit in it. */
#include "parser/units/loader.h"

#include "parser/source/encoding.h"
#include "parser/syntax/parse.h"
#include "parser/units/unit_name.h"

#include <sys/stat.h>

AdaVersion version_of_year(uint32_t year) {
    static const uint32_t years[] = {
        [ADA_83] = 1983, [ADA_95] = 1995, [ADA_2005] = 2005, [ADA_2012] = 2012, [ADA_2022] = 2022};
    for (AdaVersion version = ADA_83; version <= ADA_2022; version++)
        if (years[version] == year)
            return version;
    return ADA_DEFAULT;
}

static bool is_readable(const char *path, const Decoding *decoding, Diagnostics *diagnostics) {
    if (decoding->problem && decoding->position.line)
        report_at(diagnostics, SEVERITY_ERROR, path, decoding->position, "%s", decoding->problem);
    else if (decoding->problem)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot read %s: %s", path, decoding->problem);
    return !decoding->problem;
}

/* NONE after an error. */
FileId read_source(const char *path, Charset charset, Decoding *decoding, Sources *sources,
                   Diagnostics *diagnostics) {
    Buffer buffer;
    *decoding = read_text_as(path, charset, &buffer);
    FileId file = is_readable(path, decoding, diagnostics)
                      ? sources_add(sources, path, buffer.text, buffer.length)
                      : NONE;
    free(buffer.text);
    return file;
}

void note_guess(const char *path, const Decoding *decoding, bool has_parsed,
                Diagnostics *diagnostics) {
    if (decoding->is_guess && (decoding->is_doubtful || !has_parsed))
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "%s is read as %s; if that is wrong, give --encoding", path,
               decoding->encoding.charset.name);
}

static AdaVersion version_for(const Library *library, UnitOrigin origin) {
    return origin == ORIGIN_PREDEFINED ? ADA_DEFAULT : version_of_year(library->standard);
}

static bool make_units(Library *library, FileId file, ParsedFile parsed, UnitOrigin origin,
                       UnitVector *units) {
    if (parsed.errors)
        return false;
    map_put(&library->roles, file, origin == ORIGIN_PREDEFINED ? FILE_PREDEFINED : FILE_ADA);
    map_put(&library->versions, file, parsed.version);
    map_put_pointer(&library->trees, file, parsed.units);
    uint32_t ordinal = 0;
    FOR_EACH_NODE (tree, parsed.units) {
        if (!tree->unit.item)
            continue;
        Unit *unit = ARENA_NEW(&library->arena, Unit);
        *unit = (Unit){.tree = tree,
                       .name = unit_full_name(library->symbols, tree),
                       .part = unit_part(tree),
                       .origin = origin,
                       .file = file,
                       .index = library->unit_count++,
                       .ordinal = ordinal++};
        PUSH(units, unit);
    }
    return true;
}

bool parse_units(Library *library, FileId file, UnitOrigin origin, UnitVector *units) {
    ParsedFile parsed = parse_file(library->sources, file, version_for(library, origin),
                                   library->symbols, &library->arena, library->diagnostics);
    return make_units(library, file, parsed, origin, units);
}

Node *library_trees(const Library *library, FileId file) {
    return library_is_predefined(library, file) ? NULL : map_get_pointer(&library->trees, file);
}

Node *library_parse_again(Library *library, FileId file, Arena *arena, Diagnostics *diagnostics) {
    ParsedFile parsed = parse_file(library->sources, file, version_of_year(library->standard),
                                   library->symbols, arena, diagnostics);
    return parsed.version == library_version(library, file) ? parsed.units : NULL;
}

/* A draft keeps no messages, so one with errors is parsed again. */
static bool adopt_units(Library *library, Draft *draft, UnitOrigin origin, UnitVector *units) {
    FileId file = adopt_draft(draft, library->sources, library->symbols);
    return draft->parsed.errors ? parse_units(library, file, origin, units)
                                : make_units(library, file, draft->parsed, origin, units);
}

bool read_units(Library *library, const char *path, UnitOrigin origin, UnitVector *units) {
    file_set_add(&library->files_read, path);
    PUSH(&library->consulted, path);
    Diagnostics *diagnostics = library->diagnostics;
    struct stat status;
    /* A name that is mistyped stays an error. */
    diagnostics->forgives = library->keeps_going && lstat(path, &status) == 0;
    Draft *draft = reader_look(library->reader, path, origin == ORIGIN_PREDEFINED);
    bool has_parsed = is_readable(path, &draft->decoding, diagnostics) &&
                      adopt_units(library, draft, origin, units);
    note_guess(path, &draft->decoding, has_parsed, diagnostics);
    reader_release(draft);
    if (!has_parsed && diagnostics->forgives) {
        library->left_out++;
        report(diagnostics, SEVERITY_WARNING, NO_SPAN,
               "%s is left out, and the answer knows nothing of what it holds", path);
    }
    diagnostics->forgives = false;
    return has_parsed;
}

void enter_unit(Library *library, const Unit *unit) {
    map_put_pointer(&library->units, pair_key(unit->name, unit->part), (Unit *)unit);
    PUSH(&library->entered, unit);
    search_note_loaded(library->search, symbol_text(library->symbols, unit->name), unit->part);
}

/* Whatever else a file holds comes with it, but displaces nothing. */
void enter_new_units(Library *library, UnitVector *units) {
    for (uint32_t i = 0; i < units->count; i++)
        if (!loaded_unit(library, units->items[i]->name, units->items[i]->part))
            enter_unit(library, units->items[i]);
    VECTOR_FREE(units);
}

void load_file(Library *library, const char *path, UnitOrigin origin) {
    UnitVector units = {0};
    if (path && !library_has_read(library, path))
        read_units(library, path, origin, &units);
    enter_new_units(library, &units);
}

Unit *loaded_unit(const Library *library, Symbol name, UnitPart part) {
    return map_get_pointer(&library->units, pair_key(name, part));
}

const Node *unit_item(const Unit *unit) {
    const Node *item = unit->tree->unit.item;
    return item->kind == NODE_GENERIC_DECLARATION ? item->generic.unit : item;
}

bool is_package_unit(const Unit *unit) { return declares_package(unit->tree); }

Span unit_name_span(const Unit *unit) { return declared_name(unit->tree)->span; }

const char *unit_spelling(Library *library, const Unit *unit) {
    return span_one_line(library->sources, unit_name_span(unit), &library->arena);
}
