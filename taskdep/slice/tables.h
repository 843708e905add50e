/* All that a slice needs of a net, as plain lists of numbers, for a slicer outside this program:
 * the one in export/page/script follows search.c, chronology.c, identity.c and slice.c. */
#ifndef TDN_TASKDEP_SLICE_TABLES_H
#define TDN_TASKDEP_SLICE_TABLES_H

#include "taskdep/slice/slice.h"

/* A task whose time is tracked. */
typedef struct {
    IdVector vertices; /* of the code that only it runs */
    IdVector points;   /* for each of those, or NONE if it has no one time */
    uint32_t point_count;
    IdVector later; /* for each point a set of those that may follow it, in 32-bit words */
} TimeTable;

/* A task whose objects are told apart. */
typedef struct {
    IdVector edges;        /* of its rendezvous */
    IdVector objects;      /* for each of those, the set that the call may address */
    IdVector call_is_node; /* 1 if the call is the edge's dependent end, or 0 */
} ObjectTable;

/* The traits of an edge: its EdgeKind, then its Passage, then its flags. */
enum { PASSAGE_SHIFT = 4, FLAGS_SHIFT = 6 };

/* Edges are numbered anew, in the order of their dependent vertices. Owns its lists. */
typedef struct {
    IdVector statements, degrees;     /* by vertex; the statement may be NONE */
    IdVector targets, traits, places; /* by edge; the place is for net_place_name, or NONE */
    VECTOR(TimeTable) times;
    VECTOR(ObjectTable) identities;
    uint32_t *edge_numbers; /* by edge of the graph */
} SliceTables;

SliceTables slice_tables(const Net *net);
void slice_tables_free(SliceTables *tables);

/* Appends the vertices and the single edges at which a criterion's slice begins. */
void tabulate_seeds(Net *net, const SliceTables *tables, const Criterion *criterion, bool forward,
                    IdVector *vertices, IdVector *edges);

#endif
