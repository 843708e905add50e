/* The compilation units that an edited copy of a program consists of, and its files. */
#ifndef TDN_EXPORT_ADA_UNITS_H
#define TDN_EXPORT_ADA_UNITS_H

#include "export/ada/editor.h"
#include "parser/names/program.h"

typedef VECTOR(const Unit *) Units;

/* The resolved units and their subunits but for the predefined ones, by file and position. The
 * caller frees the vector. */
Units source_units(Library *library, const Resolution *names, SymbolTable *symbols);

typedef struct {
    const char *name; /* without a folder */
    FileId source;    /* what it is a copy of; NONE for `gnat.adc` */
    Text text;
} EditedFile;

/* It owns the names and texts. */
typedef struct {
    VECTOR(EditedFile) files;
    Arena arena;
} EditedProgram;

/* The file that tells GNAT where units lie, and how each file begins that is no copy. */
extern const char naming_file[], own_heading[];

/* The files that hold `units`, edited and with any other unit deleted; then `naming_file`, unless
 * GNAT finds every unit by its own rule. `units` are in the order of source_units. */
EditedProgram edited_program(Editor *editor, const Units *units, const Sources *sources,
                             const SymbolTable *symbols);
void edited_program_free(EditedProgram *program);

#endif
