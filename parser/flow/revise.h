/* Follows an edit of one file by resolving and lowering again only the bodies that hold it. */
#ifndef TDN_PARSER_FLOW_REVISE_H
#define TDN_PARSER_FLOW_REVISE_H

#include "parser/flow/lower.h"

/* The tables with which a program was lowered. They point into that program's arena. */
typedef struct Lowering Lowering;

/* As lower_program. The library, names, sources and symbols must outlive the result. */
Lowering *lower_program_revisably(Program *program, Library *library, Resolution *names,
                                  Sources *sources, SymbolTable *symbols, Diagnostics *diagnostics);
/* Takes NULL too. */
void lowering_free(Lowering *lowering);

typedef enum {
    REVISED,
    UNPARSABLE, /* nothing has changed */
    SPOILT,     /* the program, the lowering, the names and the library are good only to be freed */
} RevisionResult;

/* Gives `file` a new text, and makes the program what a fresh run would make it, up to numbering.
 * Appends a revision for each body that is lowered again: one for each instance of a generic, and
 * none after a change of layout. It reports nothing, since the warnings stay as they were.
 *
 * Ids do not move. New steps, statements, mentions, variables and array actuals are appended, and
 * perhaps components and exceptions; no body, entry or creation is. Formals and the objects that
 * are still declared keep their variables. The former steps and array actuals stay as they were,
 * and their origins follow this text but no later one; the former statements get NONE as their
 * body, and their mentions are dropped. A span of text that is gone becomes NO_SPAN. All others
 * follow the new text.
 *
 * `program` may have been moved since it was lowered, and its statements, steps and temporaries
 * renumbered, but no other variable. It must have no pool among its statements.
 * After a revision the trees serve only further ones. */
RevisionResult revise_program(Lowering *lowering, Program *program, FileId file, Text text,
                              Revisions *revisions);

#endif
