/* A file that is read and parsed apart from any library, so that any thread can do it. */
#ifndef TDN_PARSER_UNITS_DRAFT_H
#define TDN_PARSER_UNITS_DRAFT_H

#include "parser/source/encoding.h"
#include "parser/source/outline.h"
#include "parser/syntax/parse.h"

typedef struct {
    const char *path;
    AdaVersion version; /* as it is asked for */
    Decoding decoding;
    Sources sources; /* just this file */
    SymbolTable symbols;
    ParsedFile parsed; /* its errors are not reported */
} Draft;

/* `path` and `version` are set. The trees go into the arena. */
void write_draft(Draft *draft, Charset charset, Arena *arena);
/* Moves the text of one that has no problem to `sources`, and makes its trees refer to those and to
 * `symbols`, just as if it had been parsed there. */
FileId adopt_draft(Draft *draft, Sources *sources, SymbolTable *symbols);
/* Frees all but the trees. */
void draft_free(Draft *draft);

/* Of a COMPILATION_UNIT that has an item. */
UnitPart unit_part(const Node *tree);
Symbol unit_full_name(SymbolTable *symbols, const Node *tree);
bool declares_package(const Node *tree);

#endif
