/* Edits a file at random. The result parses, but need not be legal. */
#ifndef TDN_TESTS_UNIT_RANDOM_EDIT_H
#define TDN_TESTS_UNIT_RANDOM_EDIT_H

#include "parser/syntax/tree.h"

typedef enum {
    EDIT_DELETE,
    EDIT_COPY,
    EDIT_REPLACE,
    EDIT_WRAP_IN_IF,
    EDIT_WRAP_IN_LOOP,
    EDIT_WRAP_IN_BLOCK,
    EDIT_ADD_RETURN,
    EDIT_COMMENT,
    EDIT_SPREAD, /* widens gaps all over the file */
    EDIT_ADD_OBJECT,
    EDIT_CHANGE_OBJECT,
    EDIT_DELETE_OBJECT,
    EDIT_KIND_COUNT
} EditKind;

uint32_t random_below(uint64_t *seed, uint32_t limit);

/* The text of the file whose trees are `units`, after an edit in one of its subprogram, entry or
 * task bodies. NULL if there is no place for one of that kind. */
char *edit_at_random(const Sources *sources, Node *units, EditKind kind, uint64_t *seed,
                     Arena *arena);

#endif
