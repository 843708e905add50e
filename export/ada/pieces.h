/* A program's text as a tree of the pieces that can be left out of it: compilation units,
 * declarations, clauses, pragmas, statements, labels, and the `elsif` and `else` parts of an if.
 * All else belongs to the innermost piece around it. A generic unit is there once. */
#ifndef TDN_EXPORT_ADA_PIECES_H
#define TDN_EXPORT_ADA_PIECES_H

#include "export/ada/units.h"

typedef uint32_t PieceId;

typedef struct {
    Node *node;
    PieceId parent;   /* NONE for a compilation unit */
    PieceId previous; /* in its list, or NONE */
} Piece;

/* A sequence of statements, which Ada does not allow to be empty. */
typedef struct {
    const Node *first;
    PieceId owner;
} Sequence;

/* It borrows the trees. */
typedef struct {
    VECTOR(Piece) list; /* by file and position, so each before those within it */
    VECTOR(Sequence) sequences;
    Map by_node;
} Pieces;

Pieces find_pieces(const Units *units);
void pieces_free(Pieces *pieces);

/* NONE if the node is no piece. */
static inline PieceId piece_of(const Pieces *pieces, const Node *node) {
    return map_get(&pieces->by_node, pointer_key(node));
}

/* The innermost piece that holds all of a span, or NONE. */
PieceId piece_around(const Pieces *pieces, Span span);

/* What a piece declares or does: for a compilation unit its item, and for a generic its unit. */
Node *piece_subject(const Piece *piece);

/* Deletes the pieces outside the set `kept` from those in it, and leaves `null;` where a statement
 * is needed. */
void delete_other_pieces(const Pieces *pieces, const uint64_t *kept, Editor *editor);

#endif
