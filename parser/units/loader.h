/* The library's state, and the parsing of one file into it. For this folder only. */
#ifndef TDN_PARSER_UNITS_LOADER_H
#define TDN_PARSER_UNITS_LOADER_H

#include "parser/source/gnat.h"
#include "parser/units/builtin.h"
#include "parser/units/inputs.h"
#include "parser/units/search.h"

typedef VECTOR(const Unit *) UnitVector;

struct Library {
    const LibraryOptions *options;
    Sources *sources;
    SymbolTable *symbols;
    Diagnostics *diagnostics;
    Arena arena;
    Map units;  /* a name and a part to the Unit */
    Map sought; /* the names and parts that have been looked for */
    uint32_t unit_count;
    UnitVector inputs;
    uint32_t named_count; /* so many of the first inputs are in files that the user named */
    FileSet files_read;
    Search *search;
    const char *runtime; /* the folder of GNAT's run-time library, or NULL */
    Outline builtins;
    const Unit *main;
    UnitVector rival_mains; /* until the user has been told of them */
};

/* Appends the units of a file, which are not in the library yet. False after an error. */
bool read_units(Library *library, const char *path, UnitOrigin origin, UnitVector *units);
bool parse_units(Library *library, FileId file, UnitOrigin origin, UnitVector *units);

/* Puts it in the library, in place of any unit of that name and part. */
void enter_unit(Library *library, const Unit *unit);
/* Enters those whose names are free, and frees the vector. */
void enter_new_units(Library *library, UnitVector *units);
/* Reads a file and enters its new units, unless `path` is NULL or has been read. */
void load_file(Library *library, const char *path, UnitOrigin origin);
/* Enters the wanted unit if it is a predefined spec. */
void load_predefined(Library *library, const Wanted *wanted);
Unit *loaded_unit(const Library *library, Symbol name, UnitPart part);

/* The package, subprogram or instance that it declares, generic or not. */
const Node *unit_item(const Unit *unit);
bool is_package_unit(const Unit *unit);
Span unit_name_span(const Unit *unit);
/* Its name as its file spells it. The text is in the library's arena. */
const char *unit_spelling(Library *library, const Unit *unit);

/* Enters the units of the input files. False after an error. */
bool load_inputs(Library *library, const Inputs *inputs);
/* Adds a unit to the inputs, unless it is one. */
void make_input(Library *library, const Unit *unit);
/* Adds the specs, bodies, parent bodies and subunits that belong to the inputs. */
void complete_inputs(Library *library);

/* Both set `main`, or `rival_mains`, or neither. The first is false after an error. */
bool take_named_main(Library *library, const char *name);
void choose_main(Library *library, const Strings *project_mains);

#endif
