/* The parser's LR automaton without its actions, so that recovery can try out repairs. */
#ifndef TDN_PARSER_SYNTAX_AUTOMATON_H
#define TDN_PARSER_SYNTAX_AUTOMATON_H

#include "parser/syntax/grammar.h"

enum { START_STATE = 0, TOKEN_KIND_COUNT = TOKEN_PARALLEL + 1 };

typedef struct {
    enum { MOVE_ERROR, MOVE_SHIFT, MOVE_REDUCE } kind;
    int state;               /* of a shift */
    int length, nonterminal; /* of a reduction */
} Move;

Move automaton_move(int state, TokenKind token);
int automaton_goto(int state, int nonterminal);

/* "begin" or ":="; for a token with many spellings, a word such as "identifier". */
const char *token_spelling(TokenKind kind);

#endif
