/* The program library (RM 10.1.4): the compilation units of the inputs, and all others on demand.
 * Units are found by what the files hold, whatever the files are called. */
#ifndef TDN_PARSER_UNITS_LIBRARY_H
#define TDN_PARSER_UNITS_LIBRARY_H

#include "base/diagnostic.h"
#include "base/symbol.h"
#include "parser/source/encoding.h"
#include "parser/source/files.h"
#include "parser/source/outline.h"
#include "parser/syntax/parse.h"

/* The caller owns all of it, and keeps it until library_free. */
typedef struct {
    Strings inputs;      /* files and folders */
    Strings includes;    /* -I */
    const char *project; /* -P, or NULL */
    Strings externals;   /* -X, each NAME=VALUE */
    const char *main;    /* --main, as typed, or NULL */
    uint32_t standard;   /* --std as a year (1983, 1995, 2005, 2012, 2022), or 0 for any */
    Charset charset;     /* --encoding, or none */
    bool no_runtime;
    bool keeps_going; /* a file that cannot be read or parsed is left out, with warnings */
} LibraryOptions;

typedef enum {
    ORIGIN_INPUT,     /* among the inputs, or the spec, body or subunit that completes one */
    ORIGIN_FOUND,     /* through -I, an imported project, or beside a file */
    ORIGIN_PREDEFINED /* a spec from GNAT's run-time library, or a built-in one */
} UnitOrigin;

typedef struct {
    Node *tree;    /* the compilation unit, with its context clauses */
    Symbol name;   /* full and case-folded: "ada.text_io"; "parent.stub" for a subunit */
    UnitPart part; /* UNIT_SPEC, UNIT_BODY or UNIT_SUBUNIT */
    UnitOrigin origin;
    FileId file;
    uint32_t index;   /* dense from 0, in the order of loading */
    uint32_t ordinal; /* likewise, within its file */
} Unit;

typedef struct {
    const Unit *const *items;
    uint32_t count;
} UnitList;

/* It owns its units and their trees, whose addresses never change. */
typedef struct Library Library;

/* Reads and parses the inputs. NULL, after a message, if one is unreadable or has a syntax error,
 * or the options name nothing. The caller's `sources` and `symbols` are filled, now and by later
 * lookups; they and `diagnostics` must outlive the library. */
Library *library_open(const LibraryOptions *options, Sources *sources, SymbolTable *symbols,
                      Diagnostics *diagnostics);
void library_free(Library *library);
/* Hints for reading ahead: that few more bodies will be asked for, or few more units at all. */
void library_expect_no_bodies(Library *library);
void library_expect_no_more(Library *library);
/* Frees the units early. After it only library_has_read and library_free may be called. */
void library_drop_units(Library *library);

/* What the user called it: the project, or else the first input. */
const char *library_name(const Library *library);

/* The units of ORIGIN_INPUT, in a fixed order. */
UnitList library_inputs(const Library *library);

/* One part of the unit of that full name, loaded if need be. NULL, with no message, if there is
 * none: a subprogram body may have no spec, and a predefined unit never has a body. A unit whose
 * file has a syntax error is reported as an error, and is NULL too. */
const Unit *library_find(Library *library, Symbol name, UnitPart part);

/* The main subprogram: that of --main, of the project, or the only candidate. It is a body, or a
 * spec if it is an instance or has no body. NULL means that the input is a library; if that is for
 * want of a choice among several candidates, the first call warns of it. */
const Unit *library_main(Library *library);

/* True if `path`, by whatever name, is a source or project file that the library has read. */
bool library_has_read(const Library *library, const char *path);

/* Appends each path whose content, listing or absence has shaped the library, some more than once.
 * They are the library's. Where GNAT is installed is not among them. */
void library_consulted(const Library *library, Strings *paths);

/* How many files have been left out so far. */
uint32_t library_left_out(const Library *library);

/* In which a file parsed; ADA_DEFAULT if it is no Ada. */
AdaVersion library_version(const Library *library, FileId file);
/* The COMPILATION_UNITs of a file of the program's own; otherwise NULL. */
Node *library_trees(const Library *library, FileId file);
/* Those of the text that the sources now have for it. NULL if it does not parse as before. */
Node *library_parse_again(Library *library, FileId file, Arena *arena, Diagnostics *diagnostics);
bool library_is_predefined(const Library *library, FileId file);
/* How one of its files was spelled. */
Encoding library_encoding(const Library *library, FileId file);

/* Parses the inputs one file at a time and keeps nothing. Messages go to the stream and the counts
 * of `diagnostics`. Adds what it reads to `read`, unless that is NULL, and returns the number of
 * Ada files. */
uint32_t library_check_syntax(const LibraryOptions *options, FileSet *read,
                              Diagnostics *diagnostics);

#endif
