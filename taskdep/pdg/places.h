/* Memory as the data flow sees it. Each variable is split into a tree of the parts that the
 * program names. A place that has children stands, as a "cell", for the rest of itself; the cells
 * of a variable never overlap. */
#ifndef TDN_TASKDEP_PDG_PLACES_H
#define TDN_TASKDEP_PDG_PLACES_H

#include "taskdep/pdg/pointers.h"

/* The place of a whole variable has the variable's number. */
typedef uint32_t PlaceId;

typedef struct {
    PlaceId root, parent, first_child, next_sibling;
    Selector selector;
    uint32_t depth;
    uint32_t size;       /* of a root: how many places lie below it */
    uint32_t components; /* how many of its children are declared components */
    /* Of a root, the accesses to all of it or by a computed index. Of a part, those that name it.
     */
    uint32_t accesses;
    bool is_covered; /* its children leave no rest */
} Place;

typedef struct {
    const Program *program;
    const Pointers *pointers;
    uint64_t *is_single;    /* by variable: at most one of its objects exists at a time */
    uint32_t variable_room; /* how many roots are for variables, some perhaps yet to come */
    VECTOR(Place) places;
    Map children, index_numbers;
    VECTOR(int64_t) indices;
} Places;

/* Takes over `is_single`. */
Places places_new(const Program *program, const Pointers *pointers, uint64_t *is_single,
                  uint32_t spare_roots);
void places_free(Places *places);

static inline const Place *place_at(const Places *places, PlaceId id) {
    return &places->places.items[id];
}

/* Cells that are no variable's follow the variables' roots. */
/* Written through escaped access values, and read by every read of escaped memory. */
static inline PlaceId stray_writes_cell(const Places *places) { return places->variable_room; }
/* Written by every named write of escaped memory, and read through escaped access values. */
PlaceId escaped_writes_cell(const Places *places);
/* The queue of an entry, which 'Count reads. */
PlaceId queue_cell(const Places *places, EntryId entry);
/* Whether a task body is still running. */
PlaceId life_cell(const Places *places, BodyId task);
/* NULL for the cells above. */
const Variable *place_variable(const Places *places, PlaceId place);
const char *place_name(const Places *places, PlaceId id, Arena *arena);

Selector static_index(Places *places, int64_t index);
PlaceId place_child(const Places *places, PlaceId parent, Selector selector);
/* Makes the path a place, unless its variable has `limit` parts already. True if it grew. */
bool split_place(Places *places, const Path *path, uint32_t limit);

typedef struct {
    PlaceId cell;
    bool is_exact; /* the path names all of the cell, for certain */
    bool is_below; /* the cell is the path's place or a part of it, so it has a suffix */
} Match;

typedef VECTOR(Match) MatchVector;

/* Appends the cells that overlap a path. */
void match_cells(const Places *places, const Path *path, MatchVector *matches);
/* The way from a path's end down to a cell that it matched. */
Path match_suffix(const Places *places, const Path *path, Match match);
/* The way from a cell's variable down to it. */
Path cell_suffix(const Places *places, PlaceId cell);

#endif
