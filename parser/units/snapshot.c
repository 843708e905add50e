/* Takes a snapshot of a library, and restores one. Files are restored in the order in which they
 * were first read, those on demand too, so that all that is numbered gets the same numbers. */
#include "parser/units/loader.h"
#include "parser/units/unit_name.h"

/* ---- Taking ---- */

void keep_remarks(Library *library, uint32_t first, FileId file) {
    const MessageLog *log = library->diagnostics->log;
    for (uint32_t i = first; log && i < log->count; i++) {
        const Message *message = &log->items[i];
        Remark remark = {message->severity, message->span,
                         arena_format(&library->arena, "%s", message->text), file};
        if (message->path && message->span.file >= library->opening_files) {
            remark.span = NO_SPAN;
            remark.text =
                arena_format(&library->arena, "%s:%u:%u: %s", message->path, message->position.line,
                             message->position.column, remark.text);
        }
        PUSH(&library->remarks, remark);
    }
}

Encoding library_encoding(const Library *library, FileId file) {
    if (library->snapshot)
        return library->snapshot->files.items[map_get(&library->saved_files, file)].encoding;
    if (library_is_predefined(library, file))
        return (Encoding){0};
    return file_encoding(source_path(library->sources, file), library->charset);
}

static void take_files(const Library *library, Snapshot *snapshot) {
    for (FileId file = 0; file < library->sources->files.count; file++) {
        const SourceFile *source = &library->sources->files.items[file];
        uint32_t role = map_get(&library->roles, file);
        PUSH(&snapshot->files, (SnapshotFile){.path = source->path,
                                              .text = {source->text, source->length},
                                              .role = role == NONE ? FILE_PROJECT : role,
                                              .encoding = library_encoding(library, file),
                                              .is_on_demand = file >= library->opening_files});
    }
}

static void take_unit(const Library *library, const Unit *unit, Snapshot *snapshot, Map *taken) {
    if (map_has(taken, unit->index))
        return;
    map_put(taken, unit->index, snapshot->units.count);
    PUSH(&snapshot->units,
         (SnapshotUnit){symbol_text(library->symbols, unit->name), unit->part, unit->origin,
                        unit->file, unit->ordinal,
                        unit->file >= library->opening_files &&
                            map_has(&library->missed, pair_key(unit->name, unit->part))});
}

Snapshot library_snapshot(const Library *library) {
    Snapshot snapshot = {.name = library->name, .standard = library->standard};
    Map taken = {0};
    take_files(library, &snapshot);
    FOR_EACH (const Unit *, unit, library->inputs)
        take_unit(library, *unit, &snapshot, &taken);
    FOR_EACH (const Unit *, unit, library->entered)
        if (loaded_unit(library, (*unit)->name, (*unit)->part) == *unit)
            take_unit(library, *unit, &snapshot, &taken);
    snapshot.main = library->main ? map_get(&taken, library->main->index) : NONE;
    FOR_EACH (const Unit *, unit, library->rival_mains)
        PUSH(&snapshot.rival_mains, map_get(&taken, (*unit)->index));
    FOR_EACH (const Remark, remark, library->remarks)
        PUSH(&snapshot.remarks, *remark);
    map_free(&taken);
    return snapshot;
}

void snapshot_detach(Snapshot *snapshot) {
    Arena *arena = &snapshot->arena;
    snapshot->name = arena_format(arena, "%s", snapshot->name);
    FOR_EACH (SnapshotFile, file, snapshot->files) {
        file->path = arena_format(arena, "%s", file->path);
        file->text.text = arena_string(arena, file->text.text, file->text.length);
    }
    FOR_EACH (SnapshotUnit, unit, snapshot->units)
        unit->name = arena_format(arena, "%s", unit->name);
    FOR_EACH (Remark, remark, snapshot->remarks)
        remark->text = arena_format(arena, "%s", remark->text);
}

void snapshot_free(Snapshot *snapshot) {
    VECTOR_FREE(&snapshot->files);
    VECTOR_FREE(&snapshot->units);
    VECTOR_FREE(&snapshot->rival_mains);
    VECTOR_FREE(&snapshot->remarks);
    arena_free(&snapshot->arena);
}

/* ---- Restoring ---- */

