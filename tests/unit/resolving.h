/* Resolves a program given as text, and finds its nodes and entities by their text. */
#ifndef TDN_TESTS_UNIT_RESOLVING_H
#define TDN_TESTS_UNIT_RESOLVING_H

#include "parser/names/query.h"
#include "tests/unit/scratch.h"

/* Resolves `text` without GNAT's run-time library. The caller frees the result. */
Resolution *resolve_text(Scratch *scratch, const char *text);
/* The same, and asserts that there is no message. */
Resolution *resolve_cleanly(Scratch *scratch, const char *text);

/* The first node under `root` that is written so; with NULL, in any input. Never an ASSOCIATION. */
Node *node_written(Scratch *scratch, Node *root, const char *text);
/* The entity of the first name that is written so. */
Entity *entity_written(Scratch *scratch, const char *text);

#endif
