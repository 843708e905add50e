/* What the edits of one round share: the program's pieces, and what is known of them. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_ROUND_H
#define TDN_EXPORT_ADA_SPECIALIZE_ROUND_H

#include "export/ada/pieces.h"
#include "export/ada/specialize/specialize.h"
#include "parser/names/query.h"
#include "taskdep/specialize/knowledge.h"

/* A type whose parts nest deeper is not looked into; an illegal one may hold itself. */
enum { MAX_TYPE_DEPTH = 8 };

typedef struct {
    Subject subject;
    Units units;
    Pieces pieces;
    Editor *editor;
    Arena arena;
    Map declared, predefined; /* how many declarations bear each name */
    Doubts doubts;

    /* Empty until round_learn. */
    Knowledge knowledge;
    Map impacts, ways;                /* by the first byte of a statement, over all its instances */
    uint64_t *has_steps, *is_reached; /* sets of pieces, with all that lies in them */
    bool is_library;
} Round;

Round begin_round(Subject subject, Editor *editor);
void round_learn(Round *round, const Program *program);
void end_round(Round *round);

static inline const Piece *round_piece(const Round *round, PieceId id) {
    return &round->pieces.list.items[id];
}

static inline Span span_between(Span first, Span second) {
    return (Span){first.file, first.end, second.begin};
}

/* Of the steps of a simple statement or a heading. IMPACT_OTHER if it has none. */
Impact impact_of(const Round *round, Span statement);
/* The successor that its condition always takes, if nothing is lost by not testing it; else NONE.
 */
uint32_t decided_way(const Round *round, Span statement);

bool is_in_generic(const Round *round, PieceId id);
/* A library's clients may make any instance of a generic, so nothing is known of its text. */
bool is_known_text(const Round *round, PieceId id);
bool is_volatile(const Round *round, const Entity *object);

/* How many of the user's declarations bear the name, enumeration literals apart; how many of the
 * user's literals do; and how many predefined declarations. */
uint32_t declarations_named(const Round *round, Symbol name);
uint32_t literals_named(const Round *round, Symbol name);
uint32_t predefined_named(const Round *round, Symbol name);
bool is_spelled(const Round *round, Symbol symbol, const char *word);
bool is_defining_name(const Node *node);

#endif
