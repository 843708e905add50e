/* Ada text to syntax trees. */
#ifndef TDN_PARSER_SYNTAX_PARSE_H
#define TDN_PARSER_SYNTAX_PARSE_H

#include "base/diagnostic.h"
#include "parser/syntax/tree.h"

/* A version decides which words are reserved. ADA_DEFAULT is the newest in which a file parses. */
typedef enum { ADA_DEFAULT, ADA_83, ADA_95, ADA_2005, ADA_2012, ADA_2022 } AdaVersion;

typedef struct {
    Node *units;        /* COMPILATION_UNITs; NULL if there are errors, or only comments */
    AdaVersion version; /* in which the file was read; never ADA_DEFAULT */
    uint32_t errors;
} ParsedFile;

/* Puts the nodes in `arena` and reports syntax errors to `diagnostics`. If no version parses, the
 * errors are those of the most plausible one. */
ParsedFile parse_file(const Sources *sources, FileId file, AdaVersion version, SymbolTable *symbols,
                      Arena *arena, Diagnostics *diagnostics);

#endif
