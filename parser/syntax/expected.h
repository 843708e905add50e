/* Tokens and sets of tokens, in the words of an Ada programmer. The texts live in
 * parser->messages. */
#ifndef TDN_PARSER_SYNTAX_EXPECTED_H
#define TDN_PARSER_SYNTAX_EXPECTED_H

#include "parser/syntax/recognizer.h"

/* What may follow on `stack`, such as `a statement or "end"`. */
const char *describe_expected(Parser *parser, Frames *frames, Stack stack);
/* The token as written, such as `"Count"`. */
const char *describe_token(Parser *parser, const Token *token);

#endif
