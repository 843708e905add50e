/* A solver of inclusion constraints on access values (Andersen), sensitive to components and
 * blind to types, flow and calling context.
 *
 * Locations form trees: a variable, then its components, made when first named. What a location
 * holds, its children hold too, which is how a value of unknown layout is stored.
 *
 * The work is bounded by a limit on the size of a set. The targets of a set that outgrows it
 * "escape" into one location, ESCAPED_MEMORY, which then stands for all of them; so do those of any
 * set that it flows into. That makes the result independent of the order of the constraints. */
#ifndef TDN_TASKDEP_PDG_POINTS_TO_H
#define TDN_TASKDEP_PDG_POINTS_TO_H

#include "base/relation.h"
#include "taskdep/pdg/path.h"

typedef uint32_t LocationId;
typedef struct PointsTo PointsTo;

enum { ESCAPED_MEMORY = 0 };
/* Selects the whole of a location, seen as another type. */
#define BLURRED (ANY_ELEMENT - 1)

PointsTo *points_to_new(const Program *program);
void points_to_free(PointsTo *solver);

LocationId variable_location(PointsTo *solver, VariableId variable);
LocationId subprogram_location(PointsTo *solver, BodyId body);
LocationId temporary_location(PointsTo *solver);
/* A temporary whose parts are all itself, so that it gathers all that is copied into it. */
LocationId flat_location(PointsTo *solver);
LocationId child_location(PointsTo *solver, LocationId parent, Selector selector);

/* Constraints. Those that return a location make it once for the same arguments. */
void add_target(PointsTo *solver, LocationId pointer, LocationId target);
void add_copy(PointsTo *solver, LocationId to, LocationId from);
void add_load(PointsTo *solver, LocationId to, LocationId pointer);
void add_store(PointsTo *solver, LocationId pointer, LocationId from);
/* Holds what the targets of `pointer` hold. */
LocationId loaded_location(PointsTo *solver, LocationId pointer);
/* Designates one part of each target of `pointer`. */
LocationId offset_location(PointsTo *solver, LocationId pointer, Selector selector);
/* Asks to be told of each subprogram that `pointer` comes to designate. */
void watch_subprograms(PointsTo *solver, LocationId pointer, uint32_t watcher);

/* Solves the constraints so far, and appends the new pairs of a watcher and a body. */
void points_to_solve(PointsTo *solver, PairVector *sightings);

/* These two make no location, and give NONE where there is none. */
LocationId known_variable_location(const PointsTo *solver, VariableId variable);
LocationId known_child_location(const PointsTo *solver, LocationId parent, Selector selector);
IdList location_targets(const PointsTo *solver, LocationId pointer);
/* False for a subprogram or a temporary. ESCAPED_MEMORY has the root NONE. */
bool location_path(const PointsTo *solver, LocationId location, Path *path);
bool variable_escapes(const PointsTo *solver, VariableId variable);
/* The variables that chains of access values lead to, from those in `holders` or from escaped
 * memory. Both are sets of `count` bits, and the caller frees the result. */
uint64_t *variables_designated_from(const PointsTo *solver, const uint64_t *holders,
                                    uint32_t count);
bool subprogram_is_designated(const PointsTo *solver, BodyId body);

#endif
