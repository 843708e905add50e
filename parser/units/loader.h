/* The library's state, and the parsing of one file into it. For this folder only. */
#ifndef TDN_PARSER_UNITS_LOADER_H
#define TDN_PARSER_UNITS_LOADER_H

#include "base/relation.h"
#include "parser/source/gnat.h"
#include "parser/units/builtin.h"
#include "parser/units/inputs.h"
#include "parser/units/search.h"
#include "parser/units/snapshot.h"

typedef VECTOR(const Unit *) UnitVector;

struct Library {
    const char *name;
    uint32_t standard; /* these three are as in LibraryOptions */
    Charset charset;
    bool keeps_going;
    uint32_t left_out;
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
    Map versions;      /* a file to the AdaVersion in which it parsed */
    Map trees;         /* a file to its COMPILATION_UNITs */
    Strings consulted; /* besides those of the search */
    Reader *reader;
    Search *search;
    const char *runtime; /* the folder of GNAT's run-time library, or NULL */
    Outline builtins;
    const Unit *main;
    UnitVector rival_mains;
    bool has_told_rivals;

    /* For a snapshot. */
    UnitVector entered;
    Map missed;             /* the names and parts that were looked for in vain */
    Map roles;              /* a file that was parsed to its FileRole */
    uint32_t opening_files; /* so many were read by the end of the opening; until then, NONE */
    Remarks remarks;

    /* Only if it is restored from one. */
    const Snapshot *snapshot;
    Relation saved_contents; /* a saved file to its saved units */
    Map saved_homes;         /* a name and a part to the saved file that is read for it */
    Map saved_files;         /* a FileId to the saved file */
    Map restored;            /* the saved files that have been read on demand */
};

/* ADA_DEFAULT for 0. */
AdaVersion version_of_year(uint32_t year);

Library *library_new(uint32_t standard, Sources *sources, SymbolTable *symbols,
                     Diagnostics *diagnostics) __attribute__((returns_nonnull));
/* Returns the library if it is loaded, and otherwise frees it. */
Library *end_opening(Library *library, uint32_t first_message, bool is_loaded);
/* Keeps the logged messages from `first` on, as remarks that come with `file`. */
void keep_remarks(Library *library, uint32_t first, FileId file);
/* Enters the unit if the snapshot has it. */
void restore_unit(Library *library, Symbol name, UnitPart part);

/* Appends the units of a file, which are not in the library yet. False if it is unreadable or
 * has a syntax error. */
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
/* Moves generic child units into the spec of their parent. */
void nest_generics(Library *library, const Unit *package, const UnitVector *children);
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

/* The first and last steps of reading one file. */
FileId read_source(const char *path, Charset charset, Decoding *decoding, Sources *sources,
                   Diagnostics *diagnostics);
void note_guess(const char *path, const Decoding *decoding, bool has_parsed,
                Diagnostics *diagnostics);

#endif
