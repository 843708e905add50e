/* The full names of compilation units, folded as the scanner folds identifiers. */
#ifndef TDN_PARSER_UNITS_UNIT_NAME_H
#define TDN_PARSER_UNITS_UNIT_NAME_H

#include "parser/syntax/tree.h"

Symbol fold_unit_name(SymbolTable *symbols, const char *spelling);

/* `name` is an identifier or an expanded name. `parent` may be NO_SYMBOL. */
Symbol full_name(SymbolTable *symbols, Symbol parent, const Node *name);

#endif
