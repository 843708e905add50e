/* Parses a string for a test, and shows the result as text. */
#ifndef TDN_TESTS_UNIT_PARSING_H
#define TDN_TESTS_UNIT_PARSING_H

#include "parser/syntax/parse.h"

/* It owns everything that it points to. */
typedef struct {
    Sources sources;
    SymbolTable symbols;
    Arena arena;
    ParsedFile file;
    char *messages; /* "line:column: text\n" for each error */
} Parsing;

Parsing *parsing_new(AdaVersion version, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void parsing_free(Parsing *parsing);

/* These put `text` where it can stand, assert that it parses, and set `*first` to its node. */
Parsing *parsing_of_expression(const char *text, Node **first);
Parsing *parsing_of_statements(const char *text, Node **first);
Parsing *parsing_of_declarations(const char *text, Node **first);

const char *parsing_text(Parsing *parsing, Span span);

/* A list of trees as `kind[flags](slot, slot)`. Items of a list are parted by blanks, an empty slot
 * is `-` or left out at the end, and a name or literal without children is its own text. A
 * positional association shows as its value, and an operator as `left op right` in braces. */
const char *parsing_shape(Parsing *parsing, const Node *list);

#endif
