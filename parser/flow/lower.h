/* Lowers a resolved program to its define-use graph. */
#ifndef TDN_PARSER_FLOW_LOWER_H
#define TDN_PARSER_FLOW_LOWER_H

#include "parser/flow/defuse.h"
#include "parser/names/program.h"

/* Fills `program`, which the caller frees with program_free and which needs only `sources` to
 * outlive it. `names` must have been resolved with RESOLVE_CLOSURE. Missing bodies draw warnings.
 */
void lower_program(Program *program, Library *library, Resolution *names, const Sources *sources,
                   SymbolTable *symbols, Diagnostics *diagnostics);

#endif
