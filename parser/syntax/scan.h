/* Text to tokens. The rules are in scanner.l, and their actions in scan.c. */
#ifndef TDN_PARSER_SYNTAX_SCAN_H
#define TDN_PARSER_SYNTAX_SCAN_H

#include "parser/syntax/grammar.h"

/* Fills parser->tokens and records lexical errors. False if the text is not worth parsing: it is
 * meant for a preprocessor, or is not Ada at all. */
bool scan_file(Parser *parser);

/* The rest is between scanner.l and scan.c. */

typedef struct {
    Parser *parser;
    char *text;          /* a copy, as flex writes in it; every lexeme points into it */
    IdVector word_kinds; /* by symbol, as far as the last reserved word */
    uint32_t illegal_characters;
    bool has_given_up;
} Scan;

/* `size` counts the two NULs that end scan->text. */
void run_scanner(Scan *scan, size_t size);

void add_token(Scan *scan, TokenKind kind, Text lexeme);
void add_word(Scan *scan, Text lexeme);
void add_number(Scan *scan, TokenKind kind, Text lexeme);
void add_string(Scan *scan, Text lexeme);

/* These return how many bytes of the lexeme they took. */
uint32_t take_unusual_word(Scan *scan, Text lexeme);
uint32_t take_character_or_tick(Scan *scan, Text lexeme);

/* These record an error, and add the token that was probably meant. */
void add_malformed_number(Scan *scan, Text lexeme);
void add_unclosed_string(Scan *scan, Text lexeme);
void add_foreign_operator(Scan *scan, TokenKind meant, Text lexeme);

void refuse_preprocessor_text(Scan *scan, Text lexeme);
/* False when there have been too many to go on. */
bool skip_illegal_character(Scan *scan, Text lexeme);

#endif
