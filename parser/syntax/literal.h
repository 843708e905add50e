/* The values of literals, and the symbols of names. */
#ifndef TDN_PARSER_SYNTAX_LITERAL_H
#define TDN_PARSER_SYNTAX_LITERAL_H

#include "parser/syntax/tree.h"

/* The symbol that the scanner gives an identifier of this spelling: brackets notation decoded and
 * letter case folded, to lower case in ASCII. */
Symbol identifier_symbol(SymbolTable *symbols, const char *text, size_t length);
/* Likewise of a character literal, whose case is kept. */
Symbol character_symbol(SymbolTable *symbols, Text literal);

/* Removes the first character, in UTF-8 or brackets notation, from a text that is not empty. */
uint32_t take_character(Text *text);
/* What is wrong with the base, digits or exponent of a well-formed number; NULL if nothing. */
const char *number_fault(Text text, bool is_integer);

/* False if the value of the INTEGER_LITERAL does not fit. */
bool integer_literal_value(const Sources *sources, const Node *literal, int64_t *value);
/* Of an INTEGER_LITERAL or REAL_LITERAL, approximately. */
double real_literal_value(const Sources *sources, const Node *literal);
/* The code point of a CHARACTER_LITERAL. */
uint32_t character_literal_value(const Sources *sources, const Node *literal);
/* The characters of a STRING_LITERAL in UTF-8, in `arena`. */
char *string_literal_value(const Sources *sources, const Node *literal, Arena *arena);

#endif
