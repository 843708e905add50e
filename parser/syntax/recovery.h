/* Finding and describing all the syntax errors of a file. */
#ifndef TDN_PARSER_SYNTAX_RECOVERY_H
#define TDN_PARSER_SYNTAX_RECOVERY_H

#include "parser/syntax/parser.h"

enum { MAX_ERRORS = 50 };

/* Records the errors in parser->tokens. Returns the tokens as repaired, up to the first error that
 * no small edit mends. The caller frees them. */
TokenVector recover(Parser *parser);

#endif
