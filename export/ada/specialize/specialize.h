/* Specializes a program by edits of its text. Each function makes one round of edits; the caller
 * parses and resolves the result before the next. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_SPECIALIZE_H
#define TDN_EXPORT_ADA_SPECIALIZE_SPECIALIZE_H

#include "export/ada/units.h"
#include "parser/flow/defuse.h"

/* The program as it stands in one round. All of it is borrowed. */
typedef struct {
    Library *library;
    Resolution *names;
    const Sources *sources;
    SymbolTable *symbols;
    Diagnostics *diagnostics;
} Subject;

/* A setting is VARIABLE=VALUE. False after an error in any of them. */
bool check_settings(Subject subject, const Strings *settings);
/* Gives the variable its value wherever the program takes it in, and notes where. False after an
 * error. */
bool fix_input(Subject subject, const char *setting, Editor *editor);

typedef enum {
    DROP_DEAD_CODE, /* decided conditions, and the statements and subprograms that cannot run */
    DROP_ALL,       /* also known operands, and the code that is then of no use */
} Thoroughness;

/* False if nothing is left to simplify. `program` is the subject's define-use graph. */
bool simplify(Subject subject, const Program *program, Thoroughness thoroughness, Editor *editor);

#endif
