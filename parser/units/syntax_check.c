/* Parses each input by itself and keeps nothing, for a check of syntax alone. */
#include "parser/source/encoding.h"
#include "parser/syntax/parse.h"
#include "parser/units/loader.h"

static void check_file(const char *path, const LibraryOptions *options, Diagnostics *diagnostics) {
    Sources sources = {0};
    SymbolTable symbols = {0};
    Arena arena = {0};
    const Sources *outer = diagnostics->sources;
    diagnostics->sources = &sources;
    Decoding decoding;
    FileId file = read_source(path, options->charset, &decoding, &sources, diagnostics);
    AdaVersion version = version_of_year(options->standard);
    bool has_parsed =
        file != NONE && !parse_file(&sources, file, version, &symbols, &arena, diagnostics).errors;
    note_guess(path, &decoding, has_parsed, diagnostics);
    diagnostics->sources = outer;
    arena_free(&arena);
    symbol_table_free(&symbols);
    sources_free(&sources);
}

uint32_t library_check_syntax(const LibraryOptions *options, FileSet *read,
                              Diagnostics *diagnostics) {
    Sources project_texts = {0};
    Arena arena = {0};
    Inputs inputs = {0};
    const Sources *outer = diagnostics->sources;
    diagnostics->sources = &project_texts;
    collect_inputs(&inputs, options, &arena, &project_texts, diagnostics);
    diagnostics->sources = outer;
    FOR_EACH (InputFile, file, inputs.files) {
        check_file(file->path, options, diagnostics);
        if (read)
            file_set_add(read, file->path);
    }
    for (uint32_t i = 0; read && i < inputs.project.files.count; i++)
        file_set_add(read, inputs.project.files.items[i]);
    uint32_t count = inputs.files.count;
    inputs_free(&inputs);
    arena_free(&arena);
    sources_free(&project_texts);
    return count;
}
