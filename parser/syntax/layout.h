/* Recognises edits that touch only comments and white space. */
#ifndef TDN_PARSER_SYNTAX_LAYOUT_H
#define TDN_PARSER_SYNTAX_LAYOUT_H

#include "parser/syntax/parse.h"

/* True if a file, which parsed in `version`, would give the same tree and the same define-use graph
 * with `text` in place of its own, but for their spans. Then `shifts` says where each token has
 * gone. The caller frees that in either case. */
bool differs_only_in_layout(const Sources *sources, FileId file, AdaVersion version, Text text,
                            Shifts *shifts);

#endif