static uint64_t saved_key(const Library *library, const SnapshotUnit *unit) {
    return pair_key(fold_unit_name(library->symbols, unit->name), unit->part);
}

static void repeat_remarks(Library *library, uint32_t file) {
    FOR_EACH (const Remark, remark, library->snapshot->remarks)
        if (remark->file == file)
            report(library->diagnostics, remark->severity, remark->span, "%s", remark->text);
}

static void parse_saved_file(Library *library, uint32_t index, UnitVector *units) {
    const SnapshotFile *saved = &library->snapshot->files.items[index];
    FileId file = sources_add(library->sources, saved->path, saved->text.text, saved->text.length);
    map_put(&library->saved_files, file, index);
    /* The original may still be there, and is not to be overwritten. */
    file_set_add(&library->files_read, saved->path);
    if (saved->role != FILE_PROJECT)
        parse_units(library, file, saved->role == FILE_ADA ? ORIGIN_FOUND : ORIGIN_PREDEFINED,
                    units);
}

static void enter_saved_unit(Library *library, const SnapshotUnit *saved, const UnitVector *units) {
    const Unit *unit = saved->ordinal < units->count ? units->items[saved->ordinal] : NULL;
    if (unit && pair_key(unit->name, unit->part) == saved_key(library, saved))
        enter_unit(library, unit);
    else
        report(library->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the saved net is damaged: its %s does not hold the unit %s",
               library->snapshot->files.items[saved->file].path, saved->name);
}

/* With the nested files that follow it. Returns the next file. */
static uint32_t restore_file(Library *library, uint32_t index) {
    const Snapshot *snapshot = library->snapshot;
    UnitVector units = {0}, generics = {0};
    parse_saved_file(library, index, &units);
    FOR_EACH_ID (unit, related(&library->saved_contents, index))
        enter_saved_unit(library, &snapshot->units.items[unit], &units);
    while (++index < snapshot->files.count && snapshot->files.items[index].role == FILE_NESTED)
        parse_saved_file(library, index, &generics);
    if (units.count)
        nest_generics(library, units.items[0], &generics);
    VECTOR_FREE(&units);
    VECTOR_FREE(&generics);
    return index;
}

void restore_unit(Library *library, Symbol name, UnitPart part) {
    uint32_t file = map_get(&library->saved_homes, pair_key(name, part));
    if (file != NONE && map_add(&library->restored, file)) {
        repeat_remarks(library, file);
        restore_file(library, file);
    }
}

static const Unit *find_saved(Library *library, uint32_t index) {
    const SnapshotUnit *saved = &library->snapshot->units.items[index];
    return library_find(library, fold_unit_name(library->symbols, saved->name), saved->part);
}

static void restore_roles(Library *library) {
    const Snapshot *snapshot = library->snapshot;
    for (uint32_t i = 0; i < snapshot->units.count; i++)
        if (snapshot->units.items[i].origin == ORIGIN_INPUT)
            make_input(library, find_saved(library, i));
    if (snapshot->main != NONE)
        library->main = find_saved(library, snapshot->main);
    FOR_EACH_ID (index, ids_view(&snapshot->rival_mains)) {
        const Unit *rival = find_saved(library, index);
        if (rival)
            PUSH(&library->rival_mains, rival);
    }
}

Library *library_restore(const Snapshot *snapshot, Sources *sources, SymbolTable *symbols,
                         Diagnostics *diagnostics) {
    Library *library = library_new(snapshot->standard, sources, symbols, diagnostics);
    uint32_t errors = diagnostics->errors, first_message = logged_count(diagnostics);
    library->name = snapshot->name;
    library->snapshot = snapshot;
    library->saved_contents = GROUP_BY(snapshot->files.count, snapshot->units, file);
    FOR_EACH (const SnapshotUnit, unit, snapshot->units)
        if (!unit->is_incidental && snapshot->files.items[unit->file].is_on_demand)
            map_put(&library->saved_homes, saved_key(library, unit), unit->file);
    uint32_t next = 0;
    while (next < snapshot->files.count && !snapshot->files.items[next].is_on_demand)
        next = restore_file(library, next);
    repeat_remarks(library, NONE);
    restore_roles(library);
    return end_opening(library, first_message, diagnostics->errors == errors);
}
