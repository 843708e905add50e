/* The state of one attempt to parse a file in one version, shared by the scanner, the grammar's
 * actions and recovery. Other folders use parse.h. */
#ifndef TDN_PARSER_SYNTAX_PARSER_H
#define TDN_PARSER_SYNTAX_PARSER_H

#include "parser/syntax/parse.h"

/* A TOKEN_ constant of the generated grammar.h. */
typedef int TokenKind;

typedef struct {
    TokenKind kind;
    Symbol symbol;
    uint32_t begin, end;
} Token;

typedef VECTOR(Token) TokenVector;

typedef struct {
    Span span;
    const char *message;
    uint32_t order; /* in which it was found */
} SyntaxError;

typedef struct {
    const Sources *sources;
    FileId file;
    AdaVersion version;
    SymbolTable *symbols;
    Arena *arena; /* for the nodes */

    TokenVector tokens; /* the last is the end of the file */
    const Token *next_token;
    Node *record_name; /* from `end record Name`, until the type declaration checks it */
    Node *units;

    VECTOR(SyntaxError) errors;
    Arena messages;
    IdVector repaired_lines;     /* ascending */
    uint32_t unexplained_errors; /* those that are none of the usual mistakes */
    bool is_stuck;               /* the grammar met a token that it cannot take */
} Parser;

/* The values of the grammar's rules, besides nodes and flags. */

typedef struct {
    Node *first, *last;
} NodeList;

/* What a declaration says before `is`. */
typedef struct {
    Node *name, *profile;
    uint32_t flags;
} Head;

/* What a package, task or protected specification says after `is`. */
typedef struct {
    Node *visible, *private_part, *end;
    uint32_t flags;
} Parts;

/* Records an error. Those of the version that is chosen are reported in the end. */
void syntax_error(Parser *parser, Span span, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The text of `span` for a message: on one line, and cut short if it is long. */
const char *quote_source(Parser *parser, Span span);

static inline Span token_span(const Parser *parser, const Token *token) {
    return (Span){parser->file, token->begin, token->end};
}

#endif
