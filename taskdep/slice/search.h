/* The search behind every slice. It respects calls (Horwitz, Reps and Binkley): once it has gone
 * down into a callee it may not go up again, since summary edges have crossed the call already. An
 * edge into another task forgets the calls so far, and lifts that ban (Nanda and Ramesh). */
#ifndef TDN_TASKDEP_SLICE_SEARCH_H
#define TDN_TASKDEP_SLICE_SEARCH_H

#include "taskdep/slice/seeds.h"

/* A vertex times two, plus HAS_DESCENDED. */
typedef uint32_t State;
enum { HAS_DESCENDED = 1 };

typedef struct {
    const Pdg *pdg;
    SliceOptions options;
    const uint64_t *allowed; /* the vertices to keep within, or NULL */
    bool takes_shortcuts;
    bool counts_statements; /* needed for a depth, and for the trail to be shortest */
    Pair *trail;            /* if not NULL, gets the edge and the state before each state */
    IdVector *order;        /* if not NULL, gets the states as they are reached */
} Search;

static inline bool is_restricted(SliceOptions options) {
    return options.depth != NONE || options.edges != ALL_EDGE_KINDS;
}

/* The state to which an edge leads, or NONE if the search may not take it. */
State follow_edge(const Search *search, const Edge *edge, State state);
/* The edges to try from a state. */
IdList edges_from(const Search *search, State state);
/* The cell whose value an edge carries; NONE if there is none that users know. */
uint32_t shown_place(const Pdg *pdg, const Edge *edge);

/* The set of vertices reached, which the caller frees. Linear in the edges that it meets. */
uint64_t *search_graph(const Search *search, const Seeds *seeds);
/* Drops those that are not among the sorted `others`. */
void keep_common(IdVector *statements, const IdVector *others);
/* Appends the statements of a set of vertices, and sorts. */
void add_statements_of(const Pdg *pdg, const uint64_t *vertices, IdVector *statements);

#endif
