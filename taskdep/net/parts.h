/* The inside of a net, for taskdep/ alone. */
#ifndef TDN_TASKDEP_NET_PARTS_H
#define TDN_TASKDEP_NET_PARTS_H

#include "taskdep/net/ordering.h"

/* The kinds with which a walk from one statement has come to a hub. */
typedef struct {
    uint32_t walk;
    EdgeKinds kinds;
} HubVisit;

struct Net {
    Pdg pdg;
    Tasks tasks;
    Ordering ordering;
    uint32_t unordered_cells; /* shared cells for which the ordering was not used */
    uint64_t *is_shared;      /* by leader cell: several tasks touch it */
    PairVector crowded_hubs;  /* until they are shown: a hub that deserves a pool, and its cell */
    StatementId *shown_as;    /* by vertex: its statement or pool, or NONE */
    IdVector pool_variables;  /* by pool: the variable at whose declaration it stands, or NONE */
    uint32_t statement_count;
    Relation statement_steps;    /* from a statement to steps */
    Relation statement_vertices; /* and to vertices */
    /* Made when first needed. */
    HubVisit *hub_visits;
    uint32_t walks;
    uint64_t *keeps_value; /* by vertex: a value may pass through it unchanged */
};

/* The leader cells that several tasks touch. The caller frees the set. */
uint64_t *find_shared_cells(const Pdg *pdg, const Tasks *tasks);

/* The steps of net_build that add edges to the sequential stage's graph. */
void add_synchronization(Net *net);
void add_shared_communication(Net *net);
void add_rendezvous_communication(Net *net);
/* Uses the index of the graph that add_rendezvous_communication made. */
void drop_overwritten_data(Net *net);

/* The accesses to shared variables that may meet another task's in either order, and their cells.
 */
typedef struct {
    uint64_t *transfers, *cells;
} Unordered;

void add_timing(Pdg *pdg, const Unordered *unordered);

bool deserves_pool(uint64_t readers, uint64_t writers);
void show_vertices(Net *net, Program *program);
/* After the spans of the variables have changed. */
void place_pools(const Net *net, Program *program);

/* Appends the steps that users see from `step` on: itself, or the first after it. */
void first_visible_steps(const Net *net, StepId step, IdVector *steps);

#endif
