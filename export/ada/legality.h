/* Which pieces of a program must stay with others for the text to be legal and to mean the same:
 * what it names, completions, clauses, overridings and the like. */
#ifndef TDN_EXPORT_ADA_LEGALITY_H
#define TDN_EXPORT_ADA_LEGALITY_H

#include "base/relation.h"
#include "export/ada/pieces.h"

/* It borrows what it is made from. */
typedef struct {
    const Pieces *pieces;
    const SymbolTable *symbols;
    Relation homonyms;   /* from a symbol to the pieces that declare it */
    Relation companions; /* from a piece to those that it needs without naming them */
    Map named_entities, named_symbols;
    bool has_all_arrays;
} Legality;

Legality legality_of(const Pieces *pieces, const SymbolTable *symbols);
void legality_free(Legality *legality);

/* Appends what must stay if a piece does. It may leave out what an earlier call gave. */
void required_pieces(Legality *legality, PieceId piece, IdVector *required);

/* RM 7.2(4): a library package may have a body only if it requires one. Appends a declaration for
 * each whose `kept` pieces no longer do. */
void pieces_for_bodies(const Legality *legality, const uint64_t *kept, IdVector *required);

#endif
