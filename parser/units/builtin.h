/* The specs of the predefined library that tdn carries, for use without GNAT. */
#ifndef TDN_PARSER_UNITS_BUILTIN_H
#define TDN_PARSER_UNITS_BUILTIN_H

#include "base/source.h"
#include "parser/source/outline.h"

/* All that predefined/expand.sh prints; generate.mk embeds it. */
extern const char builtin_specs[];

/* The text of one unit, or a NULL text. The first call fills `outline`, which the caller frees. */
Text builtin_spec(Outline *outline, const char *name, Arena *arena);

#endif
