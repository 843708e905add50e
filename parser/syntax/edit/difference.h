/* What an edit has done to the trees of a file: which statements, handlers and declarations of
 * which bodies have given way to others, and where the rest of the text has gone. */
#ifndef TDN_PARSER_SYNTAX_EDIT_DIFFERENCE_H
#define TDN_PARSER_SYNTAX_EDIT_DIFFERENCE_H

#include "parser/syntax/edit/alignment.h"
#include "parser/syntax/tree.h"

typedef enum { LIST_FIXED, LIST_DECLARATIONS, LIST_STATEMENTS, LIST_HANDLERS } ListRole;

/* One step down a tree, to an item of one of a node's lists. */
typedef struct {
    uint32_t slot, index; /* in the new tree */
    uint32_t end;         /* of the node's new span */
} Descent;

/* A run of items that takes the place of another. Neither holds a body or an instance, nor anything
 * else that could be known outside it, but for the objects, exceptions and subtypes of a run of
 * declarations. Whatever spells the name of one of those later is replaced too. */
typedef struct {
    Node *body;          /* the innermost subprogram, entry or task body, in the former tree */
    const Descent *path; /* from there to the start of the run */
    uint32_t depth;
    ListRole role;
    uint32_t removed, inserted;
    Node *first; /* of those inserted, in the new tree */
} Splice;

/* A zeroed one is empty. */
typedef struct {
    Shifts shifts;
    VECTOR(Splice) splices; /* in the order of the text */
    Arena arena;
} Difference;

/* A file's text and its COMPILATION_UNITs. */
typedef struct {
    Text text;
    Node *units;
} Edition;

/* False if the edit is more than splices and layout. The caller frees `difference` in any case. */
bool find_difference(Edition former, Edition fresh, Difference *difference);
void difference_free(Difference *difference);

/* The name of a label, loop or block; otherwise NULL. */
Node *statement_name(const Node *node);

#endif
